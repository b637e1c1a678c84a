"""Sides that are built otherwise than the sample ship's: L0 = 60 m, T = 4 m, amidships at 30 m."""

from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.bridge_ends import bridge_ends
from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, rounded
from tests.checks.box_hull import DEPTH, HALF, flat, shell, wall
from tests.checks.test_side_frames import TOP, frame, knee, knees, tripper
from tests.models import checked, find, recognised, ship_file, statuses


def built(solids):
    return recognised(solids, ship_file(deck_loads=[]))


def test_a_collision_bulkhead_far_aft_has_the_lower_stress():
    solids = shell((44_000, 60_000)) + [wall(x) for x in (47_000, 50_000)]
    solids += [box((x + 5, x + 205), (y - 5, y + 5), (0, DEPTH)) for x in (47_000, 50_000) for y in (0, 600)]
    found = checked(built(solids), deck_loads=[], bulkheads={"collision_x_m": 50})
    assert [find(found, "13.5.2.1", (x, 0, 2.67)).inputs["sigma"] for x in (47, 50)] == [220, 160]


@cache
def side_block():
    """One frame has a bracket at its foot alone; the next has long brackets at both ends."""
    x = 27_000, 30_000
    solids = [box(x, (HALF, HALF + 10), (0, DEPTH)), box(x, (3000, HALF + 10), (DEPTH, DEPTH + 11))]
    solids += [box(x, (3000, HALF), z) for z in ((-11, 0), (1000, TOP))]
    solids += [frame(27_600), knee(27_600, TOP, 400, 400), tripper(27_600, 3600)]
    solids += [*knees(28_200, 560, 320), tripper(28_200, 3200, reach=590), frame(28_800), frame(29_400)]
    return built(solids)


def test_a_frames_bracket_is_sized_for_the_modulus_that_the_frame_needs():
    found = checked(side_block(), deck_loads=[])
    frame_needs = find(found, "7.3.3.4", (27.6, 5.4, 3.18), "modulus")
    arms = find(found, "13.8.2.5", (27.6, 5.0, 1.15), "Arms", 0.3)
    assert arms.inputs["W"] == approx(1.5 * frame_needs.inputs["W_usual"])


def test_a_frame_that_may_lie_in_a_peak_does_not_earn_the_higher_stress():
    def stress(middle):
        found = checked(side_block(), deck_loads=[], model={"midship_x_m": middle})
        return find(found, "7.3.3.2", (28.2, 5.4, 3.18), "modulus").inputs["sigma"]

    assert (stress(10), stress(2)) == (185, 160)


def test_more_than_two_and_a_half_metres_from_a_tripping_bracket_to_the_support():
    found = checked(side_block(), deck_loads=[])
    high, central = (find(found, "7.3.4", (x, 5.4, 3.18), "on a frame") for x in (27.6, 28.2))
    assert (high.status, high.offered, central.status) == ("review", approx(2.595, abs=0.01), "pass")


@pytest.mark.parametrize(("side", "status"), [(1, "pass"), (-1, "review")])
def test_the_sheer_strake_tapers_from_its_thickness_amidships(side, status):
    """From (10 + 20) / 2 at 45 m to 8 mm at 54 m. The side and the deck abreast of it would ask only for 10.25 mm."""
    result = find(tapered(), "7.3.2.2", (51.75, side * 5.4, 4.75))
    assert (result.required, result.status) == (approx(11.5, abs=0.01), status)


@cache
def tapered():
    solids = []
    for x, t_side, t_deck, t_sheer in (
        ((42_000, 49_500), 10, 20, (15, 15)),
        ((49_500, 54_000), 9, 14, (12, 10.5)),
        ((54_000, 56_000), 8, 8, (8, 8)),
    ):
        solids += [box(x, (-HALF, HALF), (-10, 0)), box(x, (-HALF, HALF), (DEPTH, DEPTH + t_deck))]
        for side, t in zip((1, -1), t_sheer, strict=True):
            solids += [box(x, sorted((side * HALF, side * (HALF + t_side))), (0, 4150))]
            solids += [box(x, sorted((side * HALF, side * (HALF + t))), (4150, DEPTH + 8))]
    for side in (1, -1):
        y = sorted((side * HALF, side * (HALF - 100)))
        solids += [box((42_000, 56_000), y, (z - 5, z + 5)) for z in (4100, 4500, 4900)]
    solids += [box((42_000, 56_000), (y - 5, y + 5), (DEPTH - 100, DEPTH)) for y in range(-4800, 4801, 800)]
    return checked(built(solids), deck_loads=[])


def test_a_bridge_ends_with_its_sides_and_has_the_height_of_its_lowest_tier():
    """The deck of the first tier goes on over a house that is narrower."""
    x, first, second = (8000, 40_000), (DEPTH + 11, 7650), (7658, 9950)
    solids = [*shell((4000, 50_000)), box((x[0], 47_000), (-HALF, HALF), (7650, 7658))]
    solids += [box((5000, x[1]), (-HALF, HALF), (9950, 9958)), wall(46_995, first, (-3000, 3000))]
    solids += [box((x[1], 47_000), (y, y + 8), first) for y in (-3008, 3000)]
    for z in (first, second):
        solids += [wall(x[0] + 5, z), wall(x[1] - 5, z), *(box(x, (y, y + 8), z) for y in (-HALF - 8, HALF))]
    ends = bridge_ends(Hull(Arrangement(built(solids), ship_file(deck_loads=[]))))
    assert [(end.x_m, end.height_m, end.doubt) for end in ends] == [(approx(40, abs=0.02), approx(2.3, abs=0.02), None)]


def test_a_block_within_a_wide_hatch_may_have_only_round_holes_in_its_sheer_strake():
    x = 48_600, 53_400
    hole = extruded(rounded(4850, 51_000, 300, 400, 80), "y", HALF - 50, HALF + 50)
    solids = [box(x, (-HALF, HALF), (-11, 0)), box(x, (-HALF - 10, -HALF), (0, DEPTH))]
    solids += [box(x, (HALF, HALF + 10), (0, DEPTH)).cut_by(hole)]
    solids += [box(x, y, (DEPTH, DEPTH + 11)) for y in ((-HALF - 10, -4000), (4000, HALF + 10))]
    solids += [frame(49_800, z=(0, DEPTH))]
    assert statuses(checked(built(solids), deck_loads=[]), "7.2.3.1") == {"fail"}


def peak_frames(x=range(57_000, 59_000, 600), z=(0, DEPTH)):
    bar = Section("flat", 140, 12).contour()
    return [extruded(placed(bar, (at, side * HALF), (1, 0), (0, -side)), "z", *z) for at in x for side in (1, -1)]


def stringers(z):
    tee = Section("tee", 414, 10, 150, 14).contour()
    return [extruded(placed(tee, (side * HALF, z), (0, 1), (-side, 0)), "x", 56_405, 59_995) for side in (1, -1)]


def test_the_floor_of_a_locker_is_not_the_top_of_the_peak():
    """At a draught of 3 m. The frames are 1.8 m high up to the stringer, and 3.55 m above it."""
    solids = [*shell((56_400, 60_000)), *peak_frames(), *stringers(1800), flat((56_410, 59_000), 3200, (-1000, 1000))]
    solids += [box((56_405, 59_005), (y, y + 8), (3210, DEPTH)) for y in (-1000, 992)]
    solids += [box((57_530, 57_670), (414 - HALF, HALF - 414), (1730, 1870))]
    solids += [knee(57_000, 1805, 250, 250, Section("flat", 140, 12), 10)]
    found = checked(built(solids), deck_loads=[], ship={"draught_m": 3})
    assert (find(found, "7.2.2.3").offered, find(found, "7.2.2.3").status) == (approx(3.55, abs=0.02), "fail")
    assert statuses(found, "7.3.5.5", "frame to a stringer") == {"pass", "fail"}


def test_a_peak_that_is_framed_both_ways():
    """Longitudinals below a platform, and frames above it."""
    solids = [*shell((56_400, 60_000)), flat((56_410, 59_990), 3000), *peak_frames((57_600, 58_200), (3010, DEPTH))]
    solids += [box((56_405, 59_995), (HALF - 120, HALF), (z, z + 10)) for z in range(600, 2500, 600)]
    result = find(checked(built(solids), deck_loads=[]), "7.2.2.3")
    assert (result.offered, result.status) == (approx(2.35, abs=0.02), "review")
