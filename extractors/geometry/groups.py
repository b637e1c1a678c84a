"""Groups of things linked in pairs, and the search for pairs that are near each other."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

import numpy as np
import shapely

from hullcheck.extractors.geometry.vectors import Floats, Ints

T = TypeVar("T")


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

    def overlapping(self, boxes: Floats) -> Ints:
        """Pairs: the place of a given box, and that of an indexed box which it overlaps."""
        boxes = boxes.reshape(-1, 2, 3)
        given, held = self._tree.query(_plans(boxes))
        meet = (boxes[given, 0, 2] <= self._boxes[held, 1, 2]) & (self._boxes[held, 0, 2] <= boxes[given, 1, 2])
        return np.column_stack([given[meet], held[meet]])

    def near(self, box: Floats) -> list[int]:
        return sorted(self.overlapping(box)[:, 1].tolist())


def _plans(boxes: Floats) -> object:
    return shapely.box(boxes[:, 0, 0], boxes[:, 0, 1], boxes[:, 1, 0], boxes[:, 1, 1])


def box_around(points: Floats, margin: float = 0.0) -> Floats:
    return np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])
