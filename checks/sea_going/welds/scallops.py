"""The size of the scallops of a scalloped weld (4.2.3.9), and their distance from supports and brackets (4.2.3.11)."""

import math
from collections import defaultdict
from itertools import pairwise

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.intermittent_welds import bracket_arms
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Arm
from hullcheck.structure.members import Opening, Point, Span, Stiffener

HEIGHT = Clause("4.2.3.9", "Height of a scallop", vouches=False)
RADIUS = Clause("4.2.3.9", "Corner radius of a scallop", vouches=False)
FROM_SUPPORT = Clause("4.2.3.11", "Distance of a scallop from a support", vouches=False)
FROM_BRACKET = Clause("4.2.3.11", "Distance of a scallop from a bracket toe", vouches=False)

_LEAST_RADIUS = given("r", 25, "mm", "least radius", "4.2.3.9")
_LONE = Doubt("A lone scallop is held to this clause, though it may be meant for scalloped welds only.")
_LONGEST_PITCH_M = 0.5
_AT_END_MM = 30.0  # A cut-out this near a support only clears the weld in the corner.
_MEASURING_MM = 1.0


@formula("h_max", "mm", "4.2.3.9", "greatest height of a scallop")
def greatest_height(h: float) -> float:
    return min(0.25 * h, 75)


@formula("d", "mm", "4.2.3.11", "least distance from a support or an end")
def from_support(h: float) -> float:
    return 2 * h


@formula("d", "mm", "4.2.3.11", "least distance from a bracket toe")
def from_bracket(h: float) -> float:
    return 0.5 * h


def check(hull: Hull, ledger: Ledger) -> None:
    spans, by_span = hull.arrangement.spans, defaultdict(list)
    for opening in hull.structure.openings:
        if opening.kind == "scallop" and opening.web and opening.hosts[0] in spans:
            by_span[opening.hosts[0]].append(opening)
    for name, found in by_span.items():
        stiffener, span = spans[name]
        if scallops := [each for each in found if min(_clear_mm(span, each, e) for e in span.ends_m) > _AT_END_MM]:
            _check_span(ledger, stiffener, span, scallops, hull.once(bracket_arms)[name])


def _along(span: Span, point: Point) -> float:
    start, end = span.ends_m
    return sum((p - a) * (b - a) for p, a, b in zip(point, start, end, strict=True)) / math.dist(start, end)


def _clear_mm(span: Span, scallop: Opening, *stretch: Point) -> float:
    """Along the span, from the scallop's edge to a point, or to the stretch between two."""
    half = scallop.web.along_mm / 2 if scallop.web else 0.0
    ahead = [_along(span, point) - _along(span, scallop.centroid_m) for point in stretch]
    return max(round(1000 * max(min(ahead), -max(ahead)) - half, 1), 0.0)


def _check_span(ledger: Ledger, stiffener: Stiffener, span: Span, scallops: list[Opening], arms: list[Arm]) -> None:
    """Each demand is held against the span's worst scallop."""
    h = given("h", stiffener.profile.height_mm, "mm", "depth of the section")
    places = sorted(_along(span, each.centroid_m) for each in scallops)
    is_row = sum(fore - aft <= _LONGEST_PITCH_M for aft, fore in pairwise(places)) >= 2

    def subject(scallop: Opening) -> Subject:
        return Subject(scallop.id, scallop.centroid_m, span.part_ids)

    def keep_clear(clause: Clause, least: float, stretches: list[tuple[Point, ...]]) -> None:
        gaps = [(_clear_mm(span, each, *stretch), each) for each in scallops for stretch in stretches]
        distance, nearest = min(gaps, key=lambda pair: pair[0])
        offered = given("d_clear", distance, "mm", "from the scallop's edge")

        def compare(reading: Reading) -> Comparison:
            return Comparison(least if is_row else reading.pick(_LONE, least, 0.0), offered, allowance=_MEASURING_MM)

        ledger.judge(clause, subject(nearest), compare)

    if is_row:
        height, highest = max(((each.web.height_mm, each) for each in scallops if each.web), key=lambda pair: pair[0])
        offered = given("h_scallop", height, "mm", "height of the scallop")
        ledger.judge(HEIGHT, subject(highest), Comparison(greatest_height(h), offered, "most", _MEASURING_MM / 2))
        tightest = min(scallops, key=lambda each: each.corner_radius_mm)
        radius = given("r_scallop", tightest.corner_radius_mm, "mm", "radius of its tightest corner")
        ledger.judge(RADIUS, subject(tightest), Comparison(_LEAST_RADIUS, radius, allowance=_MEASURING_MM / 2))
    cut_off = [kind == "free" and at_end for kind, at_end in zip(span.ends, span.at_model_end, strict=True)]
    if ends := [end for end, is_cut_off in zip(span.ends_m, cut_off, strict=True) if not is_cut_off]:
        keep_clear(FROM_SUPPORT, from_support(h), [(end,) for end in ends])
    if arms:
        keep_clear(FROM_BRACKET, from_bracket(h), [arm.ends_m for arm in arms])
