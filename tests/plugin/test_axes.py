import json
import struct
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import hullcheck
from hullcheck.checks.results import Results
from hullcheck.extractors.parts import Declared
from hullcheck.places import Places
from hullcheck.proportions import Proportions
from hullcheck.stored import load
from hullcheck.structure.axes import Axes
from hullcheck.structure.ship import Placement
from sample_models.hold import build_hold
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box, extruded, polygon
from sample_models.step_writer import write_step
from tests.models import SHIP, deck_bay, parts_of
from tests.plugin.placing import SHORT, moved, run, short_hold, verdicts, with_model_keys

Y_UP = [[1, 0, 0], [0, 0, 1], [0, -1, 0]]
X_AFT_Y_UP = [[-1, 0, 0], [0, 0, 1], [0, 1, 0]]
Z_FORWARD_X_DOWN = [[0, 0, -1], [0, 1, 0], [1, 0, 0]]
FRAMES = "\n[frames]\nzero_x_m = 0.0\nspacings = [{ from_frame = 0, spacing_mm = 600 }]\n"


@pytest.fixture(scope="module")
def upright(tmp_path_factory):
    folder = tmp_path_factory.mktemp("upright")
    return *run("check", folder, short_hold(), SHIP + FRAMES, folder / "out")[:2], folder / "out"


def points_of(results, matrix):
    """A member has a result of one title at each of its ends."""
    points = defaultdict(list)
    for each in results.results:
        points[each.element, each.clause, each.title, each.plate].append(np.dot(matrix, each.point_m))
    return {key: sorted(found, key=lambda point: point.round(2).tolist()) for key, found in points.items()}


def overlay_bounds(glb):
    """Of the panels that are coloured apart from their plates, in the model's frame."""
    content = glb.read_bytes()
    document = json.loads(content[20 : 20 + struct.unpack("<I", content[12:16])[0]])
    x, z, minus_y = document["nodes"][-1]["translation"]
    overlays = [each for mesh in document["meshes"] for each in mesh["primitives"][1:]]
    boxes = [document["accessors"][each["attributes"]["POSITION"]] for each in overlays]
    return np.array([[each["min"], each["max"]] for each in boxes]) + np.array([x, -minus_y, z])


@pytest.mark.parametrize(
    ("matrix", "scale", "keys", "changes"),
    [
        (X_AFT_Y_UP, 1, 'forward = "-x"\nup = "y"', {"30.0": "-30.0"}),
        (Z_FORWARD_X_DOWN, 1000, 'forward = "Z"\nup = "-x"\nscale = 0.001', {"1.15": "-1.15"}),
    ],
)
def test_a_turned_or_scaled_hold_gets_the_same_verdicts_in_its_own_frame(
    upright, tmp_path, matrix, scale, keys, changes
):
    ship = with_model_keys(keys) + FRAMES
    for old, new in changes.items():
        ship = ship.replace(old, new)
    structure, results, _ = run("check", tmp_path, moved(short_hold(), np.array(matrix) * scale), ship)
    assert verdicts(results) == verdicts(upright[1])
    assert {"pass", "fail"} <= {each.status for each in results.results}
    assert results.midship_on_baseline_m == approx(np.dot(matrix, [30, 0, 0]))
    expected, found = points_of(upright[1], matrix), points_of(results, np.eye(3))
    assert {key[:3] for key in found} == {key[:3] for key in expected}
    for key in found.keys() & expected.keys():
        assert np.array(found[key]) == approx(np.array(expected[key]), abs=2e-3), key
    plates = {plate.id: plate for plate in upright[0].plates}
    for plate in structure.plates:
        corners = np.array(plates[plate.id].bounds_m) @ np.array(matrix).T
        assert np.array(plate.bounds_m) == approx(np.sort(corners, axis=0), abs=2e-3)
        assert plate.normal == approx(np.dot(matrix, plates[plate.id].normal), abs=2e-3)
    ahead = np.array(matrix)[:, 0].sum()
    assert [each.x_m for each in structure.hull_sections] == [ahead * each.x_m for each in upright[0].hull_sections]


def test_panel_overlays_lie_on_the_turned_model(tmp_path):
    ship = with_model_keys('up = "+y"') + "\n[[deck_loads]]\nz_m = 5.35\nload_t_m2 = 30\nx_m = [28.0, 30.0]\n"
    run("check", tmp_path, moved(parts_of(deck_bay()), Y_UP), ship, tmp_path / "out")
    [(low, high)] = overlay_bounds(tmp_path / "out" / "hull.annotated.glb")
    assert [*low, *high] == approx([28, 5.35, -1.8, 30.4, 5.36, 0], abs=0.02)


@pytest.mark.parametrize(
    ("matrix", "advice"),
    [
        (Y_UP, 'with forward = "+x" and up = "+y" under [model]'),
        ([[0, -1, 0], [1, 0, 0], [0, 0, 1]], 'with forward = "+y" and up = "+z" under [model]'),
        (np.eye(3) / 1000, "with scale = 1000 under [model]"),
        (np.array(Y_UP) * 25.4, 'up = "+y" and scale = 0.0393701 under [model]'),
    ],
)
def test_a_misfit_names_the_keys_that_would_fit(tmp_path, matrix, advice):
    with pytest.raises(hullcheck.InputError) as raised:
        run("check", tmp_path, moved(short_hold(), matrix), SHIP)
    assert advice in str(raised.value)


def test_a_wrong_breadth_is_not_blamed_on_the_axes(tmp_path):
    with pytest.raises(hullcheck.InputError, match="m wide") as raised:
        run("check", tmp_path, short_hold(), SHIP.replace("10.8", "9.5"))
    assert "would fit" not in str(raised.value)


@pytest.mark.parametrize(("factor", "advice"), [(1000, "model.scale = 0.001"), (0.001, "model.scale = 1000")])
def test_extract_warns_when_the_numbers_contradict_the_unit(tmp_path, factor, advice):
    structure = run("extract", tmp_path, moved(parts_of(deck_bay()), np.eye(3) * factor))
    assert sum(advice in warning for warning in structure.warnings) == 1


def test_extract_warns_of_other_axes_and_of_nothing_in_a_sound_model(upright, tmp_path):
    assert not [warning for warning in upright[0].warnings if "model." in warning]
    assert 'up = "+y"' in " ".join(run("extract", tmp_path, moved(short_hold(), Y_UP)).warnings)


def test_a_hull_that_is_sharper_aft_than_forward():
    plan = polygon((0, -3500), (9000, -5000), (45_000, -5000), (60_000, 0), (45_000, 5000), (9000, 5000), (0, 3500))
    deck = Proportions(parts_of([extruded(plan, "z", 5000, 5010)]))
    assert (deck.points_astern(Axes.of("+x", "+z")), deck.points_astern(Axes.of("-x", "+z"))) == (False, True)


def test_a_file_with_the_wrong_unit_label(tmp_path):
    path = tmp_path / "bay.step"
    write_step([Item("", solid) for solid in deck_bay(thickness=5)], path)
    (tmp_path / "ship.toml").write_text(SHIP)
    expected = verdicts(hullcheck.check(path))
    path.write_text(path.read_text().replace(".MILLI.", "$"))
    (tmp_path / "ship.toml").write_text(with_model_keys("scale = 0.001"))
    assert verdicts(hullcheck.check(path, out=tmp_path / "out")) == expected


@pytest.mark.parametrize(
    ("point", "words"),
    [
        ((25.5, 1.4, 5.35), "Fr 42 +300, port, 1.4 m off centre, 5.35 m above base"),
        ((25.2035, -5.4, -0.2), "Fr 42, starboard, 5.4 m off centre, 0.2 m below base"),
        ((25.7, 0.002, 0), "Fr 43 -100, on centreline, 0 m above base"),
        ((31, 0, 1), "Collision bhd +1000, on centreline, 1 m above base"),
    ],
)
def test_a_place_in_words(point, words):
    frames = [("#43", 25.8), ("X42", 25.2), ("Collision\nbhd", 30.0)]
    assert Places(frames, Placement(midship_x_m=30, baseline_z_m=0)).name(point) == words


def test_places_reach_explain_and_the_annotations(upright, command):
    out = upright[2]
    # The weak longitudinal is the third to starboard; its first span is from frame 40 to frame 44.
    words = "Fr 42, starboard, 5.4 m off centre, 2.95 m above base"
    [weak] = [each for each in load(Results, out).results if each.place == words and each.status == "fail"]
    assert words in command("explain", out, weak.element).stdout
    assert b", starboard, 5.4 m off centre, 2.95 m above base" in (out / "hull.annotated.glb").read_bytes()


def test_the_models_own_frames_serve_unless_the_ship_file_has_some(tmp_path):
    parts, frames = parts_of(deck_bay()), (("FR7", 29.2), ("FR8", 31.6))
    own, stated = (run("check", tmp_path, parts, ship, frames=frames)[1].results for ship in (SHIP, SHIP + FRAMES))
    assert {each.place.split(",")[0] for each in own if each.clause == "13.5.2.1"} == {"Fr 7", "Fr 8"}
    assert {each.place.split(",")[0] for each in stated if each.clause == "13.5.2.1"} == {
        "Fr 49 -200",
        "Fr 53 -200",
    }


def test_a_ship_in_a_step_file_and_an_ifc_file(upright, tmp_path):
    items = build_hold(SHORT).items
    write_step(items[::2], tmp_path / "even.step")
    write_ifc(items[1::2], tmp_path / "odd.ifc")
    (tmp_path / "ship.toml").write_text(SHIP)
    results = hullcheck.check([tmp_path / "even.step", tmp_path / "odd.ifc"], out=tmp_path / "out")
    assert sorted((each.element, each.clause, each.status) for each in results.results) == sorted(
        (each.element, each.clause, each.status) for each in upright[1].results
    )
    assert {path.name for path in (tmp_path / "out").glob("*.annotated.*")} == {
        *(f"even.annotated.{ending}" for ending in ("step", "ifc", "glb")),
        *(f"odd.annotated.{ending}" for ending in ("ifc", "glb")),
    }


def test_outfit_and_a_readers_assumptions_are_reported(tmp_path):
    *steel, pump = parts_of([*deck_bay(), box((29_000, 29_300), (700, 1000), (5360, 5700))])
    steel[-1] = replace(steel[-1], declared=Declared(assumption="a standard bulb"))
    parts = [*steel, replace(pump, declared=Declared(kind="outfit"))]
    structure, _, _ = run("check", tmp_path, parts, SHIP, tmp_path / "out")
    assert "Assumed for 1 part: a standard bulb." in structure.warnings
    assert (tmp_path / "out" / "hull.annotated.glb").read_bytes().count(b'"Kind":"outfit"') == 1
