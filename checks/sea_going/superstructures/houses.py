"""Joins walls into houses, and tells a deckhouse from a superstructure (1.2.4) and a long one from a short (10.1.2)."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property

from hullcheck.checks.arrangement import DECK_REACH_M, bounds_of
from hullcheck.checks.sea_going.bridges import GREATEST_INSET
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.superstructures.walls import LEAST_TIER_M, Wall, Walls
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import Bounds, Plate, Point
from hullcheck.structure.spaces import WEATHER

_DRY = ("machinery", "accommodation", "void")
_GOES_ON = Doubt("The deckhouse goes on beyond the end of the model, and is a long one.")


@dataclass(eq=False)
class House:
    """The walls of one tier that are joined to each other."""

    tier: int
    walls: list[Wall]
    sides: list[Wall] = field(default_factory=list)
    """Those of a deckhouse. The sides of a superstructure belong to the ship's side (10.1.1)."""
    welds: list[Joint | Seam] = field(default_factory=list)
    feet: list[Joint] = field(default_factory=list)
    """Where it stands on its deck."""
    decks: list[Plate] = field(default_factory=list)
    amidships_m: tuple[float, float] = (0.0, 0.0)
    """By how much its length within the midship part exceeds 0.2 L0: as modelled, and at most."""

    @cached_property
    def plates(self) -> dict[str, Plate]:
        return {wall.site.plate.id: wall.site.plate for wall in self.walls}

    @cached_property
    def bounds(self) -> Bounds:
        return bounds_of([corner for wall in self.walls for corner in wall.bounds])

    @cached_property
    def ends_x_m(self) -> tuple[float, float]:
        """Of the deckhouse, without any superstructure that it adjoins."""
        x = [corner[0] for wall in self.sides or self.walls for corner in wall.bounds]
        low, high = self.bounds[0][0], self.bounds[1][0]
        return low if min(x) - low < 2 else min(x), high if high - max(x) < 2 else max(x)

    @property
    def may_be_long(self) -> bool:
        return bool(self.sides) and self.amidships_m[1] >= 0

    def is_long(self, reading: Reading) -> bool:
        return self.may_be_long and (self.amidships_m[0] >= 0 or reading.pick(_GOES_ON, True, False))


class Houses:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._walls = hull, hull.once(Walls)
        plates = self._walls.plates
        welds = [each for each in all_welds(hull) if not plates.isdisjoint(joined(each))] if plates else []
        self.all = self._join(welds)
        self._by_plate = {(plate, house.tier): house for house in self.all for plate in house.plates}
        for house in filter(self._has_rooms, self.all):
            house.sides = [
                wall for wall in house.walls if wall.facing == "side" and not self._is_ship_side(house, wall)
            ]
            house.amidships_m = self._amidships_m(house)
            self._add_welds(house, welds)

    def of(self, wall: Wall) -> House | None:
        return self._by_plate.get((wall.site.plate.id, wall.tier))

    def _has_rooms(self, house: House) -> bool:
        """A low trunk, a screen or a breakwater has walls too, but is no house."""
        is_roofed = any(
            wall.site.plate.weather_side or set(self._hull.contents.surroundings(wall.site.id).sides) != {WEATHER}
            for wall in house.walls
        )
        return is_roofed and house.bounds[1][2] - house.bounds[0][2] >= LEAST_TIER_M

    def _join(self, welds: list[Joint | Seam]) -> list[House]:
        plates, linked = self._hull.arrangement.plates, defaultdict(list)
        for one, other in map(joined, welds):
            if {one, other} <= self._walls.plates:
                linked[plates[one].plating].append(plates[other].plating)
                linked[plates[other].plating].append(plates[one].plating)
        waiting: dict[tuple[str, int], list[Wall]] = defaultdict(list)
        for _, _, wall in self._walls.panels:
            waiting[wall.site.plate.plating, wall.tier].append(wall)
        houses = []
        while waiting:
            (first, tier), walls = waiting.popitem()
            reached = [first]
            for plating in reached:
                for other in linked[plating]:
                    if more := waiting.pop((other, tier), None):
                        walls += more
                        reached.append(other)
            houses.append(House(tier, walls))
        return houses[::-1]

    def _add_welds(self, house: House, welds: list[Joint | Seam]) -> None:
        low, high = house.bounds[0][2], house.bounds[1][2]
        for weld in welds:
            one, other = joined(weld)
            if one in house.plates or other in house.plates:
                z, beside = weld.midpoint_m[2], self._hull.arrangement.plates.get(other if one in house.plates else one)
                house.welds += [weld] * (low < z < high)
                if isinstance(weld, Joint) and beside and beside.role == "deck" and low - 0.1 < z < (low + high) / 2:
                    house.feet.append(weld)
                    house.decks.append(beside)

    def _is_near_side(self, x: float, y: float) -> bool:
        ship = self._hull.ship
        half_breadth = form_of(self._hull).greatest_half_breadth(round(x, 1)) or ship.B / 2
        return half_breadth - abs(y - ship.file.model.centreline_y_m) <= GREATEST_INSET * ship.B

    def _is_ship_side(self, house: House, wall: Wall) -> bool:
        """It is the side of a superstructure, a little way in from the shell."""
        (aft, starboard, _), (fore, port, _) = house.bounds
        centreline = self._hull.ship.file.model.centreline_y_m
        if wall.tier > 1 or not starboard < centreline < port:
            return False
        is_wide = all(self._is_near_side(x, y) for x in (aft, fore) for y in (starboard, port))
        return is_wide and self._is_near_side(*wall.site.middle[:2])

    def _amidships_m(self, house: House) -> tuple[float, float]:
        L0, middle = self._hull.ship.L0, self._hull.ship.file.model.midship_x_m
        aft, fore = house.ends_x_m
        far_aft, far_fore = aft - L0 * self.is_cut(house, 0), fore + L0 * self.is_cut(house, 1)

        def beyond_least(start: float, end: float) -> float:
            return min(end, middle + 0.2 * L0) - max(start, middle - 0.2 * L0) - 0.2 * L0

        return beyond_least(aft, fore), beyond_least(far_aft, far_fore)

    def is_cut(self, house: House, end: int) -> bool:
        """The model ends at its after (0) or forward (1) end, and no wall closes it there."""
        x = house.ends_x_m[end]
        closed = any(wall.facing != "side" and abs(wall.bounds[end][0] - x) < DECK_REACH_M for wall in house.walls)
        return not closed and at_model_end(self._hull, (x, 0, 0))

    def is_ship_side(self, wall: Wall) -> bool:
        return (wall.site.id, wall.site.plate.id) in self.ship_sides

    @cached_property
    def ship_sides(self) -> set[tuple[str, str]]:
        """Each is a panel or a span, with its plate. A screen without a roof is no superstructure."""
        housed = set(filter(self._has_rooms, self.all))
        return {
            (wall.site.id, wall.site.plate.id)
            for _, _, wall in (*self._walls.panels, *self._walls.spans)
            if wall.facing == "side"
            and (house := self.of(wall))
            and house in housed
            and self._is_ship_side(house, wall)
        }

    def own_wall(self, site: Site) -> Wall | None:
        """If 10.3 sets its scantlings."""
        wall = self._walls.at(site)
        return wall if wall and not self.is_ship_side(wall) else None


def as_exposed(hull: Hull, site: Site) -> Site:
    """An outer wall takes the sea, whatever it passes for: as a wall, or as the ship's side (10.1.1)."""
    wall = hull.once(Walls).at(site)
    if wall is None:
        return site
    return replace(site, plate=replace(site.plate, role="side" if hull.once(Houses).is_ship_side(wall) else "wall"))


def has_own_clauses(hull: Hull, site: Site) -> bool:
    """Chapter 10 takes the place of 13.4.2.1 and 13.5.2.1 here. These still hold for a tank or a hold behind a wall."""
    if site.plate.role == "bulwark" and site.plate.id not in hull.once(Walls).plates:
        return True
    if not hull.once(Houses).own_wall(site):
        return False
    first = Reading()
    fillings = *hull.loads.sides(site, first), *hull.loads.sides(site, Reading(first.met))
    return all(filling is None or filling.use.purpose in _DRY for filling in fillings)


def all_welds(hull: Hull) -> list[Joint | Seam]:
    return [*hull.structure.seams, *hull.structure.joints]


def joined(weld: Joint | Seam) -> tuple[str, str]:
    return weld.plates if isinstance(weld, Seam) else (weld.member, weld.host)


def at_model_end(hull: Hull, point: Point) -> bool:
    return any(abs(corner[0] - point[0]) < DECK_REACH_M for corner in hull.arrangement.extent)
