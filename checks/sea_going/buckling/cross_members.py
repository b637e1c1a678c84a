"""Inertia of the frames, beams and girders that hold compressed plating straight (13.5.3.6, 13.6.4.3)."""

from collections import defaultdict
from functools import partial
from math import dist, floor
from statistics import fmean

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.buckling.compression import Compression, E, least_stress, yield_stress
from hullcheck.checks.sea_going.buckling.stiffener_buckling import length_of, longitudinal, section_with_plating
from hullcheck.checks.sea_going.local.stiffeners import effective_width, net_plating
from hullcheck.checks.sections import thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Point, Profile, Span, Stiffener

STIFFENER = Clause("13.5.3.6", "Inertia of a stiffener across compressed plating")
GIRDER = Clause("13.6.4.3", "Inertia of a girder under compressed longitudinals")

_MEETS_WITHIN_M = 0.15
_MIDDLE_HALF = 0.26  # From mid-span, as a share of the span.
_ALL_ALONG = Doubt("Compressed longitudinals stand all along the girder, though they do so only near its ends.")

Ends = dict[tuple[str, int], list[tuple[Point, Stiffener, Span]]]
Carried = list[tuple[Profile, Span, float]]
"""Spans of longitudinals, each with the mean length of its spans on the two sides of the girder."""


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


@formula("Iu", "cm4", "13.6.4.3", "inertia that the longitudinal needs")
def longitudinal_inertia(sigma_E: float, A: float, span: float, E: float) -> float:
    return sigma_E * A * span**2 / (0.001 * E)


@formula("I", "cm4", "13.6.4.3-1", "required inertia")
def girder_inertia(lw: float, Iu: float, b: float, s: float) -> float:
    return 0.3 * lw**4 * Iu / (b**3 * s)


def check(compression: Compression, ledger: Ledger) -> None:
    hull, plates = compression.hull, compression.hull.arrangement.plates
    ends: Ends = defaultdict(list)
    for stiffener, span in hull.arrangement.spans.values():
        if not compression.reaches(span.plate, bounds_of(span.ends_m)):
            continue
        plate, profile = plates[span.plate], stiffener.profile
        if span.orientation == "longitudinal":
            for end in span.ends_m:
                ends[plate.plating, floor(end[0])].append((end, stiffener, span))
        elif plate.role != "bilge":
            ledger.judge(
                STIFFENER,
                Subject(span.id, span.midpoint_m, span.part_ids),
                partial(_stiffener, compression, profile, span),
                plate.thickness_known and profile.thickness_known,
            )
    for girder in hull.structure.girders:
        if girder.orientation == "longitudinal" or girder.plate not in plates:
            continue
        carried, in_middle = _carried(girder, plates[girder.plate].plating, ends)
        if carried:
            members = (girder.id, girder.plate, *(each for _, span, _ in carried for each in (span.id, span.plate)))
            ledger.judge(
                GIRDER,
                Subject(girder.id, girder.midpoint_m, girder.part_ids),
                partial(_girder, compression, girder, carried, in_middle),
                all(map(hull.arrangement.thickness_known, members)),
            )


def _carried(girder: Girder, plating: str, ends: Ends) -> tuple[Carried, bool]:
    """Those in the middle half of its span, where it gives way most; failing these (False), all."""
    x, reach = girder.midpoint_m[0], girder.length_m / 2
    one, other = girder.ends_m
    meeting: dict[str, list[tuple[Profile, Span, float]]] = defaultdict(list)
    for metre in {floor(x - _MEETS_WITHIN_M), floor(x + _MEETS_WITHIN_M)}:
        for end, stiffener, span in ends.get((plating, metre), ()):
            along = sum((end[a] - one[a]) * (other[a] - one[a]) for a in range(3)) / dist(one, other) ** 2
            is_near = dist(end, girder.midpoint_m) < reach + girder.web_height_mm / 1000
            if abs(end[0] - x) < _MEETS_WITHIN_M and is_near and 0 < along < 1:
                meeting[stiffener.id].append((stiffener.profile, span, abs(along - 0.5)))
    middle = [spans for spans in meeting.values() if spans[0][2] < _MIDDLE_HALF]
    return [
        (profile, span, fmean(each.length_m for _, each, _ in spans))
        for spans in middle or meeting.values()
        for profile, span, _ in spans
    ], bool(middle)


def _offered(
    compression: Compression, member: Span | Girder, profile: Profile, be: Value, t: Value, reading: Reading
) -> Value:
    hull = compression.hull
    plate, tk = hull.arrangement.plates[member.plate], hull.wastage(member, profile, reading)
    sides = hull.contents.sides(member.id, plate, member.midpoint_m, reading)
    wasted = hull.corrosion.of_plating(plate, sides, max(end[2] for end in member.ends_m), reading)
    net = thinned(profile, tk.web, tk.flange) if tk.web else profile
    return section_with_plating(net, be, net_plating(t, wasted) if wasted else t)[1]


def _stiffener(compression: Compression, profile: Profile, span: Span, reading: Reading) -> Comparison:
    plate = compression.hull.arrangement.plates[span.plate]
    k = compression.hull.k(plate, reading)
    bounds = bounds_of(span.ends_m)
    stress = compression.stress_on(plate, bounds, k, reading)
    lesser, greater = sorted(stress(end[2]) for end in span.ends_m)
    if compression.crosses_axis(bounds):
        lesser = min(lesser, least_stress(k))
    sigma_r = span_stress(stress(span.midpoint_m[2]), lesser, greater)
    s = given("s", span.spacing_m, "m", "spacing")
    t = given("t", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    required = stiffener_inertia(sigma_r, needed_euler_stress(sigma_r, yield_stress(k)), length_of(span, reading), s, t)
    be = effective_width(given("clear_span", span.clear_length_m, "m", "span between bracket toes"), s)
    return Comparison(required, _offered(compression, span, profile, be, t, reading))


def _girder(
    compression: Compression, girder: Girder, carried: Carried, in_middle: bool, reading: Reading
) -> Comparison:
    lw = given("lw", girder.length_m, "m", "span of the girder")
    demands = []
    for profile, span, spacing in carried:
        bar, b = longitudinal(compression, profile, span, reading), given("b", spacing, "m", "spacing of the girders")
        Iu = longitudinal_inertia(needed_euler_stress(bar.sigma_r, bar.Re), bar.area, b, E)
        demands.append((girder_inertia(lw, Iu, b, bar.s), b))
    required, b = max(demands)
    if not in_middle:
        required = reading.pick(_ALL_ALONG, required, given("I", 0.0, "cm4", "required inertia"))
    t = given("t", compression.hull.arrangement.plates[girder.plate].thickness_mm, "mm", "thickness of the plating")
    return Comparison(required, _offered(compression, girder, girder.profile, effective_width(lw, b), t, reading))
