"""The bow's plating (7.4.2) and frames (7.4.3), and the webs and decks behind them (7.4.4), against wave impact."""

from collections import defaultdict
from functools import partial
from math import sqrt

import numpy as np

from hullcheck.checks.girder_layout import layout_of
from hullcheck.checks.sea_going.bow.bottom_webs import openings_by_host
from hullcheck.checks.sea_going.bow.flare_pressure import Flare, flare_of
from hullcheck.checks.sea_going.bow.flare_region import reaches_flare_region
from hullcheck.checks.sea_going.bow.impact_scantlings import StruckSpan, close_enough, plating_under
from hullcheck.checks.sea_going.bow.shell_lines import Foot, feet_on_bow, line_of
from hullcheck.checks.sea_going.bow.stem_line import stem_of
from hullcheck.checks.sea_going.buckling.web_layout import web_layouts
from hullcheck.checks.sea_going.corrosion import when_horizontal
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH
from hullcheck.checks.sea_going.girders.girder_strength import SimpleGirder, web_area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.stiffeners import net_plating, site_of
from hullcheck.checks.sea_going.materials import strong_enough, thick_enough
from hullcheck.checks.sections import modulus_with_plating, thinned
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import BULKHEADS, SHELL, Girder, Panel, Plate, Profile, Span

PLATING = Clause("7.4.2.1", "Bow plating against impact")
FRAME_MODULUS = Clause("7.4.3.1", "Frame section modulus against bow impact")
FRAME_WEB = Clause("7.4.3.1", "Frame web area against bow impact")
THICKNESS = Clause("7.4.4.1", "Thickness of a web, deck or bulkhead in the bow")
SPACING = Clause("7.4.4.2", "Stiffener spacing on a web or deck in the bow", vouches=False)
GIRDER_MODULUS = Clause("7.4.4.3", "Girder section modulus against bow impact")
GIRDER_WEB = Clause("7.4.4.4", "Girder web area against bow impact")

_NEAR_M = 0.04
_LEVEL = 0.7
_BREASTHOOK_OFFSET_M = 0.3  # From the centreline.


@formula("t", "mm", "7.4.4.1", "required thickness")
def web_thickness(pu: float, k: float, tk: float) -> float:
    return (6.5 + 0.15 * sqrt(pu)) / sqrt(k) + tk


@formula("W", "cm3", "7.4.4.3", "required section modulus")
def girder_modulus(span: float, b: float, pu: float, k: float) -> float:
    return 0.15 * span**2 * b * pu / k


@formula("As", "cm2", "7.4.4.4", "required web area")
def girder_web_area(span: float, b: float, pu: float, k: float, hw: float, tk: float) -> float:
    return 0.02 * span * b * pu / k + 10 * hw * tk


def check(hull: Hull, ledger: Ledger) -> None:
    if flare := hull.once(flare_of):
        _check_shell(hull, flare, ledger)
        for girder in hull.structure.girders:
            if girder.role in SHELL and (pu := flare.on_beam(girder)) is not None:
                _check_girder(hull, flare, ledger, girder, pu)
        _check_behind_shell(hull, flare, ledger)


def _fixed(pu: Value, reading: Reading) -> Value:
    return pu


def _check_shell(hull: Hull, flare: Flare, ledger: Ledger) -> None:
    for panel in hull.structure.panels:
        for piece in panel.pieces if reaches_flare_region(hull, panel.bounds_m) else ():
            plate = hull.arrangement.plates[piece.plate]
            if plate.role in SHELL and (pu := flare.on_panel(panel, piece)):
                subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
                calculation = partial(plating_under, hull, panel, plate, partial(_fixed, pu))
                ledger.judge(PLATING, subject, calculation, plate.thickness_known)
    stem = hull.once(stem_of)
    breasthooks = {hook.member.id for hook in stem.hooks if hook.is_small} if stem else set()
    for stiffener, span in hull.arrangement.spans.values():
        if stiffener.role not in SHELL or not (site := site_of(hull, span)) or (pu := flare.on_beam(span)) is None:
            continue
        if stiffener.id in breasthooks:
            _check_web(hull, flare, ledger, span, stiffener.profile, pu)
        elif pu:
            StruckSpan(hull, stiffener.profile, span, site, partial(_fixed, pu)).check(ledger, FRAME_MODULUS, FRAME_WEB)


def _check_web(hull: Hull, flare: Flare, ledger: Ledger, beam: Span | Girder, profile: Profile, pu: Value) -> None:
    greatest = flare.along(line_of(beam), hull.arrangement.plates[beam.plate]) or pu

    def thickness(reading: Reading) -> Comparison:
        tk = hull.wastage(beam, profile, reading).web
        return thick_enough(web_thickness(greatest, hull.k(beam, reading), tk), profile.web_thickness_mm)

    ledger.judge(THICKNESS, Subject(beam.id, beam.midpoint_m, beam.part_ids), thickness, profile.thickness_known)


def _check_girder(hull: Hull, flare: Flare, ledger: Ledger, girder: Girder, pu: Value) -> None:
    subject, known = Subject(girder.id, girder.midpoint_m, girder.part_ids), girder.profile.thickness_known
    _check_web(hull, flare, ledger, girder, girder.profile, pu)
    panels = (each for each in hull.once(web_layouts)[girder.id].panels(with_brackets=True) if not each.levels[0])
    widest = max(min(each.along[1] - each.along[0], each.levels[1]) for each in panels)
    ledger.judge(SPACING, subject, close_enough(girder.web_thickness_mm, widest), known)
    if not pu:
        return
    if not (strip := layout_of(hull.arrangement).strip(girder)):
        ledger.state(GIRDER_MODULUS, subject, "not_checked", NO_BREADTH)
        return
    beam = SimpleGirder(hull, girder, strip, hull.once(openings_by_host)[girder.id])
    plating_known = all(site.plate.thickness_known for site in beam.sites)
    ledger.judge(GIRDER_MODULUS, subject, partial(_girder_modulus, beam, pu), known and plating_known)
    ledger.judge(GIRDER_WEB, subject, partial(_girder_web, beam, pu), known)


def _girder_modulus(beam: SimpleGirder, pu: Value, reading: Reading) -> Comparison:
    hull, girder = beam.hull, beam.girder
    required = girder_modulus(beam.span, beam.loaded_breadth(reading), pu, hull.k(girder, reading))
    tk = hull.wastage(girder, girder.profile, reading)
    net = thinned(girder.profile, tk.web, tk.flange) if tk.web else girder.profile
    wasted = max(hull.plating_corrosion(site, reading) for site in beam.sites)
    offered = modulus_with_plating(net, beam.effective_width(reading), net_plating(beam.tp, wasted))
    return strong_enough(required, offered, net)


def _girder_web(beam: SimpleGirder, pu: Value, reading: Reading) -> Comparison:
    hull, girder = beam.hull, beam.girder
    hw = given("hw", girder.web_height_mm / 1000, "m", "height of the web")
    tk = hull.wastage(girder, girder.profile, reading).web
    required = girder_web_area(beam.span, beam.loaded_breadth(reading), pu, hull.k(girder, reading), hw, tk)
    ts = given("ts", girder.web_thickness_mm, "mm", "thickness of the web")
    return Comparison(required, web_area(min(each.hs for each in beam.ends), ts))


def _check_behind_shell(hull: Hull, flare: Flare, ledger: Ledger) -> None:
    """The plates and the breasthooks that are welded to it."""
    feet: dict[str, list[tuple[Foot, Value]]] = defaultdict(list)
    for foot in hull.once(feet_on_bow):
        if _is_deck_or_web(hull, foot) and (pu := flare.along(foot.points, foot.shell)) is not None:
            feet[foot.member.id].append((foot, pu))
    panels: dict[str, list[Panel]] = defaultdict(list)
    for panel in hull.structure.panels:
        for piece in panel.pieces:
            if piece.plate in feet and reaches_flare_region(hull, panel.bounds_m):
                panels[piece.plate].append(panel)
    for name, found in feet.items():
        member, pu = found[0][0].member, max(pu for _, pu in found)
        if isinstance(member, Bracket):
            subject = Subject(name, member.centroid_m, member.part_ids)
            ledger.judge(THICKNESS, subject, partial(_of_bracket, hull, member, pu), member.thickness_known)
        elif isinstance(member, Plate):
            edge = np.concatenate([foot.points[flare.within(foot.points)] for foot, _ in found])
            beside = [
                panel
                for panel in panels[name]
                if ((edge + _NEAR_M > panel.bounds_m[0]) & (edge - _NEAR_M < panel.bounds_m[1])).all(axis=1).any()
            ]
            _check_plate(hull, ledger, member, beside, pu)


def _is_deck_or_web(hull: Hull, foot: Foot) -> bool:
    member = foot.member
    if isinstance(member, Bracket):
        off_centre = min(abs(y - hull.ship.file.model.centreline_y_m) for _, y, _ in foot.joint.line_m)
        return bool(member.normal and abs(member.normal[2]) > _LEVEL and off_centre < _BREASTHOOK_OFFSET_M)
    return isinstance(member, Plate) and member.role in ("deck", "web", *BULKHEADS)


def _of_bracket(hull: Hull, bracket: Bracket, pu: Value, reading: Reading) -> Comparison:
    around = hull.contents.around(bracket.id, bracket.centroid_m, reading)
    tk = hull.corrosion.of_framing(around, bracket.centroid_m[2], reading, bracket)
    required = web_thickness(pu, hull.k(bracket, reading), when_horizontal(tk) if tk else tk)
    return thick_enough(required, bracket.thickness_mm)


def _check_plate(hull: Hull, ledger: Ledger, plate: Plate, beside: list[Panel], pu: Value) -> None:
    places: list[Panel | Plate] = [*beside] or [plate]
    sites = [Site(each.id, plate, each.centroid_m, each.bounds_m, each.open_to_sky) for each in places]

    def thickness(reading: Reading) -> Comparison:
        tk = max(hull.plating_corrosion(site, reading) for site in sites)
        return thick_enough(web_thickness(pu, hull.k(plate, reading), tk), plate.thickness_mm)

    ledger.judge(THICKNESS, Subject(plate.id, plate.centroid_m, plate.part_ids), thickness, plate.thickness_known)
    if beside and plate.role not in BULKHEADS:
        panel = max(beside, key=lambda each: each.short_m)
        subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
        ledger.judge(SPACING, subject, close_enough(plate.thickness_mm, panel.short_m), plate.thickness_known)
