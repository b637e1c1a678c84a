"""Brackets and the ends of members, measured on models whose dimensions are known."""

import math
from collections import Counter
from functools import cache

import pytest

from sample_models.detail_blocks import build_stiffener_ends, build_web_details
from tests.bracket_models import BEAMS, beam_ends, cut_longitudinals, double_bottom_and_pillars, ring_frames
from tests.models import recognised


@cache
def _block(build):
    return recognised(build().items)


def _bracket(structure, at):
    return min(structure.brackets, key=lambda each: math.dist(each.centroid_m, at))


def _end(structure, at, kind="span"):
    rows = (row for row in structure.connections if row.member.startswith(kind))
    return min(rows, key=lambda row: math.dist(row.point_m, at))


def _named(structure, name):
    return next(each for each in structure.brackets if each.parts[0].startswith(name))


@pytest.mark.parametrize("kind", ["Butted", "Lapped bracket", "Rounded", "Flanged", "Lapped flanged"])
def test_arms_run_from_the_face_of_the_other_member(kind):
    bracket = _named(_block(build_stiffener_ends), kind)
    on_plate, on_span = sorted(bracket.arms, key=lambda arm: arm.seat != "plate")
    assert (bracket.duty, on_span.seat) == ("end", "lap" if "Lapped" in kind else "edge")
    assert (on_span.length_mm, on_span.reach_mm, on_span.nose_mm) == (300, 300, 20)
    assert (on_plate.length_mm, on_plate.reach_mm) == (300, 450)
    assert (on_span.lap_mm, on_span.offset_mm) == ((100, 9) if "Lapped" in kind else (0, 0))
    assert (bracket.flange and bracket.flange.width_mm) == (59 if "langed" in kind else None)


def test_free_edge_and_throat():
    straight, rounded = (_named(_block(build_stiffener_ends), kind) for kind in ("Butted", "Rounded"))
    chord = 280 * math.sqrt(2)
    assert (straight.free_edge_mm, straight.throat_mm) == pytest.approx((chord, 320 / math.sqrt(2)), abs=0.1)
    assert straight.radius_mm is None
    assert rounded.radius_mm == pytest.approx(chord * (1 + 0.3**2) / (4 * 0.3), abs=1)
    assert rounded.throat_mm == pytest.approx(straight.throat_mm - 0.3 * chord / 2, abs=1)


def test_an_arm_reaches_a_toe_that_runs_out_to_nothing():
    bracket = _bracket(beam_ends(), (BEAMS["wide_arc"] / 1000, 0, 5))
    assert [arm.length_mm for arm in bracket.arms] == [600, 600]


def test_snipes_and_tapers():
    snipe, flange = (_end(beam_ends(), (BEAMS[name] / 1000, 0, 5.35)) for name in ("sniped", "tapered"))
    assert (snipe.kind, snipe.end, snipe.ending.gap_mm, snipe.ending.welded_mm) == ("sniped", 0, 20, 0)
    assert (snipe.ending.snipe.nose_mm, snipe.ending.snipe.length_mm) == (15, 220)
    assert (flange.kind, flange.ending.flange_taper.nose_mm, flange.ending.flange_taper.length_mm) == (
        "welded",
        30,
        140,
    )


def test_an_uncut_stiffener_has_one_row_with_its_ties():
    structure = _block(build_web_details)
    passages = Counter((p.direct_mm, p.collar_mm, p.flange_cm2) for r in structure.connections if (p := r.passage))
    assert sum(passages.values()) == 7
    assert passages[150, 100, 36.0] == 2  # A lug of 100 mm, and a tripping bracket of 400 x 9 mm.
    assert passages[150, 0, 10.0] == 3  # A web stiffener of 100 x 10 mm.
    collars = {(each.thickness_mm, each.tie_mm, each.ties[:4]) for each in structure.attachments if each.ties}
    assert collars == {(10, 100, "span")}


def test_a_cut_longitudinal_knows_what_goes_on_beyond_the_wall():
    structure = cut_longitudinals()
    aft, fore = (row for row in structure.connections if math.dist(row.point_m, (30.4, 1.2, 5.35)) < 0.1)
    assert (aft.continued_by, fore.continued_by, aft.meets) == (fore.member, aft.member, fore.meets)
    [arm] = (arm for arm in _bracket(structure, (30.3, 1.2, 5.1)).arms if arm.seat == "plate")
    assert (arm.length_mm, arm.offset_mm, arm.backed_by) == (300, 7, _bracket(structure, (30.5, 1.2, 5.1)).id)


def test_a_tripping_bracket_stands_across_the_web():
    bracket = _bracket(ring_frames(), (26.5, 1.5, 5.05))
    assert (bracket.duty, [arm.seat for arm in bracket.arms]) == ("tripping", ["web", "edge", "flange"])
    assert [(arm.length_mm, arm.reach_mm) for arm in bracket.arms[:2]] == [(350, 500), (300, 300)]


def test_bracket_plates_are_no_floors():
    structure = double_bottom_and_pillars()
    plates = [each for each in structure.brackets if each.duty == "bracket_plate"]
    assert [(each.free_edge_mm, each.arms[1].length_mm, each.flanged) for each in plates] == [
        (1000, 775, False),
        (1000, 775, True),
    ]
    assert [plate.centroid_m[0] for plate in structure.plates if plate.role == "floor"] == [31]


def test_pillar_ends():
    structure = double_bottom_and_pillars()
    doubled, bracketed = (_end(structure, (30, y, 1), "pillar") for y in (1.5, -1.5))
    [doubler] = structure.attachments
    assert (doubled.doubler, doubled.meets) == (doubler.id, doubler.host)
    assert (doubler.thickness_mm, doubler.width_mm) == (14, 260)
    assert (len(bracketed.brackets), bracketed.doubler) == (2, None)
    assert [arm.length_mm for arm in _bracket(structure, (30, -1.65, 1.1)).arms] == [300, 200]


def test_a_knee_lapped_on_frame_and_beam_is_no_collar():
    structure = double_bottom_and_pillars()
    knee = _bracket(structure, (28.6, 2.8, 5.15))
    assert [(arm.seat, arm.length_mm, arm.reach_mm, arm.lap_mm) for arm in knee.arms] == [("lap", 300, 450, 130)] * 2
    one, other = (row for row in structure.connections if knee.id in row.brackets)
    assert (one.ending.corner, other.ending.corner) == (other.member, one.member)
