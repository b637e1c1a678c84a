"""Tripping brackets on side frames (7.3.4, 7.4.3.3)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.bow.flare_region import reaches_flare_region
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.sea_going.sides.side_frames import Frame, SideFrames
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given

PLACED = Clause("7.3.4", "Tripping brackets on a frame", vouches=False)
THICKNESS = Clause("7.3.4", "Thickness of a frame's tripping bracket", vouches=False)
TO_NEXT_FRAME = Clause("7.3.4", "Reach of a tripping bracket in the fore body", vouches=False)
ON_SKEW_FRAME = Clause("7.4.3.3", "Tripping brackets on a bow frame that is not square to the shell", vouches=False)

_SQUARE_DEG, _SKEW_DEG = 85, 75
_NEAR_MIDDLE = 0.6  # Of the span: the longest free length that a bracket near the middle leaves.
_CLEAR_OF_END_M = 0.2
_TOUCHING_M = 0.05

_MISSING = "The frame needs a tripping bracket at mid-span, and has none."
_NONE_MODELLED = "Frames that need a tripping bracket: {}. The model shows none on any frame."
_ON_ONE_READING = "Frames without a tripping bracket: {}. The verdict depends on this: "
_SHORT_REACH = "Forward of 0.35 L0, outside the fore peak, a tripping bracket must reach the next frame."
_NO_FLANGE = Doubt("A bulb or a flat bar counts as a frame with a narrow flange.")
_TO_SUPPORTS = Doubt("The 2.5 m between tripping brackets also binds from a bracket to the end of the span.")
_NEARLY_SQUARE = Doubt(f"A web at {_SKEW_DEG} to {_SQUARE_DEG} degrees to the shell is not square to it.")


@formula("t", "mm", "7.3.4", "required thickness")
def bracket_thickness(ts: float) -> float:
    return min(ts, 10)


@dataclass(frozen=True, slots=True)
class _Hold:
    """A tripping bracket, or a bar that is fitted between the frames in its place."""

    subject: Subject
    z_m: float
    length_m: float
    thickness_mm: float
    thickness_known: bool


def check(hull: Hull, ledger: Ledger) -> None:
    frames = hull.once(SideFrames).frames
    holds = _holds(hull, frames) if frames else {}
    unsettled: dict[tuple[Clause, str], list[Subject]] = defaultdict(list)
    # A bracket between two like frames is judged once.
    held: dict[object, tuple[Frame, _Hold, Doubt | None]] = {}
    for frame in frames:
        if not (need := _need(hull, frame)):
            continue
        clause, doubt = need
        if own := holds.get(frame.span.id):
            ledger.judge(clause, frame.subject, partial(_placed, frame, own, doubt))
            for hold in own:
                held.setdefault((hold.subject, frame.stiffener.profile.web_thickness_mm, doubt), (frame, hold, doubt))
        elif holds and not doubt:
            ledger.confirm(clause, frame.subject, False, _MISSING)
        else:
            note = _ON_ONE_READING + doubt.assumption if doubt else _NONE_MODELLED
            unsettled[clause, note].append(frame.subject)
    for case in held.values():
        _check_hold(hull, ledger, *case)
    for (clause, note), subjects in unsettled.items():
        ledger.state(clause, together(subjects), "review", note.format(len(subjects)))


def _need(hull: Hull, frame: Frame) -> tuple[Clause, Doubt | None] | None:
    span, profile = frame.span, frame.stiffener.profile
    is_narrow = profile.flange_width_mm / 1000 < span.length_m / 20
    is_skew = span.web_angle_deg < _SQUARE_DEG and reaches_flare_region(hull, bounds_of(span.ends_m))
    if span.length_m > 5 or (is_narrow and profile.kind not in ("bulb", "flat")):
        return PLACED, None
    if is_skew:
        return ON_SKEW_FRAME, None if span.web_angle_deg < _SKEW_DEG else _NEARLY_SQUARE
    return (PLACED, _NO_FLANGE) if is_narrow else None


def _holds(hull: Hull, frames: list[Frame]) -> dict[str, list[_Hold]]:
    """By the id of the frame's span."""
    by_member: dict[str, list[Frame]] = defaultdict(list)
    for frame in frames:
        by_member[frame.span.id].append(frame)
        by_member[frame.stiffener.id].append(frame)
    found: dict[str, list[_Hold]] = defaultdict(list)

    def add(member: str, hold: _Hold) -> None:
        for frame in by_member.get(member, ()):
            if frame.foot_z + _CLEAR_OF_END_M < hold.z_m < frame.head_z - _CLEAR_OF_END_M:
                found[frame.span.id].append(hold)

    for bracket in hull.structure.brackets:
        for arm in (each for each in bracket.arms if each.seat == "web" and each.member in by_member):
            low, high = bracket.bounds_m or bounds_of(arm.ends_m)
            subject = Subject(bracket.id, bracket.centroid_m, bracket.part_ids)
            z = (arm.ends_m[0][2] + arm.ends_m[1][2]) / 2
            add(arm.member, _Hold(subject, z, high[0] - low[0], bracket.thickness_mm, bracket.thickness_known))
    bars = {each.id: each for each in hull.structure.stiffeners if each.spans[0].orientation == "longitudinal"}
    for joint in hull.structure.joints:
        if joint.host in by_member and (bar := bars.get(joint.member)):
            subject = Subject(bar.id, joint.midpoint_m, bar.part_ids)
            add(joint.host, _Hold(subject, subject.point[2], 1e3, joint.thicknesses_mm[0], joint.thickness_known))
    return found


def _binds(doubt: Doubt | None, reading: Reading) -> bool:
    return doubt is None or reading.pick(doubt, True, False)


def _placed(frame: Frame, holds: list[_Hold], doubt: Doubt | None, reading: Reading) -> Comparison:
    heights = sorted(hold.z_m for hold in holds)
    free = max(b - a for a, b in pairwise([frame.foot_z, *heights, frame.head_z]))
    between = max((b - a for a, b in pairwise(heights)), default=0.0)
    at_middle = Comparison(
        given("h_most", _NEAR_MIDDLE * (frame.head_z - frame.foot_z), "m", "0.6 of the height of the span", "7.3.4"),
        given("h", free, "m", "longest free height"),
        "most",
    )
    apart = Comparison(
        given("h_most", 2.5, "m", "greatest height between brackets", "7.3.4"),
        given("h", reading.pick(_TO_SUPPORTS, free, between), "m", "height without a bracket"),
        "most",
        allowance=0.01,
    )
    worst = max(at_middle, apart, key=lambda comparison: comparison.severity)
    return worst if _binds(doubt, reading) else Comparison(0.0, 0.0)


def _check_hold(hull: Hull, ledger: Ledger, frame: Frame, hold: _Hold, doubt: Doubt | None) -> None:
    profile, middle = frame.stiffener.profile, frame.span.midpoint_m
    t = bracket_thickness(given("ts", profile.web_thickness_mm, "mm", "thickness of the frame's web"))

    def thickness(reading: Reading) -> Comparison:
        return thick_enough(t if _binds(doubt, reading) else 0.0, hold.thickness_mm)

    def reaches(reading: Reading) -> bool:
        apart = frames_of(hull).at(middle[0]) or frame.span.spacing_m
        if hold.length_m >= apart - _TOUCHING_M or not _binds(doubt, reading):
            return True
        return hull.once(subdivision_of).in_fore_peak(middle, reading, stricter=False)

    ledger.judge(THICKNESS, hold.subject, thickness, hold.thickness_known and profile.thickness_known)
    is_forward = hull.ship.file.model.on_ship(middle)[0] > 0.35 * hull.ship.L0
    if is_forward and not hull.once(subdivision_of).in_fore_peak(middle, Reading(), stricter=False):
        ledger.confirm(TO_NEXT_FRAME, hold.subject, reaches, _SHORT_REACH)
