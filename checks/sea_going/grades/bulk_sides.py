"""Grades at the foot of the frames of a single-side bulk carrier (table 2.2.1.3-4)."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, Need
from hullcheck.checks.sea_going.grades.graded_members import Graded, judge_grade, subject_of
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.grades.steel_grades import NUMBER, Grades
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Girder, Span
from hullcheck.structure.ship_spaces import HOLDS

BULK_SIDE = Clause(NUMBER, "Bulk carrier's steel grade", vouches=False)

_LEAST_LENGTH_M = 150  # Of the ships that SOLAS XII/6 covers, as 20.12 gives it.
_BAND = 0.125  # Of the frame's span.
_AT_FOOT_M = 0.3
_TOUCHING_M = 0.05
_BRACKET_REACH = 0.25  # Of the frame's span: from its foot to the centroid of its bracket.
_DOUBLE_SIDE = 0.2  # Of the breadth: a bulkhead nearer the side is an inner side.
_IN_HOLD = Doubt("The frame stands in a cargo hold.", key="spaces")


@dataclass(frozen=True, slots=True)
class _Frame:
    member: Span | Girder
    knuckle_z: float
    """Where the hopper or the inner bottom meets the side."""
    in_known_hold: bool


def _hold_frames(hull: Hull) -> Iterator[_Frame]:
    plates = hull.structure.plates
    tank_tops = PlateBoxes([plate for plate in plates if plate.role == "inner_bottom"])
    walls = PlateBoxes([p for p in plates if p.role == "longitudinal_bulkhead" and abs(p.normal[2]) < 0.2])
    frames: list[Span | Girder] = [*(span for _, span in hull.arrangement.spans.values()), *hull.structure.girders]
    for frame in frames:
        side = hull.arrangement.plates.get(frame.plate)
        if frame.orientation != "vertical" or not side or side.role != "side":
            continue
        foot, (x, y, z) = min(frame.ends_m, key=lambda end: end[2]), frame.midpoint_m
        tops = [plate.bounds_m[1][2] for plate in tank_tops.near((foot, foot), _AT_FOOT_M)]
        knuckle = min(tops, key=lambda top: abs(top - foot[2]), default=None)
        across = _DOUBLE_SIDE * hull.ship.B
        if knuckle is None or knuckle > z or walls.near(((x, y - across, z), (x, y + across, z)), 0.0):
            continue
        filling = hull.contents.around(frame.id, frame.midpoint_m, Reading())
        if filling is None or filling.use.purpose in HOLDS:
            yield _Frame(frame, knuckle, filling is not None)


def _at_the_feet(hull: Hull, frames: list[_Frame]) -> Iterator[tuple[Graded, str, _Frame]]:
    sides = PlateBoxes([plate for plate in hull.structure.plates if plate.role == "side"])
    brackets: dict[int, list[Bracket]] = defaultdict(list)
    for bracket in hull.structure.brackets:
        brackets[round(bracket.centroid_m[0])].append(bracket)
    for frame in frames:
        member, h = frame.member, frame.member.length_m
        x, y, _ = min(member.ends_m, key=lambda end: end[2])
        yield member, "lower part of a frame", frame
        band = _BAND * h - _TOUCHING_M - 0.01
        for plate in sides.near(((x, y, frame.knuckle_z - band), (x, y, frame.knuckle_z + band)), _TOUCHING_M):
            yield plate, "side at the foot of the frames", frame
        space = hull.contents.surroundings(member.id).around
        for bracket in (each for metre in {round(x - _TOUCHING_M), round(x + _TOUCHING_M)} for each in brackets[metre]):
            along, across, up = bracket.centroid_m
            is_near = max(abs(across - y), abs(up - frame.knuckle_z)) < _BRACKET_REACH * h
            if is_near and abs(along - x) < _TOUCHING_M and hull.contents.surroundings(bracket.id).around == space:
                yield bracket, "lower bracket of a frame", frame


def _need(name: str, frame: _Frame, reading: Reading) -> Need:
    return Need(name, 0, TOUGHNESS["D"] * (frame.in_known_hold or reading.pick(_IN_HOLD, True, False)))


def check(hull: Hull, ledger: Ledger) -> None:
    file = hull.ship.file
    is_declared = file.ship.type == "bulk_carrier" or any(space.bulk_carrier for space in file.spaces)
    if hull.once(Grades).L < _LEAST_LENGTH_M or (file.ship.type and not is_declared):
        return
    frames = sorted(_hold_frames(hull), key=lambda frame: not frame.in_known_hold)
    if frames and not is_declared:
        note = "A bulk carrier with a single side needs grade D or DH at the foot of its frames."
        ledger.state(BULK_SIDE, subject_of(frames[0].member), "not_checked", note, "ship.type")
        return
    judged = set()
    for member, name, frame in _at_the_feet(hull, frames):
        if member.id not in judged:
            judged.add(member.id)
            judge_grade(hull, ledger, BULK_SIDE, member, partial(_need, name, frame))
