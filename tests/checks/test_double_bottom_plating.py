"""The inner bottom's extent, ends and steps, the margin plates, wells, sea chests and holes."""

import math
import random
from functools import cache

import pytest
from pydantic import ValidationError
from pytest import approx

from hullcheck.checks.sea_going.double_bottom import bracket_sizes, duct_keel, height, margins, sea_chests, webs, wells
from sample_models.shapes import QUARTER_TURN, box, extruded, polygon, rounded, to_side
from tests.checks.bottom_blocks import (
    HALF,
    TOP,
    built,
    floor,
    girder,
    hole_in_floor,
    hole_in_plating,
    knee,
    results,
    shell,
    top,
)
from tests.models import find, ship_file, statuses

ENGINE_ROOM = {"use": "machinery", "x_m": [20.0, 40.0], "y_m": [-4.0, 4.0], "z_m": [1.0, 5.0]}


def figures(result):
    return approx(result.required, rel=0.005), approx(result.offered, rel=0.015), result.status


def tongue(x, y, width, length):
    return extruded(
        polygon((x, y - width / 2), (x + length, y - 40), (x + length, y + 40), (x, y + width / 2)), "z", TOP, TOP + 10
    )


@cache
def ending(tapers):
    """The double bottom ends at 28.2 m. The tapers are sound to starboard."""
    x, girders = (26_995, 31_205), (-1800, 0, 1800)
    solids = [*shell(x), top((x[0], 28_200)), *(girder(x, y) for y in girders)]
    solids += [*floor(27_000, girders), *floor(28_195, girders), *floor(30_600, girders, z=550)]
    if tapers:
        solids += [tongue(28_200, -1800, 1000, 1100), tongue(28_200, 0, 1000, 1100), tongue(28_200, 1800, 800, 900)]
        for side, length in ((-1, 1900), (1, 1300)):
            corners = (28_200, side * HALF), (28_200 + length, side * HALF), (28_200, side * 3000)
            solids.append(extruded(polygon(*corners), "z", TOP, TOP + 10))
            edge = [(28_200 + share * length, side * (3000 + share * 600)) for share in (0.1, 0.85)]
            flange = polygon(*edge, *((at, y - side * 11) for at, y in edge[::-1]))
            solids.append(extruded(flange, "z", TOP - 40, TOP + 50))
    return built(solids)


def test_a_length_without_a_double_bottom_is_for_review():
    assert figures(find(results(ending(False)), "6.1.2.1")) == (4.21, 1.205, "review")
    exempt = {"exemptions": [{"x_m": [28.0, 32.0]}]}
    assert find(results(ending(False), double_bottom=exempt), "6.1.2.1").status == "pass"
    tanker = results(ending(False), ship={"type": "tanker"})
    assert not statuses(tanker, "6.1.2.1") | statuses(tanker, "6.1.2.2")


def test_the_tapers_at_the_end_of_a_double_bottom():
    assert find(results(ending(False)), "6.2.9").status == "review"
    found = results(ending(True), spacing=600)

    def at(y, title):
        return find(found, "6.2.9", (28.2, y, 1.0), title)

    assert figures(at(-1.8, "Length")) == (1.0, 1.1, "pass")
    assert figures(at(1.8, "Length")) == (1.0, 0.9, "fail")
    assert [(at(y, "Width").required, at(y, "Width").status) for y in (-1.8, 1.8)] == [(0.9, "pass"), (0.9, "fail")]
    assert figures(at(-3.6, "Margin")) == (1.8, 1.9, "pass")
    assert figures(at(3.6, "Margin")) == (1.8, 1.3, "fail")


def stepped(overlap, upper=1700):
    x = (26_995, 32_405)
    solids = [*shell(x), top((x[0], 29_000 + overlap)), top((28_995, x[1]), z=upper)]
    solids += [*floor(27_000), *floor(29_000), *floor(32_400, z=upper), *floor(29_000 + overlap - 5)]
    return built([*solids, box((28_995, 29_005), (-HALF, HALF), (TOP + 10, upper))])


def test_a_step():
    """The double bottom is 1 m deep on one side, and 1.7 m on the other."""
    long, short = stepped(1200), stepped(400)
    assert figures(find(results(long), "6.2.10.3")) == (1.133, 1.205, "pass")
    assert figures(find(results(long, ship={"rule_length_m": 90.0}), "6.2.10.3")) == (1.7, 1.205, "review")
    assert figures(find(results(short), "6.2.10.3")) == (1.133, 0.405, "fail")
    assert find(results(long), "6.2.10.2").status == "review"
    assert find(results(long, midship=12.0), "6.2.10.4").status == "review"


def test_knuckles():
    x = (26_995, 31_205)
    ramp = extruded(polygon((1000, 28_000), (1300, 30_000), (1310, 30_000), (1010, 28_000)), "y", -HALF, HALF)
    solids = [*shell(x), top((x[0], 28_000)), ramp, top((30_000, x[1]), z=1300)]
    found = results(built([*solids, *floor(27_000), *floor(28_000), *floor(31_200, z=1300)]))
    assert find(found, "6.2.10.1", (28, 0.58, 1.0), "on a floor").status == "pass"
    assert find(found, "6.2.10.1", (30, 0.58, 1.3), "on a floor").status == "fail"
    assert find(found, "6.2.10.1", title="bulkhead").status == "review"


@cache
def level_margins():
    """The sound one is to starboard. The inner bottom needs 6 + 0.03 x 60 = 7.8 mm under a deck."""
    x = (26_995, 28_805)
    solids = [*shell(x), top(x, (-2800, 3100), t=9), top(x, (-HALF, -2800), t=10), top(x, (3100, HALF), t=8)]
    solids += [piece for at in (27_000, 27_600, 28_200, 28_800) for piece in floor(at)]
    for side, z in ((-1, 1010), (1, 1008)):
        solids += [
            box((27_595, 27_605), (side * 3450, side * HALF), (z, 5350)),
            knee(27_600, side * 3450, z, -side * 320, 320),
        ]
    return built([*solids, box(x, (-HALF, HALF), (5350, 5360))])


def test_level_margin_plates():
    found, aboard = results(level_margins()), results(level_margins(), spaces=[ENGINE_ROOM])
    sound, faulty = (27.8, -3.25, 1.0), (27.8, 3.3, 1.0)
    assert figures(find(found, "6.3.2.8", sound, within=0.4)) == (0.52, 0.8, "pass")
    assert figures(find(found, "6.3.2.8", faulty, within=0.4)) == (0.52, 0.5, "fail")
    assert figures(find(found, "6.3.2.9", sound)) == (8.8, 10, "pass")
    assert figures(find(found, "6.3.2.9", faulty)) == (8.8, 8, "fail")
    assert figures(find(aboard, "6.3.2.9", sound)) == (9, 10, "pass")
    assert figures(find(aboard, "6.3.2.9", faulty)) == (9, 8, "fail")


def test_sloping_margin_plates():
    x = (26_995, 28_805)
    solids = [*shell(x), top(x, (-3100, 3250)), box(x, (-HALF, HALF), (5350, 5360))]
    for side, run in ((-1, 500), (1, 350)):
        corners = (HALF - run, 1010), (HALF - run, 996), (HALF, 996 - run), (HALF, 1010 - run)
        solids.append(extruded(to_side(polygon(*corners), side), "x", *x))
    web = polygon(
        (-HALF, 0), (HALF, 0), (HALF, 646), (3250, 996), (3250, TOP), (-3100, TOP), (-3100, 996), (-HALF, 496)
    )
    found = results(built([*solids, *(extruded(web, "x", at - 5, at + 5) for at in (27_000, 27_600, 28_200, 28_800))]))
    assert figures(find(found, "6.3.2.7", (27.9, -3.35, 0.75))) == (0.61, 0.707, "pass")
    assert figures(find(found, "6.3.2.7", (27.9, 3.42, 0.83))) == (0.61, 0.495, "fail")
    assert figures(find(found, "6.3.2.9", (27.9, -3.35, 0.75))) == (9.8, 9.9, "pass")
    assert find(found, "6.1.2.2").status == "review"


def test_an_inner_bottom_that_stops_at_a_wing_tank_is_for_review():
    x = (26_995, 28_805)
    walls = [box(x, (y - 5, y + 5), (0, 5350)) for y in (-2405, 2405)]
    found = results(
        built([*shell(x), *walls, top(x, (-2400, 2400), z=600), *floor(27_000, z=600), *floor(28_800, z=600)])
    )
    assert find(found, "6.1.2.2", title="side").status == "review"
    assert figures(find(found, "6.3.1")) == (650, 600, "fail")


@cache
def with_wells():
    """A sound well to starboard, and a deep thin one to port. The tank's end floors are 10 mm thick."""
    x, solids, cuts = (26_995, 29_405), [], []
    for y, z, t in ((-2000, 550, 12), (2000, 400, 10)):
        inside = (27_800, 28_600), (y - 400, y + 400)
        outside = [(low - t, high + t) for low, high in inside]
        cuts.append(box(*inside, (900, 1100)))
        solids.append(box(*outside, (z, z + t)))
        solids += [box((at, at + t), outside[1], (z + t, TOP)) for at in (outside[0][0], inside[0][1])]
        solids += [box(inside[0], (at, at + t), (z + t, TOP)) for at in (outside[1][0], inside[1][1])]
    return built([*shell(x), top(x).cut_by(*cuts), *floor(27_000), *floor(29_400), *solids])


def test_wells():
    tank = [{"use": "ballast", "point_m": [27.3, 0.0, 0.5], "air_pipe_z_m": 6.0}]
    found = results(with_wells(), spaces=tank, ship={"rule_length_m": 80.0})
    assert figures(find(found, "6.2.11.1", (28.2, -2, 0.55))) == (500, 550, "pass")
    assert figures(find(found, "6.2.11.1", (28.2, 2, 0.4))) == (500, 400, "fail")
    assert find(found, "6.1.2.2").status == "pass"
    walls = [result for result in found if result.clause == "6.3.2.10"]
    assert [figures(each) for each in walls if each.point_m[1] < 0] == [(12, 12, "pass")] * 5
    assert [figures(each) for each in walls if each.point_m[1] > 0] == [(12, 10, "fail")] * 5


def test_wells_of_a_small_ship_without_tanks():
    found = results(with_wells(), double_bottom={"wells": [{"x_m": [27.2, 27.6], "y_m": [0.0, 0.5]}]})
    assert statuses(found, "6.2.11.1") == {"pass", "review", "not_checked"}
    assert statuses(found, "6.3.2.10") == {"not_checked"}


@cache
def with_chest():
    x = (26_995, 28_205)
    floors = [*floor(27_000, t=12), *floor(27_600, t=9), *floor(28_200)]
    return built([*shell(x), top(x, t=12), *floors, girder(x, 3000, t=12), girder(x, 0)])


def test_a_sea_chest():
    """The bottom's minimum, 5 + 0.04 x 60 mm, governs the floors."""
    chest = {"x_m": [27.0, 27.6], "y_m": [3.0, 3.6], "z_m": [0.0, 1.0]}
    found = results(with_chest(), double_bottom={"sea_chests": [chest]})
    assert len([result for result in found if result.clause == "6.3.2.11"]) == 4
    assert figures(find(found, "6.3.2.11", (27, 3.3, 0.5))) == (9.4, 12, "pass")
    assert figures(find(found, "6.3.2.11", (27.6, 3.3, 0.5))) == (9.4, 9, "fail")
    astray = results(with_chest(), double_bottom={"sea_chests": [chest | {"x_m": [10.0, 11.0]}]})
    assert find(astray, "6.3.2.11").status == "not_checked"
    with pytest.raises(ValidationError):
        ship_file(double_bottom={"sea_chests": [{"x_m": [10.0, 11.0]}]})


def test_floors_in_the_fore_peak():
    """Their panels are 1 m high."""
    found = results(with_chest(), midship=-1.5)
    at = {
        round(result.point_m[0], 1): result for result in found if result.clause == "6.3.4.1" and result.point_m[1] == 0
    }
    assert figures(at[27.0]) == (12, 12, "pass")
    assert figures(at[28.2]) == (12, 10, "fail")
    assert not statuses(results(with_chest()), "6.3.4.1")


def coaming(x, y, high):
    tube = extruded(rounded(x, y, 420, 420, 210), "z", TOP + 10, TOP + 10 + high)
    return tube.cut_by(extruded(rounded(x, y, 400, 400, 200), "z", TOP - 20, TOP + 300))


@cache
def holed():
    x = (26_995, 29_405)
    manholes = [hole_in_plating(27_600, y, TOP) for y in (-1500, 1500)]
    solids = [*shell(x, [hole_in_plating(28_800, 200, -10, 200)]), top(x).cut_by(*manholes), girder(x, 0)]
    solids += [coaming(27_600, -1500, 110), coaming(27_600, 1500, 70), *floor(27_000, (0,)), *floor(29_400, (0,))]
    cuts = [hole_in_floor(28_200, y) for y in (-2000, -1450, 500, 2400)]
    solids += [*floor(28_200, (0,), cuts=cuts), box(x, (-HALF, HALF), (5350, 5360))]
    pillar = extruded(rounded(28_200, 2400, 150, 150, 75), "z", TOP + 10, 5350)
    return built([*solids, pillar])


def test_manholes_to_fuel_tanks():
    fuel = {"use": "fuel", "x_m": [26.0, 30.0], "y_m": [-4.0, 4.0], "z_m": [0.0, 1.0], "air_pipe_z_m": 6.0}
    found = results(holed(), spaces=[ENGINE_ROOM, fuel])
    assert figures(find(found, "6.2.8.3", (27.6, -1.5, 1.0))) == (100, 110, "pass")
    assert figures(find(found, "6.2.8.3", (27.6, 1.5, 1.0))) == (100, 70, "fail")
    assert statuses(results(holed(), spaces=[ENGINE_ROOM]), "6.2.8.3") == {"pass", "not_checked"}
    assert not statuses(results(holed(), spaces=[fuel]), "6.2.8.3")


def test_holes_in_the_wrong_places():
    found = results(holed())
    assert figures(find(found, "6.2.8.5", (28.2, -1.7, 0.5), within=0.4)) == (200, 150, "fail")
    assert find(found, "6.2.8.8", (28.8, 0.2, 0)).status == "fail"
    barred = {result.point_m[1]: result for result in found if result.clause == "6.2.8.9"}
    assert {y: result.status for y, result in barred.items()} == {0.5: "review", 2.4: "review"}
    assert "centre girder" in barred[0.5].note
    assert "pillar" in barred[2.4].note


def test_holes_well_apart_and_one_in_the_bilge():
    x = (26_995, 28_805)
    arc = (3000, -12, QUARTER_TURN), (3612, 600, 0), (3600, 600, -QUARTER_TURN), (3000, 0, 0)
    bilge = extruded(arc, "x", *x).cut_by(extruded(rounded(27_900, 3300, 200, 200, 100), "z", -100, 400))
    web = (-HALF, 0, 0), (3000, 0, QUARTER_TURN), (HALF, 600, 0), (HALF, TOP, 0), (-HALF, TOP, 0)
    floors = [
        extruded(web, "x", at - 5, at + 5).cut_by(*(hole_in_floor(at, y) for y in (1000, 1650)))
        for at in (27_000, 28_800)
    ]
    sides = box(x, (HALF, HALF + 12), (600, 5350)), box(x, (-HALF - 10, -HALF), (0, 5350))
    found = results(built([box(x, (-HALF, 3000), (-12, 0)), bilge, *sides, top(x), *floors]))
    assert figures(find(found, "6.2.8.5", (27, 1.3, 0.5), within=0.4)) == (200, 250, "pass")
    assert find(found, "6.2.8.8", title="keel").status == "pass"
    assert find(found, "6.2.8.8", title="bilge").status == "review"


def test_no_requirement_falls_as_its_inputs_grow():
    draw = random.Random(6)
    for rule, ranges in (
        (height.least_height, [(2, 100)]),
        (height.least_depth, [(2, 100), (0.2, 35)]),
        (height.depth_under_engine, [(650, 4000), (30, 45)]),
        (margins.least_width, [(10, 500)]),
        (duct_keel.least_overlap, [(0.6, 3.5), (0.3, 1.2)]),
        (bracket_sizes.flange_width, [(4, 30)]),
        (wells.least_well_height, [(760, 2000)]),
        (webs.peak_thickness, [(0.2, 3), (0, 3)]),
        (sea_chests.chest_thickness, [(4, 30)] * 4),
    ):
        for _ in range(50):
            low, high = zip(*(sorted(draw.uniform(*limits) for _ in range(2)) for limits in ranges), strict=True)
            assert 0 < rule(*low) <= rule(*high) < math.inf
