"""Finds where a superstructure whose deck is the strength deck ends within 0.25 L0 of amidships."""

from dataclasses import dataclass

from hullcheck.checks.sea_going.bridges import Stretch, is_cut
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import Plate

_FACING_FORWARD = 0.7
_OVERHANG_M = 1.5
_TOUCHING_M = 0.05
_SAME_DECK_M = 0.6

_LONG = Doubt("The superstructure goes on in the next block, and is long enough for its deck to be the strength deck.")
_NO_WALL = Doubt("The superstructure ends where its sides do, though the model shows no end wall there.")
_AT_BLOCK_END = Doubt("The wall at the end of the block is the end wall of a long superstructure.")


@dataclass(frozen=True, slots=True)
class BridgeEnd:
    x_m: float
    height_m: float
    """Of the lowest tier."""
    doubt: Doubt | None

    def binds(self, reading: Reading) -> bool:
        return self.doubt is None or reading.pick(self.doubt, True, False)

    def is_near(self, plate: Plate, reach_m: float) -> bool:
        reach = reach_m - _TOUCHING_M
        return plate.bounds_m[0][0] < self.x_m + reach and self.x_m - reach < plate.bounds_m[1][0]


def bridge_ends(hull: Hull) -> list[BridgeEnd]:
    arrangement, found = hull.arrangement, []
    bridges = [(stretch, arrangement.extents[name][0][2]) for name, own in hull.bridges.items() for stretch in own]
    walls = [
        plate
        for plate in (hull.structure.plates if bridges else ())
        if plate.role in ("wall", "transverse_bulkhead") and abs(plate.normal[0]) > _FACING_FORWARD
    ]
    for stretch, z in bridges:
        is_long = stretch[1] - stretch[0] >= 3 * (0.5 * hull.ship.B + z - arrangement.deck_z_m)
        for end, x in enumerate(stretch):
            wall_x, at_block_end = _end_wall_x(walls, x, z), is_cut(arrangement, stretch, end)
            if _goes_on(bridges, x + (2 * end - 1) * 2 * _TOUCHING_M, z) or (at_block_end and wall_x is None):
                continue
            at = x if wall_x is None else wall_x
            if hull.is_within(at, 0.25):
                doubt = _NO_WALL if wall_x is None else _AT_BLOCK_END if at_block_end else None if is_long else _LONG
                found.append(BridgeEnd(at, z - arrangement.deck_at_side_z(at), doubt))
    return found


def _goes_on(bridges: list[tuple[Stretch, float]], x: float, z: float) -> bool:
    """Another deck continues it at this height, or it is an upper tier: only the lowest tier's ends count."""
    return any(
        aft - _OVERHANG_M < x < fore + _OVERHANG_M if other_z < z - _SAME_DECK_M else aft < x < fore
        for (aft, fore), other_z in bridges
        if other_z < z + _SAME_DECK_M
    )


def _end_wall_x(walls: list[Plate], x: float, deck_z: float) -> float | None:
    """The deck may overhang its end wall."""
    under = (each.centroid_m[0] for each in walls if each.bounds_m[0][2] < deck_z - 1 < each.bounds_m[1][2])
    return min((each for each in under if abs(each - x) <= _OVERHANG_M), key=lambda each: abs(each - x), default=None)
