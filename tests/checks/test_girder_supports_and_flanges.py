"""Effective flanges of curved girders and of those on corrugations, and loads that reach a support indirectly."""

import math
from dataclasses import replace
from functools import cache

import pytest
import shapely
from pytest import approx

from hullcheck.checks.sea_going.girders import girder_proportions, girder_strength
from hullcheck.checks.sea_going.girders.curved_flanges import effective_share
from hullcheck.checks.sea_going.pillars import cantilevers, pillar_strength
from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, polygon
from tests.checks.house_models import ROOF, long_house
from tests.checks.test_pillars_and_struts import cargo_pressure, checked
from tests.models import find, recognised, ship_file
from tests.pillar_models import DECK, GIRDER, HALF, TANK_TOP, TWEEN, athwart, fore_and_aft, shell, tube, upright

GIRDERS = girder_strength.check, girder_proportions.check
HEIGHT = TANK_TOP, DECK


def modulus(*pieces):
    """Of rectangles given by area, height of the centre and depth, in cm."""
    axis = sum(a * z for a, z, _ in pieces) / sum(a for a, _, _ in pieces)
    inertia = sum(a * ((z - axis) ** 2 + h**2 / 12) for a, z, h in pieces)
    return inertia / max(abs(z - axis) + h / 2 for _, z, h in pieces)


def level(area, z):
    return extruded(polygon(*shapely.orient_polygons(area).exterior.coords[:-1]), "z", *z)


def corrugated(is_fitted):
    """A stringer 596 x 10 + 200 x 14 from side to side, fitted into the corrugations or laid on their flanges."""
    line = [(29_000 + 300 * (step % 2), 900 * step + run - HALF) for step in range(12) for run in (0, 700)]
    line.append((29_000, HALF))
    wall = shapely.LineString(line).buffer(4, cap_style="flat", join_style="mitre")
    web = shapely.Polygon([*line, (29_900, HALF), (29_900, -HALF)]) if is_fitted else None
    web = web.difference(wall.buffer(0.01, join_style="mitre")) if web else shapely.box(29_304, -HALF, 29_900, HALF)
    flange = box((29_900, 29_914), (-HALF, HALF), (3105, 3305))
    return recognised([*shell((24_000, 33_600)), level(wall, HEIGHT), level(web, (3200, 3210)), flange], ship_file())


@pytest.mark.parametrize("is_fitted", [True, False])
def test_a_stringer_on_corrugations_spans_from_side_to_side(is_fitted):
    results = checked(lambda: corrugated(is_fitted), GIRDERS)
    result = find(results, "13.6.2.1")
    assert result.required == approx(1000 * 10.8**2 * 2.1 * result.inputs["p"] / 1600, rel=0.01)
    assert result.offered == approx(modulus((15 * 0.8**2, -0.4, 0.8), (59.6, 29.8, 59.6), (28, 60.3, 1.4)), rel=0.01)
    assert (result.status, find(results, "3.6.3.1").status) == ("fail", "fail")


def arc(outer, inner, z):
    """Round (20 m, 0), from side to side."""

    def ends(radius):
        return 20_000 + math.sqrt(radius**2 - HALF**2), math.tan(math.asin(HALF / radius) / 2)

    (x_outer, out), (x_inner, back) = ends(outer), ends(inner)
    return extruded(((x_outer, -HALF, out), (x_outer, HALF, 0), (x_inner, HALF, -back), (x_inner, -HALF, 0)), "z", *z)


def test_a_curved_girder_loses_flange_and_plating():
    # A stringer 500 x 10 + 600 x 8 inside a bulkhead of 8 mm with a radius of 9 m, without stiffeners.
    solids = [arc(9008, 9000, HEIGHT), arc(9000, 8500, (3200, 3210)), arc(8500, 8492, (2905, 3505))]
    result = find(checked(lambda: recognised([*shell((24_000, 33_600)), *solids], ship_file()), GIRDERS), "13.6.2.1")
    flange, plating = 60 * 0.8 * 0.597 * math.sqrt(8500 * 8) / 295, 0.059 * math.sqrt(9000 * 8) * 0.8
    assert result.offered == approx(modulus((plating, -0.4, 0.8), (50, 25, 50), (flange, 50.4, 0.8)), rel=0.02)


@pytest.mark.parametrize("beta", [0.3, 0.8, 1.0, 1.2, 1.4])
def test_the_table_follows_the_theory_of_curved_flanges(beta):
    c1 = 0.643 * (math.sinh(2 * beta) + math.sin(2 * beta)) / 2 / (math.sinh(beta) ** 2 + math.sin(beta) ** 2)
    assert effective_share(100 * beta / 1.29, 1000, 10) == approx(min(c1 * 1.29 / beta, 1), rel=0.04)


def test_a_girder_under_the_top_of_a_long_house_may_bend_with_the_hull():
    house = long_house()
    top = next(plate for plate in house.plates if abs(plate.centroid_m[2] - ROOF / 1000) < 0.02)
    z = ROOF / 1000
    on_top = replace(house.girders[0], plate=top.id, role="deck", orientation="longitudinal", curve_m=())
    on_top = replace(on_top, midpoint_m=(29, 0, z), ends_m=((22, 0, z), (36, 0, z)), length_m=14)
    structure = replace(house, girders=(on_top, *house.girders[1:]))
    result = find(checked(lambda: structure, GIRDERS), "13.6.2.1", (29, 0, z))
    assert result.inputs["sigma"] < 150


def test_a_tie_along_the_shell_supports_no_web_frame():
    frames = [upright(GIRDER, x, HALF, HEIGHT, (0, -1)) for x in (26_400, 28_800, 31_200)]
    angle = placed(Section("angle", 80, 8, 80, 8).contour(), (HALF - 404, 2200), (-1, 0), (0, 1))
    structure = recognised([*shell((24_000, 33_600)), *frames, extruded(angle, "x", 28_700, 31_300)], ship_file())
    assert ([round(each.length_m, 1) for each in structure.girders], structure.pillars) == ([4.2] * 3, ())


def test_a_bar_along_a_deep_web_is_no_girder_and_one_that_is_taken_for_one_is_left_for_review():
    solids = [*shell((26_000, 34_000)), athwart(Section("tee", 1512, 8, 300, 12), 30_000, (-HALF, HALF), DECK)]
    solids.append(box((30_004, 30_124), (-HALF, HALF), (4595, 4605)))
    bars = ((y, z) for y in range(-4800, 5400, 800) for z in ((3850, 4595), (4605, DECK)))
    structure = recognised([*solids, *(box((30_004, 30_084), (y - 4, y + 4), z) for y, z in bars)], ship_file())
    [girder] = structure.girders
    ends = (30.004, -5.4, 4.6), (30.004, 5.4, 4.6)
    on_web = replace(girder, id="on web", plate=girder.id, role="web", midpoint_m=(30.004, 0, 4.6), ends_m=ends)
    misread = replace(structure, girders=(girder, replace(on_web, web_direction=(1, 0, 0))))
    results = checked(lambda: misread, GIRDERS)
    assert "on other framing" in find(results, "13.6.2.1", on_web.midpoint_m).note


def test_a_pillar_takes_what_web_beams_bring_from_beyond_the_side_girders():
    x = 22_800, 37_200
    solids = [*shell(x), fore_and_aft(Section("tee", 800, 12, 300, 20), x, 0, DECK)]
    solids += [fore_and_aft(Section("tee", 360, 8, 100, 10), x, y, DECK) for y in (-2700, 2700)]
    for at in (25_200, 27_600, 32_400, 34_800):
        solids += [athwart(Section("tee", 512, 10, 150, 12), at, y, DECK) for y in ((-HALF, -6), (6, HALF))]
    solids.append(tube(30_000, 0, (TANK_TOP, DECK - 800), 220, 12))
    result = find(checked(lambda: recognised(solids, ship_file()), (pillar_strength.check,)), "13.7.3.1")
    assert result.inputs["P"] == approx(7.2 * 5.4 * cargo_pressure(30, 0, 5.35), rel=0.02)


@cache
def half_ship():
    """To port only. One pillar stands on the centreline; the other runs through the tween deck."""
    x = 25_200, 34_200
    solids = [box(x, (0, HALF), z) for z in ((-10, 0), (TANK_TOP - 10, TANK_TOP), (DECK, DECK + 10))]
    solids += [box(x, (HALF, HALF + 10), (-10, DECK + 10)), box((30_000, x[1]), (0, HALF), (TWEEN, TWEEN + 10))]
    solids += [box((end - 4, end + 4), (0, HALF), (0, DECK)) for end in x]
    solids += [athwart(GIRDER, at, (0, HALF), z) for at, z in ((28_200, DECK), (31_200, DECK), (31_200, TWEEN))]
    solids += [tube(at, y, (TANK_TOP, DECK - 400), 200, 12) for at, y in ((28_200, 100), (31_200, 2700))]
    return checked(lambda: recognised(solids, ship_file()), (pillar_strength.check,))


def test_a_pillar_at_the_edge_of_half_a_ship_carries_the_other_half_too():
    assert find(half_ship(), "13.7.3.1", (28.2, 0.1, 3.05)).inputs["P"] == approx(
        5.3 * 3 * cargo_pressure(28.2, 2.7, 5.35), rel=0.02
    )


def test_a_pillar_through_a_deck_is_not_passed_on_the_load_at_its_head():
    assert find(half_ship(), "13.7.3.1", (31.2, 2.7, 3.05)).status == "not_checked"


def test_light_beams_between_cantilevers_take_no_load_off_them():
    x, hatch = (21_600, 40_800), (24_000, 38_400)
    solids = [*shell(x, ()), box(x, (-HALF, HALF), (DECK, DECK + 12)).cut_by(box(hatch, (-3000, 3000), (0, 6000)))]
    solids.append(fore_and_aft(Section("tee", 500, 8, 150, 12), x, 3005, DECK))
    solids += [fore_and_aft(Section("flat", 100, 8), x, y, DECK) for y in (3800, 4600)]
    for place, at in enumerate(range(26_400, 38_400, 2400)):
        section = Section("tee", 360, 7, 80, 8) if place % 2 else Section("tee", 800, 12, 300, 20)
        solids.append(upright(section, at, HALF, HEIGHT, (0, -1)))
        solids.append(athwart(section, at, (3009, HALF - section.height), DECK))
    results = checked(lambda: recognised(solids, ship_file()), (cantilevers.check,))
    p = cargo_pressure(31.2, 3, 5.35)
    expected = 6 * 2.4 * (p * 3 * 4.8 + p * 2.4 * 4.8 / 2)
    assert find(results, "8.3.5.3", (31.2, 5.4, 3.25)).required == approx(expected, rel=0.02)
