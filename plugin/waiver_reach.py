"""Which results a waiver chooses, and the fingerprint that tells one set of findings from another."""

import hashlib
import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase

from hullcheck.checks.results import Result
from hullcheck.structure.members import Point
from hullcheck.structure.ship_waivers import Waiver

NEAR_M = 0.1
"""A thicker plate or a new export moves a result by less, and the next member is farther off."""
_SAME_PLACE_M = 0.01


def without_serial(element: str | None) -> str:
    """Members at one place are numbered in the order of the model's file, which an export may change."""
    return re.sub(r"(?<=-[0-9a-f]{8})-\d+$", "", element or "")


class ClauseResults:
    """The results of one clause, passes included, indexed so that many waivers stay quick."""

    def __init__(self, results: Iterable[Result]) -> None:
        self._results = sorted(results, key=lambda result: result.point_m[0])
        self._x = [result.point_m[0] for result in self._results]
        self._by_id: dict[str | None, list[Result]] = defaultdict(list)
        for result in self._results:
            for name in {result.element, result.plate}:
                self._by_id[name].append(result)

    def _between(self, low: float, high: float) -> list[Result]:
        return self._results[bisect_left(self._x, low) : bisect_right(self._x, high)]

    def chosen_by(self, waiver: Waiver) -> list[Result]:
        if waiver.id:
            candidates = self._by_id.get(waiver.id, [])
        elif waiver.point_m:
            candidates = self._between(waiver.point_m[0] - NEAR_M, waiver.point_m[0] + NEAR_M)
        else:
            candidates = self._between(*waiver.x_m) if waiver.x_m else self._results
        title = waiver.title.casefold()
        return [
            result
            for result in candidates
            if (not waiver.point_m or math.dist(waiver.point_m, result.point_m) <= NEAR_M)
            and waiver.holds(result.point_m)
            and result.title.casefold().startswith(title)
            and (not waiver.name or any(is_named(name, waiver.name) for name in result.parts))
        ]

    def image_of(self, result: Result, centreline_y_m: float) -> Result | None:
        """In a half model, the same check of the same parts on the other side."""
        x, y, z = result.point_m
        if abs(y - centreline_y_m) < _SAME_PLACE_M:
            return None
        images = [
            other
            for other in self._between(x - _SAME_PLACE_M, x + _SAME_PLACE_M)
            if math.dist(other.point_m, (x, 2 * centreline_y_m - y, z)) < _SAME_PLACE_M
            and (other.title, _source_parts(other)) == (result.title, _source_parts(result))
        ]
        return min(images, key=lambda other: abs((other.utilisation or 0) - (result.utilisation or 0)), default=None)


def _source_parts(result: Result) -> set[str]:
    return {part.removesuffix(" mirrored") for part in result.part_ids}


def is_named(name: str, pattern: str) -> bool:
    """Only * and ? are special, since part names are full of brackets."""
    return fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]"))


def fingerprint_of(findings: Sequence[Result], chosen: Sequence[Result]) -> str:
    """Their number and a hash of their elements. It holds no part id or name, so it survives a new export.

    Without a utilisation, only its note and the number of its parts can show that a finding has worsened.
    """

    def extent(result: Result) -> tuple[str, int]:
        return (result.note, len(_source_parts(result))) if result.utilisation is None else ("", 0)

    def check_of(result: Result) -> tuple[str, str, str]:
        return without_serial(result.element), without_serial(result.plate), result.title

    def spot(result: Result) -> Point:
        x, y, z = (round(value, 2) for value in result.point_m)
        return x, y, z

    # One element may be checked in several places, such as a span at both its ends.
    spots: dict[tuple[str, str, str], set[Point]] = defaultdict(set)
    for result in chosen:
        spots[check_of(result)].add(spot(result))
    marks = sorted(
        (*check_of(each), sorted(spots[check_of(each)]).index(spot(each)), *extent(each)) for each in findings
    )
    return f"{len(findings)}-{hashlib.sha256(ascii(marks).encode()).hexdigest()[:8]}"
