from itertools import permutations

import numpy as np
import pytest
from pytest import approx

from hullcheck.structure.axes import Axes
from hullcheck.structure.ship_frames import Frames
from hullcheck.structure.turning import in_model_axes, in_ship_axes
from tests.models import deck_bay, recognised, ship_file

WAYS = {sign + name: int(f"{sign}1") * np.eye(3)[index] for index, name in enumerate("xyz") for sign in "+-"}


@pytest.mark.parametrize(("forward", "up"), [pair for pair in permutations(WAYS, 2) if pair[0][1] != pair[1][1]])
def test_port_is_on_the_left(forward, up):
    point = tuple(3 * WAYS[forward] + 5 * np.cross(WAYS[up], WAYS[forward]) + 7 * WAYS[up])
    assert Axes.of(forward, up).to_ship(point) == (3, 5, 7)
    assert Axes.of(forward, up).to_model((3, 5, 7)) == point


def test_a_ship_files_positions_are_turned():
    ship = ship_file(
        model={"forward": "-x", "up": "+y", "midship_x_m": -30, "centreline_y_m": 2},
        spaces=[{"point_m": [-25, 1, 4], "x_m": [-28, -24], "use": "ballast", "air_pipe_z_m": 6}],
        hull_girder={"sections_x_m": [-31]},
    )
    turned = in_ship_axes(ship, ship.model.axes)
    [space] = turned.spaces
    assert (space.point_m, space.x_m, space.air_pipe_z_m) == ([25, 4, 1], [24, 28], 6)
    assert (turned.model.midship_x_m, turned.model.centreline_y_m, turned.hull_girder.sections_x_m) == (30, 2, [31])


def test_nothing_is_copied_when_nothing_is_turned():
    ship, structure = ship_file(), recognised(deck_bay())
    assert in_ship_axes(ship, ship.model.axes) is ship
    assert in_model_axes(structure, ship.model.axes) is structure


def test_frames_follow_their_stretches_both_ways():
    spacings = [{"from_frame": number, "spacing_mm": mm} for number, mm in ((-4, 400), (-2, 500), (10, 700))]
    x = dict(Frames.model_validate({"zero_x_m": 1, "spacings": spacings}).positions())
    assert [x[number] for number in ("-6", "-2", "0", "10", "12")] == approx([-1.6, 0, 1, 6, 7.4])
