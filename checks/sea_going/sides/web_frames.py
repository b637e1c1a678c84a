"""Spacing (7.2.2.1) and proportions (7.3.5.4) of web frames and side stringers."""

from functools import partial

from hullcheck.checks.frame_spacing import FRAMES_KEY
from hullcheck.checks.sea_going.girders.girder_proportions import OUTSTAND, sizes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.sides.one_verdict import Case, failed_under, judge_all
from hullcheck.checks.sea_going.sides.side_webs import Gap, SideWebs
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Point

SPACING = Clause("7.2.2.1", "Spacing of web frames in the after peak and the machinery space", vouches=False)
DEPTH = Clause("7.3.5.4", "Depth of a web frame in the machinery space or a peak", vouches=False)
FLANGE_WIDTH = Clause("7.3.5.4", "Flange width of a side girder in the machinery space", vouches=False)
FLANGE_THICKNESS = Clause("7.3.5.4", "Flange thickness of a side girder", vouches=False)

SPACING_WITHIN_M = 0.03
_SIZE_WITHIN_MM = 1.0
_CLOSEST_FRAMES_M, _WIDEST_FRAMES_M = 0.35, 1.05
_CLOSE_FRAMES = Doubt(f"The frames are {_CLOSEST_FRAMES_M} m apart.", key=FRAMES_KEY, status="not_checked")


@formula("a_most", "m", "7.2.2.1", "greatest distance between web frames")
def greatest_spacing(a0: float) -> float:
    return 5 * a0


@formula("h", "mm", "7.3.5.4", "least depth of the web")
def least_depth(L0: float, span: float) -> float:
    return min(2 * L0 * span, 200 * span)


@formula("b", "mm", "7.3.5.4", "least width of the flange")
def least_flange_width(span: float) -> float:
    return 35 * span


@formula("t", "mm", "7.3.5.4", "least thickness of the flange")
def least_flange_thickness(bm: float, n: float) -> float:
    return bm / n


def _in_machinery(hull: Hull, point: Point, reading: Reading) -> bool:
    """The side abreast of a machinery space counts, though a wing tank may lie between them."""
    division, (x, _, z) = hull.once(subdivision_of), point
    is_abreast = division.in_machinery_space((x, hull.ship.file.model.centreline_y_m, z), reading)
    return is_abreast or division.in_machinery_space(point, reading)


def _needs_web_frames(hull: Hull, point: Point, reading: Reading) -> bool:
    return hull.once(subdivision_of).in_after_peak(point, reading) or _in_machinery(hull, point, reading)


def check_spacing(hull: Hull, ledger: Ledger) -> None:
    """One result for each stretch that is too long, and one for all that a missing key leaves open."""
    if (
        not hull.once(subdivision_of).machinery
        and hull.ship.file.model.on_ship(hull.arrangement.extent[0])[0] > -0.25 * hull.ship.L0
    ):
        return
    webs = hull.once(SideWebs)
    settled: list[Gap] = []
    unsettled: list[Gap] = []
    for gap in sorted(webs.gaps(), key=lambda each: -each.length_m):
        reading = Reading()
        if not _needs_web_frames(hull, gap.point, Reading()):
            continue
        if _spacing(hull, gap, reading).is_met and gap.is_open:
            continue
        if reading.met:
            unsettled.append(gap)
        elif not any(each.aft_x_m < gap.point[0] < each.fore_x_m for each in settled):
            settled.append(gap)
    unsettled.sort(key=lambda gap: _spacing(hull, gap, Reading()).severity, reverse=True)
    for gap in (*settled, *unsettled[:1]):
        ledger.judge(SPACING, webs.subject(gap), partial(_spacing, hull, gap))


def _spacing(hull: Hull, gap: Gap, reading: Reading) -> Comparison:
    a = given("a", gap.length_m, "m", "length of side without a web frame or a bulkhead")
    if not _needs_web_frames(hull, gap.point, reading):
        return Comparison(a, a, "most")
    a0 = frames_of(hull).at(gap.point[0]) or reading.pick(_CLOSE_FRAMES, _CLOSEST_FRAMES_M, _WIDEST_FRAMES_M)
    return Comparison(greatest_spacing(given("a0", a0, "m", "frame spacing")), a, "most", SPACING_WITHIN_M)


def check_proportions(hull: Hull, ledger: Ledger) -> None:
    webs, too_wide = hull.once(SideWebs), failed_under(ledger, OUTSTAND.number)
    depths, widths = list[Case](), list[Case]()
    for girder in (*webs.web_frames, *webs.stringers):
        subject, (_, _, bm, tm) = Subject(girder.id, girder.midpoint_m, girder.part_ids), sizes(girder)
        if girder.orientation != "longitudinal" and _needs_depth(hull, girder, Reading()):
            depths.append((subject, partial(_depth, hull, girder), True))
        if _in_machinery(hull, girder.midpoint_m, Reading()):
            widths.append((subject, partial(_flange_width, hull, girder), True))
        if tm and girder.profile.kind != "bulb" and girder.id not in too_wide:
            is_symmetric = girder.profile.kind == "tee"
            n = given("n", 30 if is_symmetric else 15, "", "30 for a symmetric flange, else 15", "7.3.5.4")
            comparison = thick_enough(least_flange_thickness(bm, n), tm)
            ledger.judge(FLANGE_THICKNESS, subject, comparison, girder.profile.thickness_known)
    judge_all(ledger, DEPTH, depths)
    judge_all(ledger, FLANGE_WIDTH, widths)


def _span(girder: Girder) -> Value:
    return given("span", girder.length_m, "m", "span of the girder")


def _needs_depth(hull: Hull, girder: Girder, reading: Reading) -> bool:
    middle = girder.midpoint_m
    return hull.once(subdivision_of).in_fore_peak(middle, reading) or _needs_web_frames(hull, middle, reading)


def _depth(hull: Hull, girder: Girder, reading: Reading) -> Comparison:
    required = least_depth(hull.ship.L0, _span(girder)) if _needs_depth(hull, girder, reading) else 0.0
    return Comparison(required, sizes(girder)[0], allowance=_SIZE_WITHIN_MM)


def _flange_width(hull: Hull, girder: Girder, reading: Reading) -> Comparison:
    required = least_flange_width(_span(girder)) if _in_machinery(hull, girder.midpoint_m, reading) else 0.0
    return Comparison(required, sizes(girder)[2], allowance=_SIZE_WITHIN_MM)
