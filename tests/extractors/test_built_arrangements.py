from functools import partial

import pytest

from sample_models import detail_blocks, framing_blocks, hull_blocks
from tests.extractors.facts import assert_as_built, mismatches, unsound
from tests.models import parts_of, recognised

BLOCKS = {
    "hopper": hull_blocks.build_hopper_and_double_side,
    "chines": hull_blocks.build_hard_chine,
    "corrugated-solid": hull_blocks.build_corrugated_bulkhead,
    "corrugated-plates": partial(hull_blocks.build_corrugated_bulkhead, in_one_piece=False),
    "transverse": framing_blocks.build_single_bottom,
    "mixed": partial(framing_blocks.build_single_bottom, mixed=True),
    "decks": framing_blocks.build_decks,
    "fused": framing_blocks.build_fused_panel,
    "surfaces": framing_blocks.build_surfaces,
    "ends": detail_blocks.build_stiffener_ends,
    "web-details": detail_blocks.build_web_details,
    "rolled": detail_blocks.build_rolled_sections,
    "gaps": partial(detail_blocks.build_imprecise, 2),
    "overlaps": partial(detail_blocks.build_imprecise, -2),
    "outfit": detail_blocks.build_outfit,
}


@pytest.mark.parametrize("name", BLOCKS)
def test_each_item_is_one_closed_solid(name):
    items = BLOCKS[name]().items
    parts = parts_of(items)
    assert [part.name for part in parts] == [item.name for item in items]
    assert unsound(parts) == []


@pytest.mark.parametrize("name", BLOCKS)
def test_recognition_returns_what_was_built(name):
    model = BLOCKS[name]()
    assert_as_built(recognised(model.items), model.facts)


def test_a_wrong_a_missing_and_a_misplaced_row_are_each_reported():
    structure = recognised(detail_blocks.build_imprecise(0).items)
    facts = {
        "plates": [{"part": "Bottom 1", "thickness_mm": 11}],
        "pillars": [{"part": "Deck 4"}],
        "panels": [{"at_m": (1.2, 0.0, 3.0)}],
    }
    assert mismatches(structure, facts) == [
        "Bottom 1: plates: thickness_mm 10, built 11",
        "Deck 4: in ['plates'], built as pillars",
        "panels 1.20/0.00/3.00: no row of panels at its place",
    ]
