import math
from functools import cache

import numpy as np
import pytest

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.frame_spacing import FrameSpacing
from hullcheck.checks.hull_form import HullForm
from sample_models.lofts import normals_of, plate_between
from sample_models.shapes import box
from tests.models import recognised, ship_file


def half_breadth(x, z):
    """In millimetres. The stem rakes from x = 59 m at the keel to 60 m at 5 m up."""
    return 3000 * (1 + z / 10_000) * (1 - ((x - 50_000) / (9000 + z / 5)) ** 2)


@cache
def bow():
    z, share = np.meshgrid(np.linspace(0, 5000, 9), np.linspace(0, 0.999, 25))
    x = 50_000 + share * (9000 + z / 5)
    grid = np.stack([x, half_breadth(x, z), z], axis=-1)
    side = plate_between(grid - 5 * normals_of(grid), grid + 5 * normals_of(grid))
    return HullForm(Arrangement(recognised([side, side.on_side(-1)], ship_file()), ship_file()))


@cache
def bottom():
    """Frames 600 mm apart, of which one is missing; then 500 mm apart; then floors alone."""
    stations = [*(600 * n for n in range(10) if n != 4), *(5400 + 500 * n for n in range(1, 6))]
    stations += [7900 + 2000 * n for n in range(1, 6)]
    frames = [box((20_000 + x - 5, 20_000 + x + 5), (-2000, 2000), (0, 150)) for x in stations]
    return recognised([box((19_900, 38_000), (-2000, 2000), (-10, 0)), *frames], ship_file())


def test_half_breadths_and_stem_of_a_curved_bow():
    for x, z in [(51.3, 0.7), (55.0, 2.5), (58.1, 4.4)]:
        assert bow().half_breadth(x, z) == pytest.approx(half_breadth(1000 * x, 1000 * z) / 1000, abs=0.015)
    assert bow().half_breadth(45, 2) is bow().half_breadth(55, 5.5) is bow().half_breadth(59.6, 1) is None
    assert bow().waterline_ends(4) == (None, pytest.approx(59.79, abs=0.02))
    assert all(x == pytest.approx(58.99 + z / 5, abs=0.02) for x, z in bow().stem_profile)
    assert (bow().has_bow, bow().has_stern, bow().is_whole) == (True, False, False)


@pytest.mark.parametrize("side", [1, -1])
def test_flare_and_waterline_angle(side):
    x, z = 54_900, 2550
    along, up = half_breadth(x + 1, z) - half_breadth(x, z), half_breadth(x, z + 1) - half_breadth(x, z)
    flare, angle = bow().angles_deg((x / 1000, side * half_breadth(x, z) / 1000, z / 1000))
    assert flare == pytest.approx(math.degrees(math.atan(up / math.hypot(1, along))), abs=2)
    assert angle == pytest.approx(math.degrees(math.atan(-along)), abs=2)
    assert bow().angles_deg((40, 3, 2)) is None


def test_a_block_has_no_ends():
    form = HullForm(Arrangement(bottom(), ship_file()))
    assert form.keel_z(25) == pytest.approx(-0.005)
    assert form.greatest_half_breadth(25) == pytest.approx(2)
    assert form.waterline_ends(0) == (None, None)
    assert (form.has_bow, form.stem_profile, form.keel_z(45)) == (False, [], None)


def test_frame_spacing_from_the_members():
    frames = FrameSpacing(Arrangement(bottom(), ship_file()))
    assert [frames.at(x) for x in (20.9, 22.4, 25.2, 25.6, 34.0, 50.0)] == [0.6, 0.6, 0.6, 0.5, None, None]


def test_frame_spacing_from_the_table():
    spacings = [{"from_frame": 0, "spacing_mm": 550}, {"from_frame": 40, "spacing_mm": 650}]
    frames = FrameSpacing(Arrangement(bottom(), ship_file(frames={"zero_x_m": 0.0, "spacings": spacings})))
    assert [frames.at(x) for x in (21.9, 22.1, 34.0)] == [0.55, 0.65, 0.65]


def test_a_table_of_web_frames_gives_no_frame_spacing():
    table = {"zero_x_m": 0.0, "spacings": [{"from_frame": 0, "spacing_mm": 2400}]}
    frames = FrameSpacing(Arrangement(bottom(), ship_file(frames=table)))
    assert [frames.at(x) for x in (20.9, 34.0)] == [0.6, None]
