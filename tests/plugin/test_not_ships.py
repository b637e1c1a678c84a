import pytest

import hullcheck
from tests.models import SAMPLES


@pytest.mark.parametrize(
    "name", ["step/cube-in.step", "step/as1_pe_203.stp", "step/box_sides.STEP", "ifc/IFC_Model.ifc"]
)
def test_a_model_of_something_else_is_called_so(outside_data, name):
    path = outside_data / "public" / name
    structure = hullcheck.extract(path)
    assert len({part for member in structure.members for part in member.part_ids}) == structure.part_count
    assert structure.warnings[0].startswith("This does not look like a hull")
    with pytest.raises(hullcheck.InputError, match="does not look like a hull"):
        hullcheck.check(path, ship=SAMPLES / "ship.toml")
