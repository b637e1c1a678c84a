"""A grid of cells laid over barriers. Two neighbours are linked unless a barrier lies between their centres."""

import itertools
import math
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from hullcheck.extractors.geometry.areas import merged
from hullcheck.extractors.geometry.barriers import Barriers, Flags
from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.vectors import Floats, Ints

Array = TypeVar("Array", bound=NDArray[Any])

_FINEST_M, _COARSE_M = 0.2, 0.4
_USUAL_CELLS, _MOST_CELLS = 200_000, 3_000_000
_RIM_M = 0.4
_AROUND = np.array(sorted(itertools.product((0, -1, 1), repeat=3), key=lambda step: sum(map(abs, step))))


def lower(array: Array, axis: int) -> Array:
    """A view without the last layer."""
    return array[(slice(None),) * axis + (slice(None, -1),)]  # type: ignore[return-value]


def upper(array: Array, axis: int) -> Array:
    """A view without the first layer."""
    return array[(slice(None),) * axis + (slice(1, None),)]  # type: ignore[return-value]


class Cells:
    """Cells end at every plane that is square to an axis, so even a narrow space between two has some.

    The outermost layer lies outside all barriers. Along its axis, `walls[axis]` has one entry more than there are
    cells: the kinds, as bits, of the barriers on the low side of each. `places[axis]` tells where these lie.
    """

    def __init__(self, barriers: Barriers) -> None:
        self._barriers = barriers
        spans = np.stack([barriers.corners.min(axis=1), barriers.corners.max(axis=1)], axis=2)
        covered = [merged(list(map(tuple, np.unique(spans[:, a].round(3), axis=0).tolist())), 30) for a in range(3)]
        volume = math.prod(sum(end - start + 1 for start, end in stretches) for stretches in covered)
        step = max(_FINEST_M, min(math.cbrt(volume / _USUAL_CELLS), _COARSE_M), math.cbrt(volume / _MOST_CELLS))
        self.edges = [self._edges(axis, covered[axis], step) for axis in range(3)]
        self.centres = [(edges[:-1] + edges[1:]) / 2 for edges in self.edges]
        self.shape = tuple(len(centres) for centres in self.centres)
        self.walls, self.places = zip(*map(self._walls, range(3)), strict=True)

    def _edges(self, axis: int, covered: list[tuple[float, float]], step: float) -> Floats:
        square = np.abs(self._barriers.normals[:, axis]) > 0.9999
        planes = np.unique(self._barriers.corners[square, :, axis].mean(axis=1).round(4)).tolist()
        edges: list[float] = []
        for start, end in covered:
            stops = [start]
            for stop in (*(plane for plane in planes if start < plane < end - step / 3), end):
                stops += [stop] if stop - stops[-1] > step / 3 else []
            for low, high in itertools.pairwise(stops):
                edges += np.linspace(low, high, math.ceil((high - low) / step - 0.01) + 1)[:-1].tolist()
            edges.append(stops[-1])
        return np.array([edges[0] - _RIM_M, *edges, edges[-1] + _RIM_M])

    def _walls(self, axis: int) -> tuple[NDArray[np.uint8], Floats]:
        shape = tuple(size + (each == axis) for each, size in enumerate(self.shape))
        walls, places = np.zeros(shape, np.uint8), np.zeros(shape) + self.spread(self.edges[axis], axis)
        first, second = (self.centres[each] for each in range(3) if each != axis)
        for row, column, at, kinds in self._barriers.crossings(axis, first, second):
            index = [row, column]
            index.insert(axis, np.searchsorted(self.centres[axis], at))
            np.bitwise_or.at(walls, tuple(index), kinds.astype(np.uint8))
            places[tuple(index)] = at
        return walls, places

    @staticmethod
    def spread(values: Array, axis: int) -> Array:
        """Values along one axis, shaped to go with arrays of all cells."""
        return values.reshape([-1 if each == axis else 1 for each in range(3)])  # type: ignore[return-value]

    def meets(self, walls: Flags, axis: int) -> tuple[Flags, Flags]:
        """For each cell: whether any of these walls lies before it along the axis, and whether any lies after it."""
        before = np.logical_or.accumulate(walls, axis)
        after = np.flip(np.logical_or.accumulate(np.flip(walls, axis), axis), axis)
        return lower(before, axis), upper(after, axis)

    def links(self, axis: int) -> Flags:
        """Between each cell and the next."""
        return np.asarray(lower(upper(self.walls[axis], axis), axis) == 0)

    def components(self, links: list[Flags]) -> Ints:
        """A number for each cell, shared by all that the links join."""
        starts = np.ones(self.shape, bool)
        starts[:, :, 1:] = ~links[2]
        runs = np.cumsum(starts).reshape(self.shape) - 1
        pairs = []
        for axis in (0, 1):
            new = lower(starts, axis) | upper(starts, axis)
            new[:, :, 1:] |= ~links[axis][:, :, :-1]
            chosen = links[axis] & new
            pairs.append(np.column_stack([lower(runs, axis)[chosen], upper(runs, axis)[chosen]]))
        groups = component_labels(int(runs[-1, -1, -1]) + 1, np.concatenate(pairs))
        return np.asarray(np.unique(groups, return_inverse=True)[1][runs])

    def seen_from(self, points: Floats, labels: Ints, nothing: int) -> Ints:
        """For each point, the label of a near cell whose centre it can see, other than `nothing`."""
        own = np.column_stack([np.searchsorted(self.edges[axis], points[:, axis]) - 1 for axis in range(3)])
        found = np.full(len(points), nothing)
        for steps in (_AROUND[:1], _AROUND[1:7], _AROUND[7:], 2 * _AROUND[1:]):
            waiting = np.flatnonzero(found == nothing)
            cells = np.clip(own[waiting] + steps[:, None], 0, np.array(self.shape) - 1).reshape(-1, 3)
            asking, named = np.tile(waiting, len(steps)), labels[tuple(cells.T)]
            centres = np.column_stack([self.centres[axis][cells[:, axis]] for axis in range(3)])
            seen = np.flatnonzero((named != nothing) & ~self._barriers.stop(points[asking], centres))
            answered, nearest = np.unique(asking[seen], return_index=True)
            found[answered] = named[seen[nearest]]
        return found

    def boxes(self, labels: Ints) -> tuple[Ints, Floats]:
        """The cells with labels from 0 up, joined into few boxes: their labels, in order, and their corners."""
        changes = labels[:, :, 1:] != labels[:, :, :-1]
        rim = np.ones((*self.shape[:2], 1), bool)
        low = np.argwhere(np.concatenate([rim, changes], axis=2) & (labels >= 0))
        high = np.argwhere(np.concatenate([changes, rim], axis=2) & (labels >= 0)) + 1
        rows = np.column_stack([low, high, labels[tuple(low.T)]])
        for axis in (1, 0):
            others = [column for column in range(7) if column not in (axis, axis + 3)]
            rows = rows[np.lexsort(rows[:, [axis, *others]].T)]
            goes_on = (rows[1:, others] == rows[:-1, others]).all(axis=1) & (rows[1:, axis] == rows[:-1, axis + 3])
            ends = rows[np.append(~goes_on, True)[: len(rows)], axis + 3]
            rows = rows[np.append(True, ~goes_on)[: len(rows)]]
            rows[:, axis + 3] = ends
        corners = np.column_stack([self.edges[column % 3][rows[:, column]] for column in range(6)])
        return rows[:, 6], corners.reshape(-1, 2, 3)
