"""Spacing of the side girders (6.2.5.1) and of the plate floors (6.2.6) in a double bottom."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from statistics import median

from hullcheck.checks.arrangement import extent_of
from hullcheck.checks.sea_going.double_bottom.duct_keel import Duct, ducts_of
from hullcheck.checks.sea_going.double_bottom.engines import Seating, seatings_of
from hullcheck.checks.sea_going.double_bottom.judging import frame_spacing, judge_worst, no_further_apart, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, by_x
from hullcheck.checks.sea_going.double_bottom.stretches import (
    IN_LINE_M,
    Stretch,
    along,
    cut,
    holds,
    merged,
    middle,
    shared,
    without,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate, Point, Span

GIRDERS = Clause("6.2.5.1", "Spacing of side girders", vouches=False)
FLOORS = Clause("6.2.6.2", "Spacing of plate floors", vouches=False)
FLOORS_ON_FRAMES = Clause("6.2.6.1", "Spacing of plate floors", vouches=False)
ENGINE_ROOM_ON_FRAMES = Clause("6.2.6.3", "Spacing of plate floors in the engine room", vouches=False)
ENGINE_ROOM = Clause("6.2.6.4", "Spacing of plate floors in the engine room", vouches=False)
UNDER_ENGINE = Clause("6.2.6.4", "Spacing of plate floors under the engine", vouches=False)

_OTHERWISE = "6.2.3 allows another arrangement if its strength is shown by analysis."
# Table 6.2.6.4: up to this draught, a floor on every so many frames under a deep tank, and elsewhere.
_FRAMES = ((2.0, 4, 6), (5.4, 3, 5), (8.1, 3, 4), (float("inf"), 2, 3))
_DEEP = 0.7
_NARROWEST_BAY_M = 0.2
_WIDEST_MARGIN_PLATE_M = 1.0
_WIDEST_DUCT_M = 2.0
_TOUCHING_M = 0.02
_AT_SIDE = 0.35  # Of the breadth: an inner bottom that ends further inboard may go on in the next block.
# Of the breadth: where floors are counted, clear of brackets at the centre and the bilge.
_LINES = -0.25, -0.08, 0.08, 0.25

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
    layout = hull.once(Layout)
    spans = [span for stiffener, span in hull.arrangement.spans.values() if stiffener.role == "bottom"]
    spans.sort(key=lambda span: span.midpoint_m[0])
    tops = {plate.id for plate in layout.tops.all}
    ducts = [duct for duct in hull.once(ducts_of) if duct.y[1] - duct.y[0] < _WIDEST_DUCT_M]
    for plating in hull.arrangement.platings.values():
        if not (plates := [plate for plate in plating if plate.id in tops]):
            continue
        judge = partial(_judge, hull, ledger, plates)
        judge(GIRDERS, list(_across(hull, plates, spans)), _between_girders)
        bays: dict[Clause, list[Bay]] = defaultdict(list)
        for bay in _along(hull, plates, spans, _floor_lines(hull, plates), ducts):
            for clause in _floor_clauses(hull, bay):
                bays[clause].append(bay)
        for clause, found in bays.items():
            judge(clause, found, _between_floors if clause in (FLOORS, FLOORS_ON_FRAMES) else _in_engine_room)
        for seating in (each for each in hull.once(seatings_of) if each.is_engine):
            under = [
                bay
                for bay in _along(hull, plates, spans, _lines_under(layout, seating))
                if shared((bay.point[0] - bay.width_m / 2, bay.point[0] + bay.width_m / 2), seating.x) > 0.1
                and layout.is_lengthwise(bay.point[0])
            ]
            judge(UNDER_ENGINE, under, _on_every_frame)


def _judge(
    hull: Hull,
    ledger: Ledger,
    plates: list[Plate],
    clause: Clause,
    bays: list[Bay],
    rule: Callable[[Hull, Bay, Reading], Comparison],
) -> None:
    """One result for an inner bottom, at its worst bay. An open bay counts only if it is already too wide."""
    layout = hull.once(Layout)
    cases = [
        (subject_of(layout.top_at(*bay.point[:2]) or plates[0], bay.point), partial(rule, hull, bay))
        for bay in bays
        if not (bay.is_open and rule(hull, bay, Reading()).is_met)
    ]
    judge_worst(ledger, clause, cases, _OTHERWISE)


def _lines_under(layout: Layout, seating: Seating) -> list[float]:
    """One in each bay under the engine, and out to the next girder on either side."""
    x = sum(seating.x) / 2
    edges = [y for side in (1, -1) if (y := layout.edge_y(x, side)) is not None]
    bays = pairwise(sorted({*edges, *(line.y for line in layout.lines.at(x))}))
    return [sum(bay) / 2 for bay in bays if bay[1] - bay[0] > _NARROWEST_BAY_M and shared(bay, seating.y) > -0.1]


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


def _breadth(plates: list[Plate], x: Stretch) -> list[float]:
    """The y of points on their edges in this length. A plate may taper."""
    found = []
    for plate in (each for each in plates if shared(by_x(each), x) > IN_LINE_M):
        found += [y for at in (x[0] + IN_LINE_M, x[1] - IN_LINE_M) for across in cut(plate, 0, at) for y in across]
        found += [corner[1] for corner in plate.outline_m or plate.bounds_m if holds(x, corner[0], 0)]
    return found


def _across(hull: Hull, plates: list[Plate], spans: list[Span]) -> Iterator[Bay]:
    (aft, _, z), (fore, _, _) = extent_of(plates)
    girders, centre = _webs(hull, ("bottom_girder", "longitudinal_bulkhead"), z), hull.ship.file.model.centreline_y_m
    for start, end, _ in _gaps(aft, fore, [corner[0] for each in girders for corner in each.bounds_m]):
        x = (start + end) / 2
        if breadth := _breadth(plates, (start, end)):
            webs = [each.centroid_m[1] for each in girders if holds(by_x(each), x, _TOUCHING_M)]
            for near, far, edges in _gaps(min(breadth), max(breadth), webs):
                is_open = any(abs(edge - centre) < _AT_SIDE * hull.ship.B for edge in edges)
                within = _spans_in(spans, (start, end), (near, far))
                yield Bay((x, (near + far) / 2, z), far - near, within, bool(edges), is_open)


def _floor_lines(hull: Hull, plates: list[Plate]) -> list[float]:
    """The usual ones, and one in each bay between girders that has none of these."""
    layout, box = hull.once(Layout), extent_of(plates)
    lines = [layout.centre + share * hull.ship.B for share in _LINES]
    bays = pairwise(sorted({*along(box, 1), *(line.y for line in layout.lines.within(*along(box)))}))
    return lines + [middle(bay) for bay in bays if bay[1] - bay[0] > 1 and not any(holds(bay, y) for y in lines)]


def _along(
    hull: Hull, plates: list[Plate], spans: list[Span], lines: list[float], ducts: Sequence[Duct] = ()
) -> Iterator[Bay]:
    """Floors do not run through wells, nor through these ducts."""
    z = extent_of(plates)[0][2]
    floors = [each for each in _webs(hull, ("floor", "transverse_bulkhead", "web"), z) if abs(each.normal[0]) > SQUARE]
    for y in lines:
        covered = merged((x for plate in plates for step in (-0.03, 0.03) for x in cut(plate, 1, y + step)), 1.0)
        clear = [*hull.once(Layout).wells_on(y), *(duct.x for duct in ducts if holds(duct.y, y))]
        webs = [each.centroid_m[0] for each in floors if holds(along(each.bounds_m, 1), y, _TOUCHING_M)]
        for aft, fore in without(covered, clear):
            for start, end, edges in _gaps(aft, fore, webs):
                within = _spans_in(spans, (start, end), (y - 1, y + 1))
                yield Bay(((start + end) / 2, y, z), end - start, within, bool(edges), bool(edges))


def _is_transverse(bay: Bay, reading: Reading) -> bool:
    ways = {span.orientation == "longitudinal" for span in bay.spans}
    return not ways.pop() if len(ways) == 1 else reading.pick(_TRANSVERSE, True, False)


def _is_in_engine_room(hull: Hull, bay: Bay, reading: Reading) -> bool:
    x, y, z = bay.point
    return hull.once(subdivision_of).in_machinery_space((x, y, z + 0.5), reading)


def _floor_clauses(hull: Hull, bay: Bay) -> Iterator[Clause]:
    """Both, where the bay may lie in the engine room."""
    reading = Reading()
    if is_inside := _is_in_engine_room(hull, bay, reading):
        yield ENGINE_ROOM if hull.once(Layout).is_lengthwise(bay.point[0]) else ENGINE_ROOM_ON_FRAMES
    if reading.met or not is_inside:
        yield FLOORS_ON_FRAMES if _is_transverse(bay, Reading()) else FLOORS


def _on_every_frame(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    return no_further_apart(frame_spacing(hull, bay.point[0], reading), bay.width_m)


def _in_engine_room(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    layout, (x, y, _) = hull.once(Layout), bay.point
    if not _is_in_engine_room(hull, bay, reading):
        return no_further_apart(bay.width_m, bay.width_m)
    if not layout.is_lengthwise(x):
        return _on_every_frame(hull, bay, reading)
    return no_further_apart(given("s", layout.depth_m(x, y), "m", "depth of the double bottom", "6.2.6.4"), bay.width_m)


def _between_girders(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    most = given("s", 4 if _is_transverse(bay, reading) else 5, "m", "greatest spacing of girders", "6.2.5.1")
    width = bay.width_m
    if bay.at_edge and not bay.is_open:
        width = reading.pick(_TO_SIDE, width, width - _WIDEST_MARGIN_PLATE_M)
    return no_further_apart(most, width)


def _tank_height_share(hull: Hull, bay: Bay, reading: Reading) -> float:
    """Of the tallest tank that stands on the bay, against the height from the inner bottom to the bulkhead deck."""
    x, y, z = bay.point
    tops = [
        high[2]
        for filling in hull.contents.fillings
        for low, high in [filling.known]
        if filling.use.is_tank and low[0] < x < high[0] and low[1] < y < high[1] and low[2] - 0.3 < z < high[2] - 0.3
        # The box of a wing tank that is open to the double bottom takes in the hold.
        if low[2] > z - 0.3 or reading.pick(_OVER_BAY, True, False)
    ]
    deck = hull.once(subdivision_of).stated_freeboard_deck_z or hull.arrangement.deck_z_m
    return (max(tops, default=z) - z) / max(deck - z, 0.1)


def _between_floors(hull: Hull, bay: Bay, reading: Reading) -> Comparison:
    tank = _tank_height_share(hull, bay, reading)
    frames = [span.spacing_m for span in bay.spans if span.orientation != "longitudinal"]
    limits = []
    if _is_transverse(bay, Reading()):
        _, under_tank, elsewhere = next(row for row in _FRAMES if row[0] >= hull.ship.T)
        n = given("n", under_tank if tank > _DEEP else elsewhere, "", "frames from floor to floor", "6.2.6.4")
        a = median(frames) if frames else frames_of(hull).at(bay.point[0]) or bay.width_m
        limits.append(floor_spacing(n, given("a", a, "m", "frame spacing")))
    if not frames or len(frames) < len(bay.spans):
        is_deep = tank > _DEEP or (tank > 0 and reading.pick(_DEEP_TANK, True, False))
        limits.append(given("s", 2.5 if is_deep else 3.6, "m", "greatest spacing of plate floors", "6.2.6.2"))
    # Under a deep tank, longitudinal framing may be the stricter.
    most = reading.pick(_STRICTER_FRAMING, min(limits), max(limits))
    return no_further_apart(most, bay.width_m)
