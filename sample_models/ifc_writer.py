"""Writes a model as IFC, with IfcOpenShell, in any of the ways that exporters do."""

import math
import uuid
from pathlib import Path
from typing import Any, Literal

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.guid

from sample_models.lofts import Loft
from sample_models.shapes import Contour, Item, Prism, Vector, sides_of

Geometry = Literal["extrusions", "mapped", "breps", "meshes"]
"""Extrusions with openings; mapped items that share their shapes; faceted B-reps; or triangulated face sets.

A loft is always a face set or, in IFC2X3 and among B-reps, a faceted B-rep.
"""


def write_ifc(items: list[Item], path: Path, schema: str = "IFC4", geometry: Geometry = "extrusions") -> None:
    writer = _Writer(schema)
    elements = [writer.element(item, geometry) for item in items]
    writer.rooted("IfcRelContainedInSpatialStructure", RelatedElements=elements, RelatingStructure=writer.hull)
    writer.file.header.file_name.name = path.name
    writer.file.write(str(path))


class _Writer:
    def __init__(self, schema: str) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self._new, self._count = self.file.create_entity, 0
        self._maps: dict[Prism, Any] = {}
        self._directions: dict[Vector, Any] = {}
        self._history = self._owner_history() if schema == "IFC2X3" else None
        self._context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-4, self._axes((0, 0, 0)))
        length = self._new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")
        angle = self._new("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
        units = self._new("IfcUnitAssignment", [length, angle])
        project = self.rooted("IfcProject", Name="Sample", RepresentationContexts=[self._context], UnitsInContext=units)
        self.hull = self.rooted("IfcBuilding", Name="Hull", CompositionType="ELEMENT")
        self.rooted("IfcRelAggregates", RelatingObject=project, RelatedObjects=[self.hull])

    def _owner_history(self) -> Any:
        maker = self._new("IfcOrganization", Name="hullcheck")
        user = self._new("IfcPersonAndOrganization", self._new("IfcPerson", FamilyName="Unknown"), maker)
        application = self._new("IfcApplication", maker, "1", "hullcheck sample builder", "sample_models")
        return self._new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)

    def rooted(self, kind: str, **attributes: Any) -> Any:
        self._count += 1
        identifier = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, str(self._count)).hex)
        return self._new(kind, identifier, self._history, **attributes)

    def _point(self, coordinates: tuple[float, ...]) -> Any:
        return self._new("IfcCartesianPoint", [round(float(value), 6) for value in coordinates])

    def _direction(self, vector: Vector) -> Any:
        if vector not in self._directions:
            self._directions[vector] = self._new("IfcDirection", [float(value) for value in vector])
        return self._directions[vector]

    def _axes(self, origin: Vector, frame: tuple[Vector, Vector, Vector] | None = None) -> Any:
        directions = [self._direction(frame[2]), self._direction(frame[0])] if frame else []
        return self._new("IfcAxis2Placement3D", self._point(origin), *directions)

    def _curve(self, contour: Contour) -> Any:
        sides = list(sides_of(contour))
        if self.file.schema != "IFC2X3":
            points = [point for start, middle, _ in sides for point in (start, middle) if point]
            segments, first = [], 1
            for _, middle, _ in sides:
                indexes = [(index - 1) % len(points) + 1 for index in range(first, first + (3 if middle else 2))]
                segments.append(self._new("IfcArcIndex" if middle else "IfcLineIndex", indexes))
                first = indexes[-1]
            listed = self._new(
                "IfcCartesianPointList2D", [[round(float(value), 6) for value in point] for point in points]
            )
            return self._new("IfcIndexedPolyCurve", listed, segments, False)
        curves = [self._side(start, end, corner[2]) for (start, _, end), corner in zip(sides, contour, strict=True)]
        return self._new(
            "IfcCompositeCurve", [self._new("IfcCompositeCurveSegment", "CONTINUOUS", True, c) for c in curves], False
        )

    def _side(self, start: tuple[float, float], end: tuple[float, float], bulge: float) -> Any:
        if not bulge:
            return self._new("IfcPolyline", [self._point(start), self._point(end)])
        inset = (1 - bulge**2) / (4 * bulge)
        centre = (
            (start[0] + end[0]) / 2 - inset * (end[1] - start[1]),
            (start[1] + end[1]) / 2 + inset * (end[0] - start[0]),
        )
        circle = self._new("IfcCircle", self._new("IfcAxis2Placement2D", self._point(centre)), math.dist(centre, start))
        return self._new("IfcTrimmedCurve", circle, [self._point(start)], [self._point(end)], bulge > 0, "CARTESIAN")

    def _extrusion(self, prism: Prism) -> Any:
        profile = self._new("IfcArbitraryClosedProfileDef", "AREA", None, self._curve(prism.contour))
        axes = self._axes(prism.origin, prism.frame)
        return self._new("IfcExtrudedAreaSolid", profile, axes, self._direction((0, 0, 1)), float(prism.depth))

    def _body(self, kind: str, item: Any) -> Any:
        return self._new("IfcShapeRepresentation", self._context, "Body", kind, [item])

    def _product(self, kind: str, name: str | None, origin: Vector, body: Any) -> Any:
        placement = self._new("IfcLocalPlacement", None, self._axes(origin))
        shape = self._new("IfcProductDefinitionShape", None, None, [body])
        return self.rooted(kind, Name=name, ObjectPlacement=placement, Representation=shape)

    def element(self, item: Item, geometry: Geometry) -> Any:
        solid, origin = item.solid.at_zero(), item.solid.origin
        if isinstance(solid, Loft):
            as_set = geometry != "breps" and self.file.schema != "IFC2X3"
            body = self._triangles(solid.points.tolist(), solid.triangles.tolist(), as_set)
            return self._product("IfcBuildingElementProxy", item.name, origin, body)
        if geometry == "extrusions":
            body = self._body("SweptSolid", self._extrusion(solid))
        elif geometry == "mapped":
            body = self._body("MappedRepresentation", self._mapped(solid))
        else:
            body = self._faceted(solid, geometry)
        element = self._product("IfcBuildingElementProxy", item.name, origin, body)
        for cut in solid.cuts if geometry == "extrusions" else ():
            opening = self._product("IfcOpeningElement", None, origin, self._body("SweptSolid", self._extrusion(cut)))
            self.rooted("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening)
        return element

    def _cut_solid(self, solid: Prism) -> Any:
        item = self._extrusion(solid)
        for cut in solid.cuts:
            item = self._new("IfcBooleanResult", "DIFFERENCE", item, self._extrusion(cut))
        return self._body("CSG" if solid.cuts else "SweptSolid", item)

    def _mapped(self, solid: Prism) -> Any:
        if solid not in self._maps:
            self._maps[solid] = self._new("IfcRepresentationMap", self._axes((0, 0, 0)), self._cut_solid(solid))
        target = self._new("IfcCartesianTransformationOperator3D", LocalOrigin=self._point((0, 0, 0)))
        return self._new("IfcMappedItem", self._maps[solid], target)

    def _faceted(self, solid: Prism, geometry: Geometry) -> Any:
        scratch = _Writer("IFC4")
        element = scratch._product("IfcBuildingElementProxy", None, (0, 0, 0), scratch._cut_solid(solid))
        shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
        numbers, corners = [1000 * value for value in shape.geometry.verts], shape.geometry.faces
        points = [tuple(round(value, 4) for value in numbers[start : start + 3]) for start in range(0, len(numbers), 3)]
        faces = [corners[start : start + 3] for start in range(0, len(corners), 3)]
        return self._triangles(points, faces, geometry == "meshes")

    def _triangles(self, points: list[Any], faces: list[Any], as_set: bool) -> Any:
        if as_set:
            indexes = [[corner + 1 for corner in face] for face in faces]
            listed = self._new("IfcCartesianPointList3D", points)
            return self._body(
                "Tessellation", self._new("IfcTriangulatedFaceSet", Coordinates=listed, CoordIndex=indexes)
            )
        vertices = [self._point(point) for point in points]
        loops = [self._new("IfcPolyLoop", [vertices[corner] for corner in face]) for face in faces]
        shell = self._new(
            "IfcClosedShell", [self._new("IfcFace", [self._new("IfcFaceOuterBound", loop, True)]) for loop in loops]
        )
        return self._body("Brep", self._new("IfcFacetedBrep", shell))
