"""The joints of the model as fillet welds: what each of them joins, and what lies around it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.corrosion import NO_CORROSION_ADDITION
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.welds.weld_table import covers
from hullcheck.checks.verdicts import Reading, Subject
from hullcheck.checks.working import Value
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import (
    BULKHEADS,
    WEB_PLATES,
    Girder,
    Member,
    Panel,
    Pillar,
    Plate,
    Point,
    Span,
    Stiffener,
)
from hullcheck.structure.ship_welds import WITH_CONTINUOUS_ENDS, Weld
from hullcheck.structure.spaces import UNKNOWN

Duty = Literal["plates", "foot", "end", "flange", "bracket", "pillar", "lap"]
"""It joins two plates; a beam to its plating; the end of a beam to anything; a web to its flange; and so on."""

_NEAR_M = 0.05
_INSET_M = 0.1
_AT_CORNER_M = 1.0
_INNER_FIRST = WEB_PLATES, BULKHEADS


@dataclass(frozen=True, eq=False, slots=True)
class Fillet:
    joint: Joint
    member: Member
    """Where two plates form a corner or a cross: the web or the bulkhead, whichever of them stands on the other."""
    host: Member
    duty: Duty
    point: Point
    stretch: Literal["whole", "girder_ends", "hatch_corner"] = "whole"
    entry: Weld | None = None


class Fillets:
    def __init__(self, hull: Hull) -> None:
        self._hull, structure = hull, hull.structure
        self.members = {member.id: member for member in structure.members}
        self._panels: dict[str, list[Panel]] = defaultdict(list)
        for panel in structure.panels:
            for piece in panel.pieces:
                self._panels[piece.plate].append(panel)
        self._girder_spans: dict[str, list[Girder]] = defaultdict(list)
        for girder in structure.girders:
            for part in girder.part_ids:
                self._girder_spans[part].append(girder)
        self._holed = {host for opening in structure.openings if opening.kind == "hole" for host in opening.hosts}
        self._platings: dict[str, set[str]] = {}
        self._parted: dict[str, set[str]] = {}
        laps = (_as_joint(seam) for seam in structure.seams if seam.kind == "lap")
        self.all = [fillet for joint in (*structure.joints, *laps) for fillet in self._fillets_of(joint)]
        if hull.ship.file.welds:
            self.all = [replace(fillet, entry=self._entry(fillet)) for fillet in self.all]

    def _fillets_of(self, joint: Joint) -> Iterator[Fillet]:
        member, host = self.members[joint.member], self.members[joint.host]
        is_on_bulb = joint.member_kind == "bracket" and isinstance(host, Stiffener) and host.profile.kind == "bulb"
        if joint.form == "butt" and not is_on_bulb:
            return
        if joint.form != "tee" and isinstance(member, Plate) and isinstance(host, Plate):
            member, host = sorted((member, host), key=lambda plate: [plate.role not in each for each in _INNER_FIRST])
        whole = Fillet(joint, member, host, self.duty(joint), joint.midpoint_m)
        yield whole
        if whole.duty == "foot" and isinstance(member, Girder):
            yield replace(whole, stretch="girder_ends")
        if isinstance(member, Plate) and isinstance(host, Plate) and {member.role, host.role} == {"coaming", "deck"}:
            for corner in self._hatch_corners():
                nearest = _nearest_on(joint, corner)
                if math.dist(nearest, corner) < _AT_CORNER_M:
                    yield replace(whole, point=nearest, stretch="hatch_corner")

    def _hatch_corners(self) -> Iterator[Point]:
        aft, fore = (corner[0] for corner in self._hull.arrangement.extent)
        for hatch in self._hull.arrangement.hatches:
            low, high = hatch.bounds_m
            ends = [x for x in (low[0], high[0]) if aft + _INSET_M < x < fore - _INSET_M]
            yield from ((x, y, low[2]) for x in ends for y in (low[1], high[1]))

    def duty(self, joint: Joint) -> Duty:
        member, host, kinds = self.members[joint.member], self.members[joint.host], (joint.member_kind, joint.host_kind)
        if joint.form == "lap":
            return "lap"
        if "pillar" in kinds or (isinstance(member, Bracket) and member.duty == "pillar"):
            return "pillar"
        if "bracket" in kinds:
            return "bracket"
        if isinstance(member, Stiffener | Girder):
            if joint.member_kind != "flange" and self._plating_of(joint.host) in self._platings_under(member):
                return "foot"
            is_own = joint.host_kind == "flange" and not set(member.part_ids).isdisjoint(host.part_ids)
            return "flange" if is_own and joint.member_kind == "girder" else "end"
        return "plates" if kinds == ("plate", "plate") else "flange" if "flange" in kinds else "end"

    def _plating_of(self, identifier: str) -> str:
        """A girder's web is known by its first part, since a stiffener and its joint may name different spans."""
        row = self.members.get(identifier)
        return row.plating if isinstance(row, Plate) else row.part_ids[0] if row else identifier

    def _platings_under(self, beam: Stiffener | Girder) -> set[str]:
        if beam.id not in self._platings:
            plates = {span.plate for span in beam.spans} if isinstance(beam, Stiffener) else {beam.plate}
            self._platings[beam.id] = set(map(self._plating_of, plates))
        return self._platings[beam.id]

    def _entry(self, fillet: Fillet) -> Weld | None:
        return next((entry for entry in reversed(self._hull.ship.file.welds) if self.is_covered(fillet, entry)), None)

    @staticmethod
    def is_covered(fillet: Fillet, entry: Weld) -> bool:
        """An intermittent or one-sided weld runs along a beam; it is for an end only if `to` names what that meets."""
        if entry.kind is None or (entry.kind in WITH_CONTINUOUS_ENDS and fillet.duty == "end" and not entry.to):
            return False
        either_way = fillet.duty == "flange" or (fillet.joint.member_kind == "plate" and fillet.joint.form != "tee")
        return covers(entry, fillet.member.parts, fillet.host.parts, fillet.point, either_way)

    def subject(self, fillet: Fillet) -> Subject:
        spans = self.spans(fillet.member, fillet.joint) if len(fillet.member.part_ids) > 1 else []
        parts = dict.fromkeys(part for span in spans for part in span.part_ids) or fillet.member.part_ids
        return Subject(fillet.joint.id, fillet.point, tuple(parts))

    def spans(self, member: Member, joint: Joint) -> list[Span | Girder]:
        """Those of a beam that the joint touches."""
        spans: list[Span | Girder] = list(member.spans) if isinstance(member, Stiffener) else []
        if isinstance(member, Girder):
            spans = list(self._girder_spans[member.part_ids[0]])
        if len(spans) < 2:
            return spans
        low, high = bounds_of(joint.line_m)
        along = [span for span in spans if _meet((low, high), (span.midpoint_m, span.midpoint_m))]
        # Two spans may end on one support, and then neither is the nearer.
        gaps = [min(math.dist(end, joint.midpoint_m) for end in span.ends_m) for span in spans] if not along else []
        return along or [span for span, gap in zip(spans, gaps, strict=True) if gap < min(gaps) + 0.02]

    def _sites(self, plate: Plate, joint: Joint) -> list[Site]:
        bounds, panels = bounds_of(joint.line_m), self._panels[plate.id]
        near = [panel for panel in panels if _meet(bounds, panel.bounds_m)] or panels
        return [Site(panel.id, plate, panel.centroid_m, panel.bounds_m, panel.open_to_sky) for panel in near]

    def fillings(self, fillet: Fillet, reading: Reading) -> list[Filling]:
        """The declared spaces that the weld lies in."""
        hull, member = self._hull, self._carrier(fillet.member)
        if not hull.ship.file.spaces:
            return []
        found = [hull.contents.around(s.id, s.midpoint_m, reading) for s in self.spans(member, fillet.joint)]
        if isinstance(member, Plate):
            found = [each for site in self._sites(member, fillet.joint) for each in hull.loads.sides(site, reading)]
        elif not found:
            found = [hull.contents.around(member.id, fillet.point, reading)]
        return [filling for filling in found if filling]

    def bounds_tank(self, fillet: Fillet, reading: Reading) -> bool:
        """Somewhere along the weld, its plate parts a tank from something else."""
        if not (isinstance(fillet.member, Plate) and self._hull.ship.file.spaces):
            return False
        pairs = (self._hull.loads.sides(site, reading) for site in self._sites(fillet.member, fillet.joint))
        return any(len(set(pair)) == 2 and any(each and each.use.is_tank for each in pair) for pair in pairs)

    def surroundings(self, fillet: Fillet) -> set[str | None]:
        """The names of what lies around a beam or a bracket."""
        rows: list[Span | Member] = [*self.spans(fillet.member, fillet.joint)] or [fillet.member]
        return {self._hull.contents.surroundings(row.id).around for row in rows}

    def parted_by(self, plate: Plate) -> set[str]:
        """The spaces, the sea or the weather that a plate keeps apart. None, if it is not tight."""
        if plate.id not in self._parted:
            pairs = {self._hull.contents.surroundings(panel.id).sides for panel in self._panels[plate.id]}
            is_open = plate.role in WEB_PLATES and plate.id in self._holed
            tight = (pair for pair in pairs if len(set(pair)) == 2 and UNKNOWN not in pair and not is_open)
            self._parted[plate.id] = {name for pair in tight for name in pair}
        return self._parted[plate.id]

    def _carrier(self, member: Member) -> Member:
        """An attachment lies where its host does."""
        if not isinstance(member, Attachment):
            return member
        return self.members.get(member.host) or self._hull.arrangement.spans[member.host][0]

    def corrosion(self, fillet: Fillet, reading: Reading) -> list[Value]:
        """The additions of the thinner of the two parts, along the weld."""
        hull, joint = self._hull, fillet.joint
        if not hull.ship.file.spaces:
            return [NO_CORROSION_ADDITION]
        is_member = joint.thicknesses_mm[0] <= joint.thicknesses_mm[1]
        part = self._carrier(self.members[joint.member if is_member else joint.host])
        found = []
        if isinstance(part, Plate):
            found = [hull.plating_corrosion(site, reading) for site in self._sites(part, joint)]
        elif isinstance(part, Stiffener | Girder):
            is_flange = (joint.member_kind if is_member else joint.host_kind) == "flange"
            additions = (hull.wastage(span, part.profile, reading) for span in self.spans(part, joint))
            found = [each.flange if is_flange else each.web for each in additions]
        elif isinstance(part, Bracket | Pillar) and not hull.is_aluminium(part, reading):
            filling = hull.contents.around(part.id, fillet.point, reading)
            found = [hull.corrosion.of_framing(filling, max(point[2] for point in joint.line_m), reading)]
        return list(dict.fromkeys(found)) or [NO_CORROSION_ADDITION]


def _as_joint(lap: Seam) -> Joint:
    return Joint(
        id=lap.id,
        line_m=lap.line_m,
        length_m=lap.length_m,
        thicknesses_mm=lap.thicknesses_mm,
        thickness_known=lap.thickness_known,
        form="lap",
        member=lap.plates[0],
        member_kind="plate",
        host=lap.plates[1],
        host_kind="plate",
        angle_deg=0.0,
        direction=(0.0, 0.0, 0.0),
    )


def probes(fillet: Fillet) -> list[Point]:
    """Its middle and its ends, each a little way into the member and so off any bulkhead that the weld lies on."""
    (x, y, z), (a, b, c) = fillet.point, fillet.joint.direction
    found = [(x + _INSET_M * a, y + _INSET_M * b, z + _INSET_M * c)]
    for end in fillet.joint.ends_m if fillet.stretch != "hatch_corner" else ():
        if abs(end[0] - x) > _INSET_M:
            found.append((end[0] + math.copysign(_INSET_M, x - end[0]), end[1] + _INSET_M * b, end[2] + _INSET_M * c))
    return found


def _meet(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    (a, b), (c, d) = first, second
    return all(a[axis] - _NEAR_M <= d[axis] and c[axis] <= b[axis] + _NEAR_M for axis in range(3))


def _nearest_on(joint: Joint, point: Point) -> Point:
    """Within the box around its line, which is the line itself along a hatch's side or end."""
    low, high = bounds_of(joint.line_m)
    x, y, z = (min(max(at, least), most) for at, least, most in zip(point, low, high, strict=True))
    return x, y, z
