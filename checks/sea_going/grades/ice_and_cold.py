"""Grades for ice (table 2.2.1.3-5), for cold air (2.2.1.4, 2.2.4.2) and for cold cargo (2.2.5.1)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.grades.above_deck import beams_on_deck
from hullcheck.checks.sea_going.grades.exposed_plates import ExposedPlates
from hullcheck.checks.sea_going.grades.grade_tables import COLDEST_C, TOUGHNESS, Need
from hullcheck.checks.sea_going.grades.graded_members import judge_grade, plates_with_panels, whole_ship
from hullcheck.checks.sea_going.grades.steel_grades import NUMBER
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Ledger, Reading
from hullcheck.structure.members import SHELL, Panel, Plate

ICE_BELT = Clause(NUMBER, "Ice belt's steel grade", vouches=False)
COLD_AIR = Clause("2.2.1.4", "Steel grade for cold service", vouches=False)
ICE_TEMPERATURE = Clause("2.2.4.2", "Design temperature of the ice class", vouches=False)
COLD_CARGO = Clause("2.2.5.1", "Steel grade for cold cargo", vouches=False)

_COLD_C = -10
_WARMEST_IN_ICE_C = {"L1A": -20, "L1": -20}
_TEMPERATURE_KEY = "service.design_temperature_c"
_TOO_COLD = f"Below {COLDEST_C} °C, PRS considers the materials case by case."


def cold_air_c(hull: Hull) -> float | None:
    """The design temperature, no warmer than the ice class allows, if it makes for cold service."""
    service = hull.ship.file.service
    limits = service.design_temperature_c, _WARMEST_IN_ICE_C.get(service.ice_class or "")
    return min((each for each in limits if each is not None and each <= _COLD_C), default=None)


def belt_plates(hull: Hull) -> list[Plate]:
    belts = hull.ship.file.service.ice_belt
    return [p for p in hull.structure.plates if p.role in SHELL and any(belt.reaches(p.bounds_m) for belt in belts)]


def check_ice(hull: Hull, ledger: Ledger) -> None:
    service = hull.ship.file.service
    if not service.ice_class:
        return
    if not service.ice_belt:
        note = "The shell needs grade B or AH where it is strengthened for ice."
        ledger.state(ICE_BELT, whole_ship(hull), "not_checked", note, "service.ice_belt")
    for plate in belt_plates(hull):
        judge_grade(hull, ledger, ICE_BELT, plate, lambda _: Need("shell", 0, TOUGHNESS["B"]))
    if (warmest := _WARMEST_IN_ICE_C.get(service.ice_class)) is None:
        return
    note = f"Ice class {service.ice_class} needs {warmest} °C or less; the grades are checked for {warmest} °C."
    if service.design_temperature_c is None:
        ledger.state(ICE_TEMPERATURE, whole_ship(hull), "not_checked", note, _TEMPERATURE_KEY)
    else:
        ledger.confirm(ICE_TEMPERATURE, whole_ship(hull), service.design_temperature_c <= warmest, note)


def exposed_plates(hull: Hull) -> ExposedPlates | None:
    temperature = cold_air_c(hull)
    return None if temperature is None else ExposedPlates(hull, temperature)


def check_cold_air(hull: Hull, ledger: Ledger) -> None:
    exposed = hull.once(exposed_plates)
    if exposed is None:
        return
    if exposed.temperature_c < COLDEST_C:
        ledger.state(COLD_AIR, whole_ship(hull), "review", f"{_TOO_COLD} The grades are checked for {COLDEST_C} °C.")
    if hull.ship.file.ship.ballast_draught_m is None:
        note = "Plating below the load waterline is not checked: it counts if it lies above the ballast waterline."
        ledger.state(COLD_AIR, whole_ship(hull), "not_checked", note, "ship.ballast_draught_m")
    for plate in exposed.above_water:
        judge_grade(hull, ledger, COLD_AIR, plate, partial(exposed.need, plate))
    for beam, run in hull.once(beams_on_deck):
        judge_grade(hull, ledger, COLD_AIR, beam, partial(exposed.above_deck, beam.ends_m, run))


def _bounds_cargo(hull: Hull, plate: Plate, panels: list[Panel], reading: Reading) -> bool:
    for panel in panels:
        sides = hull.contents.sides(panel.id, plate, panel.centroid_m, reading)
        if len(set(sides)) > 1 and any(side and side.use.purpose == "liquid_cargo" for side in sides):
            return True
    return False


def _cargo_tank_walls(hull: Hull) -> Iterator[tuple[Plate, list[Panel]]]:
    """With those that may be such walls."""
    for plate, own in plates_with_panels(hull):
        first = Reading()
        if _bounds_cargo(hull, plate, own, first) or _bounds_cargo(hull, plate, own, Reading(first.met)):
            yield plate, own


def check_cold_cargo(hull: Hull, ledger: Ledger) -> None:
    file = hull.ship.file
    temperature = file.service.cargo_temperature_c
    if temperature is None or temperature >= _COLD_C:
        return
    if temperature < COLDEST_C:
        ledger.state(COLD_CARGO, whole_ship(hull), "review", f"{_TOO_COLD} The grades are checked for {COLDEST_C} °C.")
    if not any(space.purpose == "liquid_cargo" for space in file.spaces):
        ledger.state(COLD_CARGO, whole_ship(hull), "not_checked", "No space is given as liquid_cargo.", "spaces")
        return
    wall = Need("wall of a cargo tank", 1, 0, max(temperature, COLDEST_C))

    def need(plate: Plate, panels: list[Panel], reading: Reading) -> Need:
        return wall if _bounds_cargo(hull, plate, panels, reading) else replace(wall, group=0)

    for plate, panels in _cargo_tank_walls(hull):
        judge_grade(hull, ledger, COLD_CARGO, plate, partial(need, plate, panels), always=True)
