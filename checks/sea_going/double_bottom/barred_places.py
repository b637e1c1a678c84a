"""The places in floors and girders that should have no openings (6.2.8.9)."""

from collections.abc import Iterator

from hullcheck.checks.arrangement import extent_of
from hullcheck.checks.sea_going.double_bottom.engines import seatings_of
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, box_of
from hullcheck.checks.sea_going.double_bottom.margins import margins_of
from hullcheck.checks.sea_going.double_bottom.stretches import (
    IN_LINE_M,
    AlongShip,
    along,
    distance_in_plan,
    holds,
    middle,
    shared,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.structure.members import Opening, Plate, Point

_UNDER_TOE = "under the toe of a bracket of the engine's seating"


def point_loads(hull: Hull, layout: Layout) -> Iterator[tuple[Point, str]]:
    """What bears on the inner bottom at one point."""

    def stands(point: Point) -> bool:
        return bool(layout.top_at(*point[:2])) and abs(point[2] - layout.top_z(*point[:2])) < 0.15

    heels = (min(pillar.ends_m, key=lambda end: end[2]) for pillar in hull.structure.pillars)
    yield from ((heel, "under a pillar") for heel in heels if stands(heel))
    for plating in hull.arrangement.platings.values():
        if plating[0].role == "longitudinal_bulkhead" and abs(plating[0].normal[1]) > SQUARE:
            low, high = extent_of(plating)
            for x in (low[0], high[0]):
                is_cut_off = not holds(along(hull.arrangement.extent), x, -0.2)
                if not is_cut_off and stands(end := (x, plating[0].centroid_m[1], low[2])):
                    yield end, "under the end of a longitudinal bulkhead"
    for seating in hull.once(seatings_of):
        for bracket in layout.brackets.within(*seating.x):
            box, (x, y, _) = box_of(bracket), bracket.centroid_m
            toe = x, box[y > middle(seating.y)][1], box[0][2]
            is_across = bracket.normal is not None and abs(bracket.normal[0]) > SQUARE
            if is_across and shared(along(box, 1), seating.y) > -IN_LINE_M and stands(toe):
                yield toe, _UNDER_TOE


def barred_place(hull: Hull, layout: Layout, loads: AlongShip[tuple[Point, str]], hole: Opening, host: Plate) -> str:
    """The barred place that it lies in, if any. A load spreads at 45 degrees, down to half the depth."""
    x, y, z = hole.centroid_m
    reach, is_floor = layout.depth_m(x, y) / 2, host.role == "floor"
    for point, place in loads.at(x, reach + hole.length_mm / 1000):
        is_over = abs(point[0] - x if is_floor else point[1] - y) < 0.3
        if is_over and distance_in_plan(hole.bounds_m, point) < reach and (is_floor or place != _UNDER_TOE):
            return place
    if is_floor:
        ends = [(line.y, "next to the centre girder") for line in layout.lines.at(x) if layout.is_central(line.y)]
        edge = layout.edge_y(x, 1 if y > layout.centre else -1)
        if edge is not None and _has_margin(hull, x, y):
            ends.append((edge, "next to the margin plate"))
        return next((place for end, place in ends if distance_in_plan(hole.bounds_m, (x, end, z)) < reach), "")
    if layout.is_central(y) and layout.from_amidships(x) > 0.25:
        return "in the centre girder forward of 0.25 L0"
    floors = [floor.centroid_m[0] for floor in layout.floors.at(x, 5.0) if holds(along(floor.bounds_m, 1), y)]
    for bulkhead in hull.once(subdivision_of).bulkheads:
        low, high = sorted((x, bulkhead.x_m))
        if high - low < 5.0 and not any(low + 0.2 < each < high - 0.2 for each in floors):
            return "between a bulkhead and the nearest plate floor"
    return ""


def _has_margin(hull: Hull, x: float, y: float) -> bool:
    side = 1 if y > hull.ship.file.model.centreline_y_m else -1
    return any(each.side == side and holds(along(each.plate.bounds_m), x) for each in hull.once(margins_of))
