"""Measures the outlines of plates."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.hull_form import as_point
from hullcheck.structure.members import Plate, Point

Floats = NDArray[np.float64]


def edges_of(plates: Iterable[Plate]) -> Floats:
    """Of shape (n, 2, 3)."""
    rings = [np.array(plate.outline_m).reshape(-1, 3) for plate in plates]
    return np.concatenate([np.zeros((0, 2, 3)), *(np.stack([ring, np.roll(ring, -1, 0)], axis=1) for ring in rings)])


def crossings(edges: Floats, axis: int, level: float) -> Floats:
    """The points at which edges pass through a plane."""
    cut = edges[(edges[:, 0, axis] > level) != (edges[:, 1, axis] > level)]
    start, step = cut[:, 0], cut[:, 1] - cut[:, 0]
    return np.asarray(start + step * ((level - start[:, axis]) / step[:, axis])[:, None])


def nearest_on(edges: Floats, point: Point) -> Point:
    start, step = edges[:, 0], edges[:, 1] - edges[:, 0]
    shares = np.clip(((point - start) * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-12), 0, 1)
    feet = start + shares[:, None] * step
    return as_point(feet[np.linalg.norm(feet - point, axis=1).argmin()])


def radius_through(first: Sequence[float], middle: Sequence[float], last: Sequence[float]) -> float:
    """Of the circle through three points."""
    a, b, c = math.dist(first, middle), math.dist(middle, last), math.dist(first, last)
    area_squared_16 = (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)
    return a * b * c / math.sqrt(area_squared_16) if area_squared_16 > 1e-16 else math.inf
