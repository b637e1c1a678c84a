"""Doublers and brackets at the ends of pillars (8.7.1.2, 8.7.1.3, 8.7.3.3)."""

from collections import defaultdict
from functools import partial
from math import dist, isclose, pi

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.pillars.axial_loads import AxialLoads
from hullcheck.checks.sea_going.pillars.free_bars import ends_of_bars
from hullcheck.checks.sea_going.pillars.pillar_strength import diameter
from hullcheck.checks.sea_going.pillars.tank_pillars import in_tank, may_be_in_tank
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.space_entries import distance_to
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Attachment, Connection
from hullcheck.structure.members import Pillar

DOUBLER = Clause("8.7.1.2", "Doubler under a pillar", vouches=False)
DOUBLER_THICKNESS = Clause("8.7.1.2", "Thickness of a pillar's doubler")
DOUBLER_WIDTH = Clause("8.7.1.2", "Width of a pillar's doubler", vouches=False)
BRACKETS = Clause("8.7.1.3", "Brackets at the end of a pillar", vouches=False)
TANK_BRACKETS = Clause("8.7.3.3", "Brackets at the end of a pillar in a tank", vouches=False)

_MEASURED_WITHIN_MM = 1.0
_MISSING = {
    DOUBLER: "A pillar over 125 mm across needs a doubler or brackets at its heel.",
    BRACKETS: "A pillar that is not round, or over 350 mm across, needs brackets or their equal at both ends.",
    TANK_BRACKETS: "A pillar in a tank needs brackets at both ends, in place of doublers.",
}
_NONE_MODELLED = "{} Ends without them: {}. The model shows neither doublers nor brackets on any pillar."
_OTHER_BRACKETS = Doubt("The brackets near this end, which do not touch the pillar, carry none of its load.")


@formula("t", "mm", "8.7.1.2", "required thickness")
def doubler_thickness(P: float) -> float:
    return P / 245 + 10


@formula("d", "mm", "8.7.1.2", "required diameter")
def doubler_diameter(dz: float, t: float) -> float:
    return dz + 6 * t


def _is_round(pillar: Pillar) -> bool:
    disc_cm2 = pi * diameter(pillar) ** 2 / 400
    return pillar.shape == "tube" or (pillar.shape == "solid" and isclose(pillar.area_cm2, disc_cm2, rel_tol=0.05))


def _clause_for(hull: Hull, pillar: Pillar, end: Connection) -> Clause | None:
    """The one that asks for a detail here."""
    if not _is_round(pillar) or diameter(pillar) > 350 + _MEASURED_WITHIN_MM:
        return TANK_BRACKETS if in_tank(hull, pillar, Reading()) else BRACKETS
    if may_be_in_tank(hull, pillar):
        return TANK_BRACKETS
    host = hull.arrangement.plates.get(end.meets or "")
    on_plating = end.end == 0 and host is not None and host.role in ("deck", "inner_bottom")
    return DOUBLER if on_plating and diameter(pillar) > 125 + _MEASURED_WITHIN_MM else None


def check(hull: Hull, ledger: Ledger) -> None:
    ends = [(pillar, end) for pillar in hull.once(AxialLoads).pillars for end in hull.once(ends_of_bars)[pillar.id]]
    shows_details = any(end.brackets or end.doubler for _, end in ends)
    doublers = {each.id: each for each in hull.structure.attachments} if shows_details else {}
    not_modelled: dict[Clause, list[Subject]] = defaultdict(list)
    for pillar, end in ends:
        if (clause := _clause_for(hull, pillar, end)) is None:
            continue
        subject = Subject(pillar.id, end.point_m, pillar.part_ids)
        if not shows_details:
            not_modelled[clause].append(subject)
        elif clause is not DOUBLER:
            ledger.confirm(clause, subject, partial(_has_brackets, hull, pillar, end), _MISSING[clause])
        else:
            ledger.confirm(clause, subject, bool(end.brackets or end.doubler), _MISSING[clause])
            if end.doubler and not end.brackets:
                _check_doubler(hull, ledger, pillar, doublers[end.doubler])
    for clause, subjects in not_modelled.items():
        ledger.state(clause, together(subjects), "review", _NONE_MODELLED.format(_MISSING[clause], len(subjects)))


def _has_brackets(hull: Hull, pillar: Pillar, end: Connection, reading: Reading) -> bool:
    if end.brackets:
        return True
    if _is_round(pillar) and diameter(pillar) <= 350 and not in_tank(hull, pillar, reading):
        return True
    # The rule allows them on either side of the deck.
    near = (each.bounds_m for each in hull.structure.brackets if dist(each.centroid_m, end.point_m) < 1.5)
    has_others = any(box and distance_to(box, end.point_m) < diameter(pillar) / 2000 + 0.05 for box in near)
    return reading.pick(_OTHER_BRACKETS, False, has_others)


def _check_doubler(hull: Hull, ledger: Ledger, pillar: Pillar, doubler: Attachment) -> None:
    loads, subject = hull.once(AxialLoads), Subject(doubler.id, doubler.centroid_m, doubler.part_ids)
    burden = loads.on_pillars[pillar.id]
    if burden.unknown:
        ledger.state(DOUBLER_THICKNESS, subject, "not_checked", *burden.unknown)
        return

    def required(reading: Reading) -> Value:
        return doubler_thickness(loads.load(burden, reading)[0])

    def width(reading: Reading) -> Comparison:
        offered = given("da", doubler.width_mm or 0.0, "mm", "least width of the doubler")
        return Comparison(doubler_diameter(diameter(pillar), required(reading)), offered, allowance=_MEASURED_WITHIN_MM)

    t = doubler.thickness_mm or 0.0
    ledger.judge(DOUBLER_THICKNESS, subject, lambda r: thick_enough(required(r), t), doubler.thickness_known)
    ledger.judge(DOUBLER_WIDTH, subject, width)
