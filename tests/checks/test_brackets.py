"""Brackets and the ends of members, from the geometry to the result."""

import math
import random
from functools import cache

import pytest

from hullcheck.checks.sea_going.brackets import girder_brackets, girder_corners, stiffener_brackets
from sample_models.sections import Section
from sample_models.shapes import extruded, placed
from tests.bracket_models import (
    BEAMS,
    beam_ends,
    cut_longitudinals,
    double_bottom_and_pillars,
    girder_ends,
    ring_frames,
)
from tests.models import checked, deck_bay, find, recognised, statuses

LOAD = [{"z_m": 5.35, "load_t_m2": 4.0}]


@cache
def results(model, grade="A", mild=None):
    ship = {"breadth_m": 6.0} if model in (ring_frames, double_bottom_and_pillars, girder_ends) else {}
    members = [{"name": mild, "grade": "A"}] if mild else None
    return checked(model(), ship=ship, deck_loads=LOAD, materials={"default": grade, "members": members})


def on_beam(name, clause, title, **materials):
    found = [each for each in results(beam_ends, **materials) if each.point_m[1] < 1]
    return find(found, clause, (BEAMS[name] / 1000, 0, 5.2), title, within=0.3)


def modulus(name, **materials):
    return find(results(beam_ends, **materials), "13.5.2.1", (BEAMS[name] / 1000, 1.5, 5.35)).required


def on_frame(clause, title, *at):
    return find(results(ring_frames), clause, at, title, within=0.3)


def figures(result):
    return result.status, pytest.approx(result.required, rel=1e-3), pytest.approx(result.offered, rel=1e-3)


def test_thickness_of_a_stiffeners_bracket():
    assert figures(on_beam("sound", "13.8.2.4", "Thick")) == ("pass", 2 + 0.3 * math.sqrt(modulus("sound")), 11)
    assert figures(on_beam("small", "13.8.2.4", "Thick")) == ("fail", 2 + 0.3 * math.sqrt(modulus("small")), 5)
    assert figures(on_beam("flanged", "13.8.2.4", "Thick")) == ("pass", 6, 8)
    assert figures(on_beam("loose", "13.8.2.4", "Thick")) == ("fail", 9, 5)  # The web of the unwelded beam.


def test_a_bracket_of_weaker_steel():
    weaker = {"grade": "AH36", "mild": "[ls]*"}
    required = (2 + 0.3 * math.sqrt(modulus("sound", **weaker))) * math.sqrt(355 / 235)
    assert figures(on_beam("sound", "13.8.2.4", "Thick", **weaker)) == ("pass", required, 11)
    assert figures(on_beam("sound", "4.3.1", "Yield", **weaker)) == ("review", 355, 235)
    assert figures(on_beam("lapped", "13.8.2.4", "Yield", **weaker)) == ("fail", 355, 235)
    assert figures(on_beam("lapped", "13.8.2.4", "Yield")) == ("pass", 235, 235)


def test_arms_pass_without_the_depth_and_fail_only_with_it():
    W = modulus("sound")
    assert figures(on_beam("sound", "13.8.2.5", "Arms")) == ("pass", 70 * math.sqrt(W / (2 + 0.3 * math.sqrt(W))), 400)
    assert figures(on_beam("flanged", "13.8.2.5", "Arms")) == ("pass", 65 * math.sqrt(modulus("flanged") / 6), 500)
    assert (on_beam("small", "13.8.2.5", "Arms").status, on_beam("loose", "13.8.2.5", "Arms").offered) == ("fail", 87.5)


def test_free_edge_and_radius():
    assert figures(on_beam("sound", "13.8.2.5", "Free")) == ("pass", 550, 385 * math.sqrt(2))
    assert figures(on_beam("bare", "13.8.2.5", "Free")) == ("fail", 400, 485 * math.sqrt(2))
    assert figures(on_beam("flanged", "13.8.2.5", "Free")) == ("pass", 50, 60)
    assert figures(on_beam("narrow", "13.8.2.5", "Free")) == ("fail", 50, 40)
    per_arm = math.sqrt(2) * (1 + 0.25**2)
    assert figures(on_beam("wide_arc", "13.8.2.5", "Radius")) == ("pass", 1.6 * 41**2 / 10, 600 * per_arm)
    assert figures(on_beam("tight_arc", "13.8.2.5", "Radius")) == ("fail", 1.6 * 41**2 / 10, 160 * per_arm)


def test_a_bracket_that_alone_carries_the_end():
    # 70 x 5 mm with its middle 185 mm below the deck, on 500 x 15 mm of plating.
    axis = (3.5 * 18.5 - 75 * 0.75) / 78.5
    inertia = 0.5 * 7**3 / 12 + 3.5 * (18.5 - axis) ** 2 + 75 * 1.5**2 / 12 + 75 * (axis + 0.75) ** 2
    short = on_beam("loose", "13.8.2.6", "")
    assert (short.status, short.required) == ("fail", pytest.approx(modulus("loose")))
    assert short.offered == pytest.approx(inertia / (22 - axis), rel=0.01)
    assert on_beam("lapped", "13.8.2.6", "").status == "pass"


def test_brackets_of_cut_longitudinals():
    def at(title, y):
        return find(results(cut_longitudinals), "13.8.2.2", (30.29, y, 5.1), title)

    assert figures(at("Alignment", 0.6)) == ("pass", 5, 0)
    assert figures(at("Alignment", 1.2)) == ("fail", 5, 7)
    assert (at("Alignment", 2.4).status, "one side" in at("Alignment", 2.4).note) == ("fail", True)
    assert figures(at("Section", 0.6)) == ("pass", 14 * 1.2, 30 * 1.0)
    assert figures(at("Section", 1.8)) == ("fail", 14 * 1.2, 10 * 0.8)
    assert not statuses(results(cut_longitudinals), "13.8.2.5")


def test_a_mild_steel_bracket_does_not_pass_on_a_stronger_longitudinal():
    weak = find(results(cut_longitudinals, "AH36", "knee"), "4.3.1", (30.29, 0.6, 5.1))
    assert figures(weak) == ("review", 355, 235)


def test_an_aluminium_bracket_has_no_corrosion_addition():
    tank = [{"name": "Tank", "point_m": [30.0, 1.5, 4.5], "use": "ballast", "air_pipe_z_m": 6.0}]
    at = BEAMS["flanged"] / 1000, 0, 5.2
    steel, alloy = (
        find(checked(beam_ends(), spaces=tank, materials={"default": grade}), "13.8.2.4", at, "Thick", 0.3)
        for grade in ("A", "AW-5083")
    )
    assert (steel.inputs["tk"], alloy.inputs["tk"]) == (3, 0)


def test_a_flange_that_stops_at_another_flange_or_at_a_shallower_girder_is_not_supported():
    [bare] = (each for each in results(girder_ends) if each.title.endswith("girder's end") and each.status != "pass")
    assert {"deep", "shallow", "beam"} <= set(bare.parts)
    assert "even" not in bare.parts


def test_the_webs_of_a_girder_may_not_be_lapped():
    assert find(results(girder_ends), "4.3.1", (29, -1.5, 5.15), "Butt").status == "fail"


def test_a_tripping_bracket_anywhere_along_the_end_bracket_will_do():
    assert figures(find(results(girder_ends), "3.6.4.1", (28.5, 0, 4.95))) == ("pass", 0.4, 0)


def test_kinds_of_connection():
    [bare] = (each for each in results(beam_ends) if each.title.startswith("Brackets at") and each.status != "pass")
    assert (bare.status, ": 17." in bare.note) == ("review", True)
    assert on_beam("lapped", "13.8.2.1", "lapped").status == "review"
    assert find(results(double_bottom_and_pillars), "13.8.2.1", title="lapped").status == "pass"


def test_a_missing_lug_fails_only_where_the_model_shows_lugs():
    assert on_frame("13.8.2.7", "", 26.4, 0, 5.35).status == "pass"
    assert on_frame("13.8.2.7", "", 31.2, 0, 5.35).status == "fail"
    tee = Section("tee", 150, 8, 90, 10)
    solids = deck_bay(tee, tee=True)
    solids[5] = solids[5].cut_by(
        *(extruded(placed(tee.slot(), (y, 5350), (1, 0), (0, -1)), "x", 30_300, 30_500) for y in (600, 1200))
    )
    only = find(checked(recognised(solids)), "13.8.2.7")
    assert (only.status, ": 2." in only.note) == ("review", True)


@pytest.mark.parametrize(
    ("name", "clause", "title", "expected"),
    [
        ("lapped", "3.4.2.2", "", ("pass", 60, 20)),
        ("loose", "3.4.2.2", "", ("fail", 60, 70)),
        ("sniped", "13.8.2.8", "Gap", ("pass", 30, 20)),
        ("blunt", "13.8.2.8", "Gap", ("fail", 30, 35)),
        ("sniped", "13.8.2.8", "Nose", ("pass", 15, 15)),
        ("blunt", "13.8.2.8", "Nose", ("fail", 15, 40)),
        ("pointed", "4.3.6", "Usual gap", ("review", 25, 28)),
        ("pointed", "4.3.6", "Nose of", ("fail", 10, 4)),
        ("sniped", "4.3.6", "Taper of", ("pass", 210, 220)),
        ("blunt", "4.3.6", "Taper of", ("fail", 210, 100)),
        ("tapered", "4.3.6", "flange", ("pass", 30, 30)),
        ("stubby", "4.3.6", "flange", ("fail", 135, 40)),
        ("flanged", "4.3.3", "", ("pass", 60, 70)),
        ("narrow", "4.3.3", "", ("fail", 40, 0)),
        ("steep", "4.3.4", "", ("fail", 45, 60)),
    ],
)
def test_gaps_noses_and_tapers(name, clause, title, expected):
    assert figures(on_beam(name, clause, title)) == expected


@pytest.mark.parametrize(
    ("clause", "title", "at", "expected"),
    [
        ("3.6.4.1", "", (31.2, 1.69, 4.84), ("pass", 0.5, 0.186)),
        ("3.6.4.1", "", (33.6, 1.19, 4.84), ("fail", 0.5, 1.82)),
        ("3.6.4.2", "", (26.4, 0, 5.35), ("pass", 3, 3)),
        ("3.6.4.2", "", (31.2, 0, 5.35), ("fail", 3, 4.506)),
        ("3.6.4.3", "", (26.5, 1.5, 5.05), ("pass", 12, 12)),
        ("3.6.4.3", "", (26.5, -1.5, 5.05), ("review", 12, 5)),
        ("3.6.4.5", "", (26.5, 1.5, 5.05), ("pass", 175, 300)),
        ("3.6.4.5", "", (26.5, -1.5, 5.05), ("fail", 175, 150)),
        ("3.6.4.6", "", (26.5, 1.5, 5.05), ("pass", 720, math.hypot(210, 335))),
        ("3.6.4.6", "", (26.5, -1.5, 5.05), ("fail", 300, math.hypot(130, 335))),
        ("4.3.7", "", (26.4, 0.08, 5.28), ("pass", 9, 10)),
        ("4.3.7", "", (28.8, 0.08, 5.28), ("fail", 4.5, 4)),
        ("13.8.3.2", "Thickness", (31.2, 2.25, 4.6), ("pass", 10, 10)),
        ("13.8.3.2", "Thickness", (31.2, -2.4, 4.85), ("fail", 10, 6)),
        ("13.8.3.2", "Flange", (31.2, -2.4, 4.85), ("fail", 0.185 * math.sqrt(2) * 6, 0)),
        ("13.8.3.2", "Flange", (33.6, 2.05, 4.4), ("pass", 0.6 * 12.85 * math.sqrt(2), 12)),
        ("13.8.3.2", "Stiffener", (33.6, 2.05, 4.4), ("pass", 0.4 * 12.85 * math.sqrt(2), 8)),
        ("13.8.3.2", "Stiffener", (33.6, -2.05, 4.4), ("fail", 0.4 * 12.85 * math.sqrt(2), 0)),
    ],
)
def test_details_of_girders(clause, title, at, expected):
    assert figures(on_frame(clause, title, *at)) == expected


def test_demands_on_girders_that_have_no_figures():
    assert [on_frame("3.6.4.4", "", 28.95, y, 5.1).status for y in (1.5, -1.5)] == ["pass", "fail"]
    assert [on_frame("4.3.1", "Butt", 31.2, y, 4.7).status for y in (2.3, -2.3)] == ["pass", "fail"]
    assert on_frame("13.8.3.1", "Rounded", 31.2, 2.3, 4.7).status == "pass"
    straight, bare = (
        find([each for each in results(ring_frames) if each.status == "review"], "13.8.3.1", title=title)
        for title in ("Rounded", "support")
    )
    assert ": 3." in straight.note
    assert on_frame("13.8.3.1", "support", 26.4, 3, 5.35).status == "pass"  # A flat backs the flange.
    assert ": 14." in bare.note  # Eight feet, and both girders in three corners.


def _girder_moduli(x):
    return [on_frame("13.6.2.1", "", x, *place) for place in ((0, 5.35), (3, 2.68))]


def test_arms_of_girder_brackets():
    W = max(each.required for each in _girder_moduli(33.6))
    assert figures(on_frame("13.8.3.3", "", 33.6, 2.05, 4.4)) == ("pass", 88 * math.sqrt(W / 10), 1300 + 514)
    assert on_frame("13.8.3.3", "", 31.2, -2.4, 4.85).status == "fail"


@pytest.mark.parametrize(("x", "flange_cm2", "web", "status"), [(26.4, 28, 12, "pass"), (28.8, 84, 6, "fail")])
def test_web_in_a_corner(x, flange_cm2, web, status):
    beam, frame = _girder_moduli(x)

    def thickness(own, other, share, span):
        load_kn = other.required * 160 / (100 * span)  # From W = 100 l (l b p) / 160.
        return 160 * own.required / own.offered * flange_cm2 / 500 - 1000 * share * load_kn / 500 / 100

    required = max(thickness(beam, frame, 0.3, 5.361), thickness(frame, beam, 0.5, 6.012))
    assert figures(on_frame("13.8.3.5", "", x, 3, 5.35)) == (status, required, web)


def test_more_load_never_asks_for_less():
    chance = random.Random(13)
    for _ in range(200):
        low, high = sorted(chance.uniform(0, 30_000) for _ in range(2))
        t, h = chance.uniform(4, 30), chance.uniform(60, 2000)
        less, more = (
            [
                stiffener_brackets.net_thickness(0.3, W, 355, 235),
                stiffener_brackets.required_arm(70, W, stiffener_brackets.net_thickness(0.3, W, 235, 235), 1.8, h),
                stiffener_brackets.required_flange(W),
                girder_brackets.required_arm(88, W, t),
                girder_corners.corner_thickness(W / 100, 30, 1, h, 10 * t),
            ]
            for W in (low, high)
        )
        assert all(math.isfinite(b) and 0 <= a <= b for a, b in zip(less, more, strict=True))
