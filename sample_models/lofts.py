"""Curved and twisted solids, made from grids of points. Lengths are in millimetres."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Loft:
    """A closed mesh whose triangles face outwards or, as a sheet, an open one."""

    points: Points
    triangles: NDArray[np.int64]
    origin = (0.0, 0.0, 0.0)

    def at_zero(self) -> "Loft":
        return self

    def on_side(self, side: int) -> "Loft":
        """A solid drawn to port, on the given side."""
        return Loft(self.points * (1, side, 1), self.triangles[:, ::side])


def unit(vectors: ArrayLike) -> Points:
    return np.asarray(vectors / np.linalg.norm(np.asarray(vectors), axis=-1, keepdims=True))


def normals_of(grid: Points) -> Points:
    """At each point: the way in which the rows advance, crossed with the way in which the columns do."""
    return unit(np.cross(np.gradient(grid, axis=0), np.gradient(grid, axis=1)))


def sheet(grid: ArrayLike) -> Loft:
    points = np.asarray(grid, dtype=float)
    return Loft(points.reshape(-1, 3), _cells(_numbers(points)))


def plate_between(inner: Points, outer: Points) -> Loft:
    numbers = _numbers(inner)
    rim = np.concatenate([numbers[:-1, 0], numbers[-1, :-1], numbers[:0:-1, -1], numbers[0, ::-1]])
    face, edge = _cells(numbers), _cells(np.stack([rim, rim + numbers.size]))
    return _closed(np.stack([inner, outer]), np.concatenate([face, face[:, ::-1] + numbers.size, edge]))


def swept(outline: Points, rings: Points) -> Loft:
    """A bar through rings of points, each a placed copy of the plane outline."""
    if not shapely.LinearRing(outline).is_ccw:
        outline, rings = outline[::-1], rings[:, ::-1]
    numbers = _numbers(rings)
    corners = {tuple(corner): index for index, corner in enumerate(outline.tolist())}
    pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(outline)).geoms
    cap = np.array([[corners[point] for point in shapely.orient_polygons(each).exterior.coords[:3]] for each in pieces])
    walls = []
    for here, after in pairwise([*range(len(outline)), 0]):
        # Opposite faces fold on the same diagonal, or a twisted web would vary in thickness.
        way = 1 if (outline[after] - outline[here]).sum() > 0 else -1
        walls.append(_cells(numbers[:, [here, after][::way]])[:, ::way])
    return _closed(rings, np.concatenate([cap, *walls, cap[:, ::-1] + numbers[-1, 0]]))


def tube_between(outer: Points, inner: Points) -> Loft:
    """Each is a row of rings."""
    rings = np.concatenate([outer, inner[::-1]])
    return _closed(rings, _cells(np.pad(_numbers(rings), (0, 1), mode="wrap")))


def rings_along(outline: Points, path: ArrayLike, across: ArrayLike, up: ArrayLike) -> Points:
    """The outline at each point of a path. `across` and `up` are one direction, or one for each point."""
    feet, u, v = (np.asarray(each, dtype=float).reshape(-1, 1, 3) for each in (path, across, up))
    return np.asarray(feet + outline[:, :1] * u + outline[:, 1:] * v)


def trim(rings: Points, end: int, distance: Callable[[Points], Points]) -> None:
    """Slide the first (0) or last (-1) ring along the bar, onto the surface where `distance` is zero."""
    along = unit(rings[end] - rings[1 if end == 0 else -2])
    for _ in range(4):
        here = distance(rings[end])
        rings[end] -= along * (here / (distance(rings[end] + along) - here))[:, None]


def plane(point: ArrayLike, normal: ArrayLike) -> Callable[[Points], Points]:
    return lambda points: np.asarray((points - np.asarray(point)) @ np.asarray(normal))


def length_of(path: Points) -> float:
    return float(np.linalg.norm(np.diff(path, axis=0), axis=1).sum())


def _numbers(grid: Points) -> NDArray[np.int64]:
    return np.arange(grid.shape[0] * grid.shape[1], dtype=np.int64).reshape(grid.shape[:2])


def _cells(numbers: NDArray[np.int64]) -> NDArray[np.int64]:
    a, b, c, d = numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]
    return np.stack([a, b, d, b, c, d], axis=-1).reshape(-1, 3)


def _closed(points: Points, triangles: NDArray[np.int64]) -> Loft:
    """Joins equal points, as where a deck ends at the stem, and turns the triangles outwards."""
    distinct, numbers = np.unique(points.reshape(-1, 3).round(3) + 0.0, axis=0, return_inverse=True)
    triangles = numbers.reshape(-1)[triangles]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    is_inside_out = np.linalg.det((distinct - distinct[0])[triangles]).sum() < 0
    return Loft(distinct, triangles[:, ::-1] if is_inside_out else triangles)
