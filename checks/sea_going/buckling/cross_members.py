"""Inertia of the frames, beams and girders that hold compressed plating straight (13.5.3.6, 13.6.4.3)."""

from collections import defaultdict
from functools import partial
from math import dist, floor
from statistics import fmean
from typing import NamedTuple

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.buckling.compression import FOR_STEEL, Compression, compression_at, least_stress
from hullcheck.checks.sea_going.buckling.stiffener_buckling import length_of, longitudinal, section_with_plating
from hullcheck.checks.sea_going.buckling.worst_panel import Trial, judge_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width, net_plating
from hullcheck.checks.sea_going.materials import E_STEEL
from hullcheck.checks.sections import thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Point, Profile, Span, Stiffener

STIFFENER = Clause("13.5.3.6", "Inertia of a stiffener across compressed plating")
GIRDER = Clause("13.6.4.3", "Inertia of a girder under compressed longitudinals")

_MEETS_WITHIN_M = 0.15
_MIDDLE_HALF = 0.26  # From mid-span, as a share of the span.
_ALL_ALONG = Doubt("Compressed longitudinals stand all along the girder, though they do so only near its ends.")

Ends = dict[tuple[str, int], list[tuple[Point, Compression, Stiffener, Span]]]


class Carried(NamedTuple):
    """A span of a longitudinal that ends on a girder or a floor."""

    compression: Compression
    profile: Profile
    span: Span
    girder_spacing_m: float
    """The mean length of its spans on the two sides."""


@formula("sigma_E", "MPa", "13.5.3.6-2, -3", "elastic buckling stress that gives a critical stress of 1.18 sigma_r")
def needed_euler_stress(sigma_r: float, Re: float) -> float:
    """No stiffness is enough once 1.18 sigma_r reaches the yield stress."""
    return 1.18 * sigma_r if 1.18 * sigma_r <= Re / 2 else Re**2 / (4 * max(Re - 1.18 * sigma_r, 1e-9))


@formula("sigma_r", "MPa", "13.5.3.6", "stress at mid-span, or the mean of the ends if that is more")
def span_stress(sigma_middle: float, sigma_one: float, sigma_other: float) -> float:
    return max(sigma_middle, (sigma_one + sigma_other) / 2)


@formula("I", "cm4", "13.5.3.6-1", "required inertia")
def stiffener_inertia(sigma_r: float, sigma_E: float, span: float, s: float, t: float) -> float:
    return 0.09 * sigma_r * sigma_E * span**4 * s / t


@formula("I", "cm4", "13.5.3.6", "required inertia in a material that is less stiff than steel")
def for_less_stiffness(I_steel: float, E_steel: float, E: float) -> float:
    return I_steel * (E_steel / E) ** 2


@formula("Iu", "cm4", "13.6.4.3", "inertia that the longitudinal needs")
def longitudinal_inertia(sigma_E: float, A: float, span: float, E: float) -> float:
    return sigma_E * A * span**2 / (0.001 * E)


@formula("I", "cm4", "13.6.4.3-1", "required inertia")
def girder_inertia(lw: float, Iu: float, b: float, s: float) -> float:
    return 0.3 * lw**4 * Iu / (b**3 * s)


def check_stiffeners(compression: Compression, ledger: Ledger) -> None:
    hull, plates = compression.hull, compression.hull.arrangement.plates
    beyond: dict[str, list[Trial]] = defaultdict(list)
    for stiffener, span in hull.arrangement.spans.values():
        if span.orientation == "longitudinal" or ledger.passes_over(span.id):
            continue
        if not compression.reaches(span.plate, bounds_of(span.ends_m)):
            continue
        plate, profile = plates[span.plate], stiffener.profile
        if plate.role in ("bilge", "coaming"):
            continue
        subject, known = (
            Subject(span.id, span.midpoint_m, span.part_ids),
            plate.thickness_known and profile.thickness_known,
        )
        if not compression.amidships:
            ledger.judge(STIFFENER, subject, partial(_stiffener, compression, profile, span), known)
        elif known:
            beyond[plate.id].append(Trial(subject, partial(_stiffener, compression, profile, span)))
    for trials in beyond.values():
        judge_together(ledger, STIFFENER, trials)


def longitudinal_ends(hull: Hull) -> Ends:
    """Of the compressed spans, filed by plating and by metre of length."""
    ends: Ends = defaultdict(list)
    for stiffener, span in hull.arrangement.spans.values():
        if span.orientation == "longitudinal" and (part := compression_at(hull, span.plate, bounds_of(span.ends_m))):
            for end in span.ends_m:
                ends[hull.arrangement.plates[span.plate].plating, floor(end[0])].append((end, part, stiffener, span))
    return ends


def check_girders(hull: Hull, ledger: Ledger) -> None:
    plates = hull.arrangement.plates
    for girder in hull.structure.girders:
        if girder.orientation == "longitudinal" or girder.plate not in plates or ledger.passes_over(girder.id):
            continue
        depth = girder.web_height_mm / 1000
        carried, in_middle = carried_by(hull, girder.ends_m, girder.midpoint_m, depth, plates[girder.plate].plating)
        if carried:
            members = (girder.id, girder.plate, *(each for one in carried for each in (one.span.id, one.span.plate)))
            ledger.judge(
                GIRDER,
                Subject(girder.id, girder.midpoint_m, girder.part_ids),
                partial(_girder, hull, girder, carried, in_middle),
                all(map(hull.arrangement.thickness_known, members)),
            )


def carried_by(
    hull: Hull, line: tuple[Point, Point], middle: Point, depth_m: float, plating: str
) -> tuple[list[Carried], bool]:
    """Those in the middle half of a girder's span, where it gives way most; failing these (False), all."""
    (one, other), x = line, middle[0]
    meeting: dict[str, list[tuple[Carried, float]]] = defaultdict(list)
    for metre in sorted({floor(x - _MEETS_WITHIN_M), floor(x + _MEETS_WITHIN_M)}):
        for end, compression, stiffener, span in hull.once(longitudinal_ends).get((plating, metre), ()):
            along = sum((end[a] - one[a]) * (other[a] - one[a]) for a in range(3)) / dist(one, other) ** 2
            is_near = dist(end, middle) < dist(one, other) / 2 + depth_m
            if abs(end[0] - x) < _MEETS_WITHIN_M and is_near and 0 < along < 1:
                meeting[stiffener.id].append((Carried(compression, stiffener.profile, span, 0), abs(along - 0.5)))
    in_middle = [spans for spans in meeting.values() if spans[0][1] < _MIDDLE_HALF]
    return [
        each._replace(girder_spacing_m=fmean(beside.span.length_m for beside, _ in spans))
        for spans in in_middle or meeting.values()
        for each, _ in spans
    ], bool(in_middle)


def demand(lw: Value, carried: list[Carried], reading: Reading) -> tuple[Value, Value]:
    """The inertia that the most demanding of the longitudinals asks for, and the spacing of the girders there."""
    demands = []
    for compression, _, span, spacing in carried:
        bar, b = longitudinal(compression, span, reading), given("b", spacing, "m", "spacing of the girders")
        Iu = longitudinal_inertia(needed_euler_stress(bar.sigma_r, bar.Re), bar.area, b, min(bar.E, bar.Ep))
        demands.append((girder_inertia(lw, Iu, b, bar.s), b))
    return max(demands)


def _offered(hull: Hull, member: Span | Girder, profile: Profile, be: Value, t: Value, reading: Reading) -> Value:
    plate, tk = hull.arrangement.plates[member.plate], hull.wastage(member, profile, reading)
    sides = hull.contents.sides(member.id, plate, member.midpoint_m, reading)
    wasted = hull.corrosion.of_plating(plate, sides, max(end[2] for end in member.ends_m), reading)
    net = thinned(profile, tk.web, tk.flange) if tk.web else profile
    return section_with_plating(net, be, net_plating(t, wasted) if wasted else t)[1]


def inertia_across(sigma_r: float, Re: Value, E: Value, span: Value, s: Value, t: Value, reading: Reading) -> Value:
    """The constant of 13.5.3.6-1 holds the Young's modulus of steel twice: in the stiffener, and in the plating."""
    required = stiffener_inertia(sigma_r, needed_euler_stress(sigma_r, Re), span, s, t)
    return reading.pick(FOR_STEEL, for_less_stiffness(required, E_STEEL, E), required) if E < E_STEEL else required


def _stiffener(compression: Compression, profile: Profile, span: Span, reading: Reading) -> Comparison:
    hull, plate = compression.hull, compression.hull.arrangement.plates[span.plate]
    k = hull.k(plate, reading)
    bounds = bounds_of(span.ends_m)
    stress = compression.stress_on(plate, bounds, k, reading)
    lesser, greater = sorted(stress(end[2]) for end in span.ends_m)
    if compression.crosses_axis(bounds):
        lesser = min(lesser, least_stress(k))
    sigma_r = span_stress(stress(span.midpoint_m[2]), lesser, greater)
    s = given("s", span.spacing_m, "m", "spacing")
    t = given("t", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    E = min(hull.elastic_modulus(member, reading) for member in (span, plate))
    required = inertia_across(sigma_r, hull.yield_stress(plate, reading), E, length_of(span, reading), s, t, reading)
    be = effective_width(given("clear_span", span.clear_length_m, "m", "span between bracket toes"), s)
    return Comparison(required, _offered(hull, span, profile, be, t, reading))


def _girder(hull: Hull, girder: Girder, carried: list[Carried], in_middle: bool, reading: Reading) -> Comparison:
    lw = given("lw", girder.length_m, "m", "span of the girder")
    required, b = demand(lw, carried, reading)
    if not in_middle:
        required = reading.pick(_ALL_ALONG, required, given("I", 0.0, "cm4", "required inertia"))
    t = given("t", hull.arrangement.plates[girder.plate].thickness_mm, "mm", "thickness of the plating")
    return Comparison(required, _offered(hull, girder, girder.profile, effective_width(lw, b), t, reading))
