"""Stiffeners, edge reinforcements and pillars from OCX."""

from math import cos, pi, sin, sqrt, tan

import numpy as np
import pytest

from hullcheck.extractors.parts import DeclaredProfile
from tests.extractors.ocx_text import (
    arc,
    assert_solid,
    centre_of,
    circle,
    line,
    panel,
    plate,
    points,
    read,
    rectangle,
    sizes,
    tag,
    vectors,
)

FLAT = tag("FlatBar", sizes("Um", Height=200, Width=10))
FLANGED = sizes("Um", Height=200, Width=100, WebThickness=10, FlangeThickness=12)


def inclination(web=(0, 0, 1), flange=(0, 1, 0), at=(0, 1, 0)):
    return tag("Inclination", vectors(WebDirection=web, FlangeDirection=flange), points(Position=at))


def bar(*more, trace=None, kind="Stiffener", offsets=""):
    trace = tag("TraceLine", trace or line((0, 1, 0), (4, 1, 0)))
    return tag(kind, trace, tag("SectionRef", offsets, localRef="bar"), *(more or [inclination()]))


def last_part(content, section=FLAT):
    return read(content, catalogue=tag("BarSection", section, id="bar")).parts[-1]


@pytest.mark.parametrize(
    ("name", "dimensions", "area_mm2", "across_mm", "height_mm", "kind"),
    [
        ("FlatBar", sizes("Um", Height=200, Width=10), 2000, (0, 10), 200, "flat"),
        ("LBar", FLANGED, 3080, (0, 100), 200, "angle"),
        ("LBarOF", FLANGED + sizes("Um", Overshoot=15), 3080, (-15, 85), 200, "angle"),
        ("LBarOW", FLANGED + sizes("Um", Overshoot=15), 3230, (0, 100), 215, "angle"),
        ("TBar", FLANGED, 3080, (-50, 50), 200, "tee"),
        ("IBar", FLANGED, 4160, (-50, 50), 200, "other"),
        ("UBar", FLANGED, 4160, (0, 100), 200, "other"),
        ("ZBar", FLANGED, 4160, (-90, 100), 200, "other"),
        ("SquareBar", sizes("Um", Height=40), 1600, (-20, 20), 40, "other"),
        ("RoundBar", sizes("Um", Height=40), 400 * pi, (-20, 20), 40, "other"),
        ("HalfRoundBar", sizes("Um", Diameter=40), 200 * pi, (-20, 20), 20, "other"),
        ("HexagonBar", sizes("Um", Height=40), 800 * sqrt(3), (-40 / sqrt(3), 40 / sqrt(3)), 40, "other"),
        ("OctagonBar", sizes("Um", Height=40), 3200 * tan(pi / 8), (-20, 20), 40, "other"),
        ("Tube", sizes("Um", Diameter=160, Thickness=6), 154 * 6 * pi, (-80, 80), 160, "other"),
        ("RectangularTube", sizes("Um", Height=100, Width=60, Thickness=5), 1500, (-30, 30), 100, "other"),
        ("UserDefinedBarSection", tag("SectionOuterShape", rectangle(0, 0, 0.02, 0.05)), 1000, (0, 20), 50, "other"),
    ],
    ids=lambda value: value if isinstance(value, str) and "<" not in value else "",
)
def test_sections(name, dimensions, area_mm2, across_mm, height_mm, kind):
    part = last_part(bar(), tag(name, dimensions))
    left, right = 1 + np.array(across_mm) / 1000
    assert_solid(part, area_mm2 * 4e-6, [[0, left, 0], [4, right, height_mm / 1000]], rel=3e-3)
    assert (part.declared.profile.kind, part.declared.profile.height_mm) == (kind, height_mm)


@pytest.mark.parametrize(
    ("height", "web", "projection", "mill_area_cm2"),
    [(120, 8, 17, 11.7), (160, 9, 22, 17.8), (200, 10, 28, 25.6), (300, 12, 43, 49.7), (400, 14, 58, 81.4)],
)
def test_a_bulb_without_a_width_is_standard_and_says_so(height, web, projection, mill_area_cm2):
    part = last_part(bar(), tag("BulbFlat", sizes("Um", Height=height, WebThickness=web)))
    bounds = [[0, 1, 0], [4, 1 + (web + projection) / 1000, height / 1000]]
    assert_solid(part, mill_area_cm2 * 4e-4, bounds, rel=0.005, within=3e-4)
    assert "EN 10067" in part.declared.assumption


def test_a_bulb_with_a_width_assumes_nothing():
    declared = last_part(bar(), tag("BulbFlat", sizes("Um", Height=200, WebThickness=10, FlangeWidth=40))).declared
    assert (declared.profile.flange_width_mm, declared.assumption) == (40, "")


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("ends", [((0, 1, 0), (4, 1, 0)), ((4, 1, 0), (0, 1, 0))])
def test_the_flange_points_the_stated_way_whichever_way_the_trace_runs(side, ends):
    part = last_part(bar(inclination((0, 0, -1), (0, side, 0)), trace=line(*ends)), tag("LBar", FLANGED))
    assert_solid(part, 3080 * 4e-6)
    assert centre_of(part.mesh) == pytest.approx([2, 1 + side * 0.0694 / 3.08, -0.40952 / 3.08], abs=1e-5)
    assert part.declared.profile == DeclaredProfile("angle", 200, 10, 100, 12)


@pytest.mark.parametrize(("offsets", "centre"), [("", (0, 0)), (sizes(OffsetU=-0.08, OffsetV=0.02), (0.1, 0))])
def test_a_pillar(offsets, centre):
    standing = inclination((1, 0, 0), (0, 1, 0), (0, 0, 0))
    pillar = bar(standing, trace=line((0, 0, 0), (0, 0, 3)), kind="Pillar", offsets=offsets)
    part = last_part(pillar, tag("Tube", sizes("Um", Diameter=160, Thickness=6)))
    assert centre_of(part.mesh) == pytest.approx([*centre, 1.5], abs=1e-6)
    assert part.declared.kind == "pillar"


def test_one_inclination_follows_a_curved_trace():
    trace = arc((2, 0, 0), (sqrt(2), sqrt(2), 0), (0, 2, 0))
    part = last_part(bar(inclination((-1, 0, 0), (0, 0, 1), (2, 0, 0)), trace=trace))
    assert_solid(part, 0.002 * 1.9 * pi / 2, rel=1e-3)
    assert set(np.hypot(*part.mesh.vertices[:, :2].T).round(3)) == {1.8, 2}


def test_several_inclinations_twist_the_web():
    leaning = inclination((0, sin(0.6), cos(0.6)), (0, cos(0.6), -sin(0.6)), (4, 1, 0))
    part = last_part(bar(leaning, inclination(at=(2, 1, 0)), inclination()))
    assert_solid(part, 0.008, rel=2e-3)
    x, y, z = (part.mesh.vertices - [0, 1, 0]).T
    is_back_edge = np.abs(np.hypot(y, z) - 0.2) < 1e-6
    assert np.arctan2(y, z)[is_back_edge] == pytest.approx(np.maximum(x[is_back_edge] - 2, 0) * 0.3, abs=1e-6)


def test_a_knuckle_is_mitred_past_short_stretches_beside_it():
    corners = [(0, 1, 0), (1.98, 1, 0.0005), (2, 1, 0), (2.02, 1, 0.0205), (4, 1, 2)]
    part = last_part(bar(trace="".join(map(line, corners, corners[1:]))))
    assert_solid(part, 0.002 * (2 + 2 * sqrt(2) - 0.2 * tan(pi / 8)), rel=5e-3)
    assert part.mesh.normals[part.mesh.centres[:, 1] < 1 + 1e-9, 1].max() < -0.999


def test_a_ring_round_a_hole_has_no_ends():
    upright = inclination((0, 0, 1), (-1, 0, 0), (1, 0, 0))
    ring = bar(upright, trace=circle((0, 0, 0), 2), kind="EdgeReinforcement", offsets=sizes(OffsetV=-0.1))
    assert_solid(last_part(ring), 0.002 * 2 * pi * 0.995, [[-1, -1, -0.1], [1, 1, 0.1]], rel=1e-3, within=1e-3)


def test_a_sniped_end():
    cut = tag("EndCutEnd2", sizes(CutbackDistance=0.04, WebNoseHeight=0.02), sizes("deg", WebCutBackAngle=30))
    part = last_part(bar(inclination(), cut))
    assert_solid(part, 0.01 * (3.96 * 0.2 - 0.18**2 * sqrt(3) / 2), [[0, 1, 0], [3.96, 1.01, 0.2]])


@pytest.mark.parametrize(("web", "offset", "foot"), [(1, 0, 0.02), (-1, 0, 0), (1, -0.02, 0), (-1, -0.02, -0.02)])
def test_a_stiffener_stands_on_the_face_of_its_plate(web, offset, foot):
    deck = panel(plate(None, sizes(Offset=offset), thickness=0.02), tag("StiffenedBy", bar(inclination((0, 0, web)))))
    assert sorted(last_part(deck).mesh.bounds[:, 2]) == pytest.approx(sorted([foot, foot + web * 0.2]))


def test_over_a_seam_it_stands_on_the_thinner_plate():
    plates = plate(rectangle(0, 0, 3, 2), thickness=0.02) + plate(rectangle(3, 0, 4, 2))
    assert last_part(panel(plates, tag("StiffenedBy", bar()))).mesh.bounds[0, 2] == pytest.approx(0.01)


@pytest.mark.parametrize(("centre_z", "faces"), [(-0.1, [0, 0.02]), (-0.12, [-0.02, 0])])
def test_a_stiffeners_centre_of_gravity_shows_the_side_of_the_steel(centre_z, faces):
    hanging = bar(inclination((0, 0, -1)), tag("PhysicalProperties", points(CenterOfGravity=(2, 1.005, centre_z))))
    content = panel(plate(thickness=0.02), tag("StiffenedBy", hanging))
    deck, stiffener = read(content, catalogue=tag("BarSection", FLAT, id="bar")).parts
    assert deck.mesh.bounds[:, 2] == pytest.approx(faces)
    assert centre_of(stiffener.mesh)[2] == pytest.approx(centre_z)
    assert bool(deck.declared.assumption) == (faces[0] < 0)


@pytest.mark.parametrize(
    ("stiffener", "section", "fault"),
    [
        (bar(inclination(web=(1, 0, 0))), FLAT, "runs along"),
        (bar(trace=line((0, 1, 0), (1, 1, 0)) + line((2, 1, 0), (3, 1, 0))), FLAT, "do not meet"),
        (bar(trace=line((0, 1, 0), (0, 1, 0))), FLAT, "empty"),
        (bar(), tag("FlatBar", sizes(Height=0.2, Width=0)), "no Width"),
        (bar(), tag("TBar", sizes(Height=0.1, Width=0.1, WebThickness=0.2, FlangeThickness=0.01)), "no section"),
        (bar(), tag("UserDefinedBarSection"), "no outline"),
        (bar(), tag("StarBar"), "no type"),
    ],
    ids=["web", "broken", "point", "width", "web too thick", "undrawn", "unknown"],
)
def test_a_bar_that_cannot_be_built_says_why(stiffener, section, fault):
    assert fault in last_part(panel(None, tag("StiffenedBy", stiffener)), section).fault
