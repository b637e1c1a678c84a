"""The spacing of the bulkheads and web frames that keep a house from racking (10.2.1.2)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from statistics import median

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.bridges import is_cut
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.walls import Walls
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Bounds, Girder, Point, Role, Span

SPACING = Clause("10.2.1.2", "Spacing of bulkheads and web frames in a house", vouches=False)

_UNDER_ROOF_M = 1.0
_AT_END_M = 0.1
_WEB_FRAME = 2.0  # Times the depth of the other frames.
_SHALLOWEST_MM = 150
_OUTER = ("wall", "side")
_PARTIAL = Doubt("A bulkhead across less than half of the house does not count as its transverse support.")
_WIDEST = given("s", 10_000, "mm", "greatest spacing", "10.2.1.2")


def _is_under(roof: Bounds, points: tuple[Point, ...]) -> bool:
    """It passes through the tier beneath this deck."""
    (low, high), z = bounds_of(points), roof[0][2] - _UNDER_ROOF_M
    in_plan = all(roof[0][axis] - 0.1 <= high[axis] and low[axis] <= roof[1][axis] + 0.1 for axis in (0, 1))
    return in_plan and low[2] < z < high[2]


def _bulkheads(hull: Hull, roof: Bounds) -> dict[float, float]:
    """The breadth of transverse plating at each x."""
    breadths: dict[float, float] = defaultdict(float)
    for plate in hull.structure.plates:
        if abs(plate.normal[0]) > 0.7 and _is_under(roof, plate.bounds_m):
            low, high = plate.bounds_m
            x = next((each for each in breadths if abs(each - plate.centroid_m[0]) < 0.05), plate.centroid_m[0])
            breadths[x] += roof[1][1] - roof[0][1] if plate.role == "web" else high[1] - low[1]
    return breadths


def _web_frames(hull: Hull, roof: Bounds) -> Iterator[float]:
    def is_frame(beam: Span | Girder, role: Role) -> bool:
        is_athwartships = beam.web_direction is not None and abs(beam.web_direction[1]) > 0.5
        return role in _OUTER and beam.orientation == "vertical" and is_athwartships and _is_under(roof, beam.ends_m)

    girders = (each for each in hull.structure.girders if is_frame(each, each.role))
    yield from (girder.midpoint_m[0] for girder in girders if girder.web_height_mm >= _SHALLOWEST_MM)
    frames = [
        (span.midpoint_m[0], stiffener.profile.height_mm)
        for stiffener, span in hull.arrangement.spans.values()
        if is_frame(span, stiffener.role)
    ]
    usual = median(depth for _, depth in frames) if frames else 0.0
    yield from (x for x, depth in frames if depth >= max(_WEB_FRAME * usual, _SHALLOWEST_MM))


def check(hull: Hull, ledger: Ledger) -> None:
    walls = hull.once(Walls)
    for name, plate in {plate.plating: plate for plate in walls.roofs}.items():
        roof = hull.arrangement.extents[name]
        house = _house_under(hull, roof)
        if house is None:
            continue  # A platform on pillars.
        bulkheads, ends = _bulkheads(hull, house), (house[0][0], house[1][0])
        whole = [x for x, breadth in bulkheads.items() if breadth >= (house[1][1] - house[0][1]) / 2]
        sure = [*whole, *_web_frames(hull, house)]
        cuts = [ends[end] for end in (0, 1) if is_cut(hull.arrangement, ends, end)]
        cuts = [x for x in cuts if all(abs(x - station) > _AT_END_M for station in sure)]
        if strict := _widest_gap([*ends, *sure], cuts):
            gaps = strict, _widest_gap([*ends, *sure, *bulkheads], cuts) or (0.0, 0.0)
            point = round(sum(strict) / 2, 4), round((house[0][1] + house[1][1]) / 2, 4), roof[0][2]
            ledger.judge(SPACING, Subject(plate.id, point, plate.part_ids), partial(_spacing, gaps))


def _house_under(hull: Hull, roof: Bounds) -> Bounds | None:
    """The share of a deck that has walls beneath it. The deck may be much longer and wider than the house."""
    outer = hull.once(Walls).plates
    sides = (plate for plate in hull.structure.plates if plate.role == "side" or plate.id in outer)
    corners = [corner for plate in sides if _is_under(roof, plate.bounds_m) for corner in plate.bounds_m]
    if not corners:
        return None
    (low, high), (start, end) = roof, bounds_of(corners)
    return (max(low[0], start[0]), max(low[1], start[1]), low[2]), (min(high[0], end[0]), min(high[1], end[1]), high[2])


def _widest_gap(stations: list[float], cuts: list[float]) -> tuple[float, float] | None:
    """One that runs out of a block tells nothing, unless it is too wide already."""
    gaps = (gap for gap in pairwise(sorted(stations)) if gap[1] - gap[0] > _AT_END_M)
    known = (gap for gap in gaps if set(gap).isdisjoint(cuts) or gap[1] - gap[0] > _WIDEST / 1000)
    return max(known, key=lambda gap: gap[1] - gap[0], default=None)


def _spacing(gaps: tuple[tuple[float, float], tuple[float, float]], reading: Reading) -> Comparison:
    aft, fore = reading.pick(_PARTIAL, *gaps)
    return Comparison(_WIDEST, given("sa", (fore - aft) * 1000, "mm", "widest spacing as built"), "most", 20)
