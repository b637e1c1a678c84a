"""Stringers and their supports in the fore peak (7.2.2.3, 7.3.5.5)."""

from functools import partial
from itertools import pairwise

from hullcheck.checks.frame_spacing import FRAMES_KEY
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sea_going.sides.panting_beams import AT_LEVEL_M, Peak, check_beams
from hullcheck.checks.sea_going.sides.side_frames import Frame, SideFrames
from hullcheck.checks.sea_going.sides.side_webs import Gap, SideWebs
from hullcheck.checks.sea_going.sides.web_frames import SPACING_WITHIN_M
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Girder, Pillar, Point, Span

STRINGERS = Clause("7.2.2.3", "Height between stringers or platforms in the fore peak", vouches=False)
WEB_FRAMES = Clause("7.3.5.5", "Spacing of web frames in the fore peak", vouches=False)
BEAM_SPACING = Clause("7.3.5.5", "Distance between panting beams", vouches=False)
FRAME_BRACKET = Clause("7.3.5.5", "Bracket from a frame to a stringer in the fore peak", vouches=False)

_WITH_WEB_FRAMES_M, _WITH_LONGITUDINALS_M = 3.0, 2.4
_LONGEST_CARLING_M = 1.05
_OFF_FRAME_M = 0.1  # A beam may be lapped on its frame.

_NO_BRACKETS = "Frames that cross a stringer in the fore peak with neither a bracket nor a panting beam: {}."
_FRAMED_LENGTHWISE = Doubt("7.2.2.3 asks for stringers though the side is framed longitudinally; 7.3.5.5 does not.")
_MIXED = Doubt("The peak is framed both ways, and the lesser part must meet the rule for its own framing.")
_NO_BEAMS = Doubt("The struts and unrecognised parts at the stringer's level make no full row of panting beams.")
_FROM_FRAME = Doubt("The bracket's arm is measured from the frame's face, not from the shell.")


@formula("a_most", "m", "7.3.5.5", "greatest distance between panting beams")
def greatest_beam_spacing(a0: float) -> float:
    return 2 * a0


@formula("a", "mm", "7.3.5.5", "least arm along the stringer")
def least_arm(b: float) -> float:
    return b / 2


def check(hull: Hull, ledger: Ledger) -> None:
    model, peak = hull.ship.file.model, Peak(hull)
    if model.on_ship(hull.arrangement.extent[1])[0] < 0.25 * hull.ship.L0:
        return
    webs, all_frames = hull.once(SideWebs), hull.once(SideFrames).frames
    frames = [each for each in all_frames if peak.holds(each.span.midpoint_m, Reading())]
    longitudinals = [
        span
        for stiffener, span in hull.arrangement.spans.values()
        if stiffener.role == "side" and span.orientation == "longitudinal" and peak.holds(span.midpoint_m, Reading())
    ]
    is_lengthwise = sum(span.length_m for span in longitudinals) > sum(each.span.length_m for each in frames)
    stringers = [each for each in webs.stringers if peak.holds(each.midpoint_m, Reading())]
    if is_lengthwise:
        uprights = [each for each in webs.web_frames if peak.holds(each.midpoint_m, Reading())]
        _check_heights(ledger, peak, uprights, _FRAMED_LENGTHWISE)
    levels = [span.midpoint_m[2] for span in longitudinals if is_lengthwise or span.length_m > _LONGEST_CARLING_M]
    _check_web_frames(hull, ledger, peak, levels, _WITH_LONGITUDINALS_M, None if is_lengthwise else _MIXED)
    if frames:
        doubt = _MIXED if is_lengthwise else None
        _check_heights(ledger, peak, [frame.span for frame in frames], doubt)
        _check_web_frames(hull, ledger, peak, [each.midpoint_m[2] for each in stringers], _WITH_WEB_FRAMES_M, doubt)
        _check_brackets(hull, ledger, peak, frames, {each.id for each in stringers})
        check_beams(hull, ledger, peak, frames)


def _check_heights(ledger: Ledger, peak: Peak, spans: list[Span] | list[Girder], doubt: Doubt | None) -> None:
    """One result, with the parts of every span that is too high."""
    most = given("h_most", 2.0, "m", "greatest height between stringers or platforms", "7.2.2.3")

    def height(span: Span | Girder) -> float:
        return abs(span.ends_m[1][2] - span.ends_m[0][2])

    def calculation(reading: Reading) -> Comparison:
        binds = doubt is None or reading.pick(doubt, True, False)
        within = (height(span) for span in spans if binds and peak.holds(span.midpoint_m, reading))
        return Comparison(
            most, given("h", max(within, default=0.0), "m", "height between supports"), "most", SPACING_WITHIN_M
        )

    ordered = sorted(list[Span | Girder](spans), key=lambda span: -height(span))
    if shown := [span for span in ordered if height(span) > most + SPACING_WITHIN_M] or ordered[:1]:
        ledger.judge(STRINGERS, together([Subject(s.id, s.midpoint_m, s.part_ids) for s in shown]), calculation)


def _check_web_frames(
    hull: Hull, ledger: Ledger, peak: Peak, heights: list[float], most_m: float, doubt: Doubt | None
) -> None:
    """At the heights of the stringers or longitudinals that they support."""
    webs, structure = hull.once(SideWebs), hull.structure
    levels = sorted({round(z, 1) for z in heights})
    gaps = [
        gap
        for z in levels
        for gap in webs.gaps_at(z, hull.ship.file.model.midship_x_m + 0.25 * hull.ship.L0)
        if peak.holds(gap.point, Reading())
    ]
    gaps = [gap for gap in gaps if not gap.is_open or gap.length_m > most_m + SPACING_WITHIN_M]
    if most_m == _WITH_WEB_FRAMES_M:
        rows = {gap: _row_of_beams(peak, gap) for gap in gaps}
        for beams, gap in {beams: gap for gap, beams in rows.items() if beams}.items():  # Both sides share a row.
            _check_row(hull, ledger, beams, gap)
        gaps = [gap for gap in gaps if not rows[gap]]
    centroids = [each.centroid_m for each in structure.unrecognised] + [each.centroid_m for each in structure.outfit]
    loose = [point for point in centroids if point] + [bar.midpoint_m for bar in structure.pillars if bar.is_strut]

    def may_have_beams(gap: Gap) -> bool:
        return any(gap.aft_x_m < x < gap.fore_x_m and abs(z - gap.point[2]) < AT_LEVEL_M for x, _, z in loose)

    def calculation(reading: Reading) -> Comparison:
        bare = (
            g
            for g in gaps
            if most_m < _WITH_WEB_FRAMES_M or not may_have_beams(g) or reading.pick(_NO_BEAMS, True, False)
        )
        binds = doubt is None or reading.pick(doubt, True, False)
        longest = max((gap.length_m for gap in bare if binds and peak.holds(gap.point, reading)), default=0.0)
        return Comparison(
            given("a_most", most_m, "m", "greatest distance between web frames", "7.3.5.5"),
            given("a", longest, "m", "length of side without a web frame or a bulkhead"),
            "most",
            SPACING_WITHIN_M,
        )

    if gaps:
        ledger.judge(WEB_FRAMES, webs.subject(max(gaps, key=lambda gap: gap.length_m)), calculation)


def _row_of_beams(peak: Peak, gap: Gap) -> tuple[Pillar, ...]:
    """From aft. Empty where the web frames are close enough without them."""
    if gap.length_m <= _WITH_WEB_FRAMES_M + SPACING_WITHIN_M:
        return ()
    return tuple(sorted(peak.beams_near(gap.aft_x_m, gap.fore_x_m, gap.point[2]), key=lambda beam: beam.midpoint_m[0]))


def _check_row(hull: Hull, ledger: Ledger, beams: tuple[Pillar, ...], gap: Gap) -> None:
    """Towards the stem a row may stop as short as web frames may."""
    stops = [gap.aft_x_m, *(beam.midpoint_m[0] for beam in beams)]
    stops += [gap.fore_x_m] * (gap.fore_x_m - stops[-1] > _WITH_WEB_FRAMES_M)
    subject = together([Subject(beam.id, beam.midpoint_m, beam.part_ids) for beam in beams])
    if (a0 := frames_of(hull).at(gap.point[0])) is None:
        ledger.state(BEAM_SPACING, subject, "not_checked", "The frame spacing is unknown here.", FRAMES_KEY)
    else:
        a = given("a", max(b - a for a, b in pairwise(stops)), "m", "greatest distance between the beams")
        most = greatest_beam_spacing(given("a0", a0, "m", "frame spacing"))
        ledger.judge(BEAM_SPACING, subject, Comparison(most, a, "most", _OFF_FRAME_M))


def _check_brackets(hull: Hull, ledger: Ledger, peak: Peak, frames: list[Frame], stringers: set[str]) -> None:
    side, shows_brackets = hull.once(SideFrames), False
    bare: list[Frame] = []

    def arm(bracket: Bracket, stringer: Girder, point: Point, reading: Reading) -> Comparison:
        on_stringer = [each for each in bracket.arms if each.member in hull.arrangement.girders]
        clear = max((each.length_mm for each in on_stringer), default=0.0)
        length = reading.pick(_FROM_FRAME, clear, max((each.reach_mm for each in on_stringer), default=0.0))
        required = least_arm(given("b", stringer.web_height_mm, "mm", "width of the stringer"))
        offered = given("aa", length, "mm", "arm along the stringer")
        return Comparison(required if peak.holds(point, reading) else 0.0, offered, allowance=1.0)

    for frame in frames:
        head, above = frame.ends[1], side.above(frame)
        if not (isinstance(stringer := head.support, Girder) and stringer.id in stringers):
            continue
        x, _, z = frame.span.ends_m[1]
        if peak.beams_near(x - _OFF_FRAME_M, x + _OFF_FRAME_M, z):
            continue
        if bracket := head.bracket or (above and above.ends[0].bracket):
            subject, shows_brackets = Subject(bracket.id, bracket.centroid_m, bracket.part_ids), True
            ledger.judge(FRAME_BRACKET, subject, partial(arm, bracket, stringer, frame.span.midpoint_m))
        else:
            bare.append(frame)

    def lies_in_row(frame: Frame) -> bool:
        """Where web frames stand in for the beams, the text does not say that the frames need brackets."""
        x, _, z = frame.span.ends_m[1]
        return shows_brackets and bool(peak.beams_near(x - _WITH_WEB_FRAMES_M, x + _WITH_WEB_FRAMES_M, z))

    def at_heads(chosen: list[Frame]) -> Subject:
        return together([Subject(each.span.id, each.span.ends_m[1], each.span.part_ids) for each in chosen])

    def outside_peak(chosen: list[Frame], reading: Reading) -> bool:
        return not any(peak.holds(each.span.midpoint_m, reading) for each in chosen)

    if missing := [each for each in bare if lies_in_row(each)]:
        note = _NO_BRACKETS.format(len(missing))
        ledger.confirm(FRAME_BRACKET, at_heads(missing), partial(outside_peak, missing), note)
    if others := [each for each in bare if not lies_in_row(each)]:
        ledger.state(FRAME_BRACKET, at_heads(others), "review", _NO_BRACKETS.format(len(others)))
