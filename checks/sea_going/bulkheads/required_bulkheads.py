"""Which watertight bulkheads a ship needs, how many and how far apart (9.2.1.2)."""

from functools import partial
from itertools import pairwise
from math import inf

from hullcheck.checks.sea_going.bulkheads.bulkhead_heights import (
    counted_bulkheads,
    engine_room_bulkheads,
    indispensable_bulkheads,
)
from hullcheck.checks.sea_going.bulkheads.load_line import load_line_length
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.subdivision import AFTER_PEAK_KEY, COLLISION_KEY, length_covered, subdivision_of
from hullcheck.checks.transverse_bulkheads import Bulkhead
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.spaces import FACES

COLLISION = Clause("9.2.1.2", "Collision bulkhead fitted", vouches=False)
AFTER_PEAK = Clause("9.2.1.2", "After peak bulkhead fitted", vouches=False)
ENGINE_ROOM = Clause("9.2.1.2", "Bulkheads at the ends of the machinery space", vouches=False)
NUMBER = Clause("9.2.1.2", "Number of watertight bulkheads", vouches=False)
SPACING = Clause("9.2.1.2", "Distance between watertight bulkheads", shortfall="review", vouches=False)

# Table 9.2.1.2: up to this length, with the machinery aft, with it elsewhere.
_NUMBERS = (65, 3, 4), (85, 4, 4), (105, 4, 5), (125, 5, 6), (145, 6, 7), (165, 7, 8), (190, 8, 9), (225, 9, 10)
_WIDEST_SPACING_M = 30
_INNER_SIDE = 0.3  # Of the breadth, from the centreline: a bulkhead further out is an inner side.
_PEAK_REGION = 0.15  # Of the rule length: a block must hold this much of an end to show that a bulkhead is missing.

_NOT_AFT = Doubt("The machinery space is not aft: the ship file names none.", key="spaces", status="not_checked")
_PIERCED = Doubt("A bulkhead with several openings is not watertight, though they may be doors.")
_DOUBLE_SIDE = Doubt("Table 9.2.1.2 applies: the inner side of a double hull is no longitudinal bulkhead.")
_BY_THE_TABLE = Doubt("Table 9.2.1.2 ends at 225 m. Its last row is taken; the number is agreed with PRS.", safe=False)


def check(hull: Hull, ledger: Ledger) -> None:
    division, stated = hull.once(subdivision_of), hull.ship.file.bulkheads
    has_collision = _check_peak(hull, ledger, COLLISION, 1, division.collision, stated.collision_x_m)
    has_after_peak = _check_peak(hull, ledger, AFTER_PEAK, -1, division.after_peak, stated.after_peak_x_m)
    _check_engine_room(hull, ledger)
    if has_collision and has_after_peak and form_of(hull).is_whole and not _has_lengthwise_wall(hull, _INNER_SIDE):
        by_agreement = "PRS may accept fewer after considering the subdivision and the strength of the hull."
        ledger.judge(NUMBER, _on_centreline(hull, 0.0), partial(_number, hull), if_short=by_agreement)
    _check_spacing(hull, ledger)


def _on_centreline(hull: Hull, forward_of_midship: float) -> Subject:
    model = hull.ship.file.model
    x, z = model.midship_x_m + forward_of_midship, model.baseline_z_m + hull.ship.H / 2
    return Subject("ship", (round(x, 4), model.centreline_y_m, round(z, 4)))


def _holds_section(hull: Hull, x: float) -> bool:
    """From the keel to the freeboard deck."""
    form, deck = form_of(hull), hull.once(subdivision_of).freeboard_deck_z(x)
    return form.keel_z(x) is not None and form.half_breadth(x, deck - 0.2) is not None


def _check_peak(
    hull: Hull, ledger: Ledger, clause: Clause, way: int, bulkhead: Bulkhead | None, stated_x: float | None
) -> bool:
    form, L0, middle = form_of(hull), hull.ship.L0, hull.ship.file.model.midship_x_m
    if bulkhead:
        ledger.confirm(clause, bulkhead.subject, True, "")
    elif stated_x is not None:
        if _holds_section(hull, stated_x):
            note = "No bulkhead runs from side to side where the ship file puts this one."
            key = COLLISION_KEY if way > 0 else AFTER_PEAK_KEY
            ledger.state(clause, _on_centreline(hull, stated_x - middle), "not_checked", note, key)
    elif (form.has_bow if way > 0 else form.has_stern) and _holds_section(
        hull, middle + way * (0.5 - _PEAK_REGION) * L0
    ):
        fault = "No bulkhead runs from side to side within a quarter of the length from this end."
        ledger.confirm(clause, _on_centreline(hull, way * 0.44 * L0), False, fault)
    return bulkhead is not None


def _check_engine_room(hull: Hull, ledger: Ledger) -> None:
    division = hull.once(subdivision_of)
    if (room := division.engine_room) is None:
        if hull.ship.v > 0 and form_of(hull).is_whole:
            note = "The ship file gives no space the use machinery."
            ledger.state(ENGINE_ROOM, _on_centreline(hull, -0.35 * hull.ship.L0), "not_checked", note, "spaces")
        return
    for end, bulkhead in enumerate(hull.once(engine_room_bulkheads)):
        x = room[end][0]
        is_open = any(FACES[0][end] in each.open_ends for each in hull.contents.fillings if each.use.use == "machinery")
        is_reported = end == 0 and division.after_peak is None and division.reaches_stern
        if bulkhead:
            ledger.confirm(ENGINE_ROOM, bulkhead.subject, True, "")
        elif not is_open and not is_reported and _holds_section(hull, x + (0.5, -0.5)[end]):
            fault = f"No bulkhead runs from side to side at the {('aft', 'forward')[end]} end of the machinery space."
            ledger.confirm(ENGINE_ROOM, _on_centreline(hull, x - hull.ship.file.model.midship_x_m), False, fault)


def _has_lengthwise_wall(hull: Hull, within: float = inf) -> bool:
    """Along the midship part or as far, over most of the depth, and within this share of B from the centreline."""
    centre = hull.ship.file.model.centreline_y_m
    plates = (plate for plate in hull.structure.plates if plate.role == "longitudinal_bulkhead")
    tall = [
        (low[0], high[0])
        for low, high in (hull.arrangement.extents[name] for name in {plate.plating for plate in plates})
        if min(high[2], hull.arrangement.deck_z_m) - low[2] >= 0.5 * hull.ship.H
        and max(centre - low[1], high[1] - centre) < within * hull.ship.B
    ]
    return length_covered(tall) >= 0.4 * hull.ship.L0


def tabled_number(L: float, machinery_aft: bool) -> Value:
    _, aft, elsewhere = next((row for row in _NUMBERS if row[0] >= L), _NUMBERS[-1])
    meaning = f"least number for L = {L:.1f} m, with the machinery {'aft' if machinery_aft else 'not aft'}"
    return given("n", aft if machinery_aft else elsewhere, "", meaning, "9.2.1.2")


def _watertight(hull: Hull, reading: Reading) -> list[Bulkhead]:
    required = indispensable_bulkheads(hull)
    return [
        each
        for each in hull.once(counted_bulkheads)
        if each.tightness != "pierced" or each in required or reading.pick(_PIERCED, False, True)
    ]


def _number(hull: Hull, reading: Reading) -> Comparison:
    division, L = hull.once(subdivision_of), load_line_length(hull, reading)
    if division.engine_room is None:
        is_aft = reading.pick(_NOT_AFT, False, True)
    else:
        is_aft = hull.once(engine_room_bulkheads)[0] is division.after_peak
    required: float = tabled_number(L, is_aft)
    if _NUMBERS[-1][0] < L:
        required = reading.pick(_BY_THE_TABLE, required, 1e3)
    if _has_lengthwise_wall(hull):
        required = reading.pick(_DOUBLE_SIDE, required, 0.0)
    return Comparison(required, given("na", len(_watertight(hull, reading)), "", "watertight bulkheads in the model"))


def _is_unbroken(hull: Hull, aft: float, fore: float) -> bool:
    """A block that is left out of the run may hold a bulkhead."""
    boxes = (plate.bounds_m for plate in hull.structure.plates)
    return length_covered([(max(low[0], aft), min(high[0], fore)) for low, high in boxes]) > fore - aft - 0.5


def _check_spacing(hull: Hull, ledger: Ledger) -> None:
    """Also from the last bulkhead to the end of a block, where that is too far already."""
    found, (low, high) = _watertight(hull, Reading()), hull.arrangement.extent
    stations = [low[0], *(each.x_m for each in found), high[0]]
    for place, (aft, fore) in enumerate(pairwise(stations)):
        is_closed, middle = 0 < place < len(found), (aft + fore) / 2
        is_far = fore - aft > _WIDEST_SPACING_M + 0.02
        if (_is_unbroken(hull, aft, fore) and (is_closed or _holds_section(hull, middle))) if is_far else is_closed:
            comparison = Comparison(
                given("l", _WIDEST_SPACING_M, "m", "greatest distance between bulkheads", "9.2.1.2"),
                given("la", fore - aft, "m", "between the bulkheads, or to the end of the model"),
                "most",
                allowance=0.02,
            )
            subject = _on_centreline(hull, middle - hull.ship.file.model.midship_x_m)
            ledger.judge(SPACING, subject, comparison, if_short="A greater distance is considered by PRS.")
