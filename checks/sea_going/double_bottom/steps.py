"""Changes in the height of the inner bottom: knuckles and steps (6.2.10)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan2

from hullcheck.checks.sea_going.double_bottom.judging import MEASURED_WITHIN_M, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import LEAST_STEP_M, Layout, by_x, underside_z
from hullcheck.checks.sea_going.double_bottom.stretches import AlongShip, Stretch, along, cut, holds, merged
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate

KNUCKLE = Clause("6.2.10.1", "Knuckle of the inner bottom on a floor", vouches=False)
KNUCKLE_AT_BULKHEAD = Clause("6.2.10.1", "One knuckle of the inner bottom at a bulkhead", "review", vouches=False)
STEP_AT_BULKHEAD = Clause("6.2.10.2", "Step of the inner bottom at a bulkhead", "review", vouches=False)
OVERLAP = Clause("6.2.10.3", "Lower inner bottom beyond a step", vouches=False)
SPECIAL_STEP = Clause("6.2.10.4", "Step that is low, or outside the midship half", "review", vouches=False)

_LEAST_TURN_RAD = 0.035  # Two degrees.
_ON_WEB_M = 0.06
_LINES = 0.08, -0.08  # Of the breadth.
_LEAST_STEP_MM = 660
_HALF_DUCT_M = 1.0  # No floor stands in a duct keel.

_HIGHER = Doubt("The depth that counts at a step is that of the higher double bottom.")


@dataclass(frozen=True, slots=True)
class Run:
    """The inner bottom along one line, for as far as it lies in one plane."""

    x: Stretch
    first: Plate
    last: Plate

    def plate(self, way: int) -> Plate:
        return self.last if way > 0 else self.first


@formula("l", "m", "6.2.10.3", "least length of the lower inner bottom beyond the step")
def least_overlap(share: float, h: float) -> float:
    return share * h


def check(hull: Hull, ledger: Ledger) -> None:
    layout, seen = hull.once(Layout), set[int]()
    walls = AlongShip((p for p in hull.structure.plates if p.role == "transverse_bulkhead"), by_x)

    def is_new(x: float) -> bool:
        """Port and starboard have one result."""
        known = seen & {round(10 * x) + step for step in (-1, 0, 1)}
        seen.add(round(10 * x))
        return not known

    def at_bulkhead(x: float, y: float) -> bool:
        """One that rises well above the double bottom, unlike the riser of a step."""
        near = [wall.bounds_m for wall in walls.at(x, _ON_WEB_M) if holds(along(wall.bounds_m, 1), y)]
        top = layout.top_z(x, y)
        return any(low < top + 0.3 and high > top + 1.0 for low, high in merged(along(box, 2) for box in near))

    for y in (layout.centre + share * hull.ship.B for share in _LINES):
        runs = _runs(layout, y)
        for run in runs:
            knuckles = [x for x in _knuckles(run, runs) if is_new(x)]
            for x in knuckles:
                is_held = at_bulkhead(x, y) or any(
                    holds(along(floor.bounds_m, 1), y, _HALF_DUCT_M) for floor in layout.floors.at(x, _ON_WEB_M)
                )
                subject = subject_of(run.first, (x, y, underside_z(run.first, x)))
                ledger.confirm(KNUCKLE, subject, is_held, "The knuckle lies on neither a plate floor nor a bulkhead.")
            if len(knuckles) == 2:
                note = "Neither knuckle lies at a bulkhead, which needs the agreement of PRS."
                is_at_bulkhead = any(at_bulkhead(x, y) for x in knuckles)
                ledger.confirm(KNUCKLE_AT_BULKHEAD, subject_of(run.first), is_at_bulkhead, note)
            for way, lower in _steps(run, runs):
                if is_new(x := run.x[way > 0]):
                    subject = subject_of(run.plate(way), (x, y, underside_z(run.first, x)))
                    ledger.confirm(STEP_AT_BULKHEAD, subject, at_bulkhead(x, y), "The step lies at no bulkhead.")
                    _check_overlap(hull, layout, ledger, run, lower, way, y)


def _slope(plate: Plate) -> float:
    x, _, z = plate.normal
    return atan2(-x if z > 0 else x, abs(z))


def _rise(upper: Plate, lower: Plate, x: float) -> float:
    return underside_z(upper, x) - underside_z(lower, x)


def _runs(layout: Layout, y: float) -> list[Run]:
    runs: list[Run] = []
    pieces = [(x, plate) for plate in layout.tops.all for x in cut(plate, 1, y)]
    for x, plate in sorted(pieces, key=lambda piece: piece[0]):
        for index, run in enumerate(runs):
            is_flush = abs(_rise(plate, run.last, x[0])) < LEAST_STEP_M
            if holds(run.x, x[0]) and is_flush and abs(_slope(plate) - _slope(run.last)) < _LEAST_TURN_RAD:
                runs[index] = Run((run.x[0], max(run.x[1], x[1])), run.first, plate)
                break
        else:
            runs.append(Run(x, plate, plate))
    return runs


def _knuckles(ramp: Run, runs: list[Run]) -> Iterator[float]:
    """The ends of a sloping run at which another one meets it."""
    if abs(_slope(ramp.first)) >= _LEAST_TURN_RAD:
        for x in ramp.x:
            others = (run for run in runs if run is not ramp and holds(run.x, x))
            if any(abs(_rise(ramp.first, run.first, x)) < LEAST_STEP_M for run in others):
                yield x


def _steps(upper: Run, runs: list[Run]) -> Iterator[tuple[int, Run]]:
    """The ends of a run from which the inner bottom drops straight down, and goes on lower."""
    for way, x in zip((-1, 1), upper.x, strict=True):
        beyond = [run for run in runs if run is not upper and holds(run.x, x) and holds(run.x, x + way * 0.3, 0)]
        rises = [_rise(upper.plate(way), run.first, x) for run in beyond]
        if rises and min(rises) >= LEAST_STEP_M:
            yield way, beyond[rises.index(min(rises))]


def _check_overlap(hull: Hull, layout: Layout, ledger: Ledger, upper: Run, lower: Run, way: int, y: float) -> None:
    x, plate = upper.x[way > 0], lower.plate(-way)
    z, rise_mm = underside_z(plate, x), 1000 * _rise(upper.plate(way), plate, x)
    subject = subject_of(plate, (x, y, z))
    share = given("share", 1 if hull.ship.L0 >= 90 else 2 / 3, "", "of the depth", "6.2.10.3")
    built = given("la", max(way * (x - lower.x[way < 0]), 0), "m", "length as built")

    def overlap(reading: Reading) -> Comparison:
        h = z - layout.keel_z(x) + reading.pick(_HIGHER, rise_mm / 1000, 0.0)
        required = least_overlap(share, given("h", h, "m", "depth of the double bottom"))
        return Comparison(required, built, allowance=MEASURED_WITHIN_M)

    if abs(layout.from_amidships(x)) > 0.25 or rise_mm < _LEAST_STEP_MM - 2:
        note = (
            f"PRS considers this step of {rise_mm:.0f} mm case by case. The lower inner bottom goes on for "
            f"{built:.2f} m, where 6.2.10.3 asks for {overlap(Reading()).required:.2f} m."
        )
        ledger.state(SPECIAL_STEP, subject, "review", note)
    else:
        ledger.judge(OVERLAP, subject, overlap)
