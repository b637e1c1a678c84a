"""How the side of a superstructure runs out beyond its end wall (10.2.1.3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullcheck.checks.hull_form import as_point
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.houses import House, Houses, joined
from hullcheck.checks.sea_going.superstructures.outlines import crossings, edges_of, nearest_on
from hullcheck.checks.sea_going.superstructures.walls import LEAST_TIER_M
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Subject
from hullcheck.checks.working import given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Bounds, Plate, Point

EXTENDED = Clause("10.2.1.3", "Side plating beyond the end of a superstructure", vouches=False)
EDGE_BAR = Clause("10.2.1.3", "Stiffener at the free edge of extended side plating", vouches=False)
PLAIN = Clause("10.2.1.3", "Steps and openings in extended side plating", shortfall="review", vouches=False)
APART = Clause("10.2.1.3", "Extended side plating clear of the bulwark", vouches=False)

_STEP_M = 0.1
_FOLLOWED = 4  # Heights of the tier.
_LOWEST_BULWARK_M = 0.6
_NO_BAR_M = 0.5
_FURTHEST = given("d", 50, "mm", "greatest distance from the free edge", "10.2.1.3")

_SQUARE = "The side plating must go on beyond the end wall, and sweep down to the sheer strake."
_NONE_EXTENDED = "Ends of superstructures whose side plating must sweep down to the sheer strake: {}. None is modelled."
_NO_BAR = "Its free edge has no stiffener."
_NO_BARS = "Extended side plates that need a stiffener at the free edge: {}. None is modelled."
_BROKEN = "It should run out without a step, and as a rule without openings."
_JOINED = "It runs on into the bulwark, from which it must be kept apart."


@dataclass(frozen=True)
class End:
    """Of the side of a superstructure."""

    subject: Subject
    foot_z_m: float
    plates: list[Plate]
    edge: list[Point]
    """The upper edge of the plating beyond the wall, in even steps, until it reaches the deck or runs level."""
    is_extended: bool
    runs_on: bool
    """At the height of a bulwark."""
    bracket: Bracket | None
    """A small extension passes for one."""


def _ends(hull: Hull, house: House) -> Iterator[End]:
    facings = {wall.site.plate.id: wall.facing for wall in house.walls}
    seen = set()
    for weld in house.welds:
        wall, other = sorted(joined(weld), key=lambda name: name not in facings)
        side = hull.arrangement.plates.get(other)
        if facings[wall] == "side" or side is None or side.role not in ("side", "bulwark"):
            continue
        (x, y, _), way = weld.midpoint_m, 1 if facings[wall] == "front" else -1
        foot, head = house.bounds[0][2], house.bounds[1][2]
        reaches_roof = max(end[2] for end in weld.ends_m) > max(head - 0.6, foot + LEAST_TIER_M)
        goes_on = any(way * (corner[0] - x) > 1 for d in house.decks for corner in hull.arrangement.extents[d.plating])
        if reaches_roof and goes_on and (round(x), round(y)) not in seen:
            seen.add((round(x), round(y)))
            yield _follow(hull, side, (x, y, foot), head - foot, way)


def _meets(bounds: Bounds, low: Point, high: Point) -> bool:
    return all(bounds[0][axis] <= high[axis] and low[axis] <= bounds[1][axis] for axis in range(3))


def _follow(hull: Hull, side: Plate, foot: Point, height: float, way: int) -> End:
    (x, y, z), reach = foot, _FOLLOWED * height
    (aft, fore), plates = sorted((x - way * _STEP_M, x + way * reach)), [side]
    seams = [seam for seam in hull.structure.seams if max(end[2] for end in seam.ends_m) > z + 0.3]
    for plate in plates:
        for name in (name for seam in seams if plate.id in seam.plates for name in seam.plates):
            other = hull.arrangement.plates[name]
            if other not in plates and _meets(other.bounds_m, (aft, y - 2, z + 0.3), (fore, y + 2, z + height)):
                plates.append(other)
    edges, edge = edges_of(plates), []
    for distance in np.arange(1.5 * _STEP_M, reach, _STEP_M).tolist():
        points = crossings(edges, 0, x + way * distance)
        points = points[np.abs(points[:, 1] - y) < 1 + distance / 2]
        if not len(points) or points[:, 2].max() < z + 0.15:
            break
        edge.append(as_point(points[points[:, 2].argmax()]))
    heights = [point[2] - z for point in edge]
    level = next((at for at in range(len(edge) - 10) if heights[at] - heights[at + 10] < 0.05), None)
    runs_on = level is not None and _LOWEST_BULWARK_M < heights[level] < 0.8 * height
    falls = bool(edge) and heights[0] > height / 2 and not (runs_on and heights[0] - heights[level or 0] < 0.3)
    beside = (x + way * 0.2, y - 0.05, z + 0.5), (x + way * 0.2, y + 0.05, z + height)
    brackets = (each for each in hull.structure.brackets if each.normal and abs(each.normal[1]) > 0.7)
    bracket = None if falls else next((b for b in brackets if b.bounds_m and _meets(b.bounds_m, *beside)), None)
    subject = Subject(side.id, (x, y, round(z + height / 2, 4)), bracket.part_ids if bracket else side.part_ids)
    return End(subject, z, plates, edge[:level] if runs_on else edge, falls or bool(bracket), runs_on, bracket)


def _bar_distance_m(hull: Hull, end: End) -> float:
    """From the free edge to the stiffener along it, where they are furthest apart."""
    if end.bracket:
        return 0.0 if end.bracket.flange else (end.bracket.stiffener_inset_mm or math.inf) / 1000
    names = {plate.id for plate in end.plates}
    spans = (span for _, span in hull.arrangement.spans.values() if span.plate in names)
    lines = np.array([step for span in spans for step in pairwise(span.curve_m or span.ends_m)])
    face_bars = [each.bounds_m for each in hull.structure.attachments if each.host in names and each.kind == "face_bar"]

    def distance(point: Point) -> float:
        low, high = as_point(np.subtract(point, 0.02)), as_point(np.add(point, 0.02))
        if any(bounds and _meets(bounds, low, high) for bounds in face_bars):
            return 0.0
        return math.dist(nearest_on(lines, point), point) if len(lines) else math.inf

    return max(distance(end.edge[len(end.edge) * quarter // 4]) for quarter in (1, 2, 3))


def _is_plain(hull: Hull, end: End) -> bool:
    names, (aft, fore) = {plate.id for plate in end.plates}, sorted((end.subject.point[0], end.edge[-1][0]))
    heights = [point[2] for point in end.edge[2:]] + [end.foot_z_m] * (not end.runs_on)
    return all(high - low < 0.4 for high, low in pairwise(heights)) and not any(
        aft < opening.centroid_m[0] < fore and opening.centroid_m[2] > end.foot_z_m
        for opening in hull.structure.openings
        if not names.isdisjoint(opening.hosts)
    )


def check(hull: Hull, ledger: Ledger) -> None:
    ends = [end for house in hull.once(Houses).all for end in _ends(hull, house)]
    extended = [(end, _bar_distance_m(hull, end)) for end in ends if end.is_extended]
    if not extended:
        review_together(ledger, EXTENDED, [end.subject for end in ends], _NONE_EXTENDED)
        return
    for end in ends:
        ledger.confirm(EXTENDED, end.subject, end.is_extended, _SQUARE)
    shows_bars = any(distance < _NO_BAR_M for _, distance in extended)
    review_together(ledger, EDGE_BAR, [end.subject for end, _ in extended if not shows_bars], _NO_BARS)
    for end, distance in extended:
        if distance < _NO_BAR_M:
            built = given("da", distance * 1000, "mm", "distance as built")
            ledger.judge(EDGE_BAR, end.subject, Comparison(_FURTHEST, built, "most", 5))
        elif shows_bars:
            ledger.confirm(EDGE_BAR, end.subject, False, _NO_BAR)
        if not end.bracket:
            ledger.confirm(PLAIN, end.subject, _is_plain(hull, end), _BROKEN)
            ledger.confirm(APART, end.subject, not end.runs_on, _JOINED)
