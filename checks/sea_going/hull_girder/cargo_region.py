"""The bulkheads and the ends of the cargo region that hull shear refers to (15.8.2.1). All x are the model's."""

from functools import cached_property

from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.hull import Hull

_CARGO = ("cargo", "dry_bulk", "liquid_cargo")
_AT_BULKHEAD_M = 0.3
_UNDER_DECK_M = 0.3
_COLLISION_BULKHEAD = 0.33, 0.47  # Of L0 from amidships, with room for short ships and for bulbous bows.


class CargoRegion:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._midship = hull, hull.ship.file.model.midship_x_m
        self._holds = [each for each in hull.contents.fillings if each.use.purpose in _CARGO]

    @cached_property
    def bulkheads(self) -> list[float]:
        """The transverse ones that part the hull from the bottom structure up to the deck, from aft."""
        arrangement, ship = self._hull.arrangement, self._hull.ship
        foot = ship.file.model.baseline_z_m + 0.4 * ship.H
        centre = ship.file.model.centreline_y_m
        return sorted(
            (low[0] + high[0]) / 2
            for name, (low, high) in arrangement.extents.items()
            if arrangement.platings[name][0].role == "transverse_bulkhead"
            and low[2] <= foot
            and high[2] >= arrangement.deck_z_m - _UNDER_DECK_M
            and low[1] - _AT_BULKHEAD_M <= centre <= high[1] + _AT_BULKHEAD_M
        )

    def between_end_holds(self, x_m: float) -> bool:
        """Region A1, as far as the declared holds show it."""
        holds = self._holds
        return bool(holds) and min(each.known[1][0] for each in holds) <= x_m <= max(each.known[0][0] for each in holds)

    @cached_property
    def engine_room_x_m(self) -> float | None:
        """Section B1."""
        rooms = [each for each in self._hull.contents.fillings if each.use.use == "machinery"]
        rooms = [each for each in rooms if each.known[0][0] < self._midship and self._is_deep(each)]
        if not rooms:
            return None
        room = max(rooms, key=lambda each: sum(space.volume_m3 for space in each.spaces))
        if abaft := [each for each in self._holds if each.known[1][0] < room.known[0][0] + _AT_BULKHEAD_M]:
            room = min(abaft, key=lambda each: each.known[1][0])
        return None if "fore" in room.open_ends else room.known[1][0]

    @cached_property
    def fore_peak_x_m(self) -> float | None:
        """Section B2."""
        aft, fore = (self._midship + share * self._hull.ship.L0 for share in _COLLISION_BULKHEAD)
        peak = max((x for x in self.bulkheads if aft <= x <= fore), default=None)
        deep_tanks = [
            each.known[0][0]
            for each in self._hull.contents.fillings
            if peak is not None and abs(each.known[1][0] - peak) < _AT_BULKHEAD_M and "aft" not in each.open_ends
            if each.use.is_tank and each not in self._holds and self._is_deep(each)
            if not any(hold.known[1][0] > each.known[0][0] + _AT_BULKHEAD_M for hold in self._holds)
        ]
        return min(deep_tanks, default=peak)

    def _is_deep(self, filling: Filling) -> bool:
        """Neither a casing above the deck nor a space in the double bottom."""
        base, H = self._hull.ship.file.model.baseline_z_m, self._hull.ship.H
        return filling.known[0][2] < base + 0.5 * H < filling.known[1][2]
