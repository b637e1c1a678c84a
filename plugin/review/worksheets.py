"""Writes cells with xlsxwriter. Text stays text, and what Excel cannot hold is cut with a word to say so."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from hullcheck.checks.results import Status
from hullcheck.review.svg import PAINTS
from hullcheck.wording import printable

MOST_ROWS = 1_048_576
_MOST_CHARACTERS = 32_767  # In UTF-16.
_CUT = " [cut: see results.json]"
_WHITE_ON = ("fail", "pass")
_FILTER_BUTTON = 3

Cell = str | float | None


@dataclass(frozen=True, slots=True)
class Column:
    heading: str
    width: int
    number_format: str = "General"
    is_status: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    frozen_columns: int = 1

    @property
    def left_out(self) -> int:
        """If the rows are too many, one more gives way to a note that says so."""
        return len(self.rows) - (MOST_ROWS - 2) if len(self.rows) >= MOST_ROWS else 0


def cell_text(text: str) -> str:
    if not text.isprintable():
        text = re.sub("[\ufffe\uffff]", "?", printable(text))
    if text.startswith("<r>") and text.endswith("</r>"):  # Some releases of xlsxwriter take this for their own XML.
        text += " "
    if len(text) > _MOST_CHARACTERS // 2 and len(units := text.encode("utf-16-le")) > 2 * _MOST_CHARACTERS:
        text = units[: 2 * (_MOST_CHARACTERS - len(_CUT))].decode("utf-16-le", errors="ignore") + _CUT
    return text


def write_cell(sheet: Any, row: int, column: int, value: Cell, style: Any = None) -> None:
    """Never by the sheet's own `write`, which looks for formulas and links in text."""
    if isinstance(value, str):
        if value:
            sheet.write_string(row, column, cell_text(value), style)
    elif value is not None and math.isfinite(value):
        sheet.write_number(row, column, value, style)


class Styles:
    def __init__(self, book: Any) -> None:
        self.heading = book.add_format({"bold": True, "bg_color": "#e4e8ec", "bottom": 1})
        self.bold = book.add_format({"bold": True})
        self.statuses: dict[Status | Cell, Any] = {
            status: book.add_format({"bg_color": paint, "font_color": "#ffffff" if status in _WHITE_ON else "#000000"})
            for status, paint in PAINTS.items()
        }


def add_sheet(book: Any, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&R&P / &N")
    # Excel would flag every clause number, and offer to turn 15.3 into a number.
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return sheet


def write_table(book: Any, styles: Styles, table: Table) -> None:
    sheet, shown = add_sheet(book, table.name), len(table.rows) - table.left_out
    formats = [book.add_format({"num_format": column.number_format}) for column in table.columns]
    for index, column in enumerate(table.columns):
        sheet.set_column(index, index, max(column.width, len(column.heading) + _FILTER_BUTTON))
        write_cell(sheet, 0, index, column.heading, styles.heading)
    for number, row in enumerate(table.rows[:shown], 1):
        for index, (column, value) in enumerate(zip(table.columns, row, strict=True)):
            write_cell(sheet, number, index, value, styles.statuses.get(value) if column.is_status else formats[index])
    if table.left_out:
        write_cell(sheet, shown + 1, 0, cut_note(table), styles.bold)
    sheet.freeze_panes(1, table.frozen_columns)
    sheet.autofilter(0, 0, shown, len(table.columns) - 1)
    sheet.repeat_rows(0)


def cut_note(table: Table) -> str:
    return f"The sheet {table.name} is cut at Excel's limit: {table.left_out:,} more rows are in the JSON files."
