"""What lies above a place: other plating, a hatch, or the open sky."""

import numpy as np

from hullcheck.extractors.geometry.areas import without_holes_under
from hullcheck.extractors.geometry.rays import Screen
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition.platings import Plating

_HEADROOM_M = 0.1


class Sky:
    def __init__(self, decks: list[Plating], hatches: list[Floats]) -> None:
        """`hatches` holds the bounds of each hatch."""
        closed = [(deck, deck.chart, without_holes_under(deck.filled, np.inf)) for deck in decks]
        self._decks = Screen(closed, axis=2)
        self._hatches = [hatch.tolist() for hatch in hatches]

    def is_open_above(self, points: Floats) -> list[bool]:
        covered = [any(height > _HEADROOM_M for height, _ in hits) for hits in self._decks.hits(points)]
        return [
            not (under_deck or self._is_under_hatch(spot, spot, 0.0))
            for spot, under_deck in zip(points.tolist(), covered, strict=True)
        ]

    def has_hatch_above(self, bounds: Floats, least_overlap: float = 0.05) -> bool:
        low, high = bounds.tolist()
        return self._is_under_hatch(low, high, least_overlap)

    def _is_under_hatch(self, low: list[float], high: list[float], least_overlap: float) -> bool:
        return any(
            start[2] > high[2] + _HEADROOM_M
            and all(min(end[axis], high[axis]) - max(start[axis], low[axis]) >= least_overlap for axis in (0, 1))
            for start, end in self._hatches
        )
