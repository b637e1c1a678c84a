"""Each check from a model. The sample ship has L0 60, B 10.8, H 5.35, T 4, v 11, and midship at x = 30.

Its motions: Cw 5.136, ZA 11.6, thetaA 0.23968, phiA 0.84013.
"""

import math
from dataclasses import replace

import pytest
from pytest import approx

from sample_models.sections import Section, bulb
from sample_models.shapes import box, extruded, placed, polygon
from tests.models import checked, deck_bay, find, hold, hold_items, recognised, run, ship_file, statuses

pytestmark = pytest.mark.areas("local", "hull_girder", "decks", "superstructures", "single_bottom")

THIN = {
    "keel": 9.5,
    "bottom": 6,
    "bilge": 4,
    "side": 5,
    "sheer_strake": 6,
    "inner_bottom": 4.5,
    "deck": 4,
    "stringer": 4,
    "bulkhead": 4,
    "floor": 6.5,
    "centre_girder": 8,
    "bottom_longitudinal": bulb(100, 5.5, 15.5, 4.5),
    "inner_bottom_longitudinal": Section("angle", 80, 7, 40, 5),
    "side_longitudinal": Section("flat", 70, 5),
    "deck_longitudinal": Section("flat", 50, 5),
    "bulkhead_stiffener": Section("flat", 70, 5),
    "web_frame": Section("tee", 514, 5, 180, 14),
}
LONG_SHIP = {"ship": {"rule_length_m": 62}}


def sea(x, y, z):
    """16.2.2.1 for the sample ship."""
    lever = 5.4 * (x - 27) if x >= 27 else 4 * (27 - x)
    return 0.5 * (1.396 * (8.12 + lever * 0.23968 + 3 * y * 0.84013) + 1.2 * (10 - 0.25 * (4 - z))) + 10 * (4 - z)


def acceleration(x, y):
    return 1.396**2 * 25 / 60 * math.hypot(11.6, 1.6 * (x - 27) * 0.23968, 0.5 * y * 0.84013)


def head(x, y, z):
    return max(math.hypot(3.48, (x - 27) * 0.23968, 0.8 * y * 0.84013) - (z - 4), 2)


def plate(p, sigma, s=0.6, ka=0.86956):
    return 18 * ka * s * math.sqrt(p / sigma)


def test_the_sound_hold_has_enough_local_strength():
    assert {result.status for result in checked(hold()) if result.clause.startswith("13.")} == {"pass"}


@pytest.mark.parametrize(
    ("clause", "required", "thin_status"),
    [
        ("13.2.2.1", {10.0}, "fail"),
        ("13.2.2.2", {7.4}, "fail"),
        ("13.2.2.3", {8.8}, "fail"),
        ("13.2.2.4", {7.2, 8.4}, "fail"),
        ("13.2.2.5", {6.2}, "fail"),
        ("13.2.3.1", {7.4}, "fail"),
        ("13.2.3.2", {5.6}, "fail"),
        ("13.2.3.3", {5.6}, "fail"),
        ("13.2.4.1", {6.7}, "fail"),
        ("13.2.4.3", {5.6}, "fail"),
        ("13.2.5.1", {5.6}, "fail"),
        ("13.2.5.2", {5.6}, "review"),
    ],
)
def test_minimum_thickness(clause, required, thin_status):
    assert {round(result.required, 6) for result in checked(hold()) if result.clause == clause} == required
    assert statuses(checked(hold(**THIN)), clause) == {thin_status}


def test_deck_girders_are_held_to_their_thinnest_wall():
    assert statuses(checked(hold(**THIN)), "13.2.4.4") == {"pass", "fail"}


def test_stronger_steel_and_sheathing_lower_the_minimum():
    loads = [{"z_m": 1.15, "load_t_m2": 3.5, "sheathed": True}]
    results = checked(hold(), materials={"default": "AH36"}, deck_loads=loads)
    assert find(results, "13.2.2.3", (27.24, 2.7, 1.15)).required == approx(5 + 1.8 / math.sqrt(1.39))


@pytest.mark.parametrize(("thickness", "status"), [(6.45, "pass"), (6.4, "fail")])
def test_a_plate_may_be_a_quarter_millimetre_thin(thickness, status):
    result = find(run(deck_bay(thickness=thickness)), "13.2.4.1")
    assert (result.required, result.status, result.utilisation > 1) == (approx(6.7), status, True)


@pytest.mark.parametrize(("coaming", "status"), [(11, "pass"), (10, "fail")])
def test_coaming(coaming, status):
    assert statuses(checked(hold(coaming=coaming), **LONG_SHIP), "8.6.3.3") == {status}


@pytest.mark.parametrize(
    ("at", "required"),
    [
        ((30, 2.1, 0), plate(sea(30, 2.1, 0), 120)),
        ((25.2, -2.1, 0), plate(sea(25.2, 2.1, 0), 120)),
        ((30, 2.1, 1.15), plate((9.807 + 0.5 * acceleration(30, 2.1)) * 3.5, 140)),
        ((30, 3.9, 5.35), plate(0.25 * 1.025 * (9.807 + 0.5 * acceleration(30, 3.9)) * head(30, 3.9, 5.35), 120)),
    ],
)
def test_plating_under_pressure(at, required):
    result = find(checked(hold()), "13.4.2.1", at)
    assert (result.required, result.status) == (approx(required, rel=1e-3), "pass")


def test_an_upright_panel_is_loaded_half_a_spacing_above_its_foot_and_at_its_seam():
    found = [
        each for each in checked(hold()) if each.clause == "13.4.2.1" and math.dist(each.point_m, (24, 0, 3.25)) < 0.1
    ]
    expected = [plate(10.052 * (5.35 - z), 220, ka=0.88) for z in (3.254, 1.459)]
    assert sorted(each.required for each in found) == approx(expected, rel=1e-3)


def test_side_stress_falls_from_the_neutral_axis_to_the_bottom():
    results = checked(hold())
    axis = find(results, "15.3", (30, 0, 2), within=1).point_m[2]
    sigma = 140 - 20 * (axis - 1.452) / axis
    assert find(results, "13.4.2.1", (30, 5.4, 1.45)).required == approx(
        plate(sea(30, 5.4, 1.452), sigma, 0.5955, 0.8705), rel=2e-3
    )


@pytest.mark.parametrize("at", [(30, 2.1, 0), (30, 5.4, 1.45), (30, 2.1, 1.15)])
def test_thin_plating_fails(at):
    assert find(checked(hold(**THIN)), "13.4.2.1", at).status == "fail"


def test_allowable_stress_rises_towards_the_ends():
    result = find(checked(hold(), model={"midship_x_m": 12}), "13.4.2.1", (30, 2.1, 0))
    assert result.required == approx(plate(sea(48, 2.1, 0), 140), rel=1e-3)


def test_without_a_cargo_load_the_inner_bottom_is_not_passed():
    results = checked(hold(), deck_loads=[])
    assert find(results, "13.4.2.1", (30, 2.1, 1.15)).required == approx(plate(40.21, 140), rel=1e-3)
    waiting = [result for result in results if result.clause == "16.4.1.1"]
    assert {(result.status, result.missing_keys) for result in waiting} == {("not_checked", ("deck_loads",))}
    assert len(waiting) == 4 + 14


def test_deck_cargo_acts_within_its_limits_and_at_least_at_the_rule_minimum():
    loads = [{"z_m": 5.35, "load_t_m2": 2.0, "y_m": [0, 6]}, {"z_m": 5.35, "load_t_m2": 0.2, "y_m": [-6, 0]}]
    results, g = checked(hold(), deck_loads=loads), 9.807 + 0.5 * acceleration(30, 3.9)
    assert find(results, "13.4.2.1", (30, 3.9, 5.35)).required == approx(plate(2 * g, 120), rel=1e-3)
    assert find(results, "13.4.2.1", (30, -3.9, 5.35)).required == approx(
        plate(max(g, 5.026 * head(30, 3.9, 5.35)), 120), rel=1e-3
    )


@pytest.mark.parametrize(("load", "q"), [(0, 0.35), (0.8, 0.8 + 0.11775), (2.0, 2.0)])
def test_a_lower_deck(load, q):
    results = run(deck_bay() + deck_bay(z=3000), deck_loads=[{"z_m": 3.0, "load_t_m2": load}])
    required = plate((9.807 + 0.5 * acceleration(29.2, 0.9)) * q, 160)
    assert find(results, "13.4.2.1", (29.2, 0.9, 3)).required == approx(required, rel=1e-3)
    assert find(results, "13.2.4.2").required == approx(5.5)


def test_a_lower_deck_without_a_load_is_not_checked():
    results = run(deck_bay() + deck_bay(z=3000, thickness=5), deck_loads=[])
    assert not [each for each in results if each.clause in ("13.4.2.1", "13.5.2.1") and each.point_m[2] == 3]
    assert (statuses(results, "16.4.1.1"), statuses(results, "13.2.4.2")) == ({"not_checked"}, {"fail"})


def framed_bottom(thickness):
    """Transversely framed, with no section of the hull: f = 0.9975."""
    frames = [
        extruded(placed(Section("flat", 120, 12).contour(), (0, x), (0, 1), (1, 0)), "y", 5, 2395)
        for x in (29_400, 30_000, 30_600)
    ]
    walls = [box((x - 5, x + 5), (5, 2395), (0, 1000)) for x in (28_800, 31_200)]
    walls += [box((28_795, 31_205), (y - 5, y + 5), (0, 1000)) for y in (0, 2400)]
    return [box((28_800, 31_200), (0, 2400), (-thickness, 0)), *frames, *walls]


@pytest.mark.parametrize(("thickness", "status"), [(10, "pass"), (9, "fail")])
def test_a_transversely_framed_bottom_in_a_block_without_a_section(thickness, status):
    results = run(framed_bottom(thickness), deck_loads=[])
    result = find(results, "13.4.2.1", (29.7, 1.2, 0))
    assert (result.required, result.status) == (approx(plate(sea(29.7, 1.2, 0), 175 - 120 * 0.9975), rel=1e-3), status)
    assert any("fully stressed" in assumption for assumption in result.assumptions)
    frame = find(results, "13.5.2.1", (30, 1.2, 0))
    assert frame.required == approx(1000 * 2.4**2 * 0.6 * sea(30, 1.2, 0) / (10 * 160), rel=1e-3)


def test_the_lost_cap_on_a_framed_bottom_is_left_for_review():
    moduli = {"deck_modulus_cm3": 5e6, "bottom_modulus_cm3": 5e6}
    assert (
        find(run(framed_bottom(5.8), hull_girder=moduli, deck_loads=[]), "13.4.2.1", (29.7, 1.2, 0)).status == "review"
    )


def test_a_flooded_longitudinal_bulkhead():
    wall = box((24_004, 35_996), (595, 605), (1159, 5350))
    posts = [
        extruded(placed(Section("flat", 160, 10).contour(), (x, 605), (1, 0), (0, 1)), "z", 1159, 5350)
        for x in range(24_600, 36_000, 600)
    ]
    results = run([item for item in hold_items() if "Bracket" not in item.name] + [wall, *posts])
    axis = find(results, "15.3", (30, 0, 2), within=1).point_m[2]
    result = find(results, "13.4.2.1", (24.9, 0.6, 3.25))
    # Transversely framed: from 140 at the neutral axis to the bottom's 120 (f is low enough for the cap).
    assert result.inputs["sigma"] == approx(220 * (140 - 20 * (axis - 1.459) / axis) / 140, rel=0.02)
    assert result.inputs["p"] == approx(10.052 * (5.35 - 1.459), rel=1e-3)
    assert find(results, "13.5.2.1", (25.2, 0.605, 3.25)).required == approx(
        1000 * 4.201**2 * 0.6 * 21.07 / (8 * 220), rel=3e-3
    )


@pytest.mark.parametrize(("thickness", "status"), [(8, "pass"), (4, "fail")])
def test_the_walls_of_a_deckhouse(thickness, status):
    house = [
        *(box((x - thickness / 2, x + thickness / 2), (1000, 2000), (5360, 7600)) for x in (29_000, 31_000)),
        *(box((29_000, 31_000), (y - 4, y + 4), (5360, 7600)) for y in (996, 2004)),
        box((28_990, 31_010), (990, 2010), (7600, 7608)),
    ]
    results = run(deck_bay(width=3000) + house, deck_loads=[])
    front, back = (find(results, "10.3.1.1", (x, 1.5, 6.48)) for x in (31, 29))
    motion = math.hypot(3.48, 4 * 0.23968, 1.2 * 0.84013) - 1.86
    assert (front.inputs["p"], front.status) == (
        approx(1.5 * 1.025 * (9.807 + 0.5 * acceleration(31, 1.5)) * motion, rel=2e-3),
        status,
    )
    assert back.inputs["p"] == approx(5.026 * (math.hypot(3.48, 2 * 0.23968, 1.2 * 0.84013) - 1.86), rel=2e-3)


def test_what_the_end_of_a_block_cuts_passes_only_if_any_length_would():
    solids = deck_bay()
    del solids[2]
    results = run(solids, deck_loads=[])
    assert find(results, "13.4.2.1", (31.6, 0.9, 5.35)).status == "pass"
    assert find(results, "13.5.2.1", (31.6, 0.6, 5.35)).status == "not_checked"


def test_bilge():
    sound, thin = (
        find(checked(each), "6.3.2.5", (30, 5.1, 0.3), "Bilge plating", within=0.4) for each in (hold(), hold(**THIN))
    )
    p = sound.inputs["p"]
    assert p == approx(sea(30, 5.05, 0.33), rel=0.02)
    assert sound.required == approx(1.11 * ((1.0545 + 0.127) ** 2 * 2.4 * p) ** (1 / 3), rel=0.005)
    assert (sound.status, thin.status) == ("pass", "fail")
    assert statuses(checked(hold(bilge=8.5)), "6.3.2.5", "neighbours") == {"fail"}


def test_a_bend_about_another_axis_is_checked_as_flat():
    structure = hold()
    bilge = min(structure.panels, key=lambda panel: math.dist(panel.centroid_m, (30, 5.1, 0.3)))
    upright = replace(bilge, bounds_m=((29.5, 4.2, 0.0), (30.5, 5.4, 2.4)))
    results = checked(replace(structure, panels=(upright,)))
    assert {each.clause for each in results if each.element == bilge.id} == {"13.4.2.1"}


@pytest.mark.parametrize(("first", "status"), [(4250, "pass"), (4000, "review"), (3600, "fail")])
def test_the_first_longitudinal_beside_the_bilge(first, status):
    """The bilge begins at y = 4350, and the next spacing is 600."""
    items = [
        item for item in hold_items(cut_at_frames=True) if not item.name.startswith(("Side girder", "Bottom long"))
    ]
    contours = [placed(Section("flat", 220, 14).contour(), (y, 0), (1, 0), (0, 1)) for y in (first, first - 600)]
    results = run(items + [extruded(contour, "x", 24_004, 35_996) for contour in contours])
    assert find(results, "6.3.2.5", (30, 4.9, 0.2), "first longitudinal", within=0.8).status == status


def stress_factor(results, fibre):
    """Hogging governs: 22,000 + 0.19 * 5.136 * 3600 * 10.8 * 0.72, against sagging's 15,000 + 31,191."""
    modulus = min(each.offered for each in results if each.clause == "15.2.2" and fibre in each.title)
    return 5.7 * (22_000 + 27_317) / modulus


def test_stiffener_modulus():
    results = checked(hold())
    f = stress_factor(results, "bottom")
    cargo = (9.807 + 0.5 * acceleration(30, 1.8)) * 3.5
    for at, required in {
        (30, 1.8, 0): 3456 * sea(30, 1.8, 0) / (12 * min(225 - 130 * f - 15, 160)),
        (25.2, 1.8, 0): 3456 * sea(25.2, 1.8, 0) / (10 * min(225 - 130 * f - 15, 160)),
        (30, 1.8, 1.15): 3456 * cargo / (12 * min(225 - 100 * f - 15, 160)),
        (30, 5.4, 2.35): 3456 * sea(30, 5.4, 2.35) / (12 * 130),
        (24, 0.3, 3.25): 1000 * 4.201**2 * 0.6 * 10.052 * (5.35 - 3.255) / (12 * 220),
    }.items():
        assert find(results, "13.5.2.1", at).required == approx(required, rel=2e-3)
        assert find(checked(hold(**THIN)), "13.5.2.1", at).status == "fail"


def test_the_offered_modulus_includes_a_sixth_of_the_span_of_plating():
    # 140 x 12 on 400 x 11: axis 1.5362 cm up, I = 274.4 + 16.8 * 5.4638^2 + 4.437 + 44 * 2.0862^2 = 971.87 cm4.
    assert find(checked(hold()), "13.5.2.1", (30, 4.2, 5.35)).offered == approx(971.87 / 12.4638, rel=1e-4)


def test_the_collision_bulkhead_has_a_lower_allowable_stress():
    assert find(checked(hold(), model={"midship_x_m": 11}), "13.5.2.1", (36, 0.3, 3.25)).inputs["sigma"] == 160


@pytest.mark.parametrize(("kind", "status"), [("angle", "pass"), ("tee", "review")])
def test_only_rolled_sections_have_the_three_percent_allowance(kind, status):
    """The tee does not simply fail: it would do as a continuous longitudinal, which it may be."""
    structure = recognised(deck_bay(Section(kind, 120, 8, 60, 8)), ship_file())

    def at_load(q):
        return find(checked(structure, deck_loads=[{"z_m": 5.35, "load_t_m2": q}]), "13.5.2.1", (29.2, 0.6, 5.35))

    result = at_load(3.0 * 1.02 / at_load(3.0).utilisation)
    assert (result.utilisation, result.status) == (approx(1.02, abs=1e-3), status)


@pytest.mark.parametrize(("load", "status"), [(1.5, "pass"), (5, "fail")])
def test_a_sniped_stiffener(load, status):
    outline = polygon((5350, 28_030), (5350, 30_370), (5335, 30_370), (5150, 30_100), (5150, 28_300), (5335, 28_030))
    results = run(
        [*deck_bay(lines=(600,)), extruded(outline, "y", 1195, 1205)], deck_loads=[{"z_m": 5.35, "load_t_m2": load}]
    )
    p = (9.807 + 0.5 * acceleration(29.2, 1.2)) * load
    result = find(results, "13.5.2.4")
    assert (result.required, result.status) == (approx(1.25 * math.sqrt(2.1 * 0.6 * p), rel=2e-3), status)
    assert find(results, "13.5.2.1", (29.2, 1.2, 5.35)).inputs["m"] == 8


def test_a_missing_still_water_moment_passes_no_longitudinal_that_it_could_fail():
    structure = hold(bottom_longitudinal=bulb(160, 8, 22, 6))
    unknown = {"still_water_hogging_knm": None, "still_water_sagging_knm": None}
    assert find(checked(structure), "13.5.2.1", (30, 0.6, 0)).status == "pass"
    result = find(checked(structure, hull_girder=unknown), "13.5.2.1", (30, 0.6, 0))
    assert (result.status, result.missing_keys[0][:23]) == ("not_checked", "hull_girder.still_water")


def test_a_stringer_or_a_short_block_makes_no_second_deck():
    deck = box((24_004, 35_996), (-5400, 5400), (4450, 4458))
    results = run(
        [item for item in hold_items(deck=6, stringer=6) if "Pillar" not in item.name] + [deck], deck_loads=[]
    )
    assert statuses(results, "13.2.4.1") == {"review"}
