"""Stiffeners, corrugations and webs of bulkheads as pillars under the decks (9.4.2.2, 9.4.3, 9.5.2.1)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.buckling.compression import after_deduction, critical_stress, net_plating
from hullcheck.checks.sea_going.buckling.stiffener_buckling import (
    Longitudinal,
    by_twisting,
    column_stress,
    length_of,
    of_web,
    section_with_plating,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local import stiffeners
from hullcheck.checks.sea_going.pillars.axial_loads import AxialLoads
from hullcheck.checks.sea_going.pillars.bulkhead_columns import Column, loaded_columns
from hullcheck.checks.sea_going.pillars.free_bars import required_stress, usage_factor
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sections import thinned
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import BULKHEADS, Girder, Span

AS_PILLAR = Clause("9.5.2.1", "Buckling of a bulkhead's member under the decks")

_NO_COLUMN = "The deck girder ends on a bulkhead that has no upright stiffener or web near it."
_BARE_WEB = Doubt("The web's stiffeners and tripping brackets earn no credit.")


@formula("be", "m", "9.5.2.1", "width of the attached plating")
def attached_width(t: float, s: float) -> float:
    return min(40 * t / 1000, s)


@formula("sigma_r", "MPa", "13.5.3.3", "compressive stress")
def axial_stress(P: float, A: float) -> float:
    return 10 * P / A


def check(hull: Hull, ledger: Ledger) -> None:
    columns, waiting = hull.once(loaded_columns), defaultdict(list)
    for column in columns:
        member = column.member
        subject = Subject(member.id, member.midpoint_m, member.part_ids)
        if column.burden.unknown:
            waiting[column.bulkhead, column.burden.unknown].append(subject)
        else:
            known = column.profile.thickness_known and column.plate.thickness_known
            ledger.judge(AS_PILLAR, subject, partial(_buckling, hull, column), known)
    for (_, unknown), subjects in waiting.items():
        ledger.state(AS_PILLAR, together(subjects), "not_checked", *unknown)
    _report_unborne_girders(hull, ledger, columns)


def _report_unborne_girders(hull: Hull, ledger: Ledger, columns: list[Column]) -> None:
    girders, plates = hull.arrangement.girders, hull.arrangement.plates
    borne = {(span.member.id, column.bulkhead) for column in columns for span, _ in column.burden.spans}
    passed_over = {column.bulkhead for column in columns if column.burden.unknown}
    corrugated = {part for each in columns if each.profile.kind == "corrugation" for part in each.member.part_ids}
    for row in hull.structure.connections:
        girder, plate = girders.get(row.member), plates.get(row.meets or "")
        if not (girder and plate and girder.role == "deck" and plate.role in BULKHEADS):
            continue
        is_beneath = plate.centroid_m[2] < row.point_m[2] and plate.plating not in passed_over
        if is_beneath and (girder.id, plate.plating) not in borne and corrugated.isdisjoint(plate.part_ids):
            ledger.state(AS_PILLAR, Subject(girder.id, row.point_m, plate.part_ids), "review", _NO_COLUMN)


def _buckling(hull: Hull, column: Column, reading: Reading) -> Comparison:
    member, profile = column.member, column.profile
    P, k2 = hull.once(AxialLoads).load(column.burden, reading)
    length = length_of(member, reading) if isinstance(member, Span) else given("span", member.length_m, "m", "span")
    tk = hull.wastage(member, profile, reading)
    net = thinned(profile, tk.web, tk.flange) if tk.web else profile
    E, Re = hull.elastic_modulus(member, reading), hull.yield_stress(member, reading)
    if profile.kind == "corrugation":
        A = given("A", net.area_cm2, "cm2", "net area of half a pitch")
        Ia = given("Ia", net.inertia_cm4, "cm4", "net inertia of half a pitch")
        sigma_c = critical_stress(column_stress(E, Ia, A, length), Re)
    else:
        t = given("t", _thinnest_plate(column), "mm", "thinnest plating along the span")
        site = Site(member.id, column.plate, member.midpoint_m, bounds_of(member.ends_m), False)
        tp = stiffeners.net_plating(t, hull.plating_corrosion(site, reading))
        s = given("s", member.spacing_m if isinstance(member, Span) else 1.0, "m", "spacing; for a web, 1 m")
        A, Ia = section_with_plating(net, attached_width(t, s), tp)
        E, Re = min(E, hull.elastic_modulus(column.plate, reading)), min(Re, hull.yield_stress(column.plate, reading))
        sigma_c = critical_stress(column_stress(E, Ia, A, length), Re)
        around = hull.contents.around(member.id, member.midpoint_m, reading)

        def wall(symbol: str, thickness: float) -> Value:
            built = given(symbol, thickness, "mm", "thickness as built")
            return after_deduction(built, (around, around), False) if thickness else built

        bar = Longitudinal(
            sigma_r=axial_stress(P, A),
            Re=Re,
            E=E,
            Ep=E,
            s=s,
            tp=net_plating(t, column.plate, hull.loads.sides(site, reading)),
            hs=given("hs", profile.height_mm - profile.flange_thickness_mm, "mm", "height of the web"),
            ts=wall("ts", profile.web_thickness_mm),
            bm=given("bm", profile.flange_width_mm, "mm", "width of the flange"),
            tm=wall("tm", profile.flange_thickness_mm),
            area=A,
            inertia=Ia,
        )
        least = min(sigma_c, *_local_modes(column, bar, length), key=float) if profile.kind != "other" else sigma_c
        sigma_c = reading.pick(_BARE_WEB, least, sigma_c) if isinstance(member, Girder) else least
    k1 = usage_factor(given("k2", k2, "", "factor for the kind of load", "13.7.3.1"), length, max(Ia, 1e-6), A)
    return Comparison(required_stress(P, A, 1, k1), sigma_c)


def _thinnest_plate(column: Column) -> float:
    return column.member.thinnest_plate_mm if isinstance(column.member, Span) else column.plate.thickness_mm


def _local_modes(column: Column, bar: Longitudinal, length: Value) -> list[Value]:
    """The critical stresses in twisting and of the web. A web without a flange buckles by twisting."""
    modes = [by_twisting(column.profile.kind, bar, length), *([of_web(bar)] if bar.tm else [])]
    return [mode.offered for mode in modes if isinstance(mode.offered, Value)]
