"""The hatch of the detailed hold: the deck around it, and its coamings with their rails and stays."""

from itertools import product

from sample_models.hold_design import Hold
from sample_models.shapes import SIDES, Contour, Model, Prism, box, extruded, placed, polygon, rounded

_INSERT_LENGTHWISE, _INSERT_INBOARD = 850, 700  # From the corner of the hatch.
_RAIL_WIDTH, _RAIL_THICKNESS = 150, 12
_STAY_FOOT, _STAY_HEAD, _STAY_THICKNESS = 250, 100, 10
_RUN_OUT, _NOSE = 600, 15  # Of a side coaming, beyond the hatch.


def hatch_cut(d: Hold) -> Prism:
    aft, fore = d.hatch_x
    outline = rounded((aft + fore) / 2, 0, fore - aft, 2 * d.hatch_y, d.hatch_radius)
    return extruded(outline, "z", d.depth - 20, d.depth + d.deck + 20)


def _corner_inserts(d: Hold, side: int, below: float = 0) -> list[Prism]:
    """8.5.3, before the hatch is cut. They reach the stringer, and are as thick as it."""
    y = side * (d.hatch_y - _INSERT_INBOARD), side * d.stringer_y
    z = d.depth - below, d.depth + d.stringer
    return [box((x - _INSERT_LENGTHWISE, x + _INSERT_LENGTHWISE), y, z) for x in d.hatch_x]


def add_hatch_details(d: Hold, model: Model) -> None:
    for side in SIDES:
        _deck(d, model, side)
        _side_coaming(d, model, side)
    for x, outwards in zip(d.hatch_x, (-1, 1), strict=True):
        _end_coaming(d, model, x, outwards)


def _deck(d: Hold, model: Model, side: int) -> None:
    """Inboard of the stringer."""
    (aft, fore), z, seam = d.hatch_x, (d.depth, d.depth + d.deck), side * d.stringer_y
    for x, cut in zip(((d.start, aft), (fore, d.end)), _corner_inserts(d, side, 20), strict=True):
        model.add_plate("Deck", box(x, (0, seam), z).cut_by(cut), "deck", d.deck)
    beside = aft + _INSERT_LENGTHWISE, fore - _INSERT_LENGTHWISE
    model.add_plate("Deck", box(beside, (side * d.hatch_y, seam), z), "deck", d.deck)
    for insert in _corner_inserts(d, side):
        model.add_plate("Corner insert", insert.cut_by(hatch_cut(d)), "deck", d.stringer)


def _side_coaming(d: Hold, model: Model, side: int) -> None:
    """It runs out beyond the hatch, and a stay carries each end coaming on (8.6.2.4)."""
    (aft, fore), deck, face = d.hatch_x, d.depth + d.deck, side * (d.hatch_y + d.coaming)
    top, toe = deck + d.coaming_height, d.depth + d.stringer + _NOSE
    ends = [
        [(deck, x + way * _RUN_OUT), (toe, x + way * _RUN_OUT), (top, x + way * (d.coaming + _RAIL_WIDTH))]
        for x, way in ((aft, -1), (fore, 1))
    ]
    plate = extruded(polygon(*ends[0], *ends[1][::-1]), "y", side * d.hatch_y, face)
    model.add_plate("Coaming", plate.cut_by(*_corner_inserts(d, side, 20)), "coaming", d.coaming)
    reach = d.coaming + _RAIL_WIDTH
    _rail(d, model, (aft - reach, fore + reach), (side * d.hatch_y, face + side * _RAIL_WIDTH))
    between = [aft + step * d.bay / 2 for step in range(1, round(2 * (fore - aft) / d.bay))]
    corners = aft - d.coaming / 2, fore + d.coaming / 2
    for x, foot in (*product(between, [deck]), *product(corners, [d.depth + d.stringer])):
        outline = placed(_stay(top - foot), (face, foot), (side, 0), (0, 1))
        _add_stay(model, extruded(outline, "x", x - _STAY_THICKNESS / 2, x + _STAY_THICKNESS / 2))


def _end_coaming(d: Hold, model: Model, x: float, outwards: int) -> None:
    """Its stays stand over every second deck longitudinal."""
    deck, face, y = d.depth + d.deck, x + outwards * d.coaming, (-d.hatch_y, d.hatch_y)
    plate = box((x, face), y, (deck, deck + d.coaming_height))
    inserts = [_corner_inserts(d, side, 20)[outwards > 0] for side in SIDES]
    model.add_plate("Coaming", plate.cut_by(*inserts), "coaming", d.coaming)
    _rail(d, model, (x, face + outwards * _RAIL_WIDTH), y)
    outline = placed(_stay(d.coaming_height), (deck, face), (0, outwards), (1, 0))
    for line in range(2 - d.hatch_spacings, d.hatch_spacings, 2):
        at = line * d.spacing
        _add_stay(model, extruded(outline, "y", at - _STAY_THICKNESS / 2, at + _STAY_THICKNESS / 2))


def _rail(d: Hold, model: Model, x: tuple[float, float], y: tuple[float, float]) -> None:
    top = d.depth + d.deck + d.coaming_height
    model.add("Coaming rail", box(x, y, (top, top + _RAIL_THICKNESS)))


def _stay(height: float) -> Contour:
    return polygon((0, 0), (_STAY_FOOT, 0), (_STAY_FOOT, _NOSE), (_STAY_HEAD, height), (0, height))


def _add_stay(model: Model, solid: Prism) -> None:
    model.add("Coaming stay", solid)
    model.note_part("brackets", thickness_mm=_STAY_THICKNESS, duty="stay")
