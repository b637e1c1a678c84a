"""Buckling of the panels of a girder's web (13.6.4.2), and of the stiffeners that bound them (3.6.3.2)."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hullcheck.checks.sea_going.buckling import stiffener_buckling
from hullcheck.checks.sea_going.buckling.compression import design_stress
from hullcheck.checks.sea_going.buckling.cross_members import inertia_across
from hullcheck.checks.sea_going.buckling.holes import Hole
from hullcheck.checks.sea_going.buckling.plate_fields import FLAT_BAR, Field, equivalent_stress, stress_ratio
from hullcheck.checks.sea_going.buckling.stiffener_buckling import Longitudinal, section_with_plating
from hullcheck.checks.sea_going.buckling.web_layout import Bar, Cut, WebLayout, WebPanel
from hullcheck.checks.sea_going.buckling.web_stress import Web, both_bendings
from hullcheck.checks.sea_going.buckling.worst_panel import Trial
from hullcheck.checks.sea_going.girders.girder_proportions import SLENDER_WEB, is_slender, lacks_stiffeners
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width
from hullcheck.checks.sections import thinned
from hullcheck.checks.verdicts import NO_THICKNESS, THICKNESS_KEY, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given

WEB = Clause("13.6.4.2", "Buckling of a girder's web")
ACROSS = Clause("3.6.3.2", "Inertia of a stiffener across a girder's web")
ALONG = Clause("3.6.3.2", "Buckling of a stiffener along a girder's web")

_STIFFENED = "The web is too slender to stand alone, and has stiffeners that meet 3.6.3.2 and 13.6.4.2."
_AT_ONCE = Doubt(
    "The girder's greatest bending stress acts together with its greatest shear and the hull's compression."
)
_NO_BRACKETS = Doubt("Brackets do not divide the web: they are not known to reach the flange.")
_SHEAR_TOO = Doubt("The stiffener holds the web against its equivalent stress, though 13.5.3.6 names only compression.")


@formula("sigma", "MPa", "13.5.3.6", "mean compression over the depth of the web")
def mean_compression(sigma_r: float, sigma_b: float) -> float:
    return sigma_r + sigma_b / 2


@formula("sigma", "MPa", "13.3.2.10", "compression at the level of the stiffener")
def at_level(sigma_r: float, sigma_b: float, share: float) -> float:
    return sigma_r + share * sigma_b


# The neutral axis lies between the plating and half the depth, and either side of it may be compressed.
@formula("share", "", "13.3.2.10", "the most that this level has of the girder's bending stress")
def bending_share(level: float, depth: float) -> float:
    return max(level, depth - 2 * level) / depth


def check(hull: Hull, ledger: Ledger) -> None:
    for girder in hull.structure.girders:
        if not girder.flange_thickness_mm or lacks_stiffeners(hull, girder):
            continue  # The formulas need a supported edge; and 3.6.3.1 reports a slender web that is bare.
        subject = Subject(girder.id, girder.midpoint_m, girder.part_ids)
        if girder.profile.thickness_known:
            _check_web(Web(hull, girder), subject, ledger)
        else:
            ledger.state(WEB, subject, "not_checked", NO_THICKNESS, THICKNESS_KEY)


def _check_web(web: Web, subject: Subject, ledger: Ledger) -> None:
    slender = is_slender(web.hull, web.girder)
    trial = Trial(subject, partial(_panels, web, replace(web.layout, bars=())))
    if web.layout.bars and (slender or not trial.passes):
        held = _check_stiffeners(web, ledger)
        trial = Trial(subject, partial(_panels, web, web.layout))
        if not held and trial.first.is_met:
            return  # The panels hold only if their stiffeners do.
        if held and slender and trial.passes:
            ledger.state(SLENDER_WEB, subject, "pass", _STIFFENED)
    if web.beam or not trial.passes:  # Under an unknown load, no pass can vouch for the stresses together.
        ledger.judge(WEB, subject, trial.calculation)


def _panels(web: Web, layout: WebLayout, reading: Reading) -> Comparison:
    with_brackets = bool(layout.brackets_m) and reading.pick(_NO_BRACKETS, False, True)
    found = (each for panel in layout.panels(with_brackets) for each in _panel(web, panel, reading))
    return max(found, key=lambda comparison: comparison.severity)


def _panel(web: Web, panel: WebPanel, reading: Reading) -> Iterator[Comparison]:
    """Whole, under its greatest shear; and with its holes, under the shear within half a depth of them."""
    of_hull, of_bending, _ = web.stresses(reading)
    depth, reach = web.layout.depth_m, web.layout.depth_m / 2
    least, most = (0, 1) if panel.levels == (0, depth) else sorted(bending_share(each, depth) for each in panel.levels)
    sigma_b = of_bending if most == 1 else at_level(0, of_bending, most)
    cases: list[tuple[tuple[Cut, ...], tuple[float, float]]] = [((), panel.along)]
    if panel.cuts:
        start, end = min(cut.along[0] for cut in panel.cuts), max(cut.along[1] for cut in panel.cuts)
        cases.append((panel.cuts, (max(start - reach, panel.along[0]), min(end + reach, panel.along[1]))))
    for cuts, along in cases:
        field, tau_r = _field(web, panel, cuts, reading), web.shear_in(along, reading)
        if web.beam and reading.pick(_AT_ONCE, True, False):
            sigma_r = both_bendings(of_hull, sigma_b)
            yield field.in_both(sigma_r, stress_ratio(at_level(of_hull, of_bending, least), sigma_r), tau_r, reading)
        else:
            yield field.in_both(of_hull, 1, tau_r, reading)
            yield field.in_compression(sigma_b, stress_ratio(least, most), reading)


def _field(web: Web, panel: WebPanel, cuts: tuple[Cut, ...], reading: Reading) -> Field:
    length, depth = (end - start for start, end in (panel.along, panel.levels))
    is_long = length >= depth
    across = ((cut.opening, cut.levels if is_long else cut.along) for cut in cuts)
    return Field(
        s=given("s", min(length, depth), "m", "short side of the web panel"),
        length=given("length", max(length, depth), "m", "long side of the web panel"),
        c=None if is_long else given("c", FLAT_BAR, "", "factor of a flat bar, the weakest stiffener", "13.4.3.4"),
        tn=web.net_thickness(reading),
        E=web.hull.elastic_modulus(web.girder, reading),
        Re=web.hull.yield_stress(web.girder, reading),
        holes=[Hole(opening, 1000 * (end - start)) for opening, (start, end) in across],
    )


def _check_stiffeners(web: Web, ledger: Ledger) -> bool:
    """Each section is reported once for each girder, where it does worst. Returns whether all pass."""
    alike: dict[tuple[object, ...], list[Bar]] = defaultdict(list)
    for bar in web.layout.bars:
        alike[bar.profile, bar.is_across].append(bar)
    statuses = set()
    for bars in alike.values():
        clause, mode = (ACROSS, _across) if bars[0].is_across else (ALONG, _along)
        trials = [
            Trial(Subject(bar.span.id, bar.span.midpoint_m, bar.span.part_ids), partial(mode, web, bar)) for bar in bars
        ]
        worst = max(trials, key=lambda trial: (trial.fails, not trial.passes, round(trial.first.utilisation, 3)))
        like = (trial for trial in trials if (trial.fails, trial.passes) == (worst.fails, worst.passes))
        parts = tuple(dict.fromkeys(part for trial in like for part in trial.subject.part_ids))
        subject = replace(worst.subject, part_ids=parts)
        statuses.add(ledger.judge(clause, subject, worst.calculation, bars[0].profile.thickness_known))
    return statuses == {"pass"}


def _section(web: Web, bar: Bar, be: Value, reading: Reading) -> tuple[Value, Value]:
    tk = web.hull.wastage(bar.span, bar.profile, reading)
    net = thinned(bar.profile, tk.web, tk.flange) if tk.web else bar.profile
    return section_with_plating(net, be, web.net_thickness(reading))


def _across(web: Web, bar: Bar, reading: Reading) -> Comparison:
    hull, girder, (of_hull, of_bending, _) = web.hull, web.girder, web.stresses(reading)
    s = given("s", web.layout.spacing_m(bar), "m", "spacing of the web's stiffeners")
    span = given("span", web.layout.span_across_m(bar), "m", "span across the web")
    sigma = design_stress(mean_compression(of_hull, of_bending), hull.k(girder, reading))
    sigma_r = reading.pick(_SHEAR_TOO, equivalent_stress(sigma, web.shear_in(bar.along, reading)), sigma)
    E = min(hull.elastic_modulus(member, reading) for member in (bar.span, girder))
    t = given("t", girder.web_thickness_mm, "mm", "thickness of the web")
    required = inertia_across(sigma_r, hull.yield_stress(girder, reading), E, span, s, t, reading)
    return Comparison(required, _section(web, bar, effective_width(span, s), reading)[1])


def _along(web: Web, bar: Bar, reading: Reading) -> Comparison:
    hull, profile, (of_hull, of_bending, _) = web.hull, bar.profile, web.stresses(reading)
    s = given("s", web.layout.spacing_m(bar), "m", "spacing of the web's stiffeners")
    span = given("span", bar.span.length_m, "m", "span of the stiffener")
    share = bending_share(bar.level, web.layout.depth_m)
    sigma = reading.pick(_AT_ONCE, at_level(of_hull, of_bending, share), max(of_hull, at_level(0, of_bending, share)))
    ts, tm = given("ts", profile.web_thickness_mm, "mm", "thickness of the web"), profile.flange_thickness_mm
    flange = given("tm", tm, "mm", "thickness of the flange")
    area, inertia = _section(web, bar, s, reading)
    column = Longitudinal(
        sigma_r=design_stress(sigma, hull.k(bar.span, reading)),
        Re=hull.yield_stress(bar.span, reading),
        E=hull.elastic_modulus(bar.span, reading),
        Ep=hull.elastic_modulus(web.girder, reading),
        s=s,
        tp=web.net_thickness(reading),
        hs=given("hs", profile.height_mm - tm, "mm", "height of the web"),
        ts=web.net(ts, reading, is_level=True),
        bm=given("bm", profile.flange_width_mm, "mm", "width of the flange"),
        tm=web.net(flange, reading) if tm else flange,
        area=area,
        inertia=inertia,
    )
    modes = [stiffener_buckling.as_column(column, span)]
    if profile.kind != "other":
        modes.append(stiffener_buckling.by_twisting(profile.kind, column, span))
    if profile.kind not in ("flat", "other"):
        modes.append(stiffener_buckling.of_web(column))
    return max(modes, key=lambda comparison: comparison.severity)
