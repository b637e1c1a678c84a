"""Declared spaces in the sample ship: L0 60, B 10.8, H 5.35, T 4, thetaA 0.23968, phiA 0.84013.

The hold runs from x = 24 to 36. Its coaming ends at COAMING_TOP; the inner tanks are 4.2 m wide.
"""

import math
from dataclasses import replace
from functools import cache

import pytest
from pydantic import ValidationError
from pytest import approx

from hullcheck.checks.books import check_structure
from hullcheck.structure.errors import InputError
from sample_models.hold_design import SOUND
from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, rounded
from tests.checks.test_local_strength import acceleration, plate
from tests.models import find, hold, recognised, ship_file, statuses

pytestmark = pytest.mark.areas("local", "openings")

RHO_G = 1.025 * 9.807
COAMING_TOP = 5.361 + SOUND.coaming_height / 1000
TANK = {"point_m": [30, 2, 0.5], "use": "ballast", "air_pipe_z_m": 6.0, "partly_filled": False}
HOLD = {"point_m": [30, 0, 3]}


def within(structure, keep):
    """Only the panels and the stiffeners near these places, which makes checking quick."""

    def near(point):
        return any(math.dist(point, place) < 0.8 for place in keep)

    panels = [panel for panel in structure.panels if near(panel.centroid_m) or panel.open_to_sky]
    stiffeners = [each for each in structure.stiffeners if any(near(span.midpoint_m) for span in each.spans)]
    hatches = tuple(opening for opening in structure.openings if opening.kind == "hatch")
    return replace(structure, panels=tuple(panels), stiffeners=tuple(stiffeners), hull_sections=(), openings=hatches)


def run(structure, *spaces, **tables):
    return check_structure(structure, ship_file(spaces=list(spaces), **{"deck_loads": []} | tables))


def result(clause, at, *spaces, structure=None, **tables):
    """With no hull section left, f = 0.9975."""
    return find(run(within(structure or hold(), [at]), *spaces, **tables).results, clause, at)


@cache
def full():
    return run(hold(), TANK, HOLD | {"use": "cargo"})


@cache
def deep_tank(ends=(24_005, 32_995), x=(24_000, 33_000), holes=0):
    """A barge with a stiffened bulkhead at x = 28, and a longitudinal one at y = 0 forward of it."""
    bar = Section("flat", 300, 14).contour()
    cuts = [extruded(rounded(-3000, 1500 * (n + 1), 400, 400, 200), "x", 27_900, 28_100) for n in range(holes)]
    solids = [
        box(x, (-5400, 5400), (-10, 0)),
        box(x, (-5400, 5400), (5350, 5360)),
        *(box(x, (y, y + 10), (0, 5350)) for y in (-5410, 5400)),
        *(box((end - 5, end + 5), (-5400, 5400), (0, 5350)) for end in ends),
        box((27_995, 28_005), (-5400, 5400), (0, 5350)).cut_by(*cuts),
        box((28_005, x[1] - 10), (-5, 5), (0, 5350)),
        *(extruded(placed(bar, (27_995, y), (0, 1), (-1, 0)), "z", 0, 5350) for y in (1400, 2000, 2600)),
        *(extruded(placed(bar, (5, z), (0, 1), (1, 0)), "x", 28_005, x[1] - 10) for z in (1400, 2000, 2600)),
    ]
    return recognised(solids, ship_file())


def in_deep_tank(clause, at, *spaces, structure=None, **tables):
    return find(run(structure or deep_tank(), *spaces, **tables).results, clause, at, within=0.3)


AFT_TANK = {"point_m": [26, 0, 2], "use": "fuel", "air_pipe_z_m": 6.0, "partly_filled": False}
PORT_TANK = AFT_TANK | {"point_m": [30, 2, 2]}
BULKHEAD, POST = (28, 1.7, 2.675), (28, 2.0, 2.675)
# 13.1.3: the mean of p6 at the foot and p8 at the head is more than p8 at mid-span.
ON_POST = ((9.807 + 0.5 * acceleration(28, 2)) * 1.025 * 5.36 + 25) / 2


def test_the_assumptions_count_the_undeclared_spaces_first():
    assert full().assumptions[0].startswith("3 of 5 enclosed spaces have no use")


def test_a_tight_girder_is_loaded_only_where_it_bounds_a_tank():
    loaded = [each for each in full().results if each.clause == "13.4.2.1" and 0.3 < each.point_m[2] < 0.9]
    assert {round(each.point_m[1], 1) for each in loaded} == {0.0, 2.1, 4.2}
    assert {round(each.point_m[0]) for each in loaded if round(each.point_m[1], 1) == 2.1} == {24, 36}
    girder = find(loaded, "13.4.2.1", (30, 0, 0.575))
    assert (girder.inputs["p"], girder.inputs["tk"], girder.status) == (approx(RHO_G * 4), 0.75, "fail")


@pytest.mark.parametrize(("pipe", "status"), [(9, "pass"), (20, "fail")])
def test_the_air_pipe_loads_the_tank_top(pipe, status):
    found = result("13.4.2.1", (30, 2.1, 1.15), TANK | {"air_pipe_z_m": pipe}, HOLD | {"use": "void"})
    assert (found.required, found.status) == (approx(plate(0.67 * RHO_G * (pipe - 1.15), 140) + 0.75, rel=1e-3), status)


def test_the_sea_at_the_least_draught_relieves_the_bottom():
    found = result("13.4.2.1", (30, 2.1, 0), TANK | {"air_pipe_z_m": 20})
    assert (found.inputs["p"], found.status) == (approx(0.67 * RHO_G * 20 - RHO_G * 1.4, rel=1e-3), "fail")


@pytest.mark.parametrize(
    ("change", "key"),
    [({"air_pipe_z_m": None}, "spaces.air_pipe_z_m"), ({"use": "liquid cargo"}, "spaces.density_t_m3")],
)
def test_a_missing_input_passes_nothing_that_the_tank_loads(change, key):
    for clause, at in (("13.4.2.1", (30, 2.1, 0)), ("13.5.2.1", (30, 1.8, 1.15))):
        found = result(clause, at, TANK | change, HOLD | {"use": "void"})
        assert (found.status, found.missing_keys) == ("not_checked", (key,))


@pytest.mark.parametrize(("valve", "status"), [(None, "pass"), (150, "fail")])
def test_a_tank_bulkhead_has_the_service_stress(valve, status):
    found = in_deep_tank("13.4.2.1", BULKHEAD, AFT_TANK | {"valve_pressure_kpa": valve})
    p = max((9.807 + 0.5 * acceleration(28, 1.7)) * 1.025 * 5.055, RHO_G * 5.055 + (valve or 25))
    # Fuel counts as sea water. The plate reaches region A.
    assert (found.required, found.status) == (approx(plate(p, 160, ka=0.88) + 1.0, rel=2e-3), status)


@pytest.mark.parametrize(("dry", "status"), [(False, "fail"), (True, "pass")])
def test_a_tank_bulkhead_stiffener_is_elastic_and_net(dry, status):
    found = in_deep_tank("13.5.2.1", POST, *([] if dry else [AFT_TANK]))
    p, m, sigma = (RHO_G * 2.675, 8, 220) if dry else (ON_POST, 7.5, 160)
    assert (found.required, found.status) == (approx(1000 * 5.35**2 * 0.6 * p / (m * sigma), rel=5e-3), status)
    web, skin = (1.4, 1.0) if dry else (1.2, 0.9)
    axis = (30 * web * 15 - 60 * skin**2 / 2) / (30 * web + 60 * skin)
    inertia = web * 30**3 / 12 + 30 * web * (15 - axis) ** 2 + 5 * skin**3 + 60 * skin * (axis + skin / 2) ** 2
    assert found.offered == approx(inertia / (30 - axis), rel=1e-3)


@pytest.mark.parametrize(("grade", "k", "status"), [("A", 1, "fail"), ("AH40", 1.47, "pass")])
def test_a_longitudinal_on_a_tank_bulkhead_shares_the_hull_girders_stress(grade, k, status):
    structure = replace(deep_tank(x=(24_000, 31_400), ends=(24_005, 31_395)), hull_sections=())
    found = in_deep_tank("13.5.2.1", (29.7, 0, 2), PORT_TANK, structure=structure, materials={"default": grade})
    assert (found.inputs["m"], found.inputs["sigma"]) == (10, approx((225 - 130 * 0.9975) * k))
    assert found.status == status
    assert any("1.5 mm is taken off the web" in each for each in found.assumptions)


@pytest.mark.parametrize(("use", "status"), [("ballast", "fail"), ("fuel", "pass")])
def test_a_wide_ballast_tank_rolls(use, status):
    tank = HOLD | {"use": use, "air_pipe_z_m": 7, "partly_filled": False}
    found = result("13.5.2.1", (30, 4.2, 5.35), tank, hull_girder={"deck_modulus_cm3": 5e6, "bottom_modulus_cm3": 5e6})
    ha, hz = COAMING_TOP - 5.35, COAMING_TOP - 1.155
    roll = RHO_G * (0.67 * (ha + 0.84013 * 9.605) - 0.12 * math.sqrt(hz * 10.81 * 0.84013))
    assert found.inputs["p"] == approx(roll if use == "ballast" else RHO_G * ha + 25, rel=3e-3)
    assert found.status == status


@cache
def long_tank():
    return deep_tank((24_005, 63_995), (24_000, 64_000))


def test_a_long_ballast_tank_pitches():
    found = in_deep_tank("13.5.2.1", POST, PORT_TANK | {"use": "ballast"}, structure=long_tank())
    p = RHO_G * (0.67 * (2.68 + 0.23968 * 36) - 0.12 * math.sqrt(5.36 * 36 * 0.23968))
    assert (found.inputs["p"], found.status) == (approx(p, rel=3e-3), "fail")


@pytest.mark.parametrize(("partly", "status"), [(True, "fail"), (None, "not_checked"), (False, "pass")])
def test_sloshing_near_the_end_of_a_slack_tank(partly, status):
    tank = PORT_TANK | {"use": "ballast", "partly_filled": partly}
    results = run(long_tank(), tank).results
    found = find(results, "13.4.2.1", BULKHEAD)
    assert (found.inputs["p"] == approx(1.025 * 3.7 * 35.995, rel=1e-3), found.status) == (bool(partly), status)
    assert statuses(results, "16.3.3.1") == {True: {"review"}, None: {"not_checked"}, False: set()}[partly]


def test_a_dense_liquid_is_left_to_the_society():
    found = run(deep_tank(), AFT_TANK | {"use": "cargo", "density_t_m3": 1.8})
    assert statuses(found.results, "16.1.3.3") == {"review"}
    assert any("Cargo is liquid" in each for each in found.assumptions)


def test_an_open_ended_tank_passes_only_once_its_box_gives_its_ends():
    structure, tank = deep_tank(ends=(32_995,)), AFT_TANK | {"density_t_m3": 1.6, "partly_filled": True}
    unknown = in_deep_tank("13.4.2.1", BULKHEAD, tank, structure=structure)
    assert (unknown.status, unknown.missing_keys) == ("not_checked", ("spaces.x_m",))
    assert in_deep_tank("13.4.2.1", BULKHEAD, tank | {"x_m": [22, 28]}, structure=structure).status == "pass"


def test_a_tank_declared_in_the_next_block_may_reach_into_this_one():
    tank = AFT_TANK | {"point_m": [20, 0, 2]}
    found = in_deep_tank("13.5.2.1", POST, tank, structure=deep_tank(ends=(32_995,)))
    assert (found.status, found.missing_keys) == ("not_checked", ("spaces",))
    assert in_deep_tank("13.5.2.1", POST, tank).status == "pass"


def test_a_box_tells_what_lies_beyond_the_last_bulkhead():
    tank = {"x_m": [20, 24], "y_m": [-5.4, 5.4], "z_m": [1.15, 5.35], "use": "fuel", "air_pipe_z_m": 6}
    found = result("13.5.2.1", (24, 0.3, 3.25), tank)
    assert (found.required, found.status) == (
        approx(1000 * 4.2**2 * 0.6 * (RHO_G * 2.1 + 25) / (7.5 * 160), rel=5e-3),
        "fail",
    )


def test_a_space_behind_a_pierced_bulkhead_is_not_simply_dry():
    structure, at = deep_tank(holes=2), (30.5, 0, 1.7)
    tank = AFT_TANK | {"valve_pressure_kpa": 200}
    assert in_deep_tank("13.4.2.1", at, tank, structure=structure).status == "not_checked"
    assert in_deep_tank("13.4.2.1", at, tank, structure=deep_tank(holes=1)).status == "pass"


@pytest.mark.parametrize(("one_tank", "p"), [(True, 1.025 * 3.7 * 4.995), (False, ON_POST)])
def test_a_wash_bulkhead(one_tank, p):
    tank = {"x_m": [24, 33], "use": "fuel", "air_pipe_z_m": 6, "one_tank": one_tank}
    assert in_deep_tank("13.5.2.1", POST, tank).inputs["p"] == approx(p, rel=2e-3)


@pytest.mark.parametrize(("density", "status"), [(None, "pass"), (2.5, "fail")])
def test_general_cargo_is_stowed_to_the_deck_or_the_coaming(density, status):
    for y, top in ((2.1, COAMING_TOP), (3.9, 5.355)):
        found = result("13.4.2.1", (30, y, 1.15), HOLD | {"use": "cargo", "density_t_m3": density})
        p = max((9.807 + 0.5 * acceleration(30, y)) * (density or 0.7) * (top - 1.15), RHO_G * 4)
        assert (found.required, found.status) == (approx(plate(p, 140) + 0.25, rel=2e-3), status)
    assert not statuses(full().results, "16.4.1.1")


@pytest.mark.parametrize(
    ("keys", "rho", "status"),
    [
        ({"density_t_m3": 0.5}, 0.7, "pass"),
        ({"density_t_m3": 2.0, "notation": "HC/ALT"}, 2.5, "fail"),
        ({"cargo_mass_t": 1500}, 1500 / (545 + 7.2 * 6 * (COAMING_TOP - 5.35)), "fail"),
        ({}, 0.7, "not_checked"),
    ],
)
def test_bulk_cargo_on_the_inner_bottom(keys, rho, status):
    found = result("13.4.2.1", (30, 3.9, 1.15), HOLD | {"use": "dry bulk"} | keys)
    p = (9.807 + 0.5 * acceleration(30, 3.9)) * rho * (COAMING_TOP - 1.15)
    assert (found.inputs["p"], found.status) == (approx(p, rel=3e-3), status)


@pytest.mark.parametrize(("rho", "gamma", "taken", "status"), [(0.7, 30, 20, "pass"), (4, 35, 35, "fail")])
def test_bulk_cargo_on_a_bulkhead(rho, gamma, taken, status):
    hold_use = HOLD | {"use": "dry_bulk", "density_t_m3": rho, "repose_angle_deg": gamma}
    found = result("13.5.2.1", (24, 0.3, 3.25), hold_use)
    p = (
        rho
        * (COAMING_TOP - 3.255)
        * (9.807 + 0.5 * acceleration(24, 0.3))
        * math.tan(math.radians(45 - taken / 2)) ** 2
    )
    # The angle reaches region A, so wk = 1.1.
    assert (found.required, found.status) == (approx(1100 * 4.2**2 * 0.6 * p / (7.5 * 160), rel=5e-3), status)


@pytest.mark.parametrize(
    ("keys", "stress"),
    [
        ({"use": "cargo"}, 15),
        ({"use": "cargo", "carries_ballast": True}, 35),
        ({"use": "dry_bulk"}, 50),
        ({"use": "dry_bulk", "bulk_carrier": False}, 15),
        ({"use": "dry_bulk", "notation": "BC-A"}, 60),
    ],
)
def test_the_hold_above_sets_the_double_bottoms_own_stress(keys, stress):
    structure = within(hold(), [(30, 1.8, 0), *((30, y, 1.15) for y in (-3, 3))])
    found = find(run(structure, HOLD | keys).results, "13.5.2.1", (30, 1.8, 0))
    assert found.inputs["sigma"] == approx(225 - 130 * 0.9975 - stress)


@pytest.mark.parametrize(("use", "q"), [("machinery", 1.6), ("accommodation", 0.35)])
@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (1.2, "fail")])
def test_a_platform_takes_the_load_of_its_space(use, q, thickness, status):
    bars = [box((24_010, 27_995), (y, y + 10), (2880, 3000)) for y in (1000, 1600)]
    platform = box((24_010, 27_995), (-5400, 5400), (3000, 3000 + thickness))
    walls = [box((x - 5, x + 5), (-5400, 5400), (0, 5350)) for x in (24_005, 28_000)]
    shell = [box((24_000, 28_005), (-5400, 5400), (z, z + 10)) for z in (-10, 5350)]
    shell += [box((24_000, 28_005), (y, y + 10), (0, 5350)) for y in (-5410, 5400)]
    structure = recognised([*shell, *walls, platform, *bars], ship_file())
    found = in_deep_tank("13.4.2.1", (26, 1.3, 3), {"point_m": [26, 0, 4], "use": use}, structure=structure)
    assert (found.inputs["p"], found.status) == (approx((9.807 + 0.5 * acceleration(26, 1.3)) * q, rel=1e-3), status)


@pytest.mark.parametrize(
    ("clause", "at", "required", "status"),
    [
        ("13.2.2.4", (28.8, 2.1, 0.575), 7.2 + 1.5, "pass"),
        ("13.2.2.4", (28.8, -2.1, 0.575), 7.2, "pass"),
        ("13.2.2.3", (27.24, 2.7, 1.15), 8.8 + 0.75 + 0.25, "fail"),
        ("13.2.2.5", (30, 1.8, 0), 6.2 + 1.5, "pass"),
        ("13.2.3.2", (30, 5.4, 2.35), 5.6 + 0.5 + 0.5, "pass"),
        ("13.2.3.2", (30, 5.4, 4.75), 5.6 + 1.0 + 0.5, "pass"),
        ("13.2.4.3", (30, 4.2, 5.35), 5.6 + 1.0, "pass"),
    ],
)
def test_corrosion_adds_to_the_minimum_thickness(clause, at, required, status):
    found = find(full().results, clause, at)
    assert (found.required, found.status) == (approx(required), status)


def test_rolled_sections_take_a_factor_for_corrosion():
    bulb, angle = (find(full().results, "13.5.2.1", (30, 1.8, z)) for z in (0, 1.15))
    assert bulb.required == approx(bulb.inputs["W_net"] * (1 + 0.06 * 1.5))
    assert angle.required == approx(angle.inputs["W_net"] * (1 + 0.1 * 2.0))


@pytest.mark.parametrize(
    ("keys", "required", "status"),
    [({}, 5.6 + 1, "pass"), ({"use": "ballast"}, 6.2 + 1.5, "pass"), ({"use": "ballast", "peak": True}, 9.7, "pass")],
)
def test_the_bulkhead_row_follows_the_tank(keys, required, status):
    found = in_deep_tank("13.2.5.1", (28, 0, 2.675), AFT_TANK | keys)
    assert (found.required, found.status) == (approx(required), status)


@pytest.mark.parametrize(("size", "status"), [(70, "pass"), (100, "fail")])
def test_drain_holes_are_limited_only_in_tanks(size, status):
    cut = extruded(rounded(2000, 27_850, size, size, size / 2), "y", 900, 1100)
    post = box((27_695, 27_995), (1000, 1014), (0, 5350)).cut_by(cut)
    shell = [box((24_000, 28_005), (-5400, 5400), (z, z + 10)) for z in (-10, 5350)]
    shell += [box((24_000, 28_005), (y, y + 10), (0, 5350)) for y in (-5410, 5400)]
    shell += [box((x - 5, x + 5), (-5400, 5400), (0, 5350)) for x in (24_005, 28_000)]
    structure = recognised([*shell, post], ship_file())
    assert statuses(run(structure, AFT_TANK).results, "3.5.1.4", "Height") == {status}
    assert not statuses(run(structure, {"point_m": [26, 0, 2], "use": "void"}).results, "3.5.1.4")


def test_a_tank_at_the_bow_is_a_peak_tank():
    tanks = AFT_TANK | {"use": "ballast"}, PORT_TANK | {"use": "ballast"}
    found = in_deep_tank("13.2.5.1", (28, 0, 2.675), *tanks, model={"midship_x_m": 3})
    assert (found.required, found.status) == (approx(7 + 1.2 + 3), "fail")


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([{"point_m": [30, 5.35, 0.02], "use": "void"}], "no enclosed space"),
        ([{"point_m": [30, 4.5, 5.9], "use": "void"}], "no enclosed space"),
        ([{"x_m": [28, 30], "y_m": [4, 5], "z_m": [5.5, 6], "use": "void"}], "no enclosed space"),
        ([{"point_m": [30, 0, 0.5], "use": "void"}], "between two spaces"),
        ([TANK, {"z_m": [0, 1.2], "use": "fuel"}], "differ in use"),
        ([TANK | {"air_pipe_z_m": 0.76}], "air pipe ends below"),
    ],
)
def test_entries_that_the_model_contradicts(entries, message):
    with pytest.raises(InputError, match=message):
        run(hold(), *entries)


def test_a_box_chooses_several_spaces_and_an_entry_for_another_block_none():
    entries = {"z_m": [0, 1.3], "use": "Ballast tank"}, {"point_m": [50, 0, 3], "use": "void"}
    assert run(within(hold(), [(30, 1.8, 0)]), *entries).assumptions[0].startswith("1 of 5 enclosed spaces has no use")


@pytest.mark.parametrize(
    ("entry", "message"),
    [({"use": "fuel"}, "chooses no space"), (HOLD | {"use": "void", "partly_filled": True}, "is for a tank")],
)
def test_entries_that_make_no_sense(entry, message):
    with pytest.raises(ValidationError, match=message):
        ship_file(spaces=[entry])
