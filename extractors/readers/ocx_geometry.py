"""Finds the moulded surface that a plate, bracket or panel refers to."""

import math
from contextlib import suppress
from xml.etree.ElementTree import Element

import numpy as np
from scipy.interpolate import NdBSpline

from hullcheck.extractors.geometry.vectors import Floats, norm, plane_axes, unit
from hullcheck.extractors.readers.ocx_curves import (
    FINE_SAG_M,
    basis,
    circle,
    control_points,
    line_in,
    loops_in,
    parameters,
    stations,
)
from hullcheck.extractors.readers.ocx_document import Document, UnusableError, child, direction
from hullcheck.extractors.readers.ocx_patchwork import Face, Patchwork
from hullcheck.extractors.readers.ocx_surfaces import Extrusion, Patch, Plane, Surface

OFF_SURFACE_M = 0.01
"""A contour further than this from a surface does not lie on it."""
_SAMPLES = 128
_LONGEST_CHAIN = 8


class Surfaces:
    """Each is built once, however many plates lie on it."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._faces: dict[Element, list[Face]] = {}
        self._normals = {
            plane: normal
            for axis, normal in zip("XYZ", np.eye(3), strict=True)
            for planes in document.root.iter(f"{axis}RefPlanes")
            for plane in planes
        }

    def faces(self, element: Element, depth: int = 0) -> list[Face]:
        if depth > _LONGEST_CHAIN:
            raise UnusableError("its surface refers to itself")
        if element not in self._faces:
            self._faces[element] = list(dict.fromkeys(self._read(element, depth + 1)))
        return self._faces[element]

    def _read(self, element: Element, depth: int) -> list[Face]:
        document = self._document
        if element.tag == "SurfaceCollection":
            faces = []
            for each in element:
                with suppress(UnusableError):  # One bad face costs only the plates that lie on it.
                    faces += self.faces(each, depth)
            return faces
        if element.tag in ("UnboundedGeometry", "Surface"):
            return [face for each in element for face in self.faces(each, depth)]
        if element.tag in ("GridRef", "SurfaceRef"):
            faces = self.faces(document.followed(element), depth)
            if (offset := document.optional(element, "Offset")) and faces and isinstance(faces[0].surface, Plane):
                plane = faces[0].surface
                return [Face(Plane(plane.origin + plane.normal * offset, plane.normal), [])]
            return faces
        surface = self._surface(element)
        return [] if surface is None else [Face(surface, loops_in(document, element.findall("FaceBoundaryCurve")))]

    def _surface(self, element: Element) -> Surface | None:
        document = self._document
        if element in self._normals:
            normal = self._normals[element]
            return Plane(normal * document.quantity(child(element, "ReferenceLocation")), normal)
        if element.tag == "NURBSSurface":
            return _nurbs(document, element)
        if element.tag == "ExtrudedSurface":
            return _extruded(document, element)
        if element.tag not in ("Plane3D", "Cylinder3D", "Cone3D", "Sphere3D"):
            return None
        origin = document.point(child(element, "Origin" if element.find("Origin") is not None else "Point3D"))
        if element.tag == "Plane3D":
            return Plane(origin, direction(child(element, "Normal")))
        if element.tag == "Cylinder3D":
            axes = plane_axes(direction(child(element, "Axis")))
            base = origin + circle(document.size(element, "Radius"), FINE_SAG_M) @ axes[:2]
            return Extrusion(base, axes[2], document.optional(element, "Height"))
        return _cone(document, element, origin) if element.tag == "Cone3D" else _sphere(document, element, origin)


def surface_under(faces: list[Face], contour: Floats) -> Surface:
    if len(faces) > 1:
        margin = 0.25 * norm(np.ptp(contour, axis=0))
        faces = [face for face in faces if face.is_near(contour, margin)]
    probes = contour[:: 1 + len(contour) // 200]
    holding = [face.surface for face in faces if face.surface.gap(probes) <= OFF_SURFACE_M]
    if holding:
        return min(holding, key=lambda surface: surface.gap(probes)) if len(holding) > 1 else holding[0]
    if len(faces) > 1 and (patchwork := Patchwork(faces, contour)).gap(probes) <= OFF_SURFACE_M:
        return patchwork
    raise UnusableError("its contour does not lie on its surface")


def _nurbs(document: Document, element: Element) -> Patch:
    bases = [basis(child(element, f"{axis}_NURBSproperties"), child(element, f"{axis}knotVector")) for axis in "UV"]
    controls = control_points(document, element)
    counts = [len(knots) - degree - 1 for knots, degree in bases]
    if counts[0] * counts[1] != len(controls):
        raise UnusableError("the knots of its NURBSSurface do not match the control points")
    spline = NdBSpline((bases[0][0], bases[1][0]), controls.reshape(*counts, 4), (bases[0][1], bases[1][1]))

    def point_at(uv: Floats) -> Floats:
        weighted = spline(uv)
        return np.asarray(weighted[:, :3] / weighted[:, 3:])

    first, second = (
        parameters(knots, degree, math.ceil(_SAMPLES / (len(np.unique(knots)) - 1))) for knots, degree in bases
    )
    return Patch(point_at, first, second)


def _extruded(document: Document, element: Element) -> Surface:
    base = line_in(document, child(element, "BaseCurve"), FINE_SAG_M)
    if (sweep := element.find("Sweep")) is not None:
        return Extrusion(base, direction(child(sweep, "Vector3D")), document.optional(sweep, "SweepLength"))
    path = line_in(document, child(element, "SweepCurve"), FINE_SAG_M)
    if len(path) == 2:
        return Extrusion(base, unit(path[1] - path[0]), norm(path[1] - path[0]))
    lines = [(stations(line), line) for line in (base, path - path[0])]

    def point_at(uv: Floats) -> Floats:
        on_base, shift = (
            np.column_stack([np.interp(values, along, column) for column in line.T])
            for values, (along, line) in zip(uv.T, lines, strict=True)
        )
        return np.asarray(on_base + shift)

    first, second = (np.linspace(0, along[-1], _SAMPLES + 1) for along, _ in lines)
    return Patch(point_at, first, second)


def _cone(document: Document, element: Element, origin: Floats) -> Patch:
    height = document.point(child(element, "Tip")) - origin
    axes = plane_axes(unit(height))[:2]
    base, tip = document.size(element, "BaseRadius"), document.optional(element, "TipRadius")

    def point_at(uv: Floats) -> Floats:
        outward = np.column_stack([np.cos(uv[:, 0]), np.sin(uv[:, 0])]) @ axes
        return np.asarray(origin + uv[:, 1:] * height + outward * (base + (tip - base) * uv[:, 1:]))

    return Patch(point_at, np.linspace(0, math.tau, 2 * _SAMPLES + 1), np.linspace(0, 1, 17))


def _sphere(document: Document, element: Element, origin: Floats) -> Patch:
    radius = document.size(element, "Radius")

    def point_at(uv: Floats) -> Floats:
        (cos_u, cos_v), (sin_u, sin_v) = np.cos(uv).T, np.sin(uv).T
        return np.asarray(origin + radius * np.column_stack([cos_u * cos_v, sin_u * cos_v, sin_v]))

    return Patch(point_at, np.linspace(0, math.tau, 2 * _SAMPLES + 1), np.linspace(-1, 1, _SAMPLES + 1) * math.pi / 2)
