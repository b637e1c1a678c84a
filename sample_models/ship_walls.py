"""The coaster's upright plating: bulkheads, transom, deckhouse and bulwarks."""

from collections.abc import Callable

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.lofts import Loft, rings_along, swept
from sample_models.sections import Section
from sample_models.shapes import SIDES, Model, Vector, box, extruded, placed, polygon, to_side

Height = Callable[[float, float], float]
"""Of a surface, at x and y."""
_BULWARK_TOP = form.DEPTH + 1000


def _deck(x: float, y: float) -> float:
    return float(form.deck_height(x, y))


def _on_deck(x: float, y: float) -> float:
    return _deck(x, y) + s.DECK


def _level(z: float) -> Height:
    return lambda x, y: z


def _upright(section: Section, at: tuple[float, float], across: Vector, up: Vector, foot: Height, head: Height) -> Loft:
    """A straight stiffener with its ends cut to two surfaces."""
    rings = rings_along(section.outline(), [(*at, 0)] * 2, across, up)
    for ring, surface in zip(rings, (foot, head), strict=True):
        ring[:, 2] = [surface(x, y) for x, y, _ in ring]
    return swept(section.outline(), rings)


def add_bulkheads(model: Model) -> None:
    # Each with the way that its stiffeners face: clear of the stringers, which end on the other side.
    for x, way in ((0.0, 1), (s.AFT_PEAK[1], -1), (form.MIDBODY[0], 1), (form.MIDBODY[1], -1), (s.STORE[1], 1)):
        line = form.station(x)
        ring = np.concatenate([line, form.deck_line(x, line[-1, 1], -line[-1, 1])[1:-1], line[:0:-1] * (1, -1, 1)])
        solid = extruded(polygon(*((y, z) for _, y, z in ring.tolist())), "x", x - s.BULKHEAD / 2, x + s.BULKHEAD / 2)
        model.add_plate("Bulkhead" if x else "Transom", solid, "transverse_bulkhead" if x else "side", s.BULKHEAD)
        foot = _level(s.DOUBLE_BOTTOM + s.TANK_TOP) if x in form.MIDBODY else form.bottom_height
        reach = form.HALF_BREADTH if x in form.MIDBODY else line[form.BILGE_COLUMNS[1] - 1, 1]
        for y in np.arange(s.SPACING / 2, reach, s.SPACING).tolist():
            at = x + way * s.BULKHEAD / 2, y
            bar = _upright(s.BULKHEAD_STIFFENER, at, (0, -1, 0), (way, 0, 0), foot, _deck)
            for side in SIDES:
                model.add("Bulkhead stiffener", bar.on_side(side))
                model.note_part("stiffeners", **s.BULKHEAD_STIFFENER.facts())
    for face, way in (
        (form.MIDBODY[0] + s.BULKHEAD / 2, 1),
        (s.TIGHT_FLOOR + s.FLOOR / 2, 1),
        (form.MIDBODY[1] - s.BULKHEAD / 2, -1),
    ):
        for y in (300, 900, 1500, 2100, 2850):
            ends = form.bottom_height, _level(s.DOUBLE_BOTTOM)
            bar = _upright(s.FLOOR_STIFFENER, (face, y), (0, 1, 0), (way, 0, 0), *ends)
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
            model.add("House stiffener", _upright(bar, (x, y), (0, 1, 0), (inwards, 0, 0), _on_deck, _level(top)))
            model.note_part("stiffeners", **bar.facts())
    frames = np.arange(aft + s.SPACING, fore, s.SPACING).tolist()
    outline = polygon(*((_on_deck(x, half), x) for x in (aft - t, *frames, fore + t)), (top, fore + t), (top, aft - t))
    for side in SIDES:
        model.add_plate("House side", extruded(outline, "y", side * half, side * (half + t)), "wall", t)
        for x in frames:
            model.add(
                "House stiffener", _upright(bar, (x, side * half), (1, 0, 0), (0, -side, 0), _on_deck, _level(top))
            )
            model.note_part("stiffeners", **bar.facts())
    for x in frames:
        contour = placed(s.BEAM.contour(), (top, x), (0, 1), (-1, 0))
        model.add("House beam", extruded(contour, "y", bar.height - half, half - bar.height))
        model.note_part("stiffeners", **s.BEAM.facts())


def add_bulwarks(model: Model) -> None:
    half, (aft, fore), under_rail = form.HALF_BREADTH, form.MIDBODY, _BULWARK_TOP - s.RAIL.web
    toe = half - 320
    stay = polygon(
        (half, _on_deck(aft, half)), (half, under_rail), (half - 120, under_rail), (toe, _on_deck(aft, toe))
    )  # fmt: skip
    for side in SIDES:
        y = side * half
        plate = box(form.MIDBODY, (y, y + side * s.WALL), (form.DEPTH + s.SHEER_STRAKE_LIP, _BULWARK_TOP))
        model.add_plate("Bulwark", plate, "bulwark", s.WALL)
        model.add("Rail", box(form.MIDBODY, (y, y - side * s.RAIL.height), (under_rail, _BULWARK_TOP)))
        for x in np.linspace(aft + s.BRACKET / 2, fore - s.BRACKET / 2, 13).round().tolist():
            model.add("Stay", extruded(to_side(stay, side), "x", x - s.BRACKET / 2, x + s.BRACKET / 2))
