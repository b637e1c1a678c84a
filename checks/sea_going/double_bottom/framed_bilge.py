"""A bilge strake with frames or longitudinals, against the strakes beside it (6.3.2.5)."""

from hullcheck.checks.sea_going.double_bottom.judging import subject_of
from hullcheck.checks.sea_going.double_bottom.layout import by_x
from hullcheck.checks.sea_going.double_bottom.stretches import shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.plating import BILGE_NEIGHBOURS
from hullcheck.checks.verdicts import Clause, Comparison, Ledger
from hullcheck.checks.working import given

THICKNESS = Clause("6.3.2.5", "Stiffened bilge against the strakes beside it", "review", vouches=False)

_AMIDSHIPS = 0.3  # Of the length, each way. Further out, the bilge cannot be told from the bottom and the side.
_MEASURED_WITHIN_MM = 0.1
_EITHER_WAY = "The last sentence of 6.3.2.5 may hold for every bilge, or only for one without stiffeners."


def check(hull: Hull, ledger: Ledger) -> None:
    """Runs after the checks of plating, which judge a bilge without stiffeners."""
    judged = {result.element for result in ledger.results if result.title == BILGE_NEIGHBOURS.title}
    for plate in hull.structure.plates:
        if plate.role != "bilge" or plate.id in judged or not hull.is_within(plate.centroid_m[0], _AMIDSHIPS):
            continue
        neighbours = map(hull.arrangement.plates.__getitem__, plate.neighbours)
        beside = [p for p in neighbours if p.role in ("bottom", "side") and shared(by_x(p), by_x(plate)) > 0.3]
        if beside:
            t = given("t", max(each.thickness_mm for each in beside), "mm", "thickest bottom or side plate beside it")
            built = given("ta", plate.thickness_mm, "mm", "thickness as built")
            known = all(each.thickness_known for each in (plate, *beside))
            comparison = Comparison(t, built, allowance=_MEASURED_WITHIN_MM)
            ledger.judge(THICKNESS, subject_of(plate), comparison, known, _EITHER_WAY)
