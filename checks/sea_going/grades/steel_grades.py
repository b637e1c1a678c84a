"""The grade of steel that a plate needs for its member group and its thickness (2.2.1.3)."""

from dataclasses import dataclass
from functools import cached_property, partial

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, from_amidships, is_lengthwise, shared_length_m
from hullcheck.checks.steel import NO_HULL_STEEL
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Opening, Plate

NUMBER = "2.2.1.3"

# Table -6, as the greatest thickness in mm that each grade may have in groups I, II and III.
_THICKEST_MM = {
    "A": (30, 20, 15),
    "B": (40, 25, 20),
    "D": (50, 40, 30),
    "E": (50, 50, 50),
    "AH": (40, 25, 20),
    "DH": (50, 40, 30),
    "EH": (50, 50, 50),
    "FH": (50, 50, 50),
}
_END_OF_TABLE_MM = 50
_TOUGHNESS = {"A": 0, "B": 1, "AH": 1, "D": 2, "DH": 2, "E": 3, "EH": 3, "FH": 4}
_LEAST_GRADES = ("A/AH", "B/AH", "D/DH", "E/EH")
_MEASURED_WITHIN_MM = 0.05
_MEASURED_WITHIN_M = 0.05
_HIGHEST_FOOT = 0.3  # Of the depth: a bulkhead may stand on the double bottom.
_CONTINUOUS = 0.9  # Share of the midship part, or of a shorter block, that a bulkhead must run through.

# Table -1, as the group within 0.4 L, within 0.6 L and beyond. With 0, any grade will do.
Groups = tuple[int, int, int]
_SECONDARY: Groups = (1, 0, 0)
_PRIMARY: Groups = (2, 0, 0)
_SPECIAL: Groups = (3, 2, 1)
_BILGE_OF_DOUBLE_BOTTOM: Groups = (2, 2, 1)
_HATCH_CORNER: Groups = (3, 3, 3)

_CORNER = Doubt("Hatch corners are in group III, as in container ships and bulk carriers.")
_NO_INNER_SIDE = Doubt("The deck strake lies over a longitudinal bulkhead, not over the inner side of a double hull.")
_PART_BREADTH = Doubt("The double bottom does not run over the whole breadth, so the bilge is a special member.")
_HOLDS_BILGE = Doubt("The curved plate takes in the bilge.")
_COAMING_GOES_ON = Doubt("The coaming goes on in the next block, and is longer than 0.15 L0.")
_CARGO_REGION = Doubt("The side plate lies in the cargo region.")
_BETWEEN_HATCHES = Doubt("The deck within the breadth of a hatch counts in the hull girder.")
_SINGLE_SIDE = Doubt("No continuous longitudinal bulkhead runs from the bottom to the strength deck.")


@dataclass(frozen=True, slots=True)
class Need:
    member: str
    group: int
    toughness: int = 0
    """The least, whatever the thickness."""


def _reaches_corner(plate: Plate, hatch: Opening) -> bool:
    """A seam may run along the hatch's edge, so touching is enough."""
    low, high = plate.bounds_m
    return all(
        any(low[axis] - _MEASURED_WITHIN_M <= end[axis] <= high[axis] + _MEASURED_WITHIN_M for end in hatch.bounds_m)
        for axis in (0, 1)
    )


class Grades:
    def __init__(self, hull: Hull) -> None:
        strakes = hull.once(NamedStrakes)
        self._hull, self._strakes = hull, strakes
        arrangement = hull.arrangement
        self._decks = {plate.id for plate in hull.fibre_plates[True]}
        self._inner_bottom = [plate for plate in hull.structure.plates if plate.role == "inner_bottom"]
        self._hatches = [hatch for hatch in arrangement.hatches if self._decks.intersection(hatch.hosts)]
        self._corners = {
            host
            for hatch in self._hatches
            for host in hatch.hosts
            if host in self._decks and _reaches_corner(arrangement.plates[host], hatch)
        }

    def need(self, plate: Plate, reading: Reading) -> Need:
        member, groups = self._member(plate, reading)
        away = from_amidships(self._hull, plate)
        group = groups[0 if away < 0.2 else 1 if away < 0.3 else 2]
        if plate.role == "coaming":
            return Need(member, group, _TOUGHNESS["D"] if group else 0)
        return Need(member, group, self._for_length(plate, member, away, reading))

    def needs_more_than_a(self, plate: Plate, reading: Reading) -> bool:
        need = self.need(plate, reading)
        return plate.thickness_mm > thickest("A", need) + _MEASURED_WITHIN_MM

    def _member(self, plate: Plate, reading: Reading) -> tuple[str, Groups]:
        strakes = self._strakes
        if plate.id in strakes.sheer:
            return "sheer strake", _SPECIAL
        if plate.id in self._decks:
            member, groups = (
                ("deck stringer", _SPECIAL) if plate.id in strakes.stringers else ("strength deck", _PRIMARY)
            )
            if plate.id in strakes.over_bulkheads:
                groups = reading.pick(_NO_INNER_SIDE, _SPECIAL, groups)
            return member, reading.pick(_CORNER, _HATCH_CORNER, groups) if plate.id in self._corners else groups
        match plate.role:
            case "bilge":
                return "bilge", self._bilge(plate, reading)
            case "bottom" | "side":
                groups = _PRIMARY if plate.role == "bottom" else _SECONDARY
                if self._may_hold_bilge(plate):
                    groups = reading.pick(_HOLDS_BILGE, self._bilge(plate, reading), groups)
                return plate.role, groups
            case "longitudinal_bulkhead":
                return "longitudinal bulkhead", _PRIMARY if plate.id in strakes.bulkhead_tops else _SECONDARY
            case "deck" if plate.open_to_sky:
                return "weather deck", _SECONDARY
            case "coaming" if is_lengthwise(plate) and self._is_long(plate, reading):
                return "long hatch coaming", _SPECIAL
        return plate.role, (0, 0, 0)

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
        if ship.L0 >= 150 or not abreast:
            return _SPECIAL
        wide = [plate for plate in abreast if max(abs(y - centre) for _, y, _ in plate.bounds_m) >= 0.48 * ship.B]
        middle = ship.file.model.midship_x_m
        reached = max(bilge.bounds_m[0][0], middle - 0.2 * ship.L0)
        for low, high in sorted(plate.bounds_m for plate in wide):
            if low[0] <= reached + _MEASURED_WITHIN_M:
                reached = max(reached, high[0])
        if reached + _MEASURED_WITHIN_M >= min(bilge.bounds_m[1][0], middle + 0.2 * ship.L0):
            return _BILGE_OF_DOUBLE_BOTTOM
        return reading.pick(_PART_BREADTH, _SPECIAL, _BILGE_OF_DOUBLE_BOTTOM)

    def _is_long(self, coaming: Plate, reading: Reading) -> bool:
        arrangement = self._hull.arrangement
        low, high = arrangement.extents[coaming.plating]
        if high[0] - low[0] > 0.15 * self._hull.ship.L0 + _MEASURED_WITHIN_M:
            return True
        return arrangement.reaches_model_end(coaming) and reading.pick(_COAMING_GOES_ON, True, False)

    def _for_length(self, plate: Plate, member: str, away: float, reading: Reading) -> int:
        """Tables -2 and -3."""
        hull = self._hull
        if hull.ship.L0 > 250 and away < 0.2:
            if member in ("sheer strake", "deck stringer"):
                return _TOUGHNESS["E"]
            if member == "bilge" or (self._may_hold_bilge(plate) and reading.pick(_HOLDS_BILGE, True, False)):
                return _TOUGHNESS["D"]
        if hull.ship.L0 <= 150 or hull.arrangement.lower_decks(reading):
            return 0
        if plate.id in self._decks:
            return int(away < 0.2 and (not self._is_cross_deck(plate) or reading.pick(_BETWEEN_HATCHES, True, False)))
        if plate.role != "side" or not is_lengthwise(plate) or away > 0.45 or self._has_continuous_bulkhead:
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


def thickest(grade: str, need: Need) -> Value:
    letters = grade.rstrip("0123456789")
    if grade == NO_HULL_STEEL or _TOUGHNESS[letters] < need.toughness:
        meaning = f"grade {grade} is not allowed here: the least is {_LEAST_GRADES[need.toughness]}"
        return given("t", 0, "mm", meaning, NUMBER).assuming(
            f"The {need.member} needs {_LEAST_GRADES[need.toughness]}."
        )
    if not need.group:
        return given("t", _END_OF_TABLE_MM, "mm", "any grade will do", NUMBER)
    meaning = f"greatest thickness of grade {grade} in group {'I' * need.group}"
    return given("t", _THICKEST_MM[letters][need.group - 1], "mm", meaning, "2.2.1.3-6")


def check(hull: Hull, ledger: Ledger) -> None:
    grades = hull.once(Grades)
    for plate in hull.structure.plates:
        need = grades.need(plate, Reading())
        if not (need.group or need.toughness) or hull.is_aluminium(plate, Reading()):
            continue
        clause = Clause(NUMBER, f"Steel grade, {need.member}")
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        if plate.thickness_known and plate.thickness_mm > _END_OF_TABLE_MM + _MEASURED_WITHIN_MM:
            ledger.state(clause, subject, "review", f"Table 2.2.1.3-6 ends at {_END_OF_TABLE_MM} mm.")
            continue
        calculation = partial(_of_plate, hull, grades, plate)
        # Only a shortfall colours the plate: a thicker plate is not a harder-worked one.
        if plate.thickness_known and calculation(Reading()).is_met:
            subject = Subject(plate.id, plate.centroid_m)
        ledger.judge(clause, subject, calculation, plate.thickness_known)


def _of_plate(hull: Hull, grades: Grades, plate: Plate, reading: Reading) -> Comparison:
    need = grades.need(plate, reading)
    limit = min(thickest(grade, need) for grade in hull.steel.grades(plate.part_ids, plate.centroid_m, reading))
    return Comparison(limit, given("ta", plate.thickness_mm, "mm", "thickness as built"), "most", _MEASURED_WITHIN_MM)
