"""Finds the entities and references in ISO 10303-21 text, in a few vectorised passes."""

import re
from functools import cached_property

import numpy as np

from hullcheck.extractors.geometry.vectors import Ints

_KEY_BYTES = 8
_MOST_DIGITS = 18
_BLANKS = np.isin(np.arange(256), list(b" \t\r\n"))


def without_strings(text: bytes) -> bytearray:
    """The same length, upper case, with comments and what strings hold blanked: users' text is never syntax."""
    bare = bytearray(text.upper())
    position = 0
    while (start := bare.find(b"/*", position)) >= 0:
        if bare.count(b"'", position, start) % 2:
            position = bare.find(b"'", start) + 1 or len(bare)
        else:
            position = bare.find(b"*/", start + 2) + 2
            position = position if position > 1 else len(bare)
            bare[start:position] = b" " * (position - start)
    characters = np.frombuffer(bare, dtype=np.uint8)
    quotes = np.flatnonzero(characters == ord("'"))
    starts, ends = quotes[: len(quotes) // 2 * 2].reshape(-1, 2).T
    characters[spread(starts + 1, ends)] = ord(" ")
    return bare


def spread(starts: Ints, ends: Ints) -> Ints:
    """All the indexes of several ranges."""
    counts = ends - starts
    return np.asarray(np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum()))


class EntityIndex:
    """An entity's place is its position among the entities of the file."""

    def __init__(self, bare: bytearray, end: int) -> None:
        """`end` is where the entities stop; at least the trailer follows it."""
        self._bare, self._characters = bare, np.frombuffer(bare, dtype=np.uint8)
        marks = np.flatnonzero(self._characters[:end] == ord("#"))
        numbers, after = self._read_numbers(marks + 1)
        after = self._skip_blanks(after)
        defines = self._characters[after] == ord("=")
        self.numbers: Ints = numbers[defines]
        self.starts: Ints = np.append(marks[defines], end)
        self._type_starts = self._skip_blanks(after[defines] + 1)
        self._order = np.argsort(self.numbers, kind="stable")
        self._sorted = self.numbers[self._order]
        refers = ~defines & (numbers > 0)
        self._references = numbers[refers]
        self._first_references = np.searchsorted(marks[refers], self.starts)

    def _read_numbers(self, positions: Ints) -> tuple[Ints, Ints]:
        numbers, going = np.zeros(len(positions), dtype=np.int64), np.ones(len(positions), dtype=bool)
        for _ in range(_MOST_DIGITS):
            digits = self._characters[positions] - np.uint8(ord("0"))
            going &= digits < 10
            if not going.any():
                break
            np.multiply(numbers, 10, out=numbers, where=going)
            np.add(numbers, digits, out=numbers, where=going)
            positions += going
        return numbers, positions

    def _skip_blanks(self, positions: Ints) -> Ints:
        waiting = np.flatnonzero(_BLANKS[self._characters[positions]])
        while len(waiting):
            positions[waiting] += 1
            waiting = waiting[_BLANKS[self._characters[positions[waiting]]]]
        return positions

    @property
    def has_twins(self) -> bool:
        return bool((np.diff(self._sorted) == 0).any())

    def undefined(self) -> Ints:
        return np.unique(self._references[~np.isin(self._references, self.numbers)])

    def is_referred_to(self, number: int) -> bool:
        return bool((self._references == number).any())

    def referring_to(self, numbers: list[int]) -> list[int]:
        found = np.flatnonzero(np.isin(self._references, numbers))
        return list(np.unique(self.numbers[np.searchsorted(self._first_references, found, side="right") - 1]).tolist())

    def places(self, numbers: Ints) -> Ints:
        return self._order[np.searchsorted(self._sorted, numbers)]

    def place(self, number: int) -> int:
        found = int(self._sorted.searchsorted(number))
        if found == len(self._sorted) or self._sorted[found] != number:
            raise KeyError(number)
        return int(self._order[found])

    @cached_property
    def _type_keys(self) -> "np.ndarray":
        windows = np.lib.stride_tricks.sliding_window_view(self._characters, _KEY_BYTES)
        return np.ascontiguousarray(windows[self._type_starts]).view("<u8").ravel()

    def of_type(self, name: str) -> list[int]:
        """The numbers of the simple entities of a type; with the name "(", those of the complex entities."""
        head = name.encode()[:_KEY_BYTES]
        alike = self._type_keys & np.uint64(2 ** (8 * len(head)) - 1) == np.uint64(int.from_bytes(head, "little"))
        exact = re.compile(re.escape(name.encode()) + (b"" if name == "(" else rb"\s*\("))
        candidates = zip(self.numbers[alike].tolist(), self._type_starts[alike].tolist(), strict=True)
        return [number for number, start in candidates if exact.match(self._bare, start)]

    def reachable(self, numbers: list[int]) -> Ints:
        """The places of these entities and of all that they refer to, in the file's order."""
        fresh = np.unique(self.places(np.array(numbers)))
        seen = np.zeros(len(self.numbers), dtype=bool)
        found = []
        while len(fresh):
            seen[fresh] = True
            found.append(fresh)
            targets = self.places(
                self._references[spread(self._first_references[fresh], self._first_references[fresh + 1])]
            )
            fresh = np.unique(targets[~seen[targets]])
        return np.sort(np.concatenate(found))
