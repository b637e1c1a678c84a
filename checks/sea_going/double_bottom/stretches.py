"""Lengths along the ship, and what lies in them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import pairwise
from math import floor, hypot
from typing import Generic, TypeVar

from hullcheck.structure.members import Bounds, Plate, Point

T = TypeVar("T")
Stretch = tuple[float, float]

IN_LINE_M = 0.06
"""Members this near a plane lie in it, and a gap this short holds no more than a plate that passes through."""


def along(bounds: Bounds, axis: int = 0) -> Stretch:
    return bounds[0][axis], bounds[1][axis]


def holds(stretch: Stretch, value: float, slack: float = IN_LINE_M) -> bool:
    return stretch[0] - slack <= value <= stretch[1] + slack


def shared(one: Stretch, other: Stretch) -> float:
    """Negative if they lie apart."""
    return min(one[1], other[1]) - max(one[0], other[0])


def middle(stretch: Stretch) -> float:
    return (stretch[0] + stretch[1]) / 2


def merged(stretches: Iterable[Stretch], gap: float = IN_LINE_M) -> list[Stretch]:
    found: list[Stretch] = []
    for start, end in sorted(stretches):
        if found and start - found[-1][1] <= gap:
            found[-1] = found[-1][0], max(found[-1][1], end)
        else:
            found.append((start, end))
    return found


def common(first: list[Stretch], second: list[Stretch]) -> list[Stretch]:
    return [(max(a[0], b[0]), min(a[1], b[1])) for a in first for b in second if shared(a, b) > IN_LINE_M]


def without(whole: list[Stretch], parts: list[Stretch]) -> list[Stretch]:
    ends = [(-1e9, -1e9), *merged(parts), (1e9, 1e9)]
    return common(whole, [(before[1], after[0]) for before, after in pairwise(ends)])


def total(stretches: list[Stretch]) -> float:
    return sum(end - start for start, end in stretches)


def grouped(items: Iterable[T], place: Callable[[T], float]) -> list[list[T]]:
    """Those that lie in one plane."""
    groups: list[list[T]] = []
    for item in sorted(items, key=place):
        if groups and place(item) - place(groups[-1][0]) <= IN_LINE_M:
            groups[-1].append(item)
        else:
            groups.append([item])
    return groups


def cut(plate: Plate, axis: int, level: float) -> list[Stretch]:
    """In plan: what the plate covers of the line on which x (axis 0) or y (axis 1) has this value."""
    if not holds(along(plate.bounds_m, axis), level, 0):
        return []
    if not plate.outline_m:
        return [along(plate.bounds_m, 1 - axis)]
    crossings = sorted(
        a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (level - a[axis]) / (b[axis] - a[axis])
        for a, b in pairwise((*plate.outline_m, plate.outline_m[0]))
        if (a[axis] > level) != (b[axis] > level)
    )
    return list(zip(crossings[::2], crossings[1::2], strict=True))


def distance_in_plan(bounds: Bounds, point: Point) -> float:
    return hypot(*(max(bounds[0][axis] - point[axis], point[axis] - bounds[1][axis], 0) for axis in (0, 1)))


class AlongShip(Generic[T]):
    """Finds things by their place along the ship, without looking at all of them."""

    def __init__(self, items: Iterable[T], stretch: Callable[[T], Stretch]) -> None:
        self.all = list(items)
        self._stretches = [stretch(item) for item in self.all]
        self._by_metre: dict[int, list[int]] = defaultdict(list)
        for index, (start, end) in enumerate(self._stretches):
            for metre in range(floor(start), floor(end) + 1):
                self._by_metre[metre].append(index)

    def within(self, start: float, end: float) -> list[T]:
        near = {index for metre in range(floor(start), floor(end) + 1) for index in self._by_metre.get(metre, ())}
        return [self.all[index] for index in sorted(near) if shared(self._stretches[index], (start, end)) >= 0]

    def at(self, x: float, slack: float = IN_LINE_M) -> list[T]:
        return self.within(x - slack, x + slack)
