"""L0 = 40 m, B1 = 6 m, T = 2.5 m, floors 0.6 m apart: h = 0.33 m and W = 6.6 x 0.6 x 2.5 x 36 = 356.4 cm3."""

import math
from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck.checks.sea_going.single_bottom import flanges, floor_scantlings, keels, keelsons
from sample_models.block import across
from sample_models.sections import Section
from sample_models.shapes import Item, box, polygon, rectangle
from tests.checks.bottom_models import FLOOR, HALF, KEELSON, box_hull, built, floor, keelson, results, room
from tests.models import find, statuses

SIDE = Section("tee", 400, 7.5, 80, 8)


def faced(x, top, thickness=8, width=100):
    """A floor of plate, under a face bar in straight lengths. `top` runs from starboard to port."""
    bars = (
        across(x, width, polygon((y0, z0), (y1, z1), (y1, z1 + 10), (y0, z0 + 10)))
        for (y0, z0), (y1, z1) in pairwise(top)
    )
    return [across(x, thickness, polygon((-HALF, 0), (HALF, 0), *top[::-1])), *bars]


@cache
def transverse():
    """Two compartments. The one aft has a floor of each kind; the one forward lacks a floor and side keelsons."""
    return built(
        [
            *box_hull(0, 5400, 8400),
            floor(600),
            floor(1200, Section("tee", 310, 7, 100, 10)),  # Recognised as a stiffener.
            floor(1800, Section("tee", 250, 5, 60, 6)),
            floor(2400, Section("angle", 400, 9, 100, 9)),
            floor(3000, Section("angle", 300, 7, 90, 7)),
            *faced(3600, [(-HALF, 40), (-2300, 140), (-800, 390), (800, 390), (2300, 140), (HALF, 40)]),
            Item("Plate floor", across(4200, 8, rectangle(-HALF, HALF, 0, 390))),
            across(4200, 100, rectangle(-HALF, HALF, 390, 400)),
            floor(4800, Section("tee", 400, 8, 300, 8)),
            keelson(0, (0, 5400)),
            keelson(1500, (0, 6000), SIDE),
            keelson(-1500, (0, 5400), Section("tee", 400, 6, 80, 8)),
            *map(floor, (6000, 6600, 7800)),
            keelson(0, (5400, 8400), Section("tee", 300, 7, 100, 10)),
        ],
        overrides=[{"name": "Plate floor", "role": "floor"}],
    )


@cache
def amidships():
    return results(transverse(), frames={"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]})


def of_floor(found, clause, x, title="floor"):
    own = [r for r in found if r.clause == clause and title in r.title.lower() and abs(r.point_m[0] - x) < 0.02]
    return max(own, key=lambda result: (result.status != "pass", result.utilisation or 0))


def verdict(result):
    return result.status, pytest.approx(result.required, rel=0.003), pytest.approx(result.offered, rel=0.01)


def test_a_floor_is_checked_alike_as_girder_stiffener_or_plate():
    kinds = {of_floor(amidships(), "6.5.3.4", x, "modulus").element.split("-")[0] for x in (0.6, 1.2, 4.2)}
    assert kinds == {"girder", "span", "plate"}
    # 390 x 8 and 100 x 10 on 468 x 10: the axis is 111.4 mm above the plating, and I = 20,524 cm4.
    for x in (0.6, 3.6, 4.2):
        assert verdict(of_floor(amidships(), "6.5.3.4", x, "modulus")) == ("pass", 356.4, 711)
        assert verdict(of_floor(amidships(), "6.5.3.4", x, "thickness")) == ("pass", 7.5, 8)
        assert verdict(of_floor(amidships(), "6.5.1.1", x)) == ("pass", 0.33, 0.4)


def test_a_shallow_floor_passes_only_with_its_modulus():
    assert verdict(of_floor(amidships(), "6.5.1.1", 1.2)) == ("pass", 0.297, 0.31)
    assert verdict(of_floor(amidships(), "6.5.1.1", 1.8)) == ("fail", 0.33, 0.25)
    assert of_floor(amidships(), "6.5.3.4", 1.8, "modulus").status == "fail"
    assert verdict(of_floor(amidships(), "6.5.3.4", 1.8, "thickness")) == ("fail", 6.0, 5)


def test_a_floor_that_tapers_too_far_is_left_to_prs():
    assert verdict(of_floor(amidships(), "6.5.1.2", 0.6)) == ("pass", 0.165, 0.4)
    assert verdict(of_floor(amidships(), "6.5.1.2", 3.6)) == ("review", 0.165, 0.1583)


def test_floors_and_keelsons_get_no_bare_review():
    assert not statuses(amidships(), "13.6.2.1") | statuses(amidships(), "6.5.3.3")


def test_flanges():
    assert verdict(of_floor(amidships(), "6.5.4.1", 0.6, "width")) == ("pass", 75, 100)
    assert verdict(of_floor(amidships(), "6.5.4.1", 1.8, "width")) == ("fail", 75, 60)
    assert verdict(of_floor(amidships(), "6.5.4.1", 4.8, "thickness")) == ("fail", 10, 8)
    assert verdict(of_floor(amidships(), "6.5.4.1", 7.8, "width")) == ("review", 150, 100)
    assert verdict(of_floor(amidships(), "6.5.4.2", 1.2)) == ("pass", 8.75, 10)
    assert verdict(of_floor(amidships(), "6.5.4.2", 1.8)) == ("fail", 8.75, 3.6)
    machinery = results(transverse(), spaces=room(2.1, "machinery"))
    assert verdict(of_floor(machinery, "6.5.4.2", 1.2)) == ("fail", 12.5, 10)
    assert verdict(of_floor(machinery, "6.5.4.2", 0.6)) == ("review", 12.5 * 0.33 / 0.4, 10)


def test_a_folded_floor_needs_five_percent_more():
    assert of_floor(amidships(), "6.5.1.1", 2.4).offered == pytest.approx(0.4)
    assert verdict(of_floor(amidships(), "6.5.4.3", 2.4, "modulus"))[:2] == ("pass", 374.22)
    assert verdict(of_floor(amidships(), "6.5.4.3", 3.0, "modulus"))[:2] == ("fail", 374.22)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "pass"),
        ({"spaces": room(2.1, "machinery")}, "fail"),
        ({"midship": 20, "bulkheads": {"after_peak_x_m": 5.4}}, "fail"),
        ({"midship": -8.5}, "fail"),
        ({"midship": -6, "ship": {"rule_length_m": 30.0}}, "pass"),
    ],
)
def test_where_a_floor_may_be_folded(changes, status):
    assert of_floor(results(transverse(), **changes), "6.5.4.3", 2.4, "where").status == status


def test_keelsons():
    def worst(found, clause, title, x, y):
        own = [r for r in found if r.clause == clause and title in r.title and abs(r.point_m[1] - y) < 0.1]
        return verdict(min(own, key=lambda result: abs(result.point_m[0] - x)))

    assert worst(amidships(), "6.5.3.5", "", 2.7, 0) == ("pass", 8.4, 9)
    assert worst(amidships(), "6.5.3.5", "", 6.9, 0) == ("fail", 8.4, 7)
    assert worst(amidships(), "6.5.3.6", "", 2.7, 1.5) == ("pass", 7.4, 7.5)
    assert worst(amidships(), "6.5.3.6", "", 2.7, -1.5) == ("fail", 7.4, 6)
    assert worst(amidships(), "6.5.1.1", "keelson", 2.7, 0) == ("pass", 0.33, 0.6)
    assert worst(amidships(), "6.5.1.1", "keelson", 6.9, 0) == ("fail", 0.33, 0.3)
    assert worst(results(transverse(), midship=-11), "6.5.3.5", "", 6.9, 0) == ("fail", 7.4, 7)


def test_a_tank_adds_corrosion_but_only_for_review():
    in_tank = results(transverse(), spaces=room(2.1, "ballast"))
    assert verdict(of_floor(in_tank, "6.5.3.4", 0.6, "thickness")) == ("review", 9.0, 8)


def in_room(found, clause, title, aft, fore):
    [only] = [r for r in found if r.clause == clause and title in r.title and aft < r.point_m[0] < fore]
    return only


def test_spacing_of_keelsons():
    assert verdict(in_room(amidships(), "6.4.3.2", "Spacing", 0, 5.4)) == ("pass", 2.5, 1.5)
    assert verdict(in_room(amidships(), "6.4.3.2", "Spacing", 5.4, 8.4)) == ("fail", 2.5, 3.0)
    assert find(amidships(), "6.4.3.2", (5.4, 1.5, 0), "through").status == "pass"
    assert find(amidships(), "6.4.3.2", (5.4, -1.5, 0), "through").status == "advisory"


def test_a_missing_floor_is_found():
    assert in_room(amidships(), "6.4.4.2", "", 0, 5.4).status == "pass"
    assert verdict(in_room(amidships(), "6.4.4.2", "", 6.6, 7.8)) == ("fail", 0.6, 1.2)
    assert find(results(transverse(), spaces=room(2.1, "machinery")), "6.4.4.1").status == "pass"


@cache
def longitudinal():
    frames = [
        keelson(y, (0, 4800), Section("flat", 120, 10)) for y in (-2400, -1800, -1200, -600, 600, 1200, 1800, 2400)
    ]
    side = keelson(300, (0, 4800), KEELSON)
    return built([*box_hull(0, 4800), *frames, side, floor(1200, FLOOR), floor(3600, FLOOR)])


def test_longitudinal_framing_asks_once_for_an_analysis():
    found = results(longitudinal())
    assert find(found, "6.5.3.3").status == "review"
    assert of_floor(found, "6.5.3.4", 1.2, "modulus").required == pytest.approx(356.4 * 3, rel=0.003)
    assert not statuses(found, "6.4.4.2") | statuses(found, "13.6.2.1") | statuses(found, "6.6.1")
    assert statuses(found, "13.5.2.1")


def test_machinery_needs_a_floor_on_every_frame():
    frames = {"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]}
    found = results(longitudinal(), spaces=room(2.1, "machinery"), frames=frames)
    assert verdict(find(found, "6.4.4.1")) == ("fail", 0.6, 2.4)
    assert find(results(longitudinal(), spaces=room(2.1, "machinery")), "6.4.4.1").missing_keys == ("frames",)


def test_supports_in_a_peak():
    peak = {"midship": -15, "bulkheads": {"collision_x_m": 0.0}}
    found = results(longitudinal(), **peak)
    assert verdict(find(found, "6.6.1", (0.6, 1.2, 0), "frame")) == ("pass", 1.8, 1.2)
    assert verdict(find(found, "6.6.1", (2.4, 1.2, 0), "frame")) == ("fail", 1.8, 2.4)
    assert verdict(of_floor(found, "6.6.1", 1.2)) == ("fail", 0.75, 3.3)
    wide = results(longitudinal(), ship={"rule_length_m": 60.0, "breadth_m": 28.0}, **peak | {"midship": -25})
    assert verdict(of_floor(wide, "6.6.1", 1.2)) == ("pass", 3.5, 3.3)


def test_floors_rise_above_the_stern_tube():
    peak = {"midship": 20, "bulkheads": {"after_peak_x_m": 5.4}}
    found = results(transverse(), machinery={"stern_tube_top_z_m": 0.35}, **peak)
    assert verdict(of_floor(found, "6.5.1.3", 0.6)) == ("pass", 0.35, 0.4)
    assert verdict(of_floor(found, "6.5.1.3", 1.2)) == ("fail", 0.35, 0.31)
    assert "machinery.stern_tube_top_z_m" in find(results(transverse(), **peak), "6.5.1.3").missing_keys
    assert not statuses(results(transverse(), machinery={"propellers": 2}, **peak), "6.5.1.3")


def test_a_bulkhead_on_the_centreline_halves_the_breadth():
    wall = box((4, 1796), (-4, 4), (0, 3600))
    found = results(built([*box_hull(0, 1800), wall, floor(600), floor(1200)]))
    assert of_floor(found, "6.5.3.4", 0.6, "modulus").required == pytest.approx(7.2 * 0.6 * 2.5 * 9, rel=0.005)


@given(st.floats(1, 100), st.floats(0.2, 35), st.floats(10, 500), st.floats(0.3, 1), st.floats(1, 1.5))
def test_a_larger_ship_never_needs_less(B1, T, L0, k, more):
    def required(B1, T, L0):
        return (
            floor_scantlings.floor_modulus(floor_scantlings.breadth_factor(B1), 0.6, T, B1, k),
            floor_scantlings.floor_thickness(55 * B1, k, 0, 20),
            keelsons.centre_thickness(L0, 1, k, 0),
            keelsons.side_thickness(L0, 1, k, 0),
            flanges.least_area(3.5, T, 1, k),
            keels.bar_thickness(L0, k),
        )

    for small, large in zip(required(B1, T, L0), required(B1 * more, T * more, L0 * more), strict=True):
        assert math.isfinite(large)
        assert 0 < small <= large + 1e-9


def test_plates_under_a_flat_need_no_flange():
    webs = (box((x - 4, x + 4), (-HALF, HALF), (0, 1400)) for x in (600, 1200))
    flat = Item("Flat", box((4, 1204), (-HALF, HALF), (1400, 1408)))
    structure = built([*box_hull(0, 2400), *webs, flat, floor(1800)], overrides=[{"name": "Flat", "role": "deck"}])
    assert {round(r.point_m[0], 1) for r in results(structure) if r.clause.startswith("6.5")} == {1.8}


def test_a_longitudinal_on_the_centreline_is_no_keelson():
    frames = (keelson(y, (0, 2400), Section("flat", 220, 10)) for y in range(-2400, 2401, 600))
    found = results(built([*box_hull(0, 2400), *frames, floor(1200, KEELSON)]))
    assert statuses(found, "6.5.3.4") and not statuses(found, "6.5.3.5") | statuses(found, "6.5.3.6")
