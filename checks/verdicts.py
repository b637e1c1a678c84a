"""From a required and an offered value to a result. No other place decides a status."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeVar

from hullcheck.checks.results import MOST_UTILISATION, Information, Result, Status, Step
from hullcheck.checks.working import Quantity, Value, steps_to
from hullcheck.structure.members import Point

T = TypeVar("T")

_ROUNDING = 1e-9
THICKNESS_KEY = "overrides"
NO_THICKNESS = "It needs the thickness of a part that is modelled as a surface, and nothing gives that thickness."


@dataclass(frozen=True, slots=True)
class Clause:
    number: str
    title: str
    shortfall: Literal["fail", "advisory", "review"] = "fail"
    """`advisory` for a recommendation, `review` for what the rules leave to PRS."""
    vouches: bool = True
    """False if a pass says nothing of the strength of the parts, and so must not colour them."""


@dataclass(frozen=True, slots=True)
class Subject:
    """What is checked, and the parts that take its colour."""

    element: str
    point: Point
    part_ids: tuple[str, ...] = ()
    plate: str | None = None


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something that neither the model, the ship file nor the text of the rules settles."""

    assumption: str
    """What is taken for the figures shown."""
    safe: bool = True
    """What is taken is the stricter alternative."""
    key: str = ""
    """The key of the ship file that would settle it."""
    status: Literal["review", "not_checked"] = "review"


class Reading:
    """One way of settling the doubts that a calculation meets."""

    def __init__(self, reversed_doubts: Iterable[Doubt] = ()) -> None:
        self.reversed = frozenset(reversed_doubts)
        self.met: dict[Doubt, None] = {}

    def pick(self, doubt: Doubt, taken: T, otherwise: T) -> T:
        if taken != otherwise:
            self.met[doubt] = None
        return otherwise if doubt in self.reversed else taken


@dataclass(frozen=True, slots=True)
class Comparison:
    required: float
    offered: float
    limit: Literal["least", "most"] = "least"
    allowance: float = 0.0

    @property
    def is_met(self) -> bool:
        margin = self.offered - self.required if self.limit == "least" else self.required - self.offered
        return margin + self.allowance >= -_ROUNDING

    @property
    def utilisation(self) -> float:
        demand, capacity = (self.required, self.offered) if self.limit == "least" else (self.offered, self.required)
        return min(demand / capacity, MOST_UTILISATION) if capacity > 0 else MOST_UTILISATION * (demand > 0)

    @property
    def severity(self) -> tuple[bool, float]:
        """Orders comparisons, the worst last. Within an allowance, one that is met may have the higher utilisation."""
        return not self.is_met, self.utilisation


Calculation = Callable[[Reading], Comparison]
Question = Callable[[Reading], bool]


class Ledger:
    """Collects the results of one rule book."""

    def __init__(self, book: str, part_names: dict[str, str]) -> None:
        self._book, self._names = book, part_names
        self._quantities: dict[Quantity, int] = {}
        self._steps: dict[tuple[int, float, tuple[float, ...]], Step] = {}
        self._informed: dict[tuple[object, ...], tuple[Information, list[Subject]]] = {}
        self.results: list[Result] = []

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(self._quantities)

    @property
    def information(self) -> tuple[Information, ...]:
        rows = []
        for row, subjects in self._informed.values():
            part_ids = tuple(dict.fromkeys(part for subject in subjects for part in subject.part_ids))
            elements = tuple(dict.fromkeys(subject.element for subject in subjects))
            names = tuple(self._names[part] for part in part_ids)
            rows.append(replace(row, elements=elements, part_ids=part_ids, parts=names))
        return tuple(rows)

    def passes_over(self, element: str, plate: str | None = None) -> bool:
        """A trial of other sizes wants only some results, so a slow check may ask before it works on an element."""
        return False

    def judge(
        self,
        clause: Clause,
        subject: Subject,
        calculation: Calculation | Comparison,
        thickness_known: bool = True,
        if_short: str = "",
    ) -> Status:
        """Pass or fall short, unless settling a doubt the other way would change the verdict."""
        if not thickness_known:
            self.state(clause, subject, "not_checked", NO_THICKNESS, THICKNESS_KEY)
            return "not_checked"
        reading = Reading()
        comparison = calculation if isinstance(calculation, Comparison) else calculation(reading)
        deciding = []
        if not isinstance(calculation, Comparison):
            deciding = _deciding(lambda other: calculation(other).is_met, reading, comparison.is_met)
        return self._conclude(clause, subject, comparison, reading, deciding, if_short)

    def confirm(self, clause: Clause, subject: Subject, holds: Question | bool, if_short: str) -> Status:
        """For a requirement without figures. `if_short` says what is wrong when it does not hold."""
        reading = Reading()
        is_met = holds(reading) if callable(holds) else bool(holds)
        deciding = _deciding(holds, reading, is_met) if callable(holds) else []
        return self._conclude(clause, subject, is_met, reading, deciding, if_short)

    def _conclude(
        self,
        clause: Clause,
        subject: Subject,
        found: Comparison | bool,
        reading: Reading,
        deciding: list[Doubt],
        if_short: str,
    ) -> Status:
        comparison, is_met = (found, found.is_met) if isinstance(found, Comparison) else (None, found)
        status: Status = "pass" if is_met else clause.shortfall
        if deciding and clause.shortfall == "advisory":
            status = "advisory"
        elif deciding:
            status = "not_checked" if any(doubt.status == "not_checked" for doubt in deciding) else "review"
        if status == "pass" and not clause.vouches:
            subject = replace(subject, part_ids=())
        notes = ["" if is_met else if_short, *(f"The verdict depends on this: {each.assumption}" for each in deciding)]
        keys = tuple(dict.fromkeys(doubt.key for doubt in deciding if doubt.key))
        assumptions = [doubt.assumption for doubt in reading.met]
        self._add(clause, subject, status, comparison, " ".join(filter(None, notes)), keys, assumptions)
        return status

    def state(self, clause: Clause, subject: Subject, status: Status, note: str, *missing_keys: str) -> None:
        """A result that has no figures."""
        self._add(clause, subject, status, None, note, missing_keys, [])

    def inform(self, clause: Clause, subject: Subject, value: Value | None = None, note: str = "") -> None:
        """Tell what is required, without a verdict. Like demands are gathered into one row."""
        key = clause.number, clause.title, note, value, () if value is None else value.arguments
        if key not in self._informed:
            steps = steps_to(() if value is None else [value])
            row = Information(
                element=subject.element,
                elements=(),
                parts=(),
                part_ids=(),
                book=self._book,
                clause=clause.number,
                title=clause.title,
                point_m=subject.point,
                value=None if value is None else _short(value),
                unit="" if value is None else value.quantity.unit,
                note=note,
                assumptions=tuple(dict.fromkeys(step.assumption for step in steps if step.assumption)),
                working=tuple(map(self._step, steps)),
            )
            self._informed[key] = row, []
        self._informed[key][1].append(subject)

    def _step(self, value: Value) -> Step:
        key = id(value.quantity), value, value.arguments
        if (step := self._steps.get(key)) is None:
            place = self._quantities.setdefault(value.quantity, len(self._quantities))
            step = self._steps[key] = Step(place, _short(value), tuple(map(_short, value.arguments)))
        return step

    def _steps_to(self, ends: list[float]) -> list[Value]:
        return steps_to(ends)

    def _record(self, result: Result) -> None:
        self.results.append(result)

    def _add(
        self,
        clause: Clause,
        subject: Subject,
        status: Status,
        comparison: Comparison | None,
        note: str,
        keys: tuple[str, ...],
        assumptions: list[str],
    ) -> None:
        ends = [comparison.required, comparison.offered] if comparison else []
        steps = self._steps_to(ends)
        named = [value for value in ends if isinstance(value, Value)]
        self._record(
            Result(
                element=subject.element,
                plate=subject.plate,
                parts=tuple(self._names[part] for part in subject.part_ids),
                part_ids=subject.part_ids,
                book=self._book,
                clause=clause.number,
                title=clause.title,
                point_m=subject.point,
                required=float(comparison.required) if comparison else None,
                offered=_short(comparison.offered) if comparison else None,
                unit=named[0].quantity.unit if named else "",
                limit=comparison.limit if comparison else "least",
                allowance=_short(comparison.allowance) if comparison else 0.0,
                utilisation=round(comparison.utilisation, 4) if comparison else None,
                status=status,
                note=note,
                missing_keys=keys,
                inputs={
                    name: _short(argument)
                    for value in reversed(named)
                    for name, argument in zip(value.quantity.arguments, value.arguments, strict=True)
                },
                assumptions=tuple(
                    dict.fromkeys([*(step.assumption for step in steps if step.assumption), *assumptions])
                ),
                working=tuple(map(self._step, steps)),
            )
        )


@lru_cache(maxsize=4096, typed=True)
def _short(number: float) -> float:
    return float(f"{number:.7g}") + 0.0  # The cache cannot tell -0 from 0.


def _deciding(holds: Question, reading: Reading, is_met: bool) -> list[Doubt]:
    """The doubts that could turn the verdict round: those that can alone, or else all that can together."""
    against = [doubt for doubt in reading.met if doubt.safe != is_met]
    if not against or not _turns(holds, against, reading, is_met):
        return []
    if len(against) == 1:
        return against
    return [doubt for doubt in against if _turns(holds, [doubt], reading, is_met)] or against


def _turns(holds: Question, doubts: list[Doubt], first: Reading, is_met: bool) -> bool:
    """Settling a doubt the other way may raise new ones, and these count too."""
    while True:
        reading = Reading(doubts)
        if holds(reading) != is_met:
            return True
        raised = [each for each in reading.met if each.safe != is_met and each not in first.met and each not in doubts]
        if not raised:
            return False
        doubts = [*doubts, *raised]
