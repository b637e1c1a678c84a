"""The members of the double bottom, as the checks look for them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from hullcheck.checks.arrangement import bounds_of, covers, extent_of
from hullcheck.checks.sea_going.double_bottom.stretches import (
    IN_LINE_M,
    AlongShip,
    Stretch,
    along,
    common,
    cut,
    grouped,
    holds,
    merged,
    middle,
    shared,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Reading
from hullcheck.structure.connections import Bracket, Connection
from hullcheck.structure.members import SHELL, Bounds, Panel, Plate, Point, Span

SLOPING = 0.26  # The sine of 15 degrees.
SQUARE = 0.9
"""A normal with this much along an axis lies along it."""
LEAST_STEP_M = 0.1
_LARGEST_WELL_M2 = 4.0
_FRAMING_WITHIN_M = 1.1
_FRAME_DEPTH_M = 0.3  # A plate may stop on a frame, short of the plating.


@dataclass(frozen=True, slots=True)
class Line:
    """An unbroken length of a girder in the double bottom."""

    y: float
    x: Stretch
    plates: tuple[Plate, ...]


def by_x(member: Plate) -> Stretch:
    return along(member.bounds_m)


def box_of(member: Plate | Bracket) -> Bounds:
    return member.bounds_m or (member.centroid_m, member.centroid_m)


def underside_z(plate: Plate, x: float, y: float | None = None) -> float:
    """Of an inner bottom, which may rise along the ship or across it. Without y, halfway across the plate."""
    (nx, ny, nz), across = plate.normal, along(plate.bounds_m, 1)
    aside = 0.0 if y is None else min(max(y, across[0]), across[1]) - middle(across)
    rise = -(nx * (x - middle(by_x(plate))) + ny * aside) / nz if abs(nz) > SLOPING else 0.0
    return middle(along(plate.bounds_m, 2)) + rise - plate.thickness_mm / 2000


class Layout:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._structure, self._model = hull, hull.structure, hull.ship.file.model
        self.centre = self._model.centreline_y_m
        inner = [p for p in hull.structure.plates if p.role == "inner_bottom" and abs(p.normal[1]) < SLOPING]
        self.well_floors = self._sunk(AlongShip(inner, by_x))
        sunk = {plate.id for floor in self.well_floors for plate in floor}
        self.tops = AlongShip((plate for plate in inner if plate.id not in sunk), by_x)
        """The inner bottom, without hoppers and wells."""
        self._lengthwise: dict[float, bool] = {}

    def _sunk(self, inner: AlongShip[Plate]) -> list[list[Plate]]:
        """Pieces of inner bottom below the plating around them: small ones, and those that the ship file names."""
        platings: dict[str, list[Plate]] = defaultdict(list)
        for plate in inner.all:
            platings[plate.plating].append(plate)
        found = []
        for plates in platings.values():
            box = extent_of(plates)
            x, y = along(box), along(box, 1)
            is_named = any(
                all(holds((limits[0], limits[1]), end, 0.3) for limits, ends in pairs for end in ends)
                for well in self._hull.ship.file.double_bottom.wells
                for pairs in [((well.x_m, x), (well.y_m, y))]
            )
            if (is_named or sum(plate.area_m2 for plate in plates) < _LARGEST_WELL_M2) and any(
                other.bounds_m[0][2] > box[1][2] + LEAST_STEP_M and shared(along(other.bounds_m, 1), y) > -IN_LINE_M
                for other in inner.within(x[0] - IN_LINE_M, x[1] + IN_LINE_M)
            ):
                found.append(plates)
        return found

    def is_over_well(self, point: Point) -> bool:
        return any(covers(extent_of(floor), point) for floor in self.well_floors)

    def wells_on(self, y: float) -> list[Stretch]:
        boxes = map(extent_of, self.well_floors)
        return [along(box) for box in boxes if holds(along(box, 1), y)]

    def top_at(self, x: float, y: float) -> Plate | None:
        here = (plate for plate in self.tops.at(x) if holds(along(plate.bounds_m, 1), y))
        return max(here, key=lambda plate: underside_z(plate, x), default=None)

    def covered(self, y: float) -> list[Stretch]:
        """Where the inner bottom or a well lies over this line."""
        plates = [*self.tops.all, *(plate for floor in self.well_floors for plate in floor)]
        return merged(each for plate in plates for step in (-0.03, 0.03) for each in cut(plate, 1, y + step))

    def edge_y(self, x: float, side: int) -> float | None:
        """Of the inner bottom, to port (1) or to starboard (-1)."""
        cuts = (each for step in (-0.03, 0.03) for top in self.tops.at(x) for each in cut(top, 0, x + step))
        return max((y for each in cuts for y in each), key=lambda y: side * y, default=None)

    @cached_property
    def keel(self) -> AlongShip[Plate]:
        """The shell on the centreline."""
        highest = self._model.baseline_z_m + 0.5 * self._hull.ship.T
        shell = (p for p in self._structure.plates if p.role in SHELL and abs(p.normal[0]) < 0.7)
        return AlongShip(
            (p for p in shell if holds(along(p.bounds_m, 1), self.centre) and p.bounds_m[0][2] < highest), by_x
        )

    def keel_z(self, x: float) -> float:
        under = [p.bounds_m[0][2] + p.thickness_mm / 2000 for p in self.keel.at(x, 0)]
        return max(self._model.baseline_z_m, min(under, default=self._model.baseline_z_m))

    def top_z(self, x: float, y: float) -> float:
        top = self.top_at(x, y) or self.top_at(x, self.centre)
        return underside_z(top, x, y) if top else self.keel_z(x)

    def depth_m(self, x: float, y: float) -> float:
        """From the keel to the inner bottom over this place."""
        return round(self.top_z(x, y) - self.keel_z(x), 4)

    def from_amidships(self, x: float) -> float:
        """Forward, as a share of the rule length."""
        return (x - self._model.midship_x_m) / self._hull.ship.L0

    def is_under_top(self, point: Point) -> bool:
        return self.top_at(*point[:2]) is not None and point[2] < self.top_z(*point[:2])

    def fills(self, member: Plate | Bracket, least: float = 0.3) -> bool:
        """It reaches down from the inner bottom, through this share of the depth at least."""
        box = box_of(member)
        # A bilge plate may lie mostly outboard of the inner bottom, and a girder mostly beyond its end.
        (aft, fore), y = along(box), min(max(self.centre, box[0][1]), box[1][1])
        return any(
            box[1][2] > z - _FRAME_DEPTH_M and box[0][2] < z - least * (z - self.keel_z(x))
            for top in self.tops.within(aft - IN_LINE_M, fore + IN_LINE_M)
            if holds(along(top.bounds_m, 1), y)
            for x in [middle((max(aft, top.bounds_m[0][0]), min(fore, top.bounds_m[1][0])))]
            for z in [underside_z(top, x)]
        )

    @cached_property
    def lines(self) -> AlongShip[Line]:
        webs = (p for p in self._structure.plates if p.role in ("bottom_girder", "longitudinal_bulkhead"))
        upright = [p for p in webs if abs(p.normal[1]) > 0.999 and self.fills(p)]
        found = []
        for plates in grouped(upright, lambda plate: plate.centroid_m[1]):
            y = median(plate.centroid_m[1] for plate in plates)
            for x in common(merged(map(by_x, plates)), self.covered(y)):
                found.append(Line(y, x, tuple(plate for plate in plates if shared(by_x(plate), x) > 0)))
        return AlongShip(found, lambda line: line.x)

    def is_central(self, y: float) -> bool:
        return abs(y - self.centre) <= IN_LINE_M

    @cached_property
    def floors(self) -> AlongShip[Plate]:
        """With the bulkheads that go down into the double bottom."""
        webs = (p for p in self._structure.plates if p.role in ("floor", "transverse_bulkhead", "web"))
        return AlongShip((p for p in webs if abs(p.normal[0]) > SQUARE and self.fills(p)), by_x)

    @cached_property
    def brackets(self) -> AlongShip[Bracket]:
        """All that have been measured, anywhere in the ship."""
        return AlongShip((b for b in self._structure.brackets if b.normal and b.bounds_m), lambda b: along(box_of(b)))

    def _spans(self, *roles: str) -> list[Span]:
        return [span for stiffener, span in self._hull.arrangement.spans.values() if stiffener.role in roles]

    @cached_property
    def frames(self) -> AlongShip[Span]:
        """The stiffeners of the bottom and of the inner bottom, whichever way they run."""
        return AlongShip(self._spans("bottom", "inner_bottom"), lambda span: along(bounds_of(span.ends_m)))

    @cached_property
    def side_frames(self) -> AlongShip[Span]:
        spans = (span for span in self._spans("side", "bilge") if span.orientation != "longitudinal")
        return AlongShip(spans, lambda span: along(bounds_of(span.ends_m)))

    @cached_property
    def web_stiffeners(self) -> AlongShip[Span]:
        return AlongShip(self._spans("floor", "bottom_girder", "web"), lambda span: along(bounds_of(span.ends_m)))

    def longitudinals(self, x: float) -> list[Span]:
        return [span for span in self.frames.at(x, 0.02) if span.orientation == "longitudinal"]

    def is_lengthwise(self, x: float) -> bool:
        """The bottom is framed longitudinally. A few bars among transverse frames do not make it so."""
        if (x := round(x, 3)) not in self._lengthwise:
            bars, near = self.longitudinals(x), self.frames.at(x, _FRAMING_WITHIN_M)
            across_m = sum(span.length_m for span in near if span.orientation != "longitudinal")
            are_many = len(grouped(bars, lambda span: span.midpoint_m[1])) > 1
            self._lengthwise[x] = are_many and 2 * _FRAMING_WITHIN_M * len(bars) > across_m / 2
        return self._lengthwise[x]

    @cached_property
    def panels(self) -> dict[str, list[Panel]]:
        """By plate."""
        found: dict[str, list[Panel]] = defaultdict(list)
        for panel in self._structure.panels:
            for piece in panel.pieces:
                found[piece.plate].append(panel)
        return found

    @cached_property
    def ends(self) -> dict[str, list[Connection]]:
        """By span."""
        found: dict[str, list[Connection]] = defaultdict(list)
        for connection in self._structure.connections:
            found[connection.member].append(connection)
        return found

    @cached_property
    def face_bars(self) -> AlongShip[Bounds]:
        bars = (each.bounds_m for each in self._structure.attachments if each.kind == "face_bar" and each.bounds_m)
        return AlongShip(bars, along)


def is_tight(hull: Hull, floor: Plate) -> bool:
    """It stands under a watertight bulkhead, or bounds a tank."""
    if any(abs(floor.centroid_m[0] - each.x_m) < 0.1 for each in hull.once(subdivision_of).tight):
        return True
    sides = (hull.contents.sides(p.id, floor, p.centroid_m, Reading()) for p in hull.once(Layout).panels[floor.id])
    return any(one is not other and any(each and each.use.is_tank for each in (one, other)) for one, other in sides)
