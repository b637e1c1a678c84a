"""Plating and stiffeners of sheltered casings (10.3.3)."""

from collections.abc import Iterator
from functools import partial

from hullcheck.checks.arrangement import DECK_REACH_M, bounds_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.local.plating import panel_sides
from hullcheck.checks.sea_going.local.stiffeners import modulus_against, span_and_spacing
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.wall_plating import AS_STRONG, in_its_metal
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import BULKHEADS, Opening, Panel, Plate, Profile, Span
from hullcheck.structure.spaces import Space

PLATING = Clause("10.3.3.1", "Casing plating")
MODULUS = Clause("10.3.3.2", "Casing stiffener section modulus")

_WIDEST_LEDGE_M = 0.8  # Between a deck opening and the casing round it.
_NO_USE = Doubt("The space beside the casing has no use, and is taken as a hold.", key="spaces", status="not_checked")
_OTHER_USE = Doubt("A casing needs the thickness for holds wherever it is not in accommodation.")
_IS_CASING = Doubt("The trunk over this deck opening is a casing, though it leads to no machinery space.")
_NOTHING = given("t", 0, "mm", "required thickness: it is no casing")


@formula("t", "mm", "10.3.3.1-1", "required thickness in a hold")
def thickness_in_hold(s: float) -> float:
    return max(8.5 * s, 6)


@formula("t", "mm", "10.3.3.1-2", "required thickness in accommodation")
def thickness_in_accommodation(s: float) -> float:
    return max(6.5 * s, 5)


@formula("W", "cm3", "10.3.3.2", "required section modulus")
def casing_modulus(span: float, s: float) -> float:
    return 3 * max(span, 2.5) ** 2 * s


@formula("W", "cm3", "10.3.4.1", "section modulus of aluminium that is as strong")
def modulus_in_aluminium(W_steel: float, k: float) -> float:
    return W_steel / k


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


def _outer_side(hull: Hull, identifier: str, plate: Plate) -> int | None:
    """Of inner plating that has a casing on one side, the place of the other among its sides."""
    casings = hull.once(casing_spaces)
    if plate.role not in BULKHEADS:
        return None
    inside = [name in casings for name in hull.contents.surroundings(identifier).sides]
    if inside.count(True) != 1:
        return None
    outer = inside.index(False)
    return outer if hull.contents.surroundings(identifier).sides[outer] in hull.once(_rooms) else None


def _rooms(hull: Hull) -> set[str]:
    return {space.id for space in hull.structure.spaces}


def casing_panels(hull: Hull) -> Iterator[tuple[Panel, Plate, int]]:
    for panel in hull.structure.panels if hull.once(casing_spaces) else ():
        for plate in (hull.arrangement.plates[piece.plate] for piece in panel.pieces):
            if (outer := _outer_side(hull, panel.id, plate)) is not None:
                yield panel, plate, outer


def check(hull: Hull, ledger: Ledger) -> None:
    for panel, plate, outer in casing_panels(hull):
        subject = Subject(panel.id, panel.centroid_m, plate.part_ids, plate.id)
        ledger.judge(PLATING, subject, partial(_plating, hull, panel, plate, outer), plate.thickness_known)
    for stiffener, span in hull.arrangement.spans.values() if hull.once(casing_spaces) else ():
        host = hull.arrangement.plates.get(span.plate)
        if host and _outer_side(hull, span.id, host) is not None:
            ledger.judge(
                MODULUS,
                Subject(span.id, span.midpoint_m, span.part_ids),
                partial(_modulus, hull, stiffener.profile, span, host),
                host.thickness_known and stiffener.profile.thickness_known,
            )


def _is_casing(hull: Hull, identifier: str, reading: Reading) -> bool:
    sides = hull.contents.surroundings(identifier).sides
    return any(map(hull.once(casing_spaces).get, sides)) or reading.pick(_IS_CASING, True, False)


def _plating(hull: Hull, panel: Panel, plate: Plate, outer: int, reading: Reading) -> Comparison:
    s, _ = panel_sides(panel, None, reading)
    beside = hull.contents.sides(panel.id, plate, panel.centroid_m, reading)[outer]
    use, in_hold, in_accommodation = beside and beside.use.purpose, thickness_in_hold(s), thickness_in_accommodation(s)
    if use in ("cargo", "dry_bulk", "accommodation"):
        t = in_accommodation if use == "accommodation" else in_hold
    else:
        t = reading.pick(_OTHER_USE if use else _NO_USE, in_hold, in_accommodation)
    t = in_its_metal(hull, plate, t, reading) if _is_casing(hull, panel.id, reading) else _NOTHING
    return thick_enough(t, plate.thickness_mm)


def _modulus(hull: Hull, profile: Profile, span: Span, plate: Plate, reading: Reading) -> Comparison:
    W, k = casing_modulus(*span_and_spacing(span, reading)), hull.k(span, reading)
    W = reading.pick(AS_STRONG, modulus_in_aluminium(W, k), W) if k < 1 else W
    site = Site(span.id, plate, span.midpoint_m, bounds_of(span.ends_m), span.open_to_sky)
    return modulus_against(hull, profile, span, site, W if _is_casing(hull, span.id, reading) else 0.0, reading)
