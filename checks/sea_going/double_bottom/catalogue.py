"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.double_bottom import (
    bracket_plates,
    bracket_sizes,
    centre_girder,
    duct_keel,
    extent,
    framed_bilge,
    grid,
    height,
    holes,
    margins,
    run_outs,
    sea_chests,
    steps,
    webs,
    wells,
)
from hullcheck.checks.sea_going.double_bottom.engines import seatings_of
from hullcheck.checks.sea_going.double_bottom.layout import Layout
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local import plating
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause

_MINIMUM_THICKNESS = Clause("13.2.2.4", "Minimum thickness, floor, bottom girder or bracket")

_REQUIREMENTS = (
    Requirement(
        "6.1.2.1",
        "A double bottom from the collision bulkhead to the after peak",
        (extent.EXTENT,),
        "A length without one is left for review; survival of bottom damage (6.1.2.7) is not calculated.",
    ),
    Requirement(
        "6.1.2.2",
        "Height and breadth of the inner bottom",
        (height.HEIGHT, extent.TO_SIDE),
        "The keel line is taken to be the baseline.",
    ),
    Requirement(
        "6.2.2.1, 6.4.2.1",
        "Longitudinals recommended for the bottom of a long ship",
        (extent.DOUBLE_FRAMING, extent.SINGLE_FRAMING),
    ),
    Requirement(
        "6.2.4.1, 6.4.3.1",
        "An unbroken girder on the centreline",
        (
            centre_girder.IN_DOUBLE,
            centre_girder.UNCUT_IN_DOUBLE,
            centre_girder.ENDS_IN_DOUBLE,
            centre_girder.IN_SINGLE,
            centre_girder.UNCUT_IN_SINGLE,
            centre_girder.ENDS_IN_SINGLE,
        ),
    ),
    Requirement(
        "6.2.4.2, 6.3.3.4",
        "Breadth of a duct keel, and the stiffening across it",
        (duct_keel.WIDTH, duct_keel.STIFFENING, duct_keel.END_BRACKETS),
        "The sizes that 6.3.3.4 takes from a direct analysis are not checked, "
        "nor are brackets on frames that run through the walls.",
    ),
    Requirement("6.2.4.3", "Change from a duct keel to a centre girder", (duct_keel.OVERLAP, duct_keel.TAPER)),
    Requirement("6.2.5.1", "Distance between the girders of a double bottom", (grid.GIRDERS,)),
    Requirement("6.2.6.1, 6.2.6.2", "Distance between plate floors", (grid.FLOORS_ON_FRAMES, grid.FLOORS)),
    Requirement(
        "6.2.6.3, 6.2.6.4",
        "Closer floors in the machinery space and under the engine",
        (grid.ENGINE_ROOM_ON_FRAMES, grid.ENGINE_ROOM, grid.UNDER_ENGINE),
    ),
    Requirement(
        "6.2.7",
        "Where bracket plates and docking brackets stand",
        (bracket_plates.SPACING, bracket_plates.ON_FRAMES, bracket_plates.REACH, bracket_plates.DOCKING),
        "Girders that do not run parallel to the centreline are left out.",
    ),
    Requirement("6.2.8.3", "Coamings on the engine room's manholes to fuel tanks", (holes.COAMING,)),
    Requirement(
        "6.2.8.4, 6.2.8.5",
        "Size and spacing of holes",
        (bracket_sizes.HOLE, holes.BETWEEN),
        "The distance between two holes in one bracket plate is not measured.",
    ),
    Requirement(
        "6.2.8.8, 6.2.8.9",
        "Parts of the bottom that are kept free of openings",
        (holes.IN_KEEL, holes.IN_BILGE, holes.BARRED),
        "Only a ring or a doubler counts as reinforcement; stiffeners beside an opening are left for review.",
    ),
    Requirement(
        "6.2.9",
        "Run-out of the inner bottom into a single bottom",
        (run_outs.TAPER_LENGTH, run_outs.TAPER_WIDTH, run_outs.MARGIN_BRACKET),
        "A taper that is cut in one piece with a girder's flange is left for review.",
    ),
    Requirement(
        "6.2.10",
        "Changes in the height of the inner bottom",
        (steps.KNUCKLE, steps.KNUCKLE_AT_BULKHEAD, steps.STEP_AT_BULKHEAD, steps.OVERLAP, steps.SPECIAL_STEP),
        "The continuity of girders and longitudinals at the change (6.2.10.5) is not checked. "
        "A ramp steeper than 40° is not found.",
    ),
    Requirement(
        "6.2.11",
        "How deep a well may go",
        (wells.ABOVE_KEEL,),
        "The keel line is taken to be the baseline. A well that goes down to the shell is left for review, "
        "and at the edge of the inner bottom is not found.",
    ),
    Requirement("6.3.1", "Least depth of the double bottom", (height.DEPTH, height.UNDER_ENGINE)),
    Requirement(
        "6.3.2.5",
        "Bilge plating without stiffeners",
        (plating.BILGE, plating.BILGE_NEIGHBOURS, plating.BILGE_OFFSET, framed_bilge.THICKNESS),
        "A stiffened bilge is set against its neighbours only within 0.3 L0 of amidships.",
    ),
    Requirement(
        "6.3.2.7 to 6.3.2.9",
        "Scantlings of the margin plate",
        (margins.SLOPING_WIDTH, margins.LEVEL_WIDTH, margins.THICKNESS, margins.IN_ENGINE_ROOM),
    ),
    Requirement(
        "6.3.2.10, 6.3.2.11",
        "Thicker plating round wells and sea chests",
        (wells.THICKNESS, sea_chests.WALLS),
        "A sea chest's stiffeners are not checked for the sea's pressure.",
    ),
    Requirement("6.3.4.1", "Webs of the bottom in the fore peak", (webs.IN_FORE_PEAK,)),
    Requirement(
        "6.3.5", "Stiffening of plate floors and girders", (webs.AT_LONGITUDINALS, webs.ON_FLOORS, webs.ON_GIRDERS)
    ),
    Requirement(
        "6.3.6",
        "Scantlings of bracket plates",
        (
            _MINIMUM_THICKNESS,
            bracket_sizes.THICKNESS,
            bracket_sizes.WIDTH,
            bracket_sizes.BOTH_SIDES,
            bracket_sizes.FLANGE,
        ),
        "A bracket plate that is recognised as a stiffener or as a floor has only its minimum thickness checked.",
    ),
)


def _assumptions(hull: Hull) -> Iterator[str]:
    if hull.ship.file.double_bottom.exemptions:
        yield "PRS accepts a missing or a low double bottom where the ship file says so (double_bottom.exemptions)."


def _left_out(hull: Hull) -> Iterator[str]:
    layout, file = hull.once(Layout), hull.ship.file
    if any(layout.tops.within(low[0] + 0.5, high[0] - 0.5) for low, high in hull.once(subdivision_of).machinery):
        if not hull.once(seatings_of):
            yield "the double bottom under the engine, which machinery.foundations does not name (6.2.6.4, 6.3.1.3)"
        if not file.double_bottom.sea_chests:
            yield "sea chests, which double_bottom.sea_chests does not name (6.3.2.11)"
    fuel = (space for each in hull.contents.fillings if each.use.use == "fuel" for space in each.spaces)
    if sum(space.volume_m3 for space in fuel) >= 600:
        yield "the distance of fuel tanks from the shell (6.1.3)"
    if file.ship.type == "passenger" and layout.tops.all:
        yield "a deeper double bottom under large holds (6.1.2.8)"


AREA = Area(
    checks=(
        extent.check,
        height.check,
        centre_girder.check,
        duct_keel.check,
        grid.check,
        bracket_plates.check,
        bracket_sizes.check,
        webs.check,
        holes.check,
        run_outs.check,
        steps.check,
        framed_bilge.check,
        margins.check,
        wells.check,
        sea_chests.check,
    ),
    requirements=_REQUIREMENTS,
    assumptions=_assumptions,
    left_out=_left_out,
)
