"""A bow block as a CAD system makes one: plates thickened from a B-spline surface, and profiles lofted along it."""

from itertools import pairwise

import numpy as np
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakeThickSolid, BRepOffsetAPI_ThruSections
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.collections import Array1_gp_Pnt, Array2_gp_Pnt
from OCP.GeomAPI import GeomAPI_PointsToBSpline, GeomAPI_PointsToBSplineSurface
from OCP.gp import gp_Pnt, gp_Vec

LENGTH, DEPTH, SPACING = 4800.0, 4000.0, 600.0
STRAKES = {(-90, -55): 9.0, (-55, -20): 11.0, (-20, 20): 14.0, (20, 55): 11.0, (55, 90): 9.0}
"""Thickness by the angle round the section, from the keel."""
ANGLE = (0, 0), (9, 0), (9, 139), (80, 139), (80, 150), (0, 150)
TEE = (-5, 0), (5, 0), (5, 486), (75, 486), (75, 500), (-75, 500), (-75, 486), (-5, 486)
LONGITUDINALS = range(-80, 81, 10)


def on_hull(x, degrees):
    half_breadth, keel, angle = 4000 - 1500 * (x / 6000) ** 2, 600 * (x / 6000) ** 2, np.radians(degrees)
    return np.array([x, half_breadth * np.sin(angle), keel + (DEPTH - keel) * (1 - np.cos(angle))])


def axes(x, degrees):
    """Forward along the shell, round it, and inwards."""
    forward, around = (
        on_hull(x + 1, degrees) - on_hull(x - 1, degrees),
        on_hull(x, degrees + 0.01) - on_hull(x, degrees - 0.01),
    )
    return [each / np.linalg.norm(each) for each in (forward, around, np.cross(forward, around))]


def strake(x_range, angles, thickness):
    grid = Array2_gp_Pnt(1, 9, 1, 9)
    for row, x in enumerate(np.linspace(*x_range, 9), 1):
        for column, angle in enumerate(np.linspace(*angles, 9), 1):
            grid.SetValue(row, column, gp_Pnt(*on_hull(x, angle)))
    surface = GeomAPI_PointsToBSplineSurface(grid, Tol3D=0.05).Surface()
    maker = BRepOffsetAPI_MakeThickSolid()
    maker.MakeThickSolidBySimple(BRepBuilderAPI_MakeFace(surface, 1e-6).Face(), -thickness)
    return maker.Shape()


def _loft(rings):
    loft = BRepOffsetAPI_ThruSections(True, False, 0.01)
    loft.CheckCompatibility(False)
    for ring in rings:
        wire = BRepBuilderAPI_MakePolygon()
        for point in ring:
            wire.Add(gp_Pnt(*point))
        wire.Close()
        loft.AddWire(wire.Wire())
    return loft.Shape()


def frame(x, outline):
    rings = []
    for angle in np.linspace(-90, 90, 25):
        inwards = np.cross((1, 0, 0), axes(x, angle)[1])
        rings.append([on_hull(x, angle) + (u, 0, 0) + v * inwards if v else on_hull(x + u, angle) for u, v in outline])
    return _loft(rings)


def longitudinal(angle, outline):
    rings = []
    for x in np.linspace(0, LENGTH, 9):
        _, around, inwards = axes(x, angle)
        rings.append([on_hull(x, angle) + u * around + v * inwards for u, v in outline])
    return _loft(rings)


def _slab(curves, step):
    """A flat plate within splines, whose ends are joined by straight lines."""
    wire = BRepBuilderAPI_MakeWire()
    for curve, following in pairwise([*curves, curves[0]]):
        points = Array1_gp_Pnt(1, len(curve))
        for index, point in enumerate(curve, 1):
            points.SetValue(index, gp_Pnt(*point))
        wire.Add(BRepBuilderAPI_MakeEdge(GeomAPI_PointsToBSpline(points, Tol3D=0.05).Curve()).Edge())
        wire.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(*curve[-1]), gp_Pnt(*following[0])).Edge())
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire.Wire(), True).Face(), gp_Vec(*step)).Shape()


def spline_block(framing):
    stations = np.linspace(0, LENGTH, 9)
    solids = [
        strake(x_range, angles, thickness)
        for angles, thickness in STRAKES.items()
        for x_range in ((0, 2100), (2100, LENGTH))
    ]
    solids.append(_slab([[on_hull(x, 90) for x in stations], [on_hull(x, -90) for x in stations[::-1]]], (0, 0, 8)))
    for x, step in ((0, 10), (LENGTH, -10)):
        solids.append(_slab([[on_hull(x, angle) for angle in np.linspace(-90, 90, 37)]], (step, 0, 0)))
    if framing == "transverse":
        return solids + [frame(x, ANGLE) for x in np.arange(SPACING, LENGTH, SPACING)]
    return [*solids, frame(LENGTH / 2, TEE), *(longitudinal(angle, ANGLE) for angle in LONGITUDINALS)]
