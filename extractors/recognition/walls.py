"""A wall: the thin sheet that plates, webs and flanges all are."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from hullcheck.extractors.geometry.areas import Rectangle, outline_edges, without_holes_under
from hullcheck.extractors.geometry.charts import Chart, PlaneChart
from hullcheck.extractors.geometry.mesh import Mesh, area_within
from hullcheck.extractors.geometry.vectors import Flags, Floats
from hullcheck.extractors.recognition import tolerances as tol

LEAST_WIDTH = 2.0
"""In thicknesses. The edges of a flat bar face each other too, but are no wall."""


@dataclass(frozen=True, eq=False)
class Wall:
    chart: Chart
    """Of the mid-surface."""
    region: shapely.Geometry
    thickness: float
    sag: float = 0.0
    """How far the facets of a curved wall may lie from the true surface."""

    @cached_property
    def filled(self) -> shapely.Geometry:
        return without_holes_under(self.region, tol.SMALL_HOLE_M2)

    @cached_property
    def edges(self) -> Floats:
        return outline_edges(self.filled)

    @cached_property
    def rectangle(self) -> Rectangle:
        return Rectangle.around(self.region)

    @cached_property
    def size(self) -> tuple[float, float]:
        """Length and width. A curved strip is measured along its curve, from its area and its perimeter."""
        box, area, half = self.rectangle, self.filled.area, self.filled.length / 2
        length = (half + math.sqrt(max(half**2 - 4 * area, 0))) / 2
        is_curved_strip = area < 0.8 * box.area and length**2 > 8 * area
        return (length, area / length) if is_curved_strip else (box.length, box.width)


def outline_of(mesh: Mesh, chosen: Flags, chart: PlaneChart) -> shapely.Geometry:
    return area_within(chart.to_uv(mesh.vertices)[Mesh(mesh.vertices, mesh.faces[chosen]).boundary_edges()])


def tidy(region: shapely.Geometry) -> shapely.Geometry:
    return shapely.simplify(region, 1e-6)
