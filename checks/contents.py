"""What the spaces hold, and so what lies on each side of a member."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from hullcheck.checks.arrangement import Arrangement, bounds_of, covers
from hullcheck.checks.space_entries import Entry, choose_spaces, distance_to
from hullcheck.checks.verdicts import Doubt, Reading, Subject
from hullcheck.structure.errors import InputError
from hullcheck.structure.members import Bounds, Plate, Point
from hullcheck.structure.ship_spaces import HOLDS, SpaceUse
from hullcheck.structure.spaces import BEYOND, FACES, UNKNOWN, WEATHER, Face, Space, Surroundings, first_side

_HIGHEST_COAMING_M = 2.5
_AT_TOP_M = 0.5
_NEIGHBOUR_REACH = 0.2  # Of the rule length: how far the point of a tank may lie from its bulkhead.
_NO_SURROUNDINGS = Surroundings(sides=(UNKNOWN, UNKNOWN), around=UNKNOWN)


@dataclass(frozen=True, eq=False)
class Filling:
    """One tank, hold or room, with the use that the ship file gives it."""

    entry: Entry
    spaces: tuple[Space, ...]
    """None, if it lies beyond the model."""
    known: Bounds
    """As far as the model and the entry's box tell."""
    largest: Bounds
    """As far as it could go."""

    @property
    def use(self) -> SpaceUse:
        return self.entry.use

    @property
    def subject(self) -> Subject:
        """For a result on the whole of it. It must lie in the model."""
        largest = max(self.spaces, key=lambda space: space.volume_m3)
        return Subject(largest.id, largest.point_m)

    @cached_property
    def size_doubt(self) -> Doubt:
        text = f"The space {self.entry.label} is open-ended, and is taken as no larger than the model shows."
        axes = [name for axis, name in enumerate("xyz") if _span(self.known, axis) != _span(self.largest, axis)]
        return Doubt(text, safe=False, key=f"spaces.{axes[0] if axes else 'x'}_m", status="not_checked")

    def bounds(self, reading: Reading) -> Bounds:
        return reading.pick(self.size_doubt, self.known, self.largest)

    @cached_property
    def boxes(self) -> list[Bounds]:
        return [box for space in self.spaces for box in space.boxes_m] or [self.known]

    @cached_property
    def open_ends(self) -> set[Face]:
        if not self.spaces:
            return {face for faces in FACES for face in faces}
        return {face for space in self.spaces for face in space.open_ends}

    @cached_property
    def has_own_top(self) -> bool:
        return "top" not in self.open_ends


def _span(bounds: Bounds, axis: int) -> tuple[float, float]:
    return bounds[0][axis], bounds[1][axis]


Sides = tuple[Filling | None, ...]


class Contents:
    def __init__(self, arrangement: Arrangement) -> None:
        self.arrangement, self._choices = arrangement, choose_spaces(arrangement)
        self._spaces = {space.id: space for space in arrangement.structure.spaces}
        self.fillings = [self._filling(entry, spaces) for entry, spaces in self._groups()]
        self._declared = {space.id: filling for filling in self.fillings for space in filling.spaces}
        self.undeclared = [space for space in self._spaces.values() if space.id not in self._declared]
        self._possible = self._possible_fillings()
        self._outside = {entry: self._filling(entry, ()) for entry in self._choices.entries}
        self._hatches: dict[Filling, list[Bounds]] = {}
        for filling in self.fillings:
            pipe = filling.use.air_pipe_z_m
            if pipe is not None and pipe < max(space.bounds_m[1][2] for space in filling.spaces) - 0.05:
                raise InputError(
                    f"spaces ({filling.entry.label}): the air pipe ends below the top of the space. Give air_pipe_z_m "
                    "as a coordinate of the model. If it is right, look for a gap in the top of the tank."
                )

    def _groups(self) -> list[tuple[Entry, tuple[Space, ...]]]:
        """Spaces of one entry are one tank where open holes join them, or where the entry says so."""
        chosen, groups = self._choices.chosen, []
        by_use: dict[str, list[str]] = defaultdict(list)
        for name, entry in chosen.items():
            by_use[entry.label + entry.use.model_dump_json()].append(name)
        for names in by_use.values():
            waiting, entry = dict.fromkeys(names), chosen[names[0]]
            while waiting:
                group = [waiting.popitem()[0]]
                for name in group:
                    joined = list(waiting) if entry.use.one_tank else self._spaces[name].leads_to * entry.use.is_tank
                    group += [other for other in joined if waiting.pop(other, True) is None]
                groups.append((entry, tuple(self._spaces[name] for name in group)))
        return groups

    def _filling(self, entry: Entry, spaces: tuple[Space, ...]) -> Filling:
        ship, model = self.arrangement.ship.ship, self.arrangement.ship.model
        if spaces:
            seen = bounds_of([corner for space in spaces for corner in space.bounds_m])
            open_ends = {face for space in spaces for face in space.open_ends}
        else:
            seen, open_ends = entry.box(self.arrangement.extent), {face for faces in FACES for face in faces}
        known, largest = [list(corner) for corner in seen], [list(corner) for corner in seen]
        top = self.arrangement.deck_z_m + (_HIGHEST_COAMING_M if entry.use.purpose in HOLDS else 0.02 * ship.breadth_m)
        whole = (
            (model.midship_x_m - ship.rule_length_m / 2, model.midship_x_m + ship.rule_length_m / 2),
            (model.centreline_y_m - ship.breadth_m / 2, model.centreline_y_m + ship.breadth_m / 2),
            (model.baseline_z_m, top),
        )
        for axis, limits in enumerate(entry.use.limits):
            for end, farther in enumerate((min, max)):
                if FACES[axis][end] in open_ends:
                    largest[end][axis] = farther(seen[end][axis], (limits or whole[axis])[end])
                    known[end][axis] = largest[end][axis] if limits else seen[end][axis]
        if known != largest and not entry.use.z_m:
            largest[1][2] = max(largest[1][2], top)  # Where it goes on, it may also rise.
        return Filling(entry, spaces, _as_bounds(known), _as_bounds(largest))

    def _possible_fillings(self) -> dict[str, tuple[Filling, Doubt]]:
        """Undeclared spaces that may well belong to a declared one."""
        found: dict[str, tuple[Filling, Doubt]] = {}
        for space in self.undeclared:
            if entry := self._choices.grazed.get(space.id):
                found[space.id] = self._filling(entry, (space,)), _dry("The box of", entry, "holds only part of it")
            elif entry := self._in_line(space):
                found[space.id] = self._filling(entry, (space,)), _dry("It is open-ended, and", entry, "lies that way")
        for tank in (filling for filling in self.fillings if filling.use.is_tank):
            reached = list(tank.spaces)
            for space in reached:
                reached += [
                    self._spaces[name]
                    for name in space.leads_to
                    if name in self._spaces and name not in self._declared and self._spaces[name] not in reached
                ]
            whole = self._filling(tank.entry, tuple(reached)), _dry("Open holes lead to", tank.entry, "from it")
            found |= {space.id: whole for space in reached[len(tank.spaces) :]}
        return found

    def _in_line(self, space: Space) -> Entry | None:
        """The nearest entry of another block that lies straight beyond an open end."""
        low, high = ([*corner] for corner in space.bounds_m)
        for axis, (first, last) in enumerate(FACES):
            low[axis] = -math.inf if first in space.open_ends else low[axis]
            high[axis] = math.inf if last in space.open_ends else high[axis]
        reach = _as_bounds([low, high])
        ahead = [(e.point, e) for e in self._choices.elsewhere if e.point and distance_to(reach, e.point) == 0]
        ahead.sort(key=lambda each: distance_to(space.bounds_m, each[0]))
        # The nearest each way; of those, a tank rather than a dry space.
        nearest = {point[0] > space.point_m[0]: entry for point, entry in reversed(ahead)}
        return max(nearest.values(), key=lambda entry: entry.use.is_tank, default=None)

    def surroundings(self, identifier: str) -> Surroundings:
        return self.arrangement.structure.surroundings.get(identifier, _NO_SURROUNDINGS)

    def sides(self, identifier: str, plate: Plate, point: Point, reading: Reading) -> Sides:
        """In the order of `Surroundings.sides`; None for the sea, the weather and a space that has no use."""
        if not self._choices.entries:
            return None, None
        names = self.surroundings(identifier).sides
        return tuple(
            self._past(plate, point, sense, other, reading) if name == BEYOND else self._in(name, point, reading)
            for name, other, sense in zip(names, names[::-1], (1, -1), strict=True)
        )

    def around(self, identifier: str, point: Point, reading: Reading) -> Filling | None:
        if not self._choices.entries:
            return None
        name = self.surroundings(identifier).around
        return self._in(UNKNOWN if name in (None, BEYOND) else str(name), point, reading)

    def _in(self, name: str, point: Point, reading: Reading) -> Filling | None:
        if name in self._possible:
            return reading.pick(self._possible[name][1], None, self._possible[name][0])
        if name == UNKNOWN:
            near = [each for each in self.fillings if distance_to(each.known, point) < 0.1]
            if filling := max(near, key=lambda each: each.use.is_tank, default=None):
                return reading.pick(_dry("It is too narrow to trace, and", filling.entry, "is near"), None, filling)
        return self._declared.get(name)

    def _past(self, plate: Plate, point: Point, sense: int, own: str, reading: Reading) -> Filling | None:
        """What the ship file tells of the far side of the model's last plating."""
        outwards = [sense * each for each in first_side(plate.normal)]

        def out(distance: float) -> Point:
            x, y, z = (at + distance * step for at, step in zip(point, outwards, strict=True))
            return x, y, z

        # A box that is drawn loosely around the space on this side does not speak of the other.
        mine = self._declared[own].entry.label if own in self._declared else None
        boxed = [
            entry
            for entry in self._choices.entries
            if any(entry.use.limits)
            and (entry.point is None or (all(entry.use.limits) and entry.label != mine))
            and entry.use.holds(out(1.5 if entry.label == mine else 0.25))
        ]
        if boxed:
            return self._outside[max(boxed, key=lambda entry: entry.use.is_tank)]
        arrangement = self.arrangement
        is_low, reach = arrangement.in_double_bottom(out(-0.25)), _NEIGHBOUR_REACH * arrangement.ship.ship.rule_length_m
        near = [
            (math.dist(at, point), entry)
            for entry in self._choices.elsewhere
            if (at := entry.point)
            and (entry.use.is_tank or entry.use.use == "dry_bulk")
            and 0 < sum((a - b) * step for a, b, step in zip(at, point, outwards, strict=True)) < reach
            and (abs(outwards[2]) > 0.5 or arrangement.in_double_bottom((*out(-0.25)[:2], at[2])) == is_low)
        ]
        if not near:
            return None
        entry = min(near, key=lambda each: each[0])[1]
        return reading.pick(_dry("It lies beyond the model, as", entry, "does"), None, self._outside[entry])

    def hatches_of(self, filling: Filling) -> list[Bounds]:
        """The hatchways over it, each up to the top of its coaming."""
        if filling not in self._hatches:
            self._hatches[filling] = [
                hatchway
                for hatchway in self._hatchways
                if any(
                    covers(box, middle) and abs(box[1][2] - hatchway[0][2]) < _AT_TOP_M
                    for middle in [((hatchway[0][0] + hatchway[1][0]) / 2, (hatchway[0][1] + hatchway[1][1]) / 2, 0.0)]
                    for box in filling.boxes
                )
            ]
        return self._hatches[filling]

    def top_z(self, filling: Filling, reading: Reading) -> float:
        """Where ha ends (16.1.4): at the top of the space, or of its coaming."""
        use, hatches = filling.use, self.hatches_of(filling)
        is_hold = use.purpose in HOLDS
        top = max(
            [(filling.known if is_hold and hatches else filling.bounds(reading))[1][2], *(h[1][2] for h in hatches)]
        )
        deck = self.arrangement.deck_z_m
        if not is_hold or hatches or not filling.open_ends or top < deck - _AT_TOP_M:
            return top
        # The hold has a hatch, but not in this block.
        highest = max(top, deck + _HIGHEST_COAMING_M)
        if use.z_m and use.z_m[1] > deck + _AT_TOP_M:
            return max(top, min(use.z_m[1], highest))
        text = f"The hold {filling.entry.label} has no coaming. None is in the model; let its box reach the top of one."
        return reading.pick(Doubt(text, safe=False, key="spaces.z_m", status="not_checked"), top, highest)

    @cached_property
    def _hatchways(self) -> list[Bounds]:
        coamings = [plate for plate in self.arrangement.structure.plates if plate.role == "coaming"]
        found = []
        for hatch in self.arrangement.hatches:
            low, high = hatch.bounds_m
            tops = [each.bounds_m[1][2] for each in coamings if distance_to(hatch.bounds_m, _foot(each)) < 1.0]
            found.append((low, (high[0], high[1], max([high[2], *tops]))))
        return found

    def weather_deck_z(self, filling: Filling, reading: Reading) -> float | None:
        """The height of the weather deck, where that is its top."""
        heights = [self._under_weather[space.id] for space in filling.spaces if space.id in self._under_weather]
        if heights:
            return min(heights)
        if filling.has_own_top:
            return None
        deck = self.arrangement.deck_z_m
        return deck if filling.bounds(reading)[1][2] > deck - _AT_TOP_M else None

    @cached_property
    def _under_weather(self) -> dict[str, float]:
        found: dict[str, float] = {}
        for panel in self.arrangement.structure.panels:
            above, below = self.surroundings(panel.id).sides
            if above == WEATHER and self.arrangement.plates[panel.pieces[0].plate].role == "deck":
                found[below] = min(found.get(below, math.inf), panel.bounds_m[0][2])
        return found


def _foot(plate: Plate) -> Point:
    return plate.centroid_m[0], plate.centroid_m[1], plate.bounds_m[0][2]


def _as_bounds(corners: list[list[float]]) -> Bounds:
    low, high = ((x, y, z) for x, y, z in corners)
    return low, high


def _dry(before: str, entry: Entry, after: str) -> Doubt:
    text = f"The space here is dry and empty. {before} {entry.label} {after}; give it a use by a box."
    return Doubt(text, safe=False, key="spaces", status="not_checked")
