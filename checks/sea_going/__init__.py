"""PRS Rules for the Classification and Construction of Sea-going Ships, Part II: Hull."""

from collections.abc import Collection, Iterator

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going.bow.catalogue import AREA as BOW
from hullcheck.checks.sea_going.brackets.catalogue import AREA as BRACKETS
from hullcheck.checks.sea_going.buckling.catalogue import AREA as BUCKLING
from hullcheck.checks.sea_going.bulkheads.catalogue import AREA as BULKHEADS
from hullcheck.checks.sea_going.decks.catalogue import AREA as DECKS
from hullcheck.checks.sea_going.double_bottom.catalogue import AREA as DOUBLE_BOTTOM
from hullcheck.checks.sea_going.foundations.catalogue import AREA as FOUNDATIONS
from hullcheck.checks.sea_going.general.catalogue import AREA as GENERAL
from hullcheck.checks.sea_going.girders.catalogue import AREA as GIRDERS
from hullcheck.checks.sea_going.grades.catalogue import AREA as GRADES
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.bending_moments import SENSES, loaded_still_water
from hullcheck.checks.sea_going.hull_girder.catalogue import AREA as HULL_GIRDER
from hullcheck.checks.sea_going.hull_girder.girder_stress import FULLY_STRESSED, RULE_MOMENTS
from hullcheck.checks.sea_going.loads.holds import check_tanks
from hullcheck.checks.sea_going.local.catalogue import AREA as LOCAL
from hullcheck.checks.sea_going.local.stiffeners import UNDER_SNIPED_END
from hullcheck.checks.sea_going.openings.catalogue import AREA as OPENINGS
from hullcheck.checks.sea_going.pillars.catalogue import AREA as PILLARS
from hullcheck.checks.sea_going.sides.catalogue import AREA as SIDES
from hullcheck.checks.sea_going.single_bottom.catalogue import AREA as SINGLE_BOTTOM
from hullcheck.checks.sea_going.stern.catalogue import AREA as STERN
from hullcheck.checks.sea_going.superstructures.catalogue import AREA as SUPERSTRUCTURES
from hullcheck.checks.sea_going.welds.catalogue import AREA as WELDS
from hullcheck.checks.verdicts import Ledger

NAME = "prs-sea-going"
EDITION = "July 2024"

# The gravest come first, since the summary shows only a few remarks. Sides, decks and grades read earlier results.
_AREAS = (
    LOCAL,
    BUCKLING,
    GIRDERS,
    PILLARS,
    BRACKETS,
    HULL_GIRDER,
    OPENINGS,
    DOUBLE_BOTTOM,
    SINGLE_BOTTOM,
    SIDES,
    DECKS,
    BULKHEADS,
    SUPERSTRUCTURES,
    BOW,
    STERN,
    FOUNDATIONS,
    GRADES,
    WELDS,
    GENERAL,
)
REQUIREMENTS = tuple(requirement for area in _AREAS for requirement in area.requirements)
ON_PLATING = (UNDER_SNIPED_END,)
"""Clauses that are reported at a stiffener, but judge the plating under it."""


def check(arrangement: Arrangement, ledger: Ledger) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Adds the results to the ledger. Returns what the whole run assumed, and what it left out."""
    hull = Hull(arrangement)
    for area in _AREAS:
        for each in area.checks:
            each(hull, ledger)
    check_tanks(hull.contents, hull.loads.tanks, ledger)
    assumptions = *_assumptions(hull), *(line for area in _AREAS for line in area.assumptions(hull))
    return assumptions, tuple(phrase for area in _AREAS for phrase in area.left_out(hull))


def check_again(arrangement: Arrangement, ledger: Ledger, clauses: Collection[tuple[str, str]] | None) -> None:
    """For a trial of other sizes: all areas, or those that hold these clauses, each given by number and title."""
    hull = Hull(arrangement)
    for area in _AREAS:
        held = ((clause.number, clause.title) for row in area.requirements for clause in row.checks)
        # Other areas build on the local results.
        if clauses is None or area is LOCAL or any(clause in clauses for clause in held):
            for each in area.checks:
                each(hull, ledger)


def _on_spaces(hull: Hull) -> Iterator[str]:
    count, undeclared = len(hull.structure.spaces), len(hull.contents.undeclared)
    dry = "dry and empty: no tank pressures, no corrosion additions"
    if not count:
        yield f"No enclosed space was found, so all is {dry}."
    elif undeclared:
        have = "has no use in the ship file, and is" if undeclared == 1 else "have no use in the ship file, and are"
        yield f"{undeclared} of {count} enclosed space{'s' * (count > 1)} {have} taken as {dry} (spaces)."
    fillings = hull.contents.fillings
    if open_ended := dict.fromkeys(each.entry.label for each in fillings if each.known != each.largest):
        yield f"Open-ended, so of unknown size: {', '.join(open_ended)} (spaces.x_m, y_m, z_m)."
    if vented := dict.fromkeys(each.entry.label for each in fillings if each.use.purpose != each.use.use):
        yield f"Cargo is liquid where it has an air pipe or a valve: {', '.join(vented)}."


def _assumptions(hull: Hull) -> Iterator[str]:
    yield from _on_spaces(hull)
    yield from hull.steel.assumptions()
    has_double_bottom = any(plate.role == "inner_bottom" for plate in hull.structure.plates)
    if has_double_bottom and (hull.contents.undeclared or not hull.contents.fillings):
        yield "A hold without a use is for general cargo: the double bottom's own stress is 15 k (13.5.2.1)."
    yield "Stiffeners are connected to the webs that they pass through."
    if not hull.midship_sections:
        yield FULLY_STRESSED
    elif any(loaded_still_water(hull.ship, sense) is None for sense in SENSES):
        yield RULE_MOMENTS
