"""The number, place and height of watertight bulkheads, and the scope of the book."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.contents import Contents
from hullcheck.checks.sea_going.bulkheads.collision_bulkhead import bulb_credit, greatest_distance, least_distance
from hullcheck.checks.sea_going.bulkheads.required_bulkheads import tabled_number
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import Subdivision, subdivision_of
from hullcheck.checks.verdicts import Reading
from sample_models.shapes import box, extruded, polygon
from tests.checks.box_hull import (
    DEPTH,
    ENGINE_ROOM,
    HALF,
    PARTICULARS,
    built,
    flat,
    hole,
    results_of,
    shell,
    tank,
    wall,
)
from tests.models import find, run, ship_file, statuses

RHO_G = 1.025 * 9.807
SOUND = (*shell(), *map(wall, (3000, 12_000, 34_000, 56_000)))
# The collision bulkhead steps forward at 3 m and has a manhole. That of the engine room stops at a platform.
FAULTY = (
    *shell(),
    wall(3000),
    wall(12_000, z=(0, 3500)),
    flat((3010, 12_000), 3500),
    wall(56_000, z=(0, 3000)).cut_by(hole(56_000, (1000, 1450), (1000, 1600))),
    flat((56_000, 58_000), 3000, thickness=8),
    wall(58_000, z=(3008, DEPTH)),
)
# All bulkheads end at a continuous deck 4.3 m up.
TWEEN_DECK = (*shell(), flat((-990, 59_990), 4300), *(wall(x, z=(0, 4300)) for x in (3000, 12_000, 34_000, 53_000)))
BOW = (*shell((45_000, 60_000), ends=(False, True)), wall(56_000))


def test_a_sound_subdivision():
    results = results_of(SOUND, spaces=[ENGINE_ROOM])
    assert {r.status for r in results if r.clause.startswith(("9.", "1.1", "1.2"))} == {"pass"}
    number = find(results, "9.2.1.2", title="Number")
    assert (number.required, number.offered) == (3, 4)
    least, most = (find(results, "9.2.2.2", (56, 0, 2.675), title) for title in ("Least", "Greatest"))
    assert (least.required, most.required, least.offered) == (approx(3), approx(6), approx(4, abs=0.02))
    assert find(results, "9.2.1.2", (23, 0, 2.675), "Distance").offered == approx(22)
    assert find(results, "9.2.2.1").required == approx(5.35)


def test_peaks_and_machinery_space_are_told_from_the_bulkheads():
    arrangement = Arrangement(built(*FAULTY), ship_file(deck_loads=[], spaces=[ENGINE_ROOM]))
    division, reading = Subdivision(arrangement, Contents(arrangement)), Reading()
    assert [division.in_fore_peak((57, 0, z), reading) for z in (1, 4)] == [True, False]
    assert [division.in_after_peak((x, 0, 1), reading) for x in (2, 4)] == [True, False]
    assert [division.in_machinery_space((8, 0, z), reading) for z in (1, 5)] == [True, False]
    assert not reading.met


def test_faults_in_the_bulkheads():
    results = results_of(FAULTY, {"load_line_length_m": 66.0}, spaces=[ENGINE_ROOM])
    least = find(results, "9.2.2.2", title="Least")
    assert (least.required, least.offered, least.status) == (approx(3.3), approx(2, abs=0.02), "fail")
    assert find(results, "9.2.2.6", (56, 1.225, 1.3)).status == "fail"
    low = find(results, "9.2.3.1", (12, 0, 1.75))
    assert (low.required, low.offered, low.status) == (approx(5.35), approx(3.5), "fail")
    number = find(results, "9.2.1.2", title="Number")
    assert (number.required, number.offered, number.status) == (4, 3, "fail")
    spacing = find(results, "9.2.1.2", (34, 0, 2.675), "Distance")
    assert (spacing.offered, spacing.status) == (approx(44), "review")


def test_the_same_verdicts_wherever_the_model_lies():
    def verdicts(results):
        own = (r for r in results if r.clause.startswith(("9.2", "1.2")))
        return sorted((r.title, r.status, round(r.required or 0, 2), round(r.offered or 0, 2)) for r in own)

    moved = [solid.moved((-100_000, 20_000, -7000)) for solid in FAULTY]
    model = {"midship_x_m": -70.0, "centreline_y_m": 20.0, "baseline_z_m": -7.0}
    tables = {"deck_loads": [], "ship": PARTICULARS, "model": model}
    found = run(moved, **tables, spaces=[ENGINE_ROOM | {"point_m": [-92, 20, -5]}])
    assert verdicts(found) == verdicts(results_of(FAULTY, spaces=[ENGINE_ROOM]))


def test_a_manhole_in_a_step_of_the_collision_bulkhead_or_in_the_floor_under_it():
    solids = (
        *shell((45_000, 60_000), ends=(False, True)),
        flat((45_005, 56_000), 900),
        wall(50_000, z=(0, 900)).cut_by(hole(50_000, (1000, 1600), (250, 650))),
        wall(56_000, z=(0, 900)).cut_by(hole(56_000, (1000, 1600), (250, 650))),
        wall(56_000, z=(910, 3000)),
        flat((54_500, 56_000), 3000).cut_by(box((55_000, 55_600), (-200, 200), (2900, 3100))),
        wall(54_500, z=(3010, DEPTH)),
    )
    found = [r for r in results_of(solids) if r.clause == "9.2.2.6"]
    assert sorted((round(r.point_m[0], 1), r.status) for r in found) == [(55.3, "fail"), (56, "fail")]


def test_a_peak_is_known_by_its_bulkhead_however_far_aft():
    solids = (*shell(), *map(wall, (3000, 49_000, 52_000)))
    ship = ship_file(deck_loads=[], spaces=[tank(50, "ballast"), tank(47, "ballast")], bulkheads={"collision_x_m": 49})
    hull, reading = Hull(Arrangement(built(*solids), ship)), Reading()
    assert [hull.loads.tanks.is_peak(each, reading) for each in hull.contents.fillings] == [True, False]
    assert [hull.once(subdivision_of).is_collision_bulkhead(x, reading) for x in (49, 52)] == [True, False]
    assert not reading.met


@pytest.mark.parametrize(("y", "expected"), [(4400, {"review"}), (1800, set())])
def test_an_inner_side_does_not_free_a_ship_from_the_table(y, expected):
    walls = (box((3005, 55_995), (at - 5, at + 5), (0, DEPTH)) for at in (y, -y))
    assert statuses(results_of((*shell(), wall(3000), wall(56_000), *walls)), "9.2.1.2", "Number") == expected


def test_no_distance_is_measured_across_a_missing_block():
    results = results_of((*shell((-1000, 10_000), ends=(True, False)), wall(3000), *BOW))
    assert not statuses(results, "9.2.1.2", "Distance")


def test_a_step_takes_the_flooding_head():
    panel = find(results_of(FAULTY), "13.4.2.1", (57, 0, 3))
    assert (panel.inputs["p"], panel.inputs["sigma"]) == (approx(RHO_G * 2.35, rel=0.01), 220)
    assert (panel.required, panel.status) == (approx(18 * 0.88 * 2 * math.sqrt(RHO_G * 2.35 / 220), rel=0.01), "fail")


def test_the_number_waits_for_the_length_and_the_machinery_space():
    results = results_of(FAULTY, {"load_line_length_m": None, "rule_length_m": 62.0}, spaces=[ENGINE_ROOM])
    assert find(results, "9.2.1.2", title="Number").missing_keys == ("ship.load_line_length_m",)
    assert find(results_of(SOUND), "9.2.1.2", title="machinery").missing_keys == ("spaces",)


def test_missing_bulkheads():
    partial_wall = wall(20_000, y=(-HALF, 0))
    results = results_of((*shell(), partial_wall), spaces=[ENGINE_ROOM])
    for title in ("Collision", "After peak", "machinery"):
        assert find(results, "9.2.1.2", title=title).status == "fail"
    assert not statuses(results, "9.2.1.2", "Number")


def test_neither_a_deep_floor_nor_the_front_of_the_engine_room_bounds_the_after_peak():
    results = results_of((*shell(), wall(3000, z=(0, 2500)), wall(12_000), wall(56_000)), spaces=[ENGINE_ROOM])
    assert statuses(results, "9.2.1.2", "After peak") == {"fail"}
    assert statuses(results, "9.2.3.1") == {"pass"}


def test_a_named_bulkhead_that_is_not_there():
    result = find(results_of(SOUND, bulkheads={"collision_x_m": 54.0}), "9.2.1.2", title="Collision")
    assert (result.status, result.missing_keys) == ("not_checked", ("bulkheads.collision_x_m",))


def test_only_the_collision_bulkhead_must_pass_a_continuous_deck():
    results = results_of(TWEEN_DECK, spaces=[ENGINE_ROOM])
    assert [find(results, "9.2.3.1", (x, 0, 2.15)).status for x in (12, 34)] == ["review", "pass"]
    assert (find(results, "9.2.2.1").offered, statuses(results, "9.2.2.1")) == (approx(4.3), {"fail"})
    most = find(results, "9.2.2.2", title="Greatest")
    assert (most.offered, most.status) == (approx(7, abs=0.02), "fail")


@pytest.mark.parametrize(("extension", "status"), [((wall(55_000, z=(3210, DEPTH)),), "pass"), ((), "fail")])
def test_the_collision_bulkhead_goes_on_above_the_freeboard_deck(extension, status):
    solids = (*shell(), flat((-990, 59_990), 3200), wall(3000, z=(0, 3200)), wall(56_000, z=(0, 3200)), *extension)
    results = results_of(solids, {"draught_m": 2.5}, bulkheads={"freeboard_deck_z_m": 3.2})
    assert (find(results, "9.2.3.3").required, find(results, "9.2.3.3").status) == (approx(5.35, abs=0.02), status)
    assert statuses(results, "9.2.2.1") == statuses(results, "9.2.3.1") == {"pass"}


def test_a_freeboard_deck_that_is_not_there_lowers_no_load():
    results = results_of(SOUND, bulkheads={"freeboard_deck_z_m": 4.5})
    assert "not_checked" in statuses(results, "9.2.3.1")
    assert find(results, "13.4.2.1", (34, 0, 2.675)).inputs["p"] == approx(RHO_G * 2.675, rel=0.01)


def test_a_recess_is_no_opening_but_counts_for_the_distance():
    y, z = (-1000, 1000), (1000, 3000)
    recess = [box((53_495, 55_995), (-1010, 1010), level) for level in ((990, 1000), (3000, 3010))]
    recess += [box((53_495, 55_995), side, z) for side in ((-1010, -1000), (1000, 1010))]
    results = results_of((*shell(), wall(56_000).cut_by(hole(56_000, y, z)), wall(53_500, z, y), *recess))
    assert statuses(results, "9.2.2.6") == {"pass"}
    assert find(results, "9.2.2.2", title="Greatest").offered == approx(6.5, abs=0.02)


def test_a_bow_that_reaches_forward_under_water_moves_the_limits():
    """The stem slopes back from 61 m at the keel to 60 m at the deck."""
    outline = polygon((0, 45_000), (DEPTH, 45_000), (DEPTH, 60_000), (0, 61_000))
    stem = polygon((0, 61_000), (DEPTH, 60_000), (DEPTH, 60_010), (0, 61_010))
    solids = [extruded(outline, "y", y, y + 10) for y in (-HALF - 10, HALF)] + [extruded(stem, "y", -HALF, HALF)]
    solids += [box((45_000, 61_000), (-HALF, HALF), (-11, 0)), flat((45_005, 60_000), DEPTH), wall(57_200)]
    least = find(results_of(solids), "9.2.2.2", title="Least")
    assert (least.required, least.offered, least.status) == (approx(2.5, abs=0.03), approx(2.8, abs=0.03), "pass")


def test_a_block_shows_no_missing_bulkhead():
    results = results_of(BOW)
    assert {r.title for r in results if r.clause == "9.2.1.2"} == {"Collision bulkhead fitted"}
    assert not statuses(results, "1.2.2", "Rule length")


@pytest.mark.parametrize(
    ("use", "tonnage", "status"), [("ballast", None, {"pass"}), ("fuel", None, {"fail"}), ("fuel", 399.0, set())]
)
def test_fuel_in_the_fore_peak(use, tonnage, status):
    results = results_of(BOW, spaces=[tank(58, use)], bulkheads={"gross_tonnage": tonnage})
    assert statuses(results, "9.2.4.2") == status


@pytest.mark.parametrize(("length", "status"), [(58.6, "pass"), (58.0, "fail")])
def test_the_rule_length_is_at_least_96_percent_of_the_waterline(length, status):
    result = find(results_of(SOUND, {"rule_length_m": length}), "1.2.2", (60, 0, 4), "Rule length")
    assert (result.required, result.status) == (approx(0.96 * 61, abs=0.02), status)


def test_amidships_is_half_the_rule_length_from_the_stem():
    result = find(results_of(SOUND, model={"midship_x_m": 28.5}), "1.2.2", title="amidships")
    assert (result.offered, result.status) == (approx(1.5, abs=0.02), "review")


@pytest.mark.parametrize(
    ("kind", "length", "liquid", "status"),
    [
        ("bulk_carrier", 89.0, None, "pass"),
        ("bulk_carrier", 90.0, None, "fail"),
        (None, 90.0, None, "not_checked"),
        ("tanker", 149.0, "fuel", "pass"),
        ("tanker", 150.0, "fuel", "review"),
        ("tanker", 150.0, "vegetable_oil", "pass"),
    ],
)
def test_ships_of_the_common_structural_rules(kind, length, liquid, status):
    spaces = [tank(20, "liquid_cargo", liquid=liquid, density_t_m3=0.9)] if liquid else []
    ship = {"type": kind, "rule_length_m": length, "load_line_length_m": None}
    assert statuses(results_of(SOUND, ship, spaces=spaces), "1.1.1") == {status}


@given(st.floats(10, 500), st.floats(0, 50), st.floats(0, 20))
def test_the_limits_leave_room_and_grow_with_the_length(L, more, lb):
    lr = bulb_credit(lb, L)
    assert 0 < least_distance(L, lr) <= greatest_distance(L, lr) - 2.999 < math.inf
    assert greatest_distance(L + more, lr) >= greatest_distance(L, lr)
    assert tabled_number(L, True) <= min(tabled_number(L, False), tabled_number(L + more, True))
