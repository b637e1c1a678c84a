"""What the book asks of brackets and of the ends of members, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.brackets import (
    bracket_details,
    bracket_sections,
    end_types,
    girder_brackets,
    girder_corners,
    sniped_ends,
    stiffener_brackets,
    tripping_brackets,
)
from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds
from hullcheck.checks.sea_going.hull import Hull

_USUAL_MODULUS = "W is that of 13.5.2, without what 7.3.3, slamming, bow impact or a helideck may add."


def _left_out(hull: Hull) -> Iterator[str]:
    ends = hull.once(MemberEnds)
    if any(row.brackets for row in ends.of_girders):
        yield "stress at the free edge of girder brackets (13.8.3.4)"
    if any(girder.profile.kind == "angle" for girder in hull.structure.girders):
        yield "tripping of girders with a flange on one side, which 3.6.4 does not cover"
    if any(row.kind == "sniped" for row in ends.of_stiffeners):
        yield "whether vibration or dynamic loads forbid sniped ends (13.8.2.8)"


AREA = Area(
    checks=(
        stiffener_brackets.check,
        bracket_sections.check,
        end_types.check,
        sniped_ends.check,
        girder_brackets.check,
        girder_corners.check,
        tripping_brackets.check,
        bracket_details.check,
    ),
    requirements=(
        Requirement(
            "3.4.2.2",
            "Plating left bare between a stiffener's end and the next member",
            (sniped_ends.BARE_PLATING,),
            limits="An end more than 0.6 m from the next member counts as a free end.",
        ),
        Requirement(
            "3.6.4.1, 3.6.4.2",
            "Where a girder needs tripping brackets",
            (tripping_brackets.AT_TOE, tripping_brackets.SPACING),
            limits="Girders of tee section only, as in 3.6.1.1. Not in line with cross ties, nor at a rounded end that "
            "is one plate with the web.",
        ),
        Requirement(
            "3.6.4.3 to 3.6.4.6",
            "Scantlings of tripping brackets",
            (
                tripping_brackets.THICKNESS,
                tripping_brackets.TO_FLANGE,
                tripping_brackets.BASE,
                tripping_brackets.FREE_EDGE,
            ),
            limits="A bracket that is thinner than the web as built is left for review.",
        ),
        Requirement(
            "4.3.1",
            "Steel of end brackets, and laps on framing",
            (bracket_details.SAME_STEEL, bracket_details.BUTTED),
            limits="Regions of vibration or of concentrated loads, where laps are forbidden too, are not known.",
        ),
        Requirement(
            "4.3.3, 4.3.4, 4.3.6",
            "How webs and flanges run out",
            (
                bracket_details.FLANGE_END,
                bracket_details.FLANGE_ANGLE,
                sniped_ends.WEB_TAPER,
                sniped_ends.WEB_NOSE,
                sniped_ends.FLANGE_TAPER,
                sniped_ends.USUAL_GAP,
            ),
            limits="Not the 150 mm from a bracket's end to a butt in the flange. A member's flange may end square.",
        ),
        Requirement(
            "4.3.7",
            "Collar plates against the web that they lie on",
            (bracket_details.COLLAR,),
            limits="Not whether high shear calls for a connection on both sides.",
        ),
        Requirement(
            "13.8.2.1, 13.8.2.7",
            "Bracketed, lapped and unbracketed connections of stiffeners",
            (end_types.BRACKETED, end_types.LAPPED, end_types.TIED),
            limits="A stiffener in a slot must be welded to the web; the size of that weld is not judged.",
        ),
        Requirement(
            "13.8.2.2, 13.8.2.6",
            "Brackets that carry a stiffener to its support or across it",
            (bracket_sections.IN_LINE, bracket_sections.CARRIES_LONGITUDINAL, bracket_sections.CARRIES_STIFFENER),
            limits="The section is taken at the support. Fatigue is left to PRS.",
        ),
        Requirement(
            "13.8.2.4",
            "Thickness and steel of the end brackets of stiffeners",
            (stiffener_brackets.THICKNESS, stiffener_brackets.STEEL),
            limits=_USUAL_MODULUS,
        ),
        Requirement(
            "13.8.2.5",
            "Length of the arms of those brackets, and the radius of a flanged one",
            (stiffener_brackets.ARMS, stiffener_brackets.RADIUS),
            limits=f"{_USUAL_MODULUS} A bracket that is one plate with the stiffener's web is not recognised.",
        ),
        Requirement("13.8.2.5", "Flange on a long free edge of those brackets", (stiffener_brackets.FREE_EDGE,)),
        Requirement(
            "13.8.2.8",
            "Distance of a sniped end from its support, and its height",
            (sniped_ends.SNIPED_GAP, sniped_ends.SNIPED_NOSE),
        ),
        Requirement(
            "13.8.3.1, 13.8.3.2",
            "End brackets of girders: where, how thick, and how stiffened",
            (
                girder_brackets.CONNECTED,
                girder_brackets.ROUNDED,
                girder_brackets.THICKNESS,
                girder_brackets.FLANGE,
                girder_brackets.EDGE_STIFFENER,
            ),
            limits="Not how smoothly the girder's flange passes into the bracket's, or how far it runs on.",
        ),
        Requirement("13.8.3.3", "Length of the arms of girder brackets", (girder_brackets.ARMS,)),
        Requirement(
            "13.8.3.5",
            "Shear in the web of a frame corner without a bracket",
            (girder_corners.CORNER_WEB,),
            limits="The stresses are those of each girder as a simple beam. Lamellar tearing is not considered.",
        ),
    ),
    left_out=_left_out,
)
