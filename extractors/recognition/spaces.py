"""Finds the enclosed spaces, and what lies around every member."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullcheck.extractors.geometry.barriers import Flags
from hullcheck.extractors.geometry.cells import Cells
from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.vectors import Floats, Ints
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.layout import Layout
from hullcheck.extractors.recognition.naming import Ids, point, two_points
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.extractors.recognition.space_cells import IN_SEA, IN_WEATHER, NOWHERE, PAST_MODEL, SpaceCells
from hullcheck.extractors.recognition.space_sides import Probe, probes_of
from hullcheck.extractors.recognition.space_walls import Seals, walls_of
from hullcheck.structure.members import BULKHEADS, SHELL, WEB_PLATES, Role
from hullcheck.structure.model import Structure
from hullcheck.structure.spaces import BEYOND, FACES, SEA, UNKNOWN, WEATHER, Space, Surroundings

_OUTSIDE = {IN_SEA: SEA, IN_WEATHER: WEATHER, PAST_MODEL: BEYOND, NOWHERE: UNKNOWN}
_OFF_PLATING_M = 0.05
_ID_SCALE = 0.2  # The bounds of a curved space move a little with the grid, and its id should not.

Passage = tuple[Cutout, int, int]
"""An opening, with the label on the side of its chart's normal, and that on the other."""


def with_spaces(structure: Structure, layout: Layout, patches: dict[tuple[str, str], Patch]) -> Structure:
    walls = walls_of(layout)
    if not len(walls.corners):
        return structure
    finder = _Finder(Cells(walls), layout)
    probes = probes_of(structure, patches)
    spaces = finder.spaces()
    names = _OUTSIDE | dict(enumerate(space.id for space in spaces))
    seen = finder.beside(np.array([probe.point for probe in probes]), np.array([probe.normal for probe in probes]))
    surroundings = {
        probe.id: _surroundings(probe, names[one], names[other])
        for probe, (one, other) in zip(probes, seen.tolist(), strict=True)
    }
    bounding = _bounding_parts(structure, surroundings)
    # Crevices between overlapping plates have no panel of their own.
    named = {name for each in surroundings.values() for name in (*each.sides, each.around)}
    rows = tuple(replace(space, parts=tuple(bounding[space.id])) for space in spaces if space.id in named)
    return replace(structure, spaces=rows, surroundings=surroundings)


def _surroundings(probe: Probe, one: str, other: str) -> Surroundings:
    if probe.plate is None:
        return Surroundings(sides=(), around=one)
    sides = [one, other]
    if probe.plate.role in SHELL and SEA not in sides:
        outer = [side for side in (1, 0) if sides[side] in _OUTSIDE.values() and side != probe.stands_on]
        if outer:
            sides[outer[0]] = SEA
    elif probe.plate.role in ("wall", "coaming", "bulwark"):
        sides = [WEATHER if name in (SEA, BEYOND) else name for name in sides]
    return Surroundings(sides=tuple(sides), around=None if probe.stands_on is None else sides[probe.stands_on])


def _bounding_parts(structure: Structure, surroundings: dict[str, Surroundings]) -> dict[str, dict[str, None]]:
    plates = {plate.id: plate for plate in structure.plates}
    parts: dict[str, dict[str, None]] = defaultdict(dict)
    for panel in structure.panels:
        one, other = surroundings[panel.id].sides
        if one != other:
            names = dict.fromkeys(name for piece in panel.pieces for name in plates[piece.plate].parts)
            parts[one] |= names
            parts[other] |= names
    return parts


class _Finder:
    def __init__(self, cells: Cells, layout: Layout) -> None:
        self._cells, self._layout, self._seals = cells, layout, Seals(layout)
        self._rooms = SpaceCells(cells, layout.datum.centreline_y)
        self._join_through_webs()
        self._rooms.drop_scraps()

    def beside(self, points: Floats, normals: Floats) -> Ints:
        """For each point, the labels on the side that its normal points to and on the other."""
        points, step = points.reshape(-1, 3), normals.reshape(-1, 3) * _OFF_PLATING_M
        both = np.concatenate([points + step, points - step])
        return self._cells.seen_from(both, self._rooms.labels, NOWHERE).reshape(2, -1).T

    def _passages(self, roles: tuple[Role, ...]) -> list[Passage]:
        """The openings in such plating that have different things on their two sides."""
        layout, cutouts, points, normals = self._layout, [], [np.zeros((0, 3))], [np.zeros((0, 3))]
        for plating in layout.platings:
            found = [cutout for cutout in layout.cutouts[plating] if not cutout.is_hatch]
            if found and layout.roles[plating.leaves[0]] in roles:
                uv = np.array([cutout.centre for cutout in found])
                cutouts += found
                points.append(plating.chart.to_xyz(uv))
                normals.append(plating.chart.normals(uv))
        sides = self.beside(np.concatenate(points), np.concatenate(normals)).tolist()
        passages = [(cutout, one, other) for cutout, (one, other) in zip(cutouts, sides, strict=True) if one != other]
        # Holes first: they are quick to judge, and leave few slots to be looked at.
        return sorted(passages, key=lambda passage: bool(passage[0].stiffener_height))

    def _join_through_webs(self) -> None:
        joined: set[tuple[int, int]] = set()
        for cutout, one, other in self._passages(WEB_PLATES):
            if min(one, other) >= 0 and (one, other) not in joined and not self._seals.close(cutout):
                joined.add((one, other))
        self._rooms.relabel(component_labels(self._rooms.count, np.array(sorted(joined), int).reshape(-1, 2)))

    def _open_through_webs(self, open_ends: Flags) -> None:
        """A block may end at a floor that is not tight."""
        for cutout, one, other in self._passages(WEB_PLATES):
            if max(one, other) >= 0 and NOWHERE < min(one, other) < 0:
                outwards = cutout.plating.chart.normals(cutout.centre[None])[0] * (1 if one < 0 else -1)
                axis = int(np.abs(outwards).argmax())
                face = max(one, other), axis, int(outwards[axis] > 0)
                open_ends[face] = open_ends[face] or not self._seals.close(cutout)

    def _pierced(self) -> Iterator[tuple[int, int]]:
        """Pairs of spaces with more open holes between them than the one of a manhole or a door."""
        counts: Counter[tuple[int, int]] = Counter()
        for cutout, *sides in self._passages((*BULKHEADS, "deck")):
            pair = min(sides), max(sides)
            if pair[0] >= 0 and counts[pair] < 2 and not self._seals.close(cutout):
                counts[pair] += 1
        return (pair for pair, count in counts.items() if count > 1)

    def spaces(self) -> list[Space]:
        """By label."""
        measures, ids = self._rooms.measures(), Ids()
        self._open_through_webs(measures.open_ends)
        names = [ids.at("space", bounds.mean(axis=0) * _ID_SCALE) for bounds in measures.bounds]
        leads_to: dict[int, list[str]] = defaultdict(list)
        for one, other in self._pierced():
            leads_to[one].append(names[other])
            leads_to[other].append(names[one])
        labels, all_boxes = self._cells.boxes(self._rooms.labels)
        starts = np.searchsorted(labels, np.arange(len(names) + 1))
        spaces = []
        for label, name in enumerate(names):
            boxes = all_boxes[starts[label] : starts[label + 1]]
            sizes = boxes[:, 1] - boxes[:, 0]
            roomiest = boxes[np.argmax((sizes.min(axis=1) * np.minimum(sizes, 2).prod(axis=1)).round(6))]
            spaces.append(
                Space(
                    id=name,
                    parts=(),
                    volume_m3=round(float(measures.volumes[label]), 2),
                    bounds_m=two_points(measures.bounds[label]),
                    point_m=point(roomiest.mean(axis=0)),
                    open_ends=tuple(FACES[axis][end] for axis, end in np.argwhere(measures.open_ends[label]).tolist()),
                    leads_to=tuple(leads_to[label]),
                    boxes_m=tuple(map(two_points, boxes)),
                )
            )
        return spaces
