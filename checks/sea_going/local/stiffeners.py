"""Section modulus of stiffeners (13.5.2), with their effective plating (3.2.2)."""

from functools import partial
from math import sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO, CARGO_KEY, NO_CARGO_GIVEN, NO_PRESSURE, Case, Site
from hullcheck.checks.sea_going.local.stiffener_stress import (
    allowable_stiffener_stress,
    moment_factor,
)
from hullcheck.checks.sea_going.materials import is_rolled, strong_enough, thick_enough
from hullcheck.checks.sea_going.sides.side_frames import SideFrames
from hullcheck.checks.sea_going.single_bottom.compartments import floor_ids
from hullcheck.checks.sea_going.superstructures.houses import Houses, as_exposed, has_own_clauses
from hullcheck.checks.sea_going.superstructures.wall_loads import cases_at, required_on_wall
from hullcheck.checks.sections import modulus_of_corrugation, modulus_with_plating, thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Profile, Span

MODULUS = Clause("13.5.2.1", "Stiffener section modulus")
UNDER_SNIPED_END = Clause("13.5.2.4", "Plating under a sniped stiffener")

_UNLOADED = given("W", 0.0, "cm3", "required section modulus: no pressure acts here", "13.5.2.1")
_FULL_SPAN = "The span is the full distance between supports: nothing is deducted for brackets."
FREE_END = Doubt(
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


@formula("W", "cm3", "13.5.2.5", "required section modulus of a rolled section, with its corrosion addition")
def with_corrosion(W_net: float, c: float, tk: float) -> float:
    return W_net * (1 + c * tk)


@formula("tp", "mm", "13.5.2.1", "plating without its corrosion addition")
def net_plating(t: float, tk: float) -> float:
    return max(t - tk, 0.1)


def site_of(hull: Hull, span: Span) -> Site | None:
    """None on the web of a girder, which carries no pressure."""
    plate = hull.arrangement.plates.get(span.plate)
    if plate is None:
        return None
    return as_exposed(hull, Site(span.id, plate, span.midpoint_m, bounds_of(span.ends_m), span.open_to_sky))


def check(hull: Hull, ledger: Ledger) -> None:
    """The moduli of main frames, of floors and of the stiffeners of walls have clauses of their own."""
    elsewhere = {*hull.once(SideFrames).mains, *hull.once(floor_ids)}
    for stiffener in hull.structure.stiffeners:
        unloaded: list[Span] = []
        for span in stiffener.spans:
            if ledger.passes_over(span.id) or (site := site_of(hull, span)) is None:
                continue
            plate = site.plate
            unloaded += [span] if hull.loads.lacks_cargo(site) else []
            if not hull.loads.is_loaded(site):
                continue
            if span.id not in elsewhere and not has_own_clauses(hull, site):
                ledger.judge(
                    MODULUS,
                    Subject(span.id, span.midpoint_m, span.part_ids),
                    partial(modulus_against_pressure, hull, stiffener.profile, span, site),
                    plate.thickness_known and stiffener.profile.thickness_known,
                )
            if "sniped" in span.ends and plate.role != "bulwark":
                ledger.judge(
                    UNDER_SNIPED_END,
                    Subject(span.id, span.midpoint_m, span.part_ids),
                    partial(_sniped, hull, span, site),
                    plate.thickness_known,
                )
        if unloaded:
            parts = tuple(dict.fromkeys(part for span in unloaded for part in span.part_ids))
            ledger.state(
                CARGO, Subject(stiffener.id, unloaded[0].midpoint_m, parts), "not_checked", NO_CARGO_GIVEN, CARGO_KEY
            )


def span_pressures(hull: Hull, span: Span, site: Site, reading: Reading) -> dict[Case, Value]:
    """13.1.3: that at mid-span, or the mean of the ends where that is more."""
    middle, one, other = (cases_at(hull, site, point, reading) for point in (span.midpoint_m, *span.ends_m))
    found: dict[Case, Value] = {}
    for case, p in middle.items():
        ends = one.get(case, NO_PRESSURE), other.get(case, NO_PRESSURE)
        found[case] = mean_pressure(*ends) if sum(ends) / 2 > p * 1.001 else p
    return found


def span_and_spacing(span: Span, reading: Reading) -> tuple[Value, Value]:
    length = reading.pick(FREE_END, span.length_m, 1e3) if "free" in span.ends else span.length_m
    value = given("span", length, "m", "span", "3.2.1.1")
    return (
        value.assuming(_FULL_SPAN) if span.clear_length_m < span.length_m else value,
        given("s", reading.pick(_CARRIES_BILGE, span.spacing_m, span.flat_spacing_m), "m", "spacing"),
    )


def required_net_modulus(hull: Hull, span: Span, site: Site, reading: Reading) -> Value:
    """Without any corrosion addition; 0 where no pressure acts."""
    (length, s), at = span_and_spacing(span, reading), hull.ship.place(span.midpoint_m)
    if (wall := hull.once(Houses).own_wall(site)) and has_own_clauses(hull, site):
        return required_on_wall(hull, wall, span, length, s, reading)
    return max(
        (
            required_modulus(
                length,
                s,
                p,
                moment_factor(span, case, reading),
                allowable_stiffener_stress(hull, site.plate, span, at, case, reading),
            )
            for case, p in span_pressures(hull, span, site, reading).items()
        ),
        default=_UNLOADED,
    )


def modulus_against_pressure(hull: Hull, profile: Profile, span: Span, site: Site, reading: Reading) -> Comparison:
    return modulus_against(hull, profile, span, site, required_net_modulus(hull, span, site, reading), reading)


def modulus_against(
    hull: Hull, profile: Profile, span: Span, site: Site, required: float, reading: Reading
) -> Comparison:
    """Sets the section with its plating against a net modulus, allowing for corrosion as 13.5.2.5 does."""
    _, s = span_and_spacing(span, reading)
    tk, net, note = hull.wastage(span, profile, reading), profile, ""
    tp = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    if tk.web and is_rolled(profile):
        c = given("c", 0.1 if profile.kind == "angle" else 0.06, "1/mm", "factor of the section's kind", "13.5.2.5")
        required = with_corrosion(required, c, max(tk.web, tk.flange))
    elif tk.web:
        net = thinned(profile, tk.web, tk.flange)
        flange = f" and {tk.flange:g} mm off the flange" if profile.flange_thickness_mm else ""
        note = f"The section is net: for corrosion, {tk.web:g} mm is taken off the web{flange} (13.5.2.5)."
    if not (tk.web and is_rolled(profile)) and (wasted := hull.plating_corrosion(site, reading)):
        tp = net_plating(tp, wasted)  # Also from the dry side of a tank's boundary.
    if profile.kind == "corrugation":
        offered = modulus_of_corrugation(net)
    else:
        be = effective_width(given("clear_span", span.clear_length_m, "m", "span between bracket toes"), s)
        offered = modulus_with_plating(net, be, tp)
    return strong_enough(required, offered.assuming(note), profile)


def _sniped(hull: Hull, span: Span, site: Site, reading: Reading) -> Comparison:
    length, s = span_and_spacing(span, reading)
    p = max(span_pressures(hull, span, site, reading).values(), default=NO_PRESSURE)
    required = thickness_under_sniped_end(
        length, s, p, hull.k(site.plate, reading), hull.plating_corrosion(site, reading)
    )
    return thick_enough(required, span.thinnest_plate_mm, "thinnest plating along the span")
