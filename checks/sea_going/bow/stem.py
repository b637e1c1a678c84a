"""The section of a bar stem (11.2.2.1), and the thickness of a plate stem (11.2.2.2, 11.2.1.2)."""

from functools import partial

from hullcheck.checks.sea_going.bow.breasthooks import bays_of
from hullcheck.checks.sea_going.bow.shell_lines import bow_plates
from hullcheck.checks.sea_going.bow.stem_line import STEP_M, Stem, stem_of
from hullcheck.checks.sea_going.corrosion import MadeOfParts
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import Plate

BAR_LENGTH = Clause("11.2.2.1", "Bar stem, length of the section")
BAR_BREADTH = Clause("11.2.2.1", "Bar stem, breadth of the section")
BAR_AREA = Clause("11.2.2.1", "Bar stem, area above the waterline")
PLATE = Clause("11.2.2.2", "Thickness of a plate stem")

_MEETS_M = 0.04
_LEVEL = 0.7
_ALLOY = Doubt("The formula, which is written for steel, is taken as it stands for aluminium.", safe=False)
_GRADUAL = Doubt("Above the waterline the stem thins evenly, and a plate needs the thickness at its mid-height.")


@formula("l", "mm", "11.2.2.1-1, 11.2.2.1-2", "required length of the section")
def bar_length(c1: float, L0: float, c2: float) -> float:
    return c1 * L0 + c2


@formula("b", "mm", "11.2.2.1-3", "required breadth of the section")
def bar_breadth(L0: float) -> float:
    return min(0.4 * L0 + 15, 100)


@formula("A", "cm2", "11.2.2.1", "required area of the section")
def upper_bar_area(length: float, b: float, share: float) -> float:
    return (1 - 0.3 * share) * length * b / 100


@formula("t", "mm", "11.2.2.2", "thickness of the stem plates")
def stem_thickness(L0: float, T: float) -> float:
    return max(0.105 * L0 + 4, 7) * max(0.35 + 10 * T / L0, 1)


@formula("t", "mm", "11.2.1.2", "thickness over closer breasthooks")
def reduced_thickness(t_stem: float, t_shell: float) -> float:
    return min(max(0.8 * t_stem, t_shell), t_stem)


@formula("t", "mm", "11.2.2.2", "thickness above the waterline")
def upper_thickness(t_stem: float, t_shell: float, share: float) -> float:
    return t_stem - share * max(t_stem - t_shell, 0)


def for_metal(hull: Hull, member: MadeOfParts, required: Value, reading: Reading) -> float:
    """Chapter 11 has no k. Aluminium passes only if it would with the requirement divided by its k."""
    if not hull.is_aluminium(member, reading):
        return required
    return reading.pick(_ALLOY, required, required / min(hull.k(member, reading), 1))


def check(hull: Hull, ledger: Ledger) -> None:
    if not (stem := hull.once(stem_of)):
        return
    for bar in stem.bars:
        _check_bar(hull, stem, bar, ledger)
    for part, middle in stem.other_bars:
        note = "The stem seems to be neither a flat bar nor plate, and its section is not measured."
        ledger.state(BAR_LENGTH, Subject(part.id, middle, part.part_ids), "not_checked", note)
    keel = _flat_keel(hull, stem) if stem.plates else None
    for name, (low, high) in stem.plates.items():
        plate = hull.arrangement.plates[name]
        subject = Subject(name, stem.at((low + high) / 2), plate.part_ids)
        known = plate.thickness_known and (keel is None or keel.thickness_known)
        ledger.judge(PLATE, subject, partial(_plate, hull, stem, plate, keel), known)


def _share_of_freeboard(hull: Hull, stem: Stem, z: float) -> Value:
    head = max(float(stem.profile[-1, 2]), stem.baseline_z + hull.ship.H)  # A block may end below the deck.
    share = (z - stem.waterline_z) / max(head - stem.waterline_z, STEP_M)
    return given("share", min(max(share, 0), 1), "", "of the way from the waterline to the head of the stem")


def _check_bar(hull: Hull, stem: Stem, bar: Attachment, ledger: Ledger) -> None:
    L0, subject = hull.ship.L0, Subject(bar.id, bar.centroid_m, bar.part_ids)
    c1, c2 = (1.2, 95) if L0 < 120 else (0.75, 150)
    length = bar_length(
        given("c1", c1, "", "factor for this length"), L0, given("c2", c2, "mm", "term for this length")
    )
    breadth = bar_breadth(L0)
    (_, _, low), (_, _, high) = bar.bounds_m or (bar.centroid_m, bar.centroid_m)
    # Recognition measures a bar that is only slightly bent across the rectangle around it.
    width, bend = bar.width_mm or 0.0, stem.bend_mm(low, high)
    la = given("la", width - bend if 10 < bend < 0.22 * width else width, "mm", "length of the section as built")
    ba = given("ba", bar.thickness_mm or 0.0, "mm", "breadth of the section as built")

    def judge(clause: Clause, required: Value, built: Value, allowance: float = 0.0) -> None:
        def calculation(reading: Reading) -> Comparison:
            return Comparison(for_metal(hull, bar, required, reading), built, allowance=allowance)

        ledger.judge(clause, subject, calculation, bar.thickness_known)

    if low < stem.waterline_z - STEP_M / 2:
        judge(BAR_LENGTH, length, la)
        judge(BAR_BREADTH, breadth, ba, allowance=0.25)
    else:
        area = upper_bar_area(length, breadth, _share_of_freeboard(hull, stem, bar.centroid_m[2]))
        judge(BAR_AREA, area, given("Aa", la * ba / 100, "cm2", "area of the section as built"))


def _plate(hull: Hull, stem: Stem, plate: Plate, keel: Plate | None, reading: Reading) -> Comparison:
    (low, high), required = stem.plates[plate.id], stem_thickness(hull.ship.L0, hull.ship.T)
    # A shell of unknown thickness earns no reduction.
    beside = (each.thickness_mm if each.thickness_known else float(required) for each in stem.beside(plate))
    t_shell = given("t_shell", max(beside, default=plate.thickness_mm), "mm", "shell beside the stem")
    bays = [bay for bay in bays_of(stem) if bay.low < high and bay.high > low]
    if bays and all(bay.is_close for bay in bays):
        required = reduced_thickness(required, t_shell)
    if keel:
        required = max(required, given("t", keel.thickness_mm, "mm", "flat keel where it meets the stem", "11.2.2.2"))
    if low > stem.waterline_z - STEP_M / 2:
        evenly, at_top = (
            upper_thickness(required, t_shell, _share_of_freeboard(hull, stem, z)) for z in ((low + high) / 2, high)
        )
        required = reading.pick(_GRADUAL, evenly, at_top)
    return thick_enough(for_metal(hull, plate, required, reading), plate.thickness_mm)


def _flat_keel(hull: Hull, stem: Stem) -> Plate | None:
    """The foremost bottom plate on the centreline that meets the foot of the stem, be it half of the keel."""
    foot = min(low for low, _ in stem.plates.values())
    lowest = [hull.arrangement.plates[name] for name, (low, _) in stem.plates.items() if low == foot]
    found = [
        plate
        for plate in hull.once(bow_plates)
        if plate.role != "side" and plate.bounds_m[0][2] < foot and not stem.bulb
        if plate.id not in stem.plates or abs(plate.normal[2]) > _LEVEL
        if plate.bounds_m[0][1] - _MEETS_M < stem.centre_y < plate.bounds_m[1][1] + _MEETS_M
        if any(_meet(plate, each) for each in lowest)
    ]
    return max(found, key=lambda plate: (round(plate.bounds_m[1][0], 1), plate.thickness_mm), default=None)


def _meet(one: Plate, other: Plate) -> bool:
    (low, high), (other_low, other_high) = one.bounds_m, other.bounds_m
    return all(max(low[axis], other_low[axis]) < min(high[axis], other_high[axis]) + _MEETS_M for axis in range(3))
