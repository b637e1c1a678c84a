"""The coaster's single bottom, abaft and ahead of the hold: a floor on every frame, and three keelsons."""

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.lofts import rings_along, swept
from sample_models.sections import Section
from sample_models.shapes import SIDES, Contour, Model, Prism, box, extruded, placed, polygon, to_side
from sample_models.ship_walls import fit_between

_KEELSON_COLUMN = 5
_NARROWEST_FLOOR = 450
"""Half the breadth of its top."""
_CLEAR = 20
"""How far a cut reaches past the solid."""


def add_single_bottom(model: Model) -> None:
    for room in (s.ENGINE_ROOM, s.STORE):
        _keelson(model, "Keelson", s.KEELSON, room, 0)
    for length in s.SIDE_KEELSONS:
        _keelson(model, "Side keelson", s.SIDE_KEELSON, length, _KEELSON_COLUMN)
    for room in (s.AFT_PEAK, s.ENGINE_ROOM, s.STORE, s.FORE_PEAK):
        for x in s.frames_in(room):
            _floors(model, x, room)


def floor_end(x: float) -> int:
    """The column at which the top of the floor meets the shell."""
    _, y, z = form.station(x).T
    return int(np.argmax((z >= z[0] + _section(x).height) & (y >= _NARROWEST_FLOOR)))


def _section(x: float) -> Section:
    if x < s.AFT_PEAK[1]:
        return s.AFT_PEAK_FLOOR
    if x > s.FORE_PEAK[0]:
        return s.FORE_PEAK_FLOOR
    if x < s.ENGINE_ROOM[1]:
        return s.ENGINE_ROOM_FLOOR
    if x in s.FLANGED_FLOORS:
        return s.FLANGED_FLOOR
    return s.STORE_FLOOR if x < s.SIDE_KEELSONS[1][1] else s.DEEP_FLOOR


def _keelson(model: Model, name: str, section: Section, length: tuple[float, float], column: int) -> None:
    """Upright. The side keelsons close in towards the ends of the ship, and in the store their tops stay level."""
    outline = section.outline()
    rings = rings_along(outline, form.rows_between(*length)[:, column], (0, 1, 0), (0, 0, 1))
    if length[0] == s.STORE[0]:
        rings[..., 2] = outline[:, 1]
    fit_between(rings, length)
    for corner in np.flatnonzero(outline[:, 1] == 0) if column else ():
        rings[:, corner, 2] = [form.bottom_height(x, y) for x, y, _ in rings[:, corner]]
    for side in SIDES if column else (1,):
        model.add(name, swept(outline, rings).on_side(side))
        model.note_part("girders", web_thickness_mm=section.web, flange_width_mm=section.width)


def _floors(model: Model, x: float, room: tuple[float, float]) -> None:
    """In pieces between the keelsons, or on each side of the wash bulkhead."""
    line = [(y, z) for _, y, z in form.station(x)[: floor_end(x) + 1].tolist()]
    top, bevel = line[-1][1], _beyond_shell(x, line[-1])
    if room == s.FORE_PEAK:
        outline = polygon(*((-y, z) for y, z in line[:0:-1]), *line)
        _floor(model, x, outline, top, [_in_plan(bevel, side, top) for side in SIDES])
        return

    def upright(y: float) -> list[tuple[float, float]]:
        return [(y, top), (y, form.bottom_height(x, y))]

    centre = upright((s.WASH_PLATE if room == s.AFT_PEAK else s.KEELSON.web) / 2)
    pieces = [([*centre, *line[1:]], [bevel])]
    if any(start < x < end for start, end in s.SIDE_KEELSONS):
        y, half = line[_KEELSON_COLUMN][0], s.SIDE_KEELSON.web / 2
        inner = [*centre, *line[1:_KEELSON_COLUMN], *upright(y - half)[::-1]]
        outer = [*upright(y + half), *line[_KEELSON_COLUMN + 1 :]]
        pieces = [(inner, [_within_keelson(x)]), (outer, [_within_keelson(x), bevel])]
    for corners, bevels in pieces:
        for side in SIDES:
            _floor(model, x, to_side(polygon(*corners), side), top, [_in_plan(each, side, top) for each in bevels])


def _floor(model: Model, x: float, outline: Contour, top: float, bevels: list[Prism]) -> None:
    """A slab as thick as the flange is wide, cut away under the flange."""
    section, way = _section(x), form.towards_midship(x)
    back = section.width / 2 if section.kind == "tee" else section.web / 2
    faces = {-way: x - way * back, way: x + way * (section.width - back)}
    cuts = [
        box((x + out * section.web / 2, faces[out] + out * _CLEAR), (-4000, 4000), (-100, top - section.flange))
        for out in ((way, -way) if section.kind == "tee" else (way,))
    ]
    solid = extruded(outline, "x", *faces.values()).cut_by(*cuts, *bevels)
    model.add("Welded floor" if section.kind == "tee" else "Flanged floor", solid)
    model.note_part("girders", web_thickness_mm=section.web)


def _in_plan(contour: Contour, side: int, top: float) -> Prism:
    """A cut through the flange, drawn to port in (x, y)."""
    return extruded(placed(contour, (0, 0), (1, 0), (0, side)), "z", top - _CLEAR, top + _CLEAR)


def _beyond_shell(x: float, end: tuple[float, float]) -> Contour:
    """The corner of the flange that would pierce the shell, on the side where the hull narrows."""
    section, way, (y, top) = _section(x), form.towards_midship(x), end
    near, far = (x - way * reach for reach in (section.web / 2, section.width / 2 + _CLEAR))
    _, breadths, heights = form.station(far).T
    narrowest = float(np.interp(top - section.flange, heights, breadths))
    return polygon((near, y), (far, narrowest), (far, y + _CLEAR), (near, y + _CLEAR))


def _within_keelson(x: float) -> Contour:
    """The web of the side keelson, which crosses the flange aslant."""
    half = s.SIDE_KEELSON.web / 2
    middle = [form.station(x + step)[_KEELSON_COLUMN, :2].tolist() for step in (-form.STATION, 0, form.STATION)]
    return polygon(*((u, y - half) for u, y in middle), *((u, y + half) for u, y in middle[::-1]))
