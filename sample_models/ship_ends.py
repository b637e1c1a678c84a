"""The coaster's stern and bow: lofted shell and deck, framed transversely over a single bottom."""

from itertools import pairwise

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.lofts import Points, length_of, normals_of, plane, plate_between, rings_along, swept, trim, unit
from sample_models.sections import Section
from sample_models.shapes import SIDES, Model, box, extruded, polygon, to_side

_ANY_SHELL = "bottom", "bilge", "side"
_STRINGER_COLUMN = form.BILGE_COLUMNS[1] + 3
_FLOOR_DEPTH, _FLOOR_FLANGE, _KNEE_ARM = 600, 90, 280
_STEM = Section("flat", 260, 24)


def add_ends(model: Model) -> None:
    for grid, butt in ((form.stern(), 15), (form.bow(), 17)):
        for rows in (slice(butt + 1), slice(butt, None)):
            _shell(model, grid, rows)
            _deck(model, grid[rows, -1])
    _stem(model)
    for room, frame in (
        (s.AFT_PEAK, s.AFT_PEAK_FRAME),
        (s.ENGINE_ROOM, s.ENGINE_ROOM_FRAME),
        (s.STORE, s.STORE_FRAME),
        (s.FORE_PEAK, s.FORE_PEAK_FRAME),
    ):
        is_peak, has_girder = room in (s.AFT_PEAK, s.FORE_PEAK), room != s.FORE_PEAK
        if has_girder:
            _centre_girder(model, "Deck girder", s.DECK_GIRDER, room, -1)
        if not is_peak:
            _centre_girder(model, "Keelson", s.KEELSON, room, 1)
            _stringers(model, room)
        for x in np.arange(room[0] + s.SPACING, room[1], s.SPACING).tolist():
            foot = _floors(model, x, is_peak)
            corner = _frames(model, x, frame, foot, has_stringer=not is_peak)
            _beams(model, x, corner, has_girder)


def _towards_midship(x: float) -> int:
    """Flanges point this way, where the hull widens."""
    return 1 if x < form.MIDBODY[0] else -1


def _shell(model: Model, grid: Points, rows: slice) -> None:
    lip = grid[:, -1] + s.SHEER_STRAKE_LIP * unit(grid[:, -1] - grid[:, -2])
    inner = np.concatenate([grid[:, :-1], lip[:, None]], axis=1)
    outer = inner - s.END_SHELL * normals_of(grid)
    # The bottom twists into the side towards the stem, so only the top strake has one sure role.
    strakes = ("Bottom", _ANY_SHELL), ("Bilge", _ANY_SHELL), ("Side", "side")
    seams = 0, form.BILGE_COLUMNS[0], form.BILGE_COLUMNS[1] + 1, grid.shape[1] - 1
    for (name, role), (first, last) in zip(strakes, pairwise(seams), strict=True):
        solid = plate_between(inner[rows, first : last + 1], outer[rows, first : last + 1])
        for side in SIDES:
            model.add_plate(f"Curved {name.lower()}", solid.on_side(side), role, s.END_SHELL)


def _deck(model: Model, edge: Points) -> None:
    x, y = np.broadcast_arrays(edge[:, :1], edge[:, 1:2] * np.linspace(-1, 1, 19))
    z = form.deck_height(x, y)
    under = np.stack([x, y, z], axis=-1)
    up = unit(np.stack([z - form.deck_height(x + 1, y), z - form.deck_height(x, y + 1), np.ones_like(z)], axis=-1))
    model.add_plate("Sheered deck", plate_between(under, under + s.DECK / up[..., 2:] * (0, 0, 1)), "deck", s.DECK)


def _stem(model: Model) -> None:
    outline = _STEM.outline()
    rings = rings_along(outline, form.bow()[-1, [0, 2, 4, 6, 8, 12, 16, 20, *range(24, 32)]], (0, 1, 0), (-1, 0, 0))
    rings[..., 0] += 30
    trim(rings, -1, form.above_deck)
    model.add("Stem", swept(outline, rings))


def _between_bulkheads(rings: Points, room: tuple[float, float]) -> None:
    trim(rings, 0, plane((room[0] + s.BULKHEAD / 2, 0, 0), (1, 0, 0)))
    trim(rings, -1, plane((room[1] - s.BULKHEAD / 2, 0, 0), (1, 0, 0)))


def _centre_girder(model: Model, name: str, section: Section, room: tuple[float, float], up: int) -> None:
    path = form.rows_between(*room)[::2, 0].copy() if up < 0 else form.rows_between(*room)[:, 0]
    if up < 0:
        path[:, 2] = form.deck_height(path[:, 0], 0)
    rings = rings_along(section.outline(), path, (0, 1, 0), (0, 0, up))
    _between_bulkheads(rings, room)
    model.add(name, swept(section.outline(), rings))
    model.note_part("girders", web_thickness_mm=section.web, flange_width_mm=section.width)


def _stringer_axes(x: float) -> tuple[Points, Points, Points]:
    """Its foot, the normal of its web, and the normal of the shell, along which the web stands."""
    grid = form.stern() if x <= form.MIDBODY[0] else form.bow()
    row = round((x - grid[0, 0, 0]) / form.STATION)
    inwards = normals_of(grid)[row, _STRINGER_COLUMN]
    along = np.gradient(grid[:, _STRINGER_COLUMN], axis=0)[row]
    return grid[row, _STRINGER_COLUMN], unit(np.cross(inwards, along)), inwards


def _stringers(model: Model, room: tuple[float, float]) -> None:
    path, across, up = np.array([_stringer_axes(x) for x in form.rows_between(*room)[:, 0, 0]]).swapaxes(0, 1)
    rings = rings_along(s.STRINGER.outline(), path, across, up)
    _between_bulkheads(rings, room)
    for side in SIDES:
        model.add("Twisted stringer", swept(s.STRINGER.outline(), rings).on_side(side))
        model.note_part("girders", **s.STRINGER.girder_facts())


def _floors(model: Model, x: float, is_peak: bool) -> int:
    """Returns the column at which the top of the floor meets the shell."""
    line = form.station(x)[:, 1:]
    foot = int(np.argmax((line[:, 1] >= line[0, 1] + _FLOOR_DEPTH) & (line[:, 0] >= 450)))
    edge, top = [(y, z) for y, z in line[1 : foot + 1].tolist()], float(line[foot, 1])
    if is_peak:
        contours = [polygon(*((-y, z) for y, z in edge[::-1]), (0, float(line[0, 1])), *edge)]
    else:
        web = s.KEELSON.web / 2
        contours = [to_side(polygon((web, top), (web, form.bottom_height(x, web)), *edge), side) for side in SIDES]
    way = _towards_midship(x)
    back, face, tip = (x + way * (reach - s.FLOOR / 2) for reach in (0, s.FLOOR, _FLOOR_FLANGE))
    under_flange = box((face, tip + way * 20), (-4000, 4000), (-100, top - s.FLOOR))
    for contour in contours:
        model.add("Flanged floor", extruded(contour, "x", back, tip).cut_by(under_flange))
        model.note_part("girders", web_thickness_mm=s.FLOOR)
    return foot


def _frames(model: Model, x: float, section: Section, foot: int, has_stringer: bool) -> Points:
    """Returns the last two points of the frame's inner edge, to port."""
    line, outline, way = form.station(x), section.outline(), _towards_midship(x)
    inwards = unit(np.cross((1, 0, 0), np.gradient(line, axis=0)))
    rings = rings_along(outline, line, (way, 0, 0), inwards)
    for corner in np.flatnonzero(outline[:, 1] == 0):
        rings[:, corner] = form.station(x + way * outline[corner, 0])
    ends = [(foot, plane(line[foot], (0, 0, 1))), (len(line) - 1, form.above_deck)]
    if has_stringer:
        point, normal, _ = _stringer_axes(x)
        step = normal * np.sign(normal[2]) * s.STRINGER.web / 2
        ends[1:1] = [(_STRINGER_COLUMN, plane(point + way_up * step, normal)) for way_up in (-1, 1)]
    for (first, lower), (last, upper) in zip(ends[::2], ends[1::2], strict=True):
        piece = rings[first : last + 1].copy()
        trim(piece, 0, lower)
        trim(piece, -1, upper)
        for side in SIDES:
            model.add("Curved frame", swept(outline, piece).on_side(side))
            # The foot is bevelled to the shell, so one face of the web is higher than the other.
            model.note_part("stiffeners", **section.facts(), within={"height_mm": section.web / 2})
            if first == _STRINGER_COLUMN:
                length = length_of(line[first:]) / 1000
                model.note_part("spans", (line[first] + line[-1]) * (1, side, 1) / 2, length_m=length)
    return np.asarray(line[-2:] + section.height * inwards[-2:])


def _beams(model: Model, x: float, frame_edge: Points, has_girder: bool) -> None:
    outline, (low, high) = s.BEAM.outline(), frame_edge
    down = unit(low - high)
    inner = s.DECK_GIRDER.web / 2 if has_girder else -high[1]
    rings = rings_along(outline, form.deck_line(x, inner, high[1]), (_towards_midship(x), 0, 0), (0, 0, -1))
    across = np.cross(down, (1, 0, 0))
    trim(rings, -1, plane(high, across))
    if not has_girder:
        trim(rings, 0, plane(high * (1, -1, 1), across * (1, -1, 1)))
    for side in SIDES if has_girder else (1,):
        model.add("Deck beam", swept(outline, rings).on_side(side))
        model.note_part("stiffeners", **s.BEAM.facts())
    heel = rings[-1, -1]
    if heel[1] < 2 * _KNEE_ARM:
        return
    toe_y = heel[1] - _KNEE_ARM
    toe = np.array([x, toe_y, form.deck_height(x, toe_y) - s.BEAM.height])
    lower_toe = heel + _KNEE_ARM * down
    corners = heel, toe, toe - (0, 0, 20), lower_toe - (0, 20, 0), lower_toe
    knee = polygon(*((float(y), float(z)) for _, y, z in corners))
    for side in SIDES:
        model.add("Beam knee", extruded(to_side(knee, side), "x", x - s.BRACKET / 2, x + s.BRACKET / 2))
        model.note_part("brackets", thickness_mm=s.BRACKET)
