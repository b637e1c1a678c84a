"""Steel and thickness of hatch coamings (8.6.1.2, 8.6.3.3), and their strength against liquid (8.6.3.2)."""

from collections import defaultdict
from dataclasses import replace
from functools import partial
from math import dist, sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.decks.coaming_ends import line_under
from hullcheck.checks.sea_going.decks.coaming_stiffening import STAYS
from hullcheck.checks.sea_going.decks.coamings import Coaming, coamings_of
from hullcheck.checks.sea_going.decks.hatchways import COAMING_REACH_M, Hatchway, coaming_plates, hatchways_of
from hullcheck.checks.sea_going.decks.under_deck import reach
from hullcheck.checks.sea_going.decks.upstands import upstands_of
from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Case, Site
from hullcheck.checks.sea_going.local.minimum_thickness import minimum_thickness
from hullcheck.checks.sea_going.local.plate_stress import allowable_plate_stress
from hullcheck.checks.sea_going.local.plating import aspect_factor, load_point, plate_thickness
from hullcheck.checks.sea_going.local.stiffener_stress import allowable_stiffener_stress, moment_factor
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, required_modulus, span_and_spacing
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Panel, Plate, Point, Profile, Span

STEEL = Clause("8.6.1.2", "Steel of a side coaming", vouches=False)
TANK_PLATING = Clause("8.6.3.2", "Coaming plating against liquid")
TANK_STIFFENER = Clause("8.6.3.2", "Coaming stiffener against liquid")
THICKNESS = Clause("8.6.3.3", "Minimum thickness, hatch coaming")

_GOES_ON_M = 1.5  # A coaming or a girder that passes both hatch ends by this much is continuous.
_LOWEST_COAMING_M = 0.15
_THINNEST = given("t", 11, "mm", "minimum thickness", "8.6.3.3")
_AS_SECTION = "This coaming is read as a section on the deck. Model its plate and its flange as separate parts."
_SAME_GRADE = Doubt("The coaming needs the deck's grade as well as its strength.")


@formula("s", "m", "8.6.3.2", "clamped width that is bent as much as a strip with one edge free")
def overhang_width(h: float) -> float:
    return sqrt(6) * h


def check(hull: Hull, ledger: Ledger) -> None:
    if hull.ship.L0 > 60:
        _check_thickness(hull, ledger)
    _check_sections(hull, ledger)
    for coaming in hull.once(coamings_of):
        if coaming.axis == 0 and _is_continuous(hull, coaming):
            decks = _decks_under(coaming)
            for plate in coaming.plates:
                subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
                ledger.judge(
                    STEEL, subject, partial(_steel, hull, plate, decks), if_short="It is not of the deck's steel."
                )
    for tank in (filling for filling in hull.contents.fillings if filling.use.is_tank):
        over = {low for low, _ in hull.contents.hatches_of(tank)}
        _check_against_liquid(
            hull, ledger, tank, [c for c in hull.once(coamings_of) if c.hatchway.opening.bounds_m[0] in over]
        )


def _check_thickness(hull: Hull, ledger: Ledger) -> None:
    served: dict[str, list[Hatchway]] = defaultdict(list)
    for hatchway in hull.once(hatchways_of):
        for plate in hatchway.coamings:
            served[plate.id].append(hatchway)
    for plate in hull.once(coaming_plates).values():
        cargo = [each for each in served[plate.id] if each.use is None]
        if cargo or not served[plate.id]:
            comparison = thick_enough(_THINNEST, plate.thickness_mm)
            surest = max(cargo, key=lambda each: each.is_surely_cargo, default=None)
            calculation = partial(surest.if_cargo, comparison) if surest else comparison
            ledger.judge(
                THICKNESS, Subject(plate.id, plate.centroid_m, plate.part_ids), calculation, plate.thickness_known
            )


def _check_sections(hull: Hull, ledger: Ledger) -> None:
    """Of a coaming that is not read as plating, only the thickness can be checked."""
    hatches = [each.opening.bounds_m for each in hull.once(hatchways_of) if each.is_surely_cargo and not each.use]
    for upstand in hull.once(upstands_of) if hatches else ():
        low, high = upstand.bounds
        is_at_hatch = any(
            all(start[a] - COAMING_REACH_M < high[a] and low[a] < end[a] + COAMING_REACH_M for a in range(3))
            and any(min(high[a], end[a]) - max(low[a], start[a]) > 1 for a in (0, 1))
            for start, end in hatches
        )
        if is_at_hatch and upstand.height_m > _LOWEST_COAMING_M:
            ledger.state(STAYS, upstand.subject, "not_checked", _AS_SECTION)
            if hull.ship.L0 > 60:
                comparison = thick_enough(_THINNEST, upstand.thickness_mm)
                ledger.judge(THICKNESS, upstand.subject, comparison, upstand.thickness_known)


def _is_continuous(hull: Hull, coaming: Coaming) -> bool:
    """Itself, or by a girder under the deck. What reaches the end of a block is taken to go on."""
    girders = [web for web in line_under(hull, coaming) if web.is_primary]
    own, deck = (hull.arrangement.extents[plate.plating] for plate in (coaming.plates[0], coaming.hatchway.deck))
    return all(
        max(reach(girders, hatch[0], way), way * (own[way > 0][0] - hatch[0]))
        >= min(_GOES_ON_M, way * (deck[way > 0][0] - hatch[0]) - 0.1)
        for way, hatch in zip((-1, 1), coaming.hatchway.opening.bounds_m, strict=True)
    )


def _decks_under(coaming: Coaming) -> list[Plate]:
    """But for short plates, such as corner inserts."""
    lengths: dict[Plate, float] = defaultdict(float)
    for line, deck in coaming.on_deck:
        lengths[deck] += dist(*line)
    longest = max(lengths.values(), default=0.0)
    return [deck for deck, length in lengths.items() if length >= longest / 2] or [coaming.hatchway.deck]


def _toughness(hull: Hull, plate: Plate, reading: Reading) -> int:
    return min(TOUGHNESS.get(grade[:2], 0) * (grade[:2] != "AH") for grade in hull.grades(plate, reading))


def _steel(hull: Hull, plate: Plate, decks: list[Plate], reading: Reading) -> Comparison:
    deck = max(decks, key=lambda each: hull.yield_stress(each, reading))
    required = given("Re", hull.yield_stress(deck, reading), "MPa", "yield stress of the deck", "8.6.1.2")
    comparison = Comparison(
        required, given("Rea", hull.yield_stress(plate, reading), "MPa", "yield stress of the coaming")
    )
    own, decks_toughness = _toughness(hull, plate, reading), min(_toughness(hull, each, reading) for each in decks)
    if comparison.is_met and own < decks_toughness and reading.pick(_SAME_GRADE, True, False):
        meaning = "grade of the {}: A = 0, B = 1, D = 2, E = 3, F = 4"
        return Comparison(
            given("G", decks_toughness, "", meaning.format("deck")), given("Ga", own, "", meaning.format("coaming"))
        )
    return comparison


def _check_against_liquid(hull: Hull, ledger: Ledger, tank: Filling, coamings: list[Coaming]) -> None:
    """Above the deck, where the traced space of the hold does not reach."""
    by_plate = {plate.id: coaming for coaming in coamings for plate in coaming.plates}

    def site_of(name: str, plate_id: str, middle: Point, bounds: Bounds) -> Site | None:
        """On the coaming as if it were a bulkhead."""
        coaming = by_plate.get(plate_id)
        if not coaming or middle[2] < coaming.hatchway.opening.bounds_m[0][2]:
            return None
        plate = hull.arrangement.plates[plate_id]
        if tank in hull.contents.sides(name, plate, middle, Reading()):
            return None  # It is loaded as any other boundary of the tank.
        bulkhead = replace(plate, role="transverse_bulkhead" if abs(plate.normal[0]) > 0.9 else "longitudinal_bulkhead")
        return Site(name, bulkhead, middle, bounds, open_to_sky=False)

    for panel in hull.structure.panels if coamings else ():
        for piece in panel.pieces:
            if site := site_of(panel.id, piece.plate, panel.centroid_m, panel.bounds_m):
                site = replace(site, middle=load_point(panel, piece))
                subject = Subject(panel.id, panel.centroid_m, site.plate.part_ids, site.plate.id)
                ledger.judge(
                    TANK_PLATING, subject, partial(_plating, hull, tank, panel, site), site.plate.thickness_known
                )
    for stiffener, span in hull.arrangement.spans.values() if coamings else ():
        if site := site_of(span.id, span.plate, span.midpoint_m, bounds_of(span.ends_m)):
            calculation = partial(_stiffener, hull, tank, by_plate[span.plate], stiffener.profile, span, site)
            known = site.plate.thickness_known and stiffener.profile.thickness_known
            ledger.judge(TANK_STIFFENER, Subject(span.id, span.midpoint_m, span.part_ids), calculation, known)


def _pressures(hull: Hull, tank: Filling, site: Site, reading: Reading) -> list[tuple[Case, Value]]:
    tanks = hull.loads.tanks
    upright, rolling = tanks.full(tank, site.middle, reading)
    along, across = (tanks.sloshing(tank, site.bounds, axis, reading) for axis in (0, 1))
    cases: list[tuple[Case, Value | None]] = [
        ("service", upright),
        ("service", along),
        ("rolling", rolling),
        ("rolling", across),
    ]
    return [(case, p) for case, p in cases if p is not None]


def _corrosion(hull: Hull, tank: Filling, site: Site, reading: Reading) -> Value:
    return hull.corrosion.of_plating(site.plate, (tank, None), site.bounds[1][2], reading)


def _plating(hull: Hull, tank: Filling, panel: Panel, site: Site, reading: Reading) -> Comparison:
    s, length = given("s", panel.short_m, "m", "short side of the panel"), panel.long_m
    if panel.free_edge:
        s = overhang_width(given("h", site.bounds[1][2] - site.bounds[0][2], "m", "height of a panel with a free edge"))
        if panel.supported_width_m and panel.supported_width_m < s:
            s = given("s", panel.supported_width_m, "m", "between the two supported edges")
        length = 1e3
    ka = aspect_factor(s, given("length", length, "m", "long side of the panel"))
    at, tk, plate = hull.ship.place(site.middle), _corrosion(hull, tank, site, reading), site.plate
    lengthwise = panel.long_orientation == "longitudinal"
    required = [
        plate_thickness(ka, s, p, allowable_plate_stress(hull, plate, at, lengthwise, case, reading), tk)
        for case, p in _pressures(hull, tank, site, reading)
    ]
    t0, k1 = given("t0", 5.0, "mm", "base thickness", "13.2.5.1"), given("k1", 0.02, "", "length factor", "13.2.5.1")
    least = minimum_thickness(t0, k1, hull.ship.L0, hull.k(plate, reading), tk)
    return thick_enough(max(least, *required), plate.thickness_mm)


def _stiffener(
    hull: Hull, tank: Filling, coaming: Coaming, profile: Profile, span: Span, site: Site, reading: Reading
) -> Comparison:
    if span.orientation != "vertical":
        # Stays divide no span in the model, but here they are the only supports.
        stays = [each for each in coaming.stays if each.top_z > span.midpoint_m[2] - 0.05]
        length = min(span.length_m, max(end - start for start, end in coaming.gaps(stays)))
        span = replace(span, length_m=length, clear_length_m=min(span.clear_length_m, length))
    (length, s), at = span_and_spacing(span, reading), hull.ship.place(span.midpoint_m)
    required = max(
        required_modulus(
            length,
            s,
            p,
            moment_factor(span, case, reading),
            allowable_stiffener_stress(hull, site.plate, span, at, case, reading),
        )
        for case, p in _pressures(hull, tank, site, reading)
    )
    net = replace(span, plate_thickness_mm=max(span.plate_thickness_mm - _corrosion(hull, tank, site, reading), 0.1))
    return modulus_against(hull, profile, net, site, required, reading)
