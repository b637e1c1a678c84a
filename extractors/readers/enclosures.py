"""Finds the solids that patches enclose, also where more than two patches meet at an edge."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Flags, Floats, Ints, dots, lengths, units
from hullcheck.extractors.readers.patches import rims_of, rows_by_label
from hullcheck.extractors.readers.sheets import THICKEST_M

_SAME_ANGLE_RAD = 0.02
_MOST_PATCHES = 1000  # In one solid; it keeps a walk around the outside of a whole ship short.

Sides = dict[int, int]
"""For each patch of a solid, 1 if it faces outward and -1 if it must be turned."""


class Enclosures:
    """Walks from patch to patch. At an edge, the next patch of a solid is the first that is met through its steel."""

    def __init__(self, mesh: Mesh, patches: Ints) -> None:
        self._mesh, self._rows = mesh, rows_by_label(patches)
        self._areas = np.bincount(patches, mesh.areas).tolist()
        self._volumes = np.bincount(patches, dots(mesh.centres - mesh.centres[0], mesh.area_vectors) / 3).tolist()
        rims = rims_of(mesh, patches)
        owners = patches[rims.triangles]
        # A patch with a free edge bounds nothing, and without it its neighbours may have free edges too.
        live = np.ones(len(owners), dtype=bool)
        self._open = np.zeros(int(patches.max()) + 1, dtype=bool)
        while (free := live & (np.bincount(rims.seams, live)[rims.seams] == 1)).any():
            self._open[owners[free]] = True
            live = ~self._open[owners]
        edges, triangles = rims.edges[live], rims.triangles[live]
        ways = np.where(edges[:, 0] < edges[:, 1], 1, -1)
        axes = units(mesh.vertices[edges[:, 1]] - mesh.vertices[edges[:, 0]])
        inward = np.cross(mesh.normals[triangles], axes)
        axes *= ways[:, None]
        zero = units(np.cross(axes, [0.36, 0.53, 0.77]))
        angles = np.arctan2(dots(inward, np.cross(axes, zero)), dots(inward, zero))
        self._around: dict[int, list[tuple[int, int, float]]] = defaultdict(list)
        self._rims: dict[int, list[tuple[int, int, float]]] = defaultdict(list)
        columns = rims.seams[live].tolist(), owners[live].tolist(), ways.tolist(), angles.tolist()
        for seam, patch, way, angle in zip(*columns, strict=True):
            self._around[seam].append((patch, way, angle))
            self._rims[patch].append((seam, way, angle))
        # A thin solid has narrow faces, so a walk need start only at those and at their neighbours.
        corners = mesh.vertices[mesh.faces]
        widths = 2 * mesh.areas / np.maximum(lengths(corners - corners[:, [1, 2, 0]]).max(axis=1), 1e-30)
        narrow = np.bincount(patches, widths <= 3 * THICKEST_M)  # A cube's side is three times its mean thickness.
        beside = np.bincount(rims.seams, live * narrow[owners])[rims.seams]
        self._promising = narrow + np.bincount(owners, beside, len(narrow)) > 0
        self._taken: set[tuple[int, int]] = set()
        self._airy: set[tuple[int, int]] = set()
        """Sides found to face a space. No walk passes them again, so a surface model's cells are walked once each."""

    def solids(self, seeds: Flags, alone_m: Floats, together_m: Floats) -> Iterator[tuple[Ints, Mesh]]:
        """The rows and the mesh of each solid. By triangle: where to start, and the greatest mean thickness of a
        solid that is one patch, or several."""
        areas = {patch: self._areas[patch] for patch in self._rows if not self._open[patch]}
        for patch in sorted(areas, key=lambda patch: -areas[patch]):
            own = self._rows[patch]
            if not seeds[own[0]] or {(patch, 1), (patch, -1)} & self._taken:
                continue
            limit = (together_m if patch in self._rims else alone_m)[own[0]]
            if limit <= THICKEST_M and not self._promising[patch]:
                continue
            found: list[tuple[Sides, Ints, Mesh]] = []
            for side in (1, -1):
                if sides := self._walk(patch, side, 4 * len(found[0][0]) + 20 if found else _MOST_PATCHES):
                    volume = sum(self._volumes[each] * way for each, way in sides.items())
                    if not 1e-5 < 2 * volume / max(sum(areas[each] for each in sides), 1e-30) <= limit:
                        self._airy.update(sides.items())
                    elif (made := self._solid(sides))[1].is_closed:
                        found.append((sides, *made))
            if found:
                sides, rows, solid = min(found, key=lambda each: each[2].volume)  # The larger is the air beside it.
                self._taken.update(sides.items())
                yield rows, solid

    def _solid(self, sides: Sides) -> tuple[Ints, Mesh]:
        rows = np.concatenate([self._rows[patch] for patch in sides])
        faces = np.concatenate([self._mesh.faces[self._rows[patch]][:, ::side] for patch, side in sides.items()])
        used, renumbered = np.unique(faces, return_inverse=True)
        return rows, Mesh(self._mesh.vertices[used], renumbered.reshape(-1, 3))

    def _walk(self, patch: int, side: int, most: int) -> Sides | None:
        sides: Sides = {}
        loose: dict[int, tuple[int, float]] = {}
        while patch not in sides and (patch, side) not in self._airy:
            if len(sides) == most:
                self._airy.update(sides.items() if most == _MOST_PATCHES else ())
                return None
            sides[patch] = side
            for seam, way, angle in self._rims.get(patch, ()):
                if seam not in loose:
                    loose[seam] = way * side, angle
                elif loose.pop(seam)[0] == way * side:
                    return None
            if not loose:
                return sides
            # Where faces of two solids lie on each other, another edge may tell which is this solid's.
            choices: list[tuple[int, int]] = []
            for seam, (way, angle) in loose.items():
                choices = self._next(seam, way, angle)
                if len(choices) < 2:
                    break
            if not choices:
                return None
            patch, side = min(choices, key=lambda each: sum(seam not in loose for seam, _, _ in self._rims[each[0]]))
        return None

    def _next(self, seam: int, way: int, angle: float) -> list[tuple[int, int]]:
        turns = [
            (turn, (patch, -way * other_way))
            for patch, other_way, other in self._around[seam]
            if _SAME_ANGLE_RAD < (turn := way * (angle - other) % math.tau) < math.tau - _SAME_ANGLE_RAD
            and (patch, -way * other_way) not in self._taken
        ]
        least = min((turn for turn, _ in turns), default=0.0)
        return [choice for turn, choice in turns if turn < least + _SAME_ANGLE_RAD]
