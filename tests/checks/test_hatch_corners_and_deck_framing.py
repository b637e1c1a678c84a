"""Inserts at hatch corners, and how a deck's framing is laid out."""

from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed
from tests.checks.deck_models import DECK, GIRDER, HALF, TOP, beam, deck, hull, longitudinal, opening, results_of, stay
from tests.extractors.test_recognition import elliptical_corners
from tests.models import find, recognised, ship_file, statuses

LONG_SHIP = {"rule_length_m": 200.0, "type": "general_cargo"}
AFT_PORT, AFT_STARBOARD, FORE_PORT, FORE_STARBOARD = ((x, y, 5.356) for x in (26.4, 33.6) for y in (3, -3))


@cache
def two_hatches():
    """The first has four kinds of insert. Forward of x = 44 m, the starboard deck is framed transversely."""
    hatches = opening(30_000, 0, 7200, 6000, 600), opening(40_800, 0, 4800, 6000, 600)
    inserts = [
        ((25_400, 27_400), (2000, 4300), 14),
        ((25_700, 27_400), (-4300, -2350), 14),
        ((32_600, 34_600), (2000, 4300), 28),
        ((32_600, 34_600), (-4300, -2000), 28),
    ]
    holes = [box(x, y, (DECK - 50, DECK + 90)) for x, y, _ in inserts]
    transition = (32_200, 35_000), (-4700, -1600)
    solids = [
        *hull((22_000, 48_000)),
        deck((22_000, 44_000), *hatches, *holes, box(*transition, (DECK - 50, DECK + 90))),
        *(deck((44_000, 48_000), y=(0, way * HALF)) for way in (1, -1)),
        *(deck(x, hatches[0], y=y, thickness=t) for x, y, t in inserts),
        deck(transition[0], hatches[0], holes[3], y=transition[1], thickness=18),
        *(longitudinal((22_010, 47_990), y) for y in (3010, 3600, 4200, 4800)),
        *(longitudinal((22_010, 44_000), -y) for y in (3010, 3600, 4200, 4800)),
        *(beam(x, (-HALF, -3010)) for x in (45_000, 46_000, 47_000)),
        *(beam(x, (-3004, 3004)) for x in (35_400, 36_000, 36_600)),
        *(beam(x, y) for x in (35_400, 36_000, 36_600) for y in ((3016, 3594), (3606, 4194), (-3594, -3016))),
        *(longitudinal((22_010, 26_400), y) for y in (1800, 2400, -1800, -2400)),
        stay("y", 0, 22_010, 1, 400, foot=400, head=20, z=0),
    ]
    return recognised(solids, ship_file())


@cache
def on_two_hatches(long=False):
    return results_of(two_hatches(), **({"ship": LONG_SHIP} if long else {}))


def test_an_insert_is_a_quarter_thicker_than_the_deck():
    result = find(on_two_hatches(), "8.5.3.1", AFT_PORT)
    assert (result.required, result.offered, result.status) == (13.75, 14, "pass")


def test_a_corner_without_an_insert_fails_only_if_the_deck_has_nothing_to_spare():
    at = 38.4, 3, 5.356
    assert find(on_two_hatches(), "8.5.3.1", at).status == "review"  # It needs 1.25 x 6.7 mm at least.
    assert find(on_two_hatches(long=True), "8.5.3.1", at).status == "fail"  # And here 1.25 x 9.5 mm.


def test_the_extent_of_an_insert():
    R = 0.03 * (1.5 + 1) * 7.5 * 1000
    assert find(on_two_hatches(), "8.5.3.2", AFT_PORT).status == "pass"
    short = find(on_two_hatches(), "8.5.3.2", AFT_STARBOARD)
    assert (short.required, short.offered, short.status) == (approx(1.5 * R), approx(700), "fail")


def test_the_butt_of_an_insert_keeps_clear_of_the_curve():
    found = [find(on_two_hatches(), "8.5.3.3", at) for at in (AFT_PORT, AFT_STARBOARD)]
    assert [(each.offered, each.status) for each in found] == [(approx(400), "pass"), (approx(50), "fail")]


def test_a_step_of_over_15_mm_needs_a_transition_plate():
    found = [find(on_two_hatches(), "8.5.3.4", at).status for at in (FORE_PORT, FORE_STARBOARD)]
    assert found == ["fail", "pass"]
    assert sum(result.clause == "8.5.3.4" for result in on_two_hatches()) == 2


def test_beams_between_hatches_reach_the_second_longitudinal():
    port, starboard = (find(on_two_hatches(), "8.2.3.2", (36, y, 5.35), within=0.7) for y in (3, -3))
    assert (port.required, port.status) == (approx(1.2), "pass")
    assert (starboard.offered, starboard.status) == (approx(0.6, abs=0.01), "fail")


def test_a_long_dry_cargo_ship_has_deck_longitudinals():
    results = on_two_hatches(long=True)
    assert find(results, "8.2.1", (32.6, 0, 5.356), "Longitudinal").status == "pass"
    assert find(results, "8.2.1", (46, -2.7, 5.356), "Longitudinal").status == "fail"
    assert find(results, "8.2.1", title="Transverse").status == "pass"
    assert not statuses(on_two_hatches(), "8.2.1")


@cache
def other_corners():
    """A wide hatch, and smaller ones with tight or elliptical corners. One is in a low deck."""
    ellipse = tuple((u - 200, v - 900, bulge) for u, v, bulge in elliptical_corners(3600, 3000, 1100, 550))
    tight = tuple((u + 5800, v - 900, bulge) for u, v, bulge in elliptical_corners(3600, 3000, 600, 300))
    cuts = [extruded(each, "z", DECK - 50, TOP + 50) for each in (ellipse, tight)]
    cuts += [
        opening(41_000, 0, 4000, 7000, 250),
        opening(52_000, 0, 3000, 3000, 300),
        opening(57_000, 0, 3000, 3000, 200),
    ]
    low = opening(30_000, 0, 3000, 3000, 150, z=3000), opening(35_000, 0, 3000, 3000, 100, z=3000)
    solids = [*hull((22_000, 60_000)), deck((22_000, 60_000), *cuts), deck((22_010, 59_990), *low, z=3000)]
    return recognised([*solids, *(longitudinal((30_900, 33_100), y) for y in (-600, 0, 600))], ship_file())


@cache
def on_other_corners():
    return results_of(other_corners())


@pytest.mark.parametrize(
    ("clause", "x", "z", "required", "status"),
    [
        ("8.5.1.1", 29, 5.356, 0.6 * 10.8, "pass"),
        ("8.5.1.1", 41, 5.356, 0.6 * 10.8, "review"),
        ("8.5.2.1", 29, 5.356, 25 * 2.5 * 7.8, "pass"),
        ("8.5.2.1", 35, 5.356, 25 * (1.5 + 2.4 / 3) * 7.8, "fail"),
        ("8.5.2.1", 41, 5.356, 30 * 2.5 * 7.5, "fail"),
        ("8.5.2.2", 52, 5.356, 15 * 2.5 * 7.8, "pass"),
        ("8.5.2.2", 57, 5.356, 15 * 2.5 * 7.8, "fail"),
        ("8.5.2.3", 30, 3.006, 150, "pass"),
        ("8.5.2.3", 35, 3.006, 150, "fail"),
    ],
)
def test_breadth_and_corners_of_hatches(clause, x, z, required, status):
    result = find(on_other_corners(), clause, (x, 0, z))
    assert (result.required, result.status) == (approx(required, rel=0.002), status)


def test_a_model_without_inserts_gets_one_review_for_its_circular_corners():
    result = find(on_other_corners(), "8.5.3.1")
    assert result.status == "review" and "The 12 rounded corners" in result.note


def test_longitudinals_between_hatches_are_advised_against():
    assert find(results_of(other_corners(), ship=LONG_SHIP), "8.2.1", title="Transverse").status == "advisory"


def test_an_unknown_ship_type_is_asked_for_once():
    result = find(results_of(two_hatches(), ship={"rule_length_m": 200.0}), "8.2.1", title="Longitudinal")
    assert (result.status, result.missing_keys) == ("not_checked", ("ship.type",))


def upright(x, y, way, section, z):
    """A web on a transverse bulkhead."""
    return extruded(placed(section.contour(), (x, y), (0, 1), (way, 0)), "z", *z)


def web_frame(x, way, z):
    return extruded(placed(GIRDER.contour(), (x, way * HALF), (1, 0), (0, -way)), "z", *z)


@cache
def tank_and_engine_room():
    """A tank under a flat aft of x = 28 m, and forward of it an engine room with three pairs of web frames."""
    beams = {31_000: Section("tee", 320, 10, 160, 14), 34_000: Section("tee", 320, 10, 120, 14)}
    solids = [
        *hull((22_000, 40_000), bulkheads=[28_000]),
        deck((22_000, 40_000)),
        deck((22_010, 27_995), z=3000, thickness=9),
        *(longitudinal((22_010, 27_995), y, GIRDER, z=3000) for y in (2400, -2400)),
        *(upright(27_995, y, -1, GIRDER, (0, 2400 + 600 * (y < 0))) for y in (2400, -2700)),
        *(beam(x, (2405, HALF), Section("flat", height, 12), z=3000) for x, height in ((22_600, 260), (23_200, 60))),
        *(web_frame(x, way, (0, DECK)) for x in (31_000, 34_000, 37_000) for way in (1, -1)),
        *(beam(x, (600 - HALF, HALF - 600), section) for x, section in beams.items()),
    ]
    spaces = [
        {"point_m": [25, 0, 1.5], "use": "ballast", "air_pipe_z_m": 3.2, "partly_filled": False},
        {"point_m": [33, 0, 2], "use": "machinery"},
    ]
    return results_of(recognised(solids, ship_file()), spaces=spaces)


def test_a_tank_top_girder_lands_on_a_web_of_the_bulkhead():
    found = [find(tank_and_engine_room(), "8.3.3.3", (28, y, 3)) for y in (2.4, -2.4)]
    assert [(each.offered, each.status) for each in found] == [(approx(0), "pass"), (approx(300), "fail")]


def test_the_top_of_a_tank_carries_its_liquid():
    results = tank_and_engine_room()
    assert [find(results, "13.4.2.1", at, within=0.6).status for at in ((22.9, 3.9, 3), (25, 0, 3))] == ["pass", "fail"]
    assert [find(results, "13.5.2.1", (x, 3.9, 3)).status for x in (22.6, 23.2)] == ["pass", "fail"]


@pytest.mark.parametrize("y", [5.4, -5.4])
def test_web_beams_match_the_web_frames_of_the_engine_room(y):
    results = tank_and_engine_room()
    assert [find(results, "8.3.3.5", (x, y, 5.35), "Web beam").status for x in (31, 34, 37)] == ["pass", "pass", "fail"]
    sound, narrow = (find(results, "8.3.3.5", (x, y, 5.35), "Section") for x in (31, 34))
    assert (sound.status, narrow.required, narrow.offered, narrow.status) == ("pass", 160, 120, "fail")
