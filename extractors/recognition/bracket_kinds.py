"""Tells the brackets that have no slanting free edge between two walls: those on pillars, and in a double bottom."""

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, passages
from hullcheck.extractors.geometry.groups import BoxIndex, box_around
from hullcheck.extractors.geometry.vectors import Floats, plane_axes, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.pillars import Post

_HIGHEST_BRACKET_PLATE_M = 2.5
_RISE_OF_FLOOR_M = 0.5
_SHORTEST_CANTILEVER_M = 1.2
_LEAST_TIP_M = 0.2


def against_pillars(leaves: list[Leaf], posts: list[Post]) -> dict[Leaf, tuple[Post, Floats]]:
    """Small upright plates with an edge on a pillar, each with that pillar and the two ends of the edge."""
    small = [leaf for leaf in leaves if leaf.flat and leaf.length <= tol.LARGEST_BRACKET_M] if posts else []
    if not small:
        return {}
    boxes = np.array([box_around(post.ends, Rectangle.around(post.section).length) for post in posts])
    found = {}
    for own, other in BoxIndex(boxes).overlapping(np.array([leaf.bounds for leaf in small])).tolist():
        leaf, post = small[own], posts[other]
        axes = plane_axes(unit(post.ends[1] - post.ends[0]))
        local, (low, high) = leaf.corners @ axes.T, post.ends @ axes[2]
        touching = shapely.dwithin(post.section, shapely.points(local[:, :2]), 2 * tol.CONTACT_M)
        touching &= (local[:, 2] > low - tol.BRIDGE_M) & (local[:, 2] < high + tol.BRIDGE_M)
        if touching.sum() > 1 and np.ptp(heights := local[touching, 2]) > tol.BRIDGE_M:
            found[leaf] = post, leaf.corners[touching][[heights.argmin(), heights.argmax()]]
    return found


def _is_plating_or_frame(contact: Contact, width: float, height: float) -> bool:
    """In an open floor, a bracket plate is lapped on the frames or butted to them, and they go on beyond it."""
    if contact.kind == "angle":
        return contact.other.width > height / 2
    return contact.other.width < height / 2 and contact.other.length > width + 0.2


def is_bracket_plate(leaf: Leaf, holds: list[Contact], keel_z: float) -> bool:
    """It reaches from the bottom to the inner bottom, stands on a girder with one edge, and leaves the other free."""
    (_, left, low), (_, right, high) = leaf.bounds.tolist()
    height, width = high - low, right - left
    if abs(leaf.normal[0]) < tol.KNUCKLE or low > keel_z + _RISE_OF_FLOOR_M or height > _HIGHEST_BRACKET_PLATE_M:
        return False
    if not max(0.3 * height, 0.25) <= width <= 1.5 * height:
        return False
    level = {
        bool(contact.line.middle[2] > (low + high) / 2)
        for contact in holds
        if np.ptp(contact.points[:, 1]) > 0.5 * width and _is_plating_or_frame(contact, width, height)
    }
    if len(level) < 2:
        return False
    sideways = unit(np.subtract(*leaf.chart.to_uv(leaf.centroid + np.array([[0, 0.01, 0], [0, 0, 0]]))))
    held = set()
    for share in (0.3, 0.5, 0.7):
        start = leaf.chart.to_uv(np.array([[*leaf.centroid[:2], low + share * height]]))[0]
        stretches = passages(leaf.wall.edges, start, sideways)
        for side, way in enumerate((stretches[0][0], stretches[-1][1]) if stretches else ()):
            if any(contact.on_leaf.distance_to(start + sideways * way) < tol.BRIDGE_M for contact in holds):
                held.add(side)
    return len(held) == 1


def is_cantilever(leaf: Leaf, holds: list[Contact]) -> bool:
    """It tapers as a bracket does, but reaches athwartships under a deck to a girder that is welded to its tip."""
    (_, left, low), (_, right, high) = leaf.bounds.tolist()
    length = right - left
    if abs(leaf.normal[0]) < tol.KNUCKLE or length < max(_SHORTEST_CANTILEVER_M, 1.25 * (high - low)):
        return False
    angled = [contact for contact in holds if contact.kind == "angle"]
    under_deck = sum(
        np.ptp(contact.points[:, 1])
        for contact in angled
        if abs(contact.other.normal[2]) > tol.KNUCKLE and contact.line.middle[2] > leaf.centroid[2]
    )
    welded_ends = {
        bool(contact.line.middle[1] > leaf.centroid[1])
        for contact in holds
        if np.ptp(contact.points[:, 2]) >= _LEAST_TIP_M
        and abs(contact.line.middle[1] - (left + right) / 2) > 0.45 * length
    }
    return bool(under_deck > 0.7 * length) and len(welded_ends) == 2
