"""Section modulus (13.6.2) and web area (13.6.3) of simple girders, with their effective flange (3.2.2)."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.girder_layout import Axes, Strip, layout_of
from hullcheck.checks.sea_going.girders.curved_flanges import bend_of
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH, breadth, pressures, sites_of
from hullcheck.checks.sea_going.girders.girder_proportions import flange_area, sizes
from hullcheck.checks.sea_going.girders.girder_webs import WebSection, shear_share, web_sections
from hullcheck.checks.sea_going.girders.on_corrugations import joined_girders
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO, CARGO_KEY, NO_CARGO_GIVEN, NO_PRESSURE, Case
from hullcheck.checks.sea_going.local.stiffener_stress import is_collision_bulkhead
from hullcheck.checks.sea_going.local.stiffeners import net_plating
from hullcheck.checks.sea_going.materials import strong_enough
from hullcheck.checks.sea_going.pillars.cantilever_layout import cantilevers_of, rests_on_cantilever
from hullcheck.checks.sea_going.single_bottom.compartments import settled
from hullcheck.checks.sea_going.superstructures.house_tops import bends_with_hull
from hullcheck.checks.sections import modulus_with_plating, plating_area, thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import BULKHEADS, Girder, Opening

ATTACHED_PLATING = Clause("3.2.2.1", "Area of a girder's attached plating")
MODULUS = Clause("13.6.2.1", "Girder section modulus")
WEB_AT_ENDS = Clause("13.6.3.1", "Girder web area at the ends")
WEB_IN_SPAN = Clause("13.6.3.2", "Girder web area within the span")

# Table 3.2.2.3, for lz / b from 0 to 7. It begins at 1; below that, K falls to nothing with the span.
_K_SIX_STIFFENERS = (0, 0.38, 0.62, 0.79, 0.88, 0.94, 0.98, 1)
_K_THREE_STIFFENERS = (0, 0.21, 0.40, 0.53, 0.64, 0.72, 0.78, 0.80)
_FIXED = Doubt("The effective flange is that of a girder with fixed ends, which is the narrower.")
_SHORT = Doubt("The span is too short for table 3.2.2.3, which is continued to K = 0 at no span.")
_COAMING = Doubt("The girder borders a hatch. It carries half of the covers, and the coaming adds nothing to it.")
_CARRIES_NOTHING = Doubt("The girder takes the load half way to the next girder, though no stiffener rests on it.")
_OFF_MIDDLE = Doubt("An opening takes the shear force at its place, though 13.6.3.2 names only half, at mid-span.")
_NOT_SIMPLE = "Its strength is not checked: the formulas for simple beams do not hold for a girder {}."


@formula("be", "m", "3.2.2.3", "effective width of plating")
def effective_width(K: float, b: float) -> float:
    return K * b


@formula("be", "m", "3.2.2.6", "effective width of trapezoidal corrugations")
def width_on_corrugations(t: float, be_flat: float) -> float:
    return min(15 * t / 1000, 0.1 * be_flat)


@formula("be", "m", "3.2.2.7", "effective width of plating beside a hatch")
def width_at_hatch(span: float, gap: float) -> float:
    return min(span / 12, gap / 2)


@formula("W", "cm3", "13.6.2.1", "required section modulus")
def required_modulus(span: float, b: float, p: float, m: float, sigma: float) -> float:
    return 1000 * span**2 * b * p / (m * sigma)


@formula("sigma", "MPa", "13.6.2.1", "allowable stress")
def usual_stress(k: float) -> float:
    return 160 * k


# The floor of 1 MPa keeps the modulus finite in a hull whose girder is far too weak.
@formula("sigma", "MPa", "13.6.2.1", "allowable stress of a longitudinal girder amidships")
def longitudinal_stress(k: float, f: float, r: float) -> float:
    return max(min(190 * k - 130 * f * r, 160 * k), 1)


@formula("A", "cm2", "13.6.3.1", "required web area")
def required_web_area(
    share: float, c: float, k1: float, span: float, b: float, p: float, k: float, hs: float, tk: float
) -> float:
    return share * c * k1 * span * b * p / k + 0.01 * hs * tk


@formula("As", "cm2", "3.2.3", "web area net of openings")
def web_area(hs: float, ts: float) -> float:
    return 0.01 * hs * ts


def width_factor(ratio: float, stiffeners: int) -> Value:
    few, many = (np.interp(ratio, range(8), row) for row in (_K_THREE_STIFFENERS, _K_SIX_STIFFENERS))
    return given("K", float(np.interp(stiffeners, (3, 6), (few, many))), "", "share of the breadth", "3.2.2.3")


def _girders(hull: Hull) -> list[Girder]:
    """The floors and keelsons of a single bottom are sized by 6.5, and cantilevers by 8.3.5."""
    pieces = (piece.id for span in hull.once(joined_girders) for piece in span.pieces)
    elsewhere = {*hull.once(settled), *hull.once(cantilevers_of), *pieces}
    return [girder for girder in hull.structure.girders if girder.id not in elsewhere]


def _why_not_simple(hull: Hull, girder: Girder) -> str:
    layout = layout_of(hull.arrangement)
    if girder.role not in ("deck", "side", "wall", *BULKHEADS) or girder.plate not in hull.arrangement.plates:
        return "in the bottom or on other framing"
    if hull.arrangement.plates[girder.plate].plating in layout.corrugated_platings:
        return "on corrugations, and not alone between two platings"
    if layout.has_point_loads(girder):
        return "carrying other girders or pillars"
    if not all(layout.is_held(girder, end) or rests_on_cantilever(hull, end) for end in girder.ends_m):
        return "without a firm support at each end"
    return ""


def left_out(hull: Hull) -> Iterator[str]:
    if reasons := Counter(filter(None, (_why_not_simple(hull, girder) for girder in _girders(hull)))):
        counts = ", ".join(f"{count} {reason}" for reason, count in sorted(reasons.items()))
        yield f"strength of girder spans that are no simple beams (5.1.3, 14): {counts}"


def _openings_by_host(hull: Hull) -> dict[str, list[Opening]]:
    openings: dict[str, list[Opening]] = defaultdict(list)
    for opening in hull.structure.openings:
        for host in opening.hosts:
            openings[host].append(opening)
    return openings


def simple_girders(hull: Hull) -> "dict[str, SimpleGirder]":
    """By id: those whose load the model shows."""
    openings = hull.once(_openings_by_host)
    return {
        girder.id: SimpleGirder(hull, girder, strip, openings[girder.id])
        for girder in _girders(hull)
        if not _why_not_simple(hull, girder) and (strip := layout_of(hull.arrangement).strip(girder))
    }


def check(hull: Hull, ledger: Ledger) -> None:
    for girder in _girders(hull):
        subject = Subject(girder.id, girder.midpoint_m, girder.part_ids)
        if beam := hull.once(simple_girders).get(girder.id):
            beam.check(ledger, subject)
        elif reason := _why_not_simple(hull, girder):
            ledger.state(MODULUS, subject, "review", _NOT_SIMPLE.format(reason))
        else:
            ledger.state(MODULUS, subject, "not_checked", NO_BREADTH)
    for span in hull.once(joined_girders):
        cuts = {each.id: each for piece in span.pieces for each in hull.once(_openings_by_host)[piece.id]}
        subject = Subject(span.girder.id, span.girder.midpoint_m, span.girder.part_ids)
        _OnCorrugations(hull, span.girder, span.strip, list(cuts.values())).check(ledger, subject)


class SimpleGirder:
    def __init__(self, hull: Hull, girder: Girder, strip: Strip, openings: list[Opening]) -> None:
        self.hull, self.girder, self.strip = hull, girder, strip
        self.plate, self.sites = hull.arrangement.plates[girder.plate], sites_of(hull, strip)
        layout = layout_of(hull.arrangement)
        self.at, self.at_hatch = hull.ship.place(girder.midpoint_m), layout.borders_hatch(girder)
        self.span = given("span", girder.length_m, "m", "span", "3.2.1.1")
        self.tp = given("tp", min(site.plate.thickness_mm for site in self.sites), "mm", "thinnest plating supported")
        self.carries_girders = bool(layout.carried(girder))
        self.ends, self.within = web_sections(girder, Axes(girder, self.plate.normal), openings, self.carries_girders)
        self.bend = bend_of(hull, girder)
        self.pressures = once_by_reading(self._pressures)

    def check(self, ledger: Ledger, subject: Subject) -> None:
        own = self.girder.profile.thickness_known
        known = own and all(site.plate.thickness_known for site in self.sites)
        if self.girder.flange_thickness_mm and not self.at_hatch:  # There the coaming is the other flange.
            ledger.judge(ATTACHED_PLATING, subject, self.attached_plating, known)
        if any(map(self.hull.loads.lacks_cargo, self.sites)):
            ledger.state(CARGO, subject, "not_checked", NO_CARGO_GIVEN, CARGO_KEY)
        elif any(map(self.hull.loads.is_loaded, self.sites)):
            ledger.judge(MODULUS, subject, self.modulus, known)
            ledger.judge(WEB_AT_ENDS, subject, lambda reading: self.web(self.ends, reading), own)
            ledger.judge(WEB_IN_SPAN, subject, lambda reading: self.web(self.within, reading), own)

    def _pressures(self, reading: Reading) -> dict[Case, Value]:
        return pressures(self.hull, self.strip, reading) or {"service": NO_PRESSURE}

    def loaded_breadth(self, reading: Reading) -> Value:
        b = breadth(self.strip)
        if self.at_hatch:
            return reading.pick(_COAMING, b, given("b", 0.0, "m", "breadth left to the girder by the coaming"))
        if self.strip.stiffeners or self.carries_girders:
            return b
        spacing = given("b", max(panel.short_m for panel in self.strip.panels), "m", "stiffener spacing")
        return reading.pick(_CARRIES_NOTHING, b, min(b, spacing))

    def effective_width(self, reading: Reading) -> Value:
        flat = self._flat_width(reading)
        if self.bend is None:
            return flat
        return min(flat, self.bend.plating_width(breadth(self.strip), self.tp, self.strip.stiffeners, reading))

    def _flat_width(self, reading: Reading) -> Value:
        if self.at_hatch:
            return width_at_hatch(self.span, given("gap", min(self.strip.gaps_m), "m", "distance to the next support"))
        b = breadth(self.strip)
        ratio = reading.pick(_FIXED, 0.6, 1.0) * self.span / b
        return effective_width(width_factor(reading.pick(_SHORT, ratio, max(ratio, 1)), self.strip.stiffeners), b)

    def attached_plating(self, reading: Reading) -> Comparison:
        _, _, bm, tm = sizes(self.girder)
        return Comparison(flange_area(bm, tm), plating_area(self._flat_width(reading), self.tp))

    def allowable_stress(self, reading: Reading) -> Value:
        hull, plate, k = self.hull, self.plate, self.hull.k(self.girder, reading)
        if self.girder.orientation != "longitudinal":
            return usual_stress(k)
        on_house = plate.role == "wall" or (
            plate.role == "deck"
            and hull.arrangement.level(plate) == "above"
            and not hull.is_strength_deck(plate)
            and not bends_with_hull(hull, plate, reading)
        )
        if on_house:
            return usual_stress(k)
        r, above_axis = hull.stress.fibre(self.at)
        amidships = longitudinal_stress(k, hull.stress.f(above_axis, reading), r)
        return hull.stress.towards_ends(amidships, usual_stress(k), self.at)

    def modulus(self, reading: Reading) -> Comparison:
        hull, profile = self.hull, self.girder.profile
        m = given("m", 10, "", "moment factor", "13.6.2.1").assuming("The girder's ends are partly fixed: m = 10.")
        p = max(self.pressures(reading).values())
        required = required_modulus(self.span, self.loaded_breadth(reading), p, m, self.allowable_stress(reading))
        tk, note = hull.wastage(self.girder, profile, reading), ""
        c = self.bend.flange_share(reading) if self.bend else 1.0
        if tk.web or c < 1:
            profile = thinned(profile, tk.web, tk.flange + (1 - c) * (profile.flange_thickness_mm - tk.flange))
        if tk.web:
            note = f"The section is net: {tk.web:g} mm is taken off the web and {tk.flange:g} mm off the flange (2.5)."
        if c < 1:
            note = f"{note} The curved flange counts with {c:.2f} of its area (3.2.2.4).".strip()
        wasted = max(hull.plating_corrosion(site, reading) for site in self.sites)
        tp = net_plating(self.tp, wasted) if wasted else self.tp
        offered = modulus_with_plating(profile, self.effective_width(reading), tp)
        return strong_enough(required, offered.assuming(note), profile)

    def _flooding_factor(self, reading: Reading) -> float:
        role = self.girder.role
        is_collision = role == "transverse_bulkhead" and is_collision_bulkhead(self.hull, self.at, reading)
        return 0.75 if role in BULKHEADS and not is_collision else 1.0

    def web(self, sections: list[WebSection], reading: Reading) -> Comparison:
        """At the worst of these sections, in the worst load case."""
        hull, girder = self.hull, self.girder
        b, k, tk = self.loaded_breadth(reading), hull.k(girder, reading), hull.wastage(girder, girder.profile, reading)
        found, half = [], shear_share(0.5)
        for case, p in self.pressures(reading).items():
            c = given("c", self._flooding_factor(reading) if case == "flooding" else 1, "", "bulkhead factor")
            for each in sections:
                share = reading.pick(_OFF_MIDDLE, each.share, half) if sections is self.within else each.share
                required = required_web_area(share, c, each.k1, self.span, b, p, k, each.hs, tk.web)
                found.append(Comparison(required, web_area(each.hs, sizes(girder)[1])))
        return max(found, key=lambda comparison: comparison.utilisation)


class _OnCorrugations(SimpleGirder):
    def _flat_width(self, reading: Reading) -> Value:
        return width_on_corrugations(self.tp, super()._flat_width(reading))
