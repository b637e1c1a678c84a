"""Thickness of the sides and the longitudinal bulkheads for the hull girder's shear (15.11.1 to 15.11.3)."""

import math
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import shear_forces
from hullcheck.checks.sea_going.hull_girder.cargo_region import CargoRegion
from hullcheck.checks.sea_going.hull_girder.shear_correction import Hold
from hullcheck.checks.sea_going.hull_girder.shear_walls import Strake, Walls, all_walls
from hullcheck.checks.sea_going.hull_girder.stretches import stretches
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds

SIDE = Clause("15.11.1", "Side thickness for hull shear", vouches=False)
SHARED = Clause("15.11.2", "Hull shear shared with longitudinal bulkheads", vouches=False)
AT_ENDS = Clause("15.11.3", "Hull shear at the end of the cargo region", vouches=False)
OTHER_LAYOUT = Clause("15.8.1", "Hull shear with one longitudinal bulkhead, or more than two", shortfall="review")

Forces = Callable[[Reading], tuple[Value, Value]]
"""Qs and Qw."""

_AT_BULKHEAD_M = 0.1
_NEXT_SECTION_M = 3.0

_SIDE_ALONE = Doubt("Bulkheads and girders that are no inner side take none of the shear.")
_AS_BUILT = Doubt("Sn/In is that of the section as built; 15.11.1 also allows 1/(90 H).")
_AT_AXIS = Doubt("The shear flow is that at the neutral axis: the model holds no whole cross-section here.")
_NO_OPENING = Doubt("The large opening in the side or the bulkhead does not raise the shear stress.", safe=False)
_NO_CORRECTION = {
    wall: Doubt(
        f"Uneven loading adds nothing to the shear force in the {wall} (15.12.2).",
        safe=False,
        key=f"hull_girder.{wall}_shear_correction_kn",
        status="not_checked",
    )
    for wall in ("side", "bulkhead")
}


@formula("tau", "MPa", "15.11.1", "allowable shear stress")
def allowable_shear(k: float) -> float:
    return 110 * k


@formula("Sn_In", "1/cm", "15.11.1", "shear flow for a unit force, at the neutral axis")
def usual_unit_flow(H: float) -> float:
    return 1 / (90 * H)


@formula("t", "mm", "15.11.1", "required thickness of one side")
def side_thickness(Qs: float, Qw: float, tau: float, Sn_In: float) -> float:
    return 0.5 * (Qs + Qw) / tau * Sn_In * 100


@formula("ks", "", "15.11.2", "share of the shear force that one bulkhead takes")
def bulkhead_share(Ab: float, Aw: float) -> float:
    return max(0.34 - 0.08 * Ab / Aw, 0)


@formula("t", "mm", "15.11.2-1", "required thickness of a side, beside two bulkheads")
def shared_side_thickness(ks: float, Qs: float, Qw: float, dQs: float, tau: float, Sn_In: float) -> float:
    return ((0.5 - ks) * (Qs + Qw) + dQs) / tau * Sn_In * 100


@formula("t", "mm", "15.11.2-2", "required thickness of a longitudinal bulkhead")
def bulkhead_thickness(ks: float, Qs: float, Qw: float, dQs: float, tau: float, Sn_In: float) -> float:
    return (ks * (Qs + Qw) + dQs) / tau * Sn_In * 100


def check(hull: Hull, ledger: Ledger) -> None:
    sections, midship = hull.once(all_walls), hull.ship.file.model.midship_x_m
    failed = _check_ends(hull, ledger, sections)
    for walls in (each for each in sections if each.id not in failed):
        x, stretch = _x(hull, walls.x_m), hull.once(stretches)[walls.id]
        forces = partial(shear_forces.greatest, hull.ship, x, stretch, hold=_hold(hull, walls))
        _judge(hull, ledger, SHARED if _shares(walls) else SIDE, walls, walls.x_m, forces)
    unshared = sorted((each for each in sections if each.bulkheads), key=lambda each: abs(each.x_m - midship))
    if part := next((each for each in unshared if not each.whole), None):
        note = "The bulkheads' share of the shear needs a whole cross-section. Check this block with its neighbours."
        ledger.state(SHARED, part.subject(), "not_checked", note)
    if other := next((each for each in unshared if each.whole and not _shares(each)), None):
        note = "The rules give no share of the shear for these bulkheads: PRS asks for a stress analysis (15.8.2.3)."
        ledger.state(OTHER_LAYOUT, other.subject(), "review", note)


def _x(hull: Hull, x_m: float) -> Value:
    return given("x", x_m - hull.ship.file.model.midship_x_m, "m", "section, forward of amidships")


def _shares(walls: Walls) -> bool:
    return walls.whole is not None and walls.has_two_bulkheads


def _hold(hull: Hull, walls: Walls) -> Hold | None:
    """The one with a double bottom that the section cuts, if the model holds both its bulkheads."""
    bulkheads, midship = hull.once(CargoRegion).bulkheads, hull.ship.file.model.midship_x_m
    index = bisect_right(bulkheads, walls.x_m)
    breadth = sum(each.y_range_m[1] - each.y_range_m[0] for each in walls.cuts if each.role == "inner_bottom")
    if walls.bulkheads or not walls.whole or not breadth or not 0 < index < len(bulkheads):
        return None
    aft, fore = bulkheads[index - 1] - midship, bulkheads[index] - midship
    return Hold(aft, fore, min(breadth, hull.ship.B)) if fore - aft > 1 else None


def _check_ends(hull: Hull, ledger: Ledger, sections: list[Walls]) -> set[str]:
    """Returns the sections that fail, so that they do not fail again."""
    region, girder, failed = hull.once(CargoRegion), hull.ship.file.hull_girder, set()
    for name, x_m, stated in (
        ("engine room", region.engine_room_x_m, girder.engine_room_shear_kn),
        ("fore peak", region.fore_peak_x_m, girder.fore_peak_shear_kn),
    ):
        if x_m is None:
            continue
        aft = [each for each in sections if x_m - _NEXT_SECTION_M <= each.x_m < x_m][-1:]
        fore = [each for each in sections if x_m <= each.x_m <= x_m + _NEXT_SECTION_M][:1]
        for walls, where in (*((each, "abaft") for each in aft), *((each, "before") for each in fore)):
            clause = replace(AT_ENDS, title=f"{AT_ENDS.title}, {where} the {name}'s bulkhead")
            if _judge(hull, ledger, clause, walls, x_m, partial(_at_end, hull, _x(hull, x_m), stated)) == "fail":
                failed.add(walls.id)
    return failed


def _at_end(hull: Hull, x: Value, stated: float | None, reading: Reading) -> tuple[Value, Value]:
    Qw = shear_forces.wave(hull.ship, x, reading)
    if stated is not None:
        Qsl = given("Qsl", stated, "kN", "shear force in the conditions that 15.11.3 names")
        return shear_forces.at_least_rule(hull.ship, x, Qsl), Qw
    Qs = shear_forces.still_water(hull.ship, x, reading, (x - _AT_BULKHEAD_M, x + _AT_BULKHEAD_M))
    return Qs.assuming("The loading conditions include arrival fully loaded, and ballast with the fore peak full."), Qw


def _large_openings(hull: Hull) -> list[Bounds]:
    """In the side or a longitudinal bulkhead that takes shear, below the deck."""
    plates = hull.arrangement.plates
    counted = {plates[cut.member].plating for walls in hull.once(all_walls) for cut in walls.full_height}
    return [
        opening.bounds_m
        for opening in hull.structure.openings
        if (opening.length_mm > 2500 or opening.width_mm > 1200) and opening.centroid_m[2] < hull.arrangement.deck_z_m
        if any(plate.role == "side" or plate.plating in counted for plate in map(plates.get, opening.hosts) if plate)
    ]


def _judge(hull: Hull, ledger: Ledger, clause: Clause, walls: Walls, x_m: float, forces: Forces) -> str:
    """One result for the section, that of its worst plate. Returns the status."""
    strakes = walls.side_strakes() + (walls.bulkhead_strakes() if _shares(walls) else [])
    if not strakes:
        return ""
    aft, fore = hull.once(stretches)[walls.id]
    openings = [[corner[0] - hull.ship.file.model.midship_x_m for corner in box] for box in hull.once(_large_openings)]
    is_pierced = any(start < fore and aft < end for start, end in openings)
    shares = {side: _share(walls, side) for side in (1, -1)} if _shares(walls) else {}

    def each_strake(reading: Reading) -> list[Comparison]:
        Qs, Qw = forces(reading)
        return [_thickness(hull, strake, shares.get(strake.side), Qs, Qw, reading) for strake in strakes]

    def worst(reading: Reading) -> Comparison:
        found = max(each_strake(reading), key=lambda each: each.severity)
        return reading.pick(_NO_OPENING, found, replace(found, required=math.inf)) if is_pierced else found

    known = all(plate.thickness_known for each in strakes for plate in (each.plate, *each.inner_side))
    known = known and (walls.whole is None or walls.whole.thickness_known)
    verdicts = zip(strakes, each_strake(Reading()), strict=True) if known else ()
    short = [plate for each, found in verdicts if not found.is_met for plate in (each.plate, *each.inner_side)]
    plates = short or [each.plate for each in strakes]
    return ledger.judge(clause, walls.subject(plates, x_m), worst, known)


def _share(walls: Walls, side: int) -> Value:
    return bulkhead_share(
        given("Ab", walls.side_area_cm2(side), "cm2", "shear area of one side"),
        given("Aw", max(walls.bulkhead_area_cm2(side), 1e-6), "cm2", "shear area of one bulkhead"),
    )


def _thickness(hull: Hull, strake: Strake, ks: Value | None, Qs: Value, Qw: Value, reading: Reading) -> Comparison:
    skins = (strake.plate, *strake.inner_side, *(reading.pick(_SIDE_ALONE, (), strake.others) if ks is None else ()))
    tau = allowable_shear(min(hull.k(plate, reading) for plate in skins))
    flow = design_flow(hull, strake.flow, strake.near_axis, reading)
    if ks is None:
        required = side_thickness(Qs, Qw, tau, flow)
    elif strake.plate.role == "longitudinal_bulkhead":
        required = bulkhead_thickness(ks, Qs, Qw, correction(hull, "bulkhead", reading), tau, flow)
    else:
        required = shared_side_thickness(ks, Qs, Qw, correction(hull, "side", reading), tau, flow)
    meaning = "thickness of the outer and the inner side together" if len(skins) > 1 else "thickness as built"
    return thick_enough(required, sum(plate.thickness_mm for plate in skins), meaning)


def design_flow(hull: Hull, as_built: Value | None, near_axis: bool, reading: Reading) -> float:
    """Sn/In. `as_built` is None where the model holds no whole section."""
    usual = usual_unit_flow(hull.ship.H)
    if as_built is not None:
        return reading.pick(_AS_BUILT, as_built, min(as_built, usual))
    return usual if near_axis else reading.pick(_AT_AXIS, usual, 0.5 * usual)


def stated_correction(hull: Hull, wall: str) -> Value | None:
    girder = hull.ship.file.hull_girder
    stated = girder.side_shear_correction_kn if wall == "side" else girder.bulkhead_shear_correction_kn
    meaning = f"correction of the shear force in the {wall}"
    return None if stated is None else given("dQs", stated, "kN", meaning, "15.12.2")


def correction(hull: Hull, wall: str, reading: Reading) -> float:
    stated = stated_correction(hull, wall)
    return reading.pick(_NO_CORRECTION[wall], 0.0, math.inf) if stated is None else stated
