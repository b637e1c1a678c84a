"""Meshes solids with Open CASCADE. This module runs in a kernel worker."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.collections import DataMap_TCollection_AsciiString_TCollection_AsciiString
from OCP.Geom import Geom_CylindricalSurface, Geom_Plane
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Shape
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Iterator

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.readers.sewing import Surface, is_watertight
from hullcheck.extractors.second_core import meanwhile

_DEFLECTION_MM = 1.0
_FREE_FORM_DEFLECTION_MM = 0.5  # The two skins of such a plate are meshed apart, and their errors add up.
_DEFLECTION_RAD = 0.25
_HEALING_MODES = ("Solid", "FreeShell", "FreeFace", "FreeWire", "SameParameter", "VertexPosition", "VertexTolerance")


def step_bodies(text: bytes, ranks: list[int], entity_count: int) -> list[list[Mesh | Surface]] | None:
    """For the body at each rank in a STEP file, its solids and surfaces. None if the file is faulty."""
    reader = STEPControl_Reader()
    status = reader.ReadStream("model", io.BytesIO(text))
    if status != IFSelect_ReturnStatus.IFSelect_RetDone or reader.StepModel().NbEntities() != entity_count:
        return None
    reader.SetShapeFixParameters(_without_healing())
    return [transferred(reader, rank) for rank in ranks]


def step_batches(batches: list[tuple[bytes, list[int], int]]) -> list[list[list[Mesh | Surface]] | None]:
    """As `step_bodies` for each, on two cores."""

    def every_other(first: int) -> dict[int, list[list[Mesh | Surface]] | None]:
        return {place: step_bodies(*batches[place]) for place in range(first, len(batches), 2)}

    with meanwhile(lambda: every_other(1), sum(len(ranks) for _, ranks, _ in batches)) as odd:
        built = every_other(0) | odd()
    return [built[place] for place in range(len(batches))]


def transferred(reader: Any, rank: int) -> list[Mesh | Surface]:
    """The entity at this rank in the reader's file; nothing unless all of it can be built."""
    reader.ClearShapes()
    found = (
        [_built(shape) for shape in _leaves(reader.Shape(1))] if reader.TransferOne(rank) and reader.NbShapes() else []
    )
    return [each for pieces in found for each in pieces] if all(found) else []


def _leaves(shape: Any) -> Iterator[Any]:
    """The solids, shells and loose faces."""
    if shape.ShapeType() in (TopAbs_ShapeEnum.TopAbs_COMPOUND, TopAbs_ShapeEnum.TopAbs_COMPSOLID):
        children = TopoDS_Iterator(shape)
        while children.More():
            yield from _leaves(children.Value())
            children.Next()
    elif TopExp_Explorer(shape, TopAbs_ShapeEnum.TopAbs_FACE).More():
        yield shape


def _built(shape: Any) -> list[Mesh | Surface]:
    """A sound solid's outward meshes, or else a surface to sew; nothing if it cannot be meshed."""
    is_solid = shape.ShapeType() == TopAbs_ShapeEnum.TopAbs_SOLID
    faces, mesh = _meshes(shape)
    if faces is None or mesh is None:
        return []
    if is_solid and is_watertight(mesh):
        return [body.flipped() if body.volume < 0 else body for body in mesh.bodies()]
    return [Surface(faces, is_solid)]


def _without_healing() -> Any:
    """Reader parameters. Healing takes most of a transfer's time, and a solid with plane faces needs none."""
    parameters = DataMap_TCollection_AsciiString_TCollection_AsciiString()
    for mode in _HEALING_MODES:
        parameters.Bind(TCollection_AsciiString(f"FixShape.Fix{mode}Mode"), TCollection_AsciiString("0"))
    return parameters


def mesh_of(shape: Any) -> Mesh | None:
    """The mesh, in metres, of an unhealed shape in millimetres; None if a face cannot be meshed."""
    return _meshes(shape)[1]


def _meshes(shape: Any) -> tuple[Mesh | None, Mesh | None]:
    """Face by face, and welded."""
    faces, deflection = list(_faces(shape)), _DEFLECTION_MM
    for face in faces:
        surface = BRep_Tool.Surface_s(face)
        if surface is not None and not isinstance(surface, Geom_Plane):
            ShapeFix_Face(face).Perform()  # Gives the edges their curves on the surface.
            if not isinstance(surface, Geom_CylindricalSurface):
                deflection = _FREE_FORM_DEFLECTION_MM
    mesh = _triangles(shape, faces, deflection)
    if mesh and is_watertight(welded := mesh.welded()):
        return mesh, welded
    BRepTools.Clean_s(shape)
    healer = ShapeFix_Shape(shape)
    healer.SetMaxTolerance(_DEFLECTION_MM)
    healer.Perform()
    mesh = _triangles(healer.Shape(), list(_faces(healer.Shape())), deflection)
    return (mesh, welded) if mesh and len((welded := mesh.welded()).faces) else (None, None)


def _faces(shape: Any) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, TopAbs_ShapeEnum.TopAbs_FACE)
    while explorer.More():
        yield TopoDS.Face(explorer.Current())
        explorer.Next()


def _triangles(shape: Any, faces: list[Any], deflection_mm: float) -> Mesh | None:
    BRepMesh_IncrementalMesh(shape, deflection_mm, False, _DEFLECTION_RAD, False)
    vertices: list[tuple[float, float, float]] = []
    corners: list[tuple[int, int, int]] = []
    for face in faces:
        location = TopLoc_Location()
        triangles = BRep_Tool.Triangulation_s(face, location)
        if triangles is None:
            properties = GProp_GProps()
            BRepGProp.SurfaceProperties_s(face, properties)
            if abs(properties.Mass()) > 1.0:
                return None
            continue
        start, nodes = len(vertices) - 1, [triangles.Node(index + 1) for index in range(triangles.NbNodes())]
        if not location.IsIdentity():
            nodes = [node.Transformed(location.Transformation()) for node in nodes]
        vertices += [node.Coord() for node in nodes]
        reverse = face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED
        for index in range(1, triangles.NbTriangles() + 1):
            a, b, c = triangles.Triangle(index).Get()
            corners.append((a + start, c + start, b + start) if reverse else (a + start, b + start, c + start))
    return Mesh(np.array(vertices) / 1000, np.array(corners, dtype=np.int64)) if corners else None
