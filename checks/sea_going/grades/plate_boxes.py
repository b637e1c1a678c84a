"""Finds the plates near a place."""

import numpy as np

from hullcheck.structure.members import Bounds, Plate


class PlateBoxes:
    def __init__(self, plates: list[Plate]) -> None:
        self._plates = plates
        self._low, self._high = np.array([plate.bounds_m for plate in plates]).reshape(-1, 2, 3).transpose(1, 0, 2)

    def near(self, bounds: Bounds, reach_m: float) -> list[Plate]:
        """Those whose boxes come within this distance of a box along every axis."""
        gaps = np.maximum(self._low - bounds[1], bounds[0] - self._high)
        return [self._plates[index] for index in np.flatnonzero((gaps <= reach_m).all(axis=1))]
