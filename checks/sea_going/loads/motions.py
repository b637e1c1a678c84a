"""Ship motions (17). x is measured forward of amidships and y from the centreline."""

from math import sqrt

from hullcheck.checks.working import Value, formula


@formula("Cw", "", "17.2.2", "wave coefficient")
def _short_ship(L0: float) -> float:
    return 0.0856 * L0


@formula("Cw", "", "17.2.2", "wave coefficient")
def _medium_ship(L0: float) -> float:
    return 10.75 - sqrt(((300 - L0) / 100) ** 3)


@formula("Cw", "", "17.2.2", "wave coefficient")
def _long_ship(L0: float) -> float:
    return 10.75 - sqrt((max(L0 - 350, 0) / 150) ** 3)


def wave_coefficient(L0: float) -> Value:
    return _short_ship(L0) if L0 < 90 else _medium_ship(L0) if L0 < 300 else _long_ship(L0)


@formula("ZA", "m", "17.3.1", "heave amplitude")
def heave(Ts: float) -> float:
    return 12 - 0.1 * Ts


@formula("thetaA", "rad", "17.3.2", "pitch amplitude")
def pitch(Ts: float, L0: float, Cw: float) -> float:
    return 4 * (1 - 4.5 * Ts / L0) * Cw / L0


@formula("phiA", "rad", "17.3.3", "roll amplitude")
def roll(Ts: float, Bs: float) -> float:
    return 35 * Ts / (Bs**2 + 50)


@formula("SA", "m", "17.3.7", "motion relative to the wave")
def relative_motion(ZA: float, x: float, L0: float, thetaA: float, y: float, phiA: float) -> float:
    return sqrt((0.3 * ZA) ** 2 + ((x + 0.05 * L0) * thetaA) ** 2 + (0.8 * y * phiA) ** 2)


@formula("av", "m/s2", "17.4.1", "vertical acceleration")
def vertical_acceleration(v: float, L0: float, ZA: float, x: float, thetaA: float, y: float, phiA: float) -> float:
    return (1 + 0.036 * v) ** 2 * 25 / L0 * sqrt(ZA**2 + (1.6 * (x + 0.05 * L0) * thetaA) ** 2 + (0.5 * y * phiA) ** 2)
