"""Single bottoms and seatings of less usual build. The ship is that of test_single_bottom.py."""

from functools import cache

import pytest

from sample_models.block import across
from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, polygon, rectangle, to_side
from tests.checks.bottom_models import HALF, box_hull, built, floor, keelson, results, tables
from tests.models import checked, find, statuses

ENGINE = {"name": "Seat*", "machine": "medium_speed_engine", "power_kw": 512.0}


def verdict(result):
    return result.status, pytest.approx(result.required, rel=0.005), pytest.approx(result.offered, rel=0.005)


def faced(x, y, top=390, web=8):
    return [across(x, web, rectangle(*y, 0, top)), across(x, 100, rectangle(*y, top, top + 10))]


@cache
def mixed():
    """From aft: a light floor, a stub, a short floor, a low bare plate and a tall one. The keelson tapers."""
    return built(
        [
            *box_hull(0, 3600),
            floor(600, Section("tee", 300, 6, 100, 10)),
            *faced(1200, (-600, 600)),
            *faced(1800, (-2000, 2000)),
            across(2400, 6, rectangle(-HALF, HALF, 0, 1100)),
            across(3000, 10, rectangle(-HALF, HALF, 0, 1700)),
            Item("Keelson", extruded(polygon((0, 4), (0, 2396), (700, 2396), (200, 4)), "y", -3.5, 3.5)),
        ],
        overrides=[{"name": "Keelson", "role": "bottom_girder"}],
    )


@cache
def amidships():
    return results(mixed(), frames={"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]})


def at(found, clause, x, title=""):
    return [r for r in found if r.clause == clause and title in r.title and abs(r.point_m[0] - x) < 0.02]


def test_a_floor_has_the_least_thickness_of_a_floor_however_it_is_recognised():
    for x, kind in (0.6, "stiffener"), (2.4, "plate"):
        [only] = at(amidships(), "13.2.2.4", x)
        assert only.element.startswith(kind)
        assert verdict(only) == ("fail", 6 + 0.02 * 40, 6)


def test_a_light_floor_is_not_sized_again_as_a_frame():
    assert at(amidships(), "6.5.3.4", 0.6, "modulus") and not at(amidships(), "13.5.2.1", 0.6)


def test_a_stub_on_the_keelson_is_no_floor():
    assert not at(amidships(), "6.5.3.4", 1.2)
    assert verdict(find(amidships(), "6.4.4.2")) == ("fail", 0.6, 1.2)
    assert at(amidships(), "6.5.3.4", 0.6, "modulus")[0].required == pytest.approx(6.6 * 0.9 * 2.5 * 36, rel=0.005)


def test_a_floor_that_stops_short_has_no_depth_at_three_eighths_of_the_breadth():
    assert verdict(*at(amidships(), "6.5.1.2", 1.8)) == ("review", 0.165, 0)


def test_a_tapered_keelson_counts_with_its_low_end():
    keelson = find(amidships(), "6.5.1.1", title="keelson")
    assert (keelson.status, keelson.offered) == ("fail", pytest.approx(0.26, abs=0.015))


def test_a_tall_bare_floor_must_also_top_the_stern_tube():
    peak = {"midship": 20, "bulkheads": {"after_peak_x_m": 3.6}}
    found = results(mixed(), machinery={"stern_tube_top_z_m": 1.9}, **peak)
    assert verdict(*at(found, "6.5.1.3", 3.0)) == ("fail", 1.9, 1.7)


def test_a_stern_tube_may_lie_at_the_origin():
    content = tables(machinery={"stern_tube_top_z_m": 0.0}, bulkheads={"after_peak_x_m": 3.6})
    found = checked(mixed(), **content | {"model": {"midship_x_m": 20.0, "baseline_z_m": -0.05}})
    assert at(found, "6.5.1.3", 0.6)[0].required == pytest.approx(0.05)


def test_slamming_treats_every_floor_as_a_girder():
    found = results(mixed(), midship=-12, bow={"heavy_weather_draught_m": 1.6})
    pu = 300 * 40**0.5 * 0.2
    assert not at(found, "6.7.3.1", 0.6) and not statuses(found, "6.7.4.2")
    assert {round(r.offered, 1) for r in at(found, "6.7.4.3", 0.6)} == {2 * 29 * 0.6}
    for half in at(found, "6.7.4.3", 2.4):
        assert verdict(half) == ("pass", 0.05 * (1 - 10 * 3 * 0.6 / 240) * 3 * 0.6 * pu, 2 * 110 * 0.6)
    assert at(found, "6.7.4.3", 2.4)


def test_floors_beyond_a_longitudinal_bulkhead_have_their_own_breadth():
    floors = [solid for x in (600, 1200) for solid in (*faced(x, (-HALF, 596)), *faced(x, (604, HALF), 190, 5))]
    found = results(built([*box_hull(0, 1800), box((4, 1796), (596, 604), (0, 3600)), *floors]))
    wide, narrow = (find(found, "6.5.3.4", (0.6, y, 0), "modulus") for y in (-1.2, 1.8))
    assert wide.required == pytest.approx(7.08 * 0.6 * 2.5 * 3.6**2, rel=0.005)
    assert narrow.required == pytest.approx(7.32 * 0.6 * 2.5 * 2.4**2, rel=0.005)
    assert narrow.offered < 300 < wide.offered


def test_a_level_flange_keeps_its_thickness_on_a_steep_vee():
    solids = [
        across(x, 8, polygon((0, 0), (HALF, 2100), (HALF, 3600), (-HALF, 3600), (-HALF, 2100))) for x in (0, 1800)
    ]
    for side in (1, -1):
        solids.append(extruded(to_side(polygon((0, 0), (0, -12), (3010, 2095), (HALF, 2100)), side), "x", -4, 1804))
        solids.append(box((-4, 1804), (side * HALF, side * 3010), (2100, 3600)))
    for x, reach in (600, 980), (1200, 680):
        solids += [
            across(x, 7, polygon((0, 0), (1000, 700), (-1000, 700))),
            box((x - 50, x + 50), (-reach, reach), (700, 706)),
        ]
    found = results(built(solids))
    for x in (0.6, 1.2):
        assert [verdict(r) for r in at(found, "13.2.2.4", x)] == [("fail", 6.8, 6)] * 2
        assert [verdict(r) for r in at(found, "6.5.4.1", x, "thickness")] == [("fail", 7, 6)] * 2


@cache
def twin_seatings():
    """Four tees on an inner bottom. The inner pair has ribs."""
    solids = [
        *box_hull(0, 1800),
        box((4, 1796), (-HALF, HALF), (1000, 1008)),
        box((896, 904), (-HALF, HALF), (0, 1000)),
    ]
    for side in (1, -1):
        solids += [keelson(side * y, (200, 1600), Section("tee", 320, 11, 300, 20), 1008, "Seat") for y in (600, 1600)]
        ribs = (rectangle(y + 5.5, y + 100, 1008, 1308) for y in (600, 1600))
        solids += [Item("Seat rib", across(1200, 6, to_side(rib, side))) for rib in ribs]
    return results(built(solids), machinery={"foundations": [ENGINE | {"bolts_x_m": [0.9, 1.5]}]})


def test_ribs_on_a_seating_are_its_brackets():
    assert [verdict(r) for r in at(twin_seatings(), "12.2.6", 1.2, "bracket")] == [("fail", 10.4, 6)] * 4
    assert statuses(twin_seatings(), "12.2.4", "bolts") == {"pass"}


def test_a_web_with_a_top_plate_of_its_own_may_be_no_outer_web():
    for y, status in (0.6, "fail"), (1.6, "review"), (-1.6, "review"):
        assert verdict(find(twin_seatings(), "12.2.6", (0.55, y, 1), "web")) == (status, 12.8, 11)


def test_a_named_seating_is_checked_though_too_low_for_a_keelson():
    seats = (keelson(y, (604, 1196), Section("tee", 120, 8, 100, 20), name="Seat") for y in (-400, 400))
    found = results(built([*box_hull(0, 1800), floor(604), floor(1196), *seats]), machinery={"foundations": [ENGINE]})
    assert verdict(find(found, "12.2.6", (0.9, 0.4, 0), "web")) == ("fail", 12.8, 8)
