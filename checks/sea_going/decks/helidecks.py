"""Size, plating and stiffeners of a helicopter deck (8.8). g is 9.807 m/s2."""

from dataclasses import dataclass
from functools import partial

import shapely

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.decks.deck_plan import SEAM_M, in_plan
from hullcheck.checks.sea_going.decks.hatchways import reaches, waived
from hullcheck.checks.sea_going.decks.wheel_loads import thickness_under_wheel
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.plating import OPEN_PANEL, aspect_factor, panel_sides, plate_thickness
from hullcheck.checks.sea_going.local.stiffener_stress import moment_factor
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, required_modulus, span_and_spacing
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Panel, Plate, Profile, Span
from hullcheck.structure.ship_decks import Helideck

DIAMETER = Clause("8.8.1.3", "Diameter of a helideck", vouches=False)
UNIFORM = Clause("8.8.3.1", "Helideck plating under the uniform load")
WHEELS = Clause("8.8.3.2", "Helideck plating under a wheel")
STIFFENER = Clause("8.8.3.3", "Helideck stiffener under the uniform load")
DIRECT = Clause("8.8.3.3", "Helideck framing under the wheels", shortfall="review")
ON_OPEN_DECK = Clause("8.8.4", "Helideck on an open deck", shortfall="review")

HELIDECKS_KEY = "decks.helidecks"

_ONE_LEVEL_M = 1.0
_MEASURED_WITHIN_M = 0.01
_LARGEST_LANDING_PRINT_M = 0.3
_SNOW = Doubt("Snow and ice add 0.5 kPa to the uniform load (8.8.2.1.5).")
_MANNED = Doubt("People live or work in the house under the helideck.", key="spaces", status="not_checked")
_CUT = Doubt("The helideck ends where the model does.", status="not_checked")


@formula("D", "m", "8.8.1.3", "least diameter")
def least_diameter(rotor: float) -> float:
    return 4 / 3 * rotor


@formula("p", "kPa", "8.8.2.1", "uniform load")
def uniform_load(c: float, snow: float) -> float:
    return c * 2 + snow


@formula("P", "kN", "8.8.2.1", "landing force on each of two wheels")
def landing_force(c: float, M: float) -> float:
    return c * 1.5 * M * 9.807 / 2


@formula("P", "kN", "8.8.2.1, 16.4.4-1", "force on a wheel of the parked helicopter")
def parked_force(av: float, M_wheel: float) -> float:
    return (9.807 + 0.5 * av) * M_wheel


@formula("sigma", "MPa", "8.8.3", "allowable stress")
def allowable_stress(k: float) -> float:
    return 140 * k


@dataclass(frozen=True, slots=True)
class _Pad:
    entry: Helideck
    plates: dict[str, Plate]
    area: shapely.Geometry
    uses_beneath: set[str | None]
    """Of the spaces above the upper deck that lie under it; None for one without a use."""

    def bears(self, plate: str, bounds: Bounds) -> bool:
        (x0, y0, _), (x1, y1, _) = bounds
        inset = [SEAM_M if high - low > 4 * SEAM_M else -SEAM_M for low, high in ((x0, x1), (y0, y1))]
        return plate in self.plates and self.area.intersects(
            shapely.box(x0 + inset[0], y0 + inset[1], x1 - inset[0], y1 - inset[1])
        )

    def load_factor(self, reading: Reading) -> Value:
        is_manned = "accommodation" in self.uses_beneath or (
            bool(self.uses_beneath & {None, "machinery"}) and reading.pick(_MANNED, True, False)
        )
        return given("c", 1.15 if is_manned else 1.0, "", "1.15 over spaces where people live or work", "8.8.2.1")

    def pressure(self, reading: Reading) -> Value:
        return uniform_load(
            self.load_factor(reading), given("snow", reading.pick(_SNOW, 0.5, 0.0), "kPa", "snow and ice")
        )


def check(hull: Hull, ledger: Ledger) -> None:
    for number, entry in enumerate(hull.ship.file.decks.helidecks, start=1):
        if pad := _find(hull, entry):
            _check_pad(hull, ledger, pad)
        elif reaches(entry, hull.arrangement.extent):
            note = f"Entry {number} chooses no plate of an open deck."
            ledger.state(
                DIAMETER, Subject(HELIDECKS_KEY, hull.arrangement.extent[0]), "not_checked", note, HELIDECKS_KEY
            )


def _find(hull: Hull, entry: Helideck) -> _Pad | None:
    """The highest deck that the entry chooses, less its hatches."""
    by_name = entry.model_copy(update={"x_m": None, "y_m": None, "z_m": None})
    (x0, x1), (y0, y1) = (limits or (-1e8, 1e8) for limits in (entry.x_m, entry.y_m))
    areas = {
        plate: area
        for plate in hull.structure.plates
        if plate.role == "deck"
        and plate.open_to_sky
        and reaches(entry, plate.bounds_m)
        and any(by_name.chooses(name, plate.centroid_m) for name in plate.parts)
        and (area := in_plan(plate).intersection(shapely.box(x0, y0, x1, y1))).area > SEAM_M
    }
    if not areas:
        return None
    z = max(plate.centroid_m[2] for plate in areas)
    areas = {plate: area for plate, area in areas.items() if plate.centroid_m[2] > z - _ONE_LEVEL_M}
    joined = shapely.union_all([area.buffer(SEAM_M, join_style="mitre") for area in areas.values()])
    area = joined.buffer(-SEAM_M, join_style="mitre")
    plates = {plate.id: plate for plate in areas}
    # Neither a hatch nor a house that stands on the deck leaves room to land.
    taken = [hatch.bounds_m for hatch in hull.arrangement.hatches if hatch.hosts[0] in plates]
    uses = {space.id: filling.use.purpose for filling in hull.contents.fillings for space in filling.spaces}
    beneath: set[str | None] = set()
    for space in hull.structure.spaces:
        boxes = [box for box in space.boxes_m or [space.bounds_m] if area.intersection(_plan(box)).area > 0.5]
        taken += [box for box in boxes if box[1][2] > z + _ONE_LEVEL_M]
        if any(hull.arrangement.deck_z_m + _ONE_LEVEL_M < high[2] < z + _ONE_LEVEL_M for _, high in boxes):
            beneath.add(uses.get(space.id))
    area = area.difference(shapely.union_all([_plan(box) for box in taken])) if taken else area
    return None if area.is_empty else _Pad(entry, plates, area, beneath)


def _plan(bounds: Bounds) -> shapely.Polygon:
    return shapely.box(*bounds[0][:2], *bounds[1][:2])


def _check_pad(hull: Hull, ledger: Ledger, pad: _Pad) -> None:
    radius, first = shapely.maximum_inscribed_circle(pad.area, _MEASURED_WITHIN_M / 4), next(iter(pad.plates.values()))
    x, y = radius.coords[0]
    centre = round(x, 3), round(y, 3), first.centroid_m[2]
    whole = Subject(first.id, centre, tuple(part for plate in pad.plates.values() for part in plate.part_ids))
    ledger.judge(DIAMETER, whole, partial(_diameter, hull, pad, 2 * radius.length))
    spaces, is_on_deck = {space.id for space in hull.structure.spaces}, False
    framing: list[str] = []
    for panel in hull.structure.panels:
        for plate in (pad.plates[each.plate] for each in panel.pieces if pad.bears(each.plate, panel.bounds_m)):
            site = Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky)
            subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
            ledger.judge(UNIFORM, subject, partial(_uniform, hull, pad, panel, site), plate.thickness_known)
            ledger.judge(WHEELS, subject, partial(_wheels, hull, pad, panel, site), plate.thickness_known)
            is_on_deck |= hull.contents.surroundings(panel.id).sides[1] in spaces
    for stiffener, span in hull.arrangement.spans.values():
        if pad.bears(span.plate, bounds := bounds_of(span.ends_m)):
            site = Site(span.id, pad.plates[span.plate], span.midpoint_m, bounds, span.open_to_sky)
            calculation = partial(_stiffener, hull, pad, stiffener.profile, span, site)
            known = site.plate.thickness_known and stiffener.profile.thickness_known
            ledger.judge(STIFFENER, Subject(span.id, span.midpoint_m, span.part_ids), calculation, known)
            framing += span.part_ids
    girders = (each for each in hull.structure.girders if pad.bears(each.plate, bounds_of(each.ends_m)))
    parts = tuple(dict.fromkeys([*framing, *(part for girder in girders for part in girder.part_ids)]))
    note = "The stiffeners under the wheels, the girders and the supports need a direct calculation (14.3)."
    ledger.state(DIRECT, Subject(first.id, centre, parts), "review", note)
    if is_on_deck:
        note = "PRS considers a helideck that is part of an open deck case by case. It was checked as a platform."
        ledger.state(ON_OPEN_DECK, whole, "review", note)


def _diameter(hull: Hull, pad: _Pad, diameter: float, reading: Reading) -> Comparison:
    required = least_diameter(given("rotor", pad.entry.rotor_diameter_m, "m", "diameter of the rotor"))
    comparison = Comparison(
        required, given("Da", diameter, "m", "largest circle on the deck"), allowance=_MEASURED_WITHIN_M
    )
    aft, starboard, fore, port = pad.area.bounds
    ends = [(own, end[0]) for own, end in zip((aft, fore), hull.arrangement.extent, strict=True)]
    is_cut = port - starboard >= required and any(
        abs(own - end) < 0.1 and hull.is_within(end, 0.45) for own, end in ends
    )
    return waived(comparison) if is_cut and reading.pick(_CUT, False, True) else comparison


def _uniform(hull: Hull, pad: _Pad, panel: Panel, site: Site, reading: Reading) -> Comparison:
    s, length = panel_sides(panel, None, reading)
    sigma, tk = allowable_stress(hull.k(site.plate, reading)), hull.plating_corrosion(site, reading)
    return thick_enough(
        plate_thickness(aspect_factor(s, length), s, pad.pressure(reading), sigma, tk), site.plate.thickness_mm
    )


def _wheels(hull: Hull, pad: _Pad, panel: Panel, site: Site, reading: Reading) -> Comparison:
    if panel.free_edge and reading.pick(OPEN_PANEL, False, True):
        return Comparison(1.0, 0.0)  # The formula holds for no wheel at a free edge.
    entry, (a, b) = pad.entry, (side / 1000 for side in pad.entry.wheel_print_mm)
    M = given("M", entry.take_off_mass_t, "t", "greatest take-off mass")
    largest = _LARGEST_LANDING_PRINT_M
    loads = [(landing_force(pad.load_factor(reading), M), (min(a, largest), min(b, largest)))]
    if entry.parked_wheel_load_t:
        av = hull.ship.vertical_acceleration(hull.ship.place(panel.centroid_m))
        loads.append((parked_force(av, given("M_wheel", entry.parked_wheel_load_t, "t", "load on the wheel")), (a, b)))
    K1 = given("K1", 1.075, "", "factor for a helideck", "8.8.3.2")
    Re, tk = hull.yield_stress(site.plate, reading), hull.plating_corrosion(site, reading)
    required = max(
        thickness_under_wheel(P, sides, *panel_sides(panel, None, reading), K1, Re, tk) for P, sides in loads
    )
    return thick_enough(required, site.plate.thickness_mm)


def _stiffener(hull: Hull, pad: _Pad, profile: Profile, span: Span, site: Site, reading: Reading) -> Comparison:
    length, s = span_and_spacing(span, reading)
    sigma = allowable_stress(min(hull.k(span, reading), hull.k(site.plate, reading)))
    required = required_modulus(length, s, pad.pressure(reading), moment_factor(span, "service", reading), sigma)
    return modulus_against(hull, profile, span, site, required, reading)
