"""The coaster's stern and bow: lofted shell and deck, framed transversely."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sample_models import hull_form as form
from sample_models import ship_scantlings as s
from sample_models.lofts import Points, length_of, normals_of, plane, plate_between, rings_along, swept, trim, unit
from sample_models.sections import Section
from sample_models.shapes import SIDES, Model, extruded, polygon, to_side
from sample_models.ship_single_bottom import floor_end
from sample_models.ship_walls import fit_between

_ANY_SHELL = "bottom", "bilge", "side"
_STRINGER_COLUMN = form.BILGE_COLUMNS[1] + 3
_FRAMING = {
    s.AFT_PEAK: (s.AFT_PEAK_FRAME, s.AFT_PEAK_KNEE),
    s.ENGINE_ROOM: (s.ENGINE_ROOM_FRAME, s.KNEE),
    s.STORE: (s.STORE_FRAME, s.KNEE),
    s.FORE_PEAK: (s.FORE_PEAK_FRAME, s.FORE_PEAK_KNEE),
}


class _Crossing(NamedTuple):
    """A stringer or a platform, which cuts a frame in two."""

    column: int
    middle: Points
    to_top: Points
    """From the middle of its thickness to its upper face."""


def add_ends(model: Model) -> None:
    for grid, butt, decks in ((form.stern(), 15, (s.DECK, s.DECK)), (form.bow(), 17, (s.DECK, s.FORE_DECK))):
        for rows, deck in zip((slice(butt + 1), slice(butt, None)), decks, strict=True):
            _shell(model, grid, rows)
            _deck(model, grid[rows, -1], deck)
    _stem(model)
    for room in (s.ENGINE_ROOM, s.STORE):
        _deck_girder(model, room)
        _stringers(model, room)
    for room, (frame, knee) in _FRAMING.items():
        centre_web = {s.AFT_PEAK: s.WASH_PLATE, s.FORE_PEAK: 0.0}.get(room, s.DECK_GIRDER.web)
        for x in s.frames_in(room):
            if x in s.ENGINE_ROOM_WEBS:
                [edge] = _frames(model, x, "Curved web frame", s.WEB_FRAME, None)
                _beams(model, x, "Deep beam", s.DEEP_BEAM, edge, centre_web)
                continue
            *lower, edge = _frames(model, x, "Curved frame", frame, _crossing(x, room))
            _knees(model, _beams(model, x, "Deck beam", s.BEAM, edge, centre_web), edge, *knee)
            if room == s.FORE_PEAK:
                _platform_beam(model, x, lower[0])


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


def _deck(model: Model, edge: Points, thickness: float) -> None:
    x, y = np.broadcast_arrays(edge[:, :1], edge[:, 1:2] * np.linspace(-1, 1, 19))
    z = form.deck_height(x, y)
    under = np.stack([x, y, z], axis=-1)
    up = unit(np.stack([z - form.deck_height(x + 1, y), z - form.deck_height(x, y + 1), np.ones_like(z)], axis=-1))
    solid = plate_between(under, under + thickness / up[..., 2:] * (0, 0, 1))
    model.add_plate("Sheered deck", solid, "deck", thickness)


def _stem(model: Model) -> None:
    outline = s.STEM.outline()
    rings = rings_along(outline, form.bow()[-1, [0, 2, 4, 6, 8, 12, 16, 20, *range(24, 32)]], (0, 1, 0), (-1, 0, 0))
    rings[..., 0] += s.STEM_PROUD
    trim(rings, -1, form.above_deck)
    model.add("Stem", swept(outline, rings))


def _deck_girder(model: Model, room: tuple[float, float]) -> None:
    section, path = s.DECK_GIRDER, form.rows_between(*room)[::2, 0].copy()
    path[:, 2] = form.deck_height(path[:, 0], 0)
    rings = rings_along(section.outline(), path, (0, 1, 0), (0, 0, -1))
    fit_between(rings, room)
    model.add("Deck girder", swept(section.outline(), rings))
    model.note_part("girders", web_thickness_mm=section.web, flange_width_mm=section.width)


def _stringer_axes(x: float) -> tuple[Points, Points, Points]:
    """Its foot, the normal of its web, and the normal of the shell, along which the web stands."""
    grid = form.stern() if x <= form.MIDBODY[0] else form.bow()
    row = round((x - grid[0, 0, 0]) / form.STATION)
    inwards = normals_of(grid)[row, _STRINGER_COLUMN]
    along = np.gradient(grid[:, _STRINGER_COLUMN], axis=0)[row]
    return grid[row, _STRINGER_COLUMN], unit(np.cross(inwards, along)), inwards


def _stringers(model: Model, room: tuple[float, float]) -> None:
    """Fitted between the bulkheads and the web frames."""
    section = s.STRINGERS[room]
    for bay in pairwise((room[0], *(x for x in s.ENGINE_ROOM_WEBS if room[0] < x < room[1]), room[1])):
        path, across, up = np.array([_stringer_axes(x) for x in form.rows_between(*bay)[:, 0, 0]]).swapaxes(0, 1)
        rings = rings_along(section.outline(), path, across, up)
        fit_between(rings, bay)
        for side in SIDES:
            model.add("Twisted stringer", swept(section.outline(), rings).on_side(side))
            model.note_part("girders", **section.girder_facts())


def _crossing(x: float, room: tuple[float, float]) -> _Crossing | None:
    if room == s.AFT_PEAK:
        return None
    if room == s.FORE_PEAK:
        column = int(np.abs(form.station(x)[:, 2] - s.PLATFORM_Z).argmin())
        return _Crossing(column, np.array([x, 0, s.PLATFORM_Z + s.WASH_PLATE / 2]), np.array([0, 0, s.WASH_PLATE / 2]))
    point, normal, _ = _stringer_axes(x)
    return _Crossing(_STRINGER_COLUMN, point, normal * np.sign(normal[2]) * s.STRINGERS[room].web / 2)


def _frames(model: Model, x: float, name: str, section: Section, crossing: _Crossing | None) -> list[Points]:
    """From the floor to the deck. Returns the last two points of each piece's inner edge, to port."""
    line, outline, way, foot = form.station(x), section.outline(), form.towards_midship(x), floor_end(x)
    inwards = unit(np.cross((1, 0, 0), np.gradient(line, axis=0)))
    rings = rings_along(outline, line, (way, 0, 0), inwards)
    for corner in np.flatnonzero(outline[:, 1] == 0):
        rings[:, corner] = form.station(x + way * outline[corner, 0])
    ends = [(foot, plane(line[foot], (0, 0, 1))), (len(line) - 1, form.above_deck)]
    if crossing:
        column, middle, to_top = crossing
        ends[1:1] = [(column, plane(middle + way_up * to_top, unit(to_top))) for way_up in (-1, 1)]
    for (first, lower), (last, upper) in zip(ends[::2], ends[1::2], strict=True):
        piece = rings[first : last + 1].copy()
        trim(piece, 0, lower)
        trim(piece, -1, upper)
        for side in SIDES:
            model.add(name, swept(outline, piece).on_side(side))
            # The foot is bevelled to the shell, so one face of the web is higher than the other.
            _note_bar(model, section, within={"height_mm": section.web / 2})
            if first == _STRINGER_COLUMN:
                length = length_of(line[first:]) / 1000
                model.note_part("spans", (line[first] + line[-1]) * (1, side, 1) / 2, length_m=length)
    return [(line + section.height * inwards)[last - 1 : last + 1] for last, _ in ends[1::2]]


def _note_bar(model: Model, section: Section, **more: object) -> None:
    if section.kind == "tee":
        model.note_part("girders", **section.girder_facts())
    else:
        model.note_part("stiffeners", **section.facts(), **more)


def _end_on_frames(rings: Points, frame_edge: Points, at_both_ends: bool) -> None:
    low, high = frame_edge
    across = np.cross(unit(low - high), (1, 0, 0))
    trim(rings, -1, plane(high, across))
    if at_both_ends:
        trim(rings, 0, plane(high * (1, -1, 1), across * (1, -1, 1)))


def _beams(model: Model, x: float, name: str, section: Section, frame_edge: Points, centre_web: float) -> Points:
    """In halves, if a web stands on the centreline. Returns the corner between the beam and the frame, to port."""
    outline, outer = section.outline(), frame_edge[1, 1]
    path = form.deck_line(x, centre_web / 2 if centre_web else -outer, outer)
    rings = rings_along(outline, path, (form.towards_midship(x), 0, 0), (0, 0, -1))
    _end_on_frames(rings, frame_edge, at_both_ends=not centre_web)
    for side in SIDES if centre_web else (1,):
        model.add(name, swept(outline, rings).on_side(side))
        _note_bar(model, section)
    return np.array([x, *rings[-1, -1, 1:]])


def _platform_beam(model: Model, x: float, frame_edge: Points) -> None:
    outline, path = s.BEAM.outline(), [(x, side * frame_edge[1, 1], s.PLATFORM_Z) for side in (-1, 1)]
    rings = rings_along(outline, path, (form.towards_midship(x), 0, 0), (0, 0, -1))
    _end_on_frames(rings, frame_edge, at_both_ends=True)
    model.add("Platform beam", swept(outline, rings))
    _note_bar(model, s.BEAM)


def _knees(model: Model, heel: Points, frame_edge: Points, arm: float, thickness: float) -> None:
    x, toe_y = float(heel[0]), heel[1] - arm
    toe = np.array([x, toe_y, form.deck_height(x, toe_y) - s.BEAM.height])
    lower_toe = heel + arm * unit(frame_edge[0] - frame_edge[1])
    corners = heel, toe, toe - (0, 0, 20), lower_toe - (0, 20, 0), lower_toe
    knee = polygon(*((float(y), float(z)) for _, y, z in corners))
    for side in SIDES:
        model.add("Beam knee", extruded(to_side(knee, side), "x", x - thickness / 2, x + thickness / 2))
        model.note_part("brackets", thickness_mm=thickness)
