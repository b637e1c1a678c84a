"""Triangles grouped into patches, and the operations that join patches along their rims."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullcheck.extractors.geometry.groups import BoxIndex, component_labels
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints, crosses, dots, lengths

_CHORD_SAG = 0.04  # Of its length: the most that a mesh's chord stands off its curve.


@dataclass(frozen=True, slots=True)
class Rims:
    """The directed edges that bound patches, one to a row."""

    edges: Ints
    triangles: Ints
    seams: Ints
    """Edges between the same two vertices have the same seam."""

    @property
    def crowds(self) -> Ints:
        """For each edge, how many lie on its seam."""
        return np.bincount(self.seams)[self.seams]

    def pairs(self) -> Ints:
        """The rows of the edges that have a seam to themselves, two by two."""
        rows = np.flatnonzero(self.crowds == 2)
        return np.asarray(rows[np.argsort(self.seams[rows], kind="stable")].reshape(-1, 2))


def rims_of(mesh: Mesh, patches: Ints) -> Rims:
    """`patches` has the patch of each triangle."""
    edges, count = mesh.edges, len(mesh.vertices)
    seams = np.unique(edges.min(axis=1) * count + edges.max(axis=1), return_inverse=True)[1]
    _, first, uses = np.unique(np.repeat(patches, 3) * len(edges) + seams, return_index=True, return_counts=True)
    rows = first[uses % 2 == 1]
    return Rims(edges[rows], rows // 3, seams[rows])


def joined(mesh: Mesh, patches: Ints) -> tuple[Mesh, Ints]:
    """Patches that have a seam to themselves become one, and are turned to face the same way."""
    rims = rims_of(mesh, patches)
    pairs = rims.pairs()
    first, second = patches[rims.triangles[pairs]].T
    clash = rims.edges[pairs[:, 0], 0] == rims.edges[pairs[:, 1], 0]
    # Each patch has two sides, and a seam links each side to one of the neighbour's.
    links = np.column_stack([2 * first, 2 * second + clash])
    sides = component_labels(2 * int(patches.max(initial=0)) + 2, np.concatenate([links, links ^ 1]))[2 * patches]
    return Mesh(mesh.vertices, np.where(sides[:, None] % 2, mesh.faces[:, ::-1], mesh.faces)), sides // 2


def originals(mesh: Mesh, patches: Ints) -> Ints:
    """For each patch the first that has the same rim, area and centre, however it is triangulated."""
    rims, count = rims_of(mesh, patches), int(patches.max(initial=0)) + 1
    marks = np.random.default_rng(0).integers(1, 2**40, int(rims.seams.max(initial=0)) + 1)
    signatures = np.zeros(count, dtype=np.int64)
    np.add.at(signatures, patches[rims.triangles], marks[rims.seams])
    bounded = np.flatnonzero(signatures)
    _, first, kinds = np.unique(signatures[bounded], return_index=True, return_inverse=True)
    found = np.arange(count)
    found[bounded] = bounded[first][kinds]
    areas = np.maximum(np.bincount(patches, mesh.areas, count), 1e-30)
    moments = np.column_stack([np.bincount(patches, each * mesh.areas, count) for each in mesh.centres.T])
    centres = moments / areas[:, None]
    alike = (np.abs(areas / areas[found] - 1) < 1e-3) & (lengths(centres - centres[found]) < 2e-4)
    return np.where(alike, found, np.arange(count))


def welded(mesh: Mesh, patches: Ints, scopes: Ints, gap_m: float) -> Mesh:
    """Rim vertices of one scope within the gap become one. Triangles keep their rows, also if they collapse."""
    from scipy.spatial import cKDTree  # Sound models never get here, and need not wait for the import.

    rims = rims_of(mesh, patches)
    ends, first = np.unique(rims.edges, return_index=True)
    points = np.column_stack([mesh.vertices[ends], scopes[rims.triangles[first // 2]]])
    labels = component_labels(len(ends), cKDTree(points).query_pairs(gap_m, output_type="ndarray"))
    shifts = np.zeros((len(ends), 3))
    np.add.at(shifts, labels, points[:, :3] - points[labels, :3])
    vertices, renumbered = mesh.vertices.copy(), np.arange(len(mesh.vertices))
    vertices[ends] += shifts / np.maximum(np.bincount(labels, minlength=len(ends)), 1)[:, None]
    renumbered[ends] = ends[labels]
    return Mesh(vertices, renumbered[mesh.faces])


def divided(mesh: Mesh, patches: Ints, scopes: Ints, gap_m: float, sag_m: float) -> tuple[Mesh, Ints]:
    """Unmatched rim edges are divided at the vertices of their like. Also gives the old row of each triangle."""
    stops = _stops(mesh, patches, scopes, gap_m, sag_m)
    centres: list[Floats] = []
    faces, rows = [], []
    for row, by_start in stops.items():
        corners = mesh.faces[row].tolist()
        if len(by_start) == 1:
            [(start, between)] = by_start.items()
            at = corners.index(start)
            hub, path = corners[at - 1], [start, *between, corners[at - 2]]
        else:
            hub = len(mesh.vertices) + len(centres)
            centres.append(mesh.vertices[corners].mean(axis=0))
            path = [each for corner in corners for each in (corner, *by_start.get(corner, ()))] + corners[:1]
        faces += [(hub, *side) for side in pairwise(path)]
        rows += [row] * (len(path) - 1)
    kept = np.setdiff1d(np.arange(len(mesh.faces)), list(stops)).astype(np.int64)
    return Mesh(
        np.concatenate([mesh.vertices, np.reshape(centres, (-1, 3))]),
        np.concatenate([mesh.faces[kept], np.array(faces, dtype=np.int64).reshape(-1, 3)]),
    ), np.concatenate([kept, np.array(rows, dtype=np.int64)])


def _stops(mesh: Mesh, patches: Ints, scopes: Ints, gap_m: float, sag_m: float) -> dict[int, dict[int, list[int]]]:
    """By triangle and by the start of its edge, the vertices along that edge, in order."""
    rims = rims_of(mesh, patches)
    loose = rims.crowds % 2 == 1
    edges, triangles = rims.edges[loose], rims.triangles[loose]
    ends, first = np.unique(edges, return_index=True)
    holders, points, corners = triangles[first // 2], mesh.vertices[ends], mesh.vertices[edges]
    sides = corners[:, 1] - corners[:, 0]
    reach = gap_m + np.minimum(sag_m, _CHORD_SAG * lengths(sides))
    boxes = np.stack([corners.min(axis=1) - reach[:, None], corners.max(axis=1) + reach[:, None]], axis=1)
    edge, point = BoxIndex(np.stack([points, points], axis=1)).overlapping(boxes).T
    offsets = points[point] - corners[edge, 0]
    shares = dots(offsets, sides[edge]) / np.maximum(dots(sides, sides), 1e-30)[edge]
    on = (
        (np.abs(shares - 0.5) < 0.5)
        & (lengths(offsets - shares[:, None] * sides[edge]) <= reach[edge])
        & (scopes[holders[point]] == scopes[triangles[edge]])
        & (mesh.faces[triangles[edge]] != ends[point, None]).all(axis=1)
    )
    stops: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    order = np.flatnonzero(on)[np.argsort(shares[on])]
    for row, start, stop in np.column_stack([triangles[edge], edges[edge, 0], ends[point]])[order].tolist():
        stops[row][start].append(stop)
    return stops


def rows_by_label(labels: Ints) -> dict[int, Ints]:
    order = np.argsort(labels, kind="stable")
    names, starts = np.unique(labels[order], return_index=True)
    return dict(zip(names.tolist(), np.split(order, starts[1:]), strict=False))


def encloses(mesh: Mesh, points: Floats) -> "np.ndarray":
    """Which points lie inside a closed mesh, by the solid angle that it fills around them."""
    a, b, c = np.moveaxis(mesh.vertices[mesh.faces][None] - points[:, None, None], 2, 0)
    la, lb, lc = lengths(a), lengths(b), lengths(c)
    halves = np.arctan2(dots(a, crosses(b, c)), la * lb * lc + dots(a, b) * lc + dots(b, c) * la + dots(c, a) * lb)
    return np.asarray(np.abs(halves.sum(axis=1)) > np.pi)


def piercings(mesh: Mesh, faces: Ints, origins: Floats, directions: Floats) -> Floats:
    """How far along each line it meets the face in the same row; NaN where it passes by."""
    corners, normals = mesh.vertices[mesh.faces[faces]], mesh.normals[faces]
    slopes = dots(normals, directions)
    distances = dots(corners[:, 0] - origins, normals) / np.where(np.abs(slopes) > 1e-6, slopes, np.nan)
    relative = (origins + distances[:, None] * directions)[:, None] - corners
    within = (dots(crosses(corners[:, [1, 2, 0]] - corners, relative), normals[:, None]) >= -1e-14).all(axis=1)
    return np.where(within, distances, np.nan)
