"""Thickness of the walls of sea chests (6.3.2.11)."""

from dataclasses import replace
from functools import partial

from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.double_bottom.judging import judge_increase, needed_mm, subject_at, thickness_results
from hullcheck.checks.sea_going.double_bottom.layout import Layout
from hullcheck.checks.sea_going.double_bottom.stretches import Stretch, along, holds, middle, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads import sea_pressure
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.minimum_thickness import minimum_thickness
from hullcheck.checks.sea_going.local.plate_stress import allowable_plate_stress
from hullcheck.checks.sea_going.local.plating import aspect_factor, plate_thickness
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Panel, Plate

WALLS = Clause("6.3.2.11", "Thickness of a sea chest")

_ON_FACE_M = 0.1
_LEAST_SHARED_M = 0.15


@formula("t", "mm", "6.3.2.11", "required thickness of a sea chest")
def chest_thickness(t_own: float, t_least: float, t_sea: float, t_shell: float) -> float:
    return max(max(t_own, t_least, t_sea) + 2, t_shell)


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of plating, whose required thicknesses it reads."""
    layout = hull.once(Layout)
    for chest in hull.ship.file.double_bottom.sea_chests:
        box = [(limits[0], limits[1]) for limits in (chest.x_m, chest.y_m, chest.z_m)]
        walls = [
            (plate, panels)
            for plate in hull.structure.plates
            if plate.role not in SHELL and _bounds_chest(plate, plate, box)
            if (panels := [panel for panel in layout.panels[plate.id] if _bounds_chest(panel, plate, box)])
        ]
        if not walls:
            subject = subject_at("double_bottom.sea_chests", (middle(box[0]), middle(box[1]), middle(box[2])))
            ledger.state(WALLS, subject, "not_checked", "No plating lies in this box.", "double_bottom.sea_chests")
        results = thickness_results(ledger, {plate.id for plate, _ in walls})
        for plate, panels in walls:
            names = {panel.id for panel in panels}
            basis = [each for each in results[plate.id] if each.plate is None or each.element in names]
            calculation = partial(_thickness, hull, plate, panels, basis)
            judge_increase(ledger, WALLS, plate, panels[0].centroid_m, calculation, basis)


def _bounds_chest(part: Plate | Panel, plate: Plate, box: list[Stretch]) -> bool:
    square = max(range(3), key=lambda axis: abs(plate.normal[axis]))
    return all(
        holds(box[axis], middle(along(part.bounds_m, axis)), _ON_FACE_M)
        if axis == square
        else shared(box[axis], along(part.bounds_m, axis)) > _LEAST_SHARED_M
        for axis in range(3)
    )


def _thickness(hull: Hull, plate: Plate, panels: list[Panel], basis: list[Result], reading: Reading) -> Comparison:
    t_own = given("t_own", needed_mm(basis, reading), "mm", "thickness that the plate needs by 13.2 and 13.4.2")
    return thick_enough(max(_of_panel(hull, plate, panel, t_own, reading) for panel in panels), plate.thickness_mm)


def _of_panel(hull: Hull, plate: Plate, panel: Panel, t_own: Value, reading: Reading) -> Value:
    ship, (x, y, z) = hull.ship, panel.centroid_m
    # 13.1.3: half a spacing above the foot of an upright panel.
    point = x, y, min(z, panel.bounds_m[0][2] + panel.short_m / 2) if panel.long_orientation == "vertical" else z
    tk = hull.plating_corrosion(Site(panel.id, plate, point, panel.bounds_m, panel.open_to_sky), reading)
    at, s = ship.place(point), given("s", panel.short_m, "m", "short side of the panel")
    deck = hull.arrangement.exposed_deck_z(point[0]) - ship.file.model.baseline_z_m
    p = sea_pressure.on_shell(ship, at, given("zd", deck, "m", "height of the open deck at the side"))
    ka = aspect_factor(s, given("length", max(panel.long_m, s), "m", "long side of the panel"))
    lengthwise = panel.long_orientation == "longitudinal"

    def under_sea(as_what: Plate) -> Value:
        return plate_thickness(ka, s, p, allowable_plate_stress(hull, as_what, at, lengthwise, "service", reading), tk)

    t_least = minimum_thickness(
        given("t0", 5.0, "mm", "base thickness of the bottom", "13.2.2.2"),
        given("k1", 0.04, "", "length factor of the bottom", "13.2.2.2"),
        ship.L0,
        hull.k(plate, reading),
        tk,
    )
    return chest_thickness(t_own, t_least, under_sea(plate), under_sea(replace(plate, role="bottom")))
