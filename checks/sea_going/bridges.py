"""Finds the bridges that are long enough for their decks to be the strength deck (1.2.4)."""

from collections.abc import Iterator

from hullcheck.checks.arrangement import DECK_REACH_M, Arrangement
from hullcheck.structure.members import Bounds, Plate

Stretch = tuple[float, float]

GREATEST_INSET = 0.04
"""Of the ship's breadth, for the side of a superstructure. A house with a side farther in is a deckhouse."""

_WIDEST_BREAK_M = 1.5  # A doorway does not end a side.
_AT_MODEL_END_M = 0.5


def long_bridges(arrangement: Arrangement) -> dict[str, list[Stretch]]:
    """By the plating of the deck: where along it. A bridge that the end of a block cuts is taken to be long."""
    ship, found = arrangement.ship.ship, {}
    uprights = [plate for plate in arrangement.structure.plates if abs(plate.normal[1]) > 0.5]
    for name, plates in arrangement.platings.items():
        if plates[0].role != "deck" or all(arrangement.level(plate) != "above" for plate in plates):
            continue
        deck = arrangement.extents[name]
        least = 3 * (0.5 * ship.breadth_m + deck[0][2] - arrangement.deck_z_m)
        port, starboard = (list(_sides(arrangement, uprights, deck, way)) for way in (1, -1))
        closed = [(max(one[0], other[0]), min(one[1], other[1])) for one in port for other in starboard]
        found[name] = [each for each in closed if each[0] < each[1] and _may_be_long(arrangement, each, least)]
    return found


def _sides(arrangement: Arrangement, uprights: list[Plate], deck: Bounds, way: int) -> Iterator[Stretch]:
    """Where plating at the ship's side holds up the deck. A deckhouse's top may reach the side without any."""
    (low, high), centreline = deck, arrangement.ship.model.centreline_y_m
    at_side = (0.5 - GREATEST_INSET) * arrangement.ship.ship.breadth_m - 0.01

    def outboard(bounds: Bounds) -> float:
        return way * (bounds[way > 0][1] - centreline)

    if outboard(arrangement.extent) < min(at_side, outboard(deck) + 0.05) and not _shows_shell(arrangement, way):
        yield low[0], high[0]  # This side lies in another block.
        return
    lengths = sorted(
        (max(plate.bounds_m[0][0], low[0]), min(plate.bounds_m[1][0], high[0]))
        for plate in uprights
        if plate.bounds_m[0][2] < low[2] - DECK_REACH_M < plate.bounds_m[1][2]
        and plate.bounds_m[0][0] < high[0]
        and low[0] < plate.bounds_m[1][0]
        and outboard(plate.bounds_m) >= at_side
    )
    while lengths:
        start, end = lengths.pop(0)
        while lengths and lengths[0][0] <= end + _WIDEST_BREAK_M:
            end = max(end, lengths.pop(0)[1])
        yield start, end


def _shows_shell(arrangement: Arrangement, way: int) -> bool:
    centreline = arrangement.ship.model.centreline_y_m
    return any(
        each.role == "side" and way * (each.centroid_m[1] - centreline) > 0 for each in arrangement.structure.plates
    )


def is_cut(arrangement: Arrangement, stretch: Stretch, end: int) -> bool:
    """Its after (0) or forward (1) end is that of a block."""
    x, ship = arrangement.extent[end][0], arrangement.ship
    return abs(stretch[end] - x) < _AT_MODEL_END_M and abs(x - ship.model.midship_x_m) < 0.45 * ship.ship.rule_length_m


def _may_be_long(arrangement: Arrangement, stretch: Stretch, least_m: float) -> bool:
    """A bridge lies at least partly in the midship part; a forecastle or a poop alone is none."""
    L0, middle = arrangement.ship.ship.rule_length_m, arrangement.ship.model.midship_x_m
    aft, fore = stretch[0] - L0 * is_cut(arrangement, stretch, 0), stretch[1] + L0 * is_cut(arrangement, stretch, 1)
    return fore - aft >= least_m and aft < middle + 0.2 * L0 and middle - 0.2 * L0 < fore
