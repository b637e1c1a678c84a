"""The public OCX files, against what their exporters state in them: elements, areas, weights and centres."""

import re
from collections import Counter
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest

import hullcheck
from hullcheck.extractors.readers import read_model
from tests.extractors.ocx_text import centre_of, is_watertight

ELEMENTS = ("Plate", "Stiffener", "EdgeReinforcement", "Bracket", "Pillar")
read = cache(read_model)


@pytest.fixture
def files(outside_data):
    found = sorted((outside_data / "public" / "ocx").glob("*.3docx"))
    assert len(found) >= 12
    return found


def stated(path):
    """Each element's tag, GUID and XML, from another parser than the reader's."""
    for element in ElementTree.parse(path).iter():
        if (tag := element.tag.rpartition("}")[2]) in ELEMENTS:
            guid = next(text for key, text in element.attrib.items() if key.endswith("GUIDRef"))
            yield tag, f"{path.name}#{guid.strip('{}')}", element


def test_every_element_becomes_one_closed_solid(files):
    for path in files:
        counts = Counter(re.findall(rf"<(?:\w+:)?({'|'.join(ELEMENTS)})[\s>]", path.read_text(encoding="utf-8")))
        parts = read(path).parts
        kinds = Counter(part.declared.kind for part in parts)
        assert len({part.id for part in parts}) == len(parts) == counts.total(), path.name
        assert kinds["stiffener"] == counts["Stiffener"] + counts["EdgeReinforcement"], path.name
        assert kinds["pillar"] == counts["Pillar"], path.name
        assert [(part.id, part.fault) for part in parts if part.fault] == []
        assert [part.id for part in parts if not is_watertight(part.mesh) or part.mesh.volume <= 0] == []
        assert [part.id for part in parts if not part.declared.material or "m2" in part.declared.assumption] == []


def test_each_solid_has_the_weight_and_place_that_its_exporter_states(files):
    """Exporters weigh a curved bar along its trace line, not its centroid: up to 5% off on these tight bends.

    They leave plate thickness, 50 mm at most, out of a centre. That of a curved bar is good to its height.
    """
    for path in files:
        parts = {part.id: part for part in read(path).parts}
        density = float(ElementTree.parse(path).find(".//{*}Material/{*}Density").get("numericvalue"))
        scale = 0.001 if "E3D" in path.name else 1.0
        for tag, key, element in stated(path):
            weight = float(element.find("{*}PhysicalProperties/{*}DryWeight").get("numericvalue"))
            place = element.find("{*}PhysicalProperties/{*}CenterOfGravity")
            words = place.get("coordinates", "").split() or [axis.get("numericvalue") for axis in place]
            mesh = parts[key].mesh
            is_curved_bar = tag == "Stiffener" and len(mesh.faces) > 200
            assert mesh.volume * density == pytest.approx(weight, rel=0.05 if is_curved_bar else 0.015), key
            distance = np.linalg.norm(centre_of(mesh) - np.array(words, dtype=float) * scale)
            assert distance < (0.2 if is_curved_bar else 0.051), key


def test_recognition_accounts_for_every_part(files):
    for path in files:
        structure = hullcheck.extract(path)
        placed = {part_id for member in structure.members for part_id in member.part_ids}
        assert placed == {key for _, key, _ in stated(path)}, path.name


def unmatched(first, second, tolerances):
    return [row for row in first if not (np.abs(np.array(second) - row) <= tolerances).all(axis=1).any()]


def test_one_design_from_napa_and_from_aveva(outside_data):
    """AVEVA's export lacks the two stiffeners at x = 56 m, so it has one panel on each side where NAPA's has two.

    The exports also turn some flanges opposite ways, which moves a 10 mm web, and a panel's edge, by its thickness.
    """
    folder = outside_data / "public" / "ocx"
    napa, aveva = (hullcheck.extract(folder / name) for name in ("TR03_TC11.3docx", "TR03_TC11-AE3D.3docx"))
    assert [row.reason for row in (*napa.unrecognised, *aveva.unrecognised)] == []
    assert (len(napa.stiffeners), len(aveva.stiffeners)) == (38, 36)

    plates = [[(*row.centroid_m, row.thickness_mm, row.area_m2) for row in each.plates] for each in (napa, aveva)]
    assert len(plates[0]) == len(plates[1]) == 4
    assert unmatched(*plates, 0.002) == unmatched(*plates[::-1], 0.002) == []
    assert sorted(row.role for row in napa.plates) == sorted(row.role for row in aveva.plates)

    panels = [[(*row.centroid_m, row.short_m, row.long_m) for row in each.panels] for each in (napa, aveva)]
    only_napa, only_aveva = unmatched(*panels, 0.021), unmatched(*panels[::-1], 0.021)
    assert len(panels[0]) == len(panels[1]) + 2 >= 38
    assert sorted(row[0] for row in only_napa) == pytest.approx([55.5, 55.5, 58, 58], abs=0.05)
    assert sorted(row[0] for row in only_aveva) == pytest.approx([57.5, 57.5], abs=0.05)
