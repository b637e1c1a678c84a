"""Section modulus and end connections of main frames (7.3.3.2 to 7.3.3.4)."""

from dataclasses import dataclass, replace
from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local import stiffeners
from hullcheck.checks.sea_going.local.stiffeners import required_modulus, span_and_spacing, span_pressures
from hullcheck.checks.sea_going.sides.one_verdict import failed_under, together
from hullcheck.checks.sea_going.sides.side_frames import Frame, FrameEnd, SideFrames
from hullcheck.checks.sections import modulus_with_plating, thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Arm, Bracket
from hullcheck.structure.members import End, Profile, Span

BRACKETED = Clause("7.3.3.2", "Section modulus of a main frame with brackets")
BRACKET_FLANGE = Clause("7.3.3.2", "Flange of a main frame's bracket", vouches=False)
END_SECTION = Clause("7.3.3.3", "Section modulus at the end of a main frame", vouches=False)
UNBRACKETED = Clause("7.3.3.4", "Section modulus of a main frame without brackets")
END_HELD = Clause("7.3.3.4", "Bracket or passage at the ends of a main frame", vouches=False)

_LEAST_ARMS = 0.12, 0.07  # Of the span, at the foot and at the head.
_END_MOMENT_FACTORS = 8, 10
_ARM_WITHIN_MM = 2.0

_SHORT_ARMS = "With bracket arms of 0.12 of the span at the foot and 0.07 at the head, a higher stress is allowed."
_LOOSE_END = "An end of the frame has no bracket, and does not pass through its support."
_NONE_MODELLED = "Main frames that need an end bracket: {}. The model shows no bracket on any frame."
_NET_SECTION = "The section is net, and without any flange on the bracket."
_NO_BRACKETS = Doubt("The frame has no end brackets: the model shows none at all, and may leave them out.")
_OWN_PLATING = Doubt("The frame is held to the stress of its weaker plating; 13.5.2.3 may allow it its own.")
_FROM_BOTTOM = Doubt("The span starts at the bottom: 7.1.2 takes off an amount for the bilge, which is not measured.")


@formula("sigma", "MPa", "7.3.3.2", "allowable stress under the sea")
def stress_under_sea(k: float) -> float:
    return 185 * k


@formula("sigma", "MPa", "7.3.3.2", "allowable stress under cargo, stores or ballast")
def stress_under_contents(k: float) -> float:
    return 165 * k


@formula("sigma", "MPa", "13.5.2.1", "allowable stress")
def usual_stress(k: float) -> float:
    return 160 * k


@formula("W", "cm3", "7.3.3.4", "required section modulus without brackets")
def without_brackets(W_usual: float) -> float:
    return 1.5 * W_usual


@formula("b", "mm", "7.3.3.2", "least width of the flange")
def least_flange(lw: float) -> float:
    return 0.067 * lw


@formula("lw_most", "mm", "7.3.3.2", "longest free edge without a flange")
def longest_bare_edge(t: float) -> float:
    return 40 * t


@dataclass(frozen=True, slots=True)
class MainFrame:
    hull: Hull
    frame: Frame
    site: Site

    @property
    def has_brackets(self) -> bool:
        return all(end.bracket for end in self.frame.ends)

    def has_long_arms(self, span: Span) -> bool:
        return all(
            end.arm is not None and end.arm.length_mm + _ARM_WITHIN_MM >= 1000 * share * span.length_m
            for end, share in zip(self.frame.ends, _LEAST_ARMS, strict=True)
        )

    def span(self, reading: Reading) -> Span:
        """With its ends as they are held, and over a bottom without floors with the length of 7.1.2."""
        span, (foot, head) = self.frame.span, self.frame.ends
        length, kinds = span.length_m, (_held_as(foot, span.ends[0]), _held_as(head, span.ends[1]))
        ends_in_bilge = not foot.runs_on and (foot.support is None or foot.support.role == "bilge")
        if ends_in_bilge and not self._is_over_double_bottom:
            l1 = self.frame.head_z - self.hull.ship.file.model.baseline_z_m
            length = reading.pick(_FROM_BOTTOM, max(l1, length), length)
        return replace(span, ends=kinds, length_m=length)

    @property
    def _is_over_double_bottom(self) -> bool:
        x, y, _ = self.frame.span.ends_m[0]
        return self.hull.arrangement.in_double_bottom((x, y, self.hull.ship.file.model.baseline_z_m))

    def k(self, reading: Reading) -> Value:
        own = self.hull.k(self.frame.span, reading)
        return reading.pick(_OWN_PLATING, min(own, self.hull.k(self.site.plate, reading)), own)

    def pressure(self, reading: Reading) -> Value:
        return max(span_pressures(self.hull, self.frame.span, self.site, reading).values())

    def required(self, reading: Reading) -> Value:
        """The net modulus at mid-span."""
        side, span = self.hull.once(SideFrames), self.span(reading)
        if self.has_long_arms(span) and side.is_main(self.frame, reading, stricter=False):
            return self._with_long_arms(span, reading)
        usual = stiffeners.required_net_modulus(self.hull, span, self.site, reading)
        if self.has_brackets or not side.is_main(self.frame, reading):
            return usual
        return without_brackets(usual) if side.shows_brackets or reading.pick(_NO_BRACKETS, True, False) else usual

    def modulus(self, reading: Reading) -> Comparison:
        profile, span = self.frame.stiffener.profile, self.span(reading)
        return stiffeners.modulus_against(self.hull, profile, span, self.site, self.required(reading), reading)

    def _with_long_arms(self, span: Span, reading: Reading) -> Value:
        (length, s), k = span_and_spacing(span, reading), self.k(reading)
        m = given("m", 10, "", "moment factor, vertical, both ends fixed", "13.5.2.2")
        middle, *ends = (self.hull.loads.from_within(self.site, at, reading) for at in (span.midpoint_m, *span.ends_m))
        return max(
            required_modulus(length, s, self.pressure(reading), m, stress_under_sea(k)),
            required_modulus(length, s, max(middle, stiffeners.mean_pressure(*ends)), m, stress_under_contents(k)),
        )

    def end_section(self, place: int, bracket: Bracket, arm: Arm, reading: Reading) -> Comparison:
        hull, span, profile = self.hull, self.span(reading), self.frame.stiffener.profile
        (length, s), k = span_and_spacing(span, reading), min(self.k(reading), hull.k(bracket, reading))
        m = given("m", _END_MOMENT_FACTORS[place], "", f"moment factor at the {('foot', 'head')[place]}", "7.3.3.3")
        required = required_modulus(length, s, self.pressure(reading), m, usual_stress(k))
        tk, row = hull.wastage(span, profile, reading), self.frame.ends[place].row
        net = thinned(profile, tk.web, tk.flange)
        is_welded = not (row and row.ending and row.ending.snipe)
        depth = max((each.length_mm for each in bracket.arms[:2] if each is not arm), default=0.0)
        sections = [_with_bracket(net if is_welded else None, profile, depth, bracket.thickness_mm - tk.web)]
        be = stiffeners.effective_width(given("clear_span", span.clear_length_m, "m", "span between bracket toes"), s)
        t = given("tp", span.thinnest_plate_mm, "mm", "thickness of the plating")
        tp = stiffeners.net_plating(t, hull.plating_corrosion(self.site, reading))
        offered = max(modulus_with_plating(each, be, tp) for each in sections + [net] * is_welded)
        is_main = hull.once(SideFrames).is_main(self.frame, reading)
        return Comparison(required if is_main else 0.0, offered.assuming(_NET_SECTION))

    def free_edge(self, bracket: Bracket, reading: Reading) -> Comparison:
        return _free_edge(bracket) if self.hull.once(SideFrames).is_main(self.frame, reading) else Comparison(0.0, 0.0)


def _held_as(end: FrameEnd, recognised: End) -> End:
    if recognised == "free":
        return recognised
    return "bracketed" if end.bracket else "continuous" if end.runs_on else recognised


def _with_bracket(frame: Profile | None, gross: Profile, depth_mm: float, t_mm: float) -> Profile:
    """The bracket's plate stands on the frame. A frame whose end is not welded adds nothing."""
    # Each piece as its area in cm2, its centroid in cm and its own inertia in cm4.
    area = max(depth_mm * t_mm / 100, 1e-6)
    pieces = [(area, (gross.reach_mm + depth_mm / 2) / 10, area * (depth_mm / 10) ** 2 / 12)]
    pieces += [(frame.area_cm2, frame.centroid_mm / 10, frame.inertia_cm4)] if frame else []
    A = sum(each for each, _, _ in pieces)
    e = sum(each * height for each, height, _ in pieces) / A
    inertia = sum(own + each * (height - e) ** 2 for each, height, own in pieces)
    return replace(gross, area_cm2=A, centroid_mm=10 * e, inertia_cm4=inertia, reach_mm=gross.reach_mm + depth_mm)


def main_frames(hull: Hull) -> dict[str, MainFrame]:
    """By the id of the span."""
    sites = ((frame, stiffeners.site_of(hull, frame.span)) for frame in hull.once(SideFrames).mains.values())
    return {frame.span.id: MainFrame(hull, frame, site) for frame, site in sites if site and hull.loads.is_loaded(site)}


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of brackets. Its verdict on a modulus takes the place of 13.5.2.1."""
    side, mains = hull.once(SideFrames), hull.once(main_frames).values()
    if not mains:
        return
    too_weak, too_slender = failed_under(ledger, "13.8.2.6"), failed_under(ledger, "13.8.2.5", "Free edge")
    for main in mains:
        frame = main.frame
        known = main.site.plate.thickness_known and frame.stiffener.profile.thickness_known
        hint = _SHORT_ARMS if main.has_brackets and not main.has_long_arms(frame.span) else ""
        clause = BRACKETED if main.has_brackets else UNBRACKETED
        status = ledger.judge(clause, frame.subject, main.modulus, known, hint)
        for place, end in enumerate(frame.ends):
            if not (end.bracket and end.arm and end.row):
                continue
            bracket, parts = end.bracket, (*frame.span.part_ids, *end.bracket.part_ids)
            if status in ("pass", "review") and bracket.id not in too_weak:
                calculation = partial(main.end_section, place, bracket, end.arm)
                ledger.judge(
                    END_SECTION, Subject(bracket.id, end.row.point_m, parts), calculation, bracket.thickness_known
                )
            if bracket.id not in too_slender:
                subject = Subject(bracket.id, bracket.centroid_m, bracket.part_ids)
                ledger.judge(BRACKET_FLANGE, subject, partial(main.free_edge, bracket), bracket.thickness_known)
    _check_ends_held(ledger, side, [each.frame for each in mains])


def _free_edge(bracket: Bracket) -> Comparison:
    lw = given("lw", bracket.free_edge_mm, "mm", "length of the free edge")
    bare = Comparison(longest_bare_edge(given("t", bracket.thickness_mm, "mm", "thickness of the bracket")), lw, "most")
    if bare.is_met or bracket.flange is None:
        return bare
    return Comparison(
        least_flange(lw), given("ba", bracket.flange.width_mm, "mm", "width of the flange"), allowance=0.5
    )


def _check_ends_held(ledger: Ledger, side: SideFrames, frames: list[Frame]) -> None:
    def is_held(frame: Frame, reading: Reading) -> bool:
        return all(end.bracket or end.runs_on for end in frame.ends) or not side.is_main(frame, reading)

    loose = []
    for frame in (each for each in frames if "free" not in each.span.ends):
        if side.shows_brackets or is_held(frame, Reading()):
            ledger.confirm(END_HELD, frame.subject, partial(is_held, frame), _LOOSE_END)
        else:
            loose.append(frame.subject)
    if loose:
        ledger.state(END_HELD, together(loose), "review", _NONE_MODELLED.format(len(loose)))
