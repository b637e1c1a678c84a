"""Blocks of a box of 10.8 x 5.35 m, checked as ships of several lengths."""

import math
from functools import cache
from itertools import pairwise

import pytest
from pytest import approx

from sample_models.shapes import box, extruded, polygon, rounded
from tests.checks.box_hull import DEPTH, HALF, flat, shell, wall
from tests.models import checked, find, recognised, ship_file, statuses

X = (25_200, 34_800)
SUPPORTS = 27_600, 30_000, 32_400
CLAUSES = "6.2.2.2", "6.4.2.2", "7.2.1", "8.2.2", "9.3.2"


def longitudinal(y, z, is_cut):
    stops = [X[0], *SUPPORTS[1:2] * is_cut, X[1]]
    return [box((aft + 5, fore - 5), y, z) for aft, fore in pairwise(stops)]


@cache
def framed(brackets):
    """Each pair of longitudinals has one that runs through and one that is cut amidships. The tank top is to port."""
    solids = [*shell(X), box((X[0] + 5, X[1] - 5), (-5, 5), (0, DEPTH)), flat((X[0] + 10, X[1] - 10), 1000, (5, HALF))]
    for x in SUPPORTS:
        solids += [
            wall(x, (0, 1000), (5, HALF)),
            wall(x, (0, 500), (-HALF, -5)),
            wall(x, (DEPTH - 500, DEPTH), (-HALF + 500, -505)),
        ]
        solids += [wall(x, (500, DEPTH), (-HALF, -HALF + 500)), wall(x, (500, DEPTH), (-505, -5))]
    for place, is_cut in enumerate((False, True)):
        for y in (2000 + 600 * place, -2000 - 600 * place):
            solids += longitudinal((y - 5, y + 5), (0, 120), is_cut)
        solids += longitudinal((-2005 - 600 * place, -1995 - 600 * place), (DEPTH - 120, DEPTH), is_cut)
        for y in ((-HALF, -HALF + 120), (-125, -5)):
            solids += longitudinal(y, (4950 - 300 * place, 4960 - 300 * place), is_cut)
    solids += longitudinal((-HALF, -HALF + 120), (2700, 2710), True)
    if brackets:
        solids += longitudinal((3195, 3205), (0, 120), True)
        solids += [
            extruded(
                polygon((120, 30_000 + 5 * way), (120, 30_000 + 300 * way), (400, 30_000 + 5 * way)), "y", 3195, 3205
            )
            for way in (1, -1)
        ]
    return recognised(solids, ship_file())


@cache
def continuity(length, brackets=True, middle=30):
    found = checked(framed(brackets), ship={"rule_length_m": length}, model={"midship_x_m": middle})
    return [result for result in found if result.clause in CLAUSES]


def verdicts(results, clause):
    return sorted(r.status for r in results if r.clause == clause and "Continuity" in r.title)


@pytest.mark.parametrize("clause", CLAUSES)
def test_a_cut_longitudinal_needs_brackets(clause):
    assert verdicts(continuity(60), clause) == ["fail", "pass", "pass"][: 3 if clause == "6.2.2.2" else 2]
    assert {round(r.point_m[0], 1) for r in continuity(60) if r.status == "fail"} == {30}
    assert verdicts(continuity(60, brackets=False), clause) == ["pass", "review"]


def test_in_a_long_ship_no_bracket_will_do():
    assert verdicts(continuity(150), "6.2.2.2") == ["fail", "fail", "pass"]
    assert verdicts(continuity(150, brackets=False), "8.2.2") == ["pass", "review"]
    assert verdicts(continuity(151, brackets=False), "8.2.2") == ["fail", "pass"]
    assert statuses(continuity(151, brackets=False), "7.2.1", "framing") == {"pass"}


def test_short_ships_and_the_ends_are_free_to_cut():
    assert not continuity(50)
    assert {r.status for r in continuity(60, middle=14)} == {"pass"}


def porthole(x, length, width, radius):
    return extruded(rounded(4850, x, width, length, radius), "y", HALF - 50, HALF + 50)


def bilge(side, thickness, radius):
    angles = [step * math.pi / 16 for step in range(9)]
    rings = [
        [(side * (HALF - radius + r * math.sin(a)), radius - r * math.cos(a)) for a in angles]
        for r in (radius, radius + thickness)
    ]
    return extruded(polygon(*rings[0], *rings[1][::-1]), "x", 16_000, 44_000)


@cache
def bridged():
    """A bridge from the aft end to 40 m. Its strakes are thick to starboard and thin to port."""
    x = 16_000, 44_000
    solids = [box(x, (-750, 750), (-12, 0)), box(x, (-4200, 4200), (DEPTH, DEPTH + 10))]
    solids += [wall(end, (800, DEPTH)) for end in x]
    for side, sheer, stringer, radius in ((-1, 14, 12, 800), (1, 6, 9, 500)):

        def across(near, far, side=side):
            return tuple(sorted((side * near, side * far)))

        solids += [box(x, across(750, HALF - radius), (-10, 0)), bilge(side, 22, radius)]
        solids += [box(x, across(HALF, HALF + 10), (radius, 4150))]
        strake = box(x, across(HALF, HALF + sheer), (4150, DEPTH + 10))
        holes = porthole(22_000, 250, 250, 125), porthole(24_000, 400, 300, 80), porthole(26_000, 400, 400, 200)
        solids += [strake.cut_by(*holes, porthole(28_000, 400, 400, 200)) if side > 0 else strake]
        solids += [box(x, across(4200, HALF), (DEPTH, DEPTH + stringer))]
        solids += [box(x, across(HALF - 120, HALF), (z - 5, z + 5)) for z in (4100, 4600)]
        solids += [box(x, across(y - 5, y + 5), (DEPTH - 120, DEPTH)) for y in (4150, 4600, 5000)]
        solids += [box((x[0], 40_000), across(HALF, HALF + 8), (DEPTH + 10, 7650))]
    ring = extruded(rounded(4850, 28_000, 400, 400, 200), "y", HALF - 60, HALF + 60)
    solids += [ring.cut_by(extruded(rounded(4850, 28_000, 380, 380, 190), "y", HALF - 70, HALF + 70))]
    solids += [box((x[0], 40_000), (-HALF, HALF), (7650, 7658)), wall(39_995, (DEPTH + 12, 7650))]
    return recognised(solids, ship_file(deck_loads=[]))


@cache
def at_bridge(middle=30, grade="A"):
    return checked(bridged(), deck_loads=[], model={"midship_x_m": middle}, materials={"default": grade})


def test_the_strakes_are_thicker_where_a_bridge_ends():
    sheer, stringer = find(at_bridge(), "7.3.2.5", (30, -5.4, 4.75)), find(at_bridge(), "8.3.1.2", (30, -4.8, 5.35))
    assert (sheer.status, stringer.status) == ("pass", "pass")
    assert (sheer.required, stringer.required) == approx((13, 12))
    assert find(at_bridge(), "7.3.2.5", (30, 5.4, 4.75)).status == "fail"
    assert find(at_bridge(), "8.3.1.2", (30, 4.8, 5.35), "superstructure").status == "fail"


def test_a_bridge_that_ends_outside_the_middle_half_asks_for_nothing():
    assert not statuses(at_bridge(middle=24), "7.3.2.5") | statuses(at_bridge(middle=24), "8.3.1.2", "superstructure")


def test_a_bilge_above_grade_a_has_a_least_width():
    found = sorted((r.offered, r.required, r.status) for r in at_bridge() if r.clause == "6.3.2.6")
    assert found == [
        (approx(511 * math.pi / 2, rel=0.02), 1100, "fail"),
        (approx(811 * math.pi / 2, rel=0.02), 1100, "pass"),
    ]


def test_aluminium_strakes_have_no_width_by_grade():
    found = at_bridge(grade="AW-5083 H116")
    assert not statuses(found, "2.2.1.3", "Width") | statuses(found, "6.3.2.6")
    assert statuses(at_bridge(), "2.2.1.3", "Width") == {"pass"}


def test_holes_in_the_sheer_strake_are_round_and_reinforced():
    assert [find(at_bridge(), "7.2.3.1", (x, 5.4, 4.85), "Shape").status for x in (22, 24)] == ["pass", "fail"]
    edges = sorted((round(r.point_m[0]), r.required, r.status) for r in at_bridge() if "Edge of an opening" in r.title)
    assert edges == [(26, approx(6, rel=0.01), "fail"), (28, approx(6, rel=0.01), "pass")]


@cache
def belted():
    """Strakes of 14 mm to starboard and of 12 mm to port, with longitudinals at 1200 mm."""
    x = 28_800, 31_200
    solids = [
        box(x, (-HALF, HALF), (-11, 0)),
        box(x, (-HALF, HALF), (6000, 6011)),
        *(wall(end, (0, 6000)) for end in x),
    ]
    for y, bar in (((-HALF - 14, -HALF), (-HALF, -HALF + 120)), ((HALF, HALF + 12), (HALF - 120, HALF))):
        solids += [box(x, y, (0, 3600)), box(x, y, (3600, 6000))]
        solids += [box((x[0] + 5, x[1] - 5), bar, (z - 5, z + 5)) for z in range(1200, 6000, 1200)]
    return recognised(solids, ship_file(ship={"depth_m": 6}))


def belt(length=100, ballast=3.7):
    ship = {"rule_length_m": length, "depth_m": 6, "ballast_draught_m": ballast, "block_coefficient": 1}
    return [r for r in checked(belted(), ship=ship, deck_loads=[]) if r.clause == "7.3.1.2"]


def test_the_side_about_the_waterline():
    required = approx(4 * 1.2 * (1.025 * 10.8 * 4) ** 0.25, rel=0.005)
    assert sorted((r.offered, r.required, r.status) for r in belt()) == [(12, required, "fail"), (14, required, "pass")]
    assert not belt(length=99)
