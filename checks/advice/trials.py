"""Runs the rule book again on a changed structure, but only where the change can tell."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from hullcheck.checks.advice.resizing import SAME_MM, Resized, Size, plates_under
from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.books import book_for
from hullcheck.checks.results import Result, Results, Status
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Question, Reading, Subject
from hullcheck.checks.working import Value
from hullcheck.structure.members import Plate, Stiffener

OPEN: tuple[Status, ...] = ("review", "not_checked")
Topic = tuple[str, str]
"""The number and the title of a clause."""
Idle = Callable[[str, str | None], bool]
"""Takes an element and, of a panel, the plate in it."""


class Finding(NamedTuple):
    result: Result
    at_worst: Comparison | None = None
    """Of an open result: its figures with every doubt settled the strict way."""


def topic_of(result: Result) -> Topic:
    return result.clause, result.title


class _TrialLedger(Ledger):
    """Keeps no working. Idle elements keep their results as built, since some checks read those of others."""

    def __init__(self, built: Results, part_names: dict[str, str], is_idle: Idle) -> None:
        super().__init__(built.book, part_names)
        self._is_idle = is_idle
        self.results = [result for result in built.results if is_idle(result.element, result.plate)]
        self._kept = len(self.results)
        self.found: list[Finding] = []

    @cached_property
    def _statuses(self) -> dict[tuple[str, str], Status]:
        return {(result.title, result.element): result.status for result in self.results[: self._kept]}

    def passes_over(self, element: str, plate: str | None = None) -> bool:
        return self._is_idle(element, plate)

    def judge(
        self,
        clause: Clause,
        subject: Subject,
        calculation: Calculation | Comparison,
        thickness_known: bool = True,
        if_short: str = "",
    ) -> Status:
        if self._is_idle(subject.element, subject.plate):
            return self._statuses.get((clause.title, subject.element), "pass")
        status = super().judge(clause, subject, calculation, thickness_known, if_short)
        if status in OPEN and thickness_known and not isinstance(calculation, Comparison):
            self.found[-1] = Finding(self.results[-1], _at_worst(calculation))
        return status

    def confirm(self, clause: Clause, subject: Subject, holds: Question | bool, if_short: str) -> Status:
        if self._is_idle(subject.element, subject.plate):
            return self._statuses.get((clause.title, subject.element), "pass")
        return super().confirm(clause, subject, holds, if_short)

    def inform(self, clause: Clause, subject: Subject, value: Value | None = None, note: str = "") -> None:
        """No verdict rests on it."""

    def _steps_to(self, ends: list[float]) -> list[Value]:
        return []

    def _record(self, result: Result) -> None:
        if not self._is_idle(result.element, result.plate):
            self.results.append(result)
            self.found.append(Finding(result))


def _at_worst(calculation: Calculation) -> Comparison:
    lenient: set[Doubt] = set()
    while True:
        found = calculation(reading := Reading(lenient))
        if not (raised := {doubt for doubt in reading.met if not doubt.safe} - lenient):
            return found
        lenient |= raised


class Bench:
    """The structure as built and its results, on which sizes are tried."""

    def __init__(self, arrangement: Arrangement, results: Results) -> None:
        self.arrangement, self.results, self._book = arrangement, results, book_for(arrangement.ship)
        structure = arrangement.structure
        self.members: dict[str, Plate | Stiffener] = {each.id: each for each in structure.plates}
        self.members |= {each.id: each for each in structure.stiffeners}
        self._on_plating = {(clause.number, clause.title) for clause in self._book.ON_PLATING}

    def owners(self, result: Result) -> list[str]:
        """The plates or the stiffener that a result judges."""
        if result.plate in self.members:
            return [result.plate]
        if result.element not in self.arrangement.spans:
            return [result.element] if result.element in self.members else []
        stiffener, span = self.arrangement.spans[result.element]
        if topic_of(result) not in self._on_plating:
            return [stiffener.id]
        short_of = max(span.thinnest_plate_mm + SAME_MM, (result.required or 0.0) - result.allowance)
        return [plate.id for plate in plates_under(self.arrangement, span) if plate.thickness_mm < short_of]

    def by_owner(self, findings: Iterable[Finding]) -> dict[str, list[Finding]]:
        owned: dict[str, list[Finding]] = defaultdict(list)
        for finding in findings:
            for owner in self.owners(finding.result):
                owned[owner].append(finding)
        return owned

    def sample(self, sizes: Mapping[str, Size], elements: Collection[str], topics: Collection[Topic]) -> list[Finding]:
        """Some clauses on some plates and spans: enough to steer a search, and no proof."""
        changed = Resized(self.arrangement, sizes)
        return self._run(changed, lambda element, plate: (plate or element) not in elements, topics)

    def prove(self, sizes: Mapping[str, Size], advised: Collection[str]) -> list[Finding]:
        """Every clause. Only the panels, stiffeners and girders that touch no changed member are left as they were.

        `advised` also holds the members that are to stay as built: they too must be seen to pass.
        """
        changed, structure = Resized(self.arrangement, sizes), self.arrangement.structure
        if changed.weakens_hull:
            return self._run(changed, lambda element, plate: False, None)
        near = {element for element, members in self.touching.items() if not members.isdisjoint(sizes)}
        panels = {panel.id for panel in structure.panels}
        idle = {girder.id for girder in structure.girders} - near
        sections = zip(structure.hull_sections, changed.structure.hull_sections, strict=True)
        idle.update(before.id for before, after in sections if after is before)
        for bar in structure.stiffeners:
            spans = [span.id for span in bar.spans]
            if bar.id not in advised and near.isdisjoint(spans):
                idle.update(spans)

        def is_idle(element: str, plate: str | None) -> bool:
            return element in idle or (element in panels and plate is not None and plate not in advised)

        return self._run(changed, is_idle, None)

    def _run(self, changed: Resized, is_idle: Idle, topics: Collection[Topic] | None) -> list[Finding]:
        ledger = _TrialLedger(self.results, self.arrangement.part_names, is_idle)
        self._book.check_again(Arrangement(changed.structure, self.arrangement.ship), ledger, topics)
        return ledger.found

    @cached_property
    def touching(self) -> dict[str, set[str]]:
        """By the id of any row: the plates and stiffeners that it stands on, holds or is welded to."""
        structure, spans = self.arrangement.structure, self.arrangement.spans
        pairs = [(plate.id, other) for plate in structure.plates for other in plate.neighbours]
        pairs += [(span.id, span.plate) for _, span in spans.values()]
        pairs += [(girder.id, girder.plate) for girder in structure.girders]
        pairs += [(opening.id, host) for opening in structure.openings for host in opening.hosts]
        pairs += [(bracket.id, arm.member) for bracket in structure.brackets for arm in bracket.arms]
        pairs += [(seam.id, plate) for seam in structure.seams for plate in seam.plates]
        for joint in structure.joints:
            pairs += [(joint.id, joint.member), (joint.id, joint.host), (joint.member, joint.host)]
        for end in structure.connections:
            pairs += [(other, end.member) for other in (end.id, end.meets, end.continued_by) if other]
        found: dict[str, set[str]] = defaultdict(set)
        for row, member in pairs:
            found[row].add(spans[member][0].id if member in spans else member)
        return dict(found)
