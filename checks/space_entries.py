"""Which spaces each entry of the ship file chooses."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from hullcheck.checks.arrangement import Arrangement
from hullcheck.structure.errors import InputError
from hullcheck.structure.members import Bounds, Point
from hullcheck.structure.ship_spaces import SpaceUse
from hullcheck.structure.spaces import Space

_STEP_M = 0.25
"""A space's boxes follow curved plating no more closely than this."""
_SLACK_M = 0.3
_DEEP_CUT_M = 1.0
_PLACES = {"name", "point_m", "x_m", "y_m", "z_m"}


@dataclass(frozen=True, eq=False)
class Entry:
    use: SpaceUse
    label: str

    @property
    def point(self) -> Point | None:
        at = self.use.point_m
        return (at[0], at[1], at[2]) if at else None

    def box(self, around: Bounds) -> Bounds:
        """An axis without limits takes those of `around`."""
        x, y, z = (limits or (around[0][axis], around[1][axis]) for axis, limits in enumerate(self.use.limits))
        return (x[0], y[0], z[0]), (x[1], y[1], z[1])


@dataclass
class Choices:
    entries: list[Entry]
    chosen: dict[str, Entry] = field(default_factory=dict)
    """By space."""
    grazed: dict[str, Entry] = field(default_factory=dict)
    """Spaces of which a box holds a good part, but too little to choose them."""
    elsewhere: list[Entry] = field(default_factory=list)
    """Those whose point lies outside the model."""


def distance_to(box: Bounds, point: Point) -> float:
    return math.hypot(*(max(low - at, at - high, 0) for low, high, at in zip(*box, point, strict=True)))


def _shared(first: Bounds, second: Bounds) -> list[float]:
    return [max(min(first[1][axis], second[1][axis]) - max(first[0][axis], second[0][axis]), 0) for axis in range(3)]


def _volume(box: Bounds) -> float:
    return math.prod(_shared(box, box))


def choose_spaces(arrangement: Arrangement) -> Choices:
    uses = arrangement.ship.spaces
    choices = Choices([Entry(use, f'"{use.name}"' if use.name else f"entry {n}") for n, use in enumerate(uses, 1)])
    claims: dict[str, list[Entry]] = defaultdict(list)
    for entry in choices.entries:
        if entry.point:
            found = _at_point(entry, entry.point, arrangement, choices)
        if not entry.point or (not found and any(entry.use.limits)):
            found = _in_box(entry, arrangement, choices)
        for space in found:
            claims[space.id].append(entry)
    choices.chosen = {space: _as_one(entries) for space, entries in claims.items()}
    return choices


def _at_point(entry: Entry, point: Point, arrangement: Arrangement, choices: Choices) -> list[Space]:
    near = [
        (min(distance_to(box, point) for box in space.boxes_m or (space.bounds_m,)), space)
        for space in arrangement.structure.spaces
        if distance_to(space.bounds_m, point) == 0
    ]
    near = sorted((each for each in near if each[0] <= _STEP_M), key=lambda each: each[0])
    if len(near) > 1 and near[1][0] < 0.01:
        raise InputError(f"spaces ({entry.label}): point_m lies on the plating between two spaces. Move it into one.")
    if near:
        return [near[0][1]]
    if distance_to(arrangement.extent, point) == 0:
        raise _meets_nothing(entry, "point_m lies in no enclosed space", arrangement)
    if not all(entry.use.limits):
        choices.elsewhere.append(entry)
    return []


def _in_box(entry: Entry, arrangement: Arrangement, choices: Choices) -> list[Space]:
    """The spaces that lie mostly in the box; failing these, the one that the box lies mostly in."""
    box, shares = entry.box(arrangement.extent), []
    for space in arrangement.structure.spaces:
        if min(_shared(box, space.bounds_m)) > 0:
            boxes = space.boxes_m or (space.bounds_m,)
            shares.append((space, sum(math.prod(_shared(box, each)) for each in boxes), sum(map(_volume, boxes))))
    found = [space for space, shared, whole in shares if shared > 0.5 * whole]
    found = found or [space for space, shared, _ in shares if shared > 0.5 * _volume(box)]
    if entry.point:
        # The point is in another block, so only a space that goes on there can be meant.
        found = [space for space in found if space.open_ends]
        shares = [share for share in shares if share[0].open_ends]
    least = _DEEP_CUT_M if found else _SLACK_M
    grazed = [space for space, shared, _ in shares if min(_shared(box, space.bounds_m)) > least and shared > least**3]
    choices.grazed |= {space.id: entry for space in grazed if space not in found}
    is_within = min(_shared(box, arrangement.extent)) > _SLACK_M or distance_to(arrangement.extent, _middle(box)) == 0
    if is_within and not entry.point and not found and not any(space.open_ends for space in grazed):
        reaches_out = _volume(box) > 2 * math.prod(_shared(box, arrangement.extent))
        if not reaches_out:
            raise _meets_nothing(entry, "the box holds the greater part of no enclosed space", arrangement)
    return found


def _middle(box: Bounds) -> Point:
    x, y, z = ((low + high) / 2 for low, high in zip(*box, strict=True))
    return x, y, z


def _meets_nothing(entry: Entry, fault: str, arrangement: Arrangement) -> InputError:
    return InputError(
        f"spaces ({entry.label}) lies within the model, but {fault}. Correct it: `hullcheck init` lists the model's "
        f"{len(arrangement.structure.spaces)} spaces. If this one is not among them, look for plating that is missing."
    )


def _as_one(entries: list[Entry]) -> Entry:
    """Entries for one space may add to each other."""
    merged = entries[0]
    for entry in entries[1:]:
        own, other = (each.use.model_dump(exclude_none=True) for each in (merged, entry))
        if keys := [key for key in own if key in other and key not in _PLACES and own[key] != other[key]]:
            raise InputError(
                f"spaces ({merged.label}) and spaces ({entry.label}) choose the same space, but differ in {keys[0]}. "
                "Correct one of them. If they are two spaces, the plating between them has an opening or a gap."
            )
        merged = Entry(merged.use.model_copy(update=other | own), merged.label)
    return merged
