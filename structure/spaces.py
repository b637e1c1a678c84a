"""Enclosed spaces, and what lies on each side of a member."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.members import Bounds, Point

SEA, WEATHER, BEYOND, UNKNOWN = "sea", "weather", "beyond", "unknown"

Face = Literal["aft", "fore", "starboard", "port", "bottom", "top"]
FACES: tuple[tuple[Face, Face], ...] = (("aft", "fore"), ("starboard", "port"), ("bottom", "top"))
"""By the ship's axis, the low end first."""

UPRIGHT = 0.2
"""Plating whose normal rises less than this has no upper side."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Space:
    id: str
    parts: tuple[str, ...]
    """Names of the plates that bound it."""
    volume_m3: float
    """Of what the model holds of it, between the mid-planes of the plating."""
    bounds_m: Bounds
    point_m: Point
    """Well inside it."""
    open_ends: tuple[Face, ...] = ()
    """Where nothing closes it, as at the end of a block. Its true size is then unknown."""
    leads_to: tuple[str, ...] = ()
    """Spaces behind a deck or a bulkhead with several openings, which may not be tight."""
    boxes_m: tuple[Bounds, ...] = ()
    """Its shape, in steps where the plating curves or slopes."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Surroundings:
    """Each name is the id of a space, "sea", "weather", "beyond" (the model ends there) or "unknown"."""

    sides: tuple[str, ...]
    """Of the plating: first the upper side; if it is upright, the forward or the port side."""
    around: str | None = None
    """Where a stiffener, a girder or a bracket stands."""


def first_side(normal: Point) -> Point:
    """The normal, turned to the first of `Surroundings.sides`."""
    x, y, z = normal
    leading = z if abs(z) > UPRIGHT else max(x, y, key=abs)
    return (x, y, z) if leading > 0 else (-x, -y, -z)
