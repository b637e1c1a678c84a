"""Polylines, in the plane or in space."""

import math
from bisect import bisect_left
from functools import cached_property
from itertools import accumulate, combinations, product

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import linked_groups
from hullcheck.extractors.geometry.vectors import Floats, dots, lengths, positive, turned_left, unit

_IN_LINE = math.cos(math.radians(25))


class Polyline:
    def __init__(self, points: Floats) -> None:
        self.points = points
        self._steps = points[1:] - points[:-1]
        sizes = [max(math.hypot(*step), 1e-12) for step in self._steps.tolist()]
        self._marks = [0.0, *accumulate(sizes)]
        self.length = self._marks[-1]
        self._step_lengths = np.array(sizes)
        self._tangents = self._steps / (self.length if len(sizes) == 1 else self._step_lengths[:, None])

    @property
    def _distances(self) -> Floats:
        return np.array(self._marks)

    def _step_at(self, distance: float) -> int:
        return bisect_left(self._marks, distance, 1, len(self._steps)) - 1

    def at(self, distance: float) -> Floats:
        """Distances beyond either end continue the end segments."""
        step = self._step_at(distance)
        return np.asarray(self.points[step] + self._tangents[step] * (distance - self._marks[step]))

    def at_each(self, distances: list[float]) -> Floats:
        if len(self._steps) == 1:
            return np.asarray(self.points[0] + self._tangents * np.array(distances)[:, None])
        return np.array([self.at(distance) for distance in distances])

    def tangent(self, distance: float) -> Floats:
        return np.asarray(self._tangents[self._step_at(distance)])

    @cached_property
    def middle(self) -> Floats:
        return self.at(self.length / 2)

    @cached_property
    def direction(self) -> Floats:
        return unit(self.points[-1] - self.points[0])

    def locate(self, points: Floats, endless: bool = True) -> tuple[Floats, Floats]:
        """For each point, how far along the line it lies and how far off it."""
        if len(self._steps) == 1:
            along = (points - self.points[0]) @ self._tangents[0]
            along = along if endless else np.minimum(np.maximum(along, 0), self.length)
            return along, lengths(points - self.points[0] - along[:, None] * self._tangents[0])
        relative = points[:, None] - self.points[:-1]
        low, high = np.zeros(len(self._steps)), np.ones(len(self._steps))
        share = dots(relative, self._steps) / self._step_lengths**2
        nearest = np.argmin(lengths(relative - np.clip(share, low, high)[..., None] * self._steps), axis=1)
        if endless:
            low[0], high[-1] = -np.inf, np.inf
        rows = np.arange(len(points))
        share = np.clip(share, low, high)[rows, nearest]
        off = lengths(relative[rows, nearest] - share[:, None] * self._steps[nearest])
        return self._distances[nearest] + share * self._step_lengths[nearest], off

    def distance_to(self, point: Floats) -> float:
        relative = point - self.points[:-1]
        shares = np.minimum(np.maximum((relative * self._steps).sum(axis=1) / self._step_lengths**2, 0), 1)
        return math.sqrt(((relative - shares[:, None] * self._steps) ** 2).sum(axis=1).min())

    def between(self, start: float, end: float) -> Floats:
        inner = [self.points[place] for place in range(1, len(self._steps)) if start < self._marks[place] < end]
        return np.array([self.at(start), *inner, self.at(end)])

    def extended(self, distance: float) -> Floats:
        return self.between(-distance, self.length + distance)


def line_strings(lines: list[Floats]) -> "np.ndarray":
    """All in one call, which is many times quicker."""
    if not lines:
        return np.array([], dtype=object)
    owners = np.repeat(np.arange(len(lines)), [len(points) for points in lines])
    return np.asarray(shapely.linestrings(np.concatenate(lines), indices=owners))


def runs_in_line(lines: list[Polyline], gap: float, offset: float) -> list[list[int]]:
    """Groups of plane lines that continue or overlap one another, at most `gap` apart and `offset` out of line."""
    return linked_groups(range(len(lines)), _links(lines, gap, offset))


def bridges(lines: list[Polyline], gap: float, offset: float) -> list[Polyline]:
    """The lines that close the gaps within those groups."""
    found, shapes = [], line_strings([line.points for line in lines])
    for first, second in _links(lines, gap, offset):
        if not shapely.dwithin(shapes[first], shapes[second], offset):
            tips = product(lines[first].points[[0, -1]], lines[second].points[[0, -1]])
            found.append(Polyline(np.array(min(tips, key=lambda pair: math.dist(*pair)))))
    return found


def _links(lines: list[Polyline], gap: float, offset: float) -> list[tuple[int, int]]:
    if len(lines) < 4:
        near = list(combinations(range(len(lines)), 2))
    else:
        shapes = line_strings([line.points for line in lines])
        near = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=gap).T.tolist()
    return [(a, b) for a, b in near if a < b and _continues(lines[a], lines[b], gap, offset)]


def _continues(first: Polyline, second: Polyline, gap: float, offset: float) -> bool:
    straight = len(first.points) == len(second.points) == 2
    if abs(first.direction @ second.direction) < _IN_LINE and straight:
        return False
    for line, other in ((first, second), (second, first)):
        along, off = (each.tolist() for each in line.locate(other.points[[0, -1]]))
        for end, at in enumerate((0.0, other.length)):
            beyond = max(-along[end], along[end] - line.length, 0.0)
            if beyond > gap or off[end] > offset + beyond:
                continue
            tangent = line.tangent(along[end])
            aligned = abs(tangent @ other.tangent(at)) >= _IN_LINE
            # A gap on a curve leaves the next piece off the tangent, by about the angle between the two.
            bend = abs(turned_left(tangent) @ other.tangent(at)) * beyond
            if aligned and off[end] <= offset + bend:
                return True
    return False


def joined(lines: list[Polyline]) -> Polyline:
    """One plane line through a group from `runs_in_line`."""
    direction = positive(max(lines, key=lambda line: line.length).direction)
    points = np.concatenate([line.points for line in lines])
    points = points[np.argsort(points @ direction, kind="stable")]
    kept = [points[0]]
    for point in points[1:]:
        # Steps shorter than this would turn a small misalignment into a sharp kink.
        if (point - kept[-1]) @ direction > 0.05:
            kept.append(point)
    kept = [*kept[: max(len(kept) - 1, 1)], points[-1]]
    if len(kept) == 2:
        return Polyline(np.array(kept))
    return Polyline(shapely.get_coordinates(shapely.simplify(shapely.LineString(kept), 0.003)))
