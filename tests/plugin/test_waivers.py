"""Waivers on made-up results, and on a small deck whose plate is too thin."""

import io
import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError
from rich.console import Console
from typer.testing import CliRunner

from hullcheck import InputError, pipeline
from hullcheck.checks.advice.rows import Advice
from hullcheck.cli import app
from hullcheck.explain import explain
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.readers import Model
from hullcheck.stored import to_json
from hullcheck.waiver_entry import entry_for
from hullcheck.waiver_reach import ClauseResults
from hullcheck.waivers import with_waivers
from hullcheck.writeback.annotations import annotations_of
from tests.models import SHIP, deck_bay, parts_of, ship_file
from tests.plugin.made_up import made, results_of
from tests.plugin.placing import moved, run, with_model_keys

REASON = "</script> =1+1 O'Neil [red]Wręga\x1b[2J"
BOX = {"x_m": [29, 40], "utilisation": 1.2}


def waive(rows, *entries):
    waivers = [{"reason": "Agreed", "clause": "13.4.2.1"} | entry for entry in entries]
    return with_waivers(results_of(*rows), ship_file(waivers=waivers))


def outcome(rows, entry):
    """The state of one waiver, and which results it waives."""
    results = waive(rows, entry)
    assert [row.status for row in results.results] == [row.status for row in rows]
    return results.waivers[0].state, [bool(row.waiver) for row in results.results]


def sealed(rows, entry):
    return entry | tomllib.loads(re.search(r'fingerprint = ".*"', waive(rows, entry).waivers[0].note)[0])


@pytest.mark.parametrize(
    "choice", [{"id": "plate-30"}, {"name": "deck [30]"}, {"point_m": [30.05, 0, 5]}, {"x_m": [29, 31]}]
)
def test_a_waiver_takes_the_finding_that_it_chooses_and_no_other(choice):
    rows = [made(30, 1.2), made(32, 1.2), made(30, 1.2, clause="13.2.4.1")]
    assert outcome(rows, choice | {"utilisation": 1.2}) == ("applied", [True, False, False])


@pytest.mark.parametrize(
    ("accepted", "now", "state"),
    [
        ({"utilisation": 1.2}, made(30, 1.204), "applied"),
        ({"utilisation": 1.2}, made(30, 1.1), "applied"),
        ({"utilisation": 1.2}, made(30, 1.21), "worsened"),
        ({"utilisation": 1.2}, made(30, 0.9), "unmatched"),
        ({"utilisation": 1.2}, made(30, 1.2, "review"), "unmatched"),
        ({"utilisation": 1.2}, made(30, None, "fail"), "unmatched"),
        ({"utilisation": 1.2, "status": "review"}, made(30, 1.1), "worsened"),
        ({"status": "not_checked"}, made(30, None, "not_checked"), "applied"),
        ({"status": "review"}, made(30, None, "fail"), "worsened"),
        ({"status": "fail"}, made(30, 5.0), "unmatched"),
    ],
)
def test_only_the_accepted_state_is_waived(accepted, now, state):
    assert outcome([now], {"id": "plate-30"} | accepted) == (state, [state == "applied"])


@pytest.mark.parametrize("entry", [BOX, {"name": "Deck*", "utilisation": 1.2}])
def test_a_box_or_a_pattern_never_takes_in_a_new_failure(entry):
    rows = [made(30, 1.2), made(32, 1.1), made(34, 0.9)]
    assert outcome(rows, entry) == ("unmatched", [False] * 3)
    entry = sealed(rows, entry)
    assert outcome(rows[::-1], entry) == ("applied", [False, True, True])
    assert outcome([*rows[:2], made(34, 1.05)], entry) == ("worsened", [False] * 3)
    assert outcome([rows[0], made(32, 0.9), made(34, 1.05)], entry) == ("worsened", [False] * 3)
    assert outcome([rows[0], made(32, 0.9), rows[2]], entry) == ("unmatched", [False] * 3)


def test_the_two_ends_of_a_span_are_told_apart():
    def ends(*ratios):
        return [made(x, ratio, element="span-1") for x, ratio in zip((30, 32), ratios, strict=True)]

    entry = sealed(ends(1.2, 0.9), {"id": "span-1", "utilisation": 1.2})
    assert outcome(ends(1.2, 0.9), entry) == ("applied", [True, False])
    assert outcome(ends(0.9, 1.2), entry) == ("worsened", [False, False])


def test_one_waiver_holds_a_fingerprint_for_each_block():
    blocks = [made(30, 1.2), made(31, 1.1)], [made(36, 1.1), made(37, 0.5)]
    entry = BOX | {"fingerprint": [sealed(rows, BOX)["fingerprint"] for rows in blocks]}
    assert [outcome(rows, entry) for rows in blocks] == [("applied", [True, True]), ("applied", [True, False])]


def test_a_waiver_for_another_block_is_no_news_but_a_stale_one_is():
    choices = {"point_m": [10, 0, 5]}, {"x_m": [40, 50]}, {"point_m": [31, 0, 5]}, {"point_m": [3e4, 0, 5]}, {"id": "x"}
    results = waive([made(30, 0.9), made(32, 0.9)], *(each | {"utilisation": 1.2} for each in choices))
    assert [(each.entry, each.state) for each in results.waivers] == [(n, "unmatched") for n in (3, 4, 5)]
    assert results.assumptions[-1].endswith("other blocks: 1, 2.")


@pytest.mark.parametrize(
    ("entry", "message"),
    [(BOX | {"reason": " "}, "reason is empty"), ({"utilisation": 1.2}, "chooses nothing"), ({"id": "x"}, "accepted")],
)
def test_an_incomplete_waiver_is_refused(entry, message):
    with pytest.raises(ValidationError, match=message):
        waive([], entry)


def test_the_drafted_entry_waives_one_of_several_findings_at_one_place():
    rows = [made(30, 1.2, element="panel-1", plate=plate) for plate in ("plate-a", "plate-b")]
    rows += [made(30, 1.3, element="panel-2"), made(33, 1.1), made(33, 0.8)]
    for finding in rows[:4]:
        [entry] = tomllib.loads("\n".join(entry_for(finding, ClauseResults(rows))))["waivers"]
        assert outcome(rows, entry | {"reason": "Agreed"}) == ("applied", [row is finding for row in rows])


@pytest.mark.parametrize("change", [{"note": "Needs grade E."}, {"part_ids": ("1", "2")}, {"element": "plate-other"}])
def test_the_drafted_entry_for_a_finding_without_figures_lapses_when_the_finding_changes(change):
    finding = made(30, None, "fail", note="Needs grade B.")
    [entry] = tomllib.loads("\n".join(entry_for(finding, ClauseResults([finding]))))["waivers"]
    entry["reason"] = "Agreed"
    assert outcome([replace(finding, part_ids=("renumbered",))], entry) == ("applied", [True])
    assert outcome([replace(finding, **change)], entry) == ("worsened", [False])


@pytest.fixture(scope="module")
def thin():
    return parts_of(deck_bay(thickness=5, tee=True))


def stored(folder, structure, results):
    (folder / "structure.json").write_bytes(to_json(structure))
    (folder / "results.json").write_bytes(to_json(results))
    return folder


def explained(folder, element):
    text = io.StringIO()
    explain(Console(file=text), folder, element)
    return text.getvalue()


def pasted(text):
    entries = "\n".join(re.findall(r"\[\[waivers\]\]\n(?:.+\n)+", text))
    return "\n" + entries.replace('reason = ""', 'reason = "' + REASON.replace("\x1b", "\\u001b") + '"')


def test_pasted_entries_clear_the_exit_status_even_strictly(thin, tmp_path, monkeypatch):
    structure, results, _ = run("check", tmp_path, thin, SHIP)
    findings = [each for each in results.results if each.status != "pass"]
    assert {"fail", "not_checked"} <= {each.status for each in findings}
    stored(tmp_path, structure, results)
    text = "\n".join(explained(tmp_path, element) for element in {each.element for each in findings})
    (tmp_path / "ship.toml").write_text(SHIP + pasted(text), encoding="utf-8")
    model = Model(path=tmp_path / "hull.igs", format="iges", sha256="0", parts=thin)
    monkeypatch.setattr(pipeline, "read_model", lambda *_: model)
    monkeypatch.setattr("hullcheck.extractors.kernel.warm_up", lambda _: None)
    done = CliRunner().invoke(app, ["check", str(model.path), "--out", str(tmp_path / "out"), "--strict"])
    assert done.exit_code == 0
    assert f"waived: {sum(each.status == 'fail' for each in findings)} fail" in done.stdout
    text = explained(tmp_path / "out", findings[0].element)
    assert "WAIVED: </script> =1+1 O'Neil [red]Wręga?[2J" in text
    assert "[[waivers]]" not in text
    assert b'"Waiver":"' in (tmp_path / "out" / "hull.annotated.glb").read_bytes()
    assert b"IFCPROPERTYSINGLEVALUE('Waiver'" in (tmp_path / "out" / "hull.annotated.ifc").read_bytes()


@pytest.mark.parametrize("by_id", [False, True])
def test_a_waiver_holds_on_both_sides_of_a_turned_half_model(thin, tmp_path, by_id):
    shifted = [replace(part, mesh=Mesh(part.mesh.vertices + np.eye(3)[1], part.mesh.faces)) for part in thin]
    parts = moved(shifted, [[1, 0, 0], [0, 0, 1], [0, -1, 0]])
    ship = with_model_keys('half = true\nup = "+y"')
    results = run("check", tmp_path, parts, ship)[1]
    rows = [each for each in results.results if each.clause == "13.2.4.1"]
    assert [each.status for each in rows] == ["fail", "fail"]
    entry = pasted("\n".join(entry_for(rows[0], ClauseResults(rows))) + "\n")
    entry = re.sub("point_m = .*", f'id = "{rows[1].element}"', entry) if by_id else entry
    results = run("check", tmp_path, parts, ship + entry + entry.replace("13.2.4.1", "99.9"))[1]
    assert {each.element for each in results.results if each.waiver} == {each.element for each in rows}
    assert [(each.entry, each.state) for each in results.waivers] == [(1, "applied"), (2, "unmatched")]


def test_drafted_fingerprints_hold_in_a_half_model(thin, tmp_path):
    ship = with_model_keys("half = true")
    rows = run("check", tmp_path, thin, ship)[1].results
    bare = [each for each in rows if each.status != "pass" and each.utilisation is None]
    entries = [entry_for(each, ClauseResults(row for row in rows if row.clause == each.clause)) for each in bare]
    text = pasted("\n\n".join(map("\n".join, entries)) + "\n")
    assert {each.state for each in run("check", tmp_path, thin, ship + text)[1].waivers} == {"applied"}


def test_a_part_shows_its_advice_and_what_is_not_waived(thin, tmp_path):
    structure, results, _ = run("check", tmp_path, thin, SHIP)
    [deck] = [plate for plate in structure.plates if plate.role == "deck"]
    rows = [
        made(30, 1.5, element=deck.id, part_ids=deck.part_ids, waiver="Agreed"),
        made(30, 1.1, element=deck.id, part_ids=deck.part_ids, clause="13.2.4.1"),
    ]
    for status, shown in (("review", "review"), ("pass", "not_checked")):
        without_parts = results_of(made(30, None, status, element=deck.id, part_ids=(), parts=()))
        assert annotations_of(structure, without_parts)[deck.part_ids[0]].status == shown
    sizes = {"built": "5 mm", "proposed": "7.5 mm", "added_mass_kg": 169.6, "clauses": ("13.2.4.1",), "note": ""}
    advice = Advice(element=deck.id, kind="plate", parts=(), part_ids=deck.part_ids, point_m=(0, 0, 0), **sizes)
    results = replace(results, results=tuple(rows), advice=(advice,))
    properties = annotations_of(structure, results)[deck.part_ids[0]].properties
    assert (properties["Status"], properties["Clause"]) == ("fail", "13.2.4.1")
    assert properties["Waiver"] == "In part; not waived: 13.2.4.1. 13.4.2.1: Agreed"
    assert properties["Advice"] == "5 mm -> 7.5 mm, +170 kg"
    assert "for 13.2.4.1: 5 mm -> 7.5 mm, +170 kg" in explained(stored(tmp_path, structure, results), deck.id)

    other = replace(structure, sources=(replace(structure.sources[0], sha256="1"),))
    for extracted in (other, replace(structure, plates=())):
        with pytest.raises(InputError, match="does not belong"):
            explained(stored(tmp_path, extracted, results), deck.id)
