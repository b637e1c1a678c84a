"""Parts with their walls in place. The work on a shape is done once, however often the shape occurs."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Rectangle, centre_of, points_of
from hullcheck.extractors.geometry.charts import Chart, MeshChart, PlaneChart
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.mesh import Mesh, triangulated
from hullcheck.extractors.geometry.vectors import Floats, positive, unit
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.curved_walls import SmoothFaces
from hullcheck.extractors.recognition.fused_walls import completed, has_remainder, is_fused
from hullcheck.extractors.recognition.plane_walls import flat_plate, plane_walls
from hullcheck.extractors.recognition.walls import Wall

_RIM_STEP_M = 0.05


@dataclass(frozen=True, eq=False)
class Shape:
    walls: list[Wall]
    axis: Floats | None
    """The direction of a bar: a solid that keeps one cross-section along its length."""
    volume: float
    fault: str = ""
    is_tube: bool = False
    has_remainder: bool = False
    """Of a fused solid: some of its steel is in none of its walls."""


@dataclass(eq=False)
class Body:
    part: Part
    shape: Shape
    leaves: "list[Leaf]" = field(default_factory=list)
    thickness_known: bool = True

    @property
    def mesh(self) -> Mesh:
        return self.part.mesh

    @cached_property
    def is_profile(self) -> bool:
        """A rolled or welded section in one piece, as opposed to a plate, however bent."""
        leaves = self.leaves
        if not 1 <= len(leaves) <= tol.MOST_PROFILE_WALLS or any(leaf.width > tol.DEEPEST_PROFILE_M for leaf in leaves):
            return False
        if len(leaves) == 1:
            # A bulb is too stubby to be a wall of its own.
            return leaves[0].volume < 0.93 * self.shape.volume
        return sum(leaf.width > tol.WIDEST_PROFILE_FLANGE_M for leaf in leaves) <= 1


class Leaf:
    """One wall of a body, in the model's frame."""

    def __init__(self, body: Body, wall: Wall, shift: Floats) -> None:
        self.body, self.wall = body, wall
        self.chart: Chart = wall.chart.moved(shift)
        self.thickness = wall.thickness
        self.flat = isinstance(self.chart, PlaneChart)

    @property
    def region(self) -> shapely.Geometry:
        return self.wall.region

    @property
    def filled(self) -> shapely.Geometry:
        return self.wall.filled

    @property
    def rectangle(self) -> Rectangle:
        return self.wall.rectangle

    @property
    def length(self) -> float:
        return self.wall.size[0]

    @property
    def width(self) -> float:
        return self.wall.size[1]

    @cached_property
    def area(self) -> float:
        return float(self.region.area)

    @property
    def volume(self) -> float:
        return self.area * self.thickness

    @cached_property
    def corners(self) -> Floats:
        if isinstance(self.chart, MeshChart):
            return self.chart.mesh.vertices
        return self.chart.to_xyz(self.wall.edges[:, 0])

    @cached_property
    def bounds(self) -> Floats:
        return box_around(self.corners)

    @cached_property
    def centroid(self) -> Floats:
        if isinstance(self.chart, MeshChart):
            return np.asarray(np.average(self.chart.mesh.centres, axis=0, weights=self.chart.mesh.areas))
        return self.chart.to_xyz(centre_of(self.region))

    @cached_property
    def normal(self) -> Floats:
        """Of a curved leaf, the mean."""
        if isinstance(self.chart, MeshChart):
            return unit(self.chart.mesh.area_vectors.sum(axis=0))
        return np.asarray(self.chart.axes[2])

    def normal_at(self, point: Floats) -> Floats:
        return self.normal if self.flat else np.asarray(self.chart.normals(self.chart.to_uv(point[None]))[0])

    @cached_property
    def triangles(self) -> MeshChart:
        if isinstance(self.chart, MeshChart):
            return self.chart
        uv, faces = triangulated(self.filled)
        return MeshChart(Mesh(self.chart.to_xyz(uv), faces), uv)

    @cached_property
    def rims(self) -> list[tuple[Floats, Floats]]:
        """For each ring of the outline, points close together along it, and the normals there."""
        rings = shapely.get_rings(shapely.get_parts(shapely.segmentize(self.filled, _RIM_STEP_M)))
        return [(self.chart.to_xyz(uv), self.chart.normals(uv)) for uv in (points_of(ring)[:-1] for ring in rings)]

    @cached_property
    def samples(self) -> Floats:
        """A few points spread over the leaf."""
        box = self.rectangle
        across = np.array([-box.axis[1], box.axis[0]])
        # Uneven fractions keep the points off the frames, which tend to divide a plate evenly.
        grid = np.array(
            [
                box.centre + box.axis * box.length * along + across * box.width * aside
                for along in (-0.37, -0.03, 0.34)
                for aside in (-0.31, 0.02, 0.36)
            ]
        )
        inside = grid[shapely.contains_xy(self.filled, *grid.T)]
        return self.chart.to_xyz(inside if len(inside) else points_of(self.filled.point_on_surface()))


def inward(leaf: Leaf, point: Floats, direction: Floats) -> bool:
    """Whether the leaf lies this way from a point at its edge, rather than the other way."""
    step = direction * min(0.5 * leaf.width, 0.3)
    ahead, behind = shapely.distance(
        leaf.filled, shapely.points(leaf.chart.to_uv(np.array([point + step, point - step])))
    )
    if ahead == behind:
        return bool((leaf.centroid - point) @ direction > 0)
    return bool(ahead < behind)


def bodies_of(parts: list[Part], progress: Progress) -> tuple[list[Body], dict[str, str]]:
    """The parts that are sound solids, and by part id the reason why each of the others is not."""
    shapes: dict[bytes, Shape] = {}
    places: dict[tuple[float, ...], Part] = {}
    bodies, faults = [], {}
    for done, part in enumerate(parts):
        progress("Recognising shapes", done, len(parts))
        if part.fault:
            faults[part.id] = part.fault
            continue
        low = part.mesh.bounds[0]
        local = Mesh(part.mesh.vertices - low, part.mesh.faces)
        key = hashlib.blake2b(
            np.round(local.vertices * 1e6).astype(np.int64).tobytes() + local.faces.tobytes()
        ).digest()
        shape = shapes.get(key) or shapes.setdefault(key, _shape(local))
        if shape.fault:
            faults[part.id] = shape.fault
            continue
        centre = np.average(part.mesh.centres, axis=0, weights=local.areas) if len(local.faces) else low
        twin = places.setdefault((*np.round([*part.mesh.bounds.ravel(), *centre], 3), round(shape.volume, 6)), part)
        if twin is not part:
            faults[part.id] = f"it duplicates {twin.name or twin.id}, at the same place"
            continue
        if shape.has_remainder:
            faults[part.id] = "some of it is neither a plate nor a profile; export its members as separate solids"
        body = Body(part, shape)
        body.leaves = [Leaf(body, wall, low) for wall in shape.walls]
        bodies.append(body)
    return bodies, faults


def _shape(mesh: Mesh) -> Shape:
    # Edges that differ only in where they are divided leave no gap.
    if not mesh.is_closed and len(mesh.boundary_edges()):
        return Shape([], None, 0.0, "it is an open surface, not a closed solid")
    if mesh.volume < 0:
        mesh = mesh.flipped()
    if mesh.volume < 1e-10:
        return Shape([], None, 0.0, "it has no volume")
    if wall := flat_plate(mesh):
        return Shape([wall], None, mesh.volume)
    faces = SmoothFaces(mesh)
    if faces.is_tube:
        return Shape([], _axis(mesh), mesh.volume, is_tube=True)
    if wall := faces.plate():
        return Shape([wall], None, mesh.volume)
    walls = (faces.walls() if faces.is_curved else []) or plane_walls(mesh)
    if not is_fused(mesh, walls):
        return Shape(walls, _axis(mesh), mesh.volume)
    walls = completed(mesh, faces, walls)
    return Shape(walls, _axis(mesh), mesh.volume, has_remainder=bool(walls) and has_remainder(mesh, walls))


def _axis(mesh: Mesh) -> Floats | None:
    values, vectors = np.linalg.eigh(mesh.area_vectors.T @ mesh.normals)
    along = np.abs(mesh.normals @ vectors[:, 0]) < 0.1
    # Oblique end faces pull the first estimate aside; the long faces alone give the true axis.
    values, vectors = np.linalg.eigh(mesh.area_vectors[along].T @ mesh.normals[along])
    axis = positive(vectors[:, 0])
    share = mesh.areas[np.abs(mesh.normals @ axis) < 0.005].sum() / mesh.areas.sum()
    return axis if share > 0.7 and values[1] > 1e-4 * values[2] else None
