"""Measures the ends of spans: what supports them, and how they pass through it or stop at it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import merged, total
from hullcheck.extractors.geometry.vectors import Floats, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Piece
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.member_index import MemberIndex, Run
from hullcheck.extractors.recognition.naming import millimetres
from hullcheck.extractors.recognition.spans import SpanEnd
from hullcheck.extractors.recognition.tapers import flange_taper, web_taper
from hullcheck.structure.connections import Ending, Passage, Taper

_THROUGH_M = 0.02
_ACROSS = 0.3  # The least cosine between a span and the normal of its support.
_LOOK_AHEAD_M = 0.6


@dataclass(eq=False)
class Tip:
    """One end of a span."""

    run: Run
    is_last: bool
    """In the direction of its beam."""

    @property
    def end(self) -> SpanEnd:
        return self.run.stretch.end if self.is_last else self.run.stretch.start

    @cached_property
    def point(self) -> Floats:
        return np.asarray(self.run.stretch.points[int(self.is_last)])

    @cached_property
    def inwards(self) -> Floats:
        if len(self.run.stretch.beam.line.points) == 2 and self.run.stretch.plates[0].flat:
            return unit(self.run.stretch.points[2] - self.point)
        return np.asarray(self.run.stretch.beam.frame(self.end.distance)[1][2] * (-1 if self.is_last else 1))

    @property
    def place_in_row(self) -> int:
        return int(self.is_last == (self.run.stretch.order > 0))

    @cached_property
    def piece(self) -> Piece:
        here, pieces = self.end.distance, self.run.stretch.pieces
        return min(pieces, key=lambda piece: max(piece.start - here, here - piece.end))

    @cached_property
    def passing(self) -> Piece | None:
        """The piece that runs through the support uncut."""
        if self.end.kind != "continuous":
            return None
        here, pieces = self.end.distance, self.run.stretch.beam.pieces
        return next((piece for piece in pieces if piece.start + _THROUGH_M < here < piece.end - _THROUGH_M), None)

    @cached_property
    def frame(self) -> tuple[Floats, Floats]:
        """At the very end of the steel: its foot, and the directions aside, up and inwards."""
        foot, axes = self.run.stretch.beam.frame(self.piece.end if self.is_last else self.piece.start)
        return foot, axes * np.array([[1], [1], [-1 if self.is_last else 1]])


class Ends:
    def __init__(self, index: MemberIndex) -> None:
        self._index, self._layout = index, index.layout
        self._across: dict[Leaf, tuple[list[Contact], Floats]] = {}

    def support(self, tip: Tip, near: list[Leaf]) -> Leaf | None:
        """Of the leaves near the end, the plate or the web that crosses it."""
        index, plating = self._index, tip.run.stretch.beam.plating
        found = [
            leaf
            for leaf in near
            if self._layout.plating_of.get(leaf, plating) is not plating
            and index.web_of.get(leaf) is not tip.piece.web
            and abs(leaf.normal_at(tip.point) @ tip.inwards) > _ACROSS
        ]
        if len(found) < 2:
            return found[0] if found else None
        up = tip.run.stretch.beam.frame(tip.end.distance)[1][1]
        inside = tip.point + up * tip.run.profile.height_mm / 2000
        return min(found, key=lambda leaf: (round(distance_to(leaf, inside), 2), -leaf.width))

    def _contacts_near(self, leaf: Leaf, origin: Floats, along: Floats, reach: float, within: float) -> list[Contact]:
        """Those that come within `reach` of a cross-section. Each leaf is sifted at once: it may have hundreds."""
        if leaf not in self._across:
            contacts = [each for each in self._layout.contacts[leaf] if each.kind != "bridge"]
            ends = [each.points[place] for each in contacts for place in (0, len(each.points) // 2, -1)]
            self._across[leaf] = contacts, np.array(ends).reshape(-1, 3)
        contacts, points = self._across[leaf]
        offsets = points - origin
        near = (np.abs(offsets @ along) < reach) & (np.vecdot(offsets, offsets) < within**2)
        return list(dict.fromkeys(contacts[place // 3] for place in near.nonzero()[0].tolist()))

    def passage(self, tip: Tip, piece: Piece, support: Leaf | None) -> Passage:
        layout, web, depth = self._layout, piece.web, tip.run.profile.height_mm / 1000
        plating = layout.plating_of.get(support) if support else None
        direct = by_collars = 0.0
        on_flange: dict[Leaf, float] = {}
        collars = []
        for leaf in (*web.leaves, *web.flanges):
            for contact in self._contacts_near(leaf, tip.point, tip.inwards, tol.BRIDGE_M, 2 * depth + tol.END_GAP_M):
                other, is_web = contact.other, leaf not in web.flanges
                faces = 1 if contact.other_ends else 2
                if other in self._index.attachments:
                    collars.append(self._index.attachments[other])
                    by_collars += contact.line.length * faces if is_web else 0.0
                elif plating and layout.plating_of.get(other) is plating:
                    direct += contact.line.length * faces if is_web else 0.0
                elif is_web and contact.kind == "angle" and self._is_lug(other, tip):
                    by_collars += contact.line.length * faces  # A lug that is butted into the slot.
                elif self._lands_on(other, tip, piece) and (contact.kind != "angle" or not is_web):
                    area = float(np.ptp(contact.points @ tip.inwards)) * other.thickness
                    on_flange[other] = min(area, on_flange.get(other, area))
        return Passage(
            direct_mm=round(direct * 1000),
            collar_mm=round(by_collars * 1000),
            collars=tuple(dict.fromkeys(collars)),
            flange_cm2=round(sum(on_flange.values()) * 1e4, 1),
        )

    def _is_lug(self, leaf: Leaf, tip: Tip) -> bool:
        return leaf.length <= tol.LARGEST_COLLAR_M and abs(float(leaf.normal @ tip.inwards)) > tol.KNUCKLE

    def _lands_on(self, leaf: Leaf, tip: Tip, piece: Piece) -> bool:
        """A bracket, or a stiffener of the support, in the plane of the web."""
        web = self._index.web_of.get(leaf)
        is_other_web = web is not None and all(web is not each.web for each in tip.run.stretch.beam.pieces)
        return (is_other_web or leaf in self._layout.leaves.brackets) and (
            abs(float(leaf.normal @ piece.web.leaf.normal_at(tip.point))) > tol.KNUCKLE
        )

    def ending(self, tip: Tip, corner: str | None) -> tuple[Ending, Leaf | None]:
        """With what lies ahead of an end that is not welded."""
        web, (foot, axes), depth = tip.piece.web, tip.frame, tip.run.profile.height_mm / 1000
        welds = self._welds(tip, web.leaves, foot)
        heights = [(contact.points - foot) @ axes[1] for contact in welds]
        welded = total(merged([(float(each.min()), float(each.max())) for each in heights]))
        _, up, along = self._corners(web.leaves, tip)
        taper = web_taper(along, up) if len(along) else None
        is_welded = tip.end.kind == "welded" or welded >= 0.6 * depth
        gap, ahead = (0.0, None) if is_welded or welds else self._gap(tip)
        flange, is_backed = self._flange_end(tip) if web.flanges else (None, False)
        ending = Ending(
            welded_mm=round(welded * 1000),
            depth_mm=round(max(taper.nose_mm if taper else 0.0, welded * 1000)),
            gap_mm=None if gap is None else millimetres(gap),
            snipe=None if is_welded else taper,
            flange_taper=flange,
            flange_backed=is_backed,
            corner=corner,
        )
        return ending, ahead

    def _flange_end(self, tip: Tip) -> tuple[Taper | None, bool]:
        """Its taper if it is not welded, and whether it is backed if it is."""
        flanges, (foot, axes) = tip.piece.web.flanges, tip.frame
        aside, up, along = self._corners(flanges, tip)
        if not len(along):
            return None, False
        last = along < along.min() + tol.BRIDGE_M
        end = foot + np.array([aside[last].mean(), up[last].mean(), along.min()]) @ axes
        if not self._welds(tip, flanges, end):
            return flange_taper(along, aside), False
        if not tip.run.stretch.beam.is_girder:
            return None, False
        beyond = end - axes[2] * tol.BRIDGE_M
        return None, any(
            leaf not in flanges
            and abs(leaf.normal_at(beyond) @ axes[1]) > tol.KNUCKLE
            and abs(leaf.chart.locate(beyond[None])[1][0]) < (leaf.thickness + flanges[0].thickness) / 2
            and distance_to(leaf, beyond) < tol.OVERHANG_M
            for leaf in self._index.near(beyond[None], tol.OVERHANG_M)[0]
        )

    def _welds(self, tip: Tip, leaves: list[Leaf], end: Floats) -> list[Contact]:
        web, (_, axes), plating = tip.piece.web, tip.frame, tip.run.stretch.beam.plating
        within = tip.run.profile.height_mm / 500 + tol.END_GAP_M
        return [
            contact
            for leaf in leaves
            for contact in self._contacts_near(leaf, end, axes[2], tol.BRIDGE_M, within)
            if self._index.web_of.get(contact.other) is not web
            and self._layout.plating_of.get(contact.other) is not plating
            and (contact.other in self._layout.roles or contact.other in self._index.web_of)
        ]

    @staticmethod
    def _corners(leaves: list[Leaf], tip: Tip) -> Floats:
        """Rows aside, up and inwards. A curved member is followed only a little way."""
        foot, axes = tip.frame
        local = (np.concatenate([leaf.corners for leaf in leaves]) - foot) @ axes.T
        if len(tip.run.stretch.beam.line.points) > 2 or not tip.run.stretch.plates[0].flat:
            local = local[(local**2).sum(axis=1) < (tip.run.profile.height_mm / 300 + tol.END_GAP_M) ** 2]
        return np.asarray(local.T)

    def _gap(self, tip: Tip) -> tuple[float | None, Leaf | None]:
        """Along the plating, to the first plate, web or flange that stands across the way."""
        foot, axes = tip.frame
        start, found = foot + axes[1] * tol.LEAST_CONTACT_M, []
        for leaf in self._index.near((start - axes[2] * _LOOK_AHEAD_M / 2)[None], _LOOK_AHEAD_M / 2)[0]:
            if leaf in self._layout.leaves.brackets or self._index.web_of.get(leaf) is tip.piece.web:
                continue
            slope = float(leaf.normal_at(start) @ axes[2])
            if abs(slope) > _ACROSS and self._layout.plating_of.get(leaf) is not tip.run.stretch.beam.plating:
                way = float(leaf.chart.locate(start[None])[1][0]) / slope
                if -tol.CONTACT_M < way < _LOOK_AHEAD_M and distance_to(leaf, start - axes[2] * way) < tol.BRIDGE_M:
                    found.append((max(way - leaf.thickness / 2 / abs(slope), 0.0), leaf))
        return min(found, key=lambda each: each[0], default=(None, None))


def distance_to(leaf: Leaf, place: Floats) -> float:
    uv, height = leaf.chart.locate(place[None])
    return math.hypot(height[0], leaf.filled.distance(shapely.Point(uv[0])))
