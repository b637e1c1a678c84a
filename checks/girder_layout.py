"""What each girder carries and what it rests on, whatever the rule book."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.arrangement import Arrangement
from hullcheck.structure.members import BULKHEADS, Bounds, Girder, Panel, Pillar, Point

Floats = NDArray[np.float64]

MEETS_M = 0.2
"""Members this near each other are joined."""
_PARALLEL = 0.8
_BELOW_GIRDER_M = 0.7  # More than sheer and camber lower the foot of a wall.
_UPSTANDS = ("coaming", "bulwark")
_FARTHEST_M = 30.0


class Axes:
    """Along a girder from its first end, across it in the plating, and off the plating."""

    def __init__(self, girder: Girder, normal: Point) -> None:
        self.origin, self.length = np.array(girder.ends_m[0]), girder.length_m
        along = (np.array(girder.ends_m[1]) - self.origin) / max(girder.length_m, 1e-6)
        across = np.cross(normal, along)
        across /= max(float(np.linalg.norm(across)), 1e-6)
        self.rows = np.array([along, across, np.cross(along, across)])
        self._bow = (np.array(girder.midpoint_m) - self.origin) @ self.rows[2]

    def locate(self, points: Floats | Point) -> Floats:
        """The third coordinate follows the camber or the curve of the plating."""
        found: Floats = (np.asarray(points) - self.origin) @ self.rows.T
        share = np.clip(found[..., 0] / max(self.length, 1e-6), 0, 1)
        found[..., 2] -= 4 * self._bow * share * (1 - share)
        return found

    def is_on(self, located: Floats, margin: float) -> NDArray[np.bool_]:
        """On the girder's line, at least `margin` from its ends."""
        within = (located[..., 0] > margin) & (located[..., 0] < self.length - margin)
        return np.asarray(within & (np.abs(located[..., 1:]).max(axis=-1) < MEETS_M))


@dataclass(frozen=True, slots=True)
class Strip:
    """The plating that a girder supports."""

    gaps_m: tuple[float, float]
    """To the next girder or bulkhead, against and along the second axis. Hatches count as closed."""
    centre: Point
    stiffeners: int
    """That cross the girder or end on it."""
    panels: tuple[Panel, ...]
    covers: tuple[Bounds, ...]
    """The parts of hatches that lie within it."""

    @property
    def breadth_m(self) -> float:
        return sum(self.gaps_m) / 2


def _typical(lengths: Floats) -> float:
    """A few short spans do not lower it."""
    return float(max(lengths.mean(), np.median(lengths)))


def _table(rows: list[tuple[Point, Point]]) -> Floats:
    return np.array(rows, dtype=float).reshape(-1, 2, 3)


def ahead_of(strut: Pillar, end: int, span_ends: Floats, depths_m: Floats) -> list[tuple[int, int]]:
    """Of spans across a strut, the row and the end of those that stop on its axis, within their depth of its tip."""
    tip = np.array(strut.ends_m[end])
    axis = (tip - strut.ends_m[1 - end]) / strut.length_m
    offsets, chords = span_ends - tip, span_ends[:, 1] - span_ends[:, 0]
    ahead = offsets @ axis
    aside = np.linalg.norm(offsets - ahead[..., None] * axis, axis=2)
    # On flared or tapering plating, the foot of a span lies off the axis.
    near = (ahead > -MEETS_M) & (ahead < depths_m[:, None] + MEETS_M) & (aside < MEETS_M + 0.7 * np.abs(ahead))
    across = np.abs(chords @ axis) < _PARALLEL * np.linalg.norm(chords, axis=1)
    nearest = near & across[:, None]
    nearest &= aside < aside[nearest].min(initial=np.inf) + MEETS_M
    return [(int(row), int(place)) for row, place in np.argwhere(nearest)]


class GirderLayout:
    def __init__(self, arrangement: Arrangement) -> None:
        self._arrangement, self._structure = arrangement, arrangement.structure
        structure = arrangement.structure
        self._ends = _table([girder.ends_m for girder in structure.girders])
        self._heels = _table([pillar.ends_m for pillar in structure.pillars if not pillar.is_strut])[:, 0]
        self._walls = [plate for plate in structure.plates if plate.role not in _UPSTANDS]
        self._of_hull = np.array([plate.role != "wall" for plate in self._walls], dtype=bool)
        self._wall_boxes = _table([plate.bounds_m for plate in self._walls])
        self._wall_normals = np.array([plate.normal for plate in self._walls]).reshape(-1, 3)
        self._panel_boxes = _table([panel.bounds_m for panel in structure.panels])
        self._span_ends = _table([s.ends_m for _, s in arrangement.spans.values() if s.plate in arrangement.plates])
        self._span_x = self._span_ends[..., 0].min(axis=1), self._span_ends[..., 0].max(axis=1)
        self.axes = {each.id: Axes(each, self._normal_under(each)) for each in structure.girders}
        self._directions = np.array([axes.rows[0] for axes in self.axes.values()]).reshape(-1, 3)
        self._strips: dict[str, Strip | None] = {}

    def _normal_under(self, girder: Girder) -> Point:
        """A girder may stand on the web of another, which is no plate."""
        plate = self._arrangement.plates.get(girder.plate)
        return plate.normal if plate else girder.web_direction or (0.0, 0.0, 1.0)

    def strip(self, girder: Girder) -> Strip | None:
        """None if the model does not show how far it reaches."""
        if girder.id not in self._strips:
            self._strips[girder.id] = self._strip(girder)
        return self._strips[girder.id]

    def _strip(self, girder: Girder) -> Strip | None:
        axes = self.axes[girder.id]
        low, high = sorted(end[0] for end in girder.ends_m)
        spans = axes.locate(self._span_ends[(self._span_x[0] < high + MEETS_M) & (self._span_x[1] > low - MEETS_M)])
        spans = np.concatenate([spans, spans[:, ::-1]])
        chords = spans[:, 1] - spans[:, 0]
        lengths = np.linalg.norm(chords, axis=1)
        carried = axes.is_on(spans[:, 0], MEETS_M / 2) & (np.abs(chords[:, 1]) > _PARALLEL * lengths)
        sides = {sense: lengths[carried & (chords[:, 1] * sense > 0)] for sense in (-1, 1)}
        # A single span may be a carling, which says nothing of the next support.
        one, other = (_typical(each) if len(each) > 1 else self._gap(girder, s) for s, each in sides.items())
        # Beyond the end of a block, the next girder is taken to be as far off as the one in sight.
        gaps = one or other, other or one
        panels = self._panels(girder, gaps) if gaps[0] else ()
        if not panels:
            return None
        x, y, z = (girder.midpoint_m + axes.rows[1] * (gaps[1] - gaps[0]) / 4).tolist()
        return Strip(gaps, (x, y, z), max(map(len, sides.values())), panels, self._covers(girder, gaps))

    def _covers(self, girder: Girder, gaps: tuple[float, float]) -> tuple[Bounds, ...]:
        if girder.role != "deck":
            return ()
        across, z, found = self.axes[girder.id].rows[1], girder.midpoint_m[2], []
        corners = np.concatenate([girder.ends_m + across * reach for reach in (-gaps[0] / 2, gaps[1] / 2)])
        for low, high in (hatch.bounds_m for hatch in self._arrangement.hatches):
            x0, y0, _ = np.maximum(low, corners.min(axis=0)).tolist()
            x1, y1, _ = np.minimum(high, corners.max(axis=0)).tolist()
            if min(x1 - x0, y1 - y0) > MEETS_M and low[2] - 0.5 < z < high[2] + 0.5:
                found.append(((x0, y0, z), (x1, y1, z)))
        return tuple(found)

    def _gap(self, girder: Girder, sense: int) -> float:
        """To the nearest parallel girder or wall; 0 if there is none."""
        axes = self.axes[girder.id]
        ends = axes.locate(self._ends)
        middles, reach = ends.mean(axis=1), ends[..., 0] - axes.length / 2
        gaps = middles[:, 1] * sense
        beside = (np.abs(self._directions @ axes.rows[0]) > _PARALLEL) & (np.abs(middles[:, 2]) < 0.3 + 0.1 * gaps)
        beside &= (reach.min(axis=1) < MEETS_M) & (reach.max(axis=1) > -MEETS_M)
        ray = axes.rows[1] * sense
        facing = (np.abs(self._wall_normals @ ray) > _PARALLEL) & self._may_bear(girder)
        boxes = self._wall_boxes[facing] - girder.midpoint_m
        distances = boxes.mean(axis=1) @ ray
        hits, slack = distances[:, None] * ray, MEETS_M + 0.04 * np.abs(distances[:, None])
        met = ((boxes[:, 0] - slack < hits) & (hits < boxes[:, 1] + slack)).all(axis=1)
        found = np.concatenate([gaps[beside], distances[met]])
        return float(min(found[(found > MEETS_M) & (found < _FARTHEST_M)], default=0.0))

    def _may_bear(self, girder: Girder) -> NDArray[np.bool_]:
        """The wall of a house bears the girders of its other walls and of its top, not those that it stands on."""
        is_lower = self._wall_boxes[:, 0, 2] < girder.midpoint_m[2] - _BELOW_GIRDER_M
        return np.asarray(self._of_hull | is_lower)

    def _panels(self, girder: Girder, gaps: tuple[float, float]) -> tuple[Panel, ...]:
        axes, boxes, plates = self.axes[girder.id], self._panel_boxes, self._arrangement.plates
        middles, halves = axes.locate(boxes.mean(axis=1)), (boxes[:, 1] - boxes[:, 0]) / 2 @ np.abs(axes.rows).T
        low, high = middles - halves + 0.05, middles + halves - 0.05
        # The box of a slanting panel reaches a little past the bulkhead that ends it.
        overlap = np.minimum(high[:, 0], axes.length) - np.maximum(low[:, 0], 0)
        within = overlap > np.minimum(halves[:, 0] - 0.1, axes.length / 4)
        within &= (high[:, 1] > -gaps[0] / 2) & (low[:, 1] < gaps[1] / 2)
        within &= np.abs(middles[:, 2]) < 0.3 + 0.1 * np.abs(middles[:, 1]) + halves[:, 2]
        panels = (self._structure.panels[index] for index in np.flatnonzero(within))
        return tuple(panel for panel in panels if plates[panel.pieces[0].plate].role == girder.role)

    def _crossing(self, girder: Girder) -> NDArray[np.bool_]:
        return np.asarray(np.abs(self._directions @ self.axes[girder.id].rows[0]) < _PARALLEL)

    def carried(self, girder: Girder) -> list[tuple[Girder, int]]:
        """The spans that end on it between its supports, each with the number of that end."""
        axes, rows = self.axes[girder.id], np.flatnonzero(self._crossing(girder))
        found = np.argwhere(axes.is_on(axes.locate(self._ends[rows]), MEETS_M))
        return [(self._structure.girders[rows[row]], int(end)) for row, end in found]

    def gathered_breadth_m(self, girder: Girder, strip: Strip) -> float:
        """The girders that it carries may bring load from beyond its strip."""
        gaps = list(strip.gaps_m)
        for other, end in self.carried(girder):
            if other.role == girder.role:
                across = float(self.axes[girder.id].locate(other.ends_m[1 - end])[1])
                gaps[across > 0] = max(gaps[across > 0], abs(across))
        return sum(gaps) / 2

    def has_point_loads(self, girder: Girder) -> bool:
        """That may bend it more than the pressure on its strip would."""
        return self._is_crossed_or_stood_on(girder) or not all(
            self._only_gathers_strip(girder, other, end) for other, end in self.carried(girder)
        )

    def _only_gathers_strip(self, girder: Girder, other: Girder, end: int) -> bool:
        """The other is a weaker simple beam, and brings no load from beyond the girder's strip or its span."""
        if other.role != girder.role or other.profile.inertia_cm4 > girder.profile.inertia_cm4:
            return False
        strip, others, axes = self.strip(girder), self.strip(other), self.axes[girder.id]
        if not strip or not others or not self.is_held(other, other.ends_m[1 - end]):
            return False
        along, across = axes.locate(other.ends_m[end])[0], axes.locate(other.ends_m[1 - end])[1]
        back, on = others.gaps_m if self.axes[other.id].rows[1] @ axes.rows[0] > 0 else others.gaps_m[::-1]
        return bool(
            _PARALLEL * other.length_m < abs(across) < strip.gaps_m[int(across > 0)] + MEETS_M
            and back - MEETS_M < along < axes.length - on + MEETS_M
            and not (self._is_crossed_or_stood_on(other) or self.carried(other))
        )

    def _is_crossed_or_stood_on(self, girder: Girder) -> bool:
        """By another girder or a pillar, between its supports."""
        axes = self.axes[girder.id]
        ends = axes.locate(self._ends[self._crossing(girder)])
        through = ends[(ends[:, 0, 1] * ends[:, 1, 1] < 0) & ~axes.is_on(ends, MEETS_M).any(axis=1)]
        share = through[:, 0, 1] / (through[:, 0, 1] - through[:, 1, 1])
        crossings = through[:, 0] + share[:, None] * (through[:, 1] - through[:, 0])
        crossings[:, 2] /= 3  # The other girder's chord runs below its camber.
        points = np.concatenate([crossings, axes.locate(self._heels)])
        return bool(axes.is_on(points, MEETS_M).any())

    def is_held(self, girder: Girder, end: Point) -> bool:
        """By plating across it, by a pillar or a strut, or within the span of a girder that is no weaker."""
        return self.stands_firm(girder, end) or any(
            other.profile.inertia_cm4 >= girder.profile.inertia_cm4 for other in self.passing(girder, end)
        )

    def stands_firm(self, girder: Girder, end: Point) -> bool:
        """On plating across it, on a pillar or on a strut."""
        boxes, along = self._wall_boxes, self.axes[girder.id].rows[0]
        near = ((boxes[:, 0] - MEETS_M < end) & (end < boxes[:, 1] + MEETS_M)).all(axis=1)
        across = np.flatnonzero(near & self._may_bear(girder) & (np.abs(self._wall_normals @ along) > 0.5))
        if any(self._walls[index].role != girder.role or not self._walls[index].curved for index in across):
            return True
        return (girder.id, end) in self._on_pillars

    def passing(self, girder: Girder, end: Point) -> Iterator[Girder]:
        """The girders within whose span this end lies."""
        near = ((self._ends.min(axis=1) - 1 < end) & (end < self._ends.max(axis=1) + 1)).all(axis=1)
        others = (self._structure.girders[index] for index in np.flatnonzero(near & self._crossing(girder)))
        return (other for other in others if self.axes[other.id].is_on(self.axes[other.id].locate(end), MEETS_M))

    def under(self, point: Point) -> list[Girder]:
        """The spans on whose line a point lies, their ends included."""
        near = ((self._ends.min(axis=1) - 1 < point) & (point < self._ends.max(axis=1) + 1)).all(axis=1)
        spans = (self._structure.girders[index] for index in np.flatnonzero(near))
        return [span for span in spans if self.axes[span.id].is_on(self.axes[span.id].locate(point), -MEETS_M)]

    def ending_at(self, point: Point) -> list[tuple[Girder, int]]:
        """The spans that end there, each with the number of that end."""
        found = np.argwhere(np.abs(self._ends - point).max(axis=2) < MEETS_M)
        return [(self._structure.girders[row], int(end)) for row, end in found]

    def resting_on(self, pillar: Pillar) -> list[tuple[Girder, int]]:
        """The spans that end over its head, each with the number of that end."""
        offsets = self._ends - pillar.ends_m[1]
        over = (np.hypot(offsets[..., 0], offsets[..., 1]) < MEETS_M) & (offsets[..., 2] > -MEETS_M)
        found = [(self._structure.girders[row], int(end), offsets[row, end, 2]) for row, end in np.argwhere(over)]
        found = [each for each in found if each[0].orientation != "vertical"]
        decks = [rise for girder, _, rise in found if rise < girder.profile.height_mm / 1000 + MEETS_M]
        return [(girder, end) for girder, end, rise in found if decks and rise < min(decks) + MEETS_M]

    def strutted(self, strut: Pillar, end: int) -> list[tuple[Girder, int]]:
        """The spans that end just beyond this end of a strut, each with the number of that end."""
        found = ahead_of(strut, end, self._ends, self._depths_m)
        return [(self._structure.girders[row], place) for row, place in found]

    @cached_property
    def _depths_m(self) -> Floats:
        return np.array([girder.profile.height_mm / 1000 for girder in self._structure.girders])

    @cached_property
    def _on_pillars(self) -> set[tuple[str, Point]]:
        return {
            (girder.id, girder.ends_m[end])
            for each in self._structure.pillars
            for girder, end in (
                [*self.strutted(each, 0), *self.strutted(each, 1)] if each.is_strut else self.resting_on(each)
            )
        }

    def borders_hatch(self, girder: Girder) -> bool:
        return any(
            all(low[axis] - MEETS_M < girder.midpoint_m[axis] < high[axis] + MEETS_M for axis in range(3))
            for low, high in (hatch.bounds_m for hatch in self._arrangement.hatches)
        )

    def stands_under_wall(self, girder: Girder, strip: Strip) -> bool:
        """A wall or a bulkhead has its foot on the plating that it supports."""
        axes = self.axes[girder.id]
        corners = axes.locate(self._wall_feet)
        low, high = corners.min(axis=1), corners.max(axis=1)
        along = (high[:, 0] > MEETS_M) & (low[:, 0] < axes.length - MEETS_M)
        across = (high[:, 1] > MEETS_M - strip.gaps_m[0]) & (low[:, 1] < strip.gaps_m[1] - MEETS_M)
        return bool((along & across & (np.abs(corners[..., 2]).min(axis=1) < 0.5)).any())

    @cached_property
    def _wall_feet(self) -> Floats:
        platings, extents = self._arrangement.platings, self._arrangement.extents
        boxes = (extents[name] for name, plates in platings.items() if plates[0].role in ("wall", *BULKHEADS))
        return _table([(low, (high[0], high[1], low[2])) for low, high in boxes])

    @cached_property
    def corrugated_platings(self) -> set[str]:
        """Each flange and each web of a corrugation is a plating of its own."""
        rows = (each for each in self._structure.stiffeners if each.profile.kind == "corrugation")
        parts = {(each.role, part) for each in rows for part in each.part_ids}
        return {each.plating for each in self._structure.plates if any((each.role, p) in parts for p in each.part_ids)}


@lru_cache(maxsize=1)
def layout_of(arrangement: Arrangement) -> GirderLayout:
    """Shared by the checks of one run."""
    return GirderLayout(arrangement)
