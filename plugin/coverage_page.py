"""Writes the manual's coverage page from the data of `hullcheck rules`."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from hullcheck.checks.requirements import Book
from hullcheck.rule_list import BOOKS, Choice, by_chapter, implemented, sentence

COMMAND = "python -m hullcheck.coverage_page docs/coverage.md"
_INTRODUCTION = f"""# Coverage

Each row is a requirement that a model and a ship file can settle; closely related clauses share one. "Results" gives
the clauses under which its verdicts appear, and is "none" if it is not implemented. `hullcheck rules` prints the same
list. This page is written by `{COMMAND}`."""


def page() -> str:
    return "\n\n".join([_INTRODUCTION, *(block for book in BOOKS for block in _blocks(book))]) + "\n"


def _blocks(book: Book) -> Iterator[str]:
    rows = Choice().within(book)
    chapters = {f"{number} {book.chapters[number]}": each for number, each in by_chapter(rows).items()}
    yield f"## {book.title}"
    yield f"`{book.name}`, {book.edition}. {book.scope}"
    yield _table(
        ("Chapter", "Implemented", "Requirements"),
        [(name, str(implemented(each)), str(len(each))) for name, each in (chapters | {"**All**": rows}).items()],
    )
    for name, in_chapter in chapters.items():
        yield f"### {name}"
        yield _table(
            ("Clause", "Requirement", "Results", "Limits, or why it is not implemented"),
            [
                (
                    row.clause,
                    row.title,
                    ", ".join(dict.fromkeys(check.number for check in row.checks)) or "**none**",
                    sentence(row.reason or row.limits),
                )
                for row in in_chapter
            ],
        )
    yield "### What no model can settle"
    yield "These are not counted above."
    yield _table(("Kind", "Needs", "Clauses"), [(each.kind, each.needs, each.clauses) for each in book.beyond_model])


def _table(heading: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    first, *others = ("| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (heading, *rows))
    return "\n".join([first, "|" + "---|" * len(heading), *others])


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8", newline="\n")
