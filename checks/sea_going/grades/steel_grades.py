"""The grade of steel that a plate needs for its member group and its thickness (2.2.1.3)."""

from functools import cached_property, partial

from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, Need, thickest
from hullcheck.checks.sea_going.grades.graded_members import MEASURED_WITHIN_MM, is_steel, judge_grade
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, is_lengthwise, shared_length_m
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading
from hullcheck.structure.members import Bounds, Opening, Plate

NUMBER = "2.2.1.3"
BY_GROUP = Clause(NUMBER, "Steel grade", vouches=False)
BY_LENGTH = Clause(NUMBER, "Long ship's steel grade", vouches=False)

_SLOPING = 0.26  # The sine of 15 degrees.
_CARGO_HATCH = 0.3  # Of the breadth.
_LONG = 0.15  # Of the length.
_ABOVE_DECK = "member above the strength deck"
_MEASURED_WITHIN_M = 0.05
_HIGHEST_FOOT = 0.3  # Of the depth: a bulkhead may stand on the double bottom.
_CONTINUOUS = 0.9  # Share of the midship part, or of a shorter block, that a bulkhead must run through.

# Table -1, as the group within 0.4 L, within 0.6 L and beyond. With 0, any grade will do.
Groups = tuple[int, int, int]
_SECONDARY: Groups = (1, 0, 0)
_PRIMARY: Groups = (2, 0, 0)
SPECIAL: Groups = (3, 2, 1)
_BILGE_OF_DOUBLE_BOTTOM: Groups = (2, 2, 1)
_HATCH_CORNER: Groups = (3, 3, 3)
_CORNER_OF_BULK_HATCH: Groups = (3, 3, 2)

_CORNER = Doubt("Hatch corners are in group III, as in container ships and bulk carriers.")
_NO_INNER_SIDE = Doubt("The deck strake lies over a longitudinal bulkhead, not over the inner side of a double hull.")
_PART_BREADTH = Doubt("The double bottom does not run over the whole breadth, so the bilge is a special member.")
_HOLDS_BILGE = Doubt("The curved plate takes in the bilge.")
_COAMING_GOES_ON = Doubt("The coaming goes on in the next block, and is longer than 0.15 L0.")
_GOES_ON = Doubt("The member is continuous, though the model does not show it through the whole midship part.")
_TRUNK = Doubt("The wall counts in the hull girder, as that of a trunk does.")
_CARGO_REGION = Doubt("The side plate lies in the cargo region.")
_BETWEEN_HATCHES = Doubt("The deck within the breadth of a hatch counts in the hull girder.")
_SINGLE_SIDE = Doubt("No continuous longitudinal bulkhead runs from the bottom to the strength deck.")
_ONE_DECK = Doubt("The ship has a single strength deck (table 2.2.1.3-2): its continuous lower deck is none.")


def _reaches_corner(plate: Plate, hatch: Opening, model: Bounds) -> bool:
    """A seam may run along the hatch's edge, so touching is enough. Where a block cuts the hatch, it has no corner."""
    low, high = plate.bounds_m
    return all(
        any(
            low[axis] - _MEASURED_WITHIN_M <= end[axis] <= high[axis] + _MEASURED_WITHIN_M
            for end, cut in zip(hatch.bounds_m, model, strict=True)
            if abs(end[axis] - cut[axis]) > _MEASURED_WITHIN_M
        )
        for axis in (0, 1)
    )


class Grades:
    def __init__(self, hull: Hull) -> None:
        strakes = hull.once(NamedStrakes)
        self._hull, self._strakes = hull, strakes
        arrangement = hull.arrangement
        self.L = max(hull.ship.L0, hull.ship.file.ship.load_line_length_m or 0)
        self.decks = {plate.id for plate in hull.fibre_plates[True]}
        self._inner_bottom = [plate for plate in hull.structure.plates if plate.role == "inner_bottom"]
        self._hatches = [hatch for hatch in arrangement.hatches if self.decks.intersection(hatch.hosts)]
        self.corners = {
            host: hatch
            for hatch in sorted(self._hatches, key=lambda hatch: hatch.width_mm)
            for host in hatch.hosts
            if host in self.decks and _reaches_corner(arrangement.plates[host], hatch, arrangement.extent)
        }

    def need(self, plate: Plate, reading: Reading) -> Need:
        if self.is_continuous_wall(plate, reading):
            return self._above_deck(plate.bounds_m, reading)
        member, groups = self._member(plate, reading)
        group = self.group(groups, plate.bounds_m)
        if plate.role == "coaming":
            return Need(member, group, TOUGHNESS["D"] if group else 0)
        return Need(member, group, self._for_length(plate, member, self._away(plate.bounds_m), reading))

    def needs_more_than_a(self, plate: Plate, reading: Reading) -> bool:
        limit = thickest("A", self.need(plate, reading), reading)
        return plate.thickness_mm > limit + MEASURED_WITHIN_MM and is_steel(self._hull, plate)

    def _away(self, bounds: Bounds) -> float:
        """From amidships to its nearest end, over L. A butt on the limit of a region leaves the member outside it."""
        aft, fore = sorted(corner[0] - self._hull.ship.file.model.midship_x_m for corner in bounds)
        return (max(aft, -fore, 0) + 0.01) / self.L

    def is_amidships(self, bounds: Bounds) -> bool:
        return self._away(bounds) < 0.2

    def group(self, groups: Groups, bounds: Bounds) -> int:
        away = self._away(bounds)
        return groups[0 if away < 0.2 else 1 if away < 0.3 else 2]

    def runs_through(self, run: Bounds) -> bool:
        return run[1][0] - run[0][0] >= _CONTINUOUS * 0.4 * self.L

    def is_continuous(self, run: Bounds, reading: Reading) -> bool:
        least = min(_LONG * self.L, _CONTINUOUS * self._hull.arrangement.length_m)
        return self.runs_through(run) or (run[1][0] - run[0][0] > least and reading.pick(_GOES_ON, True, False))

    def is_continuous_wall(self, plate: Plate, reading: Reading) -> bool:
        run = self._hull.arrangement.extents[plate.plating]
        is_wall = plate.role == "wall" and is_lengthwise(plate) and self.is_amidships(run)
        return is_wall and self.is_continuous(run, reading) and reading.pick(_TRUNK, True, False)

    def above_deck(self, bounds: Bounds, run: Bounds, reading: Reading) -> Need:
        """Of fore-and-aft framing that stands on the strength deck."""
        return self._above_deck(bounds, reading) if self.is_continuous(run, reading) else Need(_ABOVE_DECK, 0)

    def _above_deck(self, bounds: Bounds, reading: Reading) -> Need:
        """Row B3 of table -1, and table -2."""
        needs_b = self.is_amidships(bounds) and self._is_long_with_one_deck(reading)
        group = self.group(_PRIMARY, bounds) if self._hull.ship.L0 >= 90 else 0
        return Need(_ABOVE_DECK, group, TOUGHNESS["B"] * needs_b)

    def _is_long_with_one_deck(self, reading: Reading) -> bool:
        return self.L > 150 and (
            not self._hull.arrangement.lower_decks(reading) or reading.pick(_ONE_DECK, True, False)
        )

    def _member(self, plate: Plate, reading: Reading) -> tuple[str, Groups]:
        strakes = self._strakes
        if plate.id in strakes.sheer:
            return "sheer strake", SPECIAL
        if plate.id in self.decks:
            member, groups = (
                ("deck stringer", SPECIAL) if plate.id in strakes.stringers else ("strength deck", _PRIMARY)
            )
            if plate.id in strakes.over_bulkheads:
                groups = reading.pick(_NO_INNER_SIDE, SPECIAL, groups)
            return member, self._corner(plate, groups, reading) if plate.id in self.corners else groups
        match plate.role:
            case "bilge":
                return "bilge", self._bilge(plate, reading)
            case "bottom" | "side":
                groups = _PRIMARY if plate.role == "bottom" else _SECONDARY
                if self._may_hold_bilge(plate):
                    groups = reading.pick(_HOLDS_BILGE, self._bilge(plate, reading), groups)
                return plate.role, groups
            case "longitudinal_bulkhead":
                is_top = plate.id in strakes.bulkhead_tops or plate.id in self._wing_tank_tops
                return "longitudinal bulkhead", _PRIMARY if is_top else _SECONDARY
            case "deck" if plate.open_to_sky:
                return "weather deck", _SECONDARY
            case "coaming" if is_lengthwise(plate) and self.is_long(plate, reading):
                return "long hatch coaming", SPECIAL
        return plate.role, (0, 0, 0)

    def _corner(self, plate: Plate, otherwise: Groups, reading: Reading) -> Groups:
        """Rows C4 and C5. They take in other ships with like hatches."""
        arrangement, hatch, file = self._hull.arrangement, self.corners[plate.id], self._hull.ship.file

        def reach(bounds: Bounds) -> float:
            return max(abs(y - file.model.centreline_y_m) for _, y, _ in bounds)

        if arrangement.hatch_share(hatch) >= _CARGO_HATCH:
            if file.ship.type in ("bulk_carrier", "ore_carrier"):
                return _CORNER_OF_BULK_HATCH
            outermost = max(reach(each.bounds_m) for each in arrangement.hatches_abreast(hatch))
            if file.ship.type == "container" and reach(plate.bounds_m) > outermost - _MEASURED_WITHIN_M:
                return _HATCH_CORNER
        return reading.pick(_CORNER, _HATCH_CORNER, otherwise)

    @cached_property
    def _wing_tank_tops(self) -> set[str]:
        """Row B5: the sloping strakes that meet an upright one under the deck."""
        walls = [plate for plate in self._hull.structure.plates if plate.role == "longitudinal_bulkhead"]
        tops = PlateBoxes([p for p in walls if p.id in self._strakes.bulkhead_tops and abs(p.normal[2]) < _SLOPING])
        return {p.id for p in walls if abs(p.normal[2]) >= _SLOPING and tops.near(p.bounds_m, _MEASURED_WITHIN_M)}

    def _may_hold_bilge(self, plate: Plate) -> bool:
        hull = self._hull
        if not plate.curved or plate.role not in ("bottom", "side"):
            return False
        is_low = hull.ship.file.model.on_ship(plate.bounds_m[0])[2] < 0.1 * hull.ship.H
        return is_low and all(hull.arrangement.plates[each].role != "bilge" for each in plate.neighbours)

    def _bilge(self, bilge: Plate, reading: Reading) -> Groups:
        """By the double bottom abreast of it: one in the engine room does nothing for the holds."""
        ship, centre = self._hull.ship, self._hull.ship.file.model.centreline_y_m
        abreast = [plate for plate in self._inner_bottom if shared_length_m(plate, bilge) > _MEASURED_WITHIN_M]
        if self.L >= 150 or not abreast:
            return SPECIAL
        wide = [plate for plate in abreast if max(abs(y - centre) for _, y, _ in plate.bounds_m) >= 0.48 * ship.B]
        middle = ship.file.model.midship_x_m
        reached = max(bilge.bounds_m[0][0], middle - 0.2 * ship.L0)
        for low, high in sorted(plate.bounds_m for plate in wide):
            if low[0] <= reached + _MEASURED_WITHIN_M:
                reached = max(reached, high[0])
        if reached + _MEASURED_WITHIN_M >= min(bilge.bounds_m[1][0], middle + 0.2 * ship.L0):
            return _BILGE_OF_DOUBLE_BOTTOM
        return reading.pick(_PART_BREADTH, SPECIAL, _BILGE_OF_DOUBLE_BOTTOM)

    def is_long(self, coaming: Plate, reading: Reading) -> bool:
        arrangement = self._hull.arrangement
        low, high = arrangement.extents[coaming.plating]
        if high[0] - low[0] > _LONG * self._hull.ship.L0 + _MEASURED_WITHIN_M:
            return True
        return arrangement.reaches_model_end(coaming) and reading.pick(_COAMING_GOES_ON, True, False)

    def _for_length(self, plate: Plate, member: str, away: float, reading: Reading) -> int:
        """Tables -2 and -3."""
        if self.L > 250 and away < 0.2:
            if member in ("sheer strake", "deck stringer"):
                return TOUGHNESS["E"]
            if member == "bilge" or (self._may_hold_bilge(plate) and reading.pick(_HOLDS_BILGE, True, False)):
                return TOUGHNESS["D"]
        if (plate.id not in self.decks and plate.role != "side") or not self._is_long_with_one_deck(reading):
            return 0
        if plate.id in self.decks:
            return int(away < 0.2 and (not self._is_cross_deck(plate) or reading.pick(_BETWEEN_HATCHES, True, False)))
        if not is_lengthwise(plate) or away > 0.45 or self._has_continuous_bulkhead:
            return 0
        is_single = not self._strakes.bulkhead_tops or reading.pick(_SINGLE_SIDE, True, False)
        return int(is_single and (away < 0.2 or reading.pick(_CARGO_REGION, True, False)))

    def _is_cross_deck(self, plate: Plate) -> bool:
        (_, near, _), (_, far, _) = plate.bounds_m
        return any(
            hatch.bounds_m[0][1] - _MEASURED_WITHIN_M <= near and far <= hatch.bounds_m[1][1] + _MEASURED_WITHIN_M
            for hatch in self._hatches
        )

    @cached_property
    def _has_continuous_bulkhead(self) -> bool:
        arrangement, ship = self._hull.arrangement, self._hull.ship
        least = _CONTINUOUS * min(arrangement.length_m, 0.4 * ship.L0)
        extents = (arrangement.extents[arrangement.plates[top].plating] for top in self._strakes.bulkhead_tops)
        highest_foot = ship.file.model.baseline_z_m + _HIGHEST_FOOT * ship.H
        return any(low[2] <= highest_foot and high[0] - low[0] >= least for low, high in extents)


def clause_for(need: Need) -> Clause:
    """Outside the coamings, only tables -2 and -3 ask for a grade whatever the thickness."""
    return BY_LENGTH if need.toughness else BY_GROUP


def check(hull: Hull, ledger: Ledger) -> None:
    grades = hull.once(Grades)
    for plate in hull.structure.plates:
        need = partial(grades.need, plate)
        judge_grade(hull, ledger, BY_GROUP if plate.role == "coaming" else clause_for(need(Reading())), plate, need)
