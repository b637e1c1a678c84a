"""Double bottoms that are tapered, raked, strutted or moved off the origin."""

from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from sample_models.shapes import QUARTER_TURN, box, extruded, polygon, rounded, to_side
from tests.checks.bottom_blocks import HALF, SHIP, TOP, built, floor, girder, longitudinals, results, shell, top
from tests.models import checked, find, recognised, ship_file, statuses

X = 26_995, 30_005
DECK = box(X, (-HALF, HALF), (5350, 5360))


def figures(result):
    return approx(result.required, rel=0.005), approx(result.offered, rel=0.015), result.status


def lengths(structure, role):
    return {round(span.length_m, 2) for each in structure.stiffeners if each.role == role for span in each.spans}


def test_a_plate_strut_is_no_support_for_longitudinals():
    bars = longitudinals((27_005, 29_995), (600, 1200))
    strut = box((28_495, 28_505), (605, 1195), (0, TOP))
    structure = built([*shell(X), top(X), *floor(27_000), *floor(30_000), *bars, strut])
    assert lengths(structure, "bottom") == lengths(structure, "inner_bottom") == {3.0}


def test_a_round_strut_is_no_support_for_longitudinals():
    bars = longitudinals((27_005, 29_995), (600, 1200))
    strut = extruded(rounded(28_500, 600, 70, 70, 35), "z", 120, 880)
    structure = built([*shell(X), top(X), *floor(27_000), *floor(30_000), *bars, strut])
    assert len(structure.pillars) == 1
    assert lengths(structure, "bottom") == lengths(structure, "inner_bottom") == {3.0}


@pytest.mark.parametrize(("x", "z"), [((28_505, 28_515), (20, 980)), ((28_495, 28_505), (120, 880))])
def test_bracket_plates_lapped_on_the_frames_or_butted_to_them(x, z):
    frames = [box((28_495, 28_505), (5, HALF), heights) for heights in ((0, 120), (880, TOP))]
    solids = [*shell(X), top(X), girder(X, 0), *floor(27_000, (0,)), *floor(30_000, (0,)), *frames]
    structure = built([*solids, box(x, (5, 600), z), box(x, (2800, HALF), z)])
    assert lengths(structure, "bottom") == lengths(structure, "inner_bottom") == {3.6}
    found = results(structure, spacing=1500)
    assert figures(find(found, "6.3.6.3", (28.5, 0.3, 0.5))) == (0.75, 0.6, "fail")
    assert figures(find(found, "6.3.6.3", (28.5, 3.2, 0.5))) == (0.75, 0.8, "pass")


def test_floors_need_not_cross_a_duct_keel_but_its_walls_must_cross_them():
    x, outboard = (26_995, 31_805), ((-HALF, -605), (605, HALF))
    floors = [box((at - 5, at + 5), y, (0, TOP)) for at in (27_000, 29_400, 31_800) for y in outboard]
    found = results(built([*shell(x), top(x), girder(x, 600), girder(x, -600), *floors]), spacing=600)
    assert figures(find(found, "6.2.6.1")) == (3.0, 2.4, "pass")
    assert find(found, "6.2.4.1", title="Continuity").status == "pass"
    walls = [girder(piece, y) for piece in ((27_005, 28_495), (28_505, 29_995)) for y in (-600, 600)]
    cut = built([*shell(X), top(X), *floor(27_000), *floor(28_500), *floor(30_000), *walls])
    assert find(results(cut), "6.2.4.1", (28.5, 0, 0.5), "Continuity", within=0.7).status == "fail"


def test_floors_count_in_each_bay_and_a_low_keelson_is_no_centre_girder():
    x, girders = (26_995, 31_805), (-2000, 2000)
    solids = [*shell(x), top(x), *(girder(x, y) for y in girders), *floor(27_000, girders), *floor(31_800, girders)]
    solids += [floor(29_400, girders)[1], box((27_005, 31_795), (-5, 5), (0, 400)), box(x, (-60, 60), (400, 412))]
    found = results(built(solids), spacing=600)
    assert figures(find(found, "6.2.6.1")) == (3.0, 4.8, "fail")
    assert find(found, "6.2.4.1").status == "fail"


def test_a_tapered_inner_bottom_is_measured_by_its_outline():
    """It narrows from 9 m to 1.8 m. The side girders stop where it is 7.2 m wide."""
    x, half = (27_000, 36_600), {at: 4500 - 0.375 * (at - 27_000) for at in range(27_000, 36_601, 2400)}
    plan = polygon((x[0], -4500), (x[1], -900), (x[1], 900), (x[0], 4500))
    solids = [extruded(plan, "z", -12, 0), extruded(plan, "z", TOP, TOP + 10), girder(x, 0)]
    for side in (1, -1):
        edge = (x[0], side * 4500), (x[1], side * 900), (x[1], side * 911), (x[0], side * 4511)
        solids += [extruded(polygon(*edge), "z", -12, 5350), girder((x[0], 29_400), side * 2000)]
    solids += [box((at - 5, at + 5), (-y, y), (0, TOP)) for at, y in half.items()]
    found = results(built(solids), spacing=600, ship={"breadth_m": 9.0})
    assert figures(find(found, "6.2.5.1")) == (4, 3.6, "pass")
    assert figures(find(found, "6.2.6.1")) == (3, 2.4, "pass")


def test_the_depth_over_a_raked_keel():
    keel = extruded(polygon((-12, X[0]), (388, X[1]), (400, X[1]), (0, X[0])), "y", -HALF, HALF)
    sides = [
        extruded(polygon((0, X[0]), (400, X[1]), (5350, X[1]), (5350, X[0])), "y", y, y + 10) for y in (-3610, HALF)
    ]
    structure = built([keel, *sides, top(X), *floor(27_000), box((29_995, 30_005), (-HALF, HALF), (400, TOP))])
    assert figures(find(results(structure), "6.3.1")) == (650, 619, "fail")
    assert find(results(structure, midship=8.0), "6.3.1").status == "review"


def test_two_bars_among_frames_are_no_longitudinal_framing():
    frames = [
        box((at - 5, at + 5), (-HALF, HALF), z) for at in (27_750, 28_500, 29_250) for z in ((0, 200), (800, TOP))
    ]
    bars = [box(X, (y - 5, y + 5), (0, 80)) for y in (-3000, 3000)]
    found = results(built([*shell(X), top(X), girder(X, 0), *floor(27_000), *floor(30_000), *frames, *bars]))
    assert statuses(found, "6.2.7.3") and not statuses(found, "6.2.7.2")


def test_an_opening_that_may_be_a_well_down_to_the_shell():
    opened = top(X).cut_by(box((27_755, 28_495), (1805, 2595), (900, 1100)))
    found = results(built([*shell(X), opened, *floor(27_000), *floor(30_000)]))
    assert find(found, "6.2.11.1", (28.125, 2.2, 1.0)).status == "review"


def test_a_sloping_margin_plate_is_judged_though_the_inner_bottom_is_too_thin():
    solids = [*shell(X), top(X, (-HALF, 3100), t=6), DECK]
    solids.append(extruded(to_side(polygon((3100, 1006), (3100, 996), (HALF, 496), (HALF, 506)), 1), "x", *X))
    web = polygon((-HALF, 0), (HALF, 0), (HALF, 496), (3100, 996), (3100, TOP), (-HALF, TOP))
    found = results(built([*solids, *(extruded(web, "x", at - 5, at + 5) for at in range(27_000, 30_001, 600))]))
    assert figures(find(found, "6.3.2.9")) == (9.8, 7.07, "fail")


def test_a_framed_bilge_that_is_thinner_than_the_bottom():
    def block(t):
        arc = (3000, -t, QUARTER_TURN), (HALF + t, 600, 0), (HALF, 600, -QUARTER_TURN), (3000, 0, 0)
        web = (0, 0, 0), (3000, 0, QUARTER_TURN), (HALF, 600, 0), (HALF, TOP, 0), (0, TOP, 0)
        x = 26_995, 27_605
        plates = box(x, (0, 3000), (-12, 0)), extruded(arc, "x", *x), box(x, (HALF, HALF + 10), (600, 5350))
        bar = box(x, (1495, 1505), (0, 120))
        return results(built([*plates, bar, *(extruded(web, "x", at - 5, at + 5) for at in (27_000, 27_600))]))

    assert figures(find(block(12), "6.3.2.5")) == (12, 12, "pass")
    assert figures(find(block(10), "6.3.2.5")) == (12, 10, "review")


@cache
def moved(x, y, z):
    girders = (-1800, 0, 1800)
    solids = [*shell(X), top(X), *(girder(X, at) for at in girders), *floor(27_000, girders), *floor(30_000, girders)]
    solids += longitudinals((27_005, 29_995), (-900, 900))
    solids = [replace(each, origin=tuple(map(sum, zip(each.origin, (x, y, z), strict=True)))) for each in solids]
    model = {"midship_x_m": 30 + x / 1000, "centreline_y_m": y / 1000, "baseline_z_m": z / 1000}
    tables = {"ship": SHIP, "model": model, "deck_loads": [{"z_m": 1.005 + z / 1000, "load_t_m2": 1.0}]}
    found = checked(recognised(solids, ship_file(**tables)), **tables)
    ours = (each for each in found if each.clause.startswith(("6.1", "6.2", "6.3")))
    return sorted((each.clause, each.title, each.status, round(each.utilisation or 0, 2)) for each in ours)


def test_the_origin_does_not_matter():
    assert moved(-50_000, 7000, -3000) == moved(0, 0, 0) != []
