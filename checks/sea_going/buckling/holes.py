"""How holes lower the elastic buckling stresses of a panel (13.4.3.8 to 13.4.3.10)."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from math import dist
from typing import NamedTuple

from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Opening

_SMALL_HOLE, _LARGE_HOLE = 0.3, 0.7  # The range of the tables, as shares of the short side.
_LONGEST_ACROSS = 0.75  # Rows 5 and 6 of table 13.4.3.8.
_BEST_ROW = 0.85
_OVAL = given("rk", 0.66, "", "factor for an oval hole: the least of the table", "13.4.3.8")

_TABLES = "tables 13.4.3.8 and 13.4.3.9"
_SMALL = Doubt(f"A hole under 0.3 of the panel's width weakens it like one of 0.3, where {_TABLES} start.")
_RING = Doubt("The hole's reinforcement earns nothing: it is not known to be the ring of 13.4.3.10.")
_BEYOND_TABLE = Doubt(
    f"Holes are ignored: {_TABLES} do not cover their shape, their size or their nearness.", safe=False
)
_LOST_SKETCHES = Doubt(f"The hole takes the least factor for its shape: the sketches of {_TABLES} are lost.")


class Hole(NamedTuple):
    opening: Opening
    across_mm: float
    """Its size along the short side of the panel."""


@formula("rk", "", "13.4.3.8", "factor for a round hole: the lesser of rows 1 and 2")
def round_hole_factor(d: float, s: float) -> float:
    return min(1.17 - 1.41 * max(d / s, 0.3) + 1.17 * max(d / s, 0.3) ** 2, 0.85)


@formula("rk", "", "13.4.3.9", "factor in shear for a round hole: row 1")
def round_in_shear(d: float, s: float) -> float:
    return 1.17 - 2.32 * max(d / s, 0.3) + 1.31 * max(d / s, 0.3) ** 2


@formula("rk", "", "13.4.3.9", "factor in shear for an oval hole whose length is c: row 2")
def long_oval_in_shear(rk_round: float, c: float, d: float, length: float, s: float) -> float:
    return rk_round + 0.16 * (1.75 - max(c / d, 1.25)) + (0.08 * (length / s - 2.5) if 1.5 < length / s < 2.5 else 0)


@formula("rk", "", "13.4.3.9", "factor in shear for an oval hole whose length is d: row 3")
def cross_oval_in_shear(rk_round: float, c: float, d: float, length: float, s: float) -> float:
    return rk_round + 0.22 * (1 - c / d) + 0.3 * min(length / s, 2.5) - 0.06 * min(length / s, 2.5) ** 2 - 0.25


@formula("rk", "", "13.4.3.10-2", "factor in shear for a hole with a ring")
def ringed_in_shear(rk: float, c: float, d: float, length: float, s: float) -> float:
    return min(rk * (0.3 + 2.0 * d / s + 0.2 * c / d + 0.6 * s / length), 1)


def _sizes(hole: Opening) -> tuple[Value, Value]:
    return (
        given("c", hole.length_mm / 1000, "m", "length of the hole"),
        given("d", hole.width_mm / 1000, "m", "width of the hole"),
    )


def _may_be_ring(hole: Opening, thicknesses: int) -> bool:
    """Its section is that of a bar four plate thicknesses high, and so many thick."""
    return 100 * hole.reinforcement_cm2 >= 4 * thicknesses * hole.thickness_mm**2


def in_compression(holes: Sequence[Hole], s: Value, reading: Reading) -> float:
    def factor(hole: Opening) -> float:
        d = given("d", hole.length_mm / 1000, "m", "diameter of the hole")
        rk = reading.pick(_LOST_SKETCHES, round_hole_factor(d, s) if hole.shape == "round" else _OVAL, _BEST_ROW)
        return reading.pick(_RING, rk, 1.0) if _may_be_ring(hole, 1) else rk

    return _least(holes, s, _LONGEST_ACROSS, factor, reading)


def in_shear(holes: Sequence[Hole], s: Value, length: Value, reading: Reading) -> float:
    def factor(hole: Opening) -> float:
        c, d = _sizes(hole)
        rows = [round_in_shear(c, s)] if c < 1.25 * d else []
        if hole.shape != "round":
            rows.append(long_oval_in_shear(round_in_shear(d, s), c, d, length, s))
            if 1.25 * d <= c <= _LARGE_HOLE * s + 0.0005:
                rows.append(cross_oval_in_shear(round_in_shear(c, s), d, c, length, s))
        rk: float = reading.pick(_LOST_SKETCHES, min(rows), max(rows))
        if _may_be_ring(hole, 1):
            rk = reading.pick(_RING, rk, 1.0 if _may_be_ring(hole, 2) else ringed_in_shear(rk, c, d, length, s))
        return rk

    return _least(holes, s, _LARGE_HOLE, factor, reading)


def _least(
    holes: Sequence[Hole], s: Value, most_across: float, factor: Callable[[Opening], float], reading: Reading
) -> float:
    large = [hole for hole in holes if hole.opening.length_mm >= 1000 * _SMALL_HOLE * s]
    crowded = any(dist(one.opening.centroid_m, other.opening.centroid_m) < s for one, other in combinations(large, 2))
    if crowded or not all(_is_tabled(hole, s, most_across) for hole in large):
        return reading.pick(_BEYOND_TABLE, 1.0, 0.0)
    factors = (
        factor(hole.opening) if hole in large else reading.pick(_SMALL, _small(hole, factor), 1.0) for hole in holes
    )
    return min(factors, default=1.0)


def _small(hole: Hole, factor: Callable[[Opening], float]) -> float:
    """However long it is for its width, it lies within the smallest hole of the tables."""
    opening = hole.opening
    return factor(replace(opening, width_mm=max(opening.width_mm, opening.length_mm / 2)))


def _is_tabled(hole: Hole, s: float, most_across: float) -> bool:
    opening = hole.opening
    return (
        opening.shape in ("round", "oval", "elliptical")
        and opening.width_mm <= 1000 * _LARGE_HOLE * s + 0.5
        and hole.across_mm <= 1000 * most_across * s + 0.5
        and opening.length_mm <= 2 * opening.width_mm + 0.5
    )
