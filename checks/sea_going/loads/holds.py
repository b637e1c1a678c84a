"""What the rules ask of a declared space as a whole, and the stress that a hold puts on its double bottom."""

from functools import cached_property

from hullcheck.checks.arrangement import Arrangement, bounds_of, covers
from hullcheck.checks.contents import Contents, Filling
from hullcheck.checks.sea_going.loads.tank_pressure import SEA_WATER_T_M3, Tanks, is_partly_filled
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Panel, Point

DENSE_LIQUID = Clause("16.1.3.3", "Tank for a dense liquid")
LARGE_SLACK_TANK = Clause("16.3.3.1", "Sloshing in a large tank")

_BULK_CARRIER = Doubt("The ship is a bulk carrier.", key="spaces.bulk_carrier", status="not_checked")
_LEAST_HOLD_BREADTH = 0.25  # Of the ship's. A wing tank stands on the inner bottom too, but is no hold.


@formula("sigma_dp", "MPa", "13.5.2.1", "stress from bending of the double bottom")
def double_bottom_stress(c_dp: float, k: float) -> float:
    return c_dp * k


def check_tanks(contents: Contents, tanks: Tanks, ledger: Ledger) -> None:
    for tank in (filling for filling in contents.fillings if filling.use.is_tank):
        subject, label = Subject(tank.spaces[0].id, tank.spaces[0].point_m), tank.entry.label
        if tanks.density(tank, Reading()) > SEA_WATER_T_M3:
            note = f"PRS considers a tank for liquid denser than sea water, as in {label}, case by case."
            ledger.state(DENSE_LIQUID, subject, "review", note)
        if (partly := is_partly_filled(tank)) is not False and tanks.is_too_large_to_slosh(tank):
            note = f"PRS considers sloshing in a tank as large as {label} case by case"
            if partly:
                ledger.state(LARGE_SLACK_TANK, subject, "review", f"{note}; the formulas were used.")
            else:
                note += ", if it is partly filled at sea."
                ledger.state(LARGE_SLACK_TANK, subject, "not_checked", note, "spaces.partly_filled")


class DoubleBottom:
    def __init__(self, arrangement: Arrangement, contents: Contents) -> None:
        self._arrangement, self._contents = arrangement, contents

    def _above(self, panel: Panel, reading: Reading) -> Filling | None:
        plate = self._arrangement.plates[panel.pieces[0].plate]
        return self._contents.sides(panel.id, plate, panel.centroid_m, reading)[0]

    @cached_property
    def _floors(self) -> list[tuple[Bounds, Panel]]:
        """The inner bottom of each space that stands on it, or may do so, with one of its panels."""
        found: dict[Filling, list[Panel]] = {}
        for panel in self._arrangement.structure.panels:
            if self._arrangement.plates[panel.pieces[0].plate].role == "inner_bottom":
                reading = Reading()
                if above := self._above(panel, reading) or self._above(panel, Reading(reading.met)):
                    found.setdefault(above, []).append(panel)
        least = _LEAST_HOLD_BREADTH * self._arrangement.ship.ship.breadth_m
        least = min(least, (self._arrangement.extent[1][1] - self._arrangement.extent[0][1]) / 2)
        return [
            (bounds, panels[0])
            for above, panels in found.items()
            for bounds in [bounds_of([corner for panel in panels for corner in panel.bounds_m])]
            if bounds[1][1] - bounds[0][1] >= least or above.use.purpose in ("liquid_cargo", "dry_bulk")
        ]

    def stress(self, point: Point, k: Value, reading: Reading) -> Value:
        """The least that 13.5.2.1 allows; the true one needs a direct analysis."""
        abreast = [(bounds, panel) for bounds, panel in self._floors if bounds[0][0] <= point[0] <= bounds[1][0]]
        # Under a wing tank, the double bottom still bends with the hold beside it.
        over = [(bounds, panel) for bounds, panel in abreast if covers(bounds, point)] or abreast
        holds = [self._above(panel, reading) for _, panel in over]
        c, kind = max((_factor(hold, reading) for hold in holds), default=_factor(None, reading))
        sigma_dp = double_bottom_stress(given("c_dp", c, "MPa", f"least stress under {kind}", "13.5.2.1"), k)
        return sigma_dp.assuming(f"The double bottom's own stress is the least that {kind} may have.")


def _factor(hold: Filling | None, reading: Reading) -> tuple[int, str]:
    if hold and hold.use.use == "dry_bulk":
        if hold.use.notation in ("HC/E", "BC-A"):
            return 60, "a hold of a bulk carrier that sails with holds empty"
        stated = bool(hold.use.notation) or hold.use.bulk_carrier
        if reading.pick(_BULK_CARRIER, True, False) if stated is None else stated:
            return 50, "a hold of a bulk carrier"
    return (35, "a hold for liquid") if hold and hold.use.is_tank else (15, "a dry cargo hold")
