"""Spacing of the side girders (6.2.5.1) and of the plate floors (6.2.6.1, 6.2.6.2) in a double bottom."""

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from hullcheck.checks.arrangement import extent_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate, Point, Span

GIRDERS = Clause("6.2.5.1", "Spacing of side girders")
FLOORS = Clause("6.2.6.2", "Spacing of plate floors")
FLOORS_ON_FRAMES = Clause("6.2.6.1", "Spacing of plate floors")

# Table 6.2.6.4: up to this draught, a floor on every so many frames under a deep tank, and elsewhere.
_FRAMES = ((2.0, 4, 6), (5.4, 3, 5), (8.1, 3, 4), (float("inf"), 2, 3))
_DEEP = 0.7
_MEASURED_WITHIN_M = 0.03
_NARROWEST_BAY_M = 0.2
_WIDEST_MARGIN_PLATE_M = 1.0
_AT_SIDE = 0.35  # Of the breadth: an inner bottom that ends further inboard may go on in the next block.
_LINES = (
    -0.25,
    -0.08,
    0.08,
    0.25,
)  # Of the breadth: where floors are counted, clear of brackets at the centre and bilge.

_TRANSVERSE = Doubt("The bottom is framed transversely here: its stiffeners run both ways, or there are none.")
_STRICTER_FRAMING = Doubt("The stricter framing counts: the bottom's stiffeners run both ways, or there are none.")
_TO_SIDE = Doubt("The outermost bay is measured to the edge of the inner bottom, not to the seam of its margin plate.")
_DEEP_TANK = Doubt("The tank on the inner bottom is a deep tank, though it is under 0.7 of the height to the deck.")
_OVER_BAY = Doubt("The tank that reaches into the double bottom also lies over it, and is no wing tank.")


@dataclass(frozen=True, slots=True)
class Bay:
    point: Point
    width_m: float
    spans: list[Span]
    """The stiffeners of the bottom in it."""
    at_edge: bool
    """One end is the edge of the inner bottom."""
    is_open: bool
    """It may go on beyond the model."""


@formula("s", "m", "6.2.6.1", "greatest spacing of plate floors")
def floor_spacing(n: float, a: float) -> float:
    return min(n * a, 3)


def check(hull: Hull, ledger: Ledger) -> None:
    spans = [span for stiffener, span in hull.arrangement.spans.values() if stiffener.role == "bottom"]
    spans.sort(key=lambda span: span.midpoint_m[0])
    for plating in hull.arrangement.platings.values():
        if plates := [plate for plate in plating if plate.role == "inner_bottom"]:
            _judge(hull, ledger, plates, list(_across(hull, plates, spans)), _between_girders, lambda _: GIRDERS)
            _judge(hull, ledger, plates, list(_along(hull, plates, spans)), _between_floors, _floor_clause)


def _judge(
    hull: Hull,
    ledger: Ledger,
    plates: list[Plate],
    bays: list[Bay],
    rule: Callable[[Hull, Bay, Reading], Comparison],
    clause: Callable[[Bay], Clause],
) -> None:
    """One result for an inner bottom, at its worst bay. An open bay counts only if it is already too wide."""
    first = [(bay, rule(hull, bay, Reading())) for bay in bays]
    counted = [(bay, found) for bay, found in first if not (bay.is_open and found.is_met)]
    if not counted:
        return
    bay, found = max(counted, key=lambda each: each[1].severity)
    plate = next((each for each in plates if _holds(each, bay.point, 0) and _holds(each, bay.point, 1)), plates[0])

    def worst(reading: Reading) -> Comparison:
        shortfalls = [rule(hull, each, reading) for each, at_first in counted if each is bay or not at_first.is_met]
        return max(shortfalls, key=lambda each: each.severity)

    ledger.judge(clause(bay), Subject(plate.id, bay.point, () if found.is_met else plate.part_ids), worst)


def _holds(plate: Plate, point: Point, axis: int) -> bool:
    return plate.bounds_m[0][axis] - 0.01 <= point[axis] <= plate.bounds_m[1][axis] + 0.01


def _webs(hull: Hull, roles: tuple[str, ...], top: float) -> list[Plate]:
    """Those that stand in the double bottom and reach its top."""
    plates = (plate for plate in hull.structure.plates if plate.role in roles)
    return [plate for plate in plates if plate.bounds_m[0][2] < top - 0.3 and plate.bounds_m[1][2] > top - 0.1]


def _spans_in(spans: list[Span], x: tuple[float, float], y: tuple[float, float]) -> list[Span]:
    first, last = (bisect(spans, end, key=lambda span: span.midpoint_m[0]) for end in x)
    return [
        span
        for span in spans[first:last]
        if min(end[1] for end in span.ends_m) < y[1] and max(end[1] for end in span.ends_m) > y[0]
    ]


def _gaps(low: float, high: float, webs: list[float]) -> Iterator[tuple[float, float, list[float]]]:
    """From where to where, and those of the two ends that have no web."""
    inside = [each for each in webs if low - _NARROWEST_BAY_M <= each <= high + _NARROWEST_BAY_M]
    edges = [end for end in (low, high) if all(abs(end - each) > _NARROWEST_BAY_M for each in inside)]
    for start, end in pairwise(sorted({*inside, *edges})):
        if end - start > _NARROWEST_BAY_M:
            yield start, end, [each for each in (start, end) if each in edges]


def _across(hull: Hull, plates: list[Plate], spans: list[Span]) -> Iterator[Bay]:
    (aft, _, z), (fore, _, _) = extent_of(plates)
    girders, centre = _webs(hull, ("bottom_girder", "longitudinal_bulkhead"), z), hull.ship.file.model.centreline_y_m
    for start, end, _ in _gaps(aft, fore, [corner[0] for each in girders for corner in each.bounds_m]):
        station = ((start + end) / 2, centre, z)
        if here := [plate for plate in plates if _holds(plate, station, 0)]:
            low, high = extent_of(here)
            webs = [each.centroid_m[1] for each in girders if _holds(each, station, 0)]
            for near, far, edges in _gaps(low[1], high[1], webs):
                is_open = any(abs(edge - centre) < _AT_SIDE * hull.ship.B for edge in edges)
                within = _spans_in(spans, (start, end), (near, far))
                yield Bay((station[0], (near + far) / 2, z), far - near, within, bool(edges), is_open)


def _along(hull: Hull, plates: list[Plate], spans: list[Span]) -> Iterator[Bay]:
    z = extent_of(plates)[0][2]
    floors = _webs(hull, ("floor", "transverse_bulkhead", "web"), z)
    for share in _LINES:
        y = hull.ship.file.model.centreline_y_m + share * hull.ship.B
        if here := [plate for plate in plates if _holds(plate, (0.0, y, z), 1)]:
            low, high = extent_of(here)
            webs = [each.centroid_m[0] for each in floors if _holds(each, (0.0, y, z), 1) and abs(each.normal[0]) > 0.9]
            for start, end, edges in _gaps(low[0], high[0], webs):
                point = ((start + end) / 2, y, z)
                if any(_holds(plate, point, 0) for plate in here):
                    within = _spans_in(spans, (start, end), (y - 1, y + 1))
                    yield Bay(point, end - start, within, bool(edges), bool(edges))


def _is_transverse(bay: Bay, reading: Reading) -> bool:
    ways = {span.orientation == "longitudinal" for span in bay.spans}
    return not ways.pop() if len(ways) == 1 else reading.pick(_TRANSVERSE, True, False)


def _floor_clause(bay: Bay) -> Clause:
    return FLOORS_ON_FRAMES if _is_transverse(bay, Reading()) else FLOORS


def _between_girders(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    most = given("s", 4 if _is_transverse(bay, reading) else 5, "m", "greatest spacing of girders", "6.2.5.1")
    width = bay.width_m
    if bay.at_edge and not bay.is_open:
        width = reading.pick(_TO_SIDE, width, width - _WIDEST_MARGIN_PLATE_M)
    return Comparison(most, given("sa", width, "m", "spacing as built"), "most", _MEASURED_WITHIN_M)


def _tank_height_share(hull: Hull, bay: Bay, reading: Reading) -> float:
    """Of the tallest tank that stands on the bay, against the height from the inner bottom to the deck."""
    x, y, z = bay.point
    tops = [
        high[2]
        for filling in hull.contents.fillings
        for low, high in [filling.known]
        if filling.use.is_tank and low[0] < x < high[0] and low[1] < y < high[1] and low[2] - 0.3 < z < high[2] - 0.3
        # The box of a wing tank that is open to the double bottom takes in the hold.
        if low[2] > z - 0.3 or reading.pick(_OVER_BAY, True, False)
    ]
    return (max(tops, default=z) - z) / max(hull.arrangement.deck_z_m - z, 0.1)


def _between_floors(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    tank = _tank_height_share(hull, bay, reading)
    frames = [span.spacing_m for span in bay.spans if span.orientation != "longitudinal"]
    limits = []
    if _is_transverse(bay, Reading()):
        _, under_tank, elsewhere = next(row for row in _FRAMES if row[0] >= hull.ship.T)
        n = given("n", under_tank if tank > _DEEP else elsewhere, "", "frames from floor to floor", "6.2.6.4")
        limits.append(floor_spacing(n, given("a", median(frames or [bay.width_m]), "m", "frame spacing")))
    if not frames or len(frames) < len(bay.spans):
        is_deep = tank > _DEEP or (tank > 0 and reading.pick(_DEEP_TANK, True, False))
        limits.append(given("s", 2.5 if is_deep else 3.6, "m", "greatest spacing of plate floors", "6.2.6.2"))
    # Under a deep tank, longitudinal framing may be the stricter.
    most = reading.pick(_STRICTER_FRAMING, min(limits), max(limits))
    return Comparison(most, given("sa", bay.width_m, "m", "spacing as built"), "most", _MEASURED_WITHIN_M)
