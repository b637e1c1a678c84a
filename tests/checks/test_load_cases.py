"""Load cases and missing inputs, each in the smallest barge that shows it. The ship is the sample's.

Without a hull section, f = 0.9975.
"""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Declared, Part
from hullcheck.extractors.recognition import recognise
from sample_models.shapes import box, extruded, rounded
from tests.checks.test_local_strength import acceleration, plate
from tests.checks.test_tanks_and_holds import RHO_G, run
from tests.models import find, parts_of, recognised, ship_file

pytestmark = pytest.mark.areas("local", "hull_girder")

F = 0.9975
X, Y = (24_005, 27_995), (-5400, 5400)
BALLAST = {"point_m": [26, 2, 2], "use": "ballast", "air_pipe_z_m": 6.0, "partly_filled": False}
DEEP = {"depth_m": 9.0}
FUEL = BALLAST | {"use": "fuel"}


def barge(x=(24_000, 28_000), walls=(24_000, 28_000), deck=10, depth=5350):
    x = (x[0] - 5, x[1] + 5)
    return [
        box(x, Y, (-10, 0)),
        box(x, Y, (depth, depth + deck)),
        *(box(x, (y, y + 10), (0, depth)) for y in (-5410, 5400)),
        *(box((at - 5, at + 5), Y, (0, depth)) for at in walls),
    ]


def built(solids, **tables):
    return replace(recognised(solids, ship_file(**tables)), hull_sections=())


def result(structure, clause, at, *spaces, title="", **tables):
    return find(run(structure, *spaces, **tables).results, clause, at, title, within=0.3)


def posts(x, height=300):
    return [box((x - 5 - height, x - 5), (y - 7, y + 7), (0, 5350)) for y in (1400, 2000, 2600)]


@cache
def long_barge():
    return built(barge((-6000, 30_000), (-6000, 30_000)) + posts(30_000))


@pytest.mark.parametrize(("rho", "status"), [(1.025, "pass"), (2.0, "fail")])
def test_p9_on_the_end_of_a_long_tank(rho, status):
    found = result(long_barge(), "13.4.2.1", (30, 1.7, 2.675), BALLAST | {"density_t_m3": rho})
    p = rho * 9.807 * (0.67 * (5.055 + 0.23968 * 36) - 0.12 * math.sqrt(5.36 * 36 * 0.23968))
    assert (found.required, found.status) == (approx(plate(p, 160, ka=0.88) + 1.5, rel=2e-3), status)


@cache
def thin_deck(thickness):
    bars = [box(X, (y - 5, y + 5), (5200, 5350)) for y in (0, 600, 4200, 4800)]
    return built(barge(deck=thickness) + bars)


P12 = 1.025 * (3 - 0.108) * 10.81


@pytest.mark.parametrize(
    ("thickness", "y", "length", "p", "status"),
    [(6, 4.5, 100, P12, "pass"), (5.3, 4.5, 100, P12, "fail"), (5.3, 0.3, 100, 25, "pass"), (5.3, 4.5, 99, 25, "pass")],
)
def test_p12_near_the_side_of_a_slack_tank_from_100_m(thickness, y, length, p, status):
    tank, ship = FUEL | {"partly_filled": True}, {"rule_length_m": length}
    found = result(thin_deck(thickness), "13.4.2.1", (26, y, 5.35), tank, ship=ship)
    assert (found.required, found.status) == (approx(plate(p, 120, ka=0.88) + 1.0, rel=2e-3), status)


@pytest.mark.parametrize(("use", "status"), [("ballast", "not_checked"), ("liquid_cargo", "pass")])
def test_a_valve_stands_for_the_air_pipe_only_in_a_cargo_tank(use, status):
    tank = FUEL | {"use": use, "air_pipe_z_m": None, "valve_pressure_kpa": 20, "density_t_m3": 0.9}
    assert result(long_barge(), "13.4.2.1", (30, 1.7, 2.675), tank).status == status


@pytest.mark.parametrize(
    ("use", "length", "required", "status"),
    [
        ("fuel", 150, 5 + 1.5 + 0.5, "pass"),
        ("fuel", 200, 5 + 2 + 0.5, "fail"),
        ("ballast", 150, 5 + 3 + 0.75, "review"),
        ("void", 200, 5.5, "pass"),
    ],
)
def test_a_tank_deck_is_as_thick_as_a_bulkhead(use, length, required, status):
    space = {"point_m": [26, 2, 2], "use": use}
    found = result(platform(7.1, 150), "13.2.4.2", (26, 0, 3), space, ship=DEEP | {"rule_length_m": length})
    assert (found.required, found.status) == (approx(required), status)


@cache
def platform(thickness, beam):
    """At z = 3 in a barge 9 m deep, with its beams above it."""
    top = 3000 + thickness
    beams = [box((x - 7, x + 7), (0, 3000), (top, top + beam)) for x in (25_400, 26_000, 26_600)]
    walls = [box(X, (y - 10, y) if y == 0 else (y, y + 10), (top, 9000)) for y in (0, 3000)]
    return built([*barge(depth=9000), box(X, Y, (3000, top)), *walls, *beams], ship=DEEP)


@pytest.mark.parametrize(("thickness", "beam", "status"), [(7.1, 250, "pass"), (5, 150, "fail")])
def test_a_tank_deck_is_flooded_to_the_upper_deck(thickness, beam, status):
    results, p = run(platform(thickness, beam), FUEL, ship=DEEP).results, RHO_G * 6
    panel, span = find(results, "13.4.2.1", (25.7, 1.5, 3)), find(results, "13.5.2.1", (26, 1.5, 3))
    assert (panel.required, panel.status) == (approx(plate(p, 220, ka=0.88) + 0.5, rel=3e-3), status)
    assert (span.required, span.status) == (approx(1000 * 3**2 * 0.6 * p / (8 * 220), rel=0.01), status)


def test_the_plating_is_net_from_the_dry_side_too():
    web, skin, width = 1.4, 0.66, 50
    axis = (25 * web * 12.5 - width * skin**2 / 2) / (25 * web + width * skin)
    inertia = web * 25**3 / 12 + 25 * web * (12.5 - axis) ** 2 + width * skin * (skin**2 / 12 + (axis + skin / 2) ** 2)
    found = result(platform(7.1, 250), "13.5.2.1", (26, 1.5, 3), FUEL, ship=DEEP)
    assert found.offered == approx(inertia / (25 - axis), rel=2e-3)


@pytest.mark.parametrize(("y_m", "q"), [([0, 3], 0.8), ([0, 1], 0.7 * 6)])
def test_a_deck_load_replaces_the_default_only_as_far_as_it_goes(y_m, q):
    hold, load = {"point_m": [26, 1.5, 5], "use": "cargo"}, {"z_m": 3, "y_m": y_m, "load_t_m2": 0.8}
    found = result(platform(5, 150), "13.5.2.1", (26, 1.5, 3), hold, ship=DEEP, deck_loads=[load])
    assert found.inputs["p"] == approx((9.807 + 0.5 * acceleration(26, 1.5)) * q, rel=3e-3)


@cache
def double_bottom(height=300, thickness=20):
    """A tight centre girder with a longitudinal, a pierced side girder with a small one, and a wing tank to port."""
    hole = extruded(rounded(300, 26_000, 300, 300, 150), "y", 2900, 3100)
    return built(
        [
            *barge(),
            box(X, Y, (1150, 1160)),
            box(X, (-5, 5), (0, 1150)),
            box(X, (5, 5 + height), (575 - thickness / 2, 575 + thickness / 2)),
            box(X, (2995, 3005), (0, 1150)).cut_by(hole),
            box(X, (3005, 3055), (795, 805)),
            box(X, (3995, 4005), (1160, 5350)),
            *(box(X, (y - 5, y + 5), (0, 150)) for y in (4200, 4800)),
        ]
    )


LOW = BALLAST | {"point_m": [26, 2, 0.5]}


@pytest.mark.parametrize(("pipe", "p", "status"), [(6, RHO_G * 4, "pass"), (15, 0.67 * RHO_G * 14.425, "fail")])
def test_a_longitudinal_on_a_tight_bottom_girder(pipe, p, status):
    found = result(double_bottom(), "13.5.2.1", (26, 0, 0.575), LOW | {"use": "fuel", "air_pipe_z_m": pipe})
    required = 1000 * 4**2 * 0.575 * p / (10 * (225 - 110 * F))
    assert (found.required, found.status) == (approx(required, rel=0.01), status)


@pytest.mark.parametrize(
    ("partly", "required", "status"), [(True, 1000 * 16 * 0.575 * 20 / 1153, "fail"), (None, 0, "not_checked")]
)
def test_a_web_in_a_tank_that_may_be_slack(partly, required, status):
    found = result(double_bottom(), "13.5.2.1", (26, 3, 0.8), LOW | {"partly_filled": partly})
    assert (found.required, found.status) == (approx(required, rel=0.01), status)


def test_the_hold_bends_the_double_bottom_under_the_wing_tank_too():
    hold = {"point_m": [26, 0, 3], "use": "dry_bulk", "density_t_m3": 1, "notation": "BC-A"}
    assert result(double_bottom(), "13.5.2.1", (26, 4.8, 0), hold).inputs["sigma"] == approx(225 - 130 * F - 60)


@cache
def open_aft():
    """Four metres of a space that goes on aft."""
    return built(barge(walls=(28_000,)) + posts(28_000, 350))


BULK = {"point_m": [26, 0, 2], "use": "dry_bulk", "x_m": [16, 28], "z_m": [0, 6.35], "density_t_m3": 1.2}
END = (28, 1.7, 2.675)


def bulk(rho, top, gamma=20):
    return rho * (top - 0.3) * (9.807 + 0.5 * acceleration(28, 1.7)) * math.tan(math.radians(45 - gamma / 2)) ** 2


@pytest.mark.parametrize(
    ("change", "p", "status", "keys"),
    [
        ({}, bulk(1.2, 6.35), "pass", ()),
        ({"cargo_mass_t": 3500}, bulk(3500 / (12 * 10.81 * 5.36), 6.35), "fail", ()),
        ({"density_t_m3": 4, "z_m": None}, bulk(4, 5.355), "not_checked", ("spaces.z_m",)),
        ({"density_t_m3": 1.3, "notation": "HC/ALT", "repose_angle_deg": 35}, bulk(1.625, 6.35), "pass", ()),
    ],
)
def test_bulk_cargo_in_a_block_without_the_whole_hold(change, p, status, keys):
    found = result(open_aft(), "13.4.2.1", END, BULK | change)
    assert (found.inputs["p"], found.status, found.missing_keys) == (approx(p, rel=5e-3), status, keys)


def test_a_mass_in_a_hold_of_unknown_length_is_not_dropped():
    found = result(open_aft(), "13.4.2.1", END, BULK | {"cargo_mass_t": 1500, "x_m": None})
    assert (found.status, found.missing_keys) == ("not_checked", ("spaces.x_m",))


@pytest.mark.parametrize(("x_m", "status"), [(None, "not_checked"), ([23, 28], "pass"), ([20, 28], "fail")])
def test_an_open_ended_tank_may_be_the_peak(x_m, status):
    """With ballast on both sides, the bulkhead of 10 mm needs 5 + 1.6 + 3, or 7 + 1.6 + 3 in a peak."""
    tanks = BALLAST | {"x_m": x_m}, BALLAST | {"point_m": None, "x_m": [28, 32], "y_m": [-6, 6], "z_m": [0, 5.35]}
    found = result(
        open_aft(), "13.2.5.1", (28, 0, 2.675), *tanks, ship={"rule_length_m": 80}, model={"midship_x_m": 60}
    )
    assert found.status == status


def test_a_tank_that_is_open_at_both_ends_may_slosh_anywhere():
    bars = [box((23_995, 36_005), (y - 5, y + 5), (5200, 5350)) for y in (0, 600)]
    frames = [box((x - 5, x + 5), Y, (4750, 5350)) for x in (28_800, 31_200)]
    structure = built(barge((24_000, 36_000), (), deck=7) + bars + frames)
    tank = FUEL | {"point_m": [30, 2, 2], "partly_filled": True}
    assert result(structure, "13.4.2.1", (30, 0.3, 5.35), tank).missing_keys == ("spaces.x_m",)
    assert result(structure, "13.4.2.1", (30, 0.3, 5.35), tank | {"x_m": [22, 38]}).status == "pass"


def test_a_narrow_top_relieves_p10_no_more_in_a_block_than_in_the_whole_ship():
    """One tank of a double bottom and a wing, 1.4 m wide at the top, which goes on aft."""
    inner = [box((23_995, 27_995), (-5400, 4005), (1150, 1160)), box((23_995, 27_995), (3995, 4005), (1160, 5350))]
    bars = [box((x - 5, x + 5), (4005, 5400), (5250, 5350)) for x in (25_400, 26_000, 26_600)]
    tank = LOW | {"x_m": [22, 28]}
    found = result(built(barge(walls=(28_000,)) + inner + bars), "13.5.2.1", (26, 4.7, 5.35), tank)
    assert found.inputs["p"] == approx(
        RHO_G * (0.67 * 0.84013 * 10.11 - 0.12 * math.sqrt(5.36 * 1.405 * 0.84013)), rel=5e-3
    )


@pytest.mark.parametrize(("side", "k", "status"), [("AH36", 1.39, "pass"), ("A", 1, "fail")])
def test_mild_sides_count_where_the_ship_file_gives_the_moduli(side, k, status):
    half = [box((24_000, 36_000), (1000, 5400), (z, z + 10)) for z in (-10, 5350)]
    half += [box((24_000, 36_000), (y - 5, y + 5), (0, 150)) for y in (2000, 2600)]
    structure = recognised([*half, box((24_000, 36_000), (5400, 5410), (0, 5350))], ship_file())
    materials = {"default": "AH36", "members": [{"z_m": [1, 4], "grade": side}]}
    moduli = {"deck_modulus_cm3": 3e5, "bottom_modulus_cm3": 3e5}
    ship = {"block_coefficient": 0.7}
    found = find(run(structure, materials=materials, hull_girder=moduli, ship=ship).results, "15.2.2", title="deck")
    assert (found.required, found.status) == (approx(7.02 / k * 3600 * 10.8 * 1.4), status)


@pytest.mark.parametrize(("thickness", "status"), [(None, "not_checked"), (8, "pass"), (6, "fail")])
def test_a_bracket_that_is_a_surface_needs_its_thickness(thickness, status):
    corners = np.array([(24.005, 1, 0.15), (24.405, 1, 0.15), (24.005, 1, 0.55)])
    mesh = Mesh(corners, np.array([(0, 1, 2)]))
    bracket = Part("99.0", "Bracket", mesh, is_sheet=True, declared=Declared(thickness_mm=thickness))
    structure = recognise([*parts_of([*barge(), box(X, (995, 1005), (0, 150))]), bracket], ship_file()).structure
    [found] = [each for each in run(structure).results if each.element == structure.brackets[0].id]
    assert (found.clause, found.status) == ("13.2.2.4", status)
    assert (found.required, found.missing_keys) == ((approx(7.2), ()) if thickness else (None, ("overrides",)))
