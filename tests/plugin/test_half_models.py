from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from hullcheck import InputError
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Declared, Part
from hullcheck.mirroring import mirrored
from hullcheck.ship_axes import InShipAxes
from hullcheck.writeback.annotations import annotations_of
from sample_models.hold import build_hold
from sample_models.shapes import box
from tests.models import SHIP, parts_of, ship_file
from tests.plugin.placing import SHORT, moved, port_half, run, short_hold, verdicts, with_model_keys

HALF = with_model_keys("half = true")
SIDE = box((0, 4000), (5000, 5010), (0, 3000))


@pytest.fixture(scope="module")
def items():
    return build_hold(replace(SHORT, thin_bottom_plate=None, weak_longitudinal=None)).items


@pytest.fixture(scope="module")
def whole(items, tmp_path_factory):
    return run("check", tmp_path_factory.mktemp("whole"), parts_of(items), SHIP)


def hull_girder(results):
    return {(each.clause, each.title): each.offered for each in results.results if each.clause.startswith("15.")}


def without_bulkheads(results):
    """Their plates are cut at the centreline, and so come out as two, with more seams."""

    def is_of_bulkhead(result):
        is_in_plane = any(abs(result.point_m[0] - x / 1000) < 0.01 for x in (SHORT.start, SHORT.end))
        return "Bulkhead " in " ".join(result.parts) or (result.clause == "3.3.1" and is_in_plane)

    return verdicts(replace(results, results=[each for each in results.results if not is_of_bulkhead(each)]))


def test_half_a_hold_gives_the_girder_and_verdicts_of_the_whole(items, whole, tmp_path):
    parts = port_half(items)
    structure, results, _ = run("check", tmp_path, parts, HALF, tmp_path / "out")
    assert hull_girder(results) == approx(hull_girder(whole[1]), rel=1e-3)
    assert len(hull_girder(results)) >= 3
    # The halves of each bulkhead plate have a seam between them.
    assert verdicts(results).keys() == verdicts(whole[1]).keys() | {("3.3.1", "Angle between seams", "pass", 0.67)}
    assert without_bulkheads(results) == without_bulkheads(whole[1])
    assert (len(structure.panels), structure.part_count) == (len(whole[0].panels), len(parts))
    assert {part for member in structure.members for part in member.part_ids} == {part.id for part in parts}
    assert {part for result in results.results for part in result.part_ids} <= {part.id for part in parts}
    [girder] = [plate for plate in structure.plates if plate.parts[0].startswith("Centre girder")]
    assert girder.thickness_mm == 9


def test_a_starboard_half_with_whole_parts_on_the_centreline(items, whole, tmp_path):
    parts = [part for part in parts_of(items) if part.mesh.bounds[0, 1] < -1e-6]
    results = run("check", tmp_path, parts, HALF)[1]
    assert hull_girder(results) == approx(hull_girder(whole[1]), rel=1e-3)
    assert verdicts(results).keys() == verdicts(whole[1]).keys()


def test_a_part_carries_the_worse_of_its_sides(items, tmp_path):
    parts = port_half(items)
    structure, results, _ = run("check", tmp_path, parts, HALF)
    spans = [each for each in results.results if each.element.startswith("span-")]
    far = next(each for each in spans if each.point_m[1] < -1)
    failing = replace(results, results=[replace(each, status="fail") if each is far else each for each in spans])
    assert annotations_of(structure, failing)[far.part_ids[0]].status == "fail"
    assert next(part for part in parts if part.id == far.part_ids[0]).mesh.bounds[0, 1] > 1


def test_a_half_model_without_the_key_is_named(items, tmp_path):
    assert "set model.half = true" in " ".join(run("extract", tmp_path, port_half(items)).warnings)


def test_the_key_on_a_whole_model_is_refused(tmp_path):
    with pytest.raises(InputError, match="Remove the key"):
        run("check", tmp_path, short_hold(), HALF)


@pytest.mark.parametrize(
    ("y", "expected"),
    [
        ((0, 6), [(-6, 6)]),
        ((0, 900), [(-900, 900)]),
        ((0, 2000), [(0, 2000), (-2000, 0)]),
        ((-900, 900), [(-900, 900)]),
        ((-4, 75), [(-4, 75)]),
        ((-300, 2000), [(-2000, 2000)]),
        ((-12, 0), [(-12, 0)]),
        ((6, 900), [(6, 900), (-900, -6)]),
    ],
)
@pytest.mark.parametrize("side", [1, -1])
def test_what_becomes_of_a_part_near_the_centreline(y, expected, side):
    parts = moved(parts_of([SIDE, box((0, 4000), y, (0, 100))]), np.diag([side, side, 1]))
    found = mirrored(parts, 0.0, whole_on_centreline=False).parts[2:]
    assert [sorted(part.mesh.bounds[:, 1] * 1000 * side) for part in found] == [approx(each) for each in expected]
    assert [part.mesh.volume for part in found] == approx([0.4 * (high - low) / 1000 for low, high in expected])
    assert not any(len(part.mesh.boundary_edges()) for part in found)


def test_a_girder_beside_the_centreline_can_be_whole():
    side, girder = parts_of([SIDE, box((0, 4000), (0, 12), (0, 1000))])
    declared = replace(girder, declared=Declared(thickness_mm=12))
    assert mirrored([side, girder], 0.0, whole_on_centreline=True).parts[-1] is girder
    assert mirrored([side, declared], 0.0, whole_on_centreline=False).parts[-1] is declared
    assert mirrored([side, girder], 0.0, whole_on_centreline=False).thickened == [girder]


def test_a_surface_that_ends_at_the_centreline_becomes_one():
    mesh = Mesh(np.array([[0.0, 2, 0], [4, 2, 0], [4, 3, 0], [0, 3, 0]]), np.array([[0, 1, 2], [0, 2, 3]]))
    [keel] = mirrored([Part("1", "", mesh, is_sheet=True)], 2.0, whole_on_centreline=False).parts
    assert (keel.mesh.areas.sum(), len(keel.mesh.vertices)) == (approx(8), 6)


def test_entries_of_the_ship_file_hold_for_both_sides():
    ship = ship_file(
        model={"half": True},
        spaces=[{"point_m": [2, 3, 1], "use": "ballast"}],
        deck_loads=[{"z_m": 1, "load_t_m2": 1, "y_m": [1, 2]}, {"z_m": 1, "load_t_m2": 2, "y_m": [0, 3]}],
    )
    both = InShipAxes(parts_of([SIDE]), ship).ship
    assert [space.point_m for space in both.spaces] == [[2, 3, 1], [2, -3, 1]]
    assert [load.y_m for load in both.deck_loads] == [[1, 2], [-2, -1], [-3, 3]]
