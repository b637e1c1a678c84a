import pytest

from hullcheck import InputError
from hullcheck.checks.fit import arrange
from sample_models.shapes import box
from tests.models import deck_bay, recognised, ship_file

KEEL = [box((28_000, 32_800), (-900, 900), (-10, 0)), box((28_000, 32_800), (-5, 5), (0, 200))]


def fitted(solids):
    return arrange(recognised(solids, ship_file()), ship_file(deck_loads=[]))


def test_the_crown_of_a_cambered_deck_is_no_wrong_depth():
    assert fitted([*KEEL, *deck_bay(z=5350 + 10_800 / 50)]).deck_z_m == 5.35
    with pytest.raises(InputError, match=r"ship\.depth_m is 5\.35"):
        fitted([*KEEL, *deck_bay(z=6350)])


def test_a_misfit_is_told_in_the_models_own_coordinates():
    # The ship file is in the ship's axes here: the model's midship is at y = 20.
    ship = ship_file(model={"forward": "-y", "midship_x_m": -20})
    with pytest.raises(InputError, match=r"from y = -32\.8\d* to -28 m, .* midship at y = 20\."):
        arrange(recognised(deck_bay(), ship), ship)
