"""The part of the report that is plain HTML, and reads without scripts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from hullcheck.checks.results import WORST_FIRST, Result
from hullcheck.result_groups import by_cause, by_key
from hullcheck.review.run import CheckedRun
from hullcheck.wording import count

_MOST_NAMED = 6

Row = TypeVar("Row")


@dataclass(frozen=True)
class Alike(Generic[Row]):
    """Rows that share one line of a table."""

    rows: list[Row]
    numbers: list[int]
    """Their places in the list that they come from."""


def _alike(rows: Sequence[Row], label: Callable[[Row], Hashable]) -> list[Alike[Row]]:
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        groups[label(row)].append(number)
    return [Alike([rows[number] for number in numbers], numbers) for numbers in groups.values()]


def few(names: Iterable[str], most: int = _MOST_NAMED) -> str:
    distinct = [name for name in dict.fromkeys(names) if name]
    return ", ".join(distinct[:most]) + (f" and {len(distinct) - most:,} more" if len(distinct) > most else "")


def _verdict(totals: Counter[str], waived: Counter[str]) -> tuple[str, str]:
    """The status that colours the headline, and its words."""
    if failures := totals["fail"] - waived["fail"]:
        return "fail", f"{count(failures, 'check')} {'fails' if failures == 1 else 'fail'}"
    if not totals["pass"]:
        return "not_checked", "Nothing has passed"
    words = f"{count(waived['fail'], 'failure')} waived, and no other" if waived["fail"] else "No check fails"
    if undecided := totals["review"] + totals["not_checked"]:
        return "review", f"{words}; {undecided:,} left undecided"
    return "review" if waived["fail"] else "pass", words


def summary_of(run: CheckedRun) -> dict[str, Any]:
    """What the template shows."""
    results, structure = run.results, run.structure
    totals = Counter[str](result.status for result in results.results)
    waived = Counter[str](result.status for result in results.results if result.waiver)
    set_aside = {row.id for row in structure.unrecognised}
    undecided: list[Result] = [
        result
        for group in run.findings
        if group.status in ("not_checked", "review")
        for result in group.results
        if result.element not in set_aside
    ]
    unchecked = Counter(
        each.kind
        for each in run.annotations.values()
        if not each.results and each.kind not in ("outfit", "unrecognised")
    )
    recognised = {
        "plate": len(structure.plates),
        "panel": len(structure.panels),
        "stiffener": len(structure.stiffeners),
        "stiffener span": sum(len(stiffener.spans) for stiffener in structure.stiffeners),
        "girder span": len(structure.girders),
        "opening": len(structure.openings),
        "pillar": len(structure.pillars),
        "bracket": len(structure.brackets),
        "space": len(structure.spaces),
    }
    information = _alike(results.information, lambda row: (row.clause, row.title, row.value, row.unit, row.note))
    return {
        "ship": run.ship.ship,
        "models": [model.name for model in run.models],
        "results": results,
        "structure": structure,
        "verdict": _verdict(totals, waived),
        "tally": [(status, totals[status], waived[status]) for status in WORST_FIRST],
        "findings": run.findings,
        "keys_needed": by_key(undecided),
        "causes": {
            status: by_cause(each for each in undecided if each.status == status and not each.missing_keys)
            for status in ("not_checked", "review")
        },
        "unchecked_parts": unchecked.total(),
        "parts_without_check": ", ".join(count(number, kind) for kind, number in unchecked.items()),
        "recognised": ", ".join(count(number, noun) for noun, number in recognised.items() if number),
        "unrecognised": _alike(structure.unrecognised, lambda row: row.reason),
        "outfit": _alike(structure.outfit, lambda row: row.reason),
        "changes": _alike(results.advice, lambda row: (row.kind, row.built, row.proposed, row.note)),
        "added_mass_kg": sum(row.added_mass_kg or 0.0 for row in results.advice),
        "unsolved": sum(not row.proposed for row in results.advice),
        "demands": sorted(
            information, key=lambda each: (each.rows[0].clause, each.rows[0].title, -(each.rows[0].value or 0))
        ),
    }
