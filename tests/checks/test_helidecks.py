"""Helidecks, and plating under a wheel."""

import math
import random
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.decks import helidecks, small_coamings
from hullcheck.checks.sea_going.decks.wheel_loads import moment_factor, thickness_under_wheel
from sample_models.sections import Section
from sample_models.shapes import box
from tests.checks.deck_models import TOP, deck, hull, longitudinal, results_of
from tests.models import find, recognised, ship_file, statuses

Z = 7800
HELICOPTER = {"rotor_diameter_m": 4.5, "take_off_mass_t": 6.0, "wheel_print_mm": [300.0, 200.0]}
NARROW, WIDE = (29, -2.7, 7.8), (29, 0.9, 7.8)


@cache
def house():
    """Its top is 6 m square. To starboard the longitudinals are 0.6 m apart, and to port there are none."""
    x, y = (26_000, 32_000), (-3000, 3000)
    solids = [
        *hull((22_000, 38_000)),
        deck((22_000, 38_000)),
        deck(x, y=y, z=Z, thickness=10.5, name="Pad"),
        *(box((at, at + 8), y, (TOP, Z)) for at in (26_000, 31_992)),
        *(box((26_008, 31_992), (at, at + 8), (TOP, Z)) for at in (-3000, 2992)),
        *(
            longitudinal((26_008, 31_992), at, Section("flat", h, 10), Z)
            for at, h in ((-2400, 140), (-1800, 50), (-1200, 140))
        ),
    ]
    return recognised(solids, ship_file())


def landing(use="void", **keys):
    spaces = [{"point_m": [29, 0, 6.5], "use": use}] if use else []
    return results_of(house(), spaces=spaces, decks={"helidecks": [{"name": "Pad"} | HELICOPTER | keys]})


usual = cache(landing)


def by_hand(P, a, b, s):
    """For a long panel of mild steel, and a print narrower than the spacing."""
    C = min(1.35 * a / s - 0.6 * (a / s) ** 2 + 0.09 * (a / s) ** 3, 1)
    return 58 * 1.075 * math.sqrt(P / a * C * s * (1 - 0.57 * b / s) / 5.85 / 235)


@pytest.mark.parametrize(("keys", "offered", "status"), [({}, 6, "pass"), ({"y_m": [-3, 2]}, 5, "fail")])
def test_the_diameter(keys, offered, status):
    result = find(landing(**keys), "8.8.1.3")
    assert (result.required, result.offered, result.status) == (approx(6), approx(offered, abs=0.01), status)


def test_plating_under_the_uniform_load():
    narrow = find(usual(), "8.8.3.1", NARROW)
    assert (narrow.required, narrow.status) == (approx(18 * 0.88 * 0.596 * math.sqrt(2.5 / 140), abs=0.01), "pass")
    weak = {"members": [{"name": "Pad", "grade": "AW-5754"}]}
    pad, spaces = {"x_m": [26, 32], "z_m": [7, 9]} | HELICOPTER, [{"point_m": [29, 0, 6.5], "use": "accommodation"}]
    results = results_of(house(), materials=weak, spaces=spaces, decks={"helidecks": [pad]})
    assert find(results, "8.8.3.1", WIDE).status == "fail"


def test_plating_under_a_landing_wheel():
    narrow = find(usual(), "8.8.3.2", NARROW)
    P = 1.5 * 6 * 9.807 / 2
    expected = max(by_hand(P, 0.3, 0.2, 0.596), by_hand(P, 0.2, 0.3, 0.596))
    assert (narrow.required, narrow.status) == (approx(expected, abs=0.02), "pass")
    assert find(usual(), "8.8.3.2", WIDE).status == "fail"


def test_accommodation_beneath_adds_15_percent_to_the_load():
    lived_in, empty = (find(results, "8.8.3.2", NARROW).required for results in (landing("accommodation"), usual()))
    assert lived_in / empty == approx(math.sqrt(1.15))
    assert find(landing(None), "8.8.3.2", NARROW).required == approx(lived_in)


def test_a_parked_helicopter_may_govern():
    result = find(landing(parked_wheel_load_t=6.0), "8.8.3.2", NARROW)
    assert result.status == "fail" and result.required > by_hand(6 * 9.807, 0.3, 0.2, 0.596)


def test_stiffeners_under_the_uniform_load():
    weak, sound = (find(usual(), "8.8.3.3", (29, y, 7.8), "uniform") for y in (-1.8, -2.4))
    assert (weak.required, weak.status) == (approx(1000 * 5.992**2 * 0.6 * 2.5 / (10 * 140), rel=0.01), "fail")
    assert sound.status == "pass"


def test_what_is_left_to_prs_or_to_a_direct_calculation():
    assert find(usual(), "8.8.3.3", title="wheels").status == find(usual(), "8.8.4").status == "review"


def test_a_helideck_exists_only_if_it_is_declared_and_found():
    assert not statuses(results_of(house()), "8.8.1.3")
    assert find(landing(name="Nothing"), "8.8.1.3").missing_keys == ("decks.helidecks",)


def test_the_branches_of_the_moment_factor_join():
    for ratio in (1, 3.35):
        assert moment_factor(ratio - 1e-9, 1) == approx(moment_factor(ratio + 1e-9, 1), abs=0.04)


def test_more_load_never_lowers_a_requirement():
    draw = random.Random(8).uniform
    for _ in range(300):
        M, more, s, sides = draw(0.5, 60), draw(1, 2), draw(0.1, 3), (draw(0.03, 1), draw(0.03, 1))
        rest = sides, s, s * draw(1, 10), 1.075, draw(80, 390), 0.0
        light, heavy = (thickness_under_wheel(helidecks.landing_force(1, mass), *rest) for mass in (M, M * more))
        assert 0 < light <= heavy < math.inf
        d = draw(50, 3000)
        assert 7 <= small_coamings.ventilator_thickness(d) <= small_coamings.ventilator_thickness(d * more) <= 10
