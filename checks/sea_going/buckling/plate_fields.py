"""Critical stresses of a rectangle of plating or of a web: in compression, in shear and in both (13.3.2, 13.4.3)."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from hullcheck.checks.sea_going.buckling import holes
from hullcheck.checks.sea_going.buckling.compression import critical_stress
from hullcheck.checks.sea_going.buckling.holes import Hole
from hullcheck.checks.verdicts import Comparison, Reading
from hullcheck.checks.working import Value, formula
from hullcheck.structure.members import ProfileKind

EDGE_FACTORS: dict[ProfileKind, float] = {"angle": 1.21, "tee": 1.21, "bulb": 1.10}
FLAT_BAR, DEEP_WEB = 1.05, 1.30
"""c of 13.4.3.4, by what stands on the edges that the compression crosses."""


@formula("k2", "", "13.4.3.4", "ratio of the stresses at the two edges")
def stress_ratio(sigma_least: float, sigma_most: float) -> float:
    return sigma_least / sigma_most if sigma_most else 1


@formula("m", "", "13.4.3.4-2", "buckling factor, stiffened lengthwise")
def lengthwise_factor(k2: float) -> float:
    return 8.4 / (k2 + 1.1)


@formula("m", "", "13.4.3.4-3", "buckling factor, stiffened crosswise")
def crosswise_factor(c: float, s: float, length: float, k2: float) -> float:
    return c * (1 + (s / length) ** 2) ** 2 * 2.1 / (k2 + 1.1)


@formula("sigma_E", "MPa", "13.4.3.4-1", "elastic buckling stress of the plating")
def plate_euler_stress(m: float, E: float, tn: float, s: float) -> float:
    return 0.9 * m * E * (tn / (1000 * s)) ** 2


@formula("sigma_E", "MPa", "13.4.3.8", "elastic buckling stress with the hole")
def with_hole(rk: float, sigma_whole: float) -> float:
    return rk * sigma_whole


@formula("kt", "", "13.4.3.5-2", "buckling factor in shear")
def shear_factor(s: float, length: float) -> float:
    return 5.34 + 4 * (s / length) ** 2


@formula("tau_E", "MPa", "13.4.3.5-1", "elastic buckling stress in shear")
def shear_euler_stress(kt: float, E: float, tn: float, s: float) -> float:
    return 0.9 * kt * E * (tn / (1000 * s)) ** 2


@formula("tau_E", "MPa", "13.4.3.9", "elastic buckling stress in shear with the hole")
def shear_with_hole(rk: float, tau_whole: float) -> float:
    return rk * tau_whole


@formula("tau_pl", "MPa", "13.3.2.4-3", "yield stress in shear")
def shear_yield(Re: float) -> float:
    return Re / sqrt(3)


@formula("tau_c", "MPa", "13.3.2.4", "critical shear stress")
def critical_shear(tau_E: float, tau_pl: float) -> float:
    return tau_E if tau_E <= 0.5 * tau_pl else tau_pl * (1 - tau_pl / (4 * tau_E))


@formula("sigma_zr", "MPa", "13.3.2.9", "design equivalent stress")
def equivalent_stress(sigma_r: float, tau_r: float) -> float:
    return sqrt(sigma_r**2 + 3 * tau_r**2)


# The root of n sigma_r / sigma_E + (n tau_r / tau_E)^2 = 1.
@formula("n", "", "13.4.3.6", "factor on both stresses at which the panel buckles elastically")
def load_factor(sigma_r: float, sigma_E: float, tau_r: float, tau_E: float) -> float:
    return 2 / (sigma_r / sigma_E + sqrt((sigma_r / sigma_E) ** 2 + 4 * (tau_r / tau_E) ** 2))


@formula("sigma_zE", "MPa", "13.4.3.7", "equivalent elastic buckling stress")
def equivalent_euler_stress(n: float, sigma_r: float, tau_r: float) -> float:
    return sqrt((n * sigma_r) ** 2 + 3 * (n * tau_r) ** 2)


@formula("sigma_zc", "MPa", "13.3.2.6", "critical equivalent stress")
def critical_equivalent(sigma_zE: float, Re: float) -> float:
    return sigma_zE if sigma_zE <= Re / 2 else Re * (1 - Re / (4 * sigma_zE))


class Field(NamedTuple):
    """Compressed along its long side, or else across stiffeners whose factor is `c`."""

    s: Value
    length: Value
    c: Value | None
    tn: Value
    E: Value
    Re: Value
    holes: Sequence[Hole]

    def in_compression(self, sigma_r: float, k2: float, reading: Reading) -> Comparison:
        return Comparison(sigma_r, critical_stress(self._euler_compression(k2, reading), self.Re))

    def in_shear(self, tau_r: float, reading: Reading) -> Comparison:
        return Comparison(tau_r, critical_shear(self._euler_shear(reading), shear_yield(self.Re)))

    def in_both(self, sigma_r: float, k2: float, tau_r: float, reading: Reading) -> Comparison:
        if not tau_r:
            return self.in_compression(sigma_r, k2, reading)
        sigma_E, tau_E = self._euler_compression(k2, reading), self._euler_shear(reading)
        sigma_zE: float = 0.0
        if sigma_E and tau_E:
            sigma_zE = equivalent_euler_stress(load_factor(sigma_r, sigma_E, tau_r, tau_E), sigma_r, tau_r)
        return Comparison(equivalent_stress(sigma_r, tau_r), critical_equivalent(sigma_zE, self.Re))

    def _euler_compression(self, k2: float, reading: Reading) -> Value:
        m = lengthwise_factor(k2) if self.c is None else crosswise_factor(self.c, self.s, self.length, k2)
        sigma_E = plate_euler_stress(m, self.E, self.tn, self.s)
        rk = holes.in_compression(self.holes, self.s, reading) if self.holes else 1
        return with_hole(rk, sigma_E) if rk < 1 else sigma_E

    def _euler_shear(self, reading: Reading) -> Value:
        tau_E = shear_euler_stress(shear_factor(self.s, self.length), self.E, self.tn, self.s)
        rk = holes.in_shear(self.holes, self.s, self.length, reading) if self.holes else 1
        return shear_with_hole(rk, tau_E) if rk < 1 else tau_E
