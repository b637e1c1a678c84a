"""Areas on a moulded surface: from contours in space to plane regions, and from those to triangles."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.affinity import translate

from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, units
from hullcheck.extractors.readers.ocx_curves import stations
from hullcheck.extractors.readers.ocx_document import UnusableError
from hullcheck.extractors.readers.ocx_surfaces import Plane, Surface

_SNAP_M = 0.0003
_STEP_M = 0.1
_MOST_STEPS = 2000
_SPECK_M2 = 1e-6


@dataclass(frozen=True, eq=False)
class Skin:
    """Triangles on the moulded surface, facing the way of its normal."""

    mesh: Mesh
    rises: Floats
    """For each vertex, what takes it one metre off the surface."""

    def thickened(self, low: float, high: float) -> Mesh:
        """The faces at both offsets, the upper first, joined by a quad on each edge of the rim."""
        points, faces, count = self.mesh.vertices, self.mesh.faces, len(self.rises)
        rim = self.mesh.boundary_edges()
        return Mesh(
            np.concatenate([points + high * self.rises, points + low * self.rises]),
            np.concatenate([faces, faces[:, ::-1] + count, quads(rim + count, rim)]),
        )


def quads(lower: Ints, upper: Ints) -> Ints:
    """Two triangles from each edge to the edge above it."""
    return np.concatenate([np.column_stack([lower, upper[:, 1]]), np.column_stack([lower[:, 0], upper[:, ::-1]])])


def mitred(mesh: Mesh) -> Floats:
    """For each vertex, what moves the faces around it one metre along their normals."""
    normals = mesh.vertex_normals()
    leans = np.ones(len(normals))
    solid = mesh.areas > 1e-8
    np.minimum.at(leans, mesh.faces[solid], dots(normals[mesh.faces[solid]], mesh.normals[solid, None]))
    return np.asarray(normals / np.maximum(leans, 0.5)[:, None])


def area_normal(loop: Floats) -> Floats:
    relative = loop - loop[0]
    return units(np.cross(relative[:-1], relative[1:]).sum(axis=0))


def densified(line: Floats) -> Floats:
    """With points along its long sides, which need not be straight in a curved surface's coordinates."""
    along = stations(line)
    counts = np.ceil(np.diff(along) / max(_STEP_M, along[-1] / _MOST_STEPS)).astype(int)
    steps = [np.linspace(a, b, count, endpoint=False) for a, b, count in zip(along, along[1:], counts, strict=False)]
    return np.column_stack([np.interp(np.concatenate([*steps, along[-1:]]), along, column) for column in line.T])


def traced(surface: Surface, line: Floats) -> Floats:
    """The line in the surface's coordinates, carrying on across the seam of a closed surface."""
    if isinstance(surface, Plane):
        return surface.to_uv(line)
    uv = surface.to_uv(densified(line))
    for axis, period in enumerate(surface.periods):
        if period:
            uv[:, axis] = np.unwrap(uv[:, axis], period=period)
    return np.asarray(shapely.get_coordinates(shapely.simplify(shapely.LineString(uv), _SNAP_M / 3)))


def cleaned(area: shapely.Geometry) -> shapely.Geometry:
    """Only its polygons, without the specks and hairlines that rounding leaves between contours."""
    parts = shapely.get_parts(shapely.get_parts(area))
    kept = [part for part in parts if part.area > max(_SPECK_M2, part.length * _SNAP_M / 2)]
    return kept[0] if len(kept) == 1 else shapely.MultiPolygon(kept)


def region_within(surface: Surface, loops: list[Floats]) -> shapely.Geometry:
    """What closed contours enclose. One that lies inside another is a hole."""
    rings, girdles = [], []
    for loop in loops:
        uv = traced(surface, loop)
        if math.dist(uv[0], uv[-1]) > 0.5 * (max(surface.periods) or math.inf):
            girdles.append(uv)
        elif len(uv) > 3:
            rings.append(uv)
    if len(girdles) == 2:
        rings.insert(0, _band(surface, girdles[0], girdles[1]))
    elif girdles:
        raise UnusableError("its contour runs round a closed surface and encloses nothing")
    region = shapely.Polygon()
    for ring in rings:
        polygon = cleaned(shapely.make_valid(shapely.Polygon(ring)))
        region = polygon if region.is_empty else cleaned(region.symmetric_difference(beside(surface, polygon, region)))
    return region


def _band(surface: Surface, first: Floats, second: Floats) -> Floats:
    """The outline of a tube between two contours that each run once round it."""
    axis = int(np.argmax(np.abs(first[-1] - first[0])))
    first, second = (line if line[-1, axis] > line[0, axis] else line[::-1] for line in (first, second))
    period = surface.periods[axis]
    start = first[0, axis]
    inner = (second[:-1, axis] - start) % period
    values = start + np.concatenate([[0], np.sort(inner), [period]])
    others = np.interp(values, second[:-1, axis], second[:-1, 1 - axis], period=period)
    return np.concatenate([first, np.column_stack([others, values] if axis else [values, others])[::-1]])


def beside(surface: Surface, shape: shapely.Geometry, region: shapely.Geometry) -> shapely.Geometry:
    """On a closed surface, the turns of the shape that fall on the region."""
    if not max(surface.periods):
        return shape
    shifts = {(i * surface.periods[0], j * surface.periods[1]) for i in range(-2, 3) for j in range(-2, 3)}
    turns = [translate(shape, *shift) for shift in sorted(shifts)]
    return shapely.intersection(shapely.union_all(turns), region.envelope)


def cells_of(region: shapely.Geometry, lines: list[shapely.Geometry]) -> list[shapely.Polygon]:
    """The region divided along lines. Cells that touch share their vertices."""
    noded = shapely.union_all([region.boundary, *lines], grid_size=1e-7)
    cells = shapely.get_parts(shapely.polygonize([noded]))
    shapely.prepare(region)
    return list(cells[shapely.contains(region, shapely.point_on_surface(cells))])


def skin_of(surface: Surface, region: shapely.Geometry) -> Skin:
    if region.is_empty:
        raise UnusableError("its contour encloses no area")
    uv, faces = triangulated(region if isinstance(surface, Plane) else _flat_cells(surface, region))
    if not len(faces):
        raise UnusableError("its contour encloses no area")
    points, rises = surface.at(uv)
    mesh = Mesh(points, faces)
    return Skin(mesh, mitred(mesh) if len(surface.creases()) else rises)


def _flat_cells(surface: Surface, region: shapely.Geometry) -> list[shapely.Polygon]:
    low, high = np.reshape(region.bounds, (2, 2))
    grid = []
    for axis, (values, period) in enumerate(zip(surface.grid(), surface.periods, strict=True)):
        if period:
            values = np.concatenate([values[:-1] + turn * period for turn in range(-2, 3)])
        grid.append(values[(values > low[axis] + _SNAP_M) & (values < high[axis] - _SNAP_M)])

    def snapped(uv: Floats) -> Floats:
        """A vertex just beside a line of the grid would leave a sliver."""
        uv = uv.copy()
        for axis, values in enumerate(grid):
            if len(values):
                nearest = values[np.searchsorted((values[1:] + values[:-1]) / 2, uv[:, axis])]
                uv[:, axis] = np.where(np.abs(nearest - uv[:, axis]) < _SNAP_M, nearest, uv[:, axis])
        return uv

    region = shapely.transform(region, snapped)
    creases = surface.creases()
    if len(creases):
        region = shapely.snap(region, shapely.multipoints(creases.reshape(-1, 2)), _SNAP_M)
        creases = creases[~shapely.dwithin(region.boundary, shapely.points(creases.mean(axis=1)), _SNAP_M)]
    lines = [shapely.LineString([(u, low[1] - 1), (u, high[1] + 1)]) for u in grid[0]]
    lines += [shapely.LineString([(low[0] - 1, v), (high[0] + 1, v)]) for v in grid[1]]
    return cells_of(cleaned(shapely.make_valid(region)), lines + [shapely.LineString(ends) for ends in creases])
