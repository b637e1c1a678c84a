"""What the small blocks share: a straight length of hull between two bulkheads, drawn to port and mirrored."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from sample_models.lofts import unit
from sample_models.sections import Section
from sample_models.shapes import SIDES, Contour, Model, Prism, box, extruded, placed, polygon, to_side

Point = tuple[float, float]
PLATE, WEB = 10.0, 10.0
"""The thickness of plating, and of bulkheads and webs."""


def offset(line: Sequence[Point], distance: float) -> list[Point]:
    """To the right of the line, mitred at its corners."""
    points = np.array(line, dtype=float)
    normals = unit(np.diff(points, axis=0))[:, ::-1] * (1, -1)
    before, after = np.concatenate([normals[:1], normals]), np.concatenate([normals, normals[-1:]])
    mitres = (before + after) / (1 + (before * after).sum(axis=1, keepdims=True))
    return [(u, v) for u, v in (points + distance * mitres).tolist()]


def strips(line: Sequence[Point], distance: float) -> list[Contour]:
    """One for each leg of the line."""
    legs = zip(pairwise(line), pairwise(offset(line, distance)), strict=True)
    return [polygon(*near, *far[::-1]) for near, far in legs]


def across(x: float, thickness: float, contour: Contour, *cuts: Contour) -> Prism:
    """A plate in the plane of a frame."""
    holes = (extruded(cut, "x", x - thickness, x + thickness) for cut in cuts)
    return extruded(contour, "x", x - thickness / 2, x + thickness / 2).cut_by(*holes)


class Block:
    def __init__(self, bay: float, bays: int) -> None:
        self.model, self.bay, self.length = Model(), bay, bay * bays
        self.frames = [index * bay for index in range(bays + 1)]
        self.inside = WEB / 2, self.length - WEB / 2
        self.outside = -WEB / 2, self.length + WEB / 2
        self.slots: list[Contour] = []
        """For the longitudinals so far, to port."""

    def plating(self, line: Sequence[Point], roles: Sequence[str], x: Point | None = None) -> None:
        """A plate to the right of each leg: outside, for a line from the keel round to the deck."""
        for contour, role in zip(strips(line, PLATE), roles, strict=True):
            for side in SIDES:
                solid = extruded(to_side(contour, side), "x", *(x or self.outside))
                self.model.add_plate(role.replace("_", " ").capitalize(), solid, role, PLATE)

    def bulkheads(self, contour: Contour) -> None:
        for x in (0, self.length):
            self.model.add_plate("Bulkhead", across(x, WEB, contour), "transverse_bulkhead", WEB)

    def box_hull(self, half: float, depth: float, with_deck: bool = True) -> None:
        self.model.add_plate("Bottom", box(self.outside, (-half, half), (-PLATE, 0)), "bottom", PLATE)
        for side in SIDES:
            solid = box(self.outside, (side * half, side * (half + PLATE)), (-PLATE, depth + PLATE))
            self.model.add_plate("Side", solid, "side", PLATE)
        if with_deck:
            self.model.add_plate("Deck", box(self.outside, (-half, half), (depth, depth + PLATE)), "deck", PLATE)
        self.bulkheads(polygon((-half, 0), (half, 0), (half, depth), (-half, depth)))

    def longitudinals(
        self, start: Point, end: Point, spacings: int, section: Section, supports: Sequence[float] = ()
    ) -> None:
        """Evenly spaced, to the left of a leg whose ends are supports; with the panels between them."""
        along, step = unit(np.subtract(end, start)), np.subtract(end, start) / spacings
        axes, spacing = ((along[0], along[1]), (-along[1], along[0])), float(np.hypot(*step)) / 1000
        bays = [((aft + fore) / 2, (fore - aft) / 1000) for aft, fore in pairwise(supports or self.frames)]
        for y, z in (start + step * np.arange(1, spacings)[:, None]).tolist():
            self.slots.append(placed(section.slot(), (y, z), *axes))
            contour = placed(section.contour(), (y, z), *axes)
            for side in SIDES:
                self.model.add("Longitudinal", extruded(to_side(contour, side), "x", *self.inside))
                self.model.note_part("stiffeners", **section.facts())
                for x, length in bays:
                    self.model.note_part("spans", (x, side * y, z), length_m=length, spacing_m=spacing)
        for y, z in (start + step * (np.arange(spacings)[:, None] + 0.5)).tolist():
            for x, length in bays:
                for side in SIDES:
                    self.model.note("panels", (x, side * y, z), short_m=spacing, long_m=length)

    def webs(self, name: str, role: str | tuple[str, ...], contour: Contour, *holes: Contour) -> None:
        """On each frame, slotted for the longitudinals that pass."""
        outline = _area(contour)
        slots = [slot for slot in self.slots if outline.intersection(_area(slot)).area > _area(slot).area / 2]
        for x in self.frames[1:-1]:
            for side in SIDES:
                solid = across(x, WEB, *(to_side(each, side) for each in (contour, *slots, *holes)))
                self.model.add_plate(name, solid, role, WEB)

    def space(self, name: str, at: Point, area: float) -> None:
        """One that runs the length of the block."""
        self.model.note("spaces", (self.bay / 2, *at), name=name, volume_m3=area * self.length / 1e9)


def _area(contour: Contour) -> shapely.Polygon:
    return shapely.Polygon([corner[:2] for corner in contour])
