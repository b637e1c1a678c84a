"""Turns cutouts into opening rows."""

from dataclasses import replace

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.outlines import Outline, measure_outline, rim_corner
from hullcheck.extractors.geometry.vectors import unit
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.naming import Ids, millimetres, point, two_points
from hullcheck.structure.members import Opening, OpeningKind, WebCut


class OpeningRows:
    def __init__(self, ids: Ids) -> None:
        self._ids = ids
        self._outlines: dict[bytes, Outline] = {}

    def _measure(self, area: shapely.Polygon) -> Outline:
        points = points_of(area)
        key = np.round((points - points[0]) * 1e6).astype(np.int64).tobytes()
        if key not in self._outlines:
            self._outlines[key] = measure_outline(area)
        return self._outlines[key]

    def row(self, cutout: Cutout, hosts: tuple[str, ...], web: WebCut | None) -> Opening:
        plating = cutout.plating
        outline = self._measure(cutout.whole or cutout.area)
        if cutout.whole:
            outline = replace(outline, length=cutout.box.length, width=cutout.box.width)
        if _kind(cutout) == "scallop":
            shape, radius = rim_corner(cutout.area, plating.region)
            outline = replace(outline, corner_shape=shape, corner_radius=radius)
        scale = plating.chart.scale(points_of(cutout.area))
        centre = plating.on_face(cutout.centre[None], 0.0, cutout.hosts[:1])[0]
        rim = points_of(cutout.area)[0]
        start, ahead = plating.chart.to_xyz(np.array([rim, rim + outline.axis * 0.001]))
        athwartships = abs(unit(ahead - start)[1]) > 0.7
        return Opening(
            id=self._ids.at("opening", centre),
            kind=_kind(cutout),
            shape=outline.shape,
            centroid_m=point(centre),
            length_mm=round(outline.length * scale * 1000, 1),
            width_mm=round(outline.width * scale * 1000, 1),
            corner_radius_mm=round(outline.corner_radius * scale * 1000, 1),
            corner_shape=outline.corner_shape,
            corner_breadth_mm=round(outline.corner_reach[0 if athwartships else 1] * scale * 1000, 1),
            bounds_m=two_points(cutout.bounds),
            hosts=hosts,
            thickness_mm=millimetres(max(leaf.thickness for leaf in cutout.hosts)),
            reinforcement_cm2=round(cutout.reinforcement * 1e4, 2),
            reinforcement_part_ids=tuple(cutout.ring_part_ids),
            web=web,
        )


def _kind(cutout: Cutout) -> OpeningKind:
    if cutout.is_hatch:
        return "hatch"
    if cutout.stiffener_height:
        return "slot"
    return "scallop" if cutout.is_notch else "hole"
