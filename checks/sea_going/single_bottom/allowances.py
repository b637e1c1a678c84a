"""What the formulas of 6.5 leave unsaid: they name neither the material nor corrosion."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom.webs import Web
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Plate

_CORRODES = Doubt("The corrosion addition of 2.5.3 comes on top of what 6.5 requires.")
_WEAKER = Doubt("What 6.5 requires is raised for a material weaker than mild steel, as in chapter 13.")
_NO_ADDITION = given("tk", 0.0, "mm", "corrosion addition", "2.5")
_MILD_STEEL = given("k", 1.0, "", "material factor: stronger steel earns no credit")


def material(hull: Hull, web: Web, reading: Reading) -> Value:
    k = hull.k(web.member, reading)
    return reading.pick(_WEAKER, k, _MILD_STEEL) if k < 1 else _MILD_STEEL


def corrosion(hull: Hull, web: Web, reading: Reading) -> Value:
    member = web.member
    if isinstance(member, Plate):
        sides = hull.contents.sides(member.id, member, member.centroid_m, reading)
        tk = hull.corrosion.of_plating(member, sides, member.bounds_m[1][2], reading)
    else:
        tk = hull.wastage(member, web.profile, reading).web
    return reading.pick(_CORRODES, tk, _NO_ADDITION)
