"""Sets stiffeners on their plates. A trace line lies on the moulded surface, which may be the plate's far face."""

import numpy as np
import shapely

from hullcheck.extractors.geometry.vectors import Floats, dots, units
from hullcheck.extractors.readers.ocx_bars import Bar
from hullcheck.extractors.readers.ocx_curves import JOIN_M, stations
from hullcheck.extractors.readers.ocx_plates import Plate
from hullcheck.extractors.readers.ocx_surfaces import Plane

_SHARES = np.array([0.03, 0.27, 0.51, 0.74, 0.97])


class Seating:
    def __init__(self, plates: list[Plate]) -> None:
        self._plates = [plate for plate in plates if plate.thickness]
        self._boxes = np.array([plate.skin.mesh.bounds for plate in self._plates]).reshape(-1, 2, 3)

    def _under(self, bar: Bar) -> list[tuple[Plate, Floats, Floats]]:
        """The plates under the bar. At a few places on each: the foot's height over the surface, and the web's lean."""
        along = stations(bar.points)
        points, webs = (
            np.column_stack([np.interp(_SHARES * along[-1], along, column) for column in rows.T])
            for rows in (bar.points, bar.webs)
        )
        feet = points + webs * bar.outline.bounds[1]
        near = (self._boxes[:, None, 0] - 0.2 <= feet) & (self._boxes[:, None, 1] + 0.2 >= feet)
        found = []
        for index in np.flatnonzero(near.all(axis=2).any(axis=1)):
            plate = self._plates[index]
            if plate.surface is not None:
                uv = plate.surface.to_uv(feet)
                nearest, rises = plate.surface.at(uv)
                heights, leans = dots(feet - nearest, units(rises)), dots(webs, units(rises))
                on = shapely.dwithin(plate.region, shapely.points(uv), JOIN_M) & (np.abs(leans) > 0.3)
                on &= np.abs(heights) <= abs(plate.offset) + plate.thickness + JOIN_M
                if on.any():
                    found.append((plate, heights[on], leans[on]))
        return found

    def lift(self, bar: Bar) -> float:
        """Over plates of several thicknesses, on to the lowest face, so that the bar touches them all."""
        lifts = [
            ((plate.offset + plate.thickness * (leans > 0) - heights) / leans).min()
            for plate, heights, leans in self._under(bar)
        ]
        lowest = float(min(lifts, default=0.0))
        return lowest if lowest > 0.001 else 0.0

    def correct_sides(self, bars: list[tuple[Bar, Floats]]) -> None:
        """Some exporters give each plane a positive normal and each plate no offset, whichever side the steel is on.

        The stiffeners' centres of gravity then show the side: they stand one thickness clear of the moulded plane.
        """
        votes: dict[Plate, list[bool]] = {}
        for bar, centre in bars:
            if len(bar.points) == 2:
                clearance = (centre - bar.points[0]) @ bar.webs[0] - bar.outline.centroid.y
                for plate, heights, leans in self._under(bar):
                    if isinstance(plate.surface, Plane) and not plate.offset and leans.max() < -0.99:
                        is_clear = abs(clearance - heights[0] - plate.thickness) < 0.25 * plate.thickness
                        votes.setdefault(plate, []).append(bool(is_clear))
        for plate, clear in votes.items():
            if all(clear):
                plate.offset = -plate.thickness
                plate.assumptions.append("its steel is put on the side that its stiffeners' centres of gravity show")
