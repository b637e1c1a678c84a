"""Material factor (2.2.1), corrosion addition (2.5) and rounding allowances (3.1.1)."""

from hullcheck.checks.verdicts import Comparison
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Profile

# By the digits of the grade. The factor 1.52 for grade 40 needs a fatigue analysis, so 1.47 is used.
_MATERIAL_FACTORS = {"": 1.0, "32": 1.28, "36": 1.39, "40": 1.47}
_PLATE_ALLOWANCE_MM = 0.25
_ROLLED_ALLOWANCE = 0.03

NO_CORROSION_ADDITION = given("tk", 0.0, "mm", "corrosion addition", "2.5").assuming("No space is a tank.")


def material_factor(grade: str) -> Value:
    return given("k", _MATERIAL_FACTORS[grade[2:]], "", f"material factor of grade {grade}", "2.2.1.2")


def thick_enough(required: float, thickness_mm: float, meaning: str = "thickness as built") -> Comparison:
    return Comparison(required, given("ta", thickness_mm, "mm", meaning), allowance=_PLATE_ALLOWANCE_MM)


def strong_enough(required: float, offered: float, profile: Profile) -> Comparison:
    """Only a standard rolled section has an allowance. A tee or a flat bar may well be cut from plate."""
    rolled = profile.kind in ("bulb", "angle") and not profile.built_up
    return Comparison(required, offered, allowance=_ROLLED_ALLOWANCE * required if rolled else 0.0)
