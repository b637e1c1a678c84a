"""Scallops, drain holes, and holes under a rounded gunwale."""

import math
from functools import cache

import pytest
from pytest import approx

from sample_models.shapes import box, extruded, polygon, rectangle, rounded
from tests.models import checked, deck_bay, ellipse, find, recognised, run, ship_file

X = (24_000, 28_000)
BALLAST = {"point_m": [26, 0, 2], "use": "ballast", "air_pipe_z_m": 6.0, "partly_filled": False}


def gunwale(side):
    """Of 400 mm outside radius."""
    turn = side * math.tan(math.pi / 8)
    contour = (side * 5410, 4960, turn), (side * 5010, 5360, 0), (side * 5010, 5350, -turn), (side * 5400, 4960, 0)
    return extruded(contour, "x", *X)


@cache
def tank():
    """A box with rounded gunwales, and a longitudinal of 300 x 10 on its bottom at y = 600."""
    cuts = [
        rounded(0, 24_400, 60, 60, 30),
        rounded(0, 24_800, 30, 30, 15),
        rectangle(-10, 40, 25_160, 25_240),
        rounded(0, 25_600, 100, 120, 25),
        ellipse(45, 26_400, 40, 100),
        ellipse(32, 26_800, 40, 100),
        polygon((-1, 27_940), (50, 27_991), (-1, 27_991)),
    ]
    holes = [extruded(rounded(z, x, 200, 200, 100), "y", 5300, 5500) for z, x in ((4400, 25_000), (4650, 27_000))]
    inside = (X[0] + 10, X[1] - 10)
    end = polygon((-5400, 0), (5400, 0), (5400, 4960), (5010, 5350), (-5010, 5350), (-5400, 4960))
    solids = [
        box(X, (-5400, 5400), (-10, 0)),
        box(X, (-5010, 5010), (5350, 5360)),
        box(X, (-5410, -5400), (0, 4960)),
        box(X, (5400, 5410), (0, 4960)).cut_by(*holes),
        *map(gunwale, (1, -1)),
        *(extruded(end, "x", x, x + 10) for x in (X[0], X[1] - 10)),
        *(box(inside, (y - 5, y + 5), (5200, 5350)) for y in (-4900, 4900)),
        *(box(inside, (y - 75, y + 75), (4850, 4860)) for y in (-5325, 5325)),
        *(box(inside, (y - 5, y + 5), (0, 300)) for y in (0, 1200)),
        box(inside, (595, 605), (0, 300)).cut_by(*(extruded(each, "y", 500, 700) for each in cuts)),
    ]
    return recognised(solids, ship_file(deck_loads=[]))


@cache
def results(use="ballast"):
    space = BALLAST if use == "ballast" else {"point_m": [26, 0, 2], "use": use}
    return checked(tank(), deck_loads=[], spaces=[space])


@pytest.mark.parametrize(
    ("x", "radius", "status"), [(24.4, 30, "pass"), (24.8, 15, "review"), (25.2, 0, "fail"), (25.6, 25, "pass")]
)
def test_corners_of_a_scallop(x, radius, status):
    result = find(results(), "3.5.1.5", (x, 0.6, 0.02), "scallop")
    assert (result.required, result.offered, result.status) == (20, approx(radius, abs=0.2), status)


def test_a_square_notch_in_a_girder_may_be_an_empty_slot():
    solids = deck_bay(lines=(), tee=True)
    solids[5] = solids[5].cut_by(box((30_000, 31_000), (870, 930), (5250, 5400)))
    result = find(run(solids, deck_loads=[]), "3.5.1.5")
    assert (result.required, result.offered, result.status) == (20, 0, "review")


def test_a_straight_cut_across_a_corner_has_no_radius_to_check():
    assert any(each.kind == "scallop" and each.centroid_m[0] > 27.9 for each in tank().openings)
    assert not [each for each in results() if each.clause == "3.5.1.5" and each.point_m[0] > 27.9]


@pytest.mark.parametrize(("x", "clear", "status"), [(26.4, 25, "pass"), (26.8, 12, "advisory"), (24.4, 0, "advisory")])
def test_a_drain_hole_should_keep_clear_of_the_bottom(x, clear, status):
    result = find(results(), "3.5.1.4", (x, 0.6, 0.03), "from the plating")
    assert (result.required, result.offered, result.status) == (20, clear, status)


def test_a_dry_space_has_no_drain_holes():
    assert not [each for each in results("void") if each.clause == "3.5.1.4"]


@pytest.mark.parametrize(("at", "clear", "status"), [((25, 5.4, 4.4), 460, "pass"), ((27, 5.4, 4.65), 210, "fail")])
def test_a_hole_in_the_side_is_measured_from_the_foot_of_a_rounded_gunwale(at, clear, status):
    """From the deck, the upper hole would have 600 mm. The radius is fitted to the inner face."""
    result = find(results(), "3.5.1.6", at)
    assert (result.required, result.offered, result.status) == (approx(400), approx(clear, abs=15), status)
