"""Cantilever beams at a hatch, with their web frames (8.3.5)."""

from dataclasses import replace
from functools import partial
from math import dist

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.girder_layout import MEETS_M, layout_of
from hullcheck.checks.sea_going.girders.girder_loads import sites_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO_KEY, NO_CARGO_GIVEN
from hullcheck.checks.sea_going.local.stiffeners import net_plating
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.pillars.axial_loads import UNDER_WALL, UNKNOWN_LOAD
from hullcheck.checks.sea_going.pillars.cantilever_layout import Cantilever, Limb, cantilevers_of, spacing_m
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sections import modulus_with_plating, thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Connection

BEAM_MODULUS = Clause("8.3.5.3", "Section modulus of a cantilever")
FRAME_MODULUS = Clause("8.3.5.3", "Section modulus of the web frame under a cantilever")
ROUNDED_FLANGE = Clause("8.3.5.4", "Thickness of a cantilever's rounded flange", shortfall="review", vouches=False)
WEB_AREA = Clause("8.3.5.6", "Web area of a cantilever")
CORNER = Clause("8.3.5.7", "Thickness of a cantilever's corner plate")
CORNER_STIFFENED = Clause("8.3.5.7", "Stiffening of a cantilever's corner plate", shortfall="review", vouches=False)

_STATIONS = 8
_NO_LOAD = given("Q", 0.0, "kN", "no load")
_SLENDER_CORNER = (
    "Both sides of the corner plate exceed 70 times its thickness, and the model shows no stiffener on it."
)
_HATCH_GIRDER = Doubt("The beam carries the side of the hatch, though the girder there is short enough to carry it.")
_UNSEEN_DEPTH = Doubt(
    "The corner's brackets, and any deepening of a web that is one solid with its flange, earn no credit."
)
_FRAME_BELOW = Doubt("The frame under the deck takes the whole moment, and the frame above none of it.")
_LESSER_SIDE = Doubt("The attached plating is no wider than the lesser side of the corner; the figure with e is lost.")
_THINNER = Doubt("The thinner of the two webs fills the corner.")
_ROUNDED = Doubt("The rounded corner is measured to the middle of its curve, not to where that begins.")
_UNSTIFFENED = Doubt("The rounded flange has no stiffeners along it (k1 = 1).")


@formula("P", "kN", "8.3.5.2", "force at the hatch's side, from the covers and from a transversely framed deck")
def end_force(p_covers: float, b_hatch: float, p: float, span: float, share: float, b0: float) -> float:
    return (p_covers * b_hatch / 2 + share * p * span) * b0


@formula("Q", "kN", "8.3.5.2", "load from a longitudinally framed deck")
def spread_load(p: float, span: float, b0: float) -> float:
    return p * span * b0


# At the root, u is the span and this is the rule's formula. It serves a tapered beam at its other sections too.
@formula("W", "cm3", "8.3.5.3", "required section modulus")
def required_modulus(k: float, u: float, P: float, Q: float, span: float) -> float:
    return 6 / k * u * (P + 0.5 * Q * u / span)


@formula("K", "", "8.3.5.4-3", "effective share of a rounded flange")
def flange_share(k1: float, b: float, R: float, tm: float) -> float:
    return 1 - k1 * (1 - 2 / (b**2 / (R * tm) + 2))


@formula("tm", "mm", "8.3.5.4", "least thickness of a rounded flange")
def least_flange(b: float) -> float:
    return b / 10


@formula("be", "m", "8.3.5.5", "effective width of plating")
def effective_width(span: float, b0: float, e: float) -> float:
    return min(0.4 * span, b0, e)


@formula("As", "cm2", "8.3.5.6", "required web area")
def required_web_area(k: float, P: float, Q: float, u: float, span: float) -> float:
    return 0.12 / k * (P + Q * u / span)


@formula("Aa", "cm2", "3.2.3", "web area net of openings and corrosion")
def net_web_area(hs: float, ts: float, tk: float) -> float:
    return 0.01 * hs * max(ts - tk, 0)


@formula("t", "mm", "8.3.5.7", "required thickness, with the corrosion addition")
def corner_thickness(k: float, P: float, Q: float, span: float, a: float, e: float, tk: float) -> float:
    return 0.012 / k * (P + 0.5 * Q) * span / (a * e) + tk


def check(hull: Hull, ledger: Ledger) -> None:
    for cantilever in hull.once(cantilevers_of).values():
        _Loaded(hull, cantilever).check(ledger)


def _girder_ends(hull: Hull) -> dict[tuple[str, int], Connection]:
    return {(row.member, row.end): row for row in hull.structure.connections if row.member in hull.arrangement.girders}


class _Loaded:
    def __init__(self, hull: Hull, cantilever: Cantilever) -> None:
        self.hull, self.cantilever, self.beam, self.frame = hull, cantilever, cantilever.beam, cantilever.frame
        self.span = given("span", self.beam.girder.length_m, "m", "span, to the plating of the side")
        self.b0 = given("b0", spacing_m(hull, cantilever), "m", "spacing of the cantilevers")
        self.sites, self.loads = sites_of(hull, cantilever.strip), once_by_reading(self._loads)
        down, across = cantilever.corner_m
        self.a, self.e = given("a", down, "m", "depth of the beam's web"), given("e", across, "m", "that of the frame")
        self.section_bb, self.section_aa = cantilever.sections_m
        self.may_be_deeper = self._may_be_deeper(self.beam) or self._may_be_deeper(self.frame)

    def _end(self, limb: Limb, end: int) -> Connection | None:
        return self.hull.once(_girder_ends).get((limb.girder.id, end))

    def _may_be_deeper(self, limb: Limb) -> bool:
        if (row := self._end(limb, limb.root)) is None:
            return False
        depth = row.ending.depth_mm if row.ending and not len(limb.flange_m) else 0.0
        return bool(row.brackets) or depth > 1.1 * limb.girder.web_height_mm

    def check(self, ledger: Ledger) -> None:
        beam, frame = self.beam.girder, self.frame.girder
        on_beam, on_frame = (Subject(each.id, each.midpoint_m, each.part_ids) for each in (beam, frame))
        if any(map(self.hull.loads.lacks_cargo, self.sites)):
            ledger.state(BEAM_MODULUS, together([on_beam, on_frame]), "not_checked", NO_CARGO_GIVEN, CARGO_KEY)
            return
        for clause, subject, limb in ((BEAM_MODULUS, on_beam, self.beam), (FRAME_MODULUS, on_frame, self.frame)):
            known = limb.girder.profile.thickness_known and self.hull.arrangement.thickness_known(limb.girder.plate)
            ledger.judge(clause, subject, self._beam_modulus if limb is self.beam else self._frame_modulus, known)
        ledger.judge(WEB_AREA, on_beam, partial(self._web, self._web_sections()), beam.profile.thickness_known)
        corner = Subject(beam.id, beam.ends_m[self.beam.root], (*beam.part_ids, *frame.part_ids))
        ledger.judge(CORNER, corner, self._corner, beam.profile.thickness_known and frame.profile.thickness_known)
        if self.cantilever.radius_m:
            least = least_flange(given("b", beam.flange_width_mm / 2, "mm", "half of the flange's width"))
            ledger.judge(
                ROUNDED_FLANGE, corner, thick_enough(least, beam.flange_thickness_mm), beam.profile.thickness_known
            )
        elif min(self.a, self.e) > 0.07 * min(beam.web_thickness_mm, frame.web_thickness_mm):
            ledger.confirm(CORNER_STIFFENED, corner, self._is_corner_stiffened(), _SLENDER_CORNER)

    def _loads(self, reading: Reading) -> tuple[Value, Value]:
        """P and Q. The covers take the load of the deck beside them, or their own if that is higher."""
        hull, strip, (low, high) = self.hull, self.cantilever.strip, self.cantilever.hatch.bounds_m
        x, _, z = tip = self.beam.girder.ends_m[1 - self.beam.root]
        beside = min(self.sites, key=lambda site: dist(site.middle, tip))
        box = (max(low[0], x - self.b0 / 2), low[1], z), (min(high[0], x + self.b0 / 2), high[1], z)
        covers = replace(beside, middle=(x, (low[1] + high[1]) / 2, z), bounds=box)
        p = max(hull.loads.from_above(site, strip.centre, reading) for site in self.sites)
        p_covers = max(hull.loads.from_above(site, tip, reading) for site in (beside, covers))
        b_hatch = given("b_hatch", high[1] - low[1], "m", "breadth of the hatch")
        share = given("share", 0.0 if strip.stiffeners else 0.5, "", "of the deck, which its beams bring to the hatch")
        P = end_force(p_covers, b_hatch, p, self.span, share, self.b0)
        Q = spread_load(p, self.span, self.b0) if strip.stiffeners else _NO_LOAD
        if layout_of(hull.arrangement).stands_under_wall(self.beam.girder, strip):
            P = reading.pick(UNDER_WALL, P, UNKNOWN_LOAD)
        is_carried = self.cantilever.has_short_hatch_girder and reading.pick(_HATCH_GIRDER, False, True)
        return (_NO_LOAD, _NO_LOAD) if is_carried else (P, Q)

    def _at_root(self, reading: Reading) -> tuple[Value, Value]:
        """The loads; or none, where steel that is not measured may carry them."""
        is_relieved = self.may_be_deeper and reading.pick(_UNSEEN_DEPTH, False, True)
        return (_NO_LOAD, _NO_LOAD) if is_relieved else self.loads(reading)

    def _modulus(self, limb: Limb, distance_m: float, is_at_corner: bool, reading: Reading) -> Value:
        hull, girder, profile = self.hull, limb.girder, limb.profile(distance_m)
        tk, tm = hull.wastage(girder, profile, reading), profile.flange_thickness_mm
        lost: float = tk.flange
        if is_at_corner and tm and (radius := self.cantilever.radius_m):
            K = flange_share(reading.pick(_UNSTIFFENED, 1, 0), profile.flange_width_mm / 20, 100 * radius, tm / 10)
            lost = tm - K * (tm - lost)
        net = thinned(profile, tk.web, lost) if tk.web or lost else profile
        strip = layout_of(hull.arrangement).strip(girder)
        sites, plate = sites_of(hull, strip) if strip else [], hull.arrangement.plates[girder.plate]
        t = given("tp", min(each.thickness_mm for each in (plate, *(s.plate for s in sites))), "mm", "thinnest plating")
        tp = net_plating(t, max((hull.plating_corrosion(site, reading) for site in sites), default=0.0))
        e = reading.pick(_LESSER_SIDE, min(self.a, self.e), max(self.a, self.e))
        return modulus_with_plating(net, effective_width(self.span, self.b0, e), tp)

    def _beam_modulus(self, reading: Reading) -> Comparison:
        k, found = self.hull.k(self.beam.girder, reading), []
        for step in range(_STATIONS):
            distance = self.section_aa + (self.span - self.section_aa) * step / _STATIONS
            u = given(
                "u", self.span - distance if step else self.span, "m", "from the free end; at the frame, the span"
            )
            P, Q = self._at_root(reading) if distance < self.span / 2 else self.loads(reading)
            offered = self._modulus(self.beam, distance, not step, reading)
            found.append(Comparison(required_modulus(k, u, P, Q, self.span), offered))
        return max(found, key=lambda each: each.severity)

    def _frame_modulus(self, reading: Reading) -> Comparison:
        (P, Q), k = self._at_root(reading), self.hull.k(self.frame.girder, reading)
        required = required_modulus(k, self.span, P, Q, self.span)
        is_shared = self.cantilever.has_frame_above and reading.pick(_FRAME_BELOW, False, True)
        return Comparison(
            required / 2 if is_shared else required, self._modulus(self.frame, self.section_bb, True, reading)
        )

    def _web_sections(self) -> list[tuple[float, float]]:
        """The distance from the side in m, and the net depth there in mm."""
        beam, axes = self.beam, layout_of(self.hull.arrangement).axes[self.beam.girder.id]
        distances = (self.e + (self.span - self.e) * step / _STATIONS for step in range(_STATIONS + 1))
        found = [(distance, beam.depth_mm(distance)) for distance in distances]
        if (tip := self._end(beam, 1 - beam.root)) and tip.ending and tip.ending.depth_mm:
            found.append((self.span, min(tip.ending.depth_mm, beam.depth_mm(self.span))))
        for opening in self.hull.structure.openings:
            if opening.web and beam.girder.id in opening.hosts:
                distance = abs(beam.root * self.span - float(axes.locate(opening.centroid_m)[0]))
                found.append((distance, max(beam.depth_mm(distance) - opening.web.total_height_mm, 0)))
        return found

    def _web(self, sections: list[tuple[float, float]], reading: Reading) -> Comparison:
        hull, girder, found = self.hull, self.beam.girder, []
        k, tk = hull.k(girder, reading), hull.wastage(girder, girder.profile, reading).web
        ts = given("ts", girder.web_thickness_mm, "mm", "thickness of the web")
        for distance, depth in sections:
            P, Q = (
                self._at_root(reading)
                if distance < self.span / 2 and not len(self.beam.flange_m)
                else self.loads(reading)
            )
            required = required_web_area(k, P, Q, given("u", self.span - distance, "m", "from the free end"), self.span)
            found.append(Comparison(required, net_web_area(given("hs", depth, "mm", "net depth of the web"), ts, tk)))
        return max(found, key=lambda each: each.severity)

    def _corner(self, reading: Reading) -> Comparison:
        hull, girders = self.hull, (self.beam.girder, self.frame.girder)
        k, webs = min(hull.k(each, reading) for each in girders), [each.web_thickness_mm for each in girders]
        tk = hull.wastage(girders[0], girders[0].profile, reading).web
        a, e = reading.pick(_ROUNDED, (self.a, self.e), (self.section_bb, self.section_aa))
        required = corner_thickness(k, *self._at_root(reading), self.span, a, e, tk)
        return thick_enough(
            required, reading.pick(_THINNER, min(webs), max(webs)), "thickness of the web in the corner"
        )

    def _is_corner_stiffened(self) -> bool:
        """By a bar well within the panel; those along its edges only carry the flanges on."""
        girders, (_, y, z) = (self.beam.girder.id, self.frame.girder.id), self.beam.girder.ends_m[self.beam.root]
        return any(
            abs(span.midpoint_m[1] - y) < self.e - MEETS_M / 2 and abs(span.midpoint_m[2] - z) < self.a - MEETS_M / 2
            for _, span in self.hull.arrangement.spans.values()
            if span.plate in girders
        )
