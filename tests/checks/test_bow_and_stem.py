import math
from functools import cache

import pytest

from sample_models import hull_form
from sample_models.lofts import normals_of, plate_between
from sample_models.shapes import extruded, polygon
from tests.checks.bows import bar_stem, both, bulbous_bow, flared_bow, plate_stem
from tests.models import checked, find, recognised, ship_file, statuses

HOOKS = (500, 8, 400), (1000, 8, 400), (1500, 6, 400), (2000, 8, 400), (3300, 8, 0), (4000, 8, 400), (5000, 8, 400)
STEM_MM = (0.105 * 60 + 4) * (0.35 + 10 * 4 / 60)


@cache
def run(model, *arguments, **ship):
    return checked(model(*arguments), ship=ship, deck_loads=[])


def figures(result):
    return result.status, pytest.approx(result.required, rel=0.02), pytest.approx(result.offered, rel=0.02)


def impact(h0):
    return 0.18 * (0.0856 * 60 - 0.5 * h0) * (2.2 + 1.5 * 0.5) * (0.4 * 11 * 0.5 + 0.6 * math.sqrt(60)) ** 2


def test_flare_plating_takes_the_pressure_near_the_foot_of_a_panel():
    results = run(flared_bow)
    for side, status, built in ((1, "pass", 12), (-1, "fail", 6)):
        panel = find(results, "7.4.2.1", (56.7, side * 2.25, 4.6))
        assert panel.inputs["pu"] == pytest.approx(impact(0.3), rel=0.01)
        assert (panel.status, panel.offered) == (status, built)
        assert panel.required == pytest.approx(0.9 * panel.inputs["ku"] * 0.67 * math.sqrt(impact(0.3)), rel=0.02)


def test_flare_frames():
    # A frame is 1.2 / cos 30 long, and 0.6 * sqrt(1.25) from the next, measured square to it.
    span, s = 1.386, 0.671
    for side, status in ((1, "pass"), (-1, "fail")):
        modulus, web = (find(run(flared_bow), "7.4.3.1", (57, side * 2.08, 4.6), each) for each in ("modulus", "web"))
        assert figures(modulus)[:2] == (status, 0.2 * span**2 * s * impact(0.6))
        assert figures(web)[:2] == (status, 0.03 * (span - s) * s * impact(0.6))


def test_stringers_behind_the_flare():
    span, b, pu = 4.8 / math.cos(math.pi / 6), 1.386, impact(1.2)
    for side, status, web in ((1, "pass", 14), (-1, "fail", 4)):
        at = 57, side * 2.42, 5.2
        assert figures(find(run(flared_bow), "7.4.4.1", at)) == (status, 6.5 + 0.15 * math.sqrt(pu), web)
        assert figures(find(run(flared_bow), "7.4.4.3", at))[:2] == (status, 0.15 * span**2 * b * pu)
        assert figures(find(run(flared_bow), "7.4.4.4", at))[:2] == (status, 0.02 * span * b * pu)
    assert figures(find(run(flared_bow), "7.4.4.2", (57, 2.42, 5.2)))[:2] == ("pass", 1.26)


def test_deck_bulkhead_and_breasthook_behind_the_flare():
    results = run(flared_bow)
    assert figures(find(results, "7.4.4.1", (57.2, 0, 6.4))) == ("fail", 6.5 + 0.15 * math.sqrt(impact(2.4)), 7)
    assert figures(find(results, "7.4.4.1", (54.6, 0, 5.3))) == ("pass", 6.5 + 0.15 * math.sqrt(impact(0)), 14)
    assert figures(find(results, "7.4.4.1", (61.2, 0, 5.6), within=0.5))[::2] == ("fail", 6)
    assert figures(find(results, "7.4.4.2", (56.6, 0, 6.4), within=0.7))[:2] == ("fail", 0.63)


def test_the_region_ends_a_tenth_of_the_length_abaft_the_perpendicular():
    results = checked(flared_bow(), model={"midship_x_m": 33.0}, deck_loads=[])
    assert min(result.point_m[0] for result in results if result.clause == "7.4.2.1") > 56.5
    assert min(result.point_m[0] for result in results if result.clause == "7.4.3.1") == pytest.approx(57, abs=0.02)


def test_bar_stem():
    results, longer = run(bar_stem), run(bar_stem, rule_length_m=66.0)
    assert figures(find(results, "11.2.2.1", title="length")) == ("pass", 167, 170)
    assert figures(find(results, "11.2.2.1", title="breadth")) == ("pass", 39, 40)
    assert figures(find(longer, "11.2.2.1", title="length")) == ("fail", 174.2, 170)
    assert figures(find(longer, "11.2.2.1", title="breadth")) == ("fail", 41.4, 40)
    assert figures(find(results, "11.2.2.1", (59.9, 0, 4.5))) == ("pass", 0.925 * 16.7 * 3.9, 60)
    assert figures(find(results, "11.2.2.1", (59.9, 0, 5.5))) == ("fail", 0.775 * 16.7 * 3.9, 30)
    assert not statuses(results, "11.2.2.2") | statuses(results, "11.2.1.1")


def test_breasthooks():
    results = run(plate_stem, HOOKS, 4700)
    assert figures(find(results, "11.2.1.1", (60, 0, 2.65))) == ("fail", 1.0, 1.3)
    assert figures(find(results, "11.2.1.1", (60, 0, 4.5))) == ("pass", 1.5, 1.0)
    assert figures(find(results, "11.2.1.2", (60, 0, 1), "Thickness")) == ("pass", 8, 8)
    assert figures(find(results, "11.2.1.2", (60, 0, 1.5), "Thickness")) == ("fail", 8, 6)
    assert [find(results, "11.2.1.2", (60, 0, z), "Reach").status for z in (2, 3.3)] == ["pass", "fail"]


def test_close_breasthooks_allow_a_thinner_stem():
    assert figures(find(run(plate_stem, HOOKS, 4700), "11.2.2.2", (60, 0, 1))) == ("pass", 0.8 * STEM_MM, 9)
    assert figures(find(run(plate_stem, HOOKS, 4700), "11.2.2.2", (60, 0, 3.1))) == ("pass", STEM_MM, 11)
    assert figures(find(run(plate_stem, HOOKS[1::2], 3000, 6), "11.2.2.2", (60, 0, 1))) == ("fail", STEM_MM, 9)


def test_a_rounded_stem_needs_a_centreline_web():
    sound, short = run(plate_stem, HOOKS, 4700), run(plate_stem, HOOKS[1::2], 3000, 6)
    assert statuses(sound, "11.2.1.3") == {"pass"}
    assert find(short, "11.2.1.3", title="Centreline").status == "fail"
    assert "1.6 m" in find(short, "11.2.1.3", title="Centreline").note
    assert figures(find(short, "11.2.1.3", (60, 0, 1.5), "Thickness", within=1.5)) == ("fail", 8, 6)


def test_a_sharp_stem_is_tied_to_the_centre_girder():
    bare, tied = (run(bar_stem, "plate", has_tie) for has_tie in (False, True))
    assert find(bare, "11.2.1.1", title="Tie").status == "review"
    assert find(tied, "11.2.1.1", title="Tie").status == "pass"
    assert "no breasthook is modelled" in find(bare, "11.2.1.1", title="Spacing").note
    assert not statuses(bare, "11.2.1.3")


def test_a_round_bar_is_not_taken_for_a_plate_stem():
    results = run(bar_stem, "round")
    assert find(results, "11.2.2.1").status == "not_checked"
    assert not statuses(results, "11.2.2.2")


@pytest.mark.parametrize(("is_sound", "status", "shell", "gap"), [(True, "pass", 12, 1.5), (False, "fail", 9, 2.9)])
def test_bulb(is_sound, status, shell, gap):
    results = run(bulbous_bow, is_sound)
    assert [figures(each) for each in results if each.clause == "11.2.3.3"] == [(status, 10.8, shell)] * 2
    platforms = find(results, "11.2.3.1", (62.1, 0, 1.5))
    assert (platforms.status, platforms.offered) == (status, pytest.approx(gap, abs=0.15))
    assert find(results, "11.2.3.2", (62.1, 0, 1.5)).status == status


def test_no_panel_lies_in_the_gap_that_a_vee_keel_leaves_in_the_chart():
    grid = hull_form.bow()[:, :9]
    floors = []
    for row in grid[2:27:4].tolist():
        x, edge = row[0][0], [(y, z) for _, y, z in row[1:]]
        top = edge[-1][0], edge[-1][1] + 300
        outline = polygon((0, 0), *edge, top, *((-y, z) for y, z in (top, *edge[::-1])))
        floors.append(extruded(outline, "x", x - 4, x + 4))
    structure = recognised([*both(plate_between(grid, grid - 16 * normals_of(grid))), *floors], ship_file())
    assert min(panel.centroid_m[2] for panel in structure.panels) > -0.005
