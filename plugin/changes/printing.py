"""A diff on one screen, row by row, or as JSON."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence

from pydantic import TypeAdapter
from rich.console import Console
from rich.text import Text

from hullcheck.changes.comparison import KINDS, Change, Diff, Kind
from hullcheck.checks.results import Result
from hullcheck.screen import Topic, fixed, print_topics
from hullcheck.wording import count, part_names, place, printable, shortfall

_STYLES = {"new": "bold red", "worse": "bold red", "undecided": "yellow", "gone": "yellow", "fixed": "blue"}
_MOST_GROUPS = 12
_LONGEST_NOTE = 90


def as_json(diff: Diff) -> str:
    """The working is left out, since it points into the `quantities` of its own run."""
    left_out = {"changes": {"__all__": {"old": {"working"}, "new": {"working"}}}}
    return json.dumps(TypeAdapter(Diff).dump_python(diff, mode="json", exclude=left_out))


def print_diff(console: Console, diff: Diff, every_row: bool) -> None:
    warnings = fixed("Warning", *(Text(printable(each), "yellow") for each in diff.warnings))
    by_kind = {kind: [change for change in diff.changes if change.kind == kind] for kind in KINDS}
    if not every_row:
        topics = [_topic(kind, changes) for kind, changes in by_kind.items()]
        following = [Text("--all lists every change")] if diff.changes else []
        print_topics(console, [warnings, *topics, _tally(diff), fixed("Next", *following)])
        return
    for kind, changes in by_kind.items():
        rows = [_one_line(f"  {_check(each)}: {_what(each)}  {_where(each.result)}") for each in changes]
        if rows:
            console.print(Text(kind.capitalize(), "bold"))
            console.out("\n".join(rows), highlight=False)
    print_topics(console, [warnings, _tally(diff)])


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def _check(change: Change) -> str:
    return f"{change.result.clause} {change.result.title}"


def _state(result: Result) -> str:
    ratio = "" if result.utilisation is None or not result.offered else f" {result.utilisation:.2f}"
    return result.status.replace("_", " ") + ratio


def _what(change: Change, longest: int | None = None) -> str:
    """Such as "pass 0.92 -> fail 1.14 (6.5 mm, needs 7.4)"."""
    states = " -> ".join(_state(each) for each in (change.old, change.new) if each)
    detail = change.note or shortfall(change.result)
    if longest and len(detail) > longest:
        detail = f"{detail[: longest - 3]}..."
    return f"{'' if change.new else 'was '}{states}" + (f" ({detail.removesuffix('.')})" if detail else "")


def _where(result: Result) -> str:
    return "  ".join(filter(None, [place(result), part_names(result)[:_LONGEST_NOTE], result.element]))


def _topic(kind: Kind, changes: Sequence[Change]) -> Topic:
    alike: dict[tuple[object, ...], list[Change]] = defaultdict(list)
    for change in changes:
        alike[_check(change), change.result.status, change.note].append(change)
    groups = list(alike.values())
    is_grave = kind in ("new", "worse")

    def lines(shown: int) -> list[Text]:
        found = []
        for group in groups[:shown]:
            number = f" ({len(group):,}){': ' if len(group) == 1 else ', worst: '}"
            what = _one_line(_what(group[0], _LONGEST_NOTE))
            found.append(Text.assemble((_one_line(_check(group[0])), "bold"), number, (what, _STYLES.get(kind, ""))))
            found += [Text(f"  {_where(group[0].result)}", "dim")] if is_grave else []
        if hidden := [change.result.clause for group in groups[shown:] for change in group]:
            clauses = list(dict.fromkeys(hidden))
            named = ", ".join(clauses[:4]) + (f" and {count(len(clauses) - 4, 'more clause')}" if clauses[4:] else "")
            found.append(Text(printable(f"{f'and {len(hidden):,} more' if shown else len(hidden)} under {named}")))
        return found

    return Topic(kind.capitalize(), lines, min(len(groups), _MOST_GROUPS), share=4 if is_grave else 1)


def _tally(diff: Diff) -> Topic:
    totals = Counter(change.kind for change in diff.changes)
    standing = f"{count(diff.unchanged, 'finding')} unchanged"
    if not totals:
        return fixed("Result", Text(f"No change; {standing}"))
    tally = ", ".join(f"{totals[kind]:,} {kind}" for kind in KINDS if totals[kind] or kind in ("new", "worse"))
    caution = [Text("What is undecided or gone is not known to be fixed.", "yellow")]
    return fixed("Result", Text(f"{tally}; {standing}"), *(caution if totals["undecided"] or totals["gone"] else []))
