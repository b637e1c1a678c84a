"""Charts give a surface plane coordinates (u, v), so that work on it can be done in two dimensions."""

import statistics
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths, turned_left, units

_FEW_TESTS = 20_000  # Up to here, testing every triangle is quicker than the index.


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
        corners = self.mesh.vertices[self.mesh.faces]
        return BoxIndex(np.stack([corners.min(axis=1), corners.max(axis=1)], axis=1))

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
        point, face = self._boxes.overlapping(np.stack([points - reach, points + reach], axis=1)).T
        heights = np.abs(dots(points[point] - self.mesh.vertices[self.mesh.faces[face, 0]], self.mesh.normals[face]))
        point, face = point[heights <= reach], face[heights <= reach]
        if len(point):
            distance = self.mesh.distances(face, points[point])
            order = np.argsort(-distance)
            order = order[distance[order] <= reach]
            found[point[order]] = face[order]  # The nearest comes last, and stays.
        return found

    def nearest_faces(self, points: Floats) -> Ints:
        found = np.full(len(points), -1)
        waiting, reach = np.arange(len(points)), 0.03
        while len(waiting):
            found[waiting] = self._faces_within(points[waiting], reach)
            waiting, reach = np.flatnonzero(found < 0), reach * 3
        return found

    def nearby(self, points: Floats, reach: float) -> tuple[Ints, Floats, Floats, Floats]:
        """Of the points within reach of the surface: their places, (u, v), heights, and the normals under them."""
        faces = self._faces_within(points, reach)
        near = np.flatnonzero(faces >= 0)
        return near, *self._on_faces(points[near], faces[near]), self.mesh.normals[faces[near]]

    @cached_property
    def _sides(self) -> tuple[Floats, Floats]:
        """The inward normal and the offset of each side of each flat triangle."""
        corners = self.uv[self.mesh.faces]
        inward = units(turned_left(corners[:, [1, 2, 0]] - corners))
        inward *= np.sign(dots(corners[:, 2] - corners[:, 0], inward[:, 0]))[:, None, None]
        return np.ascontiguousarray(inward.transpose(1, 0, 2)), dots(inward, corners).T[..., None]

    def _faces_at(self, uv: Floats) -> Ints:
        found = np.full(len(uv), -1)
        if len(uv) * len(self.mesh.faces) < _FEW_TESTS:
            depths = (self._sides[0] @ uv.T - self._sides[1]).min(axis=0)
            found = np.where(depths.max(axis=0) > -1e-5, depths.argmax(axis=0), -1)
        else:
            inside, faces = self._flat_triangles.query(shapely.points(uv), "dwithin", distance=1e-5)
            found[inside] = faces
        if len(outside := np.flatnonzero(found < 0)):
            found[outside] = self._flat_triangles.nearest(shapely.points(uv[outside]))
        return found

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
        faces = self._faces_at(uv)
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
