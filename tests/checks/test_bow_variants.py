"""Stems and slammed bottoms of less usual build, for the ship of bows.py."""

import math

import numpy as np
import pytest

from sample_models.lofts import plate_between
from sample_models.shapes import box, extruded, polygon
from tests.checks.bows import TAN, bar_stem, both, slab
from tests.models import checked, find, recognised, ship_file, statuses

ALLOY = {"default": "5083-H116"}


def figures(result):
    return result.status, pytest.approx(result.required, rel=0.015), pytest.approx(result.offered, rel=0.015)


def sharp_stem(top=6000, keel=()):
    """Sides of 14 mm that meet on the centreline."""
    side = slab([(x, (59_986 - x) * TAN, z) for z in (0, top) for x in (57_000, 59_986)], (0, 14, 0))
    frame = slab([(58_500, 1486 * TAN - inset, z) for z in (0, top) for inset in (0, 150)], (10, 0, 0))
    return recognised([*both(side), *both(frame), *keel], ship_file())


@pytest.mark.parametrize(("halves", "keel", "status"), [(False, 16, "fail"), (True, 16, "fail"), (True, 12, "pass")])
def test_a_stem_is_as_thick_as_the_flat_keel(halves, keel, status):
    half = 2986 * TAN + 14
    edges = ((0, half), (-half, 0)) if halves else ((-half, half),)
    plates = [extruded(polygon((57_000, low), (60_010, 0), (57_000, high)), "z", -keel, 0) for low, high in edges]
    found = checked(sharp_stem(keel=plates), deck_loads=[])
    assert [figures(r) for r in found if r.clause == "11.2.2.2"] == [(status, keel, 14 * math.cos(math.pi / 6))] * 2


def test_a_block_below_the_waterline_cannot_show_the_radius_of_the_stem():
    assert find(checked(sharp_stem(top=3000), deck_loads=[]), "11.2.1.3").status == "not_checked"


@pytest.mark.parametrize("bend", [25, 80])
def test_a_bend_adds_nothing_to_a_bar_stem(bend):
    edge = [(z, 60_000 - bend * (z / 3000 - 1) ** 2) for z in range(0, 6001, 1000)]
    bar = extruded(polygon(*edge, *((z, x - 150) for z, x in edge[::-1])), "y", -20, 20)
    grid = np.array([[(x - 40 - back, 15 + back * TAN, z) for back in (0, 3000)] for z, x in edge])
    frame = slab([(58_500, 15 + 1400 * TAN - inset, z) for z in (2500, 3500) for inset in (-30, 150)], (10, 0, 0))
    structure = recognised([*both(plate_between(grid, np.add(grid, (0, 10, 0)))), bar, *both(frame)], ship_file())
    assert figures(find(checked(structure, deck_loads=[]), "11.2.2.1", title="length")) == ("fail", 167, 150)


def test_a_stem_of_aluminium_never_passes_on_the_figures_for_steel():
    bar, plate = (checked(bar_stem(kind), materials=ALLOY, deck_loads=[]) for kind in ("flat", "plate"))
    assert figures(find(bar, "11.2.2.1", title="length")) == ("review", 167, 170)
    assert find(bar, "11.2.2.1", (59.9, 0, 5.5)).status == "fail"
    assert statuses(plate, "11.2.2.2") == {"review"}


def test_a_girder_under_transverse_frames_carries_half_the_way_to_the_bilge():
    x, y = (48_000, 50_400), 4000
    solids = [
        box(x, (-y, y), (-14, 0)),
        box(x, (-y, y), (1150, 1160)),
        *(box(x, (at, at + 14), (-14, 5350)) for at in (y, -y - 14)),
    ]
    solids += [box((at, at + 10), (-y, y), (0, 1150)) for at in (48_000, 50_390)]
    solids += [box((48_010, 50_390), (at - 3, at + 3), (0, 1150)) for at in (-1000, 0, 1000)]
    solids += [box((at - 5, at + 5), (-y, y), (0, 150)) for at in (48_600, 49_200, 49_800)]
    ship = {"breadth_m": 8.0}
    found = checked(
        recognised(solids, ship_file(ship=ship)), ship=ship, bow={"heavy_weather_draught_m": 1.8}, deck_loads=[]
    )
    pu, web = 300 * math.sqrt(60) * 0.4, 2 * 115 * 0.6
    for at, breadth, status in (0, 1, "pass"), (1, 2, "fail"), (-1, 2, "fail"):
        required = 0.05 * (1 - 10 * 2.39 * breadth / 480) * 2.39 * breadth * pu
        assert figures(find(found, "6.7.4.3", (49.2, at, 0.27), "floor")) == (status, required, web)
