"""Refuses a ship file that the model contradicts: every load would be worked out for the wrong place."""

from hullcheck.checks.arrangement import DECK_REACH_M, Arrangement, extent_of
from hullcheck.structure.errors import InputError
from hullcheck.structure.members import SHELL, Plate
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile

_AXES = "x must run forward, y to port and z up"


def arrange(structure: Structure, ship: ShipFile) -> Arrangement:
    if not structure.plates or not (
        structure.stiffeners or structure.girders or any(not p.free_edge for p in structure.panels)
    ):
        raise InputError(
            f"No stiffened plating was recognised among the model's {structure.part_count} parts, so there is nothing "
            "to check. Export the hull's plates and stiffeners as separate solids, in their true unit; "
            "`hullcheck extract` lists why each part was set aside."
        )
    arrangement = Arrangement(structure, ship)
    for contradiction in (_breadth, _length, _baseline, _depth, _deck_loads):
        if message := contradiction(arrangement):
            raise InputError(f"The model contradicts the ship file: {message}")
    return arrangement


def _amidships(arrangement: Arrangement, *roles: str) -> list[Plate]:
    middle, reach = arrangement.ship.model.midship_x_m, 0.05 * arrangement.ship.ship.rule_length_m
    return [
        plate
        for plate in arrangement.structure.plates
        if plate.role in roles and plate.bounds_m[0][0] < middle + reach and plate.bounds_m[1][0] > middle - reach
    ]


def _breadth(arrangement: Arrangement) -> str:
    breadth, centreline = arrangement.ship.ship.breadth_m, arrangement.ship.model.centreline_y_m
    low, high = arrangement.extent
    hull = [plate for plate in arrangement.structure.plates if plate.bounds_m[0][2] < arrangement.deck_z_m]
    if hull:
        low, high = extent_of(hull)
    slack = 0.01 * breadth + 0.05
    if high[1] - low[1] > breadth + 2 * slack:
        return (
            f"it is {high[1] - low[1]:.2f} m wide, but ship.breadth_m is {breadth:g}. "
            f"Correct the breadth, or the model's unit or axes ({_AXES})."
        )
    if max(high[1] - centreline, centreline - low[1]) > breadth / 2 + slack:
        return (
            f"it lies between y = {low[1]:.2f} and {high[1]:.2f} m, outside a ship {breadth:g} m wide with its "
            f"centreline at y = {centreline:g}. Correct ship.breadth_m or set model.centreline_y_m."
        )
    sides, bottom = _amidships(arrangement, "side"), _amidships(arrangement, "bottom", "bilge")
    if sides and bottom:
        low, high = extent_of(sides)
        tall = high[2] > arrangement.ship.model.baseline_z_m + 0.5 * arrangement.ship.ship.depth_m
        half = max(high[1] - centreline, centreline - low[1])
        if tall and half < 0.97 * breadth / 2 - 0.02:
            return (
                f"its side shell amidships gives a breadth of {2 * half:.2f} m, but ship.breadth_m is {breadth:g}. "
                "Correct the breadth, or model.midship_x_m if this block is not amidships."
            )
    return ""


def _length(arrangement: Arrangement) -> str:
    length, middle = arrangement.ship.ship.rule_length_m, arrangement.ship.model.midship_x_m
    low, high = arrangement.extent
    if max(high[0] - middle, middle - low[0]) <= 0.6 * length:
        return ""
    return (
        f"it runs from x = {low[0]:.2f} to {high[0]:.2f} m, beyond the ends of a ship {length:g} m long with midship "
        f"at x = {middle:g}. Correct ship.rule_length_m or model.midship_x_m."
    )


def _baseline(arrangement: Arrangement) -> str:
    baseline, depth = arrangement.ship.model.baseline_z_m, arrangement.ship.ship.depth_m
    centreline = arrangement.ship.model.centreline_y_m
    keel = [
        p for p in _amidships(arrangement, "bottom") if p.bounds_m[0][1] - 0.1 <= centreline <= p.bounds_m[1][1] + 0.1
    ]
    lowest = extent_of(keel)[0][2] if keel else arrangement.extent[0][2]
    # A raked keel lies above or below the baseline away from midship.
    rake = max((plate.bounds_m[1][2] - plate.bounds_m[0][2] for plate in keel), default=0.15 * depth)
    if lowest < baseline - rake - 0.1 or (keel and lowest > baseline + 0.1):
        return (
            f"its lowest plating is at z = {lowest:.2f} m, but model.baseline_z_m is {baseline:g}. "
            f"Correct it ({_AXES})."
        )
    return ""


def _depth(arrangement: Arrangement) -> str:
    ship = arrangement.ship
    decks, sides = _amidships(arrangement, "deck"), _amidships(arrangement, *SHELL)
    heights = sorted({round(arrangement.extents[deck.plating][0][2] - ship.model.baseline_z_m, 2) for deck in decks})
    if not heights or any(abs(height - ship.ship.depth_m) <= 0.1 + 0.01 * ship.ship.depth_m for height in heights):
        return ""
    found = f"its decks amidships are {', '.join(f'{height:g}' for height in heights)} m above the baseline"
    if heights[-1] > ship.ship.depth_m:
        reaches_side = sides and extent_of(sides)[0][2] < arrangement.deck_z_m
        return f"{found}, but ship.depth_m is {ship.ship.depth_m:g}. Correct the depth." if reaches_side else ""
    if (
        not sides
        or ship.model.below_upper_deck
        or extent_of(sides)[1][2] > heights[-1] + ship.model.baseline_z_m + DECK_REACH_M
    ):
        return ""
    return (
        f"{found}, but ship.depth_m is {ship.ship.depth_m:g}. Correct the depth; or, if this block ends below the "
        "upper deck, set model.below_upper_deck = true."
    )


def _deck_loads(arrangement: Arrangement) -> str:
    """One ship file serves every block, so a load is wrong only if it lies within this block and meets no deck."""
    decks = [plate for plate in arrangement.structure.plates if plate.role in ("deck", "inner_bottom")]
    used = {id(load) for deck in decks for load in arrangement.loads_on(deck, deck.bounds_m)}
    low, high = arrangement.extent
    for place, load in enumerate(arrangement.ship.deck_loads, start=1):
        within = all(
            limits is None or (limits[0] < high[axis] and limits[1] > low[axis])
            for axis, limits in enumerate((load.x_m, load.y_m))
        )
        if id(load) not in used and within and low[2] <= load.z_m <= high[2] + DECK_REACH_M:
            heights = ", ".join(f"{z:g}" for z in sorted({round(deck.bounds_m[0][2], 1) for deck in decks})) or "none"
            return (
                f"deck_loads (entry {place}) is at z_m = {load.z_m:g}, where the model has no deck "
                f"(it has: {heights}). "
                "Correct z_m, or confine the load with x_m."
            )
    return ""
