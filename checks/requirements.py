"""What a rule book asks for, and how much of it is checked."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from hullcheck.checks.verdicts import Clause

Number = tuple[int, ...]
"""Of a chapter, a section or a clause."""
NUMBER_PATTERN = r"[0-9]{1,4}(?:\.[0-9]{1,4})*"


@dataclass(frozen=True, slots=True)
class Requirement:
    """One thing that a model and a ship file can settle. Closely related clauses share a requirement."""

    clause: str
    title: str
    checks: tuple[Clause, ...] = ()
    """Those that settle it. A result belongs to a check if it has the same number and its title begins the same."""
    limits: str = ""
    """What the checks leave out."""
    reason: str = ""
    """Why it has no check."""

    def __post_init__(self) -> None:
        if bool(self.checks) == bool(self.reason):
            raise ValueError(f"{self.clause} needs either checks or the reason why it has none")

    @property
    def chapter(self) -> int:
        return self.place[0]

    @property
    def place(self) -> Number:
        """In the book: that of its first clause."""
        return _ranges(self.clause)[0][0]

    def concerns(self, number: Number) -> bool:
        """By its own clauses, or by those under which its results appear."""
        return _touches(", ".join([self.clause, *(check.number for check in self.checks)]), number)


@dataclass(frozen=True, slots=True)
class BeyondModel:
    """A kind of requirement that no model can settle."""

    kind: str
    needs: str
    clauses: str

    def concerns(self, number: Number) -> bool:
        return _touches(self.clauses, number)


@dataclass(frozen=True, slots=True, kw_only=True)
class Book:
    name: str
    edition: str
    title: str
    scope: str
    """Which of its chapters the requirements are drawn from."""
    chapters: Mapping[int, str]
    requirements: tuple[Requirement, ...]
    beyond_model: tuple[BeyondModel, ...]


def number_of(clause: str) -> Number:
    return tuple(map(int, clause.split(".")))


def _ranges(clauses: str) -> list[tuple[Number, Number]]:
    """Of a list such as "4.2.3.6 to 4.2.3.8, 4.2.3.10"."""
    found = re.findall(rf"({NUMBER_PATTERN})(?: to ({NUMBER_PATTERN}))?", clauses)
    return [(number_of(first), number_of(last or first)) for first, last in found]


def _touches(clauses: str, number: Number) -> bool:
    """The number is one of them, lies within one, or heads one."""
    return any(first[: len(number)] <= number and number[: len(last)] <= last for first, last in _ranges(clauses))
