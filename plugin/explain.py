"""Prints the calculation behind an element's results, so that it can be followed with a calculator."""

import difflib
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from rich.console import Console
from rich.text import Text

from hullcheck.advice_words import AdviceIndex, advice_in_words
from hullcheck.checks.results import Information, Result, Results, severity
from hullcheck.checks.working import Quantity
from hullcheck.stored import load
from hullcheck.stored_run import StoredRun, folder_of, load_run
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Structure
from hullcheck.waiver_entry import entry_for
from hullcheck.waiver_reach import ClauseResults
from hullcheck.wording import STATUS_STYLES, amount, count, keys_in_words, part_names, place, printable, shortfall


def explain(console: Console, folder: Path, element: str) -> None:
    run = load_run(folder)
    results = run.results
    found, told = _rows_of(element, run, folder_of(folder))
    found.sort(key=lambda result: (severity(result)[0], bool(result.waiver), severity(result)))
    # A plate has a result for each of its panels; the worst of each clause is worked in full.
    worked: set[tuple[str, str]] = set()
    rest, standing = [], []
    for result in found:
        if (result.clause, result.title) in worked and result.element != element:
            rest.append(result)
            continue
        worked.add((result.clause, result.title))
        standing += [result] if result.status != "pass" and not result.waiver else []
        for line in _calculation(result, results):
            console.print(line, soft_wrap=True)
        console.print()
    if rest:
        console.print(Text(f"{count(len(rest), 'more result')}; explain any of them by its id:", "bold"))
    for result in rest:
        status = result.status + (", waived" if result.waiver else "")
        row = f"  {result.element}  {result.clause}  {status}  {shortfall(result)}  {place(result)}"
        console.print(Text(printable(row)), soft_wrap=True)
    for line in _information(told, results, with_places=any(row.clause == element for row in told)):
        console.print(line, soft_wrap=True)
    for line in (*_advice(found, results), *_waiving(found, standing, results)):
        console.print(line, soft_wrap=True)


def _advice(found: list[Result], results: Results) -> Iterator[Text]:
    index = AdviceIndex(results.advice)
    rows = {row.element: row for result in found for row in index.of_parts(result)}
    if rows:
        yield Text("\nWhat to change", "bold")
    for row in rows.values():
        note = f" {row.note}" if row.proposed else ""
        line = f"  {row.element}, for {', '.join(row.clauses)}: {advice_in_words(row).removesuffix('.')}.{note}"
        yield Text(printable(line.rstrip()))


def _waiving(found: list[Result], standing: list[Result], results: Results) -> Iterator[Text]:
    """Entries for the findings that were worked in full, after any waiver of their clauses that has lapsed."""
    clauses = {result.clause for result in found if result.status != "pass" and not result.waiver}
    for outcome in results.waivers:
        if outcome.state != "applied" and outcome.findings and outcome.clause in clauses:
            line = f"Waiver {outcome.entry}, of clause {outcome.clause}, waives nothing. {outcome.note}"
            yield Text(printable(line), "yellow")
    if standing:
        yield Text("\nTo accept a finding as it stands, add its entry to the ship file and give the reason:", "bold")
    indexes = {clause: ClauseResults(each for each in results.results if each.clause == clause) for clause in clauses}
    for entry in dict.fromkeys("\n".join(entry_for(result, indexes[result.clause])) for result in standing):
        yield Text(printable(f"\n{entry}"))


def _rows_of(element: str, run: StoredRun, folder: Path) -> tuple[list[Result], list[Information]]:
    """By the id of an element, or by the name or id of a part. Information also goes by its clause."""
    results = run.results
    direct = [r for r in results.results if element in (r.element, r.plate, *r.parts, *r.part_ids)] if element else []
    parts = {part for result in direct if result.element == element for part in result.part_ids}
    told = [
        row
        for row in (results.information if element else ())
        if element in (row.clause, *row.elements, *row.parts, *row.part_ids) or not parts.isdisjoint(row.part_ids)
    ]
    if (direct or told) and not element.startswith("stiffener-"):
        return direct, told
    structure = run.structure or load(Structure, folder)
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
        return _rows_of(alike[0], run, folder)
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
    if result.waiver:
        yield Text.assemble("  ", ("WAIVED", "bold"), f": {printable(result.waiver)}")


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
