"""Minimum thicknesses, and plating and stiffeners under pressure."""

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.local import minimum_thickness as least
from hullcheck.checks.sea_going.local import plating, stiffeners

_REQUIREMENTS = (
    Requirement(
        "13.2.2.1 to 13.2.2.3",
        "Least thickness of the flat keel, the bottom shell and the tank top",
        (least.KEEL.clause, least.BOTTOM_SHELL.clause, least.INNER_BOTTOM.clause),
    ),
    Requirement(
        "13.2.2.4, 13.2.2.5",
        "Least thickness of the framing and brackets in the bottom",
        (least.BOTTOM_GIRDER.clause, least.CENTRE_GIRDER.clause, least.BOTTOM_STIFFENER.clause),
    ),
    Requirement(
        "13.2.3.1",
        "Least thickness of the side shell",
        (least.SIDE_SHELL.clause,),
        limits="Plates joined to the stern frame are not held to their greater thickness (k1 = 0.06).",
    ),
    Requirement(
        "13.2.3.2, 13.2.3.3",
        "Least thickness of the side framing",
        (least.SIDE_STIFFENER.clause, least.SIDE_GIRDER.clause),
    ),
    Requirement(
        "13.2.4.1, 13.2.4.2",
        "Least thickness of the strength deck and of other decks",
        (least.STRENGTH_DECK.clause, least.OTHER_DECK.clause),
        limits="A deck in accommodation earns its 0.5 mm only if the ship file calls it sheathed.",
    ),
    Requirement(
        "13.2.4.3, 13.2.4.4",
        "Least thickness of the deck framing",
        (least.DECK_STIFFENER.clause, least.DECK_GIRDER.clause),
    ),
    Requirement(
        "13.2.5",
        "Least thickness of bulkheads and their framing",
        (least.BULKHEAD.clause, least.BULKHEAD_STIFFENER.clause, least.BULKHEAD_GIRDER.clause),
        limits="A thin stiffener fails only at a cargo tank or a bulk hold; on other bulkheads it is left for review.",
    ),
    Requirement(
        "13.4.2",
        "Plating against lateral pressure",
        (plating.UNDER_PRESSURE,),
        limits="The increase where a bulkhead's stringers land has no figure, and is not checked (13.4.2.4).",
    ),
    Requirement(
        "13.5.2.1",
        "Bending strength of stiffeners, net of corrosion",
        (stiffeners.MODULUS,),
        limits=(
            "Brackets do not shorten the span. The double bottom's own bending stress is the least that the rule "
            "allows; its true value needs a direct analysis."
        ),
    ),
    Requirement(
        "13.5.2.4, 13.8.2.8",
        "Plating that carries a stiffener with sniped ends",
        (stiffeners.UNDER_SNIPED_END,),
        limits="Whether vibration or dynamic loads rule out a sniped end is not judged.",
    ),
)

AREA = Area(checks=(least.check, plating.check, stiffeners.check), requirements=_REQUIREMENTS)
