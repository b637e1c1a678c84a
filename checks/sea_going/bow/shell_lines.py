"""The bow's shell as a surface, and the lines along which members stand on it. This holds no rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullcheck.checks.hull_form import Floats
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.connections import Bracket
from hullcheck.structure.joints import Joint
from hullcheck.structure.members import SHELL, Girder, Plate, Point, Span, Stiffener

Standing = Plate | Girder | Stiffener | Bracket

FOREBODY = 0.35
"""Of the rule length, ahead of amidships: no part of the bow lies abaft this."""
_STEP_M = 0.05
_SLIVER_M = 0.04


def spread(corners: Sequence[Point]) -> Floats:
    """Points at short, even steps along a line."""
    points = np.array(corners, dtype=float)
    along = np.r_[0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()]
    stations = np.linspace(0, along[-1], int(round(along[-1] / _STEP_M, 6)) + 2)
    return np.column_stack([np.interp(stations, along, points[:, axis]) for axis in range(3)])


def line_of(beam: Span | Girder) -> Floats:
    return spread(beam.curve_m or (beam.ends_m[0], beam.midpoint_m, beam.ends_m[1]))


def share_of(chosen: "np.typing.NDArray[np.bool_]") -> float:
    return float(chosen.mean())


@dataclass(frozen=True, eq=False)
class Foot:
    """Where a member meets one plate of the shell."""

    member: Standing
    shell: Plate
    joint: Joint

    @cached_property
    def points(self) -> Floats:
        return spread(self.joint.line_m)


def bow_plates(hull: Hull) -> list[Plate]:
    aft = hull.ship.file.model.midship_x_m + FOREBODY * hull.ship.L0
    return [plate for plate in hull.structure.plates if plate.role in SHELL and plate.bounds_m[1][0] > aft]


def feet_on_bow(hull: Hull) -> list[Foot]:
    shell, structure = {plate.id: plate for plate in hull.once(bow_plates)}, hull.structure
    if not shell:
        return []
    inner = (plate for plate in structure.plates if plate.role not in SHELL)
    rows: list[Standing] = [*inner, *structure.girders, *structure.stiffeners, *structure.brackets]
    members = {each.id: each for each in rows}
    return [
        Foot(members[one], shell[other], joint)
        for joint in structure.joints
        if "flange" not in (joint.member_kind, joint.host_kind) and joint.form != "butt"
        for one, other in ((joint.member, joint.host), (joint.host, joint.member))
        if other in shell and one in members
    ]


class BowShell:
    """By its facets: the normal of a tall panel says little of the flare at its top."""

    def __init__(self, hull: Hull) -> None:
        meshes = [
            (plate, np.array([*plate.outline_m, *plate.facets.inner_points_m])[np.array(plate.facets.triangles)])
            for plate in hull.once(bow_plates)
            if plate.facets and plate.facets.triangles
        ]
        corners = np.concatenate([np.zeros((0, 3, 3)), *(mesh for _, mesh in meshes)])
        owners = np.repeat(np.arange(len(meshes)), [len(mesh) for _, mesh in meshes])
        sides = corners[:, [1, 2, 0]] - corners
        normals = np.cross(sides[:, 0], sides[:, 1])
        sizes = np.linalg.norm(normals, axis=1)
        kept = sizes > 1e-8
        self._corners, self._sides, self._owners = corners[kept], sides[kept], owners[kept]
        self._normals = normals[kept] / sizes[kept, None]
        self._is_sliver = sizes[kept] < _SLIVER_M * np.linalg.norm(self._sides, axis=2).max(axis=1, initial=0)
        self._low, self._high = self._corners.min(axis=1), self._corners.max(axis=1)
        self._plates = [plate for plate, _ in meshes]
        self._numbers = {plate.id: number for number, plate in enumerate(self._plates)}
        self._centre_y = hull.ship.file.model.centreline_y_m

    def _near(self, point: Floats, reach: float) -> tuple["np.typing.NDArray[np.intp]", Floats]:
        """The facets whose boxes are within reach, and the distance to each."""
        rows = np.flatnonzero(((self._low - reach <= point) & (point <= self._high + reach)).all(axis=1))
        offsets, sides, normals = point - self._corners[rows], self._sides[rows], self._normals[rows]
        shares = np.clip((offsets * sides).sum(axis=2) / (sides**2).sum(axis=2), 0, 1)
        to_edge = np.linalg.norm(offsets - shares[..., None] * sides, axis=2).min(axis=1, initial=np.inf)
        is_over = ((np.cross(sides, offsets) * normals[:, None]).sum(axis=2) >= 0).all(axis=1)
        return rows, np.where(is_over, np.abs((offsets[:, 0] * normals).sum(axis=1)), to_edge)

    def plates_at(self, point: Floats, reach: float) -> list[Plate]:
        rows, distances = self._near(point, reach)
        return [self._plates[number] for number in np.unique(self._owners[rows[distances <= reach]])]

    def outward(self, point: Floats, plate: Plate) -> Floats:
        """The normal towards the sea, from the nearest facet. At a knuckle, this plate's side of it counts."""
        rows, distances = self._near(point, 0.5)
        # The tilt of a sliver is unsure.
        penalties = 0.15 * self._is_sliver[rows] + 0.03 * (self._owners[rows] != self._numbers.get(plate.id, -1))
        normal, middle = np.array(plate.normal), np.array(plate.centroid_m)
        if len(rows):
            row = rows[np.argmin(distances + penalties)]
            normal, middle = self._normals[row], self._corners[row].mean(axis=0)
        facing = normal[0] + normal[1] * np.sign(middle[1] - self._centre_y)
        return normal if (facing if abs(facing) > 1e-3 else -normal[2]) > 0 else -normal
