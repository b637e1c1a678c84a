"""Windows and doors in the sides of a long deckhouse (10.2.1.4). 3.5.1.5 sees to their corners."""

from functools import partial

import numpy as np

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.houses import House, Houses
from hullcheck.checks.sea_going.superstructures.outlines import Floats
from hullcheck.checks.verdicts import Clause, Ledger, Reading, Subject
from hullcheck.structure.members import Girder, Opening, Plate, Span

EDGES = Clause("10.2.1.4", "Stiffening of a window or a door", vouches=False)
CONTINUOUS = Clause("10.2.1.4", "Continuous plating above and below a door", vouches=False)
THICKER = Clause("10.2.1.4", "Thicker plating above and below a door", shortfall="review", vouches=False)

_LOWEST_DOOR_M, _HIGHEST_SILL_M = 1.4, 0.7
_SMALLEST_WINDOW_M = 0.3
_ALONG_EDGE_M = 0.15
_THICKER_MM = 0.25

_BARE = "A window needs a stiffener along its upper and its lower edge, and a door along all four."
_NONE_STIFFENED = "Windows and doors whose edges need stiffening: {}. The model shows none at any of them."
_INTERRUPTED = "One plate must run past the door above it, and one below it."
_NO_THICKER = "It is no thicker than the rest of the wall, which will do only if all of the wall has a margin."


def _bars(hull: Hull, house: House) -> Floats:
    """The boxes of all that stiffens its walls, and of its two decks."""
    structure, (low, high) = hull.structure, house.bounds
    beams: list[Span | Girder] = [*structure.girders, *(span for _, span in hull.arrangement.spans.values())]
    rings = (each for each in structure.attachments if each.host in house.plates and each.kind != "doubler")
    return np.array(
        [
            *(bounds_of(beam.ends_m) for beam in beams if beam.plate in house.plates),
            *(ring.bounds_m for ring in rings if ring.bounds_m),
            *(((*low[:2], z), (*high[:2], z)) for z in (low[2], high[2])),
        ]
    )


def _is_stiffened(opening: Opening, bars: Floats, across: int, end: int) -> bool:
    """The edge at one end of an axis: 0 for its sides, 2 for its top and bottom."""
    (low, high), along = opening.bounds_m, 2 - across
    points = np.tile(opening.centroid_m, (5, 1))
    points[:, across] = opening.bounds_m[end][across]
    points[:, along] = low[along] + np.linspace(0.1, 0.9, 5) * (high[along] - low[along])
    reach = np.where(np.arange(3) == along, 0.02, _ALONG_EDGE_M)
    beside = (bars[:, None, 0] - reach <= points) & (points <= bars[:, None, 1] + reach)
    return bool(opening.reinforcement_cm2 or beside.all(axis=2).any(axis=0).all())


def _plates_past(door: Opening, house: House) -> list[Plate | None]:
    """The one that runs past it below, and the one above."""
    (low, high), hosts = door.bounds_m, [house.plates[name] for name in door.hosts if name in house.plates]
    through = [
        plate for plate in hosts if plate.bounds_m[0][0] < low[0] - 0.02 and plate.bounds_m[1][0] > high[0] + 0.02
    ]
    return [
        next((plate for plate in through if plate.bounds_m[0][2] < z < plate.bounds_m[1][2]), None)
        for z in (low[2] - 0.02, high[2] + 0.02)
    ]


def _holds(house: House, is_met: bool, reading: Reading) -> bool:
    return is_met or not house.is_long(reading)


def check(hull: Hull, ledger: Ledger) -> None:
    edges: list[tuple[House, Subject, list[bool]]] = []
    for house in (each for each in hull.once(Houses).all if each.may_be_long):
        sides, bars = {wall.site.plate.id: wall.site.plate for wall in house.sides}, _bars(hull, house)
        foot, head = house.bounds[0][2], house.bounds[1][2]
        for opening in hull.structure.openings:
            if sides.keys().isdisjoint(opening.hosts) or not foot < opening.centroid_m[2] < head:
                continue
            low, high = opening.bounds_m
            is_door = high[2] - low[2] >= _LOWEST_DOOR_M and low[2] - foot <= _HIGHEST_SILL_M
            if opening.kind != "hole" and not is_door:
                continue
            subject = Subject(opening.id, opening.centroid_m, hull.arrangement.parts_around(opening))
            if is_door:
                _check_door(ledger, house, subject, _plates_past(opening, house), list(sides.values()))
            if is_door or (opening.shape != "round" and opening.width_mm >= _SMALLEST_WINDOW_M * 1000):
                axes = (0, 2) if is_door else (2,)
                edges.append((house, subject, [_is_stiffened(opening, bars, a, end) for a in axes for end in (0, 1)]))
    if not any(all(stiffened[-2:]) for _, _, stiffened in edges):
        review_together(ledger, EDGES, [subject for _, subject, _ in edges], _NONE_STIFFENED)
        return
    for house, subject, stiffened in edges:
        ledger.confirm(EDGES, subject, partial(_holds, house, all(stiffened)), _BARE)


def _check_door(ledger: Ledger, house: House, subject: Subject, past: list[Plate | None], sides: list[Plate]) -> None:
    ledger.confirm(CONTINUOUS, subject, partial(_holds, house, all(past)), _INTERRUPTED)
    if all(past):
        usual = min(plate.thickness_mm for plate in sides)
        is_thicker = all(plate and plate.thickness_known and plate.thickness_mm > usual + _THICKER_MM for plate in past)
        ledger.confirm(THICKER, subject, partial(_holds, house, is_thicker), _NO_THICKER)
