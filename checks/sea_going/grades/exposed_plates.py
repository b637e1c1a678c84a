"""The member groups of plates in cold air (table 2.2.1.4-1)."""

from dataclasses import replace

from hullcheck.checks.sea_going.grades.grade_tables import COLDEST_C, TOUGHNESS, Need
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.grades.steel_grades import Grades, Groups
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.named_strakes import NamedStrakes, is_lengthwise
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import BULKHEADS, SHELL, Bounds, Plate

_UNEXPOSED: Groups = (0, 0, 0)
_SECONDARY: Groups = (1, 1, 1)
_PRIMARY: Groups = (2, 1, 1)
_SPECIAL: Groups = (3, 2, 2)
_HIGHLY_STRESSED: Groups = (3, 3, 3)

_COLD_STRAKE_M = 0.6
_GRAZING_M = 0.01
_TOUCHING_M = 0.05
_WIDE_SHIP_M = 70

_CORNER = Doubt("The stresses at the hatch corner are high (note 1 of table 2.2.1.4-1).")
_COVERED = Doubt("The strength deck counts as exposed, though other decks cover this plate.")
_NEAR_CURVED = Doubt("The bulkhead's plate comes within 600 mm of the curved shell.")
_SHORT_COAMING = Doubt("A coaming that is not continuous counts as the weather deck does; the table does not list it.")
_CONTINUOUS = Doubt("The coaming is continuous, though the model does not show it through the whole midship part.")


class ExposedPlates:
    def __init__(self, hull: Hull, temperature_c: float) -> None:
        self._hull, self._grades, self._strakes = hull, hull.once(Grades), hull.once(NamedStrakes)
        self.temperature_c = temperature_c
        file = hull.ship.file
        self._water_z = file.model.baseline_z_m + (file.ship.ballast_draught_m or file.ship.draught_m) + _GRAZING_M
        self.above_water = [plate for plate in hull.structure.plates if plate.bounds_m[1][2] > self._water_z]
        self._skin = PlateBoxes(
            [p for p in self.above_water if p.role in SHELL or (p.role == "deck" and p.open_to_sky)]
        )
        self._over_bulkheads = set(self._strakes.over_bulkheads)
        if hull.ship.B > _WIDE_SHIP_M:  # Note 3: three strakes.
            central = map(hull.arrangement.plates.__getitem__, self._strakes.over_bulkheads)
            self._over_bulkheads |= {each.id for plate in central for each in self._strakes.alongside(plate)}

    def need(self, plate: Plate, reading: Reading) -> Need:
        member, groups = self._member(plate, reading)
        need = self._need(member, groups, plate.bounds_m)
        if plate.role == "coaming" and groups == _SPECIAL:  # Note 4.
            return replace(need, toughness=TOUGHNESS["D"])
        if member in ("sheer strake", "deck stringer") and need.group == 3 and self._grades.L > 250:  # Note 2.
            return replace(need, toughness=TOUGHNESS["E"])
        return need

    def above_deck(self, bounds: Bounds, run: Bounds, reading: Reading) -> Need:
        groups = _PRIMARY if self._grades.is_continuous(run, reading) else _UNEXPOSED
        return self._need("member above the strength deck", groups, bounds)

    def _need(self, member: str, groups: Groups, bounds: Bounds) -> Need:
        return Need(member, self._grades.group(groups, bounds), 0, max(self.temperature_c, COLDEST_C))

    def _member(self, plate: Plate, reading: Reading) -> tuple[str, Groups]:
        grades, extent = self._grades, self._hull.arrangement.extents[plate.plating]
        if plate.id in self._strakes.sheer:
            return "sheer strake", _SPECIAL
        if plate.role in SHELL:
            return "shell", _SECONDARY
        if plate.id in grades.decks:
            return self._strength_deck(plate, reading)
        if plate.role == "deck" and plate.open_to_sky:
            return "weather deck", _SECONDARY
        if plate.role in BULKHEADS and self._is_chilled(plate, reading):
            return plate.role.replace("_", " "), _PRIMARY if plate.role == "longitudinal_bulkhead" else _SECONDARY
        if plate.role == "coaming":
            is_long = is_lengthwise(plate) and grades.is_long(plate, reading)
            if is_long and (grades.runs_through(extent) or reading.pick(_CONTINUOUS, True, False)):
                return "continuous hatch coaming", _SPECIAL
            return "hatch coaming", reading.pick(_SHORT_COAMING, _SECONDARY, _UNEXPOSED)
        if grades.is_continuous_wall(plate, reading):
            return "member above the strength deck", _PRIMARY
        return plate.role, _UNEXPOSED

    def _strength_deck(self, plate: Plate, reading: Reading) -> tuple[str, Groups]:
        member, groups = "strength deck", _PRIMARY
        if plate.id in self._strakes.stringers:
            member, groups = "deck stringer", _SPECIAL
        elif plate.id in self._over_bulkheads:
            member, groups = "deck over a bulkhead", _SPECIAL
        if plate.id in self._grades.corners:
            groups = reading.pick(_CORNER, _HIGHLY_STRESSED, groups)
        return member, groups if plate.open_to_sky else reading.pick(_COVERED, groups, _UNEXPOSED)

    def _is_chilled(self, plate: Plate, reading: Reading) -> bool:
        """Note 5: a bulkhead counts for the first 600 mm from the exposed plating that it is welded to."""
        (x, y, z), high = plate.bounds_m
        near = self._skin.near(((x, y, max(z, self._water_z)), high), _COLD_STRAKE_M - _GRAZING_M)
        met = PlateBoxes(near).near(self._hull.arrangement.extents[plate.plating], _TOUCHING_M)
        if all(each.curved and each.role in SHELL for each in met):  # The box of such a plate reaches far inboard.
            return bool(met) and reading.pick(_NEAR_CURVED, True, False)
        return True
