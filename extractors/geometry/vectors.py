"""Array types, and operations on single vectors, for which numpy's general ones are slow."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_LEFT = np.array([-1.0, 1.0])
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def norm(vector: Floats) -> float:
    return math.sqrt(vector @ vector)


def unit(vector: Floats) -> Floats:
    return vector / (norm(vector) or 1.0)


def cross(first: Floats, second: Floats) -> Floats:
    (a, b, c), (d, e, f) = first.tolist(), second.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def crosses(first: Floats, second: Floats) -> Floats:
    """Row by row, without the set-up that takes most of the time of numpy's own."""
    return first.take(_NEXT, -1) * second.take(_LAST, -1) - first.take(_LAST, -1) * second.take(_NEXT, -1)


def lengths(rows: Floats) -> Floats:
    return np.asarray(np.sqrt(np.einsum("...i,...i->...", rows, rows)))


def units(rows: Floats) -> Floats:
    return np.asarray(rows / np.maximum(lengths(rows), 1e-300)[..., None])


def dots(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("...i,...i->...", first, second))


def turned_left(vectors: Floats) -> Floats:
    """Plane vectors turned a quarter turn anticlockwise."""
    return np.asarray(vectors[..., ::-1] * _LEFT)


def positive(direction: Floats) -> Floats:
    """The same line, pointing the way of its largest component."""
    largest = max(enumerate(direction.tolist()), key=lambda each: abs(each[1]) + each[0] * 1e-4)[1]
    return direction if largest > 0 else -direction


def plane_axes(normal: Floats) -> Floats:
    """Rows u, v and the normal, right-handed; u follows x, or y in a plane that faces along x."""
    guide = np.array([0.0, 1.0, 0.0]) if abs(normal[0]) > 0.9 else np.array([1.0, 0.0, 0.0])
    first = unit(guide - normal * (guide @ normal))
    return np.array([first, cross(normal, first), normal])


def transformed(points: Floats, matrix: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]
