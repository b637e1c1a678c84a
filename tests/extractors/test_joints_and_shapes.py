import math
from functools import cache

import pytest

from sample_models.sections import Section
from sample_models.shapes import QUARTER_TURN, box, extruded, placed, polygon
from tests.models import recognised, ship_file

X = (28_000, 34_000)
BILGE = ((4400, 0, QUARTER_TURN), (5400, 1000, 0), (5410, 1000, -QUARTER_TURN), (4400, -10, 0))


@cache
def corner():
    """A port bilge between two bulkheads, with a tank top whose girder is out of line with the wall above it."""
    section = ((0, 0, 0), (4400, 0, QUARTER_TURN), (5400, 1000, 0), (5400, 4000, 0), (0, 4000, 0))
    leaning = placed(Section("flat", 150, 10).contour(), (5400, 3000), (0.5, 0.866025), (-0.866025, 0.5))
    rib = ((1000, 0, 0), (4400, 0, QUARTER_TURN), (5400, 1000, 0), (5400, 1400, 0), (5280, 1400, 0))
    solids = [
        extruded(polygon((X[0], 0), (X[1], 0), (X[1], 1800), (X[0], 1500)), "z", -12, 0),
        extruded(polygon((X[0], 1500), (X[1], 1800), (X[1], 4400), (X[0], 4400)), "z", -10, 0),
        extruded(BILGE, "x", *X),
        box(X, (5400, 5410), (1000, 4000)),
        *(extruded(section, "x", x, x + 10) for x in (X[0], X[1] - 10)),
        box((X[0] + 10, X[1] - 10), (0, 5400), (1400, 1410)),
        box((X[0] + 10, X[1] - 10), (2995, 3005), (0, 1400)),
        box((X[0] + 10, X[1] - 10), (3003, 3011), (1410, 4000)),
        box((X[0] + 10, 30_995), (4295, 4305), (0, 120)),
        extruded(leaning, "x", X[0] + 10, X[1] - 10),
        extruded((*rib, (5280, 1000, -QUARTER_TURN), (4400, 120, 0), (1000, 120, 0)), "x", 30_995, 31_005),
        box(X, (0, 3040), (4000, 4008)),
        box(X, (3000, 5410), (4008, 4016)),
    ]
    return recognised(solids, ship_file())


def plate_at(*place):
    return min(corner().plates, key=lambda plate: math.dist(plate.centroid_m, place))


def test_outlines_lie_on_the_mid_surface_and_give_the_widths_of_strakes():
    keel, bilge = plate_at(31, 0.8, 0), plate_at(31, 5, 0.4)
    assert set(keel.outline_m) == {(28, 0, -0.006), (34, 0, -0.006), (34, 1.8, -0.006), (28, 1.5, -0.006)}
    assert keel.widths_m == pytest.approx((1.516, 1.784), abs=0.002)
    assert bilge.widths_m == pytest.approx((1.005 * math.pi / 2,) * 2, abs=0.01)
    assert all(math.hypot(y - 4.4, z - 1) == pytest.approx(1.005, abs=0.004) for _, y, z in bilge.outline_m)
    assert plate_at(28, 2.7, 2).widths_m is None


def test_shell_panels_face_the_sea_and_know_their_curve():
    normals = {plate.role: set() for plate in corner().plates}
    for panel in corner().panels:
        if len(panel.pieces) == 1:
            plate = next(each for each in corner().plates if each.id == panel.pieces[0].plate)
            normals[plate.role].add(panel.normal)
            assert panel.radius_across_m is None or plate.curved
    assert normals["side"] == {(0, 1, 0)}
    assert normals["transverse_bulkhead"] == {(1, 0, 0)}
    aft, fore = sorted((panel for panel in corner().panels if panel.curvature), key=lambda panel: panel.centroid_m[0])
    assert aft.normal == pytest.approx((0, 0.8, -0.6), abs=0.06)
    assert 1.05 <= aft.radius_across_m <= 1.35  # With the flats beside it, the arc is flatter than the plate.
    assert fore.radius_across_m is None  # Its short side runs fore and aft.


def test_spans_know_how_their_webs_stand():
    spans = [span for stiffener in corner().stiffeners for span in stiffener.spans]
    leaning = min(spans, key=lambda span: math.dist(span.midpoint_m, (31, 5.4, 3)))
    assert leaning.web_angle_deg == pytest.approx(60, abs=0.1)
    assert leaning.web_direction == pytest.approx((0, -0.866, 0.5), abs=0.001)
    assert leaning.curve_m == ()
    [rib] = [span for span in spans if span.curve_m]
    assert rib.web_angle_deg == 90
    assert (rib.curve_m[0], rib.curve_m[-1]) == rib.ends_m
    assert math.hypot(rib.curve_m[3][1] - 4.4, rib.curve_m[3][2] - 1) == pytest.approx(1, abs=0.005)


def test_seams_are_butts_or_laps():
    keel = plate_at(31, 0.8, 0)
    [butt] = [seam for seam in corner().seams if keel.id in seam.plates]
    assert (butt.kind, sorted(butt.thicknesses_mm), butt.angle_deg) == ("butt", [10, 12], 0)
    assert butt.midpoint_m[:2] == pytest.approx((31, 1.65), abs=0.0005)
    assert butt.length_m == pytest.approx(math.hypot(6, 0.3), abs=0.002)
    [lap] = [seam for seam in corner().seams if seam.kind == "lap"]
    assert (lap.overlap_mm, lap.length_m, lap.midpoint_m[1]) == (40, 6, 3.02)


def test_a_joint_knows_what_continues_it():
    girder, top, wall = plate_at(31, 3, 0.7), plate_at(31, 2.7, 1.4), plate_at(31, 3, 2.7)
    [joint] = [each for each in corner().joints if (each.member, each.host) == (girder.id, top.id)]
    assert (joint.form, joint.angle_deg, joint.direction, joint.thicknesses_mm) == ("tee", 90, (0, 0, -1), (10, 10))
    assert (joint.midpoint_m, joint.length_m) == ((31, 3, 1.405), 5.98)
    assert (joint.continued_by, joint.continued_thickness_mm, joint.misalignment_mm) == (wall.id, 8, 7)
    assert not [each for each in corner().joints if (each.member, each.host) == (top.id, girder.id)]


def test_a_stiffener_has_one_joint_with_each_host():
    side = plate_at(31, 5.4, 2.5)
    on_side = [each for each in corner().joints if each.member_kind == "stiffener" and each.host == side.id]
    [foot] = [each for each in on_side if each.midpoint_m[2] > 2]
    assert (foot.angle_deg, foot.length_m, foot.continued_by) == (60, 5.98, None)
    assert len([each for each in corner().joints if each.member == foot.member]) == 3
