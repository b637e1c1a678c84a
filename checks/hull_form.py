"""What the model shows of the hull's shape. Positions are those of the rows, on the mid-surface of the shell.

Every answer is None where the model cannot tell.
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.arrangement import Arrangement
from hullcheck.structure.members import SHELL, Direction, Point

Floats = NDArray[np.float64]

_CENTRELINE_M = 0.15  # The shell may end on a bar stem or a stern post.
_BLUNT_M = 0.5
_GAP_M = 0.03  # Between the outlines of neighbouring plates.
_END_SHARE = 0.35  # Of the length, from amidships. Nearer than this, a waterline that closes is no end of the ship.
_PROFILE_STEP_M = 0.1


def flare_deg(outward: Direction) -> float:
    """From the vertical, at right angles to the waterline. Positive where the side overhangs."""
    return math.degrees(math.atan2(-outward[2], math.hypot(outward[0], outward[1])))


def waterline_angle_deg(outward: Direction) -> float:
    """Between the waterline and the centreplane."""
    return math.degrees(math.atan2(abs(outward[0]), abs(outward[1])))


class HullForm:
    def __init__(self, arrangement: Arrangement) -> None:
        self._arrangement, self._model, self._ship = arrangement, arrangement.ship.model, arrangement.ship.ship
        meshes = [
            np.array([*plate.outline_m, *plate.facets.inner_points_m])[np.array(plate.facets.triangles)]
            for plate in arrangement.structure.plates
            if plate.facets and plate.facets.triangles
        ]
        self._triangles: Floats = np.concatenate(meshes) if meshes else np.zeros((0, 3, 3))
        self._low, self._high = self._triangles.min(axis=1), self._triangles.max(axis=1)
        self._cuts: dict[tuple[int, float], Floats] = {}
        self._half_breadths: dict[tuple[float, float], float | None] = {}

    def section(self, x: float) -> Floats:
        """The shell in a transverse section, as line segments in no order: an array of shape (n, 2, 3)."""
        return self._cut(0, x)

    def waterline(self, z: float) -> Floats:
        """As `section`, at a height."""
        return self._cut(2, z)

    def _cut(self, axis: int, level: float) -> Floats:
        if (axis, level) not in self._cuts:
            # A plane that falls between two plates, or on the edge of the model, is moved a little.
            cuts = [self._exact_cut(axis, level + step) for step in (1e-6, _GAP_M / 2, -_GAP_M / 2)]
            girths = [float(np.linalg.norm(cut[:, 1] - cut[:, 0], axis=1).sum()) for cut in cuts]
            self._cuts[axis, level] = cuts[0 if girths[0] > 0.9 * max(girths) else girths.index(max(girths))]
        return self._cuts[axis, level]

    def _exact_cut(self, axis: int, level: float) -> Floats:
        start = self._triangles[(self._low[:, axis] <= level) & (level < self._high[:, axis])]
        end = start[:, [1, 2, 0]]
        crossing = (start[..., axis] > level) != (end[..., axis] > level)
        start, end = start[crossing], end[crossing]
        shares = (level - start[:, axis]) / (end[:, axis] - start[:, axis])
        return np.asarray(start + shares[:, None] * (end - start)).reshape(-1, 2, 3)

    def _offsets(self, points: Floats) -> Floats:
        return np.abs(points[..., 1] - self._model.centreline_y_m)

    def half_breadth(self, x: float, z: float) -> float | None:
        if (x, z) not in self._half_breadths:
            self._half_breadths[x, z] = self._measure_half_breadth(x, z)
        return self._half_breadths[x, z]

    def _measure_half_breadth(self, x: float, z: float) -> float | None:
        cut = self.section(x)
        first, rise = cut[:, 0, 2], cut[:, 1, 2] - cut[:, 0, 2]
        shares = np.clip((z - first) / np.where(rise == 0, 1, rise), 0, 1)
        nearest = cut[:, 0] + shares[:, None] * (cut[:, 1] - cut[:, 0])
        misses = np.abs(nearest[:, 2] - z)
        if not len(cut) or misses.min() > _GAP_M:
            return None
        return float(self._offsets(nearest[misses <= misses.min() + 1e-6]).max())

    def greatest_half_breadth(self, x: float) -> float | None:
        """Of what the model holds of the section."""
        cut = self.section(x)
        return float(self._offsets(cut).max()) if len(cut) else None

    def keel_z(self, x: float) -> float | None:
        """The lowest place where the shell meets the centreline."""
        points = self._on_centreline(self.section(x))
        return float(points[:, 2].min()) if len(points) else None

    def _on_centreline(self, cut: Floats) -> Floats:
        y = cut[..., 1] - self._model.centreline_y_m
        crosses = y[:, 0] * y[:, 1] < 0
        shares = y[crosses, 0] / (y[crosses, 0] - y[crosses, 1])
        crossings = cut[crosses, 0] + shares[:, None] * (cut[crosses, 1] - cut[crosses, 0])
        return np.concatenate([crossings, cut[np.abs(y) <= _CENTRELINE_M]])

    def waterline_ends(self, z: float) -> tuple[float | None, float | None]:
        """The x of the aft end and of the stem."""
        cut = self.waterline(z)
        closing = self._on_centreline(cut)[:, 0] - self._model.midship_x_m

        def end(way: int) -> float | None:
            if not len(closing) or (closing * way).max() < _END_SHARE * self._ship.rule_length_m:
                return None
            furthest = float(((cut[..., 0] - self._model.midship_x_m) * way).max())
            return self._model.midship_x_m + way * furthest if furthest - (closing * way).max() < _BLUNT_M else None

        return end(-1), end(1)

    def stem_x(self, z: float) -> float | None:
        return self.waterline_ends(z)[1]

    @cached_property
    def stem_profile(self) -> list[tuple[float, float]]:
        """Its x and z, upwards in steps of 0.1 m."""
        if not self.has_bow:
            return []
        heights = np.arange(self._model.baseline_z_m + _PROFILE_STEP_M, self._high[:, 2].max(), _PROFILE_STEP_M)
        return [(x, z) for z in heights.round(4).tolist() if (x := self.stem_x(z)) is not None]

    @cached_property
    def _ends_held(self) -> tuple[bool, bool]:
        draught, depth = self._ship.draught_m, self._ship.depth_m
        heights = draught / 2, draught, (draught + depth) / 2
        aft, fore = zip(*(self.waterline_ends(self._model.baseline_z_m + z) for z in heights), strict=True)
        return any(x is not None for x in aft), any(x is not None for x in fore)

    @property
    def has_stern(self) -> bool:
        return self._ends_held[0]

    @property
    def has_bow(self) -> bool:
        return self._ends_held[1]

    @cached_property
    def is_whole(self) -> bool:
        """It has both ends, and a bottom and a side all the way between them."""
        stations = self._model.midship_x_m + self._ship.rule_length_m * np.linspace(-0.4, 0.4, 33)
        z = self._model.baseline_z_m + self._ship.draught_m
        return all(self._ends_held) and all(
            self.keel_z(x) is not None and self.half_breadth(x, z) is not None for x in stations.tolist()
        )

    @cached_property
    def _panels(self) -> Floats:
        """For each panel of the shell: its low corner, its high corner, its centroid and its normal."""
        plates, panels = self._arrangement.plates, self._arrangement.structure.panels
        shell = (panel for panel in panels if plates[panel.pieces[0].plate].role in SHELL)
        return np.array([(*panel.bounds_m, panel.centroid_m, panel.normal) for panel in shell]).reshape(-1, 4, 3)

    def outward(self, point: Point) -> Direction | None:
        """The normal of the shell at a point on it, from the panels around that point."""
        here, panels = np.array(point), self._panels
        around = panels[((panels[:, 0] - 2 * _GAP_M <= here) & (here <= panels[:, 1] + 2 * _GAP_M)).all(axis=1)]
        mean = 1 / (((around[:, 2] - here) ** 2).sum(axis=1) + 1e-6) @ around[:, 3]
        if not (size := float(np.linalg.norm(mean))):
            return None
        x, y, z = (mean / size).tolist()
        return x, y, z

    def angles_deg(self, point: Point) -> tuple[float, float] | None:
        """The flare and the waterline angle at a point of the shell."""
        normal = self.outward(point)
        return (flare_deg(normal), waterline_angle_deg(normal)) if normal else None


def as_point(row: Floats) -> Point:
    x, y, z = row.round(4).tolist()
    return x, y, z
