"""The one screen that ends a run."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from hullcheck.checks.results import WORST_FIRST, Result, Results, Status, severity
from hullcheck.structure.model import Structure
from hullcheck.wording import STATUS_STYLES, count, part_names, place, printable, shortfall

_MOST_FAILURE_GROUPS = 12
_MOST_OTHER_GROUPS = 5


def _sheet() -> Table:
    sheet = Table.grid(padding=(0, 2))
    sheet.add_column(style="bold", no_wrap=True)
    sheet.add_column(overflow="fold")
    return sheet


def _add(sheet: Table, heading: str, lines: Iterable[str | Text]) -> None:
    for index, line in enumerate(lines):
        sheet.add_row("" if index else heading, Text(printable(line)) if isinstance(line, str) else line)


def _recognised(structure: Structure) -> list[str]:
    kinds = Counter(opening.kind for opening in structure.openings)
    counts = {
        "plate": len(structure.plates),
        "panel": len(structure.panels),
        "stiffener": len(structure.stiffeners),
        "span": sum(len(stiffener.spans) for stiffener in structure.stiffeners),
        "girder span": len(structure.girders),
        **{kind: kinds[kind] for kind in ("hatch", "hole", "slot", "scallop")},
        "pillar": len(structure.pillars),
        "bracket": len(structure.brackets),
        "attachment": len(structure.attachments),
    }
    found = ", ".join(count(number, noun) for noun, number in counts.items() if number) or "no hull structure"
    lost = len(structure.unrecognised)
    lines = [f"{structure.part_count - lost:,} of {count(structure.part_count, 'part')}: {found}"]
    reasons = Counter(part.reason for part in structure.unrecognised)
    lines += [f"{number:,} set aside: {reason}" for reason, number in reasons.most_common(3)]
    return lines + ([f"and {count(len(reasons) - 3, 'more reason')} in structure.json"] if len(reasons) > 3 else [])


def print_structure(console: Console, structure: Structure, folder: Path) -> None:
    sheet = _sheet()
    _add(sheet, "Recognised", _recognised(structure))
    _add(sheet, "Warning", [Text(printable(warning), "yellow") for warning in structure.warnings])
    _add(sheet, "Written", [str(folder / "structure.json")])
    console.print(sheet)


def _tables(result: Result) -> frozenset[str]:
    """Of the ship file, that the result waits for."""
    return frozenset(key.split(".")[0] for key in result.missing_keys)


def _grouped(results: Iterable[Result], status: Status, by_cause: bool) -> list[list[Result]]:
    """Worst first, within each group and among them."""
    groups: dict[object, list[Result]] = defaultdict(list)
    for result in sorted((result for result in results if result.status == status), key=severity):
        groups[(_tables(result) or result.note) if by_cause else (result.clause, result.title)].append(result)
    return list(groups.values())


def _clauses(group: list[Result]) -> str:
    return ", ".join(dict.fromkeys(result.clause for result in group))


def _capped(lines: list[str | Text], most: int) -> list[str | Text]:
    return lines if len(lines) <= most else [*lines[: most - 1], f"and {len(lines) - most + 1} more in results.json"]


def _open_questions(results: list[Result], status: Status) -> list[str | Text]:
    lines: list[str | Text] = []
    for group in _grouped(results, status, by_cause=True):
        first = group[0]
        keys = dict.fromkeys(key for result in group for key in result.missing_keys)
        cause = f"add {', '.join(keys)} to the ship file" if keys else first.note
        lines.append(f"{len(group):,} x {_clauses(group)}: {cause.replace('The verdict depends on this: ', '')}")
    return _capped(lines, _MOST_OTHER_GROUPS)


def _failure(group: list[Result]) -> Text:
    worst = group[0]
    where = "  ".join(filter(None, [place(worst.point_m), part_names(worst), worst.element]))
    return Text.assemble(
        (f"{worst.clause} {worst.title}", "bold"),
        f" ({len(group):,}): " if len(group) == 1 else f" ({len(group):,}), worst: ",
        (printable(shortfall(worst)), STATUS_STYLES["fail"]),
        (f"\n  {where}", "dim"),
    )


def print_results(console: Console, structure: Structure, results: Results, folder: Path, files: list[str]) -> None:
    set_aside = {part.id for part in structure.unrecognised}
    checked = [result for result in results.results if result.element not in set_aside]
    failures = _grouped(checked, "fail", by_cause=False)
    sheet = _sheet()
    _add(sheet, "Rules", [f"{results.book}, {results.edition}"])
    _add(sheet, "Recognised", _recognised(structure))
    _add(sheet, "Warning", [Text(printable(warning), "yellow") for warning in structure.warnings])
    _add(sheet, "Assumed", results.assumptions)
    _add(sheet, "Not covered", ["; ".join(results.out_of_scope)] if results.out_of_scope else [])
    _add(sheet, "Not checked", _open_questions(checked, "not_checked"))
    _add(sheet, "For review", _open_questions(checked, "review"))
    _add(sheet, "Failed", _capped([_failure(group) for group in failures], _MOST_FAILURE_GROUPS))
    totals = Counter(result.status for result in results.results)
    shown = [status for status in WORST_FIRST if totals[status] or status == "fail"]
    tally = [
        Text(f"{totals[each]:,} {each.replace('_', ' ')}", STATUS_STYLES[each] if totals[each] else "")
        for each in shown
    ]
    _add(sheet, "Result", [Text(", ").join(tally)])
    _add(sheet, "Written", [f"{folder}: {', '.join(files)}"])
    if failures:
        quoted = f'"{folder}"' if " " in str(folder) else folder
        _add(sheet, "Next", [f"hullcheck explain {quoted} {failures[0][0].element}"])
    console.print(sheet)
