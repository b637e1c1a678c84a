"""The rule length and the place of amidships, against the waterline of the model (1.2.2)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Subject
from hullcheck.checks.working import formula, given

RULE_LENGTH = Clause("1.2.2", "Rule length against the waterline", vouches=False)
AMIDSHIPS = Clause("1.2.2", "Place of amidships", shortfall="review", vouches=False)

_MEASURED_WITHIN_M = 0.05  # The model's waterline lies on the middle of the plating, and the ship file rounds.


@formula("L0", "m", "1.2.2", "least rule length")
def least_rule_length(Lwl: float) -> float:
    return 0.96 * Lwl


@formula("dx", "m", "1.2.2", "from the stem to the forward end of the rule length")
def perpendicular_offset(x_stem: float, L0: float) -> float:
    return abs(x_stem - 0.5 * L0)


@formula("dx", "m", "1.2.2", "offset that the choice of perpendiculars may explain")
def tolerated_offset(L0: float) -> float:
    return 0.015 * L0


def check(hull: Hull, ledger: Ledger) -> None:
    ship, model = hull.ship, hull.ship.file.model
    z = model.baseline_z_m + ship.Ts
    stern, stem = form_of(hull).waterline_ends(z)
    if stem is None:
        return
    subject = Subject("ship", (round(stem, 4), model.centreline_y_m, round(z, 4)))
    if stern is not None:
        least = least_rule_length(given("Lwl", stem - stern, "m", "length of the waterline at the scantling draught"))
        fault = "Correct ship.rule_length_m: the loads and the minimum scantlings grow with it."
        if (
            ledger.judge(RULE_LENGTH, subject, Comparison(least, ship.L0, allowance=_MEASURED_WITHIN_M), if_short=fault)
            != "pass"
        ):
            return
    x_stem = given("x_stem", stem - model.midship_x_m, "m", "stem at the scantling draught, forward of amidships")
    comparison = Comparison(tolerated_offset(ship.L0), perpendicular_offset(x_stem, ship.L0), "most")
    fault = "Amidships lies half the rule length abaft the stem. Correct model.midship_x_m, unless the bow is unusual."
    ledger.judge(AMIDSHIPS, subject, comparison, if_short=fault)
