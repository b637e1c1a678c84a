"""Rows for the joints where one member stands on another."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullcheck.extractors.geometry.groups import BoxIndex, box_around
from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.geometry.vectors import Floats, cross, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf, inward
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.cruciforms import continuations
from hullcheck.extractors.recognition.laps import lap_line
from hullcheck.extractors.recognition.naming import Ids, millimetres, point
from hullcheck.extractors.recognition.owners import Owner, owners_of
from hullcheck.extractors.recognition.seams import is_seam, line_of, seam_rows
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.joints import Joint, JointForm, JointPart, Seam
from hullcheck.structure.members import SHELL
from hullcheck.structure.model import Structure

_STANDS_FIRST: tuple[JointPart, ...] = ("attachment", "bracket", "stiffener", "flange", "girder", "pillar", "plate")
"""Where the shapes leave it open, the earlier stands on the later."""


@dataclass(eq=False)
class _Footing:
    leaf: Leaf
    form: JointForm
    line: Polyline
    overlap: float | None = None


def seams_and_joints(structure: Structure, survey: Survey) -> tuple[tuple[Seam, ...], tuple[Joint, ...]]:
    owners, ids = owners_of(structure, survey), survey.ids
    joints = []
    for host in owners:
        footings = _joined_up(list(_footings_on(host, owners, survey)), owners)
        joints += _rows_on(host, footings, owners, ids)
    joints += _pillar_ends(structure, survey, owners)
    seams = tuple(seam_rows(survey.plates, survey.layout.contacts, ids))
    return seams, tuple(joints)


def _footings_on(host: Leaf, owners: dict[Leaf, Owner], survey: Survey) -> Iterator[_Footing]:
    for contact in survey.layout.contacts[host]:
        leaf = contact.other
        if leaf not in owners or owners[leaf].carries_only_brackets:
            continue
        if owners[host].carries_only_brackets and owners[leaf].kind != "bracket":
            continue
        if is_seam(contact, survey.plates) or not (form := _form(contact, owners, survey)):
            continue
        if form == "lap":
            points, overlap = lap_line(host, shapely.Polygon(host.chart.to_uv(contact.points)))
            yield _Footing(leaf, form, Polyline(points), overlap)
        else:
            yield _Footing(leaf, form, Polyline(line_of(contact)))


def _form(contact: Contact, owners: dict[Leaf, Owner], survey: Survey) -> JointForm | None:
    """None unless the contact's other leaf is the one that stands. The edges of slots and collars make no rows."""
    host, leaf = contact.leaf, contact.other
    kind, host_kind = owners[leaf].kind, owners[host].kind

    def rank(each: Leaf) -> tuple[int, bool, float, str]:
        is_shell = survey.layout.roles.get(each) in SHELL
        return _STANDS_FIRST.index(owners[each].kind), is_shell, each.area, each.body.part.id

    if contact.kind == "lap":
        return "lap" if rank(leaf) < rank(host) and kind != "plate" else None
    if contact.kind == "butt":
        return "butt" if rank(leaf) < rank(host) and {kind, host_kind} & {"bracket", "flange"} else None
    if contact.kind != "angle" or kind in ("attachment", "pillar"):
        return None
    if host_kind == "stiffener" and kind in ("plate", "girder", "flange"):
        return None
    if host_kind == "flange" and owners[host].rows is owners[leaf].rows:
        return ("corner" if contact.ends else "tee") if kind == "girder" and leaf.body is not host.body else None
    if contact.ends != contact.other_ends:
        return "tee" if contact.other_ends else None
    if not contact.ends:
        return "cross" if kind in ("plate", "girder") and rank(leaf) < rank(host) else None
    if kind != host_kind:
        return "corner" if rank(leaf) < rank(host) and owners[host].rows is not owners[leaf].rows else None
    # The one that stands stops short of the other's mid-surface.
    short, host_short = (_distance(each, contact.line.middle) for each in (leaf, host))
    return "corner" if (short > host_short if abs(short - host_short) > 0.001 else rank(leaf) < rank(host)) else None


def _distance(leaf: Leaf, place: Floats) -> float:
    return float(leaf.filled.distance(shapely.Point(leaf.chart.to_uv(place[None])[0])))


def _joined_up(footings: list[_Footing], owners: dict[Leaf, Owner]) -> list[_Footing]:
    """One footing for the straight run of a member that is cut into parts, or that its slots and scallops break."""
    kept: list[_Footing] = []
    last: dict[tuple[str, JointForm, float], _Footing] = {}
    for footing in sorted(footings, key=lambda each: float(each.line.middle @ [1.0, 0.73, 0.41])):
        key = owners[footing.leaf].at(footing.line.middle), footing.form, footing.leaf.thickness
        before = last.get(key)
        if before and footing.form != "lap" and len(before.line.points) == len(footing.line.points) == 2:
            along, off = before.line.locate(footing.line.points)
            if off.max() < 0.001 and max(along.min() - before.line.length, -along.max()) <= tol.SLOT_M:
                ends = min(0.0, along.min()), max(before.line.length, along.max())
                before.line = Polyline(np.array([before.line.at(end) for end in ends]))
                continue
        last[key] = footing
        kept.append(footing)
    return kept


def _rows_on(host: Leaf, footings: list[_Footing], owners: dict[Leaf, Owner], ids: Ids) -> list[Joint]:
    rows, standing, sides = [], [], []
    for place, footing in enumerate(footings):
        leaf, line, middle = footing.leaf, footing.line, footing.line.middle
        normal, host_normal = leaf.normal_at(middle), host.normal_at(middle)
        direction = _into(leaf, middle, unit(cross(normal, line.tangent(line.length / 2))))
        if footing.form in ("tee", "corner"):
            standing.append(place)
            sides.append(bool(direction @ host_normal > 0))
        rows.append(
            Joint(
                id=ids.at("joint", middle + 0.1 * direction),
                form=footing.form,
                member=owners[leaf].at(middle),
                member_kind=owners[leaf].kind,
                host=owners[host].at(middle),
                host_kind=owners[host].kind,
                line_m=tuple(map(point, line.points)),
                length_m=round(line.length, 4),
                angle_deg=round(math.degrees(math.acos(min(abs(float(normal @ host_normal)), 1.0))), 1),
                direction=point(direction),
                thicknesses_mm=(millimetres(leaf.thickness), millimetres(host.thickness)),
                thickness_known=leaf.body.thickness_known and host.body.thickness_known,
                overlap_mm=millimetres(footing.overlap) if footing.overlap else None,
                one_part=leaf.body is host.body,
            )
        )
    for first, second, offset in continuations([footings[place].line for place in standing], sides):
        other = rows[standing[second]]
        rows[standing[first]] = replace(
            rows[standing[first]],
            continued_by=other.member,
            continued_thickness_mm=other.thicknesses_mm[0],
            misalignment_mm=round(offset * 1000, 1),
        )
    return rows


def _into(leaf: Leaf, middle: Floats, across: Floats) -> Floats:
    reach = (leaf.corners - middle) @ across
    ahead, behind = float(reach.max()), -float(reach.min())
    is_ahead = ahead > behind if min(ahead, behind) < tol.OVERHANG_M else inward(leaf, middle, across)
    return across if is_ahead else -across


def _pillar_ends(structure: Structure, survey: Survey, owners: dict[Leaf, Owner]) -> Iterator[Joint]:
    if not structure.pillars:
        return
    leaves = [leaf for leaf, owner in owners.items() if owner.kind in ("plate", "flange", "attachment")]
    index = BoxIndex(np.array([leaf.bounds for leaf in leaves]))
    pillars = {row.part_ids[0]: row for row in structure.pillars}
    for post in survey.layout.posts:
        pillar = pillars[post.body.part.id]
        for end, far in (post.ends, post.ends[::-1]):
            axis, landings = unit(far - end), []
            for host in (leaves[place] for place in index.near(box_around(end[None], 2 * tol.BRIDGE_M))):
                height, rise = abs(float(host.chart.locate(end[None])[1][0])), abs(float(host.normal_at(end) @ axis))
                if rise > 0.5 and height <= host.thickness / 2 + tol.BRIDGE_M and _distance(host, end) < tol.BRIDGE_M:
                    landings.append((height - host.thickness / 2, rise, host))
            if landings:
                _, rise, host = min(landings, key=lambda landing: abs(landing[0]))
                yield Joint(
                    id=survey.ids.at("joint", end + 0.1 * axis),
                    form="tee",
                    member=pillar.id,
                    member_kind="pillar",
                    host=owners[host].at(end),
                    host_kind=owners[host].kind,
                    line_m=(point(end), point(end)),
                    length_m=round(post.section.exterior.length, 4),
                    angle_deg=round(math.degrees(math.asin(min(rise, 1.0))), 1),
                    direction=point(axis),
                    thicknesses_mm=(pillar.wall_thickness_mm or pillar.depth_mm or 0.0, millimetres(host.thickness)),
                    thickness_known=pillar.thickness_known and host.body.thickness_known,
                )
