"""Clips triangles and finds the nearest one at each pixel, in numpy: a server has no graphics card."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hullcheck.extractors.geometry.vectors import Floats, Ints

_LABEL_BITS = 24
_DEPTH_STEPS = 2.0**36
_PIXELS_AT_ONCE = 16_000  # Larger arrays leave the processor's cache, and take twice as long.
_TURNS = np.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])


def clipped(corners: Floats, box: Floats) -> tuple[Floats, Ints]:
    """What lies of these triangles within a box, and the triangle that each piece comes from."""
    beyond = ((corners < box[0]) | (corners > box[1])).reshape(-1, 9).any(axis=1)
    pieces, sources = corners[beyond], np.flatnonzero(beyond)
    for axis in range(3):
        for sign, limit in ((-1, box[0, axis]), (1, box[1, axis])):
            pieces, sources = _cut(pieces, sources, sign * (pieces[:, :, axis] - limit))
    return np.concatenate([corners[~beyond], pieces]), np.concatenate([np.flatnonzero(~beyond), sources])


def _cut(corners: Floats, sources: Ints, heights: Floats) -> tuple[Floats, Ints]:
    """Keeps what has no positive height."""
    outside = heights > 0
    if not outside.any():
        return corners, sources
    lost = outside.sum(axis=1)
    rows = np.flatnonzero((lost == 1) | (lost == 2))
    is_tip = lost[rows] == 2
    # The corner that is alone on its side comes first.
    order = rows[:, None], _TURNS[(outside[rows] != is_tip[:, None]).argmax(axis=1)]
    crossing, height = corners[order], heights[order]
    shares = height[:, :1] / (height[:, :1] - height[:, 1:])
    points = np.concatenate([crossing, crossing[:, :1] + shares[..., None] * (crossing[:, 1:] - crossing[:, :1])], 1)
    stumps, stump_sources, whole = points[~is_tip], sources[rows[~is_tip]], lost == 0
    return (
        np.concatenate([corners[whole], points[is_tip][:, [0, 3, 4]], stumps[:, [1, 2, 4]], stumps[:, [1, 4, 3]]]),
        np.concatenate([sources[whole], sources[rows[is_tip]], stump_sources, stump_sources]),
    )


def _runs(firsts: Ints, counts: Ints) -> Ints:
    """So many consecutive numbers from each first one."""
    numbers = np.repeat(firsts - (np.cumsum(counts) - counts), counts)
    numbers += np.arange(len(numbers))
    return numbers


def nearest_labels(corners: Floats, labels: Ints, width: int, height: int) -> NDArray[np.uint32]:
    """A picture of the label of the nearest triangle, or 0.

    A corner is a column, a row and the inverse of its depth, which is linear across the picture. Labels are below 2^24.
    """
    corners = corners[np.arange(len(corners))[:, None], corners[:, :, 1].argsort(axis=1)]
    (x0, y0, w0), (x1, y1, w1), (x2, y2, w2) = corners.transpose(1, 2, 0)
    area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    top, bottom = (np.ceil(y).clip(0, height).astype(np.int64) for y in (y0, y2))
    rows = np.where(np.abs(area) > 1e-3, bottom - top, 0)
    if not rows.any():
        return np.zeros((height, width), dtype=np.uint32)
    scale = _DEPTH_STEPS / corners[:, :, 2].max()
    per_area = scale / np.where(rows, area, 1)
    w_by_x = ((w1 - w0) * (y2 - y0) - (w2 - w0) * (y1 - y0)) * per_area
    w_by_y = ((w2 - w0) * (x1 - x0) - (w1 - w0) * (x2 - x0)) * per_area
    w_at_zero = w0 * scale - w_by_x * x0 - w_by_y * y0
    long, upper, lower = (
        run / np.maximum(rise, 1e-9) for run, rise in ((x2 - x0, y2 - y0), (x1 - x0, y1 - y0), (x2 - x1, y2 - y1))
    )

    # One span of pixels for each row of each triangle.
    y = _runs(top, rows)
    below = y - y1.repeat(rows)
    one_end = (x0 - long * y0).repeat(rows) + long.repeat(rows) * y
    other_end = x1.repeat(rows) + np.where(below < 0, upper.repeat(rows), lower.repeat(rows)) * below
    left, right = (np.ceil(end(one_end, other_end)).clip(0, width) for end in (np.minimum, np.maximum))
    filled = np.flatnonzero(right > left)
    owner = np.arange(len(corners)).repeat(rows)[filled]
    y, left, counts = y[filled], left[filled].astype(np.int64), (right - left)[filled].astype(np.int64)

    # Nearness and label share one integer, so that a maximum settles both. Along a span it rises in even steps.
    slope = w_by_x[owner]
    firsts = (w_at_zero[owner] + slope * left + w_by_y[owner] * y).astype(np.int64) << _LABEL_BITS | labels[owner]
    steps = np.where(counts > 1, slope, 0).astype(np.int64) << _LABEL_BITS
    nearest, starts = np.zeros(height * width, dtype=np.int64), y * width + left
    breaks = np.flatnonzero(np.diff(np.cumsum(counts) // _PIXELS_AT_ONCE)) + 1
    for begin, end in pairwise([0, *breaks.tolist(), len(counts)]):
        _fill(nearest, starts[begin:end], counts[begin:end], firsts[begin:end], steps[begin:end])
    found = nearest.astype(np.uint32).reshape(height, width)
    found &= 2**_LABEL_BITS - 1
    return found


def _fill(nearest: Ints, starts: Ints, counts: Ints, firsts: Ints, steps: Ints) -> None:
    keys = steps.repeat(counts)
    keys[np.cumsum(counts) - counts] = firsts - np.append(0, firsts + steps * (counts - 1))[:-1]
    np.maximum.at(nearest, _runs(starts, counts), np.cumsum(keys, out=keys))
