"""Thickness, width and flange of bracket plates (6.3.6), and the holes in them (6.2.8.4)."""

from functools import partial

from hullcheck.checks.sea_going.double_bottom.bracket_plates import Row, rows_of, stands_on, top_edge
from hullcheck.checks.sea_going.double_bottom.judging import Case, judge_details, judge_worst, settled, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import Layout, box_of
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, along, holds
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import THICKNESS_KEY, Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Plate

THICKNESS = Clause("6.3.6.2", "Bracket plate against the floors beside it", vouches=False)
WIDTH = Clause("6.3.6.3", "Width of a bracket plate in an open floor", vouches=False)
BOTH_SIDES = Clause("6.3.6.3", "Bracket plates on both sides of a girder that cuts the frames", vouches=False)
FLANGE = Clause("6.3.6.4", "Flange of a bracket plate", vouches=False)
HOLE = Clause("6.2.8.4", "Hole in a bracket plate of an open floor", vouches=False)

_WIDTH_WITHIN_M = 0.015  # Half the thickness of the girder.
_FLOORS_WITHIN_M = 4.0
_THICK = Doubt("The bracket plate, a surface, is 9 mm thick or more.", key=THICKNESS_KEY, status="not_checked")
_NO_FLANGE = Doubt("A bar on the face of the bracket plate does not stand in for a flange on its edge.")


@formula("b", "m", "6.3.6.3", "least width at the inner bottom")
def least_width(share: float, h: float) -> float:
    return share * h


@formula("bf", "mm", "6.3.6.4", "least width of the flange")
def flange_width(t: float) -> float:
    return min(10 * t, 90)


@formula("d", "mm", "6.2.8.4", "greatest diameter of a hole")
def greatest_hole(b: float) -> float:
    return b / 3


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    flanges: dict[str, list[Case]] = {}
    is_flanged = False
    for row in hull.once(rows_of):
        widths = []
        for bracket in row.brackets:
            is_lengthwise = layout.is_lengthwise(bracket.centroid_m[0])
            if not is_lengthwise:
                widths.append((subject_of(bracket), partial(settled, _width(layout, row, bracket))))
                if bracket.holes_mm and bracket.id not in flanges:
                    ledger.judge(HOLE, subject_of(bracket), _hole(layout, bracket))
            elif bracket.id not in flanges and (floor := _thinner_floor(layout, bracket)):
                t = given("t", floor.thickness_mm, "mm", "thickness of the floors here", "6.3.6.2")
                known = bracket.thickness_known and floor.thickness_known
                ledger.judge(THICKNESS, subject_of(bracket), thick_enough(t, bracket.thickness_mm), known)
            flanges[bracket.id] = [(subject_of(bracket), partial(_flange, bracket))]
            is_flanged = is_flanged or bracket.flanged or bracket.stiffener_cm2 > 0
        judge_worst(ledger, WIDTH, widths)
        if row.kind == "side" and row.y is not None:
            _check_both_sides(layout, ledger, row, row.y)
    judge_details(ledger, FLANGE, list(flanges.values()), is_flanged, "a flange on the free edge of each bracket plate")


def _thinner_floor(layout: Layout, bracket: Bracket) -> Plate | None:
    """Of the next one aft and the next one forward: the other may be tight, and thicker for that."""
    x, y, _ = bracket.centroid_m
    floors = [floor for floor in layout.floors.at(x, _FLOORS_WITHIN_M) if floor.role == "floor"]
    # A duct keel has none inside it.
    near = [floor for floor in floors if holds(along(floor.bounds_m, 1), y, 0)] or floors
    beside = [
        min(found, key=lambda floor: abs(floor.centroid_m[0] - x))
        for way in (1, -1)
        if (found := [floor for floor in near if way * (floor.centroid_m[0] - x) > 0])
    ]
    return min(beside, key=lambda floor: floor.thickness_mm, default=None)


def _width(layout: Layout, row: Row, bracket: Bracket) -> Comparison:
    x = bracket.centroid_m[0]
    y = row.y_at(layout, x)
    edge = top_edge(layout, bracket) or along(box_of(bracket), 1)
    required = least_width(
        given("share", 0.35 if row.kind == "side" else 0.75, "", "of the depth", "6.3.6.3"),
        given("h", layout.depth_m(x, y), "m", "depth of the double bottom"),
    )
    built = max(side * (edge[side > 0] - y) for side in row.sides)
    return Comparison(required, given("ba", built, "m", "width as built"), allowance=_WIDTH_WITHIN_M)


def _hole(layout: Layout, bracket: Bracket) -> Comparison:
    near, far = top_edge(layout, bracket) or along(box_of(bracket), 1)
    most = greatest_hole(given("b", 1000 * (far - near), "mm", "width of the bracket plate"))
    return Comparison(most, given("da", max(bracket.holes_mm), "mm", "largest hole as built"), "most")


def _flange(bracket: Bracket, reading: Reading) -> Comparison:
    t = bracket.thickness_mm if bracket.thickness_known else reading.pick(_THICK, 9.0, 1.0)
    required = flange_width(given("t", t, "mm", "thickness of the bracket plate"))
    built = bracket.flange.width_mm if bracket.flange else 0.0
    if bracket.stiffener_cm2 and not bracket.flange:
        built = reading.pick(_NO_FLANGE, built, required)
    return Comparison(required, given("bfa", built, "mm", "width of the flange as built"), allowance=0.5)


def _check_both_sides(layout: Layout, ledger: Ledger, row: Row, y: float) -> None:
    lone: list[Bracket] = []
    paired: list[Bracket] = []
    for bracket in row.brackets:
        x = bracket.centroid_m[0]
        frames = [span for span in layout.frames.at(x, 0.1) if span.orientation != "longitudinal"]
        ends = [end for span in frames for end in layout.ends[span.id]]
        if any(end.ending and end.continued_by and abs(end.point_m[1] - y) <= IN_LINE_M for end in ends):
            here = [web for web in row.webs if abs(web.centroid_m[0] - x) < 0.1]
            is_paired = all(any(stands_on(web, y, side) for web in here) for side in (1, -1))
            (paired if is_paired else lone).append(bracket)
    if lone or paired:
        note = "The frames are cut at this girder, and it has a bracket plate on one side only."
        ledger.confirm(BOTH_SIDES, subject_of((lone or paired)[0]), not lone, note)
