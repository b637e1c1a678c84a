"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom import flanges, floor_scantlings, keels, keelsons, peaks, spacing
from hullcheck.checks.sea_going.single_bottom.compartments import compartments

_REQUIREMENTS = (
    Requirement(
        "6.4.3.2",
        "Side keelsons stand at most 2.5 m apart, and run through the bulkheads",
        (spacing.KEELSONS, spacing.CONTINUOUS),
        limits="The peaks are left to 6.6.1.",
    ),
    Requirement(
        "6.4.4",
        "A plate floor stands on each frame under machinery, and wherever the framing is transverse",
        (spacing.UNDER_MACHINERY, spacing.EVERY_FRAME, floor_scantlings.DIRECT_ANALYSIS),
        limits=(
            "With longitudinal framing, the spacing of the other floors follows from an analysis (6.4.4.3). "
            "That a floor goes on beyond a longitudinal bulkhead is not checked."
        ),
    ),
    Requirement(
        "6.5.1.1, 6.5.1.2",
        "Depth of a single bottom, on the centreline and at 3/8 B",
        (floor_scantlings.DEPTH, floor_scantlings.OUTBOARD_DEPTH, keelsons.DEPTH),
        limits="Outside the midship part, the depth at 3/8 B is checked only for floors that are 0.9 B wide.",
    ),
    Requirement("6.5.1.3", "With one propeller, the after peak's floors top the stern tube", (peaks.ABOVE_STERN_TUBE,)),
    Requirement(
        "6.5.3.4",
        "Bending strength and web thickness of the floors of a single bottom",
        (floor_scantlings.MODULUS, floor_scantlings.THICKNESS),
        limits="The section is that of the middle quarter between sides or bulkheads, with nothing deducted for holes.",
    ),
    Requirement("6.5.3.5, 6.5.3.6", "Web thickness of keelsons", (keelsons.CENTRE, keelsons.SIDE)),
    Requirement(
        "6.5.4.1, 6.5.4.2",
        "Size of the flanges of floors and keelsons",
        (flanges.WIDTH, flanges.THICKNESS, flanges.AREA),
        limits="Each span counts with its weakest section.",
    ),
    Requirement(
        "6.5.4.3",
        "A floor with a folded edge is stronger by 5%, and is barred from the ends and from under machinery",
        (floor_scantlings.FOLDED_MODULUS, flanges.NO_FOLD),
        limits="A floor counts as folded if it is one solid of even thickness with its flange on one side.",
    ),
    Requirement("6.5.5", "Section of a bar keel", (keels.BAR_HEIGHT, keels.BAR_THICKNESS)),
    Requirement(
        "6.6.1",
        "Bottom frames in the peaks, and the girders under them, have short spans",
        (peaks.FRAME_SPAN, peaks.GIRDER_SPAN),
        limits="A crossing web counts as a support of a girder if it is about as deep.",
    ),
    Requirement(
        "6.6.3",
        "A bilge keel stands on a ground bar, and runs out gently over a stiffener",
        (keels.GROUND_BAR, keels.TAPERED, keels.BACKED),
        limits="That its weld to the ground bar is the weaker one is not checked.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if hull.once(compartments):
        yield "a single bottom as a grillage, as under pillars or web frames (6.6.2)"
    if any(keel.kind == "bilge" for keel in hull.structure.keels):
        yield "the welds of bilge keels (6.6.3)"


AREA = Area(
    checks=(
        spacing.check,
        floor_scantlings.check,
        keelsons.check,
        flanges.check,
        peaks.check_stern_tube,
        peaks.check_supports,
        keels.check,
    ),
    requirements=_REQUIREMENTS,
    left_out=_left_out,
)
