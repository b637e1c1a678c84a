"""The pressure of slamming on the forward bottom (6.7.5), and where it acts."""

from functools import cached_property
from math import cbrt, sqrt

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.verdicts import Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Point
from hullcheck.structure.ship_spaces import SpaceUse

LONG_SHIP_M = 100


@formula("pu", "kPa", "6.7.5-1", "slamming pressure forward of 0.3 L0")
def short_ship_pressure(L0: float, Tbd: float) -> float:
    return max(300 * sqrt(L0) * (1 - 20 * Tbd / L0), 0)


@formula("pu", "kPa", "6.7.5", "slamming pressure")
def tapered_pressure(p_forward: float, x: float, L0: float) -> float:
    return p_forward * min(max((x - 0.1 * L0) / (0.2 * L0), 0), 1)


@formula("pu", "kPa", "6.7.5-2", "slamming pressure")
def long_ship_pressure(C1: float, C2: float, Tbd: float, Bbd: float, L0: float, u: float, u1: float) -> float:
    return C1 * C2 / Tbd * Bbd * max(0.56 - L0 / 1250 - max(u, u1) / L0, 0)


@formula("C1", "", "6.7.5-3, 6.7.5-4", "length factor")
def length_factor(L0: float) -> float:
    return cbrt(max(min(L0, 225 - 0.5 * L0), 0))


@formula("C2", "", "6.7.5-5", "draught factor")
def draught_factor(Tbd: float, L0: float) -> float:
    return max(1675 * (1 - 20 * Tbd / L0), 0)


@formula("Bbd", "m", "6.7.5", "breadth of the bottom that counts")
def counted_breadth(breadth: float, Tbd: float, L0: float) -> float:
    return min(breadth, 1.35 * Tbd, 0.55 * sqrt(L0))


@formula("u1", "m", "6.7.5-6", "from the perpendicular to where the pressure begins to fall")
def peak_length(delta: float, L0: float) -> float:
    return (1.2 - cbrt(delta) - L0 / 2500) * L0


@formula("pu", "kPa", "6.7.5", "slamming pressure less that of the ballast")
def relieved_pressure(p_outside: float, h: float) -> float:
    return max(p_outside - 14 * h, 0)


def aft_limit_x(hull: Hull) -> float:
    """Of slamming at any draught, in the model's coordinates."""
    L0 = hull.ship.L0
    share = 0.1 if L0 < LONG_SHIP_M else 0.5 - (0.56 - L0 / 1250)
    return hull.ship.file.model.midship_x_m + share * L0


class Slamming:
    def __init__(self, hull: Hull, draught_m: float) -> None:
        self._hull, self._model = hull, hull.ship.file.model
        self.Tbd = given("Tbd", draught_m, "m", "draught at the bow in heavy weather", "6.7.5")
        self.aft_x = aft_limit_x(hull)
        self._pressures: dict[float, Value] = {}

    @cached_property
    def _keel_z(self) -> float:
        """A keel with drag lies above the baseline here. Farther forward it may already be the forefoot."""
        keel = form_of(self._hull).keel_z(self._model.midship_x_m + 0.35 * self._hull.ship.L0)
        return max(self._model.baseline_z_m, self._model.baseline_z_m if keel is None else keel)

    def level(self, share: float) -> float:
        """The z of the waterline at this share of the draught."""
        return self._keel_z + share * self.Tbd

    def bottom_breadth(self, x: float) -> float | None:
        half = form_of(self._hull).half_breadth(round(x, 1), self.level(0.15))
        return None if half is None else 2 * half

    def strikes(self, x: float) -> bool:
        return x > self.aft_x + 1e-3 and self.outside(x) > 0

    def outside(self, x: float) -> Value:
        """Without the relief that ballast gives."""
        if x not in self._pressures:
            self._pressures[x] = self._outside(x)
        return self._pressures[x]

    def _outside(self, x: float) -> Value:
        ship, Tbd = self._hull.ship, self.Tbd
        L0, ahead = ship.L0, ship.place((x, 0.0, 0.0)).x
        if L0 < LONG_SHIP_M:
            return tapered_pressure(short_ship_pressure(L0, Tbd), ahead, L0)
        if (measured := self.bottom_breadth(x)) is None:
            breadth = ship.B.assuming(
                "The model does not show the bottom's breadth here; the most that counts is taken."
            )
        else:
            breadth = given("breadth", measured, "m", "breadth of the bottom at 0.15 Tbd")
        u = given("u", 0.5 * L0 - ahead, "m", "from the forward perpendicular")
        Bbd, u1 = counted_breadth(breadth, Tbd, L0), peak_length(ship.delta, L0)
        return long_ship_pressure(length_factor(L0), draught_factor(Tbd, L0), Tbd, Bbd, L0, u, u1)

    def on_shell(self, identifier: str, plate: Plate, point: Point, reading: Reading) -> Value:
        """On a panel or a span."""
        pu, full = self.outside(point[0]), self._hull.ship.file.bow.full_tanks
        for tank in self._hull.contents.sides(identifier, plate, point, reading) if full else ():
            if tank and tank.use.name in full and is_ballast(tank.use):
                h = given("h", max(tank.known[1][2] - point[2], 0), "m", "height of the full ballast tank")
                return relieved_pressure(pu, h)
        return pu


def is_ballast(use: SpaceUse) -> bool:
    return use.purpose == "ballast" or bool(use.carries_ballast)


def slamming_of(hull: Hull) -> Slamming | None:
    """None without a draught, at one that keeps the bottom under water, and in a block abaft the region."""
    draught = hull.ship.file.bow.heavy_weather_draught_m
    if draught is None or 20 * draught >= hull.ship.L0 or hull.arrangement.extent[1][0] <= aft_limit_x(hull):
        return None
    return Slamming(hull, draught)
