"""Superstructures, deckhouses, casings and bulwarks."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.bridges import is_cut
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.openings.plate_openings import ANY_CORNER
from hullcheck.checks.sea_going.superstructures import (
    bulwark_edges,
    bulwark_plating,
    casings,
    cross_structure,
    house_corners,
    side_extensions,
    stay_scantlings,
    stay_spacing,
    wall_openings,
    wall_plating,
    wall_stiffeners,
    wall_supports,
)
from hullcheck.checks.sea_going.superstructures.bulwarks import LOWEST_M, bulwarks_of
from hullcheck.checks.sea_going.superstructures.houses import Houses
from hullcheck.checks.sea_going.superstructures.inner_walls import casing_panels
from hullcheck.structure.members import Panel
from hullcheck.structure.spaces import SEA, WEATHER

_REQUIREMENTS = (
    Requirement(
        "10.2.1.1, 10.2.1.2",
        "What the end walls of a house stand on, and how far apart its bulkheads and web frames are",
        (wall_supports.END_WALL, cross_structure.SPACING),
        limits="Side and inner walls need be in line only where possible, and are not judged; nor is racking strength.",
    ),
    Requirement(
        "10.2.1.3, 10.2.1.4",
        "The sweep of a superstructure's side; windows and doors in a long deckhouse",
        (
            side_extensions.EXTENDED,
            side_extensions.EDGE_BAR,
            side_extensions.PLAIN,
            side_extensions.APART,
            ANY_CORNER,
            wall_openings.EDGES,
            wall_openings.CONTINUOUS,
            wall_openings.THICKER,
        ),
        limits="These clauses give no sizes: any stiffener will pass, and corners need only the radius of 3.5.1.5.",
    ),
    Requirement(
        "10.2.1.5",
        "Rounded corners of a long deckhouse on the strength deck",
        (house_corners.RADIUS,),
        limits="The larger weld under a corner has no figure, and is not checked.",
    ),
    Requirement(
        "10.2.1.6, 10.2.1.7",
        "Deck girders in line with a long deckhouse, and unscalloped beams under the corners of any",
        (wall_supports.GIRDER, wall_supports.GIRDER_DEPTH, wall_supports.GIRDER_REACH, wall_supports.SCALLOPS),
        limits="The girder's depth beyond the end walls is not checked.",
    ),
    Requirement(
        "10.3.1.1",
        "Walls of houses against sea pressure",
        (wall_plating.UNDER_PRESSURE,),
        limits="No wall earns the relief of 10.3.1.3.",
    ),
    Requirement("10.3.1.2", "Least thickness of the outer walls of houses", (wall_plating.MINIMUM,)),
    Requirement(
        "10.3.2.1",
        "Bending strength of the stiffeners on the walls of houses",
        (wall_stiffeners.MODULUS,),
        limits="Brackets do not shorten the span.",
    ),
    Requirement(
        "10.3.2.3",
        "How the upright stiffeners of walls are joined to the decks",
        (wall_stiffeners.FRONT_ENDS, wall_stiffeners.LOWEST_ENDS),
        limits="The area is that of the steel that is joined; the throat of its weld is not known.",
    ),
    Requirement(
        "10.3.3.1, 10.3.3.2",
        "Thickness and stiffening of casings within the ship",
        (casings.PLATING, casings.MODULUS),
        limits="A casing is found only as a closed space of its own. The decks that it carries are not counted.",
    ),
    Requirement(
        "10.5.1.3",
        "Rounded ends where a bulwark is welded to the sheer strake",
        (bulwark_edges.TRANSITION,),
    ),
    Requirement(
        "10.5.2",
        "Least thickness of bulwarks, by their height and place",
        (bulwark_plating.THICKNESS, bulwark_plating.HIGH),
        limits="A bulwark that is one plate with the side shell is checked as shell, without its rail and stays.",
    ),
    Requirement(
        "10.5.3",
        "The upper and the lower edge of a bulwark",
        (bulwark_edges.RAIL, bulwark_edges.LOWER_EDGE),
        limits="A rail of tube or half-round bar is left for review. Holes within the plate are not taken for slots.",
    ),
    Requirement(
        "10.5.4",
        "Where bulwark stays stand, and what lies under them",
        (stay_spacing.SPACING, stay_spacing.SPECIAL, stay_spacing.BACKED),
    ),
    Requirement(
        "10.5.5",
        "Size and shape of bulwark stays",
        (
            stay_scantlings.FOOT,
            stay_scantlings.THICKNESS,
            stay_scantlings.FLANGE,
            stay_scantlings.FLANGE_END,
            stay_scantlings.HOLE,
            stay_scantlings.AT_PASSAGE,
            stay_scantlings.AT_RAIL,
        ),
        limits="Strengthening at hawse holes and eye plates, and the need for drain holes, are not checked.",
    ),
)


def _is_shell_as_bulwark(hull: Hull, panel: Panel) -> bool:
    (low, high), plate = panel.bounds_m, hull.arrangement.plates[panel.pieces[0].plate]
    return (
        plate.role == "side"
        and min(high[2] - low[2], high[2] - hull.arrangement.deck_z_m) >= LOWEST_M
        and set(hull.contents.surroundings(panel.id).sides) == {SEA, WEATHER}
        and plate.bounds_m[0][2] < low[2] - 0.1
    )


def _assumptions(hull: Hull) -> Iterator[str]:
    stretches = (stretch for own in hull.bridges.values() for stretch in own)
    if any(is_cut(hull.arrangement, stretch, end) for stretch in stretches for end in (0, 1)):
        yield "A superstructure that runs out of the model is a long bridge, and its deck the strength deck (1.2.4)."


def _left_out(hull: Hull) -> Iterator[str]:
    if any(casing_panels(hull)):
        yield "casings as supports of decks (10.3.3.3)"
    if any(house.sides for house in hull.once(Houses).all):
        yield "welds under the corners of deckhouses, and local loads on houses (10.2.1.5, 10.2.2.2)"
    if hull.once(Houses).ship_sides:
        yield "frames of a superstructure whose sides stand in from the shell, but for 13.5.2 (7.3.4, 13.2.3.2)"
    if any(_is_shell_as_bulwark(hull, panel) for panel in hull.structure.panels):
        yield "rails and stays of bulwarks that are one plate with the shell (10.5.3 to 10.5.5)"
    if hull.ship.L0 > 90 and hull.once(bulwarks_of):
        yield "keeping bulwarks out of hull girder bending (10.5.1.2)"


AREA = Area(
    checks=(
        wall_plating.check,
        wall_stiffeners.check,
        casings.check,
        wall_supports.check,
        cross_structure.check,
        house_corners.check,
        wall_openings.check,
        side_extensions.check,
        bulwark_plating.check,
        bulwark_edges.check_rails,
        bulwark_edges.check_lower_edges,
        bulwark_edges.check_transitions,
        stay_spacing.check,
        stay_scantlings.check,
    ),
    requirements=_REQUIREMENTS,
    assumptions=_assumptions,
    left_out=_left_out,
)
