"""What a BCF topic says of a group of findings, and the id that it goes by."""

import json
import uuid
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.results import Result, Status
from hullcheck.review.run import CheckedRun, Findings
from hullcheck.wording import amount, count, keys_in_words, part_names, place, shortfall

TYPES: dict[Status, str] = {"fail": "Error", "review": "Warning", "not_checked": "Request", "advisory": "Information"}
PRIORITIES: dict[Status, str] = {"fail": "High", "review": "Medium", "not_checked": "Medium", "advisory": "Low"}

_WORDS: dict[Status, str] = {"fail": "Fail", "review": "Review", "not_checked": "Not checked", "advisory": "Advisory"}
_NAMESPACE = uuid.UUID("6f0b6a0e-3c57-4d0b-9d53-7be1a4c2f918")  # Changing it would duplicate every user's topics.
_MOST_LISTED = 5


@dataclass(frozen=True, slots=True)
class Topic:
    guid: str
    findings: Findings
    part_ids: list[str]
    title: str
    labels: list[str]
    description: str
    caption: list[str]


def guid_of(*keys: object) -> str:
    return str(uuid.uuid5(_NAMESPACE, json.dumps(keys)))


def topics_of(run: CheckedRun) -> Iterator[Topic]:
    # Blocks that are checked apart must not overwrite each other's topics.
    scope = run.ship.ship.name, sorted(model.path.stem for model in run.models), run.results.book
    still_open = {(group.clause, group.title, group.status) for group in run.findings if not group.is_waived}
    advice: dict[str, list[Advice]] = defaultdict(list)
    for row in run.results.advice:
        for clause in set(row.clauses):
            advice[clause].append(row)
    for group in run.findings:
        key, worst = (group.clause, group.title, group.status), group.results[0]
        parts = dict.fromkeys(part for result in group.results for part in result.part_ids)
        changes = [row for row in advice[group.clause] if any(part in parts for part in row.part_ids)]
        clause = "" if group.clause == "-" else group.clause
        verdict = _WORDS[group.status] + (", waived" if group.is_waived else "")
        heading = " ".join(filter(None, [f"{verdict}:", clause, group.title]))
        number = len(group.results)
        figures = shortfall(worst) if _has_figures(worst) else ""
        yield Topic(
            # A waiver of the whole group closes its topic; one of some findings moves them to a second topic.
            guid=guid_of(scope, key, group.is_waived and key in still_open),
            findings=group,
            part_ids=list(parts),
            title=heading + (f" ({number:,} findings)" if number > 1 else ""),
            labels=list(filter(None, [group.status, "waived" * group.is_waived, worst.book, clause])),
            description="\n\n".join(_paragraphs(group, len(parts), changes if group.status == "fail" else [], run)),
            caption=list(filter(None, [heading, place(worst), figures, f"The worst of {number:,}" * (number > 1)])),
        )


def _listed(heading: str, lines: list[str]) -> Iterator[str]:
    rest = [f"and {len(lines) - _MOST_LISTED:,} more"] if len(lines) > _MOST_LISTED else []
    if lines:
        yield "\n- ".join([heading, *lines[:_MOST_LISTED], *rest])


def _has_figures(result: Result) -> bool:
    """Those of an unchecked result rest on stand-ins, and would read as a verdict."""
    return result.required is not None and result.offered is not None and result.status != "not_checked"


def _case(result: Result) -> str:
    ratio = f" (utilisation {result.utilisation:.2f})" if result.utilisation is not None and result.offered else ""
    where = ", ".join(filter(None, [part_names(result), place(result)]))
    return f"{shortfall(result)}{ratio}; {where}" if _has_figures(result) else where


def _paragraphs(group: Findings, parts: int, changes: list[Advice], run: CheckedRun) -> Iterator[str]:
    worst, *others = group.results
    yield "\n".join(filter(None, [f"{'Worst case' if others else 'Finding'}: {_case(worst)}.", worst.note]))
    yield from _listed("Waived:", list(dict.fromkeys(result.waiver for result in group.results if result.waiver)))
    yield from _listed("What to change:", _changes(changes))
    if keys := dict.fromkeys(key for result in group.results for key in result.missing_keys):
        yield f"Add to the ship file: {keys_in_words(keys)}."
    total = count(len(group.results), "finding") + (f" on {count(parts, 'part')}" if parts else "")
    if others:
        more = ", the next worst being" if len(others) > _MOST_LISTED else ", the others being"
        cases = [f"{_case(each)}. {each.note * (each.note != worst.note)}".strip() for each in others[:_MOST_LISTED]]
        yield from _listed(f"{total}{more}:", cases)
    else:
        yield f"{total}."
    if worst.assumptions:
        yield "\n- ".join(["Assumed:", *worst.assumptions])
    yield f"Rules: {worst.book}, {run.results.edition}. The calculation: hullcheck explain DIR {worst.element}"


def _changes(rows: list[Advice]) -> list[str]:
    alike: dict[tuple[str, str, str, str], list[Advice]] = defaultdict(list)
    for row in rows:
        alike[row.kind, row.built, row.proposed, row.note].append(row)
    lines = []
    for (kind, built, proposed, note), same in alike.items():
        masses = [row.added_mass_kg for row in same if row.added_mass_kg is not None]
        mass = f", {'adding' if sum(masses) >= 0 else 'saving'} {amount(abs(sum(masses)))} kg" if masses else ""
        change = f" to {proposed}{mass}" if proposed else ": no size on offer is enough"
        lines.append(f"{count(len(same), kind)} of {built}{change}. {note}".strip())
    return lines
