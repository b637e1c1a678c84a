"""Finds room on a drawing for labels, clear of its lines and of each other."""

import math
from collections.abc import Iterable

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.review.svg import FONT, WIDTH, Spot, text_width

CELL = 2
LEADING = 13
_PADDING = 2
_LINE, _LABEL = 1, 2
_OWN_STEEL = 7  # A leader starts on its member, so this much of it may cross lines.


def half_size(text: str) -> Spot:
    lines = text.split("\n")
    return max(map(text_width, lines)) / 2 + _PADDING, (FONT + LEADING * (len(lines) - 1)) / 2 + _PADDING


def beside(anchor: Spot, way: Spot, gap: float, half: Spot) -> Spot:
    """The centre of a label that leaves a gap to the anchor."""
    reach = gap + abs(way[0]) * half[0] + abs(way[1]) * half[1]
    return anchor[0] + way[0] * reach, anchor[1] + way[1] * reach


class Room:
    """A band of the drawing, as a grid of cells that are free or taken."""

    def __init__(self, top: float, bottom: float) -> None:
        self._top, self._bottom = top, bottom
        self._cells = np.zeros((int(bottom) // CELL + 2, WIDTH // CELL + 2), dtype=np.uint8)

    def take_points(self, points: Floats) -> None:
        columns, rows = np.clip(points // CELL, 0, np.array(self._cells.shape[::-1]) - 1).astype(int).T
        self._cells[rows, columns] |= _LINE

    def take_line(self, start: Spot, end: Spot) -> None:
        self.take_points(np.linspace(start, end, int(math.dist(start, end) / CELL) + 2))

    def take_label(self, centre: Spot, half: Spot) -> None:
        self._cells[self._box(centre, half)] |= _LABEL

    def first_free(self, centres: Iterable[Spot], half: Spot) -> Spot | None:
        """Takes it."""
        for centre in centres:
            if self._is_free(centre, half):
                self.take_label(centre, half)
                return centre
        return None

    def with_leader(self, leaders: list[tuple[Spot, Spot]], half: Spot) -> tuple[Spot, Spot, Spot] | None:
        """Takes the first leader that has room for the label at its end. Returns its ends and the label's centre."""
        for barred in (_LINE | _LABEL, _LABEL):
            for start, end in leaders:
                centre = end[0] + math.copysign(half[0] + CELL, end[0] - start[0]), end[1]
                if self._is_free(centre, half) and not self._crosses(start, end, barred):
                    self.take_label(centre, half)
                    self.take_line(start, end)
                    return start, end, centre
        return None

    def _box(self, centre: Spot, half: Spot) -> tuple[slice, slice]:
        (x, y), (across, down) = centre, half
        rows = slice(max(int((y - down) / CELL), 0), int((y + down) / CELL) + 1)
        return rows, slice(max(int((x - across) / CELL), 0), int((x + across) / CELL) + 1)

    def _is_free(self, centre: Spot, half: Spot) -> bool:
        (x, y), (across, down) = centre, half
        is_inside = across <= x <= WIDTH - across and self._top + down <= y <= self._bottom - down
        return is_inside and not np.count_nonzero(self._cells[self._box(centre, half)])

    def _crosses(self, start: Spot, end: Spot, barred: int) -> bool:
        length = math.dist(start, end)
        for along in range(0, int(length), CELL):
            x, y = (first + (last - first) * along / length for first, last in zip(start, end, strict=True))
            if self._cells.item(int(y / CELL), int(x / CELL)) & (barred if along > _OWN_STEEL else _LABEL):
                return True
        return False
