"""The plates of a deck as seen from above."""

from dataclasses import dataclass
from math import dist

import shapely

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Bounds, Plate

Spot = tuple[float, float]

SEAM_M = 0.02
"""Plates this near each other are butted."""


@dataclass(frozen=True, slots=True)
class Stretch:
    """Of one plate, by the distance along a ray."""

    start_m: float
    end_m: float
    plate: Plate


def in_plan(plate: Plate) -> shapely.Geometry:
    (x0, y0, _), (x1, y1, _) = plate.bounds_m
    if len(plate.outline_m) < 3:
        return shapely.box(x0, y0, x1, y1)
    return shapely.Polygon([point[:2] for point in plate.outline_m]).buffer(0)


class DeckPlan:
    def __init__(self, hull: Hull, deck: Plate, around: Bounds, reach_m: float) -> None:
        low, high = around
        self._plates = [
            plate
            for plate in hull.arrangement.platings[deck.plating]
            if all(plate.bounds_m[0][a] < high[a] + reach_m and low[a] - reach_m < plate.bounds_m[1][a] for a in (0, 1))
        ]
        outlines = [in_plan(plate) for plate in self._plates]
        # An outline has no holes, so a plate that is let into another must be taken out of it.
        tree = shapely.STRtree(outlines)
        self._areas = [
            shapely.difference(outline, shapely.union_all(inner)) if inner else outline
            for outline in outlines
            for inner in [[outlines[n] for n in tree.query(outline, "intersects") if outlines[n].area < outline.area]]
        ]
        self._tree = shapely.STRtree(self._areas)

    def plate_at(self, spot: Spot) -> Plate | None:
        nearest = self._tree.query_nearest(shapely.Point(spot), max_distance=SEAM_M)
        return min((self._plates[n] for n in nearest), key=lambda plate: plate.thickness_mm, default=None)

    def along(self, start: Spot, way: Spot, length_m: float) -> list[Stretch]:
        """The plates that a ray crosses, up to where the deck ends."""
        ray = shapely.LineString([start, (start[0] + way[0] * length_m, start[1] + way[1] * length_m)])
        crossed = [
            Stretch(min(ends), max(ends), self._plates[n])
            for n in self._tree.query(ray, "intersects")
            for piece in shapely.get_parts(ray.intersection(self._areas[n]))
            if piece.length > SEAM_M / 2
            for ends in [[dist(start, point) for point in piece.coords]]
        ]
        found: list[Stretch] = []
        for stretch in sorted(crossed, key=lambda each: (each.start_m, each.end_m)):
            if found and stretch.start_m > max(each.end_m for each in found) + SEAM_M:
                break
            found.append(stretch)
        return found

    def first_thinner(self, start: Spot, way: Spot, length_m: float, than_mm: float) -> Stretch | None:
        return next((each for each in self.along(start, way, length_m) if each.plate.thickness_mm < than_mm), None)
