"""The ship in the symbols of the rules (1.2.2), with its motions in the open sea."""

from dataclasses import dataclass
from functools import cache

from hullcheck.checks.sea_going.loads import motions, service_areas
from hullcheck.checks.sea_going.materials import material_factor
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Point
from hullcheck.structure.ship import ShipFile


@dataclass(frozen=True, slots=True)
class Place:
    x: Value
    y: Value
    z: Value


class Ship:
    def __init__(self, file: ShipFile) -> None:
        ship = file.ship
        self.file = file
        self.L0 = given("L0", ship.rule_length_m, "m", "rule length")
        self.B = given("B", ship.breadth_m, "m", "breadth")
        self.H = given("H", ship.depth_m, "m", "depth")
        self.T = given("T", ship.draught_m, "m", "draught")
        self.Ts = given("Ts", ship.scantling_draught_m or ship.draught_m, "m", "scantling draught")
        self.Bs = given("Bs", ship.waterline_breadth_m or ship.breadth_m, "m", "breadth at the scantling draught")
        if ship.waterline_breadth_m is None:
            self.Bs = self.Bs.assuming("The ship has its full breadth at the waterline.")
        self.delta = given("delta", ship.block_coefficient, "", "block coefficient")
        self.v = given("v", ship.speed_kn, "kn", "speed")
        self.k = material_factor(file.materials.default)
        self.Cw = motions.wave_coefficient(self.L0)
        self.ZA = motions.heave(self.Ts)
        self.thetaA = motions.pitch(self.Ts, self.L0, self.Cw)
        self.phiA = motions.roll(self.Ts, self.Bs)
        self.place = cache(self._place)

    def _place(self, point: Point) -> Place:
        x, y, z = self.file.model.on_ship(point)
        return Place(
            given("x", x, "m", "load point, forward of amidships", "13.1.3"),
            given("y", abs(y), "m", "load point, off the centreline", "13.1.3"),
            given("z", z, "m", "load point, above the baseline", "13.1.3"),
        )

    def relative_motion(self, at: Place) -> Value:
        return motions.relative_motion(self.ZA, at.x, self.L0, self.thetaA, at.y, self.phiA)

    def vertical_acceleration(self, at: Place) -> Value:
        return self.in_service_area(self.open_sea_acceleration(at))

    def in_service_area(self, dynamic: Value) -> Value:
        """For a motion, or for a pressure built from the motions of the open sea, but never for both."""
        return service_areas.reduced(dynamic, self.file.ship.service_area, "16.1.3.4")

    def open_sea_acceleration(self, at: Place) -> Value:
        return motions.vertical_acceleration(self.v, self.L0, self.ZA, at.x, self.thetaA, at.y, self.phiA)
