"""Sorts the members that the ship file chooses as a seating into top plates, webs and brackets."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom.compartments import compartments, settled
from hullcheck.checks.sea_going.single_bottom.webs import Web, beams, is_bulkhead, plate_as_web
from hullcheck.checks.verdicts import Doubt, Reading, Subject
from hullcheck.structure.members import SHELL, Bounds, Plate, Point
from hullcheck.structure.ship_machinery import Foundation

FOUNDATIONS_KEY = "machinery.foundations"

_SQUARE = 0.9
_SAME_LINE_M = 0.05
_THICKER_MM = 1.0
_WIDEST_TOP_PLATE_M = 1.5
_TWO_MACHINES = Doubt(
    "A web that shares no top plate with the next one is no outer web: it may carry a second machine."
)


@dataclass(frozen=True, slots=True)
class Piece:
    """A wall of a seating."""

    subject: Subject
    thickness_mm: float
    thickness_known: bool
    bounds: Bounds


@dataclass(frozen=True, eq=False)
class Seating:
    hull: Hull
    entry: Foundation
    number: int
    """Of its entry, from 1."""

    def chooses(self, part_ids: tuple[str, ...], middle: Point) -> bool:
        return any(self.entry.chooses(self.hull.arrangement.part_names[part], middle) for part in part_ids)

    @property
    def is_rated(self) -> bool:
        return bool(self.entry.power_kw if self.entry.machine == "medium_speed_engine" else self.entry.mass_t)

    @cached_property
    def _plates(self) -> list[Plate]:
        plates = (plate for plate in self.hull.structure.plates if plate.role not in SHELL)
        return [plate for plate in plates if self.chooses(plate.part_ids, plate.centroid_m)]

    @cached_property
    def keelsons(self) -> list[Web]:
        """Side keelsons of a single bottom that serve as its webs."""
        found = (web for room in self.hull.once(compartments) for web in room.keelsons if not room.is_central(web))
        return [web for web in found if self._chooses_beam(web)]

    def _chooses_beam(self, web: Web) -> bool:
        """By the middle of its foot or of its web."""
        x, y, z = web.middle
        rise = 0 if isinstance(web.member, Plate) else web.profile.height_mm / 2000
        return self.chooses(web.part_ids, web.middle) or self.chooses(web.part_ids, (x, y, z + rise))

    @cached_property
    def _upright(self) -> tuple[list[Web], list[Web]]:
        """What rises from a deck or an inner bottom, or is named: the fore-and-aft webs, and those athwartships."""
        found: tuple[list[Web], list[Web]] = [], []
        keelsons, in_double_bottom = self.hull.once(settled), self.hull.arrangement.in_double_bottom
        for member, profile, role in beams(self.hull):
            # A box would also take in the bottom's own frames.
            is_named = self.entry.name and member.id not in keelsons and not in_double_bottom(member.midpoint_m)
            if (
                (role in ("deck", "inner_bottom") or is_named)
                and member.web_direction
                and member.web_direction[2] > _SQUARE
            ):
                web = Web(member, profile, member.part_ids, bounds_of(member.ends_m))
                found[member.orientation != "longitudinal"].extend([web] * self._chooses_beam(web))
        for plate in self._plates:
            if abs(plate.normal[2]) < 0.5 and plate.id not in keelsons:
                web = plate_as_web(self.hull, plate)
                if not is_bulkhead(self.hull, web) and not in_double_bottom(plate.centroid_m):
                    found[abs(plate.normal[0]) > abs(plate.normal[1])].append(web)
        return found

    @cached_property
    def webs(self) -> list[Web]:
        """Those athwartships, if the machine stands that way."""
        along, across = self._upright
        return [*self.keelsons, *along] or across

    @cached_property
    def level_plates(self) -> list[Plate]:
        """The top plates that are plates. The hull's own plating is one only where no seating stands on it."""
        level = [plate for plate in self._plates if abs(plate.normal[2]) > _SQUARE]
        if self.webs:
            foot = min(web.bounds[0][2] for web in self.webs)
            narrow = (
                p for p in level if min(p.bounds_m[1][a] - p.bounds_m[0][a] for a in (0, 1)) < 2 * _WIDEST_TOP_PLATE_M
            )
            return [plate for plate in narrow if plate.centroid_m[2] > foot + _SAME_LINE_M]
        plates = self.hull.arrangement.plates
        inserts = [p for p in level if any(p.thickness_mm > plates[n].thickness_mm + _THICKER_MM for n in p.neighbours)]
        return inserts or level

    @cached_property
    def top_plates(self) -> list[Piece]:
        found = [_piece(plate) for plate in self.level_plates]
        for web in self.webs:
            if web.profile.flange_width_mm:
                found.append(
                    Piece(web.subject, web.profile.flange_thickness_mm, web.profile.thickness_known, web.bounds)
                )
        return found

    @cached_property
    def brackets(self) -> list[Piece]:
        """Also the cross webs, and the bars that stiffen its webs."""
        hull, webs = self.hull, {web.member.id for web in self.webs}
        own = webs | {plate.id for plate in self.level_plates}
        found = [
            Piece(Subject(b.id, b.centroid_m, b.part_ids), b.thickness_mm, b.thickness_known, (b.centroid_m,) * 2)
            for b in hull.structure.brackets
            if any(arm.member in own for arm in b.arms) and self.chooses(b.part_ids, b.centroid_m)
        ]
        cross = [web for web in self._upright[1] if web.member.id not in webs]
        return found + [web_piece(web) for web in (*cross, *self._ribs)]

    @cached_property
    def _ribs(self) -> list[Web]:
        """The upright bars on its webs."""
        webs = {web.member.id for web in self.webs}
        return [
            Web(span, stiffener.profile, span.part_ids, bounds_of(span.ends_m))
            for stiffener, span in self.hull.arrangement.spans.values()
            if span.plate in webs and span.orientation == "vertical" and self.chooses(span.part_ids, span.midpoint_m)
        ]

    def is_outer(self, position: float, lines: list[float], reading: Reading) -> bool:
        """Of two webs on one side of the engine."""
        distinct = [
            y for y, last in zip(sorted(lines), [-1e9, *sorted(lines)], strict=False) if y - last > _SAME_LINE_M
        ]
        if len(distinct) < 4 or min(position - distinct[0], distinct[-1] - position) >= _SAME_LINE_M:
            return False
        widths = [p.bounds_m[1][self.axis_across] - p.bounds_m[0][self.axis_across] for p in self.level_plates]
        widths += [web.profile.flange_width_mm / 1000 for web in self.webs]
        gap = min(abs(position - inner) for inner in distinct[1:-1])
        return gap < max(widths, default=0.0) + _SAME_LINE_M or reading.pick(_TWO_MACHINES, False, True)

    @cached_property
    def axis_across(self) -> int:
        return 1 if self.keelsons or self._upright[0] or not self.webs else 0

    def set_aside(self) -> Iterator[Subject]:
        for part in self.hull.structure.unrecognised:
            if part.centroid_m and self.chooses(part.part_ids, part.centroid_m):
                yield Subject(part.id, part.centroid_m, part.part_ids)


def _piece(plate: Plate) -> Piece:
    subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
    return Piece(subject, plate.thickness_mm, plate.thickness_known, plate.bounds_m)


def web_piece(web: Web) -> Piece:
    return Piece(web.subject, web.profile.web_thickness_mm, web.profile.thickness_known, web.bounds)


def seatings(hull: Hull) -> list[Seating]:
    return [Seating(hull, entry, number) for number, entry in enumerate(hull.ship.file.machinery.foundations, start=1)]


def sized_as_seating(hull: Hull) -> set[str]:
    """The ids of the keelsons whose thickness 12.2.3 settles."""
    return {web.member.id for seating in hull.once(seatings) if seating.is_rated for web in seating.keelsons}


def seat_on_bottom(hull: Hull, x: float, y: float) -> tuple[float, float] | None:
    """The y of the nearest seating girders on either side of a place in a single bottom."""
    for seating in hull.once(seatings):
        lines = [web.middle[1] for web in seating.keelsons if web.holds(0, x, _SAME_LINE_M)]
        if lines and min(lines) < y < max(lines):
            return max(line for line in lines if line < y), min(line for line in lines if line >= y)
    return None
