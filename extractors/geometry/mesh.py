"""Triangle meshes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import box_around, component_labels
from hullcheck.extractors.geometry.vectors import Floats, Ints, crosses, dots, lengths, transformed, units

# Vertices this close are one vertex. The grid is offset so that round coordinates never lie on a cell's edge.
_WELD_M = 2e-6
_GRID_OFFSET = 0.3183


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Ints

    @staticmethod
    def empty() -> "Mesh":
        return Mesh(np.zeros((0, 3)), np.zeros((0, 3), dtype=np.int64))

    @staticmethod
    def joined(meshes: "list[Mesh]") -> "Mesh":
        if not meshes:
            return Mesh.empty()
        starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
        faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
        return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))

    @cached_property
    def bounds(self) -> Floats:
        return box_around(self.vertices)

    @cached_property
    def face_bounds(self) -> Floats:
        first, second, third = self.vertices[self.faces.T]
        low, high = (each(each(first, second), third) for each in (np.minimum, np.maximum))
        return np.stack([low, high], axis=1)

    @cached_property
    def area_vectors(self) -> Floats:
        corners = self.vertices[self.faces]
        first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        return np.asarray(first[:, [1, 2, 0]] * second[:, [2, 0, 1]] - first[:, [2, 0, 1]] * second[:, [1, 2, 0]]) / 2

    @cached_property
    def areas(self) -> Floats:
        return lengths(self.area_vectors)

    @cached_property
    def normals(self) -> Floats:
        return units(self.area_vectors)

    @property
    def centres(self) -> Floats:
        return np.asarray(self.vertices[self.faces].mean(axis=1))

    @cached_property
    def volume(self) -> float:
        return float(dots(self.vertices[self.faces[:, 0]] - self.vertices[0], self.area_vectors).sum() / 3)

    @property
    def is_closed(self) -> bool:
        """The faces enclose a volume and all face the same way: their area vectors then cancel."""
        return bool(np.abs(self.area_vectors.sum(axis=0)).max() <= 1e-6 * self.areas.sum())

    @property
    def edges(self) -> Ints:
        """Three directed edges for each face."""
        return self.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)

    @cached_property
    def _rising_edges(self) -> tuple[Ints, Ints]:
        """From the lower vertex to the higher, so that two faces give their common edge alike."""
        start, end = self.edges.T
        return np.minimum(start, end), np.maximum(start, end)

    def _edge_keys(self) -> Ints:
        start, end = self.edges.T
        return np.asarray(np.minimum(start, end) * len(self.vertices) + np.maximum(start, end))

    def boundary_edges(self) -> Ints:
        _, first, counts = np.unique(self._edge_keys(), return_index=True, return_counts=True)
        return np.asarray(self.edges[first[counts % 2 == 1]])

    def adjacent_faces(self) -> tuple[Ints, Ints]:
        """Pairs of faces that share an edge, and that edge."""
        keys = self._edge_keys()
        order = np.argsort(keys, kind="stable")
        shared = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
        return np.column_stack([order[shared], order[shared + 1]]) // 3, self.edges[order[shared]]

    def vertex_normals(self) -> Floats:
        """Weighted by the angle of each face at the vertex, so that they do not depend on the triangulation."""
        corners = self.vertices[self.faces]
        sides = units(np.roll(corners, -1, axis=1) - corners)
        angles = np.arccos(np.clip(-dots(sides, np.roll(sides, 1, axis=1)), -1, 1))
        total = np.zeros_like(self.vertices)
        np.add.at(total, self.faces, (angles * (self.areas > 1e-12)[:, None])[..., None] * self.normals[:, None])
        return units(total)

    @cached_property
    def _outlines(self) -> tuple[Floats, Floats, Floats]:
        """Each face's corners, its sides, and their squared lengths."""
        corners = self.vertices[self.faces]
        sides = corners[:, [1, 2, 0]] - corners
        return corners, sides, np.maximum(dots(sides, sides), 1e-30)

    def distances(self, faces: Ints, points: Floats) -> Floats:
        """From each point to the face in the same row."""
        corners, sides, squares, normals = (each.take(faces, axis=0) for each in (*self._outlines, self.normals))
        relative = points[:, None] - corners
        shares = np.minimum(np.maximum(dots(relative, sides) / squares, 0), 1)
        to_sides = lengths(relative - shares[..., None] * sides).min(axis=1)
        above = (dots(crosses(sides, relative), normals[:, None]) > 0).all(axis=1)
        return np.where(above, np.abs(dots(relative[:, 0], normals)), to_sides)

    def subset(self, chosen: "np.ndarray") -> "Mesh":
        used, faces = np.unique(self.faces[chosen], return_inverse=True)
        return Mesh(self.vertices[used], faces.reshape(-1, 3))

    def flipped(self) -> "Mesh":
        return Mesh(self.vertices, self.faces[:, ::-1])

    def placed(self, matrix: Floats) -> "Mesh":
        mesh = Mesh(transformed(self.vertices, matrix), self.faces)
        return mesh.flipped() if np.linalg.det(matrix[:3, :3]) < 0 else mesh

    def welded(self) -> "Mesh":
        cells = np.floor(self.vertices / _WELD_M + _GRID_OFFSET).astype(np.int64)
        order = np.lexsort(cells.T)
        fresh = np.ones(len(order), dtype=bool)
        fresh[1:] = (cells[order[1:]] != cells[order[:-1]]).any(axis=1)
        renumbered = np.empty(len(order), dtype=np.int64)
        renumbered[order] = np.cumsum(fresh) - 1
        faces = renumbered[self.faces]
        return Mesh(self.vertices[order[fresh]], faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)])

    def bodies(self) -> "list[Mesh]":
        """The connected pieces. A void inside a solid stays with it."""
        labels = component_labels(len(self.vertices), self.edges)[self.faces[:, 0]]
        if labels.min() == labels.max():
            return [self]
        pieces = [self.subset(labels == label) for label in np.unique(labels)]
        outer = max(pieces, key=lambda piece: abs(piece.volume))
        voids = [
            piece
            for piece in pieces
            if piece.volume * outer.volume < 0
            and (piece.bounds[0] > outer.bounds[0]).all()
            and (piece.bounds[1] < outer.bounds[1]).all()
        ]
        return [Mesh.joined([outer, *voids]), *(piece for piece in pieces if piece is not outer and piece not in voids)]

    def cut(self, origin: Floats, normal: Floats) -> Floats:
        """The segments in which a plane cuts the faces."""
        heights = (self.vertices - origin) @ normal
        above = heights > 0
        first, second = self._rising_edges
        crossed = above[first] != above[second]
        first, second = first[crossed], second[crossed]
        share = heights[first] / (heights[first] - heights[second])
        start, end = self.vertices[first], self.vertices[second]
        return np.asarray(start + (end - start) * share[:, None]).reshape(-1, 2, 3)


def area_within(segments: Floats) -> shapely.Geometry:
    """The area that closed loops of plane segments enclose."""
    if not len(segments):
        return shapely.Polygon()
    lines = shapely.multilinestrings(shapely.linestrings(segments))
    area = shapely.build_area(lines)
    if area.is_empty or not area.is_valid:
        area = shapely.build_area(shapely.node(shapely.set_precision(lines, 1e-7)))
    return area


def triangulated(area: shapely.Geometry | list[shapely.Polygon]) -> tuple[Floats, Ints]:
    """Plane vertices and anticlockwise triangles that fill an area."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(area))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    clockwise = first[:, 0] * second[:, 1] < first[:, 1] * second[:, 0]
    corners[clockwise] = corners[clockwise, ::-1]
    vertices, faces = np.unique(corners.reshape(-1, 2), axis=0, return_inverse=True)
    return vertices, faces.reshape(-1, 3)
