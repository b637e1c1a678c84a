"""Small blocks with production detail, under the deck of a box. Lengths are in millimetres."""

import math

import numpy as np

from sample_models.block import WEB, Block, across
from sample_models.lofts import Loft, rings_along, tube_between
from sample_models.sections import Section, bulb
from sample_models.shapes import (
    QUARTER_TURN,
    SIDES,
    Contour,
    Model,
    Prism,
    box,
    extruded,
    placed,
    points_of,
    polygon,
    rectangle,
    rounded,
)

_HALF, _DEPTH, _BAY = 2400, 3000, 2400
_LINES = range(-1800, 1801, 600)
_ANGLE, _FLAT = Section("angle", 150, 9, 75, 10), Section("flat", 140, 12)
_TRANSVERSE = Section("tee", 714, 10, 200, 14)
_WEB_EDGE = _DEPTH - _TRANSVERSE.height + _TRANSVERSE.flange
_BRACKET = 9


def _box() -> Block:
    block = Block(_BAY, 2)
    block.box_hull(_HALF, _DEPTH)
    for x in (_BAY / 2, 1.5 * _BAY):
        for y in (-_HALF, *_LINES):
            block.model.note("panels", (x, y + 300, _DEPTH), short_m=0.6, long_m=_BAY / 1000)
    return block


def _hanging(contour: Contour, y: float, gap: float = 0) -> Contour:
    return placed(contour, (y, _DEPTH - gap), (1, 0), (0, -1))


def _lengthwise(contour: Contour, x: float, z: float, way: int, y: tuple[float, float]) -> Prism:
    """A plate in a fore-and-aft plane. The contour's u runs the given way from x, and its v down from z."""
    return extruded(placed(contour, (z, x), (0, way), (-1, 0)), "y", *y)


def _longitudinal(block: Block, y: float, section: Section, *cuts: Prism, end: str = "welded", gap: float = 0) -> None:
    aft, fore = block.inside[0] + gap, block.inside[1] - gap
    block.model.add("Longitudinal", extruded(_hanging(section.contour(), y, gap), "x", aft, fore).cut_by(*cuts))
    block.model.note_part("stiffeners", **section.facts())
    for x, ends in ((_BAY / 2, [end, "continuous"]), (1.5 * _BAY, ["continuous", end])):
        block.model.note_part("spans", (x, y, _DEPTH), length_m=_BAY / 1000, spacing_m=0.6, ends=ends)


def _transverse(model: Model, sections: list[Section], *holes: Contour, gap: float = 0) -> None:
    tee, half = _TRANSVERSE, _HALF - gap
    slots = (_hanging(section.slot(), y) for y, section in zip(_LINES, sections, strict=True))
    model.add("Web", across(_BAY, tee.web, rectangle(-half, half, _WEB_EDGE, _DEPTH - gap), *slots, *holes))
    model.note_part("girders", **tee.girder_facts())
    under = _WEB_EDGE - gap
    model.add("Face bar", across(_BAY, tee.width, rectangle(-half, half, under - tee.flange, under)))
    model.note_part("girders", **tee.girder_facts())


def _end_brackets(block: Block, y: float, kind: str) -> None:
    """A lapped bracket lies on the back of the web; the others butt on the flange."""
    arm, nose, t, lap = 300, 20, _BRACKET, 100 if "lapped" in kind else 0
    faces = (y - _ANGLE.web / 2 - t, y - _ANGLE.web / 2) if lap else (y - t / 2, y + t / 2)
    hollow = -0.3 if "rounded" in kind else 0
    contour = (0, -lap, 0), (arm, -lap, 0), (arm, nose, hollow), (nose, arm, 0), (0, arm, 0)
    for x, way in zip(block.inside, SIDES, strict=True):
        z = _DEPTH - _ANGLE.height
        solid = _lengthwise(contour, x, z, way, faces)
        if "flanged" in kind:
            # Carved from a thick plate, leaving the web and a flange along the middle of the free edge.
            slant, step = arm + nose, t * math.sqrt(2)
            flange = (
                (60, slant - 60),
                (60 - step / 2, slant - 60 - step / 2),
                (slant - 60 - step / 2, 60 - step / 2),
                (slant - 60, 60),
            )
            waste = polygon((-20, -lap - 20), (-20, 400), (140, 340), *flange, (340, 140), (400, -lap - 20))
            thick = _lengthwise(contour, x, z, way, (faces[0] - 50, faces[1]))
            solid = thick.cut_by(_lengthwise(waste, x, z, way, (faces[0] - 70, faces[0])))
        block.model.add(f"{kind.capitalize()} bracket", solid)
        block.model.note_part("brackets", thickness_mm=t, flanged="flanged" in kind)


def build_stiffener_ends() -> Model:
    """Seven longitudinals, continuous at a transverse: one welded at the bulkheads, one sniped, five bracketed."""
    block = _box()
    _longitudinal(block, _LINES[0], _ANGLE)
    y, snipe = _LINES[1], polygon((-20, -20), (30, -20), (30, 15), (30 + 185 * math.sqrt(3), 200), (-20, 200))
    cuts = (_lengthwise(snipe, x, _DEPTH, way, (y - 50, y + 50)) for x, way in zip(block.inside, SIDES, strict=True))
    _longitudinal(block, y, _FLAT, *cuts, end="sniped")
    for y, kind in zip(_LINES[2:], ("butted", "lapped", "rounded", "flanged", "lapped flanged"), strict=True):
        _longitudinal(block, y, _ANGLE, end="bracketed")
        _end_brackets(block, y, kind)
    _transverse(block.model, [_ANGLE, _FLAT, *[_ANGLE] * 5])
    return block.model


def build_web_details() -> Model:
    """Scallops, drain holes, collar plates, web stiffeners, tripping brackets and a ring-reinforced manhole."""
    block, face = _box(), _BAY + _TRANSVERSE.web / 2
    model, heel = block.model, _DEPTH - _ANGLE.height
    for y in _LINES:
        scallop, drain = rounded(_DEPTH, 900, 70, 70, 35), rounded(_DEPTH - 50, 3300, 30, 60, 15)
        _longitudinal(block, y, _ANGLE, *(extruded(cut, "y", y - 20, y + 20) for cut in (scallop, drain)))
        model.note("openings", (900, y, _DEPTH - 15), kind="scallop")
        model.note("openings", (3300, y, _DEPTH - 50), kind="hole", length_mm=60, width_mm=30)
    y, z = 300, _DEPTH - 420
    manhole = rounded(y, z, 400, 260, 130)
    _transverse(
        model, [_ANGLE] * len(_LINES), manhole, *(rounded(side * _HALF, _DEPTH, 100, 100, 50) for side in SIDES)
    )
    model.add("Ring", across(face + 40, 80, rounded(y, z, 420, 280, 140), manhole))
    model.note_part("attachments", kind="edge_ring")
    model.note("openings", (_BAY, y, z), kind="hole", length_mm=400, width_mm=260, reinforcement_cm2=8.0)
    for y in _LINES[1::2]:
        lug = rectangle(y + _ANGLE.web / 2, y + 160, _DEPTH - 125, _DEPTH - 25)
        model.add("Collar", across(face + 5, 10, lug))
        model.note_part("attachments", kind="collar")
    for y in (-1800, -600, 1800):
        model.add("Web stiffener", box((face, face + 100), (y - 5, y + 5), (_WEB_EDGE, heel)))
        model.note_part("stiffeners", kind="flat", height_mm=100, web_thickness_mm=10)
    tripping = polygon((0, 0), (400, 0), (400, 20), (90, heel - _WEB_EDGE), (0, heel - _WEB_EDGE))
    for y in (-1200, 1200):
        model.add("Tripping bracket", _lengthwise(tripping, face, heel, 1, (y - _BRACKET / 2, y + _BRACKET / 2)))
        model.note_part("brackets", thickness_mm=_BRACKET)
    return model


def _with_fillets(corners: Contour, radii: dict[int, float]) -> Contour:
    """Rounds right-angled corners, chosen by index."""
    points = [complex(u, v) for u, v, _ in corners]
    result: list[tuple[complex, float]] = []
    for index, here in enumerate(points):
        before, after = (
            (other - here) / abs(other - here) for other in (points[index - 1], points[(index + 1) % len(points)])
        )
        radius, turn = radii.get(index, 0), math.copysign(QUARTER_TURN, (before / after).imag)
        result += [(here + radius * before, turn), (here + radius * after, 0)] if radius else [(here, 0)]
    return tuple((point.real, point.imag, bulge) for point, bulge in result)


def build_rolled_sections() -> Model:
    """Angles and tees with root and toe fillets, and a transverse on an H pillar and a tube pillar."""
    block, tee = _box(), Section("tee", 150, 8, 90, 12)
    model, sections = block.model, [_ANGLE, tee] * 3 + [bulb(160, 9, 22, 6)]
    for y, section in zip(_LINES, sections, strict=True):
        radii = {"angle": {2: 11.0, 3: 5.5}, "tee": {2: 12.0, 3: 5.0, 6: 5.0, 7: 12.0}}.get(section.kind)
        contour = _with_fillets(section.contour(), radii) if radii else section.contour()
        model.add("Rolled longitudinal", extruded(_hanging(contour, y), "x", *block.inside))
        model.note_part("stiffeners", **section.facts(), within={"flange_thickness_mm": 1})
        model.note_part("spans", length_m=_BAY / 1000, spacing_m=0.6)
    _transverse(model, sections)
    head, half = _DEPTH - _TRANSVERSE.height, [(80, -80), (80, -67), (4, -67), (4, 67), (80, 67), (80, 80)]
    rolled = _with_fillets(polygon(*half, *((-u, -v) for u, v in half)), dict.fromkeys((2, 3, 8, 9), 15))
    model.add("H pillar", extruded(placed(rolled, (_BAY, -900), (1, 0), (0, 1)), "z", 0, head))
    area = 2 * 160 * 13 + 134 * 8 + (4 - math.pi) * 15**2  # HEB 160.
    model.note_part("pillars", shape="open", length_m=head / 1000, area_cm2=area / 100)
    bore = extruded(rounded(_BAY, 900, 124, 124, 62), "z", -20, head + 20)
    model.add("Tube pillar", extruded(rounded(_BAY, 900, 140, 140, 70), "z", 0, head).cut_by(bore))
    model.note_part("pillars", shape="tube", length_m=head / 1000, area_cm2=math.pi * (70**2 - 62**2) / 100)
    return model


def build_imprecise(gap: float) -> Model:
    """The framing stands clear of the plating and of itself by `gap`, or sinks in if that is negative."""
    block = _box()
    for y in _LINES:
        _longitudinal(block, y, _ANGLE, gap=gap)
    _transverse(block.model, [_ANGLE] * len(_LINES), gap=gap)
    for fact in (*block.model.facts["stiffeners"], *block.model.facts["girders"]):
        fact["within"] = dict.fromkeys(("height_mm", "web_height_mm"), 2 * abs(gap) + 0.5)
    return block.model


def build_outfit() -> Model:
    """Weld beads along the longitudinals, bolts and nuts through a face bar, and two pipes."""
    block = _box()
    model = block.model
    for y in _LINES:
        _longitudinal(block, y, _FLAT)
    _transverse(model, [_FLAT] * len(_LINES))

    def add(name: str, solid: Prism | Loft) -> None:
        model.add(name, solid)
        model.note_part("outfit")

    for y in _LINES[:3]:
        for side in SIDES:
            bead = polygon(*((side * (_FLAT.web / 2 + u), v) for u, v in ((0, 0), (6, 0), (0, 6))))
            add("Weld", extruded(_hanging(bead, y), "x", 100, _BAY - 100))
    x, under = _BAY + 60, _DEPTH - _TRANSVERSE.height
    for y in (-300, 300, 900):
        hexagon = polygon(
            *((x + 14 * math.cos(turn * math.pi / 3), y + 14 * math.sin(turn * math.pi / 3)) for turn in range(6))
        )
        around = extruded(rounded(x, y, 60, 60, 30), "z", under, under + 60)
        shank = extruded(rounded(x, y, 16, 16, 8), "z", under - 20, under + 70)
        add("Bolt", extruded(hexagon, "z", under - 10, under + 45).cut_by(around.cut_by(shank)))
        add("Nut", extruded(hexagon, "z", _WEB_EDGE, _WEB_EDGE + 13).cut_by(shank))
    bore = extruded(rounded(1500, under - 57, 102, 102, 51), "x", -20, block.length + 20)
    add("Pipe", extruded(rounded(1500, under - 57, 114, 114, 57), "x", *block.inside).cut_by(bore))
    add("Bent pipe", _bent_pipe())
    return model


def _bent_pipe() -> Loft:
    """It leaves the after bulkhead, and turns down to the bottom."""
    angles = np.linspace(0, math.pi / 2, 9)
    up = np.column_stack([np.sin(angles), np.zeros(9), np.cos(angles)])
    path = np.concatenate([[(WEB / 2, -1500, 1200)], (1200, -1500, 1000) + 200 * up, [(1400, -1500, 0)]])
    walls = []
    for radius in (45, 40):
        circle = np.array(points_of(rounded(0, 0, 2 * radius, 2 * radius, radius), steps=6))
        walls.append(rings_along(circle, path, (0, 1, 0), np.concatenate([up[:1], up, up[-1:]])))
    return tube_between(*walls)
