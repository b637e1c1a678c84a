"""Reads the still-water curves that a ship file names. Whatever could lower a load is never guessed."""

import hashlib
from pathlib import Path

from hullcheck.structure import curve_headings as words
from hullcheck.structure.curve_columns import EXAMPLE, TableReader, errors_at, greatest_afloat, is_skipped
from hullcheck.structure.curve_tables import CurveTable, line_of, tables_in
from hullcheck.structure.errors import InputError
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_hull_girder import CurveFile
from hullcheck.structure.spreadsheets import (
    LIMIT_BYTES,
    Rows,
    readings,
    sheets_in,
)
from hullcheck.structure.still_water import LOADS, Curve, StillWater
from hullcheck.structure.text import read_bytes

LIMIT_CURVES = 1500

_FAINTEST = 1 / 2500  # Of the most that a hull can have afloat: about a hundredth of the rule minimum.
_LEAST_ROWS = 3
_LEAST_ALONG_ROW = 5


def with_curves(ship: ShipFile, folder: Path) -> ShipFile:
    """`folder` is that of the ship file."""
    curves: list[Curve] = []
    files: dict[Path, str] = {}
    passed_over: list[str] = []
    for number, entry in enumerate(ship.hull_girder.curves, 1):
        path = folder / entry.file.replace("\\", "/")
        with errors_at(f"hull_girder.curves (entry {number})"):
            content = read_bytes(path, "curve file", LIMIT_BYTES)
            with errors_at(str(path)):
                curves += _curves_in(content, entry, ship, passed_over)
                if len(curves) > LIMIT_CURVES:
                    raise InputError(f"it makes more than {LIMIT_CURVES:,} curves, the limit. Give their envelope.")
        files[path] = hashlib.sha256(content).hexdigest()
    if not files:
        return ship
    by_load = {load: tuple(curve for curve in curves if curve.load == load) for load in LOADS}
    still_water = StillWater(by_load, files, tuple(dict.fromkeys(passed_over)))
    return ship.model_copy(update={"hull_girder": ship.hull_girder.with_still_water(still_water)})


def _curves_in(content: bytes, entry: CurveFile, ship: ShipFile, passed_over: list[str]) -> list[Curve]:
    """Adds to `passed_over` the headings of what it takes for no curve."""
    curves: list[Curve] = []
    for name, rows in sheets_in(content, lambda rows: bool(tables_in(rows))).items():
        if is_skipped(name, entry):
            continue
        with errors_at(name and f'sheet "{name}"'):
            tables = tables_in(rows)
            _refuse_unheaded(rows, tables)
            last = max((number for table in tables for number in table.rows), default=0)
            footers = [line_of(cells) for number, cells in rows.items() if number > last]
            for table in (table for table in tables if table.rows):
                # What the first title and the last lines say holds for the whole sheet.
                notes = [[*table.title, words.plain(name)], [*tables[0].title, *footers]]
                reader = TableReader(table, notes, entry, ship)
                curves += reader.curves()
                passed_over += reader.passed_over
                if len(curves) > LIMIT_CURVES:
                    return curves
    if not curves:
        raise InputError(
            f"it holds no table of positions with bending moments or shear forces. {EXAMPLE} "
            "Part the columns of a text file by commas, semicolons or tabs."
        )
    _refuse_faint(curves, ship)
    return curves


def _refuse_faint(curves: list[Curve], ship: ShipFile) -> None:
    """However it was written, a factor of a thousand that is missed would leave only the rule minimum."""
    for kind, name in (("moment", "bending moments"), ("shear", "shear forces")):
        peaks = [curve.peak for curve in curves if (curve.load == "shear") == (kind == "shear")]
        most, unit = greatest_afloat(ship, kind)
        if peaks and max(peaks) < _FAINTEST * most:
            raise InputError(
                f"its {name} reach only {max(peaks):.4g} {unit}, too little for this ship. Check the unit and the "
                f'decimal mark, and write any factor in the heading, as in "[{unit} x 1000]".'
            )


def _refuse_unheaded(rows: Rows, tables: list[CurveTable]) -> None:
    """Figures that are passed over might be the worst condition."""
    if not tables and sum(sum(bool(readings(cell)) for cell in cells) > 1 for cells in rows.values()) > 2:
        raise InputError(f"no column is headed as a position. {EXAMPLE} If it holds no curve, name it under skip.")
    placed, run = {number for table in tables for number in table.rows}, 0
    for number, cells in rows.items() if tables else ():
        if number in placed:
            run = 0
            continue
        figures = sum(bool(readings(cell)) for cell in cells)
        label = line_of([cell for cell in cells if not readings(cell)])
        run = run + 1 if figures > 1 and not label else 0
        lies_in_row = figures >= _LEAST_ALONG_ROW and words.named_in(label) and not words.is_summary(label)
        if run >= _LEAST_ROWS or (lies_in_row and not _heads_table(number, placed)):
            raise InputError(f"row {number} has figures that belong to no table. {EXAMPLE} Or remove them.")


def _heads_table(number: int, placed: set[int]) -> bool:
    """As a row of headings does in which the conditions are numbers."""
    return not placed.isdisjoint(range(number + 1, number + 4))
