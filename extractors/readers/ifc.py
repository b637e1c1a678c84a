"""Reads IFC (2X3, 4, 4X3) with IfcOpenShell."""

import re
from collections.abc import Iterator
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.readers.kernel import silenced
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.structure.errors import InputError

_FAST_KERNEL = "hybrid-manifold-opencascade"
_CIRCLE_SEGMENTS = 64  # The fast kernel's default loses a third of a tube's area.
_PRECISION_M = 1e-7  # The fast kernel widens every opening by ten times this.
_NOT_BODIES = {"Axis", "FootPrint", "Box", "Annotation", "Profile", "Clearance", "Lighting", "CoG", "Reference"}


def open_ifc(file: Part21File) -> Any:
    if not re.fullmatch(r"IFC2X3\w*|IFC4\w*", file.schema):
        raise InputError(f"{file.path} uses the schema {file.schema}. Export it as IFC2X3, IFC4 or IFC4X3.")
    try:
        with silenced():
            model = ifcopenshell.file.from_string(file.text.decode("ascii"))
        whole = model.good() and len(model.entity_names()) == len(file)
    except (ifcopenshell.Error, RuntimeError):
        whole = False
    if not whole:
        raise InputError(
            f"{file.path} is not valid {file.schema}: some of its entities cannot be parsed. Export the model again."
        )
    return model


def bodies_of(element: Any) -> list[Any]:
    """The element's shape representations that may hold its solid, the likeliest first."""
    shapes = element.Representation.Representations if element.Representation else ()
    bodies = [shape for shape in shapes or () if shape.RepresentationIdentifier not in _NOT_BODIES]
    return sorted(bodies, key=lambda shape: shape.RepresentationIdentifier != "Body")


def read_ifc(file: Part21File, progress: Progress) -> dict[Part, int]:
    """The parts, each with the entity number of its element."""
    model = open_ifc(file)
    elements = [
        element
        for element in model.by_type("IfcElement")
        if not element.is_a("IfcFeatureElement") and not element.is_a("IfcVirtualElement")
    ]
    # An assembly may repeat the shape of its parts.
    elements = [element for element in elements if not any(map(bodies_of, _components(element)))]
    meshes: dict[int, list[Mesh]] = {}
    for number, pieces in _meshed(model, [element for element in elements if bodies_of(element)]):
        progress(f"Reading {file.path.name}", len(meshes), len(elements))
        meshes[number] = pieces
    parts: dict[Part, int] = {}
    taken: set[str] = set()
    for element in sorted(elements, key=lambda element: element.id()):
        pieces = meshes.get(element.id()) or _meshed_alone(element)
        identifier = f"{file.path.name}#{element.GlobalId}"
        identifier += f"#{element.id()}" if identifier in taken else ""
        taken.add(identifier)
        if not pieces and not any(_components(element)):
            fault = "the IFC kernel could not build it" if bodies_of(element) else "it has no body in the file"
            parts[Part(identifier, element.Name or "", Mesh.empty(), fault)] = element.id()
        for index, piece in enumerate(pieces):
            parts[Part(identifier + (f".{index + 1}" if index else ""), element.Name or "", piece)] = element.id()
    return parts


def _components(element: Any) -> Iterator[Any]:
    for relation in element.IsDecomposedBy:
        yield from (child for child in relation.RelatedObjects if child.is_a("IfcElement"))


def _settings() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("circle-segments", _CIRCLE_SEGMENTS)
    settings.set("precision", _PRECISION_M)
    settings.set("no-normals", True)
    return settings


def _meshed(model: Any, elements: list[Any]) -> Iterator[tuple[int, list[Mesh]]]:
    if not elements:
        return
    with silenced():
        iterator = ifcopenshell.geom.iterator(_settings(), model, 1, include=elements, geometry_library=_FAST_KERNEL)
        more = iterator.initialize()
    while more:
        shape = iterator.get()
        yield shape.id, _pieces(shape.geometry)
        more = iterator.next()


def _meshed_alone(element: Any) -> list[Mesh]:
    """The iterator passes over bodies in an unexpected context, and those that the fast kernel cannot build."""
    for body in bodies_of(element):
        try:
            with silenced():
                shape = ifcopenshell.geom.create_shape(_settings(), element, body)
        except RuntimeError:
            continue
        if pieces := _pieces(shape.geometry):
            return pieces
    return []


def _pieces(geometry: Any) -> list[Mesh]:
    """One mesh for each solid: an element may hold several, such as a web and a flange."""
    mesh = Mesh(
        np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3),
        np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.int64),
    )
    items = np.frombuffer(geometry.item_ids_buffer, dtype=np.int32)
    solids = [mesh.subset(items == item).welded() for item in np.unique(items)]
    return [body for solid in solids if len(solid.faces) for body in solid.bodies()]
