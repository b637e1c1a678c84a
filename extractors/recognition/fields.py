"""Divides a plating along its supports into fields, and measures each as a rectangle."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import (
    Rectangle,
    centre_of,
    grown,
    outline_edges,
    passages,
    points_of,
    widest_circle,
    without_holes_under,
)
from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.lines import line_strings
from hullcheck.extractors.geometry.vectors import Floats, dots, lengths, turned_left
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.framing import Framing
from hullcheck.structure.members import Curvature

_GRID_M = 1e-5
_RECTANGULAR = 0.97  # Share of the rectangle around it.
_HELD_M = 0.05
_STEP_M = 0.01


@dataclass(eq=False)
class Field:
    area: shapely.Polygon
    free: shapely.Geometry
    """The unsupported part of its outline."""
    dangling: list[shapely.Geometry]
    """Supports that run well into it without dividing it."""
    owner: "Fields"

    @cached_property
    def box(self) -> Rectangle:
        return Rectangle.around(self.area)

    @cached_property
    def centre(self) -> Floats:
        return centre_of(self.area)

    @cached_property
    def edges(self) -> Floats:
        return outline_edges(self.area)

    @cached_property
    def scale(self) -> float:
        return self.owner.framing.plating.chart.scale(self.centre[None])

    @property
    def rectangular(self) -> bool:
        return bool(self.area.area >= _RECTANGULAR * self.box.area)

    @cached_property
    def fills_its_bounds(self) -> bool:
        return len(self.edges) == 4 and all(u0 == u1 or v0 == v1 for (u0, v0), (u1, v1) in self.edges.tolist())

    @cached_property
    def has_free_edge(self) -> bool:
        return bool(self.free.length > min(2 * tol.END_GAP_M, 0.5 * self.box.width))

    @cached_property
    def sides(self) -> tuple[float, float]:
        """The equivalent rectangle: as wide as the largest circle between the supports, as long as the field."""
        open_area = self.area
        if dangling := self.dangling:
            open_area = open_area.difference(grown(shapely.union_all(dangling), 1e-4))
        width = self.box.width if self.rectangular and not dangling else widest_circle(open_area)
        return width * self.scale, max(self.box.length, width) * self.scale

    def supported_width(self) -> float | None:
        widths = []
        for direction in (self.box.axis, turned_left(self.box.axis)):
            ends = self._ends_through_centre(direction)
            if ends is not None and shapely.distance(self.free, shapely.points(ends)).min() > tol.CONTACT_M:
                widths.append(math.dist(*ends) * self.scale)
        return min(widths, default=None)

    def is_grazed(self, uv: Floats, direction: Floats, reach: float) -> bool:
        """A way across it keeps to one of its edges, and ends short."""
        if reach > 0.98 * self.box.width * self.scale:
            return False
        halfway = shapely.Point(uv + direction * reach / self.scale / 2)
        return bool(self.area.boundary.distance(halfway) < tol.CONTACT_M)

    def _ends_through_centre(self, direction: Floats) -> Floats | None:
        stretches = [ends for ends in passages(self.edges, self.centre, direction) if ends[0] <= 0 <= ends[1]]
        return self.centre + np.array(stretches[0])[:, None] * direction if stretches else None

    @cached_property
    def curvature(self) -> Curvature | None:
        chart = self.owner.framing.plating.chart
        if not isinstance(chart, MeshChart):
            return None
        normals = chart.normals(self.centre + 0.98 * (self.edges[:, 0] - self.centre))
        if (normals @ normals.T).min() > tol.KNUCKLE:
            return None
        axes = self.box.axis, turned_left(self.box.axis)
        bends = [self._bend(chart, axes[0], self.box.width), self._bend(chart, axes[1], self.box.length)]
        return max(filter(None, bends), key=lambda bend: bend.angle_deg, default=None)

    def _bend(self, chart: MeshChart, direction: Floats, length: float) -> Curvature | None:
        ends = self._ends_through_centre(direction)
        if ends is None:
            return None
        girth = math.dist(*ends)
        uv = np.linspace(ends[0], ends[1], 2 * int(girth / _STEP_M / 2) + 3)[1:-1]
        normals, step = chart.normals(uv), girth / (len(uv) + 1) * self.scale
        if normals[0] @ normals[-1] > tol.KNUCKLE:
            return None
        angle = math.acos(max(float(normals[0] @ normals[-1]), -1))
        first, last = (int(np.argmax(lengths(row - row[0]) > 0.003)) for row in (normals, normals[::-1]))
        arc = girth * self.scale - (first + last + 1) * step
        beyond = [self.owner.gap(end, direction * sign) for end, sign in zip(ends, (-1, 1), strict=True)]
        return Curvature(
            radius_m=round(max(arc, step) / angle, 3),
            angle_deg=round(math.degrees(angle), 1),
            length_m=round(length * self.scale, 4),
            flats_m=(round((first + 0.5) * step, 2), round((last + 0.5) * step, 2)),
            next_spacings_m=(
                round(beyond[0][0], 3) if beyond[0] else None,
                round(beyond[1][0], 3) if beyond[1] else None,
            ),
        )


def _links(framing: Framing) -> list[shapely.Geometry]:
    """Short lines across the gaps between supports that continue each other, but not exactly."""
    if not framing.traces:
        return []
    tips = shapely.points(np.array([trace.line.points[[0, -1]] for trace in framing.traces]).reshape(-1, 2))
    first, second = shapely.STRtree(tips).query(tips, "dwithin", distance=2 * tol.END_GAP_M)
    directions = np.array([trace.line.tangent(at) for trace in framing.traces for at in (0, trace.line.length)])
    steps = points_of(tips[second]) - points_of(tips[first])
    in_line = (np.abs(dots(directions[first], directions[second])) > tol.CREASE) & (
        np.abs(dots(steps, turned_left(directions[first]))) < tol.BRIDGE_M
    )
    chosen = in_line & (first // 2 < second // 2)
    middles, across = (
        (points_of(tips[first]) + steps / 2)[chosen],
        turned_left(directions[first])[chosen] * tol.BRIDGE_M,
    )
    return list(shapely.linestrings(np.stack([middles - across, middles + across], axis=1)))


class Fields:
    def __init__(self, framing: Framing, notches: list[shapely.Polygon]) -> None:
        self.framing = framing
        filled = framing.plating.filled
        if notches:
            filled = without_holes_under(shapely.union_all([filled, *grown(notches, 1e-4)]), tol.SMALL_HOLE_M2)
        reaching = line_strings([trace.line.extended(tol.END_GAP_M) for trace in framing.traces])
        network = shapely.union_all([filled.boundary, *reaching, *_links(framing)], grid_size=_GRID_M)
        faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(network)))
        shapely.prepare(filled)
        faces = faces[shapely.contains(filled, shapely.point_on_surface(faces))]
        for slit in framing.plating.slits:
            faces = faces[shapely.area(shapely.intersection(faces, slit)) < shapely.area(faces) / 2]
        faces = shapely.simplify(faces[shapely.area(faces) > 0.25 * tol.SLIVER_M * shapely.length(faces)], 1e-4)
        dangling = defaultdict(list)
        for face, trace in framing.tree.query(grown(faces, -1.5 * tol.END_GAP_M), "intersects").T.tolist():
            dangling[face].append(framing.lines[trace])
        free = self._free_edges(filled.boundary, faces, reaching)
        self.all = [Field(face, free[index], dangling[index], self) for index, face in enumerate(faces)]
        self.all = [field for field in self.all if field.box.width >= tol.SLIVER_M]
        self._cells: dict[tuple[int, int], list[tuple[Field, list[float]]]] = defaultdict(list)
        for field, box in zip(
            self.all, shapely.bounds([field.area for field in self.all]).reshape(-1, 4).tolist(), strict=True
        ):
            for cell in product(*(range(math.floor(low), math.floor(high) + 1) for low, high in (box[::2], box[1::2]))):
                self._cells[cell[0], cell[1]].append((field, box))

    def _field_at(self, u: float, v: float) -> Field | None:
        for field, (left, bottom, right, top) in self._cells.get((math.floor(u), math.floor(v)), ()):
            if (
                left < u < right
                and bottom < v < top
                and (field.fills_its_bounds or shapely.contains_xy(field.area, u, v))
            ):
                return field
        return None

    @staticmethod
    def _free_edges(outline: shapely.Geometry, faces: "np.ndarray", reaching: "np.ndarray") -> list[shapely.Geometry]:
        shapely.prepare(outline)
        # Only lines that run along the outline hold it; one that ends on it holds a point.
        along = reaching[
            shapely.dwithin(outline, shapely.line_interpolate_point(reaching, 0.5, normalized=True), _HELD_M)
        ]
        near = shapely.union_all(shapely.buffer(along, _HELD_M, cap_style="flat")) if len(along) else shapely.Polygon()
        free = outline.difference(near)
        shapely.prepare(free)
        return [
            free.intersection(grown(face, 0.001)) if touches else shapely.LineString()
            for face, touches in zip(faces, shapely.dwithin(free, faces, 0.001), strict=True)
        ]

    def gap(self, uv: Floats, direction: Floats) -> tuple[float, Field, bool] | None:
        """From a support across the next field: the distance, the field, and whether the far edge is held."""
        found = self._gap_from(uv, direction)
        if found and not found[1].is_grazed(uv, direction, found[0]):
            return found
        # A way that runs right along a carling lies in no field, or soon leaves it, so it is tried again beside.
        beside = (self._gap_from(uv + turned_left(direction) * step, direction) for step in (-_STEP_M, _STEP_M))
        return max(filter(None, (found, *beside)), key=lambda each: each[0], default=None)

    def _gap_from(self, uv: Floats, direction: Floats) -> tuple[float, Field, bool] | None:
        for step in (0.3 * tol.SLIVER_M, 1.5 * tol.SLIVER_M):
            if field := self._field_at(*(uv + direction * step).tolist()):
                reach = min((end for _, end in passages(field.edges, uv, direction) if end >= step), default=step)
                held = (
                    not field.has_free_edge
                    or field.free.distance(shapely.Point(uv + direction * reach)) > tol.CONTACT_M
                )
                return reach * field.scale, field, held
        return None
