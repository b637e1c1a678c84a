"""Section modulus of stiffeners (13.5.2), with their effective plating (3.2.2)."""

from functools import partial
from math import sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads import CARGO, CARGO_KEY, NO_CARGO_GIVEN, Site
from hullcheck.checks.sea_going.materials import NO_CORROSION_ADDITION, strong_enough, thick_enough
from hullcheck.checks.sea_going.stiffener_stress import allowable_stiffener_stress, moment_factor
from hullcheck.checks.sections import modulus_with_plating
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Profile, Span

MODULUS = Clause("13.5.2.1", "Stiffener section modulus")
UNDER_SNIPED_END = Clause("13.5.2.4", "Plating under a sniped stiffener")

_FULL_SPAN = "The span is the full distance between supports: nothing is deducted for brackets."
_FREE_END = Doubt(
    "The span has an end without support, as at the end of a block, and is taken as if it had one there.",
    safe=False,
    status="not_checked",
)
_CARRIES_BILGE = Doubt("The stiffener carries half of the curved bilge panel beside it.")


@formula("be", "m", "3.2.2.2", "effective width of plating")
def effective_width(clear_span: float, s: float) -> float:
    return min(clear_span / 6, s)


@formula("p", "kPa", "13.1.3", "mean of the pressures at the two ends")
def mean_pressure(p_one: float, p_other: float) -> float:
    return (p_one + p_other) / 2


@formula("W", "cm3", "13.5.2.1", "required section modulus")
def required_modulus(span: float, s: float, p: float, m: float, sigma: float) -> float:
    return max(1000 * span**2 * s * p / (m * sigma), 15)


@formula("t", "mm", "13.5.2.4", "required thickness")
def thickness_under_sniped_end(span: float, s: float, p: float, k: float, tk: float) -> float:
    return 1.25 * sqrt(max(span - 0.5 * s, 0) * s * p / k) + tk


def check(hull: Hull, ledger: Ledger) -> None:
    for stiffener in hull.structure.stiffeners:
        unloaded: list[Span] = []
        for span in stiffener.spans:
            plate = hull.arrangement.plates.get(span.plate)
            if plate is None:
                continue  # On the web of a girder, which carries no pressure.
            site = Site(plate, bounds_of(span.ends_m), span.open_to_sky)
            unloaded += [span] if hull.loads.lacks_cargo(site) else []
            if hull.loads.pressure(site, span.midpoint_m, Reading()) is None:
                continue
            ledger.judge(
                MODULUS,
                Subject(span.id, span.midpoint_m, span.part_ids),
                partial(_modulus, hull, stiffener.profile, span, site),
            )
            if "sniped" in span.ends:
                ledger.judge(
                    UNDER_SNIPED_END,
                    Subject(span.id, span.midpoint_m, span.part_ids),
                    partial(_sniped, hull, span, site),
                )
        if unloaded:
            parts = tuple(dict.fromkeys(part for span in unloaded for part in span.part_ids))
            ledger.state(
                CARGO, Subject(stiffener.id, unloaded[0].midpoint_m, parts), "not_checked", NO_CARGO_GIVEN, CARGO_KEY
            )


def _pressure(hull: Hull, span: Span, site: Site, reading: Reading) -> Value:
    """13.1.3: that at mid-span, or the mean of the ends where that is more."""
    middle, one, other = (hull.loads.pressure(site, point, reading) for point in (span.midpoint_m, *span.ends_m))
    assert middle is not None and one is not None and other is not None
    return mean_pressure(one, other) if (one + other) / 2 > middle * 1.001 else middle


def _span_and_spacing(span: Span, reading: Reading) -> tuple[Value, Value]:
    length = reading.pick(_FREE_END, span.length_m, 1e3) if "free" in span.ends else span.length_m
    value = given("span", length, "m", "span", "3.2.1.1")
    return (
        value.assuming(_FULL_SPAN) if span.clear_length_m < span.length_m else value,
        given("s", reading.pick(_CARRIES_BILGE, span.spacing_m, span.flat_spacing_m), "m", "spacing"),
    )


def _modulus(hull: Hull, profile: Profile, span: Span, site: Site, reading: Reading) -> Comparison:
    length, s = _span_and_spacing(span, reading)
    sigma = allowable_stiffener_stress(hull, site.plate, span, hull.ship.place(span.midpoint_m), reading)
    required = required_modulus(
        length, s, _pressure(hull, span, site, reading), moment_factor(site.plate, span, reading), sigma
    )
    be = effective_width(given("clear_span", span.clear_length_m, "m", "span between bracket toes"), s)
    tp = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    return strong_enough(required, modulus_with_plating(profile, be, tp), profile)


def _sniped(hull: Hull, span: Span, site: Site, reading: Reading) -> Comparison:
    length, s = _span_and_spacing(span, reading)
    required = thickness_under_sniped_end(
        length, s, _pressure(hull, span, site, reading), hull.ship.k, NO_CORROSION_ADDITION
    )
    return thick_enough(required, span.thinnest_plate_mm, "thinnest plating along the span")
