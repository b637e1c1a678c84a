"""PRS Rules for the Classification and Construction of Sea-going Ships, Part II: Hull."""

from collections.abc import Iterator

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going import (
    buckling,
    double_bottom_grid,
    double_bottom_height,
    girder_proportions,
    girders,
    hatch_corners,
    hull_girder,
    hull_shear,
    minimum_thickness,
    pillars,
    plate_openings,
    plating,
    steel_grades,
    stiffeners,
    strakes,
    web_openings,
)
from hullcheck.checks.sea_going.girder_stress import FULLY_STRESSED, RULE_MOMENTS
from hullcheck.checks.sea_going.holds import check_tanks
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Ledger

NAME = "prs-sea-going"
EDITION = "July 2024"

_TOPICS = (
    minimum_thickness,
    plating,
    stiffeners,
    buckling,
    girder_proportions,
    girders,
    pillars,
    web_openings,
    plate_openings,
    hatch_corners,
    hull_girder,
    hull_shear,
    strakes,
    steel_grades,
    double_bottom_height,
    double_bottom_grid,
)


def check(arrangement: Arrangement, ledger: Ledger) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Adds the results to the ledger. Returns what the whole run assumed, and what it left out."""
    hull = Hull(arrangement)
    for topic in _TOPICS:
        topic.check(hull, ledger)
    check_tanks(hull.contents, hull.loads.tanks, ledger)
    return tuple(_assumptions(hull)), tuple(_out_of_scope(hull))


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
    file = hull.ship.file
    yield from _on_spaces(hull)
    yield from hull.steel.assumptions()
    has_double_bottom = any(plate.role == "inner_bottom" for plate in hull.structure.plates)
    if has_double_bottom and (hull.contents.undeclared or not hull.contents.fillings):
        yield "A hold without a use is for general cargo: the double bottom's own stress is 15 k (13.5.2.1)."
    yield "Stiffeners are connected to the webs that they pass through."
    if not hull.midship_sections:
        yield FULLY_STRESSED
    elif None in (file.hull_girder.still_water_hogging_knm, file.hull_girder.still_water_sagging_knm):
        yield RULE_MOMENTS


def _out_of_scope(hull: Hull) -> Iterator[str]:
    """The gravest first, since the summary shows only a few."""
    structure = hull.structure
    if structure.girders:
        yield from girders.left_out(hull)
    yield "most additions for regions and ship types (6 to 12, 18 to 29)"
    if structure.brackets:
        yield "size of brackets (13.8)"
    yield "buckling in shear and under combined stresses (13.3.2.3, 13.3.2.5), and to UR S35 (15.14)"
    yield "buckling outside the midship part, but for plates within 0.4 L0 in a whole section (13.3.1.3, 15.2.5)"
    yield "buckling of bilges, coamings and corrugations in hull bending"
    if any(plate.role == "floor" for plate in structure.plates):
        yield "inertia of plate floors under compressed longitudinals (13.6.4.3)"
    if structure.girders:
        yield "buckling of girders (13.6.4.2), their web stiffeners (3.6.3.2) and tripping brackets (3.6.4)"
        yield "curved flanges (3.2.2.4), and axial loads in girders and bulkheads (13.7.1, 13.7.4)"
    if structure.pillars:
        yield "alignment and ends of pillars, pillars in tanks (8.7.1, 8.7.3), and twisting of open ones (13.5.3.3)"
    if any(opening.kind in ("slot", "scallop") for opening in structure.openings):
        yield "corners of slots and scallops (3.5.1.5)"
    if any(filling.use.is_tank for filling in hull.contents.fillings):
        yield "liquid on hatch coamings (8.6.3.2) and on the webs of girders (16.3.3.2)"
    if any(stiffener.profile.kind == "corrugation" for stiffener in structure.stiffeners):
        yield "direct analysis of corrugations in holds for bulk or ballast (9.4.2.3)"
    yield "hull shear at openings in the side and at the ends of the cargo region (15.11.3)"
    yield "widths of strakes whose seams are not modelled; strakes at the ends of superstructures (7.3.2.5, 8.3.1.2)"
    yield "widths of the bilge strake and of the deck strake over a bulkhead (2.2.1.3, 6.3.2.6)"
    if any(plate.role == "inner_bottom" for plate in structure.plates):
        yield "the double bottom's extent, and its floors and depth in the engine room (6.1.2.1, 6.2.6.3, 6.3.1.3)"
    yield "grades of stiffeners and brackets, and for bulk carriers, ice and cold (2.2.1.3, 2.2.1.4); welds (4)"
