"""Rays along the coordinate axes, against many plane facets."""

from collections.abc import Sequence
from typing import Generic, TypeVar

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import polygons
from hullcheck.extractors.geometry.charts import Chart, PlaneChart
from hullcheck.extractors.geometry.vectors import Floats, dots

T = TypeVar("T")

_EDGE_ON = 0.05
_SEAM_M = 0.025  # A ray must not slip through the gap between two plates.


class Screen(Generic[T]):
    """Surfaces as seen along one axis."""

    def __init__(self, surfaces: Sequence[tuple[T, Chart, shapely.Geometry]], axis: int) -> None:
        self._axis, self._across = axis, [other for other in range(3) if other != axis]
        self._owners: list[T] = []
        shadows, origins, normals = [], [np.zeros((0, 3))], [np.zeros((0, 3))]
        for owner, chart, area in surfaces:
            seen, points, facing = self._facets(chart, area)
            self._owners += [owner] * len(seen)
            shadows += seen
            origins.append(points)
            normals.append(facing)
        self._tree = shapely.STRtree(shadows)
        self._origins, self._normals = np.concatenate(origins), np.concatenate(normals)

    def _facets(self, chart: Chart, area: shapely.Geometry) -> tuple[list[shapely.Geometry], Floats, Floats]:
        if isinstance(chart, PlaneChart):
            visible = polygons(area) if abs(chart.axes[2, self._axis]) > _EDGE_ON else []
            seen = [shapely.transform(part, lambda uv: chart.to_xyz(uv)[:, self._across]) for part in visible]
            return seen, np.tile(chart.origin, (len(seen), 1)), np.tile(chart.axes[2], (len(seen), 1))
        facing = np.abs(chart.mesh.normals[:, self._axis]) > _EDGE_ON
        corners = chart.mesh.vertices[chart.mesh.faces[facing]]
        return list(shapely.polygons(corners[:, :, self._across])), corners[:, 0], chart.mesh.normals[facing]

    def hits(self, points: Floats) -> list[list[tuple[float, T]]]:
        """For each point, all that lies in line with it, by signed distance."""
        found: list[list[tuple[float, T]]] = [[] for _ in points]
        point, facet = self._tree.query(shapely.points(points[:, self._across]), "dwithin", distance=_SEAM_M)
        normals = self._normals[facet]
        distances = dots(self._origins[facet] - points[point], normals) / normals[:, self._axis]
        for index in np.argsort(distances, kind="stable").tolist():
            found[point[index]].append((float(distances[index]), self._owners[facet[index]]))
        return found
