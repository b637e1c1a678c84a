"""Thickness of the keel plate (6.3.2.3), the sheer strake (7.3.2) and the deck stringer (8.3.1.2)."""

from collections import defaultdict
from functools import partial
from math import copysign

from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.grades.graded_members import subject_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.sides.bridge_ends import BridgeEnd, bridge_ends
from hullcheck.checks.sea_going.sides.girths import SAME_WITHIN_MM, WIDEST_STRAKE_M
from hullcheck.checks.sea_going.sides.gunwales import rounded_gunwales
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, from_amidships, length_m, shared_length_m
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate

# A plate that is as thick as its neighbour would look fully used, so no pass colours it.
KEEL_THICKNESS = Clause("6.3.2.3", "Keel plate against the bottom beside it", vouches=False)
SHEER_THICKNESS = Clause("7.3.2.2", "Thickness of the sheer strake", vouches=False)
GUNWALE = Clause("7.3.2.4", "Radius of a rounded gunwale", shortfall="review", vouches=False)
SHEER_AT_BRIDGE = Clause("7.3.2.5", "Sheer strake at the end of a superstructure", vouches=False)
STRINGER_THICKNESS = Clause("8.3.1.2", "Deck stringer against the deck beside it", vouches=False)
STRINGER_AT_BRIDGE = Clause("8.3.1.2", "Deck stringer at the end of a superstructure", vouches=False)

_STRINGER_REACH_M = 3.0
_PAST_BUTT = 0.001  # Of the length.

_NO_INSERT = Doubt("A thicker plate along less than half of the seam counts, though it may be a local insert.")
_AS_BUILT = Doubt("The side and the deck need all the thickness that they have, as they may for the hull girder.")
_COLD_BENT = "This radius is allowed only if the plate is bent hot."

LocalResults = dict[str, list[Result]]


@formula("t", "mm", "7.3.2.2", "required thickness of the sheer strake amidships")
def sheer_thickness(t1: float, t2: float) -> float:
    return (t1 + max(t2, t1)) / 2


@formula("t_x", "mm", "7.3.2.3", "required thickness of the sheer strake between 0.25 and 0.4 L0 from amidships")
def tapered_thickness(t: float, t_side: float, x: float, L0: float) -> float:
    return t + (t_side - t) * (x / L0 - 0.25) / 0.15


@formula("R", "mm", "7.3.2.4", "least radius")
def least_radius(t: float) -> float:
    return 15 * t


@formula("t_end", "mm", "7.3.2.5", "required thickness at the end of the superstructure")
def sheer_at_bridge(t: float) -> float:
    return 1.3 * t


@formula("t_end", "mm", "8.3.1.2", "required thickness at the end of the superstructure")
def stringer_at_bridge(t: float) -> float:
    return 1.2 * t


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of plating, whose required thicknesses it reads."""
    strakes, local, ends = hull.once(NamedStrakes), _local_results(ledger), hull.once(bridge_ends)

    def judge(clause: Clause, plate: Plate, calculation: Calculation, others: list[Plate]) -> None:
        ledger.judge(clause, subject_of(plate), calculation, all(each.thickness_known for each in (plate, *others)))

    def is_upper(deck: Plate) -> bool:
        return bool(ends) and hull.arrangement.level(deck) == "upper"

    keel = {plate.id for plate in strakes.keel}
    for plate in strakes.keel:
        if beside := [each for each in strakes.alongside(plate) if each.id not in keel]:
            judge(KEEL_THICKNESS, plate, partial(_against, plate, beside), beside)
    for name, decks in strakes.sheer.items():
        plate = hull.arrangement.plates[name]
        end = next((each for each in ends if each.is_near(plate, each.height_m) and any(map(is_upper, decks))), None)
        if from_amidships(hull, plate) < 0.4:
            taper = _taper_ends(hull, plate)
            others = [p for each in taper or [plate] for p in (each, *strakes.below(each), *strakes.sheer[each.id])]
            calculation = partial(_sheer, hull, local, plate, taper, end)
            judge(SHEER_AT_BRIDGE if end else SHEER_THICKNESS, plate, calculation, others)
    for plate in (each for each in hull.fibre_plates[True] if each.id in strakes.stringers):
        beside = strakes.inboard(plate)
        if end := next((each for each in ends if each.is_near(plate, _STRINGER_REACH_M) and is_upper(plate)), None):
            judge(STRINGER_AT_BRIDGE, plate, partial(_stringer_at_bridge, local, plate, beside, end), beside)
        elif beside:
            judge(STRINGER_THICKNESS, plate, partial(_against, plate, beside), beside)
    for plate, radius_m in _bend_radii(hull, strakes).items():
        ledger.judge(GUNWALE, subject_of(plate), _gunwale(plate, radius_m), plate.thickness_known, _COLD_BENT)


def _local_results(ledger: Ledger) -> LocalResults:
    """The settled thickness checks of each plate."""
    found: LocalResults = defaultdict(list)
    for result in ledger.results:
        if result.clause.startswith(("13.2.", "13.4.2")) and result.unit == "mm" and result.status in ("pass", "fail"):
            found[result.plate or result.element].append(result)
    return found


def _thickest(plate: Plate, beside: list[Plate], reading: Reading) -> Value:
    lengthy = [each.thickness_mm for each in beside if shared_length_m(plate, each) >= 0.5 * length_m(plate)]
    thicknesses = [each.thickness_mm for each in beside]
    thickest = reading.pick(_NO_INSERT, max(thicknesses), max(lengthy, default=min(thicknesses)))
    return given("t", thickest, "mm", "thickest plate beside it")


def _against(plate: Plate, beside: list[Plate], reading: Reading) -> Comparison:
    built = given("ta", plate.thickness_mm, "mm", "thickness as built")
    return Comparison(_thickest(plate, beside, reading), built, allowance=SAME_WITHIN_MM)


def _needed(local: LocalResults, strake: Plate, plates: list[Plate], built: float, reading: Reading) -> float:
    """What plating needs lies between the thickness of its local checks and the one that it has."""
    foot = strake.bounds_m[1][2] - WIDEST_STRAKE_M
    near = (r for each in plates for r in local[each.id] if r.plate is None or r.point_m[2] > foot)
    least = max((result.required or 0.0 for result in near), default=0.0)
    return reading.pick(_AS_BUILT, max(least, built), least)


def _side_needs(hull: Hull, local: LocalResults, sheer: Plate, reading: Reading) -> Value:
    built = max(each.thickness_mm for each in hull.once(NamedStrakes).below(sheer) or [sheer])
    return given("t1", _needed(local, sheer, [sheer], built, reading), "mm", "thickness that the side needs")


def _deck_needs(hull: Hull, local: LocalResults, sheer: Plate, at_bridge: bool, reading: Reading) -> Value:
    strakes = hull.once(NamedStrakes)
    decks = strakes.sheer[sheer.id]
    # At a bridge's end the stringer is itself thickened, so the deck inboard of it shows what the deck needs.
    inboard = [each for stringer in decks for each in strakes.inboard(stringer) if at_bridge]
    built = max(each.thickness_mm for each in inboard or decks)
    return given("t2", _needed(local, sheer, decks, built, reading), "mm", "thickness that the strength deck needs")


def _in_strake(hull: Hull, plate: Plate, share: float) -> Plate:
    """The plate of the same sheer strake at this share of L0 from amidships; beyond the block, the nearest to it."""
    model = hull.ship.file.model
    x, y, _ = model.on_ship(plate.centroid_m)
    at = model.midship_x_m + copysign(share * hull.ship.L0, x)

    def distance(other: Plate) -> tuple[float, float]:
        (aft, _, _), (fore, _, top) = other.bounds_m
        return max(aft - at, at - fore, 0), abs(top - plate.bounds_m[1][2])

    strake = map(hull.arrangement.plates.__getitem__, hull.once(NamedStrakes).sheer)
    return min((each for each in strake if model.on_ship(each.centroid_m)[1] * y >= 0), key=distance)


def _taper_ends(hull: Hull, plate: Plate) -> list[Plate]:
    """The plates between which its thickness tapers (7.3.2.3). None within 0.25 L0 of amidships."""
    shares = (0.25 - _PAST_BUTT, 0.4 + _PAST_BUTT) if from_amidships(hull, plate) > 0.25 else ()
    return [_in_strake(hull, plate, share) for share in shares]


def _sheer(
    hull: Hull, local: LocalResults, plate: Plate, taper: list[Plate], end: BridgeEnd | None, reading: Reading
) -> Comparison:
    L0, middle = hull.ship.L0, taper[0] if taper else plate
    at_bridge = any(each.is_near(middle, max(each.height_m, _STRINGER_REACH_M)) for each in hull.once(bridge_ends))
    t = sheer_thickness(_side_needs(hull, local, middle, reading), _deck_needs(hull, local, middle, at_bridge, reading))
    if taper:
        t_side = _side_needs(hull, local, taper[1], reading)
        x = given("x", from_amidships(hull, plate) * L0, "m", "from amidships to the plate's nearest end")
        t = tapered_thickness(t, min(t_side, t), x, L0)
    return thick_enough(sheer_at_bridge(t) if end and end.binds(reading) else t, plate.thickness_mm)


def _stringer_at_bridge(
    local: LocalResults, plate: Plate, beside: list[Plate], end: BridgeEnd, reading: Reading
) -> Comparison:
    deck = _thickest(plate, beside, reading) if beside else plate.thickness_mm
    t = given("t", _needed(local, plate, [plate], deck, reading), "mm", "thickness that the strength deck needs")
    raised = thick_enough(stringer_at_bridge(t) if end.binds(reading) else t, plate.thickness_mm)
    if not beside:
        return raised
    return max(raised, _against(plate, beside, reading), key=lambda comparison: comparison.severity)


def _bend_radii(hull: Hull, strakes: NamedStrakes) -> dict[Plate, float]:
    """The tightest bend of each plate that turns the side into the strength deck."""
    found: dict[Plate, float] = {}
    for panel, radius_m in hull.once(rounded_gunwales):
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            if plate.curved and (plate.id in strakes.sheer or plate.id in strakes.stringers):
                found[plate] = min(radius_m, found.get(plate, radius_m))
    return found


def _gunwale(plate: Plate, radius_m: float) -> Comparison:
    required = least_radius(given("t", plate.thickness_mm, "mm", "thickness as built"))
    return Comparison(required, given("Ra", 1000 * radius_m, "mm", "radius as built"))
