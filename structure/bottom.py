"""What only the bottom has: the shape of its floors, and its keels. Rows of structure.json."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.connections import Taper
from hullcheck.structure.members import Point


@dataclass(frozen=True, slots=True, kw_only=True)
class FloorFlange:
    """In its true size, which a section square to a steep bottom does not show."""

    width_mm: float
    """Overall."""
    thickness_mm: float
    symmetrical: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class FloorOutline:
    """The web of a transverse beam on the bottom, whose depth may change along a span."""

    id: str
    members: tuple[str, ...]
    """The girder spans or stiffener spans that it is the web of."""
    rings_m: tuple[tuple[Point, ...], ...]
    """The contours of its plates, true to 3 mm and without small holes. The last point of each joins the first."""
    flange: FloorFlange | None = None
    """The lightest, if flanges cover the web from end to end."""
    cap_mm: float = 0.0
    """How far the flange stands above these contours."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Keel:
    """A bar keel or a bilge keel. Its parts are also attachments of the shell."""

    id: str
    kind: Literal["bar", "bilge"]
    part_ids: tuple[str, ...]
    midpoint_m: Point
    ends_m: tuple[Point, Point]
    """On the shell, the aft end first."""
    height_mm: float
    """Overall. Of a bar keel the least, of a bilge keel the greatest."""
    thickness_mm: float
    thickness_known: bool = True
    parts_shell: bool = False
    """Of a bar keel: the strakes end on it or have a seam over it, so that there is no plate keel."""
    bare_m: float = 0.0
    """Of a bilge keel: the length over which no ground bar lies between it and the shell."""
    tapers: tuple[Taper, ...] = ()
    """Of a bilge keel: one for each end."""
    ground_ends_m: tuple[Point, ...] = ()
    """Of a bilge keel: the two ends of its ground bar, if it has one."""
