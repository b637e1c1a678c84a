"""The top of a long house, which is no strength deck but may bend with the hull (13.4.2.3, table 13.5.2.1)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import Plate

_EFFECTIVE = Doubt("The house is long, and its top bends with the hull as the strength deck does.")


def bends_with_hull(hull: Hull, deck: Plate, reading: Reading) -> bool:
    """The rules do not say what makes a deckhouse effective."""
    return deck.id in hull.once(_long_tops) and reading.pick(_EFFECTIVE, True, False)


def _long_tops(hull: Hull) -> set[str]:
    """Long by 10.1.2, or as long as a bridge of 1.2.4, or cut by the end of a block."""
    arrangement, L0, middle = hull.arrangement, hull.ship.L0, hull.ship.file.model.midship_x_m

    def is_long(deck: Plate) -> bool:
        (aft, _, z), (fore, _, _) = arrangement.extents[deck.plating]
        return (
            min(fore, middle + 0.2 * L0) - max(aft, middle - 0.2 * L0) >= 0.2 * L0
            or fore - aft >= 3 * (0.5 * hull.ship.B + z - arrangement.deck_z_m)
            or arrangement.reaches_model_end(deck)
        )

    decks = (plate for plate in hull.structure.plates if plate.role == "deck" and not hull.is_strength_deck(plate))
    return {deck.id for deck in decks if is_long(deck) and arrangement.level(deck) == "above"}
