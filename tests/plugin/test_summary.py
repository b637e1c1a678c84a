"""The summary of made-up results, so that it can be crowded at will."""

import io
import re
from dataclasses import fields, replace
from functools import cache
from pathlib import Path

import pytest
from rich.console import Console

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.books import check_structure
from hullcheck.checks.results import Information, WaiverOutcome
from hullcheck.summary import print_results
from tests.models import deck_bay, recognised, ship_file

HOGGING, SAGGING = "hull_girder.still_water_hogging_knm", "hull_girder.still_water_sagging_knm"


@cache
def bay():
    structure = recognised(deck_bay())
    return structure, replace(check_structure(structure, ship_file()), assumptions=(), out_of_scope=())


def made(status, clause, *keys, note="", utilisation=1.5, element=""):
    figures = {"required": 10 * utilisation, "offered": 10, "unit": "mm", "limit": "least", "utilisation": utilisation}
    names = {"clause": clause, "title": "Thickness", "element": element or f"plate-{clause}"}
    return replace(bay()[1].results[0], status=status, note=note, missing_keys=keys, **names, **figures)


def summary(*rows, width=120, warnings=(), **changes):
    (structure, results), text = bay(), io.StringIO()
    structure, results = replace(structure, warnings=warnings), replace(results, results=rows, **changes)
    print_results(Console(file=text, width=width), structure, results, Path("out"), ["report.html", "results.json"])
    return text.getvalue()


def under(heading, text):
    block = re.search(rf"^{heading}  +(.*\n(?: .*\n)*)", text, re.MULTILINE)[1]
    return [line.strip() for line in block.splitlines()]


def test_advisories_are_shown_with_the_worst():
    text = summary(made("advisory", "3.5.1.4"), made("advisory", "3.5.1.4", utilisation=2))
    assert under("Advisory", text) == ["3.5.1.4 Thickness (2), worst: 10.0 mm, needs 20.0"]
    assert "Failed" not in text


def test_clauses_that_wait_for_one_key_are_named_together():
    text = summary(
        made("not_checked", "9.2.1.2", "ship.load_line_length_m", note="One cause."),
        made("review", "9.2.2.2", "ship.load_line_length_m", note="Another."),
        made("not_checked", "9.2.2.2", "ship.load_line_length_m", "ship_service.ice"),
        made("not_checked", "6.7.2", "ship.ballast_draught_m"),
    )
    assert under("Ship file", text) == [
        "add ship.load_line_length_m for 3 x 9.2.2.2, 9.2.1.2",
        "add ship_service.ice for 1 x 9.2.2.2",
        "add ship.ballast_draught_m for 1 x 6.7.2",
    ]
    assert "Not checked" not in text


def test_keys_that_are_needed_together_share_a_line():
    text = summary(made("not_checked", "15.2.1", HOGGING), made("not_checked", "13.4.3.4", HOGGING, SAGGING), width=200)
    assert under("Ship file", text) == [f"add {HOGGING}, {SAGGING} for 2 x 15.2.1, 13.4.3.4"]


def test_one_cause_is_told_once_and_the_commonest_first():
    text = summary(
        made("review", "8.5.1.1", utilisation=3),
        made("review", "6.2.7", note="It is 1.2 m wide."),
        made("review", "6.3.6", note="It is 0.85 m wide."),
    )
    assert under("For review", text) == [
        "2 x 6.2.7, 6.3.6: It is 1.2 m wide.",
        "1 x 8.5.1.1: Thickness: 10.0 mm, needs 30.0",
    ]


def test_failures_that_overflow_are_counted_by_clause():
    rows = [made("fail", f"6.{n}", utilisation=20 - n) for n in range(1, 13)]
    assert under("Failed", summary(*rows, rows[-1]))[-1] == "and 3 more under 6.11 (1), 6.12 (2)"


def test_failures_of_one_element_give_its_place_once():
    lines = under("Failed", summary(*(made("fail", clause, element="opening-1") for clause in ("3.5.1.5", "3.5.2.4"))))
    assert [line.split()[0] for line in lines] == ["3.5.1.5", "3.5.2.4", "x"]


def test_a_run_that_settles_nothing_says_so():
    assert "Nothing has passed" in summary(made("not_checked", "13.4.2.1"), made("review", "8.5.1.1"))
    assert "Nothing has passed" not in summary(made("not_checked", "13.4.2.1"), made("pass", "8.5.1.1"))


def lapsed(entry, state, note="It has changed."):
    return WaiverOutcome(entry=entry, clause="6.1", reason="Agreed", state=state, findings=1, note=note)


def advice(proposed="12 mm", added_mass_kg=120.0, element="plate-6.1"):
    names = {"element": element, "kind": "plate", "parts": (), "part_ids": made("fail", "6.1").part_ids, "note": ""}
    return Advice(
        point_m=(0, 0, 0), built="10 mm", proposed=proposed, added_mass_kg=added_mass_kg, clauses=("6.1",), **names
    )


def test_waived_findings_are_counted_apart_and_lapsed_waivers_are_shown():
    waived = replace(made("fail", "6.2"), waiver="[red]Wręga\x1b[2J\nby letter")
    outcomes = lapsed(1, "applied"), lapsed(2, "unmatched"), lapsed(3, "worsened")
    text = summary(made("fail", "6.1"), waived, waived, waivers=outcomes)
    assert under("Result", text) == ["1 fail; waived: 2 fail"]
    assert under("Waived", text) == ["2 x 6.2 (fail): [red]Wręga?[2J by letter"]
    assert under("Waivers", text) == [
        "entry 3 (6.1) worsened: It has changed.",
        "entry 2 (6.1) unmatched: It has changed.",
    ]
    assert "6.2" not in "".join(under("Failed", text))


def test_a_failure_carries_its_advice_and_the_masses_are_summed():
    text = summary(
        made("fail", "6.1"), advice=(advice("14 mm", 1000, "plate-a"), advice(), advice("", None, "plate-b"))
    )
    assert under("Failed", text)[0].endswith("needs 15.0; 10 mm -> 12 mm, +120 kg")
    assert under("Advice", text) == ["new sizes for 2 plates: +1,120 kg in all; no size found for 1 more"]
    assert under("Next", text)[0] == f"open {Path('out', 'report.html')}"


def test_information_takes_one_line():
    weld = Information(**{each.name: None for each in fields(Information)} | {"clause": "4.2.3.1"})
    assert under("Information", summary(information=(weld,) * 40)) == [
        "40 demands in results.json, such as on welds: 4.2.3.1"
    ]
    assert "Information" not in summary(information=())


def test_the_first_few_omissions_are_named():
    assert under("Not covered", summary(out_of_scope=tuple("abcdefg"))) == [
        "a; b; c; d; and 3 more in results.json; see hullcheck rules"
    ]


@pytest.mark.parametrize("width", [80, 120])
@pytest.mark.parametrize("words", [4, 60])
def test_a_crowded_summary_stays_on_one_screen(width, words):
    sentences = tuple(f"{letter} {'lengthy ' * words}" for letter in "abcdefghijklmnopqrst")
    rows = [
        made(status, f"{chapter}.2.{n}", *keys, note=sentence)
        for chapter, status in enumerate(("fail", "review", "not_checked", "advisory"), 6)
        for n, sentence in enumerate(sentences)
        for keys in ((), (f"table.some_key_{n}_m",))
    ]
    rows += [replace(made("fail", "5.1"), waiver=sentence) for sentence in sentences]
    lists = {"advice": (advice(),), "waivers": tuple(lapsed(1, "worsened", sentence) for sentence in sentences)}
    text = summary(*rows, width=width, warnings=sentences, assumptions=sentences, out_of_scope=sentences, **lists)
    assert "worsened" in under("Waivers", text)[0]
    assert len(text.splitlines()) < 35
    assert max(map(len, text.splitlines())) <= width
    for heading in ("Warning", "Assumed", "Not covered", "Ship file", "Not checked", "For review", "Advisory", "Next"):
        assert under(heading, text)[0]
    failed = " ".join(under("Failed", text))
    assert failed.startswith("6.2.0 Thickness (2), worst")
    assert 2 * failed.count("worst") + int(re.search(r"and (\d+) more under", failed)[1]) == 40
