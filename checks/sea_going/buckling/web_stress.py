"""The stresses in a girder's web: from its own load as a simple beam, and from hull girder bending (13.3.2.10)."""

from typing import NamedTuple

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.sea_going.buckling.compression import NO_STRESS, after_deduction, compression_at, net_web
from hullcheck.checks.sea_going.buckling.web_layout import Stretch, web_layouts
from hullcheck.checks.sea_going.girders.girder_strength import SimpleGirder, simple_girders, usual_stress
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import BULKHEADS, Girder

_NO_BENDING = given("sigma_b", 0.0, "MPa", "stress from the girder's own bending")
_NO_SHEAR = given("tau", 0.0, "MPa", "shear stress at the girder's end")
_FULLY_STRESSED = Doubt("The girder's load is not known, so its web is taken at the allowable stresses of 14.5.3.1.")


# Both stresses stop at what 13.6.2.1 and 13.6.3.1 allow, since those clauses report any excess.
@formula("sigma_b", "MPa", "13.6.2.1", "stress from the girder's own bending")
def own_bending(sigma: float, W: float, Wa: float) -> float:
    return sigma * min(W / max(Wa, 1e-9), 1)


@formula("tau", "MPa", "13.6.3.1", "shear stress at the girder's end, under the force for which k1 sizes the web")
def end_shear(k1: float, span: float, b: float, p: float, hs: float, tn: float, tau_most: float) -> float:
    return min(9 * k1 * span * b * p * 1000 / (hs * tn), tau_most)


@formula("tau_most", "MPa", "13.6.3.1, 14.5.3.1", "allowable shear stress")
def allowable_shear(k: float, c: float) -> float:
    return 90 * k / c


@formula("tau_r", "MPa", "13.6.3.2", "shear stress at this distance from the girder's end")
def shear_within(tau: float, distance: float, span: float) -> float:
    return tau * max(1 - 2 * max(distance, 0) / span, 0.5)


@formula("sigma_r", "MPa", "13.3.2.10", "compression from the bending of the hull and of the girder")
def both_bendings(sigma_r: float, sigma_b: float) -> float:
    return sigma_r + sigma_b


class Stresses(NamedTuple):
    of_hull: Value
    of_bending: Value
    """At the flange, where it is greatest."""
    end_shear: Value


class Web:
    def __init__(self, hull: Hull, girder: Girder) -> None:
        self.hull, self.girder, self.layout = hull, girder, hull.once(web_layouts)[girder.id]
        self._plate, self._bounds = hull.arrangement.plates[girder.plate], bounds_of(girder.ends_m)
        is_lengthwise = girder.orientation == "longitudinal"
        self._compression = compression_at(hull, girder.plate, self._bounds) if is_lengthwise else None
        beam = hull.once(simple_girders).get(girder.id)
        is_known = beam and all(site.plate.thickness_known and not hull.loads.lacks_cargo(site) for site in beam.sites)
        self.beam = beam if is_known else None
        """None if its own load is not known."""
        self.stresses = once_by_reading(self._stresses)

    def net(self, t: Value, reading: Reading, is_level: bool | None = None) -> Value:
        """Less the standard deduction. It lies as the web does, unless told otherwise."""
        girder = self.girder
        around = self.hull.contents.around(girder.id, girder.midpoint_m, reading)
        if is_level is None and girder.orientation != "vertical":
            return net_web(t, self._plate, around)
        return after_deduction(t, (around, around), bool(is_level))

    def net_thickness(self, reading: Reading) -> Value:
        return self.net(given("t", self.girder.web_thickness_mm, "mm", "thickness of the web"), reading)

    def shear_in(self, along: Stretch, reading: Reading) -> Value:
        """The greatest within a stretch. Under other girders or unknown loads it need not fall along the span."""
        tau, distance = self.stresses(reading).end_shear, min(along[0], self.girder.length_m - along[1])
        if distance <= 0 or not self.beam or self.beam.carries_girders:
            return tau
        return shear_within(tau, given("distance", distance, "m", "from the girder's nearer end"), self.beam.span)

    def _stresses(self, reading: Reading) -> Stresses:
        k, of_hull = self.hull.k(self.girder, reading), NO_STRESS
        if self._compression:
            stress = self._compression.stress_on(self._plate, self._bounds, k, reading)
            of_hull = max(stress(corner[2]) for corner in self._bounds)
        if self.beam:
            return Stresses(of_hull, *self._own(self.beam, k, reading))
        full = usual_stress(k), allowable_shear(k, 1)
        return Stresses(of_hull, *reading.pick(_FULLY_STRESSED, full, (_NO_BENDING, _NO_SHEAR)))

    def _own(self, beam: SimpleGirder, k: Value, reading: Reading) -> tuple[Value, Value]:
        modulus, pressures = beam.modulus(reading), beam.pressures(reading)
        is_flooded = self.girder.role in BULKHEADS and "flooding" in pressures
        tau = end_shear(
            max(section.k1 for section in beam.ends),
            beam.span,
            beam.loaded_breadth(reading),
            max(pressures.values()),
            given("hs", self.girder.web_height_mm, "mm", "depth of the web, openings ignored", "13.3.2.9"),
            self.net_thickness(reading),
            allowable_shear(k, given("c", 0.75 if is_flooded else 1, "", "bulkhead factor", "13.6.3.1")),
        )
        return own_bending(beam.allowable_stress(reading), modulus.required, modulus.offered), tau
