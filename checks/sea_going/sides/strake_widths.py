"""Widths of the keel plate, the bilge, the sheer strake and the deck stringer (6.3.2, 7.3.2.1, 8.3.1.3)."""

from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.grades.graded_members import subject_of
from hullcheck.checks.sea_going.grades.steel_grades import Grades
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.girths import strake_width
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, is_lengthwise, shared_length_m
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.structure.members import Plate

KEEL = Clause("6.3.2.4", "Width of the keel plate", vouches=False)
BOTTOM = Clause("6.3.2.6", "Width of a bottom strake above grade A", vouches=False)
SHEER = Clause("7.3.2.1", "Width of the sheer strake", vouches=False)
DECK = Clause("8.3.1.3", "Width of a deck strake of grade B, D or E", vouches=False)

_ON_LINE_M = 0.05
_LEAST_SEAM_M = 0.3
_HIGHEST_FOOT = 0.3  # Of the depth: a bulkhead may stand on the double bottom.

_WHOLE_KEEL = Doubt("The keel plate ends on the centreline, and has no other half beyond the model.")
_BENDS_WITH_HULL = Doubt("The bulkhead under the strake bends with the hull, though the model shows only a short one.")
_THROUGH_GIRDER = Doubt("The bulkhead stands on the double bottom, and counts as joined to the strake beneath it.")


def check(hull: Hull, ledger: Ledger) -> None:
    strakes, grades = hull.once(NamedStrakes), hull.once(Grades)
    keel = {plate.id for plate in strakes.keel}
    for plate in strakes.keel:
        halves = [plate, *(each for each in strakes.alongside(plate) if each.id in keel)][:2]
        if any(each.id not in keel for each in strakes.alongside(plate)):
            ledger.judge(KEEL, subject_of(plate), partial(_keel_width, hull, halves))
    for plate in map(hull.arrangement.plates.__getitem__, strakes.sheer):
        if strakes.below(plate):
            ledger.judge(SHEER, subject_of(plate), partial(strake_width, hull, [plate]))

    def judge_by_grade(clause: Clause, plate: Plate, doubt: Doubt | None = None) -> None:
        if _has_seam(hull, plate) and grades.needs_more_than_a(plate, Reading()):
            ledger.judge(clause, subject_of(plate), partial(_graded, hull, plate, doubt), plate.thickness_known)

    for plate in hull.fibre_plates[True]:
        if plate.id in strakes.stringers:
            judge_by_grade(DECK, plate)
        elif under := strakes.over_bulkheads.get(plate.id):
            is_long = any(grades.runs_through(hull.arrangement.extents[each.plating]) for each in under)
            judge_by_grade(DECK, plate, None if is_long else _BENDS_WITH_HULL)
    bulkheads = _effective_bulkheads(hull)
    for plate in filter(is_lengthwise, hull.structure.plates):
        if plate.role == "bilge":
            judge_by_grade(BOTTOM, plate)
        elif plate.role == "bottom" and plate.id not in keel and (feet := _feet_over(plate, bulkheads)):
            is_joined = min(feet) < plate.bounds_m[1][2] + _ON_LINE_M
            judge_by_grade(BOTTOM, plate, None if is_joined else _THROUGH_GIRDER)


def _has_seam(hull: Hull, plate: Plate) -> bool:
    others = map(hull.arrangement.plates.__getitem__, plate.neighbours)
    return plate.widths_m is not None and any(shared_length_m(plate, each) > _LEAST_SEAM_M for each in others)


def _effective_bulkheads(hull: Hull) -> list[Plate]:
    """13.1.3: they reach from the bottom to the deck. The lowest plates of each."""
    arrangement, highest = hull.arrangement, hull.ship.file.model.baseline_z_m + _HIGHEST_FOOT * hull.ship.H
    platings = {arrangement.plates[top].plating for top in hull.once(NamedStrakes).bulkhead_tops}
    return [plate for name in platings for plate in arrangement.platings[name] if plate.bounds_m[0][2] <= highest]


def _feet_over(strake: Plate, bulkheads: list[Plate]) -> list[float]:
    (_, near, _), (_, far, _) = strake.bounds_m
    return [
        plate.bounds_m[0][2]
        for plate in bulkheads
        if near <= plate.centroid_m[1] <= far and shared_length_m(strake, plate) > _LEAST_SEAM_M
    ]


def _keel_width(hull: Hull, halves: list[Plate], reading: Reading) -> Comparison:
    width, centre = strake_width(hull, halves, reading), hull.ship.file.model.centreline_y_m
    is_half = len(halves) == 1 and any(abs(y - centre) < _ON_LINE_M for _, y, _ in halves[0].bounds_m)
    if is_half and reading.pick(_WHOLE_KEEL, False, True):
        return replace(width, offered=2 * width.offered)
    return width


def _graded(hull: Hull, plate: Plate, doubt: Doubt | None, reading: Reading) -> Comparison:
    width = strake_width(hull, [plate], reading)
    binds = hull.once(Grades).needs_more_than_a(plate, reading) and (not doubt or reading.pick(doubt, True, False))
    return width if binds else Comparison(0.0, width.offered)
