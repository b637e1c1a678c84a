"""Plates and brackets from OCX, against volumes worked from their formulas."""

from math import cos, gamma, pi, sin, sqrt

import numpy as np
import pytest

from tests.extractors.ocx_text import (
    arc,
    assert_solid,
    circle,
    line,
    panel,
    plane,
    plate,
    points,
    polygon,
    read,
    rectangle,
    sizes,
    steel,
    tag,
    vectors,
)

R = sqrt(0.5)


def controls(rows):
    listed = (tag("ControlPoint", coordinates=f"{x} {y} {z}", unit="a", weight=weight) for x, y, z, weight in rows)
    return tag("ControlPtList", *listed)


def hole(origin, primary=(1, 0, 0), secondary=(0, 1, 0)):
    placing = tag("Transformation", points(Origin=origin), vectors(PrimaryAxis=primary, SecondaryAxis=secondary))
    return tag("CutBy", tag("Hole2DContour", tag("HoleRef", localRef="hole"), placing))


@pytest.mark.parametrize(
    ("normal", "offset", "faces"),
    [(1, 0, (0, 0.01)), (-1, 0, (-0.01, 0)), (1, -0.01, (-0.01, 0)), (-1, 0.005, (-0.015, -0.005))],
)
def test_steel_runs_from_the_offset_along_the_normal(normal, offset, faces):
    (part,) = read(panel(plate(None, sizes(Offset=offset)), surface=plane(normal=(0, 0, normal)))).parts
    assert_solid(part, 0.08, [[0, 0, faces[0]], [4, 2, faces[1]]])
    assert (part.declared.kind, part.declared.thickness_mm, part.declared.assumption) == ("plate", 10, "")


def test_a_plate_on_a_grid_plane():
    grid = tag("ZRefPlanes", tag("RefPlane", sizes(ReferenceLocation=3), id="deck"))
    surface = tag("GridRef", sizes(Offset=0.5), localRef="deck")
    (part,) = read(grid, panel(plate(rectangle(0, 0, 4, 2, 3.5)), surface=surface)).parts
    assert_solid(part, 0.08, [[0, 0, 3.5], [4, 2, 3.51]])


@pytest.mark.parametrize("reference", ["gone", "itself"])
def test_a_flat_plate_without_a_surface_is_centred_and_says_so(reference):
    (part,) = read(panel(surface=tag("SurfaceCollection", tag("SurfaceRef", localRef=reference), id="itself"))).parts
    assert_solid(part, 0.08, [[0, 0, -0.005], [4, 2, 0.005]])
    assert "centred" in part.declared.assumption


def test_a_contour_in_any_order_and_in_several_elements():
    first = line((4, 2, 0), (4, 0, 0)) + line((0, 0, 0), (0, 2, 0))
    second = line((0, 0, 0), (4, 0, 0)) + line((0, 2.001, 0), (4, 2, 0))
    others = [tag("OuterContour", curves) for curves in (second, rectangle(5, 0, 6, 1), rectangle(1, 1, 2, 1.5))]
    assert_solid(read(panel(plate(first, *others))).parts[0], (8 + 1 - 0.5) * 0.01, rel=1e-3)


QUARTER = tag(
    "NURBS3D",
    tag("NURBSproperties", degree=2, numCtrlPts=10**12),
    tag("KnotVector", value="0 0 0 1 1 1"),
    controls([(1, 0, 0, 1), (1, 1, 0, R), (0, 1, 0, 1)]),
)
ELLIPSE = points(Center=(0, 0, 0)) + sizes(MajorDiameter=4, MinorDiameter=2)


@pytest.mark.parametrize(
    ("contour", "area"),
    [
        (circle((0, 0, 0), 2), pi),
        (tag("CircumCircle3D", *(points(Point3D=at) for at in [(1, 0, 0), (0, 1, 0), (-1, 0, 0)])), pi),
        (arc((1, 0, 0), (-1, 0, 0), (0, -1, 0)) + line((0, -1, 0), (1, 0, 0)), 0.75 * pi + 0.5),
        (tag("Ellipse3D", ELLIPSE, vectors(MajorAxis=(0, 1, 0), MinorAxis=(1, 0, 0))), 2 * pi),
        (QUARTER + line((0, 1, 0), (0, 0, 0)) + line((0, 0, 0), (1, 0, 0)), pi / 4),
    ],
    ids=["circle", "three points", "arc", "ellipse", "rational"],
)
def test_curves(contour, area):
    assert_solid(read(panel(plate(contour))).parts[0], area * 0.01, rel=1e-3)


@pytest.mark.parametrize(
    ("shape", "area", "extent"),
    [
        (tag("ParametricCircle", sizes(Diameter=0.5)), pi / 16, (0.5, 0.5)),
        (tag("SymmetricalHole", sizes(Height=0.8, Width=0.6)), 0.09 * pi + 0.12, (0.8, 0.6)),
        (tag("RectangularHole", sizes(Height=0.8, Width=0.6, FilletRadius=0.1)), 0.44 + 0.01 * pi, (0.8, 0.6)),
        (tag("RectangularHole", sizes(Height=0.8, Width=0.6, FilletRadius=0)), 0.48, (0.8, 0.6)),
        (tag("SuperElliptical", sizes(Height=0.3, Width=0.6), exponent=2), 0.18 * pi, (1.2, 0.6)),
        (
            tag("SuperElliptical", sizes(Height=0.3, Width=0.6), exponent=4),
            0.72 * gamma(1.25) ** 2 / gamma(1.5),
            (1.2, 0.6),
        ),
        (
            tag("RectangularMickeyMouseEars", sizes(Height=0.8, Width=0.6, Radius=0.05)),
            0.48 + 4 * 0.05**2 * (pi / 2 - 1),
            (0.8 + 0.1 * (1 - R), 0.6 + 0.1 * (1 - R)),
        ),
        (tag("Contour", rectangle(-0.1, -0.3, 0.1, 0.3)), 0.12, (0.6, 0.2)),
    ],
    ids=["circle", "oval", "rounded", "sharp", "ellipse", "super-ellipse", "ears", "contour"],
)
def test_a_hole_of_the_panel_is_cut_from_each_plate_that_it_crosses(shape, area, extent):
    plates = plate(rectangle(0, 0, 2, 2)) + plate(rectangle(2, 0, 4, 2)) + plate(rectangle(4, 0, 6, 2))
    turned = hole((2, 1, 0), primary=(0, 1, 0), secondary=(-1, 0, 0))
    parts = read(panel(plates, turned), catalogue=tag("Hole2D", shape, id="hole")).parts
    for part, lost in zip(parts, (area / 2, area / 2, 0), strict=True):
        assert_solid(part, (4 - lost) * 0.01, rel=3e-4)
    rim = np.concatenate([part.mesh.vertices[:, :2] for part in parts])
    assert np.ptp(rim[np.abs(rim[:, 1] - 1) < 0.9], axis=0) == pytest.approx(extent, abs=1e-3)


def test_inner_contours_and_inserts():
    """A plate in a hole is kept whole, and one inside a ring of seam is taken out of the plate around it."""
    own = tag("PlateCutBy", tag("InnerContour", rectangle(3, 1, 3.5, 1.5)))
    plates = plate(None, own) + plate(rectangle(1, 1, 1.5, 1.5)) + plate(rectangle(2, 1, 2.5, 1.5), thickness=0.02)
    doubler = plate(rectangle(1, 0.2, 1.5, 0.7), sizes(Offset=0.01))
    cut = tag("CutBy", tag("InnerContour", rectangle(1, 1, 1.5, 1.5)))
    seam = tag("SplitBy", tag("Seam", tag("TraceLine", rectangle(2, 1, 2.5, 1.5))))
    parts = read(panel(plates + doubler, cut, seam)).parts
    for part, volume in zip(parts, (0.0725, 0.0025, 0.005, 0.0025), strict=True):
        assert_solid(part, volume)


def test_an_area_that_the_file_contradicts_is_noted():
    (part,) = read(panel(plate(None, sizes("sq", NetArea=7)))).parts
    assert "8.000 m2" in part.declared.assumption
    assert "7.000 m2" in part.declared.assumption


OUTLINE = tag("OuterContour", rectangle(0, 0, 4, 2))
SEAM = tag("SplitBy", tag("Seam", tag("TraceLine", line((1, 0.001, 0), (1, 2, 0)))))


def test_a_panel_without_plates_is_sheets_between_its_seams():
    parts = read(panel("", OUTLINE, SEAM)).parts
    assert [(part.is_sheet, part.declared.thickness_mm) for part in parts] == [(True, None)] * 2
    assert [part.mesh.areas.sum() for part in parts] == pytest.approx([2, 6])
    assert parts[0].id != parts[1].id


def test_plates_without_contours_take_them_from_the_panel():
    def at(x, thickness):
        return tag("Plate", tag("PhysicalProperties", points(CenterOfGravity=(x, 1, 0))), steel(thickness))

    assert_solid(read(panel(tag("Plate", steel()), OUTLINE)).parts[0], 0.08)
    wide, narrow, lost = read(panel(at(2.5, 0.01) + at(0.5, 0.02) + at(9, 0.01), OUTLINE, SEAM)).parts
    assert_solid(wide, 0.06, [[1, 0, 0], [4, 2, 0.01]])
    assert_solid(narrow, 0.04, [[0, 0, 0], [1, 2, 0.02]])
    assert "seams do not show" in lost.fault


def on_cylinder(x, angle):
    return x, 2 * cos(angle), 2 * sin(angle)


def bend(x, start=0.0, end=pi / 2):
    return arc(on_cylinder(x, start), on_cylinder(x, (start + end) / 2), on_cylinder(x, end))


def strake(start, end):
    sides = [line(on_cylinder(0, angle), on_cylinder(3, angle)) for angle in (start, end)]
    return "".join([bend(0, start, end), bend(3, start, end), *sides])


def nurbs_bend(x0, x1):
    return tag(
        "NURBSSurface",
        tag("U_NURBSproperties", degree=2) + tag("UknotVector", value="0 0 0 1 1 1"),
        tag("V_NURBSproperties", degree=1) + tag("VknotVector", value="0 0 1 1"),
        controls([(x, y, z, w) for y, z, w in [(2, 0, 1), (2, 2, R), (0, 2, 1)] for x in (x0, x1)]),
    )


CYLINDER = tag("Cylinder3D", points(Origin=(0, 0, 0)), vectors(Axis=(1, 0, 0)), sizes(Radius=2, Height=3))
BENDS = {
    "cylinder": CYLINDER,
    "extruded": tag("ExtrudedSurface", tag("BaseCurve", bend(0)), tag("Sweep", vectors(Vector3D=(1, 0, 0)))),
    "swept": tag("ExtrudedSurface", tag("BaseCurve", bend(0)), tag("SweepCurve", line((0, 0, 0), (3, 0, 0)))),
    "nurbs": nurbs_bend(-1, 4),
    "two patches": tag("SurfaceCollection", nurbs_bend(-1, 1), nurbs_bend(1, 4)),
}


@pytest.mark.parametrize("surface", BENDS)
def test_both_faces_of_a_bent_plate_lie_on_the_true_surface(surface):
    square = hole(on_cylinder(1.5, pi / 4), secondary=(0, -R, R))
    shape = tag("Hole2D", tag("RectangularHole", sizes(Height=1, Width=1, FilletRadius=0)), id="hole")
    (part,) = read(panel(plate(strake(0, pi / 2)), square, surface=BENDS[surface]), catalogue=shape).parts
    assert_solid(part, (pi / 2 * 3 - 2 * np.arcsin(0.25)) * 2.005 * 0.01, rel=1e-3)
    radii = np.hypot(*part.mesh.vertices[:, 1:].T)
    assert np.minimum(np.abs(radii - 2), np.abs(radii - 2.01)).max() < 5e-5
    is_outer = (radii[part.mesh.faces] > 2.005).all(axis=1)
    outward = part.mesh.centres[is_outer] * [0, 0.5, 0.5]
    assert (part.mesh.normals[is_outer] * outward).sum(axis=1).min() > cos(np.radians(5))


@pytest.mark.parametrize(
    ("contour", "angle"),
    [(strake(-0.5, 4), 4.5), (circle((0, 0, 0), 4, (1, 0, 0)) + circle((3, 0, 0), 4, (1, 0, 0)), 2 * pi)],
    ids=["across the seam", "tube"],
)
def test_plates_round_a_closed_surface(contour, angle):
    assert_solid(read(panel(plate(contour), surface=CYLINDER)).parts[0], angle * 2.005 * 3 * 0.01, rel=1e-3)


def test_cone_and_sphere():
    cone = tag("Cone3D", points(Origin=(0, 0, 0), Tip=(0, 0, 4)), sizes(BaseRadius=3))
    (part,) = read(panel(plate(circle((0, 0, 0), 6) + circle((0, 0, 2), 3)), surface=cone)).parts
    assert_solid(part, pi * (4.5 + 0.008) * 2.5 * 0.01, rel=2e-3)
    sphere = tag("Sphere3D", points(Origin=(0, 0, 0)), sizes(Radius=5))
    (part,) = read(panel(plate(circle((4, 0, 0), 6, (1, 0, 0))), surface=sphere)).parts
    assert_solid(part, 2 * pi * 0.2 * (5.01**3 - 5**3) / 3, rel=2e-3)
    assert set(np.linalg.norm(part.mesh.vertices, axis=1).round(6)) == {5, 5.01}


@pytest.mark.parametrize(("x0", "x1"), [(0, 4), (1, 3)], ids=["whole faces", "part of them"])
def test_a_knuckled_plate_keeps_its_thickness(x0, x1):
    slope = polygon((0, 2, 0), (4, 2, 0), (4, 3, 1), (0, 3, 1))
    faces = tag("SurfaceCollection", plane(boundary=rectangle(0, 0, 4, 2)), plane((0, 2, 0), (0, -R, R), slope))
    contour = polygon((x0, 0, 0), (x1, 0, 0), (x1, 2, 0), (x1, 3, 1), (x0, 3, 1), (x0, 2, 0))
    (part,) = read(panel(plate(contour), surface=faces)).parts
    assert_solid(part, (x1 - x0) * (2 + sqrt(2) - 0.01 * np.tan(pi / 8)) * 0.01, rel=1e-4)


def bracket(*parameters, contour=""):
    arms = points(Origin=(0, 0, 0)), vectors(UDirection=(1, 0, 0), VDirection=(0, 1, 0))
    described = tag("BracketParameters", *arms, sizes(ArmLengthU=0.42, ArmLengthV=0.32), *parameters)
    return tag("Bracket", described, steel(), contour, tag("UnboundedGeometry", plane()))


def test_a_bracket_from_its_parameters_and_with_a_flange():
    noses, area = sizes(Unose=0.02, Vnose=0.02), 0.42 * 0.32 - 0.4 * 0.3 / 2
    drawn, flanged = read(bracket(noses), bracket(noses, tag("FlangeEdgeReinforcement", sizes(FlangeWidth=0.08)))).parts
    assert_solid(drawn, area * 0.01, [[0, 0, 0], [0.42, 0.32, 0.01]])
    assert_solid(flanged, area * 0.01 + 0.5 * 0.01 * 0.07, [[0, 0, 0], [0.42, 0.32, 0.08]], rel=1e-4)
    tips = flanged.mesh.vertices[flanged.mesh.vertices[:, 2] > 0.05]
    assert set(((tips[:, :2] - [0.42, 0.02]) @ [0.6, 0.8]).round(5)) == {0, -0.01}
    assert (drawn.declared.kind, "no contour" in drawn.declared.assumption) == ("bracket", True)


def test_a_panel_whose_function_is_bracket():
    assert read(panel(functionType="BRACKET")).parts[0].declared.kind == "bracket"
