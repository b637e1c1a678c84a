"""Parts that look like something else: a recess like a ring, a rib like a bracket, a stay like a beam knee."""

import math
from functools import cache

import pytest

from hullcheck.extractors.recognition import recognise
from sample_models.sections import Section
from sample_models.shapes import QUARTER_TURN, Item, box, extruded, placed, polygon
from tests.extractors.test_fused_panels import fused
from tests.models import deck_bay, recognised


def _spans(structure):
    return [span for stiffener in structure.stiffeners for span in stiffener.spans]


def _around_hole(depth):
    """Four walls that stand aft from the edge of a hole of 2 x 2 m in a bulkhead."""
    x = (30_000 - depth, 30_000)
    return [
        box((30_000, 30_010), (-3000, 3000), (0, 5000)).cut_by(box((29_000, 31_000), (-1000, 1000), (1500, 3500))),
        *(Item("Wall", box(x, (-1010, 1010), z)) for z in ((1490, 1500), (3500, 3510))),
        *(Item("Wall", box(x, y, (1500, 3500))) for y in ((-1010, -1000), (1000, 1010))),
    ]


def test_the_walls_of_a_recess_are_plating_and_still_reinforce_the_hole():
    structure = recognised([*_around_hole(2500), box((27_490, 27_500), (-1010, 1010), (1490, 3510))])
    walls = {plate.id for plate in structure.plates if plate.parts == ("Wall",)}
    assert (len(walls), structure.attachments) == (4, ())
    assert [(round(p.short_m, 1), p.long_m) for p in structure.panels if p.pieces[0].plate in walls] == [(2, 2.5)] * 4
    assert structure.openings[0].reinforcement_cm2 > 0


def test_a_shallow_frame_around_a_hole_is_a_ring():
    assert [each.kind for each in recognised(_around_hole(200)).attachments] == ["edge_ring"] * 4


def test_a_high_coaming_on_a_deck_is_a_ring():
    z, hole = (5360, 7360), box((29_000, 29_800), (500, 1300), (5000, 6000))
    walls = [box((28_990, 29_810), y, z) for y in ((490, 500), (1300, 1310))]
    walls += [box(x, (500, 1300), z) for x in ((28_990, 29_000), (29_800, 29_810))]
    structure = recognised([*deck_bay(lines=(), cuts=[hole]), *walls])
    assert [each.kind for each in structure.attachments] == ["edge_ring"] * 4


@cache
def _beams():
    """Deck beams from a side at y = 0: one under a bulwark stay, and one with a knee on the edge of its frame."""
    stay = polygon((5, 5360), (405, 5360), (405, 5380), (55, 6300), (5, 6300))
    knee = polygon((205, 5230), (505, 5230), (505, 5210), (225, 4930), (205, 4930))
    return recognised(
        [
            box((28_000, 30_000), (5, 2995), (5350, 5360)),
            box((28_000, 30_000), (-5, 5), (2000, 6360)),
            box((28_000, 30_000), (2995, 3005), (2000, 5360)),
            box((28_000, 30_000), (5, 2995), (2000, 2010)),
            Item("Under stay", box((28_595, 28_605), (5, 2995), (5230, 5350))),
            extruded(stay, "x", 28_595, 28_605),
            Item("With knee", box((29_395, 29_405), (205, 2995), (5230, 5350))),
            box((29_395, 29_405), (5, 205), (2010, 5350)),
            extruded(knee, "x", 29_395, 29_405),
        ]
    )


@pytest.mark.parametrize(("name", "kind", "clear"), [("Under stay", "welded", 3.0), ("With knee", "bracketed", 2.495)])
def test_a_span_ends_as_its_connections_do(name, kind, clear):
    structure = _beams()
    [span] = next(each.spans for each in structure.stiffeners if each.parts == (name,))
    assert len(structure.brackets) == 2
    assert (span.ends, span.length_m, span.clear_length_m) == ((kind, "welded"), 3.0, clear)
    assert tuple(row.kind for row in structure.connections if row.member == span.id) == span.ends


def _quarter_ring(outer, inner):
    return ((outer, 1000, -QUARTER_TURN), (0, 1000 - outer, 0), (0, 1000 - inner, QUARTER_TURN), (inner, 1000, 0))


def test_a_short_curved_rib_is_a_stiffener():
    bilge = extruded(_quarter_ring(1010, 1000), "x", 28_000, 30_000)
    structure = recognised([bilge, extruded(_quarter_ring(1000, 880), "x", 28_995, 29_005)])
    [span] = _spans(structure)
    assert structure.brackets == ()
    assert span.length_m == pytest.approx(math.sqrt(2), abs=0.02)


@pytest.mark.parametrize("lap", [30, 100])
def test_lapped_plates_are_one_plating(lap):
    lower = box((28_000, 32_800), (0, 1500), (5350, 5360))
    upper = box((28_000, 32_800), (1500 - lap, 1800), (5360, 5370))
    stepped = polygon((5, 4350), (1795, 4350), (1795, 5360), (1500, 5360), (1500, 5350), (5, 5350))
    walls = [extruded(stepped, "x", x - 5, x + 5) for x in (28_000, 30_400, 32_800)]
    walls += [box((27_995, 32_805), (y - 5, y + 5), (4350, top)) for y, top in ((0, 5350), (1800, 5360))]
    structure = recognised([lower, upper, *walls, *deck_bay()[-2:]])
    decks = [plate for plate in structure.plates if abs(plate.normal[2]) == 1]
    panels = [panel for panel in structure.panels if abs(panel.normal[2]) == 1]
    assert [(panel.short_m, panel.free_edge) for panel in panels] == [(0.6, False)] * 6
    assert len(decks) == 2 and len({plate.plating for plate in decks}) == 1
    assert [(seam.kind, seam.overlap_mm) for seam in structure.seams if seam.plates[0] in {d.id for d in decks}] == [
        ("lap", lap)
    ]


def test_a_web_of_a_fused_panel_that_makes_no_beam_is_reported():
    panel = [Item("Plate", box((0, 3000), (0, 4200), (-10, 0)))]
    panel += [Item("Bar", box((0, 3000), (y, y + 10), (0, 120))) for y in range(600, 3600, 600)]
    panel += [
        Item("Web", box((0, 3000), (3600, 3610), (0, 300))),
        Item("Flange", box((0, 3000), (3505, 3705), (300, 312))),
    ]
    on_flange = Item("Bar", box((0, 3000), (3660, 3670), (312, 402)))
    assert recognise(fused(panel)).structure.unrecognised == ()
    structure = recognise(fused([*panel, on_flange])).structure
    assert ["one of its webs" in each.reason for each in structure.unrecognised] == [True]


@pytest.mark.parametrize("x", [28_400, 31_600])
def test_an_insert_within_one_plate_is_butted_to_it(x):
    hole = box((x, x + 800), (500, 1300), (5000, 6000))
    structure = recognised([*deck_bay(lines=(), cuts=[hole]), box((x, x + 800), (500, 1300), (5350, 5364))])
    deck, insert = sorted((p for p in structure.plates if p.centroid_m[2] > 5.3), key=lambda p: p.thickness_mm)
    assert (insert.plating, insert.neighbours) == (deck.plating, (deck.id,))
    assert (structure.unrecognised, structure.openings) == ((), ())


def test_keelsons_at_the_limiting_distance_are_alike_on_both_sides():
    def keelson(y):
        return extruded(placed(Section("tee", 716, 10, 150, 16).contour(), (y, 0), (1, 0), (0, 1)), "x", 24_005, 29_995)

    ends = [box((x - 5, x + 5), (-4000, 4000), (0, 3000)) for x in (24_000, 30_000)]
    structure = recognised([box((24_000, 30_000), (-4000, 4000), (-10, 0)), *ends, *map(keelson, (-1199, 0, 1201))])
    assert (len(structure.girders), len(structure.stiffeners)) in ((3, 0), (0, 3))
