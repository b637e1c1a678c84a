"""The web in a corner where two girders meet without a bracket (13.8.3.5)."""

from functools import partial

from hullcheck.checks.sea_going.brackets.girder_brackets import partner
from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds
from hullcheck.checks.sea_going.brackets.moduli import AS_BUILT, loaded_girder
from hullcheck.checks.sea_going.girders.girder_strength import usual_stress
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.pillars.cantilever_layout import cantilevers_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder

CORNER_WEB = Clause("13.8.3.5", "Web in a corner without a bracket", vouches=False)

_THINNER = Doubt("The thinner of the two webs fills the corner.")
_NO_STRESS = given("sigma", 0.0, "MPa", "bending stress")
_NO_SHEAR = given("q", 0.0, "N/mm", "shear flow, for which no credit is taken")


@formula("t3", "mm", "13.8.3.5", "required thickness of the web in the corner")
def corner_thickness(sigma: float, A: float, kt: float, h: float, q: float) -> float:
    return max(sigma * A / (kt * h) - q / (kt * 100), 0)


@formula("sigma", "MPa", "13.8.3.5", "bending stress at the end of the girder")
def bending_stress(sigma_allowed: float, W: float, Wa: float) -> float:
    return sigma_allowed * W / Wa


@formula("q", "N/mm", "13.8.3.5", "shear stress times thickness in the web of the other girder")
def shear_flow(share: float, span: float, b: float, p: float, h: float) -> float:
    return 1000 * share * span * b * p / h


def check(hull: Hull, ledger: Ledger) -> None:
    ends, girders = hull.once(MemberEnds), hull.arrangement.girders
    for row in ends.of_girders:
        other = partner(ends, row)
        if other is None or row.brackets or other.brackets:
            continue
        one, two = girders[row.member], girders[other.member]
        if (abs(one.ends_m[1][2] - one.ends_m[0][2]), one.id) < (abs(two.ends_m[1][2] - two.ends_m[0][2]), two.id):
            continue  # The steeper girder speaks for both.
        if two.id in hull.once(cantilevers_of):
            continue  # 8.3.5.7 sizes that corner.
        ledger.judge(
            CORNER_WEB,
            Subject(one.id, row.point_m, (*one.part_ids, *two.part_ids)),
            partial(_corner, hull, (one, row.end), (two, other.end)),
            one.profile.thickness_known and two.profile.thickness_known,
        )


def _corner(hull: Hull, first: tuple[Girder, int], second: tuple[Girder, int], reading: Reading) -> Comparison:
    girders = first[0], second[0]
    kt = min(hull.k(girder, reading) for girder in girders)
    required = max(
        corner_thickness(
            _stress(hull, own, reading),
            given("A", own.flange_width_mm * own.flange_thickness_mm / 100, "cm2", "area of the flange as built"),
            kt,
            _depth(other),
            _shear(hull, other, end, reading),
        )
        for (own, _), (other, end) in ((first, second), (second, first))
    )
    webs = [girder.web_thickness_mm for girder in girders]
    return thick_enough(required, reading.pick(_THINNER, min(webs), max(webs)), "thickness of the web in the corner")


def _depth(girder: Girder) -> Value:
    return given("h", girder.web_height_mm, "mm", "depth of the other girder's web")


def _stress(hull: Hull, girder: Girder, reading: Reading) -> Value:
    if simple := loaded_girder(hull, girder):
        modulus = simple.modulus(reading)
        return bending_stress(simple.allowable_stress(reading), modulus.required, max(modulus.offered, 1e-6))
    return reading.pick(AS_BUILT, usual_stress(hull.k(girder, reading)), _NO_STRESS)


def _shear(hull: Hull, girder: Girder, end: int, reading: Reading) -> Value:
    """It relieves the corner, so the head of an upright girder has only the share of a triangular load."""
    if (simple := loaded_girder(hull, girder)) is None:
        return _NO_SHEAR
    share = given(
        "share", 0.3 if girder.orientation == "vertical" and end else 0.5, "", "share of the load at this end"
    )
    p = max(simple.pressures(reading).values())
    return shear_flow(share, simple.span, simple.loaded_breadth(reading), p, _depth(girder))
