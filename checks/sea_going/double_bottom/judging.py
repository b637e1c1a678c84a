"""What the checks of the double bottom share in coming to a verdict."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from hullcheck.checks.frame_spacing import FRAMES_KEY
from hullcheck.checks.results import Result
from hullcheck.checks.sea_going.double_bottom.stretches import Stretch, holds, merged
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Plate, Point

Case = tuple[Subject, Calculation]

MEASURED_WITHIN_M = 0.03
_FRAME_SPACINGS_M = 0.5, 1.05
_CLOSE_FRAMES, _WIDE_FRAMES = (
    Doubt(f"Frames are {spacing} m apart; the model does not show their spacing.", key=FRAMES_KEY, status="not_checked")
    for spacing in _FRAME_SPACINGS_M
)
_OPEN_BASIS = Doubt("The plating needs as much as its own results show, though these are open.")


def subject_at(element: str, point: Point, part_ids: tuple[str, ...] = ()) -> Subject:
    x, y, z = (round(each, 4) + 0.0 for each in point)
    return Subject(element, (x, y, z), part_ids)


def subject_of(member: Plate | Bracket | Attachment, point: Point | None = None) -> Subject:
    return subject_at(member.id, point or member.centroid_m, member.part_ids)


def frame_spacing(hull: Hull, x: float, reading: Reading, wide_is_stricter: bool = False) -> Value:
    close, wide = _FRAME_SPACINGS_M
    spacing = frames_of(hull).at(x)
    if spacing is None:
        spacing = reading.pick(*((_WIDE_FRAMES, wide, close) if wide_is_stricter else (_CLOSE_FRAMES, close, wide)))
    return given("a", spacing, "m", "frame spacing")


def no_further_apart(most: float, built_m: float) -> Comparison:
    return Comparison(most, given("sa", built_m, "m", "spacing as built"), "most", MEASURED_WITHIN_M)


def settled(comparison: Comparison, _: Reading) -> Comparison:
    """Bound to a comparison that meets no doubt, this is a calculation."""
    return comparison


def exempted(hull: Hull) -> list[Stretch]:
    return merged((each.x_m[0], each.x_m[1]) for each in hull.ship.file.double_bottom.exemptions)


def is_exempt(hull: Hull, x: Stretch) -> bool:
    return any(holds(each, x[0]) and holds(each, x[1]) for each in exempted(hull))


def judge_worst(ledger: Ledger, clause: Clause, cases: Iterable[Case], if_short: str = "") -> None:
    """One result for many places. Every doubt in them must take the stricter side."""
    first = [(subject, calculation, calculation(Reading())) for subject, calculation in cases]
    if not first:
        return
    subject, worst, _ = max(first, key=lambda each: each[2].severity)
    short = [calculation for _, calculation, found in first if not found.is_met]
    more = f"This is the worst of {len(short)} places." if len(short) > 1 else ""
    ledger.judge(
        clause,
        subject,
        lambda reading: max((each(reading) for each in short or [worst]), key=lambda found: found.severity),
        if_short=f"{if_short} {more}".strip(),
    )


def judge_details(ledger: Ledger, clause: Clause, groups: list[list[Case]], is_modelled: bool, details: str) -> None:
    """A result for each group. An export may leave a kind of detail out altogether, which is one review."""
    if not is_modelled:
        wanting = (subject for cases in groups for subject, calculation in cases if not calculation(Reading()).is_met)
        if subject := next(wanting, None):
            note = f"The rules ask for {details}, and none is modelled."
            ledger.state(clause, replace(subject, part_ids=()), "review", note)
            return
    for cases in groups:
        judge_worst(ledger, clause, cases)


def thickness_results(ledger: Ledger, plates: set[str]) -> dict[str, list[Result]]:
    """What the checks of minimum thickness and of pressure have found for these plates."""
    found: dict[str, list[Result]] = defaultdict(list)
    for result in ledger.results if plates else ():
        name = result.plate or result.element
        if name in plates and result.clause.startswith(("13.2.", "13.4.2", "16.4.1.1")):
            found[name].append(result)
    return found


def needed_mm(basis: list[Result], reading: Reading) -> float:
    """The most that any of these results asks for."""
    settled_ones = [each for each in basis if each.status in ("pass", "fail")]
    most, sure = (max((each.required or 0.0 for each in found), default=0.0) for found in (basis, settled_ones))
    return reading.pick(_OPEN_BASIS, most, sure)


def judge_increase(
    ledger: Ledger, clause: Clause, plate: Plate, point: Point, calculation: Calculation, basis: list[Result]
) -> None:
    """A thickness that builds on other results. It cannot pass while they are open, nor repeats the plate's own."""
    subject = subject_of(plate, point)
    own = {result.status for result in basis if (result.plate or result.element) == plate.id}
    unsettled = [result for result in basis if result.status not in ("pass", "fail")]
    if "fail" in own:
        return
    if not (plate.thickness_known and unsettled and calculation(Reading()).is_met):
        ledger.judge(clause, subject, calculation, plate.thickness_known)
    elif not own:
        note = f"It builds on what the plating beside it needs by {unsettled[0].clause}, and that is open."
        ledger.state(clause, subject, unsettled[0].status, note, *unsettled[0].missing_keys)
