"""The bottom in the peaks: floors above the stern tube (6.5.1.3), and the supports of its framing (6.6.1)."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom.compartments import compartments, in_line, is_single, settled
from hullcheck.checks.sea_going.single_bottom.floors import Floor
from hullcheck.checks.sea_going.single_bottom.webs import (
    ON_BOTTOM,
    Web,
    has_free_top,
    is_beam,
    is_bulkhead,
    longitudinal_webs,
    transverse_webs,
)
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Point, Span

ABOVE_STERN_TUBE = Clause("6.5.1.3", "After peak floors rise above the stern tube", vouches=False)
FRAME_SPAN = Clause("6.6.1", "Span of a bottom frame in a peak", vouches=False)
GIRDER_SPAN = Clause("6.6.1", "Span of a floor or keelson in a peak", vouches=False)

TUBE_KEY, PROPELLERS_KEY = "machinery.stern_tube_top_z_m", "machinery.propellers"
_MEASURED_WITHIN_M = 0.03
_HEAVY = 0.9  # Of the depth of the girder that it crosses.
_NO_TUBE = "On a ship with one propeller, the floors of the after peak must rise above the stern tube."
_TUBE_ASTRAY = "The ship file puts the top of the stern tube below the baseline or above the deck."


@formula("s", "m", "6.6.1", "greatest distance between supports")
def longest_girder_span(B: float) -> float:
    return min(0.125 * B, 5)


def _in_peak(hull: Hull, point: Point, reading: Reading) -> bool:
    division = hull.once(subdivision_of)
    return division.in_fore_peak(point, reading) or division.in_after_peak(point, reading)


def _wash_plates(hull: Hull) -> Iterator[Floor]:
    """The tall floors without a flange that are usual in the after peak."""
    aft = (
        web for web in hull.once(transverse_webs) if hull.ship.file.model.on_ship(web.middle)[0] < -0.25 * hull.ship.L0
    )
    tall = (web for web in aft if has_free_top(hull, web) and not is_beam(hull, web))
    return in_line(hull, [web for web in tall if is_single(hull, web.middle)])


def check_stern_tube(hull: Hull, ledger: Ledger) -> None:
    machinery, division, model = hull.ship.file.machinery, hull.once(subdivision_of), hull.ship.file.model
    tube, y = machinery.stern_tube_top_z_m, model.centreline_y_m
    if machinery.propellers not in (None, 1) or (not hull.ship.v and tube is None):
        return
    floors = [*(floor for room in hull.once(compartments) for floor in room.floors), *_wash_plates(hull)]
    floors = [floor for floor in floors if floor.holds(y) and division.in_after_peak(floor.point(y), Reading())]
    if floors and (tube is None or not model.baseline_z_m < tube < hull.arrangement.deck_z_m):
        keys = [TUBE_KEY, *([PROPELLERS_KEY] if tube is None and machinery.propellers is None else [])]
        subject = Subject(floors[0].webs[0].member.id, floors[0].point(y))
        ledger.state(ABOVE_STERN_TUBE, subject, "not_checked", _NO_TUBE if tube is None else _TUBE_ASTRAY, *keys)
        return

    def height(point: Point, top: float, reading: Reading) -> Comparison:
        least = tube - model.baseline_z_m if tube is not None and division.in_after_peak(point, reading) else 0.0
        return Comparison(
            given("z", least, "m", "top of the stern tube, above the baseline"),
            given("za", top - model.baseline_z_m, "m", "upper edge of the floor, above the baseline"),
        )

    for floor in floors:
        if (top := floor.top_z(y - 0.2, y + 0.2)) is not None:
            ledger.judge(ABOVE_STERN_TUBE, floor.subject(y), partial(height, floor.point(y), top))


def check_supports(hull: Hull, ledger: Ledger) -> None:
    frames = [
        span
        for stiffener, span in hull.arrangement.spans.values()
        if stiffener.role in ON_BOTTOM and span.web_direction and span.web_direction[2] > 0.7
        if _in_peak(hull, span.midpoint_m, Reading()) and span.id not in hull.once(settled)
    ]
    for span in frames:
        if "free" not in span.ends or span.length_m > 1.8:
            most = given("s", 1.8, "m", "greatest distance between supports", "6.6.1")
            subject = Subject(span.id, span.midpoint_m, span.part_ids)
            ledger.judge(FRAME_SPAN, subject, partial(_within, hull, span.midpoint_m, most, span.length_m))
    ids = {span.id for span in frames}
    supports = {each.meets for each in hull.structure.connections if each.member in ids or each.continued_by in ids}
    for webs, axis in ((transverse_webs, 1), (longitudinal_webs, 0)) if frames else ():
        for web in {web.member.id: web for web in hull.once(webs) if web.member.id in supports}.values():
            if (
                not is_bulkhead(hull, web)
                and not isinstance(web.member, Span)
                and _in_peak(hull, web.middle, Reading())
            ):
                most, span_m = longest_girder_span(hull.ship.B), _longest_span(hull, web, axis)
                ledger.judge(GIRDER_SPAN, web.subject, partial(_within, hull, web.middle, most, span_m))


def _within(hull: Hull, point: Point, most: float, span_m: float, reading: Reading) -> Comparison:
    built = given("sa", span_m if _in_peak(hull, point, reading) else 0.0, "m", "distance between supports")
    return Comparison(most, built, "most", _MEASURED_WITHIN_M)


def _floors(hull: Hull) -> list[Floor]:
    return list(in_line(hull, hull.once(transverse_webs)))


def _frame_at(hull: Hull) -> Callable[[float], tuple[list[Web], list[float]]]:
    """For an x: the webs in that frame, and the y of its supports. The many webs of a frame share the search."""

    @cache
    def frame(x: float) -> tuple[list[Web], list[float]]:
        webs = [each for each in hull.once(transverse_webs) if abs(each.middle[0] - x) < 0.05]
        floor = next(in_line(hull, webs))
        crossing = (each for each in hull.once(longitudinal_webs) if each.holds(0, x, 0.05))
        stations = [e.middle[1] for e in crossing if e.profile.height_mm / 1000 >= _HEAVY * floor.depth(e.middle[1])]
        return webs, [*stations, *floor.ends_y]

    return frame


def _longest_span(hull: Hull, web: Web, axis: int) -> float:
    """Between its ends, and the bulkheads and the webs as deep as itself that cross it."""
    x, y, _ = web.middle
    if axis:
        webs, stations = hull.once(_frame_at)(x)
        own = [each for each in webs if each.member is web.member]
    else:
        own = [web]
        floors = (floor for floor in hull.once(_floors) if web.holds(0, floor.x, 0.05))
        stations = [floor.x for floor in floors if floor.depth(y) >= _HEAVY * web.profile.height_mm / 1000]
        stations += [corner[0] for corner in web.bounds]
    low, high = min(each.bounds[0][axis] for each in own), max(each.bounds[1][axis] for each in own)
    gaps = pairwise(sorted(stations))
    return max((end - start for start, end in gaps if min(end, high) - max(start, low) > 0.1), default=0.0)
