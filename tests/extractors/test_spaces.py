"""Spaces in the sample hold, and in small barges whose volumes are plain products."""

import math
from functools import cache

import pytest
from pytest import approx

from sample_models.shapes import box, extruded, polygon, rounded
from tests.models import hold, recognised, ship_file

AFT, FORE, HALF, DEPTH = 24_000, 33_000, 5400, 5350


def barge(gap=0, deck=True, deck_cuts=(), sides=(-1, 1)):
    """Open at both ends."""
    plates = [box((AFT, FORE), (-HALF + gap, HALF - gap), (-10, 0))]
    plates += [box((AFT, FORE), (side * HALF, side * (HALF + 10)), (0, DEPTH - gap)) for side in sides]
    return plates + [box((AFT, FORE), (-HALF, HALF), (DEPTH, DEPTH + 10)).cut_by(*deck_cuts)] * deck


def wall(x, *cuts, z=(0, DEPTH), y=(-HALF, HALF), gap=0):
    return box((x - 5, x + 5), (y[0] + gap, y[1] - gap), (z[0] + gap, z[1] - gap)).cut_by(*cuts)


def hole(x, y, z, size=500):
    return extruded(rounded(y, z, size, size, size / 2), "x", x - 50, x + 50)


def tank_top(x=(AFT, FORE)):
    return box(x, (-HALF, HALF), (1200, 1210))


def spaces_of(solids):
    return recognised(solids, ship_file()).spaces


def at(spaces, *point):
    def holds(low, high):
        return all(a <= b <= c for a, b, c in zip(low, point, high, strict=True))

    [only] = [space for space in spaces if any(holds(*each) for each in space.boxes_m)]
    return only


def sides_near(structure, *point):
    return structure.surroundings[min(structure.panels, key=lambda panel: math.dist(panel.centroid_m, point)).id].sides


def test_the_sample_hold_has_a_hold_and_four_tanks():
    spaces = hold().spaces
    wing = 12 * (1.2 * 1.15 - (1 - math.pi / 4) * 1.05**2)
    expected = [wing, wing, 12 * 4.2 * 1.15, 12 * 4.2 * 1.15, 12 * 10.8 * 4.2]
    assert sorted(space.volume_m3 for space in spaces) == approx(expected, rel=0.025)
    assert [*at(spaces, 30, 0, 3).bounds_m[0], *at(spaces, 30, 0, 3).bounds_m[1]] == approx(
        [24, -5.4, 1.15, 36, 5.4, 5.35], abs=0.01
    )
    assert all(at(spaces, *space.point_m) is space and space.parts and not space.open_ends for space in spaces)


def test_each_panel_knows_both_its_sides():
    structure = hold()
    cargo, port, starboard = (at(structure.spaces, 30, y, z).id for y, z in ((0, 3), (2, 0.5), (-2, 0.5)))
    assert sides_near(structure, 30, 2.1, 0) == (port, "sea")
    assert sides_near(structure, 30, 2.1, 1.15) == (cargo, port)
    assert sides_near(structure, 30, 0, 0.6) == (port, starboard)
    assert sides_near(structure, 28.8, 2.1, 0.6) == (port, port)
    assert sides_near(structure, 30, 5.4, 3) == ("sea", cargo)
    assert sides_near(structure, 30, 4.5, 5.35) == ("weather", cargo)
    assert sides_near(structure, 24, 0, 3) == (cargo, "beyond")


def test_framing_knows_where_it_stands():
    structure = hold()
    cargo = at(structure.spaces, 30, 0, 3).id
    assert {structure.surroundings[each.id].around for each in (*structure.girders, *structure.brackets)} == {cargo}
    for stiffener in structure.stiffeners:
        for span in stiffener.spans:
            below = stiffener.role in ("bottom", "inner_bottom")
            expected = at(structure.spaces, *span.midpoint_m[:2], 0.9).id if below else cargo
            assert structure.surroundings[span.id].around == expected


@pytest.mark.parametrize("gap", [0, 3])
def test_a_narrow_cofferdam_with_manholes_and_gaps(gap):
    walls = [wall(x, *[hole(x, 0, 1000)] * (x == 28_000), gap=gap) for x in (24_005, 28_000, 28_500, 32_995)]
    lid = extruded(rounded(28_250, 2000, 350, 500, 150), "z", 5000, 6000)
    spaces = spaces_of(barge(gap, deck_cuts=[lid]) + walls)
    assert sorted(space.volume_m3 for space in spaces) == approx([10.8 * 5.35 * x for x in (0.5, 4, 4.5)], rel=0.01)
    assert not any(space.open_ends or space.leads_to for space in spaces)


def test_spaces_are_found_without_a_ship_file():
    [space] = recognised([*barge(), wall(24_005), wall(32_995)]).spaces
    assert space.volume_m3 == approx(9 * 10.8 * 5.35, rel=0.01)


def test_a_block_with_ragged_open_ends_keeps_its_spaces_apart():
    spaces = spaces_of([*barge(), tank_top((24_400, 32_700)), wall(28_000, z=(1210, DEPTH))])
    assert len(spaces) == 3
    assert [at(spaces, *point).open_ends for point in ((28, 0, 0.5), (26, 0, 3), (30, 0, 3))] == [
        ("aft", "fore"),
        ("aft",),
        ("fore",),
    ]


def test_a_block_without_a_deck_is_open_at_the_top():
    [space] = spaces_of([*barge(deck=False), wall(24_005), wall(32_995)])
    assert (space.open_ends, space.volume_m3) == (("top",), approx(9 * 10.8 * 5.35, rel=0.01))


def test_a_missing_side_plate_leaves_the_tank_a_space_and_the_sea_outside():
    port = [box((AFT, FORE), (HALF, HALF + 10), (0, 2000)), box((AFT, FORE), (HALF, HALF + 10), (3500, DEPTH))]
    structure = recognised([*barge(sides=(-1,)), *port, wall(24_005), wall(32_995)], ship_file())
    [space] = structure.spaces
    assert (space.open_ends, sides_near(structure, 28.5, 5.4, 1)) == (("port",), ("sea", space.id))


@cache
def double_bottom(cut, collar=False):
    """With a floor at x = 28, and a longitudinal that passes it."""
    cuts = {"none": [], "hole": [hole(28_000, 2000, 600, 100)], "slot": [box((27_950, 28_050), (960, 1060), (-5, 180))]}
    bar = [(AFT + 10, FORE - 10)] if cut == "slot" else [(AFT + 10, 27_995), (28_005, FORE - 10)]
    outline = polygon((900, 0), (1000, 0), (1000, 150), (1012, 150), (1012, 0), (1120, 0), (1120, 240), (900, 240))
    return spaces_of(
        [
            *barge(),
            tank_top(),
            *(wall(x, z=z) for x in (24_005, 32_995) for z in ((0, 1200), (1210, DEPTH))),
            wall(28_000, *cuts[cut], z=(0, 1200)),
            *(box(x, (1000, 1012), (0, 150)) for x in bar),
            *[extruded(outline, "x", 28_005, 28_015)] * collar,
        ]
    )


@pytest.mark.parametrize(("cut", "collar", "tanks"), [("none", 0, 2), ("hole", 0, 1), ("slot", 0, 1), ("slot", 1, 2)])
def test_only_a_tight_floor_divides_a_tank(cut, collar, tanks):
    assert len(double_bottom(cut, collar)) == tanks + 1


def test_a_block_that_ends_at_an_open_floor_is_open_ended():
    floors = [wall(24_005, hole(24_005, 0, 600), z=(0, 1200)), wall(32_995, z=(0, 1200))]
    assert at(spaces_of([*barge(), tank_top(), *floors]), 28, 0, 0.5).open_ends == ("aft",)


def test_a_hopper_tank_under_sloping_plating():
    slope = extruded(polygon((3400, 0), (3414, 0), (HALF, 1986), (HALF, 2000)), "x", AFT + 10, FORE - 10)
    spaces = spaces_of([*barge(), slope, wall(24_005), wall(32_995)])
    assert (len(spaces), at(spaces, 28, 5, 0.4).volume_m3) == (2, approx(9 * 2 * 2 / 2, rel=0.02))


def test_an_id_survives_an_edit_elsewhere():
    assert at(double_bottom("none", 0), 28, 0, 3).id == at(double_bottom("hole", 0), 28, 0, 3).id
