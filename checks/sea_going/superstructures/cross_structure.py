"""The spacing of the bulkheads and web frames that keep a house from racking (10.2.1.2)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from statistics import median

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.walls import Walls
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Bounds, Girder, Point, Role, Span

SPACING = Clause("10.2.1.2", "Spacing of bulkheads and web frames in a house", vouches=False)

_UNDER_ROOF_M = 1.0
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
        bulkheads = _bulkheads(hull, roof)
        if not bulkheads and roof[1][0] - roof[0][0] <= _WIDEST / 1000:
            continue  # A platform, or a slice that tells nothing.
        # A deck may be much wider than the house under it.
        y = [end[1] for _, _, wall in walls.panels if _is_under(roof, wall.site.bounds) for end in wall.site.bounds]
        half = (max(y) - min(y) if y else roof[1][1] - roof[0][1]) / 2
        whole = [x for x, breadth in bulkheads.items() if breadth >= half]
        sure = [roof[0][0], roof[1][0], *whole, *_web_frames(hull, roof)]
        gaps = _widest_gap(sure), _widest_gap([*sure, *bulkheads])
        point = round(sum(gaps[0]) / 2, 4), round((roof[0][1] + roof[1][1]) / 2, 4), roof[0][2]
        ledger.judge(SPACING, Subject(plate.id, point, plate.part_ids), partial(_spacing, gaps))


def _widest_gap(stations: list[float]) -> tuple[float, float]:
    return max(pairwise(sorted(stations)), key=lambda gap: gap[1] - gap[0])


def _spacing(gaps: tuple[tuple[float, float], tuple[float, float]], reading: Reading) -> Comparison:
    aft, fore = reading.pick(_PARTIAL, *gaps)
    return Comparison(_WIDEST, given("sa", (fore - aft) * 1000, "mm", "widest spacing as built"), "most", 20)
