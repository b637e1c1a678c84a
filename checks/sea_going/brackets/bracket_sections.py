"""Brackets that alone carry a stiffener to its support, and their alignment across it (13.8.2.2, 13.8.2.6)."""

from dataclasses import replace
from functools import partial
from math import dist

import numpy as np

from hullcheck.checks.sea_going.brackets.member_ends import (
    MemberEnds,
    corrosion_of,
    is_welded,
    subject_of,
    thickness_of,
)
from hullcheck.checks.sea_going.brackets.moduli import stiffener_as_built, stiffener_moduli, width_of_plating
from hullcheck.checks.sea_going.brackets.stiffener_brackets import net_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fit_up import greatest_offset
from hullcheck.checks.sections import modulus_with_plating
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import IN_PLANE, Bracket, Connection

IN_LINE = Clause("13.8.2.2", "Alignment of the brackets of a cut longitudinal", vouches=False)
CARRIES_LONGITUDINAL = Clause("13.8.2.2", "Section of a bracket that carries a longitudinal")
CARRIES_STIFFENER = Clause("13.8.2.6", "Section modulus within a bracket")

_ONE_SIDED = "The longitudinal is cut and not welded here, and has a bracket on one side only."
_NOT_HELD = "The stiffener's end is not welded, and no edge of the bracket is found on its support."


@formula("As", "cm2", "13.8.2.2", "shear area")
def shear_area(h: float, t: float) -> float:
    return 0.01 * h * t


def check(hull: Hull, ledger: Ledger) -> None:
    ends = hull.once(MemberEnds)
    for row in (row for row in ends.of_stiffeners if row.ending and row.brackets and ends.stiffens_plating(row)):
        at_end = (ends.brackets[each] for each in row.brackets if each in ends.fixed_by)
        if (bracket := max(at_end, key=lambda each: each.throat_mm, default=None)) is None:
            continue
        is_carried_on = ends.is_carried_on(row)
        if is_carried_on and row.continued_by:
            _check_alignment(ends, row, bracket, ledger)
        if is_welded(row):
            continue  # Its whole section reaches the support, and the bracket only adds to it.
        clause, subject = CARRIES_LONGITUDINAL if is_carried_on else CARRIES_STIFFENER, subject_of(bracket)
        if (section := _section_at_support(hull, row, bracket)) is None:
            ledger.state(clause, subject, "review", _NOT_HELD)
            continue
        calculation = partial(
            _against_longitudinal if is_carried_on else _against_required, hull, row, bracket, section
        )
        ledger.judge(clause, subject, calculation, bracket.thickness_known and ends.profile(row).thickness_known)


def _check_alignment(ends: MemberEnds, row: Connection, bracket: Bracket, ledger: Ledger) -> None:
    beyond = min(ends.of_member[row.continued_by or ""], key=lambda each: dist(each.point_m, row.point_m), default=None)
    if beyond is None or bracket.normal is None:
        return
    if not beyond.brackets:
        if not (is_welded(row) and is_welded(beyond)):
            ledger.confirm(IN_LINE, subject_of(bracket), False, _ONE_SIDED)
        return
    if row.point_m[0] < ends.member(row).midpoint_m[0]:
        return  # The span aft of the support speaks for both.
    normal, own = np.array(bracket.normal), np.array(bracket.centroid_m)
    offset, other = min(
        (
            (abs(float((ends.brackets[each].centroid_m - own) @ normal)), ends.brackets[each])
            for each in beyond.brackets
        ),
        key=lambda pair: pair[0],
    )
    if other.id != bracket.id and other.normal and abs(other.normal @ normal) < 0.9999:
        # Where the longitudinal has a knuckle, only the distance at the support counts.
        planes = [(np.array(each.centroid_m) - row.point_m) @ each.normal for each in (bracket, other) if each.normal]
        offset = abs(float(planes[0] - planes[1] * np.sign(other.normal @ normal)))
    ledger.judge(
        IN_LINE,
        replace(subject_of(bracket), part_ids=tuple(dict.fromkeys((*bracket.part_ids, *other.part_ids)))),
        Comparison(
            greatest_offset(min(thickness_of(bracket), thickness_of(other))),
            given("e", round(1000 * offset, 1), "mm", "between the mid-planes of the brackets"),
            "most",
        ),
        bracket.thickness_known and other.thickness_known,
    )


def _section_at_support(hull: Hull, row: Connection, bracket: Bracket) -> tuple[float, float] | None:
    """In mm: from the plating to the bracket's edge on the support, and the length of that edge."""
    stiffener, span = hull.arrangement.spans[row.member]
    along = np.subtract(*span.ends_m) / max(dist(*span.ends_m), 1e-6)
    edges = [
        1000 * dist(*arm.ends_m)
        for arm in bracket.arms
        if arm.member != row.member and abs(np.subtract(*arm.ends_m) @ along) < 0.8 * dist(*arm.ends_m)
    ]
    lap = max((arm.lap_mm for arm in bracket.arms if arm.member == row.member and arm.seat in IN_PLANE), default=0.0)
    return (max(stiffener.profile.reach_mm - lap, 0.0), max(edges)) if edges else None


def _modulus(hull: Hull, row: Connection, section: tuple[float, float], t: float) -> Value:
    """Of the bracket's plate with the plating. Its flange has run out before the support."""
    (stiffener, span), (start, depth) = hull.arrangement.spans[row.member], section
    plate = replace(
        stiffener.profile,
        area_cm2=depth * t / 100,
        centroid_mm=start + depth / 2,
        reach_mm=start + depth,
        inertia_cm4=t * depth**3 / 12e4,
    )
    tp = given("tp", span.thinnest_plate_mm, "mm", "thickness of the plating")
    return modulus_with_plating(plate, width_of_plating(span), tp)


def _against_longitudinal(
    hull: Hull, row: Connection, bracket: Bracket, section: tuple[float, float], reading: Reading
) -> Comparison:
    (stiffener, span), t = hull.arrangement.spans[row.member], thickness_of(bracket)
    web = shear_area(
        given("h", stiffener.profile.height_mm, "mm", "height of the longitudinal"),
        given("ts", stiffener.profile.web_thickness_mm, "mm", "thickness of its web"),
    )
    in_shear = Comparison(web, shear_area(given("d", section[1], "mm", "depth of the bracket at the support"), t))
    in_bending = Comparison(stiffener_as_built(stiffener.profile, span), _modulus(hull, row, section, t))
    return max(in_shear, in_bending, key=lambda comparison: comparison.severity)


def _against_required(
    hull: Hull, row: Connection, bracket: Bracket, section: tuple[float, float], reading: Reading
) -> Comparison:
    t = net_of(thickness_of(bracket), corrosion_of(hull, bracket, reading))
    return Comparison(hull.once(stiffener_moduli)(row.member, reading), _modulus(hull, row, section, t))
