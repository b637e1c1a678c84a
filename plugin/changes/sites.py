"""Where each result stands and how far its member extends: all that a new export leaves as it was."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.results import Result
from hullcheck.stored_run import StoredRun
from hullcheck.structure.members import Bounds, Girder, Pillar, Point, Span
from hullcheck.structure.model import Structure
from hullcheck.waiver_reach import without_serial

UNRECOGNISED = "-"
_AT_MIDDLE_M = 0.01


@dataclass(slots=True, eq=False)
class Site:
    result: Result
    kind: str
    member: tuple[str, str]
    """The ids of its element and its plate, as far as they follow from the place."""
    point: Point
    middle: Point
    """Of its element."""
    is_sole: bool
    """The only result of this check on its element."""
    extent: Bounds | None
    """What a sole result speaks for."""

    @property
    def is_of_whole(self) -> bool:
        """Not of one end or one spot."""
        return self.extent is not None and math.dist(self.point, self.middle) < _AT_MIDDLE_M


def sites_of(run: StoredRun, shift: Point = (0.0, 0.0, 0.0)) -> list[Site]:
    shapes = {
        name: (moved(middle, shift), (moved(low, shift), moved(high, shift)))
        for name, middle, (low, high) in (_shapes(run.structure) if run.structure else ())
    }
    results, stem = run.results.results, cache(without_serial)
    repeats = Counter((each.clause, each.title, each.element, each.plate) for each in results)
    sites = []
    for result in results:
        point = moved(result.point_m, shift)
        middle, extent = shapes.get(result.element, (point, None))
        if extent and result.plate in shapes:
            extent = shared_box(extent, shapes[result.plate][1])
        is_sole = repeats[result.clause, result.title, result.element, result.plate] == 1
        # A part without a shape has no place, and its id comes from the export.
        member = ("", "") if result.clause == UNRECOGNISED else (stem(result.element), stem(result.plate))
        kind = result.element.split("-")[0]
        sites.append(Site(result, kind, member, point, middle, is_sole, extent if is_sole else None))
    return sites


def moved(point: Point, shift: Point) -> Point:
    return point[0] + shift[0], point[1] + shift[1], point[2] + shift[2]


def shared_box(one: Bounds, other: Bounds) -> Bounds:
    """Where they do not meet, it is the gap between them."""
    return bounds_of([tuple(map(max, one[0], other[0])), tuple(map(min, one[1], other[1]))])


def _shapes(structure: Structure) -> Iterator[tuple[str, Point, Bounds]]:
    for rows in (structure.plates, structure.panels, structure.openings):
        yield from ((row.id, row.centroid_m, row.bounds_m) for row in rows)
    bars: list[Girder | Pillar | Span] = [*structure.girders, *structure.pillars]
    bars += [span for stiffener in structure.stiffeners for span in stiffener.spans]
    yield from ((bar.id, bar.midpoint_m, bounds_of([bar.midpoint_m, *bar.ends_m])) for bar in bars)
    for stiffener in structure.stiffeners:
        ends = [end for span in stiffener.spans for end in (span.midpoint_m, *span.ends_m)]
        yield stiffener.id, stiffener.spans[len(stiffener.spans) // 2].midpoint_m, bounds_of(ends)
