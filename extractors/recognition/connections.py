"""Rows for the ends of stiffeners, girders and pillars, with the brackets that stand there."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullcheck.extractors.geometry.groups import BoxIndex
from hullcheck.extractors.geometry.vectors import Floats, norm
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.bracket_shapes import measured
from hullcheck.extractors.recognition.member_ends import Ends, Tip, distance_to
from hullcheck.extractors.recognition.member_index import MemberIndex
from hullcheck.extractors.recognition.naming import millimetres, point
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.connections import IN_PLANE, Arm, Bracket, Connection, Ending
from hullcheck.structure.members import End, Pillar, Span, Stiffener
from hullcheck.structure.model import Structure

_MEET_M = 0.08
"""Two ends meet if they lie within twice this of each other."""

Arms = dict[str, list[tuple[Bracket, Arm]]]


def with_connections(structure: Structure, survey: Survey) -> Structure:
    if not structure.plates:
        return structure
    index, leaves = MemberIndex(structure, survey), survey.layout.leaves
    pillars = {post: row.id for post, row in zip(survey.layout.posts, structure.pillars, strict=True)}
    brackets = [
        measured(row, leaf, index, pillars[leaves.on_pillars[leaf][0]] if leaf in leaves.on_pillars else None)
        for leaf, row in zip(leaves.brackets, structure.brackets, strict=True)
    ]
    arms: Arms = defaultdict(list)
    for bracket in brackets:
        for arm in bracket.arms:
            if arm.seat in (*IN_PLANE, "pillar"):
                arms[arm.member].append((bracket, arm))
    tips = [Tip(run, is_last) for run in index.runs for is_last in (False, True)]
    rows = list(_span_ends(tips, index, arms))
    stiffeners = tuple(_with_ends(structure.stiffeners, tips, rows, arms))
    rows += [row for each in structure.pillars for row in _pillar_ends(each, index, arms)]
    at_ends = {bracket for row in rows for bracket in row.brackets}
    at_stops = {bracket for row in rows if row.ending for bracket in row.brackets}
    for place, bracket in enumerate(brackets):
        if bracket.duty == "tripping" and bracket.id in at_stops:
            brackets[place] = replace(bracket, duty="end")
        elif bracket.duty == "end" and bracket.id not in at_ends:
            brackets[place] = replace(bracket, duty="other")
    return replace(structure, stiffeners=stiffeners, brackets=tuple(brackets), connections=tuple(rows))


def _with_ends(
    stiffeners: tuple[Stiffener, ...], tips: list[Tip], rows: list[Connection], arms: Arms
) -> Iterator[Stiffener]:
    """Each span takes its ends from its connections, and its clear length from the toes of their brackets."""
    kinds = {(row.member, row.end): row.kind for row in rows if row.kind != "free"}  # The ship file may hold those.
    lengths = {}
    for pair in zip(tips[::2], tips[1::2], strict=True):
        run = pair[0].run
        toes = [max(_brackets_at(tip, arms).values(), default=0.0) for tip in pair]
        whole = norm(run.stretch.chord)
        lengths[run.id] = whole, whole * (1 - sum(min(toe / run.line.length, 0.5) for toe in toes if toe > 0))

    def settled(span: Span) -> Span:
        first, last = (kinds.get((span.id, place), span.ends[place]) for place in (0, 1))
        whole, clear = lengths.get(span.id, (span.length_m, span.length_m))
        is_ruled_longer = span.length_m > whole + tol.THINNEST_M
        clear = span.length_m if is_ruled_longer else min(span.length_m, round(clear, 4))
        return replace(span, ends=(first, last), clear_length_m=clear)

    return (replace(each, spans=tuple(map(settled, each.spans))) for each in stiffeners)


def _span_ends(tips: list[Tip], index: MemberIndex, arms: Arms) -> Iterator[Connection]:
    ends, following = Ends(index), {}
    for before, after in zip(tips[1::2], tips[2::2], strict=False):
        if before.passing and before.passing is after.passing and before.end.distance == after.end.distance:
            following[before] = after
    passed = set(following.values())
    tips = [tip for tip in tips if tip not in passed]
    if not tips:
        return
    points = np.array([tip.point for tip in tips])
    boxes = np.stack([points - _MEET_M, points + _MEET_M], axis=1)
    neighbours: dict[Tip, list[Tip]] = defaultdict(list)
    for own, other in sorted(BoxIndex(boxes).overlapping(boxes).tolist()):
        if tips[own].run is not tips[other].run and not tips[other].passing:
            neighbours[tips[own]].append(tips[other])
    for tip, near in zip(tips, index.near(points, tol.OVERHANG_M), strict=True):
        support = None if tip.end.kind == "free" else ends.support(tip, near)
        brackets, beyond = _brackets_at(tip, arms), following.get(tip)
        passage, ending, offset = None, None, 0.0
        if tip.passing:
            passage = ends.passage(tip, tip.passing, support)
            brackets |= _brackets_at(beyond, arms) if beyond else {}
        else:
            beyond, offset = _in_line(tip, neighbours[tip])
            ending, ahead = ends.ending(tip, _corner(tip, neighbours[tip]))
            support = support or ahead
        yield Connection(
            id=f"{tip.run.id}-end{tip.place_in_row}",
            member=tip.run.id,
            end=tip.place_in_row,
            point_m=point(tip.point),
            kind=_kind(tip, ending, bool(brackets)),
            meets=index.id_at(support, tip.point) if support else None,
            brackets=tuple(brackets),
            continued_by=beyond.run.id if beyond else None,
            offset_mm=millimetres(offset),
            passage=passage,
            ending=ending,
        )


def _kind(tip: Tip, ending: Ending | None, has_bracket: bool) -> End:
    if ending is None or tip.end.kind in ("continuous", "free"):
        return tip.end.kind
    if has_bracket:
        return "bracketed"
    return "welded" if ending.snipe is None else "sniped"


def _brackets_at(tip: Tip, arms: Arms) -> dict[str, float]:
    """Those whose arm starts from this end, or from the member that it meets here; each with how far in its toe is."""
    found: dict[str, float] = {}
    for bracket, arm in arms.get(tip.run.id, ()):
        heel, toe = ((np.array(end) - tip.point) @ tip.inwards for end in arm.ends_m)
        if heel < toe < arm.reach_mm / 1000 + tol.SLOT_M and heel < tip.run.line.length / 2:
            found[bracket.id] = max(float(toe), found.get(bracket.id, 0.0))
    return found


def _offset(tip: Tip, other: Tip) -> float:
    """Between the mid-planes of their webs."""
    first, second = (each.piece.web.leaf for each in (tip, other))
    on_first = first.chart.to_xyz(first.chart.to_uv(tip.point[None]))
    return abs(float(second.chart.locate(on_first)[1][0]))


def _in_line(tip: Tip, others: list[Tip]) -> tuple[Tip | None, float]:
    found = [
        (other, _offset(tip, other))
        for other in others
        if tip.inwards @ other.inwards < -tol.LENGTHWISE and tip.frame[1][1] @ other.frame[1][1] > tol.LENGTHWISE
    ]
    return min((each for each in found if each[1] < _MEET_M), key=lambda each: each[1], default=(None, 0.0))


def _corner(tip: Tip, others: list[Tip]) -> str | None:
    """Two members in one plane, each on the side of its plating that faces the other."""
    for other in others:
        facing = min(tip.inwards @ other.frame[1][1], other.inwards @ tip.frame[1][1]) > 0.3
        if facing and abs(tip.frame[1][0] @ other.frame[1][0]) > tol.KNUCKLE and _offset(tip, other) < tol.BRIDGE_M:
            return other.run.id
    return None


def _pillar_ends(pillar: Pillar, index: MemberIndex, arms: Arms) -> Iterator[Connection]:
    ends = np.array(pillar.ends_m)
    for place, (end, near) in enumerate(zip(ends, index.near(ends, tol.END_GAP_M), strict=True)):
        lapped = index.layout.leaves.lapped
        doubler = _landing([leaf for leaf in index.attachments if abs(leaf.centroid[2] - end[2]) < tol.BRIDGE_M], end)
        host = lapped[doubler] if doubler else _landing([leaf for leaf in near if abs(leaf.normal[2]) > 0.5], end)
        host = host or min(near, key=lambda leaf: distance_to(leaf, end), default=None)
        brackets = tuple(
            bracket.id
            for bracket, _ in arms.get(pillar.id, ())
            if math.dist(bracket.centroid_m, end) < math.dist(bracket.centroid_m, ends[1 - place])
        )
        yield Connection(
            id=f"{pillar.id}-end{place}",
            member=pillar.id,
            end=place,
            point_m=pillar.ends_m[place],
            kind="bracketed" if brackets else "welded",
            meets=index.id_at(host, end) if host else None,
            brackets=brackets,
            doubler=index.attachments[doubler] if doubler else None,
        )


def _landing(leaves: list[Leaf], end: Floats) -> Leaf | None:
    near = [leaf for leaf in leaves if (leaf.bounds[0] - tol.BRIDGE_M <= end).all()]
    near = [leaf for leaf in near if (end <= leaf.bounds[1] + tol.BRIDGE_M).all()]
    nearest = min(near, key=lambda leaf: distance_to(leaf, end), default=None)
    return nearest if nearest and distance_to(nearest, end) < tol.BRIDGE_M else None
