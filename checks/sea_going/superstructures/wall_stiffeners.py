"""Section modulus and end connections of the stiffeners on the walls of houses (10.3.2)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, span_and_spacing
from hullcheck.checks.sea_going.superstructures.houses import Houses
from hullcheck.checks.sea_going.superstructures.wall_loads import required_on_wall, span_pressure
from hullcheck.checks.sea_going.superstructures.walls import Wall, Walls
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Connection
from hullcheck.structure.members import Profile, Span

MODULUS = Clause("10.3.2.1", "Wall stiffener section modulus")
FRONT_ENDS = Clause("10.3.2.3", "End connection of a front wall stiffener", vouches=False)
LOWEST_ENDS = Clause("10.3.2.3", "Ends of a side or after wall stiffener in the lowest tier", vouches=False)

_WEB_ONLY = Doubt("The weld of the flange adds nothing to the connection, which carries shear.")
_CONNECT_FRONT = "A stiffener of a front wall must be connected to the deck at both ends."
_CONNECT_LOWEST = "In the lowest tier, a stiffener needs a bracket or a weld to the deck at both ends."


@formula("Ap", "cm2", "10.3.2.3", "required area of the connection")
def connection_area(span: float, s: float, p: float, k: float) -> float:
    return 0.07 * span * s * p / k


def check(hull: Hull, ledger: Ledger) -> None:
    houses, spans = hull.once(Houses), hull.once(Walls).spans
    rows: dict[str, list[Connection]] = defaultdict(list)
    for row in hull.once(MemberEnds).of_stiffeners if spans else ():
        rows[row.member].append(row)
    for stiffener, span, wall in spans:
        if not houses.own_wall(wall.site):
            continue
        profile, subject = stiffener.profile, Subject(span.id, span.midpoint_m, span.part_ids)
        known = profile.thickness_known and wall.site.plate.thickness_known
        ledger.judge(MODULUS, subject, partial(_modulus, hull, profile, span, wall), known)
        # Where a block is cut, the stiffener may go on in the next.
        ends = [row for row in rows[span.id] if row.ending and not (row.kind == "free" and span.at_model_end[row.end])]
        if span.orientation != "vertical" or not ends:
            continue
        if wall.facing == "front":
            calculation = partial(_front_ends, hull, profile, span, wall, ends)
            ledger.judge(FRONT_ENDS, subject, calculation, profile.thickness_known, _CONNECT_FRONT)
        elif wall.tier == 1:
            ledger.confirm(LOWEST_ENDS, subject, partial(_is_attached, wall, ends), _CONNECT_LOWEST)


def _modulus(hull: Hull, profile: Profile, span: Span, wall: Wall, reading: Reading) -> Comparison:
    required = required_on_wall(hull, wall, span, *span_and_spacing(span, reading), reading)
    return modulus_against(hull, profile, span, wall.site, required, reading)


def _is_attached(wall: Wall, ends: list[Connection], reading: Reading) -> bool:
    return all(row.kind not in ("sniped", "free") for row in ends) or not wall.is_lowest(reading)


def _front_ends(
    hull: Hull, profile: Profile, span: Span, wall: Wall, ends: list[Connection], reading: Reading
) -> Comparison:
    required = connection_area(
        given("span", span.length_m, "m", "span", "3.2.1.1"),
        given("s", span.spacing_m, "m", "spacing"),
        span_pressure(hull, wall, span, reading),
        hull.k(span, reading),
    )
    return Comparison(required, min(_connected_area(hull, profile, row, reading) for row in ends))


def _connected_area(hull: Hull, profile: Profile, row: Connection, reading: Reading) -> Value:
    """A bracket carries no more than its shorter arm can."""
    assert row.ending
    mm2 = row.ending.welded_mm * profile.web_thickness_mm
    for bracket in map(hull.once(MemberEnds).brackets.__getitem__, row.brackets):
        mm2 += min((arm.length_mm for arm in bracket.arms[:2]), default=0) * bracket.thickness_mm
    if row.ending.welded_mm and row.ending.flange_taper is None:
        mm2 = reading.pick(_WEB_ONLY, mm2, mm2 + profile.flange_width_mm * profile.flange_thickness_mm)
    return given("A", mm2 / 100, "cm2", "welded section of web and brackets, at the weaker end")
