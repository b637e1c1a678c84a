"""Finds the tables of still-water curves on a sheet: their headings, their rows and the text around them."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile

from hullcheck.structure.curve_headings import is_footer, plain, position_kind
from hullcheck.structure.spreadsheets import UNCALCULATED, Cell, Rows, readings

_MOST_HEADING_ROWS = 4
_MOST_FOOTERS = 4
_FRAME_NUMBER = re.compile(r"(?:#|frame|fr|wreg|wr)?[. ]*(-?\d+(?:[.,]\d+)?)(?: ?([+-]) ?(\d+(?:[.,]\d+)?) ?(?:mm)?)?")


@dataclass(frozen=True, slots=True)
class Heading:
    written: str
    text: str
    """In plain letters, with the rows above and below that belong to it."""
    wider: str
    """What stands over it and the columns before it, as in merged cells."""


@dataclass(slots=True)
class CurveTable:
    headings: list[Heading]
    title: list[str]
    """The lines above it, in plain letters."""
    rows: Rows = field(default_factory=dict)
    """Those with a position."""
    strays: Rows = field(default_factory=dict)
    """Those without one, among and below them."""


def cell_at(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def frame_number(cell: Cell) -> re.Match[str] | None:
    """As in "12", "Fr. 12" or "#12+300": the number, and the sign and the size of an offset."""
    return _FRAME_NUMBER.fullmatch(plain(_written(cell)))


def line_of(cells: list[Cell]) -> str:
    return plain(" ; ".join(_written(cell) for cell in cells if cell != ""))


def _written(cell: Cell) -> str:
    return f"{cell:g}" if isinstance(cell, float) else cell


def _is_position(cell: Cell) -> bool:
    return cell != "" and bool(readings(cell) or frame_number(cell) or cell == UNCALCULATED)


@lru_cache(maxsize=1000)
def _heads_positions(cell: str) -> bool:
    return cell[:1].isalpha() and position_kind(plain(cell)) is not None


def _position_columns(cells: list[Cell]) -> list[int]:
    if sum(cell != "" for cell in cells) < 2:
        return []
    return [
        column
        for column, cell in enumerate(cells)
        if isinstance(cell, str) and _heads_positions(cell) and not frame_number(cell)
    ]


def _heading_rows(lines: list[list[Cell]], start: int) -> int:
    """How many rows from this one on are headings with positions right below them; 0 if it begins no table."""
    if columns := _position_columns(lines[start]):
        for count, cells in enumerate(lines[start + 1 : start + 1 + _MOST_HEADING_ROWS], 1):
            if any(_is_position(cell_at(cells, column)) for column in columns):
                return count
            if _position_columns(cells):
                break
    return 0


def tables_in(rows: Rows) -> list[CurveTable]:
    tables = []
    numbers, lines = list(rows), list(rows.values())
    table, index = None, 0
    columns: list[int] = []
    above: list[list[Cell]] = []
    while index < len(lines):
        cells = lines[index]
        # A label such as "Frame 12, bulkhead" in a row of figures begins no table.
        is_row = any(_is_position(cell_at(cells, column)) for column in columns)
        if not is_row and (count := _heading_rows(lines, index)):
            own, columns = lines[index : index + count], _position_columns(cells)
            is_grouped = bool(above) and numbers[index - 1] == numbers[index] - 1 and _spans_columns(above[-1], columns)
            title = [line_of(each) for each in (above[:-1] if is_grouped else above)]
            table = CurveTable(_headings(above[-1:] + own if is_grouped else own), title)
            above, index = [], index + count
            tables.append(table)
            continue
        if table and is_row:
            table.rows[numbers[index]], above = cells, []
        else:
            above.append(cells)
            if table:
                table.strays[numbers[index]] = cells
        index += 1
    for each in tables:
        _set_footers_aside(each)
    return tables


def _set_footers_aside(table: CurveTable) -> None:
    """Rows such as "Max; 31.2; 25000" at the end. A long run of them is an envelope."""
    footers = list(
        takewhile(lambda row: any(map(is_footer, line_of(table.rows[row]).split(" ; "))), reversed(table.rows))
    )
    if len(footers) <= _MOST_FOOTERS and len(footers) < len(table.rows) / 2:
        table.strays |= {row: table.rows.pop(row) for row in footers}


def _spans_columns(cells: list[Cell], position_columns: list[int]) -> bool:
    """A row of names over groups of columns, unlike a title or a line such as "Ship; Anna"."""
    first = cell_at(cells, position_columns[0])
    is_open = first == "" or (isinstance(first, str) and _heads_positions(first))
    return is_open and len(cells) > position_columns[0] + 1


def _headings(lines: list[list[Cell]]) -> list[Heading]:
    found, carried = [], [""] * len(lines)
    for column in range(max(map(len, lines))):
        own = [_written(cell_at(cells, column)) for cells in lines]
        written = " ".join(filter(None, own))
        wider = " ".join(before for before, cell in zip(carried, own, strict=True) if before and not cell)
        # The name of a condition may stand over the positions too.
        last = next((row for row in reversed(range(len(own))) if _heads_positions(own[row])), None)
        text = plain(" ".join([*own[last:], *own[:last]]).strip() if last else written)
        found.append(Heading(written, text, plain(wider)))
        is_position = position_kind(text) is not None
        carried = ["" if is_position else cell or before for before, cell in zip(carried, own, strict=True)]
    return found
