"""Advice as the terminal and the annotated models put it."""

from collections import defaultdict
from collections.abc import Sequence

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.results import Result


def mass_in_words(added_kg: float) -> str:
    return f"{added_kg / 1000:+,.1f} t" if abs(added_kg) >= 10_000 else f"{round(added_kg):+,} kg"


def advice_in_words(advice: Advice) -> str:
    """Such as "6.5 mm -> 7.5 mm, +120 kg"."""
    if not advice.proposed:
        return advice.note or f"Nothing on offer is enough in place of {advice.built}."
    mass = "" if advice.added_mass_kg is None else f", {mass_in_words(advice.added_mass_kg)}"
    return f"{advice.built} -> {advice.proposed}{mass}"


class AdviceIndex:
    def __init__(self, advice: Sequence[Advice]) -> None:
        self._by_part: dict[str, list[Advice]] = defaultdict(list)
        for row in advice:
            for part in row.part_ids:
                self._by_part[part].append(row)

    def of_parts(self, result: Result) -> list[Advice]:
        return list({row.element: row for part in result.part_ids for row in self._by_part.get(part, ())}.values())

    def for_failure(self, result: Result) -> Advice | None:
        """In a half model, the members of both sides share their parts."""
        rows = [row for row in self.of_parts(result) if result.clause in row.clauses]
        return min(rows, key=lambda row: row.element not in (result.element, result.plate), default=None)
