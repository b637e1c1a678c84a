"""The frame table in the ship file."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Table

_REACH_M = 600.0  # From frame 0, either way: beyond the ends of any ship.


class FrameSpacing(Table):
    from_frame: int = Field(ge=-2000, le=5000)
    spacing_mm: float = Field(ge=100, le=10_000)


class Frames(Table):
    """Numbers rise towards the bow. The first spacing also holds aft of its frame, and the last to the bow."""

    zero_x_m: Coordinate
    spacings: list[FrameSpacing] = Field(min_length=1, max_length=500)

    @model_validator(mode="after")
    def _rise(self) -> Self:
        if any(aft.from_frame >= fore.from_frame for aft, fore in pairwise(self.spacings)):
            raise ValueError("the spacings are out of order. List them from aft, each with a higher from_frame")
        return self

    def positions(self) -> list[tuple[str, float]]:
        """Each frame's number and x in the ship's axes, from aft."""
        return [*reversed(list(self._walk(-1))), ("0", self.zero_x_m), *self._walk(1)]

    def _walk(self, way: int) -> Iterator[tuple[str, float]]:
        number, distance = 0, 0.0
        while distance < _REACH_M:
            aft = min(number, number + way)
            stretch = next((each for each in reversed(self.spacings) if each.from_frame <= aft), self.spacings[0])
            number, distance = number + way, distance + stretch.spacing_mm / 1000
            yield str(number), self.zero_x_m + way * distance
