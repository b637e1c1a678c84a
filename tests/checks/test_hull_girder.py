import math

import pytest
from pytest import approx

from hullcheck import InputError
from sample_models.shapes import box, extruded, rounded
from tests.models import checked, deck_bay, find, hold, hold_items, recognised, run, ship_file, statuses

pytestmark = pytest.mark.areas("hull_girder")

MIDSHIP = (30, 0, 2)
WEAK = {"deck": 5, "sheer_strake": 6, "side": 6}


def barge(*more, deck_cuts=(), length=(18_000, 42_000)):
    """A box 10.8 x 5.35 m of 10 mm plate, with a bulkhead at each end."""
    return [
        box(length, (-5400, 5400), (-10, 0)),
        box(length, (-5400, 5400), (5350, 5360)).cut_by(*deck_cuts),
        *(box(length, (y - 5, y + 5), (0, 5350)) for y in (-5405, 5405)),
        *(box((x - 5, x + 5), (-5400, 5400), (0, 5350)) for x in (length[0] + 5, length[1] - 5)),
        *more,
    ]


def inertia_cm4(deck_breadth, *more):
    """Of the barge, from areas in m2 at heights in m."""
    strips = [(0.108, -0.005, 0), (0.01 * deck_breadth, 5.355, 0), (0.107, 2.675, 5.35), *more]
    axis = sum(area * z for area, z, _ in strips) / sum(area for area, _, _ in strips)
    return 1e8 * sum(area * ((z - axis) ** 2 + height**2 / 12) for area, z, height in strips), axis


def nearest(solids, clause, x=30, title=""):
    return find(run(solids, deck_loads=[], hull_girder={"sections_x_m": [x]}), clause, (x, 0, 2.3), title, within=1)


def test_a_box_has_its_closed_form_properties():
    inertia, axis = inertia_cm4(10.8)
    assert nearest(barge(), "15.3").offered == approx(inertia, rel=1e-4)
    assert nearest(barge(), "15.2.2", title="deck").offered == approx(inertia / (5.35 - axis) / 100, rel=1e-4)


@pytest.mark.parametrize(("x", "lost"), [(24, 4.0), (30, 4 - 2 * 4 * math.tan(math.radians(15))), (36, 0)])
def test_a_hatch_and_its_shadow_are_deducted(x, lost):
    hatch = box((22_000, 26_000), (-2000, 2000), (5000, 6000))
    assert nearest(barge(deck_cuts=[hatch]), "15.3", x).offered == approx(inertia_cm4(10.8 - lost)[0], rel=1e-4)


@pytest.mark.parametrize(("size", "lost"), [(300, 0), (1000, 1.0)])
def test_a_small_opening_counts_only_beyond_three_percent(size, lost):
    hole = extruded(rounded(30_000, 0, size, size, size / 2), "z", 5000, 6000)
    assert nearest(barge(deck_cuts=[hole]), "15.3").offered == approx(inertia_cm4(10.8 - lost)[0], rel=1e-3)


@pytest.mark.parametrize(("run_mm", "counted"), [((18_010, 41_990), True), ((27_000, 33_000), False)])
def test_only_continuous_members_count(run_mm, counted):
    bar = box(run_mm, (990, 1010), (5050, 5350))
    expected = inertia_cm4(10.8, *[(0.006, 5.2, 0.3)] * counted)[0]
    assert nearest(barge(bar), "15.3").offered == approx(expected, rel=1e-4)


def test_a_continuous_coaming_moves_the_deck_fibre():
    hatch = box((18_600, 41_400), (-2000, 2000), (5000, 6000))
    coamings = [box((18_600, 41_400), (y - 5, y + 5), (5360, 6560)) for y in (-2005, 2005)]
    inertia, axis = inertia_cm4(6.8, (0.024, 5.96, 1.2))
    lever = (6.56 - axis) * (0.9 + 0.2 * 2.005 / 10.8)
    assert nearest(barge(*coamings, deck_cuts=[hatch]), "15.2.2", title="deck").offered == approx(
        inertia / lever / 100, rel=1e-4
    )


@pytest.mark.parametrize(
    ("clause", "title", "required"),
    [
        ("15.2.1", "deck", (0.006 * 60 + 0.11 * 5.136) * 3600 * 10.8 * 1.42 / 175 * 1000),
        ("15.2.2", "deck", 7.02 * 3600 * 10.8 * 1.42),
        ("15.3", "", 3 * 5.136 * 216_000 * 10.8 * 1.42),
    ],
)
def test_requirements(clause, title, required):
    result = find(checked(hold()), clause, MIDSHIP, title, within=0.5)
    assert (result.required, result.status, result.part_ids) == (approx(required), "pass", ())
    failing = find(checked(hold(**WEAK), ship={"rule_length_m": 85}), clause, MIDSHIP, title, within=0.7)
    assert failing.status == "fail"
    assert any(name.startswith("Deck") for name in failing.parts)


def test_the_rule_minimum_moments_can_fail_a_hull_but_not_pass_it():
    unknown = {"still_water_hogging_knm": None}
    assert statuses(checked(hold(), hull_girder=unknown), "15.2.1") == {"not_checked"}
    assert "fail" in statuses(checked(hold(**WEAK), hull_girder=unknown, ship={"rule_length_m": 85}), "15.2.1")


def test_bending_about_the_vertical_axis():
    long = {"rule_length_m": 90}
    result = find(checked(hold(), ship=long), "15.2.4", MIDSHIP, within=0.5)
    assert (result.required, result.status) == (approx(5 * 90**2.25 * (4 + 3.24) * 0.72), "pass")
    result = find(checked(hold(), ship={"rule_length_m": 130}), "15.2.4", MIDSHIP, within=0.5)
    assert (result.title[-6:], result.required, result.status) == ("stress", 195, "fail")
    assert result.inputs["Mwh"] == approx(0.44 * 130**2.25 * 7.24 * 0.72)


def test_a_block_without_a_whole_section():
    structure = recognised([item for item in hold_items() if not item.name.startswith("Deck")], ship_file())
    assert {statuses(checked(structure), clause).pop() for clause in ("15.2.1", "15.2.2", "15.3")} == {"not_checked"}
    stated = checked(structure, hull_girder={"deck_modulus_cm3": 3e5, "bottom_modulus_cm3": 9e5})
    assert (find(stated, "15.2.2", title="deck").status, find(stated, "15.2.2", title="bottom").status) == (
        "fail",
        "pass",
    )
    assert find(stated, "15.3").offered == approx(9e5 * 535 / 4)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"ship": {"breadth_m": 9.5}}, "it is 10.81 m wide"),
        ({"ship": {"breadth_m": 12}}, "gives a breadth of 10.81"),
        ({"ship": {"depth_m": 6.5}}, "ship.depth_m is 6.5"),
        ({"ship": {"depth_m": 4.5}}, "ship.depth_m is 4.5"),
        ({"model": {"midship_x_m": -20}}, "beyond the ends"),
        ({"model": {"baseline_z_m": 1.0}}, "baseline_z_m"),
        ({"model": {"baseline_z_m": -1.0}}, "baseline_z_m"),
        ({"model": {"centreline_y_m": 2.0}}, "centreline_y_m"),
        ({"deck_loads": [{"z_m": 3.0, "load_t_m2": 1}]}, "has no deck"),
    ],
)
def test_a_ship_file_that_the_model_contradicts(tables, message):
    with pytest.raises(InputError, match=message):
        checked(hold(), **tables)


def test_a_block_below_the_upper_deck_can_be_declared():
    results = checked(hold(), ship={"depth_m": 8.0}, model={"below_upper_deck": True})
    assert statuses(results, "15.3") == {"not_checked"}


def test_a_model_that_is_no_hull_is_refused():
    with pytest.raises(InputError, match="only bare plating"):
        run(deck_bay()[:1])
