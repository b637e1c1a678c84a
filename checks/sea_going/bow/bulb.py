"""The bulbous bow (11.2.3): its platforms, its centreline wash plate and its plating."""

from functools import partial
from itertools import pairwise

import numpy as np

from hullcheck.checks.sea_going.bow.shell_lines import feet_on_bow
from hullcheck.checks.sea_going.bow.stem import for_metal
from hullcheck.checks.sea_going.bow.stem_line import ON_CENTRELINE_M, STEP_M, Bulb, Stem, stem_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import SHELL, Girder, Plate, Stiffener

PLATFORMS = Clause("11.2.3.1", "Spacing of platforms in the bulb", vouches=False)
CENTRE_PLATE = Clause("11.2.3.2", "Wash plate or web in the bulb's centreplane", vouches=False)
PLATING = Clause("11.2.3.3", "Bulb plating")

_AHEAD_M = 0.1
_LEAST_COVER = 0.6  # Of the bulb's profile.
_STRINGERS = Doubt("A stringer in the bulb is no platform.")


@formula("t", "mm", "11.2.3.3", "required thickness")
def bulb_thickness(L0: float) -> float:
    return min(0.08 * L0 + 6, 25)


def check(hull: Hull, ledger: Ledger) -> None:
    if not (stem := hull.once(stem_of)) or not (bulb := stem.bulb):
        return
    within = [plate for plate in hull.structure.plates if _reaches_into(bulb, plate)]
    skin = [plate for plate in within if plate.role in SHELL or _is_crown(stem, bulb, plate)]
    for plate in skin:
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        ledger.judge(PLATING, subject, partial(_plating, hull, plate), plate.thickness_known)
    parts = tuple(dict.fromkeys(part for plate in skin for part in plate.part_ids))
    whole, inner = Subject("bulb", bulb.nose, parts), [plate for plate in within if plate not in skin]
    ledger.judge(PLATFORMS, whole, partial(_platforms, hull, bulb, inner))
    _check_centreplane(hull, stem, bulb, inner, whole, ledger)


def _reaches_into(bulb: Bulb, plate: Plate) -> bool:
    x, _, z = bulb.neck
    return plate.bounds_m[1][0] > x + _AHEAD_M and any(
        corner[0] > x + _AHEAD_M and corner[2] < z + STEP_M / 2 for corner in plate.outline_m
    )


def _is_crown(stem: Stem, bulb: Bulb, plate: Plate) -> bool:
    """Recognition takes the top of a bulb for a deck: nothing of the bulb lies above it."""
    x, _, z = stem.profile.T
    ahead = max(plate.centroid_m[0], bulb.neck[0] + _AHEAD_M)
    above = (z > plate.bounds_m[1][2] + STEP_M) & (z < bulb.neck[2]) & (x > ahead)
    return plate.role == "deck" and plate.centroid_m[2] > bulb.nose[2] and not above.any()


def _plating(hull: Hull, plate: Plate, reading: Reading) -> Comparison:
    return thick_enough(for_metal(hull, plate, bulb_thickness(hull.ship.L0), reading), plate.thickness_mm)


def _platforms(hull: Hull, bulb: Bulb, inner: list[Plate], reading: Reading) -> Comparison:
    platforms = [plate.centroid_m[2] for plate in inner if abs(plate.normal[2]) > 0.9]
    stringers = [
        float(foot.points[:, 2].mean())
        for foot in hull.once(feet_on_bow)
        if not isinstance(foot.member, Plate | Stiffener) and np.ptp(foot.points[:, 2]) < 2 * STEP_M
        if foot.points[:, 0].max() > bulb.neck[0] + _AHEAD_M
    ]

    def widest(heights: list[float]) -> float:
        levels = [bulb.foot_z, *sorted(z for z in heights if bulb.foot_z < z < bulb.crown_z), bulb.crown_z]
        return max(high - low for low, high in pairwise(levels))

    gap = reading.pick(_STRINGERS, widest(platforms), widest(platforms + stringers))
    limit = given("s", 2.0, "m", "greatest spacing", "11.2.3.1")
    return Comparison(limit, given("sa", gap, "m", "greatest height without a platform"), "most", STEP_M / 2)


def _check_centreplane(hull: Hull, stem: Stem, bulb: Bulb, inner: list[Plate], whole: Subject, ledger: Ledger) -> None:
    # At a draught that cuts the bulb, the perpendicular is taken at the neck.
    perpendicular = stem.at(max(hull.ship.file.model.baseline_z_m + hull.ship.Ts, bulb.neck[2]))[0]
    central = [
        plate.bounds_m
        for plate in inner
        if abs(plate.normal[1]) > 0.9 and abs(plate.centroid_m[1] - stem.centre_y) < ON_CENTRELINE_M
    ]
    rows = [(x, z) for x, _, z in stem.profile.tolist() if bulb.foot_z < z < bulb.neck[2] and x > bulb.neck[0]]
    covered = sum(
        max(min(high[0], x) - max(low[0], bulb.neck[0]), 0)
        for low, high in central
        for x, z in rows
        if low[2] < z < high[2]
    )
    has_plate = covered >= _LEAST_COVER * sum(x - bulb.neck[0] for x, _ in rows)
    if (length := bulb.nose[0] - perpendicular) > 0.03 * hull.ship.L0:
        fault = f"The bulb is {length:.1f} m long, which is over 0.03 L0, and has no wash plate in its centreplane."
        ledger.confirm(CENTRE_PLATE, whole, has_plate, fault)
    else:
        webs = (foot for foot in stem.central_feet if isinstance(foot.member, Girder | Stiffener | Plate))
        has_web = any(foot.points[:, 0].max() > bulb.nose[0] - 2 * _AHEAD_M for foot in webs)
        fault = "The bulb has neither a wash plate nor a web in its centreplane."
        ledger.confirm(CENTRE_PLATE, whole, has_plate or has_web, fault)
