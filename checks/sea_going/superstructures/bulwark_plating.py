"""Thickness of bulwarks (10.5.2)."""

from functools import partial
from math import dist

from hullcheck.checks.sea_going.decks.upstands import upstands_of
from hullcheck.checks.sea_going.grades.graded_members import subject_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.sea_pressure import on_wall
from hullcheck.checks.sea_going.local.plating import aspect_factor
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.bulwarks import LOWEST_M, Bulwark, Section, bulwarks_of
from hullcheck.checks.sea_going.superstructures.outlines import edges_of, nearest_on
from hullcheck.checks.sea_going.superstructures.stays import stays_of
from hullcheck.checks.sea_going.superstructures.wall_loads import wall_stress
from hullcheck.checks.sea_going.superstructures.wall_plating import (
    in_its_metal,
    least_as_ship_side,
    least_thickness,
    wall_thickness,
)
from hullcheck.checks.sea_going.superstructures.walls import Walls
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate

THICKNESS = Clause("10.5.2.1", "Bulwark thickness")
HIGH = Clause("10.5.2.2", "Thickness of a high bulwark")

_RULE_HEIGHT = given("h0", 1.0, "m", "height that Part III asks of a bulwark", "10.5.1.1")
_HEIGHT_WITHIN_M = 0.02
_AT_SIDE_M = 0.4
_AS_SECTION = "This bulwark is read as a section on the deck. Model its plate and its rail as separate parts."
_AS_BUILT = Doubt("The bulwark's thickness is that as built, though it has more than it needs.")
_SIDE_AS_SHELL = Doubt(
    "A bulwark need not be thicker than a superstructure's side, and that side follows chapter 7, not 10.3."
)


@formula("t", "mm", "10.5.2.1-1", "bulwark thickness, L0 up to 60 m")
def thickness_on_small_ship(L0: float) -> float:
    return max(0.065 * L0 + 1.75, 3)


@formula("t", "mm", "10.5.2.1-2", "bulwark thickness, L0 over 60 m")
def thickness_on_large_ship(L0: float) -> float:
    return min(0.025 * L0 + 4, 8)


@formula("t", "mm", "10.5.2.2", "thickness between the rule height and 1.8 m")
def thickness_between(t_low: float, t_wall: float, h: float, h0: float) -> float:
    return t_low + max(t_wall - t_low, 0) * min((h - h0) / (1.8 - h0), 1)


@formula("t", "mm", "10.5.2.3", "thickness on a superstructure or a deckhouse")
def reduced_thickness(t_full: float) -> float:
    return max(t_full - 1, 3)


def _highest(bulwark: Bulwark, plate: Plate) -> Section:
    return max(bulwark.sections[plate.id], key=lambda section: section.height_m)


def _is_high(section: Section) -> bool:
    return section.height_m > _RULE_HEIGHT + _HEIGHT_WITHIN_M


def _as_wall(hull: Hull, bulwark: Bulwark, plate: Plate, is_lowest: bool, reading: Reading) -> Value:
    """What 10.3 asks of a side wall with these panels. Stays divide them, as brackets otherwise do not."""
    stays = hull.once(stays_of).get(bulwark, [])
    gap = max((stay.distance_m(other) for stay in stays for other in stay.neighbours), default=1e3)
    found = [least_thickness(hull.ship.L0, is_lowest, is_front=False)]
    for panel in hull.arrangement.panels_on[plate.id]:
        short, long = sorted((panel.short_m, min(panel.long_m, gap)))
        s = given("s", short, "m", "short side of the panel")
        ka = aspect_factor(s, given("length", long, "m", "long side of the panel"))
        p = on_wall(hull.ship, hull.ship.place(panel.centroid_m), faces_forward=False, lowest_tier=is_lowest)
        found.append(wall_thickness(ka, s, p, wall_stress(max(hull.k(plate, reading), 1))))
    return max(found)


def required_thickness(hull: Hull, bulwark: Bulwark, plate: Plate, reading: Reading) -> Value:
    L0, section = hull.ship.L0, _highest(bulwark, plate)
    decks = hull.once(Walls).decks_under((*section.foot[:2], section.deck_z_m + 0.3))
    t = thickness_on_small_ship(L0) if L0 <= 60 else thickness_on_large_ship(L0)
    t_wall = _as_wall(hull, bulwark, plate, not decks, reading)
    t = reading.pick(_SIDE_AS_SHELL, min(t, least_as_ship_side(hull, plate, reading)), min(t, t_wall))
    if _is_high(section):
        t = thickness_between(t, t_wall, given("h", section.height_m, "m", "height above the deck"), _RULE_HEIGHT)
    if decks > 1 or (decks == 1 and hull.ship.place(plate.bounds_m[1]).x <= 0.25 * L0):
        t = reduced_thickness(t)
    return in_its_metal(hull, plate, t, reading)


def _thickness(hull: Hull, bulwark: Bulwark, plate: Plate, reading: Reading) -> Comparison:
    return thick_enough(required_thickness(hull, bulwark, plate, reading), plate.thickness_mm)


def check(hull: Hull, ledger: Ledger) -> None:
    for bulwark in hull.once(bulwarks_of):
        for plate in bulwark.plates:
            clause = HIGH if _is_high(_highest(bulwark, plate)) else THICKNESS
            ledger.judge(clause, subject_of(plate), partial(_thickness, hull, bulwark, plate), plate.thickness_known)
    for upstand in (each for each in hull.once(upstands_of) if each.height_m >= LOWEST_M and each.deck.open_to_sky):
        foot = (*upstand.subject.point[:2], upstand.bounds[0][2])
        shell = edges_of(plate for plate in hull.structure.plates if plate.role == "side")
        if len(shell) and dist(nearest_on(shell, foot), foot) < _AT_SIDE_M:
            ledger.state(THICKNESS, upstand.subject, "not_checked", _AS_SECTION)


def reference_thickness(hull: Hull, bulwark: Bulwark, plate: Plate, reading: Reading) -> Value:
    """For the rail and the stays, which must be thicker than the bulwark."""
    built = given("tb", plate.thickness_mm, "mm", "thickness of the bulwark")
    return reading.pick(_AS_BUILT, built, min(built, required_thickness(hull, bulwark, plate, Reading())))
