"""The structure as it sits in the ship: which deck is which, and what lies over what."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import Literal

from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import Girder, Opening, Panel, Plate, Point, Span, Stiffener
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import DeckLoad, ShipFile

DeckLevel = Literal["lower", "upper", "above"]

DECK_REACH_M = 0.3
"""A deck this near a height that the ship file gives is the deck meant."""
_LEAST_TIER_M = 1.8
_PLATFORM = Doubt("The lower deck is a platform: the block is too short to show that it is continuous.")


class Arrangement:
    def __init__(self, structure: Structure, ship: ShipFile) -> None:
        self.structure, self.ship = structure, ship
        self.plates = {plate.id: plate for plate in structure.plates}
        self.girders = {girder.id: girder for girder in structure.girders}
        self.spans = {span.id: (stiffener, span) for stiffener in structure.stiffeners for span in stiffener.spans}
        self.platings: dict[str, list[Plate]] = defaultdict(list)
        for plate in structure.plates:
            self.platings[plate.plating].append(plate)
        self.extents = {name: extent_of(plates) for name, plates in self.platings.items()}
        self.extent = extent_of(list(structure.plates))
        self.length_m = self.extent[1][0] - self.extent[0][0]
        self.deck_z_m = ship.model.baseline_z_m + ship.ship.depth_m
        self.deck_at_side_z, self.exposed_deck_z = cache(self._deck_at_side_z), cache(self._exposed_deck_z)

    @cached_property
    def part_names(self) -> dict[str, str]:
        members = self.structure.members
        return {part: name for member in members for part, name in zip(member.part_ids, member.parts, strict=True)}

    @cached_property
    def panels_on(self) -> dict[str, list[Panel]]:
        """By the id of a plate."""
        found = defaultdict(list)
        for panel in self.structure.panels:
            for piece in panel.pieces:
                found[piece.plate].append(panel)
        return found

    @cached_property
    def space_ids(self) -> set[str]:
        return {space.id for space in self.structure.spaces}

    def host(self, identifier: str) -> Plate | Girder | tuple[Stiffener, Span]:
        return self.plates.get(identifier) or self.girders.get(identifier) or self.spans[identifier]

    def part_ids(self, identifier: str) -> tuple[str, ...]:
        host = self.host(identifier)
        return host[1].part_ids if isinstance(host, tuple) else host.part_ids

    def thickness_known(self, identifier: str) -> bool:
        host = self.host(identifier)
        if isinstance(host, Plate):
            return host.thickness_known
        return (host[0] if isinstance(host, tuple) else host).profile.thickness_known

    def parts_around(self, opening: Opening) -> tuple[str, ...]:
        hosts = dict.fromkeys(part for host in opening.hosts for part in self.part_ids(host))
        return (*hosts, *opening.reinforcement_part_ids)

    @cached_property
    def hatches(self) -> list[Opening]:
        return [opening for opening in self.structure.openings if opening.kind == "hatch"]

    def hatches_abreast(self, hatch: Opening) -> list[Opening]:
        x, _, z = hatch.centroid_m
        return [
            each
            for each in self.hatches
            if each.bounds_m[0][0] <= x <= each.bounds_m[1][0] and abs(each.centroid_m[2] - z) < 1
        ]

    def hatch_share(self, hatch: Opening) -> float:
        """Of the ship's breadth, taken by this hatch and those beside it."""
        return (
            sum(each.bounds_m[1][1] - each.bounds_m[0][1] for each in self.hatches_abreast(hatch))
            / self.ship.ship.breadth_m
        )

    def level(self, deck: Plate) -> DeckLevel:
        """Against the upper deck, whose sheer and camber lift it above the ship's depth."""
        low, high = self.extents[deck.plating]
        if high[2] < self.deck_z_m - DECK_REACH_M:
            return "lower"
        if low[2] < self.deck_z_m + _LEAST_TIER_M:
            return "upper"
        covers_another = any(
            self._lies_under(other, deck.centroid_m) for other in self._top_decks if other.plating != deck.plating
        )
        return "above" if covers_another else "upper"

    @cached_property
    def _top_decks(self) -> list[Plate]:
        decks = (plate for plate in self.structure.plates if plate.role == "deck")
        return [plate for plate in decks if self.extents[plate.plating][1][2] >= self.deck_z_m - DECK_REACH_M]

    def _lies_under(self, deck: Plate, point: Point) -> bool:
        return deck.centroid_m[2] < point[2] and covers(self.extents[deck.plating], point)

    def _deck_at_side_z(self, x: float) -> float:
        """The height of the upper deck at the side, with its sheer."""
        here = [plate.bounds_m[0][2] for plate in self._upper_deck if plate.bounds_m[0][0] <= x <= plate.bounds_m[1][0]]
        lowest = min(here, default=self.deck_z_m)
        return lowest if lowest > self.deck_z_m + 0.05 else self.deck_z_m

    @cached_property
    def _upper_deck(self) -> list[Plate]:
        return [plate for plate in self._top_decks if self.level(plate) == "upper"]

    @cached_property
    def _lower_deck_heights_m(self) -> list[float]:
        """Of those that run the length of the model or of the midship part; a stringer or a platform is none."""
        least = 0.9 * min(self.length_m, 0.4 * self.ship.ship.rule_length_m)
        breadths: dict[float, float] = defaultdict(float)
        for name, (low, high) in self.extents.items():
            plates = self.platings[name]
            if plates[0].role == "deck" and self.level(plates[0]) == "lower" and high[0] - low[0] >= least:
                height = round(low[2] - self.ship.model.baseline_z_m, 1)
                breadths[height] += sum(plate.area_m2 for plate in plates) / (high[0] - low[0])
        return sorted(height for height, breadth in breadths.items() if breadth >= 0.3 * self.ship.ship.breadth_m)

    def lower_decks(self, reading: Reading, above_m: float = 0.0) -> int:
        """How many continuous decks lie between this height and the upper deck."""
        count = sum(height > above_m for height in self._lower_deck_heights_m)
        return count if self.length_m >= 0.36 * self.ship.ship.rule_length_m else reading.pick(_PLATFORM, 0, count)

    def reaches_model_end(self, plate: Plate) -> bool:
        """Its plating may go on in the next block."""
        ends = [
            self.extent[end][0]
            for end in (0, 1)
            if abs(self.extents[plate.plating][end][0] - self.extent[end][0]) < 0.5
        ]
        return any(abs(x - self.ship.model.midship_x_m) < 0.45 * self.ship.ship.rule_length_m for x in ends)

    def _exposed_deck_z(self, x: float) -> float:
        """The height of the highest deck that reaches the side, such as a forecastle's."""
        here = [p for p in self._decks_at_side if p.bounds_m[0][0] <= x <= p.bounds_m[1][0]]
        return max([self.deck_at_side_z(x), *(plate.bounds_m[0][2] for plate in here)])

    @cached_property
    def _decks_at_side(self) -> list[Plate]:
        sides = [plate.bounds_m for plate in self.structure.plates if plate.role == "side"]
        return [
            deck
            for deck in self._top_decks
            if self.level(deck) == "above"
            and any(
                all(low[a] - 0.1 <= deck.bounds_m[1][a] and deck.bounds_m[0][a] <= high[a] + 0.1 for a in range(3))
                for low, high in sides
            )
        ]

    @cached_property
    def _inner_bottoms(self) -> list[tuple[Point, Point]]:
        return [self.extents[name] for name, plates in self.platings.items() if plates[0].role == "inner_bottom"]

    def in_double_bottom(self, point: Point) -> bool:
        return any(covers(bounds, point) and point[2] < bounds[1][2] for bounds in self._inner_bottoms)

    def loads_on(self, deck: Plate, bounds: tuple[Point, Point]) -> list[DeckLoad]:
        """The entries of the ship file that reach any of this stretch of a deck."""
        low, high = self.extents[deck.plating]
        return [
            load
            for load in self.ship.deck_loads
            if low[2] - DECK_REACH_M <= load.z_m <= high[2] + DECK_REACH_M
            and all(
                limits is None or _reaches(limits, bounds[0][axis], bounds[1][axis])
                for axis, limits in enumerate((load.x_m, load.y_m))
            )
        ]


def _reaches(limits: list[float], low: float, high: float) -> bool:
    """A panel must lie partly within the limits; a stiffener, which has no breadth, may lie on one."""
    margin = 0.02 if high - low > 0.1 else -0.02
    return limits[0] + margin < high and low < limits[1] - margin


def covers(bounds: tuple[Point, Point], point: Point) -> bool:
    """In plan."""
    return all(bounds[0][axis] <= point[axis] <= bounds[1][axis] for axis in (0, 1))


def extent_of(plates: list[Plate]) -> tuple[Point, Point]:
    return bounds_of([corner for plate in plates for corner in plate.bounds_m])


def bounds_of(points: Iterable[Sequence[float]]) -> tuple[Point, Point]:
    x, y, z = zip(*points, strict=True)
    return (min(x), min(y), min(z)), (max(x), max(y), max(z))
