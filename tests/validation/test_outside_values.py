"""Values from outside the project."""

import pytest
import shapely
from pytest import approx

from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.loads import motions
from hullcheck.extractors.geometry.areas import Moments
from sample_models.sections import bulb
from tests.validation.test_sections import CHANNEL, pillars, profiles_of

MILL_AREAS_CM2 = {
    bulb(120, 8, 17, 5): 11.7,
    bulb(160, 9, 22, 6): 17.8,
    bulb(200, 10, 28, 8): 25.6,
    bulb(240, 12, 34, 10): 37.3,
    bulb(300, 12, 43, 13): 49.7,
    bulb(400, 14, 58, 18): 81.4,
}


def test_wave_moments_of_iacs_ur_s11():
    """L 200 m, B 32 m, Cb 0.8."""
    Cw = motions.wave_coefficient(200)
    assert Cw == approx(9.75)
    assert bending_moments.wave_hogging(Cw, 200, 32, 0.8) == approx(1_896_960)
    assert bending_moments.wave_sagging(Cw, 200, 32, 0.8) == approx(2_059_200)


@pytest.mark.parametrize(("section", "area_cm2"), MILL_AREAS_CM2.items())
def test_bulb_flats_have_their_mill_areas(section, area_cm2):
    """Mill tables give three figures, and allow for a small radius at the heel: hence 0.6%."""
    profile = profiles_of(tuple((each, 0) for each in MILL_AREAS_CM2))[section, 0]
    assert (profile.kind, profile.area_cm2) == ("bulb", approx(area_cm2, rel=0.006))


def test_the_channel_of_pilkey():
    """Pilkey 2002, example B.2, as section-properties' tests give it: b 8, h 18, t 1 on the centre line, area 34.

    It is built in centimetres, and its inertias are those of three rectangles. Its torsion constants have no
    counterpart here. A polygon is measured exactly; a pillar's inertia is stored to 0.01 cm4.
    """
    greatest = (8.5 * 19**3 - 7.5 * 17**3) / 12
    least = 2 * (8**3 + 0.5**3) / 3 + 17 / 12 - (2 * 8.5 * 3.75) ** 2 / 34
    moments = Moments.of(shapely.Polygon([(u / 10, v / 10) for u, v, _ in CHANNEL]))
    assert (moments.area, moments.about_u, moments.least) == approx((34, greatest, least))
    pillar = pillars()["channel"]
    assert (pillar.area_cm2, pillar.least_inertia_cm4) == approx((34, least), abs=0.01)
