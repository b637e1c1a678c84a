"""Finds the transverse frames of the side: which are main frames (1.2.5), and how their ends are held."""

from collections import defaultdict
from dataclasses import dataclass

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Reading, Subject
from hullcheck.structure.connections import IN_PLANE, Arm, Bracket, Connection
from hullcheck.structure.members import SHELL, Girder, Plate, Point, Span, Stiffener

_SHORTEST_M = 0.5
_ON_TRANSOM = 0.95
_LEVEL = 0.7
_MEET_M = 0.2
_ABOVE_TANK_TOP_M = 0.1


@dataclass(frozen=True, slots=True)
class FrameEnd:
    row: Connection | None
    support: Plate | Girder | None
    bracket: Bracket | None
    arm: Arm | None
    """The bracket's, along the frame."""
    runs_on: bool
    """The frame passes through its support, or goes on as a floor."""


@dataclass(frozen=True, slots=True)
class Frame:
    """One span of a frame."""

    stiffener: Stiffener
    span: Span
    ends: tuple[FrameEnd, FrameEnd]
    """The foot, then the head."""

    @property
    def subject(self) -> Subject:
        return Subject(self.span.id, self.span.midpoint_m, self.span.part_ids)

    @property
    def foot_z(self) -> float:
        return self.span.ends_m[0][2]

    @property
    def head_z(self) -> float:
        return self.span.ends_m[1][2]


def is_flat(support: Plate | Girder | None) -> bool:
    """A deck, a platform or a side stringer."""
    if isinstance(support, Girder):
        return support.orientation == "longitudinal" and support.role in ("side", "bilge")
    return support is not None and support.role in ("deck", "web") and abs(support.normal[2]) > _LEVEL


def _is_floor(support: Plate | Girder | None) -> bool:
    if isinstance(support, Girder):
        return support.orientation != "longitudinal" and support.role in SHELL
    return support is not None and support.role == "floor"


class SideFrames:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._division = hull, hull.once(subdivision_of)
        self._brackets = {bracket.id: bracket for bracket in hull.structure.brackets}
        self._rows: dict[tuple[str, int], Connection] = {}
        for row in hull.structure.connections:
            self._rows[row.member, row.end] = row
            if row.passage and row.continued_by:
                self._rows[row.continued_by, 1 - row.end] = row
        self.frames = [
            Frame(stiffener, span, (self._end(span, 0), self._end(span, 1)))
            for stiffener, span in hull.arrangement.spans.values()
            if self._is_frame(stiffener, span)
        ]
        self._feet: dict[int, list[Frame]] = defaultdict(list)
        for frame in self.frames:
            self._feet[round(frame.span.ends_m[0][0])].append(frame)
        self._upper = {above.span.id for frame in self.frames if (above := self.above(frame))}
        self.shows_brackets = any(end.bracket for frame in self.frames for end in frame.ends)
        self.by_span = {frame.span.id: frame for frame in self.frames}
        self.mains = {name: frame for name, frame in self.by_span.items() if self.is_main(frame, Reading())}
        """With those that may lie in a peak. Their moduli are judged under 7.3.3, and not under 13.5.2.1."""

    def _is_frame(self, stiffener: Stiffener, span: Span) -> bool:
        """Not a stiffener of the transom or the bottom, nor a carling between longitudinals."""
        arrangement = self._hull.arrangement
        plate = arrangement.plates.get(span.plate)
        if plate is None or plate.role not in SHELL or span.orientation == "longitudinal":
            return False
        if (span.orientation == "transverse" and plate.role != "side") or abs(plate.normal[0]) > _ON_TRANSOM:
            return False
        x, y, z = span.ends_m[1]
        head = self._rows.get((span.id, 1))
        is_carling = span.length_m < _SHORTEST_M or (head is not None and self._is_longitudinal(head.meets))
        in_bottom = arrangement.in_double_bottom((x, (y + span.ends_m[0][1]) / 2, z - _ABOVE_TANK_TOP_M))
        # A low platform in a peak passes for an inner bottom.
        in_bottom = in_bottom and not self.in_peak(span.midpoint_m, Reading(), stricter=False)
        return not (is_carling or in_bottom or stiffener.profile.kind == "corrugation")

    def _is_longitudinal(self, identifier: str | None) -> bool:
        found = self._hull.arrangement.spans.get(identifier or "")
        return found is not None and found[1].orientation == "longitudinal" and found[0].role in SHELL

    def _end(self, span: Span, end: int) -> FrameEnd:
        arrangement, row = self._hull.arrangement, self._rows.get((span.id, end))
        if row is None:
            return FrameEnd(None, None, None, None, span.ends[end] == "continuous")
        support = arrangement.plates.get(row.meets or "") or arrangement.girders.get(row.meets or "")
        arms = [
            (bracket, arm)
            for bracket in map(self._brackets.__getitem__, row.brackets)
            for arm in bracket.arms
            if arm.member == span.id and arm.seat in IN_PLANE
        ]
        bracket, arm = max(arms, key=lambda each: each[1].length_mm) if arms else (None, None)
        on_floor = end == 0 and _is_floor(support)
        is_joined = row.kind != "free" and not (row.ending and row.ending.snipe)
        return FrameEnd(row, support, bracket, arm, is_joined and (row.continued_by is not None or on_floor))

    def above(self, frame: Frame) -> Frame | None:
        """The frame that starts where this one ends."""
        head = frame.span.ends_m[1]
        near = (each for x in {round(head[0] - _MEET_M), round(head[0] + _MEET_M)} for each in self._feet.get(x, ()))
        return next((each for each in near if _meet(each.span.ends_m[0], head)), None)

    def is_lowest(self, frame: Frame) -> bool:
        """It rises from the bottom structure. One that is cut off by the end of a block counts if it starts low."""
        if frame.span.id in self._upper or is_flat(frame.ends[0].support):
            return False
        foot, ship = frame.ends[0], self._hull.ship
        return foot.runs_on or foot.support is not None or frame.foot_z - ship.file.model.baseline_z_m < ship.H / 2

    def in_peak(self, point: Point, reading: Reading, stricter: bool) -> bool:
        division = self._division
        return division.in_fore_peak(point, reading, stricter) or division.in_after_peak(point, reading, stricter)

    def is_main(self, frame: Frame, reading: Reading, stricter: bool = True) -> bool:
        """Where it is open whether the frame lies in a peak, the answer is `stricter`."""
        return self.is_lowest(frame) and not self.in_peak(frame.span.midpoint_m, reading, stricter=not stricter)


def _meet(one: Point, other: Point) -> bool:
    return all(abs(a - b) < _MEET_M for a, b in zip(one, other, strict=True))
