"""Joins plates into platings: a whole deck, bulkhead or shell, with one chart."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import holes_in, points_of, with_gaps_closed, without_holes_under
from hullcheck.extractors.geometry.charts import Chart, MeshChart, recharted
from hullcheck.extractors.geometry.flattening import Seam, stitched
from hullcheck.extractors.geometry.groups import box_around, linked_groups
from hullcheck.extractors.geometry.vectors import Floats, norm
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contact, Contacts
from hullcheck.extractors.recognition.laps import lap_line, laps_among

_LEAST_TRUE_SHARE = 0.4
_WIDEST_LAP_M = 0.3


@dataclass(eq=False)
class Plating:
    chart: Chart
    leaves: list[Leaf]
    own_charts: dict[Leaf, MeshChart] = field(default_factory=dict)
    """Each leaf's share of a curved chart. Where the chart is slit, as at a vee keel, one place has two images."""

    def chart_of(self, leaf: Leaf) -> Chart:
        return self.own_charts.get(leaf, self.chart)

    @cached_property
    def regions(self) -> dict[Leaf, shapely.Geometry]:
        return {leaf: recharted(leaf.region, leaf.chart, self.chart_of(leaf)) for leaf in self.leaves}

    @cached_property
    def region(self) -> shapely.Geometry:
        """With its openings, but without the seams."""
        regions = list(self.regions.values())
        if len(regions) == 1:
            return regions[0]
        whole = with_gaps_closed([without_holes_under(region, tol.SMALL_HOLE_M2) for region in regions], tol.BRIDGE_M)
        holes = [hole for region in regions for hole in holes_in(region) if hole.area < tol.SMALL_HOLE_M2]
        around = shapely.buffer(np.array(holes, dtype=object), tol.BRIDGE_M, quad_segs=1)
        for hole, inner in self.tree.query(around, "contains").T.tolist():
            insert = self.tree.geometries[inner]
            holes[hole] = holes[hole].difference(shapely.buffer(insert, tol.BRIDGE_M, join_style="mitre"))
        return whole.difference(shapely.union_all(holes)) if holes else whole

    @cached_property
    def filled(self) -> shapely.Geometry:
        return without_holes_under(self.region, tol.SMALL_HOLE_M2)

    @cached_property
    def slits(self) -> list[shapely.Polygon]:
        """Holes of the chart alone: where it gapes along a knuckle, both banks are one line on the hull."""

        def true_area(hole: shapely.Polygon) -> float:
            rim = self.chart.to_xyz(points_of(shapely.segmentize(hole, 0.3)))
            return norm(np.cross(rim[:-1] - rim[0], rim[1:] - rim[0]).sum(axis=0)) / 2

        holes = holes_in(self.region) if self.own_charts else []
        return [hole for hole in holes if true_area(hole) < _LEAST_TRUE_SHARE * hole.area]

    @cached_property
    def bounds(self) -> Floats:
        return box_around(np.concatenate([leaf.bounds for leaf in self.leaves]))

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree([without_holes_under(region, tol.SMALL_HOLE_M2) for region in self.regions.values()])

    @cached_property
    def _offsets(self) -> dict[Leaf, float]:
        """Plates of unlike thickness have their mid-planes at unlike heights."""
        heights = self.chart.locate(np.array([leaf.centroid for leaf in self.leaves]))[1]
        return dict(zip(self.leaves, heights.tolist(), strict=True))

    def leaves_at(self, uv: Floats) -> list[Leaf]:
        if len(self.leaves) == 1:
            return self.leaves * len(uv)
        return [self.leaves[index] for index in self.tree.nearest(shapely.points(uv))]

    def on_face(self, uv: Floats, side: float, leaves: list[Leaf] | None = None) -> Floats:
        """Points on the face that the chart's normal points to (side 1), on the other (-1) or midway (0)."""
        leaves = leaves or self.leaves_at(uv)
        points, normals = self.chart.surface(uv)
        return np.asarray(points + normals * np.array([self.face_height(leaf, side) for leaf in leaves])[:, None])

    def face_height(self, leaf: Leaf, side: float) -> float:
        """Above the chart."""
        return side * leaf.thickness / 2 + (0.0 if isinstance(self.chart, MeshChart) else self._offsets[leaf])


def join_platings(families: dict[Leaf, str], contacts: Contacts, bridging: bool = True) -> list[Plating]:
    """Leaves join where they are of one family and butted; with `bridging`, also across a gap or by a lap."""
    kinds = ("butt", "bridge") if bridging else ("butt",)
    seams = {
        leaf: [c for c in contacts[leaf] if c.kind in kinds and families.get(c.other) == family]
        for leaf, family in families.items()
    }
    for first, second, common in laps_among(list(families)) if bridging else ():
        points, width = lap_line(first, common)
        if families[first] == families[second] and width <= _WIDEST_LAP_M:
            seams[first].append(lap := Contact(first, second, "lap", points))
            seams[second].append(lap.seen_from_other())
    groups = linked_groups(list(families), ((leaf, seam.other) for leaf in seams for seam in seams[leaf]))
    return [plating for group in groups for plating in _charted(group, seams)]


def _coplanar(first: Leaf, second: Leaf) -> bool:
    return first.flat and second.flat and abs(float(first.normal @ second.normal)) > tol.PARALLEL


def _charted(group: list[Leaf], seams: dict[Leaf, list[Contact]]) -> list[Plating]:
    main = max(group, key=lambda leaf: leaf.area)
    if len(group) == 1 or all(_coplanar(main, leaf) for leaf in group):
        return [Plating(main.chart, group)]
    if chart := _one_chart(main, group, seams):
        counts = np.cumsum([len(leaf.triangles.mesh.vertices) for leaf in group])
        shares = zip(group, np.split(chart.uv, counts[:-1]), strict=True)
        own = {leaf: MeshChart(leaf.triangles.mesh, uv) for leaf, uv in shares}
        return [Plating(chart, group, own)]
    # A closed surface has no single chart. Its seams between planes then count as supports.
    links = ((leaf, seam.other) for leaf in group for seam in seams[leaf] if _coplanar(leaf, seam.other))
    return [Plating(max(part, key=lambda leaf: leaf.area).chart, part) for part in linked_groups(group, links)]


def _one_chart(main: Leaf, group: list[Leaf], seams: dict[Leaf, list[Contact]]) -> MeshChart | None:
    sense, waiting = {main: 1.0}, [main]
    for leaf in waiting:
        for seam in seams[leaf]:
            if seam.other not in sense:
                point = seam.line.middle
                sense[seam.other] = sense[leaf] * float(np.sign(leaf.normal_at(point) @ seam.other.normal_at(point)))
                waiting.append(seam.other)
    charts = [
        leaf.triangles if sense[leaf] > 0 else MeshChart(leaf.triangles.mesh.flipped(), leaf.triangles.uv)
        for leaf in group
    ]
    place = {leaf: index for index, leaf in enumerate(group)}
    stitches: list[Seam] = [
        (place[leaf], place[seam.other], _spread(seam))
        for leaf in group
        for seam in seams[leaf]
        if place[leaf] < place[seam.other]
    ]
    return stitched(charts, stitches)


def _spread(seam: Contact) -> Floats:
    count = max(int(seam.line.length / 0.3), 3)
    return np.array([seam.line.at(share * seam.line.length) for share in np.linspace(0.01, 0.99, count)])
