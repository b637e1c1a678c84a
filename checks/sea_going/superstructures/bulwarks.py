"""Bulwarks as they stand on their decks."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullcheck.checks.hull_form import as_point
from hullcheck.checks.sea_going.decks.hatchways import coaming_plates
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.houses import all_welds, joined
from hullcheck.checks.sea_going.superstructures.outlines import Floats, crossings, edges_of, nearest_on
from hullcheck.checks.sea_going.superstructures.walls import Walls
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import SHELL, Plate, Point

TOUCHING_M = 0.05
LOWEST_M = 0.45  # A lower upstand is a gutter bar, and has neither rail nor stays.
_WIDEST_FLARE_M = 1.5
_STEP_M = 0.6


@dataclass(frozen=True, slots=True)
class Section:
    """Through a bulwark."""

    foot: Point
    top: Point
    deck_z_m: float
    on_sheer_strake: bool
    has_slot: bool
    """Its lower edge is welded to nothing."""

    @property
    def height_m(self) -> float:
        return round(self.top[2] - self.deck_z_m, 2)


class Bulwark:
    """A stretch without a break or a sharp corner."""

    def __init__(self, plates: list[Plate], welds: list[tuple[Joint | Seam, Plate]], decks: PlateBoxes) -> None:
        """`welds` holds those to other plating, each with that plate."""
        self.plates, self.edges, self._decks = plates, edges_of(plates), decks
        self.sheer_welds = [weld for weld, other in welds if other.role in SHELL and _is_level(weld)]
        self._deck_welds = [weld for weld, other in welds if other.role == "deck"]
        self.part_ids = tuple(dict.fromkeys(part for plate in plates for part in plate.part_ids))

    def section(self, plate: Plate, point: Point) -> Section:
        axis = _lengthwise_axis(plate)
        level = min(max(point[axis], plate.bounds_m[0][axis] + 0.002), plate.bounds_m[1][axis] - 0.002)
        points = crossings(self.edges, axis, level)
        points = points[np.abs(points[:, 1 - axis] - point[1 - axis]) < _WIDEST_FLARE_M]
        points = points if len(points) else np.array([(*point[:2], corner[2]) for corner in plate.bounds_m])
        foot, top = as_point(points[points[:, 2].argmin()]), as_point(points[points[:, 2].argmax()])
        on_sheer_strake = _passes(self._sheer_lines, foot)
        has_slot = not on_sheer_strake and not _passes(self._deck_lines, foot)
        return Section(foot, top, self._deck_z(foot), on_sheer_strake, has_slot)

    @cached_property
    def _sheer_lines(self) -> Floats:
        return _lines(self.sheer_welds)

    @cached_property
    def _deck_lines(self) -> Floats:
        return _lines(self._deck_welds)

    def _deck_z(self, foot: Point) -> float:
        decks = [deck for deck in self._decks.near((foot, foot), 1.0) if deck.bounds_m[0][2] < foot[2] + 0.3]
        edges = edges_of(decks)
        return nearest_on(edges, foot)[2] + decks[0].thickness_mm / 2000 if len(edges) else foot[2]

    @cached_property
    def sections(self) -> dict[str, list[Section]]:
        """By plate, at even steps along it."""
        found = {}
        for plate in self.plates:
            axis, edges = _lengthwise_axis(plate), edges_of([plate])
            start, end = (corner[axis] for corner in plate.bounds_m)
            levels = np.linspace(start, end, 2 * max(round((end - start) / _STEP_M), 3) + 1)[1::2].tolist()
            cuts = (crossings(edges, axis, level) for level in levels)
            found[plate.id] = [self.section(plate, as_point(cut[0]) if len(cut) else plate.centroid_m) for cut in cuts]
        return found

    @cached_property
    def is_low(self) -> bool:
        return all(section.height_m < LOWEST_M for sections in self.sections.values() for section in sections)


def _lengthwise_axis(plate: Plate) -> int:
    low, high = plate.bounds_m
    return int(high[1] - low[1] > high[0] - low[0])


def _is_level(weld: Joint | Seam) -> bool:
    start, end = weld.ends_m
    return abs(start[2] - end[2]) < 0.5 * weld.length_m


def _lines(welds: list[Joint | Seam]) -> Floats:
    return np.array([step for weld in welds for step in pairwise(weld.line_m)]).reshape(-1, 2, 3)


def _passes(lines: Floats, point: Point) -> bool:
    return bool(len(lines)) and math.dist(nearest_on(lines, point), point) < TOUCHING_M


def bulwarks_of(hull: Hull) -> list[Bulwark]:
    structure, plates, walls = hull.structure, hull.arrangement.plates, hull.once(Walls).plates
    platings: dict[str, list[Plate]] = defaultdict(list)
    for plate in structure.plates:
        if plate.role == "bulwark" and plate.id not in walls and plate.id not in hull.once(coaming_plates):
            platings[plate.plating].append(plate)
    if not platings:
        return []
    welds: dict[str, list[tuple[Joint | Seam, Plate]]] = defaultdict(list)
    for weld in all_welds(hull):
        for own, other in (joined(weld), joined(weld)[::-1]):
            if own in plates and other in plates and plates[own].role == "bulwark" and own not in walls:
                welds[plates[own].plating].append((weld, plates[other]))
    decks = PlateBoxes([plate for plate in structure.plates if plate.role == "deck"])
    return [Bulwark(own, welds[name], decks) for name, own in platings.items()]
