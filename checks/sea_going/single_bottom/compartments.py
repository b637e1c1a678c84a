"""The single bottom of each compartment: its breadth, its floors and its keelsons."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.sea_going.single_bottom.floors import Floor
from hullcheck.checks.sea_going.single_bottom.webs import (
    Web,
    is_beam,
    is_bulkhead,
    longitudinal_webs,
    strakes_of,
    transverse_webs,
)
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Point, Span

ON_CENTRELINE_M = 0.15
_SAME_FRAME_M = 0.1
_SHORTEST_FLOOR = 0.35  # Of the way from the centreline to the side or a wall.
_SHALLOWEST_FLOOR = 0.5  # Of the rule depth. A shallower stiffener is a frame.
_SHALLOWEST_KEELSON = 0.6  # Of the floors that it crosses.
_AS_DEEP, _MUCH_DEEPER = 0.9, 1.5
_WIDEST_LONGITUDINALS_M = 0.95
_FULL_BREADTH = 0.97
_NARROWEST_LANE_M = 0.5

_NO_SIDES = Doubt(
    "The compartment has the ship's full breadth: the model does not show its sides.", status="not_checked"
)
_OPEN_ENDED = Doubt(
    "The compartment goes on beyond the model, and is no wider at its middle than at the middle of what is modelled.",
    safe=False,
    status="not_checked",
)


@formula("h", "m", "6.5.1.1", "required depth")
def rule_depth(B1: float) -> float:
    return 0.055 * B1


@dataclass(frozen=True, eq=False)
class Compartment:
    hull: Hull
    aft: float
    fore: float
    is_closed: tuple[bool, bool]
    """By a bulkhead, or by the end of the ship."""
    across: list[Floor]
    """All that may be floors, from aft."""
    along: list[Web]
    """All that may be keelsons."""
    walls: list[Web]
    """The feet of longitudinal bulkheads and inner sides."""

    @property
    def centreline_y(self) -> float:
        return self.hull.ship.file.model.centreline_y_m

    def is_central(self, web: Web) -> bool:
        return abs(web.middle[1] - self.centreline_y) < ON_CENTRELINE_M

    @cached_property
    def _level(self) -> float | None:
        """The top of the floors at mid-length."""
        middle = (self.aft + self.fore) / 2
        nearest = sorted(self.across, key=lambda floor: abs(floor.x - middle))[:3]
        tops = [
            (floor.depth(floor.innermost_y), z)
            for floor in nearest
            if (z := floor.top_z(floor.innermost_y - 0.3, floor.innermost_y + 0.3)) is not None
        ]
        if tops:
            return next(z for depth, z in tops if depth >= 0.5 * max(tops)[0])
        keel = form_of(self.hull).keel_z(middle)
        return None if keel is None else keel + rule_depth(self.hull.ship.B)

    @cached_property
    def _half_breadth(self) -> float | None:
        form, middle, level = form_of(self.hull), (self.aft + self.fore) / 2, self._level
        found = None if level is None else form.half_breadth(middle, level)
        return None if found is None else found - 0.005  # The form is that of the shell's mid-surface.

    @cached_property
    def lanes(self) -> list[tuple[float, float]]:
        """From side or bulkhead to side or bulkhead, the widest first."""
        half, middle = self._half_breadth or self.hull.ship.B / 2, (self.aft + self.fore) / 2
        walls = [
            wall.middle[1]
            for wall in self.walls
            for low, high in [self.hull.arrangement.extents[_plating(wall)]]
            if wall.holds(0, middle) and min(high[0], self.fore) - max(low[0], self.aft) > 0.9 * (self.fore - self.aft)
        ]
        edges = sorted({self.centreline_y - half, self.centreline_y + half, *walls})
        widest, *others = sorted(pairwise(edges), key=lambda lane: lane[0] - lane[1])
        return [widest, *((low, high) for low, high in others if high - low > _NARROWEST_LANE_M)]

    def breadth(self, reading: Reading, lane: int = 0) -> Value:
        """B1."""
        width, B = self.lanes[lane][1] - self.lanes[lane][0], self.hull.ship.B
        if self._half_breadth is None:
            seen = max((floor.ends_y[1] - floor.ends_y[0] for floor in self.across), default=width)
            width = reading.pick(_NO_SIDES, width, min(width, seen))
        elif self._may_widen:
            width = reading.pick(_OPEN_ENDED, width, width * B / (2 * self._half_breadth))
        return given("B1", round(width, 3), "m", "breadth of the compartment at its middle", "6.5.1.1")

    @cached_property
    def _may_widen(self) -> bool:
        """It is open at an end towards which the bottom spreads."""
        form, level, here = form_of(self.hull), self._level, self._half_breadth
        ends = (self.aft + 0.1, self.fore - 0.1)
        widths = [
            form.half_breadth(x, level or 0) for x, closed in zip(ends, self.is_closed, strict=True) if not closed
        ]
        return any(here and width and here < _FULL_BREADTH * width for width in widths)

    @cached_property
    def floors(self) -> list[Floor]:
        least = _SHALLOWEST_FLOOR * rule_depth(self.breadth(Reading()))
        return [
            floor
            for floor in self.across
            if not all(isinstance(web.member, Span) for web in floor.webs) or floor.depth(floor.innermost_y) >= least
        ]

    def nearest_floor(self, x: float) -> Floor | None:
        place = bisect(self.floors, x, key=lambda floor: floor.x)
        return min(self.floors[max(place - 1, 0) : place + 1], key=lambda floor: abs(floor.x - x), default=None)

    @cached_property
    def keelsons(self) -> list[Web]:
        h = rule_depth(self.breadth(Reading()))

        close = {w for w in self.along if isinstance(w.member, Span) and w.member.spacing_m < _WIDEST_LONGITUDINALS_M}
        usual_mm = min((web.profile.height_mm for web in close if not self.is_central(web)), default=0.0)

        def is_keelson(web: Web) -> bool:
            if not isinstance(web.member, Span):
                return True
            floor, height = self.nearest_floor(web.middle[0]), web.profile.height_mm / 1000
            if floor and height >= _AS_DEEP * max(floor.depth(floor.innermost_y), h):
                return True
            if web in close and not (self.is_central(web) and web.profile.height_mm > _MUCH_DEEPER * usual_mm):
                return False
            return height >= _SHALLOWEST_KEELSON * (median([floor.depth(web.middle[1]), h, h / 2]) if floor else h)

        return list(filter(is_keelson, self.along))

    @cached_property
    def _longitudinals(self) -> tuple[list[float], list[float]]:
        """Their aft ends and their fore ends. Short ones only stiffen a panel between floors on every frame."""
        keelsons = set(self.keelsons)
        ends = [(web.bounds[0][0], web.bounds[1][0]) for web in self.along if web not in keelsons]
        ends = [(aft, fore) for aft, fore in ends if fore - aft > _WIDEST_LONGITUDINALS_M]
        return sorted(aft for aft, _ in ends), sorted(fore for _, fore in ends)

    def has_longitudinals(self, x: float) -> bool:
        aft, fore = self._longitudinals
        return bisect(aft, x + 0.02) - bisect(fore, x - 0.02) > 1

    def keelsons_at(self, x: float, margin: float = 0.0) -> list[Web]:
        return [web for web in self.keelsons if web.holds(0, x, margin)]

    @cached_property
    def webs(self) -> list[Web]:
        return [*(web for floor in self.floors for web in floor.webs), *self.keelsons]


def _plating(web: Web) -> str:
    return web.member.plating if isinstance(web.member, Plate) else ""


def is_single(hull: Hull, point: Point) -> bool:
    return not hull.arrangement.in_double_bottom(point)


def in_line(hull: Hull, webs: list[Web]) -> Iterator[Floor]:
    """The webs must come from aft."""
    groups: list[list[Web]] = []
    for web in webs:
        if not groups or web.middle[0] - groups[-1][0].middle[0] > _SAME_FRAME_M:
            groups.append([])
        groups[-1].append(web)
    return (Floor(group, form_of(hull), hull.ship.file.model.centreline_y_m).without_frames() for group in groups)


def _stands_in_single_bottom(hull: Hull, web: Web) -> bool:
    """Where the inner bottom ends, the floor that closes it belongs to the double bottom."""
    x, y, _ = web.middle
    return all(is_single(hull, (x + step, y, web.bounds[0][2])) for step in (-0.03, 0.03))


def compartments(hull: Hull) -> list[Compartment]:
    """Those with any framing on a single bottom, from aft."""
    division, centre = hull.once(subdivision_of), hull.ship.file.model.centreline_y_m
    closing = {plate.id for bulkhead in division.bulkheads for plate in bulkhead.plates}
    across, along = (
        [web for web in hull.once(webs) if _stands_in_single_bottom(hull, web) and web.member.id not in closing]
        for webs in (transverse_webs, longitudinal_webs)
    )
    # The foot of a side frame or of a web frame, on the bilge, is no floor.
    floors = [
        floor
        for floor in in_line(hull, [web for web in across if is_beam(hull, web)])
        if _spans_the_bottom(hull, floor, centre)
    ]
    walls = [web for web in hull.once(longitudinal_webs) if is_bulkhead(hull, web)]
    along = [web for web in along if is_beam(hull, web)]
    first, last = (corner[0] for corner in hull.arrangement.extent)
    ends = [
        (first, division.reaches_stern),
        *((each.x_m, True) for each in division.bulkheads),
        (last, division.reaches_bow),
    ]
    found = []
    for (aft, closed_aft), (fore, closed_fore) in pairwise(ends):
        own = [floor for floor in floors if aft + _SAME_FRAME_M * closed_aft - 0.01 < floor.x < fore + 0.01]
        lengthwise = [web for web in along if min(web.bounds[1][0], fore) - max(web.bounds[0][0], aft) > _SAME_FRAME_M]
        # Longitudinals outboard of an inner bottom, as in a double side, make no single bottom.
        is_framed = own or any(abs(web.middle[1] - centre) < 0.3 * hull.ship.B for web in lengthwise)
        if is_framed and fore - aft > 2 * _SAME_FRAME_M:
            found.append(Compartment(hull, aft, fore, (closed_aft, closed_fore), own, lengthwise, walls))
    return found


def _walls(hull: Hull) -> list[Web]:
    return [web for web in hull.once(longitudinal_webs) if not is_beam(hull, web)]


def offsets_of_walls(hull: Hull, x: float, side: int) -> list[float]:
    """From the centreline, of the bulkheads and tank walls on one side of it. A floor may end at any of them."""
    centre = hull.ship.file.model.centreline_y_m
    offsets = (side * (wall.middle[1] - centre) for wall in hull.once(_walls) if wall.holds(0, x, 0.05))
    return [offset for offset in offsets if offset > ON_CENTRELINE_M]


def _spans_the_bottom(hull: Hull, floor: Floor, centre: float) -> bool:
    inner = floor.innermost_y
    if abs(inner - centre) < 0.1 * hull.ship.B:
        return not all(_is_stub(hull, floor, side) for side in (1, -1))
    inboard = floor.x, inner + (0.3 if inner < centre else -0.3), min(web.bounds[0][2] for web in floor.webs)
    is_wide = max(web.bounds[1][1] - web.bounds[0][1] for web in floor.webs) > 0.2 * hull.ship.B
    return is_wide and not is_single(hull, inboard)


def _is_stub(hull: Hull, floor: Floor, side: int) -> bool:
    """On this side it only steadies the keelson, as a docking bracket does, or it is not there at all."""
    top = floor.top_z(floor.innermost_y - 0.3, floor.innermost_y + 0.3)
    half = None if top is None else form_of(hull).half_breadth(floor.x, top)
    room = min(floor.modelled_to(side), half or hull.ship.B, *offsets_of_walls(hull, floor.x, side))
    return floor.reaches_to(side) <= max(_SHORTEST_FLOOR * room, 0.0)


def _ids(hull: Hull, webs: Iterable[Web]) -> set[str]:
    members = (strakes_of(hull, web.member) if isinstance(web.member, Plate) else [web.member] for web in webs)
    return {member.id for own in members for member in own}


def settled(hull: Hull) -> set[str]:
    """The ids of the floors and keelsons, which 6.5 sizes in place of 13.6."""
    return _ids(hull, (web for room in hull.once(compartments) for web in room.webs))


def floor_ids(hull: Hull) -> set[str]:
    """One that was recognised as a stiffener is still a girder, and no frame."""
    return _ids(hull, (web for room in hull.once(compartments) for floor in room.floors for web in floor.webs))


def centre_keelson_ids(hull: Hull) -> set[str]:
    return _ids(hull, (web for room in hull.once(compartments) for web in room.keelsons if room.is_central(web)))
