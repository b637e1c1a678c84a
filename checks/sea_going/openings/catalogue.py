"""Holes, slots and scallops."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.openings import plate_openings, web_openings

_REQUIREMENTS = (
    Requirement(
        "3.5.1.1",
        "Share of a web's depth that may be cut away",
        (web_openings.CUT_HEIGHT,),
        limits="Between 0.4 and 0.6 of the depth near mid-span needs a justification, and is left for review.",
    ),
    Requirement("3.5.1.2", "Holes in girders keep clear of the slots for stiffeners", (web_openings.FROM_SLOT,)),
    Requirement("3.5.1.3", "Holes in webs keep clear of end brackets", (web_openings.FROM_BRACKET,)),
    Requirement(
        "3.5.1.4",
        "Drain and air holes in tanks",
        (web_openings.DRAIN_HEIGHT, web_openings.DRAIN_LENGTH, web_openings.DRAIN_CLEARANCE),
        limits=(
            "Only the holes that the model shows in stiffeners are measured, not whether a tank has enough of them. "
            "A hole's distance from curved plating is not measured."
        ),
    ),
    Requirement(
        "3.5.1.5",
        "Holes and scallops have rounded corners",
        (plate_openings.ANY_CORNER, plate_openings.SCALLOP_CORNER),
        limits=(
            "Slots for stiffeners are not taken as openings, so their corners are not checked. A tight scallop is "
            "left for review, unless it has a sharp corner and is cut in a stiffener."
        ),
    ),
    Requirement(
        "3.5.1.6, 7.2.3.2",
        "Openings in sides, longitudinal bulkheads and girders keep clear of the deck",
        (plate_openings.BELOW_DECK,),
        limits="Openings above the upper deck are not checked, even under the deck of a long superstructure.",
    ),
    Requirement(
        "3.5.1.7, 3.5.1.8",
        "Holes side by side, and the shape of holes in longitudinals",
        (plate_openings.SIDE_BY_SIDE, web_openings.IN_LONGITUDINAL),
        limits="Nearness along the ship, to other holes or to butts, has no figure and is not checked.",
    ),
    Requirement(
        "3.5.2.2 to 3.5.2.4",
        "Rings and doublers around openings in the strength deck and the bottom",
        (plate_openings.ROUND_EDGE, plate_openings.ELLIPTICAL_EDGE, plate_openings.RECTANGULAR_EDGE),
        limits="A thicker insert plate earns no credit.",
    ),
    Requirement(
        "3.5.2.4",
        "Corners of rectangular openings in the strength deck and the bottom",
        (plate_openings.RECTANGULAR_CORNER,),
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if any(filling.use.is_tank for filling in hull.contents.fillings):
        yield "whether the framing in tanks has enough drain and air holes (3.5.1.4)"
    if any(opening.kind == "slot" for opening in hull.structure.openings):
        yield "corners of slots for stiffeners (3.5.1.5)"


AREA = Area(checks=(web_openings.check, plate_openings.check), requirements=_REQUIREMENTS, left_out=_left_out)
