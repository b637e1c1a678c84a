"""Triangles that stop straight lines. Each reaches a little beyond its edges, so that small gaps are tight."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths, units

Flags = NDArray[np.bool_]

_EDGE_ON = 1e-6
_TESTS_AT_ONCE = 500_000
_SEGMENTS_AT_ONCE = 10_000


class Barriers:
    def __init__(self, corners: Floats, kinds: Ints, reach: float) -> None:
        """`corners` has three points for each triangle, and `kinds` a number of the caller's."""
        across = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        real = lengths(across) > 1e-9
        self.corners, self.kinds, self.normals = corners[real], kinds[real], units(across[real])
        self.boxes = np.stack([self.corners.min(axis=1) - reach, self.corners.max(axis=1) + reach], axis=1)
        inward = np.cross(self.normals[:, None], self.corners[:, [1, 2, 0]] - self.corners)
        self._inward = inward / np.linalg.norm(inward, axis=2, keepdims=True)
        self._least = (self._inward * self.corners).sum(axis=2) - reach
        self._offsets = dots(self.normals, self.corners[:, 0])
        self._index = BoxIndex(self.boxes)

    def _hold(self, triangles: Ints, points: Floats) -> Flags:
        """For points in the planes of their triangles. The box blunts the tip of a sliver."""
        within = np.einsum("nij,nj->ni", self._inward[triangles], points) >= self._least[triangles]
        boxes = self.boxes[triangles]
        return np.asarray((within & (boxes[:, 0] <= points) & (points <= boxes[:, 1])).all(axis=1))

    def stop(self, starts: Floats, ends: Floats) -> Flags:
        """Whether each segment meets a triangle."""
        stopped = np.zeros(len(starts), bool)
        boxes = np.stack([np.minimum(starts, ends), np.maximum(starts, ends)], axis=1)
        for first in range(0, len(starts), _SEGMENTS_AT_ONCE):
            segment, triangle = self._index.overlapping(boxes[first : first + _SEGMENTS_AT_ONCE]).T
            segment = segment + first
            before, after = (
                dots(self.normals[triangle], points[segment]) - self._offsets[triangle] for points in (starts, ends)
            )
            through = (before > 0) != (after > 0)
            segment, share = segment[through], before[through] / (before[through] - after[through])
            points = starts[segment] + (ends[segment] - starts[segment]) * share[:, None]
            stopped[segment[self._hold(triangle[through], points)]] = True
        return stopped

    def crossings(self, axis: int, first: Floats, second: Floats) -> Iterator[tuple[Ints, Ints, Floats, Ints]]:
        """Where lines along an axis, through a lattice of the other two coordinates, meet the triangles.

        Yields batches of: the two lattice indexes, the coordinate along the axis, and the triangle's kind.
        """
        one, other = (each for each in range(3) if each != axis)
        rows, columns = np.searchsorted(first, self.boxes[:, :, one]), np.searchsorted(second, self.boxes[:, :, other])
        widths = columns[:, 1] - columns[:, 0]
        counts = (rows[:, 1] - rows[:, 0]) * widths * (np.abs(self.normals[:, axis]) > _EDGE_ON)
        breaks = np.flatnonzero(np.diff(np.cumsum(counts) // _TESTS_AT_ONCE)) + 1
        for batch in np.split(np.arange(len(counts)), breaks):
            triangle = np.repeat(batch, counts[batch])
            place = np.arange(len(triangle)) - np.repeat(np.cumsum(counts[batch]) - counts[batch], counts[batch])
            row, column = rows[triangle, 0] + place // widths[triangle], columns[triangle, 0] + place % widths[triangle]
            points, normals = np.zeros((len(triangle), 3)), self.normals[triangle]
            points[:, one], points[:, other] = first[row], second[column]
            points[:, axis] = (self._offsets[triangle] - dots(normals, points)) / normals[:, axis]
            met = self._hold(triangle, points)
            yield row[met], column[met], points[met, axis], self.kinds[triangle[met]]
