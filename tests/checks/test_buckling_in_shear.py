"""Buckling in a box of the sample ship's size, whose section can be worked here. Its side panels are 1070 mm high."""

import math
import random
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.buckling import holes, plate_fields
from hullcheck.checks.verdicts import Reading
from sample_models.shapes import box, extruded, rounded
from tests.checks.test_buckling import SAGGING_KNM, E, critical
from tests.models import checked, find, recognised, ship_file, statuses

X, LEVELS = (24_010, 35_990), (1070, 2140, 3210, 4280)
MIDDLE, TOP = (30, 5.4, 2.675), (30, 5.4, 4.815)
QW = 0.3 * 0.7 * (0.0856 * 60) * 60 * 10.8 * 1.42
# In cm: deck and bottom, sides, side longitudinals.
INERTIA = 2 * 1188 * 268.05**2 + 2 * 535**3 / 12 + 4 * 12 * (53.5**2 + 160.5**2)
WHOLE_TAU_E = 0.9 * (5.34 + 4 * (1.07 / 11.99) ** 2) * E / 107**2


def shell(*cuts):
    plates = [box((24_000, 36_000), (-5400, 5400), (z, z + 11)) for z in (-11, 5350)]
    plates += [box((24_000, 36_000), (-5410, -5400), (0, 5350))]
    plates += [box((24_000, 36_000), (5400, 5410), (0, 5350)).cut_by(*cuts)]
    return plates + [box((x, x + 10), (-5400, 5400), (0, 5350)) for x in (24_000, 35_990)]


@cache
def barge(walls=(), hole=None):
    """The hole, as its length and height, is in the middle of the port side."""
    cuts = [extruded(rounded(2675, 30_000, *hole[::-1], min(hole) / 2), "y", 5300, 5500)] if hole else []
    bars = [box(X, y, (z - 5, z + 5)) for y in ((-5400, -5280), (5280, 5400)) for z in LEVELS]
    inner = [box(X, (y - 4, y + 4), (0, 5350)) for y in walls]
    return recognised(shell(*cuts) + bars + inner, ship_file())


def under(structure, shear_kn, **girder):
    return checked(structure, deck_loads=[], hull_girder={"still_water_shear_kn": shear_kn, **girder})


def tau(shear_kn, above_axis_cm=0):
    bars = sum(24 * z for z in (53.5, 160.5) if z >= above_axis_cm)
    return 0.5 * (shear_kn + QW) * (1188 * 268.05 + 267.5**2 - above_axis_cm**2 + bars) / INERTIA * 10


def critical_shear(euler):
    return critical(euler, 235 / math.sqrt(3))


@pytest.mark.parametrize(("shear", "status"), [(1500, "pass"), (11_000, "fail")])
def test_the_side_in_shear(shear, status):
    results = under(barge(), shear)
    for side in (1, -1):
        result = find(results, "13.4.3.5", (30, side * 5.4, 2.675))
        assert (result.required, result.offered) == approx((tau(shear), critical_shear(WHOLE_TAU_E)), rel=0.005)
        assert result.status == status


def test_a_sound_plate_has_one_result():
    assert sum(each.clause == "13.4.3.5" for each in under(barge(), 1500)) == 2


def test_a_missing_shear_force_is_named_once_for_each_plate():
    found = [each for each in under(barge(), None) if each.clause == "13.4.3.5"]
    assert [each.status for each in found] == ["not_checked"] * 2
    assert "still_water" in found[0].missing_keys[0]


@pytest.mark.parametrize(("shear", "status"), [(1500, "pass"), (4000, "fail")])
def test_compression_and_shear_together(shear, status):
    results = under(barge(), shear)
    sigma, shear_stress = SAGGING_KNM * 2.675e5 / INERTIA, tau(shear, 160.5)
    sigma_E = 0.9 * 8.4 / (0.6 + 1.1) * E / 107**2
    low, high = 0, 10
    for _ in range(40):
        n = (low + high) / 2
        low, high = (n, high) if n * sigma / sigma_E + (n * shear_stress / WHOLE_TAU_E) ** 2 < 1 else (low, n)
    equivalent = math.hypot(sigma, math.sqrt(3) * shear_stress)
    result = find(results, "13.4.3.6", TOP)
    assert (result.required, result.offered) == approx((equivalent, critical(n * equivalent)), rel=0.01)
    assert result.status == status
    assert find(results, "13.4.3.4", TOP).status == "pass" and statuses(results, "13.4.3.5") == {"pass"}


@pytest.mark.parametrize(("alone", "shear", "sagging"), [("13.4.3.5", 12_000, 15_000), ("13.4.3.4", 1500, 40_000)])
def test_a_panel_that_fails_under_one_stress_does_not_fail_again_under_both(alone, shear, sagging):
    results = under(barge(), shear, still_water_sagging_knm=sagging)
    assert find(results, alone, TOP).status == "fail"
    assert not [each for each in results if each.clause == "13.4.3.6" and math.dist(each.point_m, TOP) < 0.2]


def round_hole(share):
    return 1.17 - 2.32 * share + 1.31 * share**2


@pytest.mark.parametrize(
    ("hole", "shear", "rk", "status"),
    [
        ((535, 535), 1500, round_hole(0.5), "pass"),
        ((535, 535), 2500, round_hole(0.5), "fail"),
        ((642, 428), 2500, round_hole(0.6) + 0.22 / 3 + 0.125, "pass"),
        ((642, 428), 3000, round_hole(0.6) + 0.22 / 3 + 0.125, "review"),
        ((450, 850), 1500, 1, "review"),
    ],
)
def test_holes_in_shear(hole, shear, rk, status):
    result = find(under(barge(hole=hole), shear), "13.4.3.5", MIDDLE)
    assert result.status == status
    assert result.offered == approx(critical_shear(rk * WHOLE_TAU_E), rel=0.01)


def test_a_double_side_shares_the_shear():
    results = under(barge(walls=(-4400, 4400)), 1500)
    side, wall = (find(results, "13.4.3.5", (30, y, 2.675)) for y in (5.4, 4.4))
    assert (wall.inputs["share"], side.inputs["share"]) == approx((0.34 - 0.08 * 10 / 8, 0.26), rel=0.005)
    assert (side.status, wall.status) == ("pass", "fail")


def test_shares_that_the_rules_leave_open_never_fail():
    wall = find(under(barge(walls=(0,)), 1500), "13.4.3.5", (30, 0, 2.675))
    assert (wall.inputs["share"], wall.status) == (0.5, "review")


@pytest.mark.parametrize(("correction", "status"), [(None, "not_checked"), (0, "pass"), (4000, "fail")])
def test_two_bulkheads_need_the_correction_for_uneven_loading(correction, status):
    results = under(barge(walls=(-2000, 2000)), 1500, side_shear_correction_kn=correction)
    side = find(results, "13.4.3.5", MIDDLE)
    flow = (1188 * 268.05 + 1.8 * 267.5**2 + 24 * (53.5 + 160.5)) / (INERTIA + 1.6 * 535**3 / 12)
    assert (side.required, side.status) == (
        approx((0.26 * (1500 + QW) + (correction or 0)) * flow * 10, rel=0.01),
        status,
    )


@cache
def mixed_deck():
    """Longitudinals aft of a deep beam amidships, and beams forward of it."""
    framing = [box((24_010, 29_995), (y - 5, y + 5), (5300, 5350)) for y in range(-4500, 5400, 900)]
    framing += [box((x - 5, x + 5), (-5400, 5400), (5270, 5350)) for x in range(31_000, 36_000, 1000)]
    return recognised([*shell(), *framing, box((29_995, 30_005), (-5400, 5400), (0, 5350))], ship_file())


def test_outside_the_midship_part_a_shortfall_fails_only_where_the_framing_changes():
    results = checked(mixed_deck(), deck_loads=[], model={"midship_x_m": 11.5})
    deck = [each for each in results if each.clause == "13.4.3.4" and each.point_m[2] > 5.3]
    assert {round(each.point_m[0], 1) for each in deck if each.status == "fail"} == {30.5, 31.5, 32.5}
    assert [each.status for each in deck].count("review") == 1
    assert {each.title for each in deck} == {"Plate buckling outside the midship part"}
    assert find(results, "13.5.3.2", (27, 0, 5.35)).status == "fail"
    assert find(results, "13.5.3.6", (31, 0, 5.35)).status == "fail"
    assert not [
        each for each in results if each.clause == "13.5.3.6" and each.point_m[0] > 33 and each.status == "fail"
    ]


@cache
def double_bottom(girder):
    plates = [box(X, (-5400, 5400), (400, 411))]
    plates += [box((x - 5, x + 5), (-5400, 5400), (0, 400)) for x in (27_000, 30_000, 33_000)]
    plates += [box(X, (y - 5, y + 5), (0, 100)) for y in (-3600, -1800, 1800, 3600)]
    plates += [box(X, (-5, 5), (0, 400 if girder else 100))]
    return recognised(shell() + plates, ship_file())


@pytest.mark.parametrize(
    ("girder", "hogging", "status"), [(False, 22_000, "pass"), (False, 170_000, "fail"), (True, 170_000, "review")]
)
def test_a_plate_floor_must_hold_its_longitudinals(girder, hogging, status):
    results = under(double_bottom(girder), 1500, still_water_hogging_knm=hogging)
    result, column = find(results, "13.6.4.3", (30, 0, 0.2), "floor"), find(results, "13.5.3.2", (30, 1.8, 0), within=5)
    sigma = 1.18 * column.required / 1.1
    needed = (sigma if sigma < 117.5 else 235**2 / 4 / (235 - sigma)) * (10 + 198) * 3**2 / 206
    assert result.required == approx(0.3 * 10.8**4 * needed / (3**3 * 1.8), rel=0.03)
    assert (result.offered, result.status) == (approx(2 * 198 * 20**2 + 40**3 / 12, rel=0.03), status)


def test_results_are_finite_and_more_load_never_helps():
    draw = random.Random(5).uniform
    for _ in range(500):
        s, Re = draw(0.2, 1.5), draw(80, 390)
        field = plate_fields.Field(s, s * draw(1, 8), None, draw(3, 30), draw(68_000, 206_000), Re, ())
        sigma, shear, k2, more = draw(0, 250), draw(1, 150), draw(0, 1), draw(1, 2)
        both = field.in_both(sigma, k2, shear, Reading())
        assert 0 < both.offered < Re and math.isfinite(both.required)
        assert field.in_both(more * sigma, k2, more * shear, Reading()).utilisation >= both.utilisation
        assert field.in_both(0, k2, shear, Reading()).utilisation == approx(
            field.in_shear(shear, Reading()).utilisation
        )
        assert both.utilisation >= field.in_compression(sigma, k2, Reading()).utilisation * (1 - 1e-9)
        d = s * draw(0.05, 0.7)
        assert 0 < holes.long_oval_in_shear(holes.round_in_shear(d, s), d * draw(1, 2), d, field.length, s) < 1
