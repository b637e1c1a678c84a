"""The collision bulkhead: its place (9.2.2.2 to 9.2.2.4), its openings (9.2.2.6) and the tanks ahead (9.2.4.2)."""

from functools import partial

from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.bulkheads.load_line import Stem, load_line_length, stem_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.transverse_bulkheads import Bulkhead
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Opening, Plate

NOT_TOO_FAR_FORWARD = Clause("9.2.2.2", "Least distance of the collision bulkhead from the bow", vouches=False)
NOT_TOO_FAR_AFT = Clause("9.2.2.2", "Greatest distance of the collision bulkhead from the bow", vouches=False)
NO_OPENINGS = Clause("9.2.2.6", "Openings in the collision bulkhead", vouches=False)
NO_FUEL_AHEAD = Clause("9.2.4.2", "Flammable liquid ahead of the collision bulkhead", vouches=False)

_MEASURED_WITHIN_M = 0.02
_IN_PLANE_M = 0.06
_RAMP_ABOVE_DECK_M = 2.3
_WIDEST_PIPE_MM = 350
_LEAST_TONNAGE = 400
_TONNAGE_PER_M3 = 0.26  # By the Tonnage Convention, of a hull near that limit; more in a larger one.

_STEM = Doubt(
    "The stem is not in the model. The perpendicular is taken up to 0.02 L0 from the end of the rule length, "
    "and the bulb as absent or long, whichever is stricter.",
    status="not_checked",
)
_NO_RAMP = Doubt("The plating over 2.3 m above the freeboard deck is no bow ramp, which may reach further (9.2.2.4).")
_TONNAGE = Doubt("The gross tonnage is 400 or more.", key="bulkheads.gross_tonnage", status="not_checked")
_FLAMMABLE = Doubt("The liquid cargo is flammable.", key="spaces.liquid", status="not_checked")
_OTHER_BURNS = Doubt("The liquid cargo burns, though it is no oil and is not said to flash below 43 degrees.")


@formula("lr", "m", "9.2.2.2", "credit for a bulb")
def bulb_credit(lb: float, L: float) -> float:
    return min(0.5 * lb, 0.015 * L, 3)


@formula("lc", "m", "9.2.2.2", "least distance from the forward perpendicular")
def least_distance(L: float, lr: float) -> float:
    return min(0.05 * L, 10) - lr


@formula("lc", "m", "9.2.2.2", "greatest distance from the forward perpendicular")
def greatest_distance(L: float, lr: float) -> float:
    return max(0.08 * L, 0.05 * L + 3) - lr


def check(hull: Hull, ledger: Ledger) -> None:
    if bulkhead := hull.once(subdivision_of).collision:
        ledger.judge(NOT_TOO_FAR_FORWARD, bulkhead.subject, partial(_foremost, hull, bulkhead))
        by_agreement = "PRS may agree to it if the freeboard deck stays dry with the fore peak flooded (9.2.2.5)."
        ledger.judge(NOT_TOO_FAR_AFT, bulkhead.subject, partial(_aftmost, hull, bulkhead), if_short=by_agreement)
        _check_openings(hull, ledger, bulkhead)
    _check_tanks_ahead(hull, ledger)


def _counted_plates(hull: Hull, bulkhead: Bulkhead) -> list[Plate]:
    """With its steps and recesses (9.2.2.3), and its extension up to the upper deck (9.2.3.3)."""
    deck = hull.arrangement.deck_at_side_z(bulkhead.x_m)
    return [plate for plate in bulkhead.plates if plate.bounds_m[0][2] < deck - 0.1] or bulkhead.plates


def _stem(hull: Hull, reading: Reading, ahead_is_stricter: bool) -> Stem:
    if stem := hull.once(stem_of):
        return stem
    L0, middle = hull.ship.L0, hull.ship.file.model.midship_x_m
    ahead, astern = Stem(middle + 0.52 * L0, 0.1 * L0), Stem(middle + 0.49 * L0, 0.0)
    return reading.pick(_STEM, ahead, astern) if ahead_is_stricter else reading.pick(_STEM, astern, ahead)


def _credit(stem: Stem, L: Value) -> Value:
    return bulb_credit(given("lb", stem.bulb_m, "m", "reach of the hull under water ahead of the perpendicular"), L)


def _foremost(hull: Hull, bulkhead: Bulkhead, reading: Reading) -> Comparison:
    stem, L = _stem(hull, reading, ahead_is_stricter=False), load_line_length(hull, reading)
    plates = _counted_plates(hull, bulkhead)
    x = max(plate.bounds_m[1][0] for plate in plates)
    if hull.ship.file.ship.type != "passenger":
        ramp_z = hull.once(subdivision_of).freeboard_deck_z(bulkhead.x_m) + _RAMP_ABOVE_DECK_M
        x = reading.pick(_NO_RAMP, x, max((_foremost_below(plate, ramp_z, bulkhead) for plate in plates), default=x))
    lc = given("lca", stem.perpendicular_x_m - x, "m", "from the perpendicular to the bulkhead's foremost part")
    return Comparison(least_distance(L, _credit(stem, L)), lc, allowance=_MEASURED_WITHIN_M)


def _foremost_below(plate: Plate, z: float, bulkhead: Bulkhead) -> float:
    """A plate that rises past the height is taken to lean forward evenly."""
    (aft, _, foot), (fore, _, head) = plate.bounds_m
    if foot >= z:
        return bulkhead.bounds[0][0]
    return fore if head <= z else aft + (fore - aft) * (z - foot) / (head - foot)


def _aftmost(hull: Hull, bulkhead: Bulkhead, reading: Reading) -> Comparison:
    stem, L = _stem(hull, reading, ahead_is_stricter=True), load_line_length(hull, reading, longer_is_stricter=False)
    x = min(plate.bounds_m[0][0] for plate in _counted_plates(hull, bulkhead))
    lc = given("lca", stem.perpendicular_x_m - x, "m", "from the perpendicular to the bulkhead's aftmost part")
    return Comparison(greatest_distance(L, _credit(stem, L)), lc, "most", _MEASURED_WITHIN_M)


def _pierces_step_or_floor(hull: Hull, bulkhead: Bulkhead, opening: Opening) -> bool:
    """The decks and walls of its steps, and the floor that it stands on, are parts of it."""
    host = hull.arrangement.plates.get(opening.hosts[0]) if opening.hosts else None
    if host is None or host.role == "transverse_bulkhead":
        return False
    if host.role == "floor":
        (aft, _, _), (fore, _, _) = min(bulkhead.plates, key=lambda plate: plate.bounds_m[0][2]).bounds_m
        return aft - _IN_PLANE_M <= opening.centroid_m[0] <= fore + _IN_PLANE_M
    return bulkhead.is_step(opening.centroid_m, axis=2 if abs(host.normal[2]) > abs(host.normal[1]) else 1)


def _check_openings(hull: Hull, ledger: Ledger, bulkhead: Bulkhead) -> None:
    deck = hull.once(subdivision_of).freeboard_deck_z(bulkhead.x_m)
    beside = (each for each in hull.structure.openings if _pierces_step_or_floor(hull, bulkhead, each))
    holes = [each for each in (*bulkhead.openings, *beside) if each.kind != "slot" and each.bounds_m[0][2] < deck]
    small = [hole for hole in holes if hole.length_mm <= _WIDEST_PIPE_MM]
    for hole in holes:
        if hole.length_mm > _WIDEST_PIPE_MM:
            subject = Subject(hole.id, hole.centroid_m, hull.arrangement.parts_around(hole))
            ledger.confirm(NO_OPENINGS, subject, False, "No door, manhole or duct is allowed under the freeboard deck.")
    if small:
        subject = Subject(small[0].id, small[0].centroid_m, hull.arrangement.parts_around(small[0]))
        note = f"Holes small enough for a pipe or a weld: {len(small)}. Each must be closed watertight."
        ledger.state(NO_OPENINGS, subject, "review", note)
    if not holes and bulkhead.tightness != "open":
        ledger.confirm(NO_OPENINGS, bulkhead.subject, True, "")


def _check_tanks_ahead(hull: Hull, ledger: Ledger) -> None:
    tonnage = hull.ship.file.bulkheads.gross_tonnage
    if tonnage is not None and tonnage < _LEAST_TONNAGE:
        return
    for tank in hull.contents.fillings:
        if tank.use.is_tank and _is_ahead(hull, tank, Reading()):
            fault = f"The tank {tank.entry.label} lies ahead of the collision bulkhead."
            ledger.confirm(NO_FUEL_AHEAD, tank.subject, partial(_may_lie_there, hull, tank), fault)


def _is_ahead(hull: Hull, tank: Filling, reading: Reading) -> bool:
    """Any of it, at any height."""
    division, (low, high) = hull.once(subdivision_of), max(tank.boxes, key=lambda box: box[1][0])
    x = max(high[0] - 0.3, (low[0] + high[0]) / 2)
    z = min((low[2] + high[2]) / 2, division.freeboard_deck_z(x))
    return division.in_fore_peak((x, (low[1] + high[1]) / 2, z), reading)


def _may_lie_there(hull: Hull, tank: Filling, reading: Reading) -> bool:
    use, ship = tank.use, hull.ship
    is_flammable = use.purpose == "fuel" or bool(use.low_flash_point) or use.liquid not in (None, "other")
    if not is_flammable and use.purpose == "liquid_cargo":
        is_flammable = reading.pick(_FLAMMABLE if use.liquid is None else _OTHER_BURNS, True, False)
    if not is_flammable or not _is_ahead(hull, tank, reading):
        return True
    tonnage = ship.file.bulkheads.gross_tonnage or _TONNAGE_PER_M3 * ship.delta * ship.L0 * ship.B * ship.H
    return tonnage < _LEAST_TONNAGE and reading.pick(_TONNAGE, False, True)
