"""Charts give a surface plane coordinates (u, v), so that work on it can be done in two dimensions."""

import math
import statistics
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths, turned_left, units

_FEW_TESTS = 800  # Up to here, testing every triangle is quicker than the index.
_BATCH = 64  # Points in a row mostly lie close together.
_ON_EDGE = 1e-5


@dataclass(frozen=True, eq=False)
class PlaneChart:
    origin: Floats
    axes: Floats
    """Rows u, v and the normal."""

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """The points' (u, v), and their heights above the surface."""
        local = (points - self.origin) @ self.axes.T
        return local[:, :2], local[:, 2]

    def nearby(self, points: Floats, reach: float) -> tuple[Ints, Floats, Floats, Floats]:
        """Of the points within reach of the plane: their places, (u, v), heights, and the normals under them."""
        uv, heights = self.locate(points)
        near = np.flatnonzero(np.abs(heights) <= reach)
        return near, uv[near], heights[near], self.normals(uv[near])

    def to_uv(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes[:2].T

    def to_xyz(self, uv: Floats) -> Floats:
        return self.origin + uv @ self.axes[:2]

    def normals(self, uv: Floats) -> Floats:
        return self.axes[2:].repeat(len(uv), axis=0)

    def surface(self, uv: Floats) -> tuple[Floats, Floats]:
        """The points, and the normals there."""
        return self.to_xyz(uv), self.normals(uv)

    def scale(self, uv: Floats) -> float:
        """Metres on the surface for one unit of the chart, around these points."""
        return 1.0

    def moved(self, shift: Floats) -> "PlaneChart":
        return PlaneChart(self.origin + shift, self.axes)


@dataclass(frozen=True, eq=False)
class MeshChart:
    """A curved surface laid flat. Beyond its edge, the nearest triangle is continued."""

    mesh: Mesh
    uv: Floats

    @cached_property
    def _boxes(self) -> BoxIndex:
        return BoxIndex(self.mesh.face_bounds)

    @cached_property
    def _flat_triangles(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.polygons(self.uv[self.mesh.faces]))

    @cached_property
    def _jacobians(self) -> Floats:
        """For each triangle, the 2 x 3 matrix that takes a step in the chart to a step on the surface."""
        flat, solid = self.uv[self.mesh.faces], self.mesh.vertices[self.mesh.faces]
        return np.asarray(np.linalg.pinv(flat[:, 1:] - flat[:, :1]) @ (solid[:, 1:] - solid[:, :1]))

    @cached_property
    def _inverse_jacobians(self) -> Floats:
        return np.asarray(np.linalg.pinv(self._jacobians))

    @cached_property
    def _scales(self) -> Floats:
        return np.sqrt(lengths(np.cross(self._jacobians[:, 0], self._jacobians[:, 1])))

    def _faces_within(self, points: Floats, reach: float) -> Ints:
        """For each point the nearest triangle, or -1 if none is within reach."""
        found = np.full(len(points), -1)
        point, face = self._boxes.overlapping(points[:, None] + np.array([[-reach], [reach]])).T
        heights = np.abs(dots(points[point] - self.mesh.vertices[self.mesh.faces[face, 0]], self.mesh.normals[face]))
        point, face = point[heights <= reach], face[heights <= reach]
        if len(point):
            distance = self.mesh.distances(face, points[point])
            order = np.argsort(-distance)
            order = order[distance[order] <= reach]
            found[point[order]] = face[order]  # The nearest comes last, and stays.
        return found

    def nearest_faces(self, points: Floats) -> Ints:
        found = self._faces_within(points, reach := 0.03)
        while (waiting := found < 0).any():
            reach *= 3
            found[waiting] = self._faces_within(points[waiting], reach)
        return found

    def nearby(self, points: Floats, reach: float) -> tuple[Ints, Floats, Floats, Floats]:
        """Of the points within reach of the surface: their places, (u, v), heights, and the normals under them."""
        faces = self._faces_within(points, reach)
        near = np.flatnonzero(faces >= 0)
        return near, *self._on_faces(points[near], faces[near]), self.mesh.normals[faces[near]]

    @cached_property
    def _sides(self) -> Floats:
        """The inward normal and the offset of each side of each flat triangle: by side, by term and by triangle."""
        corners = self.uv[self.mesh.faces]
        inward = units(turned_left(corners[:, [1, 2, 0]] - corners))
        inward *= np.sign(dots(corners[:, 2] - corners[:, 0], inward[:, 0]))[:, None, None]
        return np.ascontiguousarray(np.dstack([inward, dots(inward, corners)]).transpose(1, 2, 0))

    @cached_property
    def _cells(self) -> dict[tuple[int, ...], tuple[Ints, Floats]]:
        return {}

    def _triangles_around(self, uv: Floats) -> tuple[Ints, Floats]:
        """Those in the same square metres of the chart as the points, and their sides."""
        u, v = uv.T.tolist()
        cell = math.floor(min(u)), math.floor(min(v)), math.floor(max(u)) + 1, math.floor(max(v)) + 1
        if cell not in self._cells:
            box = shapely.box(*(np.array(cell) + np.array([-1, -1, 1, 1]) * _ON_EDGE).tolist())
            near = np.union1d(self._flat_triangles.query(box), [0])  # Never none.
            self._cells[cell] = near, self._sides.take(near, axis=2)
        return self._cells[cell]

    def _faces_at(self, uv: Floats) -> Ints:
        if len(uv) > _BATCH:
            return np.concatenate([self._faces_at(uv[at : at + _BATCH]) for at in range(0, len(uv), _BATCH)])
        is_quick = len(uv) * len(self.mesh.faces) < _FEW_TESTS
        near, sides = (None, self._sides) if is_quick else self._triangles_around(uv)
        first, second, third = uv @ sides[:, :2] - sides[:, 2:]
        depths = np.minimum(np.minimum(first, second), third)
        found, deepest = depths.argmax(axis=1), depths.max(axis=1).tolist()
        found = found if near is None else near[found]
        if outside := [place for place, depth in enumerate(deepest) if depth <= -_ON_EDGE]:
            found[outside] = self._flat_triangles.nearest(shapely.points(uv[outside]))
        return np.asarray(found)

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        return self._on_faces(points, self.nearest_faces(points))

    def _on_faces(self, points: Floats, faces: Ints) -> tuple[Floats, Floats]:
        first = self.mesh.faces[faces, 0]
        relative = points - self.mesh.vertices[first]
        uv = self.uv[first] + np.einsum("ni,nij->nj", relative, self._inverse_jacobians[faces])
        return uv, dots(relative, self.mesh.normals[faces])

    def to_uv(self, points: Floats) -> Floats:
        return self.locate(points)[0]

    def to_xyz(self, uv: Floats) -> Floats:
        return self._lifted(uv, self._faces_at(uv))

    def surface(self, uv: Floats) -> tuple[Floats, Floats]:
        faces = self._faces_at(uv)
        return self._lifted(uv, faces), self.mesh.normals[faces]

    def _lifted(self, uv: Floats, faces: Ints) -> Floats:
        first = self.mesh.faces[faces, 0]
        return np.asarray(
            self.mesh.vertices[first] + np.einsum("ni,nij->nj", uv - self.uv[first], self._jacobians[faces])
        )

    def normals(self, uv: Floats) -> Floats:
        return self.mesh.normals[self._faces_at(uv)]

    def scale(self, uv: Floats) -> float:
        return float(statistics.median(self._scales[self._faces_at(uv)].tolist()))

    def moved(self, shift: Floats) -> "MeshChart":
        return MeshChart(Mesh(self.mesh.vertices + shift, self.mesh.faces), self.uv)


Chart = PlaneChart | MeshChart


def recharted(area: shapely.Geometry, source: Chart, target: Chart) -> shapely.Geometry:
    """An area of one chart, in the coordinates of another."""
    if source is target:
        return area
    if isinstance(source, PlaneChart) and isinstance(target, PlaneChart):
        return shapely.transform(area, lambda uv: target.to_uv(source.to_xyz(uv)))

    def convert(uv: Floats) -> Floats:
        # Each point only once: on an edge between triangles, the two ends of a ring could else come apart.
        distinct, places = np.unique(uv, axis=0, return_inverse=True)
        return np.asarray(target.to_uv(source.to_xyz(distinct))[places.ravel()])

    mapped = shapely.transform(shapely.segmentize(area, 0.5), convert)
    return shapely.simplify(shapely.make_valid(mapped, method="structure", keep_collapsed=False), 1e-5)
