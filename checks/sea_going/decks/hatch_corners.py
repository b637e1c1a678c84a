"""Breadth of hatches (8.5.1.1), and shape of their corners (8.5.2)."""

from functools import partial

from hullcheck.checks.sea_going.decks.hatchways import hatchways_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Opening, Plate

WIDE = Clause("8.5.1.1", "Breadth of a hatch", shortfall="review", vouches=False)
AMIDSHIPS = Clause("8.5.2.1", "Hatch corner radius")
ELLIPTICAL = Clause("8.5.2.1", "Breadth of an elliptical hatch corner")
ELSEWHERE = Clause("8.5.2.2", "Hatch corner radius")
LOW_DECK = Clause("8.5.2.3", "Hatch corner radius")

_MEASURED_WITHIN_M = 0.01
_FITTED_WITHIN_MM = 1.0
_CASE_BY_CASE = "PRS considers wide, twin and triple hatches case by case."

_NEXT_HATCH = Doubt(
    "The next hatch is not in the model, and is taken to be at least a hatch breadth away.",
    key="hatches.cross_deck_length_m",
    status="not_checked",
)
_ELLIPSE_RATIO = Doubt("Formula 8.5.2.1-2 is read with a/b, as formula -1 has it; the text prints a/B1.")
_SPECIAL_CORNER = Doubt("A corner that is not one circular arc is held to its tightest radius; PRS may accept less.")


@formula("b", "m", "8.5.1.1", "greatest breadth of a hatch")
def greatest_breadth(B1: float) -> float:
    return 0.6 * B1


@formula("R", "mm", "8.5.2.1-1", "least corner radius")
def corner_radius(a: float, b: float, B1: float) -> float:
    return 0.03 * (1.5 + min(a / b, 1)) * min(max(B1 - b, 7.5), 15) * 1000


@formula("dy", "mm", "8.5.2.1-2", "least breadth of the ellipse")
def ellipse_breadth(a: float, divisor: float, b: float, B1: float) -> float:
    return 0.025 * (1.5 + min(a / divisor, 1)) * min(max(B1 - b, 7.5), 15) * 1000


@formula("R", "mm", "8.5.2.2", "least corner radius away from amidships or on the second deck")
def reduced_radius(R: float) -> float:
    return max(0.5 * R, 200)


def check(hull: Hull, ledger: Ledger) -> None:
    cargo = {each.opening.id for each in hull.once(hatchways_of) if each.use is None}
    for hatch in hull.arrangement.hatches:
        deck = hull.arrangement.plates[hatch.hosts[0]]
        subject = Subject(hatch.id, hatch.centroid_m, hull.arrangement.parts_around(hatch))
        if hatch.id in cargo:
            if sum(each.id in cargo for each in hull.arrangement.hatches_abreast(hatch)) > 1:
                ledger.state(WIDE, subject, "review", _CASE_BY_CASE)
            else:
                ledger.judge(WIDE, subject, _against_ship(hull, hatch), if_short=_CASE_BY_CASE)
        clause = clause_for(hull, hatch, deck)
        if clause is AMIDSHIPS and hatch.corner_shape == "elliptical":
            ledger.judge(ELLIPTICAL, subject, partial(_elliptical, hull, hatch, deck))
        else:
            ledger.judge(clause, subject, partial(_circular, hull, hatch, deck))


def clause_for(hull: Hull, hatch: Opening, deck: Plate) -> Clause:
    ship, strength = hull.ship, hull.is_strength_deck(deck)
    second = hull.arrangement.level(deck) == "lower" and ship.file.model.on_ship(hatch.centroid_m)[2] > 0.7 * ship.H
    if (strength and ship.L0 <= 40) or not (strength or second):
        return LOW_DECK
    return AMIDSHIPS if strength and any(hull.is_within(corner[0], 0.3) for corner in hatch.bounds_m) else ELSEWHERE


def full_radius(hull: Hull, hatch: Opening, deck: Plate, reading: Reading) -> Value:
    return corner_radius(*_dimensions(hull, hatch, deck, reading))


def required_radius(hull: Hull, hatch: Opening, deck: Plate, reading: Reading) -> Value:
    clause = clause_for(hull, hatch, deck)
    if clause is LOW_DECK:
        return given("R", 150, "mm", "least corner radius", "8.5.2.3")
    R = full_radius(hull, hatch, deck, reading)
    return R if clause is AMIDSHIPS else reduced_radius(R)


def _against_ship(hull: Hull, hatch: Opening) -> Comparison:
    """At the end of the hatch where the ship is narrower."""
    (aft, starboard, z), (fore, port, _) = hatch.bounds_m
    sides = [plate.bounds_m for plate in hull.structure.plates if plate.role == "side"]
    breadths = [
        2 * half
        for x in (aft, fore)
        if any(low[0] <= x <= high[0] and high[2] > z - 1 for low, high in sides)
        and (half := form_of(hull).greatest_half_breadth(x))
    ]
    B1 = given("B1", min([hull.ship.B, *breadths]), "m", "breadth of the ship at the hatch")
    b = given("b", port - starboard, "m", "breadth of the hatch")
    return Comparison(greatest_breadth(B1), b, "most", _MEASURED_WITHIN_M)


def _dimensions(hull: Hull, hatch: Opening, deck: Plate, reading: Reading) -> tuple[Value, Value, Value]:
    """a, b and B1."""
    (aft, starboard, z), (fore, port, _) = hatch.bounds_m
    # A small hatch in the strip between two large ones does not shorten it.
    in_line = [
        other.bounds_m
        for other in hull.arrangement.hatches
        if abs(other.bounds_m[0][2] - z) < 1.0
        and min(other.bounds_m[1][1], port) - max(other.bounds_m[0][1], starboard) >= (port - starboard) / 2
    ]
    model_aft, model_fore = (corner[0] for corner in hull.arrangement.extent)
    stated = hull.ship.file.hatches.cross_deck_length_m
    strips = []
    for gaps, to_model_end, model_end in (
        ([aft - high[0] for _, high in in_line if high[0] < aft], aft - model_aft, model_aft),
        ([low[0] - fore for low, _ in in_line if low[0] > fore], model_fore - fore, model_fore),
    ):
        far = port - starboard
        if gaps or not hull.is_within(model_end, 0.45):
            strips.append(min(gaps, default=far))
        else:
            strips.append(
                max(stated, to_model_end) if stated else reading.pick(_NEXT_HATCH, far, min(to_model_end, far))
            )
    centreline = hull.ship.file.model.centreline_y_m
    abreast = [
        plate
        for plate in hull.arrangement.platings[deck.plating]
        if plate.bounds_m[0][0] < fore and plate.bounds_m[1][0] > aft
    ]
    breadth = 2 * max(abs(corner[1] - centreline) for plate in abreast for corner in plate.bounds_m)
    # A block may hold only the middle of the deck.
    has_side = any(plate.role == "side" for plate in hull.structure.plates)
    return (
        given("a", max(strips), "m", "length of deck to the next hatch"),
        given("b", port - starboard, "m", "breadth of the hatch"),
        given("B1", min(breadth, hull.ship.B) if has_side else hull.ship.B, "m", "breadth of the ship at the hatch"),
    )


def _circular(hull: Hull, hatch: Opening, deck: Plate, reading: Reading) -> Comparison:
    required: float = required_radius(hull, hatch, deck, reading)
    if hatch.corner_shape != "circular" and hatch.corner_radius_mm:
        required = reading.pick(_SPECIAL_CORNER, required, 0.0)
    built = given("Ra", hatch.corner_radius_mm, "mm", "radius of the tightest corner")
    return Comparison(required, built, allowance=_FITTED_WITHIN_MM)


def _elliptical(hull: Hull, hatch: Opening, deck: Plate, reading: Reading) -> Comparison:
    a, b, B1 = _dimensions(hull, hatch, deck, reading)
    required = ellipse_breadth(a, reading.pick(_ELLIPSE_RATIO, b, B1), b, B1)
    return Comparison(required, given("dya", hatch.corner_breadth_mm, "mm", "breadth of the corner"))
