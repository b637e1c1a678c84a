"""The workbench in a real FreeCAD with its window. One session, freecad_scenario.py, serves every test."""

import json
import os
import signal
import subprocess
from itertools import pairwise
from pathlib import Path

import pytest

from tests.models import SHIP

DECK_LABEL = "</script><b>=1+1 O'Neil Wręga #12; \\X2\\ \U0001f6a2"
WAIVER = """
[[waivers]]
clause = "13.2.4.1"
name = "*"
utilisation = 2.3
reason = "<i>Agreed</i> with O'Neil"
"""
VERMILION, BLUE, GREY = (213, 94, 0), (0, 114, 178), (199, 199, 199)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("freecad")


@pytest.fixture(scope="module")
def seen(folder, program, command):
    words = [program("xvfb-run"), "-a", "-s", "-screen 0 1024x640x24", program("freecad", "FreeCAD")]
    homes = {f"XDG_{kind}_HOME": folder / kind.lower() for kind in ("DATA", "CONFIG", "CACHE")}
    homes |= {name: folder / name.lower() for name in ("HOME", "TMPDIR", "XDG_RUNTIME_DIR")}
    for home in (*homes.values(), folder / "bundle"):
        home.mkdir(mode=0o700)
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("FREECAD", "QT_"))}
    environment = inherited | {name: str(home) for name, home in homes.items()}
    assert command("install-freecad", env=environment).returncode == 0

    (folder / "good.toml").write_text(SHIP + WAIVER)
    (folder / "bundle/typer.py").write_text("raise SystemExit('PYTHONPATH leaked')")
    (folder / "bundle/libm.so.6").write_text("no library")
    # Without this, the start page would load a browser engine.
    (folder / "config/FreeCAD").mkdir()
    (folder / "config/FreeCAD/user.cfg").write_text(
        '<?xml version="1.0"?><FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">'
        '<FCParamGroup Name="Preferences"><FCParamGroup Name="General">'
        '<FCText Name="AutoloadModule">PartWorkbench</FCText><FCBool Name="ShowSplasher" Value="0"/>'
        + "</FCParamGroup>" * 4
        + "</FCParameters>"
    )
    scenario = folder / "scenario.py"
    scenario.write_bytes(Path(__file__).with_name("freecad_scenario.py").read_bytes())
    environment = {name: value for name, value in environment.items() if not name.startswith("PYTHON")}
    # FreeCAD's Python looks for its own library by PATH, and must not find a virtual environment's.
    environment |= {"SCENARIO_FOLDER": str(folder), "LC_ALL": "C.UTF-8", "PATH": os.defpath}
    with (folder / "log").open("wb") as log:
        process = subprocess.Popen([*words, scenario], env=environment, stdout=log, stderr=log, start_new_session=True)
        try:
            process.wait(180)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
    printed = (folder / "log").read_text(errors="replace")
    assert (folder / "seen.json").exists(), printed[-3000:]
    seen = json.loads((folder / "seen.json").read_text())
    assert "fault" not in seen, seen["fault"]
    assert "Traceback" not in printed, printed[printed.find("Traceback") :][:3000]
    return seen


def rgb(colour):
    return tuple(round(255 * channel) for channel in colour[:3])


def rounded(value):
    """A saved document holds colours in 256 steps."""
    if isinstance(value, dict):
        return {key: rounded(each) for key, each in value.items()}
    if isinstance(value, list):
        return [rounded(each) for each in value]
    return round(255 * value) if isinstance(value, float) else value


def faces(state, name):
    return [rgb(colour) for colour in state[name]["look"]["DiffuseColor"]]


def statuses(state):
    return {name: each["results"]["Status"] for name, each in state.items() if "Status" in each["results"]}


def test_without_a_ship_file_a_draft_is_offered_and_written(seen, folder):
    assert "Choose yours, or draft one" in seen["no ship file"]["message"]
    assert seen["draft"]["message"].startswith(f"Drafted {folder / 'ship.toml'}")
    assert "rule_length_m" in (folder / "ship.toml").read_text()


def test_a_bad_ship_file_shows_hullchecks_own_message(seen):
    assert seen["bad ship file"]["message"].startswith("hullcheck: ")
    assert "rule_length_m" in seen["bad ship file"]["message"]
    assert seen["bad ship file"]["groups"] == 0


def test_cancelling_ends_the_process_and_leaves_the_document_alone(seen):
    assert seen["cancel"]["message"].startswith("Cancelled")
    assert seen["cancel"]["processes"] == []
    assert seen["cancel"]["state"] == seen["before"]


def test_results_for_a_model_that_has_changed_are_refused_or_marked(seen):
    assert "changed meanwhile" in seen["edited meanwhile"]["message"]
    assert "out of date" in seen["edited afterwards"]["message"]


def test_the_window_handles_events_and_shows_the_stages_during_a_check(seen):
    times, stages = zip(*seen["check"]["ticks"], strict=True)
    assert len(times) > 10
    assert max(after - before for before, after in pairwise(times)) < (times[-1] - times[0]) / 2
    assert any(stage.startswith("Reading model.step") for stage in stages)


def test_objects_take_the_colour_of_their_own_status(seen):
    state = seen["check"]["state"]
    assert set(faces(state, "Deck")) == {VERMILION}
    assert faces(state, "Ends") == 6 * [BLUE] + 6 * [GREY] + 6 * [BLUE]
    elements = state["Bars"]["look"]["elements"]
    assert {path: rgb(colour) for path, colour in elements.items()} == {"0.": BLUE, "1.": GREY, "2.": BLUE}
    assert set(faces(state, "Sheets")) == {GREY}
    assert rgb(state["KitLink"]["look"]["whole"]) == GREY
    assert set(faces(state, "Whole")) == set(faces(state, "Beam")) != set(faces(seen["before"], "Beam"))


def test_the_elements_of_an_array_are_drawn_each_in_its_own_colour(seen):
    """Lighting changes the brightness, but not the order of the channels."""
    deck, first, adrift, last = seen["drawn"]
    assert deck[0] > deck[1] > deck[2]
    assert first[0] < first[1] < first[2]
    assert max(adrift) - min(adrift) < 5 < min(adrift)
    assert last == first


def test_only_what_passes_is_seen_through_and_only_on_request(seen):
    def transparencies(state):
        return [round(colour[3], 1) > 0 for colour in state["Ends"]["look"]["DiffuseColor"]]

    assert transparencies(seen["check"]["state"]) == 6 * [True] + 6 * [False] + 6 * [True]
    assert not any(transparencies(seen["opaque"]))


def test_results_become_properties_of_what_is_drawn(seen):
    state = seen["check"]["state"]
    assert set(statuses(state)) == {"Deck", "Ends", "Bars", "Wall", "WallLink", "Beam", "KitLink", "Sheets"}
    deck = state["Deck"]["results"]
    assert (deck["Status"], deck["Role"], deck["Thickness_mm"]) == ("fail", "deck", 3)
    assert deck["Utilisation"] > 6.7 / 3
    assert deck["Advice"].startswith("3")
    assert deck["Waiver"].endswith("<i>Agreed</i> with O'Neil")
    assert statuses(state)["Ends"] == statuses(state)["Bars"] == "not_checked"
    assert state["Wall"]["results"]["Element"] != state["WallLink"]["results"]["Element"]


def test_each_solid_reaches_hullcheck_once_at_its_place_and_under_its_label(seen, folder):
    structure = json.loads((folder / "Wręga's bay-hullcheck/structure.json").read_text(encoding="utf-8"))
    [deck] = [plate for plate in structure["plates"] if plate["role"] == "deck"]
    assert deck["parts"] == [DECK_LABEL]
    assert deck["centroid_m"] == pytest.approx([30.4, 0.9, 5.357], abs=0.002)
    assert [stiffener["parts"] for stiffener in structure["stiffeners"]] == 2 * [["Longitudinal"]]
    assert (folder / "Wręga's bay-hullcheck/model.step").read_text().count("MANIFOLD_SOLID_BREP") == 10
    assert "Left out, being hidden: Old jig." in seen["check"]["message"]


def test_labels_and_shapes_are_unchanged_and_need_no_recompute(seen):
    assert {name: each["model"] for name, each in seen["check"]["state"].items()} == {
        name: each["model"] for name, each in seen["before"].items()
    }


def test_a_row_selects_its_part_and_shows_its_figures(seen):
    rows = seen["check"]["rows"]
    deck = next(row for row in rows if row["cells"][1].startswith("3 mm, needs"))
    assert deck["group"].startswith("Fail, waived: 13.2.4.1")
    assert deck["cells"] == [f"{DECK_LABEL}, x 30.40 m", "3 mm, needs 6.7", "2.23"]
    assert "Waived: <i>Agreed</i> with O'Neil\n" in deck["details"]
    assert any("Change: 3" in row["details"] and " kg)" in row["details"] for row in rows)
    assert f"Part: {DECK_LABEL}\n" in deck["details"]
    assert deck["selected"] == ["Block.Deck."]
    [lump] = [row for row in rows if row["selected"] == ["KitLink.Lump."]]
    assert lump["camera"][:2] == pytest.approx([31_600, 900], abs=1)
    assert deck["outlines"] == lump["outlines"] == 1
    selections = [row["selected"] for row in rows]
    assert ["Bars.1."] in selections
    assert [f"Ends.Face{face}" for face in range(7, 13)] in selections


def test_the_report_opens(seen, folder):
    assert seen["opened"] == [str(folder / "Wręga's bay-hullcheck/report.html"), True]


def test_a_second_check_remembers_the_ship_file_and_leaves_nothing_stale(seen):
    assert "earlier check" in seen["reopened"]["message"]
    assert statuses(seen["reopened"]["state"]) == statuses(seen["check"]["state"])
    state = seen["second check"]["state"]
    assert state["Deck"]["results"]["Thickness_mm"] == 14
    assert set(faces(state, "Deck")) == {BLUE}
    assert not {"Advice", "Waiver"} & set(state["Deck"]["results"])
    assert (state["KitLink"]["results"], state["KitLink"]["look"]["whole"]) == ({}, None)


def test_restoring_after_saving_and_two_checks_gives_back_every_colour(seen):
    assert rounded(seen["restore"]["state"]) == rounded(seen["before"])
    assert seen["restore"]["groups"] == 0
