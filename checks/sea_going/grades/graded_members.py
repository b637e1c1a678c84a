"""Holds a plate, a span, a girder or a bracket against the grade that it needs."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from hullcheck.checks.sea_going.grades.grade_tables import THICKEST_MM, Need, least_grades, thickest
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.alloys import is_alloy
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Girder, Panel, Plate, Point, Span

Graded = Plate | Span | Girder | Bracket | Attachment

MEASURED_WITHIN_MM = 0.05
_EVERY_PART = Doubt("Web and flange differ in grade, and the lower grade is the one that counts.")


def middle_of(member: Graded) -> Point:
    return member.centroid_m if isinstance(member, Plate | Bracket | Attachment) else member.midpoint_m


def subject_of(member: Graded) -> Subject:
    return Subject(member.id, middle_of(member), member.part_ids)


def whole_ship(hull: Hull) -> Subject:
    model = hull.ship.file.model
    return Subject("ship", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m + hull.ship.H / 2))


def plates_with_panels(hull: Hull) -> list[tuple[Plate, list[Panel]]]:
    panels: dict[str, list[Panel]] = defaultdict(list)
    for panel in hull.structure.panels:
        for piece in panel.pieces:
            panels[piece.plate].append(panel)
    return [(hull.arrangement.plates[name], own) for name, own in panels.items()]


def thickness_mm(hull: Hull, member: Graded) -> float | None:
    """Of a profile, the greatest."""
    if isinstance(member, Plate | Bracket | Attachment):
        return member.thickness_mm if member.thickness_known else None
    profile = member.profile if isinstance(member, Girder) else hull.arrangement.spans[member.id][0].profile
    return max(profile.web_thickness_mm, profile.flange_thickness_mm) if profile.thickness_known else None


def is_steel(hull: Hull, member: Graded) -> bool:
    """Some of it is. Aluminium does not turn brittle, and has no grades of toughness."""
    return not (hull.steel.may_have_aluminium and all(map(is_alloy, hull.grades(member, Reading()))))


def judge_grade(
    hull: Hull, ledger: Ledger, clause: Clause, member: Graded, need: Callable[[Reading], Need], always: bool = False
) -> None:
    """The result sets the thickness against the greatest that the grade may have there.

    A member that needs nothing on the first reading has no result, unless `always`.
    """
    first, subject, t = need(Reading()), subject_of(member), thickness_mm(hull, member)
    if not (always or first.group or first.toughness) or not is_steel(hull, member):
        return
    clause = replace(clause, title=f"{clause.title}, {first.member}")

    def calculation(reading: Reading) -> Comparison:
        here, built = need(reading), given("ta", t or 0.0, "mm", "thickness as built")
        limits = [thickest(grade, here, reading) for grade in hull.grades(member, reading) if not is_alloy(grade)]
        limit = min(limits, default=built)
        if limits and not isinstance(member, Plate):
            limit = reading.pick(_EVERY_PART, limit, max(limits))
        return Comparison(limit, built, "most", MEASURED_WITHIN_MM)

    # A grade that would not do at the tables' end does not do beyond it.
    if t is not None and t > THICKEST_MM + MEASURED_WITHIN_MM and calculation(Reading()).required == THICKEST_MM:
        ledger.state(clause, subject, "review", f"The tables of grades end at {THICKEST_MM} mm.")
        return
    grades = " or ".join(least_grades(first, min(t or 0.0, THICKEST_MM)))
    advice = f"It needs at least grade {grades}." if grades else "No grade is allowed this thick."
    ledger.judge(clause, subject, calculation, t is not None, advice)
