"""Brackets at the ends of girders (13.8.3.1 to 13.8.3.3)."""

from collections import defaultdict
from math import dist, sqrt

from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds, review_together, subject_of, thickness_of
from hullcheck.checks.sea_going.brackets.moduli import girder_modulus
from hullcheck.checks.sea_going.brackets.tripping_brackets import flange_area_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket, Connection
from hullcheck.structure.members import Girder, Point

CONNECTED = Clause("13.8.3.1", "Bracket or flange support at a girder's end", shortfall="review", vouches=False)
ROUNDED = Clause("13.8.3.1", "Rounded free edge of a girder's bracket", shortfall="review", vouches=False)
THICKNESS = Clause("13.8.3.2", "Thickness of a girder's bracket")
FLANGE = Clause("13.8.3.2", "Flange of a girder's bracket")
EDGE_STIFFENER = Clause("13.8.3.2", "Stiffener beside a long free edge")
ARMS = Clause("13.8.3.3", "Arms of a girder's bracket")

_LONG_EDGE_M = 1.5
_BOTTOM = ("bottom", "bilge", "inner_bottom")
_BARE = (
    "Girder ends with no bracket, and with nothing in the plane of the flange beyond them: {}. "
    "A connection without a bracket is allowed if the flanges are properly supported."
)
_STRAIGHT = (
    "Girder brackets with a straight free edge: {}. It must be an arc or have rounded ends, "
    "though 3.4.3 only recommends that."
)
_NO_CORNER = "Its arms cannot be measured: it is not welded to two members that meet at an angle."
_OF_GIRDER = Doubt("The bracket joins a girder to a stiffener, and is held to the rules for girders too.")
_STRONGER = Doubt("The arms follow from the girder that needs the longer ones.")
_OWN_DEPTH = Doubt("The arm along the girder counts no depth, since it starts from plating.")


@formula("Amw", "cm2", "13.8.3.2", "required area along the free edge")
def required_edge_area(share: float, lw: float, tw: float) -> float:
    return share * lw * tw


@formula("aw", "mm", "13.8.3.3", "required arm with the depth of the girder")
def required_arm(c: float, W: float, tw: float) -> float:
    return c * sqrt(W / tw)


def check(hull: Hull, ledger: Ledger) -> None:
    ends, girders = hull.once(MemberEnds), hull.arrangement.girders
    _check_presence(hull, ends, ledger)
    straight = []
    for identifier, rows in ends.fixed_by.items():
        joined = [girders[row.member] for row in rows if row.member in girders]
        with_stiffener = any(map(ends.stiffens_plating, rows))
        # The knee from a floor to a frame is the frame's.
        if joined and not (with_stiffener and all(girder.role in _BOTTOM for girder in joined)):
            bracket = ends.brackets[identifier]
            _GirderBracket(hull, bracket, joined, with_stiffener).check(ledger)
            if bracket.radius_mm is not None:
                ledger.confirm(ROUNDED, subject_of(bracket), True, "")
            elif bracket.throat_mm:
                straight.append(subject_of(bracket))
    review_together(ledger, ROUNDED, straight, _STRAIGHT)


def _check_presence(hull: Hull, ends: MemberEnds, ledger: Ledger) -> None:
    bare = []
    for row in ends.of_girders:
        if not row.ending or row.kind == "free" or _goes_on(hull, row) or not ends.profile(row).flange_width_mm:
            continue
        if row.brackets or row.ending.flange_backed or _runs_through_corner(hull, row):
            ledger.confirm(CONNECTED, ends.subject(row), True, "")
        elif not (ends.may_go_on(row) or _rests_on_girder(hull, row)):
            bare.append(ends.subject(row))
    review_together(ledger, CONNECTED, bare, _BARE)


def partner(ends: MemberEnds, row: Connection) -> Connection | None:
    """The end of the girder with which this one forms a frame corner."""
    others = ends.of_member.get(row.ending.corner or "", []) if row.ending else []
    other = min(others, key=lambda each: dist(each.point_m, row.point_m), default=None)
    if other is None or not isinstance(girder := ends.member(other), Girder):
        return None
    # The two halves of a floor meet at an angle too, in a vee bottom.
    roles = {each.role for each in (girder, ends.member(row)) if isinstance(each, Girder)}
    return None if roles <= {"bottom", "bilge"} or len(roles) == 1 else other


def _goes_on(hull: Hull, row: Connection) -> bool:
    """It merges into a member in line with it, or is cut at a support beyond which its flange goes on."""
    if row.continued_by is None or row.meets is None:
        return row.continued_by is not None
    own, beyond = hull.arrangement.girders[row.member], hull.arrangement.girders.get(row.continued_by)
    return beyond is not None and abs(beyond.web_height_mm - own.web_height_mm) <= own.flange_thickness_mm


def _rests_on_girder(hull: Hull, row: Connection) -> bool:
    """The web that it ends on twists freely, so its flange carries no force there."""
    return row.meets in hull.arrangement.girders


def _runs_through_corner(hull: Hull, row: Connection) -> bool:
    """Its flange crosses the corner as far as the plating, and that of the other girder is backed."""
    other = partner(hull.once(MemberEnds), row)
    if other is None or other.ending is None or not other.ending.flange_backed:
        return False
    reach = 2 * hull.arrangement.girders[row.member].profile.height_mm / 1000
    return any(dist(point, row.point_m) < reach for point in hull.once(_flanges_on_plating)[row.member])


def _flanges_on_plating(hull: Hull) -> dict[str, list[Point]]:
    found = defaultdict(list)
    for joint in hull.structure.joints:
        if (joint.member_kind, joint.host_kind) == ("flange", "plate"):
            found[joint.member].append(joint.midpoint_m)
    return found


class _GirderBracket:
    def __init__(self, hull: Hull, bracket: Bracket, girders: list[Girder], with_stiffener: bool) -> None:
        self.hull, self.bracket, self.girders, self.with_stiffener = hull, bracket, girders, with_stiffener
        self.tw = thickness_of(bracket)
        self.lw = given("lw", bracket.free_edge_mm / 1000, "m", "length of the free edge")

    def check(self, ledger: Ledger) -> None:
        bracket, subject = self.bracket, subject_of(self.bracket)
        known = bracket.thickness_known and all(girder.profile.thickness_known for girder in self.girders)

        def judge(clause: Clause, calculation: Calculation) -> None:
            def in_scope(reading: Reading) -> Comparison:
                found = calculation(reading)
                applies = not self.with_stiffener or found.is_met or reading.pick(_OF_GIRDER, True, False)
                return found if applies else Comparison(0.0, 0.0)

            ledger.judge(clause, subject, in_scope, known)

        judge(THICKNESS, self.thickness)
        if not bracket.throat_mm:
            ledger.state(ARMS, subject, "review", _NO_CORNER)
            return
        judge(FLANGE, self.flange)
        if self.lw > _LONG_EDGE_M:
            judge(EDGE_STIFFENER, self.edge_stiffener)
        judge(ARMS, self.arms)

    def thickness(self, reading: Reading) -> Comparison:
        web = given("ts", max(girder.web_thickness_mm for girder in self.girders), "mm", "thickness of the web")
        return thick_enough(web, self.bracket.thickness_mm)

    def _area(self, share: float) -> float:
        return required_edge_area(given("share", share, "", "share of the area", "13.8.3.2"), self.lw, self.tw)

    def flange(self, reading: Reading) -> Comparison:
        return Comparison(self._area(0.6 if self.lw > _LONG_EDGE_M else 1.0), flange_area_of(self.bracket))

    def edge_stiffener(self, reading: Reading) -> Comparison:
        inset = self.bracket.stiffener_inset_mm
        area = self.bracket.stiffener_cm2 if inset is not None and inset <= 150.5 else 0.0
        return Comparison(self._area(0.4), given("As", area, "cm2", "area of a stiffener within 150 mm of the edge"))

    def arms(self, reading: Reading) -> Comparison:
        on_deck_or_bottom = all(girder.role in ("deck", *_BOTTOM) for girder in self.girders)
        c = given("c", 63 if on_deck_or_bottom else 88, "", "factor for the kind of girders", "13.8.3.3")
        moduli = [girder_modulus(self.hull, girder, reading) for girder in self.girders]
        required = required_arm(c, reading.pick(_STRONGER, max(moduli), min(moduli)), self.tw)
        depth = min(girder.profile.height_mm for girder in self.girders)
        arms = [
            reading.pick(_OWN_DEPTH, arm.reach_mm, max(arm.reach_mm, arm.length_mm + depth))
            if arm.reach_mm == arm.length_mm
            else arm.reach_mm
            for arm in self.bracket.arms[:2]
        ]
        return Comparison(required, given("a", min(arms), "mm", "shorter arm with the depth of the girder"))
