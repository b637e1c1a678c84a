"""Completes the walls of a solid into which several members are fused."""

from dataclasses import replace

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import grown
from hullcheck.extractors.geometry.charts import PlaneChart
from hullcheck.extractors.geometry.mesh import Mesh, area_within
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.curved_walls import SmoothFaces
from hullcheck.extractors.recognition.plane_walls import plane_walls
from hullcheck.extractors.recognition.walls import Wall, tidy

_BULB_REACH_M = 0.08
_LEAST_REMAINDER_M2 = 0.25


def is_fused(mesh: Mesh, walls: list[Wall]) -> bool:
    """It is more than one plate or profile."""
    is_large = bool(np.sort(np.ptp(mesh.bounds, axis=0))[1] > tol.DEEPEST_PROFILE_M)
    return len(walls) > tol.MOST_PROFILE_WALLS or (is_large and _volume(walls) < tol.LEAST_WALL_SHARE * mesh.volume)


def completed(mesh: Mesh, faces: SmoothFaces, walls: list[Wall]) -> list[Wall]:
    """Flat and curved walls together, each running on through those that cross it."""
    if (bent := faces.bent()).any():
        mixed = plane_walls(mesh, bent) + faces.walls(bent)
        walls = mixed if _volume(mixed) > 0.98 * _volume(walls) else walls
    return sorted((_through_crossings(mesh, wall) for wall in walls), key=lambda wall: -wall.region.area)


def has_remainder(mesh: Mesh, walls: list[Wall]) -> bool:
    """Much of its surface lies away from every wall."""
    left = np.arange(len(mesh.faces))
    for wall in walls:
        near, uv, _, _ = wall.chart.nearby(mesh.centres[left], wall.thickness / 2 + _BULB_REACH_M)
        left = np.delete(left, near[shapely.dwithin(wall.filled, shapely.points(uv), _BULB_REACH_M)])
        if mesh.areas[left].sum() < _LEAST_REMAINDER_M2:
            return False
    return True


def _volume(walls: list[Wall]) -> float:
    return sum(wall.region.area * wall.thickness for wall in walls)


def _through_crossings(mesh: Mesh, wall: Wall) -> Wall:
    """A crossing member hides both faces of a web, which would leave a slit there."""
    chart = wall.chart
    if not isinstance(chart, PlaneChart):
        return wall
    reach = tol.BRIDGE_M / 2
    slits = grown(grown(wall.region, reach), -reach).difference(wall.region)
    if slits.area < wall.thickness**2:
        return wall
    steel = area_within(chart.to_uv(mesh.cut(chart.origin, chart.axes[2]).reshape(-1, 3)).reshape(-1, 2, 2))
    filled = shapely.union(wall.region, grown(slits.intersection(steel), 1e-6))
    return replace(wall, region=tidy(filled))
