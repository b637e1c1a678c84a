"""Gathers transverse plating into bulkheads that run from side to side, with their steps and recesses."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.arrangement import Arrangement, extent_of
from hullcheck.checks.contents import Contents
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.members import Bounds, Opening, Plate, Point

Tightness = Literal["tight", "pierced", "open", "wash"]
"""`pierced`: by several holes, which may be doors. `open`: water finds a way round. `wash`: it stands in one tank."""

_TOUCH_M = 0.06
_STEPPED_M = 0.25  # A space's boxes follow curved plating no more closely than this.
_OFF_STEP_M = 0.2
_SAMPLES = 24  # Across the breadth, and up the depth.
_CLOSED = 0.7  # Of the breadth at one height: a tunnel or a double side may run past.
_LOWEST = 0.25  # Of the depth: lower plating is a floor.
_LONGEST_STEP = 0.15  # Of the rule length.


@dataclass(frozen=True, eq=False)
class Bulkhead:
    planes: tuple[tuple[Plate, ...], ...]
    """The main one first, then those of its steps and recesses."""
    top_z_m: float
    """How high it runs from side to side."""
    tightness: Tightness
    sides: frozenset[tuple[str, str]]
    """The pairs of spaces that it divides, the forward one first."""
    openings: tuple[Opening, ...]
    """Without the mouths of its recesses."""

    @cached_property
    def plates(self) -> list[Plate]:
        return [plate for plane in self.planes for plate in plane]

    @cached_property
    def bounds(self) -> Bounds:
        return extent_of(self.plates)

    @cached_property
    def x_m(self) -> float:
        return _x(self.planes[0])

    @cached_property
    def subject(self) -> Subject:
        main = max(self.planes[0], key=lambda plate: plate.area_m2)
        _, y, z = ((low + high) / 2 for low, high in zip(*self.bounds, strict=True))
        parts = tuple(dict.fromkeys(part for plate in self.plates for part in plate.part_ids))
        return Subject(main.id, (round(self.x_m, 4), round(y, 4), round(z, 4)), parts)

    def x_at(self, point: Point) -> float:
        """Straight ahead or astern of the point, which matters where it is stepped."""
        for plane in self.planes[:0:-1]:
            if any(all(p.bounds_m[0][a] <= point[a] <= p.bounds_m[1][a] for a in (1, 2)) for p in plane):
                return _x(plane)
        return self.x_m

    def is_step(self, point: Point, axis: int) -> bool:
        """Plating that faces along this axis has one face ahead of the bulkhead here, and the other abaft it."""
        x, y, z = point
        one, other = (
            self.x_at((x, y + off, z) if axis == 1 else (x, y, z + off)) for off in (_OFF_STEP_M, -_OFF_STEP_M)
        )
        return min(one, other) < x < max(one, other) and z < self.top_z_m - _OFF_STEP_M


Plane = tuple[Plate, ...]


def _x(plane: Plane) -> float:
    return sum(plate.centroid_m[0] * plate.area_m2 for plate in plane) / (sum(plate.area_m2 for plate in plane) or 1)


def touch(one: Bounds, other: Bounds, reach: float = _TOUCH_M) -> bool:
    return all(one[0][axis] - reach <= other[1][axis] and other[0][axis] - reach <= one[1][axis] for axis in range(3))


def find_bulkheads(arrangement: Arrangement, contents: Contents, freeboard_deck_z: float | None) -> list[Bulkhead]:
    """From aft. Each rises from the bottom or the inner bottom."""
    finder = _Finder(arrangement, contents, arrangement.deck_z_m if freeboard_deck_z is None else freeboard_deck_z)
    return sorted(finder.bulkheads(), key=lambda bulkhead: bulkhead.x_m)


class _Finder:
    def __init__(self, arrangement: Arrangement, contents: Contents, tight_to_z: float) -> None:
        self._arrangement, structure = arrangement, arrangement.structure
        self._boxes = np.array([box for space in structure.spaces for box in space.boxes_m]).reshape(-1, 2, 3)
        self._links = [
            bounds
            for name, bounds in arrangement.extents.items()
            if arrangement.platings[name][0].role in ("deck", "longitudinal_bulkhead")
        ]
        # The walls of a small recess look like a ring around its mouth.
        self._links += [each.bounds_m for each in structure.attachments if each.kind == "edge_ring" and each.bounds_m]
        self._low = {
            space.id
            for space in structure.spaces
            if arrangement.in_double_bottom((*space.point_m[:2], space.bounds_m[1][2] - _STEPPED_M))
        }
        self._tank_of = {space.id: each for each in contents.fillings if each.use.is_tank for space in each.spaces}
        self._leads_to = {space.id: space.leads_to for space in structure.spaces}
        self._sides: dict[str, set[tuple[str, str]]] = defaultdict(set)
        self._holes: dict[str, list[Opening]] = defaultdict(list)
        for panel in structure.panels:
            plate = arrangement.plates[panel.pieces[0].plate]
            if plate.role == "transverse_bulkhead" and panel.centroid_m[2] < tight_to_z:
                fore, aft = contents.surroundings(panel.id).sides
                if abs(plate.normal[0]) > 0.98:  # On other plating, the first side may be the upper or the port one.
                    self._sides[plate.id].add((fore, aft))
        for opening in structure.openings:
            self._holes[opening.hosts[0] if opening.hosts else ""].append(opening)

    def _planes(self) -> list[Plane]:
        plates = [plate for plate in self._arrangement.structure.plates if plate.role == "transverse_bulkhead"]
        found: list[list[Plate]] = []
        reach = -np.inf
        for plate in sorted(plates, key=lambda each: each.bounds_m[0][0]):
            if plate.bounds_m[0][0] > reach + _TOUCH_M:
                found.append([])
            found[-1].append(plate)
            reach = max(reach, plate.bounds_m[1][0])
        return [tuple(plane) for plane in found]

    def bulkheads(self) -> list[Bulkhead]:
        planes = sorted(self._planes(), key=lambda plane: -sum(plate.area_m2 for plate in plane))
        sections = {id(plane): _Section(self._arrangement, self._boxes, plane) for plane in planes}
        partial = {id(plane): plane for plane in planes if not sections[id(plane)].is_closed([plane])}
        found, used = [], set[int]()
        for plane in planes:
            if id(plane) in used:
                continue
            section, others = sections[id(plane)], [each for name, each in partial.items() if name not in used]
            group = self._with_steps(plane, section, others)
            if (top := section.closed_to(group)) is not None:
                found.append(self._bulkhead(group, top, others))
                used |= set(map(id, found[-1].planes))
        return found

    def _with_steps(self, main: Plane, section: "_Section", others: list[Plane]) -> list[Plane]:
        """Plating nearby is a step if it fills what is still open, and a deck or a wall leads to it."""
        group, x, reach = [main], _x(main), _LONGEST_STEP * self._arrangement.ship.ship.rule_length_m
        near = sorted((p for p in others if p is not main and abs(_x(p) - x) < reach), key=lambda p: abs(_x(p) - x))
        while not section.is_closed(group):
            step = next((p for p in near if section.is_filled_by(group, p) and self._are_linked(group, p)), None)
            if step is None:
                break
            group.append(step)
        return group

    def _are_linked(self, group: list[Plane], other: Plane) -> bool:
        ends, far = [extent_of(list(plane)) for plane in group], extent_of(list(other))
        return any(touch(link, far) and touch(link, end) for link in self._links for end in ends)

    def _bulkhead(self, group: list[Plane], top: float, others: list[Plane]) -> Bulkhead:
        plates = [plate for plane in group for plate in plane]
        openings, recesses = [], []
        for opening in (each for plate in plates for each in self._holes[plate.id]):
            backs = (p for p in others if _backs(extent_of(list(p)), opening) and self._are_linked(group, p))
            if back := min(backs, key=lambda plane: abs(_x(plane) - opening.centroid_m[0]), default=None):
                recesses.append(back)
            else:
                openings.append(opening)
        sides = frozenset(pair for plate in plates for pair in self._sides[plate.id])
        return Bulkhead((*group, *recesses), top, self._tightness(sides), sides, tuple(openings))

    def _tightness(self, sides: frozenset[tuple[str, str]]) -> Tightness:
        inner = [(fore, aft) for fore, aft in sides if fore in self._leads_to and aft in self._leads_to]
        if inner and all(
            fore in self._tank_of and self._tank_of[fore] is self._tank_of.get(aft) for fore, aft in inner
        ):
            return "wash"
        # A duct keel or a double bottom tank may well run on beneath a bulkhead.
        above = [pair for pair in inner if pair[0] not in self._low]
        if any(fore == aft for fore, aft in above):
            return "open"
        return "pierced" if any(aft in self._leads_to[fore] for fore, aft in above) else "tight"


def _backs(back: Bounds, mouth: Opening) -> bool:
    """It has the outline of the opening, so the opening is the mouth of a recess."""
    return all(abs(back[end][axis] - mouth.bounds_m[end][axis]) < 0.15 for end in (0, 1) for axis in (1, 2))


class _Section:
    """Sample points of the hull's inside at a plane, between the inner bottom and the upper deck."""

    def __init__(self, arrangement: Arrangement, boxes: NDArray[np.float64], plane: Plane) -> None:
        x, ship, (low, high) = _x(plane), arrangement.ship, extent_of(list(plane))
        here = boxes[(boxes[:, 0, 0] <= x + _TOUCH_M) & (x - _TOUCH_M <= boxes[:, 1, 0])]
        shares, base, self._depth = (np.arange(_SAMPLES) + 0.5) / _SAMPLES, ship.model.baseline_z_m, ship.ship.depth_m
        self._y = ship.model.centreline_y_m + ship.ship.breadth_m * (shares - 0.5)
        self._z = base + (arrangement.deck_at_side_z(x) - base) * shares
        self._inside = self._within(here, 0.0)
        # The double bottom is closed by floors, if at all.
        beside = [(at, ship.model.centreline_y_m) for at in (low[0] - _STEPPED_M, high[0] + _STEPPED_M)]
        for row, z in enumerate(self._z.tolist()):
            if z < min(low[2], base + 0.5 * self._depth) and any(
                arrangement.in_double_bottom((*at, z)) for at in beside
            ):
                self._inside[row] = False

    def _within(self, boxes: NDArray[np.float64], reach: float) -> NDArray[np.bool_]:
        across = (boxes[:, :1, 1] - reach <= self._y) & (self._y <= boxes[:, 1:, 1] + reach)
        up = (boxes[:, :1, 2] - reach <= self._z) & (self._z <= boxes[:, 1:, 2] + reach)
        return np.asarray(up.T.astype(float) @ across > 0)

    def _covered(self, group: list[Plane], reach: float = _STEPPED_M) -> NDArray[np.bool_]:
        return self._within(np.array([plate.bounds_m for plane in group for plate in plane]), reach)

    def is_closed(self, group: list[Plane]) -> bool:
        return not (self._inside & ~self._covered(group)).any()

    def is_filled_by(self, group: list[Plane], other: Plane) -> bool:
        added = self._inside & self._covered([other], 0.0)
        return bool((added & ~self._covered(group, 0.0)).sum() > 0.5 * added.sum())

    def closed_to(self, group: list[Plane]) -> float | None:
        """None if the plating does not close the foot of the section."""
        inside, covered = self._inside.sum(axis=1), (self._inside & self._covered(group)).sum(axis=1)
        rows = np.flatnonzero(inside)
        if not len(rows):
            return None
        # Floors close the first rows where a bulkhead stands on one.
        foot = min(plate.bounds_m[0][2] for plane in group for plate in plane)
        rows = rows[self._z[rows] >= min(foot, self._z[rows[0]] + _LOWEST * self._depth)]
        gaps = [row for row in rows.tolist() if covered[row] < _CLOSED * inside[row]]
        if not len(rows) or (gaps and self._z[gaps[0]] < self._z[rows[0]] + _LOWEST * self._depth):
            return None
        tops = [plate.bounds_m[1][2] for plane in group for plate in plane]
        return max((top for top in tops if not gaps or top < self._z[gaps[0]]), default=min(tops))
