"""Buckling of plating that hull girder bending compresses (13.3.2.1, 13.4.3.4, 13.4.3.8)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from math import dist, floor

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.buckling.compression import (
    Compression,
    E,
    critical_stress,
    least_stress,
    net_plating,
    yield_stress,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.plating import OPEN_PANEL
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Opening, Panel, Plate

BUCKLING = Clause("13.4.3.4", "Plate buckling in compression")
IN_TRANSITION = Clause("13.4.3.4", "Plate buckling outside the midship part")

_EDGE_FACTORS = {"angle": 1.21, "tee": 1.21, "bulb": 1.10}
_FLAT_BAR, _DEEP_WEB = 1.05, 1.30
_BILGE_ANGLE_DEG = 35
_SMALL_HOLE, _LARGE_HOLE = 0.3, 0.7  # The range of table 13.4.3.8, as shares of the short side.

_ASKED_FOR = Doubt(
    "Buckling counts here, outside the midship part: it does where the framing or the section changes (15.2.5), "
    "and PRS may ask for it elsewhere (13.3.1.3)."
)
_LEAST_AT_EDGE = Doubt(
    "The edge beyond the neutral axis is compressed by the least stress of 13.3.2.7, so k2 is not 0."
)
_AS_FLAT = Doubt("The curved panel buckles like a flat one: 13.4.3.4 gives no credit for curvature.")
_SMALL = Doubt("A hole under 0.3 of the panel's width weakens it like one of 0.3, where table 13.4.3.8 starts.")
_RING = Doubt("The hole's reinforcement earns nothing: it is not known to be the ring of 13.4.3.10.")
_BEYOND_TABLE = Doubt(
    "Holes are ignored: table 13.4.3.8 does not cover their shape, their size or their nearness.", safe=False
)
_LOST_SKETCHES = Doubt("The hole takes the least factor for its shape: the sketches of table 13.4.3.8 are lost.")
_BEST_ROW = 0.85
_OVAL = given("rk", 0.66, "", "factor for an oval hole: the least of the table", "13.4.3.8")


@formula("k2", "", "13.4.3.4", "ratio of the stresses at the two edges")
def stress_ratio(sigma_least: float, sigma_most: float) -> float:
    return sigma_least / sigma_most if sigma_most else 1


@formula("m", "", "13.4.3.4-2", "buckling factor, stiffened lengthwise")
def lengthwise_factor(k2: float) -> float:
    return 8.4 / (k2 + 1.1)


@formula("m", "", "13.4.3.4-3", "buckling factor, stiffened crosswise")
def crosswise_factor(c: float, s: float, length: float, k2: float) -> float:
    return c * (1 + (s / length) ** 2) ** 2 * 2.1 / (k2 + 1.1)


@formula("sigma_E", "MPa", "13.4.3.4-1", "elastic buckling stress of the plating")
def plate_euler_stress(m: float, E: float, tn: float, s: float) -> float:
    return 0.9 * m * E * (tn / (1000 * s)) ** 2


@formula("rk", "", "13.4.3.8", "factor for a round hole: the lesser of rows 1 and 2")
def round_hole_factor(d: float, s: float) -> float:
    return min(1.17 - 1.41 * max(d / s, 0.3) + 1.17 * max(d / s, 0.3) ** 2, 0.85)


@formula("sigma_E", "MPa", "13.4.3.8", "elastic buckling stress with the hole")
def with_hole(rk: float, sigma_whole: float) -> float:
    return rk * sigma_whole


def _touch(one: Bounds, other: Bounds, within_m: float) -> bool:
    return all(one[0][a] - within_m <= other[1][a] and other[0][a] <= one[1][a] + within_m for a in range(3))


class _Surroundings:
    """The holes in a panel and the stiffeners across its ends, filed by plating and by metre of length."""

    def __init__(self, hull: Hull) -> None:
        plates = hull.arrangement.plates
        self._holes: dict[tuple[str, int], list[Opening]] = defaultdict(list)
        self._edges: dict[tuple[str, int], list[tuple[Bounds, float]]] = defaultdict(list)
        for hole in hull.structure.openings:
            if hole.kind == "hole" and hole.hosts[0] in plates:
                self._holes[plates[hole.hosts[0]].plating, floor(hole.centroid_m[0])].append(hole)
        for stiffener, span in hull.arrangement.spans.values():
            if span.orientation != "longitudinal" and span.plate in plates:
                edge = bounds_of([*span.ends_m, span.midpoint_m]), _EDGE_FACTORS.get(stiffener.profile.kind, _FLAT_BAR)
                self._edges[plates[span.plate].plating, floor(span.midpoint_m[0])].append(edge)

    @staticmethod
    def _keys(panel: Panel, plate: Plate) -> list[tuple[str, int]]:
        return [(plate.plating, x) for x in range(floor(panel.bounds_m[0][0]) - 1, floor(panel.bounds_m[1][0]) + 2)]

    def holes(self, panel: Panel, plate: Plate) -> list[Opening]:
        near = (hole for key in self._keys(panel, plate) for hole in self._holes.get(key, ()))
        return [hole for hole in near if _cuts_into(hole, panel)]

    def edge_factor(self, panel: Panel, plate: Plate) -> Value:
        near = (edge for key in self._keys(panel, plate) for edge in self._edges.get(key, ()))
        c = min((c for bounds, c in near if _touch(bounds, panel.bounds_m, 0.2)), default=_DEEP_WEB)
        return given("c", c, "", "factor of the weakest kind of stiffener at the panel's edges", "13.4.3.4")


def _cuts_into(hole: Opening, panel: Panel) -> bool:
    """A hole that only comes up to a stiffener leaves the panel beyond it whole."""
    if not _touch(hole.bounds_m, panel.bounds_m, 0.05):
        return False
    (low, high), (start, end) = hole.bounds_m, panel.bounds_m
    return sum(min(high[a], end[a]) - max(low[a], start[a]) > 0.02 for a in range(3)) >= 2 or _touch(
        (hole.centroid_m, hole.centroid_m), panel.bounds_m, 0.02
    )


def is_bilge(hull: Hull, panel: Panel) -> bool:
    """The flat-plate formula would fail every bilge, but it does hold for a wide flat in the same panel."""
    return (
        panel.curvature is not None
        and panel.curvature.angle_deg >= _BILGE_ANGLE_DEG
        and max(panel.curvature.flats_m) <= panel.short_m
        and any(hull.arrangement.plates[piece.plate].role == "bilge" for piece in panel.pieces)
    )


def _compressed(compression: Compression) -> Iterator[tuple[Panel, Plate]]:
    hull = compression.hull
    for panel in hull.structure.panels:
        if not is_bilge(hull, panel):
            for piece in panel.pieces:
                if compression.reaches(piece.plate, panel.bounds_m):
                    yield panel, hull.arrangement.plates[piece.plate]


def _subject(panel: Panel, plate: Plate) -> Subject:
    return Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)


def check(compression: Compression, ledger: Ledger) -> None:
    around = _Surroundings(compression.hull)
    for panel, plate in _compressed(compression):
        calculation = partial(_buckling, compression, around, panel, plate)
        ledger.judge(BUCKLING, _subject(panel, plate), calculation, plate.thickness_known)


def check_transitions(compression: Compression, amidships: Compression, ledger: Ledger) -> None:
    """The rule holds there only in places, so only a shortfall is reported: the worst of each plate."""
    around = _Surroundings(compression.hull)
    short: dict[str, list[tuple[float, Panel, Plate]]] = defaultdict(list)
    for panel, plate in _compressed(compression):
        if plate.thickness_known and not amidships.reaches(plate.id, panel.bounds_m):
            comparison = _buckling(compression, around, panel, plate, Reading())
            if not comparison.is_met:
                short[plate.id].append((comparison.utilisation, panel, plate))

    def if_asked_for(panel: Panel, plate: Plate, reading: Reading) -> Comparison:
        comparison = _buckling(compression, around, panel, plate, reading)
        return reading.pick(_ASKED_FOR, comparison, Comparison(0.0, comparison.offered))

    for found in short.values():
        _, panel, plate = max(found, key=lambda each: each[0])
        ledger.judge(IN_TRANSITION, _subject(panel, plate), partial(if_asked_for, panel, plate))


def _shape(panel: Panel, reading: Reading) -> tuple[float, float, bool]:
    """The short side, the long side, and whether the long one runs fore and aft."""
    lengthwise = panel.long_orientation == "longitudinal"
    modelled = panel.short_m, panel.long_m, lengthwise
    if not panel.free_edge:
        return modelled
    # Beyond the model the panel may go on between its two supports, even if it shows only a stub.
    width = panel.supported_width_m or 1e3
    turned = abs(width - panel.long_m) < abs(width - panel.short_m)
    return reading.pick(OPEN_PANEL, modelled, (width, 1e6, lengthwise != turned))


def _buckling(
    compression: Compression, around: _Surroundings, panel: Panel, plate: Plate, reading: Reading
) -> Comparison:
    hull, (short, long, lengthwise) = compression.hull, _shape(panel, reading)
    k = hull.k(plate, reading)
    stress = compression.stress_on(plate, panel.bounds_m, k, reading)
    foot, top = panel.bounds_m[0][2], panel.bounds_m[1][2]
    # Each strake of a panel takes the greatest stress within its own height.
    sigma_r = max(stress(min(max(corner[2], foot), top)) for corner in plate.bounds_m)
    least: float = min(stress(foot), stress(top), sigma_r)
    if compression.crosses_axis(panel.bounds_m):
        least = min(least, least_stress(k))
        least = reading.pick(_LEAST_AT_EDGE, least, 0.0) if least < sigma_r else least
    k2 = stress_ratio(least, sigma_r)
    s = given("s", short, "m", "short side of the panel")
    if not panel.rectangular:
        s = s.assuming("The panel is no rectangle; its equivalent rectangle is checked.")
    if lengthwise:
        m = lengthwise_factor(k2)
    else:
        length = given("length", long, "m", "long side of the panel")
        m = crosswise_factor(around.edge_factor(panel, plate), s, length, k2)
    t = given("t", plate.thickness_mm, "mm", "thickness as built")
    tn = net_plating(t, plate, hull.contents.sides(panel.id, plate, panel.centroid_m, reading))
    sigma_E = plate_euler_stress(m, E, tn, s)
    if (rk := _hole_factor(around.holes(panel, plate), s, reading)) < 1:
        sigma_E = with_hole(rk, sigma_E)
    if panel.curvature and reading.pick(_AS_FLAT, False, True):
        return Comparison(sigma_r, yield_stress(k))
    return Comparison(sigma_r, critical_stress(sigma_E, yield_stress(k)))


def _hole_factor(holes: list[Opening], s: Value, reading: Reading) -> float:
    large = [hole for hole in holes if hole.length_mm >= 1000 * _SMALL_HOLE * s]
    crowded = any(dist(one.centroid_m, other.centroid_m) < s for one, other in combinations(large, 2))
    if crowded or not all(_is_tabled(hole, s) for hole in large):
        return reading.pick(_BEYOND_TABLE, 1.0, 0.0)
    factors = [1.0]
    for hole in holes:
        d = given("d", hole.length_mm / 1000, "m", "diameter of the hole")
        rk: float = round_hole_factor(d, s) if hole.shape == "round" else _OVAL
        rk = reading.pick(_LOST_SKETCHES, rk, _BEST_ROW)
        if hole not in large:
            rk = reading.pick(_SMALL, rk, 1.0)
        if 100 * hole.reinforcement_cm2 >= 4 * hole.thickness_mm**2:
            rk = reading.pick(_RING, rk, 1.0)
        factors.append(rk)
    return min(factors)


def _is_tabled(hole: Opening, s: float) -> bool:
    return (
        hole.shape in ("round", "oval", "elliptical")
        and hole.width_mm <= 1000 * _LARGE_HOLE * s + 0.5
        and hole.length_mm <= 2 * hole.width_mm + 0.5
    )
