"""`hullcheck rules`: what the rules ask for, and how much of it is checked."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rich.console import Console
from rich.table import Table
from rich.text import Text

from hullcheck.checks.requirements import NUMBER_PATTERN, Book, Number, Requirement, number_of
from hullcheck.checks.sea_going.outline import BOOK as SEA_GOING
from hullcheck.screen import print_paragraph, print_table
from hullcheck.structure.errors import InputError
from hullcheck.wording import count

BOOKS = (SEA_GOING,)
_CLAUSE_WIDTH = 20


@dataclass(frozen=True, slots=True)
class Choice:
    """Which requirements are listed."""

    number: Number = ()
    only_missing: bool = False

    @staticmethod
    def of(clause: str | None, only_missing: bool) -> "Choice":
        if clause is None:
            return Choice((), only_missing)
        # A formula or a table, such as 13.4.2.1-1, stands for its clause.
        if match := re.fullmatch(rf"({NUMBER_PATTERN})(?:\.|-[0-9]+)?", clause.strip()):
            return Choice(number_of(match[1]), only_missing)
        raise InputError(f'"{clause}" is not the number of a chapter or a clause. Give one such as 6 or 13.4.2.')

    def within(self, book: Book) -> list[Requirement]:
        """Implemented or not, in the order of the book."""
        return sorted((row for row in book.requirements if row.concerns(self.number)), key=lambda row: row.place)

    def shows(self, requirement: Requirement) -> bool:
        return not (self.only_missing and requirement.checks)


def by_chapter(requirements: Sequence[Requirement]) -> dict[int, list[Requirement]]:
    return {chapter: list(rows) for chapter, rows in groupby(requirements, key=lambda row: row.chapter)}


def implemented(requirements: Sequence[Requirement]) -> int:
    return sum(bool(row.checks) for row in requirements)


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:] + ("" if words.endswith(".") or not words else ".")


def as_json(choice: Choice) -> str:
    rows = [
        {
            "book": book.name,
            "edition": book.edition,
            "clause": row.clause,
            "title": row.title,
            "implemented": bool(row.checks),
            **({} if row.checks else {"reason": sentence(row.reason)}),
            "limits": sentence(row.limits),
            "checks": [{"clause": check.number, "title": check.title} for check in row.checks],
        }
        for book in BOOKS
        for row in filter(choice.shows, choice.within(book))
    ]
    return json.dumps(rows, indent=1)


def print_rules(console: Console, choice: Choice) -> None:
    for book in BOOKS:
        rows = choice.within(book)
        print_paragraph(console, Text(f"{book.title} ({book.name}, {book.edition})", "bold"))
        for chapter, in_chapter in by_chapter(rows).items():
            if shown := list(filter(choice.shows, in_chapter)):
                tally = f": {implemented(in_chapter)} of {len(in_chapter)} implemented"
                console.print()
                print_paragraph(console, Text.assemble((f"{chapter} {book.chapters[chapter]}", "bold"), tally))
                print_table(console, _table(shown, with_checks=bool(choice.number)))
        _print_beyond_model(console, book, choice.number)
        console.print()
        if not rows or not choice.number:
            print_paragraph(console, Text(book.scope))
        print_paragraph(console, Text(_total(rows, choice.number), "bold"))


def _table(requirements: Sequence[Requirement], with_checks: bool) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(width=_CLAUSE_WIDTH, overflow="fold")
    table.add_column(width=len("yes"), no_wrap=True)
    table.add_column(overflow="fold")
    for row in requirements:
        answer = Text("yes", "blue") if row.checks else Text("no", "bold magenta")
        remarks = (Text(remark, "dim") for remark in _remarks(row, with_checks))
        table.add_row(Text(row.clause), answer, Text("\n").join([Text(row.title), *remarks]))
    return table


def _remarks(requirement: Requirement, with_checks: bool) -> Iterator[str]:
    if requirement.reason:
        yield f"Reason: {sentence(requirement.reason)}"
    if requirement.limits:
        yield f"Limits: {sentence(requirement.limits)}"
    if with_checks:
        yield from (f"Result: {check.number} {check.title}" for check in requirement.checks)


def _print_beyond_model(console: Console, book: Book, number: Number) -> None:
    if kinds := [each for each in book.beyond_model if each.concerns(number)]:
        console.print()
        print_paragraph(console, Text.assemble(("No model can settle these", "bold"), ", so they are not counted"))
        table = Table.grid(padding=(0, 1))
        table.add_column(no_wrap=True)
        table.add_column(overflow="fold")
        for each in kinds:
            clauses = f" ({each.clauses})" if number else ""
            table.add_row("-", Text.assemble(f"{each.kind}: needs {each.needs}", (clauses, "dim")))
        print_table(console, table)


def _total(requirements: Sequence[Requirement], number: Number) -> str:
    under = f" under {'.'.join(map(str, number))}" if number else ""
    if not requirements:
        return f"No requirement is listed{under}."
    done = implemented(requirements)
    return (
        f"Implemented: {done} of {count(len(requirements), 'requirement')}{under}. Missing: {len(requirements) - done}."
    )
