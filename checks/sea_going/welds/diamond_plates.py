"""Diamond plates where the flanges of girders cross (3.3.2)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Ledger, Subject
from hullcheck.checks.working import given
from hullcheck.structure.joints import Joint
from hullcheck.structure.members import Girder, Point

PRESENT = Clause("3.3.2", "Diamond plate at crossing flanges", vouches=False)
THICKNESS = Clause("3.3.2", "Thickness of a diamond plate", vouches=False)

_MIDSHIP_PART = 0.2
_SAME_CROSSING_M = 1.2
_WIDENED_M = 0.03


@dataclass(eq=False)
class Crossing:
    subject: Subject
    flange_mm: float
    """The thickest that it joins."""
    diamond_mm: float | None
    thickness_known: bool


def check(hull: Hull, ledger: Ledger) -> None:
    crossings = _crossings(hull)
    if crossings and all(each.diamond_mm is None for each in crossings):
        note = (
            f"None is modelled. The flanges cross in {len(crossings)} place{'s' * (len(crossings) > 1)} that need one."
        )
        ledger.state(PRESENT, Subject(crossings[0].subject.element, crossings[0].subject.point), "review", note)
        return
    for each in crossings:
        ledger.confirm(PRESENT, each.subject, each.diamond_mm is not None, "The flanges meet in sharp corners.")
        if each.diamond_mm is not None:
            required = given("t", each.flange_mm, "mm", "thickness of the thickest flange", "3.3.2")
            ledger.judge(THICKNESS, each.subject, thick_enough(required, each.diamond_mm), each.thickness_known)


def _crossings(hull: Hull) -> list[Crossing]:
    found: dict[frozenset[str], list[Crossing]] = {}
    for parts, crossing in _meetings(hull):
        near = found.setdefault(parts, [])
        twin = next((c for c in near if math.dist(c.subject.point, crossing.subject.point) < _SAME_CROSSING_M), None)
        if twin:
            twin.flange_mm = max(twin.flange_mm, crossing.flange_mm)
            twin.diamond_mm = twin.diamond_mm if crossing.diamond_mm else None
        else:
            near.append(crossing)
    return [crossing for near in found.values() for crossing in near]


def _meetings(hull: Hull) -> Iterator[tuple[frozenset[str], Crossing]]:
    """Each flange that ends against a diamond plate or against the edge of another flange, with the parts of that."""
    girders = hull.arrangement.girders
    diamonds = {row.id: row for row in hull.structure.attachments if row.kind == "face_bar" and row.host in girders}
    for joint in hull.structure.joints:
        if joint.form != "butt" or not joint.member_kind == joint.host_kind == "flange":
            continue
        for place, (own, other) in enumerate(((joint.member, joint.host), (joint.host, joint.member))):
            girder, through, diamond = girders.get(own), girders.get(other), diamonds.get(other)
            if not girder or not _is_highly_loaded(hull, girder, joint.midpoint_m) or _runs_along(girder, joint):
                continue
            flange, met = joint.thicknesses_mm[place], joint.thicknesses_mm[1 - place]
            if diamond:
                subject = Subject(diamond.id, diamond.centroid_m, diamond.part_ids)
                is_widened = (diamond.width_mm or 0) / 2000 > girder.flange_width_mm / 2000 + _WIDENED_M
                parts = frozenset(diamond.part_ids)
            elif through and _runs_along(through, joint) and through.role == girder.role:
                aside, middle = _off_web(through, joint.midpoint_m)
                is_widened = aside > through.flange_width_mm / 2000 + _WIDENED_M
                subject = Subject(through.id, middle, (*through.part_ids, *girder.part_ids))
                parts = frozenset(through.part_ids[:1])
            else:
                continue
            yield parts, Crossing(subject, flange, met if is_widened else None, joint.thickness_known)


def _is_highly_loaded(hull: Hull, girder: Girder, at: Point) -> bool:
    """Of the strength deck or a single bottom, in the midship part."""
    plate = hull.arrangement.plates.get(girder.plate)
    if not plate or not hull.is_within(at[0], _MIDSHIP_PART):
        return False
    is_single_bottom = plate.role == "bottom" and not hull.arrangement.in_double_bottom(girder.midpoint_m)
    return is_single_bottom or hull.is_strength_deck(plate)


def _axis(girder: Girder) -> tuple[float, float]:
    """In plan."""
    (x0, y0, _), (x1, y1, _) = girder.ends_m
    length = math.hypot(x1 - x0, y1 - y0) or 1.0
    return (x1 - x0) / length, (y1 - y0) / length


def _runs_along(girder: Girder, joint: Joint) -> bool:
    (dx, dy), ((x0, y0, _), (x1, y1, _)) = _axis(girder), joint.ends_m
    return abs(dx * (x1 - x0) + dy * (y1 - y0)) > 0.7 * joint.length_m


def _off_web(girder: Girder, point: Point) -> tuple[float, Point]:
    """How far a point lies beside the web, and the point of the web abreast of it."""
    (dx, dy), (x, y, _) = _axis(girder), girder.midpoint_m
    aside = dx * (point[1] - y) - dy * (point[0] - x)
    return abs(aside), (round(point[0] + aside * dy, 4) + 0.0, round(point[1] - aside * dx, 4) + 0.0, point[2])
