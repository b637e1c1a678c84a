"""Plane areas: their moments, their extent, and where lines pass through them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths, positive, turned_left, units

Interval = tuple[float, float]

_FEW_EDGES = 16  # Up to here a loop is quicker than numpy.
_MOST_TESTS = 100_000  # Of a line against an edge, in one array.


def polygons(geometry: shapely.Geometry) -> list[shapely.Polygon]:
    if isinstance(geometry, shapely.Polygon):
        return [] if geometry.is_empty else [geometry]
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons(part)]


def points_of(geometry: shapely.Geometry) -> Floats:
    return np.asarray(shapely.get_coordinates(geometry))


def centre_of(geometry: shapely.Geometry) -> Floats:
    return np.asarray(points_of(shapely.centroid(geometry))[0])


def grown(geometry: shapely.Geometry, distance: float) -> shapely.Geometry:
    return shapely.buffer(geometry, distance, join_style="mitre", cap_style="square")


def with_gaps_closed(areas: list[shapely.Geometry], gap: float) -> shapely.Geometry:
    """The union of the areas, bridging gaps between them. Corners stay sharp."""
    return grown(shapely.union_all(grown(areas, gap / 2)), -gap / 2)


def without_holes_under(area: shapely.Geometry, size: float) -> shapely.Geometry:
    kept = [
        shapely.Polygon(polygon.exterior, [ring for ring in polygon.interiors if shapely.Polygon(ring).area >= size])
        for polygon in polygons(area)
    ]
    return kept[0] if len(kept) == 1 else shapely.union_all(kept)


def holes_in(area: shapely.Geometry) -> list[shapely.Polygon]:
    return [shapely.Polygon(ring) for polygon in polygons(area) for ring in polygon.interiors]


def outline_edges(area: shapely.Geometry) -> Floats:
    if isinstance(area, shapely.Polygon) and not shapely.get_num_interior_rings(area):
        points = points_of(area)
        return np.concatenate([points[:-1, None], points[1:, None]], axis=1)
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(area)), return_index=True)
    return np.asarray(np.stack([points[:-1], points[1:]], axis=1)[ring[:-1] == ring[1:]])


def widest_circle(area: shapely.Geometry) -> float:
    """The diameter of the largest circle that fits inside."""
    return float(2 * shapely.maximum_inscribed_circle(area, tolerance=0.002).length)


@dataclass(frozen=True, slots=True)
class Rectangle:
    """The smallest rectangle around some points."""

    centre: Floats
    axis: Floats
    length: float
    width: float

    @staticmethod
    def around(geometry: shapely.Geometry) -> "Rectangle":
        hull = points_of(shapely.convex_hull(geometry))
        if len(hull) == 5 and (box := Rectangle._upright(hull.tolist())):
            return box
        along = units(hull[1:] - hull[:-1])
        axes = np.array([along, turned_left(along)])
        spread = axes @ hull.T
        low, high = spread.min(axis=2), spread.max(axis=2)
        sizes = high - low
        # Every side of a triangle gives the same area; the perimeter then picks its legs.
        best = int((sizes[0] * sizes[1] + 1e-3 * (sizes[0] + sizes[1]) ** 2).argmin())
        size = sizes[:, best].tolist()
        longer = int(size[1] > size[0])
        centre = (low[:, best] + high[:, best]) / 2 @ axes[:, best]
        return Rectangle(centre, positive(axes[longer, best]), size[longer], size[1 - longer])

    @staticmethod
    def _upright(ring: list[list[float]]) -> "Rectangle | None":
        """Most panels are oblongs along the axes of their chart, and need no search."""
        if any(u0 != u1 and v0 != v1 for (u0, v0), (u1, v1) in pairwise(ring)):
            return None
        (u0, v0), (u1, v1) = ring[0], ring[2]
        along, across = abs(u1 - u0), abs(v1 - v0)
        if along == across:
            return None
        axis = np.array([1.0, 0.0] if along > across else [0.0, 1.0])
        return Rectangle(np.array([(u0 + u1) / 2, (v0 + v1) / 2]), axis, max(along, across), min(along, across))

    @property
    def area(self) -> float:
        return self.length * self.width


@dataclass(frozen=True, slots=True)
class Moments:
    """Second moments are about the centroid; `about_u` is the integral of v squared."""

    area: float
    centroid: Floats
    about_u: float
    about_v: float
    product: float

    @staticmethod
    def of(area: shapely.Geometry) -> "Moments":
        centroid = centre_of(area)
        edges = outline_edges(shapely.orient_polygons(area)) - centroid
        (u0, v0), (u1, v1) = edges[:, 0].T, edges[:, 1].T
        twice = u0 * v1 - u1 * v0
        return Moments(
            float(twice.sum() / 2),
            centroid,
            float(twice @ (v0 * v0 + v0 * v1 + v1 * v1) / 12),
            float(twice @ (u0 * u0 + u0 * u1 + u1 * u1) / 12),
            float(twice @ (u0 * v1 + 2 * u0 * v0 + 2 * u1 * v1 + u1 * v0) / 24),
        )

    @property
    def least(self) -> float:
        return (self.about_u + self.about_v) / 2 - math.hypot((self.about_u - self.about_v) / 2, self.product)


def fitted_circle(points: Floats) -> tuple[Floats, float, float]:
    """Centre, radius and the largest distance of a point from the circle."""
    mean = points.mean(axis=0)
    local = points - mean
    terms = np.column_stack([2 * local, np.ones(len(local))])
    centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
    radii = lengths(local - centre)
    return mean + centre, float(radii.mean()), float(np.abs(radii - radii.mean()).max())


def passages(edges: Floats, origin: Floats, direction: Floats) -> list[Interval]:
    """The stretches of an endless line that lie within an outline, as distances from its origin."""
    (x, y), (dx, dy) = origin.tolist(), direction.tolist()
    if len(edges) > _FEW_EDGES:
        left = edges[..., 1] * dx - edges[..., 0] * dy > y * dx - x * dy
        edges = edges[left[:, 0] != left[:, 1]]
    found = []
    for (x0, y0), (x1, y1) in edges.tolist():
        start, end = (y0 * dx - x0 * dy) - (y * dx - x * dy), (y1 * dx - x1 * dy) - (y * dx - x * dy)
        if (start > 0) != (end > 0):
            share = start / (start - end)
            found.append((x0 + (x1 - x0) * share - x) * dx + (y0 + (y1 - y0) * share - y) * dy)
    found.sort()
    return list(zip(found[::2], found[1::2], strict=True))


def many_passages(outlines: list[Floats], which: Ints, origins: Floats, directions: Floats) -> list[list[Interval]]:
    """As `passages`, for many lines at once; line i passes through outline `which[i]`."""
    normals = turned_left(directions)
    line, edges = (
        np.concatenate(column) for column in zip(*_edges_met(outlines, which, origins, normals), strict=True)
    )
    relative = edges - origins[line, None]
    aside = np.einsum("nij,nj->ni", relative, normals[line])
    crossing = (aside[:, 0] > 0) != (aside[:, 1] > 0)
    line, aside = line[crossing], aside[crossing]
    along = np.einsum("nij,nj->ni", relative[crossing], directions[line])
    at = along[:, 0] + (along[:, 1] - along[:, 0]) * aside[:, 0] / (aside[:, 0] - aside[:, 1])
    order = np.lexsort([at, line])
    found: list[list[Interval]] = [[] for _ in range(len(which))]
    for index, start, end in zip(line[order][::2].tolist(), *at[order].reshape(-1, 2).T.tolist(), strict=True):
        found[index].append((start, end))
    return found


def _edges_met(outlines: list[Floats], which: Ints, origins: Floats, normals: Floats) -> Iterator[tuple[Ints, Floats]]:
    """Lines, each with an edge that it crosses or all but touches."""
    offsets, order = dots(origins, normals)[:, None], np.argsort(which, kind="stable")
    limits = np.searchsorted(which[order], np.arange(len(outlines) + 1)).tolist()
    for edges, (first, last) in zip(outlines, pairwise(limits), strict=True):
        step = _MOST_TESTS // (len(edges) + 1) + 1
        for lines in (order[at : min(at + step, last)] for at in range(first, last, step)):
            start, end = normals[lines] @ edges.transpose(1, 2, 0) - offsets[lines]
            line, edge = (start * end < 1e-7).nonzero()
            yield lines[line], edges[edge]


def merged(intervals: list[Interval], gap: float = 0.0) -> list[Interval]:
    result: list[Interval] = []
    for start, end in sorted(intervals):
        if result and start <= result[-1][1] + gap:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


def shared(first: list[Interval], second: list[Interval]) -> list[Interval]:
    return [(max(a, c), min(b, d)) for a, b in first for c, d in second if a < d and c < b]


def total(intervals: list[Interval]) -> float:
    return sum(end - start for start, end in intervals)
