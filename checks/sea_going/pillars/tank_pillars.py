"""Pillars in tanks: their section, and their area against the lift on the tank's top (8.7.3.1, 8.7.3.2)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.pillars.axial_loads import BOTH_WAYS, AxialLoads, Burden, DeckSpan, way_of
from hullcheck.checks.sea_going.pillars.free_bars import net_share, subject_of
from hullcheck.checks.sea_going.pillars.pillar_strength import space_around
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Pillar

TENSION = Clause("8.7.3.1", "Area of a pillar in tension")
OPEN_SECTION = Clause("8.7.3.2", "Open section of a pillar in a tank", vouches=False)

_HOLLOW = "A pillar in a tank must be made of plates or open sections, and this one is hollow."
_NET = Doubt("The area is net of the corrosion addition, though 8.7.3.1 does not mention it.")
_NO_LIFT = given("pp", 0.0, "kPa", "no pressure under the deck")


@formula("Ap", "cm2", "8.7.3.1", "required area")
def tension_area(Fp: float, pp: float, k: float) -> float:
    return 0.07 * Fp * pp / min(k, 1)


@formula("Aa", "cm2", "2.5", "area after corrosion")
def net_area(A: float, net: float) -> float:
    return A * net


def in_tank(hull: Hull, pillar: Pillar, reading: Reading) -> bool:
    space = space_around(hull, pillar, reading)
    return space is not None and space.use.is_tank


def may_be_in_tank(hull: Hull, pillar: Pillar) -> bool:
    reading = Reading()
    return in_tank(hull, pillar, reading) or (bool(reading.met) and in_tank(hull, pillar, Reading(reading.met)))


def check(hull: Hull, ledger: Ledger) -> None:
    loads = hull.once(AxialLoads)
    for pillar in (each for each in loads.pillars if may_be_in_tank(hull, each)):
        ledger.confirm(OPEN_SECTION, subject_of(pillar), partial(_has_fit_section, hull, pillar), _HOLLOW)
        # Where the area of deck is unknown, 13.7.3.1 has said so.
        if (burden := loads.on_pillars[pillar.id]).spans and not burden.lacks_breadth:
            ledger.judge(TENSION, subject_of(pillar), partial(_tension, hull, pillar, burden), pillar.thickness_known)


def _has_fit_section(hull: Hull, pillar: Pillar, reading: Reading) -> bool:
    return pillar.shape in ("open", "solid") or not in_tank(hull, pillar, reading)


def _lift_on(hull: Hull, span: DeckSpan, reading: Reading) -> Value:
    """There is none on a deck within one tank."""
    pressures = [_NO_LIFT]
    for site in span.sites:
        above, below = hull.loads.sides(site, reading)
        if below and below.use.is_tank and not (above is below and below.use.one_tank):
            pressures += [p for p in hull.loads.tanks.full(below, span.centre, reading) if p is not None]
    return max(pressures)


def _lifted(hull: Hull, burden: Burden, reading: Reading) -> tuple[float, Value]:
    """The area of deck in m2, and the pressure under it. A deck without lift passes on that of the pillars above."""
    ways, pp = defaultdict[object, float](float), _NO_LIFT
    for span, share in burden.spans:
        if p := _lift_on(hull, span, reading):
            ways[way_of(span)] += share * span.member.length_m * span.b
            pp = max(pp, p)
    if ways:
        area = reading.pick(BOTH_WAYS, sum(ways.values()), max(ways.values()))
        return area * (2 if burden.at_model_end else 1), pp
    upper = [(share, *_lifted(hull, each, reading)) for each, share in burden.above.items()]
    return sum(share * area for share, area, _ in upper), max((p for _, _, p in upper), default=pp)


def _tension(hull: Hull, pillar: Pillar, burden: Burden, reading: Reading) -> Comparison:
    area, pp = _lifted(hull, burden, reading)
    required = tension_area(given("Fp", area, "m2", "area of deck held down"), pp, hull.k(pillar, reading))
    A = given("A", pillar.area_cm2, "cm2", "area of the section")
    net = net_share(hull, pillar, space_around(hull, pillar, reading), reading)
    return Comparison(required, reading.pick(_NET, net_area(A, net), A))
