from collections import Counter

import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
from OCP.collections import List_TopoDS_Shape

from hullcheck.extractors.parts import Part
from hullcheck.extractors.readers.solids import mesh_of
from hullcheck.extractors.recognition import recognise
from sample_models.shapes import Item, box
from sample_models.step_writer import shape_of
from tests.models import checked, hold, hold_items, parts_of, ship_file


def fused(items):
    fuse, first, others = BRepAlgoAPI_Fuse(), List_TopoDS_Shape(), List_TopoDS_Shape()
    for index, item in enumerate(items):
        (others if index else first).Append(shape_of(item.solid))
    fuse.SetArguments(first)
    fuse.SetTools(others)
    fuse.Build()
    return [Part(f"fused.{index}", "Panel", body) for index, body in enumerate(mesh_of(fuse.Shape()).bodies())]


@pytest.mark.parametrize(
    "panel", [("Deck", "Hatch girder"), ("Bulkhead stiffener", "Bracket"), ("Keel", "Bottom", "Bilge", "Side girder")]
)
def test_fusing_plating_with_its_stiffeners_changes_no_verdict(panel):
    items = hold_items()
    chosen = [item for item in items if item.name.startswith(panel)]
    parts = fused(chosen) + parts_of([item for item in items if not item.name.startswith(panel)])
    assert len(parts) < len(items) - 10
    whole, apart = recognise(parts, ship_file()).structure, hold()
    assert Counter(each.kind for each in whole.openings) == Counter(each.kind for each in apart.openings)
    assert len(whole.panels) == len(apart.panels)
    verdicts = [
        Counter((each.clause, each.status) for each in checked(structure) if not each.element.startswith("plate"))
        for structure in (whole, apart)
    ]
    open_points = [{key for key in each if key[1] != "pass"} for each in verdicts]
    assert open_points[0] == open_points[1]
    assert not [key for key in open_points[1] if key[1] != "review"]
    assert verdicts[0]["13.5.2.1", "pass"] == verdicts[1]["13.5.2.1", "pass"]


def test_steel_that_is_in_no_wall_of_a_fused_panel_is_reported():
    panel = [Item("Plate", box((0, 3000), (0, 4200), (-10, 0)))]
    panel += [Item("Bar", box((0, 3000), (y, y + 10), (0, 120))) for y in range(600, 4200, 600)]
    casting = Item("Casting", box((1000, 1250), (100, 350), (0, 400)))
    assert recognise(fused(panel)).structure.unrecognised == ()
    structure = recognise(fused([*panel, casting])).structure
    assert len(structure.stiffeners) == 6
    assert ["some of it" in each.reason for each in structure.unrecognised] == [True]
