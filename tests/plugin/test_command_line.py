import json
import math
import re
import shutil
from pathlib import Path

import jsonschema
import pytest
from pytest import approx

import hullcheck
from hullcheck import pipeline
from hullcheck.checks.results import Results
from hullcheck.explain import with_numbers
from hullcheck.stored import load, schema_of
from hullcheck.structure.model import Structure
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item
from tests.models import SAMPLES, deck_bay

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def faulty(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("faulty")
    return folder, command("check", SAMPLES / "hold-faults.step", "--out", folder)


@pytest.fixture
def small_model(tmp_path, ship_text):
    (tmp_path / "ship.toml").write_text(ship_text)
    write_ifc([Item("[red]Wręga\x1b[2J", solid) for solid in deck_bay(thickness=5)], tmp_path / "bay.ifc")
    return tmp_path / "bay.ifc"


@pytest.mark.parametrize("name", ["hold.step", "hold.ifc"])
def test_the_sound_sample_passes_even_strictly(command, tmp_path, name):
    run = command("check", SAMPLES / name, "--out", tmp_path, "--strict")
    assert (run.returncode, "Failed" in run.stdout) == (0, False)


def test_the_faulty_sample_fails_where_it_was_planted(faulty):
    folder, run = faulty
    assert run.returncode == 1
    assert {path.name for path in folder.iterdir()} == {
        "structure.json",
        "results.json",
        "report.html",
        "findings.bcf",
        "findings.xlsx",
        *(f"hold-faults.annotated.{ending}" for ending in ("ifc", "glb", "step")),
    }
    failed = {
        (each.clause, each.parts[0].rsplit(" ", 1)[0])
        for each in load(Results, folder).results
        if each.status != "pass"
    }
    assert {(clause, name.split()[0]) for clause, name in failed} == {
        ("13.2.2.2", "Bottom"),
        ("13.4.2.1", "Bottom"),
        ("13.4.3.4", "Deck"),
        ("13.5.2.1", "Side"),
        ("3.5.1.5", "Deck"),
        ("3.5.2.4", "Deck"),
        ("8.5.2.1", "Deck"),
    }


def test_step_and_ifc_give_the_same_verdicts(faulty):
    def verdicts(results):
        return sorted((each.element, each.clause, each.title, each.status) for each in results.results)

    both = hullcheck.check(SAMPLES / "hold-faults.ifc"), load(Results, faulty[0])
    assert verdicts(both[0]) == verdicts(both[1])
    inertias = [[each.offered for each in results.results if each.clause == "15.3"] for results in both]
    assert inertias[0] == approx(inertias[1], rel=1e-3)


def test_the_summary_is_one_screen_with_the_worst_first(faulty):
    text = faulty[1].stdout
    assert len(text.splitlines()) < 35
    assert " \n" not in text
    assert re.findall(r"^[A-Z][a-z ]+?(?=  )", text, re.MULTILINE)[:4] == [
        "Rules",
        "Recognised",
        "Assumed",
        "Not covered",
    ]
    assert text.index("3.5.2.4") < text.index("8.5.2.1") < text.index("6.5 mm, needs 7.4")


@pytest.mark.parametrize(("kind", "name"), [(Structure, "structure"), (Results, "results")])
def test_the_json_files_follow_their_published_schemas(faulty, kind, name):
    published = json.loads((ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text())
    assert published == schema_of(kind), "write the schemas again with: python -m hullcheck.stored docs/schemas"
    jsonschema.validate(json.loads((faulty[0] / f"{name}.json").read_text()), published)


def test_every_step_can_be_followed_with_a_calculator(faulty):
    results = load(Results, faulty[0])
    calculator = {name: getattr(math, name) for name in ("sqrt", "cbrt", "ceil", "cos", "pi")}
    for step in {step for result in results.results for step in result.working}:
        if (quantity := results.quantities[step.quantity]).formula:
            assert eval(with_numbers(quantity, step.arguments).replace("^", "**"), calculator) == approx(
                step.value, rel=2e-3, abs=1e-3
            )


def test_explain_by_id_and_by_name(command, faulty):
    result = next(
        each for each in load(Results, faulty[0]).results if each.status == "fail" and each.clause == "13.2.2.2"
    )
    for element in (result.element, result.parts[0]):
        text = command("explain", faulty[0], element).stdout
        assert "t0 + k1 * min(L0, 250) / sqrt(k) + tk" in text
        assert "5 + 0.04 * min(60, 250) / sqrt(1) + 0 = 7.4 mm" in text
        assert "FAIL: 6.5 mm, needs 7.4" in text


def test_explain_says_what_it_cannot_find(command, faulty, tmp_path):
    assert "Did you mean Ring?" in command("explain", faulty[0], "Rinng").stderr
    assert (
        "none of hullcheck's checks"
        in command("explain", faulty[0], load(Structure, faulty[0]).attachments[0].id).stderr
    )
    (tmp_path / "results.json").write_text('{"version": 99}')
    assert "Upgrade hullcheck" in command("explain", tmp_path, "x").stderr


def test_extract_needs_no_ship_file(command, small_model):
    (small_model.parent / "ship.toml").unlink()
    run = command("extract", small_model, "--section", "29.5", cwd=small_model.parent)
    assert run.returncode == 0
    assert 29.5 in [section.x_m for section in load(Structure, small_model.parent / "hullcheck-out").hull_sections]


def test_strict_counts_what_was_not_checked(command, small_model):
    write_ifc([Item("", solid) for solid in deck_bay(tee=True)], small_model)
    assert [command("check", small_model, *flag, cwd=small_model.parent).returncode for flag in ([], ["--strict"])] == [
        0,
        1,
    ]


def test_a_name_stays_text_in_the_terminal(command, small_model):
    assert "[red]Wręga?[2J" in command("check", small_model, cwd=small_model.parent).stdout


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda model, ship: model.unlink(), "does not exist"),
        (lambda model, ship: model.write_bytes(model.read_bytes()[:3000]), "cut short"),
        (lambda model, ship: model.write_bytes(bytes(range(256)) * 9), "STEP"),
        (lambda model, ship: ship.unlink(), "no ship.toml"),
        (lambda model, ship: ship.write_text(ship.read_text().replace("speed_kn", "speed")), "Did you mean"),
        (lambda model, ship: ship.write_text(ship.read_text().replace("30.0", "300.0")), "contradicts"),
    ],
)
def test_bad_input_exits_2_with_one_message_and_no_output(command, small_model, spoil, message):
    spoil(small_model, small_model.parent / "ship.toml")
    run = command("check", small_model, "--out", small_model.parent / "out")
    assert (run.returncode, run.stdout, run.stderr.count("hullcheck: ")) == (2, "", 1)
    assert message in run.stderr
    assert not (small_model.parent / "out").exists()


def test_a_failure_while_writing_leaves_the_earlier_run_whole(small_model, monkeypatch):
    out = small_model.parent / "out"
    hullcheck.check(small_model, out=out)
    before = {path.name: path.stat().st_mtime_ns for path in out.iterdir()}

    def full_disk(content):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(pipeline, "to_json", full_disk)
    with pytest.raises(hullcheck.InputError, match="No space left"):
        hullcheck.check(small_model, out=out)
    assert {path.name: path.stat().st_mtime_ns for path in out.iterdir()} == before


def test_an_input_is_never_overwritten(small_model):
    twin = shutil.copy(small_model, small_model.with_name("bay.annotated.ifc"))
    with pytest.raises(hullcheck.InputError, match="overwrite the input"):
        hullcheck.check([small_model, twin], out=small_model.parent)
    with pytest.raises(hullcheck.InputError, match="is a file"):
        hullcheck.check(small_model, out=small_model / "out")


def test_blocks_in_two_files_are_one_structure(small_model):
    solids, folder = deck_bay(), small_model.parent
    for name, block in (("plates", solids[:6]), ("stiffeners", solids[6:])):
        write_ifc([Item("", solid) for solid in block], folder / f"{name}.ifc")
    hullcheck.check([folder / "plates.ifc", folder / "stiffeners.ifc"], out=folder / "out")
    assert len(load(Structure, folder / "out").stiffeners) == 2
    assert (folder / "out" / "stiffeners.annotated.glb").exists()
