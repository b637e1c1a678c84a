import math
from dataclasses import replace

import pytest
from pytest import approx

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition import recognise
from hullcheck.extractors.recognition.beams import Beam
from sample_models.sections import Section
from sample_models.shapes import QUARTER_TURN, box, extruded, placed, polygon, rectangle, rounded
from tests.models import FLAT, deck_bay, ellipse, hold, hold_items, parts_of, recognised, with_cuts


def spans(structure):
    return [span for stiffener in structure.stiffeners for span in stiffener.spans]


def deck_panels(structure):
    decks = {plate.id for plate in structure.plates if plate.role == "deck"}
    return [panel for panel in structure.panels if panel.pieces[0].plate in decks]


def longitudinal(section, y, x=(28_005, 32_795), z=5350):
    return extruded(placed(section.contour(), (y, z), (1, 0), (0, -1)), "x", *x)


def test_a_bay_is_divided_at_its_supports():
    structure = recognised(deck_bay())
    assert [(panel.short_m, panel.long_m) for panel in deck_panels(structure)] == [(0.6, 2.4)] * 6
    assert [(span.length_m, span.spacing_m) for span in spans(structure)] == [(2.4, 0.6)] * 4
    assert {span.ends for span in spans(structure)} == {("welded", "continuous"), ("continuous", "welded")}
    assert [girder.web_height_mm for girder in structure.girders] == [560]


@pytest.mark.parametrize(("shift", "reach"), [(-2, 120), (2, 118), (5, 115)], ids=["gap", "overlap", "to mid-plane"])
def test_gaps_and_overlaps_are_contact_and_earn_no_strength(shift, reach):
    structure = recognised([*deck_bay(lines=()), longitudinal(FLAT, 900, z=5350 + shift)])
    [stiffener] = structure.stiffeners
    assert (stiffener.profile.height_mm, stiffener.profile.reach_mm, len(stiffener.spans)) == (120, reach, 2)


def test_a_stiffener_that_floats_is_reported_and_supports_nothing():
    structure = recognised([*deck_bay(lines=()), longitudinal(Section("angle", 120, 8, 60, 8), 900, z=5330)])
    assert "does not stand on any plating" in structure.unrecognised[0].reason
    assert {panel.short_m for panel in deck_panels(structure)} == {1.8}


@pytest.mark.parametrize(("offset", "kind"), [(0, "tee"), (36, "angle")])
def test_web_and_flange_as_two_parts_are_one_stiffener(offset, kind):
    web, flange = Section("flat", 140, 8), box((28_005, 32_795), (860 + offset, 940 + offset), (5200, 5210))
    [stiffener] = recognised([*deck_bay(lines=()), longitudinal(web, 900), flange]).stiffeners
    profile = stiffener.profile
    assert (profile.kind, profile.height_mm, profile.flange_width_mm, profile.built_up) == (kind, 150, 80, True)
    assert profile.area_cm2 == approx(14 * 0.8 + 8 * 1.0)


def test_a_span_is_as_weak_as_its_weakest_part():
    weak = longitudinal(Section("flat", 80, 10), 900, (28_005, 29_000))
    structure = recognised([*deck_bay(lines=()), weak, longitudinal(FLAT, 900, (29_000, 32_795))])
    assert [(each.profile.height_mm, len(each.spans)) for each in structure.stiffeners] == [(80, 1), (120, 1)]


def test_a_leaning_web_has_its_true_section():
    lean = math.radians(30)
    contour = placed(FLAT.contour(), (900, 5352.5), (math.cos(lean), math.sin(lean)), (math.sin(lean), -math.cos(lean)))
    [stiffener] = recognised([*deck_bay(lines=()), extruded(contour, "x", 28_005, 32_795)]).stiffeners
    assert (stiffener.profile.kind, stiffener.profile.height_mm) == ("flat", approx(120, abs=0.1))
    assert stiffener.profile.reach_mm == approx(120 * math.cos(lean), abs=0.1)


def test_carlings_divide_panels_but_support_no_longitudinal():
    carlings = [box((x - 4, x + 4), (605, 1195), (5290, 5350)) for x in (28_800, 29_600)]
    structure = recognised([*deck_bay(Section("flat", 200, 10)), *carlings])
    assert len(structure.girders) == 1
    assert sorted(span.length_m for span in spans(structure)) == [0.6, 0.6, 2.4, 2.4, 2.4, 2.4]
    assert sorted(panel.long_m for panel in deck_panels(structure))[:4] == [0.8, 0.8, 0.8, 2.4]


def test_a_deep_header_that_ends_on_a_stiffener_is_no_support():
    structure = recognised([*deck_bay(), box((29_195, 29_205), (605, 1195), (5050, 5350))])
    assert [span.length_m for span in spans(structure) if span.orientation == "longitudinal"] == [2.4] * 4


def test_a_bracket_is_no_support_and_shortens_only_the_clear_span():
    corner = polygon((5230, 28_005), (5230, 28_305), (5210, 28_305), (4930, 28_025), (4930, 28_005))
    structure = recognised([*deck_bay(lines=(900,)), extruded(corner, "y", 896, 904)])
    first = spans(structure)[0]
    assert (first.length_m, first.clear_length_m, first.ends[0]) == (2.4, approx(2.095), "bracketed")
    assert [bracket.thickness_mm for bracket in structure.brackets] == [8]


def test_sniped_pieces_in_line_are_not_continuous():
    def sniped(start, end):
        outline = polygon(
            (5350, start), (5350, end), (5335, end), (5230, end - 180), (5230, start + 180), (5335, start)
        )
        return extruded(outline, "y", 895, 905)

    structure = recognised([*deck_bay(lines=()), sniped(28_030, 30_375), sniped(30_425, 32_770)])
    assert [(span.ends, span.length_m) for span in spans(structure)] == [(("sniped", "sniped"), 2.4)] * 2


def test_a_stiffener_that_stops_short_leaves_one_wide_panel():
    structure = recognised([*deck_bay(lines=()), longitudinal(FLAT, 900, (28_005, 31_000))])
    assert [span.ends[1] for span in spans(structure)] == ["continuous", "free"]
    assert max(panel.short_m for panel in deck_panels(structure)) > 1.75


def test_a_panel_across_a_seam_belongs_to_both_plates():
    deck = [box((28_000, 29_000), (0, 1800), (5350, 5358)), box((29_001, 32_800), (0, 1800), (5350, 5364))]
    structure = recognised(deck + deck_bay()[1:])
    assert sorted(len(panel.pieces) for panel in deck_panels(structure)) == [1, 1, 1, 2, 2, 2]
    assert {panel.long_m for panel in deck_panels(structure)} == {2.4}


def test_the_end_of_a_block_is_a_free_edge():
    solids = deck_bay()
    del solids[2]
    structure = recognised(solids)
    cut = [panel for panel in deck_panels(structure) if panel.free_edge]
    assert [panel.supported_width_m for panel in cut] == [0.6] * 3
    assert [span.ends[1] for span in spans(structure)].count("free") == 2


def elliptical_corners(length, width, along, across):
    quarter = [
        (length / 2 - along + u, width / 2 - across + v) for u, v, _ in ellipse(0, 0, 2 * along, 2 * across)[:13]
    ]
    mirrored = quarter + [(-u, v) for u, v in quarter[::-1]]
    return polygon(*((29_200 + u, 900 + v) for u, v in mirrored + [(u, -v) for u, v in mirrored[::-1]]))


@pytest.mark.parametrize(
    ("contour", "expected"),
    [
        (rounded(29_200, 900, 400, 400, 200), ("round", 400, 400, 200, "circular")),
        (ellipse(29_200, 900, 400, 400, corners=12), ("round", 400, 400, 200, "circular")),
        (rounded(29_200, 900, 700, 400, 200), ("oval", 700, 400, 200, "circular")),
        (rounded(29_200, 900, 381, 395, 190.5), ("oval", 395, 381, 190.5, "circular")),
        (rounded(29_200, 900, 400, 400, 80), ("rectangular", 400, 400, 80, "circular")),
        (rounded(29_200, 900, 300, 500, 0), ("rectangular", 500, 300, 0, "sharp")),
        (ellipse(29_200, 900, 800, 400), ("elliptical", 800, 400, 100, "elliptical")),
        (elliptical_corners(900, 500, 200, 100), ("rectangular", 900, 500, 50, "elliptical")),
        (polygon((29_000, 700), (29_600, 700), (29_000, 1100)), ("irregular", 600, 400, 0, "sharp")),
    ],
)
def test_the_shape_of_a_hole(contour, expected):
    [hole] = recognised(deck_bay(cuts=[extruded(contour, "z", 5300, 5400)])).openings
    found = hole.shape, hole.length_mm, hole.width_mm, hole.corner_radius_mm, hole.corner_shape
    assert found == tuple(value if isinstance(value, str) else approx(value, abs=0.6) for value in expected)


def test_one_sharp_corner_governs():
    contour = ((29_000, 700, 0), (29_500, 700, QUARTER_TURN), (29_600, 800, 0), (29_600, 1100, 0), (29_000, 1100, 0))
    [hole] = recognised(deck_bay(cuts=[extruded(contour, "z", 5300, 5400)])).openings
    assert hole.corner_radius_mm == 0


def ring(outer, z, *cuts):
    bore = extruded(rounded(29_200, 900, 400, 400, 200), "z", 5000, 6000)
    return extruded(rounded(29_200, 900, outer, outer, outer / 2), "z", *z).cut_by(bore, *cuts)


@pytest.mark.parametrize(
    ("solids", "area"),
    [
        ([ring(420, (5360, 5460))], 10),
        ([ring(560, (5360, 5372))], 9.6),
        ([ring(420, (5360, 5460), box((28_900, 29_500), (899.9, 900.1), (5000, 6000)))], 10),
        ([ring(420, (5360, 5460), box((28_900, 29_500), (900, 1200), (5000, 6000)))], 0),
    ],
    ids=["ring", "doubler", "two halves", "half a ring"],
)
def test_edge_reinforcement_is_its_least_section(solids, area):
    hole = extruded(rounded(29_200, 900, 400, 400, 200), "z", 5300, 5400)
    structure = recognised([*deck_bay(cuts=[hole]), *solids])
    assert [opening.reinforcement_cm2 for opening in structure.openings] == [approx(area, abs=0.15)]
    assert (len(structure.stiffeners), structure.unrecognised) == (2, ())


def test_slots_are_told_from_scallops_and_collars_close_them():
    cuts = [extruded(rectangle(y - 20, y + 20, 5210, 5360), "x", 30_000, 31_000) for y in (600, 1200)]
    cuts.append(extruded(rounded(900, 5350, 100, 100, 50), "x", 30_000, 31_000))
    solids = deck_bay()
    solids[5] = solids[5].cut_by(*cuts)
    collar = box((30_405, 30_415), (520, 680), (5150, 5350)).cut_by(box((30_000, 31_000), (595, 605), (5230, 5400)))
    structure = recognised([*solids, collar])
    found = sorted(
        (each.centroid_m[1], each.kind, each.web.height_mm, each.web.total_height_mm) for each in structure.openings
    )
    assert [row[1:3] for row in found] == [("slot", 140), ("scallop", approx(50, abs=0.5)), ("slot", 140)]
    assert found[0][3] <= 120 < found[2][3]
    assert [each.kind for each in structure.attachments] == ["collar"]


def test_a_hatch_that_the_end_of_the_block_cuts_keeps_its_corners():
    notch = extruded(rounded(33_000, 3000, 5000, 3000, 300), "z", 5300, 5400)
    [hatch] = recognised(deck_bay(width=6000, lines=(600,), cuts=[notch])).openings
    assert (hatch.kind, hatch.corner_radius_mm) == ("hatch", approx(300, abs=1))


@pytest.mark.parametrize(
    ("contour", "cut", "shape", "area"),
    [
        (rectangle(29_100, 29_250, 800, 950), rectangle(29_110, 29_240, 810, 940), "hollow", 56),
        (rounded(29_200, 900, 80, 80, 40), None, "solid", 50.265),
        (rectangle(29_100, 29_300, 800, 1000), rectangle(29_115, 29_285, 810, 1100), "open", 77),
    ],
)
def test_pillars_of_any_section(contour, cut, shape, area):
    pillar = extruded(contour, "z", 2010, 5350).cut_by(*([extruded(cut, "z", 0, 6000)] if cut else []))
    [found] = recognised([*deck_bay(), *deck_bay(z=2000), pillar]).pillars
    assert (found.shape, found.area_cm2, found.length_m) == (shape, approx(area, rel=0.001), 3.34)


def test_every_part_is_accounted_for():
    solids = deck_bay()
    parts = parts_of([*solids, solids[-1], box((29_000, 29_300), (800, 1100), (5360, 5660))])
    sheet = parts_of([box((40_000, 41_000), (0, 1000), (0, 10))])[0].mesh
    parts += [
        Part("open", "", replace(sheet, faces=sheet.faces[sheet.normals[:, 2] > 0.5])),
        Part("lost", "", Mesh.empty(), "why"),
    ]
    structure = recognise(parts).structure
    reasons = " / ".join(sorted(part.reason for part in structure.unrecognised))
    assert len(structure.unrecognised) == 4
    assert all(words in reasons for words in ("duplicates", "open surface", "neither a plate nor a profile", "why"))
    assert {part for member in structure.members for part in member.part_ids} == {part.id for part in parts}


def test_the_bilge_is_measured_round_its_curve():
    bends = [panel.curvature for panel in hold().panels if panel.curvature]
    assert len(bends) == 10
    for bend in bends:
        assert (bend.radius_m, bend.angle_deg, bend.length_m) == (approx(1.0545, abs=0.01), approx(90, abs=0.5), 2.4)
        assert sorted(bend.flats_m) == approx([0.1045, 0.15], abs=0.011)


def test_a_hole_across_the_seam_of_two_curved_and_flat_plates():
    hole = extruded(rounded(27_600, 4400, 300, 300, 150), "z", -100, 200)
    items = with_cuts(with_cuts(hold_items(), "Bottom", (27_600, 4000, 0), hole), "Bilge", (27_600, 4400, 0), hole)
    [found] = [each for each in recognised(items).openings if each.kind == "hole" and each.centroid_m[2] < 0.1]
    assert (found.length_mm, len(found.hosts)) == (approx(300, abs=3), 2)


def test_the_hull_girder_is_cut_at_any_x():
    structure = recognise(parts_of(hold_items()), sections_x_m=[28.123]).structure
    [section] = [each for each in structure.hull_sections if each.x_m == 28.123]
    deck = [each for each in section.elements if each.role == "deck" and each.is_plate]
    assert sum(each.area_m2 for each in deck) == approx(2 * 2.4 * 0.011)


def test_a_span_that_cannot_be_measured_is_reported_though_its_part_has_another(monkeypatch):
    measured = Beam.profile

    def profile(beam, start, end):
        is_second_span_of_a_longitudinal = beam.line.length > 4 and start > 2
        return None if is_second_span_of_a_longitudinal else measured(beam, start, end)

    monkeypatch.setattr(Beam, "profile", profile)
    structure = recognised(deck_bay())
    assert [len(stiffener.spans) for stiffener in structure.stiffeners] == [1, 1]
    assert {each.part_ids for each in structure.unrecognised} == {each.part_ids for each in structure.stiffeners}
