"""Measures brackets: their arms, their free edge and its flange."""

import math
from dataclasses import replace

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import holes_in, points_of, polygons
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import Flags, Floats, dots, lengths, positive, unit, units
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.bracket_seats import Weld, welds_round
from hullcheck.extractors.recognition.member_index import MemberIndex
from hullcheck.extractors.recognition.naming import millimetres, point, two_points
from hullcheck.extractors.recognition.tapers import flange_taper
from hullcheck.structure.connections import IN_PLANE, Arm, Bracket, Duty, EdgeFlange

_ON_FACE_M = 0.004
_SMOOTH_RAD = math.radians(25)
_BACKING_M = 0.1
"""A member further than this out of a bracket's plane does not back it."""


def measured(row: Bracket, leaf: Leaf, index: MemberIndex, pillar: str | None) -> Bracket:
    welds, has_corner = welds_round(leaf, index, pillar)
    row = replace(row, normal=point(positive(leaf.normal)), bounds_m=two_points(leaf.bounds))
    if not welds:
        return row
    ring = points_of(max(polygons(leaf.filled), key=lambda polygon: polygon.area).exterior)
    main = welds[:2] if has_corner else []
    corner = welds[0].points[0]
    if main:
        corner = np.linalg.solve(np.array([weld.up for weld in main]), np.array([weld.face for weld in main]))
    for weld in welds:
        spread = (weld.points - corner) @ weld.along
        weld.along = weld.along if spread.max() > -spread.min() else -weld.along
    edge = _free_edge(ring, welds, main)
    row = replace(
        row,
        duty=_duty(leaf, welds, index),
        arms=tuple(_arm(leaf, ring, weld, main, corner, edge, index) for weld in welds),
    )
    if row.duty == "stay":
        row = replace(row, hole_widths_mm=tuple(_widths_at(hole, leaf) for hole in holes_in(leaf.region)))
    if edge is None:
        return row
    return _with_edge_bars(
        replace(
            row,
            free_edge_m=two_points(leaf.chart.to_xyz(edge.points[[0, -1]])),
            free_edge_mm=_mm(edge.length),
            radius_mm=_radius_mm(edge),
            throat_mm=_mm(edge.distance_to(corner)) if main else 0.0,
        ),
        leaf,
        edge,
        index,
    )


def _mm(metres: float) -> float:
    return round(float(metres) * 1000, 1) + 0.0


def _widths_at(hole: shapely.Polygon, leaf: Leaf) -> tuple[float, float]:
    middle = leaf.chart.to_xyz(points_of(hole.centroid))[0]
    level = 10 * unit(np.cross(leaf.normal, (0.0, 0.0, 1.0)))
    cut = shapely.LineString(leaf.chart.to_uv(np.array([middle - level, middle + level])))
    return _mm(cut.intersection(hole).length), _mm(cut.intersection(leaf.region.union(hole)).length)


def _at_toe(ring: Floats, weld: Weld) -> Flags:
    """The corners of the outline that stand square above the toe."""
    short = (weld.points @ weld.along).max() - ring @ weld.along
    return np.asarray(np.abs(short) <= 2 * tol.CONTACT_M + 0.1 * np.abs(ring @ weld.up - weld.face))


def _free_edge(ring: Floats, welds: list[Weld], main: list[Weld]) -> Polyline | None:
    middles = (ring[:-1] + ring[1:]) / 2
    free = np.ones(len(middles), dtype=bool)
    for weld in welds:
        along, spread = middles @ weld.along, weld.points @ weld.along
        beside = (along <= spread.max() + _ON_FACE_M) & ((along >= spread.min() - _ON_FACE_M) | (weld in main))
        free &= ~(beside & (middles @ weld.up <= max(weld.face, (weld.points @ weld.up).max()) + _ON_FACE_M))
    sloping = free.copy()
    for weld in main:
        at_toe = _at_toe(ring, weld)
        sloping &= ~(at_toe[:-1] & at_toe[1:])
    edge, whole = _longest_run(ring, sloping), _longest_run(ring, free)
    # A square bracket is all nose.
    return edge if edge and whole and edge.length > whole.length / 3 else whole


def _longest_run(ring: Floats, chosen: Flags) -> Polyline | None:
    if chosen.all() or not chosen.any():
        return None
    order = np.roll(np.arange(len(chosen)), -int(np.argmin(chosen)))
    runs = np.split(order, np.flatnonzero(np.diff(chosen[order])) + 1)
    lines = [Polyline(ring[np.append(run, run[-1] + 1)]) for run in runs if chosen[run[0]]]
    return max(lines, key=lambda line: line.length)


def _radius_mm(edge: Polyline) -> float | None:
    steps = np.diff(edge.points, axis=0)
    turns = np.arccos(np.clip(dots(units(steps[:-1]), units(steps[1:])), -1, 1))
    if len(turns) < 2 or turns.max() > _SMOOTH_RAD or turns.sum() < _SMOOTH_RAD / 5:
        return None
    chords = lengths(edge.points[2:] - edge.points[:-2])
    return _mm((chords / (2 * np.sin(np.maximum(turns, 1e-9)))).min())


def _arm(
    leaf: Leaf, ring: Floats, weld: Weld, main: list[Weld], corner: Floats, edge: Polyline | None, index: MemberIndex
) -> Arm:
    spread, outline = weld.points @ weld.along, ring @ weld.along
    low, high = max(spread.min(), outline.min()), min(spread.max(), outline.max())
    ends = leaf.chart.to_xyz(np.outer([low, high], weld.along) + weld.face * weld.up)
    length = reach = high - low
    if weld in main:
        other = main[weld is main[0]]
        length = high - corner @ weld.along
        reach = length + other.depth / weld.sine_to(other)
    heights = ring @ weld.up - weld.face
    angle = 0.0
    if edge:
        nearer = int(np.argmin(edge.points[[0, -1]] @ weld.up))
        angle = math.degrees(math.acos(min(abs(float(edge.tangent(nearer * edge.length) @ weld.along)), 1.0)))
    backed_by, offset = None, None
    if weld.seat in IN_PLANE and weld.host:
        web = index.web_of[weld.host].leaf if weld.host in index.web_of else weld.host
        offset = _mm(abs(web.chart.locate(ends.mean(axis=0)[None])[1][0]))
    elif weld.seat in ("plate", "web") and weld.host:
        backed_by, offset = _backing(leaf, weld, weld.host, ends, index)
    return Arm(
        member=weld.member,
        seat=weld.seat,
        ends_m=two_points(ends),
        length_mm=_mm(length),
        reach_mm=_mm(reach),
        nose_mm=_mm(heights[_at_toe(ring, weld)].max(initial=0.0)),
        toe_angle_deg=round(angle, 1),
        lap_mm=_mm(weld.face - (weld.points @ weld.up).min()) if weld.seat == "lap" else 0.0,
        backed_by=backed_by,
        offset_mm=offset,
    )


def _backing(leaf: Leaf, weld: Weld, host: Leaf, ends: Floats, index: MemberIndex) -> tuple[str | None, float | None]:
    middle = ends.mean(axis=0)
    down = unit(np.subtract(*leaf.chart.to_xyz(np.array([weld.points[0], weld.points[0] + weld.up * 0.01]))))
    behind = middle + down * (host.thickness + tol.SLIVER_M)
    found = []
    for other in index.near(behind[None], _BACKING_M)[0]:
        if other is not leaf and other.flat and abs(other.normal @ leaf.normal) > tol.KNUCKLE:
            shared = {contact.other for contact in index.layout.contacts[other] if contact.kind == "angle"}
            stands_behind = host in shared and ((other.corners - middle) @ down).max() > host.thickness + tol.SLIVER_M
            if stands_behind and not index.is_flange(other) and (member := index.id_at(other, behind)):
                found.append((_mm(abs((other.centroid - middle) @ other.normal)), member))
    return min(found)[::-1] if found else (None, None)


def _duty(leaf: Leaf, welds: list[Weld], index: MemberIndex) -> Duty:
    roles = index.layout.roles
    plates = {roles.get(weld.host) for weld in welds if weld.host and weld.seat == "plate"}
    stiffened = {roles.get(weld.run.stretch.plates[0]) for weld in welds if weld.run and weld.seat in IN_PLANE}
    if any(weld.seat == "pillar" for weld in welds):
        return "pillar"
    if leaf in index.layout.leaves.bracket_plates:
        return "bracket_plate"
    on_deck = any(
        weld.host and roles.get(weld.host) == "deck" and leaf.chart.to_xyz(weld.points)[:, 2].max() < leaf.centroid[2]
        for weld in welds
    )
    if on_deck and (plates | stiffened) & {"coaming", "bulwark"}:
        return "stay"
    if any(weld.seat == "web" for weld in welds[:2]):
        return "tripping"  # Until a member turns out to stop at it.
    return "end" if stiffened else "other"


def _with_edge_bars(row: Bracket, leaf: Leaf, edge: Polyline, index: MemberIndex) -> Bracket:
    """With the flange along its free edge, and any stiffener further in."""
    bars = index.layout.leaves.brackets[leaf]
    insets = {bar: float(edge.locate(leaf.chart.to_uv(bar.corners), endless=False)[1].min()) for bar in bars}
    flanges = [bar for bar in bars if insets[bar] <= tol.OVERHANG_M + bar.thickness]
    if inner := [bar for bar in bars if bar not in flanges]:
        bar = min(inner, key=lambda each: insets[each])
        area = bar.thickness * np.ptp(bar.corners @ leaf.normal)
        row = replace(row, stiffener_cm2=round(float(area) * 1e4, 2), stiffener_inset_mm=_mm(insets[bar]))
    if not flanges:
        return replace(row, flanged=False)
    # The edge of the plate itself lies in the face of a folded flange, and runs on beyond it.
    sides = np.concatenate([bar.chart.to_xyz(bar.wall.edges.reshape(-1, 2)) for bar in flanges]).reshape(-1, 2, 3)
    outstanding = (np.abs((sides - leaf.centroid) @ leaf.normal) > leaf.thickness / 2 + tol.THINNEST_M).any(axis=1)
    if not outstanding.any():
        return replace(row, flanged=False)
    uv, aside = leaf.chart.locate(sides[outstanding].reshape(-1, 3))
    along = edge.locate(uv)[0]
    # A folded flange begins at the face of the plate, whose thickness counts towards its width.
    width = max(aside.max(), leaf.thickness / 2) - min(aside.min(), -leaf.thickness / 2)
    welded = [
        (float(edge.locate(leaf.chart.to_uv(contact.points))[0].mean()), member)
        for bar in flanges
        for contact in index.layout.contacts[bar]
        if contact.other is not leaf and contact.kind != "bridge"
        if (member := index.id_at(contact.other, contact.points[0]))
    ]
    held = {place > edge.length / 2 for place, _ in welded}
    tapers = [flange_taper(-along if far else along, aside) for far in (False, True) if far not in held]
    flange = EdgeFlange(
        width_mm=_mm(width),
        thickness_mm=millimetres(min(bar.thickness for bar in flanges)),
        taper=min(tapers, key=lambda taper: (taper.length_mm, -taper.nose_mm), default=None),
        welded_to=tuple(sorted({member for _, member in welded})),
    )
    return replace(row, flange=flange)
