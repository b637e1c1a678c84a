"""Frames and web frames on the port side of a box of the sample ship's size: L0 = 60 m, T = 4 m, frames at 600 mm."""

import math
import random
from functools import cache

import pytest
from pytest import approx

from hullcheck.checks.sea_going.sides import least_frames, main_frames, panting_beams, side_plating, web_frames
from sample_models.sections import Section
from sample_models.shapes import box, extruded, placed, polygon
from tests.checks.box_hull import DEPTH, HALF, flat, shell, wall
from tests.models import checked, find, recognised, ship_file, statuses

TOP = 1010
STRONG, WEAK = Section("tee", 250, 10, 120, 14), Section("flat", 100, 10)
FRAMES = {"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]}
ENGINE_ROOM = {"point_m": [8, 0, 2], "use": "machinery"}


def frame(x, section=STRONG, z=(TOP, DEPTH)):
    return extruded(placed(section.contour(), (x, HALF), (1, 0), (0, -1)), "z", *z)


def knee(x, z, rise, reach, section=STRONG, t=12):
    y = HALF - section.height
    return extruded(polygon((y, z), (y - reach, z), (y, z + rise)), "x", x - t / 2, x + t / 2)


def knees(x, foot, head, section=STRONG, reach=300, t=16):
    return [frame(x, section), knee(x, TOP, foot, reach, section, t), knee(x, DEPTH, -head, reach, section, t)]


def tripper(x, z, t=10, reach=250):
    return extruded(polygon((x + 5, HALF), (x + 5 + reach, HALF), (x + 5, HALF - 230)), "z", z - t / 2, z + t / 2)


def web(x, section, z=(0, DEPTH)):
    return frame(x, section, z)


@cache
def hold():
    """From 27 to 33.6 m, with a lower deck forward of 31.2 m."""
    x, slim = (27_000, 33_600), Section("flat", 240, 14)
    solids = [*shell(x), flat((x[0] + 10, x[1] - 10), 1000), wall(31_200, (TOP, DEPTH)), flat((31_210, 33_590), 3300)]
    solids += [*knees(27_600, 560, 320), tripper(27_600, 3200, reach=590)]
    solids += [*knees(28_200, 400, 320), tripper(28_200, 2000, t=7)]
    solids += knees(28_800, 560, 320, WEAK, t=14)
    solids += [
        frame(29_400),
        *knees(30_000, 560, 320, slim, reach=200),
        *knees(30_600, 150, 150, Section("tee", 180, 8, 100, 12), 80, 5),
    ]
    solids += [frame(31_800, z=(TOP, 3300)), frame(31_800, Section("flat", 160, 12), (3310, DEPTH))]
    solids += [frame(32_400, Section("tee", 200, 10, 120, 12), (TOP, 3300)), frame(32_400, z=(3310, DEPTH))]
    solids += [frame(33_000, z=(TOP, 3300)), frame(33_000, Section("flat", 80, 8), (3310, DEPTH))]
    return recognised(solids, ship_file())


@cache
def in_hold(length=60, middle=30, **tank):
    spaces = [{"point_m": [29, 0, 3], "use": "ballast", **tank}] if tank else []
    return checked(hold(), ship={"rule_length_m": length}, model={"midship_x_m": middle}, spaces=spaces)


def on_frame(results, x, clause, title="", z=3.18, within=0.3):
    return find(results, clause, (x, 5.4, z), title, within)


def sea_modulus(result, m, sigma):
    """The pressure is that of chapter 16, which has its own tests."""
    return 1000 * 4.35**2 * 0.6 * result.inputs["p"] / (m * sigma)


def test_long_bracket_arms_earn_the_higher_stress():
    long, short = (on_frame(in_hold(), x, "7.3.3.2", "modulus") for x in (27.6, 28.2))
    assert (long.status, long.required) == ("pass", approx(sea_modulus(long, 10, 185), rel=0.01))
    assert short.required == approx(sea_modulus(short, 10, 160), rel=0.01)
    assert on_frame(in_hold(), 28.8, "7.3.3.2", "modulus").status == "fail"


def test_a_tank_behind_the_frame_has_the_lower_stress():
    result = on_frame(in_hold(air_pipe_z_m=15), 27.6, "7.3.3.2", "modulus")
    assert result.inputs["sigma"] == 165
    assert result.required > 1.3 * on_frame(in_hold(), 27.6, "7.3.3.2", "modulus").required


def test_a_frame_without_brackets_needs_half_as_much_again():
    result, bracketed = on_frame(in_hold(), 29.4, "7.3.3.4", "modulus"), on_frame(in_hold(), 28.2, "7.3.3.2", "modulus")
    assert (result.status, result.required) == ("pass", approx(1.5 * 10 / 7.5 * bracketed.required, rel=0.02))
    assert on_frame(in_hold(air_pipe_z_m=15), 29.4, "7.3.3.4", "modulus").status == "fail"
    assert [on_frame(in_hold(), x, "7.3.3.4", "passage").status for x in (27.6, 29.4)] == ["pass", "fail"]


def test_every_span_of_a_frame_has_one_verdict_under_pressure():
    spans = {span.id: span.ends_m[0][2] for stiffener in hold().stiffeners for span in stiffener.spans}
    found = [r for r in in_hold() if r.clause in ("13.5.2.1", "7.3.3.2", "7.3.3.4") and r.unit == "cm3"]
    assert sorted(r.element for r in found) == sorted(spans)
    assert all((r.clause == "13.5.2.1") == (spans[r.element] > 3) for r in found)


def test_a_weak_frame_fails_again_only_for_a_greater_demand():
    for x, z in ((28.8, 3.18), (33.0, 4.33)):
        near = [r for r in in_hold() if math.dist(r.point_m, (x, 5.4, z)) < 0.1 and r.unit == "cm3"]
        failed = [r.required for r in near if r.status == "fail"]
        assert failed and failed == sorted(set(failed))


def test_the_section_through_a_bracket():
    small = on_frame(in_hold(), 30.6, "7.3.3.3", z=1.0)
    middle = on_frame(in_hold(), 30.6, "7.3.3.2", "modulus")
    assert (middle.status, small.status) == ("pass", "fail")
    assert small.required == approx(middle.required * 10 / 8, rel=0.001)
    large = on_frame(in_hold(), 30.0, "7.3.3.3", z=5.35)
    assert (large.status, large.required) == ("pass", approx(middle.required, rel=0.02))
    # Webs of 240 x 14 and 200 x 16 mm on 578 x 10 mm of plating: 27,020 cm4, and 32.2 cm to the edge.
    assert large.offered == approx(839, rel=0.02)


def test_a_long_free_edge_needs_a_flange():
    thick, thin = (find(in_hold(), "7.3.3.2", (x, 5.1, 1.2), "Flange", 0.2) for x in (27.6, 28.8))
    assert (thick.status, thick.required, thick.offered) == ("pass", 640, approx(math.hypot(560, 300), abs=3))
    assert (thin.status, thin.required) == ("fail", 560)


def test_a_main_frame_against_the_one_above():
    assert [on_frame(in_hold(), x, "7.3.3.5", z=2.15).status for x in (31.8, 32.4)] == ["pass", "fail"]


def test_the_least_frame_of_a_tween_deck():
    result = on_frame(in_hold(), 31.8, "7.3.3.7", z=4.33)
    assert (result.status, result.required) == ("pass", approx(4 * math.sqrt(60)))


def test_tripping_brackets():
    placed_at = [on_frame(in_hold(), x, "7.3.4", "on a frame") for x in (27.6, 28.2, 29.4)]
    assert [each.status for each in placed_at] == ["pass", "fail", "fail"]
    assert placed_at[1].offered == approx(3.35, abs=0.02)
    thickness = [r for r in in_hold() if (r.clause, r.unit) == ("7.3.4", "mm")]
    assert {(r.required, r.offered, r.status) for r in thickness} == {(10, 10, "pass"), (10, 7, "fail")}
    [without_flanges] = [r for r in in_hold() if (r.clause, r.status) == ("7.3.4", "review")]
    assert len(without_flanges.parts) == 4


def test_in_the_fore_body_a_tripping_bracket_reaches_the_next_frame():
    assert not statuses(in_hold(), "7.3.4", "Reach")
    found = [
        (round(r.point_m[2], 1), r.status) for r in in_hold(middle=6) if "Reach of a tripping bracket in" in r.title
    ]
    assert sorted(found) == [(2.0, "fail"), (3.2, "pass")]


def test_a_long_ship_is_advised_against_frames_at_the_deck():
    assert statuses(in_hold(length=160), "7.2.1", "framing") == {"advisory"}


@cache
def ends(sound):
    """A whole box, framed only in the engine room and in the fore peak."""
    deep = Section("tee", 664, 10, 200, 14) if sound else Section("angle", 410, 10, 170, 10)
    solids = [*shell(), *map(wall, (1800, 9000, 56_400))]
    for x in (4200, 6600) if sound else (5400,):
        solids += [web(x, deep), extruded(placed(deep.contour(), (x, -HALF), (1, 0), (0, 1)), "z", 0, DEPTH)]
    levels = (1800, 3600) if sound else (2600,)
    bar, beam = (Section("flat", 140, 12), Section("tee", 400, 10, 150, 14)) if sound else (WEAK, WEAK)
    solids += [flat((56_410, 59_990), levels[0])]
    for x in range(57_000, 59_500, 600):
        solids += [frame(x, bar, (0, levels[0] - beam.height)), frame(x, bar, (levels[0] + 10, DEPTH))]
        solids += [extruded(placed(beam.contour(), (levels[0], x), (0, 1), (-1, 0)), "y", -HALF, HALF)]
    stringer = Section("tee", 414, 10, 150, 14)
    z = 3600 if sound else 4200
    solids += [extruded(placed(stringer.contour(), (HALF, z), (0, 1), (-1, 0)), "x", 56_405, 59_995)]
    solids += [knee(57_000, z + 5, 250, 250 if sound else 90, bar, 10)]
    return recognised(solids, ship_file(deck_loads=[]))


@cache
def at_ends(sound, spaces=True, frames=True):
    tables = {"spaces": [ENGINE_ROOM] * spaces} | ({"frames": FRAMES} if frames else {})
    return checked(ends(sound), deck_loads=[], **tables)


@pytest.mark.parametrize(("sound", "gap", "status"), [(True, 2.4, "pass"), (False, 3.6, "fail")])
def test_web_frames_on_every_fifth_frame(sound, gap, status):
    found = [r for r in at_ends(sound) if r.clause == "7.2.2.1" and r.point_m[0] > 2]
    assert {(r.required, round(r.offered, 2), r.status) for r in found} == {(3, gap, status)}


@pytest.mark.parametrize(("given", "key"), [({"spaces": False}, "spaces"), ({"frames": False}, "frames")])
def test_a_missing_key_is_asked_for_once(given, key):
    found = [r for r in at_ends(False, **given) if r.clause == "7.2.2.1" and r.status != "pass"]
    assert [(r.status, key in r.missing_keys) for r in found] == [("not_checked", True)]


@pytest.mark.parametrize(("sound", "thickness", "status"), [(True, 200 / 30, "pass"), (False, 170 / 15, "fail")])
def test_the_proportions_of_a_web_frame(sound, thickness, status):
    at = 4.2 if sound else 5.4
    found = [on_frame(at_ends(sound), at, "7.3.5.4", title, 2.67) for title in ("Depth", "width", "thickness")]
    assert [r.required for r in found] == approx([120 * 5.36, 35 * 5.36, thickness], rel=0.005)
    assert {r.status for r in found} == {status}


@pytest.mark.parametrize(("sound", "height", "status"), [(True, 1.8, "pass"), (False, 2.6, "fail")])
def test_the_height_between_stringers(sound, height, status):
    result = find(at_ends(sound), "7.2.2.3")
    assert (result.required, result.offered, result.status) == (2, approx(height, abs=0.02), status)


def test_the_least_frame_of_a_peak():
    assert on_frame(at_ends(True), 58.2, "7.3.3.7", z=4.5).required == approx(6.5 * math.sqrt(60))
    assert on_frame(at_ends(False), 58.2, "7.3.3.7", z=4.8).status == "fail"
    assert not statuses(at_ends(True), "7.3.3.4")


def test_stringers_without_beams_need_web_frames():
    result = find(at_ends(True), "7.3.5.5", title="Spacing")
    assert (result.required, result.offered, result.status) == (3, approx(3.6, abs=0.02), "fail")
    lengthwise = find(bow_block(), "7.3.5.5", title="Spacing")
    assert (lengthwise.required, lengthwise.offered, lengthwise.status) == (2.4, approx(1.8, abs=0.02), "pass")


@pytest.mark.parametrize(("sound", "status"), [(True, "pass"), (False, "fail")])
def test_the_bracket_from_a_frame_to_a_stringer(sound, status):
    found = [(r.required, r.status) for r in at_ends(sound) if "frame to a stringer" in r.title]
    assert found == [(200, status), (None, "review")]


@pytest.mark.parametrize(("sound", "status"), [(True, "pass"), (False, "review")])
def test_the_inertia_of_a_platforms_beams(sound, status):
    result = find(at_ends(sound), "7.3.5.5", (58.2, 0, 1.8 if sound else 2.6), "Inertia")
    assert (result.required, result.status) == (approx(6 * 4 * 10.81**2, rel=0.005), status)


@cache
def bow_block():
    """Side longitudinals with one web frame in the peak, and to starboard two frames that lean by 25 degrees."""
    x, lean = (56_400, 60_000), math.radians(25)
    solids = [*shell(x), web(58_200, Section("tee", 664, 10, 200, 14))]
    solids += [box((x[0] + 5, x[1] - 5), (HALF - 120, HALF), (z, z + 10)) for z in range(600, 5000, 600)]
    skew = Section("tee", 200, 10, 240, 12)
    for at in (57_600, 58_800):
        across, up = (math.cos(lean), -math.sin(lean)), (math.sin(lean), math.cos(lean))
        solids.append(
            extruded(
                polygon(
                    *((at + u * across[0] + v * up[0], -HALF + u * across[1] + v * up[1]) for u, v, _ in skew.contour())
                ),
                "z",
                3010,
                DEPTH,
            )
        )
    solids.append(flat((56_410, 59_990), 3000, y=(-HALF, -2000)))
    solids.append(extruded(polygon((57_594, -HALF), (57_300, -HALF), (57_594 + 70, -HALF + 150)), "z", 4200, 4210))
    solids += [box((58_190, 58_210), (-HALF, -HALF + 600), z) for z in ((0, 3000), (3010, DEPTH))]
    return checked(recognised(solids, ship_file(deck_loads=[])), deck_loads=[])


def test_skew_frames_in_the_bow_need_tripping_brackets():
    assert [find(bow_block(), "7.4.3.3", (x, -5.4, 4.2)).status for x in (57.6, 58.8)] == ["pass", "fail"]


@cache
def strutted():
    """Two stringers a side. The lower have beams on every second frame, the upper a single slender one."""
    x, bar, stringer = (56_400, 60_000), Section("flat", 140, 12), Section("tee", 414, 10, 150, 14)
    solids = shell(x)
    for side in (1, -1):
        for at in range(57_000, 59_500, 600):
            solids.append(extruded(placed(bar.contour(), (at, side * HALF), (1, 0), (0, -side)), "z", 0, DEPTH))
        for z in (1800, 3600):
            solids.append(
                extruded(placed(stringer.contour(), (side * HALF, z), (0, 1), (-side, 0)), "x", 56_405, 59_995)
            )
    for at, z, size in ((57_600, 1800, 140), (58_800, 1800, 140), (58_200, 3600, 100)):
        solids.append(box((at - size / 2, at + size / 2), (414 - HALF, HALF - 414), (z - size / 2, z + size / 2)))
    return checked(recognised(solids, ship_file(deck_loads=[])), deck_loads=[])


def test_rows_of_beams_take_the_place_of_web_frames():
    rows = [(r.required, round(r.offered, 2), r.status) for r in strutted() if "between panting beams" in r.title]
    assert rows == [(1.2, 1.2, "pass"), (1.2, 1.8, "fail")]
    assert not statuses(strutted(), "7.3.5.5", "Spacing of web")


def test_the_inertia_of_a_free_beam():
    stout = find(strutted(), "7.3.5.5", (57.6, 0, 1.8), "Inertia")
    assert (stout.required, stout.offered) == approx((6 * 4 * 9.972**2, 14**4 / 12), rel=0.005)
    assert stout.status == "pass"
    slender = [r for r in strutted() if r.unit in ("MPa", "cm4") and math.dist(r.point_m, (58.2, 0, 3.6)) < 0.1]
    assert [(r.clause[:6], r.status) for r in slender] == [("13.7.4", "fail")]


def test_requirements_are_finite_and_never_fall_with_more_load():
    draw = random.Random(7).uniform
    for _ in range(200):
        L0, k, span, more = draw(10, 400), draw(0.3, 1.47), draw(0.5, 12), draw(1, 2)
        pairs = [
            [side_plating.belt_thickness(0.7, factor * L0**2, k, L0, 1) for factor in (1, more)],
            [least_frames.least_modulus(4, factor * L0, k) for factor in (1, more)],
            [web_frames.least_depth(L0, factor * span) for factor in (1, more)],
            [panting_beams.beam_inertia(panting_beams.area_factor(factor * span), 5, span) for factor in (1, more)],
            [main_frames.without_brackets(factor * L0) for factor in (1, more)],
        ]
        assert all(0 < less <= greater < math.inf for less, greater in pairs)
