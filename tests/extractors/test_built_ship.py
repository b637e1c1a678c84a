import tomllib
from collections import Counter

import numpy as np
import pytest

from hullcheck import pipeline
from hullcheck.checks.books import check_structure
from hullcheck.extractors.readers import read_model
from hullcheck.structure.ship import ShipFile
from sample_models import hull_form
from sample_models.ifc_writer import write_ifc
from sample_models.ship import build_ship
from sample_models.ship_single_bottom import floor_end
from sample_models.step_writer import write_step
from tests.extractors.facts import assert_as_built, unsound
from tests.models import SAMPLES, parts_of

COASTER = SAMPLES / "coaster" / "coaster.ifc"


@pytest.fixture(scope="module")
def ship():
    return build_ship()


@pytest.fixture(scope="module")
def outcome():
    structure, results, _ = pipeline.check(COASTER, None, None)
    return structure, results.results


@pytest.fixture(scope="module")
def misdeclared(outcome):
    """The same structure, under a ship file with four changes that act on different members."""
    tables = tomllib.loads(COASTER.with_name("ship.toml").read_text())
    tables["bow"]["heavy_weather_draught_m"] = 0.9
    tables["machinery"]["stern_tube_top_z_m"] = 1.55
    tables["deck_loads"][0]["load_t_m2"] = 9.0
    del tables["double_bottom"]["exemptions"][1]
    return check_structure(outcome[0], ShipFile.model_validate(tables)).results


def _short(results, clause, status="fail"):
    return [result for result in results if result.status == status and result.clause.startswith(clause)]


def _names(results):
    return {part.rsplit(" ", 1)[0] for result in results for part in result.parts}


def test_each_item_is_one_closed_solid(ship):
    parts = parts_of(ship.items)
    assert len(parts) == len(ship.items)
    assert unsound(parts) == []


def test_the_noted_volume_is_that_of_the_sections():
    stations = np.arange(2400, 9601, 300)
    areas = []
    for x in stations:
        _, y, z = np.concatenate([hull_form.station(x), hull_form.deck_line(x, hull_form.station(x)[-1, 1], 0)]).T
        areas.append(2 * np.trapezoid(y, z))
    assert hull_form.volume_m3(2400, 9600) == pytest.approx(np.trapezoid(areas, stations) / 1e9, rel=0.001)


def test_the_committed_file_is_what_the_builder_writes(ship, tmp_path):
    write_ifc(ship.items, tmp_path / COASTER.name, geometry="mapped")
    written, committed = (path.read_text().partition("DATA;")[2] for path in (tmp_path / COASTER.name, COASTER))
    assert written.count("\n") == committed.count("\n")
    assert all(f"'{item.name}'" in committed for item in ship.items)


def test_recognition_returns_what_was_built(ship, outcome):
    assert_as_built(outcome[0], ship.facts)


def test_no_check_fails(outcome):
    structure, results = outcome
    assert len(results) > len(structure.panels) > 0
    assert Counter((result.clause, result.title) for result in results if result.status == "fail") == {}


def test_a_whole_ship_leaves_nothing_unchecked(outcome):
    assert [result.note for result in outcome[1] if result.status == "not_checked"] == []


def test_web_frames_are_parted_from_their_floors_and_carry_the_stringers(outcome):
    girders = [girder for girder in outcome[0].girders if girder.midpoint_m[0] < 9.6]
    webs = [girder.parts for girder in girders if "Curved web frame" in _names([girder])]
    stringers = [girder.length_m for girder in girders if "Twisted stringer" in _names([girder])]
    assert [len(parts) for parts in webs] == [1] * 4
    assert stringers == pytest.approx([2.4] * 6, abs=0.06)


def test_a_light_bow_fails_the_forward_bottom_under_slamming(misdeclared):
    longitudinals = _short(misdeclared, "6.7.3.1")
    assert [result.point_m[0] for result in longitudinals] == pytest.approx([22.8] * 6, abs=0.01)
    assert _names(longitudinals) == {"Bottom longitudinal"}
    # At 22.8 m, which is 5.5 m ahead of amidships, the pressure has risen part of the way from 0.1 L0 to 0.3 L0.
    pressure = 300 * 32.4**0.5 * (1 - 20 * 0.9 / 32.4) * (5.5 / 32.4 - 0.1) / 0.2
    assert longitudinals[0].required == pytest.approx(0.2 * 2.4**2 * 0.6 * pressure, rel=0.15)


def test_a_higher_stern_tube_fails_the_lowest_floor_of_the_after_peak(misdeclared):
    [floor] = _short(misdeclared, "6.5.1.3")
    _, _, heights = hull_form.station(1800).T
    assert (floor.point_m[0], floor.required) == pytest.approx((1.8, 1.55), abs=0.01)
    assert floor.offered == pytest.approx(heights[floor_end(1800)] / 1000, abs=0.003)


def test_heavy_cargo_fails_the_inner_bottom_and_its_longitudinals(misdeclared):
    assert _names(_short(misdeclared, "13.4.2.1")) == {"Inner bottom"}
    longitudinals = _short(misdeclared, "13.5.2.1")
    assert (_names(longitudinals), len(longitudinals)) == ({"Inner bottom longitudinal"}, 8 * 6)


def test_a_single_bottom_without_its_exemption_is_for_review(outcome, misdeclared):
    [store] = _short(misdeclared, "6.1.2.1", "review")
    assert store.point_m[0] == pytest.approx((24 + 30.6) / 2, abs=0.01)
    assert _short(outcome[1], "6.1.2.1", "review") == []


def test_the_changed_keys_fail_nothing_else(misdeclared):
    clauses = {result.clause for result in _short(misdeclared, "")}
    assert {clause for clause in clauses if not clause.startswith("6.7.")} == {"6.5.1.3", "13.4.2.1", "13.5.2.1"}


def test_lofts_are_solids_in_step_too(ship, tmp_path):
    lofts = [next(item for item in ship.items if item.name.startswith(name)) for name in ("Stem", "Twisted stringer")]
    write_step(lofts, tmp_path / "lofts.step")
    read = sorted(part.mesh.volume for part in read_model(tmp_path / "lofts.step").parts)
    assert read == pytest.approx(sorted(part.mesh.volume for part in parts_of(lofts)), rel=1e-4)
