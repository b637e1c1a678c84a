"""Finds the web frames and stringers of the side, and the gaps that web frames and bulkheads leave between them."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.space_entries import distance_to
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.members import SHELL, Girder, Point

_ATHWARTSHIPS = 0.9
_SAME_FRAME_M = 0.15
_REACH_M = 0.1
_ON_CENTRELINE_M = 0.15
_HEIGHTS = 0.5, 0.7, 0.9  # Of the depth.


@dataclass(frozen=True, slots=True)
class Gap:
    """A stretch of one side, at one height, that has no web frame."""

    aft_x_m: float
    fore_x_m: float
    point: Point
    """On the shell, halfway along it."""
    is_open: bool
    """It ends where the block does, and may go on."""

    @property
    def length_m(self) -> float:
        return self.fore_x_m - self.aft_x_m


class SideWebs:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._model = hull, hull.ship.file.model
        girders = [each for each in hull.structure.girders if each.role in ("side", "bilge") and self._is_high(each)]
        self.stringers = [each for each in girders if each.orientation == "longitudinal"]
        self.web_frames = [each for each in girders if each.orientation != "longitudinal"]

    def _is_high(self, girder: Girder) -> bool:
        """Not a girder of the bottom, nor a floor that rises with the bow's vee."""
        (_, y, _), (_, _, top) = map(self._model.on_ship, girder.ends_m)
        if girder.orientation == "longitudinal":
            return girder.role == "side" or (
                abs(y) > _ON_CENTRELINE_M and abs((girder.web_direction or (0, 0, 1))[2]) < 0.7
            )
        ship = self._hull.ship
        return top > ship.T if abs(y) < _ON_CENTRELINE_M else girder.role == "side" or top > ship.H / 2

    @cached_property
    def _stations(self) -> dict[bool, list[tuple[float, float, float]]]:
        """To port (True) and to starboard: the x, the foot and the top of all that stands across the side."""
        arrangement, centre = self._hull.arrangement, self._model.centreline_y_m
        found: dict[bool, list[tuple[float, float, float]]] = {True: [], False: []}
        for girder in self._hull.structure.girders:
            low, high = bounds_of((*girder.ends_m, girder.midpoint_m))
            if girder.role in SHELL and girder.orientation != "longitudinal":
                for port in {y > centre for y in (low[1], high[1]) if abs(y - centre) > _ON_CENTRELINE_M}:
                    found[port].append((girder.midpoint_m[0], low[2], high[2]))
        for joint in (each for each in self._hull.structure.joints if each.member_kind == each.host_kind == "plate"):
            pair = arrangement.plates[joint.member], arrangement.plates[joint.host]
            if any(a.role in SHELL and abs(b.normal[0]) > _ATHWARTSHIPS for a, b in (pair, pair[::-1])):
                low, high = bounds_of(joint.line_m)
                for port in {low[1] > centre, high[1] > centre}:
                    found[port].append((joint.midpoint_m[0], low[2], high[2]))
        return found

    def gaps(self) -> list[Gap]:
        return [gap for share in _HEIGHTS for gap in self.gaps_at(self._model.baseline_z_m + share * self._hull.ship.H)]

    def gaps_at(self, z: float, forward_of: float = -inf) -> list[Gap]:
        form, centre, found = form_of(self._hull), self._model.centreline_y_m, []
        points, closed = form.waterline(z).reshape(-1, 3), form.waterline_ends(z)
        for port, stations in self._stations.items():
            along = points[(points[:, 1] > centre) == port, 0]
            if not len(along):
                continue
            ends = float(along.min()), float(along.max())
            inner = sorted(x for x, foot, top in stations if foot - _REACH_M <= z <= top + _REACH_M)
            stops = [ends[0], *inner, ends[1]]
            for place, (aft, fore) in enumerate(pairwise(stops)):
                x = round((aft + fore) / 2, 3)
                if x > forward_of and fore - aft > _SAME_FRAME_M and (y := form.half_breadth(x, z)) is not None:
                    is_open = (place == 0 and closed[0] is None) or (place == len(inner) and closed[1] is None)
                    found.append(Gap(aft, fore, (x, round(centre + (y if port else -y), 3), round(z, 3)), is_open))
        return found

    def subject(self, gap: Gap) -> Subject:
        """The shell plate in the middle of it."""
        plate = min(
            (each for each in self._hull.structure.plates if each.role in SHELL),
            key=lambda each: distance_to(each.bounds_m, gap.point),
        )
        return Subject(plate.id, gap.point, plate.part_ids)
