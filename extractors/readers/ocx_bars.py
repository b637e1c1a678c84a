"""Stiffeners, edge reinforcements and pillars: a section swept along a trace line."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats, cross, dots, lengths, norm, plane_axes, unit, units
from hullcheck.extractors.readers.ocx_areas import cells_of, quads
from hullcheck.extractors.readers.ocx_curves import is_closed, line_in, needed, stations
from hullcheck.extractors.readers.ocx_document import ANGLE, Document, UnusableError, child, direction, is_true
from hullcheck.extractors.readers.ocx_sections import Section
from hullcheck.extractors.readers.ocx_surfaces import nearest_stations

_TWIST_STEP = math.radians(0.5)
_USUAL_SNIPE = math.radians(30)


@dataclass(frozen=True)
class EndCut:
    cutback: float = 0.0
    nose: float = 0.0
    run: float = 0.0
    """How far the end slopes back for each metre of height above the nose."""


@dataclass(eq=False)
class Bar:
    outline: shapely.Polygon
    points: Floats
    webs: Floats
    """At each point, the web's direction, square to the stretch that arrives there (at the first, that leaves)."""
    hand: float
    """1 if the flange points along web x tangent, else -1."""
    ends: tuple[EndCut, EndCut]
    lift: float = 0.0
    """How far up the web the section is moved, to stand on the face of its plate."""
    assumptions: list[str] = field(default_factory=list)

    def mesh(self) -> Mesh:
        left, foot, right, top = self.outline.bounds
        noses = [foot + end.nose for end in self.ends if end.run and 0 < end.nose < top - foot]
        breaks = [shapely.LineString([(left - 1, nose), (right + 1, nose)]) for nose in noses]
        uv, cap = triangulated(cells_of(self.outline, breaks) if breaks else self.outline)
        rim = Mesh(np.column_stack([uv, np.zeros(len(uv))]), cap).boundary_edges()
        rings, count = self._rings(uv), len(uv)
        closed = is_closed(self.points)
        if closed:
            rings[0] = rings[-1]
        kept = self._unfolded(rings)
        rings = rings[kept[1:]] if closed else self._cut(rings[kept], stations(self.points)[kept], uv[:, 1] - foot)
        starts = np.arange(len(rings) - (not closed))[:, None, None] * count
        # On both faces of a wall the diagonals run the same way, so that a twisted wall keeps its thickness.
        steps = uv[rim[:, 1]] - uv[rim[:, 0]]
        is_forward = steps[np.arange(len(steps)), np.abs(steps).argmax(axis=1)] > 0
        sides = []
        for edges, order in ((rim[is_forward], 1), (rim[~is_forward, ::-1], -1)):
            near = (starts + edges).reshape(-1, 2)
            sides.append(quads(near, (near + count) % (len(rings) * count))[:, ::order])
        caps = [] if closed else [cap[:, ::-1], cap + (len(rings) - 1) * count]
        mesh = Mesh(rings.reshape(-1, 3), np.concatenate(sides + caps))
        return mesh if self.hand > 0 else mesh.flipped()

    def _rings(self, uv: Floats) -> Floats:
        """The section at each point, in the plane that halves the corner there."""
        tangents = units(np.diff(self.points, axis=0))
        arriving = np.concatenate([tangents[:1], tangents])
        normals = arriving + np.concatenate([tangents, tangents[:1]])
        if not is_closed(self.points):
            normals[0], normals[-1] = _end_tangent(self.points[:3]), -_end_tangent(self.points[:-4:-1])
        flanges = np.cross(self.webs, arriving) * self.hand
        offsets = uv[:, :1] * flanges[:, None] + (uv[:, 1:] + self.lift) * self.webs[:, None]
        slides = dots(offsets, normals[:, None]) / np.maximum(dots(arriving, normals), 0.1)[:, None]
        return np.asarray(self.points[:, None] + offsets - slides[..., None] * arriving[:, None])

    def _unfolded(self, rings: Floats) -> list[int]:
        """On the inside of a knuckle, its mitre reaches past the sections next to it. Those are left out."""
        tangents = units(np.diff(self.points, axis=0))
        turns = np.concatenate([[np.inf], lengths(np.diff(tangents, axis=0)), [np.inf]])

        def is_folded(first: int, second: int) -> bool:
            return bool(((rings[second] - rings[first]) @ (self.points[second] - self.points[first])).min() <= 0)

        kept = [0]
        for index in range(1, len(rings)):
            while len(kept) > 1 and turns[kept[-1]] < turns[index] and is_folded(kept[-1], index):
                kept.pop()
            if index == len(rings) - 1 or not is_folded(kept[-1], index):
                kept.append(index)
        return kept

    def _cut(self, rings: Floats, along: Floats, heights: Floats) -> Floats:
        """Each line along the bar is shortened by its own amount, and keeps its number of points."""
        first, last = (end.cutback + end.run * np.maximum(heights - end.nose, 0) for end in self.ends)
        if not first.any() and not last.any():
            return rings
        if (first + last).max() >= along[-1]:
            raise UnusableError("its end cuts leave nothing of its length")
        lines = []
        for line, start, end in zip(rings.swapaxes(0, 1), first, along[-1] - last, strict=True):
            places = start + along * (end - start) / along[-1]
            lines.append(np.column_stack([np.interp(places, along, column) for column in line.T]))
        return np.stack(lines, axis=1)


def _end_tangent(points: Floats) -> Floats:
    """Of the curve at the first of three points. Even chords that turn a little are an arc's, which runs on."""
    steps = np.diff(points, axis=0)
    (first, second), sizes = units(steps)[[0, -1]], lengths(steps)
    is_arc = sizes.max() < 1.5 * sizes.min() and first @ second > 0.99
    return unit(1.5 * first - 0.5 * second) if is_arc else np.asarray(first)


def bar_of(document: Document, element: Element, section: Section, moulded_normal: Floats | None) -> Bar:
    points = _trace(document, element)
    reference = child(element, "SectionRef")
    offset_u, offset_v = (document.optional(reference, f"Offset{axis}") for axis in "UV")
    outline = section.placed(offset_u, offset_v, element.tag == "Pillar")
    assumptions = [section.assumption] if section.assumption else []
    inclinations = [each for each in element.findall("Inclination") if each.find("WebDirection") is not None]
    tangents = units(np.diff(points, axis=0))
    tangents = np.concatenate([tangents[:1], tangents])
    if inclinations:
        guide = direction(child(inclinations[0], "WebDirection"))
    elif element.tag == "Pillar":
        guide = plane_axes(tangents[0])[0]
    elif element.tag == "Stiffener" and moulded_normal is not None:
        guide = moulded_normal
        assumptions.append("the file gives no inclination, so the way that its web points is a guess")
    else:
        raise UnusableError("it has no Inclination")
    untwisted = _carried(guide, tangents)
    places, twists, hand = _twists(document, inclinations, points, tangents, untwisted)

    along = stations(points)
    stops = np.unique(np.concatenate([along, _steps(along, places, twists)])) if np.ptp(twists) > 1e-3 else along
    stretch = np.clip(np.searchsorted(along, stops - 1e-9), 0, len(along) - 1)
    angles = np.interp(stops, places, twists)[:, None]
    webs = untwisted[stretch] * np.cos(angles) + np.cross(tangents, untwisted)[stretch] * np.sin(angles)
    points = np.column_stack([np.interp(stops, along, column) for column in points.T])
    cuts = [_end_cut(document, element.find(f"EndCutEnd{end}"), assumptions) for end in (1, 2)]
    if element.find("CutBy/*") is not None:
        assumptions.append("the holes in it are not cut")
    return Bar(outline, points, webs, hand, (cuts[0], cuts[1]), assumptions=list(dict.fromkeys(assumptions)))


def _trace(document: Document, element: Element) -> Floats:
    holder = element.find("TraceLine")
    if holder is None:
        holder = document.followed(
            child(element, "EdgeCurveRef" if element.tag == "EdgeReinforcement" else "TraceLine")
        )
    points = line_in(document, holder)
    return np.asarray(points[needed(points, 1e-4)])


def _carried(guide: Floats, tangents: Floats) -> Floats:
    """A direction square to each tangent, which turns with the line and never about it."""
    square = guide - tangents[0] * (guide @ tangents[0])
    carried = [unit(square) if norm(square) > 1e-3 else plane_axes(tangents[0])[0]]
    for before, after in pairwise(tangents):
        if before @ after < -0.99:
            raise UnusableError("its TraceLine doubles back on itself")
        carried.append(unit(carried[-1] - (before + after) * (carried[-1] @ after) / (1 + before @ after)))
    return np.array(carried)


def _twists(
    document: Document, inclinations: list[Element], points: Floats, tangents: Floats, untwisted: Floats
) -> tuple[Floats, Floats, float]:
    """Distances along the line, the web's angle at each from the untwisted direction, and the flange's side."""
    along, found, hand = stations(points), {0.0: 0.0} if not inclinations else {}, 0.0
    for inclination in inclinations:
        position = inclination.find("Position")
        place = 0.0 if position is None else float(nearest_stations(points, document.point(position)[None])[0])
        index = min(int(np.searchsorted(along, place)), len(along) - 1)
        web, sideways = direction(child(inclination, "WebDirection")), cross(tangents[index], untwisted[index])
        if norm(cross(web, tangents[index])) < 0.02:
            raise UnusableError("its WebDirection runs along its TraceLine")
        found.setdefault(round(place, 6), math.atan2(web @ sideways, web @ untwisted[index]))
        flange = inclination.find("FlangeDirection")
        if not hand and flange is not None and _is_given(flange):
            hand = math.copysign(1, direction(flange) @ cross(web, tangents[index]))
    places = sorted(found)
    return np.array(places), np.unwrap([found[place] for place in places]), hand or 1.0


def _is_given(vector: Element) -> bool:
    """Exporters write a vector of zeros for the flange of a symmetrical section."""
    try:
        direction(vector)
    except UnusableError:
        return False
    return True


def _steps(along: Floats, places: Floats, twists: Floats) -> Floats:
    """Further places at which to draw the section, so that no stretch twists far."""
    turned = np.append(0.0, np.cumsum(np.abs(np.diff(twists)) + 1e-12))
    marks = np.unique(np.concatenate([along, places[np.abs(places[:, None] - along).min(axis=1) > 0.01]]))
    counts = np.ceil(np.diff(np.interp(marks, places, turned)) / _TWIST_STEP).astype(int).clip(1)
    return np.concatenate(
        [np.linspace(a, b, count, endpoint=False) for a, b, count in zip(marks, marks[1:], counts, strict=False)]
    )


def _end_cut(document: Document, cut: Element | None, assumptions: list[str]) -> EndCut:
    if cut is None:
        return EndCut()
    angle = abs(document.optional(cut, "WebCutBackAngle", ANGLE))
    if not 0.1 < angle < 1.5:
        angle = _USUAL_SNIPE if is_true(cut, "sniped") else 0.0
        if angle:
            assumptions.append("the file gives no angle for its snipe, so 30 degrees is taken")
    cutback, nose = (max(document.optional(cut, tag), 0.0) for tag in ("CutbackDistance", "WebNoseHeight"))
    return EndCut(cutback, nose, 1 / math.tan(angle) if angle else 0.0)
