"""The brackets and flats that the rules ask for in the framing of the hold."""

import math
from itertools import product

from sample_models.hold_design import Hold
from sample_models.sections import Section
from sample_models.shapes import (
    QUARTER_TURN,
    SIDES,
    Contour,
    Model,
    Prism,
    box,
    extruded,
    placed,
    polygon,
    rectangle,
    to_side,
)

_FLOOR_FLAT = Section("flat", 100, 9)
_FOLD, _FOLD_NOSE, _FOLD_CLEAR = 90, 20, 25  # The flange of a bracket plate, and how far it stops short.
_TRIPPING_BASE, _TRIPPING_NOSE = 300, 15


def add_framing_details(design: Hold, model: Model) -> None:
    details = _Details(design, model)
    for side in SIDES:
        for x in design.frames:
            details.floor_flats(x, side)
        for x, step in product(design.frames[:-1], range(1, design.frames_per_bay)):
            details.bracket_plates(x + step * design.bay / design.frames_per_bay, side)
        for x in design.frames[1:-1]:
            details.web_frame(x, side)
    for x, outwards in zip(design.hatch_x, (-1, 1), strict=True):
        for line in range(1 - design.hatch_spacings, design.hatch_spacings):
            details.hatch_end_beam(x, outwards, line * design.spacing)


def welded_slot(section: Section) -> Contour:
    """One that touches a face of the web, even of a tee."""
    if section.kind != "tee":
        return section.slot()
    face, clear, top = -section.web / 2, section.width / 2 + 15, section.height + 20
    under = section.height - section.flange - 20
    return polygon((face, -20), (clear, -20), (clear, top), (-clear, top), (-clear, under), (face, under))


def _around(middle: float, thickness: float) -> tuple[float, float]:
    return middle - thickness / 2, middle + thickness / 2


def _tripping_outline(girder: Section, longitudinal: Section) -> Contour:
    """u runs along the longitudinal from the girder's web, and v from the plating to the girder's flange."""
    low, high, outstand = longitudinal.height, girder.height - girder.flange, (girder.width - girder.web) / 2
    toe = (_TRIPPING_BASE, low), (_TRIPPING_BASE, low + _TRIPPING_NOSE)
    return polygon((0, low), *toe, (outstand - 10, high), (0, high))


class _Details:
    def __init__(self, design: Hold, model: Model) -> None:
        self.d, self.model = design, model

    def _inwards(self, x: float) -> int:
        return 1 if x < (self.d.start + self.d.end) / 2 else -1

    def _bottom_z(self, y: float) -> float:
        r = self.d.bilge_radius
        return r - math.sqrt(r**2 - max(y - (self.d.half_breadth - r), 0) ** 2)

    def _flat(self, name: str, solid: Prism, section: Section) -> None:
        self.model.add(name, solid)
        self.model.note_part("stiffeners", **section.facts())

    def _bracket(self, name: str, solid: Prism, thickness: float, **facts: object) -> None:
        self.model.add(name, solid)
        self.model.note_part("brackets", thickness_mm=thickness, **facts)

    def floor_flats(self, x: float, side: int) -> None:
        """6.3.5.1: from each longitudinal of the inner bottom down to the one below, or to the bilge."""
        d, way = self.d, self._inwards(x)
        foot, top = x + way * d.floor / 2, d.double_bottom - d.inner_bottom_longitudinal.height
        for y in (line for line in d.lines if line != d.side_girder_y):
            faces = _around(y, _FLOOR_FLAT.web)
            heel = [(at, d.bottom_longitudinal.height if y < d.side_girder_y else self._bottom_z(at)) for at in faces]
            contour = to_side(polygon(*heel, (faces[1], top), (faces[0], top)), side)
            self._flat("Floor stiffener", extruded(contour, "x", foot, foot + way * _FLOOR_FLAT.height), _FLOOR_FLAT)

    def bracket_plates(self, x: float, side: int) -> None:
        """6.2.7: from the centre girder, the side girder and the shell to the nearest longitudinal."""
        d, r = self.d, self.d.bilge_radius
        half, girder, lower, upper = d.half_breadth, d.side_girder_y, d.bottom_longitudinal, d.inner_bottom_longitudinal

        def cut(contour: Contour) -> Prism:
            return extruded(to_side(contour, side), "x", x - 2 * _FOLD, x + 2 * _FOLD)

        def notch(section: Section, y: float, z: float, up: int) -> Prism:
            """The flanges of the longitudinals point outboard."""
            return cut(rectangle(y - 20, y + section.width - section.web / 2, z - up * 20, z + up * section.height))

        inner, outer = girder - d.spacing, half - d.spacing
        self._bracket_plate(x, side, d.centre_girder / 2, d.spacing - lower.web / 2)
        notches = notch(lower, inner, 0, 1), notch(upper, inner, d.double_bottom, -1)
        self._bracket_plate(x, side, girder - d.floor / 2, inner, *notches)
        sea = (half - r, 0, QUARTER_TURN), (half, r, 0), (half + 20, r, 0), (half + 20, -20, 0), (half - r, -20, 0)
        self._bracket_plate(x, side, half, outer, cut(sea), notch(upper, outer, d.double_bottom, -1))

    def _bracket_plate(self, x: float, side: int, root: float, edge: float, *cuts: Prism) -> None:
        """Its free edge is folded aft between the longitudinals, and the fold tapers at both ends (4.3.3)."""
        d, t = self.d, self.d.floor
        face, inside = x - t / 2, edge + math.copysign(t, root - edge)
        tip = x + t / 2 - _FOLD
        plan = (face, root), (x + t / 2, root), (x + t / 2, edge), (tip, edge), (tip, inside), (face, inside)
        solid = extruded(placed(polygon(*plan), (0, 0), (1, 0), (0, side)), "z", 0, d.double_bottom)
        low = d.bottom_longitudinal.height + _FOLD_CLEAR
        high = d.double_bottom - d.inner_bottom_longitudinal.height - _FOLD_CLEAR
        nose, ends = x + t / 2 - _FOLD_NOSE, []
        for end, z, way in ((-20, low, 1), (d.double_bottom + 20, high, -1)):
            full = z + way * (_FOLD + 10)
            snipe = polygon((end, face), (z, face), (z, nose), (full, tip), (full, tip - 20), (end, tip - 20))
            ends.append(extruded(snipe, "y", *_around(side * edge, 4 * t)))
        self._bracket("Bracket plate", solid.cut_by(*ends, *cuts), t, duty="bracket_plate", flanged=True)

    def web_frame(self, x: float, side: int) -> None:
        """A tripping bracket halfway (3.6.4), and a flat that carries the flange on across the beam (13.8.3.1)."""
        d, way = self.d, self._inwards(x)
        frame, beam, z = d.web_frame, d.deck_beam or d.web_frame, d.levels[len(d.levels) // 2]
        outline = _tripping_outline(frame, d.side_longitudinal)
        outline = placed(outline, (x + way * frame.web / 2, side * d.half_breadth), (way, 0), (0, -side))
        self._bracket("Tripping bracket", extruded(outline, "z", *_around(z, frame.web)), frame.web, duty="tripping")
        flat = Section("flat", (beam.width - beam.web) / 2, frame.flange)
        y = _around(side * (d.half_breadth - frame.height + frame.flange / 2), flat.web)
        heights = d.depth - beam.height + beam.flange, d.depth - d.deck_longitudinal.height
        self._flat("Corner flat", box((x + way * beam.web / 2, x + way * beam.width / 2), y, heights), flat)

    def hatch_end_beam(self, x: float, outwards: int, y: float) -> None:
        """The bracket of a longitudinal that ends on it (13.8.2.1), which also keeps it from tripping (3.6.4)."""
        d, beam = self.d, self.d.deck_beam or self.d.web_frame
        at = d.depth, x + outwards * beam.web / 2
        outline = placed(_tripping_outline(beam, d.deck_longitudinal), at, (0, outwards), (-1, 0))
        self._bracket("End bracket", extruded(outline, "y", *_around(y, beam.web)), beam.web, duty="end")
