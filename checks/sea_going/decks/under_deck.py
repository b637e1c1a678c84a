"""The webs that hang under the decks, by the line that they stand in."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import BULKHEADS, Bounds, Girder, Span

Kind = Literal["girder", "bulkhead", "beam", "plate", "bracket"]

IN_LINE_M = 0.04
GAP_M = 0.06
"""A line of webs goes on across a gap of this width, as at a sniped end."""

_AT_DECK_M = 0.4  # Camber and sheer lift or lower a deck this much near a hatch.
_THIN_M = 0.1


@dataclass(frozen=True, slots=True)
class Web:
    kind: Kind
    axis: int
    """That it runs along."""
    bounds: Bounds
    """Of a beam or a girder: those of its foot."""
    member: Span | Girder | None = None
    height_m: float = 0.0

    @property
    def offset_m(self) -> float:
        return (self.bounds[0][1 - self.axis] + self.bounds[1][1 - self.axis]) / 2

    @property
    def is_primary(self) -> bool:
        return self.kind in ("girder", "bulkhead")

    def covers(self, along_m: float, slack_m: float = GAP_M) -> bool:
        return self.bounds[0][self.axis] - slack_m <= along_m <= self.bounds[1][self.axis] + slack_m

    def depth_m(self, deck_z: float) -> float:
        return self.height_m if self.member else deck_z - self.bounds[0][2]


class UnderDeck:
    def __init__(self, hull: Hull) -> None:
        structure, plates = hull.structure, hull.arrangement.plates
        beams: list[tuple[Kind, Span | Girder, float]] = [
            *(
                ("beam", span, of.profile.height_mm)
                for of, span in hull.arrangement.spans.values()
                if of.role == "deck"
            ),
            *(("girder", each, each.profile.height_mm) for each in structure.girders if each.role == "deck"),
        ]
        self._webs = [
            Web(kind, int(beam.orientation == "transverse"), bounds_of(beam.ends_m), beam, height / 1000)
            for kind, beam, height in beams
            if beam.orientation != "vertical" and not (beam.web_direction and beam.web_direction[2] > 0)
        ]
        # A coaming that goes on below the deck and has a flange there is a girder, though its role does not say so.
        flanged = {
            bar.host
            for bar in structure.attachments
            if bar.kind == "face_bar"
            and bar.host in plates
            and bar.centroid_m[2] < plates[bar.host].bounds_m[0][2] + _THIN_M
        }
        sheets: list[tuple[Kind, Bounds]] = [("bracket", each.bounds_m) for each in structure.brackets if each.bounds_m]
        for plate in structure.plates:
            if plate.role in (*BULKHEADS, "web", "coaming", "wall"):
                kind: Kind = "bulkhead" if plate.role in BULKHEADS else "girder" if plate.id in flanged else "plate"
                sheets.append((kind, plate.bounds_m))
        for kind, (low, high) in sheets:
            self._webs += [Web(kind, axis, (low, high)) for axis in (0, 1) if high[1 - axis] - low[1 - axis] < _THIN_M]
        rows = [(web.axis, web.offset_m, *_deck_heights(web)) for web in self._webs]
        self._axes, self._offsets, self._lowest, self._highest = np.array(rows, dtype=float).reshape(-1, 4).T

    def between(self, axis: int, one: float, other: float, deck_z: float) -> list[Web]:
        """Those that run along an axis, between two offsets across it, under the deck at this height."""
        within = (self._axes == axis) & (self._offsets >= min(one, other)) & (self._offsets <= max(one, other))
        return [self._webs[n] for n in np.flatnonzero(within & (self._lowest < deck_z) & (deck_z < self._highest))]

    def in_line(self, axis: int, offset: float, deck_z: float, within_m: float = IN_LINE_M) -> list[Web]:
        return self.between(axis, offset - within_m, offset + within_m, deck_z)


def _deck_heights(web: Web) -> tuple[float, float]:
    """Between these lies a deck that it hangs from."""
    (_, _, foot), (_, _, top) = web.bounds
    return foot - _AT_DECK_M if web.member else foot + _THIN_M / 2, top + _AT_DECK_M


def reach(webs: list[Web], start: float, way: int) -> float:
    """How far a line of webs goes on from a place without a break."""
    reached = 0.0
    for near, far in sorted(sorted(way * (corner[web.axis] - start) for corner in web.bounds) for web in webs):
        if near > reached + GAP_M:
            break
        reached = max(reached, far)
    return reached
