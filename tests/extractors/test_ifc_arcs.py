import math

import pytest

from hullcheck.extractors.readers import read_model
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box, extruded, rounded

CAMBER, HALF_BREADTH = 120, 3600


@pytest.mark.parametrize(("schema", "geometry"), [("IFC4", "extrusions"), ("IFC4", "mapped"), ("IFC2X3", "extrusions")])
def test_a_shallow_arc_keeps_its_camber(tmp_path, schema, geometry):
    bulge = CAMBER / HALF_BREADTH
    contour = (-HALF_BREADTH, 0, -bulge), (HALF_BREADTH, 0, 0), (HALF_BREADTH, 10, bulge), (-HALF_BREADTH, 10, 0)
    write_ifc([Item("Deck", extruded(contour, "x", 0, 2000))], tmp_path / "deck.ifc", schema, geometry)
    [deck] = read_model(tmp_path / "deck.ifc").parts
    # The mean height of a flat arc is two thirds of its rise.
    mean_height = (deck.mesh.vertices[deck.mesh.faces][:, :, 2].mean(axis=1) @ deck.mesh.areas) / deck.mesh.areas.sum()
    assert mean_height * 1000 == pytest.approx(2 / 3 * CAMBER + 5, abs=1.5)


def test_a_wide_round_opening_keeps_its_area(tmp_path):
    plate = box((0, 12_000), (0, 12_000), (0, 10)).cut_by(
        extruded(rounded(6000, 6000, 10_000, 10_000, 5000), "z", -5, 15)
    )
    write_ifc([Item("Deck", plate)], tmp_path / "deck.ifc")
    [deck] = read_model(tmp_path / "deck.ifc").parts
    assert 144 - deck.mesh.volume / 0.01 == pytest.approx(25 * math.pi, rel=0.0005)
