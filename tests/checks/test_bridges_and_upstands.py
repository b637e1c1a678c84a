"""Which house tops are the strength deck, the loads on walls, and coamings and bulwarks that are modelled otherwise."""

from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, polygon, rounded, to_side
from tests.checks import deck_models as decks
from tests.checks.house_models import DECK, ROOF, SIDE, _stay, barge, inset_bridge, room, upright
from tests.checks.test_houses import figures, on_side, results_of
from tests.models import checked, find, recognised, ship_file, statuses

WEB = Section("tee", 400, 8, 100, 10)


@cache
def wide_top(half):
    """25 m long, where a bridge needs 3 (5.4 + 2.45) = 23.6 m. Its top reaches the ship's sides and overhangs aft."""
    z = DECK, ROOF
    solids = [
        *barge(14_000, 46_000),
        *room((18_000, 43_000), (-half, half), z, 6),
        Item("Top", box((16_500, 43_006), (-SIDE, SIDE), (ROOF, ROOF + 8))),
        decks.longitudinal((18_000, 43_000), 0, z=ROOF),
        upright(WEB, (18_000, 1500), (1, 0), z),
    ]
    return recognised(solids, ship_file())


def top_minimum(results):
    [result] = [
        each
        for each in results
        if each.clause.startswith("13.2.4") and each.title.endswith("deck") and "Top" in each.parts
    ]
    return result.clause, round(result.required, 2)


@pytest.mark.parametrize(
    ("half", "length", "midship", "expected"),
    [
        (SIDE - 350, 60, 30, ("13.2.4.1", 5.5 + 0.02 * 60)),
        (SIDE - 350, 120, 70, ("13.2.4.2", 5.5)),  # A poop: none of it is in the midship part.
        (3000, 60, 30, ("13.2.4.2", 5.5 + 0.01 * 60)),
    ],
)
def test_only_a_long_bridge_carries_the_strength_deck(half, length, midship, expected):
    results = checked(wide_top(half), deck_loads=[], ship={"rule_length_m": length}, model={"midship_x_m": midship})
    assert top_minimum(results) == expected


def test_the_top_of_a_deckhouse_that_leaves_the_block_is_no_strength_deck():
    top = find(results_of(inset_bridge), "13.2.4.2", (32, 0, 10.2))
    assert top.required == approx(5.5)


def test_the_top_of_a_long_deckhouse_may_bend_with_the_hull():
    results = checked(wide_top(3000), deck_loads=[], hull_girder={"still_water_hogging_knm": 150_000})
    assert find(results, "13.4.2.1", (30.5, 1.5, 7.8)).inputs["sigma"] == 120
    assert find(results, "13.5.2.1", (30.5, 0, 7.8)).inputs["sigma"] < 160


def test_a_web_on_an_after_wall_under_an_overhang_takes_the_pressure_of_that_wall():
    web = find(checked(wide_top(3000), deck_loads=[]), "13.6.2.1", (18, 1.5, 6.58))
    assert web.inputs["p"] == approx(on_side(18, 0.75, 6.58), rel=0.03)


def test_the_inset_side_of_a_superstructure_is_loaded_as_shell():
    side = find(checked(wide_top(SIDE - 350), deck_loads=[], ship={"draught_m": 2.5}), "13.4.2.1", (30.5, 5.05, 6.58))
    assert side.inputs["p"] == approx(0.5 * 1.025 * 9.807 * 2)  # The least head is 2 m, and on a wall 1 m.
    assert side.inputs["sigma"] <= 140


@pytest.mark.parametrize("model", [inset_bridge, lambda: wide_top(3000), lambda: wide_top(SIDE - 350)])
def test_no_wall_ends_unchecked(model):
    results, structure = results_of(model), model()
    walls = [plate for plate in structure.plates if plate.role != "deck" and plate.bounds_m[0][2] > 5.3]
    for clauses in (("10.3.1.1", "13.4.2.1"), ("10.3.1.2", "13.2.3.1")):
        judged = {part for each in results if each.clause in clauses for part in each.part_ids}
        assert walls and all(wall.part_ids[0] in judged for wall in walls)


def test_a_gap_that_runs_out_of_the_block_is_not_passed():
    assert [each.point_m[2] for each in results_of(inset_bridge) if each.clause == "10.2.1.2"] == [
        approx(7.8, abs=0.01)
    ]


def flanged(y, way, foot, top, x, t):
    """A plate and its top flange in one solid."""
    corners = (y, foot), (y + t, foot), (y + t, top - t), (y + 150, top - t), (y + 150, top), (y, top)
    return extruded(to_side(polygon(*corners), way), "x", *x)


@cache
def upstands():
    """The port coaming and the port bulwark are one solid with their flanges. The other coamings have two strakes."""
    length, top = (26_989, 31_811), DECK + 1000
    hole = extruded(rounded(140 - SIDE, DECK + 750, 140, 140, 70), "x", 25_900, 26_100)
    foot = polygon((SIDE - 100, DECK), (SIDE - 100, DECK + 300), (SIDE - 350, DECK + 15), (SIDE - 350, DECK))
    stub = polygon((SIDE, DECK), (SIDE, DECK + 400), (SIDE - 320, DECK + 15), (SIDE - 320, DECK))
    solids = [
        *barge(22_000, 38_000, decks.opening(29_400, 0, 4800, 3600, 600)),
        Item("Flanged coaming", flanged(1800, 1, DECK, DECK + 800, length, 9)),
        *(
            wall
            for z, t, name in (((DECK, DECK + 400), 11, "Lower"), ((DECK + 400, DECK + 850), 8, "Upper"))
            for wall in (
                decks.wall("x", length, -1800, -1, z, t, name),
                decks.wall("y", (-1800, 1800), 27_000, -1, z, t, name),
            )
        ),
        Item("Flanged bulwark", flanged(SIDE - 150, 1, DECK, top, (25_000, 31_000), 5)),
        box((25_000, 30_000), (-SIDE - 7, -SIDE), (DECK, top)),
        upright(Section("angle", 300, 8, 75, 8), (26_000, -SIDE), (0, 1), (DECK, top)).cut_by(hole),
        upright(Section("flat", 60, 8), (26_600, -SIDE), (0, 1), (DECK, top)),
        *_stay(27_200, -1, flange=75),
        upright(Section("flat", 100, 8), (28_400, -SIDE), (0, 1), (DECK, top)),
        extruded(to_side(foot, -1), "x", 28_396, 28_404),
        extruded(to_side(stub, -1), "x", 29_596, 29_604),
        Item("Platform", box((22_500, 37_500), (2500, 4500), (8000, 8010))),
        *(decks.tube(x, 3500, 150, 10, (DECK, 8000)) for x in (23_000, 37_000)),
    ]
    return checked(recognised(solids, ship_file()), deck_loads=[], ship={"rule_length_m": 70.0})


def on(name):
    return [each for each in upstands() if name in each.parts]


def test_the_upper_strake_of_a_coaming_is_no_bulwark():
    assert [figures(each) for each in on("Upper") if each.clause == "8.6.3.3"] == [(11, 8, "fail")] * 2
    assert not [each for each in on("Upper") if each.clause.startswith("10.")]
    assert statuses(on("Upper"), "8.6.2.6", "Horizontal") == {"fail"}


def test_a_coaming_or_a_bulwark_that_is_folded_to_a_flange_is_checked_as_plating():
    assert figures(find(on("Flanged coaming"), "8.6.3.3")) == (11, 9, "fail")
    assert find(upstands(), "8.6.2.6", at=(29.4, 1.8, 5.76), title="Horizontal").status == "pass"
    assert figures(find(on("Flanged bulwark"), "10.5.2.1")) == (5.75, 5, "fail")


def test_a_low_coaming_that_is_read_as_a_section_does_not_pass_in_silence():
    low = Item("Low", flanged(1800, 1, DECK, DECK + 400, (26_989, 31_811), 9))
    structure = recognised([*barge(22_000, 38_000, decks.opening(29_400, 0, 4800, 3600, 600)), low], ship_file())
    results = [each for each in checked(structure, deck_loads=[], ship={"rule_length_m": 70.0}) if "Low" in each.parts]
    assert (figures(find(results, "8.6.3.3")), statuses(results, "8.6.2.6")) == ((11, 9, "fail"), {"not_checked"})


def test_what_counts_as_a_stay():
    feet = {round(each.point_m[0], 1): each.offered for each in upstands() if each.clause == "10.5.5.1"}
    assert feet == approx({26.0: 300, 27.2: 320, 28.4: 350, 29.6: 320}, abs=4)
    short = [round(each.point_m[0], 1) for each in upstands() if each.clause == "10.5.5.6" and each.status == "fail"]
    assert short == [29.6]


def test_a_hole_in_a_stay_follows_its_own_clause():
    assert figures(find(upstands(), "10.5.5.4")) == (approx(150, abs=4), approx(140, abs=1), "pass")
    assert not statuses(upstands(), "3.5.1.1") | statuses(upstands(), "3.5.1.4")


def test_a_platform_on_pillars_is_no_house():
    assert not statuses(upstands(), "10.2.1.2")
