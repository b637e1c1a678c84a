"""Finds the flat walls of a solid: pairs of plane faces that lie back to back."""

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, polygons
from hullcheck.extractors.geometry.charts import PlaneChart
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Flags, Floats, plane_axes, positive, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.walls import LEAST_WIDTH, Wall, outline_of, tidy

_MOST_PLANES = 1500


def flat_plate(mesh: Mesh) -> Wall | None:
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
    region = tidy(outline_of(mesh, top if areas[0] >= areas[1] else bottom, chart))
    if region.is_empty:
        return None
    wall = Wall(chart, region, thickness)
    return wall if wall.rectangle.width >= LEAST_WIDTH * thickness else None


def _planes(mesh: Mesh, facets: Flags | None) -> list[tuple[Floats, float, Flags]]:
    """The main plane faces: normal, offset and triangles. The facets of a bend may lie in one, but start none."""
    planes: list[tuple[Floats, float, Flags]] = []
    left, seeds = mesh.areas.copy(), np.ones(len(mesh.faces)) if facets is None else ~facets
    least = min(0.001 * left.sum(), 0.005)
    for _ in range(_MOST_PLANES):
        seed = int(np.argmax(left * seeds))
        if left[seed] * seeds[seed] <= least / 20:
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


def plane_walls(mesh: Mesh, facets: Flags | None = None) -> list[Wall]:
    planes = _planes(mesh, facets)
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
        sides = [outline_of(mesh, planes[side][2], chart) for side in (first, second)]
        free = [
            side.difference(claimed[key]) if key in claimed else side
            for key, side in zip((first, second), sides, strict=True)
        ]
        thickness = float(apart[first, second])
        cores = [
            core
            for core in polygons(shapely.intersection(*free))
            if core.area > thickness**2 and Rectangle.around(core).width >= LEAST_WIDTH * thickness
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
                walls.append(Wall(chart, tidy(region), thickness))
    return sorted(walls, key=lambda wall: -wall.region.area)
