"""Moulded surfaces, each with plane coordinates that are roughly metres along it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from hullcheck.extractors.geometry.vectors import Floats, dots, lengths, plane_axes, units
from hullcheck.extractors.readers.ocx_curves import is_closed, needed, stations
from hullcheck.extractors.readers.ocx_document import UnusableError

_MOST_TURN = math.cos(math.radians(4))
_MOST_LINES = 200


class Surface(ABC):
    periods: tuple[float, float] = (0.0, 0.0)
    """After how far each coordinate comes round again, if the surface is closed that way."""
    bounds: Floats | None = None
    """The least and greatest coordinates, if the surface ends."""

    @abstractmethod
    def to_uv(self, points: Floats) -> Floats:
        """The coordinates of the nearest points of the surface."""

    @abstractmethod
    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        """Points, and what to add to each to get one metre off the surface: the normal, mitred at a knuckle."""

    def grid(self) -> tuple[Floats, Floats]:
        """Values of u and of v between which the surface is flat within tolerance."""
        return np.zeros(0), np.zeros(0)

    def creases(self) -> Floats:
        """Further plane segments that no triangle may cross."""
        return np.zeros((0, 2, 2))

    def gap(self, points: Floats) -> float:
        return float(lengths(self.at(self.to_uv(points))[0] - points).max())


class Plane(Surface):
    def __init__(self, origin: Floats, normal: Floats) -> None:
        self.origin, self.normal = normal * (origin @ normal), normal
        self._axes = plane_axes(normal)[:2]

    def to_uv(self, points: Floats) -> Floats:
        return points @ self._axes.T

    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        return self.origin + uv @ self._axes, np.tile(self.normal, (len(uv), 1))


class Extrusion(Surface):
    """A dense polyline drawn along a direction. u runs along its square section, v along the direction."""

    def __init__(self, base: Floats, along: Floats, length: float) -> None:
        heights = base @ along
        section = base - np.outer(heights, along)
        self._section = section[np.append(True, lengths(np.diff(section, axis=0)) > 1e-7)]
        if len(self._section) < 2:
            raise UnusableError("its surface is swept along its own base curve")
        self._along, self._stations = along, stations(self._section)
        self._tangents = units(np.diff(self._section, axis=0))
        closed = is_closed(self._section)
        normals = np.cross(self._tangents, along)
        padded = normals[[-1 if closed else 0, *range(len(normals)), 0 if closed else -1]]
        self._mitres = (padded[:-1] + padded[1:]) / np.maximum(1 + dots(padded[:-1], padded[1:]), 0.1)[:, None]
        self.periods = (float(self._stations[-1]) if closed else 0.0, 0.0)
        reach = [heights.min() + min(length, 0), heights.max() + max(length, 0)]
        self.bounds = np.column_stack([[0, self._stations[-1]], reach])

    def to_uv(self, points: Floats) -> Floats:
        heights = points @ self._along
        distances = nearest_stations(self._section, points - np.outer(heights, self._along), not self.periods[0])
        return np.column_stack([distances, heights])

    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        u = uv[:, 0] % self.periods[0] if self.periods[0] else uv[:, 0]
        index = np.clip(np.searchsorted(self._stations, u) - 1, 0, len(self._tangents) - 1)
        points = self._section[index] + self._tangents[index] * (u - self._stations[index])[:, None]
        rises = np.column_stack([np.interp(u, self._stations, column) for column in self._mitres.T])
        return points + np.outer(uv[:, 1], self._along), rises

    def grid(self) -> tuple[Floats, Floats]:
        return self._stations[needed(self._section)], np.zeros(0)


def nearest_stations(line: Floats, points: Floats, beyond_ends: bool = False) -> Floats:
    """How far along a polyline the nearest place to each point is."""
    along, tangents = stations(line), units(np.diff(line, axis=0))
    lows, highs = np.zeros(len(tangents)), np.diff(along)
    if beyond_ends:
        lows[0], highs[-1] = -highs[0], 2 * highs[-1]
    found = []
    for batch in np.array_split(points, 1 + len(points) * len(line) // 500_000):
        relative = batch[:, None] - line[:-1]
        reaches = np.clip(dots(relative, tangents), lows, highs)
        best = lengths(relative - reaches[..., None] * tangents).argmin(axis=1)
        found.append(along[best] + reaches[np.arange(len(batch)), best])
    return np.concatenate(found)


class Patch(Surface):
    """Any function of two parameters. The samples of each span the surface, closely enough to trace it."""

    def __init__(self, function: Callable[[Floats], Floats], first: Floats, second: Floats) -> None:
        self._function, self._samples = function, (first, second)
        parameters = np.stack(np.meshgrid(first, second, indexing="ij"), axis=-1)
        self._net = function(parameters.reshape(-1, 2)).reshape(len(first), len(second), 3)
        sizes = [float(lengths(np.diff(self._net, axis=axis)).sum(axis=axis).mean()) for axis in (0, 1)]
        if min(sizes) < 1e-6:
            raise UnusableError("its surface has no area")
        self._start = np.array([first[0], second[0]])
        self._scale = np.array(sizes) / [np.ptp(first), np.ptp(second)]
        self._size = np.array(sizes)
        self._seeds = (parameters.reshape(-1, 2) - self._start) * self._scale
        seams = [lengths(net[0] - net[-1]).max() for net in (self._net, self._net.swapaxes(0, 1))]
        self.periods = (sizes[0] * bool(seams[0] < 1e-5), sizes[1] * bool(seams[1] < 1e-5))
        self.bounds = np.array([[0.0, 0.0], sizes])

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self._net.reshape(-1, 3))

    def _within(self, uv: Floats) -> Floats:
        return np.where(np.array(self.periods) > 0, uv % self._size, np.clip(uv, 0, self._size))

    def _points(self, uv: Floats) -> Floats:
        return self._function(self._within(uv) / self._scale + self._start)

    def _slopes(self, uv: Floats) -> Floats:
        step = 1e-5 * self._size
        inner = np.clip(self._within(uv), step, self._size - step)
        return np.stack([(self._points(inner + d) - self._points(inner - d)) / (2 * d.max()) for d in np.diag(step)], 1)

    def to_uv(self, points: Floats) -> Floats:
        uv: Floats = self._seeds[self._tree.query(points)[1]]
        for _ in range(12):  # Gauss-Newton, damped so that it survives a pole.
            slopes = self._slopes(uv)
            pull = slopes @ (points - self._points(uv))[..., None]
            step = np.linalg.solve(slopes @ slopes.transpose(0, 2, 1) + 1e-9 * np.eye(2), pull)[..., 0]
            before, uv = uv, self._within(uv + np.clip(step, -self._size / 20, self._size / 20))
            if np.abs(uv - before).max() < 1e-8:
                break
        return uv

    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        slopes = self._slopes(uv)
        return self._points(uv), units(np.cross(slopes[:, 0], slopes[:, 1]))

    def grid(self) -> tuple[Floats, Floats]:
        return self._lines

    @cached_property
    def _lines(self) -> tuple[Floats, Floats]:
        normals = self.at(self._seeds)[1].reshape(self._net.shape)
        return self._divide(0, self._net, normals), self._divide(1, self._net.swapaxes(0, 1), normals.swapaxes(0, 1))

    def _divide(self, axis: int, net: Floats, normals: Floats) -> Floats:
        """Keep a sample wherever the next one would bend or twist the strip since the last one too far."""
        values = (self._samples[axis] - self._start[axis]) * self._scale[axis]
        kept = [0]
        for index in range(2, len(values)):
            last = kept[-1]
            shares = (values[last:index] - values[last]) / (values[index] - values[last])
            chords = net[last] + shares[:, None, None] * (net[index] - net[last])
            sag = np.abs(dots(net[last:index] - chords, normals[last:index])).max()
            if sag > 0.0005 or dots(normals[last], normals[index]).min() < _MOST_TURN:
                kept.append(index - 1)
        return np.asarray(values[[*kept[:: 1 + len(kept) // _MOST_LINES], len(values) - 1]])
