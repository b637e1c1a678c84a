"""Where on the ship the rows of a table of still-water curves lie."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hullcheck.structure import curve_headings as words
from hullcheck.structure.curve_tables import frame_number
from hullcheck.structure.errors import InputError
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_hull_girder import CurveFile
from hullcheck.structure.spreadsheets import Cell

_FARTHEST = 0.62  # Of L0 from amidships: beyond the overhang of any stern or bow.
_LEAST_SPAN = 0.02
# Of L0, which may be about 4% shorter or longer than the length that a loading program goes by (1.2.2).
_LEEWAY = {"aft_perpendicular": 0.042, "amidships": 0.021}


@dataclass(frozen=True, slots=True)
class Positions:
    x_m: dict[int, float]
    """Forward of amidships, by the number of the row."""
    leeway_m: float = 0.0
    may_run_aft: bool = False


def settled(key: str, stated: str | None, in_heading: set[str], *around: set[str]) -> str | None:
    """By the column's heading, else by the key, else by the nearest text that is of one mind."""
    if stated and in_heading and stated not in in_heading:
        raise InputError(f'it says {" and ".join(sorted(in_heading))}, but {key} = "{stated}". Correct one of them.')
    found = {stated} if stated else next(filter(None, (in_heading, *around)), set())
    return next(iter(found)) if len(found) == 1 else None


def by_distance(
    distances: dict[int, float], heading: str, notes: list[str], entry: CurveFile, ship: ShipFile
) -> Positions:
    length, axes, around = ship.ship.rule_length_m, ship.model.axes, " ; ".join(notes)
    unit = settled("position_unit", entry.position_unit, words.units_in(heading, "x"), words.units_in(around, "x"))
    if unit is None:
        raise InputError('its unit is not known. Add position_unit = "m", "mm" or "frame".')
    size, midship = words.UNITS["x"][unit][1], axes.along(0, ship.model.midship_x_m)
    way = settled("counts", entry.counts, words.ways_in(heading), words.ways_in(around))
    sign, origin = -1 if way == "aft" else 1, None
    if entry.zero_x_m is not None:
        zero = axes.along(0, entry.zero_x_m) - midship
    else:
        origin = settled("origin", entry.origin, words.origins_in(heading), words.origins_in(around))
        if origin is None:
            raise InputError(
                'it does not say where it counts from. Add origin = "aft_perpendicular", "amidships", '
                '"forward_perpendicular" or "model"; or zero_x_m, the place of its zero in the model.'
            )
        zero = {
            "aft_perpendicular": -length / 2,
            "amidships": 0,
            "forward_perpendicular": length / 2,
            "model": -midship,
        }[origin]
    if way is None and origin is None and abs(zero) <= 0.25 * length:
        raise InputError('it does not say which way it counts. Add counts = "forward" or counts = "aft".')
    if origin == "model":
        sign = axes.signs[0]
    elif way is None and abs(zero) > 0.25 * length:
        sign = 1 if zero * sum(distances.values()) < 0 else -1  # The ship lies on one side of such a zero only.
    x_m = {row: zero + sign * size * distance for row, distance in distances.items()}
    _refuse_off_ship(x_m, length, "position_unit, and origin or zero_x_m")
    return Positions(x_m, _LEEWAY.get(origin or "", 0.0) * length, origin == "amidships" and way is None)


def by_frame(cells: dict[int, Cell], ship: ShipFile) -> Positions:
    if ship.frames is None:
        raise InputError("it counts frames, and the ship file has no table of them. Add [frames].")
    axes = ship.model.axes
    table = ship.frames.model_copy(update={"zero_x_m": axes.along(0, ship.frames.zero_x_m)})
    frames = {int(number): x - axes.along(0, ship.model.midship_x_m) for number, x in table.positions()}
    x_m = {}
    for row, cell in cells.items():
        found = frame_number(cell)
        number = float(found[1].replace(",", ".")) if found else math.inf
        if not found or not min(frames) <= number < max(frames) or not (found[3] or "0").isdigit():
            raise InputError(f'"{cell}" in row {row} is no frame of the ship. Write it as 12, 12.5 or 12+300, in mm.')
        aft, fore = frames[math.floor(number)], frames[math.floor(number) + 1]
        x_m[row] = aft + number % 1 * (fore - aft) + (float(found[2] + found[3]) / 1000 if found[2] else 0.0)
    _refuse_off_ship(x_m, ship.ship.rule_length_m, "[frames]")
    return Positions(x_m)


def _refuse_off_ship(x_m: dict[int, float], length: float, keys: str) -> None:
    aft, fore = min(x_m.values()), max(x_m.values())
    if max(-aft, fore) > _FARTHEST * length or fore - aft < _LEAST_SPAN * length:
        raise InputError(
            f"it runs from {aft:+.2f} to {fore:+.2f} m from amidships, which does not fit a ship of {length:g} m. "
            f"Check {keys}."
        )


def conditions_in(rows: list[int], x_m: dict[int, float]) -> Iterator[list[int]]:
    """The rows of each condition, from aft. One may follow another in the same columns."""
    runs, reach = [rows[:1]], max(x_m[row] for row in rows) - min(x_m[row] for row in rows)
    for row in rows[1:]:
        first, last = x_m[runs[-1][0]], x_m[runs[-1][-1]]
        if (last - first) * (x_m[row] - last) >= 0:
            runs[-1].append(row)
        elif abs(x_m[row] - last) > reach / 2:
            runs.append([row])
        else:
            raise InputError(f"row {row} is out of order. Sort the rows of each condition by their position.")
    for run in runs:
        if x_m[run[0]] == x_m[run[-1]]:
            raise InputError(f"row {run[0]} is a curve of one point. Put it in its place, or remove it.")
        yield run if x_m[run[0]] < x_m[run[-1]] else run[::-1]
