"""Turns a ship file into the ship's axes, and rows of results back into the model's.

Nothing here knows a particular field. Points, directions and boxes are found by the marks on their types, and single
coordinates by their names: the letter in `baseline_z_m` or `y_range_m` is the ship's direction, and the number is the
model's coordinate in that direction.
"""

import re
from collections.abc import Callable
from dataclasses import is_dataclass, replace
from functools import cache, partial
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel

from hullcheck.structure.axes import Axes
from hullcheck.structure.members import Bounds

Content = TypeVar("Content")
_Turn = Callable[[Any], Any]


def _axis_named(field: str) -> int | None:
    if field == "run_m":
        return 0
    letter = re.search(r"(?:^|_)([xyz])(?:_range)?_m$", field)
    return "xyz".index(letter[1]) if letter else None


def _coordinates(axes: Axes, axis: int, value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(sorted(axes.along(axis, each) for each in value))
    return None if value is None else axes.along(axis, value)


def in_ship_axes(table: Content, axes: Axes) -> Content:
    """A ship file, or any table or list in it."""
    turned: Any = table
    if axes.is_turned and isinstance(table, list):
        turned = [in_ship_axes(entry, axes) for entry in table]
    elif axes.is_turned and isinstance(table, BaseModel):
        turned = table.model_copy(update={key: _key_in_ship_axes(key, value, axes) for key, value in table})
    content: Content = turned
    return content


def _key_in_ship_axes(key: str, value: Any, axes: Axes) -> Any:
    if key.endswith("point_m") and value is not None:
        return list(axes.to_ship(value))
    axis = _axis_named(key)
    return in_ship_axes(value, axes) if axis is None else _coordinates(axes, axis, value)


def in_model_axes(row: Content, axes: Axes) -> Content:
    """A Structure, Results, or any dataclass in them."""
    kind: type = type(row)
    turn = _turn_for(kind, axes) if axes.is_turned else None
    turned: Content = turn(row) if turn else row
    return turned


def _box(axes: Axes, bounds: Bounds) -> Bounds:
    (x0, x1), (y0, y1), (z0, z1) = map(sorted, zip(*map(axes.to_model, bounds), strict=True))
    return (x0, y0, z0), (x1, y1, z1)


@cache
def _turn_for(kind: Any, axes: Axes) -> _Turn | None:
    """None if values of this type hold no position, so that they are not even visited."""
    origin, held = get_origin(kind), get_args(kind)
    if origin is Annotated:
        marks: dict[str, _Turn] = {"point": axes.to_model, "direction": axes.to_model, "bounds": partial(_box, axes)}
        return marks.get(held[1]) or _turn_for(held[0], axes)
    if is_dataclass(kind):
        return _turn_for_row(kind, axes)
    turns = [_turn_for(each, axes) for each in held] if origin in (tuple, list, dict, Union, UnionType) else []
    turn = next(filter(None, turns), None)
    if turn is None:
        return None
    if origin is dict:
        return lambda table: {key: turn(value) for key, value in table.items()}
    if origin in (Union, UnionType):
        return lambda value: None if value is None else turn(value)
    if origin is list or held[-1] is Ellipsis:
        return lambda values: type(values)(map(turn, values))
    return lambda values: tuple(each(value) if each else value for each, value in zip(turns, values, strict=True))


def _turn_for_row(kind: Any, axes: Axes) -> _Turn | None:
    turns: dict[str, _Turn] = {}
    for field, hint in get_type_hints(kind, include_extras=True).items():
        axis = _axis_named(field)
        if axis is not None and axes.signs[axis] < 0:
            turns[field] = partial(_coordinates, axes, axis)
        elif turn := _turn_for(hint, axes):
            turns[field] = turn
    if not turns:
        return None
    return lambda row: replace(row, **{field: turn(getattr(row, field)) for field, turn in turns.items()})
