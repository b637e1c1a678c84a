"""Ships to which the Common Structural Rules apply in place of this book (1.1.1)."""

from functools import partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading, Subject

IN_SCOPE = Clause("1.1.1", "These rules apply, not the Common Structural Rules", vouches=False)

_BULK_CARRIERS_FROM_M, _TANKERS_FROM_M = 90, 150

_TYPE = Doubt("The ship is a bulk carrier or an oil tanker.", key="ship.type", status="not_checked")
_OIL = Doubt("The tanker carries oil.", key="spaces.liquid", status="not_checked")
_DOUBLE_HULL = Doubt("The tanker has a double hull, though the model shows none.")
_UNDER_CSR = (
    "The Common Structural Rules govern bulk carriers from 90 m and double-hull oil tankers from 150 m. "
    "No other result shows that such a ship complies."
)


def check(hull: Hull, ledger: Ledger) -> None:
    model = hull.ship.file.model
    ship = Subject("ship", (model.midship_x_m, model.centreline_y_m, model.baseline_z_m + hull.ship.H / 2))
    ledger.confirm(IN_SCOPE, ship, partial(_is_in_scope, hull), _UNDER_CSR)


def _is_in_scope(hull: Hull, reading: Reading) -> bool:
    file, L0 = hull.ship.file, hull.ship.L0
    kind = file.ship.type or ("bulk_carrier" if any(use.bulk_carrier for use in file.spaces) else None)
    if L0 < _BULK_CARRIERS_FROM_M:
        return True
    if kind is None:
        return reading.pick(_TYPE, False, True)
    if kind == "tanker":
        return L0 < _TANKERS_FROM_M or not (_carries_oil(hull, reading) and _has_double_hull(hull, reading))
    return kind != "bulk_carrier"


def _carries_oil(hull: Hull, reading: Reading) -> bool:
    liquids = {use.liquid for use in hull.ship.file.spaces if use.purpose == "liquid_cargo"}
    if liquids & {"fuel", "lubricating_oil"}:
        return True
    return (not liquids or None in liquids) and reading.pick(_OIL, True, False)


def _has_double_hull(hull: Hull, reading: Reading) -> bool:
    roles = {plate.role for plate in hull.structure.plates}
    return {"inner_bottom", "longitudinal_bulkhead"} <= roles or reading.pick(_DOUBLE_HULL, True, False)
