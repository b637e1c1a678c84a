"""Least thicknesses of the sides and the longitudinal bulkheads of a ship that has two or more of these (15.11.4)."""

from functools import partial
from math import cbrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.cargo_region import CargoRegion
from hullcheck.checks.sea_going.hull_girder.shear_walls import Walls, all_walls, at_height
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Plate

SUM = Clause("15.11.4", "Sum of the thicknesses of sides and longitudinal bulkheads", vouches=False)
BULKHEAD = Clause("15.11.4", "Longitudinal bulkhead thickness at half depth", vouches=False)
UPPER_BULKHEAD = Clause("15.11.4", "Longitudinal bulkhead thickness towards the deck", vouches=False)


@formula("t", "mm", "15.11.4-1", "least sum of the thicknesses")
def least_sum(c: float, L0: float, B: float, k: float, n: float, tk: float) -> float:
    return c * cbrt(L0 * B) / k * (0.8 + 0.1 * n) + tk


@formula("t", "mm", "15.11.4-2", "least thickness of a longitudinal bulkhead")
def least_bulkhead(L0: float, B: float, k: float, tk: float) -> float:
    return 0.6 * cbrt(L0 * B) / k + tk


@formula("t", "mm", "15.11.4", "least thickness above half depth")
def towards_deck(t_half: float, z: float, H: float) -> float:
    return t_half * (1 - 0.1 * min(2 * z / H - 1, 1))


def check(hull: Hull, ledger: Ledger) -> None:
    for walls in (each for each in hull.once(all_walls) if each.whole and each.bulkheads):
        if hull.is_within(walls.x_m, 0.2) or hull.once(CargoRegion).between_end_holds(walls.x_m):
            _check_section(hull, ledger, walls)


def _addition(hull: Hull, plate: Plate, x: float, z: float, reading: Reading) -> Value:
    """The greatest of the plate's panels at this place."""
    places = [
        (panel.id, panel.centroid_m)
        for panel in hull.arrangement.panels_on[plate.id]
        if all(panel.bounds_m[0][axis] - 0.1 <= at <= panel.bounds_m[1][axis] + 0.1 for axis, at in ((0, x), (2, z)))
    ]
    return max(
        hull.corrosion.of_plating(plate, hull.contents.sides(place, plate, middle, reading), z, reading)
        for place, middle in places or [(plate.id, plate.centroid_m)]
    )


def _check_section(hull: Hull, ledger: Ledger, walls: Walls) -> None:
    ship, half_depth = hull.ship, walls.half_depth_z
    bulkheads = at_height(walls.full_height, half_depth)
    if (n := len(bulkheads)) < 2:
        return
    shell = at_height((each for each in walls.cuts if each.role in SHELL), half_depth)
    skins = [hull.arrangement.plates[each.member] for each in (*shell, *bulkheads)]

    def together(reading: Reading) -> Comparison:
        additions = sum(_addition(hull, plate, walls.x_m, half_depth, reading) for plate in skins)
        required = least_sum(
            given("c", 2.7 if n == 2 else 2.6, "", "factor for the number of bulkheads", "15.11.4"),
            ship.L0,
            ship.B,
            min(hull.k(plate, reading) for plate in skins),
            given("n", n, "", "effective longitudinal bulkheads"),
            given("tk", additions, "mm", "sum of the corrosion additions"),
        )
        return thick_enough(required, sum(plate.thickness_mm for plate in skins), "sum of the thicknesses as built")

    def alone(plate: Plate, z_m: float, reading: Reading) -> Comparison:
        t = least_bulkhead(ship.L0, ship.B, hull.k(plate, reading), _addition(hull, plate, walls.x_m, z_m, reading))
        z = given("z", z_m - ship.file.model.baseline_z_m, "m", "lower edge of the plate, above the baseline")
        return thick_enough(towards_deck(t, z, ship.H) if z_m > half_depth else t, plate.thickness_mm)

    ledger.judge(SUM, walls.subject(skins), together, all(plate.thickness_known for plate in skins))
    if n > 2 and not walls.has_two_bulkheads:
        return
    two = walls.full_height if n == 2 else walls.inboard  # Inner sides beside them count with the side (15.11.2).
    at_half_depth = walls.plates(bulkheads)
    for plate in walls.plates(each for each in two if each.z_range_m[1] > half_depth):
        foot = min(each.z_range_m[0] for each in walls.full_height if each.member == plate.id)
        clause, z_m = (BULKHEAD, half_depth) if plate in at_half_depth else (UPPER_BULKHEAD, foot)
        ledger.judge(clause, walls.subject([plate]), partial(alone, plate, z_m), plate.thickness_known)
