"""The one screen that ends a run."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from hullcheck.checks.fit import how_to_get_a_hull, why_no_hull
from hullcheck.checks.results import WORST_FIRST, Result, Results, Status, severity
from hullcheck.structure.model import Structure
from hullcheck.wording import STATUS_STYLES, count, keys_in_words, part_names, place, printable, shortfall

_MOST_FAILURE_GROUPS = 8
_MOST_OTHER_GROUPS = 4
_MOST_ASSUMPTIONS = 7
_MOST_LEFT_OUT = 5
_MOST_WARNINGS = 5
_MOST_CLAUSES = 5
_LONGEST_LINE = 300


def _sheet() -> Table:
    sheet = Table.grid(padding=(0, 2))
    sheet.add_column(style="bold", no_wrap=True)
    sheet.add_column(overflow="fold")
    return sheet


def _add(sheet: Table, heading: str, lines: Iterable[str | Text]) -> None:
    for index, line in enumerate(lines):
        sheet.add_row("" if index else heading, _brief(line) if isinstance(line, str) else line)


def _brief(line: str, style: str = "") -> Text:
    return Text(printable(line if len(line) <= _LONGEST_LINE else f"{line[: _LONGEST_LINE - 3]}..."), style)


def _print(console: Console, sheet: Table) -> None:
    """Without the spaces that pad a table's cells."""
    for segments in console.render_lines(sheet, pad=False):
        line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
        line.rstrip()
        console.print(line, soft_wrap=True)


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
        "space": len(structure.spaces),
    }
    found = ", ".join(count(number, noun) for noun, number in counts.items() if number) or "no hull structure"
    outfit, lost = (sum(len(row.part_ids) for row in rows) for rows in (structure.outfit, structure.unrecognised))
    lines = [f"{structure.part_count - outfit - lost:,} of {count(structure.part_count, 'part')}: {found}"]
    lines += [f"{outfit:,} taken as outfit, which is not checked"] if outfit else []
    reasons = Counter(part.reason for part in structure.unrecognised)
    lines += [f"{number:,} set aside: {reason}" for reason, number in reasons.most_common(3)]
    return lines + ([f"and {count(len(reasons) - 3, 'more reason')} in structure.json"] if len(reasons) > 3 else [])


def _add_structure(sheet: Table, structure: Structure, where: str = " in structure.json") -> None:
    _add(sheet, "Recognised", _recognised(structure))
    _add(sheet, "Warning", _capped([_brief(each, "yellow") for each in structure.warnings], _MOST_WARNINGS, where))


def print_structure(console: Console, structure: Structure, folder: Path) -> None:
    sheet = _sheet()
    _add_structure(sheet, structure)
    _add(sheet, "Written", [Text(printable(str(folder / "structure.json")))])
    _print(console, sheet)


def print_draft(console: Console, structure: Structure, path: Path) -> None:
    sheet = _sheet()
    _add_structure(sheet, structure, where="")
    _add(sheet, "Written", [Text(printable(str(path)))])
    advice = "Confirm its guesses and fill in its blanks, removing the # of each. Then run hullcheck check."
    _add(sheet, "Next", [how_to_get_a_hull(structure) if why_no_hull(structure) else advice])
    _print(console, sheet)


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
    clauses = list(dict.fromkeys(result.clause for result in group))
    if len(clauses) <= _MOST_CLAUSES:
        return ", ".join(clauses)
    return f"{', '.join(clauses[: _MOST_CLAUSES - 1])} and {len(clauses) - _MOST_CLAUSES + 1} more clauses"


def _capped(lines: Sequence[str | Text], most: int, where: str = " in results.json") -> list[str | Text]:
    return list(lines) if len(lines) <= most else [*lines[: most - 1], f"and {len(lines) - most + 1} more{where}"]


def _open_questions(results: list[Result], status: Status) -> list[str | Text]:
    lines: list[str | Text] = []
    for group in _grouped(results, status, by_cause=True):
        first = group[0]
        keys = dict.fromkeys(key for result in group for key in result.missing_keys)
        cause = f"add {keys_in_words(keys)} to the ship file" if keys else first.note
        lines.append(f"{len(group):,} x {_clauses(group)}: {cause.replace('The verdict depends on this: ', '')}")
    return _capped(lines, _MOST_OTHER_GROUPS)


def _failure(group: list[Result]) -> Text:
    worst = group[0]
    where = "  ".join(filter(None, [place(worst), part_names(worst), worst.element]))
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
    _add_structure(sheet, structure)
    _add(sheet, "Assumed", _capped(results.assumptions, _MOST_ASSUMPTIONS))
    left_out = _capped(results.out_of_scope, _MOST_LEFT_OUT)
    _add(sheet, "Not covered", [Text("; ".join(map(str, left_out)))] if left_out else [])
    _add(sheet, "Not checked", _open_questions(checked, "not_checked"))
    _add(sheet, "For review", _open_questions(checked, "review"))
    _add(sheet, "Failed", _capped([_failure(group) for group in failures], _MOST_FAILURE_GROUPS))
    totals = Counter(result.status for result in results.results)
    shown = [status for status in WORST_FIRST if totals[status] or status == "fail"]
    tally = [
        Text(f"{totals[each]:,} {each.replace('_', ' ')}", STATUS_STYLES[each] if totals[each] else "")
        for each in shown
    ]
    undecided = [] if totals["pass"] or totals["fail"] else [Text("Nothing has passed.", "yellow")]
    _add(sheet, "Result", [Text(", ").join(tally), *undecided])
    _add(sheet, "Written", [Text(printable(f"{folder}: {', '.join(files)}"))])
    if failures:
        quoted = f'"{folder}"' if " " in str(folder) else folder
        _add(sheet, "Next", [Text(printable(f"hullcheck explain {quoted} {failures[0][0].element}"))])
    _print(console, sheet)
