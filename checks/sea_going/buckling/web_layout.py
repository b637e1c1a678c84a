"""The stiffeners, brackets and holes of each girder's web, and the panels into which they divide it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullcheck.checks.girder_layout import MEETS_M, Axes, layout_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Girder, Opening, Profile, Span

Stretch = tuple[float, float]

_CROSSES = 0.7  # Of the depth: a shorter bar does not divide the web.
_IN_LINE_M = 0.03


@dataclass(frozen=True, slots=True)
class Bar:
    """A span of a stiffener on the web. Places are in metres along the girder, and from the plating."""

    profile: Profile
    span: Span
    along: Stretch
    level: float
    is_across: bool
    rise_m: float
    """From end to end, across the web."""


@dataclass(frozen=True, slots=True)
class Cut:
    opening: Opening
    along: Stretch
    levels: Stretch


@dataclass(frozen=True, slots=True)
class WebPanel:
    along: Stretch
    levels: Stretch
    cuts: tuple[Cut, ...]


def _longest_gap(stretches: Iterable[Stretch], start: float, end: float) -> float:
    longest, reached = 0.0, start
    for one, other in sorted(stretches):
        longest, reached = max(longest, min(one, end) - reached), max(reached, other)
    return max(longest, end - reached)


def _overlap(one: Stretch, other: Stretch) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > 0.01


def _divided(places: Iterable[float], length: float) -> list[Stretch]:
    edges = [0.0]
    for place in sorted(places):
        if edges[-1] + _IN_LINE_M < place < length - _IN_LINE_M:
            edges.append(place)
    return list(pairwise([*edges, length]))


@dataclass(frozen=True, slots=True)
class WebLayout:
    length_m: float
    depth_m: float
    bars: tuple[Bar, ...]
    brackets_m: tuple[float, ...]
    """Within the span. Recognition may take a sniped web stiffener for one."""
    cuts: tuple[Cut, ...]

    @property
    def longest_bare_m(self) -> float:
        return _longest_gap((bar.along for bar in self.bars), 0, self.length_m)

    def panels(self, with_brackets: bool = False) -> Iterator[WebPanel]:
        across = [sum(bar.along) / 2 for bar in self.bars if bar.is_across]
        for bay in _divided([*across, *(self.brackets_m if with_brackets else ())], self.length_m):
            for levels in _divided(self._levels(bay), self.depth_m):
                cuts = (cut for cut in self.cuts if _overlap(cut.along, bay) and _overlap(cut.levels, levels))
                yield WebPanel(bay, levels, tuple(cuts))

    def _levels(self, bay: Stretch) -> list[float]:
        """Of the bars beside the flange that run through a bay; their ends may stop a little short."""
        beside = [bar for bar in self.bars if not bar.is_across and _overlap(bar.along, bay)]
        slack = min(self.depth_m, bay[1] - bay[0]) / 2
        return [
            bar.level
            for bar in beside
            if _longest_gap((each.along for each in beside if abs(each.level - bar.level) < _IN_LINE_M), *bay) < slack
        ]

    def span_across_m(self, bar: Bar) -> float:
        """The depth of the web, or of its strip between the stiffeners along it that carry this one."""
        if bar.rise_m >= _CROSSES * self.depth_m:
            return self.depth_m
        strips = _divided((each.level for each in self.bars if not each.is_across), self.depth_m)
        return next((end - start for start, end in strips if start <= bar.level <= end), self.depth_m)

    def spacing_m(self, bar: Bar) -> float:
        """Half of the web on each side of it."""
        middle = sum(bar.along) / 2
        if bar.is_across:
            place, strips = middle, {panel.along for panel in self.panels()}
        else:
            place, strips = bar.level, set(_divided([bar.level, *self._levels(bar.along)], self.depth_m))
        return sum(end - start for start, end in strips if start - _IN_LINE_M <= place <= end + _IN_LINE_M) / 2


def _bars(girder: Girder, axes: Axes, spans: list[tuple[Profile, Span]]) -> Iterator[Bar]:
    found = []
    for profile, span in spans:
        along, _, off = axes.locate(np.array(span.ends_m)).T
        start, end = np.clip(np.sort(along), 0, girder.length_m).tolist()
        rise = float(np.ptp(off))
        found.append(Bar(profile, span, (start, end), abs(float(off.mean())), end - start <= rise, rise))
    for bar in found:
        # One across the web comes in pieces where another runs along it.
        in_line = (each for each in found if each.is_across and abs(sum(each.along) - sum(bar.along)) < 2 * _IN_LINE_M)
        by_level = {round(each.level, 1): each.rise_m for each in in_line}  # Bars on both faces count once.
        if not bar.is_across or sum(by_level.values()) >= _CROSSES * girder.web_height_mm / 1000:
            yield bar


def _cuts(axes: Axes, holes: list[Opening]) -> Iterator[Cut]:
    for hole in holes:
        along, _, off = axes.locate(hole.centroid_m).tolist()
        a, b = (hole.web.along_mm, hole.web.height_mm) if hole.web else (hole.length_mm, hole.length_mm)
        yield Cut(hole, (along - a / 2000, along + a / 2000), (abs(off) - b / 2000, abs(off) + b / 2000))


def web_layouts(hull: Hull) -> dict[str, WebLayout]:
    """By the girder's id."""
    spans: dict[str, list[tuple[Profile, Span]]] = defaultdict(list)
    for stiffener, span in hull.arrangement.spans.values():
        spans[span.plate].append((stiffener.profile, span))
    holes: dict[str, list[Opening]] = defaultdict(list)
    for opening in hull.structure.openings:
        for host in opening.hosts if opening.kind == "hole" else ():
            holes[host].append(opening)
    brackets = np.array(sorted(each.centroid_m for each in hull.structure.brackets if each.on_girder)).reshape(-1, 3)
    found = {}
    for girder in hull.structure.girders:
        axes, depth = layout_of(hull.arrangement).axes[girder.id], girder.web_height_mm / 1000
        aft, fore = sorted(end[0] for end in girder.ends_m)
        first, last = np.searchsorted(brackets[:, 0], (aft - depth - MEETS_M, fore + depth + MEETS_M))
        along, across, off = axes.locate(brackets[first:last]).T
        in_span = (
            (np.abs(across) < MEETS_M) & (np.abs(off) < depth) & (along > MEETS_M) & (along < axes.length - MEETS_M)
        )
        bars, cuts = tuple(_bars(girder, axes, spans[girder.id])), tuple(_cuts(axes, holes[girder.id]))
        found[girder.id] = WebLayout(girder.length_m, depth, bars, tuple(along[in_span].tolist()), cuts)
    return found
