"""Formulas against figures worked apart from the code, for L0 100, B 16, H 8.5, T 6.5, delta 0.70, v 14."""

import pytest
from pytest import approx

from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.loads import motions, sea_pressure
from hullcheck.checks.sea_going.materials import material_factor
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Reading
from tests.models import ship_file

DIMENSIONS = {"rule_length_m": 100, "breadth_m": 16, "depth_m": 8.5, "draught_m": 6.5, "block_coefficient": 0.7}


def ship(speed_kn=14, flare=0.3, **dimensions):
    girder = {"bow_flare_coefficient": flare, "still_water_hogging_knm": None, "still_water_sagging_knm": None}
    return Ship(
        ship_file(ship=DIMENSIONS | dimensions | {"speed_kn": speed_kn}, model={"midship_x_m": 0}, hull_girder=girder)
    )


def test_motions():
    here = ship()
    assert (here.Cw, here.ZA, here.thetaA, here.phiA) == approx((7.922, 11.35, 0.2242, 0.7435), rel=3e-4)
    assert here.vertical_acceleration(here.place((0, 0, 0))) == approx(6.50, abs=0.005)
    # sqrt(3.405^2 + (35 * 0.2242)^2 + (6.4 * 0.7435)^2)
    assert here.relative_motion(here.place((30, 8, 0))) == approx(9.788, abs=0.002)


@pytest.mark.parametrize(("length", "Cw"), [(60, 5.136), (90, 7.707), (320, 10.75), (500, 9.75)])
def test_wave_coefficient(length, Cw):
    assert motions.wave_coefficient(length) == approx(Cw, abs=5e-4)


@pytest.mark.parametrize(
    ("point", "p"),
    [
        ((0, 0, 0), 83.9),
        ((0, 8, 0), 97.3),
        ((0, -8, 0), 97.3),
        ((-30, 0, 0), 96.2),  # kx = 100: 0.5 * (1.504 * (7.945 + 22.42) + 16.75) + 65
        ((0, 8, 8.5), 19.95),  # SA = 5.958: 0.5 * 10.052 * 3.958
        ((0, 8, 7.5), 26.93),  # Halfway to 0.5 * (1.504 * 31.84 + 20) = 33.94 at the waterline.
    ],
)
def test_sea_pressure_on_the_shell(point, p):
    here = ship()
    assert sea_pressure.on_shell(here, here.place(point), here.H) == approx(p, abs=0.07)


@pytest.mark.parametrize(
    ("sense", "x", "still", "wave"),
    [
        ("sagging", 0, 115_338, 195_188),
        ("hogging", 0, 141_955, 168_571),
        ("hogging", -30, 141_955 * 0.575, 168_571 * 0.5),
        ("hogging", 45, 141_955 * 0.075, 168_571 / 7),
    ],
)
def test_bending_moments(sense, x, still, wave):
    assert bending_moments.still_water(ship(), sense, x, Reading()) == approx(still, rel=1e-5)
    assert bending_moments.wave(ship(), sense, x, Reading()) == approx(wave, rel=1e-5)


@pytest.mark.parametrize(
    ("speed", "flare", "sense", "factor"),
    [(15, 0.3, "hogging", 1.1), (20, 0.3, "sagging", 1.2), (14, 0.45, "sagging", 1.1), (20, 0.5, "hogging", 1.0)],
)
def test_speed_and_flare_raise_the_wave_moment(speed, flare, sense, factor):
    plain = {"sagging": 195_188, "hogging": 168_571}[sense]
    assert bending_moments.wave(ship(speed, flare), sense, 12, Reading()) == approx(factor * plain, rel=1e-5)


def test_a_short_ship_has_its_own_moments():
    short = ship(rule_length_m=80)
    assert bending_moments.still_water(short, "sagging", 28, Reading()) == approx(0.5 * 0.006 * 512_000 * 16 * 1.4)
    assert bending_moments.wave(short, "hogging", 24, Reading()) == approx(0.5 * 0.19 * 6.848 * 6400 * 16 * 0.7)


def test_material_factors():
    assert [material_factor(grade) for grade in ("A", "E", "DH32", "AH36", "EH40")] == [1, 1, 1.28, 1.39, 1.47]


@pytest.mark.parametrize(("area", "kept"), [("I", 1), ("II", 0.9), ("III", 0.7)])
def test_a_service_area_reduces_the_dynamic_part_once(area, kept):
    open_sea, here = ship(), ship(service_area=area)
    keel, deck = here.place((0, 0, 0)), here.place((40, 8, 8.5))
    assert sea_pressure.on_shell(here, keel, here.H) == approx(65 + kept * 18.9, abs=0.07)
    assert here.vertical_acceleration(keel) == approx(kept * 6.50, abs=0.005)
    assert sea_pressure.on_deck(here, deck) == approx(kept * sea_pressure.on_deck(open_sea, deck))
    assert sea_pressure.on_shell(here, deck, here.H) == approx(kept * sea_pressure.on_shell(open_sea, deck, here.H))
    assert sea_pressure.on_wall(here, here.place((0, 0, 20)), False, False) == 8.75  # The least of 10.4.2 stands.
