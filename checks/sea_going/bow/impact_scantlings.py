"""Plating and stiffeners under an impact (6.7.2, 6.7.3), whether on the bottom or on the flare (7.4.2, 7.4.3)."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.plating import OPEN_PANEL
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, span_and_spacing
from hullcheck.checks.sea_going.materials import strong_enough, thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Panel, Plate, Profile, Span

Pressure = Callable[[Reading], Value]

NO_IMPACT = given("pu", 0.0, "kPa", "impact pressure: none acts here")
_FLAT = given("kr", 1.0, "", "curvature factor of a flat panel", "6.7.2.1")


@formula("ku", "", "6.7.2.1", "aspect ratio factor")
def aspect_factor(s: float, length: float) -> float:
    return min(max((1.1 - 0.25 * s / length) ** 2, 0.72), 1)


# The rule has no floor, and would let the thickness fall to nothing on a tight bend.
@formula("kr", "", "6.7.2.1", "curvature factor")
def curvature_factor(s: float, r: float) -> float:
    return max(1 - 0.5 * s / r, 0.5)


@formula("t", "mm", "6.7.2.1-1", "required thickness")
def plate_thickness(ku: float, kr: float, s: float, pu: float, k: float, tk: float) -> float:
    return 0.9 * ku * kr * s * sqrt(pu / k) + tk


# The rule has no k, which would let aluminium pass as steel.
@formula("t", "mm", "6.7.2.1-2", "required thickness")
def short_ship_thickness(s: float, pu: float, k: float, tk: float) -> float:
    return 0.9 * s * sqrt(pu / min(k, 1)) + tk


@formula("W", "cm3", "6.7.3.1", "required section modulus")
def stiffener_modulus(span: float, s: float, pu: float, k: float) -> float:
    return 0.2 * span**2 * s * pu / k


@formula("As", "cm2", "6.7.3.2", "required web area")
def stiffener_web_area(span: float, s: float, pu: float, k: float, h: float, tk: float) -> float:
    return 0.03 / k * max(span - s, 0) * s * pu + 10 * h * tk


@formula("Asa", "cm2", "6.7.3.2", "web area as built")
def built_web_area(h: float, tw: float) -> float:
    return 10 * h * tw


@formula("s", "m", "6.7.4.2, 7.4.4.2", "greatest spacing of stiffeners next to the shell")
def greatest_spacing(t: float) -> float:
    return 0.09 * t


def close_enough(thickness_mm: float, spacing_m: float) -> Comparison:
    limit = greatest_spacing(given("t", thickness_mm, "mm", "thickness as built"))
    return Comparison(limit, given("sa", spacing_m, "m", "short side of the widest panel"), "most", allowance=0.005)


def plating_under(
    hull: Hull, panel: Panel, plate: Plate, pressure: Pressure, reading: Reading, simplified: bool = False
) -> Comparison:
    """`simplified` chooses the formula for the bottom of a ship under 100 m."""
    short, long = panel.short_m, panel.long_m
    if panel.free_edge:
        short, long = reading.pick(OPEN_PANEL, (short, long), (panel.supported_width_m or 1e3, 1e6))
    s = given("s", short, "m", "short side of the panel")
    site = Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky)
    pu, k, tk = pressure(reading), hull.k(plate, reading), hull.plating_corrosion(site, reading)
    if simplified:
        return thick_enough(short_ship_thickness(s, pu, k, tk), plate.thickness_mm)
    ku = aspect_factor(s, given("length", max(long, short), "m", "long side of the panel"))
    r = panel.radius_across_m
    kr = curvature_factor(s, given("r", r, "m", "radius of the plating across the short side")) if r else _FLAT
    return thick_enough(plate_thickness(ku, kr, s, pu, k, tk), plate.thickness_mm)


@dataclass(frozen=True, slots=True)
class StruckSpan:
    hull: Hull
    profile: Profile
    span: Span
    site: Site
    pressure: Pressure

    def check(self, ledger: Ledger, modulus: Clause, web: Clause) -> None:
        subject, known = Subject(self.span.id, self.span.midpoint_m, self.span.part_ids), self.profile.thickness_known
        ledger.judge(modulus, subject, self._modulus, known and self.site.plate.thickness_known)
        ledger.judge(web, subject, self._web, known)

    @property
    def height(self) -> Value:
        """A web that leans carries only by its height at right angles to the plating."""
        return given("h", min(self.profile.height_mm, self.profile.reach_mm) / 1000, "m", "height of the stiffener")

    def required_web_area(self, reading: Reading) -> Value:
        hull, (length, s) = self.hull, span_and_spacing(self.span, reading)
        tk = hull.wastage(self.span, self.profile, reading).web
        return stiffener_web_area(length, s, self.pressure(reading), hull.k(self.span, reading), self.height, tk)

    def _modulus(self, reading: Reading) -> Comparison:
        length, s = span_and_spacing(self.span, reading)
        required = stiffener_modulus(length, s, self.pressure(reading), self.hull.k(self.span, reading))
        return modulus_against(self.hull, self.profile, self.span, self.site, required, reading)

    def _web(self, reading: Reading) -> Comparison:
        built = built_web_area(self.height, given("tw", self.profile.web_thickness_mm, "mm", "thickness of the web"))
        return strong_enough(self.required_web_area(reading), built, self.profile)
