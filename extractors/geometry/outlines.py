"""Names and measures the outline of an opening. Its vertices lie on the true curve, so radii are fitted to them."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Moments, Rectangle, fitted_circle, points_of
from hullcheck.extractors.geometry.vectors import Floats, dots, lengths, turned_left, unit, units
from hullcheck.structure.members import CornerShape, OpeningShape

_ON_LINE_M = 2e-5
_SHARP_RAD = math.radians(46)
_ON_SIDE_M = 0.001


@dataclass(frozen=True, slots=True)
class Outline:
    shape: OpeningShape
    length: float
    width: float
    axis: Floats
    corner_shape: CornerShape
    corner_radius: float
    corner_reach: tuple[float, float]
    """Of the smallest rounding: along the axis, and across it."""


def measure_outline(polygon: shapely.Polygon) -> Outline:
    points = points_of(shapely.simplify(shapely.Polygon(polygon.exterior), _ON_LINE_M))[:-1]
    points = points - points.mean(axis=0)
    sides = np.roll(points, -1, axis=0) - points
    turns = np.arccos(np.clip(dots(units(sides), np.roll(units(sides), 1, axis=0)), -1, 1))
    smooth = turns.max() < _SHARP_RAD
    return (
        (smooth and (_round(points) or _short_oval(points) or _elliptical(points)))
        or _rectangular(points)
        or _irregular(points, turns)
    )


def rim_corner(notch: shapely.Polygon, plate: shapely.Geometry) -> tuple[CornerShape, float]:
    """The tightest corner that a notch cuts into a plate, leaving out those at its mouth. A straight cut has none."""
    points = points_of(shapely.simplify(shapely.Polygon(notch.exterior), _ON_LINE_M))[:-1]
    middles = shapely.points((points + np.roll(points, -1, axis=0)) / 2)
    on_plate = shapely.dwithin(plate, middles, _ON_SIDE_M / 4)
    radii = _radii(np.vstack([points[-1], points, points[0]]))[on_plate & np.roll(on_plate, 1)]
    if not len(radii):
        return "other", 0.0
    return ("circular", float(radii.min())) if radii.min() else ("sharp", 0.0)


def _slack(size: float) -> float:
    return max(0.0005, 0.004 * size)


def _round(points: Floats) -> Outline | None:
    _, radius, error = fitted_circle(points)
    # The corners of a rounded square lie on a circle too, but not evenly.
    longest = lengths(np.roll(points, -1, axis=0) - points).max()
    if error > _slack(radius) or longest > 2 * radius * math.sin(_SHARP_RAD / 2):
        return None
    return Outline("round", 2 * radius, 2 * radius, np.array([1.0, 0.0]), "circular", radius, (radius, radius))


def _short_oval(points: Floats) -> Outline | None:
    """Its straight sides are shorter than the facets of its ends, so its axis must come from its moments."""
    moments = Moments.of(shapely.Polygon(points))
    axis = np.linalg.eigh([[moments.about_v, moments.product], [moments.product, moments.about_u]])[1][:, 1]
    local = (points - moments.centroid) @ np.column_stack([axis, turned_left(axis)])
    width = float(np.ptp(local[:, 1]))
    exact = all(fitted_circle(local[local[:, 0] * sign > _ON_SIDE_M])[2] < 5 * _ON_LINE_M for sign in (1, -1))
    return _oval(local, axis, width) if exact else None


def _elliptical(points: Floats) -> Outline | None:
    u, v = points.T
    a, b, c, d, e = np.linalg.lstsq(np.column_stack([u * u, u * v, v * v, u, v]), np.ones(len(u)), rcond=None)[0]
    form = np.array([[a, b / 2], [b / 2, c]])
    values, axes = np.linalg.eigh(form)
    if values[0] <= 0:
        return None
    centre = np.linalg.solve(form, [-d / 2, -e / 2])
    major, minor = np.sqrt((1 + centre @ form @ centre) / values).tolist()
    on_unit_circle = (points - centre) @ axes / [major, minor]
    longest = lengths(np.roll(on_unit_circle, -1, axis=0) - on_unit_circle).max()
    if np.abs(lengths(on_unit_circle) - 1).max() * minor > _slack(minor) or longest > 2 * math.sin(_SHARP_RAD / 2):
        return None
    return Outline("elliptical", 2 * major, 2 * minor, axes[:, 0], "elliptical", minor**2 / major, (major, minor))


def _rectangular(points: Floats) -> Outline | None:
    sides = np.roll(points, -1, axis=0) - points
    axis = unit(sides[np.argmax(lengths(sides))])
    local = np.column_stack([points @ axis, points @ turned_left(axis)])
    size = np.ptp(local, axis=0)
    local -= local.min(axis=0) + size / 2
    if shapely.Polygon(local).area < 0.75 * size.prod():
        return None
    if oval := _oval(local, axis, float(size[1])):
        return oval
    corners = [_corner(size / 2 - local * signs, size) for signs in ([1, 1], [1, -1], [-1, 1], [-1, -1])]
    shape, radius, _ = min(corners, key=lambda corner: corner[1])
    if shapely.Polygon(local).convex_hull.area > 1.02 * shapely.Polygon(local).area:
        return None
    along, across = (min(corner[2][index] for corner in corners) for index in (0, 1))
    if size[1] > size[0]:
        return Outline("rectangular", float(size[1]), float(size[0]), turned_left(axis), shape, radius, (across, along))
    return Outline("rectangular", float(size[0]), float(size[1]), axis, shape, radius, (along, across))


def _oval(local: Floats, axis: Floats, width: float) -> Outline | None:
    ends = [local[local[:, 0] * sign > 0] for sign in (1, -1)]
    if min(map(len, ends)) < 4:
        return None
    circles = [fitted_circle(end) for end in ends]
    if any(error > _slack(width / 2) or abs(radius - width / 2) > _slack(width) for _, radius, error in circles):
        return None
    length = float(circles[0][0][0] - circles[1][0][0]) + width
    return Outline("oval", length, width, axis, "circular", width / 2, (width / 2, width / 2))


def _corner(inset: Floats, size: Floats) -> tuple[CornerShape, float, tuple[float, float]]:
    """`inset` is each vertex's distance from the two sides that meet in the corner."""
    on_side = inset < _ON_SIDE_M
    if on_side.all(axis=1).any():
        return "sharp", 0.0, (0.0, 0.0)
    along, across = float(inset[on_side[:, 1], 0].min()), float(inset[on_side[:, 0], 1].min())
    arc = inset[(inset[:, 0] < along) & (inset[:, 1] < across)]
    if not len(arc):
        return "other", 0.0, (0.0, 0.0)  # A chamfer: two sharp corners.
    radii = arc.sum(axis=1) + np.sqrt(2 * np.maximum(arc.prod(axis=1), 0))
    radius = float(radii[np.argmin(np.abs(arc[:, 0] - arc[:, 1]))])
    if np.abs(lengths(radius - arc) - radius).max() <= _slack(radius) and max(along, across) <= radius + _slack(radius):
        return "circular", min(radius, float(size.min()) / 2), (radius, radius)
    # A fine mesh has vertices within the tolerance of a side before the curve ends; the next vertex is the true end.
    for reach in (_true_reach(inset), (along, across)):
        if np.abs(lengths(1 - arc / reach) - 1).max() * min(reach) <= _slack(min(reach)):
            return "elliptical", min(reach) ** 2 / max(reach), reach
    curve = inset[(inset[:, 0] <= along) & (inset[:, 1] <= across)]
    return "other", float(_radii(curve[np.argsort(curve[:, 0] - curve[:, 1])]).min(initial=radius)), (along, across)


def _true_reach(inset: Floats) -> tuple[float, float]:
    exact = inset < _ON_LINE_M
    return float(inset[exact[:, 1], 0].min()), float(inset[exact[:, 0], 1].min())


def _radii(points: Floats) -> Floats:
    """At each inner point of a line, the radius that its shorter side and its turn imply."""
    sides = np.diff(points, axis=0)
    turns = np.arccos(np.clip(dots(units(sides[1:]), units(sides[:-1])), -1, 1))
    radii = np.minimum(lengths(sides[1:]), lengths(sides[:-1])) / np.maximum(2 * np.sin(turns / 2), 1e-9)
    return np.where(turns < _SHARP_RAD, radii, 0.0)


def _irregular(points: Floats, turns: Floats) -> Outline:
    box = Rectangle.around(shapely.Polygon(points))
    sides = lengths(np.roll(points, -1, axis=0) - points)
    # Where a seam cuts an arc, it leaves a short side that says nothing of the radius.
    regular = np.minimum(sides, np.roll(sides, 1)) > 0.3 * np.median(sides)
    radii = _radii(np.vstack([points[-1], points, points[0]]))[regular | (turns >= _SHARP_RAD)]
    radius = float(radii.min(initial=box.width / 2))
    return Outline(
        "irregular", box.length, box.width, box.axis, "other" if radius else "sharp", radius, (radius, radius)
    )
