"""How the hull is divided along its length: the bulkheads, the peaks and the machinery spaces."""

from functools import cached_property
from math import prod
from typing import Protocol

from hullcheck.checks.arrangement import DECK_REACH_M, Arrangement, bounds_of
from hullcheck.checks.contents import Contents, Filling
from hullcheck.checks.space_entries import distance_to
from hullcheck.checks.transverse_bulkheads import Bulkhead, find_bulkheads, touch
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import Bounds, Point

COLLISION_KEY, AFTER_PEAK_KEY = "bulkheads.collision_x_m", "bulkheads.after_peak_x_m"

# As shares of the rule length.
_AT_END = 0.48  # From amidships: a model that comes this far holds the end of the ship.
_LONGEST_PEAK = 0.25
_USUAL_AFTER_PEAK = 0.02, 0.12
_AFT_ENGINE_ROOM = -0.25

_DEEPEST_FLOOR = 0.7  # Of the height from the bottom to the deck.
_NAMED_WITHIN_M = 0.5
_ON_BULKHEAD_M = 0.1
_ON_PLATING_M = 0.02
_COLLISION = Doubt("A bulkhead this far forward is the collision bulkhead.", key=COLLISION_KEY)


class Subdivision:
    def __init__(self, arrangement: Arrangement, contents: Contents) -> None:
        self._arrangement, self._contents, self._stated = arrangement, contents, arrangement.ship.bulkheads
        self._length, self._middle = arrangement.ship.ship.rule_length_m, arrangement.ship.model.midship_x_m
        aft, fore = ((corner[0] - self._middle) / self._length for corner in arrangement.extent)
        self.reaches_stern, self.reaches_bow = aft <= -_AT_END, fore >= _AT_END

    @cached_property
    def bulkheads(self) -> list[Bulkhead]:
        """All that run from side to side, from aft, but for wash bulkheads and deep floors. Some may be low or open."""
        found = find_bulkheads(self._arrangement, self._contents, self.stated_freeboard_deck_z)
        return [each for each in found if each.tightness != "wash" and not self._is_deep_floor(each)]

    def _is_deep_floor(self, bulkhead: Bulkhead) -> bool:
        foot = bulkhead.bounds[0][2]
        is_low = bulkhead.top_z_m - foot < _DEEPEST_FLOOR * (self.freeboard_deck_z(bulkhead.x_m) - foot)
        return is_low and bulkhead.tightness == "open"

    @cached_property
    def tight(self) -> list[Bulkhead]:
        """Those that divide the hull up to the freeboard deck. Holes in them are taken as closed."""
        return [each for each in self.bulkheads if each.tightness != "open" and self.is_full_height(each)]

    def freeboard_deck_z(self, x: float) -> float:
        stated = self.stated_freeboard_deck_z
        return self._arrangement.deck_at_side_z(x) if stated is None else stated

    @cached_property
    def stated_freeboard_deck_z(self) -> float | None:
        """None if the ship file gives none, or gives a height that is under water or at which no deck lies."""
        stated, arrangement = self._stated.freeboard_deck_z_m, self._arrangement
        if stated is None or stated <= arrangement.ship.model.baseline_z_m + arrangement.ship.ship.draught_m:
            return None
        decks = [plate.bounds_m for plate in arrangement.structure.plates if plate.role == "deck"]
        is_there = any(low[2] - DECK_REACH_M <= stated <= high[2] + DECK_REACH_M for low, high in decks)
        return stated if is_there or stated > arrangement.extent[1][2] else None

    def is_full_height(self, bulkhead: Bulkhead) -> bool:
        return bulkhead.top_z_m > self.freeboard_deck_z(bulkhead.x_m) - DECK_REACH_M

    @cached_property
    def _usual_fore_peak_m(self) -> tuple[float, float]:
        """The shortest and the longest, with room for a bulb and for a raked stem."""
        length = self._length
        return min(0.05 * length, 10) - 0.02 * length, max(0.08 * length, 0.05 * length + 3) + 0.02 * length

    @cached_property
    def collision(self) -> Bulkhead | None:
        return self._peak_bulkhead(1, self._stated.collision_x_m, self._usual_fore_peak_m, self.reaches_bow)

    @cached_property
    def after_peak(self) -> Bulkhead | None:
        shortest, longest = (share * self._length for share in _USUAL_AFTER_PEAK)
        return self._peak_bulkhead(-1, self._stated.after_peak_x_m, (shortest, longest), self.reaches_stern)

    def _from_end(self, way: int, x: float) -> float:
        return self._length / 2 - way * (x - self._middle)

    def _peak_bulkhead(
        self, way: int, stated: float | None, usual: tuple[float, float], holds_end: bool
    ) -> Bulkhead | None:
        """Within the usual range rather than outside it, and there a tight, unpierced one rather than another."""
        if stated is not None:
            named = [b for b in self.bulkheads if b.bounds[0][0] - _NAMED_WITHIN_M <= stated]
            named = [b for b in named if stated <= b.bounds[1][0] + _NAMED_WITHIN_M]
            return min(named, key=lambda each: abs(each.x_m - stated), default=None)
        reach = _LONGEST_PEAK * self._length if holds_end else usual[1]
        best = sum(usual) / 2 if way > 0 else usual[0]
        if way < 0 and self.engine_room:
            best = self._from_end(way, self.engine_room[0][0])
            reach = min(reach, best + _NAMED_WITHIN_M)

        def rank(bulkhead: Bulkhead) -> tuple[bool, bool, bool, float]:
            distance = self._from_end(way, bulkhead.x_m)
            is_usual, is_pierced = usual[0] <= distance <= usual[1], way > 0 and bulkhead.tightness == "pierced"
            return not is_usual, bulkhead not in self.tight, is_pierced, abs(distance - best)

        return min((b for b in self.bulkheads if 0 < self._from_end(way, b.x_m) <= reach), key=rank, default=None)

    def is_collision_bulkhead(self, x: float, reading: Reading) -> bool:
        """Unless the ship file names it, another bulkhead in its usual place may be the real one."""
        stated, plates = self._stated.collision_x_m, self.collision.plates if self.collision else ()
        if any(low[0] - _ON_BULKHEAD_M <= x <= high[0] + _ON_BULKHEAD_M for low, high in (p.bounds_m for p in plates)):
            return stated is not None or self.reaches_bow or reading.pick(_COLLISION, True, False)
        if stated is not None:
            return abs(x - stated) <= _NAMED_WITHIN_M
        return self._from_end(1, x) <= self._usual_fore_peak_m[1] and reading.pick(_COLLISION, True, False)

    def is_surely_in_peak(self, point: Point) -> bool | None:
        """None unless the ship file places the bulkhead at this end, or the model shows it and all beyond it."""
        way = 1 if point[0] > self._middle else -1
        if self._from_end(way, point[0]) > _LONGEST_PEAK * self._length:
            return False
        stated = self._stated.collision_x_m if way > 0 else self._stated.after_peak_x_m
        holds_end = self.reaches_bow if way > 0 else self.reaches_stern
        if stated is None and not (holds_end and self._peak_bulkhead_x(way, point) is not None):
            return None
        return self._in_peak(way, point, Reading(), stricter=True)

    def _peak_bulkhead_x(self, way: int, point: Point) -> float | None:
        if bulkhead := self.collision if way > 0 else self.after_peak:
            return bulkhead.x_at(point)
        return self._stated.collision_x_m if way > 0 else self._stated.after_peak_x_m

    def in_fore_peak(self, point: Point, reading: Reading, stricter: bool = True) -> bool:
        """Ahead of the collision bulkhead, under the freeboard deck. Where that is open, the answer is `stricter`."""
        return self._in_peak(1, point, reading, stricter)

    def in_after_peak(self, point: Point, reading: Reading, stricter: bool = True) -> bool:
        return self._in_peak(-1, point, reading, stricter)

    def _in_peak(self, way: int, point: Point, reading: Reading, stricter: bool) -> bool:
        distance = self._from_end(way, point[0])
        if distance > _LONGEST_PEAK * self._length or point[2] > self._peak_top_z(point[0]):
            return False
        if (x := self._peak_bulkhead_x(way, point)) is not None:
            return way * (point[0] - x) > _ON_PLATING_M
        if (tank := self._filling_at(point)) and tank.use.peak is not None:
            return tank.use.peak
        shortest, longest = self._usual_fore_peak_m if way > 0 else (s * self._length for s in _USUAL_AFTER_PEAK)
        if not shortest < distance < longest:
            return distance <= shortest
        peak, key = ("fore peak", COLLISION_KEY) if way > 0 else ("after peak", AFTER_PEAK_KEY)
        text = f"This lies {'in' if stricter else 'outside'} the {peak}, whose bulkhead is not in the model."
        return reading.pick(Doubt(text, key=key, status="not_checked"), stricter, not stricter)

    def _peak_top_z(self, x: float) -> float:
        """With room for camber."""
        return self.freeboard_deck_z(x) + DECK_REACH_M + 0.02 * self._arrangement.ship.ship.breadth_m

    def _filling_at(self, point: Point) -> Filling | None:
        near = (each for each in self._contents.fillings if distance_to(each.known, point) == 0)
        return next((each for each in near if any(distance_to(box, point) == 0 for box in each.boxes)), None)

    @cached_property
    def machinery(self) -> list[Bounds]:
        """The machinery spaces of the ship file, from aft, as far as the model or their boxes show them."""
        found = [self._without_tunnel(each) for each in self._contents.fillings if each.use.use == "machinery"]
        for use in self._arrangement.ship.spaces:
            if (
                use.use == "machinery"
                and use.x_m
                and not any(a[0] < use.x_m[1] and use.x_m[0] < b[0] for a, b in found)
            ):
                low, high = self._arrangement.extent
                y, z = use.y_m or (low[1], high[1]), use.z_m or (low[2], high[2])
                found.append(((use.x_m[0], y[0], z[0]), (use.x_m[1], y[1], z[1])))
        return sorted(found)

    def _without_tunnel(self, room: Filling) -> Bounds:
        """A shaft tunnel that has no door in the model is one space with the engine room."""
        (low, high), own = room.known, {space.id for space in room.spaces}
        passed = [
            each.x_m
            for each in self.tight
            if low[0] + _NAMED_WITHIN_M < each.x_m < high[0] - _NAMED_WITHIN_M
            and any(fore in own for fore, _ in each.sides)
            and not any(aft in own for _, aft in each.sides)
        ]
        return (max(passed, default=low[0]), low[1], low[2]), high

    @cached_property
    def engine_room(self) -> Bounds | None:
        """The largest machinery space, with those that adjoin it."""
        if not self.machinery:
            return None
        room = max(self.machinery, key=lambda bounds: prod(high - low for low, high in zip(*bounds, strict=True)))
        for other in (*self.machinery, *reversed(self.machinery)):
            if touch(room, other):
                room = bounds_of((*room, *other))
        return room

    def in_machinery_space(self, point: Point, reading: Reading, stricter: bool = True) -> bool:
        """Within its length, breadth and height, or in the double bottom beneath it."""
        x, y, z = point
        if any(
            low[0] + _ON_PLATING_M < x < high[0] - _ON_PLATING_M
            and (self._arrangement.in_double_bottom(point) or distance_to((low, high), (x, y, z)) < DECK_REACH_M)
            for low, high in self.machinery
        ):
            return True
        is_named = any(use.use == "machinery" for use in self._arrangement.ship.spaces)
        if is_named or x - self._middle > _AFT_ENGINE_ROOM * self._length or z > self._peak_top_z(x):
            return False
        if self._filling_at(point) or self.in_after_peak(point, Reading(), stricter=False):
            return False
        text = f"This lies {'in' if stricter else 'outside'} the machinery space; the ship file names none."
        return reading.pick(Doubt(text, key="spaces", status="not_checked"), stricter, not stricter)


def length_covered(stretches: list[tuple[float, float]]) -> float:
    """By stretches along the ship, which may overlap."""
    length, reached = 0.0, -float("inf")
    for aft, fore in sorted(stretches):
        length, reached = length + max(fore - max(aft, reached), 0), max(reached, fore)
    return length


class _Divided(Protocol):
    @property
    def arrangement(self) -> Arrangement: ...
    @property
    def contents(self) -> Contents: ...


def subdivision_of(hull: _Divided) -> Subdivision:
    """For `hull.once`."""
    return Subdivision(hull.arrangement, hull.contents)
