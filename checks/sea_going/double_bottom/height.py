"""Height of the inner bottom (6.1.2.2) and depth of the double bottom (6.3.1)."""

from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.named_strakes import shared_length_m
from hullcheck.checks.verdicts import Calculation, Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate

HEIGHT = Clause("6.1.2.2", "Height of the inner bottom")
DEPTH = Clause("6.3.1", "Depth of the double bottom")

_ON_CENTRELINE_M = 0.05
_LARGEST_WELL_M2 = 4.0
_MEASURED_WITHIN_MM = 2.0

_REQUIRED = Doubt("The ship must have a double bottom of the full height here; 6.1.2.3 to 6.1.2.6 allow exceptions.")
_TRUE_FACES = Doubt("The plates lie where they are built; they are not surfaces drawn on the moulded lines.")
_NO_WELL = Doubt("The small piece of inner bottom is not the floor of a well.")


@formula("h", "mm", "6.1.2.2", "least height of the inner bottom above the keel line")
def least_height(B: float) -> float:
    return min(max(1000 * B / 20, 760), 2000)


@formula("hd", "mm", "6.3.1.1, 6.3.1.2", "least depth at the centre girder")
def least_depth(B: float, T: float) -> float:
    return max(250 + 20 * B + 50 * T, 650)


def check(hull: Hull, ledger: Ledger) -> None:
    model = hull.ship.file.model

    def is_central(plate: Plate) -> bool:
        return (
            plate.bounds_m[0][1] - _ON_CENTRELINE_M <= model.centreline_y_m <= plate.bounds_m[1][1] + _ON_CENTRELINE_M
        )

    def judge(clause: Clause, plate: Plate, calculation: Calculation) -> None:
        # Only a shortfall colours the plate, whose own strength is not in question.
        parts = () if calculation(Reading()).is_met else plate.part_ids
        ledger.judge(clause, Subject(plate.id, plate.centroid_m, parts), calculation)

    keel = [plate for plate in hull.fibre_plates[False] if is_central(plate)]

    def depth_m(plate: Plate) -> float:
        under = [each for each in keel if shared_length_m(plate, each) > 0.1]
        keel_z = max((each.bounds_m[0][2] + each.thickness_mm / 2000 for each in under), default=model.baseline_z_m)
        return _underside_z(plate) - max(keel_z, model.baseline_z_m)

    for plating in hull.arrangement.platings.values():
        if plates := [plate for plate in plating if plate.role == "inner_bottom"]:
            lowest = min(plates, key=_underside_z)
            judge(HEIGHT, lowest, partial(_height, hull, lowest))
            if central := list(filter(is_central, plates)):
                shallowest = min(central, key=depth_m)
                is_small = sum(plate.area_m2 for plate in plates) < _LARGEST_WELL_M2
                judge(DEPTH, shallowest, partial(_depth, hull, shallowest, depth_m(shallowest), is_small))


def _underside_z(plate: Plate) -> float:
    """Its bounds are those of its middle surface."""
    return plate.bounds_m[0][2] - plate.thickness_mm / 2000


def _height(hull: Hull, plate: Plate, reading: Reading) -> Comparison:
    built = given("ha", 1000 * (_underside_z(plate) - hull.ship.file.model.baseline_z_m), "mm", "least height as built")
    required: float = least_height(hull.ship.B)
    return Comparison(reading.pick(_REQUIRED, required, 0.0), built, allowance=_allowance(plate, reading))


def _allowance(plate: Plate, reading: Reading) -> float:
    return _MEASURED_WITHIN_MM + reading.pick(_TRUE_FACES, 0.0, plate.thickness_mm)


def _depth(hull: Hull, plate: Plate, depth_m: float, is_small: bool, reading: Reading) -> Comparison:
    required: float = least_depth(hull.ship.B, hull.ship.T)
    if is_small:
        required = reading.pick(_NO_WELL, required, 0.0)
    built = given("ha", 1000 * depth_m, "mm", "depth on the centreline as built")
    return Comparison(required, built, allowance=_allowance(plate, reading))
