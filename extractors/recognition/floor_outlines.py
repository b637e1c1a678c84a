"""The outlines of the webs that stand athwartships on the bottom."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.affinity import translate

from hullcheck.extractors.geometry.areas import merged, points_of, polygons, total
from hullcheck.extractors.geometry.mesh import area_within
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.naming import millimetres, point
from hullcheck.extractors.recognition.profiles import measure_profile
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.bottom import FloorFlange, FloorOutline
from hullcheck.structure.members import SHELL

_ON_CENTRELINE_M = 0.3
_COVERED = 0.85
_EVEN = 0.8


def floor_outlines(survey: Survey) -> Iterator[FloorOutline]:
    layout = survey.layout
    for web in layout.leaves.webs:
        roles = {layout.roles.get(foot.other) for foot in web.feet}
        # In a sharp vee, the plating beside the keel passes for side shell.
        in_vee = min(abs(web.leaf.bounds[:, 1] - layout.datum.centreline_y)) < _ON_CENTRELINE_M or (
            web.leaf.bounds[0, 1] < layout.datum.centreline_y < web.leaf.bounds[1, 1]
        )
        on_bottom = roles & set(SHELL if in_vee else ("bottom", "bilge"))
        if on_bottom and abs(web.leaf.normal[0]) > tol.LENGTHWISE and survey.on_web.get(web.leaf):
            yield FloorOutline(
                id=survey.ids.at("outline", web.leaf.centroid),
                members=tuple(identifier for _, identifier in survey.on_web[web.leaf]),
                rings_m=tuple(
                    tuple(map(point, leaf.chart.to_xyz(points_of(ring)[:-1])))
                    for leaf in web.leaves
                    for ring in shapely.get_rings(shapely.get_parts(shapely.simplify(leaf.filled, tol.CONTACT_M)))
                ),
                flange=_flange(web) if web.flanges else _lip(web.leaf),
                cap_mm=_cap(web),
            )


def _cap(web: Web) -> float:
    top = max(leaf.bounds[1, 2] for leaf in web.leaves)
    caps = (np.clip(flange.bounds[1, 2] + flange.thickness / 2 - top, 0, flange.thickness) for flange in web.flanges)
    return millimetres(max(caps, default=0.0))


def _lip(leaf: Leaf) -> FloorFlange | None:
    """A flange that is too small beside its web to be a wall of its own shows in an upright section."""
    if not leaf.body.is_profile:
        return None
    origin = np.array([*leaf.centroid[:2], 0.0])
    cut = area_within((leaf.body.mesh.cut(origin, np.array([0.0, 1.0, 0.0])) - origin)[..., [0, 2]])
    if len(pieces := polygons(cut)) != 1:
        return None
    section = translate(shapely.simplify(pieces[0], 1e-6), yoff=-pieces[0].bounds[1])
    profile = measure_profile(section, [leaf.thickness], 0.0, False)
    if profile.kind not in ("angle", "tee"):
        return None
    return FloorFlange(
        width_mm=profile.flange_width_mm, thickness_mm=profile.flange_thickness_mm, symmetrical=profile.kind == "tee"
    )


def _flange(web: Web) -> FloorFlange | None:
    leaf, found = web.leaf, []
    covered = total(merged([(flange.bounds[0, 1], flange.bounds[1, 1]) for flange in web.flanges]))
    if covered < _COVERED * np.ptp(leaf.bounds[:, 1]):
        return None
    for flange in web.flanges:
        aside = (flange.corners - leaf.centroid) @ leaf.normal
        lesser, greater = sorted(max(reach, leaf.thickness / 2) for reach in (-aside.min(), aside.max()))
        found.append(
            FloorFlange(
                width_mm=millimetres(lesser + greater),
                thickness_mm=millimetres(flange.thickness),
                symmetrical=bool(lesser > _EVEN * greater),
            )
        )
    return min(found, key=lambda each: each.width_mm * each.thickness_mm)
