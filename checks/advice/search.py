"""The search for one member's size: what has been tried, what that showed, and what to try next."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

from hullcheck.checks.advice.resizing import SAME_MM, Size
from hullcheck.checks.advice.trials import OPEN, Finding, Topic, topic_of
from hullcheck.checks.results import WORST_FIRST, Result, severity, utilisation_noise
from hullcheck.checks.verdicts import Comparison
from hullcheck.structure.members import Plate, Stiffener

AS_BUILT = -1
"""Stands for the member's own size among the places in the list of sizes."""

_BEYOND_REACH = 10.0  # A doubt that asks this many times what is offered, as an endless span does, has no finite cure.
_WORTH_COVERING = 1.1  # Beyond this, a key in the ship file settles a doubt more cheaply than steel does.
_MOST_MISSES = 7  # For each aim.


class Aim(IntEnum):
    """What a size must achieve where a doubt keeps a check open. Each gives way to the next if no size does."""

    EVERY_READING = 0
    FIGURES_SHOWN = 1
    NO_FAILURE = 2


@dataclass(frozen=True, slots=True)
class Demand:
    result: Result
    figures: Comparison

    @property
    def least(self) -> float:
        return self.figures.required - self.figures.allowance


def _figures(result: Result) -> Comparison | None:
    if result.required is None or result.offered is None:
        return None
    return Comparison(result.required, result.offered, result.limit, result.allowance)


def _is_within_reach(result: Result, at_worst: Comparison) -> bool:
    if result.missing_keys:
        return at_worst.utilisation <= _WORTH_COVERING * (result.utilisation or 0.0)
    return at_worst.utilisation < _BEYOND_REACH


class Search(ABC):
    def __init__(self, member: Plate | Stiffener, sizes: Sequence[Size], built: list[Finding]) -> None:
        self.member, self.sizes = member, sizes
        self.before = [finding.result for finding in built]
        self.failures = [result for result in self.before if result.status == "fail" and not result.waiver]
        self.topics = set(map(topic_of, self.failures))
        """The clauses that steer the search."""
        # A trial cannot tell two findings of one check on one element apart, so one that stands counts for both.
        standing = {(topic_of(result), result.element) for result in self.failures}
        waived = sorted((result for result in self.before if result.waiver), key=severity, reverse=True)
        self._waived = {key: result for result in waived if (key := (topic_of(result), result.element)) not in standing}
        self._left_open = {topic_of(result) for result in self.before if result.status in OPEN} - self.topics
        self._as_built: dict[Topic, dict[str, Result]] = defaultdict(dict)
        for result in self.before:
            self._as_built[topic_of(result)][result.element] = result
        self._beyond_size: set[Topic] = set()
        """Clauses that a trial has shown to fail whatever the size."""
        self._aim, self._findings = Aim.EVERY_READING, {AS_BUILT: built}
        self.demands: dict[int, list[Demand]] = {AS_BUILT: list(self._demands(AS_BUILT))}
        """By each place tried in `sizes`."""
        self.best: int | None = None
        self.next: int | None = None
        self.is_curable = any(_figures(result) for result in self.failures)
        """A change of size acts on one of its failures, for all that is known."""

    @abstractmethod
    def dimensions(self, place: int) -> tuple[float, ...]:
        """In mm."""

    @abstractmethod
    def _choose(self) -> int | None:
        """An untried size, lighter than the best, that may be enough."""

    def _bars_growth(self, result: Result) -> bool:
        return False

    def learn(self, place: int, findings: list[Finding]) -> None:
        self._findings[place] = findings
        self.demands[place] = list(self._demands(place))
        self.topics |= {topic_of(demand.result) for demand in self.shortfalls(place)}
        if place != AS_BUILT:
            short = {topic_of(demand.result) for demand in self.shortfalls(place)}
            self._beyond_size |= set(map(topic_of, self.remaining(place))) - short
        self.is_curable = not self._beyond_size.issuperset(map(topic_of, self.failures))
        self.plan()

    def follow(self, leader: "Search") -> None:
        """Takes over the trials of a like member."""
        self._findings, self.demands, self.topics = dict(leader._findings), dict(leader.demands), set(leader.topics)
        self._beyond_size = set(leader._beyond_size)
        self._aim, self.best, self.next, self.is_curable = leader._aim, leader.best, leader.next, leader.is_curable

    def plan(self) -> None:
        self.best = self.next = None
        while self.is_curable:
            self.best = min((place for place in self.demands if self._suffices(place)), default=None)
            self.next = self._choose()
            goes_on = self.next is not None and len(self.demands) <= _MOST_MISSES * (self._aim + 1)
            if self.best is not None or goes_on or self._aim == Aim.NO_FAILURE:
                return
            self._aim = Aim(self._aim + 1)
            self.demands = {place: list(self._demands(place)) for place in self._findings}

    def _suffices(self, place: int) -> bool:
        if place == AS_BUILT and not self._beyond_size.issuperset(map(topic_of, self.remaining(place))):
            return False
        return not self.shortfalls(place)

    def shortfalls(self, place: int) -> list[Demand]:
        short = [each for each in self.demands[place] if each.result.status != "pass" and not each.figures.is_met]
        return [each for each in short if place != AS_BUILT or topic_of(each.result) not in self._beyond_size]

    def remaining(self, place: int) -> list[Result]:
        """Its failures at this size, such as of a grade or a width."""
        return [finding.result for finding in self._findings[place] if self._fails(finding.result)]

    def doubts_covered(self, place: int) -> list[Result]:
        """The results that the next lighter trial only left open, where nothing else ruled that size out."""
        lighter = max((each for each in self.demands if each < place), default=AS_BUILT)
        short = [demand.result for demand in self.shortfalls(lighter)]
        return short if all(result.status in OPEN for result in short) else []

    def still_open(self, place: int) -> list[Result]:
        return [finding.result for finding in self._findings[place] if finding.result.status in OPEN]

    def _fails(self, result: Result) -> bool:
        return result.status == "fail" and not self._stays_waived(result)

    def _stays_waived(self, result: Result) -> bool:
        """A waiver lapses if the new size makes its finding worse."""
        if (waived := self._waived.get((topic_of(result), result.element))) is None:
            return False
        is_graver = WORST_FIRST.index(result.status) < WORST_FIRST.index(waived.status)
        rise = (result.utilisation or 0.0) - (waived.utilisation or 0.0)
        return result.status == "pass" or not (is_graver or rise > utilisation_noise(result))

    def _demands(self, place: int) -> Iterator[Demand]:
        for result, at_worst in self._findings[place]:
            figures = _figures(result)
            if figures is None or result.status == "advisory" or self._stays_waived(result):
                continue
            if result.status in OPEN:
                if self._aim == Aim.NO_FAILURE or topic_of(result) in self._left_open:
                    continue
                if self._aim == Aim.EVERY_READING and at_worst and _is_within_reach(result, at_worst):
                    figures = max(figures, at_worst, key=lambda each: each.severity)
            if place == AS_BUILT or self._answers_to_size(result, place):
                yield Demand(result, figures)

    def _answers_to_size(self, result: Result, place: int) -> bool:
        """It judges a dimension, or its figures have moved with the size: a width or a spacing stays as it was."""
        assert result.offered is not None and result.required is not None
        if self._bars_growth(result):
            return False
        if result.unit == "mm" and any(abs(result.offered - each) < SAME_MM for each in self.dimensions(place)):
            return True
        like = self._as_built.get(topic_of(result), {})
        if (old := like.get(result.element)) is None or old.required is None:
            return all(result.offered != each.offered for each in like.values())
        eased = result.required < old.required if result.limit == "least" else result.required > old.required
        return eased or result.offered != old.offered
