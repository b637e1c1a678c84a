"""Finds the strakes that the rules name: the keel, the sheer strake, the deck stringer and those at bulkheads."""

import numpy as np

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Plate

_TOUCHING_M = 0.05
_LEAST_SEAM_M = 0.3  # Plates that share less of the length meet at a butt.
_FACING_FORWARD = 0.7
_UPSTAND_M = 0.3


def shared_length_m(one: Plate, other: Plate) -> float:
    return min(one.bounds_m[1][0], other.bounds_m[1][0]) - max(one.bounds_m[0][0], other.bounds_m[0][0])


def length_m(plate: Plate) -> float:
    return plate.bounds_m[1][0] - plate.bounds_m[0][0]


def is_lengthwise(plate: Plate) -> bool:
    return abs(plate.normal[0]) < _FACING_FORWARD and length_m(plate) > _LEAST_SEAM_M


def from_amidships(hull: Hull, plate: Plate) -> float:
    """To its nearest end, as a share of the length. A butt on the limit of a region leaves the plate outside it."""
    middle = hull.ship.file.model.midship_x_m
    return (max(plate.bounds_m[0][0] - middle, middle - plate.bounds_m[1][0], 0) + 0.01) / hull.ship.L0


def _joined(plates: list[Plate], others: list[Plate]) -> dict[str, list[Plate]]:
    """For each of the plates, those of the others whose boxes touch its own along some length."""
    if not others:
        return {}
    low, high = np.array([each.bounds_m for each in others]).transpose(1, 0, 2)
    least = np.array([_LEAST_SEAM_M, -_TOUCHING_M, -_TOUCHING_M])
    found = {}
    for plate in plates:
        overlap = np.minimum(high, plate.bounds_m[1]) - np.maximum(low, plate.bounds_m[0])
        if touching := [others[index] for index in np.flatnonzero((overlap > least).all(axis=1))]:
            found[plate.id] = touching
    return found


def _hangs_from(side: Plate, deck: Plate) -> bool:
    """A superstructure's side stands on the deck's edge, which camber puts below the top of the deck's box."""
    (foot, top), (deck_low, deck_high) = ([corner[2] for corner in each.bounds_m] for each in (side, deck))
    stands_on = foot > deck_low - _TOUCHING_M and top > deck_high + _UPSTAND_M
    return foot < deck_high - _TOUCHING_M and not stands_on


class NamedStrakes:
    def __init__(self, hull: Hull) -> None:
        self._plates, self._centre = hull.arrangement.plates, hull.ship.file.model.centreline_y_m
        plates, decks = list(filter(is_lengthwise, hull.structure.plates)), hull.fibre_plates[True]
        self.keel = [plate for plate in plates if plate.role == "bottom" and self._is_central(plate)]
        sides = [plate for plate in plates if plate.role in ("side", "bilge")]
        at_deck = _joined(sides, decks)
        self.sheer = {
            name: met
            for name, touching in at_deck.items()
            if (met := [deck for deck in touching if _hangs_from(self._plates[name], deck)])
        }
        """With the deck plates that each one meets."""
        # With sheer or taper, the box of the next strake may touch too.
        covered = {below.id for name in self.sheer for below in self._same_deck(self._plates[name])}
        self.sheer = {name: touching for name, touching in self.sheer.items() if name not in covered}
        at_side = {deck.id for touching in self.sheer.values() for deck in touching}
        inner = {each.id for name in at_side for each in self.inboard(self._plates[name])}
        self.stringers = at_side - inner
        bulkheads = [plate for plate in plates if plate.role == "longitudinal_bulkhead"]
        self.bulkhead_tops = set(_joined(bulkheads, decks))
        self.over_bulkheads = _joined(decks, bulkheads)
        """With the bulkhead plates that each one meets."""

    def _is_central(self, plate: Plate) -> bool:
        return plate.bounds_m[0][1] - _TOUCHING_M <= self._centre <= plate.bounds_m[1][1] + _TOUCHING_M

    def _same_deck(self, plate: Plate) -> list[Plate]:
        """The strakes under this one that seem to meet a deck plate which it meets."""
        decks = {deck.id for deck in self.sheer[plate.id]}
        return [
            each
            for each in self.below(plate)
            if shared_length_m(plate, each) > 0.5 * length_m(each)
            and decks & {deck.id for deck in self.sheer.get(each.id, [])}
        ]

    def alongside(self, plate: Plate) -> list[Plate]:
        """The plates of its own kind with which it shares a seam."""
        others = map(self._plates.__getitem__, plate.neighbours)
        return [each for each in others if each.role == plate.role and shared_length_m(plate, each) > _LEAST_SEAM_M]

    def below(self, plate: Plate) -> list[Plate]:
        return [each for each in self.alongside(plate) if each.bounds_m[1][2] < plate.bounds_m[1][2] - _TOUCHING_M]

    def inboard(self, plate: Plate) -> list[Plate]:
        return [each for each in self.alongside(plate) if self._reach(each) < self._reach(plate) - _TOUCHING_M]

    def _reach(self, plate: Plate) -> float:
        return max(abs(corner[1] - self._centre) for corner in plate.bounds_m)
