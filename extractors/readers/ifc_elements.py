"""Meshes the elements of an IFC file with IfcOpenShell. `meshed_elements` runs in a kernel worker."""

from collections.abc import Iterator
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints

_FAST_KERNEL = "hybrid-manifold-opencascade"
_CIRCLE_SEGMENTS = 64  # The fast kernel's default loses a third of a tube's area.
_PRECISION_M = 1e-7  # The fast kernel widens every opening by ten times this.
_NOT_BODIES = {"Axis", "FootPrint", "Box", "Annotation", "Profile", "Clearance", "Lighting", "CoG", "Reference"}

Element = tuple[int, str, str, list[tuple[Floats, Ints]], str]
"""Entity number, global id, name, the vertices and faces of each solid, and why there is none."""


def open_ifc(text: bytes) -> Any:
    return ifcopenshell.file.from_string(text.decode("ascii"))


def bodies_of(element: Any) -> list[Any]:
    """The element's shape representations that may hold its solid, the likeliest first."""
    shapes = element.Representation.Representations if element.Representation else ()
    bodies = [shape for shape in shapes or () if shape.RepresentationIdentifier not in _NOT_BODIES]
    return sorted(bodies, key=lambda shape: shape.RepresentationIdentifier != "Body")


def meshed_elements(text: bytes, entity_count: int) -> list[Element] | None:
    """None if the file cannot be parsed whole."""
    try:
        model = open_ifc(text)
        if not model.good() or len(model.entity_names()) != entity_count:
            return None
    except (ifcopenshell.Error, RuntimeError):
        return None
    elements = [
        element
        for element in model.by_type("IfcElement")
        if not element.is_a("IfcFeatureElement") and not element.is_a("IfcVirtualElement")
    ]
    # An assembly may repeat the shape of its parts.
    elements = [element for element in elements if not any(map(bodies_of, _components(element)))]
    meshes = dict(_meshed(model, [element for element in elements if bodies_of(element)]))
    found: list[Element] = []
    for element in sorted(elements, key=lambda element: element.id()):
        pieces = meshes.get(element.id()) or _meshed_alone(element)
        if pieces or not any(_components(element)):
            fault = (
                ""
                if pieces
                else "the IFC kernel could not build it"
                if bodies_of(element)
                else "it has no body in the file"
            )
            arrays = [(piece.vertices, piece.faces) for piece in pieces]
            found.append((element.id(), str(element.GlobalId), str(element.Name or ""), arrays, fault))
    return found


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
    if elements:
        settings = _settings()
        for shape in ifcopenshell.geom.iterator(settings, model, 1, include=elements, geometry_library=_FAST_KERNEL):
            yield shape.id, _pieces(shape.geometry)


def _meshed_alone(element: Any) -> list[Mesh]:
    """The iterator passes over bodies in an unexpected context, and those that the fast kernel cannot build."""
    settings = _settings()
    for body in bodies_of(element):
        try:
            shape = ifcopenshell.geom.create_shape(settings, element, body)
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
