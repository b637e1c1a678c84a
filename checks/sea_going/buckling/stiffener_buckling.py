"""Buckling of longitudinals that hull girder bending compresses (13.5.3.2 to 13.5.3.5)."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from math import ceil, pi, sqrt
from typing import NamedTuple

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.sea_going.buckling.compression import (
    FOR_STEEL,
    Compression,
    critical_stress,
    net_plating,
    net_web,
)
from hullcheck.checks.sea_going.buckling.plate_fields import lengthwise_factor, plate_euler_stress
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import FREE_END
from hullcheck.checks.sea_going.materials import E_STEEL
from hullcheck.checks.sections import inertia_with_plating, neutral_axis, plating_area, thinned
from hullcheck.checks.verdicts import NO_THICKNESS, THICKNESS_KEY, Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Profile, ProfileKind, Span

COLUMN = Clause("13.5.3.2", "Stiffener column buckling")
TORSIONAL = Clause("13.5.3.3", "Stiffener torsional buckling")
WEB = Clause("13.5.3.4", "Stiffener web buckling")
FLANGE = Clause("13.5.3.5", "Stiffener flange thickness")

_NO_FORMULA = "The rules give torsional, web and flange buckling only for flat bars, bulbs, angles and tees."


@formula("sigma_req", "MPa", "13.3.2.1", "required critical stress of a stiffener")
def with_margin(sigma_r: float) -> float:
    return 1.1 * sigma_r


@formula("A", "cm2", "13.5.3.2", "area with a spacing of plating")
def whole_area(As: float, Ap: float) -> float:
    return As + Ap


@formula("sigma_E", "MPa", "13.5.3.2", "elastic column buckling stress")
def column_stress(E: float, Ia: float, A: float, span: float) -> float:
    return 0.001 * E * Ia / (A * span**2)


@formula("Iw", "cm6", "13.5.3.3-3", "sectorial inertia of a flat bar")
def flat_warping(hs: float, ts: float) -> float:
    return hs**3 * ts**3 / 36 / 1e6


@formula("Iw", "cm6", "13.5.3.3-4", "sectorial inertia of a tee")
def tee_warping(hs: float, bm: float, tm: float) -> float:
    return tm * bm**3 * hs**2 / 12 / 1e6


@formula("Iw", "cm6", "13.5.3.3-5", "sectorial inertia of an angle or a bulb")
def angle_warping(hs: float, ts: float, bm: float, tm: float) -> float:
    return bm**3 * hs**2 / (12 * (bm + hs) ** 2) * (tm * (bm**2 + 2 * bm * hs + 4 * hs**2) + 3 * ts * bm * hs) / 1e6


@formula("I0", "cm4", "13.5.3.3-6, -7", "polar inertia about the foot of the web")
def polar_inertia(hs: float, ts: float, bm: float, tm: float) -> float:
    return (hs**3 * ts / 3 + hs**2 * bm * tm) / 1e4


@formula("It", "cm4", "13.5.3.3-8, -9", "St Venant's torsion constant")
def torsion_constant(hs: float, ts: float, bm: float, tm: float) -> float:
    return (hs * ts**3 + tm**3 * max(bm - 0.63 * tm, 0)) / 3 / 1e4


@formula("kp", "", "13.5.3.3-11", "share of the plating's stiffness that its own compression leaves")
def plating_reserve(sigma_r: float, sigma_Ep: float, least: float) -> float:
    return max(1 - sigma_r / sigma_Ep, least)


@formula("c", "", "13.5.3.3-10", "spring stiffness of the plating")
def spring_stiffness(kp: float, E: float, tp: float, s: float, hs: float, ts: float) -> float:
    return kp * E * tp**3 / (3 * s * (1 + 1.33 * kp * hs * tp**3 / (1000 * s * ts**3))) / 1000


@formula("K", "", "13.5.3.3-2", "spring stiffness against warping stiffness")
def restraint(c: float, span: float, E: float, Iw: float) -> float:
    return c * span**4 / (pi**4 * E * Iw) * 1e6


@formula("m", "", "13.5.3.3", "number of half waves")
def half_waves(K: float) -> float:
    return max(ceil((sqrt(1 + 4 * sqrt(K)) - 1) / 2), 1)


@formula("sigma_E", "MPa", "13.5.3.3-1", "elastic torsional buckling stress")
def torsional_stress(E: float, Iw: float, I0: float, It: float, span: float, m: float, K: float) -> float:
    return pi**2 * E * Iw / (1e4 * I0 * span**2) * (m**2 + K / m**2) + 0.385 * E * It / I0


@formula("sigma_E", "MPa", "13.5.3.4", "elastic buckling stress of the web")
def web_stress(E: float, ts: float, hs: float) -> float:
    return 3.8 * E * (ts / hs) ** 2


@formula("tm", "mm", "13.5.3.5", "required thickness of the flange")
def flange_thickness(bm: float, k: float) -> float:
    return bm * sqrt(k) / 15


@formula("tm", "mm", "13.5.3.5", "required thickness of a flange that is less stiff than steel")
def for_less_stiffness(tm_steel: float, E_steel: float, E: float) -> float:
    return tm_steel * sqrt(E_steel / E)


def section_with_plating(profile: Profile, be: float, tp: float) -> tuple[Value, Value]:
    """The area and the inertia."""
    As = given("As", profile.area_cm2, "cm2", "area of the profile, less any corrosion addition")
    e = given("e", profile.centroid_mm / 10, "cm", "centroid of the profile above the plating")
    Io = given("Io", profile.inertia_cm4, "cm4", "inertia of the profile alone")
    Ap = plating_area(be, tp)
    return whole_area(As, Ap), inertia_with_plating(Io, As, e, Ap, tp, neutral_axis(As, e, Ap, tp))


def length_of(span: Span, reading: Reading) -> Value:
    length = reading.pick(FREE_END, span.length_m, 1e3) if "free" in span.ends else span.length_m
    return given("span", length, "m", "span", "3.2.1.1")


class Longitudinal(NamedTuple):
    """One span, as one reading of the doubts has it."""

    sigma_r: Value
    Re: Value
    E: Value
    Ep: Value
    """Of the plating."""
    s: Value
    tp: Value
    hs: Value
    ts: Value
    bm: Value
    tm: Value
    area: Value
    inertia: Value


def longitudinal(compression: Compression, span: Span, reading: Reading) -> Longitudinal:
    return compression.hull.once(_longitudinals)(compression, span.id, reading)


def _longitudinals(hull: Hull) -> Callable[[Compression, str, Reading], Longitudinal]:
    """The girders and floors at both ends of a span need it too."""
    return once_by_reading(_longitudinal)


def _longitudinal(compression: Compression, span_id: str, reading: Reading) -> Longitudinal:
    hull, (stiffener, span) = compression.hull, compression.hull.arrangement.spans[span_id]
    profile, bounds = stiffener.profile, bounds_of(span.ends_m)
    plate: Plate = hull.arrangement.plates[span.plate]
    k, around = hull.k(span, reading), hull.contents.around(span.id, span.midpoint_m, reading)
    stress = compression.stress_on(plate, bounds, k, reading)
    s = given("s", span.flat_spacing_m or span.spacing_m, "m", "spacing, without a curved bilge")
    tp = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    tp = net_plating(tp, plate, hull.contents.sides(span.id, plate, span.midpoint_m, reading))
    tm = given("tm", profile.flange_thickness_mm, "mm", "thickness of the flange")
    tk = hull.wastage(span, profile, reading)
    area, inertia = section_with_plating(thinned(profile, tk.web, tk.flange) if tk.web else profile, s, tp)
    return Longitudinal(
        sigma_r=max(stress(corner[2]) for corner in bounds),
        Re=hull.yield_stress(span, reading),
        E=hull.elastic_modulus(span, reading),
        Ep=hull.elastic_modulus(plate, reading),
        s=s,
        tp=tp,
        hs=given("hs", profile.height_mm - profile.flange_thickness_mm, "mm", "height of the web"),
        ts=net_web(given("ts", profile.web_thickness_mm, "mm", "thickness of the web"), plate, around),
        bm=given("bm", profile.flange_width_mm, "mm", "width of the flange"),
        tm=net_plating(tm, plate, (around, around)) if tm else tm,
        area=area,
        inertia=inertia,
    )


def check(compression: Compression, ledger: Ledger) -> None:
    plates = compression.hull.arrangement.plates
    for stiffener in compression.hull.structure.stiffeners:
        if all(ledger.passes_over(span.id) for span in stiffener.spans):
            continue
        profile = stiffener.profile
        by_part: dict[tuple[str, ...], list[Span]] = defaultdict(list)
        for span in sorted(stiffener.spans, key=lambda span: span.midpoint_m):
            if span.orientation == "longitudinal" and compression.reaches(span.plate, bounds_of(span.ends_m)):
                by_part[span.part_ids].append(span)
        for spans in by_part.values():
            known = [span for span in spans if profile.thickness_known and plates[span.plate].thickness_known]
            if unknown := [span for span in spans if span not in known]:
                ledger.state(COLUMN, _subject(unknown[0]), "not_checked", NO_THICKNESS, THICKNESS_KEY)
            if known:
                _check_part(compression, ledger, profile, known)


def _subject(span: Span) -> Subject:
    return Subject(span.id, span.midpoint_m, span.part_ids)


def _check_part(compression: Compression, ledger: Ledger, profile: Profile, spans: list[Span]) -> None:
    """One section serves all these spans, so each mode is reported once, at the worst of them."""

    @once_by_reading
    def distinct(reading: Reading) -> list[tuple[Span, Longitudinal, Value]]:
        bars = ((span, longitudinal(compression, span, reading), length_of(span, reading)) for span in spans)
        return list({(length, *bar): (span, bar, length) for span, bar, length in bars}.values())

    def judge(clause: Clause, mode: Callable[[Longitudinal, Value], Comparison]) -> None:
        @once_by_reading
        def worst(reading: Reading) -> tuple[Span, Comparison]:
            found = ((span, mode(bar, length)) for span, bar, length in distinct(reading))
            # Rounded, so that noise in the model does not choose among like spans.
            return max(found, key=lambda each: (not each[1].is_met, round(each[1].utilisation, 3), each[0].midpoint_m))

        ledger.judge(clause, _subject(worst(Reading())[0]), lambda reading: worst(reading)[1])

    judge(COLUMN, as_column)
    if profile.kind == "other":
        ledger.state(TORSIONAL, _subject(spans[0]), "review", _NO_FORMULA)
        return
    judge(TORSIONAL, partial(by_twisting, profile.kind))
    if profile.kind != "flat":  # A web without a flange buckles by twisting.
        judge(WEB, lambda bar, _: of_web(bar))
    if profile.kind in ("angle", "tee"):
        ledger.judge(FLANGE, _subject(spans[0]), partial(_flange, compression, profile, spans))


def as_column(bar: Longitudinal, span: Value) -> Comparison:
    sigma_E = column_stress(min(bar.E, bar.Ep), bar.inertia, bar.area, span)
    return Comparison(with_margin(bar.sigma_r), critical_stress(sigma_E, bar.Re))


def by_twisting(kind: ProfileKind, bar: Longitudinal, span: Value) -> Comparison:
    E, hs, ts, bm, tm = bar.E, bar.hs, bar.ts, bar.bm, bar.tm
    if kind == "flat":
        Iw = flat_warping(hs, ts)
    else:
        Iw = tee_warping(hs, bm, tm) if kind == "tee" else angle_warping(hs, ts, bm, tm)
    sigma_Ep = plate_euler_stress(lengthwise_factor(1), bar.Ep, bar.tp, bar.s)
    kp = plating_reserve(bar.sigma_r, sigma_Ep, 0 if kind == "flat" else 0.1)
    K = restraint(spring_stiffness(kp, min(E, bar.Ep), bar.tp, bar.s, hs, ts), span, E, Iw)
    I0, It = polar_inertia(hs, ts, bm, tm), torsion_constant(hs, ts, bm, tm)
    sigma_E = torsional_stress(E, Iw, I0, It, span, half_waves(K), K)
    return Comparison(with_margin(bar.sigma_r), critical_stress(sigma_E, bar.Re))


def of_web(bar: Longitudinal) -> Comparison:
    return Comparison(bar.sigma_r, critical_stress(web_stress(bar.E, bar.ts, bar.hs), bar.Re))


def _flange(compression: Compression, profile: Profile, spans: list[Span], reading: Reading) -> Comparison:
    outstand = profile.flange_width_mm / (2 if profile.kind == "tee" else 1)
    bm = given("bm", outstand, "mm", "width of an angle's flange, or half that of a tee's")
    built = given("ta", profile.flange_thickness_mm, "mm", "thickness of the flange as built")
    hull = compression.hull
    k, E = max(hull.k(span, reading) for span in spans), min(hull.elastic_modulus(span, reading) for span in spans)
    required = flange_thickness(bm, k)
    if E < E_STEEL:
        required = reading.pick(FOR_STEEL, for_less_stiffness(required, E_STEEL, E), required)
    return Comparison(required, built)
