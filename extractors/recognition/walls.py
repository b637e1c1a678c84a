"""Takes a solid apart into its thin walls: one for a plate, two for an angle. Surface types are never trusted."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, outline_edges, polygons, without_holes_under
from hullcheck.extractors.geometry.charts import Chart, PlaneChart
from hullcheck.extractors.geometry.flattening import flattened
from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.mesh import Mesh, area_within
from hullcheck.extractors.geometry.vectors import Flags, Floats, dots, lengths, plane_axes, positive, unit
from hullcheck.extractors.recognition import tolerances as tol

_MOST_PLANES = 400
_LEAST_WIDTH = 2.0  # In thicknesses. The edges of a flat bar face each other too, but are no wall.
_TIGHT_BEND = 8.0  # In thicknesses. A plate bent tighter than this is flanged, not rolled.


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


def walls_of(mesh: Mesh) -> list[Wall]:
    """Empty for a solid that is not thin-walled, and for a closed loop such as a tube."""
    if wall := _flat_plate(mesh):
        return [wall]
    if faces := _two_smooth_faces(mesh):
        wall = _curved_plate(mesh, *faces)
        if wall or _is_loop(mesh, faces[0]):
            return [wall] if wall else []
    return _plane_walls(mesh)


def _outline(mesh: Mesh, chosen: Flags, chart: PlaneChart) -> shapely.Geometry:
    return area_within(chart.to_uv(mesh.vertices)[Mesh(mesh.vertices, mesh.faces[chosen]).boundary_edges()])


def _tidy(region: shapely.Geometry) -> shapely.Geometry:
    return shapely.simplify(region, 1e-6)


def _flat_plate(mesh: Mesh) -> Wall | None:
    facing = mesh.normals @ mesh.normals[np.argmax(mesh.areas)]
    normal = positive(unit(np.sign(facing) * (np.abs(facing) > 0.999) @ mesh.area_vectors))
    heights = mesh.vertices @ normal
    low, thickness = float(heights.min()), float(np.ptp(heights))
    if not tol.THINNEST_M <= thickness <= tol.THICKEST_M:
        return None
    chart = PlaneChart(normal * (low + thickness / 2), plane_axes(normal))
    corner_heights, facing = heights[mesh.faces] - low, mesh.normals @ normal
    top = (corner_heights.min(axis=1) > thickness - tol.ON_PLANE_M) & (facing > 0)
    bottom = (corner_heights.max(axis=1) < tol.ON_PLANE_M) & (facing < 0)
    areas = mesh.areas[top].sum(), mesh.areas[bottom].sum()
    # Bevelled edges make one face smaller. Any other level face is a step in the thickness.
    stepped = mesh.areas[(np.abs(facing) > 0.99) & ~top & ~bottom].sum() > 0.02 * max(areas)
    if stepped or min(areas) < 0.6 * max(areas) or mesh.volume < 0.8 * max(areas) * thickness:
        return None
    region = _tidy(_outline(mesh, top if areas[0] >= areas[1] else bottom, chart))
    if region.is_empty:
        return None
    wall = Wall(chart, region, thickness)
    return wall if wall.rectangle.width >= _LEAST_WIDTH * thickness else None


def _two_smooth_faces(mesh: Mesh) -> tuple[Flags, Flags] | None:
    pairs, _ = mesh.adjacent_faces()
    smooth = dots(mesh.normals[pairs[:, 0]], mesh.normals[pairs[:, 1]]) > tol.CREASE
    labels = component_labels(len(mesh.faces), pairs[smooth])
    areas = np.bincount(labels, mesh.areas)
    if np.count_nonzero(areas) < 3:
        return None
    second, first = np.argsort(areas)[-2:]
    if areas[second] < 0.6 * areas[first] or areas[first] + areas[second] < 0.7 * areas.sum():
        return None
    return labels == first, labels == second


def _is_loop(mesh: Mesh, face: Flags) -> bool:
    normals = mesh.normals[face]
    closes = lengths(mesh.area_vectors[face].sum(axis=0)) < 0.1 * mesh.areas[face].sum()
    return bool(closes and (normals @ normals[0]).min() < -0.9)


def _curved_plate(mesh: Mesh, front: Flags, back: Flags) -> Wall | None:
    face = mesh.subset(front)
    pairs, edges = face.adjacent_faces()
    if not len(pairs) or _is_loop(mesh, front):
        return None
    turns = np.arccos(np.clip(dots(face.normals[pairs[:, 0]], face.normals[pairs[:, 1]]), -1, 1))
    edge_lengths = lengths(face.vertices[edges[:, 0]] - face.vertices[edges[:, 1]])
    widths = 2 * face.areas[pairs].min(axis=1) / edge_lengths
    mean = 2 * mesh.volume / float(mesh.areas[front | back].sum())
    thickness = _rim_thickness(mesh, front, back, float(turns.max()))
    bent = turns > math.radians(3)
    tight = bent & (widths < _TIGHT_BEND * mean * turns)
    if (turns * edge_lengths)[tight].sum() > 0.7 * math.sqrt(face.areas.sum()) or abs(thickness / mean - 1) > 0.15:
        return None
    if not tol.THINNEST_M <= thickness <= tol.THICKEST_M:
        return None
    chart = flattened(Mesh(face.vertices - face.vertex_normals() * thickness / 2, face.faces))
    if chart is None:
        return None
    region = _tidy(area_within(chart.uv[chart.mesh.boundary_edges()]))
    sag = float(np.minimum(widths * turns / 8, 0.01).max())
    return None if region.is_empty else Wall(chart, region, thickness, sag)


def _rim_thickness(mesh: Mesh, front: Flags, back: Flags, coarseness: float) -> float:
    """From edges that join the two faces: their ends lie on the true surfaces, while the facets between do not."""
    on_back = np.zeros(len(mesh.vertices), dtype=bool)
    on_back[mesh.faces[back]] = True
    normals = Mesh(mesh.vertices, mesh.faces[front]).vertex_normals()
    edges = mesh.edges
    edges = edges[(lengths(normals[edges[:, 0]]) > 0) & on_back[edges[:, 1]]]
    if not len(edges):
        return 0.0
    steps = mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]]
    shortest = int(np.argmin(lengths(steps)))
    length, through = float(lengths(steps[shortest])), abs(float(steps[shortest] @ normals[edges[shortest, 0]]))
    return length if through >= length * math.cos(coarseness + 0.01) else through


def _planes(mesh: Mesh) -> list[tuple[Floats, float, Flags]]:
    """The main plane faces: normal, offset and triangles."""
    planes: list[tuple[Floats, float, Flags]] = []
    left = mesh.areas.copy()
    least = 0.001 * left.sum()
    for _ in range(_MOST_PLANES):
        seed = int(np.argmax(left))
        if left[seed] <= least / 20:
            break
        normal = mesh.normals[seed]
        heights = mesh.vertices @ normal
        offset = float(heights[mesh.faces[seed, 0]])
        chosen = (np.abs(heights - offset) < tol.ON_PLANE_M)[mesh.faces].all(axis=1) & (left > 0)
        # The normal of a sliver is noise; only a solid triangle that faces away is left out.
        chosen &= (mesh.normals @ normal > 0.99) | (mesh.areas < 1e-9)
        chosen[seed] = True
        if left[chosen].sum() >= least:
            planes.append((normal, offset, chosen))
        left[chosen] = 0
    return planes


def _plane_walls(mesh: Mesh) -> list[Wall]:
    planes = _planes(mesh)
    if not planes:
        return []
    normals, offsets = np.array([plane[0] for plane in planes]), np.array([plane[1] for plane in planes])
    apart = offsets[:, None] + offsets
    opposed = (normals @ normals.T < -0.99999) & (apart >= tol.THINNEST_M) & (apart <= tol.THICKEST_M)
    walls = []
    claimed: dict[int, shapely.Geometry] = {}
    # The thinnest pairs first: a face belongs to the nearest face behind it.
    for first, second in sorted(np.argwhere(np.triu(opposed)).tolist(), key=lambda pair: apart[pair[0], pair[1]]):
        normal = positive(normals[first])
        middle = (offsets[first] * normals[first] - offsets[second] * normals[first]) / 2
        chart = PlaneChart(middle, plane_axes(normal))
        sides = [_outline(mesh, planes[side][2], chart) for side in (first, second)]
        free = [
            side.difference(claimed[key]) if key in claimed else side
            for key, side in zip((first, second), sides, strict=True)
        ]
        thickness = float(apart[first, second])
        cores = [
            core
            for core in polygons(shapely.intersection(*free))
            if core.area > thickness**2 and Rectangle.around(core).width >= _LEAST_WIDTH * thickness
        ]
        if not cores:
            continue
        core = shapely.union_all(cores)
        for side in (first, second):
            claimed[side] = shapely.union(core, claimed.get(side, shapely.Polygon()))
        # Each face runs on where the other is hidden by a flange, a fillet or a bulb.
        reach = shapely.buffer(core, 6 * thickness, join_style="mitre")
        for region in polygons(shapely.intersection(shapely.union(*free), reach)):
            if region.intersects(core.buffer(-thickness / 4)):
                walls.append(Wall(chart, _tidy(region), thickness))
    return sorted(walls, key=lambda wall: -wall.region.area)
