"""Writes ISO 10303-21 entities as text. Creating them through a kernel takes ten times as long."""

from collections.abc import Iterable


class Entities:
    def __init__(self, last_number: int = 0) -> None:
        self._last = last_number
        self._lines: list[str] = []
        self._shared: dict[str, int] = {}

    def add(self, entity: str) -> int:
        self._last += 1
        self._lines.append(f"#{self._last}={entity};\n")
        return self._last

    def once(self, entity: str) -> int:
        """For an entity that all its users may share."""
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def text(self) -> bytes:
        return "".join(self._lines).encode("ascii")


def references(numbers: Iterable[int]) -> str:
    return "(" + ",".join(f"#{number}" for number in numbers) + ")"


def real(value: float) -> str:
    return f"{value:.7f}".rstrip("0")


def reals(values: Iterable[float]) -> str:
    return ",".join(map(real, values))
