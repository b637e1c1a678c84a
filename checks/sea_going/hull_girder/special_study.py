"""Ships whose hull girder the rules leave to PRS, or to another text (5.1.4, 15.1.1)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Opening

CONTAINER_SHIP = Clause("15.1.1.1", "Hull girder of a container ship", shortfall="review")
UNUSUAL = Clause("15.1.1.2", "Proportions of the hull", shortfall="review")
WIDE_HATCHES = Clause("5.1.4", "Breadth of hatches without a torsion analysis", shortfall="review", vouches=False)

_NEAR_SECTION_M = 3.0


@formula("b_most", "m", "5.1.4", "greatest breadth of the hatches in one section")
def greatest_hatch_breadth(B_deck: float) -> float:
    return 0.6 * B_deck


def is_excluded(ship: Ship) -> bool:
    """From chapter 15."""
    return ship.file.ship.type == "container" and ship.L0 >= 90


def check(hull: Hull, ledger: Ledger) -> None:
    ship, model, girder = hull.ship, hull.ship.file.model, hull.ship.file.hull_girder
    subject = Subject("ship", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m + ship.H / 2))
    _check_hatches(hull, ledger)
    if is_excluded(ship):
        note = (
            "Chapter 15 does not cover container ships of 90 m or more, so the hull girder is not checked: "
            "Publication 114/P applies. Local strength and buckling still use the moments of chapter 15."
        )
        ledger.state(CONTAINER_SHIP, subject, "review", note)
        return
    features = {
        "a length under 5 breadths": ship.L0 < 5 * ship.B,
        "a breadth over 2.5 depths": ship.B > 2.5 * ship.H,
        "a block coefficient under 0.6": ship.delta < 0.6,
        "heated cargo": girder.heated_cargo,
        "an unconventional design": girder.unconventional_type,
    }
    if found := [feature for feature, present in features.items() if present]:
        note = f"PRS considers the strength of a ship with {' and '.join(found)} case by case."
        ledger.state(UNUSUAL, subject, "review", note)


def _check_hatches(hull: Hull, ledger: Ledger) -> None:
    """One result, at the hatch that leaves the least of the deck."""
    arrangement = hull.arrangement
    found = [
        (hatch, _breadths(hull, hatch))
        for hatch in arrangement.hatches
        if any(host in arrangement.plates and hull.is_strength_deck(arrangement.plates[host]) for host in hatch.hosts)
    ]
    if found:
        hatch, worst = max(found, key=lambda each: each[1].severity)
        note = (
            "The stresses from torsion and horizontal bending must be added (Publication 24/P), "
            "and PRS considers the ship case by case (15.1.1.2, 15.1.1.7)."
        )
        ledger.judge(WIDE_HATCHES, Subject(hatch.id, hatch.centroid_m), worst, if_short=note)


def _breadths(hull: Hull, hatch: Opening) -> Comparison:
    x = hatch.centroid_m[0]
    section = min(hull.sections, key=lambda each: abs(each.x_m - x), default=None)
    if section and abs(section.x_m - x) <= _NEAR_SECTION_M:
        deck = given("B_deck", min(2 * section.half_breadth_m, hull.ship.B), "m", "breadth of the deck at the hatch")
    else:
        deck = hull.ship.B.assuming("The deck has the ship's full breadth at the hatch.")
    b = given("b", hull.arrangement.hatch_share(hatch) * hull.ship.B, "m", "breadth of the hatches abreast")
    return Comparison(greatest_hatch_breadth(deck), b, "most", allowance=0.002)
