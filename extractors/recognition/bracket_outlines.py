"""Tells a bracket by its outline and by the edges that hold it."""

import math
from typing import Literal

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import grown, points_of, widest_circle
from hullcheck.extractors.geometry.vectors import unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.bracket_kinds import is_bracket_plate, is_cantilever
from hullcheck.extractors.recognition.contacts import Contact, angled

_OBLIQUE = math.cos(math.radians(82)), math.cos(math.radians(8))
_LEVEL = math.sin(math.radians(3))
_FULLEST_BRACKET = 0.78  # Of the rectangle around it.
_FULLEST_KNEE = 0.92  # Its laps fill more of that rectangle.
_FULLEST_RIB = 0.9  # Of its convex hull.
_DEEPEST_RIB = 1.3  # Of its mean depth.

BracketKind = Literal["bracket", "bracket_plate"]


def bracket_kind(
    leaf: Leaf, touching: list[Contact], flanges: list[Leaf], keel_z: float, on_pillar: bool
) -> BracketKind | None:
    box, declared = leaf.rectangle, leaf.body.part.declared.kind
    if declared == "stiffener" or (declared == "bracket" and leaf is not leaf.body.leaves[0]):
        return None
    if box.length > min(tol.LARGEST_BRACKET_M, 4 * box.width):
        return "bracket" if declared == "bracket" else None
    holds = [
        contact for contact in touching if contact.ends and contact.kind != "overlap" and contact.other not in flanges
    ]
    if is_bracket_plate(leaf, holds, keel_z):
        return "bracket_plate"
    if declared == "bracket":
        return "bracket"
    if leaf.filled.area > (_FULLEST_KNEE if is_knee(touching) else _FULLEST_BRACKET) * box.area:
        return None
    if flanges and is_cantilever(leaf, holds):
        return None
    if on_pillar:
        return "bracket" if angled(holds) else None
    if all(contact.kind in ("butt", "bridge") and contact.other.width > tol.DEEPEST_PROFILE_M for contact in holds):
        return None
    is_rib = not is_knee(touching) and _is_curved_strip(leaf)
    return "bracket" if not is_rib and _has_slanting_edge(leaf, holds) else None


def is_knee(touching: list[Contact]) -> bool:
    """The leaf with these contacts is lapped on two members that meet at an angle."""
    hosts = [contact.other for contact in touching if contact.kind == "lap"]
    axes = [unit(np.subtract(*host.chart.to_xyz(np.outer([0, 1], host.rectangle.axis)))) for host in hosts]
    return any(abs(axes[0] @ axis) < tol.LENGTHWISE for axis in axes[1:])


def _is_curved_strip(leaf: Leaf) -> bool:
    """A rib keeps its depth along its curve. A bracket, however hollow its edge, is far deeper in its corner."""
    area, half = leaf.filled.area, leaf.filled.length / 2
    depth = (half - math.sqrt(max(half**2 - 4 * area, 0))) / 2
    is_bent = area < _FULLEST_RIB * leaf.filled.convex_hull.area
    return bool(is_bent and area > 4 * depth**2 and widest_circle(leaf.filled) < _DEEPEST_RIB * depth)


def _has_slanting_edge(leaf: Leaf, holds: list[Contact]) -> bool:
    held = [
        grown(shapely.LineString(contact.on_leaf.points), contact.other.thickness + 2 * tol.CONTACT_M)
        for contact in holds
    ]
    free = shapely.get_parts(shapely.line_merge(leaf.filled.boundary.difference(shapely.union_all(held))))
    edge = max(free, key=lambda line: line.length, default=None)
    if edge is None or edge.length < 0.25 * leaf.filled.length:
        return False
    ends = points_of(edge)[[0, -1]]
    if abs(leaf.normal[2]) < 0.1 and abs(unit(np.subtract(*leaf.chart.to_xyz(ends)))[2]) < _LEVEL:
        return False  # The floor of a vee bottom.
    arm = max(holds, key=lambda contact: (contact.kind == "angle", contact.line.length))
    steps = np.diff(arm.on_leaf.points, axis=0)
    arm_direction = unit(steps[np.argmax((steps**2).sum(axis=1))]) if arm.kind == "lap" else arm.on_leaf.direction
    return bool(_OBLIQUE[0] < abs(unit(ends[1] - ends[0]) @ arm_direction) < _OBLIQUE[1])
