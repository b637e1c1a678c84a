"""Thickness of the sides and the longitudinal bulkheads for the hull girder's shear (15.11)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from math import cbrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import shear_forces
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.hull_sections import HullSection, SectionElement
from hullcheck.structure.members import SHELL, Plate

SIDE = Clause("15.11.1", "Side thickness for hull shear")
SHARED = Clause("15.11.2", "Hull shear shared with longitudinal bulkheads")
SUM = Clause("15.11.4", "Sum of the thicknesses of sides and longitudinal bulkheads")
BULKHEAD = Clause("15.11.4", "Longitudinal bulkhead thickness at half depth")

_DOUBLE_SIDE = 0.2  # Of the breadth: a bulkhead further inboard is no inner side.
_HIGHEST_FOOT = 0.3  # Of the depth: a bulkhead may stand on the double bottom.
_UNDER_DECK_M = 0.3
_SEAM_M = 0.01

_SIDE_ALONE = Doubt("Bulkheads and girders that do not run from the bottom to the deck take none of the shear.")
_AS_BUILT = Doubt("Sn/In is that of the section as built; 15.11.1 also allows 1/(90 H).")
_AT_AXIS = Doubt("The shear flow is that at the neutral axis: the model holds no whole cross-section here.")


@dataclass(frozen=True, slots=True)
class Strake:
    """A plate of the side, at the height where its shear flow is greatest."""

    plate: Plate
    inner_side: tuple[Plate, ...]
    others: tuple[Plate, ...]
    """What else the same height cuts in its half of the ship."""
    flow: Value | None
    """Sn/In, if the section is whole."""
    near_axis: bool = True


@formula("tau", "MPa", "15.11.1", "allowable shear stress")
def allowable_shear(k: float) -> float:
    return 110 * k


@formula("Sn_In", "1/cm", "15.11.1", "shear flow for a unit force")
def unit_flow(Sn: float, In: float) -> float:
    return Sn / In


@formula("Sn_In", "1/cm", "15.11.1", "shear flow for a unit force, at the neutral axis")
def usual_unit_flow(H: float) -> float:
    return 1 / (90 * H)


@formula("t", "mm", "15.11.1", "required thickness of one side")
def side_thickness(Qs: float, Qw: float, tau: float, Sn_In: float) -> float:
    return 0.5 * (Qs + Qw) / tau * Sn_In * 100


@formula("t", "mm", "15.11.4-1", "least sum of the thicknesses")
def least_sum(c: float, L0: float, B: float, k: float, n: float, tk: float) -> float:
    return c * cbrt(L0 * B) / k * (0.8 + 0.1 * n) + tk


@formula("t", "mm", "15.11.4-2", "least thickness of a longitudinal bulkhead")
def least_bulkhead(L0: float, B: float, k: float, tk: float) -> float:
    return 0.6 * cbrt(L0 * B) / k + tk


def check(hull: Hull, ledger: Ledger) -> None:
    shared: list[GirderSection | HullSection] = []
    half_depth = hull.ship.file.model.baseline_z_m + hull.ship.H / 2
    for section in hull.sections:
        cuts = [each for each, weight in section.counted if each.is_plate and weight > 0]
        walls = [each for each in cuts if _is_full_height(hull, each)]
        if any(not _is_inner_side(hull, section.half_breadth_m, each) for each in _at(walls, half_depth)):
            shared.append(section)
            if hull.is_within(section.x_m, 0.2):
                shell = [each for each in cuts if each.role in SHELL]
                _check_half_depth(hull, ledger, section, _at(shell, half_depth), _at(walls, half_depth))
        else:
            _check_side(hull, ledger, section, _strakes(hull, section, cuts, walls), section.thickness_known)
    for part in hull.partial_sections:
        if hull.is_within(part.x_m, 0.5):
            _check_side(hull, ledger, part, _strakes_of_part(hull, part), True)
            cuts = _at((each for each in part.elements if each.is_plate and not each.missing), half_depth)
            reach = max((abs(_off_centre(hull, each)) for each in cuts if each.role in SHELL), default=hull.ship.B / 2)
            if any(_is_full_height(hull, each) and not _is_inner_side(hull, reach, each) for each in cuts):
                shared.append(part)
    if shared:
        nearest = min(shared, key=lambda section: abs(section.x_m - hull.ship.file.model.midship_x_m))
        note = "The shares of the shear that the sides and the longitudinal bulkheads take are not worked out."
        ledger.state(SHARED, _subject(hull, nearest), "not_checked", note)


def _subject(hull: Hull, section: GirderSection | HullSection, plates: Iterable[Plate] = ()) -> Subject:
    model = hull.ship.file.model
    parts = tuple(dict.fromkeys(part for plate in plates for part in plate.part_ids))
    return Subject(section.id, (section.x_m, model.centreline_y_m, model.baseline_z_m + hull.ship.H / 2), parts)


def _at(cuts: Iterable[SectionElement], z: float) -> list[SectionElement]:
    return [each for each in cuts if each.z_range_m[0] <= z < each.z_range_m[1]]


def _plates(hull: Hull, cuts: Iterable[SectionElement]) -> tuple[Plate, ...]:
    return tuple(hull.arrangement.plates[member] for member in dict.fromkeys(each.member for each in cuts))


def _off_centre(hull: Hull, cut: SectionElement) -> float:
    return cut.y_m - hull.ship.file.model.centreline_y_m


def _is_full_height(hull: Hull, cut: SectionElement) -> bool:
    if cut.role != "longitudinal_bulkhead":
        return False
    arrangement = hull.arrangement
    low, high = arrangement.extents[arrangement.plates[cut.member].plating]
    stands_low = low[2] <= hull.ship.file.model.baseline_z_m + _HIGHEST_FOOT * hull.ship.H
    return stands_low and high[2] >= arrangement.deck_z_m - _UNDER_DECK_M


def _is_inner_side(hull: Hull, half_breadth_m: float, wall: SectionElement) -> bool:
    return abs(_off_centre(hull, wall)) >= max(half_breadth_m - _DOUBLE_SIDE * hull.ship.B, 0.1)


def _first_moment_cm3(section: GirderSection, axis: float, z: float) -> float:
    """Of all that lies above a height, about the neutral axis."""
    moment = 0.0
    for each, weight in section.counted:
        low, high = each.z_range_m
        if low >= z:
            moment += weight * each.area_m2 * (each.z_m - axis)
        elif high > z:
            moment += weight * each.area_m2 * (high - z) / (high - low) * ((high + z) / 2 - axis)
    return moment * 1e6


def _strakes(
    hull: Hull, section: GirderSection, cuts: list[SectionElement], walls: list[SectionElement]
) -> list[Strake]:
    axis = hull.ship.file.model.baseline_z_m + section.neutral_axis_m
    In = given("In", section.inertia_cm4, "cm4", "hull inertia as built", "15.7")
    inner = [each for each in cuts if each.role in ("longitudinal_bulkhead", "bottom_girder")]
    # A curved plate is cut in many strips, of which the one nearest the axis governs.
    nearest: dict[tuple[str, bool], float] = {}
    for cut in cuts:
        low, high = cut.z_range_m
        if cut.role == "side" or (cut.role in SHELL and low <= axis <= high):
            z, key = min(max(axis, low), high), (cut.member, _off_centre(hull, cut) > 0)
            nearest[key] = min(z, nearest.get(key, z), key=lambda height: abs(height - axis))
    found = []
    for (member, to_port), z in nearest.items():
        plate = hull.arrangement.plates[member]
        within = min(max(z, plate.bounds_m[0][2] + _SEAM_M), plate.bounds_m[1][2] - _SEAM_M)
        beside = [each for each in _at(inner, within) if _off_centre(hull, each) * (1 if to_port else -1) > -0.1]
        double = [each for each in beside if each in walls and _is_inner_side(hull, section.half_breadth_m, each)]
        Sn = given("Sn", _first_moment_cm3(section, axis, z), "cm3", "first moment of the section beyond the plate")
        others = _plates(hull, (each for each in beside if each not in double))
        found.append(Strake(plate, _plates(hull, double), others, unit_flow(Sn, In)))
    return found


def _strakes_of_part(hull: Hull, section: HullSection) -> list[Strake]:
    """The side alone, which is on the safe side whatever the rest of the ship holds."""
    base, H = hull.ship.file.model.baseline_z_m, hull.ship.H
    cuts = [each for each in section.elements if each.is_plate and not each.missing]
    inner = _plates(hull, (each for each in cuts if each.role == "longitudinal_bulkhead"))
    sides = [each for each in cuts if each.role == "side" and each.z_range_m[0] < base + H - _UNDER_DECK_M]
    return [
        Strake(plate, (), inner, None, plate.bounds_m[0][2] < base + 0.5 * H and plate.bounds_m[1][2] > base + 0.4 * H)
        for plate in _plates(hull, sides)
    ]


def _check_side(
    hull: Hull, ledger: Ledger, section: GirderSection | HullSection, strakes: list[Strake], known: bool
) -> None:
    if not strakes:
        return
    ship = hull.ship
    x = given("x", section.x_m - ship.file.model.midship_x_m, "m", "section, forward of amidships")

    def each_strake(reading: Reading) -> list[Comparison]:
        Qs, Qw = shear_forces.still_water(ship, x, reading), shear_forces.wave(ship, x, reading)
        return [_side(hull, strake, Qs, Qw, reading) for strake in strakes]

    def worst(reading: Reading) -> Comparison:
        return max(each_strake(reading), key=lambda each: each.severity)

    known = known and all(plate.thickness_known for each in strakes for plate in (each.plate, *each.inner_side))
    # Only a shortfall colours the plates: otherwise the hull girder would mask every local result.
    thin = [each.plate for each, found in zip(strakes, each_strake(Reading()), strict=True) if not found.is_met]
    ledger.judge(SIDE, _subject(hull, section, thin if known else ()), worst, known)


def _side(hull: Hull, strake: Strake, Qs: Value, Qw: Value, reading: Reading) -> Comparison:
    skins = (strake.plate, *strake.inner_side, *reading.pick(_SIDE_ALONE, (), strake.others))
    tau = allowable_shear(min(hull.k(plate, reading) for plate in skins))
    usual = usual_unit_flow(hull.ship.H)
    if strake.flow is not None:
        flow: float = reading.pick(_AS_BUILT, strake.flow, min(strake.flow, usual))
    else:
        flow = usual if strake.near_axis else reading.pick(_AT_AXIS, usual, 0.5 * usual)
    meaning = "thickness of the outer and the inner side together" if len(skins) > 1 else "thickness as built"
    return thick_enough(side_thickness(Qs, Qw, tau, flow), sum(plate.thickness_mm for plate in skins), meaning)


def _check_half_depth(
    hull: Hull, ledger: Ledger, section: GirderSection, shell: list[SectionElement], walls: list[SectionElement]
) -> None:
    ship, n = hull.ship, len(walls)
    if n < 2:
        return
    skins = [hull.arrangement.plates[each.member] for each in (*shell, *walls)]
    point = _subject(hull, section).point

    def addition(plate: Plate, reading: Reading) -> Value:
        """The greatest of the plate's panels at this section."""
        places = [(panel.id, panel.centroid_m) for panel in panels if any(p.plate == plate.id for p in panel.pieces)]
        return max(
            hull.corrosion.of_plating(plate, hull.contents.sides(place, plate, middle, reading), point[2], reading)
            for place, middle in places or [(plate.id, plate.centroid_m)]
        )

    def together(reading: Reading) -> Comparison:
        required = least_sum(
            given("c", 2.7 if n == 2 else 2.6, "", "factor for the number of bulkheads", "15.11.4"),
            ship.L0,
            ship.B,
            min(hull.k(plate, reading) for plate in skins),
            given("n", n, "", "effective longitudinal bulkheads"),
            given("tk", sum(addition(plate, reading) for plate in skins), "mm", "sum of the corrosion additions"),
        )
        return thick_enough(required, sum(plate.thickness_mm for plate in skins), "sum of the thicknesses as built")

    def alone(plate: Plate, reading: Reading) -> Comparison:
        required = least_bulkhead(ship.L0, ship.B, hull.k(plate, reading), addition(plate, reading))
        return thick_enough(required, plate.thickness_mm)

    def judge(clause: Clause, calculation: Calculation, plates: list[Plate]) -> None:
        known = all(plate.thickness_known for plate in plates)
        subject = _subject(hull, section, () if calculation(Reading()).is_met else plates)
        ledger.judge(clause, subject, calculation, known)

    panels = [
        panel
        for panel in hull.structure.panels
        if all(panel.bounds_m[0][axis] - 0.1 <= point[axis] <= panel.bounds_m[1][axis] + 0.1 for axis in (0, 2))
    ]
    judge(SUM, together, skins)
    if n == 2:
        for plate in _plates(hull, walls):
            judge(BULKHEAD, partial(alone, plate), [plate])
