"""Annotated IFC: the input itself with properties and colours added, or a new IFC4 model for other input."""

import uuid
from collections import defaultdict
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from hullcheck.extractors.parts import Part
from hullcheck.extractors.readers import Model
from hullcheck.extractors.readers.ifc import bodies_of, open_ifc
from hullcheck.writeback.annotations import PROPERTY_SET, Annotation, Properties, merged
from hullcheck.writeback.ifc_colours import Painter

_CLASSES = {
    "plate": "IfcPlate",
    "bracket": "IfcPlate",
    "attachment": "IfcPlate",
    "stiffener": "IfcMember",
    "girder": "IfcBeam",
    "pillar": "IfcColumn",
    "unrecognised": "IfcBuildingElementProxy",
}
_LONGEST_LABEL = 255


def guid_for(text: str) -> str:
    """The same from run to run."""
    return str(ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_URL, f"hullcheck:{text}").hex))


def annotated_ifc(model: Model, annotations: dict[str, Annotation]) -> bytes:
    by_element: dict[int, list[Annotation]] = defaultdict(list)
    if model.format == "ifc":
        file, numbers = open_ifc(model.file), model.ifc_elements
        _remove_old_properties(file)
    else:
        file, numbers = _new_file(model, annotations)
    for part, number in numbers.items():
        by_element[number].append(annotations[part.id])
    painter = Painter(file)
    for number, found in by_element.items():
        element, annotation = file.by_id(number), merged(found)
        _add_properties(file, element, annotation.properties)
        if bodies_of(element):
            painter.paint(element, annotation.status)
    painter.remove_leftovers()
    return str(file.to_string()).encode()


def _remove_old_properties(file: Any) -> None:
    old = [each for each in file.by_type("IfcPropertySet") if each.Name == PROPERTY_SET]
    relations = [
        relation for each in old for relation in file.get_inverse(each) if relation.is_a("IfcRelDefinesByProperties")
    ]
    # A tool that saved the file since may have shared a value with a property set of its own.
    others = {
        value.id()
        for each in file.by_type("IfcPropertySet")
        if each.Name != PROPERTY_SET
        for value in each.HasProperties or ()
    }
    values = {value.id(): value for each in old for value in each.HasProperties or () if value.id() not in others}
    for entity in (*relations, *old, *values.values()):
        file.remove(entity)


def _add_properties(file: Any, element: Any, properties: Properties) -> None:
    def typed(value: str | float) -> Any:
        if isinstance(value, str):
            return file.create_entity("IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText", value)
        return file.create_entity("IfcReal", float(value))

    key, history = f"{element.GlobalId}/{element.id()}", element.OwnerHistory
    values = [
        file.create_entity("IfcPropertySingleValue", name, None, typed(value)) for name, value in properties.items()
    ]
    property_set = file.create_entity("IfcPropertySet", guid_for(f"{key}/set"), history, PROPERTY_SET, None, values)
    file.create_entity(
        "IfcRelDefinesByProperties", guid_for(f"{key}/relation"), history, None, None, [element], property_set
    )


def _new_file(model: Model, annotations: dict[str, Annotation]) -> tuple[Any, dict[Part, int]]:
    file, name = ifcopenshell.file(schema="IFC4"), model.file.path.stem.encode(errors="replace").decode()
    file.header.file_description.description = ("ViewDefinition [ReferenceView]",)
    file.header.file_name.name, file.header.file_name.originating_system = f"{name}.annotated.ifc", "hullcheck"
    new = file.create_entity

    def axes(origin: list[float]) -> Any:
        return new("IfcAxis2Placement3D", new("IfcCartesianPoint", origin))

    context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, axes([0.0, 0.0, 0.0]))
    body = new(
        "IfcGeometricRepresentationSubContext",
        ContextIdentifier="Body",
        ContextType="Model",
        ParentContext=context,
        TargetView="MODEL_VIEW",
    )
    units = new("IfcUnitAssignment", [new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")])
    project = new(
        "IfcProject", guid_for(f"{name}/project"), Name=name, RepresentationContexts=[context], UnitsInContext=units
    )
    hull = new("IfcBuilding", guid_for(f"{name}/hull"), Name="Hull")
    new("IfcRelAggregates", guid_for(f"{name}/whole"), RelatingObject=project, RelatedObjects=[hull])
    elements = {}
    for part in model.parts:
        element = new(_CLASSES[annotations[part.id].kind], guid_for(part.id), Name=part.name[:_LONGEST_LABEL] or None)
        if not part.fault:
            origin = part.mesh.bounds[0].round(3)
            points = new("IfcCartesianPointList3D", (part.mesh.vertices - origin).round(7).tolist())
            faces = new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=(part.mesh.faces + 1).tolist())
            shape = new("IfcShapeRepresentation", body, "Body", "Tessellation", [faces])
            element.ObjectPlacement = new("IfcLocalPlacement", None, axes(origin.tolist()))
            element.Representation = new("IfcProductDefinitionShape", None, None, [shape])
        elements[part] = element
    new(
        "IfcRelContainedInSpatialStructure",
        guid_for(f"{name}/contents"),
        RelatedElements=list(elements.values()),
        RelatingStructure=hull,
    )
    return file, {part: element.id() for part, element in elements.items()}
