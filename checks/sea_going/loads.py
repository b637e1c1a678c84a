"""Chooses the design pressure for a place on a plate (16.1.3)."""

from dataclasses import dataclass

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going import sea_pressure
from hullcheck.checks.sea_going.cargo_pressure import cargo_pressure, open_deck_cargo, own_mass, with_own_mass
from hullcheck.checks.sea_going.particulars import Place, Ship
from hullcheck.checks.verdicts import Clause, Doubt, Reading
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import BULKHEADS, SHELL, Plate, Point

CARGO = Clause("16.4.1.1", "Cargo load")
CARGO_KEY = "deck_loads"
NO_CARGO_GIVEN = "The ship file gives no cargo load here. Add one, with load_t_m2 = 0 if nothing is carried."

_ACCOMMODATION_T_M2 = 0.35
_CARGO_DECK_SEA = Doubt("On an open cargo deck, p3 counts beside p2 and p13, though 16.4.1.2 names only those two.")


@dataclass(frozen=True, slots=True)
class Site:
    """A panel or a span, as far as its load goes."""

    plate: Plate
    bounds: tuple[Point, Point]
    open_to_sky: bool


class Loads:
    def __init__(self, arrangement: Arrangement, ship: Ship) -> None:
        self._arrangement, self._ship = arrangement, ship

    def lacks_cargo(self, site: Site) -> bool:
        """It is inside the hull, where cargo or stores may stand, and the ship file says nothing of them."""
        plate = site.plate
        inside = plate.role == "inner_bottom" or (
            plate.role == "deck" and (not site.open_to_sky or self._arrangement.level(plate) == "lower")
        )
        return inside and not self._arrangement.loads_on(plate, site.bounds)

    def pressure(self, site: Site, point: Point, reading: Reading) -> Value | None:
        """The highest pressure from either side; None where no pressure is known."""
        ship, plate, at = self._ship, site.plate, self._ship.place(point)
        if plate.role in SHELL:
            exposed = self._arrangement.exposed_deck_z(point[0]) - ship.file.model.baseline_z_m
            return sea_pressure.on_shell(ship, at, given("zd", exposed, "m", "height of the open deck at the side"))
        if plate.role in BULKHEADS:
            deck = self._deck_height(point).assuming("Every bulkhead is watertight up to the upper deck.")
            in_hull = ship.file.model.on_ship(site.bounds[0])[2] < deck - 0.1
            return sea_pressure.flooding_on_bulkhead(deck, at.z) if in_hull else None
        if plate.role == "wall":
            forward = plate.weather_side[0] if plate.weather_side else abs(plate.normal[0])
            lowest_tier = site.bounds[0][2] < self._arrangement.deck_at_side_z(point[0]) + 1.8
            return sea_pressure.on_wall(ship, at, faces_forward=forward > 0.5, lowest_tier=lowest_tier)
        if plate.role not in ("deck", "inner_bottom"):
            return None
        cargo = self._cargo(site)
        pressures = [] if cargo is None else [cargo_pressure(ship.vertical_acceleration(at), cargo)]
        if plate.role == "inner_bottom":
            flooding = sea_pressure.flooding_on_inner_bottom(ship.Ts)
            pressures.append(flooding.assuming("The space above is empty.") if cargo is None else flooding)
        elif site.open_to_sky:
            return self._on_open_deck(plate, at, cargo, reading)
        return max(pressures, default=None)

    def _deck_height(self, point: Point) -> Value:
        height = self._arrangement.deck_at_side_z(point[0]) - self._ship.file.model.baseline_z_m
        return given("zd", height, "m", "height of the upper deck at the side")

    def _cargo(self, site: Site) -> Value | None:
        loads = [load.load_t_m2 for load in self._arrangement.loads_on(site.plate, site.bounds)]
        if not loads:
            return None
        q = given("q", max(loads), "t/m2", "cargo load from the ship file")
        if site.plate.role != "deck" or (site.open_to_sky and not q):
            return q
        if q <= _ACCOMMODATION_T_M2 and not site.open_to_sky:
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
            sea_pressure.at_deck_edge(ship.relative_motion(at), at.z, ship.Ts),
        )
        return reading.pick(_CARGO_DECK_SEA, max(as_printed, sea), as_printed)
