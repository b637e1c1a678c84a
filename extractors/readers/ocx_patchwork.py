"""A plate that lies across several faces of a surface collection."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, dots, lengths, plane_axes
from hullcheck.extractors.readers.ocx_areas import Skin, area_normal, mitred, region_within, skin_of
from hullcheck.extractors.readers.ocx_curves import JOIN_M, stations
from hullcheck.extractors.readers.ocx_document import UnusableError
from hullcheck.extractors.readers.ocx_surfaces import Plane, Surface, nearest_stations

_CURVED_CELL_M = 0.25
_WELD_M = 0.0003


@dataclass(eq=False)
class Face:
    surface: Surface
    loops: list[Floats]
    """Its boundary, where the file gives one."""

    @cached_property
    def region(self) -> shapely.Geometry | None:
        if self.loops:
            return region_within(self.surface, self.loops)
        return None if self.surface.bounds is None else shapely.box(*self.surface.bounds.ravel())

    @cached_property
    def mesh(self) -> Mesh:
        with suppress(UnusableError):
            if self.region is not None:
                return skin_of(self.surface, self.region).mesh
        return Mesh.empty()

    def is_near(self, points: Floats, margin: float) -> bool:
        if not len(self.mesh.faces):
            return not self.loops and self.surface.bounds is None
        low, high = self.mesh.bounds
        return bool((low - margin <= points.max(axis=0)).all() and (high + margin >= points.min(axis=0)).all())


class Patchwork(Surface):
    """Faces as seen square to a plate's contour, which is enough for any plate that does not turn back on itself."""

    def __init__(self, faces: list[Face], contour: Floats) -> None:
        self._faces = [face for face in faces if len(face.mesh.faces)]
        if not self._faces:
            raise UnusableError("its contour does not lie on its surface")
        self._contour = contour
        self._mesh = Mesh.joined([face.mesh for face in self._faces])
        self._owners = np.repeat(np.arange(len(self._faces)), [len(face.mesh.faces) for face in self._faces])
        self._look_along(area_normal(contour))
        seen = self._triangles_at(self.to_uv(contour))
        if self._mesh.normals[seen].sum(axis=0) @ self._axes[2] < 0:
            self._look_along(-self._axes[2])

    def _look_along(self, normal: Floats) -> None:
        self._axes = plane_axes(normal)
        self._seen = np.flatnonzero(np.abs(self._mesh.normals @ normal) > 0.02)
        if not len(self._seen):
            raise UnusableError("its contour does not lie on its surface")
        self._tree = shapely.STRtree(shapely.polygons(self.to_uv(self._mesh.vertices)[self._mesh.faces[self._seen]]))

    def to_uv(self, points: Floats) -> Floats:
        return points @ self._axes[:2].T

    def _onto(self, uv: Floats, points: Floats, normals: Floats) -> Floats:
        """Where the line of sight through each uv meets the plane through the point in the same row."""
        base, sight = uv @ self._axes[:2], self._axes[2]
        facing = normals @ sight
        return np.asarray(
            base + np.outer(dots(points - base, normals) / np.where(np.abs(facing) < 0.01, 1, facing), sight)
        )

    def _triangles_at(self, uv: Floats) -> "np.ndarray":
        """Where a line of sight meets the faces more than once, the place nearest to the contour's own depth."""
        places = shapely.points(uv)
        pairs = [self._tree.query(places, "dwithin", JOIN_M), self._tree.query_nearest(places, all_matches=False)]
        rows, hits = np.concatenate(pairs, axis=1)
        triangles = self._seen[hits]
        met = self._onto(uv[rows], self._mesh.vertices[self._mesh.faces[triangles, 0]], self._mesh.normals[triangles])
        flat = self.to_uv(self._contour)
        depths = np.interp(nearest_stations(flat, uv), stations(flat), self._contour @ self._axes[2])
        aside = shapely.distance(places[rows], self._tree.geometries[hits])
        order = np.lexsort([np.abs(met @ self._axes[2] - depths[rows]) + 100 * aside, rows])
        return np.asarray(triangles[order[np.unique(rows[order], return_index=True)[1]]])

    def at(self, uv: Floats) -> tuple[Floats, Floats]:
        triangles = self._triangles_at(uv)
        normals = self._mesh.normals[triangles]
        points = self._onto(uv, self._mesh.vertices[self._mesh.faces[triangles, 0]], normals)
        for owner in np.unique(self._owners[triangles]):
            rows, surface = self._owners[triangles] == owner, self._faces[owner].surface
            on_face, normals[rows] = surface.at(surface.to_uv(points[rows]))
            points[rows] = self._onto(uv[rows], on_face, normals[rows])
        return points, normals * np.where(normals @ self._axes[2] < 0, -1.0, 1.0)[:, None]

    def grid(self) -> tuple[Floats, Floats]:
        if all(isinstance(face.surface, Plane) for face in self._faces):
            return super().grid()
        uv = self.to_uv(self._contour)
        steps = [np.median(np.diff(lines)) for face in self._faces for lines in face.surface.grid() if len(lines) > 2]
        counts = np.clip(np.ptp(uv, axis=0) / min([_CURVED_CELL_M, *steps]), 4, 100).astype(int) + 2
        first, second = (np.linspace(uv[:, i].min(), uv[:, i].max(), counts[i]) for i in (0, 1))
        return first, second

    def creases(self) -> Floats:
        """The edges of flat faces. Curved faces are taken to meet smoothly."""
        flat = [face.mesh for face in self._faces if isinstance(face.surface, Plane)]
        edges = [self.to_uv(mesh.vertices)[mesh.boundary_edges()] for mesh in flat]
        return np.concatenate(edges) if edges else super().creases()


def whole_faces(faces: list[Face], loops: list[Floats]) -> Skin | None:
    """The faces themselves, if together they are the plate. They may then turn any way."""
    mesh = Mesh.joined([face.mesh for face in faces])
    if len(loops) != 1 or not len(mesh.faces):
        return None
    # Faces are trimmed apart, so their common corners differ by rounding.
    pairs = KDTree(mesh.vertices).query_pairs(_WELD_M, output_type="ndarray")
    _, first, labels = np.unique(component_labels(len(mesh.vertices), pairs), return_index=True, return_inverse=True)
    mesh = Mesh(mesh.vertices[first][labels], mesh.faces).welded()
    rim = mesh.vertices[mesh.boundary_edges()]
    along = stations(loops[0])
    if abs(lengths(rim[:, 1] - rim[:, 0]).sum() - along[-1]) > 0.01 * along[-1]:
        return None
    nearest = nearest_stations(loops[0], rim[:, 0])
    on_contour = np.column_stack([np.interp(nearest, along, column) for column in loops[0].T])
    is_one_sided = len(np.unique(mesh.edges, axis=0)) == len(mesh.edges)
    return Skin(mesh, mitred(mesh)) if is_one_sided and lengths(on_contour - rim[:, 0]).max() <= JOIN_M else None
