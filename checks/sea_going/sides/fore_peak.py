"""Stringers, web frames and panting beams in the fore peak (7.2.2.3, 7.3.5.5)."""

from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width, net_plating, site_of
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sea_going.sides.side_frames import Frame, SideFrames
from hullcheck.checks.sea_going.sides.side_webs import Gap, SideWebs
from hullcheck.checks.sea_going.sides.web_frames import SPACING_WITHIN_M
from hullcheck.checks.sections import inertia_with_plating, neutral_axis, plating_area, thinned
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Girder, Point, Profile, Span

STRINGERS = Clause("7.2.2.3", "Height between stringers or platforms in the fore peak", vouches=False)
WEB_FRAMES = Clause("7.3.5.5", "Spacing of web frames in the fore peak", vouches=False)
FRAME_BRACKET = Clause("7.3.5.5", "Bracket from a frame to a stringer in the fore peak", vouches=False)
# The formula only stands in for a calculation by 13.7.3, which may ask for less.
BEAM_INERTIA = Clause("7.3.5.5", "Inertia of a panting beam", shortfall="review", vouches=False)

_AT_LEVEL_M = 0.4
_ON_FRAME_M = 0.15

_NO_BRACKETS = "Frames that cross a stringer in the fore peak without a bracket: {}. Each needs one, or a panting beam."
_FRAMED_LENGTHWISE = Doubt("7.2.2.3 asks for stringers though the side is framed longitudinally; 7.3.5.5 does not.")
_NO_BEAMS = Doubt("The struts and unrecognised parts at the stringer's level make no full row of panting beams.")
_FROM_FRAME = Doubt("The bracket's arm is measured from the frame's face, not from the shell.")


@formula("k1", "", "7.3.5.5", "factor for the area of side")
def area_factor(A: float) -> float:
    return max(A / 2.4, 1.0)


@formula("Ia", "cm4", "7.3.5.5", "required inertia")
def beam_inertia(k1: float, T: float, span: float) -> float:
    return 6 * k1 * T * span**2


@formula("a", "mm", "7.3.5.5", "least arm along the stringer")
def least_arm(b: float) -> float:
    return b / 2


class _Peak:
    """Ahead of the collision bulkhead, up to the first deck above the summer waterline."""

    def __init__(self, hull: Hull) -> None:
        self._division = hull.once(subdivision_of)
        waterline = hull.ship.file.model.baseline_z_m + hull.ship.T
        self._decks = [p for p in hull.structure.plates if p.role == "deck" and p.centroid_m[2] > waterline]

    def holds(self, point: Point, reading: Reading) -> bool:
        x, _, z = point
        return self._division.in_fore_peak(point, reading) and not any(
            deck.bounds_m[0][0] <= x <= deck.bounds_m[1][0] and deck.bounds_m[1][2] < z + _ON_FRAME_M
            for deck in self._decks
        )


def check(hull: Hull, ledger: Ledger) -> None:
    model, peak = hull.ship.file.model, _Peak(hull)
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
        _check_web_frames(hull, ledger, peak, [span.midpoint_m[2] for span in longitudinals], 2.4)
    elif frames:
        _check_heights(ledger, peak, [frame.span for frame in frames], None)
        _check_web_frames(hull, ledger, peak, [each.midpoint_m[2] for each in stringers], 3.0)
        _check_brackets(hull, ledger, peak, frames, {each.id for each in stringers})
        _check_beams(hull, ledger, peak, frames)


def _check_heights(ledger: Ledger, peak: _Peak, spans: list[Span] | list[Girder], doubt: Doubt | None) -> None:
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


def _check_web_frames(hull: Hull, ledger: Ledger, peak: _Peak, heights: list[float], most_m: float) -> None:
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
    centroids = [each.centroid_m for each in structure.unrecognised] + [each.centroid_m for each in structure.outfit]
    loose = [point for point in centroids if point] + [bar.midpoint_m for bar in structure.pillars if bar.is_strut]

    def may_have_beams(gap: Gap) -> bool:
        return any(gap.aft_x_m < x < gap.fore_x_m and abs(z - gap.point[2]) < _AT_LEVEL_M for x, _, z in loose)

    def calculation(reading: Reading) -> Comparison:
        bare = (g for g in gaps if most_m < 3 or not may_have_beams(g) or reading.pick(_NO_BEAMS, True, False))
        longest = max((gap.length_m for gap in bare if peak.holds(gap.point, reading)), default=0.0)
        return Comparison(
            given("a_most", most_m, "m", "greatest distance between web frames", "7.3.5.5"),
            given("a", longest, "m", "length of side without a web frame or a bulkhead"),
            "most",
            SPACING_WITHIN_M,
        )

    if gaps:
        ledger.judge(WEB_FRAMES, webs.subject(max(gaps, key=lambda gap: gap.length_m)), calculation)


def _check_brackets(hull: Hull, ledger: Ledger, peak: _Peak, frames: list[Frame], stringers: set[str]) -> None:
    side, bare = hull.once(SideFrames), []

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
        if bracket := head.bracket or (above and above.ends[0].bracket):
            subject = Subject(bracket.id, bracket.centroid_m, bracket.part_ids)
            ledger.judge(FRAME_BRACKET, subject, partial(arm, bracket, stringer, frame.span.midpoint_m))
        else:
            bare.append(Subject(frame.span.id, frame.span.ends_m[1], frame.span.part_ids))
    if bare:
        ledger.state(FRAME_BRACKET, together(bare), "review", _NO_BRACKETS.format(len(bare)))


def _check_beams(hull: Hull, ledger: Ledger, peak: _Peak, frames: list[Frame]) -> None:
    """The beams of a platform, each with the frames that end at its level."""
    for stiffener, span in hull.arrangement.spans.values():
        is_beam = stiffener.role in ("deck", "inner_bottom") and span.orientation == "transverse"
        if not is_beam or not peak.holds(span.midpoint_m, Reading()):
            continue
        x, _, z = span.midpoint_m
        abreast = [each for each in frames if abs(each.span.midpoint_m[0] - x) < _ON_FRAME_M]
        below = [each.span for each in abreast if abs(each.head_z - z) < _ON_FRAME_M]
        above = [each.span for each in abreast if abs(each.foot_z - z) < _ON_FRAME_M]
        if below and above:
            height = sum(max(each.length_m for each in spans) for spans in (below, above)) / 2
            area = height * max(span.spacing_m, *(each.spacing_m for each in below))
            known = stiffener.profile.thickness_known and hull.arrangement.thickness_known(span.plate)
            calculation = partial(_beam, hull, peak, stiffener.profile, span, area)
            ledger.judge(BEAM_INERTIA, Subject(span.id, span.midpoint_m, span.part_ids), calculation, known)


def _beam(hull: Hull, peak: _Peak, profile: Profile, span: Span, area_m2: float, reading: Reading) -> Comparison:
    length = given("span", span.length_m, "m", "span of the beam")
    required = beam_inertia(area_factor(given("A", area_m2, "m2", "area of side supported")), hull.ship.T, length)
    tk, site = hull.wastage(span, profile, reading), site_of(hull, span)
    net = thinned(profile, tk.web, tk.flange)
    t = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    tp = net_plating(t, hull.plating_corrosion(site, reading) if site else 0.0)
    Ap = plating_area(effective_width(length, given("s", span.spacing_m, "m", "spacing")), tp)
    A = given("A", net.area_cm2, "cm2", "net area of the profile")
    e = given("e", net.centroid_mm / 10, "cm", "centroid of the profile above the plating")
    Io = given("Io", net.inertia_cm4, "cm4", "inertia of the profile alone")
    offered = inertia_with_plating(Io, A, e, Ap, tp, neutral_axis(A, e, Ap, tp))
    return Comparison(required if peak.holds(span.midpoint_m, reading) else 0.0, offered)
