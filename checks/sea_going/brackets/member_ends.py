"""The ends of members and the brackets at them, as the checks of this area look them up."""

from collections import defaultdict
from collections.abc import Sequence

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Ledger, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.connections import Bracket, Connection
from hullcheck.structure.members import SHELL, Girder, Profile, Span

_IN_HULL_GIRDER = (*SHELL, "inner_bottom", "deck", "longitudinal_bulkhead", "bottom_girder")
_MODEL_END_M = 0.3


class MemberEnds:
    def __init__(self, hull: Hull) -> None:
        self._hull, structure, spans = hull, hull.structure, hull.arrangement.spans
        self.brackets = {bracket.id: bracket for bracket in structure.brackets}
        self.of_stiffeners = [row for row in structure.connections if row.member in spans]
        self.of_girders = [row for row in structure.connections if row.member in hull.arrangement.girders]
        self.of_member: dict[str, list[Connection]] = defaultdict(list)
        self.fixed_by: dict[str, list[Connection]] = defaultdict(list)
        """For each bracket, the ends that stop at it."""
        for row in (*self.of_stiffeners, *self.of_girders):
            self.of_member[row.member].append(row)
            for bracket in row.brackets if row.ending else ():
                if self.brackets[bracket].duty == "end":
                    self.fixed_by[bracket].append(row)

    def member(self, row: Connection) -> Span | Girder:
        arrangement = self._hull.arrangement
        return arrangement.girders.get(row.member) or arrangement.spans[row.member][1]

    def profile(self, row: Connection) -> Profile:
        arrangement = self._hull.arrangement
        return (arrangement.girders.get(row.member) or arrangement.spans[row.member][0]).profile

    def subject(self, row: Connection) -> Subject:
        return Subject(row.member, row.point_m, self.member(row).part_ids)

    def stiffens_plating(self, row: Connection) -> bool:
        """As opposed to a girder, or a stiffener on the web of one."""
        spans = self._hull.arrangement.spans
        return row.member in spans and spans[row.member][1].plate in self._hull.arrangement.plates

    def is_longitudinal(self, row: Connection) -> bool:
        """It runs fore and aft on plating that takes part in the bending of the hull."""
        member = self.member(row)
        plate = self._hull.arrangement.plates.get(member.plate)
        return member.orientation == "longitudinal" and plate is not None and plate.role in _IN_HULL_GIRDER

    def is_carried_on(self, row: Connection) -> bool:
        """A longitudinal that is cut at a support, and goes on beyond it."""
        return self.is_longitudinal(row) and (row.continued_by is not None or self.may_go_on(row))

    def may_go_on(self, row: Connection) -> bool:
        """Into the next block."""
        member, extent = self.member(row), self._hull.arrangement.extent
        at_end = any(abs(corner[0] - row.point_m[0]) < _MODEL_END_M for corner in extent)
        return at_end and member.orientation == "longitudinal" and self._hull.is_within(row.point_m[0], 0.45)


def is_welded(row: Connection) -> bool:
    return row.ending is not None and row.ending.snipe is None


def subject_of(bracket: Bracket) -> Subject:
    return Subject(bracket.id, bracket.centroid_m, bracket.part_ids)


def thickness_of(bracket: Bracket) -> Value:
    return given("t", bracket.thickness_mm, "mm", "thickness of the bracket")


def corrosion_of(hull: Hull, bracket: Bracket, reading: Reading) -> Value:
    top = bracket.bounds_m[1][2] if bracket.bounds_m else bracket.centroid_m[2]
    filling = hull.contents.around(bracket.id, bracket.centroid_m, reading)
    return hull.corrosion.of_framing(filling, top, reading, bracket)


def review_together(ledger: Ledger, clause: Clause, subjects: Sequence[Subject], note: str) -> None:
    """One result for a detail that many places lack. `note` has a slot for their number."""
    if subjects:
        parts = tuple(dict.fromkeys(part for subject in subjects for part in subject.part_ids))
        ledger.state(
            clause, Subject(subjects[0].element, subjects[0].point, parts), "review", note.format(len(subjects))
        )
