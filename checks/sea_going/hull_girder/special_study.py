"""Ships whose hull girder the rules leave to PRS, or to another text (5.1.4, 15.1.1)."""

from collections.abc import Callable

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.open_deck import widest_opening
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Clause, Ledger, Subject

CONTAINER_SHIP = Clause("15.1.1.1", "Hull girder of a container ship", shortfall="review")
UNUSUAL = Clause("15.1.1.2", "Proportions of the hull", shortfall="review")
WIDE_HATCHES = Clause("5.1.4", "Breadth of hatches without a torsion analysis", shortfall="review", vouches=False)


def is_excluded(ship: Ship) -> bool:
    """From chapter 15, and from the buckling requirements of 13.3."""
    return ship.file.ship.type == "container" and ship.L0 >= 90


def unless_excluded(check: Callable[[Hull, Ledger], None]) -> Callable[[Hull, Ledger], None]:
    return lambda hull, ledger: None if is_excluded(hull.ship) else check(hull, ledger)


def check(hull: Hull, ledger: Ledger) -> None:
    ship, model, girder = hull.ship, hull.ship.file.model, hull.ship.file.hull_girder
    subject = Subject("ship", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m + ship.H / 2))
    _check_hatches(hull, ledger)
    if is_excluded(ship):
        note = (
            "Chapter 15 and 13.3 do not cover container ships of 90 m or more, so the hull girder and its buckling "
            "are not checked: Publication 114/P applies. Local strength still uses the moments of chapter 15."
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
    if widest := hull.once(widest_opening):
        note = (
            "The stresses from torsion and horizontal bending must be added (Publication 24/P), "
            "and PRS considers the ship case by case (15.1.1.2, 15.1.1.7)."
        )
        ledger.judge(WIDE_HATCHES, *widest, if_short=note)
