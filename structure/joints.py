"""Where parts are welded together, as rows of structure.json."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from hullcheck.structure.members import Direction, Point

JointPart = Literal["plate", "stiffener", "girder", "flange", "bracket", "pillar", "attachment"]
"""`stiffener` and `girder` mean their webs; a `flange` is a girder's, or a face bar."""
JointForm = Literal["tee", "corner", "cross", "lap", "butt"]
"""The host goes on; both end; each runs through the other; face to face; edge to edge."""


@dataclass(frozen=True, slots=True, kw_only=True)
class WeldLine:
    id: str
    line_m: tuple[Point, ...]
    """Its two ends, and points between them if it is curved."""
    length_m: float
    thicknesses_mm: tuple[float, float]
    thickness_known: bool = True
    overlap_mm: float | None = None
    """Of a lap: the width of the strip that the two share. The line runs along its middle."""
    one_part: bool = False
    """Both belong to one solid, bent or fused, so the model shows no weld here."""

    @property
    def ends_m(self) -> tuple[Point, Point]:
        return self.line_m[0], self.line_m[-1]

    @property
    def midpoint_m(self) -> Point:
        steps = list(pairwise(self.line_m))
        rest = sum(math.dist(*step) for step in steps) / 2
        for start, end in steps:
            length = math.dist(start, end)
            if 0 < length >= rest:
                x, y, z = (round(a + (b - a) * rest / length, 4) for a, b in zip(start, end, strict=True))
                return x, y, z
            rest -= length
        return self.line_m[0]


@dataclass(frozen=True, slots=True, kw_only=True)
class Seam(WeldLine):
    """Where one plate carries on from another."""

    kind: Literal["butt", "knuckle", "lap"]
    plates: tuple[str, str]
    angle_deg: float
    """By which the plating turns: 0 if it is flush."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Joint(WeldLine):
    """Where a member stands on a host. The line lies in the mid-surfaces of both, and the member's thickness is first.

    A girder goes by the id of its span nearest to the middle of the line. A pillar's line is the centre of its end,
    and its length is the way round it.
    """

    form: JointForm
    member: str
    member_kind: JointPart
    host: str
    host_kind: JointPart
    angle_deg: float
    """The acute angle between the two."""
    direction: Direction
    """From the middle of the line into the member."""
    continued_by: str | None = None
    """The member that stands in line with it on the other side of the host."""
    continued_thickness_mm: float | None = None
    misalignment_mm: float | None = None
    """The most by which the mid-planes of those two miss each other."""
