"""Least plating and corrugations of bulkheads that support decks (9.5.2.2, 9.5.2.3)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from hullcheck.checks.arrangement import covers
from hullcheck.checks.girder_layout import MEETS_M
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.pillars.axial_loads import Burden
from hullcheck.checks.sea_going.pillars.bulkhead_columns import Column, is_in_double_bottom, loaded_columns
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Girder, Plate, Point
from hullcheck.structure.ship_spaces import HOLDS
from hullcheck.structure.spaces import BEYOND, SEA, WEATHER, first_side

THICKNESS = Clause("9.5.2.2", "Thickness of a bulkhead that supports a deck")
DEPTH = Clause("9.5.2.3", "Depth of corrugations that support a deck")

_ASIDE_M = 0.6
_DIVIDES = Doubt("The clause binds this bulkhead, though it is there to divide spaces and not in place of pillars.")


@dataclass(frozen=True, slots=True)
class _Setting:
    bulkhead: str
    in_hold: bool
    """Else in a tween deck."""
    divides: bool
    size_mm: float
    is_known: bool = True


def _bears_girders(burden: Burden) -> bool:
    return any(isinstance(span.member, Girder) for span, _ in burden.spans) or any(map(_bears_girders, burden.above))


def _decks(hull: Hull) -> list[tuple[Point, Point]]:
    platings = hull.arrangement.platings
    return [box for name, box in hull.arrangement.extents.items() if platings[name][0].role == "deck"]


def _tiers(hull: Hull, identifier: str, plate: Plate, point: Point) -> list[bool]:
    """For each side on which cargo may lie: whether that is a hold, with no deck beneath."""
    if point[2] > hull.arrangement.deck_at_side_z(point[0]) or is_in_double_bottom(hull, point):
        return []
    found, normal = [], first_side(plate.normal)
    fillings = hull.contents.sides(identifier, plate, point, Reading())
    for way, name, filling in zip((1, -1), hull.contents.surroundings(identifier).sides, fillings, strict=True):
        if filling.use.purpose in HOLDS if filling else name not in (BEYOND, SEA, WEATHER):
            aside = point[0] + way * _ASIDE_M * normal[0], point[1] + way * _ASIDE_M * normal[1], point[2]
            found.append(not any(covers(deck, aside) and deck[1][2] < point[2] for deck in hull.once(_decks)))
    return found


def _divides(hull: Hull, identifier: str) -> bool:
    return len(set(hull.contents.surroundings(identifier).sides)) > 1


def check(hull: Hull, ledger: Ledger) -> None:
    columns = hull.once(loaded_columns)
    under_girders = {column.bulkhead for column in columns if _bears_girders(column.burden)}
    depths: dict[_Setting, list[Subject]] = defaultdict(list)
    for column in (each for each in columns if each.profile.kind == "corrugation"):
        span = column.member
        if tiers := _tiers(hull, span.id, column.plate, span.midpoint_m):
            setting = _Setting(column.bulkhead, any(tiers), _divides(hull, span.id), round(column.profile.height_mm))
            depths[setting].append(Subject(span.id, span.midpoint_m, span.part_ids))
    for clause, found in ((THICKNESS, _plating(hull, columns)), (DEPTH, depths)):
        for setting, subjects in found.items():
            # Every bulkhead has some beams ending on it, which alone make no pillar of one that divides spaces.
            if setting.bulkhead in under_girders or not setting.divides:
                ledger.judge(clause, together(subjects), partial(_least_size, clause, setting), setting.is_known)


def _plating(hull: Hull, columns: list[Column]) -> dict[_Setting, list[Subject]]:
    """Each plate once, in the lowest tier that it reaches."""
    tops: dict[str, float] = {}
    named: dict[str, str] = {}
    for column in columns:
        tops.setdefault(column.bulkhead, column.member.ends_m[1][2])
        # The flats of a corrugation are platings of their own.
        keys = column.member.part_ids if column.profile.kind == "corrugation" else (column.plate.plating,)
        named |= dict.fromkeys(keys, column.bulkhead)
    worst: dict[str, tuple[_Setting, Subject]] = {}
    for panel in hull.structure.panels if columns else ():
        for piece in panel.pieces:
            plate = hull.arrangement.plates[piece.plate]
            bulkhead = named.get(plate.plating) or (named.get(plate.part_ids[0]) if "bulkhead" in plate.role else None)
            if not bulkhead or piece.lowest_z_m > tops[bulkhead] - MEETS_M:
                continue
            if plate.id in worst and worst[plate.id][0].in_hold:
                continue
            if tiers := _tiers(hull, panel.id, plate, panel.centroid_m):
                t = round(plate.thickness_mm, 1)
                setting = _Setting(bulkhead, any(tiers), _divides(hull, panel.id), t, plate.thickness_known)
                worst[plate.id] = setting, Subject(plate.id, plate.centroid_m, plate.part_ids)
    found: dict[_Setting, list[Subject]] = defaultdict(list)
    for setting, subject in worst.values():
        found[setting].append(subject)
    return found


def _least_size(clause: Clause, setting: _Setting, reading: Reading) -> Comparison:
    where = "in a hold" if setting.in_hold else "in a tween deck"
    binds = not setting.divides or reading.pick(_DIVIDES, True, False)
    if clause is THICKNESS:
        t = given("t", 7.5 if setting.in_hold else 6.5, "mm", f"least thickness {where}", "9.5.2.2")
        return thick_enough(t if binds else 0.0, setting.size_mm)
    h = given("h", 150 if setting.in_hold else 100, "mm", f"least depth {where}", "9.5.2.3")
    return Comparison(h if binds else 0.0, given("ha", setting.size_mm, "mm", "depth of the corrugation"))
