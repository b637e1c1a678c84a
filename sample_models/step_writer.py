"""Writes a model as a STEP assembly, with Open CASCADE."""

from pathlib import Path
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_MakeVertex,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.collections import List_TopoDS_Shape
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shell, TopoDS_Wire
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from sample_models.lofts import Loft
from sample_models.shapes import Item, Prism, sides_of


def _faceted(loft: Loft) -> Any:
    """Plane faces that share their edges, so that nothing needs sewing."""
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    vertices = [BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex() for point in loft.points.tolist()]
    unpaired: dict[tuple[int, int], Any] = {}
    for a, b, c in loft.triangles.tolist():
        wire = TopoDS_Wire()
        builder.MakeWire(wire)
        for start, end in ((a, b), (b, c), (c, a)):
            if (end, start) in unpaired:
                builder.Add(wire, unpaired.pop((end, start)).Reversed())
            else:
                unpaired[start, end] = BRepBuilderAPI_MakeEdge(vertices[start], vertices[end]).Edge()
                builder.Add(wire, unpaired[start, end])
        first, second, third = (gp_Pnt(*loft.points[corner]) for corner in (a, b, c))
        surface = gp_Pln(first, gp_Dir(gp_Vec(first, second).Crossed(gp_Vec(first, third))))
        builder.Add(shell, BRepBuilderAPI_MakeFace(surface, wire, False).Face())
    shell.Closed(not unpaired)
    return shell if unpaired else BRepBuilderAPI_MakeSolid(shell).Solid()


def shape_of(prism: Prism | Loft) -> Any:
    if isinstance(prism, Loft):
        return _faceted(prism)
    wire = BRepBuilderAPI_MakeWire()
    for start, middle, end in sides_of(prism.contour):
        points = [gp_Pnt(*prism.point(*point)) for point in (start, middle, end) if point]
        edge = (
            BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(*points).Value()) if middle else BRepBuilderAPI_MakeEdge(*points)
        )
        wire.Add(edge.Edge())
    face = BRepBuilderAPI_MakeFace(wire.Wire(), True).Face()
    shape = BRepPrimAPI_MakePrism(face, gp_Vec(*prism.frame[2]) * prism.depth).Shape()
    if not prism.cuts:
        return shape
    cut, blank, tools = BRepAlgoAPI_Cut(), List_TopoDS_Shape(), List_TopoDS_Shape()
    blank.Append(shape)
    for each in prism.cuts:
        tools.Append(shape_of(each))
    cut.SetArguments(blank)
    cut.SetTools(tools)
    cut.Build()
    solids = TopExp_Explorer(cut.Shape(), TopAbs_ShapeEnum.TopAbs_SOLID)
    first = solids.Current()
    solids.Next()
    return cut.Shape() if solids.More() else first


def write_step(items: list[Item], path: Path, schema: str = "AP214IS", unit: str = "MM", shared: bool = True) -> None:
    """With `shared`, parts of one shape are one product, placed many times and named by each use."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = _named(tool.NewShape(), path.stem)
    products: dict[Prism | Loft, Any] = {}
    for item in items:
        solid = item.solid.at_zero()
        if not shared or solid not in products:
            name = item.name.rsplit(" ", 1)[0] if shared else item.name
            products[solid] = _named(tool.AddShape(shape_of(solid), False), name)
        placement = gp_Trsf()
        placement.SetTranslation(gp_Vec(*item.solid.origin))
        _named(tool.AddComponent(assembly, products[solid], TopLoc_Location(placement)), item.name)
    tool.UpdateAssemblies()
    write_document(document, path, schema, unit)


def write_document(document: Any, path: Path, schema: str = "AP214IS", unit: str = "MM") -> None:
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    STEPCAFControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.schema", schema)
    Interface_Static.SetCVal_s("write.step.unit", unit)
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer = STEPCAFControl_Writer()
    if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise OSError(f"Could not write {path}")


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label
