"""Models that were made apart from the project."""

import re
import subprocess
import sys

import ifcopenshell
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from scipy.spatial import KDTree

import hullcheck
from hullcheck.extractors.readers import read_model


@pytest.mark.parametrize("name", ["hold-named.step", "hold-extruded.ifc", "hold-mesh.ifc"])
def test_the_reference_hold(outside_data, command, tmp_path, name):
    reference = outside_data / "reference"
    run = command("check", reference / "hold" / name, "--out", tmp_path)
    assert run.returncode == 1, run.stderr
    scorer = [sys.executable, reference / "score.py", reference / "hold" / "expected.json", tmp_path]
    score = subprocess.run(scorer, capture_output=True, text=True, check=False)
    assert score.returncode == 0, score.stdout


def explored(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def exact_solids(path):
    """The corners of each solid, by Open CASCADE's own walk of the assembly and its other files."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    assert reader.Perform(str(path), document)
    whole = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetOneShape()
    for solid in explored(whole, TopAbs_ShapeEnum.TopAbs_SOLID):
        corners = [
            BRep_Tool.Pnt_s(TopoDS.Vertex(each)).Coord() for each in explored(solid, TopAbs_ShapeEnum.TopAbs_VERTEX)
        ]
        yield np.array(corners) / 1000


def assert_accounted_for(path, parts):
    structure = hullcheck.extract(path)
    assert {part for member in structure.members for part in member.part_ids} == {part.id for part in parts}


def test_every_public_step_file_is_read_whole(outside_data):
    paths = [path for path in (outside_data / "public" / "step").rglob("*") if re.search(r"(?i)\.ste?p$", path.name)]
    assert len(paths) >= 21
    for path in paths:
        parts, solids = read_model(path).parts, list(exact_solids(path))
        assert [part.fault for part in parts] == [""] * len(solids), path
        trees = [KDTree(part.mesh.vertices) for part in parts]
        # Most, because the kernel's healing adds corners of its own.
        matches = [[np.mean(tree.query(corners)[0] < 1e-4) > 0.7 for tree in trees] for corners in solids]
        assert np.any(matches, axis=0).all() and np.any(matches, axis=1).all(), path
        assert all(part.mesh.is_closed and part.mesh.volume > 0 for part in parts), path
        assert_accounted_for(path, parts)


def test_every_public_ifc_file_is_read_whole(outside_data):
    paths = list((outside_data / "public" / "ifc").glob("*.ifc"))
    assert len(paths) >= 3
    for path in paths:
        model, source = read_model(path), ifcopenshell.open(path)
        elements = [
            each for each in source.by_type("IfcElement") if each.Representation and not each.is_a("IfcOpeningElement")
        ]
        assert set(model.ifc_elements.values()) == {each.id() for each in elements}, path
        assert not any(part.fault or part.is_sheet for part in model.parts), path
        steel = {model.ifc_elements[part.id] for part in model.parts if part.declared.kind != "outfit"}
        assert steel == {each.id() for each in elements if not each.is_a("IfcMechanicalFastener")}, path
        assert_accounted_for(path, model.parts)
