"""Cofferdams, peak tanks, shaft tunnels and the edges of corrugated bulkheads."""

import math
from itertools import pairwise

import pytest
from pydantic import ValidationError
from pytest import approx

from sample_models.shapes import box, extruded, polygon
from tests.checks.box_hull import DEPTH, HALF, flat, hole, results_of, shell, tank, wall
from tests.models import find, ship_file, statuses

# Tanks with a gap of 0.65 m and one of 0.4 m, and a flat gap of 0.6 m. The fore peak has a partial wash bulkhead.
TANKS = (
    *shell(),
    *map(wall, (3000, 12_000, 14_000, 14_650, 17_000, 17_400, 20_000, 23_000, 56_000)),
    *(flat((20_010, 22_990), z) for z in (2400, 3000)),
    box((56_005, 59_995), (-5, 5), (0, DEPTH)).cut_by(
        *(box((x, x + 600), (-50, 50), (900, 1500)) for x in (57_000, 58_500))
    ),
)


def test_cofferdams():
    spaces = [tank(13, "fuel"), tank(16, "fresh water"), tank(19, "lube oil")]
    spaces += [tank(21, "fuel", z=1), tank(21, "fresh water", z=4)]
    results = results_of(TANKS, spaces=spaces)
    sizes = sorted((r for r in results if r.title == "Size of a cofferdam"), key=lambda r: r.point_m[0])
    assert [(r.required, round(r.offered, 1), r.status) for r in sizes[1:]] == [(0.6, 0.4, "fail"), (0.7, 0.6, "fail")]
    assert (sizes[0].offered, sizes[0].status) == (approx(0.65, abs=0.011), "pass")
    assert {round(r.point_m[0]) for r in results if r.title == "Cofferdam fitted" and r.status == "fail"} == {20}


@pytest.mark.parametrize(
    ("use", "keys", "room", "status"),
    [
        ("fuel", {}, "accommodation", set()),
        ("fuel", {"low_flash_point": True}, "accommodation", {"fail"}),
        ("fuel", {"low_flash_point": True}, "machinery", set()),
        ("liquid_cargo", {"density_t_m3": 0.9}, "machinery", {"not_checked"}),
        ("liquid_cargo", {"density_t_m3": 0.9, "low_flash_point": False}, "machinery", set()),
    ],
)
def test_a_low_flash_point_keeps_a_tank_from_rooms(use, keys, room, status):
    spaces = [{"point_m": [8, 0, 2], "use": room}, tank(13, use, **keys)]
    assert statuses(results_of(TANKS, spaces=spaces), "9.2.4.1") == status


def test_only_oil_has_a_flash_point():
    with pytest.raises(ValidationError, match="low_flash_point is for fuel or liquid cargo"):
        ship_file(spaces=[tank(13, "ballast", low_flash_point=True)])


def test_wide_peak_tanks():
    fore_peak = {"x_m": [56, 60], "use": "ballast", "air_pipe_z_m": 6.5}
    results = results_of(TANKS, spaces=[tank(1, "ballast"), tank(13, "ballast"), fore_peak])
    assert sorted((r.point_m[0] > 30, r.status) for r in results if r.clause == "9.3.1.1") == [
        (False, "fail"),
        (True, "pass"),
    ]


def test_a_sloping_web_is_no_wash_bulkhead():
    """It is 0.4 m deep, though the box round it holds most of the peak."""
    web = extruded(polygon((0, 56_005), (4000, 59_995), (4400, 59_995), (400, 56_005)), "y", -5, 5)
    results = results_of((*shell(), wall(56_000), web), spaces=[tank(58, "ballast", y=2)])
    assert statuses(results, "9.3.1.1") == {"fail"}


def test_machinery_forward_may_have_no_shaft_to_enclose():
    results = results_of((*shell(), *map(wall, (3000, 45_000, 56_000))), spaces=[AMIDSHIPS | {"point_m": [50, 0, 2]}])
    assert statuses(results, "9.3.1.2") == {"review"}


AMIDSHIPS = {"point_m": [28, 0, 2], "use": "machinery"}
HATCH = box((12_000, 20_000), (-3000, 3000), (5000, 6000))


def with_tunnel(thickness, aft=3000, door=((-300, 300), (400, 2000))):
    """0.9 m wide and 2.5 m high, under a hatch."""
    x = aft + 5, 23_995
    sides = [box(x, y, (0, 2500)) for y in ((-460, -450), (450, 460))]
    end = [wall(aft + 10, (0, 2500), (-450, 450))] * (aft > 3000)
    bulkheads = wall(3000), wall(24_000).cut_by(hole(24_000, *door)), wall(33_000), wall(56_000)
    return (*shell(hatches=(HATCH,)), *bulkheads, *sides, *end, box(x, (-460, 460), (2500, 2500 + thickness)))


@pytest.mark.parametrize(("aft", "area", "status"), [(3000, "I", "pass"), (8000, "I", "fail"), (8000, "II", "review")])
def test_an_engine_amidships_needs_a_tunnel_all_the_way(aft, area, status):
    results = results_of(with_tunnel(8, aft), {"service_area": area}, spaces=[AMIDSHIPS])
    assert find(results, "9.3.1.2", (13.5, 0, 2)).status == status


@pytest.mark.parametrize(
    ("thickness", "ceiling", "clause", "required", "status"),
    [
        (8, False, "9.5.1.2", 7.6, "pass"),
        (5, False, "9.5.1.2", 7.6, "fail"),
        (8, True, "9.5.1.1", 5.6, "pass"),
        (5, True, "9.5.1.1", 5.6, "fail"),
    ],
)
def test_the_top_of_a_tunnel(thickness, ceiling, clause, required, status):
    """Flooding asks for 18 * 0.88 * 0.91 * sqrt(28.6 / 220) = 5.2 mm, which is under the minimum of 5 + 0.6."""
    results = results_of(with_tunnel(thickness), spaces=[AMIDSHIPS], bulkheads={"tunnel_ceiling": ceiling})
    top = find(results, clause, (13.5, 0, 2.5))
    assert (top.required, top.status) == (approx(required), status)
    assert find(results, "13.4.2.1", (13.5, 0, 2.5)).required == approx(5.2, abs=0.05)


def test_a_tunnel_that_is_open_to_the_engine_room_is_not_watertight():
    results = results_of(with_tunnel(8, door=((-450, 450), (-100, 2500))), spaces=[AMIDSHIPS])
    assert find(results, "9.3.1.2", (13.5, 0, 2)).status == "fail"
    assert find(results, "9.2.1.2", title="Number").required == 4


def corrugations(first, last, waves=3):
    """The outlines of flats as (depth, distance): flat margins, and between them flanges of 600 mm."""
    steps = [(0, first), *[(400, 300), (400, 600), (0, 300), (0, 600)] * waves][:-1]
    points = [(0, 0)]
    for depth, width in (*steps, (0, last)):
        points.append((depth, points[-1][1] + width))
    for (u0, v0), (u1, v1) in pairwise(points):
        scale = 5 / math.dist((u0, v0), (u1, v1))
        du, dv = (v1 - v0) * scale, (u0 - u1) * scale
        yield (u0 + du, v0 + dv), (u1 + du, v1 + dv), (u1 - du, v1 - dv), (u0 - du, v0 - dv)


@pytest.mark.parametrize(("depth", "status"), [(DEPTH, "pass"), (16_000, "fail")])
def test_a_corrugated_transverse_bulkhead(depth, status):
    outlines = (polygon(*((30_000 + u, v - HALF) for u, v in each)) for each in corrugations(600, 1800, waves=5))
    solids = (*shell((24_000, 36_000), depth=depth), *(extruded(each, "z", 0, depth) for each in outlines))
    results = results_of(solids, {"depth_m": depth / 1000})
    margins = sorted((r.offered, r.required, r.status) for r in results if r.title.startswith("Flat margin"))
    assert margins == [(approx(0.6, abs=0.01), approx(0.864), "review"), (approx(1.8, abs=0.01), approx(0.864), "pass")]
    span = find(results, "9.3.3.1", title="Span")
    assert (span.offered, span.status) == (approx(depth / 1000, abs=0.02), status)


def test_a_corrugated_longitudinal_bulkhead():
    outlines = (polygon(*((u + 1000, v) for u, v in each)) for each in corrugations(1750, 600, waves=2))
    results = results_of((*shell((24_000, 36_000)), *(extruded(each, "x", 24_005, 35_995) for each in outlines)))
    flats = sorted((r.point_m[2], r.offered, r.required, r.status) for r in results if r.clause == "9.3.3.1")
    assert [each[1:] for each in flats] == [
        (approx(1.75, abs=0.02), approx(0.6955), "pass"),
        (approx(0.6, abs=0.02), approx(0.6955), "fail"),
    ]
