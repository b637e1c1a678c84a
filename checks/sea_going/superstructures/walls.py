"""The outer walls of superstructures and deckhouses: which way they face, and in which tier (10.1.2)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from hullcheck.checks.arrangement import DECK_REACH_M, bounds_of
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import BULKHEADS, Bounds, Direction, Plate, Point
from hullcheck.structure.spaces import WEATHER, first_side

Facing = Literal["front", "side", "aft"]

LEAST_TIER_M = 1.8
_AT_FOOT_M = 0.05
_ENDWISE = 0.5  # The sine of 30 degrees.
_ON_UPPER_DECK = Doubt("The lowest deck that the model shows here is the upper deck, though it lies a tier higher.")


@dataclass(frozen=True, slots=True)
class Wall:
    """One plate's share of a panel, or a span."""

    site: Site
    facing: Facing
    tier: int
    may_be_higher: bool
    """The model may lack the tiers below."""

    def is_lowest(self, reading: Reading) -> bool:
        return self.tier == 1 and (not self.may_be_higher or reading.pick(_ON_UPPER_DECK, True, False))

    @property
    def bounds(self) -> Bounds:
        """A panel may run round a corner, and beyond the plate."""
        (low, high), (plate_low, plate_high) = self.site.bounds, self.site.plate.bounds_m
        return bounds_of([tuple(np.maximum(low, plate_low).tolist()), tuple(np.minimum(high, plate_high).tolist())])


class Walls:
    def __init__(self, hull: Hull) -> None:
        self._hull, arrangement = hull, hull.arrangement
        self._found: dict[tuple[str, str], Wall] = {}
        self.panels = [
            (panel, piece, wall)
            for panel in hull.structure.panels
            for piece in panel.pieces
            if self._is_outer(panel.id, plate := arrangement.plates[piece.plate], panel.bounds_m[0])
            for wall in [self._add(Site(panel.id, plate, panel.centroid_m, panel.bounds_m, False), panel.normal)]
        ]
        self.spans = [
            (stiffener, span, self._add(site, span.web_direction))
            for stiffener, span in arrangement.spans.values()
            if span.plate in arrangement.plates
            and self._is_outer(span.id, plate := arrangement.plates[span.plate], span.ends_m[0])
            for site in [Site(span.id, plate, span.midpoint_m, bounds_of(span.ends_m), span.open_to_sky)]
        ]
        self.plates = {wall.site.plate.id for _, _, wall in self.panels}

    def at(self, site: Site) -> Wall | None:
        return self._found.get((site.id, site.plate.id))

    def _is_outer(self, identifier: str, plate: Plate, foot: Point) -> bool:
        """Under an overhanging deck a wall passes for a bulkhead, but it still has the weather on one side."""
        if plate.role not in (*BULKHEADS, "bulwark"):
            return plate.role == "wall"
        sides = self._sides(identifier)
        if sides.count(WEATHER) != 1 or self._rooms.isdisjoint(sides):
            return False
        return foot[2] > self._hull.arrangement.deck_at_side_z(foot[0]) - DECK_REACH_M

    def _sides(self, identifier: str) -> list[str]:
        sides = self._hull.contents.surroundings(identifier).sides
        return [WEATHER if name in self._outdoors else name for name in sides]

    @cached_property
    def _rooms(self) -> set[str]:
        return {space.id for space in self._hull.structure.spaces} - self._outdoors

    @cached_property
    def _outdoors(self) -> set[str]:
        """Under an overhang at the end of a block: a space that is open to a side where the model has the shell."""
        centreline, structure = self._hull.ship.file.model.centreline_y_m, self._hull.structure
        shell = {
            "port" if each.centroid_m[1] > centreline else "starboard"
            for each in structure.plates
            if each.role == "side"
        }
        above_hull = self._hull.arrangement.deck_z_m - DECK_REACH_M
        return {
            each.id
            for each in structure.spaces
            if each.bounds_m[0][2] > above_hull
            and shell.intersection(each.open_ends)
            and {"aft", "fore"}.intersection(each.open_ends)
        }

    def _add(self, site: Site, normal: Direction | None) -> Wall:
        plate, (x, y, _), foot = site.plate, site.middle, site.bounds[0][2]
        tier = 1 + self.decks_under((x, y, foot + _AT_FOOT_M))
        is_high = self._hull.arrangement.deck_at_side_z(x) > self._hull.arrangement.deck_z_m + LEAST_TIER_M
        facing = self._facing(site, normal if normal and plate.curved else plate.normal)
        wall = self._found[site.id, plate.id] = Wall(site, facing, tier, is_high)
        return wall

    def _facing(self, site: Site, normal: Direction) -> Facing:
        if abs(normal[0]) <= _ENDWISE:
            return "side"
        sides = self._sides(site.id)
        if site.plate.weather_side and not site.plate.curved:
            forward = site.plate.weather_side[0]
        elif sides.count(WEATHER) == 1:
            forward = first_side(normal)[0] * (1 if sides[0] == WEATHER else -1)
            # At 45 degrees, which side is the first is a matter of chance.
            if abs(abs(normal[0]) - abs(normal[1])) < 0.3:
                forward = site.plate.weather_side[0] if site.plate.weather_side else 1
        else:
            forward = 1
        return "front" if forward > 0 else "aft"

    @cached_property
    def roofs(self) -> list[Plate]:
        """The decks above the upper deck."""
        arrangement = self._hull.arrangement
        decks = (plate for plate in self._hull.structure.plates if plate.role == "deck")
        return [plate for plate in decks if arrangement.level(plate) == "above"]

    @cached_property
    def _roof_boxes(self) -> PlateBoxes:
        return PlateBoxes(self.roofs)

    def decks_under(self, point: Point) -> int:
        """Between this place and the upper deck."""
        x, y, z = point
        under = self._roof_boxes.near(((x, y, self._hull.arrangement.deck_z_m), (x, y, z - 0.2)), 0.2)
        heights = sorted(plate.bounds_m[0][2] for plate in under)
        return int(np.count_nonzero(np.diff(heights, prepend=-np.inf) > LEAST_TIER_M))
