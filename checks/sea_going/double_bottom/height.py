"""Height of the inner bottom (6.1.2.2), and depth of the double bottom with its increase under the engine (6.3.1)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.sea_going.double_bottom.engines import Seating, seatings_of
from hullcheck.checks.sea_going.double_bottom.extent import EXCEPTIONS, needs_double_bottom
from hullcheck.checks.sea_going.double_bottom.judging import is_exempt, judge_worst, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import Layout, by_x, underside_z
from hullcheck.checks.sea_going.double_bottom.margins import margins_of
from hullcheck.checks.sea_going.double_bottom.stretches import Stretch, along, holds, middle, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate

HEIGHT = Clause("6.1.2.2", "Height of the inner bottom", "review", vouches=False)
DEPTH = Clause("6.3.1", "Depth of the double bottom", vouches=False)
UNDER_ENGINE = Clause("6.3.1.3", "Depth of the double bottom under the engine", vouches=False)

_MEASURED_WITHIN_MM = 2.0
_OFF_END_M = 0.1
_LEAST_RAKE = 0.002
_AMIDSHIPS = 0.3  # Of the length, each way.

_TRUE_FACES = Doubt("The plates lie where they are built; they are not surfaces drawn on the moulded lines.")
_RISING_KEEL = Doubt("The depth counts from the keel at this place, though that rises towards the end of the ship.")
_SUMP = Doubt(
    "The drain tank for lubricating oil lies under the engine.",
    key="machinery.foundations.sump_tank",
    status="not_checked",
)


@formula("h", "mm", "6.1.2.2", "least height of the inner bottom above the keel line")
def least_height(B: float) -> float:
    return min(max(1000 * B / 20, 760), 2000)


@formula("hd", "mm", "6.3.1.1, 6.3.1.2", "least depth at the centre girder")
def least_depth(B: float, T: float) -> float:
    return max(250 + 20 * B + 50 * T, 650)


@formula("he", "mm", "6.3.1.3", "least depth under the engine and its gearbox")
def depth_under_engine(hd: float, increase: float) -> float:
    return hd * (1 + increase / 100)


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    platings: dict[str, list[Plate]] = defaultdict(list)
    for plate in layout.tops.all:
        platings[plate.plating].append(plate)
    margins: dict[str, list[Plate]] = defaultdict(list)
    for margin in hull.once(margins_of):
        margins[margin.top.plating].append(margin.plate)
    hd = least_depth(hull.ship.B, hull.ship.T)
    for name, plates in platings.items():
        bound = [plate for plate in (*plates, *margins[name]) if not is_exempt(hull, by_x(plate))]
        if needs_double_bottom(hull):
            judge_worst(ledger, HEIGHT, [(subject_of(p), partial(_height, hull, p)) for p in bound], EXCEPTIONS)
        central = [plate for plate in plates if holds(along(plate.bounds_m, 1), layout.centre)]
        judge_worst(ledger, DEPTH, [(subject_of(p), partial(_depth, hull, p, by_x(p), hd)) for p in central])
    for seating in hull.once(seatings_of):
        cases = [
            (
                subject_of(plate, (middle(x), middle(seating.y), plate.centroid_m[2])),
                partial(_under_engine, hull, seating, plate, x, hd),
            )
            for plate in layout.tops.within(seating.x[0] + _OFF_END_M, seating.x[1] - _OFF_END_M)
            for x in [(max(seating.x[0], by_x(plate)[0]), min(seating.x[1], by_x(plate)[1]))]
            if shared(along(plate.bounds_m, 1), seating.y) > _OFF_END_M
            # Not the lower inner bottom, where it goes on under a step.
            and layout.top_z(middle(x), plate.centroid_m[1])
            < underside_z(plate, middle(x), plate.centroid_m[1]) + _OFF_END_M
        ]
        judge_worst(ledger, UNDER_ENGINE, cases)


def allowance_mm(plate: Plate, reading: Reading) -> float:
    return _MEASURED_WITHIN_MM + reading.pick(_TRUE_FACES, 0.0, plate.thickness_mm)


def height_mm(hull: Hull, plate: Plate) -> float:
    """Of its underside above the baseline. Its bounds are those of its middle surface."""
    return 1000 * (plate.bounds_m[0][2] - hull.ship.file.model.baseline_z_m) - plate.thickness_mm / 2


def _height(hull: Hull, plate: Plate, reading: Reading) -> Comparison:
    built = given("ha", height_mm(hull, plate), "mm", "least height as built")
    return Comparison(least_height(hull.ship.B), built, allowance=allowance_mm(plate, reading))


def _keel_z(hull: Hull, x: float, reading: Reading) -> float:
    """A raked keel rises within one plate."""
    layout = hull.once(Layout)
    z = layout.keel_z(x)
    if any(abs(plate.normal[0]) > _LEAST_RAKE for plate in layout.keel.at(x, 0)):
        z = max(z, form_of(hull).keel_z(x) or z)
    if abs(layout.from_amidships(x)) > _AMIDSHIPS:
        return reading.pick(_RISING_KEEL, z, hull.ship.file.model.baseline_z_m)
    return z


def _depth(hull: Hull, plate: Plate, x: Stretch, required: float, reading: Reading) -> Comparison:
    # The keel is looked up clear of the ends, where the next plate of a rising keel begins.
    inside = min(x[0] + _OFF_END_M, middle(x)), max(x[1] - _OFF_END_M, middle(x))
    centre = hull.ship.file.model.centreline_y_m
    depth = min(
        underside_z(plate, end, centre) - _keel_z(hull, near, reading) for end, near in zip(x, inside, strict=True)
    )
    built = given("ha", 1000 * depth, "mm", "depth above the keel as built")
    return Comparison(required, built, allowance=allowance_mm(plate, reading))


def _under_engine(hull: Hull, seating: Seating, plate: Plate, x: Stretch, hd: float, reading: Reading) -> Comparison:
    has_sump = reading.pick(_SUMP, True, False) if seating.sump_tank is None else seating.sump_tank
    increase = given("increase", 45 if has_sump else 30, "%", "increase of the depth", "6.3.1.3")
    return _depth(hull, plate, x, depth_under_engine(hd, increase), reading)
