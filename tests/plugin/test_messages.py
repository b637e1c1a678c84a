"""What a designer is told on the way from a bare model to a verdict."""

import io
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from rich.console import Console

import hullcheck
from hullcheck.explain import explain
from hullcheck.extractors.parts import Declared
from hullcheck.places import Places
from hullcheck.structure.ship_file import load_ship_file
from hullcheck.summary import print_draft, print_results
from sample_models.framing_blocks import build_surfaces
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box
from tests.models import deck_bay, parts_of, ship_file
from tests.plugin.placing import SHIP, moved, run, with_model_keys

DRAFT = 'rules = "prs-sea-going"\n[ship]\n# draught_m =  # Fill in.\n[materials]\n[model]\n'
PLAIN = SHIP.split("[[deck_loads]]")[0]


def screen(printer, *arguments):
    text = io.StringIO()
    printer(Console(file=text, width=1000), *arguments)
    return text.getvalue()


@pytest.mark.parametrize("keys", ["", 'forward = "X"\nup = "+z"\nscale = 1\nhalf = false'])
def test_extract_passes_over_an_unfinished_draft(tmp_path, keys):
    structure = run("extract", tmp_path, parts_of(deck_bay()), DRAFT + keys)
    assert structure.stiffeners
    assert "not filled in yet, and none of it was used" in structure.warnings[0]
    with pytest.raises(hullcheck.InputError, match=r"(?s)are missing.*remove the # too"):
        hullcheck.extract("hull.igs", ship=tmp_path / "ship.toml")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('forward = "-x"', "It sets model.forward"),
        ('up = "+y"', "It sets model.up"),
        ("scale = 0.001", "It sets model.scale"),
        ("half = true", "It sets model.half"),
        ('[[overrides]]\nname = "*"\noutfit = true', "It sets overrides"),
        ("scael = 0.001", "Did you mean model.scale"),
    ],
)
def test_extract_never_ignores_a_key_that_reshapes_the_model(tmp_path, keys, message):
    with pytest.raises(hullcheck.InputError, match=message):
        run("extract", tmp_path, parts_of(deck_bay()), DRAFT + keys)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("[hatches]\ncross_deck_length_m =  # Fill in.", "Write a value after cross_deck_length_m ="),
        ("# [[spaces]]  # Found.\npoint_m = [1, 2, 3]", r"remove the # before \[\[spaces\]\] on line"),
        ("[[deck_loads]]\nz_m = 1\n# [[deck_loads]]\nz_m = 2", r"remove the # before \[\[deck_loads\]\]"),
    ],
)
def test_slips_in_filling_in_a_draft_are_named(tmp_path, lines, message):
    (tmp_path / "ship.toml").write_text(f"{PLAIN}{lines}\n")
    with pytest.raises(hullcheck.InputError, match=message):
        load_ship_file(tmp_path / "ship.toml")


def test_only_a_hull_gets_advice_on_its_unit(tmp_path):
    shrunk = moved(parts_of(deck_bay()), np.eye(3) / 10)
    assert any("model.scale = 10 " in warning for warning in run("extract", tmp_path, shrunk).warnings)
    casing = parts_of([box((0, 460), (0, 200), (z, z + 1)) for z in (0, 80)])
    assert not any("scale" in warning for warning in run("extract", tmp_path, casing).warnings)
    structure, draft = run("init", tmp_path, casing)
    assert "scale" not in draft
    assert "hullcheck check" not in screen(print_draft, structure, tmp_path)
    with pytest.raises(hullcheck.InputError, match="does not look like a hull") as refusal:
        run("check", tmp_path, casing, SHIP)
    assert "scale" not in str(refusal.value)


def test_bare_plating_is_called_so(tmp_path):
    with pytest.raises(hullcheck.InputError, match=r"only bare plating: .* export them too"):
        run("check", tmp_path, parts_of([box((28_000, 32_000), (-2000, 2000), (5350, 5360))]), SHIP)


def test_a_half_model_numbers_entries_as_the_ship_file_does(tmp_path):
    parts = parts_of(deck_bay())
    entries = f"""
        members = [{{y_m = [0.1, 2], grade = "B"}}, {{y_m = [4, 5], grade = "D"}}, {{name = "Mast", grade = "E"}}]
        [[overrides]]
        id = "{parts[-1].id}"
        spacing_m = 0.5
        [[overrides]]
        y_m = [4, 5]
        outfit = true
        [[overrides]]
        y_m = [0.1, 2]
        span_m = 2
    """
    structure, results, _ = run("check", tmp_path, parts, with_model_keys("half = true", PLAIN) + entries)
    assert "Recognition is overruled by 2 of the ship file's overrides." in structure.warnings
    assert "These entries of overrides select nothing in this model: 2." in structure.warnings
    assert [line for line in results.assumptions if "chooses nothing" in line] == [
        f"materials.members (entry {number}) chooses nothing in this model." for number in (2, 3)
    ]


def test_a_half_model_numbers_spaces_as_the_ship_file_does(tmp_path):
    entries = "".join(f'[[spaces]]\npoint_m = [{x}, 1, 5]\nuse = "fuel"\nair_pipe_z_m = 4\n' for x in (5, 30))
    with pytest.raises(hullcheck.InputError, match=r"spaces \(entry 2\)"):
        run("check", tmp_path, parts_of(deck_bay()), with_model_keys("half = true", PLAIN) + entries)


def test_surfaces_without_a_thickness_are_asked_for(tmp_path):
    surfaces = [replace(part, name=part.name.split()[0]) for part in parts_of(build_surfaces().items)]
    bare = [replace(part, declared=Declared()) for part in surfaces]
    draft = run("init", tmp_path, bare)[1]
    assert '# [[overrides]]  # 2 parts.\n# name = "Side"\n# thickness_mm =' in draft
    assert "overrides" not in tomllib.loads(draft)
    # One side has its thickness, which an entry for "Side" would replace.
    assert "# [[overrides]]  # 18 parts.\n# name =  #" in run("init", tmp_path, surfaces[:2] + bare[2:])[1]

    ship = PLAIN.replace("10.8", "3.6").replace("5.35", "2.4").replace("4.0", "1.8").replace("30.0", "2.4")
    structure, results, _ = run("check", tmp_path, bare, ship)
    summary = screen(print_results, structure, replace(results, out_of_scope=("x" * 400, "the last")), tmp_path, [])
    for words in ("without a thickness leave 18 members", "add overrides.thickness_mm", "the last"):
        assert words in summary
    # Only the arrangement can be judged: heights and spacings, and demands that have no figure.
    assert {each.unit for each in results.results if each.status in ("pass", "fail")} == {"m", ""}


def test_a_place_far_beyond_the_frame_table_goes_by_its_x():
    places = Places([("FR0", 0.0), ("FR1", 0.7)], ship_file().model)
    assert [places.name((x, 0, 0)).split(",")[0] for x in (-40, 1.0, 50)] == ["x -40.00", "Fr 1 +300", "x 50.00"]


def test_explain_takes_the_results_file_and_any_letter_case(tmp_path):
    write_ifc([Item(f"Part {n}", solid) for n, solid in enumerate(deck_bay())], tmp_path / "deck.ifc")
    (tmp_path / "ship.toml").write_text(PLAIN)
    hullcheck.check(tmp_path / "deck.ifc", out=tmp_path)
    assert "Minimum thickness" in screen(explain, tmp_path / "results.json", "part 0")
