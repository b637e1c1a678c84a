"""The keel plate (6.3.2), the sheer strake (7.3.2) and the deck stringer (8.3.1)."""

from collections import defaultdict
from dataclasses import replace
from functools import partial
from math import hypot

from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.grades.steel_grades import NUMBER, Grades
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, from_amidships, length_m, shared_length_m
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate

KEEL_THICKNESS = Clause("6.3.2.3", "Keel plate against the bottom beside it")
KEEL_WIDTH = Clause("6.3.2.4", "Width of the keel plate")
SHEER_WIDTH = Clause("7.3.2.1", "Width of the sheer strake")
SHEER_THICKNESS = Clause("7.3.2.2", "Thickness of the sheer strake")
GUNWALE = Clause("7.3.2.4", "Radius of a rounded gunwale")
STRINGER_THICKNESS = Clause("8.3.1.2", "Deck stringer against the deck beside it")
STRINGER_WIDTH = Clause("8.3.1.3", "Width of a deck strake of grade B, D or E")
SPECIAL_WIDTH = Clause(NUMBER, "Width of a strake of group III")

_SAME_WITHIN_MM = 0.05
_WIDTH_WITHIN_MM = 5.0
_WIDEST_STRAKE_M = 1.8
_LEAST_GUNWALE_DEG = 45
_ON_CENTRELINE_M = 0.05

_REAL_SEAM = Doubt("The plate's edges are seams, though the plating goes on as thick, or the plate is no rectangle.")
_NO_INSERT = Doubt("A thicker plate along less than half of the seam counts, though it may be a local insert.")
_AS_BUILT = Doubt("The side and the deck need all the thickness that they have, as they may for the hull girder.")
_WHOLE_KEEL = Doubt("The keel plate ends on the centreline, and has no other half beyond the model.")
_HAS_ROOM = Doubt("The ship's geometry leaves room for a strake of the full width.")
_COLD_BENT = Doubt("The gunwale is bent cold.")


@formula("b", "mm", "2.2.1.3, 6.3.2.4, 7.3.2.1, 8.3.1.3", "least width of the strake")
def least_width(L0: float) -> float:
    return min(800 + 5 * L0, 1800)


@formula("share", "", "7.3.2.3", "share of the sheer strake's increase that is kept towards the ends")
def kept_share(x: float, L0: float) -> float:
    return min(max((0.4 - abs(x) / L0) / 0.15, 0), 1)


@formula("t", "mm", "7.3.2.2", "required thickness of the sheer strake")
def sheer_thickness(t1: float, t2: float, share: float) -> float:
    return t1 + share * ((t1 + max(t2, t1)) / 2 - t1)


@formula("R", "mm", "7.3.2.4", "least radius")
def least_radius(t: float) -> float:
    return 15 * t


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of plating, whose required thicknesses it reads."""
    strakes, plates = hull.once(NamedStrakes), hull.arrangement.plates
    grades, local = hull.once(Grades), _local_results(ledger)

    def judge(clause: Clause, plate: Plate, calculation: Calculation, measured: list[Plate]) -> None:
        # Only a shortfall colours the plate: one as thick as its neighbour would look fully used.
        known = all(each.thickness_known for each in measured)
        parts = () if known and calculation(Reading()).is_met else plate.part_ids
        ledger.judge(clause, Subject(plate.id, plate.centroid_m, parts), calculation, known)

    keel = {plate.id for plate in strakes.keel}
    for plate in strakes.keel:
        halves = [plate, *(each for each in strakes.alongside(plate) if each.id in keel)][:2]
        if beside := [each for each in strakes.alongside(plate) if each.id not in keel]:
            judge(KEEL_THICKNESS, plate, partial(_against, plate, beside), [plate, *beside])
            judge(KEEL_WIDTH, plate, partial(_keel_width, hull, strakes, halves), [])
    for name, decks in strakes.sheer.items():
        plate = plates[name]
        below = strakes.below(plate)
        if below:
            judge(SHEER_WIDTH, plate, partial(_width, hull, strakes, [plate]), [])
        if from_amidships(hull, plate) < 0.4:
            calculation = partial(_sheer, hull, local, plate, below or [plate], decks)
            judge(SHEER_THICKNESS, plate, calculation, [plate, *below, *decks])
    for plate in hull.fibre_plates[True]:
        is_stringer = plate.id in strakes.stringers
        if is_stringer and (beside := strakes.inboard(plate)):
            judge(STRINGER_THICKNESS, plate, partial(_against, plate, beside), [plate, *beside])
        is_named = is_stringer or plate.id in strakes.over_bulkheads
        if not (is_named and strakes.alongside(plate)):
            continue
        if grades.needs_more_than_a(plate, Reading()):
            judge(STRINGER_WIDTH, plate, partial(_deck_width, hull, strakes, grades, plate), [plate])
        elif is_stringer and from_amidships(hull, plate) < 0.2:
            judge(SPECIAL_WIDTH, plate, partial(_special_width, hull, strakes, plate), [])
    for plate, radius_m in _gunwales(hull, strakes).items():
        judge(GUNWALE, plate, partial(_gunwale, plate, radius_m), [plate])


def _local_results(ledger: Ledger) -> dict[str, list[Result]]:
    """The settled thickness checks of each plate."""
    found: dict[str, list[Result]] = defaultdict(list)
    for result in ledger.results:
        if result.clause.startswith(("13.2.", "13.4.2")) and result.unit == "mm" and result.status in ("pass", "fail"):
            found[result.plate or result.element].append(result)
    return found


def _against(plate: Plate, beside: list[Plate], reading: Reading) -> Comparison:
    lengthy = [each.thickness_mm for each in beside if shared_length_m(plate, each) >= 0.5 * length_m(plate)]
    thicknesses = [each.thickness_mm for each in beside]
    thickest = reading.pick(_NO_INSERT, max(thicknesses), max(lengthy, default=min(thicknesses)))
    return Comparison(
        given("t", thickest, "mm", "thickest plate beside it"),
        given("ta", plate.thickness_mm, "mm", "thickness as built"),
        allowance=_SAME_WITHIN_MM,
    )


def _width(hull: Hull, strakes: NamedStrakes, pieces: list[Plate], reading: Reading) -> Comparison:
    """A modeller may split a strake anywhere: only a change of thickness proves a seam."""
    required = least_width(hull.ship.L0)
    mean = 1000 * sum(plate.area_m2 / length_m(plate) for plate in pieces)
    if mean + _WIDTH_WITHIN_MM < required:
        mean = reading.pick(_REAL_SEAM, mean, max(mean, 1000 * _widest_m(strakes, pieces)))
    return Comparison(required, given("ba", mean, "mm", "mean width as built"), allowance=_WIDTH_WITHIN_MM)


def _widest_m(strakes: NamedStrakes, pieces: list[Plate]) -> float:
    """Across the band of plates that are as thick as these, followed until it is wide enough for any ship."""
    band, seen, width = list(pieces), {plate.id for plate in pieces}, 0.0
    low, high = list(pieces[0].bounds_m[0]), list(pieces[0].bounds_m[1])
    for plate in band:
        low, high = list(map(min, low, plate.bounds_m[0])), list(map(max, high, plate.bounds_m[1]))
        if (width := hypot(high[1] - low[1], high[2] - low[2])) > _WIDEST_STRAKE_M:
            break
        for other in strakes.alongside(plate):
            is_as_thick = abs(other.thickness_mm - pieces[0].thickness_mm) <= _SAME_WITHIN_MM
            if other.id not in seen and (is_as_thick or not (other.thickness_known and plate.thickness_known)):
                seen.add(other.id)
                band.append(other)
    return width


def _keel_width(hull: Hull, strakes: NamedStrakes, halves: list[Plate], reading: Reading) -> Comparison:
    width, centre = _width(hull, strakes, halves, reading), hull.ship.file.model.centreline_y_m
    is_half = len(halves) == 1 and any(abs(y - centre) < _ON_CENTRELINE_M for _, y, _ in halves[0].bounds_m)
    if is_half and reading.pick(_WHOLE_KEEL, False, True):
        return replace(width, offered=2 * width.offered)
    return width


def _special_width(hull: Hull, strakes: NamedStrakes, plate: Plate, reading: Reading) -> Comparison:
    """The footnote of table 2.2.1.3-1, which holds whatever the grade."""
    width = _width(hull, strakes, [plate], reading)
    return replace(width, required=reading.pick(_HAS_ROOM, width.required, 0.0))


def _deck_width(hull: Hull, strakes: NamedStrakes, grades: Grades, plate: Plate, reading: Reading) -> Comparison:
    width = _width(hull, strakes, [plate], reading)
    return width if grades.needs_more_than_a(plate, reading) else Comparison(0.0, width.offered)


def _sheer(
    hull: Hull, local: dict[str, list[Result]], plate: Plate, sides: list[Plate], decks: list[Plate], reading: Reading
) -> Comparison:
    """The thickness that a plate needs lies between that of its local checks and the one that it has."""

    def needed(plates: list[Plate], built: list[Plate]) -> float:
        foot = plate.bounds_m[1][2] - _WIDEST_STRAKE_M
        near = (r for each in plates for r in local[each.id] if r.plate is None or r.point_m[2] > foot)
        least = max((result.required or 0.0 for result in near), default=0.0)
        return reading.pick(_AS_BUILT, max(least, *(each.thickness_mm for each in built)), least)

    L0 = hull.ship.L0
    x = given("x", from_amidships(hull, plate) * L0, "m", "from amidships to the plate's nearest end")
    t1 = given("t1", needed([plate], sides), "mm", "thickness that the side needs")
    t2 = given("t2", needed(decks, decks), "mm", "thickness that the strength deck needs")
    return thick_enough(sheer_thickness(t1, t2, kept_share(x, L0)), plate.thickness_mm)


def _gunwales(hull: Hull, strakes: NamedStrakes) -> dict[Plate, float]:
    """The tightest bend of each plate that turns the side into the strength deck."""
    found: dict[Plate, float] = {}
    for panel in hull.structure.panels:
        bend, (low, high) = panel.curvature, panel.bounds_m
        if not bend or bend.angle_deg < _LEAST_GUNWALE_DEG or high[2] < hull.arrangement.deck_z_m - 0.1:
            continue
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            is_named = plate.id in strakes.sheer or plate.id in strakes.stringers
            if is_named and plate.curved and high[0] - low[0] > 0.9 * bend.length_m:
                found[plate] = min(bend.radius_m, found.get(plate, bend.radius_m))
    return found


def _gunwale(plate: Plate, radius_m: float, reading: Reading) -> Comparison:
    required: float = least_radius(given("t", plate.thickness_mm, "mm", "thickness as built"))
    return Comparison(reading.pick(_COLD_BENT, required, 0.0), given("Ra", 1000 * radius_m, "mm", "radius as built"))
