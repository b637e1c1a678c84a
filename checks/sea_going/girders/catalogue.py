"""Proportions and strength of girders."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.girders import girder_proportions, girder_strength
from hullcheck.checks.sea_going.hull import Hull

_REQUIREMENTS = (
    Requirement(
        "3.2.2.1",
        "A girder's plating balances its flange",
        (girder_strength.ATTACHED_PLATING,),
        limits="Only simple beams that border no hatch. Stiffeners parallel to the girder earn no credit.",
    ),
    Requirement(
        "3.6.2.1, 3.6.2.2",
        "Width and thickness of the flanges of tee girders",
        (girder_proportions.OUTSTAND, girder_proportions.THICK_FLANGE),
    ),
    Requirement(
        "3.6.3.1",
        "A deep, thin girder web has stiffeners",
        (girder_proportions.SLENDER_WEB,),
        limits="A slender web with only brackets, or with over 3 m left bare, is left for review.",
    ),
    Requirement(
        "8.3.3.4",
        "Least flange of a deck girder",
        (girder_proportions.FLANGE_AREA, girder_proportions.THIN_FLANGE),
    ),
    Requirement(
        "13.6.2",
        "Bending strength of girders",
        (girder_strength.MODULUS,),
        limits=(
            "Only simple beams under a distributed load, with m = 10 over the full span; grillages and girders "
            "under pillars are left for review. Brackets earn a curved flange no credit (3.2.2.5), and a flange that "
            "curves only at a corner counts in full. Corrugations of arcs are not recognised (3.2.2.6)."
        ),
    ),
    Requirement(
        "13.6.3",
        "Shear strength of girder webs, net of openings",
        (girder_strength.WEB_AT_ENDS, girder_strength.WEB_IN_SPAN),
        limits="Only simple beams, as for 13.6.2. A tapered web has one depth for the whole span.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    yield from girder_strength.left_out(hull)
    if any(span.curve_m for _, span in hull.arrangement.spans.values()):
        yield "loss of effective area in the flanges and plating of curved stiffeners (3.2.2.4)"
    if hull.structure.girders and any(filling.use.is_tank for filling in hull.contents.fillings):
        yield "sloshing on the webs of girders (16.3.3.2)"


AREA = Area(checks=(girder_proportions.check, girder_strength.check), requirements=_REQUIREMENTS, left_out=_left_out)
