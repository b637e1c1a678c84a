"""Models that were made apart from the project."""

import subprocess
import sys

import pytest

import hullcheck


@pytest.mark.parametrize("name", ["hold-named.step", "hold-extruded.ifc", "hold-mesh.ifc"])
def test_the_reference_hold(outside_data, command, tmp_path, name):
    reference = outside_data / "reference"
    run = command("check", reference / "hold" / name, "--out", tmp_path)
    assert run.returncode == 1, run.stderr
    scorer = [sys.executable, reference / "score.py", reference / "hold" / "expected.json", tmp_path]
    score = subprocess.run(scorer, capture_output=True, text=True, check=False)
    assert score.returncode == 0, score.stdout


@pytest.mark.parametrize(
    ("name", "solids"),
    [
        ("step/as1-oc-214.stp", 18),
        ("step/as1-tu-203.stp", 18),
        ("step/as1_pe_203.stp", 18),
        ("step/box_sides.STEP", 10),
        ("step/cube-in.step", 1),
        ("step/io1-cm-214.stp", 1),
        ("ifc/IFC_Model.ifc", 21),
        ("ifc/multi_boolean_opening_operations_test.ifc", 2),
    ],
)
def test_exports_of_other_systems_are_read_whole(outside_data, name, solids):
    structure = hullcheck.extract(outside_data / "public" / name)
    assert len({part for member in structure.members for part in member.part_ids}) == structure.part_count == solids
