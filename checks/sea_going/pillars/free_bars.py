"""Buckling of a pillar or a strut, which no plating holds (13.7.3.1, 13.5.3)."""

from collections.abc import Iterator
from math import sqrt

from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.buckling.compression import after_deduction, critical_stress
from hullcheck.checks.sea_going.buckling.stiffener_buckling import (
    column_stress,
    flange_thickness,
    for_less_stiffness,
    torsional_stress,
    web_stress,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import E_STEEL
from hullcheck.checks.verdicts import Comparison, Doubt, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Connection
from hullcheck.structure.members import OpenSection, Pillar

_PINNED = Doubt("The ends are pinned. Brackets fix them only on girders that are stiff both ways (13.5.3.2).")
_COUPLED = Doubt("The section bends as it twists, since its shear centre is off its centroid; 13.5.3.3 omits that.")
_NO_TWIST = Doubt("The open section does not buckle by twisting, though its walls could not be measured.", safe=False)
_NOT_KNOWN = given("sigma_E", 0.0, "MPa", "unknown buckling stress")


@formula("k1", "", "13.7.3.1", "usage factor")
def usage_factor(k2: float, length: float, Ia: float, A: float) -> float:
    return max(k2 / (1 + length / sqrt(Ia / A)), 0.3)


@formula("sigma", "MPa", "13.7.3.1", "required critical stress")
def required_stress(P: float, A: float, net: float, k1: float) -> float:
    return 10 * P / (A * net * k1)


@formula("sigma_E", "MPa", "13.5.3.2", "elastic column buckling stress with fixed ends")
def with_fixed_ends(sigma_pinned: float, fixed_ends: float) -> float:
    return sigma_pinned * 2**fixed_ends


@formula("beta", "", "", "share of the polar inertia that lies about the centroid")
def central_share(A: float, y0: float, I0: float) -> float:
    return 1 - A * y0**2 / I0


@formula("sigma_E", "MPa", "", "elastic stress for twisting together with bending")
def coupled_stress(sigma_T: float, sigma_F: float, beta: float) -> float:
    return (sigma_T + sigma_F - sqrt((sigma_T - sigma_F) ** 2 + 4 * (1 - beta) * sigma_T * sigma_F)) / (2 * beta)


@formula("sigma_E", "MPa", "13.5.3.3-1", "elastic buckling stress of an outstand, as of a long flat bar")
def outstand_stress(E: float, tm: float, bm: float) -> float:
    return 0.385 * E * (tm / bm) ** 2


def subject_of(bar: Pillar) -> Subject:
    return Subject(bar.id, bar.midpoint_m, bar.part_ids)


def ends_of_bars(hull: Hull) -> dict[str, list[Connection]]:
    found: dict[str, list[Connection]] = {bar.id: [] for bar in hull.structure.pillars}
    for row in hull.structure.connections if found else ():
        if row.member in found:
            found[row.member].append(row)
    return found


def buckling(hull: Hull, bar: Pillar, P: Value, k2: float, space: Filling | None, reading: Reading) -> Comparison:
    """In the mode that comes first."""
    A = given("A", bar.area_cm2, "cm2", "area of the section")
    Ia = given("Ia", bar.least_inertia_cm4, "cm4", "inertia about the weakest axis")
    length, E = given("length", bar.length_m, "m", "length of the bar"), hull.elastic_modulus(bar, reading)
    k1 = usage_factor(given("k2", k2, "", "factor for the kind of load", "13.7.3.1"), length, Ia, A)
    modes = [column_stress(E, Ia, A, length)]
    if bracketed := sum(bool(row.brackets) for row in hull.once(ends_of_bars)[bar.id]):
        modes = [reading.pick(_PINNED, modes[0], with_fixed_ends(modes[0], bracketed))]
    if bar.open_section:
        modes += _open_modes(hull, bar, bar.open_section, space, reading)
    elif bar.shape == "open":
        modes.append(reading.pick(_NO_TWIST, modes[0], _NOT_KNOWN))
    elif bar.shape == "hollow" and bar.wall_thickness_mm and bar.depth_mm:
        ts = after_deduction(given("ts", bar.wall_thickness_mm, "mm", "thickness of the wall"), (space,), False)
        modes.append(web_stress(E, ts, given("hs", bar.depth_mm, "mm", "width of the wider wall")))
    return Comparison(
        required_stress(P, A, net_share(hull, bar, space, reading), k1),
        critical_stress(min(modes), hull.yield_stress(bar, reading)),
    )


def net_share(hull: Hull, bar: Pillar, space: Filling | None, reading: Reading) -> Value:
    """A closed section wastes from outside only."""
    tk = hull.corrosion.of_framing(space, max(end[2] for end in bar.ends_m), reading, bar)
    lost = tk / 2 if bar.shape in ("tube", "hollow") else tk
    thickness = bar.wall_thickness_mm or 5 * sqrt(bar.area_cm2)
    return given("net", max(1 - lost / thickness, 1e-6), "", "share of the area left after corrosion", "13.5.3.2")


def _open_modes(hull: Hull, bar: Pillar, own: OpenSection, space: Filling | None, reading: Reading) -> Iterator[Value]:
    def net(symbol: str, t: float) -> Value:
        return after_deduction(given(symbol, t, "mm", "thickness as built"), (space, space), False)

    E, length = hull.elastic_modulus(bar, reading), given("length", bar.length_m, "m", "length of the bar")
    A, wall = given("A", bar.area_cm2, "cm2", "area of the section"), bar.wall_thickness_mm or own.outstand_mm[1]
    # Thinning lowers It with the cube of the thickness, but Iw and I0 only in proportion.
    It = given("It", own.torsion_cm4 * (net("t", wall) / wall) ** 2, "cm4", "torsion constant, with the deduction")
    Iw = given("Iw", own.warping_cm6, "cm6", "sectorial inertia about the shear centre")
    I0 = given("I0", own.polar_cm4, "cm4", "polar inertia about the shear centre")
    twisting = torsional_stress(E, Iw, I0, It, length, 1, 0)
    if own.shear_centre_mm >= 1:
        Ic = given("Ia", own.coupled_inertia_cm4, "cm4", "inertia for the bending that goes with twisting")
        beta = central_share(A, given("y0", own.shear_centre_mm / 10, "cm", "shear centre, off the centroid"), I0)
        twisting = reading.pick(_COUPLED, coupled_stress(twisting, column_stress(E, Ic, A, length), beta), twisting)
    yield twisting
    if own.web_mm:
        yield web_stress(E, net("ts", own.web_mm[1]), given("hs", own.web_mm[0], "mm", "height of the web"))
    bm, tm = own.outstand_mm
    if tm < for_less_stiffness(flange_thickness(bm, hull.k(bar, reading)), E_STEEL, E):
        yield outstand_stress(E, net("tm", tm), given("bm", bm, "mm", "outstand, too slender for 13.5.3.5"))
