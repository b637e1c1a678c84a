"""Thickness of the walls of superstructures and deckhouses (10.3.1)."""

from collections import defaultdict
from functools import partial
from math import floor, sqrt

from hullcheck.checks.sea_going.grades.graded_members import subject_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.minimum_thickness import SIDE_SHELL, minimum_thickness
from hullcheck.checks.sea_going.local.plating import aspect_factor, load_point, panel_sides
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.houses import Houses
from hullcheck.checks.sea_going.superstructures.wall_loads import pressure, wall_stress
from hullcheck.checks.sea_going.superstructures.walls import Wall, Walls
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Panel, PanelPiece, Plate

UNDER_PRESSURE = Clause("10.3.1.1", "Wall plating under pressure")
MINIMUM = Clause("10.3.1.2", "Minimum thickness, wall")

AS_STRONG = Doubt("To be as strong as steel (10.3.4.1), aluminium needs more than the figure that is given for steel.")
_SMALL_SHIP_M = 65


@formula("t", "mm", "10.3.1.1", "required thickness")
def wall_thickness(ka: float, s: float, p: float, sigma: float) -> float:
    return 18 * ka * s * sqrt(p / sigma)


@formula("t", "mm", "10.3.1.2-1", "minimum thickness in the lowest tier")
def least_in_lowest_tier(L0: float) -> float:
    return min(5 + 0.01 * L0, 8)


@formula("t", "mm", "10.3.1.2-2", "minimum thickness in an upper tier")
def least_in_upper_tier(L0: float) -> float:
    return min(max(4 + 0.01 * L0, 5), 7)


@formula("t", "mm", "10.3.4.1", "thickness of aluminium that is as strong")
def thickness_in_aluminium(t_steel: float, k: float) -> float:
    return t_steel / sqrt(k)


def in_its_metal(hull: Hull, plate: Plate, t_steel: Value, reading: Reading) -> Value:
    """For a thickness whose formula has no material factor."""
    k = hull.k(plate, reading)
    return reading.pick(AS_STRONG, thickness_in_aluminium(t_steel, k), t_steel) if k < 1 else t_steel


def least_thickness(L0: Value, is_lowest: bool, is_front: bool) -> Value:
    if L0 >= _SMALL_SHIP_M:
        return least_in_lowest_tier(L0) if is_lowest else least_in_upper_tier(L0)
    if is_lowest and is_front:
        return given("t", 5, "mm", "minimum thickness of the lowest front, below L0 = 65 m", "10.3.1.2-3")
    return given("t", 4, "mm", "minimum thickness, below L0 = 65 m", "10.3.1.2-4")


def least_as_ship_side(hull: Hull, plate: Plate, reading: Reading) -> Value:
    """The side of a superstructure follows chapter 7 (10.1.1)."""
    steps = floor(max(hull.ship.file.model.on_ship(plate.bounds_m[0])[2] - hull.ship.T - 4.6, 0) / 2.3)
    return minimum_thickness(
        given("t0", SIDE_SHELL.t0, "mm", "base thickness", SIDE_SHELL.number),
        given("k1", max(SIDE_SHELL.k1 - 0.01 * steps, 0.01), "", "length factor", SIDE_SHELL.number),
        hull.ship.L0,
        hull.k(plate, reading),
        0,
    )


def check(hull: Hull, ledger: Ledger) -> None:
    houses, by_plate = hull.once(Houses), defaultdict(list)
    for panel, piece, wall in hull.once(Walls).panels:
        plate = wall.site.plate
        by_plate[plate.id].append(wall)
        if houses.own_wall(wall.site):
            subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
            calculation = partial(_under_pressure, hull, panel, piece, wall)
            ledger.judge(UNDER_PRESSURE, subject, calculation, plate.thickness_known)
    for walls in by_plate.values():
        plate = walls[0].site.plate
        if any(map(houses.is_ship_side, walls)):
            ledger.judge(SIDE_SHELL.clause, subject_of(plate), partial(_ship_side, hull, plate), plate.thickness_known)
        else:
            ledger.judge(MINIMUM, subject_of(plate), partial(_minimum, hull, plate, walls), plate.thickness_known)


def _under_pressure(hull: Hull, panel: Panel, piece: PanelPiece, wall: Wall, reading: Reading) -> Comparison:
    plate, (s, length) = wall.site.plate, panel_sides(panel, None, reading)
    p = pressure(hull, wall, load_point(panel, piece), reading)
    required = wall_thickness(aspect_factor(s, length), s, p, wall_stress(hull.k(plate, reading)))
    return thick_enough(required, plate.thickness_mm)


def _minimum(hull: Hull, plate: Plate, walls: list[Wall], reading: Reading) -> Comparison:
    t = max(least_thickness(hull.ship.L0, wall.is_lowest(reading), wall.facing == "front") for wall in walls)
    return thick_enough(in_its_metal(hull, plate, t, reading), plate.thickness_mm)


def _ship_side(hull: Hull, plate: Plate, reading: Reading) -> Comparison:
    return thick_enough(least_as_ship_side(hull, plate, reading), plate.thickness_mm)
