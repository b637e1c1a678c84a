"""Steel, laps and flange ends of brackets, and the thickness of collar plates (4.3.1, 4.3.3, 4.3.4, 4.3.7)."""

from functools import partial

from hullcheck.checks.sea_going.brackets.member_ends import (
    MemberEnds,
    is_welded,
    review_together,
    subject_of,
    thickness_of,
)
from hullcheck.checks.sea_going.brackets.sniped_ends import (
    SHAPE_ALLOWANCE_MM,
    WHOLE_WIDTH,
    at_most,
    length_of,
    nose_of,
)
from hullcheck.checks.sea_going.brackets.stiffener_brackets import sizing_ends
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.welds.fillets import Fillets
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import IN_PLANE, Bracket, Connection, Taper
from hullcheck.structure.members import WEB_PLATES, Plate

SAME_STEEL = Clause("4.3.1", "Yield stress of a bracket", shortfall="review", vouches=False)
BUTTED = Clause("4.3.1", "Butt joint of framing", vouches=False)
FLANGE_END = Clause("4.3.3", "Free end of a bracket's flange", vouches=False)
FLANGE_ANGLE = Clause("4.3.4", "Angle at which a bracket's flange joins a member's", vouches=False)
COLLAR = Clause("4.3.7", "Thickness of a collar plate")

_LAPPED = "Girders may not be joined by lap joints."
_LAPPED_STIFFENERS = "Stiffeners that are lapped on other framing: {}. That needs the agreement of PRS."
_SQUARE = "Brackets whose flange is cut square: {}. Its ends must taper, and no such taper is modelled."


@formula("nose_most", "mm", "4.3.3", "widest nose of a bracket's flange")
def widest_nose(t: float) -> float:
    return min(3 * t, 40)


@formula("t_least", "mm", "4.3.7", "required thickness of a collar plate")
def collar_thickness(ts: float) -> float:
    return 0.75 * ts


def check(hull: Hull, ledger: Ledger) -> None:
    ends = hull.once(MemberEnds)
    for identifier, rows in ends.fixed_by.items():
        bracket = ends.brackets[identifier]
        # 13.8.2.4 holds the bracket to the steel of a stiffener whose end is not welded.
        sizing = sizing_ends(hull, rows)
        if joined := [row for row in rows if is_welded(row) or row not in sizing]:
            ledger.judge(SAME_STEEL, subject_of(bracket), partial(_steel, hull, bracket, joined))
        if all(row.member in hull.arrangement.girders for row in rows):
            ledger.confirm(BUTTED, subject_of(bracket), all(arm.seat != "lap" for arm in bracket.arms), _LAPPED)
    _check_lapped_webs(hull, ledger)
    _check_flanges(hull, ledger)
    _check_collars(hull, ledger)


def _steel(hull: Hull, bracket: Bracket, rows: list[Connection], reading: Reading) -> Comparison:
    members = map(hull.once(MemberEnds).member, rows)
    return Comparison(max(hull.yield_stress(each, reading) for each in members), hull.yield_stress(bracket, reading))


def _check_lapped_webs(hull: Hull, ledger: Ledger) -> None:
    members, stiffeners = hull.once(Fillets).members, []
    for lap in (joint for joint in hull.structure.joints if joint.form == "lap" and not joint.one_part):
        host = members[lap.host]
        if lap.host_kind in ("stiffener", "girder") or (isinstance(host, Plate) and host.role in WEB_PLATES):
            subject = Subject(lap.id, lap.midpoint_m, members[lap.member].part_ids)
            if lap.member_kind == "girder":
                ledger.confirm(BUTTED, subject, False, _LAPPED)
            elif lap.member_kind == "stiffener":
                stiffeners.append(subject)
    review_together(ledger, BUTTED, stiffeners, _LAPPED_STIFFENERS)


def _check_flanges(hull: Hull, ledger: Ledger) -> None:
    flanged = [(bracket, bracket.flange) for bracket in hull.structure.brackets if bracket.flange]
    shows_tapers = any(flange.taper and flange.taper.length_mm for _, flange in flanged)
    square = []
    for bracket, flange in flanged:
        if flange.taper and shows_tapers:
            calculation = partial(_flange_end, bracket, flange.width_mm, flange.taper)
            ledger.judge(FLANGE_END, subject_of(bracket), calculation, bracket.thickness_known)
        elif flange.taper:
            square.append(subject_of(bracket))
        joins = [arm for arm in bracket.arms if arm.seat in IN_PLANE and arm.member in flange.welded_to]
        if joins:
            angle = given("angle", max(arm.toe_angle_deg for arm in joins), "deg", "between the two flanges")
            limit = given("angle_most", 45, "deg", "greatest angle", "4.3.4")
            ledger.judge(FLANGE_ANGLE, subject_of(bracket), Comparison(limit, angle, "most", allowance=0.5))
    review_together(ledger, FLANGE_END, square, _SQUARE)


def _flange_end(bracket: Bracket, width_mm: float, taper: Taper, reading: Reading) -> Comparison:
    cut_away = max(width_mm - max(taper.nose_mm, bracket.thickness_mm) - bracket.thickness_mm, 0.0)
    width = given("l_taper", reading.pick(WHOLE_WIDTH, width_mm, cut_away), "mm", "width of the flange", "4.3.3")
    length = Comparison(width, length_of(taper), allowance=SHAPE_ALLOWANCE_MM)
    return max(length, at_most(widest_nose(thickness_of(bracket)), nose_of(taper)), key=lambda each: each.severity)


def _check_collars(hull: Hull, ledger: Ledger) -> None:
    arrangement = hull.arrangement
    for collar in hull.structure.attachments:
        girder, plate = arrangement.girders.get(collar.host), arrangement.plates.get(collar.host)
        web_mm = girder.web_thickness_mm if girder else plate.thickness_mm if plate else None
        if collar.ties and collar.thickness_mm and web_mm:
            ledger.judge(
                COLLAR,
                Subject(collar.id, collar.centroid_m, collar.part_ids),
                thick_enough(collar_thickness(given("ts", web_mm, "mm", "thickness of the web")), collar.thickness_mm),
                collar.thickness_known and arrangement.thickness_known(collar.host),
            )
