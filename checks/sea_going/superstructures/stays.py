"""Finds the stays of bulwarks: brackets, and upright stiffeners that reach the deck."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from hullcheck.checks.hull_form import as_point
from hullcheck.checks.sea_going.brackets.member_ends import MemberEnds
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.bulwarks import Bulwark, Section, bulwarks_of
from hullcheck.checks.verdicts import Subject
from hullcheck.structure.connections import Bracket
from hullcheck.structure.joints import Joint
from hullcheck.structure.members import Girder, Opening, Plate, Point, Profile, Span

_NARROWEST_STAY_MM = 150  # Between stays, a narrower bar only stiffens the plate.


@dataclass(eq=False, kw_only=True)
class Stay:
    subject: Subject
    bulwark: Bulwark
    plate: Plate
    section: Section
    toe: Point
    top_z_m: float
    foot_mm: float
    """Its width along the deck."""
    thickness_mm: float
    thickness_known: bool
    flange_mm: float
    flange_on_deck: bool
    offset_mm: float | None
    """From its plane to that of the member under the deck. None if there is none."""
    holes: list[tuple[float, float]]
    """The width of each, and of the stay at that height, in millimetres."""
    members: tuple[str, ...]
    """The bracket, or the spans that stand above each other."""
    is_bar: bool
    neighbours: list["Stay"] = field(default_factory=list)

    def distance_m(self, other: "Stay") -> float:
        return math.dist(self.section.foot[:2], other.section.foot[:2])


def _of_bracket(hull: Hull, bracket: Bracket, bulwarks: dict[str, Bulwark]) -> Iterator[Stay]:
    plates = hull.arrangement.plates
    upright = next((arm for arm in bracket.arms if arm.member in bulwarks), None)
    feet = [arm for arm in bracket.arms if arm.member in plates and plates[arm.member].role == "deck"]
    if upright is None or not feet:
        return
    bulwark, plate, flange = bulwarks[upright.member], plates[upright.member], bracket.flange
    heel = min(upright.ends_m, key=lambda end: end[2])
    ends = sorted((end for arm in feet for end in arm.ends_m), key=lambda end: math.dist(end[:2], heel[:2]))
    yield Stay(
        subject=Subject(bracket.id, bracket.centroid_m, bracket.part_ids),
        bulwark=bulwark,
        plate=plate,
        section=bulwark.section(plate, heel),
        toe=ends[-1],
        top_z_m=(bracket.bounds_m or upright.ends_m)[1][2],
        foot_mm=round(math.dist(ends[0], ends[-1]) * 1000, 1),
        thickness_mm=bracket.thickness_mm,
        thickness_known=bracket.thickness_known,
        flange_mm=flange.width_mm if flange else 0.0,
        flange_on_deck=any(name in plates and plates[name].role == "deck" for name in flange.welded_to)
        if flange
        else False,
        offset_mm=min((arm.offset_mm or 0.0 for arm in feet if arm.backed_by), default=None),
        holes=list(bracket.hole_widths_mm),
        members=(bracket.id,),
        is_bar=False,
    )


def _of_beam(hull: Hull, spans: list[Span | Girder], member: str, profile: Profile, bulwark: Bulwark) -> Iterator[Stay]:
    """`member` is its id among the joints. Horizontal members may divide it into spans."""
    plates, beam = hull.arrangement.plates, min(spans, key=lambda span: span.ends_m[0][2])
    row = next((row for row in hull.once(MemberEnds).of_member[beam.id] if row.end == 0 and row.ending), None)
    joints = hull.once(_deck_joints)[member]
    if not joints and (row is None or row.kind not in ("welded", "bracketed")):
        return
    foot_mm = row.ending.depth_mm if row and row.ending else profile.height_mm
    section = bulwark.section(plates[beam.plate], beam.ends_m[0])
    for bracket in map(hull.once(MemberEnds).brackets.__getitem__, row.brackets if row else ()):
        toes = (arm.ends_m[1] for arm in bracket.arms if arm.member in plates and plates[arm.member].role == "deck")
        foot_mm = max([foot_mm, *(round(math.dist(toe[:2], beam.ends_m[0][:2]) * 1000, 1) for toe in toes)])
    toe = np.add((*section.foot[:2], section.deck_z_m), np.multiply(beam.web_direction or (0, 0, 0), foot_mm / 1000))
    cuts = (opening.web for span in spans for opening in hull.once(_holes)[span.id])
    yield Stay(
        subject=Subject(beam.id, beam.midpoint_m, beam.part_ids),
        bulwark=bulwark,
        plate=plates[beam.plate],
        section=section,
        toe=as_point(toe),
        top_z_m=max(span.ends_m[1][2] for span in spans),
        foot_mm=foot_mm,
        thickness_mm=profile.web_thickness_mm,
        thickness_known=profile.thickness_known,
        flange_mm=profile.flange_width_mm,
        flange_on_deck=bool(profile.flange_width_mm and row and row.ending and row.ending.flange_taper is None),
        offset_mm=min((joint.misalignment_mm or 0.0 for joint in joints if joint.continued_by), default=None),
        holes=[(cut.height_mm, cut.web_depth_mm) for cut in cuts if cut],
        members=tuple(span.id for span in spans),
        is_bar=True,
    )


def _deck_joints(hull: Hull) -> dict[str, list[Joint]]:
    """By the member that stands on the deck."""
    found, plates = defaultdict(list), hull.arrangement.plates
    for joint in hull.structure.joints:
        if joint.host in plates and plates[joint.host].role == "deck" and joint.direction[2] > 0:
            found[joint.member].append(joint)
    return found


def _holes(hull: Hull) -> dict[str, list[Opening]]:
    found = defaultdict(list)
    for opening in hull.structure.openings:
        for host in opening.hosts if opening.kind == "hole" else ():
            found[host].append(opening)
    return found


def stays_of(hull: Hull) -> dict[Bulwark, list[Stay]]:
    """For each bulwark that is high enough to need them."""
    found: dict[Bulwark, list[Stay]] = {each: [] for each in hull.once(bulwarks_of) if not each.is_low}
    bulwarks = {plate.id: bulwark for bulwark in found for plate in bulwark.plates}
    if not bulwarks:
        return found
    beams: list[tuple[Span | Girder, str, Profile]] = [(each, each.id, each.profile) for each in hull.structure.girders]
    beams += [(span, stiffener.id, stiffener.profile) for stiffener, span in hull.arrangement.spans.values()]
    beams = [each for each in beams if each[0].plate in bulwarks and each[0].orientation == "vertical"]
    stays = [stay for bracket in hull.structure.brackets for stay in _of_bracket(hull, bracket, bulwarks)]
    columns: list[tuple[list[Span | Girder], str, Profile]] = []
    by_top: dict[tuple[float, ...], list[Span | Girder]] = {}
    for beam, member, profile in sorted(beams, key=lambda each: each[0].ends_m[0][2]):
        foot, top = (tuple(round(each, 2) for each in end) for end in beam.ends_m)
        if foot not in by_top:
            columns.append(([], member, profile))
        by_top[top] = by_top[foot] if foot in by_top else columns[-1][0]
        by_top[top].append(beam)
    for spans, member, profile in columns:
        stays += _of_beam(hull, spans, member, profile, bulwarks[spans[0].plate])
    for stay in sorted(stays, key=lambda each: (np.round(each.section.foot[:2], 1).tolist(), each.subject.point[2])):
        own = found[stay.bulwark]
        if own and own[-1].distance_m(stay) < 0.02:  # The lowest piece stands for all.
            own[-1].top_z_m = max(own[-1].top_z_m, stay.top_z_m)
            own[-1].holes += stay.holes
            own[-1].members += stay.members
        else:
            own.append(stay)
    for own in filter(None, found.values()):
        own[:] = [stay for stay in own if not stay.is_bar or stay.foot_mm >= _NARROWEST_STAY_MM] or own
        _link(own)
    return found


def stay_members(hull: Hull) -> set[str]:
    return {member for stays in hull.once(stays_of).values() for stay in stays for member in stay.members}


def _link(stays: list[Stay]) -> None:
    """The shortest chain through them follows the bulwark, round a bow too."""
    feet = [stay.section.foot[:2] for stay in stays]
    for one, other in zip(*minimum_spanning_tree(cdist(feet, feet)).nonzero(), strict=True):
        stays[one].neighbours.append(stays[other])
        stays[other].neighbours.append(stays[one])
