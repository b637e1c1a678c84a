import io
import json
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from rich.console import Console

from hullcheck import coverage_page, rule_list
from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going import REQUIREMENTS
from hullcheck.checks.verdicts import Clause
from hullcheck.rule_list import Choice

ROWS_BY_CHAPTER = {1: 2, 2: 11, 3: 17, 4: 10, 5: 1, 6: 42, 7: 20, 8: 26, 9: 14, 10: 15, 11: 18, 12: 3, 13: 34, 15: 12}
SMALL = (
    Requirement("13.4.2", "Plating", (Clause("13.4.2.1", "Under pressure"), Clause("9.3.3.2", "Corrugations"))),
    Requirement("6.2.10", "Knuckles", reason="knuckles [red] are not recognised"),
    Requirement("6.2.9", "Taper", (Clause("6.2.9.1", "Taper"),), limits="Only | one end."),
    Requirement("3.5.2.2 to 3.5.2.4, 7.2.3.1", "Rings", (Clause("3.5.2.2", "Ring"),)),
)


@pytest.fixture
def small_book(monkeypatch):
    books = (replace(rule_list.SEA_GOING, requirements=SMALL),)
    for module in (rule_list, coverage_page):
        monkeypatch.setattr(module, "BOOKS", books)


def listed(clause=None, missing=False):
    return json.loads(rule_list.as_json(Choice.of(clause, missing)))


def printed(clause=None, missing=False, width=120):
    text = io.StringIO()
    rule_list.print_rules(Console(file=text, width=width), Choice.of(clause, missing))
    return text.getvalue()


def test_each_chapter_has_all_its_requirements():
    assert Counter(row.chapter for row in REQUIREMENTS) == ROWS_BY_CHAPTER


def test_no_requirement_is_listed_twice():
    assert [row for row, times in Counter((row.clause, row.title) for row in REQUIREMENTS).items() if times > 1] == []


def test_the_coverage_page_is_current():
    published = (Path(__file__).parents[2] / "docs" / "coverage.md").read_text(encoding="utf-8")
    assert published == coverage_page.page(), f"write it again with: {coverage_page.COMMAND}"


def test_the_command_prints_json_without_loading_a_cad_kernel():
    words = [sys.executable, "-X", "importtime", "-m", "hullcheck", "rules", "--json"]
    run = subprocess.run(words, capture_output=True, encoding="utf-8", check=True)
    imported = {line.rsplit("|", 1)[-1].strip().split(".")[0] for line in run.stderr.splitlines()}
    assert "hullcheck" in imported
    assert not imported & {"OCP", "ifcopenshell"}
    rows = json.loads(run.stdout)
    assert len(rows) == len(REQUIREMENTS)
    assert all(row["implemented"] is bool(row["checks"]) is ("reason" not in row) for row in rows)


def test_json_rows(small_book):
    common = {"book": "prs-sea-going", "edition": "July 2024"}
    assert listed("6") == [
        common
        | {"clause": "6.2.9", "title": "Taper", "implemented": True, "limits": "Only | one end."}
        | {"checks": [{"clause": "6.2.9.1", "title": "Taper"}]},
        common
        | {"clause": "6.2.10", "title": "Knuckles", "implemented": False, "limits": "", "checks": []}
        | {"reason": "Knuckles [red] are not recognised."},
    ]


@pytest.mark.parametrize(
    ("clause", "titles"),
    [
        (None, ["Rings", "Taper", "Knuckles", "Plating"]),
        ("6.2.", ["Taper", "Knuckles"]),
        ("6.2.1", []),
        ("1", []),
        ("3.5.2.3", ["Rings"]),
        ("3.5.2.4.1", ["Rings"]),
        ("3.5.2.1", []),
        ("3.5.2.5", []),
        ("7", ["Rings"]),
        ("13.4.2.2-1", ["Plating"]),
        ("9.3.3.2", ["Plating"]),
    ],
)
def test_narrowing(small_book, clause, titles):
    assert [row["title"] for row in listed(clause)] == titles


def test_missing_rows_keep_the_totals_of_all(small_book):
    assert [row["title"] for row in listed(missing=True)] == ["Knuckles"]
    text = printed(missing=True)
    assert "Taper" not in text
    assert "6 Bottom: 1 of 2 implemented" in text
    assert "Reason: Knuckles [red] are not recognised." in text
    assert text.endswith("Implemented: 3 of 4 requirements. Missing: 1.\n")


def test_a_narrowed_list_names_the_results(small_book):
    assert "Result: 13.4.2.1 Under pressure" in printed("13.4")


def test_a_clause_that_no_model_can_settle_is_explained_but_not_listed():
    text = printed("14.5")
    assert "finite-element analysis" in text
    assert "No requirement is listed under 14.5." in text
    assert listed("14.5") == []


@pytest.mark.parametrize("width", [80, 120])
def test_the_list_fits_the_terminal_and_loses_no_word(width):
    text = printed(width=width)
    assert all(len(line) <= width and line == line.rstrip() for line in text.splitlines())
    words = {word.rstrip(".").lower() for word in text.split()}
    for row in REQUIREMENTS:
        assert {
            word.rstrip(".").lower() for word in f"{row.clause} {row.title} {row.limits} {row.reason}".split()
        } <= words


def test_what_is_no_clause_exits_2(command):
    run = command("rules", "bottom")
    assert (run.returncode, run.stdout) == (2, "")
    assert "such as 6 or 13.4.2" in run.stderr


def test_the_page_has_a_row_for_each_requirement(small_book):
    page = coverage_page.page()
    assert "| 6.2.9 | Taper | 6.2.9.1 | Only \\| one end. |\n| 6.2.10 | Knuckles | **none** | Knuckles" in page
    assert "| **All** | 3 | 4 |" in page
