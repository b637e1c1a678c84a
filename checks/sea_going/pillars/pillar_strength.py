"""Wall thickness (8.7.2) and buckling (13.7.3) of pillars, under the loads of all the decks above."""

from functools import partial
from math import pi

from hullcheck.checks.contents import Filling
from hullcheck.checks.girder_layout import layout_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.pillars.axial_loads import AxialLoads
from hullcheck.checks.sea_going.pillars.free_bars import buckling, subject_of
from hullcheck.checks.space_entries import distance_to
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Pillar

TUBE_WALL = Clause("8.7.2.2", "Wall thickness of a tubular pillar")
WEB = Clause("8.7.2.3", "Web thickness of a pillar")
BUCKLING = Clause("13.7.3.1", "Pillar buckling")

_NO_SIZE = "The walls of the section could not be measured."
_BOX = Doubt("A hollow section that is not round counts as a tube as wide as its longer side.")


@formula("t", "mm", "8.7.2.2", "required thickness")
def tube_wall(dz: float) -> float:
    return max(dz / 50 + 3.5, 6)


@formula("dz", "mm", "", "outer diameter")
def outer_diameter(A: float, t: float) -> float:
    return 100 * A / (pi * t) + t


@formula("t", "mm", "8.7.2.3", "required thickness")
def web_thickness(hs: float) -> float:
    return max(hs / 50, 6)


def diameter(pillar: Pillar) -> Value:
    """Of a section that is not round, the greater dimension."""
    if pillar.shape == "tube" and pillar.wall_thickness_mm:
        return outer_diameter(given("A", pillar.area_cm2, "cm2", "area of the section"), pillar.wall_thickness_mm)
    return given("dz", pillar.depth_mm or 0.0, "mm", "greater dimension of the section")


def space_around(hull: Hull, pillar: Pillar, reading: Reading) -> Filling | None:
    """That of the girders on its head, if it has any."""
    if resting := layout_of(hull.arrangement).resting_on(pillar):
        spaces = [hull.contents.around(girder.id, girder.midpoint_m, reading) for girder, _ in resting]
        return max(spaces, key=lambda space: space is not None and space.use.is_tank)
    fillings = hull.contents.fillings
    return next((f for f in fillings if any(distance_to(box, pillar.midpoint_m) == 0 for box in f.boxes)), None)


def check(hull: Hull, ledger: Ledger) -> None:
    loads = hull.once(AxialLoads)
    for pillar in loads.pillars:
        _check_wall(ledger, pillar)
        if unknown := loads.on_pillars[pillar.id].unknown:
            ledger.state(BUCKLING, subject_of(pillar), "not_checked", *unknown)
        else:
            ledger.judge(BUCKLING, subject_of(pillar), partial(_buckling, hull, pillar), pillar.thickness_known)


def _check_wall(ledger: Ledger, pillar: Pillar) -> None:
    if pillar.shape == "solid":
        return
    clause, t, known = WEB if pillar.shape == "open" else TUBE_WALL, pillar.wall_thickness_mm, pillar.thickness_known
    subject, web = subject_of(pillar), pillar.open_section and pillar.open_section.web_mm
    if t and pillar.shape == "tube":
        ledger.judge(clause, subject, thick_enough(tube_wall(diameter(pillar)), t), known)
    elif web:
        hs = given("hs", web[0], "mm", "height of the web")
        ledger.judge(clause, subject, thick_enough(web_thickness(hs), web[1]), known)
    elif t and pillar.depth_mm:
        hs = given("hs", pillar.depth_mm, "mm", "greater dimension of the section")

        def wall(reading: Reading) -> Comparison:
            as_web = web_thickness(hs)
            return thick_enough(as_web if clause is WEB else reading.pick(_BOX, tube_wall(hs), as_web), t)

        ledger.judge(clause, subject, wall, known)
    else:
        ledger.state(clause, subject, "not_checked", _NO_SIZE)


def _buckling(hull: Hull, pillar: Pillar, reading: Reading) -> Comparison:
    loads = hull.once(AxialLoads)
    P, k2 = loads.load(loads.on_pillars[pillar.id], reading)
    return buckling(hull, pillar, P, k2, space_around(hull, pillar, reading), reading)
