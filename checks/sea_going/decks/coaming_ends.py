"""How hatch coamings go on under the deck and round the corners (8.6.2.1 to 8.6.2.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from statistics import median

from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.decks.coamings import Coaming, coamings_of, frame_spacing, has_unknown_part
from hullcheck.checks.sea_going.decks.hatchways import COAMING_REACH_M
from hullcheck.checks.sea_going.decks.under_deck import IN_LINE_M, UnderDeck, Web, reach
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Bounds, Span

DEPTH = Clause("8.6.2.1", "Depth of a side coaming below the deck", vouches=False)
SIDE_EXTENSION = Clause("8.6.2.1", "Side coaming carried beyond the hatch", vouches=False)
END_EXTENSION = Clause("8.6.2.2", "End coaming carried beyond the side coaming", vouches=False)
END_BEAM = Clause("8.6.2.3", "Hatch side girder joined to the hatch end beam", vouches=False)
CORNER = Clause("8.6.2.4", "Coamings at a hatch corner", vouches=False)

_MEASURED_WITHIN_M = 0.015
_NEAR_BEAMS_M = 1.3
_FARTHEST_END_BEAM_M = 2.5
_SHORTEST_BRACKET_M = 0.15
_SQUARE_WITHIN_M = 0.05
_OFF_LINE = Doubt("A web that is not in the plane of the coaming does not carry it on below the deck.")
_UNKNOWN_PART = Doubt("A part at the corner that was not recognised is no bracket, and no bend of the coaming.")


@formula("l", "m", "8.6.2.1", "least length beyond the end of the hatch")
def side_extension(a0: float) -> float:
    return 2 * a0


@formula("l", "m", "8.6.2.2", "least length beyond the side coaming")
def end_extension(s: float) -> float:
    return 3 * s


def check(hull: Hull, ledger: Ledger) -> None:
    coamings = hull.once(coamings_of)
    for coaming in coamings:
        (_check_side, _check_end)[coaming.axis](hull, ledger, coaming)
    _check_corners(hull, ledger, coamings)


def line_under(hull: Hull, coaming: Coaming, within_m: float = IN_LINE_M) -> list[Web]:
    return hull.once(UnderDeck).in_line(coaming.axis, coaming.offset_m, coaming.deck_z(coaming.middle_m), within_m)


def _hatch_ends(hull: Hull, coaming: Coaming) -> Iterator[tuple[int, float, float]]:
    """Each with its way along the coaming and the length of deck beyond it, but none where a block cuts the hatch."""
    hatchway = coaming.hatchway
    for way, own, deck in zip(
        (-1, 1), hatchway.opening.bounds_m, hull.arrangement.extents[hatchway.deck.plating], strict=True
    ):
        if (room := way * (deck[coaming.axis] - own[coaming.axis])) > 0.1:
            yield way, own[coaming.axis], room


def _check_side(hull: Hull, ledger: Ledger, coaming: Coaming) -> None:
    if beams := _beams_beside(hull, coaming):
        h = given("h", max(web.height_m for web in beams) * 1000, "mm", "depth of the deck beams", "8.6.2.1")
        if ledger.judge(DEPTH, coaming.subject(), partial(_depth, hull, coaming, h)) != "pass":
            return
    line = line_under(hull, coaming)
    under_middle = [web for web in line if web.covers(coaming.middle_m)]
    for way, x, room in _hatch_ends(hull, coaming) if under_middle else ():
        subject, beyond = coaming.subject(x), reach(line, coaming.middle_m, way) - abs(x - coaming.middle_m)
        if any(web.is_primary for web in under_middle):
            beams = _end_beams(hull, coaming, x, way)
            # The end beam may lie in the next block.
            if beams or room > _FARTHEST_END_BEAM_M:
                is_joined = any(way * (web.offset_m - x) < beyond + IN_LINE_M for web in beams)
                note = "It stops short of the hatch end beam." if beams else "No hatch end beam or bulkhead crosses it."
                ledger.confirm(END_BEAM, subject, partial(_unless_no_cargo, coaming, is_joined), note)
        elif beyond < room - IN_LINE_M:
            ledger.judge(SIDE_EXTENSION, subject, partial(_side_extension, hull, coaming, x, beyond))


def _unless_no_cargo(coaming: Coaming, holds: bool, reading: Reading) -> bool:
    return holds or not coaming.hatchway.is_cargo(reading)


def _beams_beside(hull: Hull, coaming: Coaming) -> list[Web]:
    under, z, y = hull.once(UnderDeck), coaming.deck_z(coaming.middle_m), coaming.offset_m
    lengthwise = under.between(0, y + coaming.way * COAMING_REACH_M, y + coaming.way * _NEAR_BEAMS_M, z)
    webs = [web for web in under.between(1, *coaming.ends_m, z) if web.covers(y, COAMING_REACH_M)]
    return [web for web in (*webs, *(w for w in lengthwise if w.covers(coaming.middle_m))) if web.kind == "beam"]


def _depth(hull: Hull, coaming: Coaming, h: Value, reading: Reading) -> Comparison:
    (start, end), depths = coaming.ends_m, []
    for within_m in (IN_LINE_M, COAMING_REACH_M):
        line = [web for web in line_under(hull, coaming, within_m) if web.kind != "bracket"]
        found = [
            max((web.depth_m(coaming.deck_z(x)) for web in line if web.covers(x)), default=0.0)
            for x in (start + share * (end - start) for share in (0.1, 0.3, 0.5, 0.7, 0.9))
        ]
        depths.append(min(found))
    offered = given("ha", reading.pick(_OFF_LINE, *depths) * 1000, "mm", "depth of the coaming, or of the web under it")
    return coaming.hatchway.if_cargo(Comparison(h, offered, allowance=1.0), reading)


def _end_beams(hull: Hull, coaming: Coaming, x: float, way: int) -> list[Web]:
    webs = hull.once(UnderDeck).between(1, x - way * COAMING_REACH_M, x + way * _FARTHEST_END_BEAM_M, coaming.deck_z(x))
    # The flanges of a corrugated bulkhead lie this far apart.
    return [
        web for web in webs if web.is_primary and web.covers(coaming.offset_m, 1.0 if web.kind == "bulkhead" else 0.2)
    ]


def _side_extension(hull: Hull, coaming: Coaming, x: float, beyond: float, reading: Reading) -> Comparison:
    required = side_extension(frame_spacing(hull, x, reading, wide_is_stricter=True))
    offered = given("la", max(beyond, 0.0), "m", "length under the deck beyond the hatch")
    return coaming.hatchway.if_cargo(Comparison(required, offered, allowance=_MEASURED_WITHIN_M), reading)


def _check_end(hull: Hull, ledger: Ledger, coaming: Coaming) -> None:
    line = line_under(hull, coaming)
    if any(web.is_primary and web.covers(coaming.middle_m, 1.0) for web in line):
        return
    for way, y, room in _hatch_ends(hull, coaming):
        beyond = reach(line, y, way)
        if beyond < room - IN_LINE_M:
            ledger.judge(END_EXTENSION, coaming.subject(y), partial(_end_extension, hull, coaming, y, way, beyond))


def _end_extension(hull: Hull, coaming: Coaming, y: float, way: int, beyond: float, reading: Reading) -> Comparison:
    x, z = coaming.offset_m, coaming.deck_z(y)
    webs = hull.once(UnderDeck).between(0, y + way * IN_LINE_M, y + way * 2 * _NEAR_BEAMS_M, z)
    lines = sorted({round(abs(web.offset_m - y), 2) for web in webs if isinstance(web.member, Span) and web.covers(x)})
    spacings = [far - near for near, far in pairwise(lines)] or lines
    if spacings:
        s = given("s", median(spacings), "m", "spacing of the deck longitudinals")
    else:
        s = frame_spacing(hull, x, reading, wide_is_stricter=True).assuming("Without longitudinals, the frames count.")
    offered = given("la", beyond, "m", "length under the deck beyond the side of the hatch")
    return coaming.hatchway.if_cargo(Comparison(end_extension(s), offered, allowance=IN_LINE_M), reading)


@dataclass(frozen=True, slots=True)
class _Corner:
    side: Coaming
    end: Coaming
    bounds: Bounds
    """Of the line where the planes of the two meet."""
    is_bent: bool
    extended: tuple[bool, bool]
    """The side coaming, and the end coaming."""

    @property
    def subject(self) -> Subject:
        return self.side.subject(self.end.offset_m)


def _corners(hull: Hull, coamings: list[Coaming]) -> Iterator[_Corner]:
    walls = PlateBoxes([plate for plate in hull.structure.plates if plate.role in ("coaming", "wall", "web")])
    lowest = min(each.bounds[0][2] for each in coamings)
    brackets = [each.bounds_m for each in hull.structure.brackets if each.bounds_m and each.bounds_m[1][2] > lowest]
    for side in (each for each in coamings if each.axis == 0 and hull.is_strength_deck(each.hatchway.deck)):
        for end in (each for each in coamings if each.axis == 1 and each.hatchway is side.hatchway):
            x, y = end.offset_m, side.offset_m
            foot = side.deck_z(x) + side.height_m / 4
            bounds = (x, y, foot), (x, y, side.top_z(x))
            near = walls.near(bounds, side.hatchway.opening.corner_radius_mm / 2000 + _SQUARE_WITHIN_M)
            near = [plate for plate in near if plate.bounds_m[1][2] > foot]
            straight = [plate for plate in side.plates if not plate.curved]
            is_square = any(end.way * (p.bounds_m[end.way > 0][0] - x) > -_SQUARE_WITHIN_M for p in straight)
            is_bent = not is_square and any(p.curved or min(map(abs, p.normal[:2])) > 0.1 for p in near)
            sheets = [*(plate.bounds_m for plate in near), *(each for each in brackets if each[1][2] > foot)]
            yield _Corner(side, end, bounds, is_bent, (_goes_on(side, end, sheets), _goes_on(end, side, sheets)))


def _goes_on(coaming: Coaming, beyond: Coaming, sheets: list[Bounds]) -> bool:
    """Past the other coaming: by a bracket or a plate in its own plane, or by a stay of that other coaming."""
    axis, way = coaming.axis, beyond.way
    for low, high in sheets:
        near, far = sorted(way * (corner[axis] - beyond.offset_m) for corner in (low, high))
        is_in_plane = all(abs(corner[1 - axis] - coaming.offset_m) < IN_LINE_M for corner in (low, high))
        if is_in_plane and near < IN_LINE_M and far >= _SHORTEST_BRACKET_M and low[2] < coaming.bounds[1][2]:
            return True
    return any(abs(stay.along_m - coaming.offset_m) < IN_LINE_M and stay.is_bar for stay in beyond.stays)


def _check_corners(hull: Hull, ledger: Ledger, coamings: list[Coaming]) -> None:
    corners = list(_corners(hull, coamings)) if coamings else []
    square = [corner for corner in corners if not corner.is_bent]
    if square and not any(any(each.extended) for each in square) and not any(each.stays for each in coamings):
        note = "Square corners at which both coamings must go on as brackets: {}. None is modelled."
        review_together(ledger, CORNER, [corner.subject for corner in square], note)
        corners = [corner for corner in corners if corner.is_bent]
    for corner in corners:
        lacking = " and the ".join(name for name, has in zip(("side", "end"), corner.extended, strict=True) if not has)
        note = f"The corner is not bent to the rounding, and no bracket carries on the {lacking} coaming."
        ledger.confirm(CORNER, corner.subject, partial(_is_sound, hull, corner), note)


def _is_sound(hull: Hull, corner: _Corner, reading: Reading) -> bool:
    if _unless_no_cargo(corner.side, corner.is_bent or all(corner.extended), reading):
        return True
    return has_unknown_part(hull, corner.bounds, 0.5) and reading.pick(_UNKNOWN_PART, False, True)
