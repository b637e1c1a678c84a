"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.decks import (
    coaming_ends,
    coaming_plating,
    coaming_stiffening,
    corner_inserts,
    deck_framing,
    deck_webs,
    hatch_corners,
    helidecks,
    small_coamings,
)
from hullcheck.checks.sea_going.decks.coamings import coamings_of
from hullcheck.checks.sea_going.decks.hatchways import OPENINGS_KEY, hatchways_of, reaches
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local import plating, stiffeners

_LOWEST_TRUNK_M = 0.3

_REQUIREMENTS = (
    Requirement(
        "8.2.1",
        "Direction of the strength deck's framing on long dry cargo ships",
        (deck_framing.LONGITUDINAL, deck_framing.TRANSVERSE),
        limits="Only within the midship part and abreast of the cargo hatches.",
    ),
    Requirement(
        "8.2.3.2",
        "Beams between hatches run on to the second longitudinal",
        (deck_framing.BEAM_REACH,),
        limits="Only in the strength deck.",
    ),
    Requirement(
        "8.3.1.1, 8.3.2",
        "A deck that bounds a tank is as strong as a watertight bulkhead",
        (plating.UNDER_PRESSURE, stiffeners.MODULUS),
        limits="The flooding pressure is one case of 13.4.2 and 13.5.2, and the least thickness appears under 13.2.4.",
    ),
    Requirement(
        "8.3.3.3",
        "Girders under a tank's top land on the webs of its bulkheads",
        (deck_webs.IN_PLANE,),
        limits="Not at a bulkhead that has no vertical web.",
    ),
    Requirement(
        "8.3.3.5",
        "Each web frame in the engine room has a matching beam in the lowest deck",
        (deck_webs.WEB_BEAM, deck_webs.WEB_BEAM_SECTION),
    ),
    Requirement("8.5.1.1", "Wide, twin and triple hatches go to PRS", (hatch_corners.WIDE,)),
    Requirement(
        "8.5.2",
        "Rounding of hatch corners",
        (hatch_corners.AMIDSHIPS, hatch_corners.ELLIPTICAL, hatch_corners.ELSEWHERE, hatch_corners.LOW_DECK),
        limits="The tightest corner of a hatch is held to the most that is asked of any of its corners.",
    ),
    Requirement(
        "8.5.3",
        "Inserts at circular hatch corners in the strength deck",
        (corner_inserts.THICKNESS, corner_inserts.EXTENT, corner_inserts.BUTT, corner_inserts.TRANSITION),
        limits=(
            "A corner passes only if it is 25% thicker than the deck beside it; whether that deck has thickness "
            "to spare is left for review. The grade of a transition plate is not compared with the insert's."
        ),
    ),
    Requirement(
        "8.6.1.2", "A side coaming that shares in hull bending is of the deck's steel", (coaming_plating.STEEL,)
    ),
    Requirement(
        "8.6.2.1 to 8.6.2.4",
        "How hatch coamings go on under the deck and at the corners",
        (
            coaming_ends.DEPTH,
            coaming_ends.SIDE_EXTENSION,
            coaming_ends.END_EXTENSION,
            coaming_ends.END_BEAM,
            coaming_ends.CORNER,
        ),
        limits="Diamond plates only where 3.3.2 asks for them. The shape of the corner brackets is not judged.",
    ),
    Requirement(
        "8.6.2.5, 8.6.2.6",
        "Stiffening of low and of high hatch coamings",
        (
            coaming_stiffening.LOW_STIFFENERS,
            coaming_stiffening.LOW_STAYS,
            coaming_stiffening.LOW_EDGE,
            coaming_stiffening.HORIZONTAL,
            coaming_stiffening.STAYS,
            coaming_stiffening.HIGH,
        ),
        limits=(
            "Coamings under mechanical covers also go to PRS, which the model cannot show. "
            "A coaming under 0.45 m high that is one solid with its flange is checked for thickness only."
        ),
    ),
    Requirement(
        "8.6.3.2, 8.6.3.3",
        "Least thickness of hatch coamings, and their strength over a hold for liquid",
        (coaming_plating.THICKNESS, coaming_plating.TANK_PLATING, coaming_plating.TANK_STIFFENER),
        limits="The stays and the top rail are not checked against the liquid.",
    ),
    Requirement(
        "8.6.4",
        "Ventilator coamings, with the deck under them and their brackets",
        (small_coamings.VENTILATOR, small_coamings.VENTILATOR_SEAT, small_coamings.VENTILATOR_BRACKETS),
        limits="Only those that the ship file names, and that have a hole in the deck.",
    ),
    Requirement(
        "8.6.5",
        "Coamings of companionways and skylights",
        (small_coamings.COMPANIONWAY,),
        limits="Only the thickness of those that the ship file names; not their stiffening.",
    ),
    Requirement("8.8.1.3", "A helideck is large enough for the rotor", (helidecks.DIAMETER,)),
    Requirement(
        "8.8.3.1, 8.8.3.2",
        "Helideck plating under snow, a landing and a parked helicopter",
        (helidecks.UNIFORM, helidecks.WHEELS, helidecks.ON_OPEN_DECK),
        limits="Not for skids (8.8.1.6), nor for wind and waves (8.8.2.3). One print loads a panel at a time.",
    ),
    Requirement(
        "8.8.3.3",
        "Helideck stiffeners against the uniform load",
        (helidecks.STIFFENER, helidecks.DIRECT),
        limits="Wheel loads on the stiffeners, and all loads on the girders and supports, need a direct calculation.",
    ),
)


def _assumptions(hull: Hull) -> Iterator[str]:
    decks = hull.ship.file.decks
    if outside := sum(not reaches(entry, hull.arrangement.extent) for entry in (*decks.openings, *decks.helidecks)):
        yield f"Entries of decks.openings and decks.helidecks that lie outside this model: {outside}."


def _left_out(hull: Hull) -> Iterator[str]:
    if coamings := hull.once(coamings_of):
        yield "forces of hatch covers on the coamings (8.6.2.6, 8.6.3.4)"
        wet = {low for each in hull.contents.fillings if each.use.is_tank for low, _ in hull.contents.hatches_of(each)}
        if any(each.hatchway.opening.bounds_m[0] in wet for each in coamings):
            yield "liquid on the stays and rails of hatch coamings (8.6.3.2)"
    cargo = [each for each in hull.once(hatchways_of) if each.is_surely_cargo and not each.use]
    if any(not each.coamings and hull.is_strength_deck(each.deck) for each in cargo):
        yield "coamings of hatches at which none was found (8.6)"
    if len(cargo) > 1:
        yield "transverse strength of the deck between hatches (8.2.3.1, 8.2.3.3, 8.4.1)"
    named = {part for each in hull.once(hatchways_of) for part in each.opening.reinforcement_part_ids}
    if any(
        ring.kind == "edge_ring"
        and ring.bounds_m
        and ring.bounds_m[1][2] - ring.bounds_m[0][2] > _LOWEST_TRUNK_M
        and ring.part_ids[0] not in named
        and (host := hull.arrangement.plates.get(ring.host))
        and host.role == "deck"
        for ring in hull.structure.attachments
    ):
        yield f"coamings of ventilators, companionways and skylights that {OPENINGS_KEY} does not name (8.6.4, 8.6.5)"


AREA = Area(
    checks=(
        deck_framing.check,
        deck_webs.check,
        hatch_corners.check,
        corner_inserts.check,
        coaming_plating.check,
        coaming_ends.check,
        coaming_stiffening.check,
        small_coamings.check,
        helidecks.check,
    ),
    requirements=_REQUIREMENTS,
    assumptions=_assumptions,
    left_out=_left_out,
)
