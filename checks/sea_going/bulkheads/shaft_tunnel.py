"""The shaft tunnel: where one is needed (9.3.1.2), and the thickness of its top (9.5.1)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import NO_PRESSURE, Site
from hullcheck.checks.sea_going.local.minimum_thickness import BULKHEAD, minimum_thickness
from hullcheck.checks.sea_going.local.plate_stress import allowable_plate_stress
from hullcheck.checks.sea_going.local.plating import aspect_factor, plate_thickness
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.subdivision import length_covered, subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Panel, Plate
from hullcheck.structure.ship_spaces import HOLDS

FITTED = Clause("9.3.1.2", "Shaft tunnel fitted", vouches=False)
TOP = Clause("9.5.1.1", "Minimum thickness, top of a shaft tunnel")
UNDER_HATCH = Clause("9.5.1.2", "Top of a shaft tunnel under a hatch")

_SHORTEST_RUN = 0.05  # Of the rule length: a shorter way to the after peak passes through no hold.
_AT_BULKHEADS_M = 0.5

_AMIDSHIPS = Doubt("A machinery space outside the midship part, but with a compartment behind it, needs a tunnel too.")
_UNPROTECTED = Doubt("The shaft has no other protection, which would do in service areas II and III.")
_NO_CEILING = Doubt("The tunnel has no ceiling under the hatch.", key="bulkheads.tunnel_ceiling", status="not_checked")


@formula("t", "mm", "9.5.1.1", "thickness of a rounded top")
def rounded_top(t_flat: float) -> float:
    return 0.9 * t_flat


@formula("t", "mm", "9.5.1.2", "required thickness")
def without_ceiling(t_top: float) -> float:
    return t_top + 2


def check(hull: Hull, ledger: Ledger) -> None:
    _check_fitted(hull, ledger)
    flats, tops = hull.loads.watertight_flats, defaultdict[Plate, list[Panel]](list)
    for panel in hull.structure.panels if flats.tunnels else ():
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            if abs(plate.normal[2]) > 0.5 and flats.roofs_tunnel(panel.id):
                tops[plate].append(panel)
    for plate, panels in tops.items():
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        exposed = [panel for panel in panels if _is_under_cargo_hatch(hull, plate, panel)]
        if exposed and not hull.ship.file.bulkheads.tunnel_ceiling:
            ledger.judge(UNDER_HATCH, subject, partial(_under_hatch, hull, plate, exposed), plate.thickness_known)
        elif plate.role == "deck":
            ledger.judge(TOP, subject, partial(_as_bulkhead, hull, plate, panels), plate.thickness_known)


def _check_fitted(hull: Hull, ledger: Ledger) -> None:
    division, ship, (low, high) = hull.once(subdivision_of), hull.ship, hull.arrangement.extent
    room, model = division.engine_room, hull.ship.file.model
    holds_shaft_line = (
        low[1] < model.centreline_y_m < high[1]
        and low[2] <= model.baseline_z_m + 0.3 * ship.T
        and high[2] >= model.baseline_z_m + ship.T
    )
    if room is None or not ship.v or not holds_shaft_line:
        return
    peak = division.after_peak.bounds[1][0] if division.after_peak else ship.file.bulkheads.after_peak_x_m
    peak = model.midship_x_m - 0.38 * ship.L0 if peak is None else peak
    aft, fore = max(peak, low[0]), min(room[0][0], high[0])
    if room[0][0] - peak < _SHORTEST_RUN * ship.L0 or fore - aft < 2 * _AT_BULKHEADS_M:
        return
    tunnels = hull.loads.watertight_flats.tunnels.values()
    bare = fore - aft - length_covered([(max(t.bounds_m[0][0], aft), min(t.bounds_m[1][0], fore)) for t in tunnels])

    def is_met(reading: Reading) -> bool:
        if bare <= _AT_BULKHEADS_M:
            return True
        nearest = min(max(model.midship_x_m, room[0][0]), room[1][0])
        if not hull.is_within(nearest, 0.2) and reading.pick(_AMIDSHIPS, False, True):
            return True
        return ship.file.ship.service_area in ("II", "III") and reading.pick(_UNPROTECTED, False, True)

    point = round((aft + fore) / 2, 4), model.centreline_y_m, round(model.baseline_z_m + ship.T / 2, 4)
    fault = f"Between the machinery space and the after peak, {bare:.1f} m of the shaft line lies in no closed tunnel."
    ledger.confirm(FITTED, Subject("ship", point), is_met, fault)


def _is_under_cargo_hatch(hull: Hull, plate: Plate, panel: Panel) -> bool:
    """A space without a use is a hold for dry cargo if it has a hatch."""
    name, (low, high) = hull.contents.surroundings(panel.id).sides[0], panel.bounds_m
    above = hull.contents.sides(panel.id, plate, panel.centroid_m, Reading())[0]
    top = next((space.bounds_m[1][2] for space in hull.structure.spaces if space.id == name), high[2])
    return (above is None or above.use.purpose in HOLDS) and any(
        high[2] < hatch.centroid_m[2] < top + 0.5
        and all(min(high[a], hatch.bounds_m[1][a]) - max(low[a], hatch.bounds_m[0][a]) > 0.05 for a in (0, 1))
        for hatch in hull.arrangement.hatches
    )


def _site(plate: Plate, panel: Panel) -> Site:
    return Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky)


def _minimum(hull: Hull, site: Site, reading: Reading) -> Value:
    t0 = given("t0", BULKHEAD.t0, "mm", "base thickness of a bulkhead", BULKHEAD.number)
    k1 = given("k1", BULKHEAD.k1, "", "length factor of a bulkhead", BULKHEAD.number)
    return minimum_thickness(t0, k1, hull.ship.L0, hull.k(site.plate, reading), hull.plating_corrosion(site, reading))


def _for_pressure(hull: Hull, panel: Panel, site: Site, reading: Reading) -> Value:
    s, at = given("s", panel.short_m, "m", "short side of the panel"), hull.ship.place(site.middle)
    ka = aspect_factor(s, given("length", panel.long_m, "m", "long side of the panel"))
    lengthwise, tk = panel.long_orientation == "longitudinal", hull.plating_corrosion(site, reading)
    flat = max(
        plate_thickness(ka, s, p, allowable_plate_stress(hull, site.plate, at, lengthwise, case, reading), tk)
        for case, p in (hull.loads.cases(site, site.middle, reading) or {"service": NO_PRESSURE}).items()
    )
    return rounded_top(flat) if site.plate.curved else flat


def _as_bulkhead(hull: Hull, plate: Plate, panels: list[Panel], reading: Reading) -> Comparison:
    """The flooding head is among the loads of 13.4.2.1, which leaves the minimum thickness."""
    return thick_enough(max(_minimum(hull, _site(plate, panel), reading) for panel in panels), plate.thickness_mm)


def _under_hatch(hull: Hull, plate: Plate, panels: list[Panel], reading: Reading) -> Comparison:
    sites = [(panel, _site(plate, panel)) for panel in panels]
    least = max(_minimum(hull, site, reading) for _, site in sites)
    required = without_ceiling(max(least, *(_for_pressure(hull, panel, site, reading) for panel, site in sites)))
    if hull.ship.file.bulkheads.tunnel_ceiling is None:
        required = reading.pick(_NO_CEILING, required, least)
    return thick_enough(required, plate.thickness_mm)
