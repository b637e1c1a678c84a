"""An engine of 512 kW needs 2.3 x 8 = 18.4 mm in its top plates, 12.8 mm in its webs and 10.4 mm in its brackets."""

import math
from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck.checks.sea_going.foundations.thickness import by_mass, by_power
from sample_models.block import across
from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, placed, polygon, to_side
from tests.checks.bottom_models import DEPTH, HALF, box_hull, built, keelson, results, room
from tests.models import find, statuses

ENGINE = {"name": "Seat*", "machine": "medium_speed_engine", "power_kw": 512.0}
X = 0, 1800


def seated(structure, *entries, **changes):
    return results(structure, machinery={"foundations": list(entries)}, **changes)


def verdict(result):
    return result.status, pytest.approx(result.required, rel=0.003), pytest.approx(result.offered, rel=0.01)


def at(found, clause, title, y, x=None):
    own = [r for r in found if r.clause == clause and title in r.title and abs(r.point_m[1] - y) < 0.12]
    return max((r for r in own if x is None or abs(r.point_m[0] - x) < 0.1), key=lambda r: r.status != "pass")


@cache
def on_keelsons():
    solids = [
        *box_hull(*X),
        keelson(600, X, Section("tee", 720, 13, 300, 20), name="Seat port"),
        keelson(-600, X, Section("tee", 720, 9, 300, 16), name="Seat starboard"),
    ]
    for x, middle in (600, 250), (1200, 180):
        for y, top in ((-HALF, -605), 390), ((-595, 593), middle), ((607, HALF), 390):
            solids += [box((x - 4, x + 4), y, (0, top)), box((x - 50, x + 50), y, (top, top + 10))]
    for side, thickness in (1, 12), (-1, 8):
        face, under = (606.5, 700) if side > 0 else (604.5, 704)
        knee = polygon((face, 400), (1100, 400), (1100, 420), (745, under), (face, under))
        solids.append(Item("Seat bracket", across(600, thickness, to_side(knee, side))))
    return built(solids)


def test_keelsons_as_seating():
    found = seated(on_keelsons(), ENGINE)
    assert verdict(at(found, "12.2.3", "keelson", 0.6)) == ("pass", 12.8, 13)
    assert verdict(at(found, "12.2.3", "keelson", -0.6)) == ("fail", 12.8, 9)
    assert verdict(at(found, "12.2.6", "top plate", 0.6)) == ("pass", 18.4, 20)
    assert verdict(at(found, "12.2.6", "top plate", -0.6)) == ("fail", 18.4, 16)
    assert verdict(at(found, "12.2.6", "bracket", 0.78)) == ("pass", 10.4, 12)
    assert verdict(at(found, "12.2.6", "bracket", -0.78)) == ("fail", 10.4, 8)
    assert not statuses(found, "6.5.3.6")


def test_a_small_engine_still_needs_the_thickness_of_a_centre_keelson():
    assert at(seated(on_keelsons(), ENGINE | {"power_kw": 64.0}), "12.2.3", "keelson", -0.6).required == pytest.approx(
        8.4
    )


def test_floors_may_be_cut_down_under_an_engine():
    found = seated(on_keelsons(), ENGINE)
    assert verdict(at(found, "12.2.3", "floor", 0, 0.6)) == ("pass", 0.2145, 0.26)
    assert verdict(at(found, "12.2.3", "floor", 0, 1.2)) == ("fail", 0.2145, 0.19)
    assert not statuses(found, "6.5.1.1", "floor")
    undeclared = results(on_keelsons(), spaces=room(0.9, "machinery"))
    assert at(undeclared, "6.5.1.1", "floor", 0, 0.6).missing_keys == ("machinery.foundations",)
    assert not [result for result in undeclared if result.clause.startswith("12.")]


def test_brackets_between_bolts():
    found = seated(on_keelsons(), ENGINE | {"bolts_x_m": [0.4, 0.8]})
    assert statuses(found, "12.2.4", "bolts") == {"pass"}
    found = seated(on_keelsons(), ENGINE | {"bolts_x_m": [0.4, 0.8, 1.2]})
    assert at(found, "12.2.4", "bolts", 0.6, 1.0).status == "fail"
    assert find(seated(on_keelsons(), ENGINE), "12.2.4").missing_keys == ("machinery.foundations.bolts_x_m",)


def test_an_entry_that_lacks_something_is_reported_once():
    unrated = seated(on_keelsons(), {"name": "Seat*", "machine": "boiler"})
    assert find(unrated, "12.2.6").missing_keys == ("machinery.foundations.mass_t",)
    assert statuses(unrated, "6.5.3.6") == {"pass"}
    assert find(seated(on_keelsons(), ENGINE | {"name": "Nothing"}), "12.2.6").status == "not_checked"


@cache
def in_inner_bottom():
    """Three inserts: over two girders and a stiffener, over two thin girders alone, and over nothing."""
    inside, seams = (4, 1796), (-HALF, -2400, -1800, -1000, -400, 400, 1000, HALF)
    solids = box_hull(*X)
    for index, y in enumerate(pairwise(seams)):
        solids.append(Item("Seat" if index % 2 else "", box(inside, y, (1000, 1020 if index % 2 else 1008))))
    solids += [box(inside, (y - t / 2, y + t / 2), (0, 1000)) for y, t in ((450, 13), (-450, 9), (-950, 9), (0, 9))]
    solids += [box(inside, (946, 954), (0, 680)), box(inside, (940, 960), (680, 1000))]
    return built([*solids, box(inside, (690, 710), (790, 1000)), box((896, 904), (-HALF, HALF), (0, 1000))])


@pytest.mark.parametrize("choice", [{"name": "Seat"}, {"y_m": [-2.5, 1.2], "z_m": [0.0, 1.5], "x_m": [0.1, 1.7]}])
def test_top_plates_in_the_inner_bottom(choice):
    found = seated(
        in_inner_bottom(), {"machine": "medium_speed_engine", "power_kw": 512.0, "bolts_x_m": [0.7, 1.1]} | choice
    )
    assert verdict(at(found, "12.2.4", "Two", 0.7)) == ("pass", 2, 2)
    assert verdict(at(found, "12.2.4", "Two", -2.1)) == ("fail", 2, 0)
    assert verdict(at(found, "12.2.4", "Thickness", 0.45)) == ("pass", 12.8, 13)
    assert verdict(at(found, "12.2.4", "Thickness", 0.95)) == ("pass", 20, 20)
    assert verdict(at(found, "12.2.4", "Thickness", -0.45)) == ("fail", 12.8, 9)
    assert verdict(at(found, "12.2.4", "Thickness", -0.95)) == ("fail", 10.4, 9)
    assert at(found, "12.2.4", "Stiffener", 0.7).status == "pass"
    assert verdict(at(found, "12.2.4", "Stiffener", -0.7)) == ("fail", 200, 0)
    assert statuses(found, "12.2.4", "bolts") == statuses(found, "12.2.6") == {"pass"}


@cache
def on_deck():
    under = (
        extruded(placed(Section("flat", 120, 10).contour(), (y, DEPTH), (1, 0), (0, -1)), "x", 4, 1796)
        for y in range(-2400, 2401, 600)
    )
    seats = (
        keelson(y, (300, 1500), Section("tee", 262, t, 120, 13), DEPTH + 8, "Seat") for y, t in ((600, 10), (-300, 7))
    )
    return built([*box_hull(*X), *under, *seats])


def test_a_seating_on_deck():
    # 8 t: 4.15 x 2 + 4 mm in the top plates, and 2.7 x 2 + 4 mm in the webs.
    found = seated(on_deck(), {"name": "Seat", "machine": "generator", "mass_t": 8.0})
    assert verdict(at(found, "12.2.6", "top plate", 0.6)) == ("pass", 12.3, 13)
    assert verdict(at(found, "12.2.6", "web", 0.6)) == ("pass", 9.4, 10)
    assert verdict(at(found, "12.2.6", "web", -0.3)) == ("fail", 9.4, 7)
    assert (at(found, "12.2.5", "", 0.6).status, at(found, "12.2.5", "", -0.3).status) == ("pass", "fail")
    assert not statuses(found, "12.2.4")


@pytest.mark.parametrize(
    ("machine", "mass", "required"),
    [("slow_speed_engine", 27, 16.95), ("boiler", 64, 16.6), ("turbine", 125, 21.75), ("electric_motor", 216, 24.9)],
)
def test_top_plate_by_mass(machine, mass, required):
    found = seated(on_deck(), {"name": "Seat", "machine": machine, "mass_t": float(mass)})
    assert at(found, "12.2.6", "top plate", 0.6).required == pytest.approx(required)


@given(st.floats(0.01, 3000), st.floats(1, 100_000), st.floats(0.3, 1), st.floats(1, 2))
def test_a_larger_machine_never_needs_less_within_a_band_of_mass(M, N, k, more):
    assert 0 < by_mass(2.4, M, 4, k) <= by_mass(2.4, M * more, 4, k) < math.inf
    assert 0 < by_power(1.3, N, k) <= by_power(1.3, N * more, k) < math.inf


def test_a_top_plate_across_two_webs_on_the_inner_bottom():
    x = 200, 1600
    solids = [*box_hull(*X), box((4, 1796), (-HALF, HALF), (1000, 1008)), box((896, 904), (-HALF, HALF), (0, 1000))]
    for side in (1, -1):
        webs = (box(x, (side * y - 5.5, side * y + 5.5), (1008, 1408)) for y in (500, 900))
        solids += [Item("Seat", solid) for solid in (*webs, box(x, (side * 450, side * 950), (1408, 1428)))]
    found = seated(built(solids), ENGINE)
    assert verdict(at(found, "12.2.6", "top plate", 0.7)) == ("pass", 18.4, 20)
    for side in (1, -1):
        assert verdict(at(found, "12.2.6", "web", side * 0.5)) == ("fail", 12.8, 11)
        assert verdict(at(found, "12.2.6", "web", side * 0.9)) == ("pass", 10.4, 11)
