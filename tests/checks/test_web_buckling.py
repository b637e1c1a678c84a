"""Webs of the beams under a cargo deck. They span 3.6 m, and stand 2 m apart."""

import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, rounded
from tests.checks.test_buckling import E, critical, under
from tests.models import FLAT, checked, find, recognised, ship_file

CLOSE, WEAK, ALONG, WEAK_ALONG, WIDE, BARE, STOCKY, HOLED, PARTLY = range(22, 40, 2)


def walled_deck(x, width):
    solids = [box(x, (0, width), (5350, 5360))]
    solids += [box((end - 5, end + 5), (5, width - 5), (3350, 5350)) for end in x]
    return solids + [box((x[0] - 5, x[1] + 5), (y - 5, y + 5), (3350, 5350)) for y in (0, width)]


@cache
def deck():
    def tee(x, hw, ts):
        return extruded(
            placed(Section("tee", hw + 12, ts, 150, 12).contour(), (5350, 1000 * x), (0, 1), (-1, 0)), "y", 5, 3595
        )

    def across(x, height, thickness, places):
        return [
            box((1000 * x + 3, 1000 * x + 3 + height), (y - thickness / 2, y + thickness / 2), (4550, 5350))
            for y in places
        ]

    solids = walled_deck((20_000, 40_000), 3600)
    solids += [
        extruded(placed(FLAT.contour(), (y, 5350), (1, 0), (0, -1)), "x", 20_005, 39_995) for y in range(600, 3600, 600)
    ]
    solids += [tee(x, 800, 6) for x in (CLOSE, WEAK, ALONG, WEAK_ALONG, WIDE, BARE, PARTLY)]
    solids += [tee(STOCKY, 450, 8)]
    solids += [tee(HOLED, 450, 8).cut_by(extruded(rounded(300, 5125, 300, 300, 150), "x", 35_900, 36_100))]
    solids += (
        across(CLOSE, 100, 10, range(450, 3600, 900))
        + across(WEAK, 40, 4, (900, 2700))
        + across(WIDE, 120, 10, (1500,))
        + across(PARTLY, 120, 10, (450,))
    )
    solids += [
        box((1000 * x + 3, 1000 * x + 3 + height), (5, 3595), (4946, 4954))
        for x, height in ((ALONG, 110), (WEAK_ALONG, 45))
    ]
    return recognised(solids, ship_file())


@cache
def loaded(load, grade="A"):
    return checked(deck(), deck_loads=[{"z_m": 5.35, "load_t_m2": load}], materials={"default": grade})


def on(results, clause, x):
    found = [each for each in results if each.clause == clause and abs(each.point_m[0] - x) < 0.1]
    assert len(found) < 2
    return found[0] if found else None


def stresses(results, x, hw, ts):
    modulus = on(results, "13.6.2.1", x)
    return 160 * min(modulus.utilisation, 1), min(0.63 * 3.6 * 2 * modulus.inputs["p"] * 1000 / (hw * ts), 90)


def in_both(sigma, m, tau, s, length, t, rk=(1, 1)):
    plate = 0.9 * E * (t / s) ** 2
    a, b = sigma / (rk[0] * m * plate), tau / (rk[1] * (5.34 + 4 * (s / length) ** 2) * plate)
    n, equivalent = (math.sqrt(a**2 + 4 * b**2) - a) / (2 * b**2), math.hypot(sigma, math.sqrt(3) * tau)
    return equivalent, critical(n * equivalent)


def test_a_plain_web():
    result, (sigma, tau) = on(loaded(3), "13.6.4.2", STOCKY), stresses(loaded(3), STOCKY, 450, 8)
    assert (result.required, result.offered) == approx(in_both(sigma, 8.4 / 1.1, tau, 450, 3600, 8), rel=0.01)
    assert result.status == "pass"


def test_a_hole_near_the_end_buckles_the_web():
    result, (sigma, tau) = on(loaded(5), "13.6.4.2", HOLED), stresses(loaded(5), HOLED, 450, 8)
    rk = 1.17 - 1.41 * 2 / 3 + 1.17 * 4 / 9, 1.17 - 2.32 * 2 / 3 + 1.31 * 4 / 9
    assert (result.required, result.offered) == approx(in_both(sigma, 8.4 / 1.1, tau, 450, 3600, 8, rk), rel=0.01)
    assert result.status == "fail"


def test_a_web_that_buckles_only_under_its_greatest_stresses_together_is_for_review():
    assert on(loaded(3), "13.6.4.2", HOLED).status == "review"


def test_stiffeners_too_far_apart():
    results = loaded(5)
    sigma, tau = stresses(results, WIDE, 800, 6)
    result = on(results, "13.6.4.2", WIDE)
    assert (result.required, result.offered) == approx(in_both(sigma, 8.4 / 1.1, tau, 800, 2100, 6), rel=0.01)
    assert result.status == "fail" and on(results, "3.6.3.1", WIDE) is None


@pytest.mark.parametrize(("x", "bar", "s", "status"), [(CLOSE, (10, 1), 0.675, "pass"), (WEAK, (4, 0.4), 1.35, "fail")])
def test_stiffeners_across_the_web(x, bar, s, status):
    results = loaded(9)
    result, (h, t) = on(results, "3.6.3.2", x), bar
    sigma, tau = stresses(results, x, 800, 6)
    distance = min(result.point_m[1], 3.6 - result.point_m[1])
    sigma_r = math.hypot(max(sigma / 2, 30), math.sqrt(3) * tau * max(1 - distance / 1.8, 0.5))
    needed = 1.18 * sigma_r if 1.18 * sigma_r < 117.5 else 235**2 / 4 / (235 - 1.18 * sigma_r)
    assert result.required == approx(0.09 * sigma_r * needed * 0.8**4 * s / 6, rel=0.02)
    assert result.offered == approx(
        t * h**3 / 12 + 8 * 0.36 / 12 + h * t * 8 / (h * t + 8) * (h / 2 + 0.3) ** 2, rel=0.01
    )
    assert result.status == status


@pytest.mark.parametrize(("x", "h", "status"), [(ALONG, 11, "pass"), (WEAK_ALONG, 4.5, "fail")])
def test_stiffeners_along_the_web(x, h, status):
    result, area = on(loaded(3), "3.6.3.2", x), 0.8 * h
    inertia = 0.8 * h**3 / 12 + 24 * 0.36 / 12 + area * 24 / (area + 24) * (h / 2 + 0.3) ** 2
    assert result.required == approx(33)
    assert (result.offered, result.status) == (approx(critical(206 * inertia / (area + 24) / 3.6**2), rel=0.02), status)


def test_bending_stress_falls_across_a_strip_of_the_web():
    result, (sigma, tau) = on(loaded(3), "13.6.4.2", ALONG), stresses(loaded(3), ALONG, 800, 6)
    expected = in_both(sigma, 8.4 / (0.5 + 1.1), tau, 400, 3600, 6)
    assert (result.required, result.offered) == approx(expected, rel=0.003)


def test_a_slender_web_passes_only_with_its_stiffeners():
    found = {x: on(loaded(3), "3.6.3.1", x) for x in (CLOSE, ALONG, WEAK_ALONG, BARE)}
    assert {x: each and each.status for x, each in found.items()} == {
        CLOSE: "pass",
        ALONG: "pass",
        WEAK_ALONG: None,
        BARE: "fail",
    }
    assert on(loaded(3), "13.6.4.2", BARE) is None and on(loaded(3), "13.6.4.2", WEAK_ALONG) is None


def test_a_slender_web_that_is_bare_for_over_3_m_is_for_review():
    result = on(loaded(3), "3.6.3.1", PARTLY)
    assert result.status == "review" and "over 3 m" in result.note
    assert on(loaded(3), "13.6.4.2", PARTLY) is None


def test_stiffeners_across_the_web_may_stop_at_one_along_it():
    girder = next(each for each in deck().girders if abs(each.midpoint_m[0] - CLOSE) < 0.1)
    [along] = [each for each in deck().stiffeners if abs(each.spans[0].midpoint_m[0] - ALONG) < 0.1]

    def pieces(span):
        (x, y, foot), (_, _, top) = span.ends_m
        heights = (foot, 4.946), (4.954, top)
        return [replace(span, id=f"{span.id}{z[0]}", ends_m=tuple((x, y, each) for each in z)) for z in heights]

    def moved(span):
        return replace(span, id="moved", plate=girder.id, ends_m=tuple((CLOSE, y, z) for _, y, z in span.ends_m))

    stiffeners = [
        replace(each, spans=tuple(pieces(each.spans[0]))) if each.spans[0].plate == girder.id else each
        for each in deck().stiffeners
    ]
    stiffeners.append(replace(along, id="along", spans=tuple(map(moved, along.spans))))
    results = checked(replace(deck(), stiffeners=tuple(stiffeners)), deck_loads=[{"z_m": 5.35, "load_t_m2": 3}])
    across = find(results, "3.6.3.2", (CLOSE, 1.8, 4.95), "across", within=1.5)
    assert (across.status, across.inputs["span"]) == ("pass", approx(0.4, abs=0.01))


def test_aluminium_has_tighter_proportions():
    results = loaded(1, "AW-5083")
    Re = on(results, "3.6.3.1", STOCKY).inputs["Re"]
    assert Re in (110, 125)
    assert on(results, "3.6.3.1", STOCKY).required == approx(0.58 * 890 * 8 / math.sqrt(Re))
    assert on(results, "3.6.2.1", STOCKY).required == approx(0.58 * 200 * 12 / math.sqrt(Re))


@cache
def deck_girder():
    solids = walled_deck((28_000, 32_800), 3600)
    solids += [box((x - 5, x + 5), (5, 3595), (5250, 5350)) for x in range(28_600, 32_800, 600)]
    web = placed(Section("angle", 712, 7, 150, 12).contour(), (1800, 5350), (1, 0), (0, -1))
    return recognised([*solids, extruded(web, "x", 28_005, 32_795)], ship_file())


@pytest.mark.parametrize(("stress", "status"), [(30, "pass"), (90, "fail")])
def test_the_hull_compresses_the_web_of_a_longitudinal_girder(stress, status):
    """Alone, the hull's compression buckles it at 74 MPa."""
    result = find(under(deck_girder(), stress, deck_loads=[]), "13.6.4.2")
    assert result.status == status and result.inputs["sigma_r"] > stress
