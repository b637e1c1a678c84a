import json
import struct

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest
import trimesh
from OCP.collections import IndexedDataMap_TopoDS_Shape_XCAFPrs_Style_TopTools_ShapeMapHasher as StylesByShape
from OCP.collections import Sequence_TDF_Label
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool
from OCP.XCAFPrs import XCAFPrs
from pytest import approx

import hullcheck
from hullcheck.extractors import kernel
from hullcheck.extractors.readers import read_model
from hullcheck.extractors.readers.solids import mesh_of
from hullcheck.writeback.annotations import COLOURS
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item
from sample_models.step_writer import shape_of, write_document, write_step
from tests.extractors.exports import compound, document_of, iges_of, loose_faces, referring_step, step_of
from tests.models import SHIP, deck_bay

NAMES = ["</script>", "=1+1", "O'Neil\\", "Wręga", "#7=;", "Beam", "Failing", "Sound"]
# Both longitudinals have one shape, and only the first carries enough to fail; so does the deck in one panel.
LOAD = "\n[[deck_loads]]\nz_m = 5.35\nload_t_m2 = 12\nx_m = [28.0, 30.4]\ny_m = [0.0, 0.6]\n"
STRONG_HULL = "deck_modulus_cm3 = 2e6\nbottom_modulus_cm3 = 2e6\n"
WRITERS = {
    "step": lambda items, path: write_step(items, path),
    "step unshared": lambda items, path: write_step(items, path, "AP203", shared=False),
    "ifc2x3": lambda items, path: write_ifc(items, path, "IFC2X3"),
    "ifc4 mapped": lambda items, path: write_ifc(items, path, "IFC4", "mapped"),
    "ifc4x3": lambda items, path: write_ifc(items, path, "IFC4X3", "meshes"),
}


@pytest.fixture
def annotate(tmp_path):
    def run(model, load=LOAD):
        (tmp_path / "ship.toml").write_text(SHIP + STRONG_HULL + load)
        hullcheck.check(model, tmp_path / "ship.toml", tmp_path / "out")
        return lambda ending: tmp_path / "out" / f"{model.stem}.annotated.{ending}"

    return run


def source(tmp_path, kind):
    path = tmp_path / "bay.model"
    WRITERS[kind]([Item(name, solid) for name, solid in zip(NAMES, deck_bay(tee=True), strict=True)], path)
    return path


def ifc_verdicts(path):
    """Status and displayed colour by name."""
    model, found = ifcopenshell.open(path), {}
    for element in model.by_type("IfcElement"):
        [properties] = [
            each for each in ifcopenshell.util.element.get_psets(element).items() if each[0] == "Hullcheck_Results"
        ]
        shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
        [colour] = [material.diffuse for material in shape.geometry.materials]
        assert (colour.r(), colour.g(), colour.b()) == approx(COLOURS[properties[1]["Status"]], abs=1e-3)
        found[element.Name] = properties[1]
    return found


def assert_valid(path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    assert log.statements == []


@pytest.mark.parametrize("kind", WRITERS)
def test_annotated_ifc_is_valid_and_colours_only_the_failing_occurrence(tmp_path, annotate, kind):
    path = annotate(source(tmp_path, kind))("ifc")
    assert_valid(path)
    found = ifc_verdicts(path)
    failing, sound = found["Failing"], found["Sound"]
    assert (failing["Status"], failing["Clause"], failing["Height_mm"], sound["Status"]) == (
        "fail",
        "13.5.2.1",
        120,
        "pass",
    )
    assert failing["Utilisation"] == approx(failing["Required"] / failing["Offered"], rel=1e-3)
    assert set(found) >= {"</script>", "Wręga"}


@pytest.mark.parametrize("kind", ["ifc2x3", "ifc4 mapped"])
def test_ifc_keeps_what_it_had_and_a_second_annotation_replaces_the_first(tmp_path, annotate, kind):
    model = source(tmp_path, kind)
    first = annotate(model)("ifc")
    before, after = ifcopenshell.open(model), ifcopenshell.open(first)
    assert all(after.by_id(entity.id()).is_a() == entity.is_a() for entity in before)
    assert all(str(after.by_id(entity.id())) == str(entity) for entity in before.by_type("IfcRoot"))
    second = annotate(first, load="")("ifc")
    assert_valid(second)
    assert ifc_verdicts(second)["Failing"]["Status"] == "pass"
    assert len(ifcopenshell.open(second).by_type("IfcPropertySet")) == len(NAMES)
    assert "Hullcheck fail" not in second.read_text()


def step_colours(path):
    """As Open CASCADE shows each component: its own colour, or else its product's."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    reader.Transfer(document)
    shapes, roots, components = (
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()),
        Sequence_TDF_Label(),
        Sequence_TDF_Label(),
    )
    shapes.GetFreeShapes(roots)
    shapes.GetComponents_s(roots.First(), components)
    colours, properties = [], []
    for component in components:
        product, colour = TDF_Label(), Quantity_Color()
        shapes.GetReferredShape_s(component, product)
        assert any(
            XCAFDoc_ColorTool.GetColor_s(each, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour)
            for each in (component, product)
        )
        colours.append(colour.Values(Quantity_TypeOfColor.Quantity_TOC_sRGB))
        held = shapes.GetNamedProperties(component, False) or shapes.GetNamedProperties(product, False)
        properties.append(held.GetString(TCollection_ExtendedString("Status")).ToExtString())
    return colours, properties


@pytest.mark.parametrize("kind", ["step", "step unshared"])
def test_annotated_step(tmp_path, annotate, kind):
    model = source(tmp_path, kind)
    first = annotate(model)("step")
    colours, verdicts = step_colours(first)
    assert verdicts[-2:] == ["fail", "pass"]
    assert np.array(colours) == approx(np.array([COLOURS[status] for status in verdicts]), abs=1e-3)
    original = model.read_text().replace("ę", "\\X2\\0119\\X0\\")
    assert original[original.index("DATA;") : original.rindex("ENDSEC")] in first.read_text()
    assert [part.name for part in read_model(first).parts] == [part.name for part in read_model(model).parts]

    second = annotate(first, load="")("step")
    assert step_colours(second)[1][-2:] == ["pass", "pass"]
    assert "'fail'" not in second.read_text()


def test_old_verdicts_go_even_if_a_cad_system_dropped_the_comments(tmp_path, annotate):
    first = annotate(source(tmp_path, "step unshared"))("step")
    first.write_text("".join(line for line in first.read_text().splitlines(True) if not line.startswith("/*")))
    colours, verdicts = step_colours(annotate(first, load="")("step"))
    assert (verdicts[-2], colours[-2]) == ("pass", approx(COLOURS["pass"], abs=1e-3))


def shown_colours(path):
    """The colour that Open CASCADE displays on each face, by the place of the face's centre."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    assert reader.Perform(str(path), document)
    roots, styles, shown = Sequence_TDF_Label(), StylesByShape(), {}
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    for root in roots:
        XCAFPrs.CollectStyleSettings_s(root, TopLoc_Location(), styles)
    painted = [(styles.FindKey(at + 1), styles.FindFromIndex(at + 1)) for at in range(styles.Extent())]
    for shape, style in sorted(painted, key=lambda each: each[0].ShapeType().value):  # The innermost wins.
        for face in loose_faces(shape) if style.IsSetColorSurf() else ():
            colour = style.GetColorSurf().Values(Quantity_TypeOfColor.Quantity_TOC_sRGB)
            shown[tuple(mesh_of(face).bounds.mean(axis=0).round(4))] = tuple(np.round(colour, 3))
    return shown


def assert_longitudinals_shown(path):
    shown = shown_colours(path)
    assert set(shown.values()) <= set(COLOURS.values())
    for y, status in ((0.6, "fail"), (1.2, "pass")):
        assert [colour for at, colour in shown.items() if abs(at[1] - y) < 0.02] == [COLOURS[status]] * 6


@pytest.mark.parametrize("painted", ["products", "faces", "occurrences"])
def test_colours_in_a_step_input_give_way(tmp_path, annotate, painted):
    document = document_of({})
    shapes, colours = (
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()),
        XCAFDoc_DocumentTool.ColorTool_s(document.Main()),
    )
    top = shapes.NewShape()
    for solid in deck_bay(tee=True):
        product = shapes.AddShape(shape := shape_of(solid), False)
        use = shapes.AddComponent(top, product, TopLoc_Location())
        face = shapes.AddSubShape(product, TopExp_Explorer(shape, TopAbs_ShapeEnum.TopAbs_FACE).Current())
        label = {"products": product, "faces": face, "occurrences": use}[painted]
        colours.SetColor(
            label, Quantity_Color(0, 1, 0, Quantity_TypeOfColor.Quantity_TOC_sRGB), XCAFDoc_ColorType.XCAFDoc_ColorSurf
        )
    shapes.UpdateAssemblies()
    write_document(document, tmp_path / "bay.step")
    assert set(shown_colours(tmp_path / "bay.step").values()) == {(0, 1, 0)}
    assert_longitudinals_shown(annotate(tmp_path / "bay.step")("step"))


def test_an_assembly_of_several_files_is_annotated_as_one(tmp_path, annotate):
    for count, solid in enumerate(deck_bay(tee=True)):
        step_of(tmp_path / f"part{count}.stp", {f"Part {count}": shape_of(solid)}, unit="M" if count % 2 else "MM")
    path = annotate(referring_step(tmp_path / "bay.stp", [(f"part{count}.stp", 0) for count in range(8)]))("step")
    assert "DOCUMENT_FILE" not in path.read_text()
    assert [part.name for part in read_model(path).parts] == [f"Part {count}" for count in range(8)]
    assert_longitudinals_shown(path)


def test_every_face_of_a_sewn_solid_is_coloured(tmp_path, annotate):
    faces = [face for solid in deck_bay(tee=True) for face in loose_faces(shape_of(solid))]
    assert_longitudinals_shown(annotate(step_of(tmp_path / "bay.step", {"Bay": compound(faces)}))("step"))


def test_iges_is_written_back_as_ifc(tmp_path, annotate):
    path = iges_of(
        tmp_path / "bay.igs", dict(zip([*"ABCDEF", *NAMES[-2:]], map(shape_of, deck_bay(tee=True)), strict=True))
    )
    found = ifc_verdicts(annotate(path)("ifc"))
    assert (found["Failing"]["Status"], found["Sound"]["Status"]) == ("fail", "pass")


def test_colours_in_an_ifc_input_give_way_and_its_schema_label_stays(tmp_path, annotate):
    path = tmp_path / "bay.ifc"
    write_ifc(
        [Item(name, solid) for name, solid in zip(NAMES, deck_bay(tee=True), strict=True)], path, geometry="breps"
    )
    model = ifcopenshell.open(path)
    shading = model.createIfcSurfaceStyleShading(model.createIfcColourRgb(None, 0.0, 1.0, 0.0))
    green = model.createIfcSurfaceStyle("Green", "BOTH", [shading])
    for count, solid in enumerate(model.by_type("IfcFacetedBrep")):
        model.createIfcStyledItem([solid, solid.Outer, solid.Outer.CfsFaces[0]][count % 3], [green])
    path.write_text(model.to_string().replace("'IFC4'", "'IFC4X1'"))
    annotated = annotate(path)("ifc")
    assert "FILE_SCHEMA(('IFC4X1'))" in annotated.read_text()
    annotated.write_text(annotated.read_text().replace("'IFC4X1'", "'IFC4'"))
    assert ifc_verdicts(annotated)["Failing"]["Status"] == "fail"
    model = ifcopenshell.open(annotated)
    assert all(each.Styles[0].Name != "Green" for each in model.by_type("IfcStyledItem"))


def test_a_kernel_that_dies_in_write_back_is_reported(tmp_path, annotate, monkeypatch):
    call = kernel.call

    def dying(function, *arguments, limit_s):
        return (
            call("os:abort", limit_s=limit_s)
            if "writeback" in function
            else call(function, *arguments, limit_s=limit_s)
        )

    monkeypatch.setattr(kernel, "call", dying)
    with pytest.raises(hullcheck.InputError, match="IFC kernel crashed while writing the results"):
        annotate(source(tmp_path, "ifc2x3"))
    assert not list((tmp_path / "out").glob("*"))


def test_glb_has_extras_and_colours_only_the_failing_panel(tmp_path, annotate):
    path = annotate(source(tmp_path, "ifc2x3"))("glb")
    content = path.read_bytes()
    document = json.loads(content[20 : 20 + struct.unpack("<I", content[12:16])[0]])
    nodes = {node["name"]: node for node in document["nodes"]}
    assert set(NAMES) < set(nodes)
    assert [nodes[name]["extras"]["Status"] for name in ("</script>", "Failing", "Sound")] == ["fail", "fail", "pass"]
    plate, panel = document["meshes"][nodes["</script>"]["mesh"]]["primitives"]
    assert [document["materials"][each["material"]]["name"] for each in (plate, panel)] == ["pass", "fail"]
    extent = document["accessors"][panel["attributes"]["POSITION"]]
    assert np.subtract(extent["max"], extent["min"])[:2] == approx([2.4, 0.6], abs=0.01)
    # glTF has y up.
    assert trimesh.load(path).bounds == approx(np.array([[27.995, 4.35, -1.805], [32.805, 5.363, 0.005]]), abs=1e-3)
