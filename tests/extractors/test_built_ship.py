from collections import Counter

import numpy as np
import pytest

from hullcheck import pipeline
from hullcheck.extractors.readers import read_model
from sample_models import hull_form
from sample_models.ifc_writer import write_ifc
from sample_models.ship import build_ship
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


def test_lofts_are_solids_in_step_too(ship, tmp_path):
    lofts = [next(item for item in ship.items if item.name.startswith(name)) for name in ("Stem", "Twisted stringer")]
    write_step(lofts, tmp_path / "lofts.step")
    read = sorted(part.mesh.volume for part in read_model(tmp_path / "lofts.step").parts)
    assert read == pytest.approx(sorted(part.mesh.volume for part in parts_of(lofts)), rel=1e-4)
