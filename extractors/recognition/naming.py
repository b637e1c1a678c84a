"""Ids, rounded positions and other details that all rows of a Structure share."""

import hashlib
import math
from collections.abc import Iterable
from typing import TypedDict

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Part
from hullcheck.structure.members import Orientation, Point

_CELL_M = 0.05
_GRID_OFFSET = 0.3183  # Round coordinates must not lie on the edge of a cell.


class Ids:
    """An id follows from a member's kind and place alone, so it survives edits elsewhere and a change of format."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def at(self, kind: str, place: Floats | str) -> str:
        cell = place if isinstance(place, str) else [math.floor(x / _CELL_M + _GRID_OFFSET) for x in place.tolist()]
        seed = str(cell)
        stem = f"{kind}-{hashlib.sha256(seed.encode()).hexdigest()[:8]}"
        identifier, count = stem, 1
        while identifier in self._taken:
            count += 1
            identifier = f"{stem}-{count}"
        self._taken.add(identifier)
        return identifier


class Provenance(TypedDict):
    parts: tuple[str, ...]
    part_ids: tuple[str, ...]


def made_of(parts: Iterable[Part]) -> Provenance:
    unique = {part.id: part for part in parts}.values()
    return Provenance(parts=tuple(part.name for part in unique), part_ids=tuple(part.id for part in unique))


def point(vector: Floats) -> Point:
    x, y, z = vector.tolist()
    return round(x, 4) + 0.0, round(y, 4) + 0.0, round(z, 4) + 0.0


def two_points(rows: Floats) -> tuple[Point, Point]:
    return point(rows[0]), point(rows[1])


def millimetres(metres: float) -> float:
    return round(float(metres) * 1000, 2)


def orientation(direction: Floats) -> Orientation:
    names: tuple[Orientation, ...] = ("longitudinal", "transverse", "vertical")
    sizes = [abs(each) for each in direction.tolist()]
    return names[sizes.index(max(sizes))]
