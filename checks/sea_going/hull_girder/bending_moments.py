"""Still-water and wave bending moments (15.4, 15.5). All are magnitudes: sagging and hogging are kept apart."""

from math import cos, pi, pow, sqrt
from typing import Literal

from hullcheck.checks.sea_going.hull_girder import loading_conditions
from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch
from hullcheck.checks.sea_going.loads import service_areas
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given

Sense = Literal["sagging", "hogging"]
SENSES: tuple[Sense, ...] = ("sagging", "hogging")

NO_STILL_WATER = {
    sense: Doubt(
        f"The still-water {sense} moment is the rule minimum; the loading conditions may give more.",
        safe=False,
        key=f"hull_girder.still_water_{sense}_knm",
        status="not_checked",
    )
    for sense in SENSES
}
_NO_FLARE = Doubt(
    "Bow flare does not raise the wave moment (15.5.2.2).",
    safe=False,
    key="hull_girder.bow_flare_coefficient",
    status="not_checked",
)
_CORRECTED_AMIDSHIPS = Doubt("The correction of 15.5.2.2 starts at 0.1 L0 aft of amidships; the text has it forward.")


@formula("Mso", "kNm", "15.4.3.1-1", "least still-water moment, sagging")
def least_still_water_sagging(Cw: float, L0: float, B: float, delta: float) -> float:
    return 0.065 * Cw * L0**2 * B * (max(delta, 0.6) + 0.7)


@formula("Mso", "kNm", "15.4.3.1-2", "least still-water moment, hogging")
def least_still_water_hogging(Cw: float, L0: float, B: float, delta: float) -> float:
    return Cw * L0**2 * B * (0.1225 - 0.015 * max(delta, 0.6))


@formula("Mso", "kNm", "15.4.4", "least still-water moment of a ship under 90 m")
def least_still_water_short(L0: float, B: float, delta: float) -> float:
    return 0.006 * L0**3 * B * (delta + 0.7)


@formula("ksm", "", "15.4.3.2", "still-water distribution")
def still_water_distribution(x: float, L0: float) -> float:
    return max(min(1, 0.15 + 0.85 * (0.4 - abs(x) / L0) / 0.2), 0.15 * (0.5 - abs(x) / L0) / 0.1, 0)


@formula("ksm", "", "15.4.4", "still-water distribution of a ship under 90 m")
def still_water_distribution_short(x: float, L0: float) -> float:
    return max(min(1, (0.5 - abs(x) / L0) / 0.3), 0)


@formula("Ms", "kNm", "15.4.3", "design still-water moment")
def design_still_water(ksm: float, Mso: float, Msl: float) -> float:
    return max(ksm * Mso, Msl)


@formula("Mw", "kNm", "15.5.1-1", "wave moment, sagging")
def wave_sagging(Cw: float, L0: float, B: float, delta: float) -> float:
    return 0.11 * Cw * L0**2 * B * (max(delta, 0.6) + 0.7)


@formula("Mw", "kNm", "15.5.1-2", "wave moment, hogging")
def wave_hogging(Cw: float, L0: float, B: float, delta: float) -> float:
    return 0.19 * Cw * L0**2 * B * max(delta, 0.6)


@formula("kwm", "", "15.5.2.1", "wave distribution")
def wave_distribution(x: float, L0: float, flat_to: float) -> float:
    return max(min(1, (0.5 + x / L0) / 0.4, (0.5 - x / L0) / (0.5 - flat_to)), 0)


@formula("Cav", "", "15.5.2.2-1", "speed coefficient")
def speed_coefficient(v: float, L0: float) -> float:
    return min(sqrt(L0) / 50, 0.2) * v / sqrt(L0)


@formula("share", "", "15.5.2.2", "share of the full correction for speed or flare")
def correction_share(Ca: float, c1: float, c2: float) -> float:
    return min(max((Ca - c1) / (c2 - c1), 0), 1)


@formula("kwm", "", "15.5.2.2", "wave distribution, corrected")
def corrected_distribution(kwm: float, share: float, x: float, L0: float) -> float:
    return kwm + share * (1.2 * max(min(1, (0.5 + x / L0) / 0.48, (0.5 - x / L0) / 0.35), 0) - kwm)


@formula("Mwx", "kNm", "15.5.2.1", "wave moment at the section")
def wave_at_section(kwm: float, Mw: float) -> float:
    return kwm * Mw


@formula("Mwh", "kNm", "15.5.3", "horizontal wave moment")
def horizontal_wave(L0: float, T: float, B: float, delta: float, x: float) -> float:
    return 0.22 * pow(L0, 2.25) * (T + 0.3 * B) * delta * (1 + cos(2 * pi * x / L0))


def least_still_water(ship: Ship, sense: Sense) -> Value:
    if ship.L0 < 90:
        return least_still_water_short(ship.L0, ship.B, ship.delta)
    rule = least_still_water_sagging if sense == "sagging" else least_still_water_hogging
    return rule(ship.Cw, ship.L0, ship.B, ship.delta)


def loaded_still_water(ship: Ship, sense: Sense) -> Value | None:
    moment = loading_conditions.largest(ship, sense)
    return None if moment is None else given("Msl", moment, "kNm", f"largest {sense} moment of the loading conditions")


def still_water(ship: Ship, sense: Sense, x: float, reading: Reading, stretch: Stretch | None = None) -> Value:
    ksm = (still_water_distribution if ship.L0 >= 90 else still_water_distribution_short)(x, ship.L0)
    on_curves = loading_conditions.on_curves(ship, sense, stretch or (x, x), reading)
    loaded = loading_conditions.with_stated(ship, sense, x, on_curves, ksm, NO_STILL_WATER[sense], reading)
    Msl = given("Msl", loaded, "kNm", f"largest {sense} moment of the loading conditions") if loaded else 0.0
    return design_still_water(ksm, least_still_water(ship, sense), Msl)


def wave_amidships(ship: Ship, sense: Sense) -> Value:
    Mw = (wave_sagging if sense == "sagging" else wave_hogging)(ship.Cw, ship.L0, ship.B, ship.delta)
    return service_areas.reduced(Mw, ship.file.ship.service_area, "15.5.1")


def wave(ship: Ship, sense: Sense, x: float, reading: Reading) -> Value:
    kwm = plain = wave_distribution(x, ship.L0, 0.15 if ship.L0 >= 90 else 0.1)
    if x >= -0.1 * ship.L0:
        share: float = correction_share(speed_coefficient(ship.v, ship.L0), 0.28, 0.32)
        flare = ship.file.hull_girder.bow_flare_coefficient
        if flare is None:
            share = reading.pick(_NO_FLARE, share, 1.0) if sense == "sagging" else share
        elif sense == "sagging":
            share = max(
                share, correction_share(given("Caf", flare, "", "bow flare coefficient", "15.5.2.2-2"), 0.4, 0.5)
            )
        elif flare >= 0.5:
            share = 0.0
        if share:
            kwm = corrected_distribution(plain, share, x, ship.L0)
        if x < 0.1 * ship.L0:
            kwm = reading.pick(_CORRECTED_AMIDSHIPS, kwm, plain)
    return wave_at_section(kwm, wave_amidships(ship, sense))
