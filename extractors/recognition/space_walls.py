"""The plating as the walls of spaces, and the openings that lead through it."""

from collections import defaultdict
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import grown, polygons
from hullcheck.extractors.geometry.barriers import Barriers
from hullcheck.extractors.geometry.charts import MeshChart, recharted
from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.mesh import area_within, triangulated
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.structure.members import SHELL

SHELL_WALL, TOP_DECK, INNER_WALL = 1, 2, 4

_REACH_M = 0.04
"""How far plating is taken to go beyond its edge: over half of the widest seam, and of a thick plate that it meets."""
_BELOW_TOP_M = 0.3


def walls_of(layout: Layout) -> Barriers:
    """Every plating but bulwarks, with all its openings closed."""
    corners, kinds = [np.zeros((0, 3, 3))], [np.zeros(0, int)]
    for plating in layout.platings:
        if layout.roles[plating.leaves[0]] != "bulwark":
            corners.append(_triangles(plating, layout.cutouts[plating]))
            kinds.append(np.full(len(corners[-1]), _kind(plating, layout)))
    return Barriers(np.concatenate(corners), np.concatenate(kinds), _REACH_M)


def _kind(plating: Plating, layout: Layout) -> int:
    role, datum = layout.roles[plating.leaves[0]], layout.datum
    if role in SHELL:
        return SHELL_WALL
    is_lower = datum.depth is not None and plating.bounds[1, 2] < datum.baseline_z + datum.depth - _BELOW_TOP_M
    return TOP_DECK if role in ("deck", "coaming", "wall") and not is_lower else INNER_WALL


def _triangles(plating: Plating, cutouts: list[Cutout]) -> Floats:
    chart = plating.chart
    if isinstance(chart, MeshChart):
        found, lids = [chart.mesh.vertices[chart.mesh.faces]], [cutout.area for cutout in cutouts]
    else:
        outlines = [shapely.Polygon(part.exterior) for part in polygons(plating.region)]
        found, lids = [], outlines + [cutout.area for cutout in cutouts if cutout.is_notch or cutout.whole]
    if lids:
        uv, faces = triangulated(lids)
        found.append(chart.to_xyz(uv)[faces])
    return np.concatenate([np.zeros((0, 3, 3)), *found])


class Seals:
    """Tells whether collar plates and the stiffener that passes through fill an opening."""

    def __init__(self, layout: Layout) -> None:
        self._webs = layout.leaves.webs
        self._collars: dict[Leaf, list[Leaf]] = defaultdict(list)
        for collar, host in layout.leaves.lapped.items():
            self._collars[host].append(collar)

    @cached_property
    def _index(self) -> BoxIndex:
        return BoxIndex(np.array([web.leaf.bounds for web in self._webs]))

    def close(self, cutout: Cutout) -> bool:
        chart, near = cutout.plating.chart, cutout.bounds + np.array([[-0.1], [0.1]])
        fillers = [
            recharted(collar.region, collar.chart, chart)
            for host in cutout.hosts
            for collar in self._collars[host]
            if (collar.bounds[0] <= near[1]).all() and (near[0] <= collar.bounds[1]).all()
        ]
        if cutout.stiffener_height:
            centre, normal = chart.to_xyz(cutout.centre[None])[0], chart.normals(cutout.centre[None])[0]
            webs = [self._webs[index] for index in self._index.near(cutout.bounds)]
            for body in dict.fromkeys(leaf.body for web in webs for leaf in (*web.leaves, *web.flanges)):
                if len(cut := body.mesh.cut(centre, normal)):
                    fillers.append(area_within(chart.to_uv(cut.reshape(-1, 3)).reshape(-1, 2, 2)))
        free = cutout.area.difference(shapely.union_all(fillers)) if fillers else cutout.area
        return bool(grown(free, -tol.CONTACT_M).is_empty)
