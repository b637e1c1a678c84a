"""The upright members of bulkheads, and the deck load that comes down on each (9.5.2.1)."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from hullcheck.checks.girder_layout import MEETS_M, Floats
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import site_of
from hullcheck.checks.sea_going.pillars.axial_loads import LEAST_SHARE, AxialLoads, Burden
from hullcheck.structure.members import BULKHEADS, Girder, Plate, Point, Profile, Span
from hullcheck.structure.spaces import BEYOND

_LEVEL_M, _SLOPE = 0.15, 0.15
"""Points lie at one deck if their heights differ by less than the first, plus the second times their distance."""
_SAME_PLACE_M = 0.05
_LEAST_REACH_M = 0.8


@dataclass(eq=False)
class Column:
    """An upright span of a stiffener, a corrugation or a web."""

    member: Span | Girder
    profile: Profile
    plate: Plate
    bulkhead: str
    """Shared by the columns of one bulkhead."""
    burden: Burden = field(default_factory=Burden)

    @property
    def normal(self) -> Floats:
        if self.profile.kind == "corrugation":
            return np.array([0.0, 1.0, 0.0] if self.plate.role == "longitudinal_bulkhead" else [1.0, 0.0, 0.0])
        level = np.array([*self.plate.normal[:2], 0.0])
        return np.asarray(level / max(float(np.linalg.norm(level)), 1e-6))


def is_in_double_bottom(hull: Hull, point: Point) -> bool:
    """The inner bottom may end at the bulkhead, so both sides count."""
    x, y, z = point
    steps = (MEETS_M, 0), (-MEETS_M, 0), (0, MEETS_M), (0, -MEETS_M)
    return any(hull.arrangement.in_double_bottom((x + dx, y + dy, z)) for dx, dy in steps)


def _columns(hull: Hull) -> list[Column]:
    """From the top down. Those of walls only pass their load on."""
    arrangement, found = hull.arrangement, []
    members: list[tuple[Span | Girder, Profile]] = [(span, of.profile) for of, span in arrangement.spans.values()]
    for member, profile in (*members, *((girder, girder.profile) for girder in hull.structure.girders)):
        plate = arrangement.plates.get(member.plate) if member.orientation == "vertical" else None
        if plate and plate.role in (*BULKHEADS, "wall") and not is_in_double_bottom(hull, member.midpoint_m):
            plane = f"{plate.role} {member.midpoint_m[plate.role == 'longitudinal_bulkhead']:.1f}"
            column = Column(member, profile, plate, plane if profile.kind == "corrugation" else plate.plating)
            column.burden.at_model_end = BEYOND in hull.contents.surroundings(member.id).sides
            found.append(column)
    return sorted(found, key=lambda column: -column.member.ends_m[1][2])


class _Places:
    """Points that are looked up near one bulkhead after another."""

    def __init__(self, points: list[Point]) -> None:
        self.points = np.array(points).reshape(-1, 3)

    def near(self, heads: Floats) -> NDArray[np.intp]:
        size = np.ptp(heads, axis=0)
        margin = np.where(size > 2 * MEETS_M, 3.0, 1.0) if len(heads) > 1 else 1.0
        within = (self.points > heads.min(axis=0) - margin) & (self.points < heads.max(axis=0) + margin)
        return np.flatnonzero(within.all(axis=1))


class _Tent:
    """A column shares the loads on the line of its head with its two neighbours, by the lever rule."""

    def __init__(self, column: Column, heads: Floats) -> None:
        self._head, self.normal = np.array(column.member.ends_m[1]), column.normal
        self._along = np.array([-self.normal[1], self.normal[0], 0.0])
        self._breadth = MEETS_M + (column.profile.height_mm / 2000 if column.profile.kind == "corrugation" else 0.0)
        along, on_line = self._locate(heads)
        self._gaps = [
            float((way * along)[on_line & (way * along > _SAME_PLACE_M)].min(initial=np.inf)) for way in (-1, 1)
        ]
        self._reach = max([_LEAST_REACH_M, *(gap for gap in self._gaps if gap < np.inf)]) + _SAME_PLACE_M

    def _locate(self, points: Floats) -> tuple[Floats, NDArray[np.bool_]]:
        offsets = points - self._head
        along = offsets @ self._along
        is_level = np.abs(offsets[:, 2]) < _LEVEL_M + _SLOPE * np.abs(along)
        return along, is_level & (np.abs(offsets @ self.normal) < self._breadth)

    def shares(self, places: _Places, rows: NDArray[np.intp]) -> list[tuple[int, float]]:
        """Without a neighbour on one side, it takes all that lies within a spacing there."""
        along, on_line = self._locate(places.points[rows])
        shares = (1 - np.abs(along) / np.where(along < 0, *self._gaps)) * (on_line & (np.abs(along) < self._reach))
        taken = shares > LEAST_SHARE
        return list(zip(rows[taken].tolist(), shares[taken].round(3).tolist(), strict=True))


def loaded_columns(hull: Hull) -> list[Column]:
    if not (columns := _columns(hull)):
        return []
    loads = hull.once(AxialLoads)
    on_decks: list[Span | Girder] = [span for of, span in hull.arrangement.spans.values() if of.role == "deck"]
    on_decks += [girder for girder in hull.structure.girders if girder.role == "deck"]
    deck_ends = _Places([end for member in on_decks for end in member.ends_m])
    uppers = [loads.on_pillars[pillar.id] for pillar in loads.pillars] + [column.burden for column in columns]
    heels = _Places([each.ends_m[0] for each in loads.pillars] + [column.member.ends_m[0] for column in columns])
    bulkheads: dict[str, list[Point]] = defaultdict(list)
    for column in columns:
        bulkheads[column.bulkhead].append(column.member.ends_m[1])
    heads = {name: np.array(points) for name, points in bulkheads.items()}
    nearby = {name: (deck_ends.near(points), heels.near(points)) for name, points in heads.items()}
    for column in columns:
        tent, burden = _Tent(column, heads[column.bulkhead]), column.burden
        for row, share in tent.shares(deck_ends, nearby[column.bulkhead][0]):
            member, end = on_decks[row // 2], row % 2
            if abs(np.subtract(*member.ends_m) @ tent.normal) < 0.5 * member.length_m:
                continue
            if isinstance(member, Girder):
                loads.add_girder(burden, member, end, share)
            elif site := site_of(hull, member):
                loads.add_beam(burden, member, site, end, share)
        for row, share in tent.shares(heels, nearby[column.bulkhead][1]):
            # The columns that come later have no load yet, so none can rest on itself by way of another.
            if uppers[row] is not burden and uppers[row].is_loaded:
                burden.take(uppers[row], share)
    return [column for column in columns if column.burden.is_loaded and column.plate.role in BULKHEADS]
