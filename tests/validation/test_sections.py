"""Sections recognised from built models, against the finite elements of `sectionproperties` and closed forms.

Its six-node triangles integrate area and inertia exactly, so the coarsest mesh will do. Lengths are in millimetres.
"""

import math
from functools import cache

import pytest
import shapely
from pytest import approx
from sectionproperties.analysis import Section as FiniteElements
from sectionproperties.pre.geometry import Geometry

from hullcheck.checks.sections import modulus_with_plating, thinned
from hullcheck.checks.working import steps_to
from sample_models.sections import Section, bulb
from sample_models.shapes import box, extruded, placed, points_of, polygon, rectangle, rounded
from tests.models import recognised

FLAT, ANGLE, TEE = Section("flat", 150, 12), Section("angle", 200, 9, 90, 13), Section("tee", 250, 8, 120, 15)
BULB = bulb(200, 10, 28, 8)
# An angle and a bulb differ by the way they lean: towards their flange, or away from it.
STIFFENERS = (
    *((section, lean) for section in (FLAT, ANGLE, TEE, BULB) for lean in (0, 25)),
    (ANGLE, -25),
    (BULB, -25),
)
PLATING_WIDTH, PLATING_THICKNESS = 400, 10

STORED = 1e-4
"""Straight sides are measured exactly; structure.json keeps heights to 0.01 mm, which is under 1e-4 of any here."""
FACETED = 3e-3
"""A bulb's arcs are meshed as chords, which lose under 0.3% of its area and inertia."""
BEVELLED = 1e-3
"""The closed form has a square foot. The bevel of a leaning one moves a wedge of t^2 tan(lean) / 8 by about t."""

CHANNEL = polygon((-5, -95), (80, -95), (80, -85), (5, -85), (5, 85), (80, 85), (80, 95), (-5, 95))
HALF_H = (-80, -90), (80, -90), (80, -78), (4, -78), (4, 78), (80, 78)
PILLARS = {
    "channel": (CHANNEL,),
    "H": (polygon(*HALF_H, *((-u, -v) for u, v in HALF_H)),),
    "angle": (polygon((0, 0), (150, 0), (150, 12), (12, 12), (12, 100), (0, 100)),),
    "box": (rectangle(-100, 100, -60, 60), rectangle(-92, 92, -52, 52)),
    "tube": (rounded(0, 0, 194, 194, 97), rounded(0, 0, 174, 174, 87)),
    "bar": (rounded(0, 0, 100, 100, 50),),
}


def finite_elements(outline):
    oracle = FiniteElements(Geometry(outline).create_mesh([0], coarse=True))
    oracle.calculate_geometric_properties()
    return oracle


def turned(contour, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return placed(contour, (0, 0), (cos, -sin), (sin, cos))


def leaning(section, degrees):
    """With its foot bevelled to lie on the plating."""
    slope = math.tan(math.radians(degrees))
    return turned(tuple((u, v or u * slope, bulge) for u, v, bulge in section.contour()), degrees)


def room(width):
    """A deck at z = 5350 on four walls."""
    return [
        box((28_000, 30_400), (0, width), (5350, 5360)),
        *(box((x - 5, x + 5), (5, width - 5), (3350, 5350)) for x in (28_000, 30_400)),
        *(box((27_995, 30_405), (y - 5, y + 5), (3350, 5350)) for y in (0, width)),
    ]


@cache
def profiles_of(stiffeners):
    """Of longitudinals under one deck, by their section and lean."""
    lines = {each: 600 * place for place, each in enumerate(stiffeners, 1)}
    bars = [
        extruded(placed(leaning(*each), (y, 5350), (1, 0), (0, -1)), "x", 28_005, 30_395) for each, y in lines.items()
    ]
    structure = recognised([*room(600 * (len(lines) + 1)), *bars])
    found = [(each.spans[0].midpoint_m, each.profile) for each in structure.stiffeners]
    found += [(each.midpoint_m, each.profile) for each in structure.girders]  # A lone deep section is a girder.
    at = {round(middle[1] / 0.6) * 600: profile for middle, profile in found}
    return {each: at[y] for each, y in lines.items()}


def with_plating(profile):
    """Area, neutral axis, inertia and least modulus in cm, from the working that a result shows."""
    modulus = modulus_with_plating(profile, PLATING_WIDTH / 1000, PLATING_THICKNESS)
    steps = {step.quantity.symbol: step for step in steps_to([modulus])}
    return steps["A"] + steps["Ap"], steps["zn"], steps["Ie"], modulus


def outline_of(section, lean):
    return shapely.set_precision(shapely.Polygon(points_of(leaning(section, lean), steps=16)), 1e-9)


def closed_form(section, lean):
    """Each rectangle as its breadth, height and middle, before the section leans."""
    cos, sin = math.cos(math.radians(lean)), math.sin(math.radians(lean))
    web = section.height - section.flange
    offset = (section.width - section.web) / 2 if section.kind == "angle" else 0
    rectangles = [(section.web, web, 0, web / 2), (section.width, section.flange, offset, web + section.flange / 2)]
    pieces = [(b * h, v * cos - u * sin, b * h * ((h * cos) ** 2 + (b * sin) ** 2) / 12) for b, h, u, v in rectangles]
    top = max((v + h / 2) * cos - u * sin + b / 2 * abs(sin) for b, h, u, v in rectangles if b)
    plating = PLATING_WIDTH * PLATING_THICKNESS
    pieces.append((plating, -PLATING_THICKNESS / 2, plating * PLATING_THICKNESS**2 / 12))
    area = sum(each for each, _, _ in pieces)
    axis = sum(each * height for each, height, _ in pieces) / area
    inertia = sum(own + each * (height - axis) ** 2 for each, height, own in pieces)
    return area / 1e2, axis / 10, inertia / 1e4, inertia / (top - axis) / 1e3


@pytest.mark.parametrize(("section", "lean"), STIFFENERS)
def test_a_profile_alone(section, lean):
    profile, oracle = profiles_of(STIFFENERS)[section, lean], finite_elements(outline_of(section, lean))
    expected = oracle.get_area() / 1e2, oracle.get_c()[1], oracle.get_ic()[0] / 1e4
    assert profile.kind == section.kind
    assert (profile.area_cm2, profile.centroid_mm, profile.inertia_cm4) == approx(
        expected, rel=FACETED if section is BULB else STORED
    )


@pytest.mark.parametrize(("section", "lean"), STIFFENERS)
def test_with_plating_against_finite_elements(section, lean):
    plating = shapely.box(-PLATING_WIDTH / 2, -PLATING_THICKNESS, PLATING_WIDTH / 2, 0)
    oracle = finite_elements(shapely.union(outline_of(section, lean), plating))
    expected = oracle.get_area() / 1e2, oracle.get_c()[1] / 10, oracle.get_ic()[0] / 1e4, min(oracle.get_z()[:2]) / 1e3
    found = with_plating(profiles_of(STIFFENERS)[section, lean])
    assert found == approx(expected, rel=FACETED if section is BULB else STORED)


@pytest.mark.parametrize(("section", "lean"), [each for each in STIFFENERS if each[0] is not BULB])
def test_with_plating_against_the_closed_form(section, lean):
    found = with_plating(profiles_of(STIFFENERS)[section, lean])
    assert found == approx(closed_form(section, lean), rel=BEVELLED if lean else STORED)


@pytest.mark.parametrize(("lean", "most_lost"), [(0, 0.01), (25, 0.06)])
@pytest.mark.parametrize(("gross", "net"), [(FLAT, Section("flat", 150, 10)), (TEE, Section("tee", 249, 6, 120, 13))])
def test_a_corroded_section_errs_on_the_safe_side(gross, net, lean, most_lost):
    """Each wall loses 2 mm. The farthest fibre stays where it was, and a leaning section is wasted as if upright."""
    modulus = with_plating(thinned(profiles_of(STIFFENERS)[gross, lean], 2, 2))[-1]
    assert 1 - most_lost <= modulus / closed_form(net, lean)[-1] <= 1 + STORED


@cache
def pillars():
    """Turned by 30 degrees, so that no principal axis lies along one of the ship's."""
    solids = [*room(600 * (len(PILLARS) + 1)), box((28_000, 30_400), (0, 600 * (len(PILLARS) + 1)), (3340, 3350))]
    for place, contours in enumerate(PILLARS.values(), 1):
        outer, *holes = (placed(turned(each, 30), (29_200, 600 * place), (1, 0), (0, 1)) for each in contours)
        solids.append(extruded(outer, "z", 3350, 5350).cut_by(*(extruded(hole, "z", 3000, 6000) for hole in holes)))
    return dict(zip(PILLARS, sorted(recognised(solids).pillars, key=lambda each: each.midpoint_m[1]), strict=True))


@pytest.mark.parametrize("name", ["channel", "H", "angle", "box"])
def test_a_pillar_has_its_least_principal_inertia(name):
    outer, *holes = map(points_of, PILLARS[name])
    oracle, pillar = finite_elements(shapely.Polygon(outer, holes)), pillars()[name]
    expected = oracle.get_area() / 1e2, min(oracle.get_ip()) / 1e4
    assert (pillar.area_cm2, pillar.least_inertia_cm4) == approx(expected, rel=STORED)


@pytest.mark.parametrize(("name", "outer", "inner"), [("tube", 19.4, 17.4), ("bar", 10, 0)])
def test_a_round_pillar(name, outer, inner):
    """Circles are fitted to the facets, and come out within 0.02 mm of the radius: 0.1% of the inertia."""
    expected = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    assert (pillars()[name].area_cm2, pillars()[name].least_inertia_cm4) == approx(expected, rel=1e-3)
