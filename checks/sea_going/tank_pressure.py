"""Liquid in tanks (16.3), less the sea outside (16.2.2.5). g is 9.807 m/s2."""

from math import sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Contents, Filling
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Point

SEA_WATER_T_M3 = 1.025
WITHOUT_LIMIT = 1e6
"""The other reading of a missing input, by which nothing can pass."""

_NO_AIR_PIPE = Doubt("The air pipe adds no pressure.", False, "spaces.air_pipe_z_m", "not_checked")
_NO_DENSITY = Doubt("The liquid cargo is no denser than sea water.", False, "spaces.density_t_m3", "not_checked")
_FULL_OR_EMPTY = Doubt("The tank is either full or empty at sea.", False, "spaces.partly_filled", "not_checked")
_UPPER_PART = 0.25  # Of the height: the corners within it are the tank's upper corners.


@formula("p6", "kPa", "16.3.2-1", "tank pressure with heave and pitch")
def accelerated(av: float, rho: float, ha: float) -> float:
    return (9.807 + 0.5 * av) * rho * ha


@formula("p7", "kPa", "16.3.2-2", "tank pressure with the air pipe full")
def overflowing(rho: float, hp: float) -> float:
    return 0.67 * rho * 9.807 * hp


@formula("p8", "kPa", "16.3.2-3", "tank pressure with overpressure")
def pressed(rho: float, ha: float, p0: float) -> float:
    return 9.807 * rho * ha + p0


@formula("p9", "kPa", "16.3.2-4", "tank pressure in pitch")
def pitching(rho: float, ha: float, thetaA: float, la: float, hz: float, ls: float) -> float:
    return 9.807 * rho * (0.67 * (ha + thetaA * la) - 0.12 * sqrt(hz * ls * thetaA))


@formula("p10", "kPa", "16.3.2-5", "tank pressure in roll")
def rolling(rho: float, ha: float, phiA: float, ba: float, hz: float, bs: float) -> float:
    return 9.807 * rho * (0.67 * (ha + phiA * ba) - 0.12 * sqrt(hz * bs * phiA))


@formula("p11", "kPa", "16.3.3.1-1", "sloshing pressure near the ends of the tank")
def sloshing_lengthwise(rho: float, L0: float, lz: float) -> float:
    return rho * (4 - 0.005 * L0) * lz


@formula("p12", "kPa", "16.3.3.1-2", "sloshing pressure near the sides of the tank")
def sloshing_across(rho: float, B: float, bz: float) -> float:
    return rho * (3 - 0.01 * B) * bz


@formula("Tm", "m", "16.1.4", "least draught of a dry cargo ship")
def least_draught(T: float) -> float:
    return 0.35 * T


@formula("Tm", "m", "16.1.4", "least draught of a tanker")
def least_tanker_draught(L0: float) -> float:
    return 0.02 * L0 + 2


@formula("p", "kPa", "16.2.2.5", "tank pressure less the sea at the least draught")
def less_sea(p_tank: float, Tm: float, z: float) -> float:
    return max(p_tank - 1.025 * 9.807 * max(Tm - z, 0), 0)


class Tanks:
    def __init__(self, ship: Ship, contents: Contents) -> None:
        self._ship, self._contents = ship, contents
        self._tops: dict[Filling, Bounds] = {}
        self.Tm = least_draught(ship.T)
        if any(use.purpose == "liquid_cargo" for use in ship.file.spaces):
            # One cargo tank does not make a tanker, so the lesser draught counts.
            self.Tm = min(self.Tm, least_tanker_draught(ship.L0))

    def density(self, tank: Filling, reading: Reading) -> Value:
        use = tank.use
        rho = None if use.carries_ballast else use.density_t_m3
        if rho is None and use.purpose == "liquid_cargo":
            rho = reading.pick(_NO_DENSITY, SEA_WATER_T_M3, WITHOUT_LIMIT)
        return given("rho", max(rho or 0, SEA_WATER_T_M3), "t/m3", "density, at least that of sea water", "16.1.3.2")

    def _top(self, tank: Filling, bounds: Bounds) -> Bounds:
        """The box around its upper corners. Beyond the model, the top may be anywhere."""
        if any(space.open_ends for space in tank.spaces) or not tank.spaces:
            return bounds
        if tank not in self._tops:
            level = bounds[1][2] - _UPPER_PART * (bounds[1][2] - bounds[0][2])
            self._tops[tank] = bounds_of([corner for box in tank.boxes if box[1][2] >= level for corner in box])
        return self._tops[tank]

    def full(self, tank: Filling, point: Point, reading: Reading) -> tuple[Value, Value | None]:
        """The greatest of p6 to p9; and p10, which may have its own allowable stress."""
        ship, use, rho, bounds = self._ship, tank.use, self.density(tank, reading), tank.bounds(reading)
        top = max([bounds[1][2], *(hatch[1][2] for hatch in self._contents.hatches_of(tank))])
        ha = given("ha", max(top - point[2], 0), "m", "up to the top of the tank or of its coaming", "16.1.4")
        p0 = max(15 if use.carries_ballast else 25, use.valve_pressure_kpa or 0)
        pressures = [
            accelerated(ship.vertical_acceleration(ship.place(point)), rho, ha),
            pressed(rho, ha, given("p0", p0, "kPa", "overpressure, at least that of the valve", "16.1.4")),
        ]
        pipe = use.air_pipe_z_m
        if pipe is None and not use.carries_ballast and use.valve_pressure_kpa is None:
            pipe = reading.pick(_NO_AIR_PIPE, None, WITHOUT_LIMIT)
        if pipe is not None:
            pressures.append(overflowing(rho, given("hp", pipe - point[2], "m", "up to the top of the air pipe")))
        length, breadth = (bounds[1][axis] - bounds[0][axis] for axis in (0, 1))
        is_large = use.purpose in ("ballast", "liquid_cargo") and (length > 0.15 * ship.L0 or breadth > 0.4 * ship.B)
        if not (is_large or use.carries_ballast):
            return max(pressures), None
        low, high = self._top(tank, bounds)
        hz = given("hz", top - bounds[0][2], "m", "height of the tank")
        la = given("la", max(point[0] - low[0], high[0] - point[0]), "m", "lengthwise to the farthest upper corner")
        ba = given("ba", max(point[1] - low[1], high[1] - point[1]), "m", "athwartships to the farthest upper corner")
        ls = given("ls", high[0] - low[0], "m", "length of the tank's top")
        bs = given("bs", high[1] - low[1], "m", "breadth of the tank's top")
        return max(*pressures, pitching(rho, ha, ship.thetaA, la, hz, ls)), rolling(rho, ha, ship.phiA, ba, hz, bs)

    def sloshing(self, tank: Filling, axis: int, reading: Reading) -> Value:
        (low, high), rho, ship = tank.bounds(reading), self.density(tank, reading), self._ship
        if axis == 0:
            return sloshing_lengthwise(rho, ship.L0, given("lz", high[0] - low[0], "m", "length of the tank"))
        return sloshing_across(rho, ship.B, given("bz", high[1] - low[1], "m", "breadth of the tank"))

    def sloshes_at(self, tank: Filling, member: Bounds, axis: int, reading: Reading) -> bool:
        """16.3.3.1 and 16.3.3.4: on ships long enough, within a quarter of the tank from its end or its side."""
        low, high = (corner[axis] for corner in tank.bounds(reading))
        quarter = (high - low) / 4
        is_near = member[0][axis] < low + quarter - 0.01 or member[1][axis] > high - quarter + 0.01
        if not is_near or (50, 100)[axis] > self._ship.L0:
            return False
        partly = is_partly_filled(tank)
        return reading.pick(_FULL_OR_EMPTY, False, True) if partly is None else partly

    def sloshes_beyond_rules(self, tank: Filling) -> bool:
        ship, (low, high) = self._ship, tank.known
        too_long = ship.L0 >= 50 and high[0] - low[0] > (0.2 if ship.L0 < 100 else 0.13) * ship.L0 + 0.02
        return bool(is_partly_filled(tank)) and (too_long or (ship.L0 >= 100 and high[1] - low[1] > 0.56 * ship.B))

    def is_peak(self, tank: Filling) -> bool:
        """Unless the ship file says: a tank that lies wholly in an end part, and comes near the perpendicular."""
        if tank.use.peak is not None:
            return tank.use.peak
        near, far = sorted(abs(corner[0] - self._ship.file.model.midship_x_m) / self._ship.L0 for corner in tank.known)
        one_end = tank.known[1][0] - tank.known[0][0] < 0.5 * self._ship.L0
        return tank.use.is_tank and one_end and near > 0.35 and far > 0.47


def is_partly_filled(tank: Filling) -> bool | None:
    """Fuel and fresh water are used up at sea; a ballast hold is full or empty."""
    use = tank.use
    if use.partly_filled is not None:
        return use.partly_filled
    return True if use.purpose in ("fuel", "fresh_water") else False if use.carries_ballast else None
