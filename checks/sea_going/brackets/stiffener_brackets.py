"""Thickness, arms and free edge of the brackets at the ends of stiffeners (13.8.2.4, 13.8.2.5)."""

from math import dist, sqrt

from hullcheck.checks.sea_going.brackets.member_ends import (
    MemberEnds,
    corrosion_of,
    is_welded,
    subject_of,
    thickness_of,
)
from hullcheck.checks.sea_going.brackets.moduli import stiffener_moduli
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Bracket, Connection
from hullcheck.structure.members import BULKHEADS

THICKNESS = Clause("13.8.2.4", "Thickness of a stiffener's bracket")
STEEL = Clause("13.8.2.4", "Yield stress of the bracket at an unwelded end", vouches=False)
ARMS = Clause("13.8.2.5", "Arms of a stiffener's bracket")
RADIUS = Clause("13.8.2.5", "Radius of a bracket that continues the flange")
FREE_EDGE = Clause("13.8.2.5", "Free edge of a stiffener's bracket")

_CLEAR_ARMS = Doubt("Arms are measured without the depth of the stiffener; the figure that would tell is lost.")
_RULE_THICKNESS = Doubt("The arm follows from the required thickness, with no credit for a thicker bracket.")
_TYPE = Doubt("The bracket is of the types that need arms of 2.2 times the stiffener's height.")
_DEEPER = Doubt("The least arm follows from the deeper of the two stiffeners.")
_LOCAL = Doubt("The bracket is sized as if the longitudinal had no part in the hull's strength (13.8.2.3).")
_NO_CORNER = "Its arms cannot be measured: it is not welded to two members that meet at an angle."


@formula("tw", "mm", "13.8.2.4", "required net thickness")
def net_thickness(k1: float, W: float, Re_u: float, Re_w: float) -> float:
    return max((2 + k1 * sqrt(W)) * sqrt(Re_u / Re_w), 6)


@formula("t_least", "mm", "13.8.2.4", "required thickness with the corrosion addition")
def gross_thickness(tw: float, tk: float) -> float:
    return tw + tk


@formula("t_net", "mm", "13.8.2.4", "thickness without the corrosion addition")
def net_of(t: float, tk: float) -> float:
    return max(t - tk, 0.1)


@formula("a", "mm", "13.8.2.5", "required arm")
def required_arm(c: float, W: float, tw: float, n: float, hu: float) -> float:
    return max(c * sqrt(W / tw), n * hu)


@formula("a_built", "mm", "13.8.2.5", "mean of the arms, but no more than the shorter one allows")
def counted_arm(a1: float, a2: float) -> float:
    return min((a1 + a2) / 2, min(a1, a2) / 0.8)


@formula("r", "mm", "13.8.2.5", "required radius")
def required_radius(b1: float, tm: float) -> float:
    return 1.6 * b1**2 / tm


@formula("l_most", "mm", "13.8.2.5", "longest free edge without a flange")
def longest_bare_edge(tw: float) -> float:
    return 50 * tw


@formula("b", "mm", "13.8.2.5", "required width of the flange")
def required_flange(W: float) -> float:
    return max(45 * (1 + W / 2000), 50)


def check(hull: Hull, ledger: Ledger) -> None:
    ends = hull.once(MemberEnds)
    for identifier, rows in ends.fixed_by.items():
        if sizing := sizing_ends(hull, rows):
            _StiffenerBracket(hull, ends.brackets[identifier], sizing).check(ledger)


def sizing_ends(hull: Hull, rows: list[Connection]) -> list[Connection]:
    """Of the ends at a bracket, those that size it. A longitudinal that goes on amidships has 13.8.2.2 (13.8.2.3)."""
    ends = hull.once(MemberEnds)
    stiffeners = list(filter(ends.stiffens_plating, rows))
    local = [row for row in stiffeners if not _is_in_hull_girder(hull, row)]
    return local or [row for row in stiffeners if not ends.is_carried_on(row)]


def _is_in_hull_girder(hull: Hull, row: Connection) -> bool:
    return hull.once(MemberEnds).is_longitudinal(row) and hull.is_within(row.point_m[0], 0.25)


class _StiffenerBracket:
    def __init__(self, hull: Hull, bracket: Bracket, rows: list[Connection]) -> None:
        self.hull, self.bracket, self.ends = hull, bracket, hull.once(MemberEnds)
        self.rows, self.is_local = rows, not _is_in_hull_girder(hull, rows[0])
        self.unwelded = [row for row in self.rows if not is_welded(row)]

    def check(self, ledger: Ledger) -> None:
        bracket, subject = self.bracket, subject_of(self.bracket)
        known = bracket.thickness_known and all(self.ends.profile(row).thickness_known for row in self.unwelded)

        def judge(clause: Clause, calculation: Calculation, if_short: str = "") -> None:
            def in_scope(reading: Reading) -> Comparison:
                found = calculation(reading)
                applies = self.is_local or found.is_met or reading.pick(_LOCAL, True, False)
                return found if applies else Comparison(0.0, 0.0)

            ledger.judge(clause, subject, in_scope, known, if_short)

        judge(THICKNESS, self.thickness)
        if self.unwelded:
            judge(STEEL, self.steel)
        if not bracket.throat_mm:
            ledger.state(ARMS, subject, "review", _NO_CORNER)
            return
        judge(ARMS, self.arms)
        judge(FREE_EDGE, self.free_edge, "" if bracket.flange else "An edge this long needs a flange.")
        continued = [row for row in self.rows if bracket.flange and row.member in bracket.flange.welded_to]
        if bracket.radius_mm and any(self.ends.profile(row).kind in ("angle", "tee") for row in continued):
            judge(RADIUS, lambda _: self.radius(continued))

    def modulus(self, reading: Reading) -> Value:
        """The least of the stiffeners that it joins."""
        return min(self.hull.once(stiffener_moduli)(row.member, reading) for row in self.rows)

    def _yield_stress(self, rows: list[Connection], reading: Reading) -> Value:
        return max(self.hull.yield_stress(self.ends.member(row), reading) for row in rows)

    def required_net(self, reading: Reading) -> Value:
        k1 = given("k1", 0.2 if self.bracket.flange else 0.3, "", "factor for a flanged or a bare edge", "13.8.2.4")
        Re_u, Re_w = self._yield_stress(self.rows, reading), self.hull.yield_stress(self.bracket, reading)
        return net_thickness(k1, self.modulus(reading), Re_u, Re_w)

    def built_net(self, reading: Reading) -> Value:
        return net_of(thickness_of(self.bracket), corrosion_of(self.hull, self.bracket, reading))

    def thickness(self, reading: Reading) -> Comparison:
        tw = self.required_net(reading)
        for row in self.unwelded:
            profile = self.ends.profile(row)
            web = given("ts", profile.web_thickness_mm, "mm", "web of the stiffener whose end is not welded")
            tw = max(tw, net_of(web, self.hull.wastage(self.ends.member(row), profile, reading).web))
        required = gross_thickness(tw, corrosion_of(self.hull, self.bracket, reading))
        return thick_enough(required, self.bracket.thickness_mm)

    def steel(self, reading: Reading) -> Comparison:
        return Comparison(self._yield_stress(self.unwelded, reading), self.hull.yield_stress(self.bracket, reading))

    def _heights_needed(self, reading: Reading) -> float:
        arrangement = self.hull.arrangement
        if not self.unwelded:
            return reading.pick(_TYPE, 2.2, 1.8) if any(arm.seat == "lap" for arm in self.bracket.arms) else 1.8
        on_bulkhead_or_girder = any(
            arm.member in arrangement.girders
            or (arm.member in arrangement.plates and arrangement.plates[arm.member].role in BULKHEADS)
            for arm in self.bracket.arms[:2]
        )
        return reading.pick(_TYPE, 2.2, 2.0) if on_bulkhead_or_girder else 2.2

    def arms(self, reading: Reading) -> Comparison:
        bracket, heights = self.bracket, [self.ends.profile(row).height_mm for row in self.rows]
        tw = self.required_net(reading)
        required = required_arm(
            given("c", 65 if bracket.flange else 70, "", "factor for a flanged or a bare edge", "13.8.2.5"),
            self.modulus(reading),
            reading.pick(_RULE_THICKNESS, tw, max(tw, self.built_net(reading))),
            given("n", self._heights_needed(reading), "", "least arm in heights of the stiffener", "13.8.2.5"),
            given("hu", reading.pick(_DEEPER, max(heights), min(heights)), "mm", "height of the stiffener"),
        )
        a1, a2 = (reading.pick(_CLEAR_ARMS, arm.length_mm, arm.reach_mm) for arm in bracket.arms[:2])
        found = [
            Comparison(required, counted_arm(given("a1", a1, "mm", "one arm"), given("a2", a2, "mm", "the other")))
        ]
        for row in self.unwelded:
            hu = given("hu", self.ends.profile(row).height_mm, "mm", "height of the stiffener")
            for arm in (arm for arm in bracket.arms if arm.member == row.member and arm.seat == "edge"):
                found.append(Comparison(hu, given("a1", 1000 * dist(*arm.ends_m), "mm", "weld along the flange")))
        return max(found, key=lambda comparison: comparison.severity)

    def free_edge(self, reading: Reading) -> Comparison:
        edge = given("l", self.bracket.free_edge_mm, "mm", "length of the free edge")
        bare = Comparison(longest_bare_edge(self.built_net(reading)), edge, "most")
        if bare.is_met or not self.bracket.flange:
            return bare
        width = given("b_built", self.bracket.flange.width_mm, "mm", "width of the flange")
        return Comparison(required_flange(self.modulus(reading)), width)

    def radius(self, rows: list[Connection]) -> Comparison:
        profile = max(map(self.ends.profile, rows), key=lambda each: each.flange_width_mm)
        outstand = (profile.flange_width_mm - profile.web_thickness_mm) / (2 if profile.kind == "tee" else 1)
        required = required_radius(
            given("b1", outstand, "mm", "from the web to the edge of the flange"),
            given("tm", profile.flange_thickness_mm, "mm", "thickness of the flange"),
        )
        return Comparison(required, given("r_built", self.bracket.radius_mm or 0.0, "mm", "radius of the free edge"))
