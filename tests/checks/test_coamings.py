"""Coamings of hatches, ventilators, companionways and skylights."""

from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import Item, box, extruded, rounded
from tests.checks.deck_models import (
    DECK,
    GIRDER,
    HALF,
    TOP,
    beam,
    deck,
    hull,
    longitudinal,
    opening,
    results_of,
    shelf,
    stay,
    trunk,
    tube,
    wall,
)
from tests.models import find, recognised, ship_file, statuses

FRAMES = {"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]}
LENGTH, BREADTH = (26_989, 31_811), (-1800, 1800)


def coamings(height):
    z = TOP, TOP + height
    sides = [wall("x", LENGTH, way * 1800, way, z, name=name) for way, name in ((1, "Port"), (-1, "Starboard"))]
    return [*sides, wall("y", BREADTH, 27_000, -1, z), wall("y", BREADTH, 31_800, 1, z, thickness=9)]


def hatch_deck(*solids):
    """With a hatch from x = 27 to 31.8 m, 3.6 m wide."""
    plate = deck((22_000, 38_000), opening(29_400, 0, 4800, 3600, 600))
    lines = [longitudinal((22_010, 37_990), way * y) for way in (1, -1) for y in (2400, 3000, 3600)]
    return recognised([*hull((22_000, 38_000)), plate, *lines, *solids], ship_file())


@cache
def high():
    """Sound to port and aft. The starboard girder stops short of the beam that lies forward of the hatch."""
    return hatch_deck(
        *coamings(800),
        longitudinal((22_010, 37_990), 1805, GIRDER),
        longitudinal((22_010, 31_800), -1805, GIRDER),
        *(beam(x, y, GIRDER) for x in (26_995, 32_600) for y in ((-1800, 1800), (1810, HALF), (-HALF, -1810))),
        *(beam(31_804, y, Section("flat", 100, 9)) for y in ((1810, 3700), (-3100, -1810))),
        shelf("x", LENGTH, 1811, 1, TOP + 600),
        shelf("x", LENGTH, -1811, -1, TOP + 450, width=50),
        shelf("y", BREADTH, 26_989, -1, TOP + 788),
        *(stay("x", x, 1811, 1, 600) for x in (26_995, 28_200, 29_400, 30_600)),
        stay("x", 29_400, -1811, -1, 450, head=40),
        *(stay("y", y, 26_989, -1, 788) for y in (-600, 600, 1805)),
    )


@cache
def on_high():
    return results_of(high(), frames=FRAMES, ship={"rule_length_m": 70.0})


PORT, STARBOARD, AFT, FORE = (29.4, 1.8, 5.76), (29.4, -1.8, 5.76), (27, 0, 5.76), (31.8, 0, 5.76)


def figures(result):
    return result.required, result.offered, result.status


def test_a_high_coaming_has_a_stiffener_near_its_top():
    found = [figures(find(on_high(), "8.6.2.6", at, "Horizontal"))[1:] for at in (PORT, STARBOARD, AFT, FORE)]
    expected = (0.194, "pass"), (0.344, "fail"), (0.006, "pass"), (0.8, "fail")
    assert found == [(approx(drop, abs=0.002), status) for drop, status in expected]


def test_stays_stand_at_every_second_frame():
    found = [figures(find(on_high(), "8.6.2.6", at, "Stays")) for at in (PORT, STARBOARD, AFT)]
    assert found == [(1.2, approx(1.2), "pass"), (1.2, approx(2.4), "fail"), (1.2, approx(1.2), "pass")]


def test_stays_wait_for_an_unknown_frame_spacing():
    result = find(results_of(high()), "8.6.2.6", PORT, "Stays")
    assert (result.status, result.missing_keys) == ("not_checked", ("frames",))


def test_square_corners_have_brackets_both_ways():
    found = [find(on_high(), "8.6.2.4", (x, y, 5.76)).status for x, y in ((27, 1.8), (27, -1.8), (31.8, 1.8))]
    assert found == ["pass", "fail", "fail"]


def test_a_hatch_side_girder_meets_the_end_beam():
    assert [find(on_high(), "8.6.2.3", (31.8, y, 5.76)).status for y in (1.8, -1.8)] == ["pass", "fail"]


def test_an_end_coaming_off_the_end_beam_goes_on_for_three_spacings():
    port, starboard = (figures(find(on_high(), "8.6.2.2", (31.8, y, 5.76))) for y in (1.8, -1.8))
    assert port == (approx(1.8), approx(1.9, abs=0.11), "pass")
    assert starboard == (approx(1.8), approx(1.3, abs=0.11), "fail")
    assert sum(result.clause == "8.6.2.2" for result in on_high()) == 2


def test_a_coaming_is_11_mm_thick_from_60_m():
    assert [figures(find(on_high(), "8.6.3.3", at)) for at in (AFT, FORE)] == [(11, 11, "pass"), (11, 9, "fail")]


@pytest.mark.parametrize(("deck_grade", "status"), [("A", "pass"), ("AH36", "fail"), ("D", "review")])
def test_a_coaming_over_a_continuous_girder_is_of_the_steel_of_the_deck(deck_grade, status):
    results = results_of(high(), materials={"members": [{"name": "Deck", "grade": deck_grade}]})
    result = find(results, "8.6.1.2")  # The starboard girder is not continuous.
    assert (result.point_m, result.status) == (approx(PORT, abs=0.01), status)


def test_the_coaming_of_a_cargo_tank_carries_its_liquid():
    tank = {"point_m": [29, 0, 2], "use": "liquid_cargo", "density_t_m3": 1.0, "valve_pressure_kpa": 60.0}
    results = results_of(high(), spaces=[tank | {"partly_filled": False}])
    # Under the port stiffener: 0.606 m wide, 0.497 m below the top, 120 MPa, and 1 mm for corrosion.
    p = 9.807 * 1.025 * 0.497 + 60
    lower = find(results, "8.6.3.2", (29.4, 1.81, 5.664), "plating", within=0.05)
    assert figures(lower) == (approx(18 * 0.88 * 0.606 * (p / 120) ** 0.5 + 1, abs=0.02), 11, "pass")
    assert find(results, "8.6.3.2", FORE, "plating").status == "fail"
    found = [find(results, "8.6.3.2", at, "stiffener", within=0.3).status for at in (PORT, STARBOARD)]
    assert found == ["pass", "fail"]
    assert not statuses(on_high(), "8.6.3.2")


@cache
def low():
    """Sound to port, but for the fore end of the plate under the deck."""
    bars = [(1, x) for x in (27_600, 28_800, 30_000, 31_200)] + [(-1, 28_200), (-1, 30_600)]
    structure = hatch_deck(
        *coamings(450),
        box((25_800, 32_400), (1800, 1811), (DECK - 200, DECK)),
        box((25_800, 33_000), (-1800, -1811), (DECK - 100, DECK)),
        shelf("x", LENGTH, 1811, 1, TOP + 438),
        *(stay("x", x, 1811, 1, 438) for x in (28_200, 29_400, 30_600)),
        *(box((x - 5, x + 5), (way * 1811, way * 1881), (TOP, TOP + 438)) for way, x in bars),
    )
    return results_of(structure, frames=FRAMES)


@pytest.mark.parametrize(
    ("clause", "title", "required", "port", "starboard"),
    [
        ("8.6.2.5", "Vertical", 1.05 * 60 * 0.011, 0.6, 2.4),
        ("8.6.2.5", "Tripping", 1.2, 1.2, 4.8),
        ("8.6.2.5", "top", 0.45 / 4, 0.006, 0.45),
        ("8.6.2.1", "Depth", 140, 200, 100),
    ],
)
def test_a_low_coaming(clause, title, required, port, starboard):
    found = [figures(find(low(), clause, (29.4, y, 5.586), title)) for y in (1.8, -1.8)]
    required = approx(required, abs=0.002)
    assert found == [(required, approx(port, abs=0.002), "pass"), (required, approx(starboard, abs=0.002), "fail")]


def test_a_coaming_that_is_no_girder_goes_on_for_two_frames():
    found = [figures(find(low(), "8.6.2.1", (x, 1.8, 5.586), "beyond")) for x in (27, 31.8)]
    assert found == [(1.2, approx(1.2), "pass"), (1.2, approx(0.6), "fail")]


def test_a_bare_coaming_bent_round_the_corners():
    inside = extruded(rounded(29_400, 0, 4800, 3600, 600), "z", DECK, TOP + 1100)
    ring = extruded(rounded(29_400, 0, 4822, 3622, 611), "z", TOP, TOP + 1000).cut_by(inside)
    halves = [ring.cut_by(box((20_000, 40_000), (0, way * 3000), (DECK, TOP + 1100))) for way in (1, -1)]
    results = results_of(hatch_deck(*halves), frames=FRAMES)
    assert [result.status for result in results if result.clause == "8.6.2.4"] == ["pass"] * 4
    assert {find(results, "8.6.2.6", title=title).status for title in ("Horizontal", "Stays", "over 0.9")} == {"review"}


@cache
def small_openings():
    """In a 9 mm deck. The openings to port are sound."""
    top, places = DECK + 9, [(x, y) for x in (25_000, 28_000) for y in (3000, -3000)]
    seat = (24_600, 25_400), (2600, 3400)
    holes = [opening(x, y, 400, 400, 200) for x, y in places]
    holes += [opening(31_000, y, 800, 800, 0) for y in (3000, -3000)] + [opening(34_000, 0, 1500, 1300, 160)]
    holes.append(opening(36_500, 0, 400, 400, 200))
    solids = [
        deck(seat[0], holes[0], y=seat[1], thickness=10),
        *hull((22_000, 38_000)),
        *(
            deck(x, *holes, box(*seat, (DECK - 50, DECK + 50)), thickness=9)
            for x in ((22_000, 25_300), (25_300, 38_000))
        ),
        tube(25_000, 3000, 400, 9, (top + 1, top + 900)),
        tube(25_000, -3000, 400, 8, (top, top + 1200)),
        box((27_600, 28_400), (2600, 3400), (top, top + 10)).cut_by(holes[2]),
        tube(28_000, 3000, 400, 9, (top + 10, top + 800)),
        *trunk(28_000, -3000, 400, 400, 9, (top, top + 1200), "Vent"),
        *(stay("x", 28_000, -3000 + way * 209, way, 400, foot=180, head=15, z=top) for way in (1, -1)),
        *trunk(31_000, 3000, 800, 800, 7, (top, top + 600), "Companion"),
        *trunk(31_000, -3000, 800, 800, 6, (top, top + 600), "Companion"),
        *trunk(34_000, 0, 1500, 1300, 8, (top, top + 450), "Skylight"),
        Item("Bracket", stay("y", 0, 22_010, 1, 400, foot=400, head=20, z=0)),
    ]
    return recognised(solids, ship_file())


OPENINGS = [
    {"x_m": [24, 29], "use": "ventilator"},
    {"name": "Companion*", "use": "companionway"},
    {"name": "Skylight", "use": "skylight"},
]


@cache
def declared():
    return results_of(small_openings(), decks={"openings": OPENINGS}, ship={"rule_length_m": 70.0})


@pytest.mark.parametrize(
    ("clause", "x", "y", "required", "offered", "status"),
    [
        ("8.6.4.1", 25, 3, 9, 9, "pass"),
        ("8.6.4.1", 25, -3, 9, 8, "fail"),
        ("8.6.4.1", 28, 3, 9, 9, "pass"),
        ("8.6.4.2", 25, 3, 800, 800, "pass"),
        ("8.6.4.2", 28, 3, 800, 800, "pass"),
        ("8.6.4.2", 25, -3, 800, 0, "fail"),
        ("8.6.4.2", 28, -3, 800, 0, "review"),
        ("8.6.5", 31, 3, 7, 7, "pass"),
        ("8.6.5", 31, -3, 7, 6, "fail"),
        ("8.6.5", 34, 0, 7, 8, "pass"),
    ],
)
def test_small_coamings(clause, x, y, required, offered, status):
    assert figures(find(declared(), clause, (x, y, 5.355))) == (
        approx(required, rel=0.005),
        approx(offered, rel=0.005),
        status,
    )


def test_a_ventilator_over_900_mm_has_brackets():
    found = {result.point_m[:2]: result.status for result in declared() if result.clause == "8.6.4.3"}
    assert found == {(25, -3): "fail", (28, -3): "pass"}


def test_a_skylight_is_not_held_to_the_rules_for_cargo_hatches():
    assert not [result for result in declared() if result.clause.startswith(("8.6.2", "8.6.3"))]
    undeclared = results_of(small_openings(), ship={"rule_length_m": 70.0})
    found = {(result.status, result.missing_keys) for result in undeclared if result.clause == "8.6.3.3"}
    assert found == {("not_checked", ("decks.openings",))}
    assert not statuses(undeclared, "8.6.4.1") | statuses(undeclared, "8.6.5")


@pytest.mark.parametrize(("midship", "required"), [(30.0, 8.1), (5.0, 9.0)])
def test_a_ventilator_on_the_first_tier_may_be_thinner_aft(midship, required):
    tier = deck((22_000, 28_000), opening(25_000, 0, 400, 400, 200, z=7700), z=7700, thickness=10)
    house = [wall("y", (-HALF, HALF), x, 1, (TOP, 7700)) for x in (22_000, 27_989)]
    solids = [*hull((22_000, 30_000)), deck((22_000, 30_000)), tier, *house, tube(25_000, 0, 400, 8, (7710, 8400))]
    results = results_of(
        recognised(solids, ship_file()), decks={"openings": OPENINGS[:1]}, model={"midship_x_m": midship}
    )
    assert find(results, "8.6.4.1").required == approx(required, abs=0.02)


@pytest.mark.parametrize(("entry", "words"), [({"name": "Nothing"}, "no opening"), ({"x_m": [36, 37]}, "No coaming")])
def test_a_declared_ventilator_that_is_not_there(entry, words):
    result = find(results_of(small_openings(), decks={"openings": [entry | {"use": "ventilator"}]}), "8.6.4.1")
    assert result.status == "not_checked" and words in result.note
