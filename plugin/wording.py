"""Figures and places in the words that a designer would use."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # The command line needs this module before it needs the checks.
    from hullcheck.checks.results import Information, Result

STATUS_STYLES = {"fail": "bold red", "review": "yellow", "not_checked": "magenta", "advisory": "cyan", "pass": "blue"}
_ENTRIES = {"overrides": "overrides.thickness_mm", "spaces": "spaces.use"}


def printable(text: str) -> str:
    """A part's name must not move the cursor or recolour the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "es" if noun.endswith("h") else "s")


def keys_in_words(keys: Iterable[str]) -> str:
    """A bare table's name would not say what to write in it."""
    return ", ".join(_ENTRIES.get(key, key) for key in keys)


def amount(value: float) -> str:
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    text = f"{value:.1f}" if abs(value) >= 100 else f"{value:.2f}"
    return text[:-1] if text.endswith("0") and abs(value) < 100 else text.removesuffix(".0")


def shortfall(result: "Result") -> str:
    """Such as "7.0 mm, needs 8.84"."""
    if result.required is None or result.offered is None:
        return result.note or ("met" if result.status == "pass" else "")
    demand = "needs" if result.limit == "least" else "may be"
    return f"{amount(result.offered)} {result.unit}, {demand} {amount(result.required)}"


def place(result: "Result | Information") -> str:
    """By frame, if the run had a frame table."""
    coordinates = (round(value, 2) + 0.0 for value in result.point_m)
    return printable(result.place) or "x {:.2f} y {:.2f} z {:.2f}".format(*coordinates)


def part_names(result: "Result | Information") -> str:
    names = [name for name in dict.fromkeys(result.parts) if name]
    return printable(names[0]).replace("\n", " ") + (f" +{len(names) - 1}" if len(names) > 1 else "") if names else ""
