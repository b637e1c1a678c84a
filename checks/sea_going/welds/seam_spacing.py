"""How far seams keep from each other and from the members beside them, and the angles at which they meet (3.3.1)."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise, product

import numpy as np

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.weld_table import entry_for_seam
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.joints import Joint, Seam, WeldLine
from hullcheck.structure.members import Plate, Point

BETWEEN_SEAMS = Clause("3.3.1", "Distance between parallel seams", vouches=False)
FROM_FILLET = Clause("3.3.1", "Distance of a seam from a parallel member", vouches=False)
ANGLE = Clause("3.3.1", "Angle between seams", vouches=False)
UNDER_MEMBER = Clause("3.3.1", "Seams under members", shortfall="review")

_TWO_SEAMS = given("d", 200, "mm", "least distance between parallel butt welds", "3.3.1")
_LONG_FILLET = given("d", 75, "mm", "least distance from a fillet weld", "3.3.1")
_SHORT_FILLET = given("d", 50, "mm", "least distance from a fillet weld, over no more than 2 m", "3.3.1")
_BLOCK_JOINT = given("d", 200, "mm", "least distance of a block joint from a bulkhead, a deck or a web", "3.3.1")
_LEAST_ANGLE = given("angle", 60, "deg", "least angle between butt welds", "3.3.1")
_MID_PLANE = Doubt("The distance is measured to the member's mid-plane, not to a moulded line on its far face.")

_SHORT_M = 2.0
_END_M = 0.3  # A shorter weld is the end of a stiffener or a flange, and runs along nothing.
_PARALLEL = math.cos(math.radians(3))
_LEAST_ABREAST_M = 0.05
_REACH_M = 1.0
_SAME_POINT_M = 0.06
_UNDER_MM = 6.0  # Beyond the member's face.
_MEASURING_MM = 1.0

Beside = tuple[float, float, Point]
"""The least distance in millimetres, the length abreast in metres, and the place on the seam."""


@formula("d", "mm", "3.3.1", "least distance from a bulkhead, a deck or a web")
def from_web(t: float) -> float:
    return max(5 * t, 100)


def butt_seams(hull: Hull) -> list[Seam]:
    return [seam for seam in hull.structure.seams if seam.kind == "butt" and not seam.one_part]


def is_on_centreline(hull: Hull, seam: Seam) -> bool:
    """A model that is made of two halves has a seam there, whatever the ship has."""
    return all(abs(point[1] - hull.ship.file.model.centreline_y_m) < _SAME_POINT_M / 4 for point in seam.line_m)


def check(hull: Hull, ledger: Ledger) -> None:
    seams, joints = defaultdict(list), defaultdict(list)
    for seam in hull.once(butt_seams):
        for name in seam.plates:
            seams[name].append(seam)
    for joint in hull.structure.joints:
        if joint.form in ("tee", "corner", "cross") and joint.member_kind != "pillar" and joint.length_m >= _END_M:
            joints[joint.host].append(joint)
            if joint.form != "tee" and joint.member_kind == "plate":
                joints[joint.member].append(joint)
    near: dict[Seam, list[tuple[Plate, Joint, Beside]]] = defaultdict(list)
    for name, own in seams.items():
        plate = hull.arrangement.plates[name]
        _check_plate(ledger, plate, own)
        found = list(_beside(own, joints[name]))
        lengths: dict[int, float] = defaultdict(float)
        for _, other, (distance, length, _) in found:
            lengths[other] += length if distance < _LONG_FILLET else 0.0
        for place, other, (distance, length, point) in found:
            near[own[place]].append((plate, joints[name][other], (distance, max(length, lengths[other]), point)))
    _check_members(hull, ledger, near)


def _check_plate(ledger: Ledger, plate: Plate, seams: list[Seam]) -> None:
    """The seams round one plate: the nearest two that are parallel, and its sharpest corner."""
    pairs = [beside for place, other, beside in _beside(seams, seams) if place < other]
    if pairs:
        distance, _, point = min(pairs)
        offered = given("d_seams", distance, "mm", "distance between the seams")
        subject = Subject(plate.id, point, plate.part_ids)
        ledger.judge(BETWEEN_SEAMS, subject, Comparison(_TWO_SEAMS, offered, allowance=_MEASURING_MM))
    tips = [[(seam.line_m[0], seam.line_m[1]), (seam.line_m[-1], seam.line_m[-2])] for seam in seams]
    corners = [
        (_angle_deg(one, other), one[0])
        for first, second in combinations(tips, 2)
        for one, other in product(first, second)
        if math.dist(one[0], other[0]) < _SAME_POINT_M
    ]
    if corners and min(corners)[0] < 150:
        angle, point = min(corners)
        offered = given("angle_seams", round(angle, 1), "deg", "angle between the seams")
        ledger.judge(ANGLE, Subject(plate.id, point, plate.part_ids), Comparison(_LEAST_ANGLE, offered, allowance=0.5))


def _angle_deg(one: tuple[Point, Point], other: tuple[Point, Point]) -> float:
    product_ = sum((b - a) * (d - c) for a, b, c, d in zip(*one, *other, strict=True))
    return math.degrees(math.acos(max(-1.0, min(product_ / (math.dist(*one) * math.dist(*other) or 1), 1.0))))


def _check_members(hull: Hull, ledger: Ledger, near: dict[Seam, list[tuple[Plate, Joint, Beside]]]) -> None:
    covered = []
    for seam, found in near.items():
        entry = entry_for_seam(hull, seam, lambda each: each.block_joint is not None)
        is_block_joint = bool(entry and entry.block_joint)
        if not is_block_joint and any(beside[0] <= _thickness(p, j) / 2 + _UNDER_MM for p, j, beside in found):
            covered += [] if is_on_centreline(hull, seam) else [seam]
            continue
        cases = [(partial(_clearance, *each, is_block_joint), *each) for each in found]
        compare, plate, _, beside = max(cases, key=lambda case: case[0](Reading()).severity)
        ledger.judge(FROM_FILLET, Subject(seam.id, beside[2], plate.part_ids), compare)
    if covered:
        note = (
            f"{len(covered)} seam{'s lie' if len(covered) > 1 else ' lies'} right under a member, as where a model is "
            "divided at its members. Real seams must keep clear of them."
        )
        ledger.state(UNDER_MEMBER, Subject(covered[0].id, covered[0].midpoint_m), "review", note)


def _thickness(plate: Plate, joint: Joint) -> float:
    """Of the part that meets this plate."""
    return joint.thicknesses_mm[joint.member == plate.id]


def _clearance(plate: Plate, joint: Joint, beside: Beside, is_block_joint: bool, reading: Reading) -> Comparison:
    distance, length, _ = beside
    required: Value = _LONG_FILLET if length > _SHORT_M else _SHORT_FILLET
    if plate.role in ("side", "bilge", "deck") and joint.member_kind in ("plate", "girder"):
        required = _BLOCK_JOINT if is_block_joint else from_web(given("t", plate.thickness_mm, "mm", "plate thickness"))
    if distance < required - _MEASURING_MM:
        distance = reading.pick(_MID_PLANE, distance, distance + _thickness(plate, joint) / 2)
    return Comparison(required, given("d_seam", distance, "mm", "from the seam to the member"), allowance=_MEASURING_MM)


def _beside(seams: Sequence[WeldLine], others: Sequence[WeldLine]) -> Iterator[tuple[int, int, Beside]]:
    """The places of each seam and each other line that run side by side."""
    own, their = (
        [(place, step) for place, row in enumerate(rows) for step in pairwise(row.line_m) if step[0] != step[1]]
        for rows in (seams, others)
    )
    if not own or not their:
        return
    first, second = np.array([step for _, step in own]), np.array([step for _, step in their])
    steps, other_steps = first[:, 1] - first[:, 0], second[:, 1] - second[:, 0]
    lengths = np.linalg.norm(steps, axis=1)
    axes = steps / lengths[:, None]
    one, other = np.nonzero(np.abs(axes @ other_steps.T) > _PARALLEL * np.linalg.norm(other_steps, axis=1))
    ends = second[other] - first[one, :1]
    along = np.einsum("nij,nj->ni", ends, axes[one])
    within = np.clip(along, 0, lengths[one, None])
    shares = (within - along[:, :1]) / (along[:, 1:] - along[:, :1])
    aside = ends[:, :1] + shares[..., None] * other_steps[other, None] - within[..., None] * axes[one, None]
    distances, abreast = np.linalg.norm(aside, axis=2).min(axis=1), np.abs(within[:, 1] - within[:, 0])
    points = (first[one, 0] + within.mean(axis=1)[:, None] * axes[one]).round(4) + 0.0
    found: dict[tuple[int, int], Beside] = {}
    for row in np.flatnonzero((abreast > _LEAST_ABREAST_M) & (distances < _REACH_M)).tolist():
        pair, (x, y, z) = (own[one[row]][0], their[other[row]][0]), points[row].tolist()
        here: Beside = round(1000 * float(distances[row]), 1), float(abreast[row]), (x, y, z)
        nearest = min(here, found.get(pair, here))
        found[pair] = nearest[0], here[1] + (found[pair][1] if pair in found else 0.0), nearest[2]
    yield from ((*pair, beside) for pair, beside in found.items())
