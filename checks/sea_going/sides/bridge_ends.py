"""Finds where a superstructure whose deck is the strength deck ends within 0.25 L0 of amidships."""

from dataclasses import dataclass

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import Bounds, Plate

_MOST_INSET = 0.04  # Of the breadth: a house whose side stands further in is no superstructure (1.2.4).
_FACING_FORWARD = 0.7
_OVERHANG_M = 1.5
_TOUCHING_M = 0.05
_SAME_DECK_M = 0.6

_LONG = Doubt("The superstructure goes on in the next block, and is long enough for its deck to be the strength deck.")


@dataclass(frozen=True, slots=True)
class BridgeEnd:
    x_m: float
    height_m: float
    """Of the lowest tier."""
    is_long: bool
    """The model shows enough of its length to make its deck the strength deck."""

    def binds(self, reading: Reading) -> bool:
        return self.is_long or reading.pick(_LONG, True, False)

    def is_near(self, plate: Plate, reach_m: float) -> bool:
        reach = reach_m - _TOUCHING_M
        return plate.bounds_m[0][0] < self.x_m + reach and self.x_m - reach < plate.bounds_m[1][0]


def bridge_ends(hull: Hull) -> list[BridgeEnd]:
    arrangement = hull.arrangement
    platings = dict.fromkeys(plate.plating for plate in hull.fibre_plates[True] if arrangement.level(plate) == "above")
    decks = [arrangement.extents[name] for name in platings if _reaches_side(hull, arrangement.extents[name])]
    walls = [
        plate
        for plate in (hull.structure.plates if decks else ())
        if plate.role in ("wall", "transverse_bulkhead") and abs(plate.normal[0]) > _FACING_FORWARD
    ]
    found = []
    for low, high in decks:
        is_long = high[0] - low[0] >= 3 * (0.5 * hull.ship.B + low[2] - arrangement.deck_z_m)
        for x, way in ((low[0], -1), (high[0], 1)):
            beyond = x + way * 2 * _TOUCHING_M
            goes_on = any(a[0] < beyond < b[0] and a[2] < low[2] + _SAME_DECK_M for a, b in decks)
            if goes_on or not arrangement.extent[0][0] < beyond < arrangement.extent[1][0]:
                continue
            wall_x = _end_wall_x(walls, x, low[2])
            if hull.is_within(wall_x, 0.25):
                found.append(BridgeEnd(wall_x, low[2] - arrangement.deck_at_side_z(wall_x), is_long))
    return found


def _reaches_side(hull: Hull, deck: Bounds) -> bool:
    half_breadth = max(abs(y - hull.ship.file.model.centreline_y_m) for _, y, _ in deck)
    return half_breadth >= (0.5 - _MOST_INSET) * hull.ship.B - _TOUCHING_M


def _end_wall_x(walls: list[Plate], x: float, deck_z: float) -> float:
    """The deck may overhang its end wall. Without a wall, the superstructure ends where its deck does."""
    under = (each.centroid_m[0] for each in walls if each.bounds_m[0][2] < deck_z - 1 < each.bounds_m[1][2])
    return min((each for each in under if abs(each - x) <= _OVERHANG_M), key=lambda each: abs(each - x), default=x)
