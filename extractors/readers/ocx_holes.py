"""The cut-outs of panels, plates and brackets."""

import math
from dataclasses import dataclass
from functools import cached_property
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats, cross, dots, lengths, norm, unit
from hullcheck.extractors.readers.ocx_areas import area_normal, beside, densified, region_within
from hullcheck.extractors.readers.ocx_curves import arc, circle, loops_in
from hullcheck.extractors.readers.ocx_document import Document, UnusableError, child, direction, numbers
from hullcheck.extractors.readers.ocx_surfaces import Plane, Surface

_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


@dataclass(frozen=True, eq=False)
class Hole:
    loop: Floats
    is_projected: bool
    """The contour is flat, and cuts along its normal. Otherwise it lies on the surface."""

    @cached_property
    def reach(self) -> Floats:
        """A box that holds whatever the hole may cut."""
        box = box_around(self.loop)
        return np.asarray(box + np.array([[-1], [1]]) * (0.05 + 0.5 * norm(box[1] - box[0])))

    def on(self, surface: Surface, region: shapely.Geometry) -> shapely.Geometry:
        """What it removes near the region."""
        points, normal = self.loop, area_normal(self.loop)
        if self.is_projected:
            points = points if isinstance(surface, Plane) else densified(points)
            for _ in range(8):
                nearest, normals = surface.at(surface.to_uv(points))
                facing = normals @ normal
                steps = dots(nearest - points, normals) / np.where(np.abs(facing) < 0.05, np.inf, facing)
                points = points + np.outer(steps, normal)
                if np.abs(steps).max() < 1e-6:
                    break
        # A hole in another face of a knuckled panel would otherwise be projected on to this one.
        if lengths(surface.at(surface.to_uv(points))[0] - points).min() > 0.05:
            return shapely.Polygon()
        return beside(surface, region_within(surface, [points]), region)


def holes_of(document: Document, owner: Element) -> list[Hole]:
    holes = []
    for holder in (owner, *owner.findall("CutBy"), *owner.findall("PlateCutBy")):
        holes += [Hole(loop, False) for loop in loops_in(document, holder.findall("InnerContour"))]
        for contour in holder.findall("Hole2DContour"):
            placing = child(contour, "Transformation")
            primary = direction(child(placing, "PrimaryAxis"))
            normal = unit(cross(primary, direction(child(placing, "SecondaryAxis"))))
            axes, origin = np.array([primary, cross(normal, primary), normal]), document.point(child(placing, "Origin"))
            for loop in _shape(document, document.followed(child(contour, "HoleRef"))):
                holes.append(Hole(origin + loop @ axes[: loop.shape[1]], True))
    return holes


def _shape(document: Document, hole: Element) -> list[Floats]:
    if loops := loops_in(document, hole.findall("Contour")):
        return loops
    for shape in hole.iter():
        if shape.tag == "ParametricCircle":
            return [circle(document.size(shape, "Diameter") / 2)]
        if shape.tag in ("RectangularHole", "SymmetricalHole", "SuperElliptical", "RectangularMickeyMouseEars"):
            return [_parametric(document, shape, document.size(shape, "Width"), document.size(shape, "Height"))]
    raise UnusableError("one of its holes has no shape that can be read")


def _parametric(document: Document, shape: Element, width: float, height: float) -> Floats:
    if shape.tag == "SuperElliptical":
        # Unlike the other shapes, its sizes are half axes and its height lies along the primary axis.
        exponent = numbers(shape, "exponent")[0] if "exponent" in shape.attrib else 2.0
        if not 0.1 <= exponent <= 1000:
            raise UnusableError("one of its holes has an exponent that gives no shape")
        ring = circle(max(width, height)) / max(width, height)
        return np.asarray(np.sign(ring) * np.abs(ring) ** (2 / exponent) * [height, width])
    half = np.array([width, height]) / 2
    if shape.tag == "RectangularMickeyMouseEars":
        radius = document.size(shape, "Radius")
        centre = half - (radius - document.optional(shape, "Displacement")) / math.sqrt(2)
        ears = [shapely.Polygon(centre * signs + circle(radius)) for signs in _QUADRANTS]
        return np.asarray(shapely.get_coordinates(shapely.union_all([shapely.box(*-half, *half), *ears]).boundary))
    radius = float(half.min())
    if shape.find("FilletRadius") is not None:
        radius = min(max(document.optional(shape, "FilletRadius"), 0.0), radius)
    corners = [
        (half - radius) * signs + arc(radius, turn * math.pi / 2, (turn + 1) * math.pi / 2)
        for turn, signs in enumerate(_QUADRANTS)
    ]
    return np.concatenate([*corners, corners[0][:1]])
