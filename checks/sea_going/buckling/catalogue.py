"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.buckling import (
    corrugation_buckling,
    cross_members,
    floors,
    in_compression,
    plate_buckling,
    shear_buckling,
    stiffener_buckling,
    web_buckling,
)
from hullcheck.checks.sea_going.buckling.reach import compressed_plates, is_short
from hullcheck.checks.sea_going.buckling.strakes import is_bilge
from hullcheck.checks.sea_going.buckling.web_stress import Web
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.shear_walls import corrugated_parts, is_full_depth
from hullcheck.checks.sea_going.hull_girder.special_study import unless_excluded


def _left_out(hull: Hull) -> Iterator[str]:
    structure, compressed = hull.structure, hull.once(compressed_plates)
    if compressed:
        yield "buckling to UR S35 (15.14), and under stresses that only a direct analysis gives (13.3.2.10)"
    if not hull.sections and not all(hull.is_within(x, 0.2) for x, _, _ in hull.arrangement.extent) and compressed:
        yield "buckling in compression outside the midship part, for want of a whole section (13.3.1.3, 15.2.5)"
    if any(is_bilge(hull, panel) for panel in structure.panels):
        yield "buckling of the curved bilge and its frames, for which 13.4.3 has no formula"
    corrugated = hull.once(corrugated_parts)
    if any(
        each.role == "longitudinal_bulkhead" and not corrugated.isdisjoint(each.part_ids) for each in structure.plates
    ):
        yield "buckling of corrugated longitudinal bulkheads under hull bending and shear (13.3.1.2, 13.3.1.4)"
    bulkheads = (each for each in structure.plates if each.role == "longitudinal_bulkhead")
    if any(not is_full_depth(hull, each) and not is_short(hull, each) for each in bulkheads):
        yield "shear buckling of longitudinal bulkheads that do not run from the bottom to the deck (13.3.1.4)"
    if any(plate.role == "web" for plate in structure.plates):
        yield "the inertia of plate webs in double sides and wing tanks (13.6.4.3)"
    if any(plate.role in ("floor", "bottom_girder", "web") for plate in structure.plates):
        yield "buckling of plate floors, bottom girders and plate webs under their own shear (13.6.4.2)"
    if count := sum(not each.flange_thickness_mm or not Web(hull, each).beam for each in structure.girders):
        yield f"web buckling of {count} girder span{'s' * (count > 1)} without a flange or a known load (13.6.4.2)"


_UNDER_HULL_GIRDER = in_compression.check, floors.check, shear_buckling.check  # 13.3.1.1
AREA = Area(
    checks=(*map(unless_excluded, _UNDER_HULL_GIRDER), web_buckling.check, corrugation_buckling.check),
    requirements=(
        Requirement("9.4.1.3", "Corrugations are thick enough not to buckle", (corrugation_buckling.STABILITY,)),
        Requirement(
            "13.3.2.1, 13.4.3.4",
            "Plating withstands the hull girder's compression",
            (plate_buckling.BUCKLING, plate_buckling.IN_TRANSITION),
            limits="Not the curved bilge, nor corrugations. Rings and bars at holes earn no pass.",
        ),
        Requirement(
            "13.3.2.3, 13.4.3.5",
            "Sides and longitudinal bulkheads withstand the hull girder's shear",
            (shear_buckling.IN_SHEAR,),
            limits="Not corrugations, nor bulkheads of part depth. Rings and bars at holes earn no pass.",
        ),
        Requirement(
            "13.3.2.5, 13.4.3.6",
            "Sides and longitudinal bulkheads withstand compression and shear together",
            (shear_buckling.COMBINED,),
            limits="Only the hull girder's stresses: transverse compression needs a direct analysis (13.3.2.10).",
        ),
        Requirement("13.5.3.2", "Longitudinals do not buckle as columns", (stiffener_buckling.COLUMN,)),
        Requirement(
            "13.5.3.3",
            "Longitudinals do not buckle by twisting",
            (stiffener_buckling.TORSIONAL,),
            limits="Flat bars, bulbs, angles and tees only.",
        ),
        Requirement("13.5.3.4", "The webs of longitudinals do not buckle", (stiffener_buckling.WEB,)),
        Requirement("13.5.3.5", "The flanges of longitudinals are thick for their width", (stiffener_buckling.FLANGE,)),
        Requirement(
            "13.5.3.6",
            "Frames and beams hold compressed plating straight",
            (cross_members.STIFFENER,),
            limits="Not the frames of the bilge, nor the stays of coamings.",
        ),
        Requirement(
            "13.6.4.2, 3.6.3.2",
            "Girder webs and their stiffeners do not buckle",
            (web_buckling.WEB, web_buckling.ACROSS, web_buckling.ALONG),
            limits="Stresses are those of a simple beam. Other girders are only screened at the allowable stresses; "
            "plate floors and bottom girders are not checked under their own shear. A tapered web has one depth.",
        ),
        Requirement(
            "13.6.4.3",
            "Girders and floors hold compressed longitudinals in line",
            (cross_members.GIRDER, floors.FLOOR),
            limits="Not the plate webs of double sides and wing tanks.",
        ),
    ),
    left_out=_left_out,
)
