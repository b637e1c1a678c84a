"""Plating and stiffeners of sheltered casings (10.3.3)."""

from functools import partial

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.plating import panel_sides
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, span_and_spacing
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.inner_walls import casing_panels, casing_spaces, outer_side
from hullcheck.checks.sea_going.superstructures.wall_plating import AS_STRONG, in_its_metal
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Panel, Plate, Profile, Span

PLATING = Clause("10.3.3.1", "Casing plating")
MODULUS = Clause("10.3.3.2", "Casing stiffener section modulus")

_NO_USE = Doubt("The space beside the casing has no use, and is taken as a hold.", key="spaces", status="not_checked")
_OTHER_USE = Doubt("A casing needs the thickness for holds wherever it is not in accommodation.")
_IS_CASING = Doubt("The trunk over this deck opening is a casing, though it leads to no machinery space.")
_NOTHING = given("t", 0, "mm", "required thickness: it is no casing")


@formula("t", "mm", "10.3.3.1-1", "required thickness in a hold")
def thickness_in_hold(s: float) -> float:
    return max(8.5 * s, 6)


@formula("t", "mm", "10.3.3.1-2", "required thickness in accommodation")
def thickness_in_accommodation(s: float) -> float:
    return max(6.5 * s, 5)


@formula("W", "cm3", "10.3.3.2", "required section modulus")
def casing_modulus(span: float, s: float) -> float:
    return 3 * max(span, 2.5) ** 2 * s


@formula("W", "cm3", "10.3.4.1", "section modulus of aluminium that is as strong")
def modulus_in_aluminium(W_steel: float, k: float) -> float:
    return W_steel / k


def check(hull: Hull, ledger: Ledger) -> None:
    for panel, plate, outer in casing_panels(hull):
        subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
        ledger.judge(PLATING, subject, partial(_plating, hull, panel, plate, outer), plate.thickness_known)
    for stiffener, span in hull.arrangement.spans.values() if hull.once(casing_spaces) else ():
        host = hull.arrangement.plates.get(span.plate)
        if host and outer_side(hull, span.id, host) is not None:
            ledger.judge(
                MODULUS,
                Subject(span.id, span.midpoint_m, span.part_ids),
                partial(_modulus, hull, stiffener.profile, span, host),
                host.thickness_known and stiffener.profile.thickness_known,
            )


def _is_casing(hull: Hull, identifier: str, reading: Reading) -> bool:
    sides = hull.contents.surroundings(identifier).sides
    return any(map(hull.once(casing_spaces).get, sides)) or reading.pick(_IS_CASING, True, False)


def _plating(hull: Hull, panel: Panel, plate: Plate, outer: int, reading: Reading) -> Comparison:
    s, _ = panel_sides(panel, None, reading)
    beside = hull.contents.sides(panel.id, plate, panel.centroid_m, reading)[outer]
    use, in_hold, in_accommodation = beside and beside.use.purpose, thickness_in_hold(s), thickness_in_accommodation(s)
    if use in ("cargo", "dry_bulk", "accommodation"):
        t = in_accommodation if use == "accommodation" else in_hold
    else:
        t = reading.pick(_OTHER_USE if use else _NO_USE, in_hold, in_accommodation)
    t = in_its_metal(hull, plate, t, reading) if _is_casing(hull, panel.id, reading) else _NOTHING
    return thick_enough(t, plate.thickness_mm)


def _modulus(hull: Hull, profile: Profile, span: Span, plate: Plate, reading: Reading) -> Comparison:
    W, k = casing_modulus(*span_and_spacing(span, reading)), hull.k(span, reading)
    W = reading.pick(AS_STRONG, modulus_in_aluminium(W, k), W) if k < 1 else W
    site = Site(span.id, plate, span.midpoint_m, bounds_of(span.ends_m), span.open_to_sky)
    return modulus_against(hull, profile, span, site, W if _is_casing(hull, span.id, reading) else 0.0, reading)
