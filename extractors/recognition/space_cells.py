"""Sorts the cells of a grid into sea, weather and spaces.

What is outside is told by sight and not by flooding, so a leak cannot make a tank part of the sea: it only leaves the
tank open-ended.
"""

from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.barriers import Flags
from hullcheck.extractors.geometry.cells import Cells, lower, upper
from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.vectors import Floats, Ints
from hullcheck.extractors.recognition.space_walls import SHELL_WALL, TOP_DECK

IN_SEA, IN_WEATHER, PAST_MODEL, NOWHERE = -1, -2, -3, -4

_RAGGED_M = 1.0
"""At the open end of a block, platings may stop this far short of each other and still divide spaces."""
_LEAST_SPACE_M3 = 0.1
_LEAST_CELLS = 3
_AIRY = 0.15
"""A roofed place that is open to the weather over this share of its sides is no space."""


@dataclass(frozen=True, slots=True)
class Measures:
    """One row for each label."""

    volumes: Floats
    bounds: Floats
    open_ends: Flags
    """By label, axis and end."""


class SpaceCells:
    def __init__(self, cells: Cells, centreline_y: float) -> None:
        self._cells = cells
        self._rim = np.ones(cells.shape, bool)
        self._rim[1:-1, 1:-1, 1:-1] = False
        outside = self._outside(centreline_y)
        self._ragged = [self._near_open_end(axis) for axis in (0, 1)]
        self.labels = np.where(outside < 0, outside, self._rooms(outside == 0))
        self._renumber()

    def _outside(self, centreline_y: float) -> Ints:
        """The label of each cell that is in no space, and 0 for the rest."""
        cells = self._cells
        shell = [(walls & SHELL_WALL) > 0 for walls in cells.walls]
        to_port = cells.spread(cells.edges[1] > centreline_y, 1)
        inboard, outboard = cells.meets(shell[1] & to_port, 1)
        sea = inboard & ~outboard
        outboard, inboard = cells.meets(shell[1] & ~to_port, 1)
        sea |= inboard & ~outboard
        shell_below, shell_above = cells.meets(shell[2], 2)
        abeam = cells.walls[1].any(axis=1, keepdims=True)
        sea |= shell_above & (~shell_below | ~abeam)

        floored, roofed = cells.meets(cells.walls[2] > 0, 2)
        on_deck = cells.meets((cells.walls[2] & TOP_DECK) > 0, 2)[0]
        # A block without its deck has spaces as high as its sides go.
        between_sides = shell[1].any(axis=1, keepdims=True)
        labels = np.where(roofed | (floored & between_sides & ~on_deck), 0, np.where(on_deck, IN_WEATHER, PAST_MODEL))
        labels[self._rim & (labels == 0)] = PAST_MODEL
        labels[sea] = IN_SEA
        return labels

    def _near_open_end(self, axis: int) -> Flags:
        cells = self._cells
        start, end, at = cells.edges[axis][1], cells.edges[axis][-2], cells.spread(cells.centres[axis], axis)
        depth = min(_RAGGED_M, (end - start) / 4)
        before, after = cells.meets(cells.walls[axis] > 0, axis)
        return np.asarray((~before & (at < start + depth)) | (~after & (at > end - depth)))

    def _rooms(self, inside: Flags) -> Ints:
        """Near an open end, cells join only towards it; those that then reach no further in are joined afterwards."""
        cells, links, kept = self._cells, [], []
        ragged = self._ragged[0] | self._ragged[1]
        for axis in range(3):
            links.append(cells.links(axis) & lower(inside, axis) & upper(inside, axis))
            held = ragged & ~self._ragged[axis] if axis < 2 else ragged
            kept.append(links[axis] & ~lower(held, axis) & ~upper(held, axis))
        rooms = cells.components(kept)
        is_stub = np.ones(int(rooms.max()) + 1, bool)
        is_stub[rooms[~ragged]] = False
        cut = [links[axis] & ~kept[axis] for axis in range(3)]
        pairs = np.concatenate([np.column_stack([lower(rooms, a)[cut[a]], upper(rooms, a)[cut[a]]]) for a in range(3)])
        return np.asarray(component_labels(len(is_stub), pairs[is_stub[pairs].all(axis=1)])[rooms])

    def _renumber(self) -> None:
        inside = self.labels >= 0
        used = np.bincount(self.labels[inside]) > 0
        self.labels[inside] = (np.cumsum(used) - 1)[self.labels[inside]]
        self.count = int(used.sum())

    def relabel(self, labels: Ints) -> Ints:
        """Gives the cells of each label a new one. Returns what the old labels have become, once numbered anew."""
        inside, kept = self.labels >= 0, labels >= 0
        numbered = labels.copy()
        numbered[kept] = np.unique(labels[kept], return_inverse=True)[1]
        self.labels[inside] = numbered[self.labels[inside]]
        self.count = int(numbered.max(initial=-1)) + 1
        return numbered

    def drop_scraps(self) -> Ints:
        """Sets aside the crevices, and the places under overhangs."""
        cells, labels, count = self._cells, self.labels, self.count
        sides, airy, on_shell = np.zeros(count), np.zeros(count), np.zeros(count)
        for axis in range(3):
            for here, there in ((lower, upper), (upper, lower)):
                own, walls = here(labels, axis), lower(upper(cells.walls[axis], axis), axis)
                at_side = (own >= 0) & (own != there(labels, axis))
                on_shell += np.bincount(own[at_side & ((walls & SHELL_WALL) > 0)], minlength=count)
                if axis < 2:
                    sides += np.bincount(own[at_side], minlength=count)
                    is_open = at_side & (walls == 0) & (there(labels, axis) == IN_WEATHER)
                    airy += np.bincount(own[is_open], minlength=count)
        few = np.bincount(labels[labels >= 0], minlength=count) < _LEAST_CELLS
        kept = np.where(few | (self._volumes() < _LEAST_SPACE_M3), NOWHERE, np.arange(count))
        return self.relabel(np.where((airy > _AIRY * sides) & (on_shell == 0), IN_WEATHER, kept))

    def _volumes(self) -> Floats:
        cells, inside = self._cells, self.labels >= 0
        plan = cells.spread(np.diff(cells.edges[0]), 0) * cells.spread(np.diff(cells.edges[1]), 1)
        volumes = plan * np.diff(cells.places[2], axis=2)
        return np.asarray(np.bincount(self.labels[inside], volumes[inside], self.count), float)

    def measures(self) -> Measures:
        cells, labels = self._cells, self.labels
        bounds = np.full((self.count, 2, 3), np.inf) * [[1], [-1]]
        open_ends = np.zeros((self.count, 3, 2), bool)
        ragged = self._ragged[0] | self._ragged[1]
        for axis in range(3):
            places, links = lower(upper(cells.places[axis], axis), axis), cells.links(axis)
            telling = ~ragged | self._ragged[axis] if axis < 2 else ~ragged
            for end, (here, there, extreme) in enumerate(((upper, lower, np.minimum), (lower, upper, np.maximum))):
                own, other = here(labels, axis), there(labels, axis)
                at_side = (own >= 0) & (own != other)
                extreme.at(bounds[:, end, axis], own[at_side], places[at_side])
                open_ends[own[at_side & links & here(telling, axis) & (other < 0)], axis, end] = True
        return Measures(self._volumes(), bounds, open_ends)
