"""The coaming along each edge of a cargo hatch, with what is welded to it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from math import inf

import numpy as np

from hullcheck.checks.arrangement import bounds_of, extent_of
from hullcheck.checks.frame_spacing import FRAMES_KEY
from hullcheck.checks.sea_going.decks.hatchways import COAMING_REACH_M, Hatchway, coaming_plates, hatchways_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.verdicts import Doubt, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.joints import Joint
from hullcheck.structure.members import Bounds, Plate, Point

Line = tuple[Point, Point]

_IN_PLANE_M = 0.03
_OVER_DECK_M = 0.1
_USUAL_FRAMES_M = 0.4, 1.05
_CLOSE_FRAMES = Doubt("The frames are 0.4 m apart; the model shows no spacing.", key=FRAMES_KEY, status="not_checked")
_WIDE_FRAMES = Doubt("The frames are 1.05 m apart; the model shows no spacing.", key=FRAMES_KEY, status="not_checked")


@dataclass(frozen=True, slots=True)
class Upright:
    """A stay or a vertical stiffener."""

    along_m: float
    foot_z: float
    top_z: float
    depth_m: float
    """At the foot of a bar. A bracket or a plate counts as endlessly deep."""

    @property
    def is_bar(self) -> bool:
        return self.depth_m < inf


@dataclass(frozen=True, eq=False)
class Coaming:
    hatchway: Hatchway
    axis: int
    """That it runs along: 0 for a side coaming, 1 for an end coaming."""
    way: int
    """From the hatch towards it: 1 or -1."""
    plates: tuple[Plate, ...]
    on_deck: tuple[tuple[Line, Plate], ...]
    """The welds to the deck, each with its deck plate."""
    levels: tuple[Line, ...]
    """The lines of its horizontal stiffeners and of its top rail or flange."""
    uprights: tuple[Upright, ...]

    @cached_property
    def bounds(self) -> Bounds:
        return extent_of(list(self.plates))

    @cached_property
    def offset_m(self) -> float:
        """Across its axis, at the deck."""
        feet = [point[1 - self.axis] for line, _ in self.on_deck for point in line]
        return float(np.median(feet)) if feet else self.bounds[self.way > 0][1 - self.axis]

    @cached_property
    def ends_m(self) -> tuple[float, float]:
        """Of the stretch beside the hatch, clear of corners where it is bent."""
        hatch = self.hatchway.opening
        bend = hatch.corner_radius_mm / 1000 * any(plate.curved for plate in self.plates)
        (low, high), (own_low, own_high) = hatch.bounds_m, self.bounds
        return max(low[self.axis] + bend, own_low[self.axis]), min(high[self.axis] - bend, own_high[self.axis])

    @property
    def middle_m(self) -> float:
        return sum(self.ends_m) / 2

    def point(self, along_m: float, z: float) -> Point:
        return (along_m, self.offset_m, z) if self.axis == 0 else (self.offset_m, along_m, z)

    def subject(self, along_m: float | None = None) -> Subject:
        along_m = self.middle_m if along_m is None else along_m
        x, y, z = (round(each, 4) for each in self.point(along_m, (self.deck_z(along_m) + self.top_z(along_m)) / 2))
        return Subject(self.plates[0].id, (x, y, z), tuple(dict.fromkeys(p for e in self.plates for p in e.part_ids)))

    def heights_at(self, lines: "tuple[Line, ...] | list[Line]", along_m: float) -> list[float]:
        ends = ((one[self.axis], other[self.axis], one[2], other[2]) for one, other in lines)
        return [
            z0 + (z1 - z0) * (along_m - a) / (b - a)
            for a, b, z0, z1 in ends
            if abs(b - a) > _IN_PLANE_M and min(a, b) - _IN_PLANE_M <= along_m <= max(a, b) + _IN_PLANE_M
        ]

    @cached_property
    def _edges(self) -> list[Line]:
        edges = (edge for plate in self.plates for edge in pairwise((*plate.outline_m, *plate.outline_m[:1])))
        return [
            edge for edge in edges if all(abs(end[1 - self.axis] - self.offset_m) < COAMING_REACH_M for end in edge)
        ]

    def top_z(self, along_m: float) -> float:
        return max(self.heights_at(self._edges, along_m), default=self.bounds[1][2])

    def deck_z(self, along_m: float) -> float:
        """Of the upper face of the deck."""
        heights = self.heights_at([line for line, _ in self.on_deck], along_m)
        return max(heights, default=self.hatchway.opening.centroid_m[2]) + self.hatchway.deck.thickness_mm / 2000

    @cached_property
    def height_m(self) -> float:
        """Above the deck, at the middle of its length."""
        return self.top_z(self.middle_m) - self.deck_z(self.middle_m)

    @cached_property
    def stays(self) -> list[Upright]:
        """A shallow bar is no stay."""
        return [each for each in self.uprights if each.depth_m >= min(0.15, self.height_m / 4)]

    def gaps(self, uprights: list[Upright]) -> list[tuple[float, float]]:
        """Between these, and on to the corners of the hatch."""
        start, end = self.ends_m
        return list(pairwise([start, *sorted(each.along_m for each in uprights if start < each.along_m < end), end]))


def frame_spacing(hull: Hull, x: float, reading: Reading, wide_is_stricter: bool = False) -> Value:
    close, wide = _USUAL_FRAMES_M
    spacing = frames_of(hull).at(x) or (
        reading.pick(_WIDE_FRAMES, wide, close) if wide_is_stricter else reading.pick(_CLOSE_FRAMES, close, wide)
    )
    return given("a0", spacing, "m", "frame spacing")


def has_unknown_part(hull: Hull, bounds: Bounds, reach_m: float) -> bool:
    """Something stands there that was not recognised, and may be the very detail that seems to be missing."""
    return any(
        all(low - reach_m <= at <= high + reach_m for low, high, at in zip(*bounds, part.centroid_m, strict=True))
        for part in hull.structure.unrecognised
        if part.centroid_m
    )


def coamings_of(hull: Hull) -> list[Coaming]:
    """Of the hatches to which the ship file gives no other use."""
    hatchways = [each for each in hull.once(hatchways_of) if each.use is None and each.coamings]
    if not hatchways:
        return []
    finder = _Finder(hull)
    edges = product(hatchways, (0, 1), (-1, 1))
    return [coaming for hatchway, axis, way in edges if (coaming := finder.along(hatchway, axis, way))]


class _Finder:
    def __init__(self, hull: Hull) -> None:
        structure, self._plates = hull.structure, hull.arrangement.plates
        self._coamings = hull.once(coaming_plates)
        self._butted: dict[str, list[Plate]] = defaultdict(list)
        for seam in structure.seams:
            for own, other in (seam.plates, seam.plates[::-1]):
                if seam.kind == "butt" and own in self._coamings:
                    self._butted[own].append(self._plates[other])
        wanted = {*self._coamings, *(plate.id for butted in self._butted.values() for plate in butted)}
        self._joints: dict[str, list[tuple[str, Joint]]] = defaultdict(list)
        for joint in structure.joints:
            for own, other in ((joint.host, joint.member), (joint.member, joint.host)):
                if own in wanted and joint.form != "butt":
                    self._joints[own].append((other, joint))
        self._folded = {
            bar.host: bar.bounds_m
            for bar in structure.attachments
            if bar.kind == "face_bar" and bar.host in wanted and bar.part_ids == self._plates[bar.host].part_ids
        }
        feet = {row.member: row.ending.depth_mm for row in structure.connections if row.ending and row.end == 0}
        self._depths_mm = {
            each.id: max(each.profile.height_mm, feet.get(each.spans[0].id, 0.0)) for each in structure.stiffeners
        }

    def along(self, hatchway: Hatchway, axis: int, way: int) -> Coaming | None:
        (low, high), across = hatchway.opening.bounds_m, 1 - axis
        edge, clear = (low, high)[way > 0][across], min(hatchway.opening.corner_radius_mm / 1000, 1.0) + _OVER_DECK_M

        def is_beside(bounds: Bounds) -> bool:
            is_along = bounds[0][axis] < high[axis] - clear and bounds[1][axis] > low[axis] + clear
            return is_along and abs(bounds[way > 0][across] - edge) < COAMING_REACH_M

        strakes = (each for plate in hatchway.coamings for each in (plate, *self._butted[plate.id]))
        plates = tuple(dict.fromkeys(plate for plate in strakes if is_beside(plate.bounds_m)))
        if not plates:
            return None
        on_deck, levels, posts = [], [], []
        for other, line in self._welds(plates, across, edge):
            met, rise = self._plates.get(other), abs(line[1][2] - line[0][2])
            if rise > abs(line[1][axis] - line[0][axis]):
                if other not in self._coamings:
                    posts.append((line, self._depths_mm.get(other, inf) / 1000))
            elif met and met.plating == hatchway.deck.plating:
                on_deck.append((line, met))
            elif min(line[0][2], line[1][2]) > low[2] + _OVER_DECK_M:
                levels.append(line)
        for plate in plates:
            if (flange := self._folded.get(plate.id)) and flange[0][2] > plate.centroid_m[2]:
                levels.append(((*flange[0][:2], flange[1][2]), flange[1]))
        uprights = tuple(each for each in _uprights(posts, axis) if each.top_z > low[2] + _OVER_DECK_M)
        return Coaming(hatchway, axis, way, plates, tuple(on_deck), tuple(levels), uprights)

    def _welds(self, plates: tuple[Plate, ...], across: int, edge: float) -> Iterator[tuple[str, Line]]:
        for other, joint in (each for plate in plates for each in self._joints[plate.id]):
            for line in pairwise(joint.line_m):
                if all(abs(end[across] - edge) < COAMING_REACH_M for end in line):
                    yield other, line


def _uprights(posts: list[tuple[Line, float]], axis: int) -> Iterator[Upright]:
    """One for all the pieces that stand above each other."""
    groups: list[list[tuple[Line, float]]] = []
    for post in sorted(posts, key=lambda each: each[0][0][axis]):
        if not groups or post[0][0][axis] - groups[-1][0][0][0][axis] > _IN_PLANE_M:
            groups.append([])
        groups[-1].append(post)
    for group in groups:
        low, high = bounds_of([end for line, _ in group for end in line])
        yield Upright((low[axis] + high[axis]) / 2, low[2], high[2], max(depth for _, depth in group))
