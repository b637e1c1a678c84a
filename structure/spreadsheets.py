"""The cells of a CSV or XLSX file, and the numbers in them as any country writes them."""

import csv
import io
import math
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import Any

from hullcheck.structure.errors import InputError
from hullcheck.structure.text import decode

Cell = str | float
Rows = dict[int, list[Cell]]
"""Those that hold anything, by their number in the file."""

LIMIT_BYTES = 2_000_000
LIMIT_UNPACKED_BYTES = 10_000_000
LIMIT_CELLS = 200_000
LIMIT_COLUMNS = 500
UNCALCULATED = "a formula without a saved value"

_MOST_BLANKS = 2_000_000  # A formatted sheet may hold many more cells than it fills.
_LONGEST_TEXT = 300
_DELIMITERS = "\t;|,"
_SAVE_AGAIN = "Save it as XLSX or CSV, without a password."
_NUMBERS = {
    decimal: re.compile(rf"[+-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:e[+-]?\d+)?")
    for decimal, group in (".,", ",.")
    for whole in [rf"(?:[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+|\d+)"]
}


def sheets_in(content: bytes, is_table: Callable[[Rows], bool]) -> dict[str, Rows]:
    """By name. A text file is one sheet without a name, split at the first delimiter that makes a table of it."""
    if content.startswith(b"PK"):
        return _workbook(content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"it is an old or an encrypted Excel workbook. {_SAVE_AGAIN}")
    text = decode(content).replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"it is neither text nor a workbook. {_SAVE_AGAIN}")
    for delimiter in (each for each in _DELIMITERS if each in text):
        try:
            lines = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
            rows = _Budget().rows(lines)
        except csv.Error:
            continue
        if is_table(rows):
            return {"": rows}
    return {}


class _Budget:
    def __init__(self) -> None:
        self._filled = self._seen = 0

    def rows(self, lines: Iterable[Iterable[object]]) -> Rows:
        rows: Rows = {}
        for number, line in enumerate(lines, 1):
            cells = [_cell(value) for value in line]
            self._seen += len(cells) + 1
            while cells and cells[-1] == "":
                cells.pop()
            self._filled += len(cells)
            if self._filled > LIMIT_CELLS or self._seen > _MOST_BLANKS or len(cells) > LIMIT_COLUMNS:
                raise InputError(
                    f"it has more than {LIMIT_CELLS:,} cells or {LIMIT_COLUMNS} columns, the limit. "
                    "Copy the curves alone to a new file, or split it."
                )
            if cells:
                rows[number] = cells
        return rows


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else " ".join(str(value).replace("\u200b", "").split())[:_LONGEST_TEXT]


def _workbook(content: bytes) -> dict[str, Rows]:
    from openpyxl import load_workbook  # It takes a while to import, and most runs need none of it.

    try:
        # A member cannot unpack to more than the size that it declares.
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LIMIT_UNPACKED_BYTES:
                raise InputError(
                    f"it unpacks to more than {LIMIT_UNPACKED_BYTES / 1e6:g} MB, the limit. "
                    "Copy the curves alone to a new file."
                )
        with (
            warnings.catch_warnings(action="ignore"),
            closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)) as saved,
            closing(load_workbook(io.BytesIO(content), read_only=True, keep_links=False)) as typed,
        ):
            budget = _Budget()
            return {sheet.title: budget.rows(_values(sheet, typed[sheet.title])) for sheet in saved.worksheets}
    except InputError:
        raise
    except Exception:  # A damaged workbook fails in the archive, in the XML or anywhere in openpyxl.
        raise InputError(f"it is no XLSX workbook, or a damaged one. {_SAVE_AGAIN}") from None


def _values(saved: Any, typed: Any) -> Iterator[list[object]]:
    for sheet in (saved, typed):
        sheet.reset_dimensions()  # Some programs declare fewer rows than they write.
    for results, entries in zip(saved.rows, typed.rows, strict=True):
        yield [
            UNCALCULATED if result.value is None and (result.data_type, entry.data_type) == ("n", "f") else result.value
            for result, entry in zip(results, entries, strict=True)
        ]


def readings(cell: Cell) -> dict[str, float]:
    """The number that a cell is, by each decimal mark that makes one of it."""
    if isinstance(cell, float):
        return dict.fromkeys(_NUMBERS, cell) if math.isfinite(cell) else {}
    text = re.sub("[\u2212\u2013\u2014] ?", "-", cell.lower().strip("='\""))
    text = re.sub(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))", "", text)
    if negative := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text):
        text = f"-{negative[1] or negative[2]}"
    found = {
        decimal: float(text.replace(".,".replace(decimal, ""), "").replace(",", "."))
        for decimal, pattern in _NUMBERS.items()
        if pattern.fullmatch(text)
    }
    return {decimal: number for decimal, number in found.items() if math.isfinite(number)}


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The one that some cells need, unless others need the other."""
    needed = {next(iter(found)) for found in map(readings, cells) if len(found) == 1}
    return needed.pop() if len(needed) == 1 else None


def number_in(cell: Cell, decimal: str | None) -> float:
    found = readings(cell)
    if cell == UNCALCULATED:
        raise InputError(f"it is {UNCALCULATED}. Open the workbook in a spreadsheet, and save it again.")
    if not found:
        raise InputError(f'"{cell}" is not a number. Correct it.')
    if decimal in found:
        return found[decimal]
    if decimal:
        raise InputError(f'"{cell}" does not have the decimal mark "{decimal}". Correct it, or the key decimal.')
    if len(set(found.values())) > 1:
        raise InputError(f'"{cell}" may be {found["."]:g} or {found[","]:g}. Add decimal = "." or decimal = ",".')
    return next(iter(found.values()))
