from dataclasses import replace

import pytest
from pydantic import ValidationError
from pytest import approx

from hullcheck.extractors.parts import Declared
from hullcheck.extractors.recognition import recognise
from sample_models.shapes import Item, box
from tests.models import deck_bay, parts_of, ship_file

NAMES = ["Deck [1]", "Aft wall", "Fore wall", "Inner wall", "Outer wall", "Beam", "L1", "L2"]


def named_parts():
    return parts_of([Item(name, solid) for name, solid in zip(NAMES, deck_bay(), strict=True)])


def overruled(*overrides, parts=None):
    return recognise(parts or named_parts(), ship_file(overrides=list(overrides))).structure


def deck_of(structure):
    return next(plate for plate in structure.plates if plate.parts == ("Deck [1]",))


def span_lengths(structure):
    return {each.parts[0]: [span.length_m for span in each.spans] for each in structure.stiffeners}


def test_role_and_thickness_by_name():
    structure = overruled({"name": "deck [*", "role": "inner_bottom", "thickness_mm": 7})
    assert (deck_of(structure).role, deck_of(structure).thickness_mm) == ("inner_bottom", 7)
    assert {span.plate_thickness_mm for each in structure.stiffeners for span in each.spans} == {7}
    assert structure.warnings == ("Recognition is overruled by 1 of the ship file's overrides.",)


def test_thickness_by_the_id_of_a_member():
    stiffener = overruled().stiffeners[0]
    profile = overruled({"id": stiffener.id, "thickness_mm": 8}).stiffeners[0].profile
    assert (profile.web_thickness_mm, profile.area_cm2, profile.inertia_cm4) == (8, approx(9.6), approx(115.2))


def test_a_beam_or_a_wall_that_is_no_support():
    assert span_lengths(overruled({"name": "Beam", "supports": False})) == {"L1": [4.8], "L2": [4.8]}
    assert overruled({"name": "Fore wall", "supports": False}).stiffeners[0].spans[-1].ends[1] == "free"


def test_span_and_spacing_by_region_and_by_id():
    first = overruled().stiffeners[0].spans[0]
    structure = overruled({"y_m": [1.0, 1.5], "x_m": [30.4, 33], "span_m": 2.0}, {"id": first.id, "spacing_m": 0.75})
    assert span_lengths(structure) == {"L1": [2.4, 2.4], "L2": [2.4, 2.0]}
    assert [span.spacing_m for span in structure.stiffeners[0].spans] == [0.75, 0.6]


def test_outfit_is_set_aside_and_supports_nothing():
    structure = overruled({"name": "L2", "outfit": True})
    assert ([each.parts for each in structure.outfit], structure.unrecognised) == ([("L2",)], ())
    assert {span.spacing_m for span in structure.stiffeners[0].spans} == {0.9}


def test_an_override_that_selects_nothing_is_reported():
    assert "select nothing in this model: 1" in overruled({"name": "Keel", "thickness_mm": 9}).warnings[0]


@pytest.mark.parametrize(
    ("entry", "message"), [({"role": "deck"}, "selects nothing"), ({"name": "*"}, "changes nothing")]
)
def test_an_override_needs_a_selection_and_a_change(entry, message):
    with pytest.raises(ValidationError, match=message):
        ship_file(overrides=[entry])


@pytest.mark.parametrize(
    ("declared", "overrides", "thickness"),
    [(12, [], 12), (12, [{"name": "Deck*", "thickness_mm": 9}], 9), (None, [], None)],
)
def test_a_surface_takes_its_thickness_from_the_file_or_the_ship_file(declared, overrides, thickness):
    parts = named_parts()
    solid = parts_of([box((28_000, 32_800), (0, 1800), (5350, 5360))])[0].mesh
    surface = solid.subset(solid.normals[:, 2] < -0.5)
    parts[0] = replace(parts[0], mesh=surface, is_sheet=True, declared=Declared(thickness_mm=declared))
    structure = overruled(*overrides, parts=parts)
    deck = deck_of(structure)
    assert (deck.thickness_mm if deck.thickness_known else None, len(structure.stiffeners)) == (thickness, 2)


def test_a_shape_that_contradicts_its_declaration_is_reported_and_counts():
    parts = named_parts()
    parts[0] = replace(parts[0], declared=Declared(thickness_mm=12))
    structure = overruled(parts=parts)
    assert deck_of(structure).thickness_mm == 10
    assert "Deck [1] is 10 mm thick, not 12" in structure.warnings[0]
