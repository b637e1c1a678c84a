from dataclasses import replace
from random import Random

import pytest

import hullcheck
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition import recognise
from sample_models.hold import build_hold
from sample_models.hold_design import PLAIN, SOUND, DeckOpening, Hold
from sample_models.hold_details import welded_slot
from sample_models.ifc_writer import write_ifc
from sample_models.sections import Section, bulb
from sample_models.shapes import box, extruded, placed, polygon
from sample_models.step_writer import write_step
from tests.extractors.facts import assert_as_built, disagreements
from tests.models import SAMPLES, deck_bay, hold, hold_items, parts_of, recognised

SMALL = replace(PLAIN, bays=3, spacings_to_side=7, hatch_spacings=3, side_spacings=5, deck_openings=())


def drawn_hold(random):
    whole, one_of = random.randint, random.choice

    def halves(low, high):
        return whole(2 * low, 2 * high) / 2

    def section():
        flanged = Section(one_of(["angle", "tee"]), whole(100, 220), halves(6, 12), whole(50, 100), halves(7, 15))
        rolled = one_of([bulb(120, 8, 17, 5), bulb(160, 9, 22, 6), bulb(200, 10, 28, 8), bulb(100, 6, 15.5, 4.5)])
        return one_of([Section("flat", whole(80, 220), halves(6, 16)), flanged, flanged, rolled])

    start, bay, spacing, to_side = whole(-40_000, 90_000), whole(1800, 3200), whole(550, 850), whole(7, 9)
    length, breadth = whole(300, 700), whole(250, 400)
    radius = one_of([0, 60, min(length, breadth) // 3, min(length, breadth) / 2])
    ring = one_of([None, (100, 10)]) if radius else None
    plates = ("keel", "bottom", "bilge", "side", "sheer_strake", "inner_bottom", "deck", "bulkhead", "floor", "coaming")
    stiffeners = ("bottom_longitudinal", "inner_bottom_longitudinal", "side_longitudinal", "deck_longitudinal")
    design = Hold(
        start=start,
        bay=bay,
        bays=whole(3, 4),
        spacing=spacing,
        spacings_to_side=to_side,
        side_spacing=whole(550, 850),
        side_spacings=whole(5, 7),
        hatch_spacings=whole(3, 4),
        hatch_radius=whole(150, 700),
        butts=one_of([(), (0.54,), (0.41, 0.79)]),
        **{name: halves(6, 22) for name in plates},
        **{name: section() for name in (*stiffeners, "bulkhead_stiffener")},
        web_frame=Section("tee", whole(400, 520), halves(8, 12), whole(120, 250), 14),
        pillar=(whole(110, 200), halves(6, 12)),
        built_up_girders=one_of([True, False]),
        cut_at_frames=one_of([True, False]),
        deck_openings=(DeckOpening(start + 1.5 * bay, -(to_side - 1.5) * spacing, length, breadth, radius, ring),),
    )
    return replace(design, stringer=design.deck)


# Plain seeds, because the draws of Hypothesis change with the constants in the source code.
@pytest.mark.parametrize("seed", range(16))
def test_recognition_returns_what_was_built(seed):
    random = Random(seed)
    model = build_hold(drawn_hold(random))
    solids = [item.solid for item in model.items]
    random.shuffle(solids)
    assert disagreements(recognised(solids), model.facts) == []


@pytest.mark.parametrize(
    "write",
    [
        pytest.param(lambda items, path: write_step(items, path, "AP203", "M", shared=False), id="AP203 in metres"),
        pytest.param(lambda items, path: write_step(items, path, "AP242DIS", "INCH"), id="AP242 in inches"),
        pytest.param(lambda items, path: write_ifc(items, path, "IFC2X3", "extrusions"), id="IFC2X3 extrusions"),
        pytest.param(lambda items, path: write_ifc(items, path, "IFC2X3", "breps"), id="IFC2X3 B-reps"),
        pytest.param(lambda items, path: write_ifc(items, path, "IFC4", "meshes"), id="IFC4 meshes"),
        pytest.param(lambda items, path: write_ifc(items, path, "IFC4X3", "mapped"), id="IFC4X3 mapped items"),
    ],
)
def test_every_encoding_gives_what_was_built(tmp_path, write):
    model = build_hold(SMALL)
    write(model.items, tmp_path / "model")
    assert disagreements(hullcheck.extract(tmp_path / "model"), model.facts) == []


def test_the_committed_sample_gives_what_was_built():
    structure, facts = hullcheck.extract(SAMPLES / "hold.ifc"), build_hold(SOUND).facts
    details = {kind: [fact for fact in found if "part" in fact] for kind, found in facts.items()}
    assert_as_built(structure, details)
    names = {fact["part"] for found in details.values() for fact in found}
    others = {
        kind: tuple(row for row in getattr(structure, kind) if row.parts[0] not in names)
        for kind in ("plates", "stiffeners", "brackets")
    }
    placed_facts = {kind: [fact for fact in found if "part" not in fact] for kind, found in facts.items()}
    assert disagreements(replace(structure, **others), placed_facts) == []


def test_a_web_is_not_measured_through_the_undercut_of_a_slot():
    tee, lines = Section("tee", 150, 7, 70, 10), (600, 880)
    solids = deck_bay(tee, lines=lines, tee=True)
    # The first section is tried at y = 905, beside the web of the second tee and under its flange.
    slots = (extruded(placed(welded_slot(tee), (y, 5350), (-1, 0), (0, -1)), "x", 30_300, 30_500) for y in lines)
    solids[5] = solids[5].cut_by(*slots)
    [girder] = recognised(solids).girders
    assert (girder.web_height_mm, girder.flange_width_mm) == (560, 120)


def test_flats_between_two_longitudinals_enclose_no_hole():
    x, face = (0, 4800), (595, 605)
    solids = [box(x, (0, 1200), z) for z in ((-10, 0), (1000, 1010))]
    solids += [box(x, face, z) for z in ((0, 150), (850, 1000))]
    for at in (5, 2400, 4680):
        solids += [box((at - 5, at + 5), (0, 1200), (0, 1000)), box((at + 5, at + 105), face, (150, 850))]
    structure = recognised(solids)
    assert (len(structure.stiffeners), structure.openings) == (5, ())


def test_a_narrow_sharp_fold_is_the_flange_of_a_bracket_plate():
    x = 0, 2000
    plan = polygon((1000, 5), (1009, 5), (1009, 600), (949, 600), (949, 591), (1000, 591))
    solids = [*(box(x, (-1500, 1500), z) for z in ((-10, 0), (1000, 1010))), box(x, (-5, 5), (0, 1000))]
    ends = (box((900, 1000), (580, 620), z) for z in ((-10, 150), (850, 1010)))
    [bracket] = recognised([*solids, extruded(plan, "z", 0, 1000).cut_by(*ends)]).brackets
    assert (bracket.duty, bracket.thickness_mm, bracket.flange.width_mm) == ("bracket_plate", 9, 60)


def all_ids(structure):
    rows = (*structure.members, *structure.panels, *structure.openings)
    return {row.id for row in rows} | {span.id for stiffener in structure.stiffeners for span in stiffener.spans}


def test_ids_survive_a_new_order_and_an_edit_elsewhere():
    edited = recognised(hold_items(deck_openings=(), weak_longitudinal=Section("flat", 100, 8))[::-1])
    lost = all_ids(hold()) - all_ids(edited)
    # The hole and its ring are gone, and the plate that held them may have moved its centroid.
    assert {identifier.split("-")[0] for identifier in lost} <= {"opening", "edge_ring", "plate"}
    assert len([identifier for identifier in lost if not identifier.startswith("opening")]) <= 2


def test_a_model_far_from_the_origin():
    model, step = build_hold(SMALL), (812_345.678, -4_500_000.25, 120.0)
    parts = [
        Part(part.id, "", replace(part.mesh, vertices=part.mesh.vertices + step)) for part in parts_of(model.items)
    ]
    moved = {
        kind: [fact | {"at_m": tuple(a + b for a, b in zip(fact["at_m"], step, strict=True))} for fact in facts]
        for kind, facts in model.facts.items()
    }
    assert disagreements(recognise(parts).structure, moved) == []
