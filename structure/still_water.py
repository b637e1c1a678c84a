"""Still-water bending moments and shear forces along the ship, as read from the user's files."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

Load = Literal["hogging", "sagging", "shear"]
LOADS: tuple[Load, ...] = ("hogging", "sagging", "shear")

_ROUNDING_M = 0.01


@dataclass(frozen=True, kw_only=True)
class Curve:
    """One load in one loading condition, straight between its points."""

    load: Load
    x_m: tuple[float, ...]
    """Forward of amidships, from aft. A position that comes twice is a jump."""
    values: tuple[float, ...]
    """In kNm, positive in the curve's own sense; or in kN, of either sign."""
    leeway_m: float = 0.0
    """How much further aft or forward it may truly lie."""
    may_run_aft: bool = False
    """It counts from amidships, and nothing says which way."""
    is_corrected: bool = False
    """A shear force without what the double bottom takes to the bulkheads."""

    @cached_property
    def peak(self) -> float:
        return self.greatest(self.x_m[0], self.x_m[-1])

    def reaches(self, x: float) -> bool:
        return self.x_m[0] - _ROUNDING_M <= x <= self.x_m[-1] + _ROUNDING_M

    def points(self, aft: float, fore: float) -> list[tuple[float, float]]:
        """Those within a stretch, and its ends. Beyond its range, a curve keeps its last value."""
        first, last = bisect_left(self.x_m, aft - 1e-6), bisect_right(self.x_m, fore + 1e-6)
        within = list(zip(self.x_m[first:last], self.values[first:last], strict=True))
        return [(aft, self._before(first, aft)), *within, (fore, self._before(last, fore))]

    def _before(self, index: int, x: float) -> float:
        if index in (0, len(self.x_m)):
            return self.values[-1 if index else 0]
        (x0, x1), (v0, v1) = self.x_m[index - 1 : index + 1], self.values[index - 1 : index + 1]
        return v0 + (v1 - v0) * (x - x0) / (x1 - x0)

    def greatest(self, aft: float, fore: float) -> float:
        return max(abs(value) if self.load == "shear" else max(value, 0.0) for _, value in self.points(aft, fore))

    def possible_places(self, aft: float, fore: float) -> list[tuple[float, float]]:
        """The stretches of the curve that may truly lie at this stretch of the ship."""
        aft, fore = aft - self.leeway_m, fore + self.leeway_m
        return [(aft, fore), (-fore, -aft)] if self.may_run_aft else [(aft, fore)]

    def across_gaps(self, aft: float, fore: float, widest_m: float) -> tuple[float, float]:
        """The stretch, grown to the next points wherever it ends between two that are far apart."""
        ends = [aft, fore]
        for x in (aft, fore):
            around = self.x_m[max(bisect_right(self.x_m, x) - 1, 0) : bisect_left(self.x_m, x) + 1]
            if around and around[-1] - around[0] > widest_m:
                ends += around
        return min(ends), max(ends)


@dataclass(frozen=True)
class StillWater:
    curves: dict[Load, tuple[Curve, ...]] = field(default_factory=dict)
    files: dict[Path, str] = field(default_factory=dict)
    """The SHA-256 of each file that was read."""
    passed_over: tuple[str, ...] = ()
    """Headings of columns of figures that were taken for no curve."""
