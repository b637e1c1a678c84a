"""Meshes IFC products with IfcOpenShell. This module runs in a kernel worker."""

import re
from collections.abc import Iterator
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh

FAST_KERNEL, EXACT_KERNEL = "hybrid-manifold-opencascade", "opencascade"
_CIRCLE_SEGMENTS = 64  # The fast kernel's default loses a third of a tube's area.
_PRECISION_M = 1e-7  # The fast kernel widens every opening by ten times this.
_NOT_BODIES = {"axis", "footprint", "box", "annotation", "profile", "clearance", "lighting", "cog", "reference"}
_NOT_SOLID = re.compile(r"BoundingBox|Curve\w*|Point\w*|Annotation2D|GeometricCurveSet")
SCHEMA_LABEL = re.compile(rb"(FILE_SCHEMA\s*\(\s*\(\s*')([^']*)", re.IGNORECASE)

Items = dict[int, Mesh]
"""The mesh of each representation item, by its entity number."""


def open_ifc(text: bytes, entity_count: int) -> Any:
    """None if it cannot be parsed whole. Editions that the kernel lacks are read as their nearest kin."""
    found = SCHEMA_LABEL.search(text)
    label = found[2].upper().strip() if found else b""
    schemas = [b"IFC4", b"IFC4X3_ADD2"]
    for schema in [b"IFC2X3"] if label.startswith(b"IFC2X3") else schemas[label.startswith(b"IFC4X3") :]:
        try:
            model = ifcopenshell.file.from_string(SCHEMA_LABEL.sub(rb"\1" + schema, text, count=1).decode("ascii"))
            if model.good() and len(model.entity_names()) == entity_count:
                return model
        except (ifcopenshell.Error, RuntimeError):
            continue
    return None


def bodies_of(element: Any) -> list[Any]:
    """The element's shape representations that may hold its solid, the likeliest first."""
    shapes = element.Representation.Representations if element.Representation else ()
    bodies = [
        shape
        for shape in shapes or ()
        if (shape.RepresentationIdentifier or "").lower() not in _NOT_BODIES
        and not _NOT_SOLID.fullmatch(shape.RepresentationType or "")
    ]
    return sorted(bodies, key=lambda shape: (shape.RepresentationIdentifier or "").lower() != "body")


def prepare(model: Any, products: list[Any]) -> None:
    """The kernel builds nothing without a context, and of several representations it may take one that is no body."""
    for product in products:
        if (bodies := bodies_of(product)) and len(product.Representation.Representations) > 1:
            product.Representation.Representations = bodies
    if bare := [shape for shape in model.by_type("IfcShapeRepresentation") if shape.ContextOfItems is None]:
        axes = model.createIfcAxis2Placement3D(model.createIfcCartesianPoint((0.0, 0.0, 0.0)))
        context = model.createIfcGeometricRepresentationContext(None, "Model", 3, 1e-5, axes)
        for shape in bare:
            shape.ContextOfItems = context


def _settings() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("circle-segments", _CIRCLE_SEGMENTS)
    settings.set("precision", _PRECISION_M)
    settings.set("no-normals", True)
    return settings


def meshed(model: Any, products: list[Any], curved: set[int]) -> dict[int, Items]:
    """Those with a single body that are built in one go: by the fast kernel, unless they are among the curved."""
    plain = [each for each in products if bodies_of(each) and len(each.Representation.Representations) == 1]
    found: dict[int, Items] = {}
    for library in (FAST_KERNEL, EXACT_KERNEL):
        if chosen := [each for each in plain if (each.id() in curved) == (library == EXACT_KERNEL)]:
            shapes = ifcopenshell.geom.iterator(_settings(), model, 1, include=chosen, geometry_library=library)
            found |= {shape.id: _items(shape.geometry) for shape in shapes}
    return found


def attempts(product: Any, first: Items | None) -> Iterator[Items]:
    """Each way to build the product: as it was meshed with the rest, then alone, in any context, by either kernel."""
    if first:
        yield first
    for body in bodies_of(product):
        for library in (EXACT_KERNEL, FAST_KERNEL):
            try:
                shape = ifcopenshell.geom.create_shape(_settings(), product, body, geometry_library=library)
            except RuntimeError:
                continue
            if items := _items(shape.geometry):
                yield items


def _items(geometry: Any) -> Items:
    mesh = Mesh(
        np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3),
        np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.int64),
    )
    items = np.frombuffer(geometry.item_ids_buffer, dtype=np.int32)
    return {item: mesh.subset(items == item) for item in np.unique(items).tolist()}
