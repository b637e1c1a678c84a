"""Brackets, collars and the ends of members, as rows of structure.json."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.members import Bounds, Direction, End, Member, Point, Role

Duty = Literal["end", "tripping", "stay", "pillar", "bracket_plate", "other"]
"""It fixes the end of a span; holds a web upright; stays a coaming or a bulwark; stands at the end of a pillar; or
reaches from the bottom to the inner bottom."""
Seat = Literal["plate", "edge", "lap", "web", "flange", "pillar"]
"""On the face of a plate; in the plane of a web, butted to its edge or flange, or lapped on it; across a web; under
the flange of that web; or on a pillar."""
IN_PLANE: tuple[Seat, ...] = ("edge", "lap")


@dataclass(frozen=True, slots=True, kw_only=True)
class Arm:
    """One welded edge of a bracket."""

    member: str
    """A stiffener span, a girder span, a pillar or a plate."""
    seat: Seat
    ends_m: tuple[Point, Point]
    """Of the weld: the heel, then the toe."""
    length_mm: float
    """From the face of the member under the other arm to the toe."""
    reach_mm: float
    """The same with the depth of that member: from its plating to the toe."""
    nose_mm: float
    toe_angle_deg: float
    """Between the free edge and the member."""
    lap_mm: float = 0.0
    backed_by: str | None = None
    """The member or bracket in the same plane beyond the plate or web that this arm stands on."""
    offset_mm: float | None = None
    """Between the mid-planes of the bracket and of the web that it is in the plane of, or of what backs it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Taper:
    """How a web or a flange runs out."""

    nose_mm: float
    """The height or width that is left at the very end."""
    length_mm: float
    """Over which it narrows; 0 for a square end."""


@dataclass(frozen=True, slots=True, kw_only=True)
class EdgeFlange:
    width_mm: float
    """Overall."""
    thickness_mm: float
    taper: Taper | None
    """Of the blunter free end. None if both ends are welded."""
    welded_to: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Bracket(Member):
    centroid_m: Point
    thickness_mm: float
    flanged: bool
    role: Role | None
    """Of the plating whose framing it belongs to."""
    on_girder: bool
    thickness_known: bool = True
    duty: Duty = "other"
    normal: Direction | None = None
    bounds_m: Bounds | None = None
    arms: tuple[Arm, ...] = ()
    """The two that form its corner come first, the longer before the shorter."""
    free_edge_m: tuple[Point, Point] | None = None
    free_edge_mm: float = 0.0
    """Along the edge, without the noses."""
    radius_mm: float | None = None
    """The least of a curved free edge."""
    throat_mm: float = 0.0
    """From the corner between the faces of the two members to the free edge."""
    flange: EdgeFlange | None = None
    stiffener_cm2: float = 0.0
    """Cross-section of a bar on its face."""
    stiffener_inset_mm: float | None = None
    """From that bar to the free edge."""
    hole_widths_mm: tuple[tuple[float, float], ...] = ()
    """Of a stay: the width of each hole, and of the stay itself, in a level cut through the middle of the hole."""
    holes_mm: tuple[float, ...] = ()
    """The greater size of each hole in it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Attachment(Member):
    """A part that only strengthens another."""

    kind: Literal["edge_ring", "doubler", "collar", "face_bar"]
    centroid_m: Point
    host: str
    bounds_m: Bounds | None = None
    thickness_mm: float | None = None
    thickness_known: bool = True
    length_mm: float | None = None
    width_mm: float | None = None
    ties: str | None = None
    """Of a collar: a span of the stiffener that it is welded to."""
    tie_mm: float = 0.0
    """The length of that weld, up the stiffener's web."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Passage:
    """How a member that runs through its support uncut is tied to it."""

    direct_mm: float
    """The height of its web that is welded to the support, with both faces added."""
    collar_mm: float = 0.0
    collars: tuple[str, ...] = ()
    flange_cm2: float = 0.0
    """The section of the web stiffeners and brackets that land on its flange."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Ending:
    """How a member stops."""

    welded_mm: float
    """The height of its web that is welded to anything but a bracket."""
    depth_mm: float
    """Of its web at the very end."""
    gap_mm: float | None
    """From its tip to the face of what lies ahead. None if nothing is near."""
    snipe: Taper | None = None
    """Of a web that is not welded."""
    flange_taper: Taper | None = None
    """Of a flange that is not welded."""
    flange_backed: bool = False
    """Of a girder: a plate, a web or a flange goes on in the plane of its flange, beyond what that is welded to."""
    corner: str | None = None
    """The span that it forms a frame corner with."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Connection:
    """An end of a stiffener span, a girder span or a pillar. Two spans of an uncut member share one row."""

    id: str
    member: str
    end: int
    """Its place in the member's `ends_m`."""
    point_m: Point
    kind: End
    meets: str | None = None
    """The plate or span that supports it; at a free end, the one that lies ahead."""
    brackets: tuple[str, ...] = ()
    doubler: str | None = None
    continued_by: str | None = None
    """The span in line beyond the support."""
    offset_mm: float = 0.0
    """Between the mid-planes of the two webs."""
    passage: Passage | None = None
    ending: Ending | None = None
    """A span has either a passage or an ending; a pillar has neither."""
