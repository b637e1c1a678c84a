"""Tripping brackets of girders with a tee section (3.6.1.1, 3.6.4)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from hullcheck.checks.girder_layout import Axes, layout_of
from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds, review_together, subject_of, thickness_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import IN_PLANE, Arm, Bracket
from hullcheck.structure.members import Girder

AT_TOE = Clause("3.6.4.1", "Tripping bracket at a girder's end bracket", vouches=False)
SPACING = Clause("3.6.4.2", "Spacing of tripping brackets", vouches=False)
THICKNESS = Clause("3.6.4.3", "Thickness of a tripping bracket", shortfall="review")
TO_FLANGE = Clause("3.6.4.4", "Reach of a tripping bracket", vouches=False)
BASE = Clause("3.6.4.5", "Base of a tripping bracket")
FREE_EDGE = Clause("3.6.4.6", "Free edge of a tripping bracket")

_HOLDS_UPRIGHT = 0.6
"""A bracket or a crossing girder that covers less of the web's depth does not keep it from tripping."""
_NONE = "Girder spans that need tripping brackets: {}. The model shows no tripping bracket at all."
_THINNER = "It may be thinner than the web only as far as the web is thicker than the rules require."
_SHORT_OF_FLANGE = "The flange stands out more than 150 mm, so the bracket must be welded to it."
_NOT_BACKED = "The flange is wider than 400 mm, and needs a small bracket in line on the other side of the web."


@formula("s_most", "m", "3.6.4.2", "greatest spacing")
def greatest_spacing(bm: float) -> float:
    return min(3, 15 * bm / 1000)


@formula("b_least", "mm", "3.6.4.5", "least width of the base")
def least_base(h: float) -> float:
    return h / 2


@formula("l_most", "mm", "3.6.4.6", "longest free edge without a flange")
def longest_bare_edge(c: float, t: float) -> float:
    return 60 * c * t


@formula("fk", "cm2", "3.6.4.6", "required area of the flange")
def required_flange_area(lk: float) -> float:
    return 0.01 * lk


@formula("Am", "cm2", "", "area of the bracket's flange")
def edge_flange_area(bm: float, tm: float) -> float:
    return 0.01 * bm * tm


@dataclass(frozen=True, slots=True)
class _Tripping:
    bracket: Bracket
    on_web: Arm
    base: Arm
    along_m: float
    top_mm: float
    """From the plating."""


def _by_girder(hull: Hull) -> dict[str, list[_Tripping]]:
    found, axes = defaultdict(list), layout_of(hull.arrangement).axes
    for bracket in (each for each in hull.structure.brackets if each.duty not in ("stay", "pillar")):
        base = next((arm for arm in bracket.arms if arm.seat in ("plate", *IN_PLANE)), None)
        for arm in (arm for arm in bracket.arms if arm.seat == "web" and arm.member in axes):
            along, _, off = axes[arm.member].locate(np.array(arm.ends_m)).T
            top = 1000 * float(np.abs(off).max())
            if base and top >= _HOLDS_UPRIGHT * hull.arrangement.girders[arm.member].web_height_mm:
                found[arm.member].append(_Tripping(bracket, arm, base, float(along.mean()), top))
    return found


def check(hull: Hull, ledger: Ledger) -> None:
    tees = [girder for girder in hull.structure.girders if girder.profile.kind == "tee"]
    tripping, lacking = _by_girder(hull), []
    shows_some = any(each.bracket.duty == "tripping" for found in tripping.values() for each in found)
    backing = {arm.backed_by for bracket in hull.structure.brackets for arm in bracket.arms}
    ending_on = _ending_on_girders(hull)
    for girder in tees:
        axes = layout_of(hull.arrangement).axes[girder.id]
        held = [each.along_m for each in tripping[girder.id]] + ending_on[girder.id]
        demands = _positions(hull, girder, axes, held)
        if not shows_some and not all(comparison.is_met for _, _, comparison in demands):
            lacking.append(Subject(girder.id, girder.midpoint_m, girder.part_ids))
        else:
            for clause, subject, comparison in demands:
                ledger.judge(clause, subject, comparison)
        # The end bracket of another member is held to 3.6.4 only where the girder depends on it.
        own = [each for each in tripping[girder.id] if each.bracket.duty == "tripping"]
        without = _positions(hull, girder, axes, [each.along_m for each in own] + ending_on[girder.id])
        for each in own if all(comparison.is_met for _, _, comparison in without) else tripping[girder.id]:
            _check_bracket(hull, girder, each, each.bracket.id in backing, ledger)
    review_together(ledger, SPACING, lacking, _NONE)


def _ending_on_girders(hull: Hull) -> dict[str, list[float]]:
    """Along each girder, the places where another that is nearly as deep ends on it or crosses it."""
    girders, layout, found = hull.arrangement.girders, layout_of(hull.arrangement), defaultdict(list)
    for row in hull.once(MemberEnds).of_girders:
        if (
            row.meets in girders
            and girders[row.member].web_height_mm >= _HOLDS_UPRIGHT * girders[row.meets].web_height_mm
        ):
            found[row.meets].append(float(layout.axes[row.meets].locate(row.point_m)[0]))
    return found


def _positions(hull: Hull, girder: Girder, axes: Axes, held: list[float]) -> list[tuple[Clause, Subject, Comparison]]:
    ends, length = hull.once(MemberEnds), girder.length_m
    stations = sorted([0.0, length, *(min(max(place, 0.0), length) for place in held)])
    longest = given("s", max(end - start for start, end in pairwise(stations)), "m", "longest stretch without support")
    limit = greatest_spacing(given("bm", girder.flange_width_mm, "mm", "width of the girder's flange"))
    spacing = Comparison(limit, longest, "most", allowance=0.01)
    subject, rows = Subject(girder.id, girder.midpoint_m, girder.part_ids), ends.of_member[girder.id]
    # A span that the end of the block cuts short proves nothing by being short.
    found = [] if spacing.is_met and any(row.kind == "free" for row in rows) else [(SPACING, subject, spacing)]
    reach = given("d_most", girder.web_height_mm / 1000, "m", "depth of the web")
    for arm in (arm for row in rows for each in row.brackets for arm in ends.brackets[each].arms):
        if arm.member == girder.id and arm.seat in IN_PLANE:
            heel, toe = axes.locate(np.array(arm.ends_m))[:, 0].tolist()
            is_abreast = any((place - heel) * (toe - place) > 0 for place in held)
            nearest = 0.0 if is_abreast else min(abs(toe - place) for place in stations)
            distance = given("d", nearest, "m", "from the end bracket to the next support")
            found.append(
                (AT_TOE, Subject(girder.id, arm.ends_m[1], girder.part_ids), Comparison(reach, distance, "most"))
            )
    return found


def _check_bracket(hull: Hull, girder: Girder, tripping: _Tripping, is_backed: bool, ledger: Ledger) -> None:
    bracket, subject = tripping.bracket, subject_of(tripping.bracket)
    web = given("ts", girder.web_thickness_mm, "mm", "thickness of the girder's web")
    known = bracket.thickness_known and girder.profile.thickness_known
    ledger.judge(THICKNESS, subject, thick_enough(web, bracket.thickness_mm), known, _THINNER)
    if (girder.flange_width_mm - girder.web_thickness_mm) / 2 > 150:
        reaches = any(arm.seat == "flange" and arm.member == girder.id for arm in bracket.arms)
        is_backed = is_backed or tripping.on_web.backed_by is not None or girder.flange_width_mm <= 400
        ledger.confirm(TO_FLANGE, subject, reaches and is_backed, _NOT_BACKED if reaches else _SHORT_OF_FLANGE)
    height = given("h", tripping.on_web.length_mm, "mm", "height of the bracket")
    base = given("b", tripping.base.length_mm, "mm", "width of its base")
    ledger.judge(BASE, subject, Comparison(least_base(height), base, allowance=0.5))
    if_short = "" if bracket.flange else "An edge this long needs a flange."
    ledger.judge(FREE_EDGE, subject, partial(_free_edge, hull, bracket), bracket.thickness_known, if_short)


def _free_edge(hull: Hull, bracket: Bracket, reading: Reading) -> Comparison:
    c = given("c", 0.58 if hull.is_aluminium(bracket, reading) else 1.0, "", "factor of the metal", "3.6.4.6")
    lk = given("lk", bracket.free_edge_mm, "mm", "length of the free edge")
    bare = Comparison(longest_bare_edge(c, thickness_of(bracket)), lk, "most")
    return bare if bare.is_met or not bracket.flange else Comparison(required_flange_area(lk), flange_area_of(bracket))


def flange_area_of(bracket: Bracket) -> float:
    width, thickness = (bracket.flange.width_mm, bracket.flange.thickness_mm) if bracket.flange else (0.0, 0.0)
    return edge_flange_area(
        given("bm", width, "mm", "width of the bracket's flange"), given("tm", thickness, "mm", "its thickness")
    )
