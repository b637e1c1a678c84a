"""Advice on the short sample hold, through the whole pipeline."""

from dataclasses import replace

import pytest

from sample_models.hold import build_hold
from sample_models.sections import Section
from tests.models import SAMPLES, checked, recognised, ship_file
from tests.plugin.placing import SHORT, moved, port_half, run, short_hold, with_model_keys

FRAMED = (SAMPLES / "ship.toml").read_text()
Y_UP = [[1, 0, 0], [0, 0, 1], [0, -1, 0]]


@pytest.fixture(scope="module")
def advice(tmp_path_factory):
    """With y up."""
    ship = with_model_keys('up = "y"', FRAMED)
    return run("check", tmp_path_factory.mktemp("turned"), moved(short_hold(), Y_UP), ship)[1].advice


def test_the_hold_rebuilt_as_advised_has_no_failing_plate_or_stiffener(advice):
    plate, bar = advice
    assert (plate.built, bar.built) == ("6.5 mm", "FB 100x8")
    flat = Section("flat", bar.profile.height_mm, bar.profile.web_thickness_mm)
    design = replace(SHORT, thin_bottom_plate=plate.thickness_mm, weak_longitudinal=flat)
    results = checked(recognised(build_hold(design).items, ship_file()))
    assert {result.clause for result in results if result.status == "fail"} == {"8.5.2.1"}  # The hatch corners.
    changed = {*plate.part_ids, *bar.part_ids}
    assert {r.status for r in results if r.part_ids and changed.issuperset(r.part_ids)} == {"pass"}


def test_advice_stands_in_the_models_axes_and_names_its_place(advice):
    plate, bar = advice
    assert plate.point_m[1] == pytest.approx(0, abs=0.02) and plate.point_m[2] < -0.5
    assert plate.place.startswith("Fr ") and ", port, " in plate.place and ", starboard, " in bar.place


def test_a_half_model_has_advice_on_both_sides_for_its_own_part(advice, tmp_path):
    parts = port_half(build_hold(SHORT).items)
    one, other = run("check", tmp_path, parts, with_model_keys("half = true"))[1].advice
    assert one.part_ids == other.part_ids and set(one.part_ids) <= {part.id for part in parts}
    assert one.point_m[1] * other.point_m[1] < 0
    assert {(row.proposed, row.added_mass_kg) for row in (one, other)} == {
        (advice[0].proposed, advice[0].added_mass_kg)
    }
