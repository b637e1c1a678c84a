"""Thickness of a corrugated bulkhead against buckling (9.4.1.3)."""

from functools import partial
from math import hypot, inf, sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.stiffeners import modulus_against_pressure
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import BULKHEADS, Profile, Span

STABILITY = Clause("9.4.1.3", "Corrugation thickness against buckling")

_NARROW = "The flange is under half as wide as the web, for which 9.4.1.3 has no formula"
_AS_HALF = Doubt(f"{_NARROW}; it is taken as half as wide.")
_COVERED = Doubt(f"{_NARROW}; the formula for half is taken as enough.", safe=False)


@formula("t0", "mm", "9.4.1.3-1, -2", "thickness of a fully stressed corrugation")
def stable_thickness(s2: float, s3: float) -> float:
    return s2 / 0.05 + (s2 / 0.07 - s2 / 0.05) * min(max(2 * s2 / s3 - 1, 0), 1)


@formula("t", "mm", "9.4.1.3-3", "required thickness")
def with_spare_modulus(t0: float, W: float, Wa: float) -> float:
    return t0 * sqrt(min(W / Wa, 1))


def check(hull: Hull, ledger: Ledger) -> None:
    for stiffener, span in hull.arrangement.spans.values():
        profile, plate = stiffener.profile, hull.arrangement.plates.get(span.plate)
        if profile.kind != "corrugation" or plate is None or plate.role not in BULKHEADS:
            continue
        site = Site(span.id, plate, span.midpoint_m, bounds_of(span.ends_m), span.open_to_sky)
        if hull.loads.is_loaded(site):
            ledger.judge(
                STABILITY,
                Subject(span.id, span.midpoint_m, span.part_ids),
                partial(_stability, hull, profile, span, site),
                plate.thickness_known and profile.thickness_known,
            )


def _stability(hull: Hull, profile: Profile, span: Span, site: Site, reading: Reading) -> Comparison:
    flange = profile.flange_width_mm / 1000
    web = hypot(profile.height_mm / 1000, span.spacing_m - flange)
    is_narrow = flange < 0.499 * web
    s2 = given("s2", reading.pick(_AS_HALF, web / 2, flange) if is_narrow else flange, "m", "width of the flange")
    modulus = modulus_against_pressure(hull, profile, span, site, reading)
    required: float = with_spare_modulus(
        stable_thickness(s2, given("s3", web, "m", "width of the web")), modulus.required, modulus.offered
    )
    if is_narrow:
        required = reading.pick(_COVERED, required, inf)
    thinnest = min(profile.flange_thickness_mm, profile.web_thickness_mm)
    return thick_enough(required, thinnest, "thickness of the flange or the web, whichever is less")
