"""The frame spacing along the ship: from the frame table, or else from what stands athwartships on the shell."""

from bisect import bisect_right
from itertools import pairwise
from statistics import median_low

from hullcheck.checks.arrangement import Arrangement
from hullcheck.structure.members import SHELL

FRAMES_KEY = "frames"

_IN_PLANE_M = 0.02
_SAME_FRAME_M = 0.1
_WIDEST_M = 1.05  # Members further apart stand on every second frame, or on fewer.
_REACH_M = 3.0


class FrameSpacing:
    def __init__(self, arrangement: Arrangement) -> None:
        table = arrangement.ship.frames
        self._stated = [x for _, x in table.positions()] if table else []
        self._built = transverse_stations(arrangement)
        self._gaps = [fore - aft for aft, fore in pairwise(self._built)]

    def at(self, x: float) -> float | None:
        """In metres. None where the shell is framed longitudinally or not modelled, and the table does not tell."""
        if self._stated:
            place = min(max(bisect_right(self._stated, x), 1), len(self._stated) - 1)
            # A table that numbers only the web frames would relax every limit that counts in frame spacings.
            if (stated := round(self._stated[place] - self._stated[place - 1], 4)) <= _WIDEST_M:
                return stated
        return self._measured(x)

    def _measured(self, x: float) -> float | None:
        frames, gaps = self._built, self._gaps
        if not gaps or not frames[0] - _REACH_M <= x <= frames[-1] + _REACH_M:
            return None
        place = min(max(bisect_right(frames, x) - 1, 0), len(gaps) - 1)
        # A gap that its neighbours do not repeat comes from a missing frame or a stray member.
        is_regular = sum(abs(gap - gaps[place]) < _IN_PLANE_M for gap in gaps[max(place - 1, 0) : place + 2]) > 1
        near = gaps[max(place - 3, 0) : place + 4]
        spacing = gaps[place] if is_regular else median_low(near)
        alike = [gap for gap in near if abs(gap - spacing) < _IN_PLANE_M]
        return round(sum(alike) / len(alike) * 200) / 200 if len(alike) > 1 and spacing <= _WIDEST_M else None


def transverse_stations(arrangement: Arrangement) -> list[float]:
    """The x of the frames, floors, bulkheads and brackets that stand on the shell, from aft."""
    found = []
    for joint in arrangement.structure.joints:
        host, x = arrangement.plates.get(joint.host), [point[0] for point in joint.line_m]
        if host and host.role in SHELL and joint.member_kind != "pillar" and abs(joint.direction[0]) < 0.1:
            found += [x[0]] if max(x) - min(x) < _IN_PLANE_M and joint.length_m > _SAME_FRAME_M else []
    groups: list[list[float]] = []
    for each in sorted(found):
        groups[-1].append(each) if groups and each - groups[-1][0] < _SAME_FRAME_M else groups.append([each])
    return [median_low(group) for group in groups]
