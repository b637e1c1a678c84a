"""Finds casings, and the other walls inside houses."""

from collections.abc import Iterator

from hullcheck.checks.arrangement import DECK_REACH_M
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import BULKHEADS, Opening, Panel, Plate
from hullcheck.structure.spaces import Space

_WIDEST_LEDGE_M = 0.8  # Between a deck opening and the casing round it.


def is_in_house(hull: Hull, plate: Plate) -> bool:
    """A bulkhead that stands on the upper deck or higher."""
    x, foot = plate.centroid_m[0], plate.bounds_m[0][2] + DECK_REACH_M
    return plate.role in BULKHEADS and foot > hull.arrangement.deck_z_m and foot > hull.arrangement.deck_at_side_z(x)


def _is_trunk_over(space: Space, opening: Opening) -> bool:
    (low, high), (start, end) = space.bounds_m, opening.bounds_m
    ledges = (gap for axis in (0, 1) for gap in (start[axis] - low[axis], high[axis] - end[axis]))
    return abs(low[2] - start[2]) < DECK_REACH_M and all(-0.1 < gap < _WIDEST_LEDGE_M for gap in ledges)


def _lies_under(space: Space, opening: Opening) -> bool:
    x, y, z = opening.centroid_m
    point = x, y, z - DECK_REACH_M
    boxes = space.boxes_m or (space.bounds_m,)
    return any(all(low[axis] <= point[axis] <= high[axis] for axis in range(3)) for low, high in boxes)


def casing_spaces(hull: Hull) -> dict[str, bool]:
    """Trunks over deck openings, and machinery spaces above the hull: whether each is known to serve machinery."""
    uses = {space.id: filling.use.purpose for filling in hull.contents.fillings for space in filling.spaces}
    spaces, found = hull.structure.spaces, {}
    for space in spaces:
        deck_z = hull.arrangement.deck_at_side_z(space.point_m[0]) if uses.get(space.id) == "machinery" else None
        if deck_z is not None and space.bounds_m[0][2] > deck_z - DECK_REACH_M:
            found[space.id] = True
    for opening in sorted(hull.arrangement.hatches, key=lambda each: each.centroid_m[2]):
        for trunk in spaces:
            if uses.get(trunk.id) in (None, "machinery", "void") and _is_trunk_over(trunk, opening):
                below = (space.id for space in spaces if _lies_under(space, opening))
                found[trunk.id] = any(uses.get(name) == "machinery" or found.get(name) for name in (trunk.id, *below))
    return found


def outer_side(hull: Hull, identifier: str, plate: Plate) -> int | None:
    """Of inner plating that has a casing on one side, the place of the other among its sides."""
    casings = hull.once(casing_spaces)
    if plate.role not in BULKHEADS:
        return None
    inside = [name in casings for name in hull.contents.surroundings(identifier).sides]
    if inside.count(True) != 1:
        return None
    outer = inside.index(False)
    return outer if hull.contents.surroundings(identifier).sides[outer] in hull.arrangement.space_ids else None


def casing_panels(hull: Hull) -> Iterator[tuple[Panel, Plate, int]]:
    for panel in hull.structure.panels if hull.once(casing_spaces) else ():
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            if (outer := outer_side(hull, panel.id, plate)) is not None:
                yield panel, plate, outer


def casing_plates(hull: Hull) -> set[str]:
    """Those that are known to enclose machinery in a house."""
    spaces = hull.once(casing_spaces)
    return {
        plate.id
        for panel, plate, _ in casing_panels(hull)
        if any(map(spaces.get, hull.contents.surroundings(panel.id).sides)) and is_in_house(hull, plate)
    }
