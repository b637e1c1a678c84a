"""Finds where leaves touch, and how."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import (
    Interval,
    grown,
    many_passages,
    merged,
    points_of,
    polygons,
    shared,
    total,
)
from hullcheck.extractors.geometry.charts import PlaneChart, recharted
from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import Flags, Floats, Ints, dots, lengths, turned_left, units
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf

_BEND_REACH = 6.0

Kind = Literal["angle", "butt", "bridge", "lap", "overlap"]
"""At an angle; edge to edge; edge to edge across a gap; face to face; or one within the other."""


@dataclass(eq=False)
class Contact:
    leaf: Leaf
    other: Leaf
    kind: Kind
    points: Floats
    ends: bool = True
    """The leaf stops here; otherwise it passes by on both sides."""
    other_ends: bool = True

    @cached_property
    def line(self) -> Polyline:
        return Polyline(self.points)

    @cached_property
    def on_leaf(self) -> Polyline:
        return Polyline(self.leaf.chart.to_uv(self.points))

    @cached_property
    def lengthwise(self) -> bool:
        """It runs along the leaf, not across it."""
        leaf = self.leaf
        # Only a slanting edge is longer than its leaf, as the foot of a floor in a vee is.
        if self.on_leaf.length > min(2 * leaf.width, 1.05 * leaf.length):
            return True
        if leaf.rectangle.width > 2 * leaf.width and leaf.length > 4 * leaf.width:
            # A bent strip has no one direction. Beyond a line across it, the strip goes on.
            half = self.on_leaf.length / 2
            aside = turned_left(self.on_leaf.tangent(half)) * 1.5 * leaf.width
            return not shapely.contains_xy(leaf.filled, *(self.on_leaf.at(half) + np.array([aside, -aside])).T).any()
        return abs(float(self.on_leaf.direction @ leaf.rectangle.axis)) > tol.LENGTHWISE

    def seen_from_other(self) -> "Contact":
        return Contact(self.other, self.leaf, self.kind, self.points, self.other_ends, self.ends)


Contacts = dict[Leaf, list[Contact]]


def angled(contacts: list[Contact]) -> list[Contact]:
    return [contact for contact in contacts if contact.kind == "angle"]


def find_contacts(leaves: list[Leaf]) -> Contacts:
    contacts: Contacts = defaultdict(list)
    if not leaves:
        return contacts
    margins = np.array([leaf.thickness / 2 + leaf.wall.sag + tol.BRIDGE_M / 2 for leaf in leaves])
    boxes = np.array([leaf.bounds for leaf in leaves]) + margins[:, None, None] * np.array([[-1.0], [1.0]])
    pairs = BoxIndex(boxes).overlapping(boxes)
    pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    profile_of = np.array([id(leaf.body) if leaf.body.is_profile else id(leaf) for leaf in leaves])
    pairs = pairs[profile_of[pairs[:, 0]] != profile_of[pairs[:, 1]]]
    pairs = pairs[np.lexsort(pairs.T)]

    normals, flat = np.array([leaf.normal for leaf in leaves]), np.array([leaf.flat for leaf in leaves])
    cosines, both_flat = np.abs(dots(normals[pairs[:, 0]], normals[pairs[:, 1]])), flat[pairs].all(axis=1)
    angled, parallel = both_flat & (cosines < tol.KNUCKLE), both_flat & (cosines > tol.PARALLEL)
    found = list(_at_an_angle(leaves, pairs[angled], 0.0))
    # The walls of one bent plate stop short of each other by the bend.
    touching = {(contact.leaf, contact.other) for contact in found}
    bent = [
        (first, second)
        for first, second in pairs[angled].tolist()
        if leaves[first].body is leaves[second].body and (leaves[first], leaves[second]) not in touching
    ]
    found += _at_an_angle(leaves, np.array(bent, dtype=np.int64), _BEND_REACH)
    for first, second in pairs[parallel].tolist():
        found += _in_parallel(leaves[first], leaves[second])
    for first, second in pairs[~angled & ~parallel].tolist():
        found += _along_edges(leaves[first], leaves[second])
    for contact in found:
        contacts[contact.leaf].append(contact)
        contacts[contact.other].append(contact.seen_from_other())
    return contacts


def _at_an_angle(leaves: list[Leaf], pairs: Ints, slack: float) -> Iterator[Contact]:
    """Two flat leaves touch where each has steel right beside the line in which their planes meet.

    `slack` is how much further off the steel may be, in thicknesses.
    """
    if not len(pairs):
        return
    used, places = np.unique(pairs, return_inverse=True)
    leaves, pairs = [leaves[index] for index in used], places.reshape(-1, 2)
    charts = [cast(PlaneChart, leaf.chart) for leaf in leaves]
    origins, axes = (
        np.array([chart.origin for chart in charts])[pairs],
        np.array([chart.axes for chart in charts])[pairs],
    )
    halves = np.array([leaf.thickness / 2 for leaf in leaves])[pairs]
    normals = axes[:, :, 2]
    along = np.cross(normals[:, 0], normals[:, 1])
    sines, cosines = lengths(along), np.abs(dots(normals[:, 0], normals[:, 1]))
    along = units(along)
    aside = np.cross(along, normals[:, 0])
    meeting = (
        origins[:, 0]
        + aside * (dots(origins[:, 1] - origins[:, 0], normals[:, 1]) / dots(aside, normals[:, 1]))[:, None]
    )

    reach = (halves[:, ::-1] + halves * cosines[:, None] + tol.CONTACT_M) / sines[:, None] + 2 * halves * slack
    offsets = (reach[..., None] + [0, 0, tol.OVERHANG_M, tol.OVERHANG_M]) * [1, -1, 1, -1]
    starts = np.einsum("nsij,nsj->nsi", axes[:, :, :2], meeting[:, None] - origins)
    directions = np.einsum("nsij,nj->nsi", axes[:, :, :2], along)
    probes = starts[:, :, None] + turned_left(directions)[:, :, None] * offsets[..., None]
    inside = many_passages(
        [leaf.wall.edges for leaf in leaves],
        np.repeat(pairs.ravel(), 4),
        probes.reshape(-1, 2),
        np.repeat(directions.reshape(-1, 2), 4, axis=0),
    )
    for index, (first, second) in enumerate(pairs.tolist()):
        own, others = inside[8 * index : 8 * index + 4], inside[8 * index + 4 : 8 * index + 8]
        if not (own[0] or own[1]) or not (others[0] or others[1]):
            continue
        touching = shared(merged(own[0] + own[1]), merged(others[0] + others[1]))
        for run in merged([stretch for stretch in touching if stretch[1] - stretch[0] > 0.008], tol.SLOT_M):
            if total(shared(touching, [run])) >= tol.LEAST_CONTACT_M:
                points = meeting[index] + np.array(run)[:, None] * along[index]
                yield Contact(leaves[first], leaves[second], "angle", points, _ends(own, run), _ends(others, run))


def _ends(probes: list[list[Interval]], run: Interval) -> bool:
    """`probes` holds the steel near the line on either side, and then further out."""
    near_left, near_right, far_left, far_right = (total(shared(probe, [run])) for probe in probes)
    if min(near_left, near_right) < 0.5 * max(near_left, near_right):
        return True
    return min(far_left, far_right) < 0.5 * max(far_left, far_right)


def _is_bulb(leaf: Leaf) -> bool:
    return leaf.body.is_profile and len(leaf.body.leaves) == 1


def _in_parallel(first: Leaf, second: Leaf) -> Iterator[Contact]:
    apart = abs(float((second.centroid - first.centroid) @ first.normal)) - (first.thickness + second.thickness) / 2
    # A bulb is no wall of its own, so a bracket on it touches nothing but lies beside the web.
    on_bulb = any(
        _is_bulb(one) and not other.body.is_profile and other.length <= tol.LARGEST_BRACKET_M
        for one, other in ((first, second), (second, first))
    )
    if apart > (tol.BRIDGE_M if on_bulb else tol.CONTACT_M):
        return
    other = recharted(second.filled, second.chart, first.chart)
    gap = float(first.filled.distance(other))
    if gap > tol.BRIDGE_M:
        return
    common = (
        shapely.Polygon() if gap else first.region.intersection(recharted(second.region, second.chart, first.chart))
    )
    face_to_face = apart > -0.4 * min(first.thickness, second.thickness)
    if common.area > (0.02 if face_to_face else 0.5) * min(first.area, second.area):
        outline = max(polygons(common), key=lambda polygon: polygon.area).exterior
        yield Contact(first, second, "lap" if face_to_face else "overlap", first.chart.to_xyz(points_of(outline)))
    elif not face_to_face or on_bulb:
        edges = first.region if first.filled.contains(other) else first.filled  # An insert meets the edge of a hole.
        seam = shapely.line_merge(edges.boundary.intersection(grown(other, gap + tol.CONTACT_M)))
        for line in shapely.get_parts(seam):
            if line.length >= _least_seam(first, second, gap):
                # The seam turns the corner at each end, for as far as the other leaf was grown.
                points = first.chart.to_xyz(points_of(shapely.simplify(line, 2 * tol.CONTACT_M)))
                yield Contact(first, second, "butt" if gap <= tol.CONTACT_M else "bridge", points)


def _least_seam(first: Leaf, second: Leaf, gap: float) -> float:
    """Leaves that meet corner to corner share a short stretch, which is no seam."""
    return max(min(0.15, 0.5 * first.width, 0.5 * second.width), 2 * gap + 4 * tol.CONTACT_M)


def _along_edges(first: Leaf, second: Leaf) -> list[Contact]:
    """For curved leaves and slight knuckles: follow the edge of each, and see where it lies on the other."""
    found: list[Contact] = []
    # Where both leaves end, each sees the contact; the longer view of it is kept.
    for contact in sorted([*_edge_on(first, second), *_edge_on(second, first)], key=lambda each: -each.line.length):
        reach = tol.BRIDGE_M + first.thickness + second.thickness
        twins = (
            twin
            for twin in found
            if twin.leaf is not contact.leaf and (twin.kind == "angle") == (contact.kind == "angle")
        )
        if not any(twin.line.distance_to(contact.line.middle) < reach for twin in twins):
            found.append(contact)
    return found


def _edge_on(leaf: Leaf, host: Leaf) -> Iterator[Contact]:
    slack = tol.CONTACT_M + leaf.wall.sag + host.wall.sag
    margin = tol.BRIDGE_M + host.thickness + slack
    for points, normals in leaf.rims:
        in_box = (points >= host.bounds[0] - margin) & (points <= host.bounds[1] + margin)
        boxed = (in_box[:, 0] & in_box[:, 1] & in_box[:, 2]).nonzero()[0]
        if len(boxed) < 2:
            continue
        within, uv, heights, host_normals = host.chart.nearby(points[boxed], margin)
        near = boxed[within]
        if (np.abs(heights) <= (host.thickness + leaf.thickness) / 2 + slack).sum() < 2:
            continue
        beside, off, cosines = np.full((3, len(points)), np.inf)
        beside[near], off[near] = shapely.distance(host.filled, shapely.points(uv)), np.abs(heights)
        cosines[near] = np.abs(dots(normals[near], host_normals))
        on_host, host_uv = points.copy(), np.zeros((len(points), 2))
        on_host[near] -= heights[:, None] * host_normals
        host_uv[near] = uv
        tangent = cosines > tol.KNUCKLE
        reach = host.thickness / 2 + leaf.thickness / 2 * np.minimum(cosines, 1) + slack
        standing = ~tangent & (off <= reach) & (beside <= leaf.thickness / 2 + slack)
        for run in _runs(standing, points, tol.SLOT_M):
            if lengths(np.diff(on_host[run], axis=0)).sum() >= tol.LEAST_CONTACT_M:
                at_edge = np.median(shapely.distance(host.filled.boundary, shapely.points(host_uv[run])))
                host_ends = at_edge <= leaf.thickness / 2 + tol.OVERHANG_M and host.width > 4 * at_edge + leaf.thickness
                yield Contact(leaf, host, "angle", on_host[run], True, bool(host_ends))
        butting = tangent & (off <= (leaf.thickness + host.thickness) / 2 + slack) & (beside <= tol.BRIDGE_M)
        for run in _runs(butting, points, 0.0):
            gap = float(np.median(beside[run]))
            run = run[beside[run] <= gap + slack]
            if lengths(np.diff(points[run], axis=0)).sum() >= _least_seam(leaf, host, gap):
                yield Contact(leaf, host, "butt" if gap <= slack else "bridge", points[run])


def _runs(chosen: Flags, points: Floats, gap: float) -> list[Ints]:
    """Stretches of chosen points round a ring. Two stretches join across a gap if they are in line."""
    if chosen.all():
        return [np.append(np.arange(len(chosen)), 0)]
    if np.count_nonzero(chosen) < 2:
        return []
    order = (np.arange(len(chosen) + 1) + chosen.argmin()) % len(chosen)
    changes = (chosen[order[1:]] != chosen[order[:-1]]).nonzero()[0] + 1
    runs: list[Ints] = []
    for run in (order[start:end] for start, end in changes.reshape(-1, 2).tolist() if end - start > 1):
        if runs and _in_line(points[runs[-1]], points[run], gap):
            runs[-1] = np.concatenate([runs[-1], run])
        else:
            runs.append(run)
    if len(runs) > 1 and _in_line(points[runs[-1]], points[runs[0]], gap):
        runs[0] = np.concatenate([runs.pop(), runs[0]])
    return runs


def _in_line(before: Floats, after: Floats, gap: float) -> bool:
    step = after[0] - before[-1]
    heading = units(before[-1] - before[max(len(before) - 3, 0)])
    return bool(lengths(step) <= gap and units(step) @ heading > math.cos(math.radians(30)))
