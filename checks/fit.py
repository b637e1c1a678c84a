"""Refuses a ship file that the model contradicts: every load would be worked out for the wrong place."""

from collections import defaultdict

from hullcheck.checks.arrangement import DECK_REACH_M, Arrangement, extent_of
from hullcheck.structure.errors import InputError
from hullcheck.structure.members import SHELL, Plate
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile

_MOST_OVERHANG = 0.15  # Of the rule length, beyond either end.
_MOST_CAMBER = 0.04  # Of the breadth.
_LEAST_RECOGNISED = 0.2
_WIDEST_BAR_M = 0.6  # The walls of columns and beams are no plating.
_ABOVE_THE_HULL = ("wall", "coaming", "bulwark")


class MisfitError(InputError):
    """Other axes or another unit might be the cure."""


def is_bare_plating(structure: Structure) -> bool:
    """Plates, with nothing unrecognised that could be their framing."""
    has_plating = any(panel.short_m > _WIDEST_BAR_M for panel in structure.panels)
    return has_plating and not (structure.stiffeners or structure.girders or structure.unrecognised)


def why_no_hull(structure: Structure) -> str:
    """Empty if the model holds stiffened plating, as any piece of a hull does."""
    steel = structure.part_count - len(structure.outfit)
    enclosed = sum(not panel.free_edge for panel in structure.panels)
    if not structure.plates or not (structure.stiffeners or structure.girders or 4 * enclosed > len(structure.panels)):
        if is_bare_plating(structure):
            return "The model holds only bare plating: no stiffener or girder divides it into panels."
        return f"This does not look like a hull: no stiffened plating was found in its {_parts(structure.part_count)}."
    if (recognised := steel - len(structure.unrecognised)) < _LEAST_RECOGNISED * steel:
        return f"This does not look like a hull: only {recognised:,} of its {_parts(steel)} are plating or framing."
    return ""


def how_to_get_a_hull(structure: Structure) -> str:
    if is_bare_plating(structure):
        return "Plating is checked between its supports: export them too, or name their file as a further model."
    return (
        "There is nothing to check. Export the hull's plates and stiffeners, in their true unit; "
        "`hullcheck extract` lists why each part was set aside."
    )


def _parts(number: int) -> str:
    return "one part" if number == 1 else f"{number:,} parts"


def arrange(structure: Structure, ship: ShipFile) -> Arrangement:
    if cause := why_no_hull(structure):
        raise MisfitError(f"{cause} {how_to_get_a_hull(structure)}")
    arrangement = Arrangement(structure, ship)
    for contradiction in (_breadth, _length, _baseline, _depth, _deck_loads):
        if message := contradiction(arrangement):
            raise MisfitError(f"The model contradicts the ship file: {message}")
    return arrangement


def _at(arrangement: Arrangement, axis: int, *coordinates: float) -> str:
    """As the model counts them, such as "x = 24 to 36"."""
    axes = arrangement.ship.model.axes
    values = sorted(round(axes.along(axis, each), 2) + 0.0 for each in coordinates)
    return f"{axes.name(axis)[1]} = " + " to ".join(f"{value:.10g}" for value in values)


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
    hull = [plate for plate in hull if plate.role not in _ABOVE_THE_HULL]
    if hull:
        low, high = extent_of(hull)
    slack = 0.01 * breadth + 0.05
    if high[1] - low[1] > breadth + 2 * slack:
        return (
            f"it is {high[1] - low[1]:.2f} m wide, but ship.breadth_m is {breadth:g}. "
            "Correct the breadth, or model.forward, model.up or model.scale."
        )
    if max(high[1] - centreline, centreline - low[1]) > breadth / 2 + slack:
        return (
            f"it lies from {_at(arrangement, 1, low[1], high[1])} m, outside a ship {breadth:g} m wide with its "
            f"centreline at {_at(arrangement, 1, centreline)}. Correct ship.breadth_m or set model.centreline_y_m."
        )
    sides, bottom = _amidships(arrangement, "side"), _amidships(arrangement, "bottom", "bilge")
    if sides and bottom:
        low, high = extent_of(sides)
        tall = low[2] < arrangement.ship.model.baseline_z_m + 0.5 * arrangement.ship.ship.depth_m < high[2]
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
    if max(high[0] - middle, middle - low[0]) <= (0.5 + _MOST_OVERHANG) * length:
        return ""
    return (
        f"it runs from {_at(arrangement, 0, low[0], high[0])} m, beyond the ends of a ship {length:g} m long with "
        f"midship at {_at(arrangement, 0, middle)}. Correct ship.rule_length_m or model.midship_x_m."
    )


def _baseline(arrangement: Arrangement) -> str:
    baseline, depth = arrangement.ship.model.baseline_z_m, arrangement.ship.ship.depth_m
    centreline = arrangement.ship.model.centreline_y_m
    keel = [
        p for p in _amidships(arrangement, "bottom") if p.bounds_m[0][1] - 0.1 <= centreline <= p.bounds_m[1][1] + 0.1
    ]
    lowest = extent_of(keel)[0][2] if keel else arrangement.extent[0][2]
    # A raked keel lies above or below the baseline away from midship.
    rake = max((plate.bounds_m[1][2] - plate.bounds_m[0][2] for plate in keel), default=0.25 * depth)
    # A box keel hangs below the baseline, on which the plates beside it lie.
    on_baseline = any(abs(plate.bounds_m[0][2] - baseline) <= 0.1 for plate in _amidships(arrangement, "bottom"))
    is_box_keel = on_baseline and bool(keel) and _width(keel) < 0.15 * arrangement.ship.ship.breadth_m
    if (lowest < baseline - rake - 0.1 and not is_box_keel) or (keel and lowest > baseline + 0.1):
        return (
            f"its lowest plating is at {_at(arrangement, 2, lowest)} m, but model.baseline_z_m puts the baseline at "
            f"{_at(arrangement, 2, baseline)}. Correct it, or model.up."
        )
    return ""


def _width(plates: list[Plate]) -> float:
    low, high = extent_of(plates)
    return high[1] - low[1]


def _meets_depth(arrangement: Arrangement, plates: list[Plate]) -> bool:
    """Whether this deck's plates amidships may lie at the ship's depth, given sheer and camber."""
    ship, (low, high) = arrangement.ship, extent_of(plates)
    slack, centreline = 0.1 + 0.01 * ship.ship.depth_m, ship.model.centreline_y_m
    reaches_side = max(high[1] - centreline, centreline - low[1]) > 0.48 * ship.ship.breadth_m
    camber = 0.0 if reaches_side else _MOST_CAMBER * ship.ship.breadth_m
    # The foot of the sheer may lie anywhere along the deck.
    lowest = arrangement.extents[plates[0].plating][0][2]
    return lowest - camber - slack <= arrangement.deck_z_m <= low[2] + slack


def _depth(arrangement: Arrangement) -> str:
    ship = arrangement.ship
    decks, sides = _amidships(arrangement, "deck"), _amidships(arrangement, *SHELL)
    platings: dict[str, list[Plate]] = defaultdict(list)
    for deck in decks:
        platings[deck.plating].append(deck)
    if not decks or any(_meets_depth(arrangement, plates) for plates in platings.values()):
        return ""
    heights = sorted({round(extent_of(plates)[0][2] - ship.model.baseline_z_m, 2) for plates in platings.values()})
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
    for load in arrangement.ship.deck_loads:
        within = all(
            limits is None or (limits[0] < high[axis] and limits[1] > low[axis])
            for axis, limits in enumerate((load.x_m, load.y_m))
        )
        if id(load) not in used and within and low[2] <= load.z_m <= high[2] + DECK_REACH_M:
            along = arrangement.ship.model.axes.along
            found = sorted({along(2, round(deck.bounds_m[0][2], 1)) for deck in decks})
            heights = ", ".join(f"{z:g}" for z in found) or "none"
            return (
                f"an entry of deck_loads is at z_m = {along(2, load.z_m):g}, where the model has no deck "
                f"(it has: {heights}). "
                "Correct z_m, or confine the load with x_m."
            )
    return ""
