"""Members with rules of their own, in a barge of the sample ship's section."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from sample_models.shapes import box, extruded, polygon
from tests.checks.test_local_strength import acceleration
from tests.models import find, run


def barge():
    shell = [box((24_000, 36_000), (-5400, 5400), (z, z + 11)) for z in (-11, 5350)]
    shell += [box((24_000, 36_000), (y, y + 10), (0, 5350)) for y in (-5410, 5400)]
    return shell + [box((x, x + 10), (-5400, 5400), (0, 5350)) for x in (24_000, 35_990)]


def corrugated(thickness, depth):
    """Flanges of 600 mm, and webs that lean by 300 mm."""
    steps = [(0, 600), (depth, 300), (depth, 600), (0, 300)] * 6
    points = [(28_000, -5400)]
    for x, width in steps:
        points.append((28_000 + x, points[-1][1] + width))
    flats = []
    for (x0, y0), (x1, y1) in pairwise(points):
        scale = thickness / 2 / math.dist((x0, y0), (x1, y1))
        dx, dy = (y1 - y0) * scale, (x0 - x1) * scale
        outline = polygon((x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy))
        flats.append(extruded(outline, "z", 0, 5350))
    return barge() + flats


@pytest.mark.parametrize(("thickness", "depth", "status"), [(10, 600, "pass"), (6, 300, "fail")])
def test_a_corrugated_tank_bulkhead(thickness, depth, status):
    tank = {"point_m": [26, 0, 2], "use": "fuel", "air_pipe_z_m": 6}
    results = run(corrugated(thickness, depth), deck_loads=[], spaces=[tank])
    web, at = math.hypot(depth, 300), (28 + depth / 2000, 0.75, 2.675)
    span = find(results, "13.5.2.1", at)
    p = ((9.807 + 0.5 * acceleration(28.2, 0.75)) * 1.025 * 5.36 + 25) / 2
    assert span.required == approx(1000 * 5.35**2 * 0.9 * p / (7.5 * 160), rel=0.01)
    assert (span.offered, span.status) == (approx((thickness - 1) * depth * (300 + web / 6) / 1000, rel=0.02), status)
    flat = find(results, "13.4.2.1", at)
    assert (flat.inputs["s"], flat.status) == (approx(1.05 * max(600, web) / 1000, rel=0.02), status)


@pytest.mark.parametrize(("thickness", "status"), [(8, "pass"), (3, "fail")])
def test_a_bulwark_has_its_own_thickness_and_is_no_part_of_the_hull_girder(thickness, status):
    bulwark = [box((24_000, 36_000), (5390 - thickness, 5390), (5361, 6361))]
    bulwark += [box((x, x + 10), (5200, 5390 - thickness), (5361, 6361)) for x in range(24_000, 36_000, 1199)]
    bulwark += [box((24_000, 36_000), (5200, 5390), (6361, 6373))]
    results = run(barge() + bulwark, deck_loads=[])
    plate = find(results, "10.5.2.1")
    assert (plate.required, plate.status) == (approx(0.065 * 60 + 1.75), status)
    assert not [result for result in results if result.clause == "13.4.2.1" and result.point_m[2] > 5.5]
    inertia = 2 * 1080 * 1.1 * 268.05**2 + 2 * 535**3 / 12
    assert find(results, "15.3", (30, 0, 2.7), within=6).offered == approx(inertia, rel=1e-3)
