import re

import ifcopenshell
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from pytest import approx

import hullcheck
from hullcheck.extractors import kernel
from hullcheck.extractors.readers import read_model
from hullcheck.extractors.readers.part21 import decode_string, encode_string
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box
from sample_models.step_writer import shape_of, write_document, write_step

PLATE = box((0, 2000), (500, 1500), (0, 10))
WRITERS = {"step": lambda items, path: write_step(items, path, shared=False), "ifc": write_ifc}


def written(tmp_path, kind, name="Plate"):
    path = tmp_path / f"model.{kind}"
    WRITERS[kind]([Item(name, PLATE), Item("Other", PLATE.moved((0, 0, 100)))], path)
    return path


@given(st.text())
def test_any_text_survives_a_step_string(text):
    written = encode_string(text)
    assert written.isascii()
    assert decode_string(written[1:-1]) == text


@pytest.mark.parametrize(
    ("written", "text"), [(r"Wr\X2\0119\X0\ga", "Wręga"), (r"Gr\X\F3d", "Gród"), (r"\PB\Wr\S\jga", "Wręga")]
)
def test_escapes(written, text):
    assert decode_string(written) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1250", "utf-16"])
@pytest.mark.parametrize("kind", WRITERS)
def test_raw_names_and_windows_line_ends(tmp_path, kind, encoding):
    path = written(tmp_path, kind, "NAME_HERE")
    text = path.read_text().replace("NAME_HERE", "Wręga #99999; O''Neil /* (").replace("\n", "\r\n")
    path.write_bytes(text.replace("DATA;", "DATA; /* it's #5= */").encode(encoding))
    part = read_model(path).parts[0]
    assert (part.name, part.mesh.volume) == ("Wręga #99999; O'Neil /* (", approx(0.02))


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text[: text.rindex("ENDSEC")], "cut short"),
        (lambda text: re.sub(r"#\d+ ?= ?(IFC)?CARTESIAN_?POINT[^;]*;", "", text, count=1), "is incomplete"),
        (lambda text: text[: text.rindex("(") + 2] + "\nENDSEC;\nEND-ISO-10303-21;", "cut short|incomplete"),
        (lambda text: text.replace("DATA;", "DATA;\n#1=X();"), "twice"),
        (lambda text: text[: text.index("DATA;")] + "DATA;\nENDSEC;\nEND-ISO-10303-21;", "no solids"),
        (lambda text: "", "is empty"),
        (lambda text: "%PDF-1.7 and so on", "neither STEP nor IFC"),
        (lambda text: "PK\x03\x04", "Unpack it"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, kind, damage, message):
    path = written(tmp_path, kind)
    path.write_text(damage(path.read_text()))
    with pytest.raises(hullcheck.InputError, match=message):
        read_model(path)


def test_an_ifc_cut_between_entities_and_closed_again_is_no_smaller_ship(tmp_path):
    path = written(tmp_path, "ifc")
    text = path.read_text()
    path.write_text(text[: text.index("\n", text.index("IFCBUILDINGELEMENTPROXY"))] + "\nENDSEC;\nEND-ISO-10303-21;\n")
    assert any("end were lost" in warning for warning in read_model(path).warnings)
    path.write_text(text[: text.index("\n", text.rindex("IFCEXTRUDEDAREASOLID"))] + "\nENDSEC;\nEND-ISO-10303-21;\n")
    with pytest.raises(hullcheck.InputError, match="cut short"):
        read_model(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("IFC4", "IFC2X2_FINAL", "uses the schema"), ("IFCBUILDING(", "IFCNONSENSE(", "not valid")],
)
def test_an_ifc_that_the_kernel_cannot_hold_is_refused(tmp_path, old, new, message):
    path = written(tmp_path, "ifc")
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(hullcheck.InputError, match=message):
        read_model(path)


def test_an_element_without_a_body_is_reported(tmp_path):
    path = written(tmp_path, "ifc")
    model = ifcopenshell.open(path)
    model.by_type("IfcElement")[1].Representation = None
    model.write(path)
    assert [part.fault for part in read_model(path).parts] == ["", "it has no body in the file"]


def test_a_mirrored_and_scaled_mapped_item(tmp_path):
    path = tmp_path / "model.ifc"
    write_ifc([Item("", PLATE), Item("", PLATE)], path, geometry="mapped")
    model = ifcopenshell.open(path)
    target = model.by_type("IfcMappedItem")[1].MappingTarget
    target.Axis2, target.Scale = model.createIfcDirection((0.0, -1.0, 0.0)), 2.0
    model.write(path)
    mirrored = read_model(path).parts[1].mesh
    assert mirrored.bounds == approx(np.array([[0, -1.5, 0], [4, 0.5, 0.02]]))
    assert abs(mirrored.volume) == approx(0.16)


def test_two_solids_in_one_element_are_two_parts(tmp_path):
    path = tmp_path / "model.ifc"
    write_ifc([Item("", PLATE), Item("", box((0, 2000), (500, 510), (0, 100)))], path)
    model = ifcopenshell.open(path)
    first, second = (element.Representation.Representations[0] for element in model.by_type("IfcElement"))
    first.Items += second.Items
    model.remove(model.by_type("IfcElement")[1])
    model.write(path)
    assert sorted(part.mesh.volume for part in read_model(path).parts) == approx([0.002, 0.02])


def nested_assembly(path):
    """Two plates in a sub-assembly, which is placed twice: once as it is, and once turned and moved."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    top, pair, plate = tool.NewShape(), tool.NewShape(), tool.AddShape(shape_of(PLATE), False)
    up, turned = gp_Trsf(), gp_Trsf()
    up.SetTranslation(gp_Vec(0, 0, 300))
    turned.SetRotation(gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1)), np.pi / 2)
    turned.SetTranslationPart(gp_Vec(10_000, 0, 0))
    for parent, child, placement in (
        (pair, plate, gp_Trsf()),
        (pair, plate, up),
        (top, pair, gp_Trsf()),
        (top, pair, turned),
    ):
        tool.AddComponent(parent, child, TopLoc_Location(placement))
    tool.UpdateAssemblies()
    write_document(document, path, unit="INCH")


def test_a_nested_assembly_in_inches(tmp_path):
    nested_assembly(tmp_path / "model.step")
    parts = read_model(tmp_path / "model.step").parts
    corners = sorted(part.mesh.bounds[0].round(6).tolist() for part in parts)
    assert corners == [[0, 0.5, 0], [0, 0.5, 0.3], [8.5, 0, 0], [8.5, 0, 0.3]]
    assert len({part.id for part in parts}) == 4


def test_an_assembly_that_holds_itself_is_refused(tmp_path):
    path = written(tmp_path, "step")
    text = re.sub(r"(USAGE_OCCURRENCE\([^#]*(#\d+),\s*)#\d+", r"\1\2", path.read_text())
    path.write_text(text)
    with pytest.raises(hullcheck.InputError, match="contains itself"):
        read_model(path)


@pytest.mark.parametrize(
    ("function", "arguments", "limit_s", "how"), [("os:abort", (), 60, "crashed"), ("time:sleep", (600,), 2, "hung")]
)
def test_a_worker_that_stops_is_replaced(function, arguments, limit_s, how):
    with pytest.raises(kernel.KernelStoppedError, match=how):
        kernel.call(function, *arguments, limit_s=limit_s)
    assert kernel.call("builtins:print", "chatter", limit_s=60) is None
    assert kernel.call("math:hypot", 3, 4, limit_s=60) == 5


def test_a_kernel_that_cannot_load_says_what_to_install():
    with pytest.raises(hullcheck.InputError, match="apt install libgl1"):
        kernel.call("no_such_kernel:read", limit_s=60)
