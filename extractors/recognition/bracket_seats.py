"""Finds what each edge of a bracket is welded to. Lines are in the bracket's chart."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats, lengths, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.details import welds_of
from hullcheck.extractors.recognition.member_index import MemberIndex, Run
from hullcheck.structure.connections import IN_PLANE, Seat

_ASKEW = 0.3  # The least sine between the two arms of a corner.


@dataclass(eq=False)
class Weld:
    member: str
    seat: Seat
    host: Leaf | None
    run: Run | None
    points: Floats
    along: Floats
    up: Floats
    """From the member into the bracket."""
    face: float
    """The height of the member's face, measured along `up`."""

    @property
    def length(self) -> float:
        return float(np.ptp(self.points @ self.along))

    @property
    def depth(self) -> float:
        """Of the member, in the plane of the bracket."""
        return self.run.profile.height_mm / 1000 if self.run and self.seat in IN_PLANE else 0.0

    def sine_to(self, other: "Weld") -> float:
        return abs(float(self.along @ other.up))


def welds_round(leaf: Leaf, index: MemberIndex, pillar: str | None) -> tuple[list[Weld], bool]:
    """The two that form the corner come first; and whether there are two such."""
    groups: dict[tuple[str, Seat], list[tuple[Contact, Run | None, Floats]]] = defaultdict(list)
    for contact in welds_of(leaf, index.layout):
        for member, run, points in _members_along(contact, index):
            groups[member, _seat(contact, run, index)].append((contact, run, points))
    found = [_weld(leaf, member, seat, group) for (member, seat), group in groups.items()]
    found = [weld for weld in found if not _faces_an_end(leaf, weld)]
    if pillar:
        points = leaf.chart.to_uv(index.layout.leaves.on_pillars[leaf][1])
        along, up = _directions(leaf, points[-1] - points[0], points)
        found.append(Weld(pillar, "pillar", None, None, points, along, up, float((points @ up).mean())))
    found = [weld for weld in found if not any(_hides(other, weld, index) for other in found)]
    found.sort(key=lambda weld: (-round(weld.length, 3), weld.seat, weld.depth))
    # However short its weld, a member in the plane of the bracket is one that it serves.
    ranked = sorted(found, key=lambda weld: not (weld.run and weld.seat in IN_PLANE))
    second = next((weld for weld in ranked if weld.sine_to(ranked[0]) > _ASKEW), None)
    return sorted(found, key=lambda weld: weld is not ranked[0] and weld is not second), second is not None


def _faces_an_end(leaf: Leaf, weld: Weld) -> bool:
    """It lies beside the cut end of a web, such as that of the longitudinal beyond a bulkhead, and not along it."""
    if weld.run is None or weld.seat != "edge":
        return False
    start, ahead = leaf.chart.to_xyz(np.array([weld.points[0], weld.points[0] + weld.along * 0.01]))
    line = weld.run.line
    return abs(float(unit(ahead - start) @ line.tangent(float(line.locate(start[None])[0][0])))) < _ASKEW


def _hides(weld: Weld, other: Weld, index: MemberIndex) -> bool:
    """A lapped bracket may touch the flange and the plating of the member that it lies on too."""
    if weld is other or weld.seat != "lap":
        return False
    on_plating = weld.run is not None and other.host in weld.run.stretch.beam.plating.leaves
    return other.member == weld.member or (on_plating and weld.sine_to(other) < _ASKEW)


def _members_along(contact: Contact, index: MemberIndex) -> Iterator[tuple[str, Run | None, Floats]]:
    """A bracket that passes through a support lies on two spans."""
    points, middle = contact.points, contact.points.mean(axis=0)
    run = index.run_at(contact.other, middle)
    if run is None:
        if contact.other in index.layout.roles:
            yield index.ids[contact.other], None, points
        return
    order = np.argsort(points @ run.line.direction)
    tips = [tip + unit(middle - tip) * tol.BRIDGE_M for tip in points[order[[0, -1]]]]
    first, last = (index.run_at(contact.other, tip) or run for tip in tips)
    if first is last or first.stretch.beam is not last.stretch.beam or _is_across(contact, run):
        yield run.id, run, points
        return
    direction, support = run.line.direction, first.stretch.points[1]
    beyond = (points - support) @ direction
    yield first.id, first, points - np.maximum(beyond, 0)[:, None] * direction
    yield last.id, last, points - np.minimum(beyond, 0)[:, None] * direction


def _is_across(contact: Contact, run: Run) -> bool:
    web = run.stretch.pieces[0].web.leaf
    return abs(float(web.normal_at(contact.points[0]) @ contact.leaf.normal)) < tol.KNUCKLE


def _seat(contact: Contact, run: Run | None, index: MemberIndex) -> Seat:
    if contact.kind == "lap":
        return "lap"
    if run and _is_across(contact, run):
        return "flange" if index.is_flange(contact.other) else "web"
    return "plate" if run is None and contact.kind == "angle" else "edge"


def _directions(leaf: Leaf, step: Floats, points: Floats) -> tuple[Floats, Floats]:
    along = unit(step)
    up = turned_left(along)
    heights = (leaf.wall.edges[:, 0] - points.mean(axis=0)) @ up
    return along, up if heights.max() > -heights.min() else -up


def _sharp_toes(leaf: Leaf, points: Floats, along: Floats, up: Floats, face: float) -> Floats:
    """Contact stops short of a toe that runs out to nothing."""
    corners, spread = leaf.wall.edges[:, 0], points @ along
    beyond = np.maximum(spread.min() - corners @ along, corners @ along - spread.max())
    return np.asarray(corners[(beyond > 0) & (beyond < tol.SLIVER_M) & (np.abs(corners @ up - face) < tol.THINNEST_M)])


def _weld(leaf: Leaf, member: str, seat: Seat, group: list[tuple[Contact, Run | None, Floats]]) -> Weld:
    contact, run, _ = max(group, key=lambda each: (each[0].kind == "angle", each[0].line.length))
    points = leaf.chart.to_uv(np.concatenate([each[2] for each in group]))
    own = contact.on_leaf.points
    steps = np.diff(own, axis=0)
    longest = int(lengths(steps).argmax())
    along, up = _directions(leaf, own[-1] - own[0] if contact.kind == "angle" else steps[longest], own)
    if seat == "lap" and run:
        foot, axes = run.frame_near(contact.points.mean(axis=0))
        top = foot + axes[1] * run.profile.reach_mm / 1000
        start, ahead, above = leaf.chart.to_uv(np.array([top, top + axes[2], top + axes[1]]))
        along = unit(ahead - start)
        up = turned_left(along) * np.sign(turned_left(along) @ (above - start))
        face = float(start @ up)
    elif seat == "lap":
        face = float((own @ up).max())
    elif contact.kind == "angle":
        face = float(max(own[0] @ up + contact.other.thickness / 2, (leaf.wall.edges[:, 0] @ up).min()))
    else:
        # A seam turns the corner at each end, so the bracket's own edge gives the truer line.
        edges = leaf.wall.edges
        beside = np.abs((edges - own[longest]) @ up).max(axis=1) < tol.BRIDGE_M + tol.CONTACT_M
        shared = np.abs((edges[:, 1] - edges[:, 0]) @ along) * beside
        # A bracket that is sunk into the web has no such edge.
        edge = edges[shared.argmax()] if shared.max() > lengths(steps).max() / 2 else own[longest : longest + 2]
        along, up = _directions(leaf, edge[1] - edge[0], edge)
        face = float(edge[0] @ up)
    if seat != "lap":
        points = np.concatenate([points, _sharp_toes(leaf, points, along, up, face)])
    return Weld(member, seat, contact.other, run, points, along, up, face)
