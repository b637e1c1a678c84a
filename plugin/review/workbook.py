"""The run as a spreadsheet."""

import io
import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from hullcheck.checks.results import WORST_FIRST, Result
from hullcheck.review.run import CheckedRun
from hullcheck.review.workbook_tables import tables_of
from hullcheck.review.worksheets import Cell, Styles, add_sheet, cut_note, write_cell, write_table

_WIDTHS = (26, 66, *[12] * len(WORST_FIRST), 10, 18)
_LINE_POINTS, _TALLEST_POINTS = 15, 409
_MOST_SENTENCES = 10_000


def workbook_file(run: CheckedRun) -> bytes:
    import xlsxwriter  # type: ignore[import-untyped]

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "use_zip64": True}) as book:
        styles, tables = Styles(book), tables_of(run)
        _Summary(book, styles).write(run, [cut_note(table) for table in tables if table.left_out])
        for table in tables:
            write_table(book, styles, table)
    return content.getvalue()


def _clause_order(clause: str) -> list[float]:
    return [int(each) if each.isdecimal() else math.inf for each in clause.split(".")]


class _Summary:
    def __init__(self, book: Any, styles: Styles) -> None:
        self._sheet, self._styles, self._row = add_sheet(book, "Summary"), styles, 0
        self._title = book.add_format({"bold": True, "font_size": 14})
        self._left = book.add_format({"align": "left"})
        self._ratio = book.add_format({"num_format": "0.000"})
        self._wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        self._over_figures = book.add_format({"bold": True, "bg_color": "#e4e8ec", "bottom": 1, "align": "right"})
        self._sheet.hide_gridlines(2)
        for index, width in enumerate(_WIDTHS):
            self._sheet.set_column(index, index, width)

    def write(self, run: CheckedRun, cuts: list[str]) -> None:
        ship, results, structure = run.ship.ship, run.results, run.structure
        self._line("Hull structure check", style=self._title)
        self._pairs([("Ship", ship.name or "not named"), ("Rules", results.book), ("Edition", results.edition)])
        sizes = {"Rule length": ship.rule_length_m, "Breadth": ship.breadth_m, "Depth": ship.depth_m}
        self._pairs((f"{name}, m", size) for name, size in (sizes | {"Draught": ship.draught_m}).items())
        self._pairs([("Parts", structure.part_count)])
        self._pairs([("Unrecognised parts", sum(len(each.part_ids) for each in structure.unrecognised))])
        self._totals(results.results)
        self._heading("Input", "SHA-256")
        for source in results.sources:
            write_cell(self._sheet, self._row, 0, source.name, self._wrapped)
            self._line(None, source.sha256)
        self._sentences("Warnings", [*cuts, *structure.warnings])
        self._sentences("Assumptions", list(results.assumptions))
        self._sentences("Not covered", list(results.out_of_scope))
        self._by_clause(results.results)

    def _line(self, *cells: Cell, style: Any = None) -> None:
        for column, value in enumerate(cells):
            write_cell(self._sheet, self._row, column, value, style)
        self._row += 1

    def _pairs(self, pairs: Iterable[tuple[str, Cell]]) -> None:
        for name, value in pairs:
            self._line(name, value, style=self._left)

    def _heading(self, *words: str) -> None:
        self._row += 1
        for column in range(len(_WIDTHS)):
            self._sheet.write_blank(self._row, column, None, self._styles.heading)
        self._line(*words, style=self._styles.heading)

    def _totals(self, results: tuple[Result, ...]) -> None:
        self._heading("Status", "Results")
        totals = Counter(result.status for result in results)
        for status in WORST_FIRST:
            write_cell(self._sheet, self._row, 0, status, self._styles.statuses[status])
            self._line(None, totals[status], style=self._left)
        self._pairs([("Waived, among these", sum(bool(result.waiver) for result in results))])

    def _sentences(self, heading: str, sentences: list[str]) -> None:
        self._heading(heading)
        more = len(sentences) - _MOST_SENTENCES
        ending = [f"This list is cut: {more:,} more are in the JSON files."] if more > 0 else []
        for sentence in [*sentences[:_MOST_SENTENCES], *ending] or ["None."]:
            # Excel does not fit the height of merged cells to their text.
            lines = math.ceil(len(sentence) / sum(_WIDTHS)) + sentence.count("\n")
            self._sheet.set_row(self._row, min(_LINE_POINTS * max(lines, 1), _TALLEST_POINTS))
            self._sheet.merge_range(self._row, 0, self._row, len(_WIDTHS) - 1, "", self._wrapped)
            self._line(sentence, style=self._wrapped)

    def _by_clause(self, results: tuple[Result, ...]) -> None:
        self._heading("Clause", "Check")
        for column, words in enumerate([*WORST_FIRST, "waived", "highest utilisation"], 2):
            write_cell(self._sheet, self._row - 1, column, words, self._over_figures)
        groups: dict[tuple[str, str], list[Result]] = defaultdict(list)
        for result in results:
            groups[result.clause, result.title].append(result)
        for clause, title in sorted(groups, key=lambda key: (_clause_order(key[0]), key)):
            group = groups[clause, title]
            counts = Counter(result.status for result in group)
            for column, status in enumerate(WORST_FIRST, 2):
                style = None if status == "pass" else self._styles.statuses[status]
                write_cell(self._sheet, self._row, column, counts[status] or None, style)
            highest = max((each.utilisation for each in group if each.utilisation is not None), default=None)
            write_cell(self._sheet, self._row, len(_WIDTHS) - 1, highest, self._ratio)
            self._line(clause, title, *[None] * len(WORST_FIRST), sum(bool(each.waiver) for each in group) or None)
