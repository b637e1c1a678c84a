"""The coaster's parallel midbody: a hold over a double bottom, framed longitudinally."""

import math
from itertools import pairwise

from sample_models import ship_scantlings as s
from sample_models.hull_form import BILGE_RADIUS, CAMBER, CAMBER_RADIUS, DEPTH, HALF_BREADTH, MIDBODY, deck_height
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
    rectangle,
    rounded,
    to_side,
)

_FRAMES = [MIDBODY[0] + index * s.BAY for index in range(round((MIDBODY[1] - MIDBODY[0]) / s.BAY) + 1)]
_INSIDE = MIDBODY[0] + s.BULKHEAD / 2, MIDBODY[1] - s.BULKHEAD / 2
_LEVELS = [s.DOUBLE_BOTTOM + index * s.SPACING for index in (1, 2, 3)]
_FLAT, _TANK_TOP = HALF_BREADTH - BILGE_RADIUS, s.DOUBLE_BOTTOM + s.TANK_TOP


def add_midbody(model: Model) -> None:
    for stretch in pairwise((MIDBODY[0], 17_400, MIDBODY[1])):
        _plating(model, stretch)
    _bottom_girders(model)
    for side in SIDES:
        _longitudinals(model, side)
        for x in _FRAMES[1:-1]:
            _floors(model, x, side)
            _web_frame(model, x, side)
    _hatch(model)


def _deck_z(y: float) -> float:
    return float(deck_height(MIDBODY[0], y))


def _camber_bulge(start: float, end: float) -> float:
    return math.tan((math.asin(start / CAMBER_RADIUS) - math.asin(end / CAMBER_RADIUS)) / 4)


def _under_deck(start: float, end: float, z: float) -> Contour:
    """From a level up to the cambered deck."""
    return (start, z, 0), (end, z, 0), (end, _deck_z(end), _camber_bulge(end, start)), (start, _deck_z(start), 0)


def _plating(model: Model, x: tuple[float, float]) -> None:
    half, r, t = HALF_BREADTH, BILGE_RADIUS, s.SHELL
    model.add_plate("Keel", box(x, (-750, 750), (-s.KEEL, 0)), "bottom", s.KEEL)
    bilge = (_FLAT, -s.BILGE, QUARTER_TURN), (half + s.BILGE, r, 0), (half, r, -QUARTER_TURN), (_FLAT, 0, 0)
    bulge = _camber_bulge(0, half)
    deck = (0, DEPTH + CAMBER, bulge), (half, DEPTH, 0), (half, DEPTH + s.DECK, -bulge), (0, DEPTH + CAMBER + s.DECK, 0)
    outline = rounded(sum(s.HATCH_X) / 2, 0, s.HATCH_X[1] - s.HATCH_X[0], 2 * s.HATCH_Y, s.HATCH_RADIUS)
    hatch = extruded(outline, "z", DEPTH, DEPTH + 2 * CAMBER)
    inside = max(x[0], _INSIDE[0]), min(x[1], _INSIDE[1])
    for side in SIDES:
        model.add_plate("Bottom", box(x, (side * 750, side * _FLAT), (-t, 0)), "bottom", t)
        model.add_plate("Bilge", extruded(to_side(bilge, side), "x", *x), "bilge", s.BILGE)
        model.add_plate("Side", box(x, (side * half, side * (half + t)), (r, DEPTH + s.SHEER_STRAKE_LIP)), "side", t)
        model.add_plate("Deck", extruded(to_side(deck, side), "x", *x).cut_by(hatch), "deck", s.DECK)
        tank_top = box(inside, (0, side * half), (s.DOUBLE_BOTTOM, _TANK_TOP))
        model.add_plate("Inner bottom", tank_top, "inner_bottom", s.TANK_TOP)


def _bottom_girders(model: Model) -> None:
    """The centre girder is tight; the side girders have a manhole in each bay but those next to a bulkhead."""
    (wide, high), half = s.MANHOLE, s.BOTTOM_GIRDER / 2
    for y in (0, s.SIDE_GIRDER_Y, -s.SIDE_GIRDER_Y):
        holes = [
            extruded(rounded(s.DOUBLE_BOTTOM / 2, x + s.BAY / 2, high, wide, wide / 2), "y", y - 30, y + 30)
            for x in _FRAMES[1:-2]
            if y
        ]
        solid = box(_INSIDE, (y - half, y + half), (0, s.DOUBLE_BOTTOM)).cut_by(*holes)
        model.add_plate("Bottom girder", solid, "bottom_girder", s.BOTTOM_GIRDER)


def _longitudinal(
    model: Model, name: str, section: Section, at: tuple[float, float], up: tuple[float, float], frames: list[float]
) -> None:
    across = (math.copysign(1, at[0]), 0.0) if up[1] else (0.0, -1.0)
    start, end = (
        x + way * (s.BULKHEAD if x in MIDBODY else s.FLOOR) / 2 for x, way in ((frames[0], 1), (frames[-1], -1))
    )
    model.add(name, extruded(placed(section.contour(), at, across, up), "x", start, end))
    model.note_part("stiffeners", **section.facts())
    for span in pairwise(frames):
        model.note_part("spans", (sum(span) / 2, *at), length_m=s.BAY / 1000, spacing_m=s.SPACING / 1000)


def _longitudinals(model: Model, side: int) -> None:
    tight = _FRAMES.index(s.TIGHT_FLOOR)
    for frames in (_FRAMES[: tight + 1], _FRAMES[tight:]):
        for y in s.BOTTOM_LINES:
            _longitudinal(model, "Bottom longitudinal", s.BOTTOM_LONGITUDINAL, (side * y, 0), (0, 1), frames)
        for y in s.TANK_TOP_LINES:
            at = side * y, s.DOUBLE_BOTTOM
            _longitudinal(model, "Inner bottom longitudinal", s.TANK_TOP_LONGITUDINAL, at, (0, -1), frames)
    for z in _LEVELS:
        _longitudinal(model, "Side longitudinal", s.SIDE_LONGITUDINAL, (side * HALF_BREADTH, z), (-side, 0), _FRAMES)
    for y in (*s.DECK_LINES, 600, 1200, *((0,) if side == 1 else ())):
        for frames in [_FRAMES] if y > s.HATCH_Y else [_FRAMES[:2], _FRAMES[-2:]]:
            _longitudinal(model, "Deck longitudinal", s.DECK_LONGITUDINAL, (side * y, _deck_z(y)), (0, -1), frames)


def _transverse(x: float, side: int, thickness: float, contour: Contour, cuts: list[Contour]) -> Prism:
    holes = [extruded(to_side(cut, side), "x", x - 30, x + 30) for cut in cuts]
    return extruded(to_side(contour, side), "x", x - thickness / 2, x + thickness / 2).cut_by(*holes)


def _floors(model: Model, x: float, side: int) -> None:
    top, girder, half = s.DOUBLE_BOTTOM, s.SIDE_GIRDER_Y, s.BOTTOM_GIRDER / 2
    inner = rectangle(half, girder - half, 0, top)
    outer = (
        (girder + half, 0, 0), (_FLAT, 0, QUARTER_TURN), (HALF_BREADTH, BILGE_RADIUS, 0),
        (HALF_BREADTH, top, 0), (girder + half, top, 0),
    )  # fmt: skip
    *above, outer_slot = (placed(s.TANK_TOP_LONGITUDINAL.slot(), (y, top), (1, 0), (0, -1)) for y in s.TANK_TOP_LINES)
    below = [placed(s.BOTTOM_LONGITUDINAL.slot(), (y, 0), (1, 0), (0, 1)) for y in s.BOTTOM_LINES]
    # Clear of the centre girder and of the pillars.
    manhole, outer_manhole = (rounded(y, top / 2, *s.MANHOLE, s.MANHOLE[0] / 2) for y in (945, 2740))
    for contour, cuts in ((inner, [*above, *below, manhole]), (outer, [outer_slot, outer_manhole])):
        solid = _transverse(x, side, s.FLOOR, contour, [] if x == s.TIGHT_FLOOR else cuts)
        model.add_plate("Floor", solid, "floor", s.FLOOR)


def _web_frame(model: Model, x: float, side: int) -> None:
    tee, half = s.WEB_FRAME, HALF_BREADTH
    deep, under = tee.height - tee.flange, DEPTH - tee.height
    slots = [placed(s.SIDE_LONGITUDINAL.slot(), (half, z), (0, -1), (-1, 0)) for z in _LEVELS]
    model.add("Web frame", _transverse(x, side, tee.web, rectangle(half - deep, half, _TANK_TOP, under), slots))
    model.note_part("girders", **tee.girder_facts())
    model.add(
        "Face bar", _transverse(x, side, tee.width, rectangle(half - tee.height, half - deep, _TANK_TOP, under), [])
    )
    slots = [placed(s.DECK_LONGITUDINAL.slot(), (y, _deck_z(y)), (1, 0), (0, -1)) for y in s.DECK_LINES]
    _deck_transverse(model, x, side, (s.HATCH_Y + s.HATCH_GIRDER.web / 2, half), slots)


def _deck_transverse(model: Model, x: float, side: int, y: tuple[float, float], slots: list[Contour]) -> None:
    tee, under = s.WEB_FRAME, DEPTH - s.WEB_FRAME.height
    model.add("Deck transverse", _transverse(x, side, tee.web, _under_deck(*y, under + tee.flange), slots))
    model.note_part("girders", web_thickness_mm=tee.web, flange_width_mm=tee.width, flange_thickness_mm=tee.flange)
    model.add("Face bar", _transverse(x, side, tee.width, rectangle(*y, under, under + tee.flange), []))


def _hatch(model: Model) -> None:
    tee, (aft, fore), deck, t = s.HATCH_GIRDER, s.HATCH_X, _deck_z(s.HATCH_Y), s.COAMING
    top, edge = deck + s.COAMING_HEIGHT, s.HATCH_Y - tee.web / 2
    model.note("openings", ((aft + fore) / 2, 0, deck), kind="hatch", length_mm=fore - aft, width_mm=2 * s.HATCH_Y)
    for side, end, outwards in zip(SIDES, s.HATCH_X, (-1, 1), strict=True):
        y = side * s.HATCH_Y
        model.add("Hatch girder", extruded(placed(tee.contour(), (y, deck), (1, 0), (0, -1)), "x", *_INSIDE))
        model.note_part("girders", **tee.girder_facts())
        _deck_transverse(model, end, 1, (-edge, edge), [])
        model.add_plate("Coaming", box((aft - t, fore + t), (y, y + side * t), (deck + s.DECK, top)), "coaming", t)
        across = placed(_under_deck(-s.HATCH_Y, s.HATCH_Y, top - s.DECK), (0, s.DECK), (1, 0), (0, 1))
        model.add_plate("Coaming", extruded(across, "x", end, end + outwards * t), "coaming", t)
        for x in s.HATCH_X:
            z = _TANK_TOP + s.DOUBLER, deck - tee.height
            model.add("Doubler", extruded(rounded(x, y, 260, 260, 130), "z", _TANK_TOP, z[0]))
            model.note_part("attachments", kind="doubler", thickness_mm=s.DOUBLER)
            bore = extruded(rounded(x, y, 148, 148, 74), "z", z[0] - 20, z[1] + 20)
            model.add("Pillar", extruded(rounded(x, y, 168, 168, 84), "z", *z).cut_by(bore))
            model.note_part("pillars", length_m=(z[1] - z[0]) / 1000, area_cm2=math.pi * (84**2 - 74**2) / 100)
