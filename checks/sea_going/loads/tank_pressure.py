"""Liquid in tanks (16.3), less the sea outside (16.2.2.5). g is 9.807 m/s2."""

from math import sqrt

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Contents, Filling
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.subdivision import Subdivision
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Point
from hullcheck.structure.spaces import FACES

SEA_WATER_T_M3 = 1.025
WITHOUT_LIMIT = 1e6
"""The other reading of a missing input, by which nothing can pass."""

_NO_AIR_PIPE = Doubt("The air pipe adds no pressure.", False, "spaces.air_pipe_z_m", "not_checked")
_NO_DENSITY = Doubt("The liquid cargo is no denser than sea water.", False, "spaces.density_t_m3", "not_checked")
_FULL_OR_EMPTY = Doubt("The tank is either full or empty at sea.", False, "spaces.partly_filled", "not_checked")
_NO_PEAK = Doubt(
    "The open-ended tank stops short of the ship's end, and is no peak.", False, "spaces.peak", "not_checked"
)
_TOUCH_M = 0.3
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
    def __init__(self, ship: Ship, contents: Contents, division: Subdivision) -> None:
        self._ship, self._contents, self._division = ship, contents, division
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

    def _top(self, tank: Filling) -> Bounds:
        """The box around the upper corners that the model shows."""
        if tank not in self._tops:
            foot, head = min(box[0][2] for box in tank.boxes), max(box[1][2] for box in tank.boxes)
            level = head - _UPPER_PART * (head - foot)
            self._tops[tank] = bounds_of([corner for box in tank.boxes if box[1][2] >= level for corner in box])
        return self._tops[tank]

    def full(self, tank: Filling, point: Point, reading: Reading) -> tuple[Value, Value | None]:
        """The greatest of p6 to p9; and p10, which may have its own allowable stress."""
        ship, use, rho, bounds = self._ship, tank.use, self.density(tank, reading), tank.bounds(reading)
        top = self._contents.top_z(tank, reading)
        ha = given("ha", max(top - point[2], 0), "m", "up to the top of the tank or of its coaming", "16.1.4")
        p0 = max(15 if use.carries_ballast else 25, use.valve_pressure_kpa or 0)
        pressures = [
            accelerated(ship.vertical_acceleration(ship.place(point)), rho, ha),
            pressed(rho, ha, given("p0", p0, "kPa", "overpressure, at least that of the valve", "16.1.4")),
        ]
        pipe = use.air_pipe_z_m
        has_valve_instead = use.purpose == "liquid_cargo" and use.valve_pressure_kpa is not None
        if pipe is None and not use.carries_ballast and not has_valve_instead:
            pipe = reading.pick(_NO_AIR_PIPE, None, WITHOUT_LIMIT)
        if pipe is not None:
            pressures.append(overflowing(rho, given("hp", pipe - point[2], "m", "up to the top of the air pipe")))
        length, breadth = (bounds[1][axis] - bounds[0][axis] for axis in (0, 1))
        is_large = use.purpose in ("ballast", "liquid_cargo") and (length > 0.15 * ship.L0 or breadth > 0.4 * ship.B)
        if not (is_large or use.carries_ballast):
            return max(pressures), None
        # Beyond the model the upper corners may be anywhere. A broad top relieves p10, so it counts only as seen.
        low, high = bounds if tank.open_ends else self._top(tank)
        narrow = bounds if tank.open_ends.intersection(FACES[1]) else self._top(tank)
        hz = given("hz", top - bounds[0][2], "m", "height of the tank")
        la = given("la", max(point[0] - low[0], high[0] - point[0]), "m", "lengthwise to the farthest upper corner")
        ba = given("ba", max(point[1] - low[1], high[1] - point[1]), "m", "athwartships to the farthest upper corner")
        ls = given("ls", high[0] - low[0], "m", "length of the tank's top")
        bs = given("bs", narrow[1][1] - narrow[0][1], "m", "breadth of the tank's top")
        thetaA, phiA = ship.in_service_area(ship.thetaA), ship.in_service_area(ship.phiA)
        return max(*pressures, pitching(rho, ha, thetaA, la, hz, ls)), rolling(rho, ha, phiA, ba, hz, bs)

    def _sloshing(self, tank: Filling, size: float, axis: int, reading: Reading) -> Value:
        rho, ship = self.density(tank, reading), self._ship
        if axis == 0:
            return sloshing_lengthwise(rho, ship.L0, given("lz", size, "m", "between tight or wash bulkheads"))
        return sloshing_across(rho, ship.B, given("bz", size, "m", "between the sides or wash bulkheads"))

    def on_wash_bulkhead(self, tank: Filling, member: Bounds, axis: int, reading: Reading) -> Value:
        """16.3.3.3."""
        return self._sloshing(tank, _longest(_bays(tank, member, axis, reading)), axis, reading)

    def sloshing(self, tank: Filling, member: Bounds, axis: int, reading: Reading) -> Value | None:
        """16.3.3.1 and 16.3.3.4: on ships long enough, within a quarter of a bay from its end or its side."""
        if (50, 100)[axis] > self._ship.L0:
            return None
        # A tank of unknown size may end anywhere beyond the model, and so near any member.
        is_unknown = any(a[axis] != b[axis] for a, b in zip(tank.bounds(reading), tank.known, strict=True))
        near = [
            (low, high)
            for low, high in _bays(tank, member, axis, reading)
            if is_unknown or min(member[0][axis] - low, high - member[1][axis]) < (high - low) / 4 - 0.01
        ]
        return self._sloshing(tank, _longest(near), axis, reading) if near and is_slack(tank, reading) else None

    def is_too_large_to_slosh(self, tank: Filling) -> bool:
        """For the formulas of 16.3.3.1."""
        ship = self._ship
        lz, bz = (_longest(_bays(tank, tank.known, axis, Reading())) for axis in (0, 1))
        too_long = ship.L0 >= 50 and lz > (0.2 if ship.L0 < 100 else 0.13) * ship.L0 + 0.02
        return too_long or (ship.L0 >= 100 and bz > 0.56 * ship.B)

    def is_peak(self, tank: Filling, reading: Reading) -> bool:
        """Unless the ship file says: a tank beyond a peak bulkhead, or wholly in an end part and near its end."""
        if tank.use.peak is not None:
            return tank.use.peak
        known, largest = (
            [(corner[0] - self._ship.file.model.midship_x_m) / self._ship.L0 for corner in bounds]
            for bounds in (tank.known, tank.largest)
        )
        if not tank.use.is_tank:
            return False
        in_end_part, end = known[0] > 0.35 or known[1] < -0.35, known[0] > 0
        is_near_end = in_end_part and abs(known[end]) > 0.47
        if (in_peak := self._division.is_surely_in_peak(_inner_point(tank))) is not None:
            return in_peak or is_near_end
        return in_end_part and reading.pick(_NO_PEAK, is_near_end, abs(largest[end]) > 0.47)


def _inner_point(tank: Filling) -> Point:
    x, y, z = ((low + high) / 2 for low, high in zip(*tank.known, strict=True))
    return tank.subject.point if tank.spaces else tank.entry.point or (x, y, z)


def _bays(tank: Filling, member: Bounds, axis: int, reading: Reading) -> list[tuple[float, float]]:
    """The stretches between tight or wash bulkheads that a member touches (16.1.4)."""
    low, high = (corner[axis] for corner in tank.bounds(reading))
    first, last = FACES[axis]
    return [
        (
            low if first in space.open_ends else space.bounds_m[0][axis],
            high if last in space.open_ends else space.bounds_m[1][axis],
        )
        for space in (tank.spaces if tank.use.one_tank else ())
        if all(
            space.bounds_m[0][a] - _TOUCH_M < member[1][a] and member[0][a] < space.bounds_m[1][a] + _TOUCH_M
            for a in range(3)
        )
    ] or [(low, high)]


def _longest(bays: list[tuple[float, float]]) -> float:
    return max(high - low for low, high in bays)


def is_slack(tank: Filling, reading: Reading) -> bool:
    partly = is_partly_filled(tank)
    return reading.pick(_FULL_OR_EMPTY, False, True) if partly is None else partly


def is_partly_filled(tank: Filling) -> bool | None:
    """Fuel and fresh water are used up at sea; a ballast hold is full or empty."""
    use = tank.use
    if use.partly_filled is not None:
        return use.partly_filled
    return True if use.purpose in ("fuel", "fresh_water") else False if use.carries_ballast else None
