"""Loads a ship file, and turns whatever is wrong with it into one message."""

import difflib
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from hullcheck.structure.curve_files import with_curves
from hullcheck.structure.errors import InputError
from hullcheck.structure.ship import Placement, ShipFile, as_axis
from hullcheck.structure.text import decode, read_bytes

LIMIT_BYTES = 5_000_000
_MOST_FAULTS_SHOWN = 8
_MOST_KEYS_SHOWN = 12
_SHAPING_KEYS = ("forward", "up", "scale", "half")
_HEADER = re.compile(r"\s*(#?)\s*(\[\[?[a-z_.]+\]\]?)\s*(?:#.*)?")


class UnfinishedError(InputError):
    """Keys are missing from a ship file, and nothing else is wrong with it."""

    def __init__(self, message: str, shaping: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.shaping = shaping
        """The keys in it that turn, scale or mirror the model, or overrule recognition."""


def load_ship_file(path: Path) -> ShipFile:
    text = re.sub(r"\r\n?", "\n", decode(read_bytes(path, "ship file", LIMIT_BYTES)))
    try:
        tables = tomllib.loads(text)
        return with_curves(ShipFile.model_validate(tables), path.parent)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}. {_syntax_advice(text, str(error))}") from None
    except RecursionError:
        raise InputError(f"{path} nests its brackets too deeply. Check that it is the ship file.") from None
    except ValidationError as error:
        faults = [*list(_faults(error.errors()))[:_MOST_FAULTS_SHOWN], *_headers_left_out(text)[:1]]
        message = f"The ship file {path} cannot be used:\n  " + "\n  ".join(faults)
        if any(fault["type"] != "missing" for fault in error.errors()):
            raise InputError(message) from None
        if any(re.search(rf"(?m)^# ?{fault['loc'][-1]} =", text) for fault in error.errors()):
            message += "\n  A line that starts with # has no effect: remove the # too."
        raise UnfinishedError(message, _shaping_keys(tables)) from None


def _shaping_keys(tables: dict[str, Any]) -> tuple[str, ...]:
    keys = [
        f"model.{key}"
        for key, value in tables.get("model", {}).items()
        if key in _SHAPING_KEYS and as_axis(value) != Placement.model_fields[key].default
    ]
    return (*keys, *(["overrides"] if tables.get("overrides") else []))


def _headers_left_out(text: str) -> list[str]:
    """A key under a header that is still a comment lands in the table before."""
    advice, header = [], ""
    for number, line in enumerate(text.split("\n"), 1):
        if found := _HEADER.fullmatch(line):
            header = f"{found[2]} on line {number}" if found[1] else ""
        elif header and re.match(r"\s*\w+\s*=", line):
            advice.append(f"Line {number} is in force, but its header is not: remove the # before {header}.")
    return advice


def _syntax_advice(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if "\u00a0" in line:
        return "The line holds a non-breaking space; replace it with an ordinary one."
    if blank := re.fullmatch(r"\s*([^#=]+?)\s*=\s*(?:#.*)?", line):
        return f"Write a value after {blank[1][:60]} =, or start the line with #."
    if "overwrite" in error and (advice := _headers_left_out(text)):
        return advice[0]
    if re.search(r"=\s*-?\d+,\d", line):
        return f"Write the number with a decimal point: {line.strip().replace(',', '.', 1)}"
    return 'Write each line as key = value, with text in straight quotes: name = "Hold 2".'


def _faults(errors: list[ErrorDetails]) -> Iterator[str]:
    suggestions = {error["loc"]: _suggestion(error["loc"]) for error in errors if error["type"] == "extra_forbidden"}
    # A misspelt key is one fault, though it is both unknown and missing.
    misspelt = set(suggestions.values())
    missing = [error["loc"] for error in errors if error["type"] == "missing"]
    if keys := [_written(location) for location in missing if _without_indexes(location) not in misspelt]:
        listed = ", ".join(keys[:_MOST_KEYS_SHOWN]) + (" and more" if len(keys) > _MOST_KEYS_SHOWN else "")
        yield f"{listed} is missing. Add it." if len(keys) == 1 else f"{listed} are missing. Fill them in."
    for error in (error for error in errors if error["type"] != "missing"):
        location, key = error["loc"], _written(error["loc"])
        if location in suggestions:
            meant = suggestions[location]
            advice = f"Did you mean {_written(meant)}?" if meant else "Remove it, or see docs/ship-file.md."
            yield f"{key} is not a known key. {advice}"
        elif error["type"] == "value_error":
            yield f"{key}: {error['ctx']['error']}."
        elif location == ("version",):
            yield f"version = {error['input']!r} is not a version that this hullcheck reads. Upgrade hullcheck."
        else:
            demand = error["msg"].replace("Input should", "it should")
            advice = "Write the number without quotes" if _is_quoted_number(error) else "Correct the value"
            unit = ", in the unit that the key names" if error["type"].endswith(("than", "than_equal")) else ""
            yield f"{key} = {str(error['input'])[:60]}: {demand}. {advice}{unit}."


def _is_quoted_number(error: ErrorDetails) -> bool:
    return error["type"] == "float_type" and isinstance(error["input"], str)


def _written(location: tuple[int | str, ...]) -> str:
    return "".join(f" (entry {step + 1})" if isinstance(step, int) else f".{step}" for step in location)[1:]


def _without_indexes(location: tuple[int | str, ...]) -> tuple[str, ...]:
    return tuple(step for step in location if isinstance(step, str))


def known_keys(table: type[BaseModel] = ShipFile, above: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    for name, field in table.model_fields.items():
        yield (*above, name)
        for held in (field.annotation, *get_args(field.annotation)):
            if isinstance(held, type) and issubclass(held, BaseModel):
                yield from known_keys(held, (*above, name))


def _suggestion(location: tuple[int | str, ...]) -> tuple[str, ...] | None:
    """The likeliest key: one of that very name in another table, or else one spelt alike in the same table."""
    *table, name = _without_indexes(location)
    keys = list(known_keys())
    here = {key[-1]: key for key in keys if list(key[:-1]) == table}
    anywhere = {key[-1]: key for key in keys} | here
    if name.lower() in anywhere:
        return anywhere[name.lower()]
    close = difflib.get_close_matches(name.lower(), here, n=1, cutoff=0.55)
    return here[close[0]] if close else None
