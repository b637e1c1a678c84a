"""Still-water and wave shear forces (15.9, 15.10), as magnitudes."""

from collections.abc import Callable
from itertools import pairwise

from hullcheck.checks.sea_going.hull_girder import loading_conditions
from hullcheck.checks.sea_going.hull_girder.bending_moments import (
    SENSES,
    correction_share,
    least_still_water,
    speed_coefficient,
)
from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch
from hullcheck.checks.sea_going.hull_girder.shear_correction import Hold, corrected
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given

NO_STILL_WATER = Doubt(
    "The still-water shear force is the rule minimum; the loading conditions may give more.",
    safe=False,
    key="hull_girder.still_water_shear_kn",
    status="not_checked",
)
_NO_FLARE = Doubt(
    "Bow flare does not raise the wave shear force (15.10.2).",
    safe=False,
    key="hull_girder.bow_flare_coefficient",
    status="not_checked",
)


def _distribution(symbol: str, clause: str, meaning: str) -> Callable[..., Value]:
    """Straight lines that join values at shares of the length; level beyond the first and the last."""

    @formula(symbol, "", clause, meaning)
    def on_line(x: float, L0: float, u1: float, y1: float, u2: float, y2: float) -> float:
        return y1 + (y2 - y1) * (min(max(x / L0, u1), u2) - u1) / (u2 - u1)

    def along(x: float, L0: float, *corners: tuple[float, float]) -> Value:
        start, end = next((pair for pair in pairwise(corners) if x / L0 <= pair[1][0]), corners[-2:])
        return on_line(x, L0, *start, *end)

    return along


_ks = _distribution("ks", "15.9.2", "still-water shear distribution")
_kp = _distribution("kp", "15.10.1", "distribution of the positive wave shear force")
_kn = _distribution("kn", "15.10.1", "distribution of the negative wave shear force")
_kr = _distribution("kr", "15.10.2", "distribution of the correction for speed or flare")


@formula("Qso", "kN", "15.9.2-2", "least still-water shear force")
def least_still_water_shear(Mso: float, L0: float) -> float:
    return 5 * Mso / L0


def still_water_distribution(x: float, L0: float) -> Value:
    return _ks(x, L0, (-0.5, 0), (-0.35, 1), (-0.2, 1), (-0.1, 0.8), (0.1, 0.8), (0.2, 1), (0.35, 1), (0.5, 0))


@formula("Qs", "kN", "15.9.2-1", "design still-water shear force")
def design_still_water(ks: float, Qso: float, Qsl: float) -> float:
    return max(ks * Qso, Qsl)


def positive_distribution(x: float, L0: float, kpa: float) -> Value:
    return _kp(x, L0, (-0.5, 0), (-0.3, kpa), (-0.2, kpa), (-0.1, 0.7), (0.1, 0.7), (0.2, 1), (0.35, 1), (0.5, 0))


@formula("kpa", "", "15.10.1", "kp in the afterbody")
def positive_aft(delta: float) -> float:
    return 1.59 * delta / (delta + 0.7)


def negative_distribution(x: float, L0: float, knf: float) -> Value:
    return _kn(x, L0, (-0.5, 0), (-0.3, 0.92), (-0.2, 0.92), (-0.1, 0.7), (0.1, 0.7), (0.2, knf), (0.35, knf), (0.5, 0))


@formula("knf", "", "15.10.1", "kn in the forebody")
def negative_forward(delta: float) -> float:
    return 1.73 * delta / (delta + 0.7)


@formula("r", "", "15.10.2", "correction for speed or flare")
def correction(share: float, kr: float) -> float:
    return 1 + share * kr


@formula("Qw", "kN", "15.10.1", "wave shear force, the greater of the two senses")
def wave_shear(r: float, kp: float, kn: float, Cw: float, L0: float, B: float, delta: float) -> float:
    return 0.3 * r * max(kp, kn) * Cw * L0 * B * (delta + 0.7)


def at_least_rule(ship: Ship, x: float, Qsl: float) -> Value:
    Qso = least_still_water_shear(max(least_still_water(ship, sense) for sense in SENSES), ship.L0)
    return design_still_water(still_water_distribution(x, ship.L0), Qso, Qsl)


def still_water(
    ship: Ship, x: float, reading: Reading, stretch: Stretch | None = None, hold: Hold | None = None
) -> Value:
    on_curves = loading_conditions.on_curves(ship, "shear", stretch or (x, x), reading)
    if hold and on_curves:
        on_curves = corrected(ship, hold, stretch or (x, x), on_curves, reading)
    ks = still_water_distribution(x, ship.L0)
    Qsl = loading_conditions.with_stated(ship, "shear", x, on_curves, ks, NO_STILL_WATER, reading)
    if Qsl and not isinstance(Qsl, Value):
        Qsl = given("Qsl", Qsl, "kN", "largest shear force of the loading conditions")
    return at_least_rule(ship, x, Qsl)


def greatest(ship: Ship, x: float, stretch: Stretch, reading: Reading, hold: Hold | None = None) -> tuple[Value, Value]:
    """Qs and Qw, wherever in the stretch around x their sum is greatest."""
    forces = (
        (still_water(ship, place, reading, around, hold), wave(ship, place, reading))
        for place, around in loading_conditions.places(x, stretch)
    )
    return max(forces, key=sum)


def wave(ship: Ship, x: float, reading: Reading) -> Value:
    share: float = 0.0
    if x > 0.1 * ship.L0:
        share = correction_share(speed_coefficient(ship.v, ship.L0), 0.28, 0.32)
        flare = ship.file.hull_girder.bow_flare_coefficient
        if flare is None:
            share = reading.pick(_NO_FLARE, share, 1.0)
        else:
            Caf = given("Caf", flare, "", "bow flare coefficient", "15.5.2.2-2")
            share = max(share, correction_share(Caf, 0.4, 0.5))
    delta = max(ship.delta, given("delta", 0.6, "", "least block coefficient that counts", "15.5.1"))
    kp = positive_distribution(x, ship.L0, positive_aft(delta))
    kn = negative_distribution(x, ship.L0, negative_forward(delta))
    kr = _kr(x, ship.L0, (0.1, 0), (0.2, 0.2), (0.35, 0.2), (0.5, 0))
    return wave_shear(correction(share, kr), kp, kn, ship.Cw, ship.L0, ship.B, delta)
