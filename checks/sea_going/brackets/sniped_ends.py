"""Gaps, noses and tapers where a member stops without being welded (3.4.2.2, 4.3.6, 13.8.2.8)."""

from functools import partial

from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds, review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom.compartments import settled
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Connection, Ending, Taper

BARE_PLATING = Clause("3.4.2.2", "Unstiffened plating beyond a stiffener's end", vouches=False)
SNIPED_GAP = Clause("13.8.2.8", "Gap at a sniped end", vouches=False)
SNIPED_NOSE = Clause("13.8.2.8", "Nose of a sniped end", vouches=False)
USUAL_GAP = Clause("4.3.6", "Usual gap at a sniped end", shortfall="review", vouches=False)
WEB_TAPER = Clause("4.3.6", "Taper of a sniped web", vouches=False)
WEB_NOSE = Clause("4.3.6", "Nose of a sniped web", vouches=False)
FLANGE_TAPER = Clause("4.3.6", "Taper and nose of a sniped flange", vouches=False)

WHOLE_WIDTH = Doubt("The length of a taper follows from the whole height or width, not from what is cut away.")
SHAPE_ALLOWANCE_MM = 0.5
"""For the precision of a model."""
_TAPERED = 0.8
"""A flange that keeps more of its width is cut square, which 4.3.6 allows."""
_WELDED_END_MM = 100
"""A tapered web that is still this deep at its end, and welded there, is not sniped."""
_SQUARE = "Ends that are cut square and welded to nothing: {}. They need a snipe or a weld, and no snipe is modelled."


@formula("gap_most", "mm", "3.4.2.2", "longest stretch of unstiffened plating")
def longest_bare_plating(t: float) -> float:
    return min(4 * t, 60)


@formula("gap_most", "mm", "13.8.2.8", "greatest gap")
def greatest_gap(t: float) -> float:
    return min(2 * t, 40)


@formula("nose_most", "mm", "13.8.2.8", "highest nose")
def highest_nose(ts: float) -> float:
    return max(ts, 15)


@formula("l_taper", "mm", "4.3.6", "required length of the taper")
def taper_length(width: float) -> float:
    return 1.5 * width


@formula("nose_most", "mm", "4.3.6", "widest nose of a flange")
def widest_nose(tm: float) -> float:
    return 3 * tm


def at_most(limit: Value, found: Value) -> Comparison:
    return Comparison(limit, found, "most", SHAPE_ALLOWANCE_MM)


def nose_of(taper: Taper) -> Value:
    return given("nose", taper.nose_mm, "mm", "what is left at the end")


def length_of(taper: Taper) -> Value:
    return given("l_built", taper.length_mm, "mm", "length of the taper")


def check(hull: Hull, ledger: Ledger) -> None:
    ends = hull.once(MemberEnds)
    rows = [(row, row.ending) for row in (*ends.of_stiffeners, *ends.of_girders) if row.ending]
    rows = [(row, ending) for row, ending in rows if not _follows_the_bottom(hull, row, ending)]
    shows_snipes = any(ending.snipe and ending.snipe.length_mm for row, ending in rows if not _runs_out(row))
    square = []
    for row, ending in rows:
        if _runs_out(row):
            continue
        if ending.flange_taper and ending.flange_taper.nose_mm < _TAPERED * ends.profile(row).flange_width_mm:
            _check_flange(ends, row, ending.flange_taper, ledger)
        if ending.snipe is None or (row.kind == "free" and (ends.may_go_on(row) or _is_on_bulwark(hull, row))):
            continue
        # An end that is welded over part of its height, with no snipe, is no sniped end.
        is_sniped = row.kind == "sniped" and bool(ending.snipe.length_mm or not ending.welded_mm)
        is_sniped = is_sniped and ending.welded_mm < _WELDED_END_MM
        if is_sniped and not shows_snipes:
            square.append(ends.subject(row))
            continue
        _check_gap(hull, row, ending, is_sniped, ledger)
        if is_sniped:
            _check_web(ends, row, ending.snipe, ledger)
    review_together(ledger, SNIPED_NOSE, square, _SQUARE)


def _is_on_bulwark(hull: Hull, row: Connection) -> bool:
    """Over a slot, the span of a stay ends with the plate, though the stay goes on to the deck."""
    return row.member in hull.arrangement.spans and hull.arrangement.spans[row.member][0].role == "bulwark"


def _follows_the_bottom(hull: Hull, row: Connection, ending: Ending) -> bool:
    """Square to the shell, a floor over a rising bottom tapers towards the keel and the bilge, with no gap left."""
    girder = hull.arrangement.girders.get(row.member)
    is_floor = girder is not None and girder.orientation != "longitudinal" and girder.id in hull.once(settled)
    return is_floor and not ending.gap_mm


def _runs_out(row: Connection) -> bool:
    """It merges into a member in line with it, as a floor does where the shell rises to the frame."""
    return row.meets is None and row.continued_by is not None


def _gap_mm(hull: Hull, ending: Ending) -> float | None:
    """In a frame corner, the other member's web stiffens the plating as far as its own depth."""
    arrangement = hull.arrangement
    if ending.gap_mm is None or ending.corner is None:
        return ending.gap_mm
    depth = (arrangement.girders.get(ending.corner) or arrangement.spans[ending.corner][0]).profile.height_mm
    return ending.gap_mm - depth if ending.gap_mm >= depth else ending.gap_mm


def _check_gap(hull: Hull, row: Connection, ending: Ending, is_sniped: bool, ledger: Ledger) -> None:
    """The strictest clause that applies comes first, and one that fails it is not faulted again."""
    ends, gap_mm = hull.once(MemberEnds), _gap_mm(hull, ending)
    if gap_mm is None:
        return
    gap, subject, status = given("gap", gap_mm, "mm", "from the end to what lies ahead"), ends.subject(row), "pass"
    if row.member in hull.arrangement.spans:
        span = hull.arrangement.spans[row.member][1]
        t = given("t", span.thinnest_plate_mm, "mm", "thickness of the plating")
        known = hull.arrangement.thickness_known(span.plate)
        if is_sniped and ends.stiffens_plating(row):
            status = ledger.judge(SNIPED_GAP, subject, at_most(greatest_gap(t), gap), known)
        # 3.4.2.2 speaks of webs, which the flange of the stiffened girder is not.
        if status == "pass" and gap and row.meets != span.plate:
            status = ledger.judge(BARE_PLATING, subject, at_most(longest_bare_plating(t), gap), known)
    if is_sniped and status == "pass":
        ledger.judge(USUAL_GAP, subject, at_most(given("gap_most", 25, "mm", "usual gap", "4.3.6"), gap))


def _check_web(ends: MemberEnds, row: Connection, snipe: Taper, ledger: Ledger) -> None:
    profile, subject, nose = ends.profile(row), ends.subject(row), nose_of(snipe)
    noses = [Comparison(given("nose_least", 10, "mm", "lowest nose", "4.3.6"), nose, allowance=SHAPE_ALLOWANCE_MM)]
    if ends.stiffens_plating(row):
        ts = given("ts", profile.web_thickness_mm, "mm", "thickness of the web")
        status = ledger.judge(SNIPED_NOSE, subject, at_most(highest_nose(ts), nose), profile.thickness_known)
    else:
        noses.append(at_most(given("nose_most", 15, "mm", "highest nose", "4.3.6"), nose))
        status = "pass"
    if status != "fail":
        ledger.judge(WEB_NOSE, subject, max(noses, key=lambda comparison: comparison.severity))
    if snipe.length_mm:
        ledger.judge(WEB_TAPER, subject, partial(_taper, profile.height_mm - profile.flange_thickness_mm, snipe))


def _taper(width_mm: float, taper: Taper, reading: Reading) -> Comparison:
    width = given("width", reading.pick(WHOLE_WIDTH, width_mm, width_mm - taper.nose_mm), "mm", "height or width")
    return Comparison(taper_length(width), length_of(taper), allowance=SHAPE_ALLOWANCE_MM)


def _check_flange(ends: MemberEnds, row: Connection, taper: Taper, ledger: Ledger) -> None:
    profile = ends.profile(row)

    def shape(reading: Reading) -> Comparison:
        tm = given("tm", profile.flange_thickness_mm, "mm", "thickness of the flange")
        found = _taper(profile.flange_width_mm, taper, reading), at_most(widest_nose(tm), nose_of(taper))
        return max(found, key=lambda comparison: comparison.severity)

    if profile.kind in ("angle", "tee"):
        ledger.judge(FLANGE_TAPER, ends.subject(row), shape, profile.thickness_known)
