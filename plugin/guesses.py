"""What a recognised structure suggests for the ship file. Positions are in the ship's axes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from hullcheck.checks.arrangement import extent_of
from hullcheck.structure.members import SHELL, Plate, Point
from hullcheck.structure.model import Structure

_SAME_FRAME_M = 0.06
_SAME_SPACING_M = 0.012
_SPACING_M = 0.2, 6.0


@dataclass(frozen=True)
class Guess:
    value: float
    reason: str


def _with_role(structure: Structure, *roles: str) -> list[Plate]:
    return [plate for plate in structure.plates if plate.role in roles]


def _half_thickness(plate: Plate) -> float:
    return plate.thickness_mm / 2000 if plate.thickness_known else 0.0


def moulded_sides(structure: Structure) -> tuple[float, float] | None:
    """The y of the inner face of the side shell, to starboard and to port."""
    sides = _with_role(structure, "side")
    if not sides:
        return None
    low = min(plate.bounds_m[0][1] + _half_thickness(plate) for plate in sides)
    high = max(plate.bounds_m[1][1] - _half_thickness(plate) for plate in sides)
    return (low, high) if high - low > 1 else None


def baseline(structure: Structure, centreline_y: float, midship_x: float) -> Guess | None:
    bottom = _with_role(structure, "bottom")
    keel = [plate for plate in bottom if plate.bounds_m[0][1] - 0.1 <= centreline_y <= plate.bounds_m[1][1] + 0.1]
    if not bottom:
        return None
    plate = min(keel or bottom, key=lambda each: (_distance(each, midship_x), each.bounds_m[0][2]))
    return Guess(round(plate.bounds_m[0][2] + _half_thickness(plate), 2), "the top of the keel plate")


def _distance(plate: Plate, x: float) -> float:
    return max(plate.bounds_m[0][0] - x, x - plate.bounds_m[1][0], 0.0)


def decks(structure: Structure) -> list[tuple[float, str, float]]:
    """The moulded height, role and area of each deck and inner bottom, from below."""
    platings: dict[str, list[Plate]] = defaultdict(list)
    for plate in _with_role(structure, "deck", "inner_bottom"):
        platings[plate.plating].append(plate)
    areas: dict[tuple[float, str], float] = defaultdict(float)
    for plates in platings.values():
        areas[_underside(plates), plates[0].role] += sum(plate.area_m2 for plate in plates)
    return sorted((z, role, area) for (z, role), area in areas.items() if area >= 1)


def _underside(plates: list[Plate]) -> float:
    return round(min(plate.bounds_m[0][2] - _half_thickness(plate) for plate in plates), 2)


def upper_deck_z(structure: Structure, midship_x: float, half_breadth: float, centreline_y: float) -> float | None:
    """Of the highest deck that reaches the side amidships, where camber leaves it lowest."""
    at_side: dict[str, list[Plate]] = defaultdict(list)
    for plate in _with_role(structure, "deck"):
        reach = max(plate.bounds_m[1][1] - centreline_y, centreline_y - plate.bounds_m[0][1])
        if not _distance(plate, midship_x) and reach > half_breadth - 0.3:
            at_side[plate.plating].append(plate)
    return max(map(_underside, at_side.values()), default=None)


def hull_ends(structure: Structure) -> tuple[float, float]:
    low, high = extent_of(_with_role(structure, *SHELL) or list(structure.plates))
    return low[0], high[0]


def _transverse_places(structure: Structure) -> Iterator[float]:
    for plate in _with_role(structure, "floor", "transverse_bulkhead", "web"):
        if plate.bounds_m[1][0] - plate.bounds_m[0][0] < _SAME_FRAME_M:
            yield plate.centroid_m[0]
    spans: list[tuple[str, tuple[Point, Point]]] = [(girder.role, girder.ends_m) for girder in structure.girders]
    spans += [(stiffener.role, span.ends_m) for stiffener in structure.stiffeners for span in stiffener.spans]
    for role, (start, end) in spans:
        if role in (*SHELL, "deck", "inner_bottom") and abs(start[0] - end[0]) < 0.01:
            yield start[0]


def frame_lines(structure: Structure) -> list[float]:
    """The x of each plane of transverse members, from aft."""
    planes: list[list[float]] = []
    for x in sorted(_transverse_places(structure)):
        if planes and x - planes[-1][0] < _SAME_FRAME_M:
            planes[-1].append(x)
        else:
            planes.append([x])
    return [plane[len(plane) // 2] for plane in planes]


def frame_table(lines: list[float]) -> tuple[float, list[tuple[int, int]]] | None:
    """Frame 0, and the first frame and spacing in mm of each stretch. A frame may lack its members."""
    gaps = [fore - aft for aft, fore in pairwise(lines)]
    usual = Counter(round(gap * 200) / 200 for gap in gaps if _SPACING_M[0] <= gap <= _SPACING_M[1]).most_common(1)
    if not usual or usual[0][1] < 2:
        return None
    stretches: list[tuple[int, float]] = []
    number, x, spacing = 0, lines[0], usual[0][0]
    for line in lines[1:]:
        gap = line - x
        if gap < _SPACING_M[0]:
            continue
        steps = round(gap / spacing)
        if not steps or abs(gap - steps * spacing) > _SAME_SPACING_M:
            steps = int(gap // _SPACING_M[1]) + 1
            spacing = round(gap / steps * 200) / 200
        if not stretches or stretches[-1][1] != spacing:
            stretches.append((number, spacing))
        number, x = number + steps, x + steps * spacing
    # Yards put frame 0 at the origin. Take it so if the first spacing leads there.
    first = round(lines[0] / stretches[0][1])
    if abs(first) > 1000 or abs(lines[0] - first * stretches[0][1]) > _SAME_SPACING_M:
        return round(lines[0], 3), [(start, round(spacing * 1000)) for start, spacing in stretches]
    return 0.0, [(start + first if start else min(first, 0), round(spacing * 1000)) for start, spacing in stretches]
