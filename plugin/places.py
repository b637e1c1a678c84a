"""Places as a yard names them: by frame, side and height."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from hullcheck.checks.results import Results
from hullcheck.extractors.readers import Model
from hullcheck.structure.members import Point
from hullcheck.structure.ship import Placement, ShipFile

_NUMBERED = re.compile(r"(?:frame|fr|f|x)?[\s._#]*(-?\d+(?:\.\d+)?)", re.IGNORECASE)
_HALFWAY_M = 0.01  # A place this near the middle of a spacing is named after the frame aft of it.
_LEAST_REACH_M = 3.0


class Places:
    """In the ship's axes."""

    def __init__(self, frames: Sequence[tuple[str, float]], placement: Placement) -> None:
        ordered = sorted(frames, key=lambda frame: frame[1])
        self._names, self._x = [_frame_name(label) for label, _ in ordered], [x for _, x in ordered]
        self._placement = placement
        # A model's table may hold only some frames. Far beyond them, a frame's name would mislead.
        self._reach = max([_LEAST_REACH_M, *(fore - aft for aft, fore in pairwise(self._x))])

    def name(self, point: Point) -> str:
        """Such as "Fr 42 +300, port, 1.4 m off centre, 5.35 m above base"."""
        _, across, height = (round(value, 2) for value in self._placement.on_ship(point))
        side = f"{'port' if across > 0 else 'starboard'}, {abs(across):g} m off centre" if across else "on centreline"
        return f"{self._frame(point[0])}, {side}, {abs(height):g} m {'below' if height < 0 else 'above'} base"

    def _frame(self, x: float) -> str:
        index = min(bisect_left(self._x, x), len(self._x) - 1)
        if index and x - self._x[index - 1] <= self._x[index] - x + 2 * _HALFWAY_M:
            index -= 1
        if not self._x[0] - self._reach <= x <= self._x[-1] + self._reach:
            return f"x {round(self._placement.axes.along(0, x), 2) + 0.0:.2f}"
        offset_mm = round((x - self._x[index]) * 100) * 10
        return f"{self._names[index]} {offset_mm:+}" if offset_mm else self._names[index]


def _frame_name(label: str) -> str:
    number = _NUMBERED.fullmatch(label.strip())
    return f"Fr {number[1]}" if number else " ".join(label.split())


def with_places(results: Results, ship: ShipFile, models: Sequence[Model]) -> Results:
    """By the frame table of the ship file, or else by those of the models. Both arguments are in the ship's axes."""
    axes = ship.model.axes
    declared = [(label, axes.along(0, x)) for model in models for label, x in model.frames if axes.order[0] == 0]
    frames = ship.frames.positions() if ship.frames else declared
    if not frames:
        return results
    places = Places(frames, ship.model)
    names = {point: places.name(point) for point in {result.point_m for result in results.results}}
    return replace(
        results,
        results=tuple(replace(result, place=names[result.point_m]) for result in results.results),
        information=tuple(replace(row, place=places.name(row.point_m)) for row in results.information),
        advice=tuple(replace(row, place=places.name(row.point_m)) for row in results.advice),
    )
