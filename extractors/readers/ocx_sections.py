"""Cross-sections of bars, in metres: u runs the way of the flange, and v up the web."""

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely import box
from shapely.affinity import translate

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import DeclaredProfile
from hullcheck.extractors.readers.ocx_curves import arc, circle, loops_in
from hullcheck.extractors.readers.ocx_document import Document, UnusableError
from hullcheck.structure.bar_sizes import BULBS
from hullcheck.structure.members import ProfileKind

_BULBS = np.array([(height, *bulb) for height, bulb in BULBS.items()])
_BULB_SLOPE = math.radians(30)
_FILLET_STEP = math.radians(20)
_FLANGED = ("LBar", "LBarOF", "LBarOW", "TBar", "IBar", "UBar", "ZBar")
_SIDES = {"SquareBar": 4, "HexagonBar": 6, "OctagonBar": 8}


@dataclass(frozen=True, eq=False)
class Section:
    outline: shapely.Polygon
    """From the origin upwards, and from the back of the web, or from the left if it is symmetrical."""
    profile: DeclaredProfile
    is_symmetrical: bool = False
    assumption: str = ""

    def placed(self, offset_u: float, offset_v: float, is_pillar: bool) -> shapely.Polygon:
        """Without offsets, a symmetrical section stands astride its trace line, and a pillar around it."""
        left, _, right, top = self.outline.bounds
        if is_pillar and not offset_u and not offset_v:
            offset_u, offset_v = -(left + right) / 2, -top / 2
        elif self.is_symmetrical and not offset_u:
            offset_u = -right / 2
        return translate(self.outline, offset_u, offset_v)


def section_of(document: Document, bar_section: Element) -> Section:
    for bar in bar_section:
        if section := _section(document, bar):
            if section.outline.geom_type != "Polygon" or not section.outline.is_valid or section.outline.area < 1e-8:
                raise UnusableError(f"the dimensions of its {bar.tag} give no section")
            return section
    raise UnusableError("its BarSection is of no type that can be read")


def _declared(kind: ProfileKind, *metres: float) -> DeclaredProfile:
    return DeclaredProfile(kind, *(round(size * 1000, 3) for size in metres))


def _section(document: Document, bar: Element) -> Section | None:
    def size(tag: str) -> float:
        return document.size(bar, tag)

    if bar.tag == "FlatBar":
        return Section(box(0, 0, size("Width"), size("Height")), _declared("flat", size("Height"), size("Width")))
    if bar.tag == "BulbFlat":
        return _bulb(size("Height"), size("WebThickness"), document.optional(bar, "FlangeWidth"))
    if bar.tag in _FLANGED:
        sizes = (size(tag) for tag in ("Height", "WebThickness", "Width", "FlangeThickness"))
        return _flanged(bar.tag, document.optional(bar, "Overshoot"), *sizes)
    wall = 0.0
    if bar.tag in ("Tube", "RoundBar"):
        outline = shapely.Polygon(circle(size("Diameter" if bar.find("Diameter") is not None else "Height") / 2))
        if bar.tag == "Tube" and (wall := size("Thickness")) < size("Diameter") / 2:
            ring = shapely.get_coordinates(outline)
            outline = shapely.Polygon(ring, [ring * (1 - 2 * wall / size("Diameter"))])
    elif bar.tag == "HalfRoundBar":
        ring = circle(size("Diameter") / 2)
        outline = shapely.Polygon(ring[: len(ring) // 2 + 1])
    elif bar.tag == "RectangularTube":
        outline, wall = box(0, 0, size("Width"), size("Height")), size("Thickness")
        outline = outline.difference(outline.buffer(-wall, join_style="mitre"))
    elif bar.tag in _SIDES:
        half = math.pi / _SIDES[bar.tag]
        angles = -math.pi / 2 + half * np.arange(1, 2 * _SIDES[bar.tag], 2)
        outline = shapely.Polygon(
            np.column_stack([np.cos(angles), np.sin(angles)]) * size("Height") / 2 / math.cos(half)
        )
    elif bar.tag == "UserDefinedBarSection":
        return _drawn(document, bar)
    else:
        return None
    left, bottom, right, top = outline.bounds
    profile = _declared("other", top - bottom, wall or right - left, right - left)
    return Section(translate(outline, -left, -bottom), profile, is_symmetrical=True)


def _drawn(document: Document, bar: Element) -> Section:
    outer, inner = (loops_in(document, bar.findall(f"Section{which}Shape")) for which in ("Outer", "Inner"))
    if len(outer) != 1:
        raise UnusableError("its user-defined section has no outline")
    outline = shapely.Polygon(outer[0][:, :2], [loop[:, :2] for loop in inner])
    left, bottom, right, top = outline.bounds
    return Section(outline, _declared("other", top - bottom, 2 * outline.area / outline.length, right - left))


def _flanged(tag: str, overshoot: float, height: float, web: float, width: float, flange: float) -> Section:
    if flange >= height or web >= width:
        raise UnusableError(f"the dimensions of its {tag} give no section")
    is_symmetrical = tag in ("TBar", "IBar")
    back = (width - web) / 2 if is_symmetrical else 0.0
    heel = -overshoot if tag == "LBarOF" else 0.0
    top = height + (overshoot if tag == "LBarOW" else 0.0)
    walls = [box(back, 0, back + web, top), box(heel, height - flange, heel + width, height)]
    if tag in ("IBar", "UBar"):
        walls.append(box(0, 0, width, flange))
    elif tag == "ZBar":
        walls.append(box(web - width, 0, web, flange))
    kind: ProfileKind = "tee" if tag == "TBar" else "angle" if tag.startswith("L") else "other"
    outline = shapely.simplify(shapely.union_all(walls), 1e-9)
    return Section(outline, _declared(kind, top, web, width, flange), is_symmetrical)


def _bulb(height: float, web: float, width: float) -> Section:
    """A flat top, a round tip, and an underside that slopes back to a fillet on the web."""
    projection, radius = (float(np.interp(height * 1000, _BULBS[:, 0], _BULBS[:, i])) / 1000 for i in (1, 2))
    assumption = ""
    if width > web:
        radius *= (width - web) / projection
        projection = width - web
    else:
        assumption = f"the file gives no width for its bulb, so that of EN 10067 is taken ({projection * 1000:g} mm)"

    def fillet(start: float, end: float) -> Floats:
        return arc(radius, start, end, step=_FILLET_STEP)

    tip = np.array([web + projection, height]) - radius + fillet(_BULB_SLOPE - math.pi / 2, math.pi / 2)
    root = fillet(math.pi, math.pi / 2 + _BULB_SLOPE) + np.array([web + radius, 0])
    root[:, 1] += tip[0, 1] - (tip[0, 0] - root[-1, 0]) * math.tan(_BULB_SLOPE) - root[-1, 1]
    outline = shapely.Polygon([(0, 0), (web, 0), *root, *tip, (0, height)])
    mean_thickness = (outline.area - height * web) / projection
    return Section(outline, _declared("bulb", height, web, web + projection, mean_thickness), assumption=assumption)
