"""What the ship file says of welds."""

from fnmatch import fnmatchcase
from typing import Literal, Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Selection

WeldKind = Literal[
    "continuous", "one_sided", "staggered", "chain", "scalloped", "one_sided_intermittent", "full_penetration"
]
INTERMITTENT: tuple[WeldKind, ...] = ("staggered", "chain", "scalloped", "one_sided_intermittent")
WITH_CONTINUOUS_ENDS: tuple[WeldKind, ...] = (*INTERMITTENT, "one_sided")
"""These give way to a double continuous weld at supports and ends."""


class Weld(Selection):
    """Chooses joints by the name of the part that stands on the other, and by a box around their middle."""

    to: str | None = None
    """A pattern for the name of the other part."""
    kind: WeldKind | None = None
    throat_mm: float | None = Field(default=None, ge=1, le=50)
    length_mm: float | None = Field(default=None, ge=5, le=2000)
    pitch_mm: float | None = Field(default=None, ge=10, le=5000)
    """From the start of one run to that of the next on the same side."""
    end_length_mm: float | None = Field(default=None, ge=0, le=20_000)
    """Of the double continuous weld at each support and end."""
    taper_ratio: float | None = Field(default=None, ge=0, le=50)
    """At a seam: the thicker plate slopes by one in this."""
    block_joint: bool | None = None

    def reaches(self, name: str) -> bool:
        pattern, name = (self.to or "*").casefold(), name.casefold()
        return pattern == name or fnmatchcase(name, pattern)

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        if self.kind is None and self.taper_ratio is None and self.block_joint is None:
            raise ValueError("it describes no weld. Add kind, taper_ratio or block_joint")
        is_fillet, is_intermittent = self.kind not in (None, "full_penetration"), self.kind in INTERMITTENT
        for key, belongs, whose in (
            ("throat_mm", is_fillet, "a fillet weld"),
            ("length_mm", is_intermittent, "an intermittent weld"),
            ("pitch_mm", is_intermittent, "an intermittent weld"),
            ("end_length_mm", self.kind in WITH_CONTINUOUS_ENDS, "an intermittent or one-sided weld"),
        ):
            if not belongs and getattr(self, key) is not None:
                raise ValueError(f"{key} is for {whose}. Remove it, or correct the kind")
            if belongs and getattr(self, key) is None and key != "end_length_mm":
                raise ValueError(f"{whose} needs {key}. Add it")
        if self.length_mm and self.pitch_mm and self.length_mm >= self.pitch_mm:
            raise ValueError("length_mm is not less than pitch_mm. The pitch is one run and one gap together")
        return self
