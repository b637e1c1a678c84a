"""Least section moduli of frames: against the frame above (7.3.3.5), and in tween decks and peaks (7.3.3.7)."""

from functools import partial
from math import isclose, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local import stiffeners
from hullcheck.checks.sea_going.materials import strong_enough
from hullcheck.checks.sea_going.sides.main_frames import BRACKETED, UNBRACKETED, main_frames
from hullcheck.checks.sea_going.sides.one_verdict import Case, judge_all
from hullcheck.checks.sea_going.sides.side_frames import Frame, SideFrames
from hullcheck.checks.sections import modulus_with_plating
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Profile, Span

AGAINST_ABOVE = Clause("7.3.3.5", "Main frame against the frame above it", vouches=False)
LEAST_MODULUS = Clause("7.3.3.7", "Least section modulus of a tween-deck or peak frame", vouches=False)

_MEASURED_WITHIN = 0.01
_NET = Doubt("The least modulus of 7.3.3.7 is net, so corrosion is allowed for as in 13.5.2.5.")


@formula("W", "cm3", "7.3.3.7", "least section modulus")
def least_modulus(k1: float, L0: float, k: float) -> float:
    return k1 * sqrt(L0 / k)


def check(hull: Hull, ledger: Ledger) -> None:
    side, against, least = hull.once(SideFrames), list[Case](), list[Case]()
    for frame in side.frames:
        known = hull.arrangement.thickness_known(frame.span.plate) and frame.stiffener.profile.thickness_known
        if frame.span.id in side.mains and (above := side.above(frame)):
            both_known = known and above.stiffener.profile.thickness_known
            against.append((frame.subject, partial(_against_above, side, frame, above), both_known))
        if not side.is_lowest(frame) or side.in_peak(frame.span.midpoint_m, Reading(), stricter=True):
            least.append((frame.subject, partial(_least, hull, side, frame), known))
    earlier = stiffeners.MODULUS.number, BRACKETED.number, UNBRACKETED.number
    judge_all(ledger, AGAINST_ABOVE, against, earlier)
    judge_all(ledger, LEAST_MODULUS, least, earlier)


def _as_built(profile: Profile, span: Span) -> Value:
    clear_span = given("clear_span", span.clear_length_m, "m", "span between bracket toes")
    be = stiffeners.effective_width(clear_span, given("s", span.spacing_m, "m", "spacing"))
    return modulus_with_plating(
        profile, be, given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    )


def _is_same_bar(one: Profile, other: Profile) -> bool:
    """On a curved shell its web leans more in one span than in another, and so measures differently."""
    sizes = [(p.height_mm, p.web_thickness_mm, p.flange_width_mm, p.flange_thickness_mm) for p in (one, other)]
    return one.kind == other.kind and all(isclose(a, b, rel_tol=_MEASURED_WITHIN) for a, b in zip(*sizes, strict=True))


def _against_above(side: SideFrames, frame: Frame, above: Frame, reading: Reading) -> Comparison:
    """Both on the main frame's plating, so that like sections come out alike."""
    own, other = frame.stiffener.profile, above.stiffener.profile
    upper = _as_built(own if _is_same_bar(own, other) else other, frame.span) if side.is_main(frame, reading) else 0.0
    required = given("W", upper, "cm3", "section modulus of the frame above, on the same plating")
    return Comparison(required, _as_built(own, frame.span))


def rule_modulus(hull: Hull, span: Span, site: Site, reading: Reading) -> Value:
    """The net modulus of any stiffener by 13.5.2.1, and of a frame with what 7.3.3 adds to that."""
    side, main = hull.once(SideFrames), hull.once(main_frames).get(span.id)
    W = main.required(reading) if main else stiffeners.required_net_modulus(hull, span, site, reading)
    return max(W, _least_required(hull, side, frame, reading)) if (frame := side.by_span.get(span.id)) else W


def _least_required(hull: Hull, side: SideFrames, frame: Frame, reading: Reading) -> Value:
    if side.in_peak(frame.span.midpoint_m, reading, stricter=True):
        k1 = given("k1", 6.5, "", "factor for a peak", "7.3.3.7")
    else:
        k1 = given("k1", 0.0 if side.is_lowest(frame) else 4.0, "", "factor for a tween deck", "7.3.3.7")
    return least_modulus(k1, hull.ship.L0, hull.k(frame.span, reading))


def _least(hull: Hull, side: SideFrames, frame: Frame, reading: Reading) -> Comparison:
    span, profile, site = frame.span, frame.stiffener.profile, stiffeners.site_of(hull, frame.span)
    required = _least_required(hull, side, frame, reading)
    gross = strong_enough(required, _as_built(profile, span), profile)
    net = stiffeners.modulus_against(hull, profile, span, site, required, reading) if site else gross
    return reading.pick(_NET, net, gross) if net.is_met != gross.is_met else net
