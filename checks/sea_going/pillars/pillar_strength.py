"""Wall thickness (8.7.2) and buckling (13.7.3) of pillars, under the loads of all the decks above."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial, reduce
from math import dist, pi, sqrt

import numpy as np

from hullcheck.checks.girder_layout import MEETS_M, Strip, layout_of
from hullcheck.checks.sea_going.buckling.compression import critical_stress
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH, breadth, sites_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO_KEY, NO_CARGO_GIVEN
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Pillar

TUBE_WALL = Clause("8.7.2.2", "Wall thickness of a tubular pillar")
WEB = Clause("8.7.2.3", "Web thickness of a pillar")
BUCKLING = Clause("13.7.3.1", "Pillar buckling")

_NO_GIRDER = "No girder rests on this pillar, or on one that it carries, so its load is unknown (13.7.3.2)."
_NO_SIZE = "The walls of the section could not be measured."
_BOTH_WAYS = Doubt("Girders of both directions load the pillar in full, though they support the same deck.")
_BOX = Doubt("A hollow section that is not round counts as a tube as wide as its longer side.")
_SEA_LOAD = Doubt("The open deck's load counts as a sea load (k2 = 0.6), though the deck carries cargo.")
_HOUSE = Doubt("A wall or bulkhead stands on the deck over the pillar, and brings no load down.", safe=False)


@formula("t", "mm", "8.7.2.2", "required thickness")
def tube_wall(dz: float) -> float:
    return max(dz / 50 + 3.5, 6)


@formula("dz", "mm", "", "outer diameter")
def outer_diameter(A: float, t: float) -> float:
    return 100 * A / (pi * t) + t


@formula("t", "mm", "8.7.2.3", "required thickness")
def web_thickness(hs: float) -> float:
    return max(hs / 50, 6)


@formula("Pi", "kN", "13.7.3.2", "load from one girder")
def from_girder(share: float, span: float, b: float, p: float) -> float:
    return share * span * b * p


@formula("Pi", "kN", "13.7.3.2", "load from a pillar above")
def from_pillar(share: float, P_above: float) -> float:
    return share * P_above


@formula("P", "kN", "13.7.3.2", "axial load")
def added(P_so_far: float, Pi: float) -> float:
    return P_so_far + Pi


@formula("k1", "", "13.7.3.1", "usage factor")
def usage_factor(k2: float, length: float, Ia: float, A: float) -> float:
    return max(k2 / (1 + length / sqrt(Ia / A)), 0.3)


@formula("sigma", "MPa", "13.7.3.1", "required critical stress")
def required_stress(P: float, A: float, net: float, k1: float) -> float:
    return 10 * P / (A * net * k1)


@formula("sigma_E", "MPa", "13.5.3.2", "Euler stress with pinned ends")
def euler_stress(E: float, Ia: float, A: float, length: float) -> float:
    return 0.001 * E * Ia / (A * length**2)


@dataclass(frozen=True, slots=True)
class _Burden:
    """What rests on a pillar, each with the share of its load that the pillar takes."""

    girders: list[tuple[Girder, Strip, float]]
    pillars: list[tuple["_Burden", float]]
    under_wall: bool
    unknown: tuple[str, ...] = ()
    """Why the load is unknown, then the keys of the ship file that would give it."""


def check(hull: Hull, ledger: Ledger) -> None:
    burdens: dict[Pillar, _Burden] = {}
    for pillar in sorted(hull.structure.pillars, key=lambda each: -each.ends_m[1][2]):
        burdens[pillar] = _burden(hull, pillar, burdens)
    for pillar in hull.structure.pillars:
        subject, burden = Subject(pillar.id, pillar.midpoint_m, pillar.part_ids), burdens[pillar]
        _check_wall(ledger, subject, pillar)
        if burden.unknown:
            ledger.state(BUCKLING, subject, "not_checked", *burden.unknown)
        else:
            ledger.judge(BUCKLING, subject, partial(_buckling, hull, pillar, burden), pillar.thickness_known)


def _check_wall(ledger: Ledger, subject: Subject, pillar: Pillar) -> None:
    if pillar.shape == "solid":
        return
    clause, t, known = WEB if pillar.shape == "open" else TUBE_WALL, pillar.wall_thickness_mm, pillar.thickness_known
    if t and pillar.shape == "tube":
        dz = outer_diameter(given("A", pillar.area_cm2, "cm2", "area of the section"), t)
        ledger.judge(clause, subject, thick_enough(tube_wall(dz), t), known)
    elif t and pillar.depth_mm:
        hs = given("hs", pillar.depth_mm, "mm", "greater dimension of the section")

        def wall(reading: Reading) -> Comparison:
            as_web = web_thickness(hs)
            return thick_enough(as_web if clause is WEB else reading.pick(_BOX, tube_wall(hs), as_web), t)

        ledger.judge(clause, subject, wall, known)
    else:
        ledger.state(clause, subject, "not_checked", _NO_SIZE)


def _burden(hull: Hull, pillar: Pillar, higher: dict[Pillar, _Burden]) -> _Burden:
    layout, girders, under_wall = layout_of(hull.arrangement), [], False
    shares: dict[Pillar, float] = defaultdict(float)
    above = [each for each in higher if abs(each.ends_m[0][2] - pillar.ends_m[1][2]) < 3]
    heels = np.array([each.ends_m[0] for each in above]).reshape(-1, 3)
    for girder, end in layout.resting_on(pillar):
        strip, axes = layout.strip(girder), layout.axes[girder.id]
        if strip is None:
            return _Burden([], [], False, (NO_BREADTH,))
        if any(map(hull.loads.lacks_cargo, sites_of(hull, strip))):
            return _Burden([], [], False, (NO_CARGO_GIVEN, CARGO_KEY))
        is_held = layout.is_held(girder, girder.ends_m[1 - end])
        girders.append((girder, strip, 0.5 if is_held else 1.0))
        under_wall = under_wall or layout.stands_under_wall(girder, strip)
        # A pillar that stands out of line is shared by the lever rule, along the girder and across it.
        for upper, (along, across, off) in zip(above, axes.locate(heels).tolist(), strict=True):
            if dist(upper.ends_m[0], girder.ends_m[end]) < MEETS_M:
                shares[upper] = 1.0
            elif abs(off) < 0.3 + 0.1 * abs(across) and -MEETS_M < along < axes.length + MEETS_M:
                lengthwise = 1 - abs(along / axes.length - end) if is_held else 1.0
                crosswise = max(1 - abs(across) / strip.gaps_m[across > 0], 0)
                shares[upper] = max(shares[upper], lengthwise * crosswise)
    pillars = [(higher[upper], share) for upper, share in shares.items() if share > 0.01]
    unknown = next((each.unknown for each, _ in pillars if each.unknown), ()) if girders else (_NO_GIRDER,)
    return _Burden(girders, pillars, under_wall, unknown)


def _load(hull: Hull, burden: _Burden, reading: Reading) -> tuple[Value, float]:
    """The axial load, and k2."""
    ways: dict[str, list[Value]] = defaultdict(list)
    k2 = 0.7
    for girder, strip, share in burden.girders:
        sites, span = sites_of(hull, strip), given("span", girder.length_m, "m", "span of the girder")
        p = max(hull.loads.from_above(site, strip.centre, reading) for site in sites)
        ways[girder.orientation].append(from_girder(share, span, breadth(strip), p))
        for site in filter(hull.loads.is_exposed, sites):
            has_cargo = any(load.load_t_m2 for load in hull.arrangement.loads_on(site.plate, site.bounds))
            k2 = min(k2, reading.pick(_SEA_LOAD, 0.6, 0.7) if has_cargo else 0.6)
            k2 = 0.5 if hull.ship.place(girder.midpoint_m).x >= 0.4 * hull.ship.L0 else k2
    loads = reading.pick(_BOTH_WAYS, [each for way in ways.values() for each in way], max(ways.values(), key=sum))
    for upper, share in burden.pillars:
        P_above, k2_above = _load(hull, upper, reading)
        loads, k2 = [*loads, from_pillar(share, P_above)], min(k2, k2_above)
    P = reduce(added, loads)
    return reading.pick(_HOUSE, P, given("P", 1e9, "kN", "unknown load")) if burden.under_wall else P, k2


def _net_share(hull: Hull, pillar: Pillar, girder: Girder, reading: Reading) -> Value:
    """The pillar stands in the space that its girder does. A closed section wastes from outside only."""
    space = hull.contents.around(girder.id, girder.midpoint_m, reading)
    tk = hull.corrosion.of_framing(space, pillar.ends_m[1][2], reading, pillar) / (
        2 if pillar.shape in ("tube", "hollow") else 1
    )
    thickness = pillar.wall_thickness_mm or 5 * sqrt(pillar.area_cm2)
    return given("net", max(1 - tk / thickness, 1e-6), "", "share of the area left after corrosion", "13.5.3.2")


def _buckling(hull: Hull, pillar: Pillar, burden: _Burden, reading: Reading) -> Comparison:
    A = given("A", pillar.area_cm2, "cm2", "area of the section")
    Ia = given("Ia", pillar.least_inertia_cm4, "cm4", "inertia about the weakest axis")
    length = given("length", pillar.length_m, "m", "length of the pillar")
    P, k2 = _load(hull, burden, reading)
    k1 = usage_factor(given("k2", k2, "", "factor for the kind of deck", "13.7.3.1"), length, Ia, A)
    return Comparison(
        required_stress(P, A, _net_share(hull, pillar, burden.girders[0][0], reading), k1),
        critical_stress(
            euler_stress(hull.elastic_modulus(pillar, reading), Ia, A, length), hull.yield_stress(pillar, reading)
        ),
    )
