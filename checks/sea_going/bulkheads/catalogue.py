"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.bulkheads import (
    bulkhead_heights,
    cofferdams,
    collision_bulkhead,
    corrugated_bulkheads,
    peak_tanks,
    required_bulkheads,
    shaft_tunnel,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local import plating, stiffeners
from hullcheck.checks.subdivision import subdivision_of

_REQUIREMENTS = (
    Requirement(
        "9.2.1.2",
        "Watertight bulkheads at the peaks and the machinery space, enough of them, and at most 30 m apart",
        (
            required_bulkheads.COLLISION,
            required_bulkheads.AFTER_PEAK,
            required_bulkheads.ENGINE_ROOM,
            required_bulkheads.NUMBER,
            required_bulkheads.SPACING,
        ),
        limits="Only a model of the whole ship is counted. A single opening is taken to have a watertight door.",
    ),
    Requirement(
        "9.2.2.2 to 9.2.2.4",
        "Distance of the collision bulkhead and its steps from the forward perpendicular",
        (collision_bulkhead.NOT_TOO_FAR_FORWARD, collision_bulkhead.NOT_TOO_FAR_AFT),
        limits="A bow ramp is not told from other plating, and its tightness is not checked.",
    ),
    Requirement(
        "9.2.2.6",
        "The collision bulkhead is unpierced below the freeboard deck",
        (collision_bulkhead.NO_OPENINGS,),
        limits="Slots for stiffeners are taken as closed by collars.",
    ),
    Requirement(
        "9.2.2.1, 9.2.3",
        "Watertight bulkheads rise to the freeboard deck",
        (bulkhead_heights.COLLISION_HEIGHT, bulkhead_heights.HEIGHT, bulkhead_heights.EXTENSION),
        limits="Where the bulkheads of the machinery space end at a lower deck, its casing is left for review. "
        "The extension into a passenger ship's long forecastle (19.1.5.5) is not checked.",
    ),
    Requirement(
        "9.2.4.1",
        "Cofferdams between oil, fresh water and rooms, and their width or height",
        (cofferdams.FITTED, cofferdams.SIZE),
        limits="Service and refrigerated rooms count only if given as accommodation. Spaces that meet only along an "
        "edge, and access to the cofferdam, are not checked.",
    ),
    Requirement("9.2.4.2", "The fore peak holds no flammable liquid", (collision_bulkhead.NO_FUEL_AHEAD,)),
    Requirement(
        "9.2.6.1, 9.2.6.2, 9.5.3",
        "Strength of watertight bulkheads, their steps, trunks and tunnels when a compartment is flooded",
        (plating.UNDER_PRESSURE, stiffeners.MODULUS),
        limits="A deck takes the flooding head only where it is a step in a bulkhead, or the top of a shaft tunnel or "
        "of a tank. The height of trunks and ventilation ducts is not checked.",
    ),
    Requirement("9.3.1.1", "A peak tank wider than 2/3 B is divided on the centreline", (peak_tanks.WASH_BULKHEAD,)),
    Requirement(
        "9.3.1.2",
        "A tunnel encloses the shaft from a machinery space amidships",
        (shaft_tunnel.FITTED,),
        limits="Access to the bearings and the stern gland is not checked.",
    ),
    Requirement(
        "9.3.3.1",
        "Flat plating at the edges of corrugated bulkheads, and the span of vertical corrugations",
        (corrugated_bulkheads.FLAT_AT_BOTTOM_AND_DECK, corrugated_bulkheads.FLAT_AT_SIDE, corrugated_bulkheads.SPAN),
    ),
    Requirement(
        "9.5.1",
        "A shaft tunnel has the scantlings of a bulkhead, and a thicker top under hatches",
        (shaft_tunnel.TOP, shaft_tunnel.UNDER_HATCH),
        limits="The pressure on a rounded top is checked as on a flat one, without the reduction of 10%.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if any(stiffener.profile.kind == "corrugation" for stiffener in hull.structure.stiffeners):
        yield "direct analysis of corrugations in holds for bulk or ballast (9.4.2.3)"
    if hull.once(subdivision_of).after_peak and hull.ship.v > 0:
        yield "the stern tube's compartment, and the thicker plating at its gland (9.3.1.3, 9.4.1.2)"
    if any(bulkhead.openings for bulkhead in hull.once(subdivision_of).tight):
        yield "closures of openings in watertight bulkheads (9.2.6.3)"


AREA = Area(
    checks=(
        required_bulkheads.check,
        bulkhead_heights.check,
        collision_bulkhead.check,
        cofferdams.check,
        peak_tanks.check,
        shaft_tunnel.check,
        corrugated_bulkheads.check,
    ),
    requirements=_REQUIREMENTS,
    left_out=_left_out,
)
