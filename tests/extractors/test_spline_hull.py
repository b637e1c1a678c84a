from collections import Counter

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
from pytest import approx

import hullcheck
from tests.extractors.exports import step_of
from tests.extractors.spline_hull import ANGLE, LENGTH, STRAKES, longitudinal, on_hull, spline_block, strake

ANGLE_CM2 = (150 * 9 + 71 * 11) / 100


def extracted(folder, solids):
    structure = hullcheck.extract(step_of(folder / "bow.step", {f"Part {i}": each for i, each in enumerate(solids)}))
    assert (structure.unrecognised, structure.outfit) == ((), ())
    for profile in (stiffener.profile for stiffener in structure.stiffeners):
        assert profile.kind == "angle"
        assert (profile.height_mm, profile.flange_width_mm) == approx((150, 80), abs=1.5)
        assert profile.area_cm2 == approx(ANGLE_CM2, rel=0.02)
    return structure


def test_frames_that_run_from_deck_to_deck(tmp_path):
    structure = extracted(tmp_path, spline_block("transverse"))
    shell = [(plate.role, plate.thickness_mm) for plate in structure.plates if plate.curved]
    assert Counter(shell) == {("side", 9): 4, ("bilge", 11): 4, ("bottom", 14): 2}
    assert structure.girders == ()
    spans = sorted((span for each in structure.stiffeners for span in each.spans), key=lambda span: span.midpoint_m)
    chords = [2 * on_hull(x, 90)[1] / 1000 for x in range(600, 4800, 600)]
    assert [span.length_m for span in spans] == approx(chords, abs=0.03)
    assert {span.ends for span in spans} == {("welded", "welded")}
    stations = np.linspace(0, LENGTH, 49)
    half_ellipses = [np.pi / 2 * on_hull(x, 90)[1] * (on_hull(x, 90) - on_hull(x, 0))[2] for x in stations]
    [space] = structure.spaces
    assert space.volume_m3 == approx(np.trapezoid(half_ellipses, stations) / 1e9, rel=0.03)


def test_twisted_longitudinals_and_a_web_frame(tmp_path):
    structure = extracted(tmp_path, spline_block("longitudinal"))
    [web] = structure.girders
    assert (web.profile.kind, web.profile.height_mm) == ("tee", approx(500, abs=1.5))
    assert sum(len(each.spans) for each in structure.stiffeners) == 2 * 17
    shell = [panel for panel in structure.panels if panel.short_m < 1]
    assert len(shell) == 2 * 18
    # Each is widest at its after end.
    widest = [np.linalg.norm(on_hull(x, a + 10) - on_hull(x, a)) / 1000 for x in (0, 2400) for a in range(-90, 90, 10)]
    assert sorted(panel.short_m for panel in shell) == approx(sorted(widest), abs=0.03)


def test_a_curved_panel_fused_with_its_stiffeners(tmp_path):
    panel, rooted = strake((0, LENGTH), (-20, 20), STRAKES[-20, 20]), [(u, v or -3) for u, v in ANGLE]
    for angle in (-10, 0, 10):
        panel = BRepAlgoAPI_Fuse(panel, longitudinal(angle, rooted)).Shape()
    block = spline_block("longitudinal")
    structure = extracted(tmp_path, [panel, *block[:4], *block[6:14]])
    assert sum(len(each.spans) for each in structure.stiffeners) == 6
