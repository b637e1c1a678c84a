"""The radius at the corners of a long deckhouse (10.2.1.5)."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.houses import House, Houses, joined
from hullcheck.checks.sea_going.superstructures.outlines import radius_through
from hullcheck.checks.sea_going.superstructures.wall_loads import on_strength_deck
from hullcheck.checks.sea_going.superstructures.wall_supports import if_long
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate, Point

RADIUS = Clause("10.2.1.5", "Corner radius of a long deckhouse", vouches=False)

_SHARP_DEG = 20
_MEASURED_WITHIN_MM = 10  # The outline lies in the middle of the plate.
_REACH_M = 2.0
_AS_MODELLED = Doubt("The deckhouse is no longer than the model shows.", safe=False, status="not_checked")


@formula("R", "mm", "10.2.1.5", "required radius")
def corner_radius(lp: float) -> float:
    return min(0.02 * lp, 1.4) * 1000


class Bend(NamedTuple):
    radius_m: float
    point: Point
    plate: Plate


def _bends(house: House) -> Iterator[Bend]:
    """In plan: at each sharp joint of two walls, and at each corner in the foot of a curved plate."""
    for weld in house.welds:
        (one, other), (start, end) = joined(weld), weld.ends_m
        is_upright = abs(start[2] - end[2]) > math.dist(start[:2], end[:2])
        if one in house.plates and other in house.plates and is_upright and weld.angle_deg >= _SHARP_DEG:
            yield Bend(0.0, weld.midpoint_m, house.plates[one])
    for plate in house.plates.values():
        ring = plate.outline_m if plate.curved else ()
        for before, here, after in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
            if max(before[2], here[2], after[2]) < plate.centroid_m[2]:
                yield Bend(radius_through(before[:2], here[:2], after[:2]), here, plate)


def _tightest(bends: list[Bend], x: float) -> Bend:
    """Neighbouring points of an outline are too close to tell a radius well, so the ends of the arc are used."""
    least = min(bends, key=lambda bend: bend.radius_m)
    arc = sorted((bend for bend in bends if bend.radius_m <= 2 * least.radius_m), key=lambda b: abs(b.point[0] - x))
    if not least.radius_m or len(arc) < 3:
        return least
    middle = arc[len(arc) // 2]
    return middle._replace(radius_m=radius_through(arc[0].point[:2], middle.point[:2], arc[-1].point[:2]))


def check(hull: Hull, ledger: Ledger) -> None:
    houses = hull.once(Houses)
    for house in houses.all:
        if not (house.may_be_long and on_strength_deck(hull, house)):
            continue
        bends = [bend for bend in _bends(house) if math.isfinite(bend.radius_m)]
        middle_y = (house.bounds[0][1] + house.bounds[1][1]) / 2
        for end, side in ((end, side) for end in (0, 1) for side in (1, -1) if not houses.is_cut(house, end)):
            walls = [wall for wall in house.sides if side * (wall.bounds[side < 0][1] - middle_y) > 0]
            if not walls:
                continue
            last = max(walls, key=lambda wall: (-1, 1)[end] * wall.bounds[end][0])
            x, y = last.bounds[end][0], last.bounds[side > 0][1]
            near = [
                bend
                for bend in bends
                if side * (bend.point[1] - middle_y) > 0
                and math.dist(bend.point[:2], (x, y)) < (_REACH_M if bend.radius_m else _REACH_M / 4)
            ]
            if near:
                bend, is_cut = _tightest(near, house.ends_x_m[end]), houses.is_cut(house, 1 - end)
                subject = Subject(bend.plate.id, bend.point, bend.plate.part_ids)
                ledger.judge(RADIUS, subject, partial(_radius, house, bend, is_cut))
            else:
                subject = Subject(last.site.plate.id, (x, y, last.site.middle[2]), last.site.plate.part_ids)
                ledger.state(RADIUS, subject, "review", "The side wall ends here, but no corner could be measured.")


def _radius(house: House, bend: Bend, is_cut: bool, reading: Reading) -> Comparison:
    length = house.ends_x_m[1] - house.ends_x_m[0]
    lp = given("lp", reading.pick(_AS_MODELLED, length, 1e3) if is_cut else length, "m", "length of the deckhouse")
    built = given("Ra", bend.radius_m * 1000, "mm", "radius as built")
    return if_long(house, Comparison(corner_radius(lp), built, allowance=_MEASURED_WITHIN_MM), reading)
