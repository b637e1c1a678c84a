"""Sides and frames, the strakes that the rules name, and the continuity of longitudinals."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.bow.flare_region import in_flare_region
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides import (
    continuity,
    fore_peak,
    frame_tripping,
    least_frames,
    main_frames,
    panting_beams,
    side_plating,
    strake_widths,
    strakes,
    web_frames,
)
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes

_CUTS_ONLY = "A longitudinal that stops, with none in line beyond its support, is not judged."
_SEAMS_ONLY = "Widths are measured only where seams are modelled."

_REQUIREMENTS = (
    Requirement(
        "6.2.2.2, 6.4.2.2",
        "Bottom longitudinals run through the floors, or are bracketed across them",
        (continuity.DOUBLE_BOTTOM, continuity.SINGLE_BOTTOM),
        limits=_CUTS_ONLY,
    ),
    Requirement(
        "6.3.2.3, 6.3.2.4",
        "The flat keel is wide enough, and no thinner than the bottom",
        (strakes.KEEL_THICKNESS, strake_widths.KEEL),
        limits=_SEAMS_ONLY,
    ),
    Requirement(
        "6.3.2.6",
        "Least width of the bilge, and of the strake under a bulkhead, where grade A will not do",
        (strake_widths.BOTTOM,),
        limits=_SEAMS_ONLY,
    ),
    Requirement(
        "7.2.1",
        "The top and the foot of the side have unbroken longitudinals",
        (continuity.SIDE, continuity.SIDE_FRAMING),
        limits=_CUTS_ONLY,
    ),
    Requirement(
        "7.2.2.1",
        "A web frame on every fifth frame, aft and in machinery spaces",
        (web_frames.SPACING,),
        limits="Measured at 0.5, 0.7 and 0.9 of the depth. A boiler room counts if the ship file calls it machinery.",
    ),
    Requirement(
        "7.2.2.3, 7.3.5.5",
        "Framing of the fore peak against panting",
        (fore_peak.STRINGERS, fore_peak.WEB_FRAMES, fore_peak.BEAM_SPACING, fore_peak.FRAME_BRACKET),
        limits="A missing bracket on a stringer fails only in a row of beams, where the model has other brackets.",
    ),
    Requirement(
        "7.2.3.1",
        "Shape and edges of holes in the sheer strake",
        (side_plating.ROUND_HOLE, side_plating.HOLE_EDGE),
        limits="Plating under high shear, for which the rule gives no figure, is not singled out.",
    ),
    Requirement(
        "7.3.1.2",
        "Least thickness of the side about the waterline, from 100 m",
        (side_plating.BELT,),
        limits="The ballast waterline is taken as level.",
    ),
    Requirement("7.3.2.1", "Least width of the sheer strake", (strake_widths.SHEER,), limits=_SEAMS_ONLY),
    Requirement(
        "7.3.2.2, 7.3.2.3",
        "The sheer strake lies between side and deck in thickness",
        (strakes.SHEER_THICKNESS,),
        limits=(
            "A thickness between what the local checks ask and what side and deck have is left for review. "
            "A block that stops short of 0.25 or 0.4 L0 has its taper drawn from its own last plates."
        ),
    ),
    Requirement(
        "7.3.2.4",
        "Least bend radius where the side rounds into the deck",
        (strakes.GUNWALE,),
        limits="A tight radius is left for review, since the plate may be bent hot.",
    ),
    Requirement("7.3.2.5", "Thicker sheer strake where a long bridge ends", (strakes.SHEER_AT_BRIDGE,)),
    Requirement(
        "7.3.3.2",
        "Bending strength of bracketed main frames, and their brackets",
        (main_frames.BRACKETED, main_frames.BRACKET_FLANGE),
        limits="Neither brackets nor the bilge shorten the span.",
    ),
    Requirement(
        "7.3.3.3, 7.3.3.4",
        "Strength at the ends of main frames, and of frames that lack a bracket",
        (main_frames.END_SECTION, main_frames.UNBRACKETED, main_frames.END_HELD),
    ),
    Requirement("7.3.3.5", "A frame does not grow stronger above its lowest support", (least_frames.AGAINST_ABOVE,)),
    Requirement("7.3.3.7", "Least frames in tween decks and peaks", (least_frames.LEAST_MODULUS,)),
    Requirement(
        "7.3.4, 7.4.3.3",
        "Long, narrow or skew frames are held against tripping",
        (frame_tripping.PLACED, frame_tripping.THICKNESS, frame_tripping.TO_NEXT_FRAME, frame_tripping.ON_SKEW_FRAME),
        limits="Side longitudinals in the bow are not checked.",
    ),
    Requirement(
        "7.3.5.4",
        "Proportions of web frames and side stringers",
        (web_frames.DEPTH, web_frames.FLANGE_WIDTH, web_frames.FLANGE_THICKNESS),
        limits="A ring frame that is cut from one plate is not measured.",
    ),
    Requirement(
        "7.3.5.5",
        "Stiffness of the beams that strut the fore peak",
        (panting_beams.BEAM_INERTIA,),
        limits="The formula only approximates 13.7.3, so a shortfall is left to 13.7.4, or else for review.",
    ),
    Requirement(
        "8.2.2",
        "Deck longitudinals run through the beams, or are bracketed across them",
        (continuity.DECK,),
        limits=_CUTS_ONLY,
    ),
    Requirement(
        "8.3.1.2, 8.3.1.3",
        "Thickness and width of the deck's outer strake, also where a long bridge ends",
        (strakes.STRINGER_THICKNESS, strakes.STRINGER_AT_BRIDGE, strake_widths.DECK),
        limits=_SEAMS_ONLY,
    ),
    Requirement(
        "9.3.2",
        "The top and the foot of a longitudinal bulkhead have unbroken stiffeners",
        (continuity.BULKHEAD,),
        limits=_CUTS_ONLY,
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    named = hull.once(NamedStrakes)
    if any(not named.below(hull.arrangement.plates[name]) for name in named.sheer):
        yield "widths of strakes whose seams are not modelled (6.3.2.4, 7.3.2.1, 8.3.1.3)"
    if any(
        span.orientation == "longitudinal" and stiffener.role == "side" and in_flare_region(hull, span.midpoint_m)
        for stiffener, span in hull.arrangement.spans.values()
    ):
        yield "tripping brackets on side longitudinals in the bow (7.4.3.3)"


AREA = Area(
    checks=(
        strakes.check,
        strake_widths.check,
        side_plating.check_belt,
        side_plating.check_openings,
        continuity.check,
        main_frames.check,
        least_frames.check,
        frame_tripping.check,
        web_frames.check_spacing,
        web_frames.check_proportions,
        fore_peak.check,
    ),
    requirements=_REQUIREMENTS,
    left_out=_left_out,
)
