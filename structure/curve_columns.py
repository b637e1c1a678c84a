"""Turns the columns of one table into still-water curves."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from fnmatch import fnmatchcase
from itertools import pairwise

from hullcheck.structure import curve_headings as words
from hullcheck.structure.curve_positions import Positions, by_distance, by_frame, conditions_in, settled
from hullcheck.structure.curve_tables import CurveTable, cell_at, frame_number, line_of
from hullcheck.structure.errors import InputError
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_hull_girder import CurveFile
from hullcheck.structure.spreadsheets import UNCALCULATED, Cell, decimal_mark, number_in, readings
from hullcheck.structure.still_water import Curve, Load

_NO_VALUE = ("", "-", "--", "\u2013", "\u2014", "n/a", "N/A")
_RESIDUE = 0.02  # Of a curve's peak: what is left at the ends when the loads do not quite balance.
EXAMPLE = 'Head the columns like "x from AP [m]", "BM [kNm] (hogging +)" and "SF [kN]".'


@contextmanager
def errors_at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}" if place else str(error)) from None


def is_skipped(name: str, entry: CurveFile) -> bool:
    name = name.casefold()
    return bool(name) and any(name == each.casefold() or fnmatchcase(name, each.casefold()) for each in entry.skip)


class TableReader:
    def __init__(self, table: CurveTable, notes: list[list[str]], entry: CurveFile, ship: ShipFile) -> None:
        """`notes` are groups of lines around the table, the nearest first."""
        self._table, self._notes, self._entry, self._ship = table, notes, entry, ship
        self._decimal = entry.decimal or decimal_mark(cell for cells in table.rows.values() for cell in cells)
        width = max(len(table.headings), *map(len, table.rows.values()))
        self._cells = [
            {row: cell for row, cells in table.rows.items() if (cell := cell_at(cells, column)) not in _NO_VALUE}
            for column in range(width)
        ]
        self.passed_over: list[str] = []
        """The headings of columns of figures that are taken for no curve."""
        self._kinds: list[words.Kind] = []
        for column in range(width):
            with self._in(column):
                self._kinds.append(self._kind(column))
        self._placed: dict[int, Positions] = {}

    def _in(self, column: int) -> AbstractContextManager[None]:
        headings = self._table.headings
        written = headings[column].written if column < len(headings) else ""
        return errors_at(f'column "{written[:80]}"' if written else f"column {column + 1}")

    def _text(self, column: int) -> str:
        return self._table.headings[column].text

    def _kind(self, column: int) -> words.Kind:
        figures = [row for row, cell in self._cells[column].items() if _is_meant_as_figure(cell)]
        if column >= len(self._table.headings) or not self._text(column):
            if figures and set(self._kinds) - {"other"}:
                raise InputError(
                    f"row {figures[0]} has a figure under no heading. Head the column; "
                    "if the numbers hold commas, part the columns by semicolons."
                )
            return "other"
        heading = self._table.headings[column]
        if is_skipped(heading.written, self._entry):
            return "other"
        kind = words.kind_of(
            heading.text, [heading.wider, *(" ; ".join(lines) for lines in self._notes)] if figures else []
        )
        if kind is None and figures:
            raise InputError(f"it is not known what it holds. {EXAMPLE} If it is no curve, name it under skip.")
        if kind == "frame" and any(map(frame_number, self._cells[column].values())):
            return kind
        if kind in ("x", "frame") and not figures:
            return "other"  # Names of places.
        if kind == "other" and figures:
            self.passed_over.append(heading.written)
        return kind or "other"

    def curves(self) -> Iterator[Curve]:
        if not {"moment", "shear"} & set(self._kinds):
            return
        for kind in ("moment", "shear"):
            columns = [column for column, each in enumerate(self._kinds) if each == kind]
            # Permissible values serve as an envelope only where no condition stands beside them.
            if (limits := [column for column in columns if words.is_limit(self._text(column))]) != columns:
                columns = [column for column in columns if column not in limits]
                self.passed_over += [self._table.headings[column].written for column in limits]
            named = [words.senses_in(self._text(column)) for column in columns]
            for column in columns:
                positions = self._positions(column)
                with self._in(column):
                    yield from self._curves_of(column, positions, {"hogging"} in named and {"sagging"} in named)

    def _about(self, kind: str) -> list[list[str]]:
        return [[line for line in lines if words.speaks_of(line, kind)] for lines in self._notes]

    def _numbers(self, column: int) -> dict[int, float]:
        found = {}
        for row, cell in self._cells[column].items():
            with errors_at(f"row {row}"):
                found[row] = number_in(cell, self._decimal)
        return found

    def _positions(self, load_column: int) -> Positions:
        """From the nearest columns of positions before it: distances if they can be placed, else frames."""
        columns = [column for column, kind in enumerate(self._kinds) if kind in ("x", "frame")]
        if not columns:
            raise InputError(f"no column is headed as a position. {EXAMPLE}")
        last = max((column for column in columns if column < load_column), default=columns[-1])
        if last not in self._placed:
            loads = [column for column in range(last) if self._kinds[column] in ("moment", "shear")]
            beside = [column for column in columns if max(loads, default=-1) < column <= last]
            errors = []
            for column in sorted(
                beside, key=lambda each: self._counts_frames(each) != (self._entry.position_unit == "frame")
            ):
                try:
                    self._placed[last] = self._place(column)
                    break
                except InputError as error:
                    errors.append(error)
            else:
                raise errors[0]
        return self._placed[last]

    def _counts_frames(self, column: int) -> bool:
        is_bare = not words.units_in(self._text(column), "x")
        return self._kinds[column] == "frame" or (is_bare and self._entry.position_unit == "frame")

    def _place(self, column: int) -> Positions:
        with self._in(column):
            if self._counts_frames(column):
                return by_frame(self._cells[column], self._ship)
            notes = [line for lines in self._about("x") for line in lines if not words.quotes_a_figure(line)]
            return by_distance(self._numbers(column), self._text(column), notes, self._entry, self._ship)

    def _unit(self, column: int) -> str:
        kind, heading = self._kinds[column], self._table.headings[column]
        notes = (" ; ".join(line for line in lines if not words.quotes_a_figure(line)) for lines in self._about(kind))
        said = (words.units_in(text, kind) for text in (heading.text, heading.wider, *notes))
        stated = self._entry.moment_unit if kind == "moment" else self._entry.shear_unit
        unit = settled(f"{kind}_unit", stated, next(filter(None, said), set()))
        if unit is None:
            choices = ", ".join(f'"{name}"' for name in words.UNITS[kind])
            raise InputError(f"its unit is not known. Add {kind}_unit = one of {choices}.")
        return unit

    def _size(self, column: int) -> float:
        """Of the column's unit, in kNm or kN."""
        kind, heading = self._kinds[column], self._table.headings[column]
        notes = [line for lines in self._about(kind) for line in lines]
        texts = [heading.text, *(line for line in notes if kind in (words.named_in(line) or [kind]))]
        if kind in words.named_in(heading.wider) or not words.units_in(heading.text, kind):
            texts.append(heading.wider)
        return words.UNITS[kind][self._unit(column)][1] * max(words.multiplier(text, kind) for text in texts)

    def _curves_of(self, column: int, positions: Positions, in_envelope: bool) -> Iterator[Curve]:
        size = self._size(column)
        values = {row: size * number for row, number in self._numbers(column).items()}
        self._refuse_unfit(column, values, positions)
        is_shear = self._kinds[column] == "shear"
        signs: dict[Load, float] = {"shear": 1} if is_shear else self._senses(column, values, in_envelope)
        for rows in conditions_in(list(values), positions.x_m):
            _refuse_mixed([(row, positions.x_m[row], values[row]) for row in rows], is_shear)
            for load, sign in signs.items():
                yield Curve(
                    load=load,
                    x_m=tuple(round(positions.x_m[row], 6) for row in rows),
                    values=tuple(sign * values[row] if sign else abs(values[row]) for row in rows),
                    leeway_m=positions.leeway_m,
                    may_run_aft=positions.may_run_aft,
                    is_corrected=is_shear and (self._entry.shear_corrected or words.is_corrected(self._text(column))),
                )

    def _refuse_unfit(self, column: int, values: dict[int, float], positions: Positions) -> None:
        if not any(values.values()):
            raise InputError("it is empty or all zero. Have it calculated and save it again, or name it under skip.")
        last = max(values)
        among = [
            row
            for row, cells in self._table.strays.items()
            if row < last and readings(cell_at(cells, column)) and not words.is_footer(line_of(cells).split(" ; ")[0])
        ]
        if lost := [*among, *(row for row in values if row not in positions.x_m)]:
            raise InputError(f"row {min(lost)} has a value, but no number as its position. Correct the row.")
        kind, peak = self._kinds[column], max(map(abs, values.values()))
        for row, cells in self._table.strays.items():
            stated = min(map(abs, readings(cell_at(cells, column)).values()), default=0.0)
            if words.is_extreme(line_of(cells)) and stated * self._size(column) > (1 + _RESIDUE) * peak:
                raise InputError(f"row {row} states a peak that the table misses. Add that point to the table.")
            text = line_of([cell_at(cells, column)])
            units = {unit for each in ("moment", "shear") for unit in words.units_in(text, each)}
            if row < last and units - {self._unit(column)} and not words.quotes_a_figure(text):
                raise InputError(f"row {row} changes the unit. Give each table its own headings. {EXAMPLE}")
        most, unit = greatest_afloat(self._ship, kind)
        if peak > most:
            raise InputError(f"it reaches {peak:,.0f} {unit}, more than this ship can have afloat. Check the unit.")

    def _refuse_flagged(self, values: dict[int, float], signs: dict[Load, float]) -> None:
        """Magnitudes with "HOG" or "SAG" beside them would all be read as one of the two."""
        peak = max(map(abs, values.values()))
        for row, value in values.items():
            flags = {words.flagged_sense(line_of([cell])) for cell in self._table.rows[row] if isinstance(cell, str)}
            if len(flags := flags - {None}) == 1 and any(
                load not in flags and sign * value > _RESIDUE * peak for load, sign in signs.items()
            ):
                raise InputError(
                    f"row {row} is marked as {flags.pop()}, against its sign. Give the moments their signs."
                )

    def _senses(self, column: int, values: dict[int, float], in_envelope: bool) -> dict[Load, float]:
        """The factor that makes the values positive in each sense that they tell of; 0 for their magnitudes."""
        heading = self._table.headings[column]
        own, named = words.positive_senses(heading.text), words.senses_in(heading.text)
        low, high = min(values.values()), max(values.values())
        has_one_sign = min(-low, high) <= _RESIDUE * max(-low, high)
        is_contrary = own == named and high < -low  # Negative values under "hogging +" are sagging.
        around = [[heading.wider], *self._notes, [each.text for each in self._table.headings]]
        said = [{sense for line in lines for sense in words.positive_senses(line)} for lines in around]
        convention = own or next(filter(None, said), set())
        if len(named) == 1 and has_one_sign and (not own or (in_envelope and not is_contrary)):
            positives = {self._entry.positive} if self._entry.positive else convention
            # Outside an envelope, a name against the sign may be a legend, as in "BM (- sagging)".
            if in_envelope or len(positives) != 1 or (positives == named) == (high > -low):
                return {"hogging" if "hogging" in named else "sagging": 0}
            return {"hogging": 0, "sagging": 0}
        if has_one_sign and words.is_magnitude(heading.text):
            return {"hogging": 0, "sagging": 0}
        positive = settled("positive", self._entry.positive, convention)
        if positive is None:
            raise InputError('it does not say which sign is which. Add positive = "hogging" or positive = "sagging".')
        sign = 1 if positive == "hogging" else -1
        signs: dict[Load, float] = {"hogging": sign, "sagging": -sign}
        if has_one_sign:
            self._refuse_flagged(values, signs)
        return signs


def greatest_afloat(ship: ShipFile, kind: str) -> tuple[float, str]:
    """From the buoyancy of the box around the hull; with its unit."""
    length = ship.ship.rule_length_m
    box_kn = 10 * length * ship.ship.breadth_m * ship.ship.depth_m
    return (box_kn, "kN") if kind == "shear" else (box_kn * length / 4, "kNm")


def _is_meant_as_figure(cell: Cell) -> bool:
    return bool(readings(cell)) or cell == UNCALCULATED or bool(re.match(r"#[A-Z#/]{3}", str(cell)))


def _refuse_mixed(points: list[tuple[int, float, float]], may_jump: bool) -> None:
    """Conditions that take turns row by row would pass for one curve with jumps."""
    peak = max(abs(value) for _, _, value in points)
    for index, ((_, x_before, before), (row, x, value)) in enumerate(pairwise(points)):
        is_third = index > 0 and points[index - 1][1] == x
        if x == x_before and (is_third or not may_jump) and abs(value - before) > _RESIDUE * peak:
            raise InputError(
                f"row {row} gives another value at the same position. Put each condition in a column of its own."
            )
