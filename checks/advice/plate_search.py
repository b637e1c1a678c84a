"""Which thickness to try next. The guesses save trials, and prove nothing."""

from bisect import bisect_left
from math import floor, log

from hullcheck.checks.advice.resizing import SAME_MM
from hullcheck.checks.advice.search import AS_BUILT, Demand, Search
from hullcheck.checks.advice.trials import Finding, topic_of
from hullcheck.checks.results import Result
from hullcheck.structure.members import Plate

THICKEST_MM = 100


class PlateSearch(Search):
    def __init__(self, plate: Plate, built: list[Finding]) -> None:
        self.plate = plate
        first = floor(2 * (plate.thickness_mm + 0.01)) + 1
        self.thicknesses = [halves / 2 for halves in range(first, 2 * THICKEST_MM + 1)]
        super().__init__(plate, self.thicknesses, built)

    def _mm(self, place: int) -> float:
        return self.plate.thickness_mm if place == AS_BUILT else self.thicknesses[place]

    def dimensions(self, place: int) -> tuple[float, ...]:
        return (self._mm(place),)

    def _bars_growth(self, result: Result) -> bool:
        """Such as the greatest thickness of a grade."""
        return result.limit == "most" and result.unit == "mm" and result.offered in self.thicknesses_tried

    @property
    def thicknesses_tried(self) -> set[float]:
        return set(map(self._mm, self._findings))

    def _choose(self) -> int | None:
        end = len(self.thicknesses) if self.best is None else self.best
        missed = max(place for place in self.demands if place < end)
        short = self.shortfalls(missed)
        direct = [each for each in short if self._is_thickness(each, missed)]
        least = max(missed + 1, self._place(max((each.least for each in direct), default=0.0)))
        if least >= end:
            # That nothing is enough takes a trial too.
            return end - 1 if self.best is None and missed < end - 1 else None
        guess = max((self._guess(each, missed) for each in short if each not in direct), default=0.0)
        return min(max(self._place(guess), least), end - 1)

    def _place(self, thickness_mm: float) -> int:
        return bisect_left(self.thicknesses, thickness_mm - 1e-6)

    def _is_thickness(self, demand: Demand, place: int) -> bool:
        figures = demand.figures
        return (
            demand.result.unit == "mm" and figures.limit == "least" and abs(figures.offered - self._mm(place)) < SAME_MM
        )

    def _guess(self, demand: Demand, missed: int) -> float:
        """Takes the utilisation as a power of the thickness, through the nearest other trial."""
        thickness, utilisation, power = self._mm(missed), demand.figures.utilisation, 2.0
        for place in sorted(self.demands.keys() - {missed}, key=lambda each: (each < missed, abs(each - missed))):
            topic, element = topic_of(demand.result), demand.result.element
            like = [d for d in self.demands[place] if d.result.element == element and topic_of(d.result) == topic]
            if (other := max((each.figures.utilisation for each in like), default=0.0)) > 0 and utilisation > 0:
                power = min(max(log(utilisation / other) / log(self._mm(place) / thickness), 0.15), 3.0)
                break
        return thickness * min(float(utilisation ** (1 / power)), 3.0)
