"""Values from outside the project."""

import pytest
import shapely
from pytest import approx
from sectionproperties.analysis import Section as FiniteElements
from sectionproperties.pre.geometry import CompoundGeometry, Geometry

from hullcheck.checks.sea_going.hull_girder import bending_moments
from hullcheck.checks.sea_going.loads import motions
from hullcheck.checks.sections import modulus_with_plating
from sample_models.sections import Section, bulb
from tests.models import deck_bay, recognised


def test_wave_moments_of_iacs_ur_s11():
    """L 200 m, B 32 m, Cb 0.8."""
    Cw = motions.wave_coefficient(200)
    assert Cw == approx(9.75)
    assert bending_moments.wave_hogging(Cw, 200, 32, 0.8) == approx(1_896_960)
    assert bending_moments.wave_sagging(Cw, 200, 32, 0.8) == approx(2_059_200)


@pytest.mark.parametrize(
    ("section", "area_cm2"),
    [
        (bulb(120, 8, 17, 5), 11.7),
        (bulb(160, 9, 22, 6), 17.8),
        (bulb(200, 10, 28, 8), 25.6),
        (bulb(240, 12, 34, 10), 37.3),
        (bulb(300, 12, 43, 13), 49.7),
    ],
)
def test_bulb_flats_have_their_mill_areas(section, area_cm2):
    """Mill tables give three figures, and allow for a small radius at the heel: hence 0.6%."""
    profile = recognised(deck_bay(section)).stiffeners[0].profile
    assert (profile.kind, profile.area_cm2) == ("bulb", approx(area_cm2, rel=0.006))


@pytest.mark.parametrize(
    "section", [Section("flat", 150, 12), Section("angle", 200, 9, 90, 13), Section("tee", 250, 8, 120, 15)]
)
def test_modulus_with_plating_against_sectionproperties(section):
    """Both are exact for polygons; the tolerance covers the rounding in structure.json."""
    outlines = shapely.Polygon([corner[:2] for corner in section.contour()]), shapely.box(-200, -10, 200, 0)
    oracle = FiniteElements(CompoundGeometry([Geometry(shapely.union_all(outlines))]).create_mesh([0]))
    oracle.calculate_geometric_properties()
    profile = recognised(deck_bay(section)).stiffeners[0].profile
    assert modulus_with_plating(profile, 0.4, 10) == approx(min(oracle.get_z()[:2]) / 1000, rel=1e-4)
