"""Material factor (2.2.1) and rounding allowances (3.1.1)."""

from functools import cache

from hullcheck.checks.steel import NO_HULL_STEEL
from hullcheck.checks.verdicts import Comparison
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Profile

# By the digits of the grade. The factor 1.52 for grade 40 needs a fatigue analysis, so 1.47 is used.
_MATERIAL_FACTORS = {"": 1.0, "32": 1.28, "36": 1.39, "40": 1.47}
_PLATE_ALLOWANCE_MM = 0.25
_ROLLED_ALLOWANCE = 0.03


@cache
def material_factor(grade: str) -> Value:
    if grade == NO_HULL_STEEL:
        return given("k", 1e-6, "", "material factor of a material without strength", "2.2.1.2")
    return given("k", _MATERIAL_FACTORS[grade[2:]], "", f"material factor of grade {grade}", "2.2.1.2")


def thick_enough(required: float, thickness_mm: float, meaning: str = "thickness as built") -> Comparison:
    return Comparison(required, given("ta", thickness_mm, "mm", meaning), allowance=_PLATE_ALLOWANCE_MM)


def is_rolled(profile: Profile) -> bool:
    """A tee or a flat bar may well be cut from plate."""
    return profile.kind in ("bulb", "angle") and not profile.built_up


def strong_enough(required: float, offered: float, profile: Profile) -> Comparison:
    """Only a standard rolled section has an allowance."""
    return Comparison(required, offered, allowance=_ROLLED_ALLOWANCE * required if is_rolled(profile) else 0.0)
