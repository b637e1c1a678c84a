"""A material or a thickness that a STEP file declares and nobody can read."""

import re

import pytest

from hullcheck.extractors.readers import read_model
from tests.extractors.exports import append, flat_sheet, step_of
from tests.extractors.test_step_reader import attribute, first


@pytest.mark.parametrize(
    ("entities", "unread"),
    [
        ("#9001=MATERIAL_DESIGNATION($,(PRODUCT));", "#9001"),
        (attribute("Material", "DESCRIPTIVE_REPRESENTATION_ITEM('Material')"), "#9005"),
        (attribute("Thickness", "MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(0.012),#9003)"), "#9005"),
        (attribute("Thickness", "DESCRIPTIVE_REPRESENTATION_ITEM('','thick')"), "#9002"),
        (attribute("Thickness", "VALUE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(0.))"), None),
        (attribute("Colour", "DESCRIPTIVE_REPRESENTATION_ITEM()"), None),
        ("#9001=MATERIAL_DESIGNATION('AH36',(PRODUCT));", None),
    ],
)
def test_an_unreadable_declaration_is_a_warning(tmp_path, entities, unread):
    path = step_of(tmp_path / "model.step", {"Deck": flat_sheet(0)})
    append(path, re.sub(r"PRODUCT\b", first(path, "PRODUCT_DEFINITION"), entities))
    assert re.findall(r"cannot be read \((#\d+)\)", " ".join(read_model(path).warnings)) == [unread] * bool(unread)
