"""How hard the hull girder works at a place: the factor f (13.1.2) and the distance from the neutral axis."""

from collections.abc import Callable

from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.particulars import Place, Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given

RULE_MOMENTS = "Still-water moments are the rule minima where no curve gives them (hull_girder.still_water_*_knm)."
FULLY_STRESSED = (
    "The model holds no whole section amidships, so the hull girder is taken as fully stressed "
    "(hull_girder.deck_modulus_cm3, bottom_modulus_cm3)."
)


@formula("Ms", "kNm", "13.1.2", "still-water moment for local strength")
def local_still_water(Msl: float, Mso: float) -> float:
    return max(Msl, 0.5 * Mso)


@formula("f", "", "13.1.2", "hull girder stress factor")
def stress_factor(Ms: float, Mw: float, W1: float) -> float:
    return 5.7 * (Ms + Mw) / W1


@formula("f", "", "13.1.2", "hull girder stress factor at the full 175 k of 15.2.1")
def full_stress_factor(k: float) -> float:
    return 5.7 * 175 * k / 1000


@formula("r", "", "13.1.2", "(zn - za) / zn: 0 at the neutral axis, 1 at the deck or the baseline")
def fibre_share(z: float, z_axis: float, z_fibre: float) -> float:
    return min((z - z_axis) / (z_fibre - z_axis), 1)


@formula("u", "", "1.2.4", "0 in the midship part, 1 in the end parts")
def end_share(x: float, L0: float) -> float:
    return min(max((abs(x) / L0 - 0.2) / 0.2, 0), 1)


@formula("sigma", "MPa", "13.4.2.2, 13.5.2.1", "allowable stress between the midship part and the ends")
def along_length(sigma_mid: float, sigma_end: float, u: float) -> float:
    return sigma_mid + (sigma_end - sigma_mid) * u


class GirderStress:
    def __init__(self, ship: Ship, midship_sections: list[GirderSection], k_at: Callable[[bool], Value]) -> None:
        """`k_at` gives the material factor of the deck (True) or of the bottom."""
        self._ship, self._sections, self._k_at = ship, midship_sections, k_at
        self._factors: dict[tuple[bool, frozenset[Doubt]], tuple[Value, Reading]] = {}

    def f(self, above_axis: bool, reading: Reading) -> Value:
        key = above_axis, reading.reversed
        if key not in self._factors:
            own = Reading(reading.reversed)
            self._factors[key] = self._factor(above_axis, own), own
        f, own = self._factors[key]
        reading.met |= own.met
        return f

    def _factor(self, above_axis: bool, reading: Reading) -> Value:
        ship = self._ship
        if not self._sections:
            return full_stress_factor(self._k_at(above_axis)).assuming(FULLY_STRESSED)
        moduli = (each.deck_modulus_cm3 if above_axis else each.bottom_modulus_cm3 for each in self._sections)
        fibre = "deck" if above_axis else "bottom"
        W1 = given("W1", min(moduli), "cm3", f"least hull modulus amidships, at the {fibre}", "15.7")
        factors = []
        for sense in bending_moments.SENSES:
            Mso, Msl = bending_moments.least_still_water(ship, sense), bending_moments.loaded_still_water(ship, sense)
            Mw = bending_moments.wave(ship, sense, 0.1 * ship.L0, reading)
            if Mw == (plain := bending_moments.wave_amidships(ship, sense)):
                Mw = plain
            f = stress_factor(Mso if Msl is None else local_still_water(Msl, Mso), Mw, W1)
            if Msl is None:
                # Whatever the loading conditions give, 15.2.1 keeps the hull within the full stress.
                f = reading.pick(
                    bending_moments.NO_STILL_WATER[sense], f, max(f, full_stress_factor(self._k_at(above_axis)))
                )
            factors.append(f)
        return max(factors)

    def full_stress(self, above_axis: bool) -> float:
        """The most that 15.2.1 allows at the deck or the bottom, in MPa."""
        return 175 * self._k_at(above_axis)

    def fibre(self, place: Place) -> tuple[Value, bool]:
        """r, and whether the place lies above the neutral axis."""
        if not self._sections:
            return given(
                "r", 1.0, "", "(zn - za) / zn, with the neutral axis unknown", "13.1.2"
            ), place.z > self._ship.H / 2
        x_m = place.x + self._ship.file.model.midship_x_m
        axis = min(self._sections, key=lambda section: abs(section.x_m - x_m)).neutral_axis_m
        above = place.z > axis
        z_axis = given("z_axis", axis, "m", "neutral axis of the hull above the baseline", "15.7")
        return fibre_share(place.z, z_axis, self._ship.H if above else 0.0), above

    def towards_ends(self, sigma_mid: Value, sigma_end: Value, place: Place) -> Value:
        u = end_share(place.x, self._ship.L0)
        return along_length(sigma_mid, sigma_end, u) if u else sigma_mid
