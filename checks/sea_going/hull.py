"""What every check of this book works from."""

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.sea_going.girder_sections import from_ship_file, whole_sections
from hullcheck.checks.sea_going.girder_stress import GirderStress
from hullcheck.checks.sea_going.loads import Loads
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.structure.members import Plate


class Hull:
    def __init__(self, arrangement: Arrangement) -> None:
        self.arrangement, self.structure = arrangement, arrangement.structure
        self.ship = Ship(arrangement.ship)
        self.loads = Loads(arrangement, self.ship)
        self.sections, self.partial_sections = whole_sections(arrangement)
        amidships = [section for section in self.sections if self.is_within(section.x_m, 0.2)]
        stated = from_ship_file(arrangement, "", arrangement.ship.model.midship_x_m)
        self.midship_sections = amidships + ([stated] if stated else [])
        self.stress = GirderStress(self.ship, self.midship_sections)

    def is_within(self, x_m: float, share_of_length: float) -> bool:
        return abs(x_m - self.ship.file.model.midship_x_m) <= share_of_length * self.ship.L0 + 1e-6

    def is_strength_deck(self, plate: Plate) -> bool:
        """The upper deck, or the deck of a long bridge (1.2.4)."""
        if plate.role != "deck":
            return False
        level, (low, high) = self.arrangement.level(plate), self.arrangement.extents[plate.plating]
        is_long = high[0] - low[0] >= 3 * (0.5 * self.ship.B + low[2] - self.arrangement.deck_z_m)
        return level == "upper" or (level == "above" and (is_long or self.arrangement.reaches_model_end(plate)))
