"""Finds what stands around an opening: a ring or a doubler."""

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of, polygons
from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.mesh import area_within
from hullcheck.extractors.geometry.vectors import cross, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body
from hullcheck.extractors.recognition.cutouts import Cutout

_AT_EDGE_M = 0.06
_STATIONS = 12
_LOWEST_DOOR_M = 1.4
_THICKEST_DOUBLER_M = 0.025


def find_rings(cutouts: list[Cutout], bodies: list[Body]) -> dict[Body, Cutout]:
    """Parts that keep close to the edge of a hole. The hole's reinforcement is their least section around it."""
    rings: dict[Body, Cutout] = {}
    index = BoxIndex(np.array([body.mesh.bounds for body in bodies]))
    for cutout in cutouts:
        if cutout.is_notch or cutout.is_hatch or cutout.stiffener_height:
            continue
        reach = max(0.2, 0.75 * cutout.box.width)
        near = (bodies[place] for place in index.near(cutout.bounds + np.array([[-1.0], [1.0]]) * 2 * _AT_EDGE_M))
        hosts = {leaf.body for leaf in cutout.hosts}
        found = [body for body in near if body not in hosts and body not in rings and _rims(body, cutout, reach)]
        if found:
            cutout.reinforcement = _least_section(cutout, found, reach)
            cutout.ring_part_ids = [body.part.id for body in found]
            rings |= dict.fromkeys(found, cutout)
    return rings


def _rims(body: Body, cutout: Cutout, reach: float) -> bool:
    if np.ptp(body.mesh.bounds, axis=0).max() > cutout.box.length + 2 * reach + 1.0:
        return False
    if _is_door_post(body, cutout):
        return False
    uv, heights = cutout.plating.chart.locate(body.mesh.vertices)
    slack = max(leaf.thickness for leaf in cutout.hosts) + tol.CONTACT_M
    lift = _THICKEST_DOUBLER_M * body.shape.is_tube  # The coaming of a ventilator may stand on a doubler.
    if heights.min() > slack + lift or heights.max() < -slack - lift:
        return False
    rim = cutout.area.exterior
    if shapely.distance(rim, shapely.points(uv)).max() > reach:
        return False
    if any(
        abs(leaf.normal @ cutout.hosts[0].normal) > tol.KNUCKLE and abs(heights).max() < slack / 1.5
        for leaf in body.leaves
    ):
        return False  # An insert plate, which is part of the plating.
    beside = shapely.MultiPoint(uv).convex_hull.buffer(_AT_EDGE_M).intersection(rim)
    return bool(beside.length > 0.1 * rim.length)


def _is_door_post(body: Body, cutout: Cutout) -> bool:
    """It runs on past a door towards the decks, and supports the plating as any stiffener does."""
    size, door_height = np.ptp(body.mesh.bounds, axis=0), float(np.ptp(cutout.bounds[:, 2]))
    return bool(door_height >= _LOWEST_DOOR_M and size[2] > door_height + 0.3 and size[:2].max() < 0.35)


def _least_section(cutout: Cutout, rings: list[Body], reach: float) -> float:
    chart, rim = cutout.plating.chart, Polyline(points_of(cutout.area.exterior))
    outwards = -1.0 if cutout.area.exterior.is_ccw else 1.0
    window = shapely.box(-0.4 * cutout.box.width, -1, reach, 1)
    sections = []
    for distance in (np.arange(_STATIONS) + 0.37) * rim.length / _STATIONS:
        uv = np.array([rim.at(distance), rim.at(distance) + turned_left(rim.tangent(distance)) * outwards * 0.001])
        origin, outside = cutout.plating.on_face(uv, 0.0, [cutout.hosts[0]] * 2)
        axes = np.array([unit(outside - origin), chart.normals(uv[:1])[0]])
        cuts = [area_within((body.mesh.cut(origin, cross(*axes)) - origin) @ axes.T) for body in rings]
        at_edge = [area for cut in cuts for area in polygons(cut) if area.distance(shapely.Point(0, 0)) < _AT_EDGE_M]
        # Steel higher than the hole is wide does not work with the plate.
        working = window.intersection(shapely.box(-1e3, -cutout.box.width / 2, 1e3, cutout.box.width / 2))
        sections.append(shapely.union_all(at_edge).intersection(working).area if at_edge else 0.0)
    return float(min(sections))
