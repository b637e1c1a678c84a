"""What the walls of a house stand on (10.2.1.1, 10.2.1.6, 10.2.1.7)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.girder_layout import layout_of
from hullcheck.checks.hull_form import as_point
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.sea_going.superstructures.houses import House, Houses, at_model_end, joined
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import SHELL, Bounds, Girder, Point, Span

END_WALL = Clause("10.2.1.1", "Support of an end wall", vouches=False)
GIRDER = Clause("10.2.1.6", "Girder under the side of a long deckhouse", vouches=False)
GIRDER_DEPTH = Clause("10.2.1.6", "Depth of the girder under a long deckhouse", vouches=False)
GIRDER_REACH = Clause("10.2.1.6", "Reach of the girder beyond a long deckhouse", vouches=False)
SCALLOPS = Clause("10.2.1.7", "Scallops under the corner of a deckhouse", vouches=False)

_IN_PLANE_M = 0.05
_NEAR_M = 0.25
_UNDER_DECK_M = 0.4
_SHORTEST_WALL_M = 2.0  # A shorter one belongs to a recess or a trunk.
_AT_CORNER_M = 0.5
_FOLLOWED_M = 5.0  # Four of the widest frame spaces.
_MOSTLY = 2 / 3

_OTHER_MEANS = Doubt("The framing that lies under the wall or crosses it does not support it well enough.")
_NOT_MODELLED = Doubt("Nothing supports the wall in the next block either.", status="not_checked")
_AS_ON_BEAMS = Doubt("A wall on a deck without beams needs a girder, as it would on beams.")
_UNSUPPORTED = "No bulkhead or transverse girder lies in the plane of this wall, under its deck."
_NO_GIRDER = "No bulkhead or girder lies in the plane of this wall, under its deck."
_SCALLOPED = f"The beam under the end wall has a scallop within {_AT_CORNER_M} m of the corner."


@formula("h", "mm", "10.2.1.6", "required depth")
def girder_depth(h_beam: float) -> float:
    return h_beam + 100


@formula("e", "mm", "10.2.1.6", "required reach beyond the end wall")
def girder_reach(a: float) -> float:
    return 3 * a * 1000


@dataclass(frozen=True)
class Foot:
    """The line on which one wall meets its deck."""

    house: House
    subject: Subject
    line: shapely.Geometry
    """In plan."""
    bounds: Bounds

    def share_on(self, supports: list[shapely.Geometry]) -> float:
        return float(self.line.intersection(shapely.union_all(supports)).length / self.line.length)


def _feet(house: House, across: int) -> Iterator[Foot]:
    """Of the walls that lie square to this axis."""
    steps = [
        (start, end, next(name for name in joined(joint) if name in house.plates))
        for joint in house.feet
        for start, end in pairwise(joint.line_m)
        if abs(end[across] - start[across]) < abs(end[1 - across] - start[1 - across])
    ]
    steps.sort(key=lambda step: step[0][across] + step[1][across])
    places = [(start[across] + end[across]) / 2 for start, end, _ in steps]
    breaks = [0, *(np.flatnonzero(np.diff(places) > 0.5) + 1).tolist(), len(steps)]
    for group in (steps[first:last] for first, last in pairwise(breaks)):
        line = shapely.MultiLineString([(start[:2], end[:2]) for start, end, _ in group])
        if line.length >= _SHORTEST_WALL_M:
            bounds = bounds_of([point for step in group for point in step[:2]])
            middle = np.mean(bounds, axis=0)
            # Rounded corners must not draw the wall out of its plane.
            middle[across] = max(group, key=lambda step: math.dist(step[0], step[1]))[0][across]
            parts = tuple(dict.fromkeys(part for step in group for part in house.plates[step[2]].part_ids))
            yield Foot(house, Subject(group[0][2], as_point(middle), parts), line, bounds)


def _strip(points: tuple[Point, ...]) -> shapely.Geometry:
    return shapely.LineString([point[:2] for point in points]).buffer(_IN_PLANE_M, cap_style="square")


class _Below:
    """What lies under the deck of a house. Each member comes with its strip in plan."""

    def __init__(self, hull: Hull, house: House) -> None:
        arrangement, z = hull.arrangement, house.bounds[0][2]
        platings, corrugated = {deck.plating for deck in house.decks}, layout_of(arrangement).corrugated_platings
        decks = {plate.id for name in platings for plate in arrangement.platings[name]}

        def is_near(points: tuple[Point, ...]) -> bool:
            (low, high), (start, end) = house.bounds, bounds_of(points)
            return all(low[a] - _FOLLOWED_M < end[a] and start[a] < high[a] + _FOLLOWED_M for a in (0, 1))

        upright = {
            plate: shapely.box(*low[:2], *high[:2]).buffer(_IN_PLANE_M)
            if plate.plating in corrugated
            else _strip(plate.outline_m or plate.bounds_m)
            for plate in hull.structure.plates
            if abs(plate.normal[2]) < 0.5
            and plate.bounds_m[0][2] < z - 0.2 < plate.bounds_m[1][2] + _UNDER_DECK_M
            and is_near(plate.bounds_m)
            for low, high in [arrangement.extents[plate.plating]]
        }
        self.plates = list(upright.values())
        self.bulkheads = [strip for plate, strip in upright.items() if plate.role not in SHELL]
        heads = (pillar.ends_m[1] for pillar in hull.structure.pillars if not pillar.is_strut)
        self.pillars = [shapely.Point(head[:2]) for head in heads if z - 1.2 < head[2] < z + _UNDER_DECK_M]
        beams: list[Span | Girder] = [*hull.structure.girders, *(span for _, span in arrangement.spans.values())]
        self.beams = [
            (beam, _strip(beam.curve_m or beam.ends_m))
            for beam in beams
            if beam.plate in decks and is_near(beam.ends_m)
        ]
        self.girders = [strip for beam, strip in self.beams if isinstance(beam, Girder)]


def check(hull: Hull, ledger: Ledger) -> None:
    for house in hull.once(Houses).all:
        if not house.feet:
            continue
        below = _Below(hull, house)
        for foot in _feet(house, 0):
            ledger.confirm(END_WALL, foot.subject, partial(_is_supported, hull, foot, below), _UNSUPPORTED)
            if house.sides:
                _check_scallops(hull, ledger, foot, below)
        for foot in _feet(house, 1) if house.may_be_long else ():
            _check_side(hull, ledger, foot, below)


def _may_lie_beyond(hull: Hull, foot: Foot, reading: Reading) -> bool:
    is_cut = at_model_end(hull, foot.subject.point) or hull.arrangement.extent[0][2] > foot.bounds[0][2] - 1
    return is_cut and reading.pick(_NOT_MODELLED, False, True)


def _is_supported(hull: Hull, foot: Foot, below: _Below, reading: Reading) -> bool:
    if foot.share_on([each for each in (*below.plates, *below.girders) if each.intersects(foot.line)]) >= _MOSTLY:
        return True
    is_crossed = any(each.distance(foot.line) < _NEAR_M for each in (*below.bulkheads, *below.girders, *below.pillars))
    # Only for the lowest front does the clause say what the support must be.
    is_front = any(wall.facing == "front" and wall.site.plate.id == foot.subject.element for wall in foot.house.walls)
    if not (is_crossed or (is_front and foot.house.tier == 1)):
        is_crossed = any(strip.intersects(foot.line) for _, strip in below.beams)
    return _may_lie_beyond(hull, foot, reading) or (is_crossed and reading.pick(_OTHER_MEANS, False, True))


def _depth_mm(hull: Hull, beam: Span | Girder) -> float:
    return (beam if isinstance(beam, Girder) else hull.arrangement.spans[beam.id][0]).profile.height_mm


def _check_side(hull: Hull, ledger: Ledger, foot: Foot, below: _Below) -> None:
    house, bulkheads = foot.house, [each for each in below.plates if each.intersects(foot.line)]
    under = [(beam, strip) for beam, strip in below.beams if strip.intersects(foot.line)]
    beams = [beam for beam, _ in under if isinstance(beam, Span) and beam.orientation == "transverse"]
    # Between beams, a shallow girder passes for a stiffener.
    girders = [
        (beam, strip)
        for beam, strip in under
        if beam.orientation == "longitudinal"
        and (beams or isinstance(beam, Girder))
        and strip.intersection(foot.line).length > _AT_CORNER_M
    ]
    is_carried = foot.share_on([*bulkheads, *(strip for _, strip in girders)]) >= 0.9

    def holds(reading: Reading) -> bool:
        if is_carried or not house.is_long(reading) or _may_lie_beyond(hull, foot, reading):
            return True
        return not beams and reading.pick(_AS_ON_BEAMS, False, True)

    ledger.confirm(GIRDER, foot.subject, holds, _NO_GIRDER)
    if not (is_carried and beams and girders):
        return
    shallowest = min((beam for beam, _ in girders), key=partial(_depth_mm, hull))
    depth = Comparison(
        girder_depth(given("h_beam", max(_depth_mm(hull, beam) for beam in beams), "mm", "depth of the beams")),
        given("ha", _depth_mm(hull, shallowest), "mm", "depth as built"),
        allowance=1,
    )
    subject = Subject(shallowest.id, shallowest.midpoint_m, shallowest.part_ids)
    ledger.judge(GIRDER_DEPTH, subject, partial(if_long, house, depth))
    stations = np.diff(sorted({round(beam.midpoint_m[0], 2) for beam in beams}))
    for end in (0, 1):
        _check_reach(hull, ledger, foot, below, end, float(np.median(stations)) if len(stations) else None)


def if_long(house: House, comparison: Comparison, reading: Reading) -> Comparison:
    return comparison if house.is_long(reading) else Comparison(0.0, comparison.offered)


def _check_reach(hull: Hull, ledger: Ledger, foot: Foot, below: _Below, end: int, beam_spacing: float | None) -> None:
    house, way, (_, y, z) = foot.house, (-1, 1)[end], foot.subject.point
    x = house.ends_x_m[end]
    a = frames_of(hull).at(x) or beam_spacing
    if a is None or abs(foot.bounds[end][0] - x) > 2:
        return
    lengthwise = [strip for beam, strip in below.beams if beam.orientation == "longitudinal"]
    ray = shapely.LineString([(x, y), (x + way * 4 * a, y)])
    bare = ray.difference(shapely.union_all([each for each in (*lengthwise, *below.plates) if each.intersects(ray)]))
    reach = ray.length if bare.is_empty else max(bare.distance(shapely.Point(x, y)) - _IN_PLANE_M, 0)
    deck_end = way * max(way * hull.arrangement.extents[deck.plating][end][0] for deck in house.decks)
    if reach < 3 * a and abs(x + way * reach - deck_end) < _UNDER_DECK_M:
        return  # It runs as far as the deck does.
    comparison = Comparison(
        girder_reach(given("a", a, "m", "frame spacing")),
        given("ea", reach * 1000, "mm", "reach as built, followed for four frame spaces"),
        allowance=20,
    )
    subject = Subject(foot.subject.element, (x, y, z), foot.subject.part_ids)
    ledger.judge(GIRDER_REACH, subject, partial(if_long, house, comparison))


def _check_scallops(hull: Hull, ledger: Ledger, foot: Foot, below: _Below) -> None:
    scallops = [opening for opening in hull.structure.openings if opening.kind == "scallop"]
    beams = {
        beam.id: beam
        for beam, strip in below.beams
        if scallops and beam.orientation == "transverse" and strip.intersection(foot.line).length > _AT_CORNER_M / 2
    }
    x, _, z = foot.subject.point
    # The corner is where the beam is cut into spans, so the next span counts too.
    in_line = {beam.id for beam, _ in below.beams if beam.orientation == "transverse"}
    for corner in ((x, end[1], z) for end in foot.bounds if beams):
        near = [
            opening
            for opening in scallops
            if abs(opening.centroid_m[0] - x) < 2 * _IN_PLANE_M
            and math.dist(opening.centroid_m[:2], corner[:2]) < _AT_CORNER_M
            and not in_line.isdisjoint(opening.hosts)
        ]
        beam = min(beams.values(), key=lambda each: math.dist(each.midpoint_m, corner))
        ledger.confirm(SCALLOPS, Subject(beam.id, corner, beam.part_ids), not near, _SCALLOPED)
