"""Widths of the strakes of group III and of the higher grades (notes to tables 2.2.1.3-1 and -3, and 2.2.1.4).

The sheer strake and the keel are measured under 7.3.2.1 and 6.3.2.4; a bilge or a deck strake that needs more than
grade A, under 6.3.2.6 and 8.3.1.3.
"""

from functools import partial

from hullcheck.checks.sea_going.grades.exposed_plates import ExposedPlates
from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, least_grades
from hullcheck.checks.sea_going.grades.graded_members import is_steel, subject_of
from hullcheck.checks.sea_going.grades.ice_and_cold import exposed_plates
from hullcheck.checks.sea_going.grades.steel_grades import NUMBER, Grades
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.girths import strake_width, width_as_drawn
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, is_lengthwise, shared_length_m
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading
from hullcheck.structure.members import SHELL, Plate

# The notes excuse a narrow strake where the ship's geometry leaves no room.
SPECIAL_WIDTH = Clause(NUMBER, "Width of a strake of group III", shortfall="review", vouches=False)
COLD_WIDTH = Clause("2.2.1.4", "Width of a strake for cold service", vouches=False)

_LEAST_SEAM_M = 0.3


def _alongside(hull: Hull, plate: Plate) -> list[Plate]:
    others = map(hull.arrangement.plates.__getitem__, plate.neighbours)
    return [each for each in others if shared_length_m(plate, each) > _LEAST_SEAM_M]


def _needs_width_in_cold(exposed: ExposedPlates, plate: Plate, reading: Reading) -> bool:
    need = exposed.need(plate, reading)
    return need.group == 3 or all(TOUGHNESS[each] >= TOUGHNESS["E"] for each in least_grades(need, plate.thickness_mm))


def _cold_width(hull: Hull, exposed: ExposedPlates, plate: Plate, reading: Reading) -> Comparison:
    width = strake_width(hull, [plate], reading)
    return width if width.is_met or _needs_width_in_cold(exposed, plate, reading) else Comparison(0.0, width.offered)


def _is_special_amidships(grades: Grades, plate: Plate, is_named: bool) -> bool:
    is_strake = is_named or plate.role == "bilge"
    return is_strake and grades.is_amidships(plate.bounds_m) and grades.need(plate, Reading()).group == 3


def check(hull: Hull, ledger: Ledger) -> None:
    grades, strakes, exposed = hull.once(Grades), hull.once(NamedStrakes), hull.once(exposed_plates)
    cold = {plate.id for plate in exposed.above_water} if exposed else set()
    for plate in filter(is_lengthwise, hull.structure.plates):
        if plate.role not in (*SHELL, "deck", "longitudinal_bulkhead") or plate.id in strakes.sheer:
            continue
        if not (plate.widths_m and _alongside(hull, plate)) or not is_steel(hull, plate):
            continue
        is_named = plate.id in strakes.stringers or plate.id in strakes.over_bulkheads
        if (is_named or plate.role == "bilge") and grades.needs_more_than_a(plate, Reading()):
            continue
        if exposed and plate.id in cold and _needs_width_in_cold(exposed, plate, Reading()):
            ledger.judge(COLD_WIDTH, subject_of(plate), partial(_cold_width, hull, exposed, plate))
        elif _is_special_amidships(grades, plate, is_named):
            note = "It is excused only where the ship's geometry leaves no room."
            ledger.judge(SPECIAL_WIDTH, subject_of(plate), width_as_drawn(hull, [plate]), if_short=note)
