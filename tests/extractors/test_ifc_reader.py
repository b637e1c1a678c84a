import re

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import pytest
from pytest import approx

import hullcheck
from hullcheck.extractors.parts import Declared, DeclaredProfile
from hullcheck.extractors.readers import ifc_elements, ifc_shapes, read_model
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.extractors.readers.sewing import OPEN_SOLID
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box, extruded

PLATE = box((0, 2000), (0, 1000), (0, 10))


class Draft:
    """Two plates, of which a test changes the first."""

    def __init__(self, folder, geometry="extrusions", plate=PLATE, schema="IFC4"):
        self.path = folder / "model.ifc"
        write_ifc([Item("First", plate), Item("Second", PLATE.moved((0, 0, 500)))], self.path, schema, geometry)
        self.file = ifcopenshell.open(self.path)
        self.new = self.file.create_entity
        self.first, self.second = self.file.by_type("IfcBuildingElementProxy")
        self.body = self.first.Representation.Representations[0]

    def rooted(self, kind, **attributes):
        return self.new(kind, ifcopenshell.guid.new(), **attributes)

    def point(self, *coordinates):
        return self.new("IfcCartesianPoint", [float(each) for each in coordinates])

    def parts(self, change=lambda text: text):
        self.path.write_text(change(self.file.to_string()))
        return read_model(self.path).parts

    def volumes(self, change=lambda text: text):
        return [part.fault or round(part.mesh.volume, 5) for part in self.parts(change)]


def as_class(name):
    return lambda text: text.replace("IFCBUILDINGELEMENTPROXY", name, 1)


@pytest.mark.parametrize("context", ["none", "plan", "sub-context"])
@pytest.mark.parametrize("identifier", ["Body", None, "Facetation"])
def test_a_body_in_any_context_beside_a_box(tmp_path, context, identifier):
    draft = Draft(tmp_path)
    usual = draft.body.ContextOfItems
    draft.body.RepresentationIdentifier = identifier
    draft.body.ContextOfItems = {
        "none": None,
        "plan": draft.new("IfcGeometricRepresentationContext", None, "Plan", 2, 1e-4, usual.WorldCoordinateSystem),
        "sub-context": draft.new("IfcGeometricRepresentationSubContext", "Axis", "Model", ParentContext=usual),
    }[context]
    assert draft.volumes() == [0.02, 0.02]
    crate = draft.new("IfcBoundingBox", draft.point(0, 0, 0), 3000.0, 3000.0, 3000.0)
    draft.first.Representation.Representations = [
        draft.new("IfcShapeRepresentation", usual, "Box", "BoundingBox", [crate]),
        draft.body,
    ]
    assert draft.volumes() == [0.02, 0.02]


@pytest.mark.parametrize("label", ["IFC4X1", "IFC4X2", "IFC4_ADD2", "IFC4X3_RC1", "ifc4"])
def test_schema_labels(tmp_path, label):
    assert Draft(tmp_path).volumes(lambda text: text.replace("'IFC4'", f"'{label}'")) == [0.02, 0.02]


@pytest.mark.parametrize(("whole", "volumes"), [("none", [0.02]), ("the same", [0.02]), ("another", [0.02, 0.02])])
def test_a_whole_counts_only_with_a_shape_that_its_parts_lack(tmp_path, whole, volumes):
    draft = Draft(tmp_path)
    draft.rooted("IfcRelAggregates", RelatingObject=draft.second, RelatedObjects=[draft.first])
    if whole == "none":
        draft.second.Representation = None
    elif whole == "the same":
        draft.second.ObjectPlacement = draft.first.ObjectPlacement
    assert draft.volumes(as_class("IFCBUILDINGELEMENTPART")) == volumes


def test_a_mapping_origin_under_an_uneven_scale_and_a_mirror(tmp_path):
    draft = Draft(tmp_path, "mapped")
    [item] = draft.body.Items
    item.MappingSource.MappingOrigin.Location = draft.point(100, 200, 0)
    mirror = draft.new("IfcDirection", (0.0, -1.0, 0.0))
    item.MappingTarget = draft.new(
        "IfcCartesianTransformationOperator3DnonUniform", None, mirror, draft.point(0, 0, 50), 2.0, None, 1.0, 3.0
    )
    mesh = draft.parts()[0].mesh
    assert mesh.bounds == approx(np.array([[0.2, -1.2, 0.05], [4.2, -0.2, 0.08]]))
    assert mesh.volume == approx(0.12)


@pytest.mark.parametrize(("levels", "fan", "message"), [(12, 10, "over 500000 parts"), (70, 1, "64 levels")])
def test_runaway_mapped_items_are_refused(tmp_path, levels, fan, message):
    draft = Draft(tmp_path, "mapped")
    [item] = draft.body.Items
    for _ in range(levels):
        inner = draft.new("IfcShapeRepresentation", *list(draft.body)[:3], draft.body.Items)
        source = draft.new("IfcRepresentationMap", item.MappingSource.MappingOrigin, inner)
        draft.body.Items = [draft.new("IfcMappedItem", source, item.MappingTarget) for _ in range(fan)]
    with pytest.raises(hullcheck.InputError, match=message):
        draft.parts()


def test_meshes_that_are_ill_turned_split_open_or_a_sheet(tmp_path):
    draft = Draft(tmp_path, "meshes")
    [mesh] = draft.body.Items
    points, triangles = mesh.Coordinates.CoordList, mesh.CoordIndex
    mesh.CoordIndex = [each[:: 1 if at % 3 else -1] for at, each in enumerate(triangles)]
    assert draft.volumes() == [0.02, 0.02]
    draft.body.Items = [draft.new("IfcTriangulatedFaceSet", mesh.Coordinates, CoordIndex=[each]) for each in triangles]
    assert draft.volumes() == [0.02, 0.02]
    draft.body.Items = [mesh]
    top = [each for each in triangles if all(points[corner - 1][2] == 10 for corner in each)]
    mesh.CoordIndex = [each for each in triangles if each not in top]
    assert draft.volumes() == [OPEN_SOLID, 0.02]
    mesh.CoordIndex = top
    assert [(part.is_sheet, round(part.mesh.areas.sum(), 2)) for part in draft.parts()] == [(True, 2), (False, 4.06)]


def test_one_of_two_solids_that_cannot_be_built(tmp_path):
    draft = Draft(tmp_path)
    [item] = draft.body.Items
    draft.body.Items = [item, draft.new("IfcExtrudedAreaSolid", *list(item)[:3], 0.0)]
    assert any("could not build" in part.fault for part in draft.parts())


CUTS = {
    "round": extruded(((800, 500, 1.0), (1200, 500, 1.0)), "z", -50, 50),
    "flush": box((300, 400), (600, 650), (0, 10)),
    "corner": box((-300, 35), (-300, 35), (-5, 15)),
    "edge": box((700, 730), (-300, 20), (-5, 15)),
}


@pytest.mark.parametrize("cut", CUTS)
@pytest.mark.parametrize("failures", [0, 1, 9])
def test_an_opening_that_a_kernel_skips(tmp_path, monkeypatch, cut, failures):
    """The kernel is told to skip openings the first so many times, as it does by itself when a subtraction fails."""
    path, sound, calls = Draft(tmp_path, plate=PLATE.cut_by(CUTS[cut])).path, ifc_shapes._settings, []

    def settings():
        calls.append(sound())
        calls[-1].set("disable-opening-subtractions", len(calls) <= failures)
        return calls[-1]

    monkeypatch.setattr(ifc_shapes, "_settings", settings)
    file = Part21File(path, path.read_bytes())
    [piece] = ifc_elements.read_elements(str(path), file.text, len(file))[0].pieces
    if failures > 1:
        assert "could not cut its opening" in piece.fault
    else:
        area = {"round": np.pi * 0.04, "flush": 0.005, "corner": 0.035**2, "edge": 0.0006}[cut]
        assert (2 - piece.mesh.volume / 0.01, len(calls)) == (approx(area, rel=0.02), failures + 1)


def test_an_opening_with_an_axis_before_its_body(tmp_path):
    draft = Draft(tmp_path, plate=PLATE.cut_by(CUTS["flush"]))
    shape = draft.file.by_type("IfcOpeningElement")[0].Representation
    line = draft.new("IfcPolyline", [draft.point(0, 0, 0), draft.point(0, 0, 10)])
    axis = draft.new("IfcShapeRepresentation", draft.body.ContextOfItems, "Axis", "Curve3D", [line])
    shape.Representations = [axis, *shape.Representations]
    assert draft.volumes() == [0.01995, 0.02]


def test_an_opening_through_two_solids_of_one_element(tmp_path):
    draft = Draft(tmp_path, plate=PLATE.cut_by(box((300, 400), (600, 650), (-50, 50))))
    [item] = draft.body.Items
    above = draft.new("IfcAxis2Placement3D", draft.point(0, 0, 10))
    draft.body.Items = [item, draft.new("IfcExtrudedAreaSolid", item.SweptArea, above, item.ExtrudedDirection, 20.0)]
    assert draft.volumes() == [0.01995, 0.0399, 0.02]


def test_the_opening_of_a_whole_is_cut_from_its_part(tmp_path):
    draft = Draft(tmp_path, plate=PLATE.cut_by(CUTS["flush"]))
    draft.rooted("IfcRelAggregates", RelatingObject=draft.second, RelatedObjects=[draft.first])
    draft.file.by_type("IfcRelVoidsElement")[0].RelatingBuildingElement = draft.second
    draft.second.Representation = None
    assert draft.volumes(as_class("IFCBUILDINGELEMENTPART")) == [0.01995]


def test_an_opening_that_cannot_be_built(tmp_path):
    draft = Draft(tmp_path, plate=PLATE.cut_by(CUTS["round"]))
    [opening] = draft.file.by_type("IfcOpeningElement")
    opening.Name, opening.Representation.Representations[0].Items[0].Depth = "Manhole", 0.0
    assert re.fullmatch(r".* could not build its opening Manhole", draft.parts()[0].fault)


def test_material_and_thickness_of_the_element_before_those_of_its_type(tmp_path):
    draft = Draft(tmp_path)
    layers = draft.new("IfcMaterialLayerSet", [draft.new("IfcMaterialLayer", draft.new("IfcMaterial", "AH36"), 12.0)])
    kind = draft.rooted("IfcPlateType", PredefinedType="SHEET")
    draft.rooted("IfcRelDefinesByType", RelatedObjects=[draft.first, draft.second], RelatingType=kind)
    draft.rooted("IfcRelAssociatesMaterial", RelatedObjects=[kind], RelatingMaterial=layers)
    assert {part.declared for part in draft.parts()} == {Declared(thickness_mm=12, material="AH36")}

    metre = draft.new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")
    values = [
        draft.new("IfcPropertySingleValue", "Thickness", None, draft.new("IfcLengthMeasure", 0.009), metre),
        draft.new("IfcPropertySingleValue", "Grade", None, draft.new("IfcLabel", "DH32")),
    ]
    held = draft.rooted("IfcPropertySet", Name="Yard", HasProperties=values)
    draft.rooted("IfcRelDefinesByProperties", RelatedObjects=[draft.first], RelatingPropertyDefinition=held)
    steel = draft.new("IfcMaterial", "Steel")
    draft.rooted("IfcRelAssociatesMaterial", RelatedObjects=[draft.first], RelatingMaterial=steel)
    found = [(part.declared.thickness_mm, part.declared.material) for part in draft.parts()]
    assert found == [(9, "DH32"), (12, "AH36")]


def test_declared_profiles(tmp_path):
    draft = Draft(tmp_path)
    [item] = draft.body.Items
    item.SweptArea = draft.new("IfcLShapeProfileDef", "AREA", Depth=150.0, Width=90.0, Thickness=10.0)
    item.Depth = 3000.0
    tee = draft.new("IfcTShapeProfileDef", "AREA", None, None, 300.0, 100.0, 8.0, 12.0)
    profile = draft.new("IfcMaterialProfile", Material=draft.new("IfcMaterial", "A"), Profile=tee)
    usage = draft.new("IfcMaterialProfileSetUsage", draft.new("IfcMaterialProfileSet", MaterialProfiles=[profile]))
    draft.rooted("IfcRelAssociatesMaterial", RelatedObjects=[draft.second], RelatingMaterial=usage)
    assert [part.declared for part in draft.parts()] == [
        Declared(profile=DeclaredProfile("angle", 150, 10, 90, 10)),
        Declared(profile=DeclaredProfile("tee", 300, 8, 100, 12), material="A"),
    ]


@pytest.mark.parametrize(
    ("name", "kind"),
    [("IFCPIPESEGMENT", "outfit"), ("IFCFASTENER", "outfit"), ("IFCRAILING", "outfit"), ("IFCDISCRETEACCESSORY", None)],
)
def test_outfit_is_known_by_its_class_and_takes_its_components_along(tmp_path, name, kind):
    draft = Draft(tmp_path)
    assert [part.declared.kind for part in draft.parts(as_class(name))] == [kind, None]
    draft.rooted("IfcRelAggregates", RelatingObject=draft.first, RelatedObjects=[draft.second])
    assert [part.declared.kind for part in draft.parts(as_class(name))] == [kind, kind]
