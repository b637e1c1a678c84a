"""The coaster's upright plating: bulkheads, transom, deckhouse and bulwarks."""

from collections.abc import Callable

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.lofts import Loft, Points, plane, rings_along, swept, trim
from sample_models.sections import Section
from sample_models.shapes import SIDES, Model, Prism, Vector, box, extruded, placed, polygon, to_side

Height = Callable[[float, float], float]
"""Of a surface, at x and y."""
_BULWARK_TOP = form.DEPTH + 1000


def _deck(x: float, y: float) -> float:
    return float(form.deck_height(x, y))


def _on_deck(x: float, y: float) -> float:
    return _deck(x, y) + s.DECK


def level(z: float) -> Height:
    return lambda x, y: z


def upright(section: Section, at: tuple[float, float], across: Vector, up: Vector, foot: Height, head: Height) -> Loft:
    """A straight stiffener with its ends cut to two surfaces."""
    rings = rings_along(section.outline(), [(*at, 0)] * 2, across, up)
    for ring, surface in zip(rings, (foot, head), strict=True):
        ring[:, 2] = [surface(x, y) for x, y, _ in ring]
    return swept(section.outline(), rings)


def fit_between(rings: Points, stations: tuple[float, float]) -> None:
    """Cuts the ends of a bar to the faces of two bulkheads, web frames or floors."""
    webs = dict.fromkeys(s.ENGINE_ROOM_WEBS, s.WEB_FRAME.web) | {s.SIDE_KEELSONS[1][1]: s.DEEP_FLOOR.web}
    for end, x, way in zip((0, -1), stations, (1, -1), strict=True):
        trim(rings, end, plane((x + way * webs.get(x, s.BULKHEAD) / 2, 0, 0), (1, 0, 0)))


def stiffener_lines(x: float) -> list[float]:
    """The y of a bulkhead's stiffeners, to port."""
    reach = form.HALF_BREADTH if x in form.MIDBODY else form.station(x)[form.BILGE_COLUMNS[1] - 1, 1]
    return [float(y) for y in np.arange(s.SPACING / 2, reach, s.SPACING)]


def add_bulkheads(model: Model) -> None:
    # Each with the way that its stiffeners face: clear of the stringers, which end on the other side.
    for x, way in ((0.0, 1), (s.AFT_PEAK[1], -1), (form.MIDBODY[0], 1), (form.MIDBODY[1], -1), (s.STORE[1], 1)):
        line = form.station(x)
        ring = np.concatenate([line, form.deck_line(x, line[-1, 1], -line[-1, 1])[1:-1], line[:0:-1] * (1, -1, 1)])
        solid = extruded(polygon(*((y, z) for _, y, z in ring.tolist())), "x", x - s.BULKHEAD / 2, x + s.BULKHEAD / 2)
        model.add_plate("Bulkhead" if x else "Transom", solid, "transverse_bulkhead" if x else "side", s.BULKHEAD)
        foot = level(s.DOUBLE_BOTTOM + s.TANK_TOP) if x in form.MIDBODY else form.bottom_height
        for y in stiffener_lines(x):
            at = x + way * s.BULKHEAD / 2, y
            bar = upright(s.BULKHEAD_STIFFENER, at, (0, -1, 0), (way, 0, 0), foot, _deck)
            for side in SIDES:
                model.add("Bulkhead stiffener", bar.on_side(side))
                model.note_part("stiffeners", **s.BULKHEAD_STIFFENER.facts())
    _tank_end_stiffeners(model)


def _tank_end_stiffeners(model: Model) -> None:
    """Those of the tight floor stand between the longitudinals, and those of the bulkheads beside them."""
    places: list[tuple[float, int, float, Height, Height]] = [
        (x + way * s.BULKHEAD / 2, way, y, form.bottom_height, level(s.DOUBLE_BOTTOM))
        for x, way in zip(form.MIDBODY, (1, -1), strict=True)
        for y in (300, 900, 1500, 2100, 2850)
    ]
    for line in s.TANK_TOP_LINES:
        foot = level(s.BOTTOM_LONGITUDINAL.height) if line in s.BOTTOM_LINES else form.bottom_height
        places.append(
            (s.TIGHT_FLOOR + s.FLOOR / 2, 1, line, foot, level(s.DOUBLE_BOTTOM - s.TANK_TOP_LONGITUDINAL.height))
        )
    for face, way, y, foot, head in places:
        bar = upright(s.FLOOR_STIFFENER, (face, y), (0, 1, 0), (way, 0, 0), foot, head)
        for side in SIDES:
            model.add("Tank end stiffener", bar.on_side(side))
            model.note_part("stiffeners", **s.FLOOR_STIFFENER.facts())


def add_deckhouse(model: Model) -> None:
    (aft, fore), half, top, t, bar = s.HOUSE_X, s.HOUSE_Y, s.HOUSE_TOP, s.WALL, s.WALL_STIFFENER
    model.add_plate("House top", box((aft - t, fore + t), (-half - t, half + t), (top, top + t)), "deck", t)
    for x, inwards in ((aft, 1), (fore, -1)):
        foot = [(y, z + s.DECK) for _, y, z in form.deck_line(x, -half, half).tolist()]
        model.add_plate(
            "House end", extruded(polygon(*foot, (half, top), (-half, top)), "x", x, x - inwards * t), "wall", t
        )
        for y in np.arange(s.SPACING - half, half, s.SPACING).tolist():
            model.add("House stiffener", upright(bar, (x, y), (0, 1, 0), (inwards, 0, 0), _on_deck, level(top)))
            model.note_part("stiffeners", **bar.facts())
    frames = np.arange(aft + s.SPACING, fore, s.SPACING).tolist()
    outline = polygon(*((_on_deck(x, half), x) for x in (aft - t, *frames, fore + t)), (top, fore + t), (top, aft - t))
    for side in SIDES:
        model.add_plate("House side", extruded(outline, "y", side * half, side * (half + t)), "wall", t)
        for x in frames:
            model.add("House stiffener", upright(bar, (x, side * half), (1, 0, 0), (0, -side, 0), _on_deck, level(top)))
            model.note_part("stiffeners", **bar.facts())
    for x in frames:
        contour = placed(s.BEAM.contour(), (top, x), (0, 1), (-1, 0))
        model.add("House beam", extruded(contour, "y", bar.height - half, half - bar.height))
        model.note_part("stiffeners", **s.BEAM.facts())


def add_bulwarks(model: Model) -> None:
    half, (aft, fore), under_rail = form.HALF_BREADTH, form.MIDBODY, _BULWARK_TOP - s.RAIL.web
    for side in SIDES:
        y = side * half
        plate = box(form.MIDBODY, (y, y + side * s.WALL), (form.DEPTH + s.SHEER_STRAKE_LIP, _BULWARK_TOP))
        model.add_plate("Bulwark", plate, "bulwark", s.WALL)
        model.add("Rail", box(form.MIDBODY, (y, y - side * s.RAIL.height), (under_rail, _BULWARK_TOP)))
        for x in np.clip(np.linspace(aft, fore, 13), aft + s.BRACKET / 2, fore - s.BRACKET / 2).tolist():
            model.add("Stay", _stay(x, side))
            model.note_part("brackets", thickness_mm=s.BRACKET)
        for x in np.arange(aft + s.BAY / 2, fore, s.BAY).tolist():
            ends = [(x, y, _deck(x, y)) for y in (max(s.DECK_LINES) + s.DECK_LONGITUDINAL.web / 2, half)]
            rings = rings_along(s.CARLING.outline(), ends, (1, 0, 0), (0, 0, -1))
            model.add("Carling", swept(s.CARLING.outline(), rings).on_side(side))
            model.note_part("stiffeners", **s.CARLING.facts())


def _stay(x: float, side: int) -> Prism:
    """Its free edge is folded, and the fold tapers off short of the deck and the rail."""
    half, top, t = form.HALF_BREADTH, _BULWARK_TOP - s.RAIL.web, s.BRACKET
    toe, head, way = half - 320, half - 120, -1 if x > form.MIDBODY[1] - s.SPACING else 1
    foot = _on_deck(x, toe)
    outline = polygon((half, _on_deck(x, half)), (half, top), (head, top), (toe, foot))
    fold = [(toe + t + (head - toe) * (z - foot) / (top - foot), z) for z in (foot + 40, top - 40)]
    inboard, outboard, below, above = toe - 20, half + 20, form.DEPTH - 20, top + 20
    behind_fold = polygon(
        (inboard, below), (inboard, fold[0][1]), *fold, (inboard, fold[1][1]),
        (inboard, above), (outboard, above), (outboard, below),
    )  # fmt: skip
    back, tip = x - way * t / 2, x + way * (s.STAY_FLANGE - t / 2)
    cut = extruded(to_side(behind_fold, side), "x", back + way * t, tip + way * 20)
    nose = back + way * 25
    tapers = (
        extruded(
            polygon((z, nose), (z + up * 160, tip + way * 5), (z, tip + way * 5)), "y", side * inboard, side * half
        )
        for (_, z), up in zip(fold, (1, -1), strict=True)
    )
    return extruded(to_side(outline, side), "x", back, tip).cut_by(cut, *tapers)
