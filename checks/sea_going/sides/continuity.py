"""Continuity of longitudinals near the bottom and the strength deck amidships (6.2.2.2, 7.2.1, 8.2.2, 9.3.2)."""

from collections import defaultdict
from dataclasses import dataclass
from math import dist
from typing import Literal

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sea_going.sides.side_frames import SideFrames
from hullcheck.checks.verdicts import Clause, Ledger, Subject
from hullcheck.structure.connections import Connection
from hullcheck.structure.members import Plate, Point

DOUBLE_BOTTOM = Clause("6.2.2.2", "Continuity of a longitudinal in the double bottom", vouches=False)
SINGLE_BOTTOM = Clause("6.4.2.2", "Continuity of a longitudinal in a single bottom", vouches=False)
SIDE = Clause("7.2.1", "Continuity of a side longitudinal", vouches=False)
SIDE_FRAMING = Clause("7.2.1", "Longitudinal framing of a long ship's side", shortfall="advisory", vouches=False)
DECK = Clause("8.2.2", "Continuity of a deck longitudinal", vouches=False)
BULKHEAD = Clause("9.3.2", "Continuity of a longitudinal on a bulkhead", vouches=False)

_BAND = 0.15  # Of the depth, at the bottom and under the deck.
_LONGEST_CARLING_M = 1.05
_LEAST_IN_BAND_M = 0.3
_ON_LIMIT_M = 0.02

_CUT = "The longitudinal is cut at a support. In a ship of this length it must run through uncut."
_NO_BRACKET = "The longitudinal is cut at a support, and no brackets carry it across."
_NONE_MODELLED = (
    "Places where a longitudinal is cut: {}. Each needs brackets through the support, or other means of continuity; "
    "the model shows no such bracket."
)
_AT_BULKHEAD = "Places where a longitudinal is cut at a bulkhead: {}. The rule forbids that at floors."
_BETWEEN_HATCHES = "Places where a longitudinal is cut in line with a hatch: {}. It may not count in the hull girder."
_TRANSVERSE = "Over 150 m, longitudinals are recommended within 0.15 H of the bottom and of the strength deck."

Crossing = Literal["uncut", "bracketed", "bare"]


@dataclass(frozen=True, slots=True)
class _Place:
    """Where a longitudinal passes a support."""

    row: Connection
    plate: Plate
    crossing: Crossing
    clause: Clause
    must_be_uncut: bool

    @property
    def is_sound(self) -> bool:
        return self.crossing == "uncut" or (self.crossing == "bracketed" and not self.must_be_uncut)


def check(hull: Hull, ledger: Ledger) -> None:
    if hull.ship.L0 <= 50:
        return
    spans, places = hull.arrangement.spans, _places(hull)
    shows_brackets = any(place.crossing == "bracketed" for place in places)
    in_doubt: dict[tuple[Clause, str], list[Subject]] = defaultdict(list)
    by_stiffener: dict[tuple[Clause, str], list[_Place]] = defaultdict(list)

    def subject(place: _Place) -> Subject:
        pieces = (spans[each][1] for each in (place.row.member, place.row.continued_by) if each in spans)
        return Subject(place.row.member, place.row.point_m, tuple(part for span in pieces for part in span.part_ids))

    for place in places:
        by_stiffener[place.clause, spans[place.row.member][0].id].append(place)
    for (clause, _), own in by_stiffener.items():
        faults = []
        for place in (each for each in own if not each.is_sound):
            if excuse := _excuse(hull, place, shows_brackets):
                in_doubt[clause, excuse].append(subject(place))
            else:
                faults.append(place)
        if faults:
            note = _CUT if faults[0].must_be_uncut else _NO_BRACKET
            ledger.confirm(clause, together([subject(each) for each in faults]), False, note)
        elif all(each.is_sound for each in own):
            ledger.confirm(clause, subject(own[0]), True, "")
    for (clause, note), subjects in in_doubt.items():
        ledger.state(clause, together(subjects), "review", note.format(len(subjects)))
    if hull.ship.L0 > 150:
        _check_side_framing(hull, ledger, [subject(place) for place in places if place.clause is SIDE][:1])


def _places(hull: Hull) -> list[_Place]:
    arrangement, found = hull.arrangement, []
    decks = {plate.id for plate in hull.fibre_plates[True]}
    rows = [row for row in hull.structure.connections if row.continued_by and row.member in arrangement.spans]
    stops: dict[str, list[Connection]] = defaultdict(list)
    for row in (each for each in rows if each.ending):
        stops[row.member].append(row)
    for row in rows:
        span = arrangement.spans[row.member][1]
        plate = arrangement.plates.get(span.plate)
        if span.orientation != "longitudinal" or plate is None or not hull.is_within(row.point_m[0], 0.25):
            continue
        is_carling = span.length_m <= _LONGEST_CARLING_M or row.meets in arrangement.spans
        if is_carling or not (rule := _rule(hull, plate, row.point_m, plate.id in decks)):
            continue
        if row.passage:
            found.append(_Place(row, plate, "uncut", *rule))
            continue
        beyond = min(stops.get(row.continued_by or "", ()), key=lambda e: dist(e.point_m, row.point_m), default=row)
        # Each side of a cut has a row; the one of the aft span speaks for both.
        if row.end == 1 or beyond.continued_by != row.member:
            found.append(_Place(row, plate, "bracketed" if row.brackets and beyond.brackets else "bare", *rule))
    return found


def _rule(hull: Hull, plate: Plate, point: Point, is_strength_deck: bool) -> tuple[Clause, bool] | None:
    """The clause, and whether it forbids any cut: in the bottom from 150 m on, in the deck over 150 m."""
    L0, H, z = hull.ship.L0, hull.ship.H, hull.ship.file.model.on_ship(point)[2]
    as_bottom, as_deck = L0 >= 150, L0 > 150
    match plate.role:
        case "inner_bottom":
            return DOUBLE_BOTTOM, as_bottom
        case "bottom" | "bilge":
            return DOUBLE_BOTTOM if hull.arrangement.in_double_bottom(point) else SINGLE_BOTTOM, as_bottom
        case "deck" if is_strength_deck:
            return DECK, as_deck
        case "side" | "longitudinal_bulkhead":
            clause = SIDE if plate.role == "side" else BULKHEAD
            if z <= _BAND * H + _ON_LIMIT_M:
                return clause, as_bottom
            if z > (1 - _BAND) * H - _ON_LIMIT_M and point[2] <= hull.arrangement.deck_z_m + 0.02 * hull.ship.B:
                return clause, as_deck
    return None


def _excuse(hull: Hull, place: _Place, shows_brackets: bool) -> str:
    """Why a cut that falls short may yet be allowed."""
    arrangement, y = hull.arrangement, place.row.point_m[1]
    if place.clause is DECK and any(
        hatch.bounds_m[0][1] + _ON_LIMIT_M < y < hatch.bounds_m[1][1] - _ON_LIMIT_M
        and any(arrangement.plates[h].plating == place.plate.plating for h in hatch.hosts if h in arrangement.plates)
        for hatch in arrangement.hatches
    ):
        return _BETWEEN_HATCHES
    if not place.must_be_uncut:
        return "" if shows_brackets else _NONE_MODELLED
    support = arrangement.plates.get(place.row.meets or "")
    is_low = hull.ship.file.model.on_ship(place.row.point_m)[2] < hull.ship.H / 2
    return _AT_BULKHEAD if is_low and support and support.role == "transverse_bulkhead" else ""


def _check_side_framing(hull: Hull, ledger: Ledger, longitudinals: list[Subject]) -> None:
    H, base = hull.ship.H, hull.ship.file.model.baseline_z_m
    bands = (base, base + _BAND * H), (base + (1 - _BAND) * H, base + H)
    frames = [
        frame.subject
        for frame in hull.once(SideFrames).frames
        if hull.is_within(frame.span.midpoint_m[0], 0.25)
        and any(min(top, frame.head_z) - max(foot, frame.foot_z) > _LEAST_IN_BAND_M for foot, top in bands)
    ]
    if subjects := frames or longitudinals:
        ledger.confirm(SIDE_FRAMING, together(subjects), not frames, _TRANSVERSE)
