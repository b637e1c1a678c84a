"""Coamings of ventilators (8.6.4), companionways and skylights (8.6.5)."""

from dataclasses import dataclass
from functools import partial

from hullcheck.checks.arrangement import DECK_REACH_M, bounds_of
from hullcheck.checks.sea_going.decks.coamings import has_unknown_part
from hullcheck.checks.sea_going.decks.deck_plan import DeckPlan
from hullcheck.checks.sea_going.decks.hatchways import (
    COAMING_REACH_M,
    OPENINGS_KEY,
    Hatchway,
    hatchways_of,
    reaches,
    waived,
)
from hullcheck.checks.sea_going.decks.under_deck import UnderDeck
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.connections import Attachment
from hullcheck.structure.members import Bounds, Plate

VENTILATOR = Clause("8.6.4.1", "Thickness of a ventilator coaming")
VENTILATOR_SEAT = Clause("8.6.4.2", "Thick deck plate under a ventilator", vouches=False)
VENTILATOR_BRACKETS = Clause("8.6.4.3", "Brackets of a high ventilator coaming", vouches=False)
COMPANIONWAY = Clause("8.6.5", "Thickness of a companionway or skylight coaming")

_LOWEST_WALL_M = 0.06
_AT_EDGE_M = 0.06
_SEAT_MM = 10 - 0.25  # With the allowance of 3.1.1.
_MEASURED_WITHIN_M = 0.005
_LOWEST_TIER_M, _HIGHEST_TIER_M = 1.8, 3.6
_TIED = Doubt("The framing beside the coaming does not tie it to the deck well enough to spare the thick plate.")
_UNKNOWN_PART = Doubt("The parts beside the coaming that were not recognised are no brackets.")


@formula("t", "mm", "8.6.4.1", "required thickness")
def ventilator_thickness(d: float) -> float:
    return min(max(0.01 * d + 5, 7), 10)


@formula("t", "mm", "8.6.4.1", "required thickness on the first tier, aft of 0.25 L0")
def sheltered_thickness(t_exposed: float) -> float:
    return 0.9 * t_exposed


@formula("l", "mm", "8.6.4.2", "least length and breadth of plating 10 mm thick")
def seat_size(d: float) -> float:
    return 2 * d


@formula("t", "mm", "8.6.5", "required thickness")
def companionway_thickness(t_deck: float) -> float:
    return min(7, t_deck)


@dataclass(frozen=True, slots=True)
class _Trunk:
    """The coaming of one opening, and the other parts around that opening."""

    hatchway: Hatchway
    walls: list[Plate | Attachment]
    others: list[Attachment]
    bounds: Bounds
    thickness_mm: float
    thickness_known: bool

    @property
    def subject(self) -> Subject:
        opening = self.hatchway.opening
        return Subject(opening.id, opening.centroid_m, tuple(part for wall in self.walls for part in wall.part_ids))

    @property
    def d(self) -> Value:
        low, high = self.bounds
        # The box of a plate is that of its mid-surface, and that of a ring is its outside.
        walls = self.thickness_mm * (1 if isinstance(self.walls[0], Plate) else 2)
        inside = max(high[0] - low[0], high[1] - low[1]) * 1000 - walls
        return given("d", round(inside), "mm", "inner diameter, or longer side")


def check(hull: Hull, ledger: Ledger) -> None:
    entries = hull.ship.file.decks.openings
    if not entries:
        return
    declared = [each for each in hull.once(hatchways_of) if each.use]
    for number, entry in enumerate(entries, start=1):
        if reaches(entry, hull.arrangement.extent) and not any(entry in each.entries for each in declared):
            clause, note = (
                VENTILATOR if entry.use == "ventilator" else COMPANIONWAY,
                f"Entry {number} chooses no opening in a deck.",
            )
            ledger.state(clause, Subject(OPENINGS_KEY, hull.arrangement.extent[0]), "not_checked", note, OPENINGS_KEY)
    rings = {part: ring for ring in hull.structure.attachments for part in ring.part_ids}
    for hatchway in declared:
        opening, is_ventilator = hatchway.opening, hatchway.use == "ventilator"
        trunk = _trunk(hatchway, [rings[part] for part in opening.reinforcement_part_ids if part in rings])
        if trunk is None:
            clause, subject = VENTILATOR if is_ventilator else COMPANIONWAY, Subject(opening.id, opening.centroid_m)
            ledger.state(clause, subject, "not_checked", f"No coaming was found on this {hatchway.use}.")
        elif is_ventilator:
            _check_ventilator(hull, ledger, trunk)
        else:
            t_deck = given("t_deck", opening.thickness_mm, "mm", "thickness of the deck at the coaming")
            comparison = thick_enough(companionway_thickness(t_deck), trunk.thickness_mm)
            ledger.judge(
                COMPANIONWAY, trunk.subject, comparison, trunk.thickness_known and hatchway.deck.thickness_known
            )


def _trunk(hatchway: Hatchway, rings: list[Attachment]) -> _Trunk | None:
    (low, high), z = hatchway.opening.bounds_m, hatchway.opening.centroid_m[2]

    def is_wall(bounds: Bounds, reach_m: float) -> bool:
        """It rises from the deck, and keeps to the edge of the opening or runs along it."""
        hugs = all(low[a] - reach_m < bounds[0][a] and bounds[1][a] < high[a] + reach_m for a in (0, 1))
        spans = any(bounds[0][a] < low[a] + _AT_EDGE_M and high[a] - _AT_EDGE_M < bounds[1][a] for a in (0, 1))
        return (hugs or spans) and min(bounds[1][2] - z, bounds[1][2] - bounds[0][2]) > _LOWEST_WALL_M

    walls: list[Plate | Attachment] = [each for each in hatchway.coamings if is_wall(each.bounds_m, COAMING_REACH_M)]
    walls += [each for each in rings if each.bounds_m and is_wall(each.bounds_m, _AT_EDGE_M)]
    if not walls:
        return None
    return _Trunk(
        hatchway,
        walls,
        [each for each in rings if each not in walls],
        bounds_of([corner for wall in walls for corner in wall.bounds_m or ()]),
        min(wall.thickness_mm or 0.0 for wall in walls),
        all(wall.thickness_known and wall.thickness_mm for wall in walls),
    )


def _check_ventilator(hull: Hull, ledger: Ledger, trunk: _Trunk) -> None:
    deck, (x, _, z) = trunk.hatchway.deck, trunk.hatchway.opening.centroid_m
    rise = z - hull.once(subdivision_of).freeboard_deck_z(x)
    is_forward = x - hull.ship.file.model.midship_x_m >= 0.25 * hull.ship.L0
    if rise < -DECK_REACH_M:
        return
    required = ventilator_thickness(trunk.d)
    if rise < _LOWEST_TIER_M or (is_forward and deck.open_to_sky):
        ledger.judge(VENTILATOR, trunk.subject, thick_enough(required, trunk.thickness_mm), trunk.thickness_known)
    elif rise < _HIGHEST_TIER_M:
        comparison = thick_enough(required if is_forward else sheltered_thickness(required), trunk.thickness_mm)
        ledger.judge(VENTILATOR, trunk.subject, comparison, trunk.thickness_known)
    note = "The deck is under 10 mm thick there, with no insert or doubler of that size."
    ledger.judge(VENTILATOR_SEAT, trunk.subject, partial(_seat, hull, trunk), deck.thickness_known, note)
    if trunk.bounds[1][2] - z - deck.thickness_mm / 2000 > 0.9 + _MEASURED_WITHIN_M:
        if _has_brackets(hull, trunk) or hull.structure.brackets:
            note = "It is over 900 mm high, and no bracket ties it to the deck."
            ledger.confirm(VENTILATOR_BRACKETS, trunk.subject, partial(_is_bracketed, hull, trunk), note)
        else:
            note = "It is over 900 mm high and needs brackets. The model has no brackets at all."
            ledger.state(VENTILATOR_BRACKETS, trunk.subject, "review", note)


def _seat(hull: Hull, trunk: _Trunk, reading: Reading) -> Comparison:
    """Twice the least reach of the thick plating from the centre of the opening."""
    opening, required = trunk.hatchway.opening, seat_size(trunk.d)
    (x, y, _), far = opening.centroid_m, required / 1000
    plan, ways = DeckPlan(hull, trunk.hatchway.deck, opening.bounds_m, far), ((1, 0), (-1, 0), (0, 1), (0, -1))
    sizes = [2 * min(thin.start_m if (thin := plan.first_thinner((x, y), way, far, _SEAT_MM)) else far for way in ways)]
    low, high = hull.arrangement.extents[trunk.hatchway.deck.plating]
    sizes = [min(*sizes, high[0] - low[0], high[1] - low[1])]  # An insert may not have been joined to its deck.
    for pad in hull.structure.attachments:
        if pad.kind in ("doubler", "edge_ring") and pad.bounds_m and (pad.thickness_mm or 0) >= _SEAT_MM:
            low, high = pad.bounds_m
            if (
                max(abs(low[2] - opening.centroid_m[2]), abs(high[2] - opening.centroid_m[2]))
                < _LOWEST_WALL_M + far / 20
            ):
                sizes.append(2 * min(x - low[0], high[0] - x, y - low[1], high[1] - y))
    offered = given("la", max(sizes) * 1000, "mm", "size of the thick plating, as far as it was measured")
    comparison = Comparison(required, offered, allowance=_MEASURED_WITHIN_M * 1000)
    is_tied = not comparison.is_met and (_has_brackets(hull, trunk) or _is_framed(hull, trunk))
    return waived(comparison) if is_tied and reading.pick(_TIED, False, True) else comparison


def _is_framed(hull: Hull, trunk: _Trunk) -> bool:
    """A beam or a carling runs under the coaming, or close beside it."""
    (low, high), centre, near = trunk.bounds, trunk.hatchway.opening.centroid_m, 2 * _AT_EDGE_M
    return any(
        web.covers(centre[axis], (high[axis] - low[axis]) / 2 + near)
        for axis in (0, 1)
        for web in hull.once(UnderDeck).between(axis, low[1 - axis] - near, high[1 - axis] + near, centre[2])
    )


def _has_brackets(hull: Hull, trunk: _Trunk) -> bool:
    """A bracket that keeps close to the opening passes for a part of its edge ring."""
    z, (low, high) = trunk.hatchway.opening.centroid_m[2], trunk.bounds
    boxes = [each.bounds_m for each in hull.structure.brackets if each.bounds_m]
    boxes += [each.bounds_m for each in trunk.others if each.bounds_m]
    return any(
        z - _AT_EDGE_M < foot[2] < z + _AT_EDGE_M
        and top[2] > z + 2 * _LOWEST_WALL_M
        and all(foot[a] < high[a] + _AT_EDGE_M / 3 and low[a] - _AT_EDGE_M / 3 < top[a] for a in (0, 1))
        for foot, top in boxes
    )


def _is_bracketed(hull: Hull, trunk: _Trunk, reading: Reading) -> bool:
    if _has_brackets(hull, trunk):
        return True
    return has_unknown_part(hull, trunk.bounds, 0.3) and reading.pick(_UNKNOWN_PART, False, True)
