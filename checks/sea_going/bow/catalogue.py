"""Slamming, wave impact on the flare, and the stem."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.bow import bottom_slamming, bow_flare, breasthooks, bulb, slammed_girders, stem
from hullcheck.checks.sea_going.bow.flare_pressure import flare_of
from hullcheck.checks.sea_going.bow.slamming_pressure import slamming_of
from hullcheck.checks.sea_going.bow.stem_line import stem_of
from hullcheck.checks.sea_going.hull import Hull

_REQUIREMENTS = (
    Requirement(
        "6.7.2",
        "Thickness of the forward bottom under slamming",
        (bottom_slamming.PLATING, bottom_slamming.RISING_BOTTOM),
        limits="The gradual change to the side (6.7.2.2) is followed only as far as the bottom plates go.",
    ),
    Requirement(
        "6.7.3", "Bending and shear of bottom stiffeners under slamming", (bottom_slamming.MODULUS, bottom_slamming.WEB)
    ),
    Requirement(
        "6.7.4.1",
        "Slammed stiffeners are tied to the webs that they run through",
        (bottom_slamming.CONNECTION,),
        limits="Only stiffeners that run through uncut. In a model without collar plates, a shortfall is one review.",
    ),
    Requirement("6.7.4.2", "Stiffening of webs at the slammed shell of a double bottom", (slammed_girders.SPACING,)),
    Requirement(
        "6.7.4.3",
        "Floors and bottom girders carry the slamming load in shear",
        (slammed_girders.GIRDER_SHEAR, slammed_girders.GRILLAGE_SHEAR),
        limits=(
            "Each span, and a double bottom as a whole where the model has both its bulkheads. A tapered web of a "
            "single bottom has its least depth at both ends. Ring frames that are cut from one plate are left out. "
            "Full ballast tanks earn no relief here."
        ),
    ),
    Requirement(
        "7.4.2",
        "Thickness of the flared bow under wave impact",
        (bow_flare.PLATING,),
        limits="Not the gradual change abaft the region (7.4.2.2), which has no figure.",
    ),
    Requirement(
        "7.4.3.1", "Bending and shear of bow frames under wave impact", (bow_flare.FRAME_MODULUS, bow_flare.FRAME_WEB)
    ),
    Requirement(
        "7.4.4.1, 7.4.4.2",
        "Webs, decks and bulkheads behind the flare are thick and stiff enough",
        (bow_flare.THICKNESS, bow_flare.SPACING),
        limits="Only the plates that are welded to the shell.",
    ),
    Requirement(
        "7.4.4.3, 7.4.4.4",
        "Bending and shear of web frames and stringers under wave impact",
        (bow_flare.GIRDER_MODULUS, bow_flare.GIRDER_WEB),
        limits="Each span is a simple beam. Ring frames and diaphragms that are cut from one plate are left out.",
    ),
    Requirement(
        "11.2.1.1, 11.2.1.3",
        "A plate stem has breasthooks, and a web in the centreplane",
        (breasthooks.SPACING, breasthooks.FOREFOOT, breasthooks.CENTRE_WEB, breasthooks.CENTRE_WEB_THICKNESS),
    ),
    Requirement(
        "11.2.2.1",
        "Size of a bar stem",
        (stem.BAR_LENGTH, stem.BAR_BREADTH, stem.BAR_AREA),
        limits="Only flat bars. A tapered part counts with its mean section, or if barely tapered its greatest.",
    ),
    Requirement(
        "11.2.2.2, 11.2.1.2",
        "Thickness of a plate stem and of its breasthooks",
        (stem.PLATE, breasthooks.HOOK_THICKNESS, breasthooks.HOOK_REACH),
        limits="A breasthook must pass the stem's seam; that it goes on to a frame is not checked.",
    ),
    Requirement(
        "11.2.3.1, 11.2.3.2",
        "A bulb has platforms, and a wash plate or a web in the centreplane",
        (bulb.PLATFORMS, bulb.CENTRE_PLATE),
        limits="Only a bulb that stands out from the stem's profile. The stiffening of the platforms has no figure.",
    ),
    Requirement(
        "11.2.3.3",
        "Least thickness of a bulb",
        (bulb.PLATING,),
        limits="Only the plates that reach ahead of the hollow above the bulb.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if hull.once(slamming_of):
        yield "gradual change of thickness from the slammed bottom to the side (6.7.2.2)"
    if hull.once(flare_of):
        yield "gradual change of scantlings abaft the flare of the bow (7.4.2.2, 7.4.3.2)"
    if found := hull.once(stem_of):
        if found.plates:
            yield "a stem of large radius, and the recommended length of a plate stem's section (11.2.1.4, 11.2.2.3)"
        if found.bulb:
            yield "clearance of the anchors from the bulb (11.2.3.4)"


AREA = Area(
    checks=(bottom_slamming.check, slammed_girders.check, bow_flare.check, breasthooks.check, stem.check, bulb.check),
    requirements=_REQUIREMENTS,
    left_out=_left_out,
)
