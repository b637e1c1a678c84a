import re
import tomllib
from dataclasses import replace

import numpy as np
import pytest

import hullcheck
from hullcheck.extractors.parts import Declared, DeclaredSpace
from hullcheck.guesses import frame_table
from sample_models.hold import build_hold
from sample_models.hold_design import PLAIN
from sample_models.ifc_writer import write_ifc
from tests.models import deck_bay, parts_of
from tests.plugin.placing import SHORT, moved, port_half, run, short_hold


def confirmed(draft):
    """With every guess taken as it stands."""
    return re.sub(r'(?m)^# (?=\[|(?:\w+|".*") = [^ ])', "", draft)


def test_draft_fill_in_and_check(command, tmp_path):
    model, path = tmp_path / "hold.ifc", tmp_path / "ship.toml"
    write_ifc(build_hold(replace(PLAIN, bays=3, start=26_400)).items, model)
    with pytest.raises(hullcheck.InputError, match="hullcheck init"):
        hullcheck.check(model)
    drafted = command("init", model)
    assert (drafted.returncode, " \n" in drafted.stdout) == (0, False)
    draft = path.read_text(encoding="utf-8")
    assert tomllib.loads(draft) == {
        "rules": "prs-sea-going",
        "ship": {},
        "model": {},
        "materials": {},
        "hull_girder": {},
        "bow": {},
        "machinery": {},
    }
    with pytest.raises(hullcheck.InputError, match=r"ship\.rule_length_m, .*materials\.default are missing"):
        hullcheck.check(model)
    with pytest.raises(hullcheck.InputError, match="never overwritten"):
        hullcheck.init(model, out=path)
    assert path.read_text(encoding="utf-8") == draft

    blanks = {"rule_length_m": 60, "draught_m": 4, "block_coefficient": 0.72, "speed_kn": 11, "default": '"A"'}
    for key, value in (blanks | {"load_t_m2": 1, "use": '"void"'}).items():
        draft = draft.replace(f"# {key} = ", f"{key} = {value}")
    path.write_text(confirmed(draft), encoding="utf-8")
    ship = tomllib.loads(confirmed(draft))
    assert (ship["ship"]["breadth_m"], ship["ship"]["depth_m"]) == (10.8, 5.35)
    assert [ship["model"][key] for key in ("midship_x_m", "centreline_y_m", "baseline_z_m")] == [30, 0, 0]
    assert [load["z_m"] for load in ship["deck_loads"]] == [1.15, 5.35]
    assert ship["frames"] == {"zero_x_m": 0, "spacings": [{"from_frame": 0, "spacing_mm": 2400}]}
    assert ship["spaces"]
    results = hullcheck.check(model).results
    assert sum(each.status == "pass" for each in results) > 500
    assert all(each.place.startswith("Fr ") for each in results)


def test_axes_and_unit_are_guessed(tmp_path):
    y_up = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
    ship = tomllib.loads(confirmed(run("init", tmp_path, moved(short_hold(), y_up * 1000))[1]))
    assert (ship["model"]["up"], ship["model"]["scale"], ship["ship"]["depth_m"]) == ("+y", 0.001, 5.35)


def test_a_half_model_is_guessed(tmp_path):
    ship = tomllib.loads(confirmed(run("init", tmp_path, port_half(build_hold(SHORT).items))[1]))
    assert (ship["model"]["half"], ship["ship"]["breadth_m"]) == (True, 10.8)


def test_what_the_model_declares_and_names_that_stay_text(tmp_path):
    name = 'Zbiornik "ż"\\\n[ship]\nspeed_kn = 9'
    parts = [replace(part, declared=Declared(material=name)) for part in parts_of(deck_bay())]
    parts[0] = replace(parts[0], declared=Declared(material="Steel AH36"))
    tank = DeclaredSpace(name, (29.0, 1.0, 5.0), None, "Ballast water", 1.025, 6.1)
    draft = run("init", tmp_path, parts, particulars={"ship.breadth_m": 11.2}, spaces=(tank,))[1]
    assert tomllib.loads(draft)["ship"] == {"breadth_m": 11.2}
    ship = tomllib.loads(confirmed(draft))
    assert ship["materials"]["names"] == {"Steel AH36": "AH36"}
    assert ship["spaces"][0] == {
        "name": name,
        "point_m": [29, 1, 5],
        "use": "ballast",
        "density_t_m3": 1.025,
        "air_pipe_z_m": 6.1,
    }


def test_placeholder_dimensions_are_no_input(tmp_path):
    declared = {"ship.rule_length_m": 10.0, "ship.breadth_m": 10.0, "model.midship_x_m": 5.0}
    draft = run("init", tmp_path, parts_of(deck_bay()), particulars=declared)[1]
    assert (tomllib.loads(draft)["ship"], tomllib.loads(draft)["model"]) == ({}, {})
    assert re.search(r"# rule_length_m =  # Fill in.* declares 10.0, among dimensions that no ship has", draft)


@pytest.mark.parametrize(
    ("lines", "table"),
    [
        ([1.0, 1.5, 2.0, 2.6, 3.2, 4.4, 5.0], (0, [(0, 500), (4, 600)])),
        ([10.1, 10.8, 11.5, 11.55, 12.2], (10.1, [(0, 700)])),
        ([3.0, 9.5], None),
    ],
)
def test_a_frame_table_from_the_places_of_transverse_members(lines, table):
    assert frame_table(lines) == table
