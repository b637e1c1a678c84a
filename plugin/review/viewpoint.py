"""Chooses where to look at a finding from, and how to cut the hull open. Everything here is in the ship's axes."""

import math
from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats, cross, crosses, dots, norm, unit
from hullcheck.review.raster import clipped
from hullcheck.review.scene import Scene, Subject, Triangles

FIELD_OF_VIEW_DEG = 45.0
"""From top to bottom. BCF 2.1 allows 45 to 60."""
HALF_HEIGHT = math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))

_ASPECT = 4 / 3  # A wider window shows more.
_OWN_PLATING_M = 0.03  # A surface this near the point is what the finding lies on.
_LEAST_SCREEN_M2 = 0.004
_MOST_SCREENS = 500


def _direction(bearing_deg: float, elevation_deg: float) -> tuple[float, float, float]:
    bearing, elevation = math.radians(bearing_deg), math.radians(elevation_deg)
    return math.cos(bearing) * math.cos(elevation), math.sin(bearing) * math.cos(elevation), math.sin(elevation)


# Towards the camera. None runs along an axis, where plates would be seen edge on.
_ANGLES = [(bearing, rise) for rise in (25, 48, -30) for bearing in (-30, 30, -60, 60, -120, 120, -150, 150)]
_SPREAD = ((0, 0), (-14, 0), (14, 0), (0, -12), (0, 12))
_RAYS = np.array([[_direction(bearing + aside, rise + up) for aside, up in _SPREAD] for bearing, rise in _ANGLES])
_DIRECTIONS = _RAYS[:, 0]


@dataclass(frozen=True)
class View:
    subject: Subject
    eye: Floats
    frame: Floats
    """Rows: to the right, up, and the way that the camera looks."""
    box: Floats
    """All else is clipped."""
    triangles: Triangles
    """Those within the box that face the camera."""


def view_of(subject: Subject, own_parts: list[int], scene: Scene) -> View:
    size = subject.box[1] - subject.box[0]
    margin = min(max(0.6 * norm(size), 1.2), 2.4)
    box = subject.box + np.array([[-margin], [margin]])
    if subject.is_section:
        box[:, 0] = subject.point[0] - 2 * margin, subject.point[0] + 0.05
    near = scene.triangles_in(box)
    if subject.is_section:
        towards = np.array(_direction(-22, 16))
    else:
        towards, box = _clearest(subject, own_parts, near, box)
    right = unit(cross(np.array([0.0, 0.0, 1.0]), towards))
    frame = np.array([right, cross(towards, right), -towards])
    steel = box_around(np.vstack([near.corners.reshape(-1, 3), subject.box])).clip(*box)
    centre = (steel.mean(axis=0) + subject.box.mean(axis=0)) / 2
    distance = max(_fitting(subject.box - centre, frame, 0.85), _fitting(steel - centre, frame, 1.3))
    eye = centre + towards * distance
    facing = np.flatnonzero(dots(near.normals, eye - near.corners[:, 0]) > 0)
    corners, sources = clipped(near.corners[facing], box)
    kept = facing[sources]
    return View(subject, eye, frame, box, Triangles(corners, near.normals[kept], near.areas[kept], near.parts[kept]))


def _fitting(box: Floats, frame: Floats, share: float) -> float:
    """The distance from which a box takes this share of the picture, and lies wholly before the camera."""
    corners = np.array([[x, y, z] for x in box[:, 0] for y in box[:, 1] for z in box[:, 2]])
    across, up, depth = frame @ corners.T
    needed = np.maximum(np.abs(across) / _ASPECT, np.abs(up)) / (HALF_HEIGHT * share)
    return float((np.maximum(needed, 0.5) - depth).max())


def _clearest(subject: Subject, own_parts: list[int], near: Triangles, box: Floats) -> tuple[Floats, Floats]:
    """The best way towards a camera, and the box drawn in so that nothing stands in that way."""
    start = subject.point + subject.inwards
    heights = dots(near.normals, near.corners[:, 0] - start)
    # Each solid in the way turns one face to the finding.
    screens = np.flatnonzero((heights < -_OWN_PLATING_M) & (near.areas > _LEAST_SCREEN_M2))
    screens = screens[~np.isin(near.parts[screens], own_parts)]
    screens = screens[near.areas[screens].argsort()[-_MOST_SCREENS:]]
    corners, rays = near.corners[screens] - start, _RAYS.reshape(-1, 3)
    sides = crosses(corners, corners[:, [1, 2, 0]]).transpose(1, 0, 2) @ rays.T
    screen, ray = np.nonzero((sides < 0).all(axis=0))
    normals = near.normals[screens[screen]]
    hits = start + rays[ray] * (heights[screens[screen]] / dots(normals, rays[ray]))[:, None]
    inside = ((hits > box[0]) & (hits < box[1])).all(axis=1)
    hits, ray, axes = hits[inside], ray[inside], np.abs(normals[inside]).argmax(axis=1)

    # A hit beyond the subject can be cut away, which costs only some of the surroundings.
    reached = hits[np.arange(len(hits)), axes]
    ends, signs = (reached > start[axes]).astype(np.int64), np.sign(reached - start[axes])
    rooms = (reached - subject.box[ends, axes]) * signs
    is_removable = (np.abs(reached - start[axes]) > 0.2) & ((reached - subject.point[axes]) * signs > 0.1)
    by_cut = np.zeros((len(rays), 3))
    np.maximum.at(by_cut, (ray, axes), np.where(is_removable, np.where(rooms > 0.08, 0.4, 1.0), 2.0))
    costs = by_cut.sum(axis=1)
    best = int((_merits(subject, near) - costs.reshape(-1, len(_SPREAD)).mean(axis=1)).argmax())
    box, in_way = box.copy(), is_removable & (ray // len(_SPREAD) == best)
    for hit in sorted(np.flatnonzero(in_way).tolist(), key=lambda each: norm(hits[each] - start)):
        if ((hits[hit] > box[0]) & (hits[hit] < box[1])).all():
            # Far enough in to take the plate's stiffeners with it, but not into the subject.
            box[ends[hit], axes[hit]] = reached[hit] - signs[hit] * min(max(0.8 * rooms[hit], 0.04), 0.35)
    return _DIRECTIONS[best], box


def _merits(subject: Subject, near: Triangles) -> Floats:
    """Of each direction: it should show the subject's broad face, its own side of the plating, and be from above."""
    length, breadth, height = subject.box[1] - subject.box[0] + 0.05
    seen = np.abs(_DIRECTIONS) @ np.array([breadth * height, length * height, length * breadth])
    merits = seen / seen.max() + 0.25 * (_DIRECTIONS[:, 2] > 0)
    if subject.stands is not None:
        merits += 4 * np.minimum(_DIRECTIONS @ subject.stands - 0.4, 0)
    elif len(near.corners):  # The side with the framing says more than a bare face.
        merits += 0.35 * _DIRECTIONS[:, :2] @ unit(np.sign(near.corners[:, 0, :2] - subject.point[:2]).sum(axis=0))
    return np.asarray(merits)
