"""How high the watertight bulkheads must reach (9.2.2.1, 9.2.3)."""

from functools import partial

from hullcheck.checks.arrangement import DECK_REACH_M
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import length_covered, subdivision_of
from hullcheck.checks.transverse_bulkheads import Bulkhead, touch
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import given

COLLISION_HEIGHT = Clause("9.2.2.1", "Height of the collision bulkhead", vouches=False)
HEIGHT = Clause("9.2.3.1", "Height of a watertight bulkhead", vouches=False)
EXTENSION = Clause("9.2.3.3", "Collision bulkhead above the freeboard deck", vouches=False)

_MEASURED_WITHIN_M = 0.05
_AT_END_M = 0.5
_LEAST_TIER_M = 1.5
_CONTINUOUS = 0.75  # Of the rule length: a lower deck may stop at the peaks.

_WATERTIGHT = Doubt("The bulkhead is meant to be watertight. It is not counted as one under 9.2.1.2.")
_NO_STEP = Doubt("The after peak bulkhead must reach the deck: it may end in a step only if the ship stays as safe.")
_PLATFORM = Doubt("The lower deck is a platform: the block is too short to show that it is continuous (9.2.3.2).")
_CASING = Doubt("The engine casing and the lower deck over the machinery space are watertight (9.2.3.2).", safe=False)


def engine_room_bulkheads(hull: Hull) -> tuple[Bulkhead | None, ...]:
    """The aft one and the forward one."""
    division = hull.once(subdivision_of)
    if (room := division.engine_room) is None:
        return None, None

    def at(x: float) -> Bulkhead | None:
        near = (b for b in division.bulkheads if b.bounds[0][0] - _AT_END_M <= x <= b.bounds[1][0] + _AT_END_M)
        return min(near, key=lambda bulkhead: abs(bulkhead.x_m - x), default=None)

    return at(room[0][0]), at(room[1][0])


def indispensable_bulkheads(hull: Hull) -> tuple[Bulkhead | None, ...]:
    division = hull.once(subdivision_of)
    return division.collision, division.after_peak, *hull.once(engine_room_bulkheads)


def counted_bulkheads(hull: Hull) -> list[Bulkhead]:
    """Those that are high enough. One that the ship must have counts in any case, since its height is reported."""
    division = hull.once(subdivision_of)
    return [
        each
        for each in division.bulkheads
        if each in division.tight
        or each in indispensable_bulkheads(hull)
        or not _shows_deck(hull, each)
        or (each.tightness != "open" and _may_end_at_lower_deck(hull, each, Reading([_PLATFORM])))
    ]


def check(hull: Hull, ledger: Ledger) -> None:
    division = hull.once(subdivision_of)
    stated = hull.ship.file.bulkheads.freeboard_deck_z_m
    if stated is not None and division.stated_freeboard_deck_z is None and division.bulkheads:
        note = "No deck lies above the water where the ship file puts the freeboard deck. The upper deck is taken."
        ledger.state(HEIGHT, division.bulkheads[0].subject, "not_checked", note, "bulkheads.freeboard_deck_z_m")
    for bulkhead in division.bulkheads:
        is_optional = bulkhead not in indispensable_bulkheads(hull) and bulkhead not in hull.once(counted_bulkheads)
        if not _shows_deck(hull, bulkhead) or (is_optional and _ends_a_tank(hull, bulkhead)):
            continue
        clause = COLLISION_HEIGHT if bulkhead is division.collision else HEIGHT
        height = partial(_height, hull, bulkhead)
        if bulkhead.tightness == "open" and height(Reading()).is_met:
            note = "One space lies on both sides of it. If it is to be watertight, look for a gap at its edges."
            ledger.state(clause, bulkhead.subject, "review", note)
        elif ledger.judge(clause, bulkhead.subject, height) == "pass" and bulkhead is division.collision:
            _check_extension(hull, ledger, bulkhead)


def _shows_deck(hull: Hull, bulkhead: Bulkhead) -> bool:
    """A block may end below it."""
    x, deck = bulkhead.x_m, hull.once(subdivision_of).freeboard_deck_z(bulkhead.x_m)
    return bulkhead.top_z_m > deck - _MEASURED_WITHIN_M or any(
        plate.role in ("side", "deck") and touch(plate.bounds_m, ((x, -1e9, deck), (x, 1e9, 1e9)))
        for plate in hull.structure.plates
    )


def _ends_a_tank(hull: Hull, bulkhead: Bulkhead) -> bool:
    tanks = {space.id for each in hull.contents.fillings if each.use.is_tank for space in each.spaces}
    return bool(bulkhead.sides) and all(tanks.intersection(pair) for pair in bulkhead.sides)


def _decks_at(hull: Hull, z: float) -> list[tuple[float, float]]:
    """From where to where along the ship each plate of a deck at this height runs."""
    decks = (plate.bounds_m for plate in hull.structure.plates if plate.role == "deck")
    return [(low[0], high[0]) for low, high in decks if low[2] - DECK_REACH_M <= z <= high[2] + DECK_REACH_M]


def _may_end_at_lower_deck(hull: Hull, bulkhead: Bulkhead, reading: Reading) -> bool:
    """9.2.3.2: at a continuous deck above the waterline."""
    ship, top = hull.ship, bulkhead.top_z_m
    if top - ship.file.model.baseline_z_m <= ship.T:
        return False
    length = length_covered(_decks_at(hull, top))
    if length >= _CONTINUOUS * ship.L0:
        return True
    return length >= 0.9 * hull.arrangement.length_m and reading.pick(_PLATFORM, False, True)


def _may_be_lower(hull: Hull, bulkhead: Bulkhead, reading: Reading) -> bool:
    division = hull.once(subdivision_of)
    if bulkhead is division.collision:
        return False
    if bulkhead.tightness != "open" and _may_end_at_lower_deck(hull, bulkhead, reading):
        return bulkhead not in hull.once(engine_room_bulkheads) or reading.pick(_CASING, True, False)
    if bulkhead is division.after_peak:
        return bulkhead.tightness != "open" and reading.pick(_NO_STEP, False, True)
    return bulkhead not in indispensable_bulkheads(hull) and reading.pick(_WATERTIGHT, False, True)


def _height(hull: Hull, bulkhead: Bulkhead, reading: Reading) -> Comparison:
    deck = hull.once(subdivision_of).freeboard_deck_z(bulkhead.x_m)
    if bulkhead.top_z_m < deck - _MEASURED_WITHIN_M and _may_be_lower(hull, bulkhead, reading):
        return _up_to(hull, bulkhead, bulkhead.top_z_m, "height of the lower deck at which it may end")
    return _up_to(hull, bulkhead, deck, "height of the freeboard deck at the side")


def _up_to(hull: Hull, bulkhead: Bulkhead, deck_z: float, meaning: str) -> Comparison:
    baseline = hull.ship.file.model.baseline_z_m
    built = given("za", bulkhead.top_z_m - baseline, "m", "height to which the bulkhead runs from side to side")
    return Comparison(given("zd", deck_z - baseline, "m", meaning), built, allowance=_MEASURED_WITHIN_M)


def _check_extension(hull: Hull, ledger: Ledger, bulkhead: Bulkhead) -> None:
    """Where the ship file puts the freeboard deck a tier or more below the upper deck."""
    x, freeboard_deck = bulkhead.x_m, hull.once(subdivision_of).stated_freeboard_deck_z
    if freeboard_deck is None:
        return
    above = [
        plate.bounds_m[0][2]
        for plate in hull.structure.plates
        if plate.role == "deck"
        and plate.bounds_m[0][0] <= x <= plate.bounds_m[1][0]
        and plate.bounds_m[0][2] > freeboard_deck + _LEAST_TIER_M
        and hull.arrangement.level(plate) != "above"
    ]
    if above:
        ledger.judge(EXTENSION, bulkhead.subject, _up_to(hull, bulkhead, min(above), "height of the next deck"))
