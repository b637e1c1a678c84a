"""Pairs the members that stand in line on the two sides of a host."""

from collections.abc import Iterator

import numpy as np

from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import Floats

_FURTHEST_M = 0.1  # Members further out of line than this do not continue each other.
_PARALLEL = 0.995


def continuations(lines: list[Polyline], sides: list[bool]) -> Iterator[tuple[int, int, float]]:
    """For each line on a host that has one in line on the other side: the two places, and the greatest offset."""
    is_front = np.array(sides)
    if is_front.all() or not is_front.any():
        return
    boxes = np.array([(line.points.min(axis=0), line.points.max(axis=0)) for line in lines])
    directions = np.array([line.direction for line in lines])
    for place, line in enumerate(lines):
        near = ((boxes[:, 0] <= boxes[place, 1] + _FURTHEST_M) & (boxes[place, 0] <= boxes[:, 1] + _FURTHEST_M)).all(1)
        parallel = np.abs(directions @ line.direction) > (_PARALLEL if len(line.points) == 2 else 0.7)
        found = [
            (offset, other)
            for other in np.flatnonzero(near & parallel & (is_front != sides[place])).tolist()
            if (offset := _offset(line, lines[other])) <= _FURTHEST_M
        ]
        if found:
            offset, other = min(found)
            yield place, other, offset


def _offset(first: Polyline, second: Polyline) -> float:
    """Infinite unless they share half of the shorter."""
    short, long = sorted((first, second), key=lambda line: line.length)
    points: Floats = np.array([short.at(share * short.length) for share in (0.02, 0.25, 0.5, 0.75, 0.98)])
    along, off = long.locate(points)
    abreast = (along >= 0) & (along <= long.length)
    return float(off[abreast].max()) if abreast.sum() >= 3 else np.inf
