"""Groups of things linked in pairs, and the search for pairs that are near each other."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely

from hullcheck.extractors.geometry.vectors import Floats, Ints

T = TypeVar("T")

_FEW_TESTS = 5000  # Up to here, testing every box is quicker than the tree.
_INWARDS = np.array([[1.0], [-1.0]])


def component_labels(count: int, pairs: Ints) -> Ints:
    """For each of `count` things, the first thing in its group. For small graphs scipy's set-up alone takes longer."""
    labels = np.arange(count)
    while not np.array_equal(first := labels[pairs[:, 0]], second := labels[pairs[:, 1]]):
        np.minimum.at(labels, np.maximum(first, second), np.minimum(first, second))
        while not np.array_equal(roots := labels[labels], labels):
            labels = roots
    return labels


def linked_groups(things: Sequence[T], links: Iterable[tuple[T, T]]) -> list[list[T]]:
    """The things, grouped by the links among them, in their given order. Links to other things are passed over."""
    place = {thing: index for index, thing in enumerate(things)}
    pairs = [(place[first], place[second]) for first, second in links if first in place and second in place]
    if not pairs:
        return [[thing] for thing in things]
    groups: dict[int, list[T]] = {}
    for thing, label in zip(things, component_labels(len(things), np.array(pairs)).tolist(), strict=True):
        groups.setdefault(label, []).append(thing)
    return list(groups.values())


class BoxIndex:
    """A spatial index of boxes. A box is its low corner and its high corner."""

    def __init__(self, boxes: Floats) -> None:
        self._boxes = boxes.reshape(-1, 2, 3)
        self._tree = shapely.STRtree(_plans(self._boxes))

    @cached_property
    def _listed(self) -> tuple[Ints, Floats]:
        """The boxes in the order of the tree, so that both ways to search give one answer; high corners negated."""
        order = self._tree.query(shapely.box(-1e30, -1e30, 1e30, 1e30))
        return order, np.ascontiguousarray((self._boxes[order] * _INWARDS).reshape(-1, 6).T)

    def overlapping(self, boxes: Floats) -> Ints:
        """Pairs: the place of a given box, and that of an indexed box which it overlaps."""
        boxes = boxes.reshape(-1, 2, 3)
        if len(boxes) * len(self._boxes) <= _FEW_TESTS:
            order, limits = self._listed
            pairs = np.array((limits <= (boxes[:, ::-1] * _INWARDS).reshape(-1, 6, 1)).all(axis=1).nonzero())
            pairs[1] = order[pairs[1]]
            return pairs.T
        given, held = self._tree.query(_plans(boxes))
        meet = (boxes[given, 0, 2] <= self._boxes[held, 1, 2]) & (self._boxes[held, 0, 2] <= boxes[given, 1, 2])
        return np.column_stack([given[meet], held[meet]])

    def near(self, box: Floats) -> list[int]:
        return sorted(self.overlapping(box)[:, 1].tolist())


def _plans(boxes: Floats) -> object:
    return shapely.box(boxes[:, 0, 0], boxes[:, 0, 1], boxes[:, 1, 0], boxes[:, 1, 1])


def box_around(points: Floats, margin: float = 0.0) -> Floats:
    return np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])
