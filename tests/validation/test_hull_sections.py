"""Hull sections, recognised from solids, against `sectionproperties` and against closed forms.

A recognised section is a set of thin strips and profiles. It leaves out each plate's inertia across its own thickness
and each profile's about its web, which are under 0.001% here. Positions are rounded to 0.1 mm, which is up to 0.004%
of a lever and twice that of an inertia. So flat plating must agree within 0.02%, and the neutral axis within 0.3 mm.
A curved plate is cut in chords, which fall short of the arc and lie inside it: 0.1% and 1 mm.
"""

import math
from functools import cache

import pytest
import shapely
from pytest import approx
from sectionproperties.analysis import Section as Oracle
from sectionproperties.pre.geometry import CompoundGeometry, Geometry

from hullcheck.checks.sections import GirderProperties
from sample_models.shapes import box, extruded, polygon
from tests.models import recognised, ship_file

LENGTH = (26_000, 34_000)
FLAT, CURVED = (2e-4, 3e-4), (1e-3, 1e-3)


def rectangle(y, z):
    return shapely.box(min(y), min(z), max(y), max(z))


def bilge(side, radius=1000, thickness=12, steps=24):
    angles = [step * math.pi / 2 / steps for step in range(steps + 1)]
    rings = [
        [(side * (5400 - radius + r * math.sin(a)), radius - r * math.cos(a)) for a in angles]
        for r in (radius, radius + thickness)
    ]
    return shapely.Polygon([*rings[0], *rings[1][::-1]])


def tee(y, z, way):
    web, flange = (z, z + way * 200), (z + way * 200, z + way * 212)
    return rectangle((y - 5, y + 5), web).union(rectangle((y - 50, y + 50), flange))


def plain_box():
    sides = [rectangle((side * 5400, side * 5410), (0, 5350)) for side in (1, -1)]
    return [rectangle((-5410, 5410), (-14, 0)), rectangle((-5410, 5410), (5350, 5358)), *sides]


def round_bilged():
    sides = [rectangle((side * 5400, side * 5412), (1000, 5350)) for side in (1, -1)]
    return [rectangle((-4400, 4400), (-12, 0)), rectangle((-5412, 5412), (5350, 5362)), *sides, bilge(1), bilge(-1)]


def stiffened():
    """With a double bottom, longitudinals, and a bulkhead on one side only."""
    return [
        *plain_box(),
        rectangle((-5400, 5400), (1000, 1010)),
        *(rectangle((y - 6, y + 6), (0, 1000)) for y in (-2700, 0, 2700)),
        rectangle((3995, 4005), (1010, 5350)),
        *(tee(y, 0, 1) for y in (-4000, -1400, 1400, 4000)),
        *(tee(y, 5350, -1) for y in (-3000, -1000, 1000)),
        *(rectangle((side * 5400, side * 5220), (z - 6, z + 6)) for side in (1, -1) for z in (2400, 3900)),
    ]


@cache
def measured(shape):
    solids = [extruded(polygon(*each.exterior.coords[:-1]), "x", *LENGTH) for each in shape()]
    ends = [box((x, x + 10), (-5412, 5412), (-14, 5362)) for x in (LENGTH[0] - 10, LENGTH[1])]
    structure = recognised([*solids, *ends], ship_file(deck_loads=[], hull_girder={"sections_x_m": [30]}))
    [section] = [each for each in structure.hull_sections if each.x_m == 30]
    return GirderProperties.of((each, 1) for each in section.elements)


def agree(found, area, centroid, inertias, tolerances):
    share, distance = tolerances
    assert (found.area_m2, found.inertia_m4, found.lateral_inertia_m4) == approx((area, *inertias), rel=share)
    assert (found.neutral_y_m, found.neutral_z_m) == approx(centroid, abs=distance)


@pytest.mark.parametrize(("shape", "tolerances"), [(plain_box, FLAT), (round_bilged, CURVED), (stiffened, FLAT)])
def test_against_sectionproperties(shape, tolerances):
    """Its integrals over straight-sided triangles are exact, so the coarsest mesh will do."""
    geometry = CompoundGeometry([Geometry(each) for each in shape()])
    geometry.create_mesh(mesh_sizes=0, coarse=True)
    oracle = Oracle(geometry)
    oracle.calculate_geometric_properties()
    vertical, lateral, _ = oracle.get_ic()
    centroid = [each / 1e3 for each in oracle.get_c()]
    agree(measured(shape), oracle.get_area() / 1e6, centroid, (vertical / 1e12, lateral / 1e12), tolerances)


def test_a_box_against_the_difference_of_two_rectangles():
    (b, h, z), (b_in, h_in, z_in) = (10.82, 5.372, 2.672), (10.8, 5.35, 2.675)
    area = b * h - b_in * h_in
    axis = (b * h * z - b_in * h_in * z_in) / area
    vertical = b * h * (h**2 / 12 + (z - axis) ** 2) - b_in * h_in * (h_in**2 / 12 + (z_in - axis) ** 2)
    agree(measured(plain_box), area, (0, axis), (vertical, (h * b**3 - h_in * b_in**3) / 12), FLAT)


def test_round_bilges_against_thin_quarter_rings():
    t, r = 0.012, 1.006
    ring, lever = math.pi * r * t, 2 * r / math.pi  # Both bilges together.
    own = ring * (r**2 / 2 - lever**2)
    # Area, height, and the inertias about its own level and about the centreline.
    pieces = [
        (8.8 * t, -t / 2, 0, t * 8.8**3 / 12),
        (10.824 * t, 5.35 + t / 2, 0, t * 10.824**3 / 12),
        (8.7 * t, 3.175, 2 * t * 4.35**3 / 12, 8.7 * t * 5.406**2),
        (ring, 1 - lever, own, own + ring * (4.4 + lever) ** 2),
    ]
    area = sum(piece[0] for piece in pieces)
    axis = sum(each * z for each, z, *_ in pieces) / area
    vertical = sum(inertia + each * (z - axis) ** 2 for each, z, inertia, _ in pieces)
    agree(measured(round_bilged), area, (0, axis), (vertical, sum(piece[3] for piece in pieces)), CURVED)
