"""The throat of fillet welds (4.2.3.1), and the joints that need more (4.2.3.3)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.results import Status
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fillets import Fillet
from hullcheck.checks.sea_going.welds.weld_factors import Row, WeldFactors
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Plate
from hullcheck.structure.ship_welds import Weld

THROAT = Clause("4.2.3.1", "Fillet weld throat", vouches=False)
HEAVIER = Clause("4.2.3.3", "Heavier weld at a highly loaded joint", vouches=False)

_DOUBLE = given("beta", 1.0, "", "factor of a double continuous weld", "table 4.2.3.1-2")
_ONE_SIDED = given("beta", 2.0, "", "factor of a one-sided continuous weld", "table 4.2.3.1-2")
_UNLISTED = Doubt("Table 4.2.3.1-1 does not list this joint, which is given the factor of the most similar one.")
_CARGO_AREA = Doubt("The joint lies in the tanker's cargo area: the ship file names no cargo tank.", True, "spaces")
_NAVAL_SHARE = given("share", 0.6, "", "throat as a share of the thickness").assuming(
    "The text gives no figure for the increase, so the 0.6 s of the PRS rules for naval ships is taken to suffice."
)
_HOW_MUCH = "Welds whose throat is increased, but to less than 0.6 of the thickness: {}. The text gives no figure."
_GIRDER_END = 0.15  # Of its span.


@formula("s0", "mm", "4.2.3.1", "net thickness of the thinner part")
def net_thickness(s: float, tk: float) -> float:
    return max(s - tk, 0)


@formula("a_min", "mm", "4.2.3.1", "least throat, without corrosion")
def least_throat(s0: float) -> float:
    return 2.5 if s0 <= 4 else 3.0 if s0 <= 10 else 3.5 if s0 <= 15 else 0.25 * s0


@formula("a", "mm", "4.2.3.1", "required throat")
def throat(alpha: float, beta: float, s0: float, a_min: float, tk: float) -> float:
    return max(alpha * beta * s0, a_min) + 0.5 * tk


@formula("alpha", "", "4.2.3.1", "strength factor in the cargo area of a tanker")
def in_tanker(alpha_table: float) -> float:
    return alpha_table + 0.05


@formula("beta", "", "table 4.2.3.1-2", "factor of an intermittent weld")
def intermittent_factor(pitch: float, length: float, sides: float) -> float:
    return 2 / sides * pitch / length


@formula("a", "mm", "4.2.3.3", "required throat, increased")
def increased(a_plain: float) -> float:
    return a_plain + 0.1


@formula("a", "mm", "4.2.3.3", "throat that is surely increased enough")
def amply_increased(a_increased: float, share: float, s: float) -> float:
    return max(a_increased, share * s)


def check(hull: Hull, ledger: Ledger) -> None:
    factors, failed = hull.once(WeldFactors), set()
    undecided: dict[str, list[Subject]] = defaultdict(list)
    for fillet in factors.fillets.all:
        if fillet.entry:
            # The ends of a girder are a stretch of the same weld.
            if fillet.joint.id not in failed and _judge(hull, ledger, fillet, fillet.entry, undecided) == "fail":
                failed.add(fillet.joint.id)
            continue
        subject, reading = Subject(fillet.member.id, fillet.point, fillet.member.part_ids), Reading()
        row = factors.row(fillet, reading)
        if fillet.joint.thickness_known:
            note = f"For a double continuous weld of {row.joins}."
            ledger.inform(THROAT, subject, _required(hull, fillet, row, _DOUBLE, reading), note)
        if row.weld != "full_penetration" and (joint := _highly_loaded(hull, fillet)):
            ledger.inform(HEAVIER, subject, note=f"A larger throat than 4.2.3.1 gives, or full penetration: {joint}.")
    for joint, subjects in undecided.items():
        review_together(ledger, HEAVIER, subjects, f"{_HOW_MUCH} Each joins {joint}.")


def _judge(
    hull: Hull, ledger: Ledger, fillet: Fillet, entry: Weld, undecided: dict[str, list[Subject]]
) -> Status | None:
    """Throats that are increased by too little to be sure go into `undecided`, by the kind of joint."""
    factors = hull.once(WeldFactors)
    subject, joint = factors.fillets.subject(fillet), _highly_loaded(hull, fillet)
    if entry.throat_mm is None:
        return ledger.confirm(HEAVIER, subject, True, "") if joint else None
    if factors.row(fillet, Reading()).weld == "full_penetration":
        return None  # No fillet will do here, as 4.2.3.2 reports.
    offered = given("a_given", entry.throat_mm, "mm", "throat in the ship file")

    def against(more: bool, reading: Reading) -> Comparison:
        row = factors.row(fillet, reading)
        required = _required(hull, fillet, row, _weld_factor(hull, fillet, entry), reading)
        return Comparison(increased(required) if more else required, offered)

    def amply(reading: Reading) -> Comparison:
        return Comparison(amply_increased(against(True, reading).required, _NAVAL_SHARE, _thinner(fillet)), offered)

    status = ledger.judge(THROAT, subject, partial(against, False), fillet.joint.thickness_known)
    if joint and status in ("pass", "review"):
        if not against(True, Reading()).is_met:
            ledger.judge(HEAVIER, subject, partial(against, True), if_short=f"This weld joins {joint}.")
        elif amply(Reading()).is_met:
            ledger.judge(HEAVIER, subject, amply)
        else:
            undecided[joint].append(subject)
    return status


def _thinner(fillet: Fillet) -> Value:
    return given("s", min(fillet.joint.thicknesses_mm), "mm", "thickness of the thinner part")


def _weld_factor(hull: Hull, fillet: Fillet, entry: Weld) -> Value:
    if fillet.stretch == "girder_ends":
        spans = hull.once(WeldFactors).fillets.spans(fillet.member, fillet.joint)
        if (entry.end_length_mm or 0) >= 1000 * _GIRDER_END * max(span.length_m for span in spans):
            return _DOUBLE
    if not entry.pitch_mm or not entry.length_mm:
        return _ONE_SIDED if entry.kind == "one_sided" else _DOUBLE
    return intermittent_factor(
        given("pitch", entry.pitch_mm, "mm", "pitch of the weld"),
        given("length", entry.length_mm, "mm", "length of one run"),
        given("sides", 1 if entry.kind == "one_sided_intermittent" else 2, "", "sides that are welded"),
    )


def _required(hull: Hull, fillet: Fillet, row: Row, beta: Value, reading: Reading) -> Value:
    source = f"table 4.2.3.1-1, row {row.number}" if row.number.count(".") == 1 else row.number
    alpha = given("alpha", row.alpha, "", f"strength factor of {row.joins}", source)
    if not row.number:
        alpha = reading.pick(_UNLISTED, alpha.assuming(_UNLISTED.assumption), given("alpha", 0, "", "not listed"))
    if row.number != "4.2.2.4" and _in_cargo_area(hull, fillet, reading):
        alpha = in_tanker(alpha)
    s = _thinner(fillet)
    nets = ((net_thickness(s, tk), tk) for tk in hull.once(WeldFactors).fillets.corrosion(fillet, reading))
    return max(throat(alpha, beta, s0, least_throat(s0), tk) for s0, tk in nets)


def _in_cargo_area(hull: Hull, fillet: Fillet, reading: Reading) -> bool:
    tanks = hull.once(_cargo_tanks)
    if not tanks:
        return hull.ship.file.ship.type == "tanker" and reading.pick(_CARGO_AREA, True, False)
    x = [point[0] for point in fillet.joint.line_m]
    return min(x) <= max(fore for _, fore in tanks) + 0.05 and max(x) >= min(aft for aft, _ in tanks) - 0.05


def _cargo_tanks(hull: Hull) -> list[tuple[float, float]]:
    """The ends of each. A ship of no stated type that has them is taken for a tanker."""
    if hull.ship.file.ship.type not in (None, "tanker"):
        return []
    tanks = (filling for filling in hull.contents.fillings if filling.use.purpose == "liquid_cargo")
    return [(tank.largest[0][0], tank.largest[1][0]) for tank in tanks]


def _highly_loaded(hull: Hull, fillet: Fillet) -> str:
    """Which of the joints of 4.2.3.3 it is, if any."""
    member, host, joint = fillet.member, fillet.host, fillet.joint
    host_role = host.role if isinstance(host, Plate) else None
    beyond = hull.once(WeldFactors).fillets.members.get(joint.continued_by or "")
    if isinstance(member, Plate):
        if {member.role, host_role} == {"transverse_bulkhead", "inner_bottom"}:
            return "a transverse bulkhead or its stool to the inner bottom"
        if host_role == "inner_bottom" and isinstance(beyond, Plate) and beyond.role == "transverse_bulkhead":
            return "a floor under a bulkhead to the inner bottom"
    if fillet.duty != "end":
        return ""
    if beyond and type(beyond) is type(member):
        return "a member that is cut at another and continues beyond it"
    is_transverse = isinstance(member, Girder) and member.orientation == "transverse"
    is_inboard = joint.direction[1] * (fillet.point[1] - hull.ship.file.model.centreline_y_m) < 0
    if is_transverse and is_inboard and host_role == "longitudinal_bulkhead":
        return "a centre tank's transverse to the bulkhead" if hull.once(WeldFactors).in_tank(fillet, Reading()) else ""
    return ""
