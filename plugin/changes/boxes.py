"""How the boxes around two members lie to each other."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from hullcheck.changes.sites import shared_box
from hullcheck.structure.members import Bounds

SLACK_M = 0.05
_THIN_M = 0.1
_LEAST_COVER = 0.95


def meeting(first: Sequence[Bounds], second: Sequence[Bounds], gap_m: float) -> Iterator[tuple[int, int]]:
    """The places in both lists of boxes that come within a gap of each other."""
    if not first or not second:
        return
    one, other = np.array(first) + np.array([[-gap_m], [gap_m]]), np.array(second)
    plans = [shapely.box(*boxes[:, :, :2].reshape(-1, 4).T) for boxes in (one, other)]
    left, right = shapely.STRtree(plans[1]).query(plans[0])
    is_level = (one[left, 0, 2] <= other[right, 1, 2]) & (other[right, 0, 2] <= one[left, 1, 2])
    yield from zip(left[is_level].tolist(), right[is_level].tolist(), strict=True)


def difference_m(one: Bounds, other: Bounds) -> float:
    return max(abs(a - b) for a, b in zip((*one[0], *one[1]), (*other[0], *other[1]), strict=True))


def _sizes(box: Bounds) -> list[float]:
    return [high - low for low, high in zip(*box, strict=True)]


def overlap(one: Bounds, other: Bounds) -> float:
    """The share of the smaller that lies in the larger; 0 for members that only touch or cross."""
    share, thin_in_one_only = 1.0, set()
    for axis, (size, other_size) in enumerate(zip(_sizes(one), _sizes(other), strict=True)):
        common = min(one[1][axis], other[1][axis]) - max(one[0][axis], other[0][axis])
        smaller, larger = sorted((size, other_size))
        if common < (SLACK_M if smaller > _THIN_M else -SLACK_M):
            return 0.0
        if smaller > _THIN_M:
            share *= common / smaller
        elif larger > _THIN_M:
            thin_in_one_only.add(size < other_size)
    return share if len(thin_in_one_only) < 2 else 0.0


def is_covered(box: Bounds, pieces: Sequence[Bounds]) -> bool:
    pieces = [shared_box(box, piece) for piece in pieces]
    axes = [axis for axis, size in enumerate(_sizes(box)) if size > _THIN_M]
    for axis in axes:
        reached = box[0][axis]
        for low, high in sorted((piece[0][axis], piece[1][axis]) for piece in pieces):
            reached = max(reached, high) if low <= reached + SLACK_M else reached
        if reached < box[1][axis] - SLACK_M:
            return False
    if len(axes) != 2:  # The box of a curved or sloping member says nothing of its area.
        return True
    areas = [math.prod(_sizes(each)[axis] + SLACK_M for axis in axes) for each in (box, *pieces)]
    return sum(areas[1:]) >= _LEAST_COVER * areas[0]
