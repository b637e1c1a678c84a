"""Strength and stiffness of steel (2.2.1) and aluminium (2.3.1), and rounding allowances (3.1.1)."""

from functools import cache

from hullcheck.checks.steel import NO_HULL_STEEL
from hullcheck.checks.verdicts import Comparison
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.alloys import ANY_ALLOY, is_alloy
from hullcheck.structure.members import Profile
from hullcheck.structure.ship_materials import plain_grade

# Table 2.2.1.2 by the digits of the grade, as Re in MPa and k. The factor 1.52 for grade 40 needs a fatigue analysis.
_STEELS = {"": (235, 1.0), "32": (315, 1.28), "36": (355, 1.39), "40": (390, 1.47)}
# These rules leave the alloys to Part IX. Rp0.2 and Rm in MPa are from tables 2.3.1.3-1 and -2 of the PRS rules for
# naval ships: of the soft alloy, or of the heat-affected zone if that is less or the alloy has no soft temper.
_ALLOYS = {
    "5059": (155, 300),
    "5083": (125, 275),
    "5086": (95, 240),
    "5383": (145, 290),
    "5456": (125, 275),
    "5754": (80, 190),
    "6005A": (115, 165),
    "6061": (115, 165),
    "6082": (115, 170),
}
_EXTRUDED_ALLOYS = _ALLOYS | {"5083": (110, 270)}
_NEXT_TO_NOTHING = 1e-6
_PLATE_ALLOWANCE_MM = 0.25
_ROLLED_ALLOWANCE = 0.03

E_STEEL = given("E", 2.06e5, "MPa", "Young's modulus of steel", "1.2.2")
E_ALUMINIUM = given("E", E_STEEL / 3, "MPa", "Young's modulus of aluminium").assuming(
    "Aluminium has a third of the Young's modulus of steel, as in the PRS rules for naval ships."
)


@formula("Re", "MPa", "2.3.1.3", "yield stress of the soft alloy")
def alloy_yield_stress(Rp02: float, Rm: float) -> float:
    return min(Rp02, 0.7 * Rm)


@formula("k", "", "2.3.1.3", "material factor of aluminium")
def alloy_factor(Re: float) -> float:
    return Re / 235


@cache
def yield_stress(grade: str, extruded: bool = False) -> Value:
    if grade in (NO_HULL_STEEL, ANY_ALLOY):
        return given("Re", 235 * _NEXT_TO_NOTHING, "MPa", "yield stress of a material without strength")
    if not is_alloy(grade):
        return given("Re", _STEELS[plain_grade(grade)[2:]][0], "MPa", f"yield stress of grade {grade}", "2.2.1.2")
    if grade.startswith(ANY_ALLOY):
        return given("Re", float(grade.split()[1]), "MPa", "yield stress of the alloy, from the ship file", "2.3.1.3")
    number = grade.split()[0].removeprefix("AW-")
    Rp02, Rm = (_EXTRUDED_ALLOYS if extruded else _ALLOYS)[number]
    return alloy_yield_stress(
        given("Rp02", Rp02, "MPa", f"proof stress of {'extruded' if extruded else 'rolled'} {number}, soft or welded"),
        given("Rm", Rm, "MPa", "its tensile strength"),
    ).assuming(f"Alloy {number} has the welded strength that the PRS rules for naval ships give it (their 2.3.1.3).")


@cache
def material_factor(grade: str, extruded: bool = False) -> Value:
    if grade == NO_HULL_STEEL:
        return given("k", _NEXT_TO_NOTHING, "", "material factor of a material without strength", "2.2.1.2")
    if is_alloy(grade):
        return alloy_factor(yield_stress(grade, extruded))
    return given("k", _STEELS[plain_grade(grade)[2:]][1], "", f"material factor of grade {grade}", "2.2.1.2")


def elastic_modulus(grade: str) -> Value:
    if grade == NO_HULL_STEEL:
        return given("E", E_STEEL * _NEXT_TO_NOTHING, "MPa", "Young's modulus of a material without stiffness")
    return E_ALUMINIUM if is_alloy(grade) else E_STEEL


def thick_enough(required: float, thickness_mm: float, meaning: str = "thickness as built") -> Comparison:
    return Comparison(required, given("ta", thickness_mm, "mm", meaning), allowance=_PLATE_ALLOWANCE_MM)


def is_rolled(profile: Profile) -> bool:
    """A tee or a flat bar may well be cut from plate."""
    return profile.kind in ("bulb", "angle") and not profile.built_up


def strong_enough(required: float, offered: float, profile: Profile) -> Comparison:
    """Only a standard rolled section has an allowance."""
    return Comparison(required, offered, allowance=_ROLLED_ALLOWANCE * required if is_rolled(profile) else 0.0)
