"""Lays a curved surface flat by a least-squares conformal map, which is exact for rolled plates."""

import numpy as np
from scipy.sparse import coo_array, vstack
from scipy.sparse.linalg import splu

from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths, units

_SLIVER_M2 = 1e-9
_MOST_FOLDED_SHARE = 0.01

Seam = tuple[int, int, Floats]
"""Two charts by their place in a list, and points that both have in common."""


def flattened(mesh: Mesh) -> MeshChart | None:
    """None for a surface that cannot lie flat without folding, such as a tube."""
    return _solve(mesh.subset(mesh.areas > _SLIVER_M2), np.zeros((0, 6), dtype=np.int64), np.zeros((0, 6)))


def stitched(charts: list[MeshChart], seams: list[Seam]) -> MeshChart | None:
    """One chart for several surfaces, whose normals must point the same way."""
    starts = np.cumsum([0] + [len(chart.mesh.vertices) for chart in charts])
    vertices, weights = [], []
    for first, second, points in seams:
        (left, left_weights), (right, right_weights) = (_blend(charts[side], points) for side in (first, second))
        vertices.append(np.hstack([left + starts[first], right + starts[second]]))
        weights.append(np.hstack([left_weights, -right_weights]))
    return _solve(Mesh.joined([chart.mesh for chart in charts]), np.vstack(vertices), np.vstack(weights))


def _blend(chart: MeshChart, points: Floats) -> tuple[Ints, Floats]:
    """Each point as a weighted sum of the corners of its nearest triangle."""
    vertices = chart.mesh.faces[chart.nearest_faces(points)]
    corners = chart.mesh.vertices[vertices]
    shares = np.einsum("ni,nij->nj", points - corners[:, 0], np.linalg.pinv(corners[:, 1:] - corners[:, :1]))
    return vertices, np.column_stack([1 - shares.sum(axis=1), shares])


def _solve(mesh: Mesh, seam_vertices: Ints, seam_weights: Floats) -> MeshChart | None:
    count, corners = len(mesh.vertices), mesh.vertices[mesh.faces]
    first = units(corners[:, 1] - corners[:, 0])
    relative = corners - corners[:, :1]
    local = dots(relative, first[:, None]) + 1j * dots(relative, np.cross(mesh.normals, first)[:, None])
    opposite_sides = (np.roll(local, -2, axis=1) - np.roll(local, -1, axis=1)) / np.sqrt(2 * mesh.areas)[:, None]
    system = vstack([_rows(mesh.faces, opposite_sides, count), _rows(seam_vertices, seam_weights * 3, count)]).tocsc()

    # Two pinned vertices fix position, direction and size. Far apart, they keep the solution well conditioned.
    start = int(np.argmax(lengths(mesh.vertices - mesh.vertices[0])))
    end = int(np.argmax(lengths(mesh.vertices - mesh.vertices[start])))
    free = np.setdiff1d(np.arange(count), [start, end])
    unknown = system[:, free]
    solution = np.zeros(count, dtype=complex)
    solution[end] = 1
    try:
        solution[free] = splu((unknown.conj().T @ unknown).tocsc()).solve(-(unknown.conj().T @ (system @ solution)))
    except RuntimeError:
        return None
    flat = solution[mesh.faces]
    flat_areas = (np.conj(flat[:, 1] - flat[:, 0]) * (flat[:, 2] - flat[:, 0])).imag / 2
    if not flat_areas.sum() > 0 or mesh.areas[flat_areas <= 0].sum() > _MOST_FOLDED_SHARE * mesh.areas.sum():
        return None
    solution *= np.sqrt(mesh.areas.sum() / flat_areas.sum())
    return MeshChart(mesh, np.column_stack([solution.real, solution.imag]))


def _rows(vertices: Ints, weights: "np.ndarray", count: int) -> coo_array:
    rows = np.repeat(np.arange(len(vertices)), vertices.shape[1])
    return coo_array((weights.ravel().astype(complex), (rows, vertices.ravel())), shape=(len(vertices), count))
