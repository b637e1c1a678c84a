"""The outline of a plate, its width as a strake, and the surface of a shell plate."""

from typing import TypedDict

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of, polygons
from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.thinning import telling_points, triangles_through
from hullcheck.extractors.geometry.vectors import Floats, lengths
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.naming import point
from hullcheck.structure.members import Facets, Point

_STEP_M = 0.05
_FACET_ERROR_M = 0.008
_ATHWARTSHIPS = 0.95
# Of its length. Clear of the ends, which may slant; uneven, so as to miss the corners.
_STATIONS = np.array([0.052, 0.16, 0.27, 0.39, 0.503, 0.61, 0.73, 0.84, 0.948])


class PlateShape(TypedDict):
    outline_m: tuple[Point, ...]
    widths_m: tuple[float, float] | None
    facets: Facets | None


def plate_shape(leaf: Leaf, with_facets: bool) -> PlateShape:
    ring = max(polygons(leaf.filled), key=lambda polygon: polygon.area).exterior
    uv = points_of(shapely.simplify(ring, tol.CONTACT_M) if leaf.flat else shapely.segmentize(ring, _STEP_M))
    points = leaf.chart.to_xyz(uv)
    if not leaf.flat:
        # A corner must come first, since the first point is always kept.
        start = int(lengths(points - leaf.centroid).argmax())
        ring_order = (start + np.arange(len(uv))) % (len(uv) - 1)
        kept = ring_order[telling_points(points[ring_order], tol.CONTACT_M)]
        uv, points = uv[kept], points[kept]
    return PlateShape(
        outline_m=tuple(map(point, points[:-1])),
        widths_m=None if abs(leaf.normal[0]) > _ATHWARTSHIPS else _widths(leaf, uv, points[:, 0]),
        facets=_facets(leaf, uv[:-1], points[:-1]) if with_facets and len(uv) > 3 else None,
    )


def _widths(leaf: Leaf, uv: Floats, x: Floats) -> tuple[float, float] | None:
    """`uv` and `x` are those of the closed outline. Where a notch parts a section, its pieces are added up."""
    stations = x.min() + _STATIONS * np.ptp(x)
    station, edge = np.nonzero((x[:-1] > stations[:, None]) != (x[1:] > stations[:, None]))
    if not len(edge):
        return None
    shares = (stations[station] - x[edge]) / (x[edge + 1] - x[edge])
    crossings = uv[edge] + shares[:, None] * (uv[edge + 1] - uv[edge])
    # Forward edges bound the plate on one side, and backward edges on the other.
    girths = np.zeros((len(stations), 2))
    np.add.at(girths, station, crossings * np.sign(x[edge + 1] - x[edge])[:, None])
    widths = lengths(girths) * leaf.chart.scale(uv)
    return round(float(widths.min()), 4), round(float(widths.max()), 4)


def _facets(leaf: Leaf, rim_uv: Floats, rim: Floats) -> Facets:
    uv, points = rim_uv, rim
    if isinstance(leaf.chart, MeshChart):
        # A rolled plate may have no vertices but on its rim; the middles of its triangles then show the surface.
        inner = leaf.chart.uv[leaf.chart.mesh.faces].mean(axis=1)
        uv, points = np.vstack([uv, inner]), np.vstack([rim, leaf.chart.mesh.centres])
    used, triangles = triangles_through(uv, points, len(rim), _FACET_ERROR_M)
    return Facets(
        inner_points_m=tuple(map(point, points[used[len(rim) :]])),
        triangles=tuple((first, second, third) for first, second, third in triangles.tolist()),
    )
