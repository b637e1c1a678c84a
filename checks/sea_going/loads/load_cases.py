"""The load cases at a place on a plate. Each side counts alone (16.1.3.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.contents import Contents, Filling, Sides
from hullcheck.checks.sea_going.loads import sea_pressure
from hullcheck.checks.sea_going.loads.cargo_pressure import (
    bulk_cargo,
    cargo_pressure,
    general_cargo,
    open_deck_cargo,
    own_mass,
    with_own_mass,
)
from hullcheck.checks.sea_going.loads.tank_pressure import Tanks, is_slack, less_sea
from hullcheck.checks.sea_going.particulars import Place, Ship
from hullcheck.checks.subdivision import Subdivision
from hullcheck.checks.verdicts import Clause, Doubt, Reading
from hullcheck.checks.watertight_flats import WatertightFlats
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import BULKHEADS, SHELL, WEB_PLATES, Bounds, Plate, Point
from hullcheck.structure.spaces import SEA, UPRIGHT, WEATHER

Case = Literal["service", "rolling", "flooding"]
"""Each has its own allowable stress. "rolling" is liquid that moves athwartships: p10 and p12."""

CARGO = Clause("16.4.1.1", "Cargo load")
CARGO_KEY = "deck_loads"
NO_CARGO_GIVEN = (
    "The ship file gives no cargo load here. Add one, with load_t_m2 = 0 if nothing is carried, "
    "or give the space above a use."
)
NO_PRESSURE = given("p", 0.0, "kPa", "no pressure")

_ACCOMMODATION_T_M2 = 0.35
_MACHINERY_T_M2 = 1.6
_LOAD_EDGE_M = 0.1
_CARGO_DECK_SEA = Doubt("On an open cargo deck, p3 counts beside p2 and p13, though 16.4.1.2 names only those two.")
_TIGHT = Doubt(
    "The plating is a tank boundary, though the model has one tank on both sides of it.",
    key="spaces.one_tank",
    status="not_checked",
)


@dataclass(frozen=True, slots=True)
class Site:
    """A panel or a span, as far as its load goes."""

    id: str
    plate: Plate
    middle: Point
    bounds: Bounds
    open_to_sky: bool


class Loads:
    def __init__(self, arrangement: Arrangement, ship: Ship, contents: Contents, division: Subdivision) -> None:
        self._arrangement, self._ship, self._contents = arrangement, ship, contents
        self.tanks = Tanks(ship, contents, division)
        self._division = division
        self.watertight_flats = WatertightFlats(arrangement, contents, division)

    def sides(self, site: Site, reading: Reading) -> Sides:
        return self._contents.sides(site.id, site.plate, site.middle, reading)

    def is_exposed(self, site: Site) -> bool:
        return site.open_to_sky or self._contents.surroundings(site.id).sides[0] == WEATHER

    def lacks_cargo(self, site: Site) -> bool:
        """It is inside the hull, where cargo or stores may stand, and the ship file says nothing of them."""
        plate = site.plate
        inside = plate.role == "inner_bottom" or (
            plate.role == "deck" and (not self.is_exposed(site) or self._arrangement.level(plate) == "lower")
        )
        if not inside or self._arrangement.loads_on(plate, site.bounds):
            return False
        above, below = self.sides(site, Reading())
        # A tank on both sides of the inner bottom may be one that leaks into the hold.
        leaks = plate.role == "inner_bottom" and above is not None and above is below and not above.use.one_tank
        return above is None or (leaks and above.use.is_tank)

    def is_loaded(self, site: Site) -> bool:
        """By any reading."""
        reading = Reading()
        return bool(self.cases(site, site.middle, reading) or self.cases(site, site.middle, Reading(reading.met)))

    def cases(self, site: Site, point: Point, reading: Reading) -> dict[Case, Value]:
        """The highest pressure of each kind."""
        found: dict[Case, Value] = {}
        sides, at = self.sides(site, reading), self._ship.place(point)
        for case, p in (*self._by_role(site, sides, point, at, reading), *self._held(site, sides, point, at, reading)):
            if case not in found or p > found[case]:
                found[case] = p
        if site.plate.role == "deck" and self.watertight_flats.include(site.id, site.middle):
            found.update(self._flooding(site, point, at))  # 9.2.6.2, 9.5.3.1
        return found

    def from_above(self, site: Site, point: Point, reading: Reading) -> Value:
        """The highest pressure that bears down on a deck: a tank beneath it only lifts it."""
        (above, below), at = self.sides(site, reading), self._ship.place(point)
        held = () if above is below else self._held(site, (above, None), point, at, reading)
        return max(
            (p for _, p in (*self._by_role(site, (above, None), point, at, reading), *held)), default=NO_PRESSURE
        )

    def from_within(self, site: Site, point: Point, reading: Reading) -> Value:
        """The highest pressure of the liquid or the bulk cargo that the plating holds."""
        held = self._held(site, self.sides(site, reading), point, self._ship.place(point), reading)
        return max((p for _, p in held), default=NO_PRESSURE)

    def _by_role(
        self, site: Site, sides: Sides, point: Point, at: Place, reading: Reading
    ) -> Iterator[tuple[Case, Value]]:
        ship, plate = self._ship, site.plate
        if plate.role in SHELL or SEA in self._contents.surroundings(site.id).sides:
            exposed = self._arrangement.exposed_deck_z(point[0]) - ship.file.model.baseline_z_m
            zd = given("zd", exposed, "m", "height of the open deck at the side")
            yield "service", sea_pressure.on_shell(ship, at, zd)
        if plate.role in BULKHEADS:
            if not (sides[0] and sides[0] is sides[1] and sides[0].use.one_tank):
                yield from self._flooding(site, point, at)
        elif plate.role == "wall":
            forward = plate.weather_side[0] if plate.weather_side else abs(plate.normal[0])
            lowest_tier = site.bounds[0][2] < self._arrangement.deck_at_side_z(point[0]) + 1.8
            yield "service", sea_pressure.on_wall(ship, at, faces_forward=forward > 0.5, lowest_tier=lowest_tier)
        elif plate.role == "bulwark":
            yield "service", sea_pressure.on_wall(ship, at, faces_forward=False, lowest_tier=True)
        elif plate.role in ("deck", "inner_bottom"):
            cargo = self._cargo(site, sides[0], reading)
            if plate.role == "deck" and self.is_exposed(site):
                yield "service", self._on_open_deck(plate, at, cargo, reading)
            elif cargo is not None:
                yield "service", cargo_pressure(ship.vertical_acceleration(at), cargo)
            if plate.role == "inner_bottom":
                flooding = sea_pressure.flooding_on_inner_bottom(ship.Ts)
                is_unknown = cargo is None and sides[0] is None
                yield "service", flooding.assuming("The space above is empty.") if is_unknown else flooding

    def _flooding(self, site: Site, point: Point, at: Place) -> Iterator[tuple[Case, Value]]:
        model = self._ship.file.model
        height = self._division.freeboard_deck_z(point[0]) - model.baseline_z_m
        if model.on_ship(site.bounds[0])[2] < height - 0.1:
            deck = given("zd", height, "m", "height of the freeboard deck at the side")
            if self._division.stated_freeboard_deck_z is None:
                deck = deck.assuming("Every bulkhead is watertight up to the upper deck.")
            yield "flooding", sea_pressure.flooding_on_bulkhead(deck, at.z)

    def _held(
        self, site: Site, sides: Sides, point: Point, at: Place, reading: Reading
    ) -> Iterator[tuple[Case, Value]]:
        """From the liquid or the bulk cargo on either side."""
        role, rise = site.plate.role, abs(site.plate.normal[2])
        names = self._contents.surroundings(site.id).sides
        for side, filling in enumerate(sides):
            if filling is None:
                continue
            is_within = filling is sides[1 - side]
            is_overhead = side == 1 and rise > 0.95
            if filling.use.use == "dry_bulk" and not is_overhead and not (is_within and role in WEB_PLATES):
                av, facing = self._ship.vertical_acceleration(at), rise if side == 0 or rise <= UPRIGHT else 0.0
                yield "service", bulk_cargo(self._contents, filling, point, facing, av, reading)
            if not filling.use.is_tank:
                continue
            if is_within:
                yield from self._within_tank(site, filling, reading)
                if role in WEB_PLATES or filling.use.one_tank or reading.pick(_TIGHT, False, True):
                    continue
            for case, p in self._on_tank_boundary(site, filling, point, at, reading):
                yield case, less_sea(p, self.tanks.Tm, at.z) if names[1 - side] == SEA and case != "flooding" else p

    def _on_tank_boundary(
        self, site: Site, tank: Filling, point: Point, at: Place, reading: Reading
    ) -> Iterator[tuple[Case, Value]]:
        role = site.plate.role
        upright, rolling = self.tanks.full(tank, point, reading)
        yield "service", upright
        if rolling is not None:
            yield "rolling", rolling
        if role in ("floor", "bottom_girder"):
            yield "service", sea_pressure.flooding_on_inner_bottom(self._ship.Ts)
        elif role == "web" or (role == "deck" and self._arrangement.level(site.plate) == "lower"):
            yield from self._flooding(site, point, at)  # 8.3.1.1, 8.3.2
        if role not in ("bottom", "bilge"):
            for axis in (0, 1):
                if p := self.tanks.sloshing(tank, site.bounds, axis, reading):
                    yield ("service", "rolling")[axis], p

    def _within_tank(self, site: Site, tank: Filling, reading: Reading) -> Iterator[tuple[Case, Value]]:
        role = site.plate.role
        if role == "transverse_bulkhead":
            yield "service", self.tanks.on_wash_bulkhead(tank, site.bounds, 0, reading)
        elif role == "longitudinal_bulkhead":
            yield "rolling", self.tanks.on_wash_bulkhead(tank, site.bounds, 1, reading)
        elif role in WEB_PLATES and tank.use.purpose in ("ballast", "liquid_cargo") and is_slack(tank, reading):
            yield "service", given("p", 20, "kPa", "least pressure on a web in a tank", "16.3.3.2")

    def _has_stated_load(self, site: Site) -> bool:
        """All over, by one entry of deck_loads or by several."""
        (low, high), z = site.bounds, site.middle[2]
        xs, ys = (
            (min(low[a] + _LOAD_EDGE_M, middle), middle, max(high[a] - _LOAD_EDGE_M, middle))
            for a in (0, 1)
            for middle in [(low[a] + high[a]) / 2]
        )
        return all(self._arrangement.loads_on(site.plate, ((x, y, z), (x, y, z))) for x, y in product(xs, ys))

    def _cargo(self, site: Site, above: Filling | None, reading: Reading) -> Value | None:
        """An entry of deck_loads takes the place of the rule's default for the space above, as far as it goes."""
        is_deck, use = site.plate.role == "deck", above.use.purpose if above else None
        loads = [
            given("q", load.load_t_m2, "t/m2", "cargo load from the ship file")
            for load in self._arrangement.loads_on(site.plate, site.bounds)
        ]
        by_default = not (loads and above and self._has_stated_load(site))
        if above and use == "cargo" and (by_default or above.use.density_t_m3):
            loads.append(general_cargo(self._contents, above, site.bounds, reading))
        elif by_default and is_deck and use == "machinery":
            loads.append(given("q", _MACHINERY_T_M2, "t/m2", "load on a machinery platform", "16.4.1.1"))
        elif by_default and use in ("accommodation", "void"):
            loads.append(given("q", _ACCOMMODATION_T_M2, "t/m2", "load in accommodation", "16.4.1.1"))
        if not loads:
            return None
        q, is_open = max(loads), self.is_exposed(site)
        if not is_deck or (is_open and not q):
            return q
        if q <= _ACCOMMODATION_T_M2 and not is_open:
            return given("q", _ACCOMMODATION_T_M2, "t/m2", "least load on a sheltered deck", "16.4.1.1")
        own = own_mass(given("t", site.plate.thickness_mm, "mm", "thickness of the deck"))
        return with_own_mass(q, own.assuming("The framing adds half to the mass of the deck.")) if own > 0.1 * q else q

    def _on_open_deck(self, deck: Plate, at: Place, cargo: Value | None, reading: Reading) -> Value:
        ship = self._ship
        sea = sea_pressure.on_deck(ship, at)
        if not cargo:
            return sea if cargo is not None else sea.assuming("The open deck carries no cargo.")
        is_house_top = self._arrangement.level(deck) == "above"
        q150 = given("q150", 1.3 if is_house_top else 1.75, "t/m2", "least cargo from a length of 150 m", "16.4.1.2")
        as_printed = max(
            cargo_pressure(ship.vertical_acceleration(at), open_deck_cargo(cargo, q150, ship.L0)),
            sea_pressure.on_side_at_deck(ship, at, at.z),
        )
        return reading.pick(_CARGO_DECK_SEA, max(as_printed, sea), as_printed)
