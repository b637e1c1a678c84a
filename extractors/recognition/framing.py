"""The lines along which one plating is supported, and which of them carry which."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import points_of
from hullcheck.extractors.geometry.lines import Polyline, bridges
from hullcheck.extractors.geometry.vectors import turned_left
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beam_ends import carry_ends_on
from hullcheck.extractors.recognition.beams import Beam
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.structure.members import SHELL, Role

_SUPPORT_REACH_M = 0.03
_GIRDER_DEPTH_M = 0.35
_WIDEST_STIFFENER_SPACING_M = 1.2
_NEIGHBOUR_SEARCH_M = 8.0
_WIDEST_STRUT_M = 1.5


@dataclass(frozen=True, eq=False)
class Trace:
    """A line in the plating's chart, where a beam or another plating holds it."""

    line: Polyline
    beam: Beam | None = None
    is_upstand: bool = False
    """A coaming or bulwark: stiff enough to hold a stiffener, but itself resting on the girders."""
    is_strut: bool = False
    """It bounds a panel, but holds no beam."""


@dataclass(frozen=True, slots=True)
class Crossing:
    distance: float
    """Along the beam that is crossed."""
    trace: Trace
    passes: bool
    """The trace does not merely end on the beam."""


@dataclass(frozen=True)
class Neighbours:
    """What the framing of every plating needs to know of the rest of the model."""

    contacts: Contacts
    roles: dict[Leaf, Role]
    walls: set[Leaf]
    """The plates that may be supports."""
    face_bars: set[Leaf]
    web_of: dict[Leaf, Leaf]
    """For every leaf of a beam or a bracket, its web."""

    @cached_property
    def struts(self) -> set[Leaf]:
        """Narrow plates that tie the bottom to the inner bottom, and pass their load to no floor or girder."""
        return {
            leaf
            for leaf, role in self.roles.items()
            if role in ("floor", "bottom_girder")
            and np.ptp(leaf.bounds[:, :2], axis=0).max() < _WIDEST_STRUT_M
            and all(self.roles.get(c.other) in (None, "bottom", "inner_bottom") for c in self.contacts[leaf])
        }


class Framing:
    def __init__(self, plating: Plating, beams: list[Beam], neighbours: Neighbours) -> None:
        self.plating, self.beams, self._roles = plating, beams, neighbours.roles
        own, roles = set(plating.leaves), neighbours.roles
        touching = [
            c for leaf in plating.leaves for c in neighbours.contacts[leaf] if c.other not in own or c.kind == "angle"
        ]
        self.traces: list[Trace] = []
        for is_upstand in (False, True):
            walls = [
                Polyline(plating.chart_of(contact.leaf).to_uv(contact.points))
                for contact in touching
                if contact.other in neighbours.walls
                and contact.other not in neighbours.struts
                and contact.kind in ("angle", "butt")
                and (roles[contact.other] in ("coaming", "wall", "bulwark")) == is_upstand
            ]
            walls += bridges(walls, tol.SLOT_M, tol.MISALIGNMENT_M)
            self.traces += [Trace(wall, is_upstand=is_upstand) for wall in walls]
        carry_ends_on(beams, [trace.line for trace in self.traces], neighbours.web_of, neighbours.contacts)
        self.traces[:0] = [Trace(beam.line, beam) for beam in beams]
        self.traces += [
            Trace(Polyline(plating.chart_of(contact.leaf).to_uv(contact.points)), is_strut=True)
            for contact in touching
            if contact.other in neighbours.struts and contact.other in neighbours.walls and contact.kind == "angle"
        ]
        self.traces += [
            Trace(Polyline(plating.chart_of(contact.leaf).to_uv(contact.points)), is_upstand=True)
            for contact in touching
            if contact.other in neighbours.face_bars and contact.kind == "angle"
        ]
        self.lines = np.array(
            [shapely.LineString(trace.line.extended(_SUPPORT_REACH_M)) for trace in self.traces], dtype=object
        )
        self.tree = shapely.STRtree(self.lines)
        self.crossings = self._crossings()
        for beam in beams:
            beam.is_girder = self._is_girder(beam)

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

    def supports(self, beam: Beam) -> list[Crossing]:
        ratio = tol.CARRIES_GIRDER if beam.is_girder else tol.CARRIES_STIFFENER

        def holds(crossing: Crossing) -> bool:
            if crossing.trace.is_strut:
                return False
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

    def is_floor(self, beam: Beam) -> bool:
        """Of a single bottom. Floors stand as close as frames, and may carry nothing but the shell."""
        if max(piece.web.leaf.width for piece in beam.pieces) < _GIRDER_DEPTH_M:
            return False
        web = beam.pieces[0].web.leaf
        feet = [self._roles.get(foot.other) for piece in beam.pieces for foot in piece.web.feet]
        return bool(
            abs(web.normal[0]) > tol.LENGTHWISE
            and set(feet) <= set(SHELL)
            and {"bottom", "bilge"} & set(feet)
            and np.ptp(web.bounds[:, 2]) < 2 * np.ptp(web.bounds[:, 1]) + _GIRDER_DEPTH_M
        )

    def _is_girder(self, beam: Beam) -> bool:
        """A girder carries beams that stand closer together than it does to its like. Carlings make no girder."""
        if self.plating.leaves[0] not in self._roles:
            return False  # It stands on the web of another beam.
        if self.is_floor(beam):
            return True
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
        """Off the middle, where a support may stand; on both sides of it and rounded, so that port equals starboard."""
        return round(min(self._gap_at(beam, share * beam.line.length) for share in (0.47, 0.53)), 2)

    def _gap_at(self, beam: Beam, distance: float) -> float:
        middle, tangent = beam.line.at(distance), beam.line.tangent(distance)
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
