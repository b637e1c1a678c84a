"""Builds a cargo hold between two bulkheads, and notes what it built. Plates lie outside the moulded lines."""

import math
from itertools import pairwise

from sample_models.hold_design import Hold
from sample_models.hold_details import add_framing_details, welded_slot
from sample_models.hold_hatch import add_hatch_details, hatch_cut
from sample_models.sections import Section
from sample_models.shapes import (
    QUARTER_TURN,
    Contour,
    Model,
    Prism,
    box,
    extruded,
    placed,
    polygon,
    rectangle,
    rounded,
    to_side,
)

SIDES = (1, -1)
_MANHOLE = 380, 440  # Wide and high.
_BRACKET_ARM, _BRACKET_NOSE, _BRACKET_THICKNESS = 280, 20, 8
_DOUBLER_DIAMETER, _DOUBLER_THICKNESS = 270, 14


def build_hold(design: Hold) -> Model:
    return _Builder(design).build()


class _Builder:
    def __init__(self, design: Hold) -> None:
        self.d, self.model = design, Model()
        self.lines, self.levels, self.hatch_x = design.lines, design.levels, design.hatch_x
        self.beam = design.deck_beam or design.web_frame
        self.tank_top = design.double_bottom + design.inner_bottom

    def build(self) -> Model:
        d = self.d
        butts = [d.start, *(round(d.start + share * (d.end - d.start)) for share in d.butts), d.end]
        for stretch in pairwise(butts):
            self._shell(stretch)
            self._decks(stretch)
        self._longitudinals()
        for x in d.frames:
            self._floors(x)
        for x in d.frames[1:-1]:
            self._web_frames(x)
        self._bulkhead(d.start, 1)
        self._bulkhead(d.end, -1)
        self._hatch()
        self._deck_openings()
        self._panels()
        if d.is_detailed:
            add_framing_details(d, self.model)
            add_hatch_details(d, self.model)
        return self.model

    def _plate(
        self, name: str, role: str, x: tuple[float, float], y: tuple[float, float], z: tuple[float, float], *cuts: Prism
    ) -> None:
        self.model.add(name, box(x, y, z).cut_by(*cuts))
        thickness = min(abs(high - low) for low, high in (x, y, z))
        self.model.note(
            "plates", (sum(x) / 2, sum(y) / 2, sum(z) / 2), role=role, thickness_mm=thickness, is_cut=bool(cuts)
        )

    def _shell(self, x: tuple[float, float]) -> None:
        d, keel_edge = self.d, 1.25 * self.d.spacing
        half, r, sheer_z = d.half_breadth, d.bilge_radius, d.depth - 2.5 * d.side_spacing
        self._plate("Keel", "bottom", x, (-keel_edge, keel_edge), (-d.keel, 0))
        self._plate(
            "Centre girder", "bottom_girder", x, (-d.centre_girder / 2, d.centre_girder / 2), (0, d.double_bottom)
        )
        for side in SIDES:
            bottom = (d.thin_bottom_plate if side == 1 and x[1] == d.end else None) or d.bottom
            self._plate("Bottom", "bottom", x, (side * keel_edge, side * (half - r)), (-bottom, 0))
            self._plate("Side", "side", x, (side * half, side * (half + d.side)), (r, sheer_z))
            self._plate(
                "Sheer strake",
                "side",
                x,
                (side * half, side * (half + d.sheer_strake)),
                (sheer_z, d.depth + d.stringer + 20),
            )
            y = side * d.side_girder_y
            self._plate("Side girder", "bottom_girder", x, (y - d.floor / 2, y + d.floor / 2), (0, d.double_bottom))
            arc = (half - r, -d.bilge, QUARTER_TURN), (half + d.bilge, r, 0), (half, r, -QUARTER_TURN), (half - r, 0, 0)
            self.model.add("Bilge", extruded(to_side(arc, side), "x", *x))
            lever = 2 * (r + d.bilge / 2) / math.pi
            self.model.note(
                "plates",
                (sum(x) / 2, side * (half - r + lever), r - lever),
                role="bilge",
                thickness_mm=d.bilge,
                is_cut=False,
            )

    def _decks(self, x: tuple[float, float]) -> None:
        d = self.d
        for side in SIDES:
            self._plate("Inner bottom", "inner_bottom", x, (0, side * d.half_breadth), (d.double_bottom, self.tank_top))
            if not d.is_detailed:
                self._plate("Deck", "deck", x, (0, side * d.stringer_y), (d.depth, d.depth + d.deck), hatch_cut(d))
            z = d.depth, d.depth + d.stringer
            holes = [
                extruded(rounded(each.x, each.y, each.length, each.breadth, each.radius), "z", z[0] - 20, z[1] + 20)
                for each in d.deck_openings
                if each.y * side > 0 and x[0] - each.length / 2 < each.x < x[1] + each.length / 2
            ]
            self._plate("Deck stringer", "deck", x, (side * d.stringer_y, side * d.half_breadth), z, *holes)

    def _longitudinal(
        self,
        name: str,
        section: Section,
        at: tuple[float, float],
        up: tuple[float, float],
        spacing: float,
        frames: list[float] | None = None,
    ) -> None:
        d, frames = self.d, frames or self.d.frames
        across = (math.copysign(1, at[0]), 0.0) if up[1] else (0.0, -1.0)
        stops = frames if d.cut_at_frames else [frames[0], frames[-1]]
        for start, end in pairwise(stops):
            solid = extruded(
                placed(section.contour(), at, across, up),
                "x",
                start + self._half(start, at[1]),
                end - self._half(end, at[1]),
            )
            self.model.add(name, solid)
        for start, end in pairwise(frames):
            self.model.note(
                "spans", ((start + end) / 2, *at), **section.facts(), length_m=d.bay / 1000, spacing_m=spacing / 1000
            )

    def _half(self, x: float, z: float) -> float:
        """Half the thickness of what stands across the hold here."""
        d = self.d
        return (d.floor if z <= d.double_bottom else d.bulkhead if x in (d.start, d.end) else d.web_frame.web) / 2

    def _side_section(self, side: int, z: float) -> Section:
        weak = self.d.weak_longitudinal if side == -1 and z == self.levels[2] else None
        return weak or self.d.side_longitudinal

    def _longitudinals(self) -> None:
        d = self.d
        for side in SIDES:
            for y in self.lines:
                if y < d.side_girder_y:
                    self._longitudinal("Bottom longitudinal", d.bottom_longitudinal, (side * y, 0), (0, 1), d.spacing)
                if y != d.side_girder_y:
                    at = side * y, d.double_bottom
                    self._longitudinal("Inner bottom longitudinal", d.inner_bottom_longitudinal, at, (0, -1), d.spacing)
            for z in self.levels:
                at = side * d.half_breadth, z
                self._longitudinal("Side longitudinal", self._side_section(side, z), at, (-side, 0), d.side_spacing)
        for y in self._deck_lines():
            for frames in [d.frames] if abs(y) > d.hatch_y else [d.frames[:2], d.frames[-2:]]:
                self._longitudinal("Deck longitudinal", d.deck_longitudinal, (y, d.depth), (0, -1), d.spacing, frames)

    def _deck_lines(self) -> list[float]:
        return [0, *(side * y for y in self.lines for side in SIDES if y != self.d.hatch_y)]

    def _slots(self, x: float, contours: list[Contour], side: int) -> list[Prism]:
        is_passed = not self.d.cut_at_frames and x not in (self.d.start, self.d.end)
        return [extruded(to_side(contour, side), "x", x - 30, x + 30) for contour in contours if is_passed]

    def _floors(self, x: float) -> None:
        d, top = self.d, self.d.double_bottom
        girder, half, r = d.side_girder_y, d.half_breadth, d.bilge_radius
        inner = rectangle(d.centre_girder / 2, girder - d.floor / 2, 0, top)
        edge = girder + d.floor / 2
        outer = (edge, 0, 0), (half - r, 0, QUARTER_TURN), (half, r, 0), (half, top, 0), (edge, top, 0)
        below = [placed(d.bottom_longitudinal.slot(), (y, 0), (1, 0), (0, 1)) for y in self.lines if y < girder]
        above = {
            y: placed(d.inner_bottom_longitudinal.slot(), (y, top), (1, 0), (0, -1)) for y in self.lines if y != girder
        }
        for side in SIDES:
            cuts = self._slots(x, below + [slot for y, slot in above.items() if y < girder], side)
            if x not in (d.start, d.end):
                y = side * (2.5 * d.spacing + 45)
                cuts.append(extruded(rounded(y, top / 2, *_MANHOLE, _MANHOLE[0] / 2), "x", x - 30, x + 30))
                self._opening("hole", (x, y, top / 2), *_MANHOLE, _MANHOLE[0] / 2)
            for contour, holes in (
                (inner, cuts),
                (outer, self._slots(x, [s for y, s in above.items() if y > girder], side)),
            ):
                self.model.add(
                    "Floor", extruded(to_side(contour, side), "x", x - d.floor / 2, x + d.floor / 2).cut_by(*holes)
                )
                middle = side * (contour[0][0] + max(corner[0] for corner in contour)) / 2
                self.model.note("plates", (x, middle, top / 2), role="floor", thickness_mm=d.floor, is_cut=True)

    def _opening(
        self, kind: str, at: tuple[float, float, float], first: float, second: float, radius: float, **more: float
    ) -> None:
        self.model.note(
            "openings",
            at,
            kind=kind,
            length_mm=max(first, second),
            width_mm=min(first, second),
            corner_radius_mm=radius,
            **more,
        )

    def _girder(self, name: str, web: Prism, flange: Prism, whole: Prism, cuts: list[Prism]) -> None:
        if self.d.built_up_girders:
            self.model.add(f"{name} web", web.cut_by(*cuts))
            self.model.add(f"{name} flange", flange)
        else:
            self.model.add(name, whole.cut_by(*cuts))

    def _note_girder(self, section: Section, at: tuple[float, float, float]) -> None:
        self.model.note(
            "girders",
            at,
            web_height_mm=section.height - section.flange,
            web_thickness_mm=section.web,
            flange_width_mm=section.width,
            flange_thickness_mm=section.flange,
        )

    def _web_frames(self, x: float) -> None:
        d, tee = self.d, self.d.web_frame
        half, deep = d.half_breadth, tee.height - tee.flange
        web_x, flange_x = (x - tee.web / 2, x + tee.web / 2), (x - tee.width / 2, x + tee.width / 2)
        girder_web = d.hatch_girder.web / 2
        slot_for = welded_slot if d.is_detailed else Section.slot
        for side in SIDES:
            slots = [placed(slot_for(self._side_section(side, z)), (half, z), (0, -1), (-1, 0)) for z in self.levels]
            z = self.tank_top, d.depth - self.beam.height
            self._girder(
                "Web frame",
                box(web_x, (side * (half - deep), side * half), z),
                box(flange_x, (side * (half - tee.height), side * (half - deep)), z),
                extruded(placed(tee.contour(), (x, side * half), (1, 0), (0, -side)), "z", *z),
                self._slots(
                    x, [slot for slot, level in zip(slots, self.levels, strict=True) if level < z[1] + 60], side
                ),
            )
            self._note_girder(tee, (x, side * half, (d.double_bottom + d.depth) / 2))
            high = [slot for slot, level in zip(slots, self.levels, strict=True) if level > z[1] - 60]
            lines = [y for y in self.lines if y > d.hatch_y]
            self._deck_beam(
                x, (side * (d.hatch_y + girder_web), side * half), self._slots(x, self._deck_slots(lines) + high, side)
            )
        if x in self.hatch_x:
            self._deck_beam(x, (girder_web - d.hatch_y, d.hatch_y - girder_web), [])

    def _deck_slots(self, lines: list[float]) -> list[Contour]:
        return [placed(self.d.deck_longitudinal.slot(), (y, self.d.depth), (1, 0), (0, -1)) for y in lines]

    def _deck_beam(self, x: float, y: tuple[float, float], slots: list[Prism]) -> None:
        tee, deck = self.beam, self.d.depth
        under = deck - tee.height + tee.flange
        self._girder(
            "Deck beam",
            box((x - tee.web / 2, x + tee.web / 2), y, (under, deck)),
            box((x - tee.width / 2, x + tee.width / 2), y, (deck - tee.height, under)),
            extruded(placed(tee.contour(), (deck, x), (0, 1), (-1, 0)), "y", *y),
            slots,
        )
        self._note_girder(tee, (x, sum(y) / 2, deck))

    def _bulkhead(self, x: float, inwards: int) -> None:
        d, section = self.d, self.d.bulkhead_stiffener
        faces, face = (x - d.bulkhead / 2, x + d.bulkhead / 2), x + inwards * d.bulkhead / 2
        for z in pairwise([self.tank_top, round((self.tank_top + d.depth) / 2), d.depth]):
            self._plate("Bulkhead", "transverse_bulkhead", faces, (-d.half_breadth, d.half_breadth), z)
        count = d.spacings_to_side
        for y in ((index + 0.5) * d.spacing for index in range(-count, count)):
            at_side = abs(y) > d.half_breadth - d.spacing
            contour = placed(section.contour(), (face, y), (0, -math.copysign(1, y)), (inwards, 0))
            self.model.add("Bulkhead stiffener", extruded(contour, "z", self.tank_top, d.depth))
            spacing = d.spacing * (0.75 if at_side else 1) / 1000
            middle = face, y, (d.double_bottom + d.depth) / 2
            self.model.note(
                "spans", middle, **section.facts(), length_m=(d.depth - d.double_bottom) / 1000, spacing_m=spacing
            )
            self._bracket((face + inwards * section.height, y, self.tank_top), inwards, 1)
            if d.is_detailed:
                self._bracket((face + inwards * section.height, y, d.depth), inwards, -1)

    def _bracket(self, corner: tuple[float, float, float], inwards: int, up: int) -> None:
        (x, y, z), arm, nose = corner, _BRACKET_ARM, _BRACKET_NOSE
        outline = placed(polygon((0, 0), (arm, 0), (arm, nose), (nose, arm), (0, arm)), (z, x), (up, 0), (0, inwards))
        self.model.add("Bracket", extruded(outline, "y", y - _BRACKET_THICKNESS / 2, y + _BRACKET_THICKNESS / 2))
        self.model.note("brackets", (x + inwards * arm / 3, y, z + up * arm / 3), thickness_mm=_BRACKET_THICKNESS)

    def _hatch(self) -> None:
        d, tee, (aft, fore) = self.d, self.d.hatch_girder, self.hatch_x
        under, z = d.depth - tee.height, (d.depth + d.deck, d.depth + d.deck + d.coaming_height)
        x = d.start + d.bulkhead / 2, d.end - d.bulkhead / 2
        self._opening("hatch", ((aft + fore) / 2, 0, d.depth), fore - aft, 2 * d.hatch_y, d.hatch_radius)
        for side, end, outwards in zip(SIDES, self.hatch_x, (-1, 1), strict=True):
            y = side * d.hatch_y
            self._girder(
                "Hatch girder",
                box(x, (y - tee.web / 2, y + tee.web / 2), (under + tee.flange, d.depth)),
                box(x, (y - tee.width / 2, y + tee.width / 2), (under, under + tee.flange)),
                extruded(placed(tee.contour(), (y, d.depth), (1, 0), (0, -1)), "x", *x),
                [],
            )
            for span in pairwise([d.start, aft, fore, d.end]):
                self._note_girder(tee, (sum(span) / 2, y, d.depth))
            if not d.is_detailed:
                self._plate("Coaming", "coaming", (aft - d.coaming, fore + d.coaming), (y, y + side * d.coaming), z)
                self._plate("Coaming", "coaming", (end, end + outwards * d.coaming), (-d.hatch_y, d.hatch_y), z)
            for corner in self.hatch_x:
                self._pillar(corner, y, under)

    def _pillar(self, x: float, y: float, head: float) -> None:
        outer, wall = self.d.pillar
        inner = outer - 2 * wall
        heel = self.tank_top
        if self.d.is_detailed:
            heel += _DOUBLER_THICKNESS
            disc = rounded(x, y, _DOUBLER_DIAMETER, _DOUBLER_DIAMETER, _DOUBLER_DIAMETER / 2)
            self.model.add("Doubler", extruded(disc, "z", self.tank_top, heel))
            self.model.note_part("attachments", kind="doubler", thickness_mm=_DOUBLER_THICKNESS)
        bore = extruded(rounded(x, y, inner, inner, inner / 2), "z", heel - 20, head + 20)
        self.model.add("Pillar", extruded(rounded(x, y, outer, outer, outer / 2), "z", heel, head).cut_by(bore))
        area = math.pi * (outer - wall) * wall / 100
        self.model.note("pillars", (x, y, (heel + head) / 2), length_m=(head - heel) / 1000, area_cm2=area)

    def _deck_openings(self) -> None:
        top = self.d.depth + self.d.stringer
        for each in self.d.deck_openings:
            height, thickness = each.ring or (0, 0)
            self._opening(
                "hole",
                (each.x, each.y, top),
                each.length,
                each.breadth,
                each.radius,
                reinforcement_cm2=height * thickness / 100,
            )
            if each.ring:
                outside = rounded(
                    each.x, each.y, each.length + 2 * thickness, each.breadth + 2 * thickness, each.radius + thickness
                )
                inside = extruded(
                    rounded(each.x, each.y, each.length, each.breadth, each.radius), "z", top - 20, top + height + 20
                )
                self.model.add("Ring", extruded(outside, "z", top, top + height).cut_by(inside))

    def _panels(self) -> None:
        d = self.d
        for x in (start + d.bay / 2 for start in d.frames[:-1]):
            for side in SIDES:
                for y in (line + d.spacing / 2 for line in (0, *self.lines)):
                    in_hatch = y < d.hatch_y and self.hatch_x[0] < x < self.hatch_x[1]
                    for z in [0] * (y < d.side_girder_y) + [d.double_bottom] + [d.depth] * (not in_hatch):
                        self.model.note("panels", (x, side * y, z), short_m=d.spacing / 1000, long_m=d.bay / 1000)
                for z in (level + d.side_spacing / 2 for level in (d.double_bottom, *self.levels)):
                    self.model.note(
                        "panels", (x, side * d.half_breadth, z), short_m=d.side_spacing / 1000, long_m=d.bay / 1000
                    )
