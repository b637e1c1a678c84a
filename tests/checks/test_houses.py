"""Superstructures, deckhouses and casings on the sample ship: L0 60, B 10.8, H 5.35, T 4, midship at x = 30."""

import math
import random
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.superstructures import bulwark_plating, casings, stay_scantlings, wall_plating
from hullcheck.checks.sea_going.superstructures.house_corners import corner_radius
from hullcheck.checks.sea_going.superstructures.wall_loads import wall_modulus
from hullcheck.checks.sea_going.superstructures.wall_stiffeners import connection_area
from tests.checks.house_models import bridge, inset_bridge, long_house, short_house
from tests.checks.test_local_strength import acceleration
from tests.models import checked, find, statuses

ENGINE_ROOM = {"point_m": [25.0, 0.0, 2.0], "use": "machinery"}


@cache
def results_of(model):
    return checked(model(), deck_loads=[])


def in_house(use, *others, **entry):
    return checked(short_house(), deck_loads=[], spaces=[{"point_m": [31.0, 2.0, 6.5], "use": use, **entry}, *others])


def head(x, y, z):
    return max(math.hypot(3.48, (x - 27) * 0.23968, 0.8 * y * 0.84013) - (z - 4), 1)


def on_front(x, y, z):
    return 1.5 * 1.025 * (9.807 + 0.5 * acceleration(x, y)) * head(x, y, z)


def on_side(x, y, z):
    return max(5.026 * head(x, y, z), 6.25 + 0.025 * 60)


def figures(result):
    return result.required, result.offered, result.status


def close(required, offered, status, rel=0.01):
    return approx(required, rel=rel), approx(offered, rel=rel), status


def test_wall_plating_takes_the_pressure_of_its_facing():
    results = results_of(short_house)
    side = find(results, "10.3.1.1", (28.7, 3, 6.58))
    ka = (1 - 0.27 * 0.6 / 2.44) ** 2
    assert figures(side) == close(18 * ka * 0.6 * math.sqrt(on_side(28.7, 3, 5.66) / 160), 6, "pass")
    front = find(results, "10.3.1.1", (32, 2.1, 6.58))
    ka = (1 - 0.27 * 1.8 / 2.44) ** 2
    assert figures(front) == close(18 * ka * 1.8 * math.sqrt(on_front(32, 2.1, 6.26) / 160), 6, "fail")
    assert find(results, "10.3.1.1", (28.5, 0, 9)).inputs["p"] == approx(7.75)


def test_a_wall_under_an_overhanging_deck_is_exposed():
    wall = find(results_of(short_house), "10.3.1.1", (29, -3, 6.58))
    assert (wall.inputs["p"], wall.status) == (approx(on_side(29, 3, 6.58), rel=0.01), "fail")


def test_the_general_formulas_leave_a_wall_alone_unless_it_holds_a_tank():
    def general(results):
        on_walls = (each for each in results if each.parts and each.parts[0] == "lower")
        return {each.clause for each in on_walls if each.clause in ("13.4.2.1", "13.2.5.1")}

    assert not general(results_of(short_house))
    assert not [each for each in results_of(short_house) if each.clause == "13.5.2.1" and each.point_m[2] > 6]
    assert general(in_house("fresh_water", air_pipe_z_m=9)) == {"13.4.2.1"}


@pytest.mark.parametrize(("length", "front", "side", "upper"), [(60, 5, 4, 4), (80, 5.8, 5.8, 5), (120, 6.2, 6.2, 5.2)])
def test_minimum_thickness_by_tier(length, front, side, upper):
    results = checked(short_house(), deck_loads=[], ship={"rule_length_m": length})
    assert figures(find(results, "10.3.1.2", (32, 0, 6.58))) == close(front, 6, "pass")
    assert find(results, "10.3.1.2", (29, 3, 6.58)).required == approx(side)
    assert figures(find(results, "10.3.1.2", (32, 0, 9))) == close(upper, 3.5, "fail")


def test_aluminium_must_be_as_strong():
    results = checked(short_house(), deck_loads=[], materials={"members": [{"name": "lower", "grade": "5083"}]})
    assert figures(find(results, "10.3.1.2", (32, 0, 6.58))) == close(5 / math.sqrt(125 / 235), 6, "review")


def test_wall_stiffeners():
    results = results_of(short_house)
    p = (on_front(32, 0, 5.355) + on_front(32, 0, 7.804)) / 2
    strong, weak = find(results, "10.3.2.1", (32, 0, 6.58)), find(results, "10.3.2.1", (32, 1.2, 6.58))
    assert (strong.required, strong.status) == (approx(100 * 2.449**2 * 0.6 * p / 160, rel=0.01), "pass")
    assert weak.status == "fail"
    assert figures(find(results, "10.3.2.3", (32, 0, 6.58))) == close(0.07 * 2.449 * 0.6 * p, 16 * 0.9, "pass")
    for y, area in ((1.2, 3.6), (-0.6, 0)):
        assert figures(find(results, "10.3.2.3", (32, y, 6.58)))[1:] == (approx(area), "fail")
    assert find(results, "10.3.2.3", (29, 3, 6.58), "lowest tier").status == "pass"
    assert find(results, "10.3.2.3", (26, 0, 6.58), "lowest tier").status == "fail"


def test_longitudinals_of_a_long_deckhouse_work_at_a_lower_stress():
    at = 29.2, 3, 5.97
    assert find(results_of(long_house), "10.3.2.1", at).inputs["sigma"] == approx(90 + 70 * 0.61 / 2.44, rel=0.01)
    short = checked(long_house(), deck_loads=[], ship={"rule_length_m": 80})
    assert find(short, "10.3.2.1", at).inputs["sigma"] == 160
    assert not [each for each in short if each.clause in ("10.2.1.4", "10.2.1.5", "10.2.1.6")]


def test_the_side_of_a_superstructure_is_the_side_of_the_ship():
    results = results_of(inset_bridge)
    assert figures(find(results, "13.2.3.1", (30.5, 5.05, 6.58))) == close(5 + 0.04 * 60, 6, "fail")
    assert find(results, "13.5.2.1", (30, 5.05, 6.58)).status == "fail"
    assert not statuses(results, "10.3.2.1")


def test_a_deckhouse_that_leaves_the_block_may_be_long():
    assert statuses(results_of(inset_bridge), "10.2.1.6") == {"review"}
    assert not statuses(results_of(inset_bridge), "10.2.1.5")  # The bridge under it is too short to be strength deck.


def test_casings():
    narrow, wide = (27.9, 0.95, 6.58), (26.95, 0, 6.58)
    results = in_house("accommodation", ENGINE_ROOM)
    assert figures(find(results, "10.3.3.1", narrow)) == close(5, 5, "pass")
    assert figures(find(results, "10.3.3.1", wide)) == close(6.5 * 1.9, 5, "fail")
    assert not [each for each in results if each.clause == "13.2.5.1" and "casing" in each.parts]
    strong, weak = find(results, "10.3.3.2", (28.2, 0.95, 6.58)), find(results, "10.3.3.2", (28.8, 0.95, 6.58))
    assert (strong.required, strong.status, weak.status) == (approx(3 * 2.5**2 * 0.6, rel=0.01), "pass", "fail")
    assert figures(find(in_house("cargo", ENGINE_ROOM), "10.3.3.1", narrow)) == close(6, 5, "fail")
    unknown = find(results_of(short_house), "10.3.3.1", narrow)
    assert (unknown.status, unknown.missing_keys) == ("not_checked", ("spaces",))


@pytest.mark.parametrize(
    ("model", "at", "status"),
    [
        (short_house, (32, 0, 5.36), "pass"),  # On a bulkhead.
        (short_house, (32, 0, 7.8), "pass"),  # On the wall below.
        (long_house, (22, 0, 5.36), "pass"),  # On a deck transverse.
        (short_house, (28.5, 0, 7.8), "review"),  # Across the sides of the casing.
        (short_house, (26, 0, 5.36), "review"),  # An after wall on a beam.
        (bridge, (31, 0, 5.36), "fail"),
    ],
)
def test_support_of_end_walls(model, at, status):
    assert find(results_of(model), "10.2.1.1", at).status == status


def test_spacing_of_cross_structure():
    assert figures(find(results_of(long_house), "10.2.1.2")) == close(10_000, 14_000, "fail")
    assert figures(find(results_of(bridge), "10.2.1.2")) == close(10_000, 5000, "pass")


@pytest.mark.parametrize(
    ("title", "sound", "faulty", "status"),
    [
        ("beyond the end", (31, 5.4), (26, 5.4), "fail"),
        ("free edge", (31, 5.4), (31, -5.4), "fail"),
        ("openings", (31, 5.4), (31, -5.4), "review"),
        ("bulwark", (31, -5.4), (26, -5.4), "fail"),
    ],
)
def test_the_sweep_of_a_superstructure_side(title, sound, faulty, status):
    found = [find(results_of(bridge), "10.2.1.3", (*at, 6.58), title).status for at in (sound, faulty)]
    assert found == ["pass", status]


def test_windows_and_doors():
    results = results_of(long_house)
    for clause, title, x, z in (
        ("3.5.1.5", "", 33, 6.9),
        ("10.2.1.4", "Stiffening", 33, 6.9),
        ("10.2.1.4", "Stiffening", 24, 6.55),
        ("10.2.1.4", "Continuous", 24, 6.55),
    ):
        assert [find(results, clause, (x, y, z), title).status for y in (3, -3)] == ["pass", "fail"]
    assert [find(results, "10.2.1.4", (x, 3, 6.55), "Thicker").status for x in (24, 26.5)] == ["pass", "review"]


def test_a_door_post_is_a_stiffener():
    assert find(results_of(long_house), "10.3.2.1", (23.55, 3, 6.58)).inputs["span"] == approx(2.45, abs=0.01)


@pytest.mark.parametrize(
    ("at", "radius", "status"),
    [((35.9, 2.9, 5.36), 403, "pass"), ((35.95, -2.95, 5.36), 153, "fail"), ((22, 3, 6.58), 0, "fail")],
)
def test_corner_radius(at, radius, status):
    assert figures(find(results_of(long_house), "10.2.1.5", at)) == close(0.02 * 14_000, radius, status, rel=0.02)


def test_girders_under_a_long_deckhouse():
    results = results_of(long_house)
    assert statuses(results, "10.2.1.6", "Girder under") == {"pass"}
    for y, depth, reach, status in ((3, 300, 2000, "pass"), (-3, 180, 600, "fail")):
        assert figures(find(results, "10.2.1.6", (30, y, 5.35), "Depth")) == close(120 + 100, depth, status)
        assert figures(find(results, "10.2.1.6", (22, y, 5.36), "Reach")) == close(3 * 600, reach, status)


def test_a_long_deckhouse_on_beams_alone():
    results = checked(short_house(), deck_loads=[], ship={"rule_length_m": 28}, model={"midship_x_m": 29.0})
    assert find(results, "10.2.1.6", (29, 3, 5.36), "Girder under").status == "fail"


def test_scallops_under_a_corner():
    assert [find(results_of(short_house), "10.2.1.7", (26, y, 5.36)).status for y in (-3, 3)] == ["pass", "fail"]


def test_more_load_never_asks_for_less():
    draw = random.Random(10).uniform
    for _ in range(300):
        s, span, p, L0, more = draw(0.2, 3), draw(0.5, 6), draw(5, 200), draw(10, 400), draw(1, 2)
        for required in (
            lambda c, s=s, p=p: wall_plating.wall_thickness(0.8, s, p * c, 160),
            lambda c, s=s, p=p, span=span: wall_modulus(span, s, p * c, 90),
            lambda c, s=s, p=p, span=span: connection_area(span, s, p * c, 1),
            lambda c, s=s, span=span: casings.casing_modulus(span * c, s),
            lambda c, s=s: casings.thickness_in_hold(s * c),
            lambda c, L0=L0: wall_plating.least_in_lowest_tier(L0 * c),
            lambda c, L0=L0: wall_plating.least_in_upper_tier(L0 * c),
            lambda c, L0=L0: corner_radius(L0 * c),
            lambda c, L0=L0, s=s: stay_scantlings.foot_width(L0, s * c),
            lambda c, span=span: bulwark_plating.thickness_between(4, span + 2, c, 1),
        ):
            assert 0 < required(1) <= required(more) < math.inf
