"""Measures how the openings in a web weaken it, and which of them let a stiffener through."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import (
    grown,
    many_passages,
    outline_edges,
    points_of,
    shared,
    total,
    with_gaps_closed,
)
from hullcheck.extractors.geometry.charts import PlaneChart, recharted
from hullcheck.extractors.geometry.groups import BoxIndex, box_around
from hullcheck.extractors.geometry.vectors import Floats, cross, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.naming import millimetres
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.members import WebCut

_FURTHEST_SLOT_M = 2.0
_WIDEST_BUTT_M = 0.003
_INSIDE_EDGE_M = 0.001


def mark_slots(cutouts: list[Cutout], webs: list[Web]) -> None:
    small = [cutout for cutout in cutouts if not cutout.is_large]
    if not small or not webs:
        return
    index = BoxIndex(np.array([web.leaf.bounds for web in webs]))
    margin = np.array([[-1.0], [1.0]]) * 0.02
    boxes = [box_around(np.concatenate([each.bounds for each in (web.leaf, *web.flanges)]), 0.05) for web in webs]
    for own, other in index.overlapping(np.array([cutout.bounds + margin for cutout in small])).tolist():
        cutout, web = small[own], webs[other]
        if web.leaf in cutout.plating.leaves or web.leaf.width > cutout.area.length:
            continue
        chart = cutout.plating.chart
        (origin,), (normal,) = chart.surface(cutout.centre[None])
        heights = (web.leaf.corners - origin) @ normal
        if heights.min() > -tol.END_GAP_M or heights.max() < tol.END_GAP_M:
            continue
        points = np.concatenate([body.mesh.cut(origin, normal) for body in web.bodies]).reshape(-1, 3)
        # A fused panel is cut through its plating and its other stiffeners too.
        low, high = boxes[other]
        crossing = chart.to_uv(points[((points >= low) & (points <= high)).all(axis=1)])
        inside = crossing[shapely.dwithin(cutout.area, shapely.points(crossing), 0.02)]
        if len(inside) > len(crossing) / 2:
            up = unit(
                np.subtract(*chart.to_uv(np.array([origin + cross(normal, web.leaf.normal_at(origin)) * 0.01, origin])))
            )
            cutout.stiffener_height = max(cutout.stiffener_height or 0.0, float(np.ptp(inside @ up)))


def web_cuts(
    plating: Plating, cutouts: list[Cutout], across: list[Floats], collars: list[Leaf], brackets: list[Leaf]
) -> Iterator[WebCut]:
    """`across` gives, for each cutout, the direction of the web's depth in the chart."""
    whole = shapely.union_all([_up_to_stringers(plating), *(grown(cutout.area, 1e-4) for cutout in cutouts)])
    cut = shapely.union_all([cutout.area for cutout in cutouts])
    if collars:
        cut = cut.difference(shapely.union_all([recharted(leaf.region, leaf.chart, plating.chart) for leaf in collars]))
    whole_edges, cut_edges = outline_edges(whole), outline_edges(cut)
    centres = np.array([cutout.centre for cutout in cutouts])
    slots = [cutout for cutout in cutouts if cutout.stiffener_height]
    slot_boxes = shapely.bounds([slot.area for slot in slots]).reshape(-1, 4)
    slot_heights = np.array([slot.stiffener_height for slot in slots])
    rims = [points_of(cutout.area) for cutout in cutouts]
    all_rims, starts = np.concatenate(rims), np.cumsum([0, *map(len, rims[:-1])])
    reaches, probes = [], []
    for index, (cutout, up) in enumerate(zip(cutouts, across, strict=True)):
        along, rim = turned_left(up), rims[index] - cutout.centre
        low, high = float((rim @ along).min()), float((rim @ along).max())
        # The worst section often runs just inside another cutout's edge. One along the edge is left to rounding.
        spread = (all_rims - cutout.centre) @ along
        firsts, lasts = np.minimum.reduceat(spread, starts), np.maximum.reduceat(spread, starts)
        edges = np.concatenate([firsts, lasts])
        own = low + (high - low) * np.array([0.02, 0.25, 0.75, 0.98])
        inside = np.delete(np.array([firsts + _INSIDE_EDGE_M, lasts - _INSIDE_EDGE_M]), index, axis=1).ravel()
        beside = np.concatenate([(centres - cutout.centre) @ along, inside])
        offsets = {
            *own[np.abs(own[:, None] - edges).min(axis=1) > _INSIDE_EDGE_M / 2].tolist(),
            *beside[(beside > low) & (beside < high)].round(4).tolist(),
        }
        probes += [(index, cutout.centre + along * offset, up) for offset in offsets]
        reaches.append((along, rim, low, high))
    owners, origins, directions = (np.array(column) for column in zip(*probes, strict=True))
    webs, cuts = (
        many_passages([edges], np.zeros_like(owners), origins, directions) for edges in (whole_edges, cut_edges)
    )
    worsts = [(0.0, 1.0)] * len(cutouts)
    for index, stretches, gaps_here in zip(owners.tolist(), webs, cuts, strict=True):
        web = min(stretches, key=lambda ends: max(ends[0], -ends[1]), default=None)
        if web and web[1] - web[0] > tol.SLIVER_M:
            here = total(shared(gaps_here, [web])), web[1] - web[0]
            worsts[index] = max(worsts[index], here, key=lambda pair: (round(pair[0] / pair[1], 4), -pair[1]))
    for cutout, up, (along, rim, low, high), worst in zip(cutouts, across, reaches, worsts, strict=True):
        gap = _nearest_slot(cutout, slots, slot_boxes, slot_heights)
        toes = [_toe_distance(cutout, bracket, along, low, high) for bracket in brackets]
        yield WebCut(
            web_depth_mm=round(worst[1] * 1000),
            height_mm=round(float(np.ptp(rim @ up)) * 1000, 1),
            along_mm=round((high - low) * 1000, 1),
            total_height_mm=round(worst[0] * 1000),
            slot_distance_mm=round(gap[0] * 1000, 1) if gap else None,
            slot_stiffener_height_mm=round(gap[1] * 1000) if gap else None,
            bracket_toe_distance_mm=millimetres(min(toes)) if toes else None,
        )


def _up_to_stringers(plating: Plating) -> shapely.Geometry:
    """Webs that stand on each other are one plating, but each ends at the stringer or the deck that parts them."""
    if len(plating.leaves) == 1 or np.ptp(plating.bounds[:, 2]) <= tol.DEEPEST_DOUBLE_BOTTOM_M:
        return plating.filled
    return with_gaps_closed(list(plating.tree.geometries), _WIDEST_BUTT_M)


def _nearest_slot(cutout: Cutout, slots: list[Cutout], boxes: Floats, heights: Floats) -> tuple[float, float] | None:
    """The gap to the slot that is nearest for the height of its stiffener, and that height."""
    own = shapely.bounds(cutout.area)
    apart = np.hypot(*np.maximum(np.maximum(boxes[:, :2] - own[2:], own[:2] - boxes[:, 2:]), 0).T)
    near = (apart <= _FURTHEST_SLOT_M).nonzero()[0]
    nearest, least = None, math.inf
    for at_least, place in sorted(zip((apart / heights)[near].tolist(), near.tolist(), strict=True)):
        if at_least >= least:
            break
        if slots[place] is not cutout:
            gap, height = float(cutout.area.distance(slots[place].area)), float(heights[place])
            if gap <= _FURTHEST_SLOT_M and gap / height < least:
                nearest, least = (gap, height), gap / height
    return nearest


def _toe_distance(cutout: Cutout, bracket: Leaf, along: Floats, low: float, high: float) -> float:
    chart = cutout.plating.chart
    reach = (chart.to_uv(bracket.corners) - cutout.centre) @ along
    web = (points_of(cutout.plating.filled) - cutout.centre) @ along
    # The toe is the end of the bracket that points towards the middle of the web.
    toe = reach.max() if reach.mean() < (web.min() + web.max()) / 2 else reach.min()
    return float(max(low - toe, toe - high, 0.0))


def depth_direction(cutout: Cutout, web: Web | None) -> Floats:
    """Away from the plating for the web of a beam; upwards for a floor; across a narrow web plate."""
    chart, centre = cutout.plating.chart, cutout.plating.chart.to_xyz(cutout.centre[None])[0]
    if web:
        foot = min(web.feet, key=lambda contact: contact.line.distance_to(centre))
        tangent = foot.line.tangent(float(foot.line.locate(centre[None])[0][0]))
        start, ahead = chart.to_uv(np.array([centre, centre + tangent * 0.01]))
        return turned_left(unit(ahead - start))
    host = cutout.hosts[0]
    # A stringer lies level, and the webs of a double side stand on each other, higher than any floor.
    is_floor = abs(host.normal[2]) < 0.7 and np.ptp(cutout.plating.bounds[:, 2]) <= tol.DEEPEST_DOUBLE_BOTTOM_M
    if isinstance(chart, PlaneChart) and is_floor:
        return unit(chart.axes[:2, 2])
    start, ahead = chart.to_uv(host.chart.to_xyz(host.rectangle.centre + np.outer([0, 0.01], host.rectangle.axis)))
    return turned_left(unit(ahead - start))
