"""Carries a beam on to the plating that its end is joined to by way of another beam.

A deck beam that stops at the inner edge of a frame is supported at the shell, and bounds its panels that far.
"""

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import lengths
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Beam
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts

_IN_PLANE = 0.8  # The least cosine between the two webs.


def carry_ends_on(beams: list[Beam], walls: list[Polyline], web_of: dict[Leaf, Leaf], contacts: Contacts) -> None:
    """`web_of` gives the web of every leaf that belongs to a beam or a bracket."""
    if not beams or not walls:
        return
    lines = np.array([shapely.LineString(wall.extended(tol.OVERHANG_M)) for wall in walls])
    tree = shapely.STRtree(lines)
    own = {piece.web.leaf for beam in beams for piece in beam.pieces}
    tips = shapely.points(np.array([beam.line.points[[0, -1]] for beam in beams]).reshape(-1, 2))
    near = tree.query(tips, "dwithin", distance=tol.END_GAP_M - tol.OVERHANG_M).T.tolist()
    held = {tip for tip, wall in near if abs(beams[tip // 2].line.direction @ walls[wall].direction) < tol.KNUCKLE}
    for index in (index for index in range(len(tips)) if index not in held):
        beam, at_end = beams[index // 2], bool(index % 2)
        if reach := _reach(beam, at_end, own, web_of, contacts):
            distance, outwards = (beam.line.length, 1) if at_end else (0.0, -1)
            tip = beam.line.at(distance)
            ray = shapely.LineString([tip, beam.line.at(distance + outwards * reach)])
            across = [
                i
                for i in tree.query(ray, "intersects")
                if abs(walls[i].direction @ beam.line.tangent(distance)) < tol.KNUCKLE
            ]
            hits = points_of(shapely.intersection(lines[across], ray))
            if len(hits):
                _lengthen(beam, at_end, float(lengths(hits - tip).min()))


def _reach(beam: Beam, at_end: bool, own: set[Leaf], web_of: dict[Leaf, Leaf], contacts: Contacts) -> float:
    """How far the member that this end is joined to may carry it; 0 if there is none."""
    web = beam.pieces[-1 if at_end else 0].web
    tip, (_, up, _) = beam.frame(beam.line.length if at_end else 0.0)
    normal, reach = web.leaf.normal_at(tip), 0.0
    for contact in (contact for leaf in (*web.leaves, *web.flanges) for contact in contacts[leaf]):
        other = web_of.get(contact.other)
        if other is None or other in own or contact.line.distance_to(tip) > 1.5 * web.depth + tol.END_GAP_M:
            continue
        if contact.kind == "bridge" and (other.centroid - tip) @ up < 0:
            continue  # It stands on the other face of the plating, as a bulwark stay does.
        if abs(other.normal_at(contact.points[0]) @ normal) > _IN_PLANE:
            reach = max(reach, 1.6 * other.width + tol.END_GAP_M)
    return reach


def _lengthen(beam: Beam, at_end: bool, by: float) -> None:
    start, end = (0.0, beam.line.length + by) if at_end else (-by, beam.line.length)
    beam.line = Polyline(beam.line.between(start, end))
    for piece in beam.pieces:
        piece.start, piece.end = piece.start - start, piece.end - start
    beam.met = {distance - start for distance in beam.met}
