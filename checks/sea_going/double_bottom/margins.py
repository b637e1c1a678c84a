"""The margin plates: their width (6.3.2.7, 6.3.2.8) and their thickness (6.3.2.9)."""

from dataclasses import dataclass, replace
from functools import partial

from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.double_bottom.judging import (
    Case,
    judge_increase,
    judge_worst,
    needed_mm,
    subject_of,
    thickness_results,
)
from hullcheck.checks.sea_going.double_bottom.layout import LEAST_STEP_M, SLOPING, Layout, box_of, by_x
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, Stretch, along, cut, holds, middle, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import IN_PLANE, Bracket
from hullcheck.structure.members import SHELL, Panel, Plate

SLOPING_WIDTH = Clause("6.3.2.7", "Width of a sloping margin plate", vouches=False)
LEVEL_WIDTH = Clause("6.3.2.8", "Width of a level margin plate", vouches=False)
THICKNESS = Clause("6.3.2.9", "Thickness of the margin plate", vouches=False)
IN_ENGINE_ROOM = Clause("6.3.2.9", "Margin plate against the inner bottom of the engine room", vouches=False)

_STRIP_M = 1.0  # On a wide plate, the result is shown within this of the side.
_LEAST_SLOPE = 0.035  # Two degrees.
_SAME_WITHIN_MM = 0.05
_WIDTH_WITHIN_M = 0.005
_UNDER_HATCH_T0_MM = 7.0

_REAL_SEAM = Doubt("The plate's inner edge is a seam, though the plating goes on as thick, or the plate tapers.")
_UNDER_WING = Doubt("The outermost strake is a margin plate, though it lies behind an inner side.")
_SLIGHT_SLOPE = Doubt("The margin plate is a sloping one, though it falls by less than 15 degrees.")
_NO_INSERT = Doubt("The thickest strake abreast counts, though it may be an insert under a machine.")


@dataclass(frozen=True, slots=True)
class Margin:
    plate: Plate
    top: Plate
    """The inner bottom that it hangs from; itself, if it is level."""
    side: int

    @property
    def is_level(self) -> bool:
        return self.plate is self.top


@formula("b", "m", "6.3.2.7", "least width of the margin plate")
def least_width(L0: float) -> float:
    return 0.0035 * L0 + 0.40


@formula("b", "m", "6.3.2.8", "least width of the margin plate under a bilge bracket")
def width_under_bracket(toe: float) -> float:
    return toe + 0.05


@formula("t", "mm", "6.3.2.9", "required thickness of the margin plate")
def margin_thickness(t_inner: float, increase: float) -> float:
    return t_inner + increase


def margins_of(hull: Hull) -> list[Margin]:
    """For `hull.once`: the strakes that join the inner bottom to the shell. A hopper has none."""
    layout, plates = hull.once(Layout), hull.arrangement.plates
    tops, found = {plate.id for plate in layout.tops.all}, {}
    for joint in hull.structure.joints if tops else ():
        if joint.member not in plates or joint.host not in plates:
            continue
        plate, shell = sorted((plates[joint.member], plates[joint.host]), key=lambda each: each.role in SHELL)
        (start, end), (_, y, z) = joint.ends_m, plate.normal
        if shell.role not in SHELL or plate.role in SHELL or abs(end[0] - start[0]) < 0.7 * joint.length_m:
            continue
        side = 1 if start[1] + end[1] > 2 * layout.centre else -1
        if layout.top_z(*plate.centroid_m[:2]) > plate.bounds_m[1][2] + LEAST_STEP_M and plate.id in tops:
            continue  # The lower inner bottom, where it goes on under a step.
        if plate.id in tops:
            found[plate.id, side] = Margin(plate, plate, side)
        elif min(abs(y), abs(z)) >= SLOPING and y * z * side > 0:
            top = layout.top_at(plate.centroid_m[0], plate.bounds_m[side < 0][1])
            if top and abs(top.bounds_m[1][2] - plate.bounds_m[1][2]) < LEAST_STEP_M:
                found[plate.id, side] = Margin(plate, top, side)
    return list(found.values())


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of plating, whose required thicknesses it reads."""
    layout, margins, division = hull.once(Layout), hull.once(margins_of), hull.once(subdivision_of)
    results = thickness_results(ledger, {margin.top.id for margin in margins})
    for margin in margins:
        plate, subject = margin.plate, subject_of(margin.plate, _point(margin))
        judge_worst(ledger, LEVEL_WIDTH if margin.is_level else SLOPING_WIDTH, _widths(hull, layout, margin))
        rooms = [x for x in map(along, division.machinery) if shared(x, by_x(plate)) > 0.3]
        others = [top for x in rooms for top in _abreast(layout, margin, x)]
        if others:
            known = all(each.thickness_known for each in (plate, *others))
            ledger.judge(IN_ENGINE_ROOM, subject, partial(_against, plate, others), known)
        if not any(all(holds(x, end, 0.3) for end in by_x(plate)) for x in rooms):
            strip = {panel.id for panel in layout.panels[margin.top.id] if _is_in_strip(hull, margin, panel)}
            basis = [each for each in results[margin.top.id] if each.plate is None or each.element in strip]
            judge_increase(ledger, THICKNESS, plate, _point(margin), partial(_thickness, hull, margin, basis), basis)


def _outer_y(margin: Margin) -> float:
    return margin.top.bounds_m[margin.side > 0][1]


def _point(margin: Margin) -> tuple[float, float, float]:
    x, y, z = margin.plate.centroid_m
    return x, y if abs(y - _outer_y(margin)) < _STRIP_M else _outer_y(margin) - margin.side * _STRIP_M / 2, z


def _is_in_strip(hull: Hull, margin: Margin, panel: Panel) -> bool:
    """It reaches into the width that a margin plate must have."""
    edge = hull.once(Layout).edge_y(panel.centroid_m[0], margin.side)
    return edge is None or margin.side * (edge - panel.bounds_m[margin.side > 0][1]) < least_width(hull.ship.L0)


def _strakes_inboard(hull: Hull, margin: Margin) -> list[Plate]:
    beside = map(hull.arrangement.plates.__getitem__, margin.plate.neighbours)
    return [each for each in beside if shared(by_x(each), by_x(margin.plate)) > 0.3 and each.role == margin.plate.role]


def _frame_brackets(hull: Hull, layout: Layout, margin: Margin) -> list[Bracket]:
    """Those at the feet of the side's frames."""
    spans, top = hull.arrangement.spans, margin.top.bounds_m[1][2]
    return [
        bracket
        for bracket in layout.brackets.within(*by_x(margin.plate))
        if abs(box_of(bracket)[0][2] - top) < IN_LINE_M
        and (bracket.centroid_m[1] - layout.centre) * margin.side > 0
        and any(
            arm.seat in IN_PLANE and arm.member in spans and spans[arm.member][0].role in ("side", "bilge")
            for arm in bracket.arms
        )
    ]


def _widths(hull: Hull, layout: Layout, margin: Margin) -> list[Case]:
    plate, side = margin.plate, margin.side
    goes_on = any(
        abs(each.thickness_mm - plate.thickness_mm) <= _SAME_WITHIN_MM or not each.thickness_known
        for each in _strakes_inboard(hull, margin)
    )

    def compare(required: float, least: float, greatest: float, reading: Reading) -> Comparison:
        if least + _WIDTH_WITHIN_M < required:
            least = reading.pick(_REAL_SEAM, least, required if goes_on else greatest)
        return Comparison(required, given("ba", least, "m", "width as built"), allowance=_WIDTH_WITHIN_M)

    cases: list[Case] = []
    for bracket in _frame_brackets(hull, layout, margin) if margin.is_level else ():
        x, _, z = bracket.centroid_m
        if across := [side * y for each in cut(plate, 0, x) for y in each]:
            toe = max(across) - min(side * y for y in along(box_of(bracket), 1))
            required = width_under_bracket(given("toe", toe, "m", "depth of the frame and width of its bracket"))
            width = max(across) - min(across)
            subject = subject_of(plate, (x, bracket.centroid_m[1], min(z, plate.centroid_m[2])))
            cases.append((subject, partial(compare, required, width, width)))
    if not cases and plate.widths_m:
        cases.append((subject_of(plate, _point(margin)), partial(compare, least_width(hull.ship.L0), *plate.widths_m)))
    return cases


def _abreast(layout: Layout, margin: Margin, room: Stretch) -> list[Plate]:
    aft, fore = max(room[0], by_x(margin.plate)[0]), min(room[1], by_x(margin.plate)[1])
    inboard = abs(margin.plate.centroid_m[1] - layout.centre) - 0.5
    return [
        top
        for top in layout.tops.within(aft + 0.1, fore - 0.1)
        if top is not margin.plate and abs(top.centroid_m[1] - layout.centre) < inboard
    ]


def _against(plate: Plate, others: list[Plate], reading: Reading) -> Comparison:
    thicknesses = [each.thickness_mm for each in others]
    t = given("t", reading.pick(_NO_INSERT, max(thicknesses), min(thicknesses)), "mm", "thickest other strake")
    return Comparison(t, given("ta", plate.thickness_mm, "mm", "thickness as built"), allowance=_SAME_WITHIN_MM)


def _is_clear_of_hatches(hull: Hull, margin: Margin) -> bool:
    edge = _outer_y(margin)
    inner = edge - margin.side * least_width(hull.ship.L0)
    over = [each for each in hull.arrangement.hatches if shared(along(each.bounds_m), by_x(margin.top)) > 0]
    return bool(over) and all(
        shared(along(each.bounds_m, 1), (min(edge, inner), max(edge, inner))) < 0 for each in over
    )


def _is_behind_inner_side(hull: Hull, margin: Margin) -> bool:
    x, z = middle(by_x(margin.top)), margin.top.bounds_m[1][2] + 0.5
    return any(
        holds(by_x(wall), x)
        and holds(along(wall.bounds_m, 2), z)
        and 0 < (_outer_y(margin) - wall.centroid_m[1]) * margin.side < 0.25 * hull.ship.B
        for wall in hull.once(_inner_sides)
    )


def _inner_sides(hull: Hull) -> list[Plate]:
    return [plate for plate in hull.structure.plates if plate.role == "longitudinal_bulkhead"]


def _thickness(hull: Hull, margin: Margin, basis: list[Result], reading: Reading) -> Comparison:
    # 13.2.2.3 adds 1 mm under a hatch. A wide plate may need that further in, where it is no margin plate.
    spared = 1.0 if _is_clear_of_hatches(hull, margin) else 0.0
    needs = [
        replace(each, required=each.required - spared)
        if each.required and each.inputs.get("t0") == _UNDER_HATCH_T0_MM
        else each
        for each in basis
    ]
    t_inner = given("t_inner", needed_mm(needs, reading), "mm", "thickness that the inner bottom needs here", "6.3.2.1")
    increase = 1 if margin.is_level else 2
    if margin.is_level and margin.side * margin.plate.normal[1] * margin.plate.normal[2] > _LEAST_SLOPE:
        increase = reading.pick(_SLIGHT_SLOPE, 2, 1)
    if _is_behind_inner_side(hull, margin):
        increase = reading.pick(_UNDER_WING, increase, 0)
    required = margin_thickness(t_inner, given("increase", increase, "mm", "increase", "6.3.2.9"))
    return thick_enough(required, margin.plate.thickness_mm)
