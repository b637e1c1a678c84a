"""Finds where flat plates lie one on the other."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, polygons
from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.vectors import Floats, dots, lengths
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf

_LEAST_LAP_M = 0.15


def lap_line(leaf: Leaf, common: shapely.Polygon) -> tuple[Floats, float]:
    """The middle line and the width of an overlap. One that turns a corner is measured as a strip."""
    box, half = Rectangle.around(common), common.length / 2
    is_bent = common.area < 0.45 * box.area or common.area < 0.9 * common.convex_hull.area
    width = (half - math.sqrt(max(half**2 - 4 * common.area, 0))) / 2 if is_bent else box.width
    return leaf.chart.to_xyz(box.centre + np.array([[-0.5], [0.5]]) * box.length * box.axis), width


def laps_among(leaves: list[Leaf]) -> Iterator[tuple[Leaf, Leaf, shapely.Polygon]]:
    """Contacts hold only the laps that cover a fair share of a plate, and so miss the narrowest."""
    leaves = [leaf for leaf in leaves if leaf.flat]
    if not leaves:
        return
    halves, normals = np.array([leaf.thickness / 2 for leaf in leaves]), np.array([leaf.normal for leaf in leaves])
    centroids = np.array([leaf.centroid for leaf in leaves])
    boxes = np.array([leaf.bounds for leaf in leaves]) + (halves[:, None, None] + tol.CONTACT_M) * [[-1.0], [1.0]]
    one, other = BoxIndex(boxes).overlapping(boxes).T
    gaps = np.abs(dots(centroids[other] - centroids[one], normals[one])) - halves[one] - halves[other]
    parallel = lengths(np.cross(normals[one], normals[other])) < 0.002
    chosen = (one < other) & parallel & (np.abs(gaps) <= np.minimum(tol.CONTACT_M, halves[one] / 2))
    for first, second in ((leaves[a], leaves[b]) for a, b in sorted(zip(one[chosen], other[chosen], strict=True))):
        for common in polygons(first.filled.intersection(recharted(second.filled, second.chart, first.chart))):
            box = Rectangle.around(common)
            if box.length >= _LEAST_LAP_M and box.width > tol.CONTACT_M:
                yield first, second, common
