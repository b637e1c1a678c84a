"""Floors, girders, bracket plates and their stiffeners."""

from functools import cache

import pytest
from pytest import approx

from sample_models.sections import Section
from sample_models.shapes import box, extruded, polygon
from tests.checks.bottom_blocks import (
    HALF,
    TOP,
    bracket_plate,
    built,
    floor,
    floor_bar,
    girder,
    hole_in_floor,
    knee,
    longitudinals,
    results,
    shell,
    top,
)
from tests.models import find, statuses

GIRDERS, LINES = (-1800, 0, 1800), (-3000, -2400, -900, 900, 2400, 3000)
ENGINE_ROOM = [{"use": "machinery", "x_m": [20.0, 40.0], "y_m": [-4.0, 4.0], "z_m": [1.0, 5.0]}]


def engine(**more):
    return {"foundations": [{"machine": "medium_speed_engine", "x_m": [27.0, 28.8], "y_m": [-0.6, 0.6], **more}]}


@cache
def lengthwise(kind):
    """One bay of 1.8 m, with bracket plates halfway. The faulty one has its faults to port."""
    x, is_sound = (26_995, 28_805), kind == "sound"
    solids = [*shell(x), top(x), *(girder(x, y) for y in GIRDERS), *longitudinals((27_005, 28_795), LINES)]
    solids += [*floor(27_000, GIRDERS), *floor(28_800, GIRDERS)]
    if kind == "bare":
        return built(solids)
    solids += [floor_bar(at, y) for at in (27_000, 28_690) for y in LINES if is_sound or (at, y) != (27_000, 900)]
    solids += [each for y, b in ((-5, -880), (-1805, -580), (-HALF, 585)) for each in bracket_plate(27_900, y, b)]
    solids += [knee(at, -5, 0, -880, 500) for at in (27_450, 28_350)]
    if is_sound:
        solids += [*bracket_plate(27_900, 5, 880), *bracket_plate(27_900, 1805, 580)]
        solids += [*bracket_plate(27_900, HALF, -585), *(knee(at, 5, 0, 880, 500) for at in (27_450, 28_350))]
    else:
        solids += [*bracket_plate(27_900, 5, 500, t=8, flange=60), knee(27_450, 5, 0, 880, 500)]
    return built(solids)


@cache
def crosswise(is_sound):
    """Floors 1.2 m apart, and open floors between them. The frames are cut at the girders."""
    x = (26_995, 29_405)
    solids = [*shell(x), top(x), *(girder(x, y) for y in GIRDERS)]
    solids += [piece for at in (27_000, 28_200, 29_400) for piece in floor(at, GIRDERS)]
    solids += [floor_bar(at, y) for at in (27_000, 28_200, 29_290) for y in LINES if is_sound or y != 900]
    for at in (27_600, 28_800):
        bays = (-3600, -1805), (-1795, -5), (5, 1795), (1805, 3600)
        solids += [box((at + 5, at + 15), y, (0, 120)) for y in bays]
        if is_sound or at == 27_600:
            plates = [(5, 760 if is_sound else 600), (-5, -760), (HALF, -760), (-HALF, 760), (1805, 360), (-1805, -360)]
            plates += [(1795, -360), (-1795, 360)] if is_sound else []
            hole = hole_in_floor(at, 305, 240)
            solids += [bracket_plate(at, y, width, flange=0)[0].cut_by(hole) for y, width in plates[:1]]
            solids += [each for y, width in plates[1:] for each in bracket_plate(at, y, width, flange=0)]
    return built(solids)


@pytest.mark.parametrize(
    ("clause", "title", "at", "required", "offered"),
    [
        ("6.2.7.2", "Spacing", (27.9, 1.8, 0.5), 1.0, 1.8),
        ("6.2.7.2", "Spacing", (27.9, 3.6, 0.5), 1.0, 1.8),
        ("6.2.7.2", "Docking", (28.35, 0, 0.5), 1, 0),
        ("6.2.7.1", "", (27.9, 0.255, 0.5), 0.9, 0.51),
        ("6.3.6.2", "", (27.9, 0.255, 0.5), 10, 8),
        ("6.3.6.4", "", (27.9, 0.255, 0.5), 80, 60),
        ("6.3.5.1", "", (27, 0.9, 0.5), 6, 5),
    ],
)
def test_faults_in_longitudinal_framing(clause, title, at, required, offered):
    assert statuses(sound_lengthwise(), clause, title) == {"pass"}
    result = find(faulty_lengthwise(), clause, at, title, within=0.05)
    assert (result.required, result.offered) == approx((required, offered), abs=0.011)
    assert result.status == "fail"


@cache
def sound_lengthwise():
    return results(lengthwise("sound"), spacing=450)


@cache
def faulty_lengthwise():
    return results(lengthwise("faulty"), spacing=450)


def test_details_that_a_model_lacks_altogether_are_one_review_each():
    found = results(lengthwise("bare"))
    assert [find(found, clause).status for clause in ("6.2.7.2", "6.3.5.1")] == ["review", "review"]
    assert find(results(crosswise(True)), "6.3.6.4").status == "review"


def test_no_docking_bracket_is_needed_where_each_frame_has_a_bracket_plate():
    assert statuses(results(lengthwise("faulty"), spacing=900), "6.2.7.2", "Docking") == {"pass"}


def test_a_bracket_plate_has_the_minimum_thickness():
    at, title = (27.9, 0.255, 0.5), "bracket"
    short, long = (
        find(results(lengthwise("faulty"), ship={"rule_length_m": L0}), "13.2.2.4", at, title) for L0 in (60, 140)
    )
    assert (short.required, short.status) == (approx(7.2), "pass")
    assert (long.required, long.status) == (approx(8.8), "fail")


@pytest.mark.parametrize(
    ("clause", "title", "at", "required", "offered"),
    [
        ("6.2.7.3", "", (28.8, 0, 0.5), 0.6, 1.2),
        ("6.3.6.3", "Width", (27.6, 0.305, 0.5), 0.75, 0.605),
        ("6.2.8.4", "", (27.6, 0.305, 0.5), 200, 240),
        ("6.3.6.3", "both sides", (27.6, 1.985, 0.5), 0, 0),
        ("6.3.5.1", "", (27, 0.9, 0.5), 1.5, 1.8),
        ("6.3.5.2", "", (28.8, 1.8, 0.5), 0.6, 1.2),
    ],
)
def test_faults_in_transverse_framing(clause, title, at, required, offered):
    assert statuses(crosswise_results(True), clause, title) == {"pass"}
    result = find([r for r in crosswise_results(False) if r.status == "fail"], clause, at, title, within=0.05)
    assert (result.required or 0, result.offered or 0) == approx((required, offered), rel=0.01)


@cache
def crosswise_results(is_sound):
    return results(crosswise(is_sound), spacing=600)


@cache
def floors_alone():
    x = (26_995, 28_805)
    floors = [piece for at in (27_000, 27_900, 28_800) for piece in floor(at)]
    return built([*shell(x), top(x), *(girder(x, y) for y in GIRDERS), *floors])


@pytest.mark.parametrize(("spacing", "apart", "status"), [(600, 1.2, "fail"), (900, 0.9, "pass")])
def test_an_engine_room_with_frames_has_a_floor_on_each(spacing, apart, status):
    found = results(crosswise(True) if status == "fail" else floors_alone(), spacing=spacing, spaces=ENGINE_ROOM)
    result = find(found, "6.2.6.3")
    assert (result.required, result.offered, result.status) == (approx(spacing / 1000), approx(apart), status)
    assert not statuses(found, "6.2.6.1")


@cache
def close_floors():
    x = (26_995, 28_805)
    floors = [piece for at in (27_000, 27_900, 28_800) for piece in floor(at)]
    return built([*shell(x), top(x), *(girder(x, y) for y in GIRDERS), *longitudinals(x, (-900, 900)), *floors])


def test_an_engine_room_with_longitudinals():
    wide = find(results(lengthwise("bare"), spaces=ENGINE_ROOM), "6.2.6.4")
    assert (wide.required, wide.offered, wide.status) == (approx(1.0), approx(1.8), "fail")
    for spacing, status in ((900, "pass"), (450, "fail")):
        found = results(close_floors(), spacing=spacing, spaces=ENGINE_ROOM, machinery=engine())
        assert find(found, "6.2.6.4", title="engine room").status == "pass"
        under = find(found, "6.2.6.4", title="under the engine")
        assert (under.required, under.offered, under.status) == (approx(spacing / 1000), approx(0.9), status)


def test_wide_floors_aft_are_not_checked_until_the_engine_room_is_named():
    result = find(results(lengthwise("bare"), midship=46.0), "6.2.6.4")
    assert (result.status, result.missing_keys) == ("not_checked", ("spaces",))


@pytest.mark.parametrize(
    ("more", "required", "status"),
    [({"sump_tank": False}, 928.2, "pass"), ({"sump_tank": True}, 1035.3, "fail"), ({}, 1035.3, "not_checked")],
)
def test_depth_under_the_engine(more, required, status):
    """hd = 250 + 20 x 7.2 + 50 x 6.4 = 714 mm."""
    found = results(close_floors(), ship={"draught_m": 6.4, "depth_m": 7.0}, machinery=engine(**more))
    result = find(found, "6.3.1.3")
    assert (result.required, result.offered, result.status) == (approx(required), approx(1000), status)


def test_the_centre_girder_runs_through_the_floors():
    x = (26_995, 28_805)
    floors = [piece for at in (27_000, 27_900, 28_800) for piece in floor(at)]
    cut = built([*shell(x), top(x), *floors, girder((27_005, 27_895), 0), girder((27_905, 28_795), 0)])
    result = find(results(cut), "6.2.4.1", title="Continuity")
    assert (result.status, result.point_m) == ("fail", approx((27.9, 0, 0.5), abs=0.01))
    assert statuses(sound_lengthwise(), "6.2.4.1") == {"pass"}


@cache
def without_centre_girder():
    x = (26_995, 31_205)
    return built([*shell(x), top(x), *floor(27_000), *floor(31_200), *longitudinals(x, (-900, 900))])


def test_a_missing_centre_girder_fails_amidships_and_is_for_review_further_out():
    found = results(without_centre_girder())
    assert find(found, "6.2.4.1").status == "fail"
    assert (find(found, "6.2.5.1").status, find(found, "6.2.6.2").status) == ("fail", "fail")
    assert find(results(without_centre_girder(), midship=8.5), "6.2.4.1").status == "review"


@cache
def single(keelson):
    x, frames = (26_995, 29_405), range(27_000, 29_401, 600)
    if keelson == "whole":
        webs = [piece for at in frames for piece in floor(at, (0,), z=450)] + [
            extruded(Section("tee", 562, 10, 120, 12).contour(), "x", *x)
        ]
    else:
        webs = [piece for at in frames for piece in floor(at, z=550)]
        webs += [
            extruded(Section("tee", 462, 10, 120, 12).contour(), "x", at + 5, at + 595)
            for at in frames[:-1]
            if keelson == "cut"
        ]
    return built([*shell(x), *webs])


def test_the_centre_girder_of_a_single_bottom():
    assert statuses(results(single("whole")), "6.4.3.1") == {"pass"}
    assert find(results(single("none")), "6.4.3.1").status == "fail"
    assert find(results(single("none"), midship=8.5), "6.4.3.1").status == "review"
    assert find(results(single("cut")), "6.4.3.1", title="Continuity").status == "fail"


def test_longitudinal_framing_is_recommended_for_long_ships():
    x = (26_995, 28_805)
    ends = [*floor(27_000, z=550), *floor(28_800, z=550)]
    framed = built([*shell(x), *ends, *(box(x, (y - 5, y + 5), (0, 120)) for y in range(-2700, 2701, 900))])
    long, longer = {"rule_length_m": 91.0}, {"rule_length_m": 150.0, "breadth_m": 7.5}
    assert find(results(framed, ship=long), "6.4.2.1").status == "pass"
    assert find(results(single("whole"), ship=long), "6.4.2.1").status == "advisory"
    assert find(results(lengthwise("bare"), midship=5.0, ship=longer), "6.2.2.1").status == "pass"
    assert find(results(crosswise(True), midship=5.0, ship=longer), "6.2.2.1").status == "advisory"
    assert not statuses(results(crosswise(True), ship=long), "6.2.2.1")


def end_bracket(x, y, length):
    """In line with a girder, with a flange on its sloping edge."""
    plate = extruded(polygon((0, x), (0, x + length), (20, x + length), (TOP - 20, x)), "y", y - 5, y + 5)
    edge = [(z, x + length * (TOP - 20 - z) / (TOP - 40)) for z in (60, 900)]
    return [plate, extruded(polygon(*edge, *((z + 14, at) for z, at in edge[::-1])), "y", y - 45, y + 45)]


@cache
def duct(is_sound):
    """From 27 m, and a centre girder from 28.8 m."""
    x, half = (26_995, 31_805), 600 if is_sound else 700
    end, length = (29_400, 1050) if is_sound else (29_000, 700)
    solids = [*shell(x), top(x), *floor(27_000, (-half, half)), *floor(31_800, (0,)), girder((28_800, x[1]), 0)]
    solids += end_bracket(28_800, 0, -length)
    for y in (-half, half):
        solids += [girder((x[0], end), y), *end_bracket(end, y, length)]
    for at in (27_600, 28_200) if is_sound else (27_600,):
        for z, way in ((0, 1), (TOP, -1)):
            solids.append(box((at - 5, at + 5), (5 - half, half - 5), (z, z + way * 120)))
            height = way * (150 if is_sound else 100)
            solids += [knee(at, side * (half - 5), z + way * 120, -side * 150, height) for side in (1, -1)]
    return results(built(solids), spacing=600)


@pytest.mark.parametrize(
    ("clause", "title", "required", "offered", "status"),
    [
        ("6.2.4.2", "", 1.24, 1.4, "review"),
        ("6.3.3.4", "Spacing", 0.6, 1.2, "fail"),
        ("6.3.3.4", "Brackets", 120, 100, "fail"),
        ("6.2.4.3", "Overlap", 0.5, 0.2, "fail"),
        ("6.2.4.3", "Brackets", 1.0, 0.7, "fail"),
    ],
)
def test_a_duct_keel(clause, title, required, offered, status):
    assert statuses(duct(True), clause, title) == {"pass"}
    result = find(duct(False), clause, (28, 0, 0.5), title, within=2)
    assert (result.required, result.offered, result.status) == (approx(required), approx(offered, rel=0.02), status)
    assert statuses(duct(False), "6.2.4.1") == {"pass"}
