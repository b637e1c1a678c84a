"""The load that the decks bring down on a pillar or on a member of a bulkhead (13.7.3.2)."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from math import dist

import numpy as np

from hullcheck.checks.by_reading import once_by_reading
from hullcheck.checks.girder_layout import MEETS_M, layout_of
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH, sites_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import CARGO_KEY, NO_CARGO_GIVEN, Site
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Pillar, Point, Span

LEAST_SHARE = 0.01
BOTH_WAYS = Doubt("All beams and girders that end here bring their load in full, though they support the same deck.")
UNDER_WALL = Doubt("A wall or bulkhead stands on the deck that is carried, and brings no load down.", safe=False)
UNKNOWN_LOAD = given("P", 1e9, "kN", "unknown load")

_NO_GIRDER = "No girder rests on a pillar that brings load here, so that load is unknown (13.7.3.2)."
_THROUGH_DECK = "The pillar runs through a deck in one piece. Cut it there, so that the load of that deck is found."
_SEA_LOAD = Doubt("The open deck's load counts as a sea load (k2 = 0.6), though the deck carries cargo.")
_NEXT_BLOCK = Doubt("The deck goes on beyond the end of the model, and brings as much load from there.")


@formula("Pi", "kN", "13.7.3.2", "load from one girder or beam")
def from_deck(share: float, span: float, b: float, p: float) -> float:
    return share * span * b * p


@formula("Pi", "kN", "13.7.3.2", "load from a member above")
def from_above(share: float, P_above: float) -> float:
    return share * P_above


@formula("P", "kN", "13.7.3.2", "axial load")
def added(P_so_far: float, Pi: float) -> float:
    return P_so_far + Pi


@dataclass(frozen=True, eq=False)
class DeckSpan:
    """A span of a deck girder or a beam, with the deck that it supports."""

    member: Girder | Span
    sites: list[Site]
    centre: Point
    b: Value


@dataclass(eq=False)
class Burden:
    """What rests on a member, each with the share of its load that the member takes."""

    spans: list[tuple[DeckSpan, float]] = field(default_factory=list)
    above: dict["Burden", float] = field(default_factory=dict)
    under_wall: bool = False
    at_model_end: bool = False
    lacks_breadth: bool = False
    unknown: tuple[str, ...] = ()
    """Why the load is unknown, then the keys of the ship file that would give it."""

    @property
    def is_loaded(self) -> bool:
        return bool(self.spans or self.above or self.unknown)

    def take(self, upper: "Burden", share: float) -> None:
        if share > max(self.above.get(upper, 0.0), LEAST_SHARE):
            self.above[upper], self.unknown = share, self.unknown or upper.unknown


class AxialLoads:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._layout = hull, layout_of(hull.arrangement)
        self._deck_spans: dict[str, DeckSpan] = {}
        self._pressure = once_by_reading(self._on_deck)
        self.load: Callable[[Burden, Reading], tuple[Value, float]] = once_by_reading(self._load)
        """The axial load, and k2."""
        standing = (each for each in hull.structure.pillars if not (each.is_strut or in_double_bottom(hull, each)))
        self.pillars = sorted(standing, key=lambda each: -each.ends_m[1][2])
        self._heels = np.array([each.ends_m[0] for each in self.pillars]).reshape(-1, 3)
        self._deck_levels = {round(each.midpoint_m[2], 1) for each in hull.structure.girders if each.role == "deck"}
        self._in_line = {
            pillar.id
            for pillar in self.pillars
            for girder, end in self._layout.ending_at(pillar.ends_m[0])
            if dist(pillar.ends_m[0], girder.ends_m[end]) < MEETS_M
            and self._layout.stands_firm(girder, girder.ends_m[end])
        }
        """The pillars that stand on another, or on a bulkhead."""
        self.on_pillars: dict[str, Burden] = {}
        for pillar in self.pillars:
            self.on_pillars[pillar.id] = self._on_pillar(pillar)

    def _on_pillar(self, pillar: Pillar) -> Burden:
        resting = self._layout.resting_on(pillar)
        unknown = (_THROUGH_DECK,) if self._runs_through_deck(pillar) else () if resting else (_NO_GIRDER,)
        burden = Burden(at_model_end=self._is_at_model_end(pillar), unknown=unknown)
        for girder, end in resting:
            self.add_girder(burden, girder, end, 1.0)
        return burden

    def _is_at_model_end(self, pillar: Pillar) -> bool:
        """Or at its side, as on the centreline of half a ship."""
        ship, (low, high), point = self._hull.ship, self._hull.arrangement.extent, pillar.midpoint_m
        at = ship.place(point)
        is_inside = abs(at.x) < 0.45 * ship.L0, abs(at.y) < 0.4 * ship.file.ship.breadth_m
        return any(is_inside[a] and min(point[a] - low[a], high[a] - point[a]) < 2 * MEETS_M for a in (0, 1))

    def _runs_through_deck(self, pillar: Pillar) -> bool:
        """Where a girder of that deck meets it."""
        (x, y, heel), (_, _, head) = pillar.ends_m
        levels = (z for z in self._deck_levels if heel + 2 * MEETS_M < z < head - 2 * MEETS_M)
        return any(girder.role == "deck" for z in levels for girder in self._layout.under((x, y, z)))

    def add_girder(self, burden: Burden, girder: Girder, end: int, share: float) -> None:
        """So much of the reaction at this end, with that of the pillars which stand on the girder's deck."""
        layout = self._layout
        strip, axes = layout.strip(girder), layout.axes[girder.id]
        if strip is None:
            burden.lacks_breadth, burden.unknown = True, burden.unknown or (NO_BREADTH,)
            return
        if girder.id not in self._deck_spans:
            b = given("b", layout.gathered_breadth_m(girder, strip), "m", "breadth of deck supported")
            self._deck_spans[girder.id] = DeckSpan(girder, sites_of(self._hull, strip), strip.centre, b)
        is_held = layout.is_held(girder, girder.ends_m[1 - end])
        self._add(burden, self._deck_spans[girder.id], share * (0.5 if is_held else 1.0))
        burden.under_wall = burden.under_wall or layout.stands_under_wall(girder, strip)
        # A pillar that stands out of line is shared by the lever rule, along the girder and across it.
        located = axes.locate(self._heels)
        on_deck = np.abs(located[:, 2]) < 0.3 + 0.1 * np.abs(located[:, 1])
        for row in np.flatnonzero(on_deck & (located[:, 0] > -MEETS_M) & (located[:, 0] < axes.length + MEETS_M)):
            upper, (along, across, _) = self.pillars[row], located[row].tolist()
            if upper.id not in self.on_pillars:
                continue
            if dist(upper.ends_m[0], girder.ends_m[end]) < MEETS_M:
                burden.take(self.on_pillars[upper.id], share)
            elif upper.id not in self._in_line:
                lengthwise = 1 - abs(along / axes.length - end) if is_held else 1.0
                crosswise = max(1 - abs(across) / strip.gaps_m[across > 0], 0)
                burden.take(self.on_pillars[upper.id], share * lengthwise * crosswise)

    def add_beam(self, burden: Burden, span: Span, site: Site, end: int, share: float) -> None:
        if span.id not in self._deck_spans:
            b = given("b", span.spacing_m, "m", "spacing of the beams")
            self._deck_spans[span.id] = DeckSpan(span, [site], span.midpoint_m, b)
        self._add(burden, self._deck_spans[span.id], share * (1.0 if span.ends[1 - end] == "free" else 0.5))

    def _add(self, burden: Burden, span: DeckSpan, share: float) -> None:
        burden.spans.append((span, share))
        if not burden.unknown and any(map(self._hull.loads.lacks_cargo, span.sites)):
            burden.unknown = NO_CARGO_GIVEN, CARGO_KEY

    def _on_deck(self, span: DeckSpan, reading: Reading) -> tuple[Value, float]:
        """The pressure, and k2."""
        hull, k2 = self._hull, 0.7
        for site in filter(hull.loads.is_exposed, span.sites):
            has_cargo = any(load.load_t_m2 for load in hull.arrangement.loads_on(site.plate, site.bounds))
            k2 = min(k2, reading.pick(_SEA_LOAD, 0.6, 0.7) if has_cargo else 0.6)
            k2 = 0.5 if hull.ship.place(span.member.midpoint_m).x >= 0.4 * hull.ship.L0 else k2
        return max(hull.loads.from_above(site, span.centre, reading) for site in span.sites), k2

    def _load(self, burden: Burden, reading: Reading) -> tuple[Value, float]:
        ways: dict[object, list[Value]] = defaultdict(list)
        k2, sides = 0.7, reading.pick(_NEXT_BLOCK, 2, 1) if burden.at_model_end and burden.spans else 1
        for span, share in burden.spans:
            p, k2_here = self._pressure(span, reading)
            length = given("span", span.member.length_m, "m", "span of the girder or beam")
            ways[way_of(span)].append(from_deck(sides * share, length, span.b, p))
            k2 = min(k2, k2_here)
        every_way = [each for way in ways.values() for each in way]
        loads = reading.pick(BOTH_WAYS, every_way, max(ways.values(), key=sum, default=[]))
        for upper, share in burden.above.items():
            P_above, k2_above = self.load(upper, reading)
            loads, k2 = [*loads, from_above(share, P_above)], min(k2, k2_above)
        P = reduce(added, loads)
        return reading.pick(UNDER_WALL, P, UNKNOWN_LOAD) if burden.under_wall else P, k2


def way_of(span: DeckSpan) -> object:
    """The spans of one way share the deck among them; those of another way support it once more."""
    return type(span.member), span.member.orientation


def in_double_bottom(hull: Hull, pillar: Pillar) -> bool:
    return hull.arrangement.in_double_bottom(pillar.midpoint_m) and hull.arrangement.in_double_bottom(pillar.ends_m[1])
