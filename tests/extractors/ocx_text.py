"""Writes small OCX files as text, and measures the solids that are read from them."""

from pathlib import Path

import numpy as np
import pytest

from hullcheck.extractors.parts import no_progress
from hullcheck.extractors.readers import ocx

UNITS = """<UnitsML><UnitSet>
<Unit xml:id="a"><RootUnits><EnumeratedRootUnit unit="meter"/></RootUnits></Unit>
<Unit xml:id="Um"><RootUnits><EnumeratedRootUnit unit="meter" prefix="m"/></RootUnits></Unit>
<Unit xml:id="b"><RootUnits><EnumeratedRootUnit unit="inch"/></RootUnits></Unit>
<Unit xml:id="c"><UnitSymbol type="cm"/></Unit>
<Unit xml:id="sq"><RootUnits><EnumeratedRootUnit unit="meter" powerNumerator="2"/></RootUnits></Unit>
<Unit xml:id="deg"><RootUnits><EnumeratedRootUnit unit="arc_degree"/></RootUnits></Unit>
<Unit xml:id="m/s"><RootUnits><EnumeratedRootUnit unit="meter"/>
  <EnumeratedRootUnit unit="second" powerNumerator="-1"/></RootUnits></Unit>
<Unit xml:id="uKG/M3"><RootUnits><EnumeratedRootUnit unit="gram" prefix="k"/>
  <EnumeratedRootUnit unit="meter" powerNumerator="-3"/></RootUnits></Unit>
</UnitSet></UnitsML>"""


def tag(name, /, *children, **attributes):
    words = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<ocx:{name}{words}>{''.join(children)}</ocx:{name}>"


def sizes(unit="a", **values):
    return "".join(tag(name, numericvalue=value, unit=unit) for name, value in values.items())


def points(unit="a", **values):
    return "".join(tag(name, coordinates=" ".join(map(str, at)), unit=unit) for name, at in values.items())


def vectors(**values):
    return "".join(tag(name, direction=" ".join(map(str, along))) for name, along in values.items())


def line(start, end):
    return tag("Line3D", points(StartPoint=start, EndPoint=end))


def polygon(*corners):
    return "".join(map(line, corners, corners[1:] + corners[:1]))


def rectangle(x0, y0, x1, y1, z=0):
    return polygon((x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z))


def plane(origin=(0, 0, 0), normal=(0, 0, 1), boundary=""):
    return tag(
        "Plane3D", points(Origin=origin), vectors(Normal=normal), boundary and tag("FaceBoundaryCurve", boundary)
    )


def steel(thickness=0.01, unit="a"):
    return tag("PlateMaterial", sizes(unit, Thickness=thickness), localRef="steel")


def plate(contour=None, *more, thickness=0.01, **attributes):
    return tag("Plate", tag("OuterContour", contour or rectangle(0, 0, 4, 2)), steel(thickness), *more, **attributes)


def panel(plates=None, *more, surface=None, **attributes):
    composed = tag("ComposedOf", plate() if plates is None else plates)
    return tag("Panel", tag("UnboundedGeometry", surface or plane()), composed, *more, **attributes)


def document(*content, catalogue="", version="3.1.0"):
    catalogue = tag("ClassCatalogue", tag("Material", id="steel", name="High", grade="AH36"), catalogue)
    start = f'<ocx:ocxXML xmlns:ocx="urn:ocx" schemaVersion="{version}">'
    return f"{start}{tag('Vessel', *content)}{catalogue}{UNITS}</ocx:ocxXML>"


def read_text(text):
    return ocx.read_ocx(Path("block.3docx"), text.encode(), no_progress)


def read(*content, **options):
    return read_text(document(*content, **options))


def is_watertight(mesh):
    edges = [tuple(edge) for edge in mesh.edges.tolist()]
    return len(set(edges)) == len(edges) and set(edges) == {edge[::-1] for edge in edges}


def centre_of(mesh):
    corners = mesh.vertices[mesh.faces] - mesh.vertices[0]
    return mesh.vertices[0] + np.average(corners.sum(axis=1) / 4, axis=0, weights=np.linalg.det(corners))


def assert_solid(part, volume, bounds=None, rel=1e-6, within=1e-6):
    assert part.fault == ""
    assert is_watertight(part.mesh)
    assert part.mesh.volume == pytest.approx(volume, rel=rel)
    if bounds is not None:
        assert part.mesh.bounds == pytest.approx(np.array(bounds), abs=within)


def arc(start, middle, end):
    return tag("CircumArc3D", points(StartPoint=start, IntermediatePoint=middle, EndPoint=end))


def circle(centre, diameter, normal=(0, 0, 1)):
    return tag("Circle3D", sizes(Diameter=diameter), points(Center=centre), vectors(Normal=normal))
