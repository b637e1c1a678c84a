"""The share of a hold's load that its double bottom takes straight to the bulkheads (15.12.1)."""

from dataclasses import dataclass

from hullcheck.checks.sea_going.hull_girder.loading_conditions import Stretch, curves
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.still_water import Curve

_INSIDE_M = 0.05  # A curve may jump at a bulkhead.
_WORSE = Doubt("The correction of 15.12.1, estimated from the shear curves, counts only where it adds to the force.")


@dataclass(frozen=True, slots=True)
class Hold:
    aft: float
    fore: float
    """Both forward of amidships."""
    bottom_breadth_m: float


@formula("C", "", "15.12.1", "share of the load that goes to each bulkhead")
def transfer_share(B: float, l_hold: float) -> float:
    return B / (2.2 * (B + l_hold))


@formula("dQs", "kN", "15.12.1-1", "correction at each bulkhead, with the hold's net load taken from the curve")
def correction(C: float, b: float, B: float, Q_aft: float, Q_fore: float) -> float:
    return C * b / B * (Q_fore - Q_aft)


@formula("Qsl", "kN", "15.12.1", "corrected shear force of the loading condition")
def corrected_force(Q: float, dQs: float, u_hold: float) -> float:
    return abs(Q + dQs * (1 - 2 * u_hold))


def corrected(ship: Ship, hold: Hold, stretch: Stretch, uncorrected: float, reading: Reading) -> float:
    """An estimate may raise a force, but lowers none without review."""
    if all(curve.is_corrected for curve in curves(ship, "shear")):
        return uncorrected
    aft, fore = (min(max(x, hold.aft), hold.fore) for x in stretch)
    forces = [
        _in_hold(ship, hold, curve, aft, fore)
        if not curve.is_corrected and curve.reaches(hold.aft) and curve.reaches(hold.fore)
        else curve.greatest(*stretch)
        for curve in curves(ship, "shear")
    ]
    return reading.pick(_WORSE, max(uncorrected, *forces), min(uncorrected, max(forces)))


def _in_hold(ship: Ship, hold: Hold, curve: Curve, aft: float, fore: float) -> Value:
    l_hold = given("l_hold", hold.fore - hold.aft, "m", "length of the hold")
    inside = curve.points(hold.aft + _INSIDE_M, hold.fore - _INSIDE_M)
    dQs = correction(
        transfer_share(ship.B, l_hold),
        given("b", hold.bottom_breadth_m, "m", "breadth of the inner bottom"),
        ship.B,
        given("Q_aft", inside[0][1], "kN", "shear force at the hold's after bulkhead"),
        given("Q_fore", inside[-1][1], "kN", "shear force at the hold's forward bulkhead"),
    )
    return max(
        corrected_force(
            given("Q", Q, "kN", "shear force on the curve"),
            dQs,
            given("u_hold", (x - hold.aft) / l_hold, "", "0 at the hold's after bulkhead, 1 at the forward one"),
        )
        for x, Q in curve.points(aft, fore)
    )
