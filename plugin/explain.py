"""Prints the calculation behind an element's results, so that it can be followed with a calculator."""

import difflib
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from rich.console import Console
from rich.text import Text

from hullcheck.checks.results import Information, Result, Results, severity
from hullcheck.checks.working import Quantity
from hullcheck.stored import FILE_NAMES, load
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Structure
from hullcheck.wording import STATUS_STYLES, amount, count, keys_in_words, part_names, place, printable, shortfall


def explain(console: Console, folder: Path, element: str) -> None:
    folder = folder.parent if folder.is_file() and folder.name in FILE_NAMES.values() else folder
    results = load(Results, folder)
    found, told = _rows_of(element, results, folder)
    found.sort(key=severity)
    # A plate has a result for each of its panels; the worst of each clause is worked in full.
    worked: set[tuple[str, str]] = set()
    rest = []
    for result in found:
        if (result.clause, result.title) in worked and result.element != element:
            rest.append(result)
            continue
        worked.add((result.clause, result.title))
        for line in _calculation(result, results):
            console.print(line, soft_wrap=True)
        console.print()
    if rest:
        console.print(Text(f"{count(len(rest), 'more result')}; explain any of them by its id:", "bold"))
    for result in rest:
        row = f"  {result.element}  {result.clause}  {result.status}  {shortfall(result)}  {place(result)}"
        console.print(Text(printable(row)), soft_wrap=True)
    for line in _information(told, results, with_places=any(row.clause == element for row in told)):
        console.print(line, soft_wrap=True)


def _rows_of(element: str, results: Results, folder: Path) -> tuple[list[Result], list[Information]]:
    """By the id of an element, or by the name or id of a part. Information also goes by its clause."""
    direct = [r for r in results.results if element in (r.element, r.plate, *r.parts, *r.part_ids)] if element else []
    parts = {part for result in direct if result.element == element for part in result.part_ids}
    told = [
        row
        for row in (results.information if element else ())
        if element in (row.clause, *row.elements, *row.parts, *row.part_ids) or not parts.isdisjoint(row.part_ids)
    ]
    if (direct or told) and not element.startswith("stiffener-"):
        return direct, told
    structure = load(Structure, folder)
    spans = {span.id for stiffener in structure.stiffeners if stiffener.id == element for span in stiffener.spans}
    if (found := direct + [result for result in results.results if result.element in spans]) or told:
        return found, told
    known = {panel.id for panel in structure.panels} | {opening.id for opening in structure.openings}
    known |= {space.id for space in structure.spaces} | {section.id for section in structure.hull_sections}
    known |= {row.id for row in (*structure.seams, *structure.joints)}
    known |= {name for member in structure.members for name in (member.id, *member.parts, *member.part_ids)}
    if element in known:
        raise InputError(
            f"{element} was recognised, but none of hullcheck's checks applies to it. Choose another element."
        )
    if len(alike := [name for name in known if name.casefold() == element.casefold()]) == 1:
        return _rows_of(alike[0], results, folder)
    close = difflib.get_close_matches(element, sorted(known), n=1, cutoff=0.7)
    advice = f"Did you mean {close[0]}?" if close else "Give an id from the summary or results.json, or a part's name."
    raise InputError(f"{folder} has no element or part called {element}. {advice}")


def figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1e5 else f"{value:.5g}"


def with_numbers(quantity: Quantity, arguments: tuple[float, ...]) -> str:
    numbers = {
        name: f"({figure(value)})" if value < 0 else figure(value)
        for name, value in zip(quantity.arguments, arguments, strict=True)
    }
    return re.sub(r"\b[A-Za-z_]\w*", lambda word: numbers.get(word[0], word[0]), quantity.formula)


def _calculation(result: Result, results: Results) -> Iterator[Text]:
    yield Text(f"{result.clause} {result.title} ({result.book}, {results.edition})", "bold")
    yield Text("  " + "  ".join(filter(None, [result.element, place(result), part_names(result)])), "dim")
    yield from _working(result, results)
    yield Text.assemble(
        "  ", (result.status.replace("_", " ").upper(), STATUS_STYLES[result.status]), f": {_verdict(result)}"
    )


def _information(rows: list[Information], results: Results, with_places: bool) -> Iterator[Text]:
    """The largest demand of each clause is worked in full."""
    ordered = sorted(rows, key=lambda row: (row.clause, row.title, -(row.value or 0)))
    for (clause, title), group in groupby(ordered, key=lambda row: (row.clause, row.title)):
        yield Text(f"For information: {clause} {title}", "bold")
        for index, row in enumerate(group):
            value = "" if row.value is None else f"{amount(row.value)} {row.unit}. "
            where = f"  {part_names(row)}, {place(row)}" if with_places else ""
            yield from _working(row, results) if index == 0 else ()
            yield Text.assemble(f"  {value}{row.note}", (where, "dim"))


def _working(result: Result | Information, results: Results) -> Iterator[Text]:
    steps = [(results.quantities[step.quantity], step) for step in result.working]
    width = max((len(quantity.symbol) for quantity, _ in steps), default=0)
    for quantity, step in sorted(steps, key=lambda pair: bool(pair[0].formula)):
        remark = quantity.meaning + (f" [{quantity.clause}]" if quantity.clause else "")
        value = f"{figure(step.value)} {quantity.unit}".strip()
        if not quantity.formula:
            yield Text.assemble(f"  {quantity.symbol:>{width}} = {value:<14} ", (remark, "dim"))
            continue
        yield Text(f"  {remark[0].upper()}{remark[1:]}" if remark[0].isalpha() else f"  {remark}", "dim")
        yield Text(f"  {quantity.symbol:>{width}} = {quantity.formula}")
        yield Text.assemble(f"  {'':>{width}} = {with_numbers(quantity, step.arguments)} = ", (value, "bold"))
    for assumption in result.assumptions:
        yield Text(f"  Assumed: {assumption}")


def _verdict(result: Result) -> str:
    keys = f" Add {keys_in_words(result.missing_keys)} to the ship file." if result.missing_keys else ""
    if result.utilisation is None:
        return printable(shortfall(result)) + keys
    allowance = f", less {amount(result.allowance)} for rounding" if result.allowance else ""
    ratio = f" (utilisation {result.utilisation:.2f})" if result.offered else ""
    return f"{shortfall(result)}{allowance}{ratio}. {result.note}".strip() + keys
