"""Divides beams into spans, and finds how each span ends and how much plating it carries."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from hullcheck.extractors.geometry.areas import merged
from hullcheck.extractors.geometry.vectors import Floats, positive, turned_left
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Beam, Piece
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.details import welds_of
from hullcheck.extractors.recognition.fields import Fields
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.pillars import bearing_points
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.members import End

_ON_PILLAR_M = 0.15
_LEAST_OVERHANG_M = 0.15


@dataclass(frozen=True, slots=True)
class SpanEnd:
    distance: float
    kind: End
    """Final if it is continuous or free. The rest are settled once the brackets have been measured."""
    at_model_end: bool


@dataclass(frozen=True, eq=False)
class Stretch:
    """A beam from one support to the next."""

    beam: Beam
    start: SpanEnd
    end: SpanEnd

    def along(self, share: float) -> float:
        return self.start.distance + share * (self.end.distance - self.start.distance)

    @cached_property
    def uv(self) -> Floats:
        """The start, the end, the middle, and points spread between."""
        shares = (0.0, 1.0, 0.5, 0.1, 0.3, 0.7, 0.9)
        return self.beam.line.at_each([self.along(share) for share in shares])

    @cached_property
    def plates(self) -> list[Leaf]:
        """Those under the middle and under the points spread along it."""
        return self.beam.plating.leaves_at(self.uv[2:])

    @cached_property
    def points(self) -> Floats:
        """The start, the end and the middle."""
        return self.beam.plating.on_face(self.uv[:3], self.beam.side, [self.plates[i] for i in (1, 4, 0)])

    @cached_property
    def chord(self) -> Floats:
        return np.asarray(self.points[1] - self.points[0])

    @cached_property
    def order(self) -> int:
        """1 if it starts at its lower, aft or starboard end, else -1."""
        return 1 if positive(self.chord) @ self.chord > 0 else -1

    @cached_property
    def up(self) -> Floats:
        """Square to the plating at the middle, towards the beam."""
        return np.asarray(self.beam.plating.chart.normals(self.uv[2:3])[0] * self.beam.side)

    @cached_property
    def pieces(self) -> list[Piece]:
        return self.beam.pieces_within(self.start.distance, self.end.distance)


class Spans:
    def __init__(self, layout: Layout) -> None:
        self._contacts, self._model_bounds = layout.contacts, layout.datum.bounds
        self._pillar_heads = bearing_points(layout.posts, layout.roles)
        self._roles = layout.roles
        self._heads_on: dict[tuple[Plating, bytes], tuple[Floats, Floats]] = {}
        self._brackets_on = _brackets_by_web(layout)

    def divide(self, beam: Beam, fields: Fields) -> list[Stretch]:
        found = [crossing.distance for crossing in fields.framing.supports(beam)] + list(self._on_pillars(beam))
        found += beam.met
        if beam.tails and fields.framing.is_floor(beam):
            found += [beam.line.length * at_end for at_end in beam.tails]
        supports = [(low + high) / 2 for low, high in merged([(each, each) for each in found], tol.END_GAP_M)]
        stations = list(supports)
        if not supports or supports[0] > _LEAST_OVERHANG_M:
            stations.insert(0, 0.0)
        if len(stations) < 2 or stations[-1] < beam.line.length - _LEAST_OVERHANG_M:
            stations.append(max(beam.line.length, stations[-1] + tol.SLIVER_M))
        return [
            Stretch(
                beam,
                self._end(beam, start, end, start in supports),
                self._end(beam, end, start, end in supports),
            )
            for start, end in pairwise(stations)
        ]

    def _on_pillars(self, beam: Beam) -> Iterator[float]:
        if self._roles.get(beam.plating.leaves[0]) == "inner_bottom":
            return  # A strut in the double bottom stands on a frame that bends as much.
        bounds, reach = beam.plating.bounds, beam.depth + _ON_PILLAR_M
        heads = self._pillar_heads
        heads = heads[((heads > bounds[0] - reach) & (heads < bounds[1] + reach)).all(axis=1)]
        if len(heads):
            if (key := (beam.plating, heads.tobytes())) not in self._heads_on:
                self._heads_on[key] = beam.plating.chart.locate(heads)
            uv, heights = self._heads_on[key]
            along, off = beam.line.locate(uv, endless=False)
            yield from along[(off < _ON_PILLAR_M) & (heights * beam.side > 0) & (heights * beam.side < reach)].tolist()

    def _end(self, beam: Beam, here: float, there: float, supported: bool) -> SpanEnd:
        inwards = math.copysign(1, there - here)
        piece = beam.pieces_within(*sorted([here, here + inwards * 2 * tol.END_GAP_M]))[0 if inwards > 0 else -1]
        beyond = (here - piece.start) if inwards > 0 else (piece.end - here)
        goes_on = (here if inwards > 0 else beam.line.length - here) > _LEAST_OVERHANG_M
        kind: End
        if not supported:
            kind = "free"
        elif beyond > _LEAST_OVERHANG_M:
            kind = "continuous"
        elif any(abs(here - distance) < tol.END_GAP_M for distance in beam.met):
            kind = "welded"
        else:
            bracketed = self._has_bracket(beam, piece, here, inwards)
            if not bracketed and not self.is_welded(beam, piece, at_start=inwards > 0):
                kind = "sniped"
            elif goes_on and self._is_met(beam, here, inwards, bracketed):
                kind = "continuous"
            else:
                kind = "bracketed" if bracketed else "welded"
        return SpanEnd(here, kind, not goes_on and self._at_model_end(beam, here))

    def _at_model_end(self, beam: Beam, distance: float) -> bool:
        x = beam.plating.chart.to_xyz(beam.line.at(distance)[None])[0, 0]
        return bool(np.abs(self._model_bounds[:, 0] - x).min() < 2 * _LEAST_OVERHANG_M)

    def _is_met(self, beam: Beam, here: float, inwards: float, bracketed: bool) -> bool:
        """The piece on the other side of a support is joined to it too."""
        other = beam.pieces_within(*sorted([here, here - inwards * 2 * tol.END_GAP_M]))[-1 if inwards > 0 else 0]
        if bracketed:
            return self._has_bracket(beam, other, here, -inwards)
        return self.is_welded(beam, other, at_start=inwards < 0)

    def is_welded(self, beam: Beam, piece: Piece, at_start: bool) -> bool:
        """Most of the web's depth is joined to something at this end."""
        leaf, joined = piece.web.leaf, 0.0
        tip, axes = beam.frame(piece.start if at_start else piece.end)
        own = {*piece.web.flanges, *self.brackets_on(piece.web)}
        welds = [
            contact.points
            for contact in self._contacts[leaf]
            if contact.kind in ("angle", "butt", "lap") and contact.other not in own and contact not in piece.web.feet
        ]
        _, heights, along = (axes @ (np.concatenate(welds) - tip).T).tolist() if welds else ([], [], [])
        for start, end in pairwise([0, *accumulate(map(len, welds))]):
            if min(map(abs, along[start:end])) < tol.BRIDGE_M:
                joined += max(heights[start:end]) - min(heights[start:end])
        return joined >= 0.6 * min(leaf.width, beam.depth)

    def _has_bracket(self, beam: Beam, piece: Piece, here: float, inwards: float) -> bool:
        """One that starts at the support, and so carries the end through it."""
        for bracket in self.brackets_on(piece.web):
            reach = (beam.line.locate(beam.plating.chart.to_uv(bracket.corners))[0] - here) * inwards
            if reach.min() < tol.END_GAP_M < reach.max():
                return True
        return False

    def brackets_on(self, web: Web) -> list[Leaf]:
        """Brackets in the plane of the web; those across it hold it upright, but do not fix its ends."""
        return self._brackets_on.get(web, [])


def _brackets_by_web(layout: Layout) -> dict[Web, list[Leaf]]:
    web_of = {leaf: web for web in layout.leaves.webs for leaf in (*web.leaves, *web.flanges)}
    found: dict[Web, dict[Leaf, None]] = defaultdict(dict)
    for bracket in layout.leaves.brackets:
        for weld in welds_of(bracket, layout):
            web = web_of.get(weld.other)
            if web and abs(bracket.normal @ web.leaf.normal_at(weld.points[0])) > tol.KNUCKLE:
                found[web][bracket] = None
    return {web: list(brackets) for web, brackets in found.items()}


def spacing(stretch: Stretch, fields: Fields) -> tuple[float, float]:
    """The breadth of plating that a span carries: in full, and without the curve of a bilge beside it."""
    found = [_spacing_at(stretch.beam, stretch.along(share), fields) for share in (0.5, 0.21, 0.79)]
    full, flat = (max(widths[0], sum(widths) / 3) for widths in zip(*found, strict=True))
    return full, flat


def _spacing_at(beam: Beam, distance: float, fields: Fields) -> tuple[float, float]:
    uv, aside = beam.line.at(distance), turned_left(beam.line.tangent(distance))
    gaps = [gap for sign in (1, -1) if (gap := fields.gap(uv, aside * sign))]
    held = max((width for width, field, is_held in gaps if is_held and not field.curvature), default=0.0)
    full = flat = 0.0
    for width, field, is_held in gaps:
        # Beyond a free edge the next stiffener is unknown: it is taken to be as far off as the one in sight.
        width = width if is_held else max(width, held or 2 * width)
        full += width / 2
        bend = field.curvature
        across_bend = bend is not None and not math.isclose(bend.length_m, width, rel_tol=0.1)
        flat += min(width, max(held, 2 * max(bend.flats_m))) / 2 if bend and across_bend and held else width / 2
    return full, flat
