"""Finds the walls of a curved solid: a shell plate, or the web and flange of a bent or twisted frame."""

import math
from functools import cached_property

import numpy as np

from hullcheck.extractors.geometry.charts import PlaneChart
from hullcheck.extractors.geometry.flattening import flattened
from hullcheck.extractors.geometry.groups import BoxIndex, component_labels
from hullcheck.extractors.geometry.mesh import Mesh, area_within
from hullcheck.extractors.geometry.vectors import Flags, Floats, Ints, dots, lengths, plane_axes, positive, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.walls import LEAST_WIDTH, Wall, outline_of, tidy

_TIGHT_BEND = 8.0  # In thicknesses. A plate bent tighter than this is flanged, not rolled.
_MOST_RIM = 2.0  # Of the area of square-cut edges. A solid with more has a sharp fold or a rib.
_MOST_FACES = 12
_WIDEST_FACET_M = 0.35


class SmoothFaces:
    """The faces of a solid, divided at its creases and at its tight bends."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._pairs, edges = mesh.adjacent_faces()
        cosines = dots(mesh.normals[self._pairs[:, 0]], mesh.normals[self._pairs[:, 1]])
        self._turns = np.arccos(np.clip(cosines, -1, 1))
        self._edge_lengths = lengths(mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]])
        self._widths = 2 * mesh.areas[self._pairs].min(axis=1) / self._edge_lengths
        self._smooth = cosines > tol.CREASE
        self._mean_thickness = 2 * mesh.volume / float(mesh.areas.sum())
        narrow = self._widths < _TIGHT_BEND * self._mean_thickness * self._turns
        self._tight = self._smooth & (self._turns > math.radians(3)) & narrow

    def _largest(self, links: Flags, count: int, among: Flags | None = None) -> list[Flags]:
        among = np.ones(len(self._mesh.faces), dtype=bool) if among is None else among
        labels = component_labels(len(self._mesh.faces), self._pairs[links & among[self._pairs].all(axis=1)])
        areas = np.bincount(labels, self._mesh.areas * among)
        return [labels == label for label in np.argsort(-areas)[:count] if areas[label] > 0.01 * areas.sum()]

    def _area(self, face: Flags) -> float:
        return float(self._mesh.areas[face].sum())

    @cached_property
    def _front_and_back(self) -> list[Flags]:
        """If two like faces make up most of the solid."""
        faces = self._largest(self._smooth, 2)
        areas = [self._area(face) for face in faces]
        return (
            faces if len(faces) == 2 and areas[1] > 0.6 * areas[0] and sum(areas) > 0.7 * self._mesh.areas.sum() else []
        )

    @property
    def is_tube(self) -> bool:
        """A pipe, straight or bent, or a ring."""
        return (
            bool(self._front_and_back)
            and self._closes(self._front_and_back[0])
            and self._closes(self._front_and_back[1])
        )

    def _closes(self, face: Flags) -> bool:
        mesh = self._mesh
        balanced = lengths(mesh.area_vectors[face].sum(axis=0)) < 0.1 * self._area(face)
        rim = Mesh(mesh.vertices, mesh.faces[face]).boundary_edges()
        return bool(balanced and len(rim) and len(np.unique(component_labels(len(mesh.vertices), rim)[rim])) > 1)

    @property
    def is_curved(self) -> bool:
        """Its broad faces bend, beyond fillets and the rims of holes."""
        bends = self._smooth & ~self._tight & (self._turns > math.radians(0.15)) & (self._widths > self._mean_thickness)
        bent = np.unique(self._pairs[bends])
        return bool(self._mesh.areas[bent].sum() > 0.08 * self._mesh.areas.sum())

    def bent(self) -> Flags:
        """The triangles of narrow facets that turn smoothly into their neighbours."""
        level = self._turns < math.radians(0.01)
        labels = component_labels(len(self._mesh.faces), self._pairs[level])
        turning = ~level & ~self._tight & (np.cos(self._turns) > tol.KNUCKLE)
        areas = np.bincount(labels, self._mesh.areas)
        sides = np.bincount(labels[self._pairs[turning]].ravel(), self._edge_lengths[turning].repeat(2), len(areas))
        return np.asarray((2 * areas < _WIDEST_FACET_M * sides)[labels])

    def plate(self) -> Wall | None:
        if not self._front_and_back:
            return None
        front, back = self._front_and_back
        within = front[self._pairs[:, 0]] & self._smooth
        if (self._turns * self._edge_lengths)[within & self._tight].sum() > 0.7 * math.sqrt(self._area(front)):
            return None
        mean = 2 * self._mesh.volume / self._area(front | back)
        thickness = self._rim_thickness(front, back)
        rim = self._edge_lengths[front[self._pairs].sum(axis=1) == 1].sum()
        if self._area(~(front | back)) > _MOST_RIM * rim * thickness:
            return None
        return self._wall(front, thickness) if abs(thickness / mean - 1) <= 0.15 else None

    def walls(self, among: Flags | None = None) -> list[Wall]:
        mesh, walls = self._mesh, []
        faces = self._largest(self._smooth & ~self._tight, _MOST_FACES, among)
        depths, opposite = _depths(mesh)
        claimed = np.zeros(len(mesh.faces), dtype=bool)
        for face in faces:
            backed = face & (opposite >= 0)
            if self._area(backed) < 0.4 * self._area(face) or self._area(backed & claimed[opposite]) > 0.5 * self._area(
                backed
            ):
                continue
            order = np.argsort(depths[backed])
            shares = np.cumsum(mesh.areas[backed][order])
            # Not the median: a bulb or a fillet makes much of a web seem thicker.
            thickness = float(depths[backed][order][np.searchsorted(shares, 0.35 * shares[-1])])
            back = max(faces, key=lambda other: self._area(backed & other[opposite]))
            if abs((exact := self._rim_thickness(face, back)) / thickness - 1) < 0.25:
                thickness = exact
            wall = self._wall(face, thickness)
            if wall and wall.size[1] >= LEAST_WIDTH * thickness:
                walls.append(wall)
                claimed |= face
        return walls

    def _wall(self, face: Flags, thickness: float) -> Wall | None:
        if not tol.THINNEST_M <= thickness <= tol.THICKEST_M:
            return None
        mesh = self._mesh
        surface, normal = mesh.subset(face), unit(mesh.area_vectors[face].sum(axis=0))
        heights = surface.vertices @ normal
        if np.ptp(heights) < tol.ON_PLANE_M:
            plane = PlaneChart(normal * (heights.mean() - thickness / 2), plane_axes(positive(normal)))
            region = tidy(outline_of(mesh, face, plane))
            return None if region.is_empty else Wall(plane, region, thickness)
        chart = flattened(Mesh(surface.vertices - surface.vertex_normals() * thickness / 2, surface.faces))
        if chart is None:
            return None
        region = tidy(area_within(chart.uv[chart.mesh.boundary_edges()]))
        within = face[self._pairs].all(axis=1)
        sag = float(np.minimum(self._widths * self._turns / 8, tol.COARSEST_MESH_M)[within].max(initial=0))
        return None if region.is_empty else Wall(chart, region, thickness, sag)

    def _rim_thickness(self, front: Flags, back: Flags) -> float:
        """From edges that join the two faces: their ends lie on the true surfaces, while the facets between do not."""
        mesh = self._mesh
        on_back = np.zeros(len(mesh.vertices), dtype=bool)
        on_back[mesh.faces[back]] = True
        normals = Mesh(mesh.vertices, mesh.faces[front]).vertex_normals()
        edges = mesh.edges
        edges = edges[(lengths(normals[edges[:, 0]]) > 0) & on_back[edges[:, 1]]]
        if not len(edges):
            return 0.0
        steps = mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]]
        shortest = int(np.argmin(lengths(steps)))
        length, through = float(lengths(steps[shortest])), abs(float(steps[shortest] @ normals[edges[shortest, 0]]))
        # The normal of a facet is off by up to the turn to its neighbour.
        at_vertex = (mesh.faces == edges[shortest, 0]).any(axis=1) & front
        turns = self._turns[at_vertex[self._pairs].any(axis=1) & front[self._pairs].all(axis=1)]
        return length if through >= length * math.cos(turns.max(initial=0) + 0.01) else through


def _depths(mesh: Mesh) -> tuple[Floats, Ints]:
    """For each triangle, how thick the steel behind it is, and the triangle on the other side: -1 if none faces it."""
    centres, normals, corners = mesh.centres, mesh.normals, mesh.vertices[mesh.faces]
    reach = centres - normals * min(tol.THICKEST_M, 8 * mesh.volume / float(mesh.areas.sum()))
    index = BoxIndex(np.stack([corners.min(axis=1) - 1e-6, corners.max(axis=1) + 1e-6], axis=1))
    own, other = index.overlapping(np.stack([np.minimum(centres, reach), np.maximum(centres, reach)], axis=1)).T
    facing = dots(normals[own], normals[other])
    own, other, facing = own[facing < -0.95], other[facing < -0.95], facing[facing < -0.95]
    found = dots(centres[own] - corners[other, 0], normals[other]) / facing
    hit = (found > tol.THINNEST_M) & (mesh.distances(other, centres[own] - normals[own] * found[:, None]) < 1e-4)
    order = np.flatnonzero(hit)[np.argsort(-found[hit])]
    depths, opposite = np.zeros(len(centres)), np.full(len(centres), -1)
    depths[own[order]], opposite[own[order]] = found[order], other[order]  # The nearest comes last, and stays.
    return depths, opposite
