"""The floors and girders of a double bottom, cut where the slamming load leaves them. This holds no rule."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Opening, Plate

Stretch = tuple[float, float]

_IN_PLANE_M = 0.05
_CLEAR_M = 0.03  # A section lies this far within its bay, clear of the web that ends it.
_STEP_M = 0.05


def _crossings(plate: Plate, axis: int, at: float) -> list[Stretch]:
    """The heights between which the plate stands at this place."""
    heights = sorted(
        one[2] + (at - one[axis]) / (other[axis] - one[axis]) * (other[2] - one[2])
        for one, other in pairwise([*plate.outline_m, *plate.outline_m[:1]])
        if (one[axis] > at) != (other[axis] > at)
    )
    return list(zip(heights[::2], heights[1::2], strict=True))


def covered_length(stretches: Iterable[Stretch], low: float, high: float) -> float:
    """How much of the way from low to high they cover."""
    total = 0.0
    for start, end in sorted(stretches):
        total += max(min(end, high) - max(start, low), 0)
        low = max(low, end)
    return total


@dataclass(frozen=True, slots=True)
class Web:
    """The plates in one upright plane."""

    axis: int
    """That it runs along: 0 for a girder, 1 for a floor."""
    place: float
    """On the other axis."""
    plates: list[Plate]
    openings: dict[str, list[Opening]]

    def plates_within(self, start: float, end: float) -> list[Plate]:
        return [p for p in self.plates if p.bounds_m[0][self.axis] < end and p.bounds_m[1][self.axis] > start]

    def stands_at(self, at: float) -> bool:
        return bool(self.plates_within(at - _IN_PLANE_M, at + _IN_PLANE_M))

    def reach_below(self, z: float) -> Stretch | None:
        """From where to where its foot lies below this height."""
        places = [corner[self.axis] for plate in self.plates for corner in plate.outline_m if corner[2] <= z]
        places += [
            one[self.axis] + (z - one[2]) / (other[2] - one[2]) * (other[self.axis] - one[self.axis])
            for plate in self.plates
            for one, other in pairwise([*plate.outline_m, *plate.outline_m[:1]])
            if (one[2] > z) != (other[2] > z)
        ]
        return (min(places), max(places)) if places and max(places) - min(places) > 4 * _CLEAR_M else None

    def end_area_cm2(self, at: float, inwards: int) -> float:
        """Net of the openings within a third of its depth (3.2.3). A scallop in the very corner is passed over."""
        return max(self._area_cm2(at + inwards * (_CLEAR_M + step), inwards) for step in (0, _STEP_M))

    def _area_cm2(self, at: float, inwards: int) -> float:
        cuts = [(plate, cut) for plate in self.plates_within(at, at) for cut in _crossings(plate, self.axis, at)]
        depth = sum(high - low for _, (low, high) in cuts)
        start, end = sorted((at, at + inwards * max(depth / 3 - _CLEAR_M - _STEP_M, 0)))
        holes = [
            (low[2], high[2])
            for plate in self.plates_within(start, end)
            for low, high in (opening.bounds_m for opening in self.openings.get(plate.id, ()))
            if low[self.axis] < end and high[self.axis] > start
        ]
        return sum(
            10 * plate.thickness_mm * (high - low - covered_length(holes, low, high)) for plate, (low, high) in cuts
        )


def openings_by_host(hull: Hull) -> dict[str, list[Opening]]:
    found: dict[str, list[Opening]] = defaultdict(list)
    for opening in hull.structure.openings:
        for host in opening.hosts:
            found[host].append(opening)
    return found


def webs_of(hull: Hull, plates: Iterable[Plate], axis: int) -> list[Web]:
    """In the order of their places."""
    found: list[Web] = []
    for plate in sorted(plates, key=lambda each: each.centroid_m[1 - axis]):
        place = plate.centroid_m[1 - axis]
        if not found or place - found[-1].place > _IN_PLANE_M:
            found.append(Web(axis, place, [], hull.once(openings_by_host)))
        found[-1].plates.append(plate)
    return found
