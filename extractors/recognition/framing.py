"""The lines along which one plating is supported, and which of them carry which."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.lines import Polyline, joined, runs_in_line
from hullcheck.extractors.geometry.vectors import turned_left
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Beam
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.structure.members import Role

_SUPPORT_REACH_M = 0.03
_GIRDER_DEPTH_M = 0.5
_LEAST_FRAME_M = 0.25
_WIDEST_STIFFENER_SPACING_M = 1.5
_NEIGHBOUR_SEARCH_M = 8.0


@dataclass(frozen=True, eq=False)
class Trace:
    """A line in the plating's chart, where a beam or another plating holds it."""

    line: Polyline
    beam: Beam | None = None
    is_upstand: bool = False
    """A coaming or bulwark: stiff enough to hold a stiffener, but itself resting on the girders."""


@dataclass(frozen=True, slots=True)
class Crossing:
    distance: float
    """Along the beam that is crossed."""
    trace: Trace
    passes: bool
    """The trace does not merely end on the beam."""


class Framing:
    def __init__(
        self,
        plating: Plating,
        beams: list[Beam],
        roles: dict[Leaf, Role],
        face_bars: dict[Leaf, Leaf],
        contacts: Contacts,
    ) -> None:
        """`roles` holds every leaf in the model that is plating and may be a support."""
        self.plating, self.beams = plating, beams
        own = set(plating.leaves)
        touching = [contact for leaf in plating.leaves for contact in contacts[leaf] if contact.other not in own]
        self._lengthen([(c.other, c.points) for c in touching if c.kind == "angle" and c.other_ends])
        self.traces = [Trace(beam.line, beam) for beam in beams]
        self.traces += [
            Trace(Polyline(plating.chart.to_uv(c.points)), is_upstand=True)
            for c in touching
            if c.other in face_bars and c.kind == "angle" and c.lengthwise
        ]
        for is_upstand in (False, True):
            walls = [
                Polyline(plating.chart.to_uv(contact.points))
                for contact in touching
                if contact.other in roles
                and contact.kind in ("angle", "butt")
                and (roles[contact.other] in ("coaming", "wall", "bulwark")) == is_upstand
            ]
            runs = runs_in_line(walls, tol.SLOT_M, tol.MISALIGNMENT_M)
            self.traces += [Trace(joined([walls[index] for index in run]), is_upstand=is_upstand) for run in runs]
        self.lines = np.array(
            [shapely.LineString(trace.line.extended(_SUPPORT_REACH_M)) for trace in self.traces], dtype=object
        )
        self.tree = shapely.STRtree(self.lines)
        self.crossings = self._crossings()
        for beam in beams:
            beam.is_girder = self._is_girder(beam)

    def _lengthen(self, standing: list[tuple[Leaf, "np.ndarray"]]) -> None:
        """Where a web frame meets a deck beam, the end of the one carries the other on to the shell."""
        by_leaf = defaultdict(list)
        for leaf, points in standing:
            by_leaf[leaf].append(points)
        rooted = {piece.web.leaf for beam in self.beams for piece in beam.pieces}
        stubs = [
            Polyline(self.plating.chart.to_uv(points))
            for leaf, found in by_leaf.items()
            if leaf not in rooted and _LEAST_FRAME_M <= leaf.width <= tol.DEEPEST_WEB_M
            for points in found
        ]
        if not stubs or not self.beams:
            return
        tree = shapely.STRtree([shapely.LineString(stub.points) for stub in stubs])
        ends = shapely.multipoints([beam.line.points[[0, -1]] for beam in self.beams])
        for index, stub in tree.query(ends, "dwithin", distance=tol.BRIDGE_M).T.tolist():
            beam, line = self.beams[index], stubs[stub]
            in_line = len(runs_in_line([beam.line, line], tol.BRIDGE_M, tol.MISALIGNMENT_M)) == 1
            if in_line and beam.depth >= _LEAST_FRAME_M and line.length <= 3 * beam.depth:
                longer = joined([beam.line, line])
                shift = float(longer.locate(beam.line.points[:1])[0][0])
                for piece in beam.pieces:
                    piece.start, piece.end = piece.start + shift, piece.end + shift
                beam.line = longer

    @cached_property
    def side(self) -> float:
        """The side of the plating that the framing is on: its moulded surface."""
        return float(np.sign(sum(beam.side * beam.line.length for beam in self.beams)))

    def _crossings(self) -> dict[Beam, list[Crossing]]:
        found: dict[Beam, list[Crossing]] = {beam: [] for beam in self.beams}
        if not self.beams:
            return found
        reaching = np.array([shapely.LineString(beam.line.extended(tol.END_GAP_M)) for beam in self.beams])
        own, other = self.tree.query(reaching, "intersects")
        own, other = own[own != other], other[own != other]
        meetings = shapely.intersection(reaching[own], self.lines[other])
        along = shapely.line_locate_point
        points, which = shapely.get_coordinates(meetings, return_index=True)
        own, other, spots = own[which], other[which], shapely.points(points)
        distances = along(reaching[own], spots) - tol.END_GAP_M
        others = along(self.lines[other], spots) - _SUPPORT_REACH_M
        for first, second, distance, on_trace in zip(own, other, distances.tolist(), others.tolist(), strict=True):
            beam, trace = self.beams[first], self.traces[second]
            if abs(beam.line.tangent(distance) @ trace.line.tangent(on_trace)) < tol.KNUCKLE:
                passes = tol.END_GAP_M < on_trace < trace.line.length - tol.END_GAP_M
                found[beam].append(Crossing(distance, trace, passes or self._at_edge(trace.line.at(on_trace))))
        return found

    @cached_property
    def _outline(self) -> shapely.Geometry:
        outline = self.plating.filled.boundary
        shapely.prepare(outline)
        return outline

    def _at_edge(self, uv: "np.ndarray") -> bool:
        return bool(shapely.dwithin(self._outline, shapely.Point(uv), tol.END_GAP_M))

    def ends_with_plating(self, beam: Beam, distance: float) -> bool:
        return self._at_edge(beam.line.at(distance))

    def supports(self, beam: Beam) -> list[Crossing]:
        ratio = tol.CARRIES_GIRDER if beam.is_girder else tol.CARRIES_STIFFENER

        def holds(crossing: Crossing) -> bool:
            if other := crossing.trace.beam:
                if other.supports is not None:
                    return other.supports
                return crossing.passes and other.stiffness >= ratio * beam.stiffness
            return not crossing.trace.is_upstand or (crossing.passes and not beam.is_girder)

        return list(filter(holds, self.crossings[beam]))

    @cached_property
    def _carried(self) -> dict[Beam, int]:
        count: dict[Beam, int] = defaultdict(int)
        for beam, crossings in self.crossings.items():
            for crossing in crossings:
                other = crossing.trace.beam
                if other and crossing.passes and other.stiffness >= tol.CARRIES_STIFFENER * beam.stiffness:
                    count[other] += 1
        return count

    def _is_girder(self, beam: Beam) -> bool:
        """A girder carries beams that stand closer together than it does to its like. Carlings make no girder."""
        carried = self._carried.get(beam, 0)
        if not carried and beam.depth < _GIRDER_DEPTH_M:
            return False
        gap = self._gap_to_like(beam)
        if beam.depth >= _GIRDER_DEPTH_M and gap > _WIDEST_STIFFENER_SPACING_M:
            return True
        stations = {
            round(crossing.distance / tol.END_GAP_M) for crossing in self.crossings[beam] if crossing.trace.beam
        }
        return carried > 0 and gap > 1.2 * beam.line.length / (min(carried, len(stations) or carried) + 1)

    def _gap_to_like(self, beam: Beam) -> float:
        middle, tangent = beam.line.at(0.47 * beam.line.length), beam.line.tangent(0.47 * beam.line.length)
        ray = shapely.LineString([middle + turned_left(tangent) * sign * _NEIGHBOUR_SEARCH_M for sign in (1, -1)])
        gaps = [
            math.dist(point, middle)
            for index in self.tree.query(ray, "intersects")
            if (other := self.traces[index].beam) not in (None, beam)
            and other is not None
            and other.stiffness * tol.CARRIES_STIFFENER > beam.stiffness
            and abs(other.line.direction @ beam.line.direction) > tol.LENGTHWISE
            for point in points_of(ray.intersection(self.lines[index]))
        ]
        return min((gap for gap in gaps if gap > tol.SLIVER_M), default=math.inf)
