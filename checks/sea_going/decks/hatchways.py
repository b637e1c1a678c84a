"""What each opening in a deck is for."""

from dataclasses import dataclass, replace
from math import inf

from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Comparison, Doubt, Reading
from hullcheck.structure.members import Bounds, Opening, Plate
from hullcheck.structure.ship_decks import DeckOpening, OpeningUse
from hullcheck.structure.ship_spaces import HOLDS
from hullcheck.structure.ship_tables import Region

OPENINGS_KEY = "decks.openings"
COAMING_REACH_M = 0.4
"""A coaming stands no farther than this from the edge of its opening."""

_SMALLEST_CARGO_HATCH_M2 = 9.0
_CARGO_HATCH = Doubt(
    "The opening is a cargo hatch, though it may be a companionway, a skylight or a ventilator.",
    key=OPENINGS_KEY,
    status="not_checked",
)


@dataclass(frozen=True, eq=False)
class Hatchway:
    """A hatch, or a smaller opening to which the ship file gives a use."""

    opening: Opening
    deck: Plate
    coamings: tuple[Plate, ...]
    """None around a small opening: there the coaming is its edge ring."""
    entries: tuple[DeckOpening, ...]
    """Those of the ship file that choose it."""
    is_surely_cargo: bool

    @property
    def use(self) -> OpeningUse | None:
        return self.entries[-1].use if self.entries else None

    def is_cargo(self, reading: Reading) -> bool:
        return self.is_surely_cargo or reading.pick(_CARGO_HATCH, True, False)

    def if_cargo(self, comparison: Comparison, reading: Reading) -> Comparison:
        return comparison if self.is_cargo(reading) else waived(comparison)


def waived(comparison: Comparison) -> Comparison:
    """For the reading of a doubt by which the demand does not apply."""
    return replace(comparison, allowance=inf)


def hatchways_of(hull: Hull) -> list[Hatchway]:
    arrangement, stated = hull.arrangement, hull.ship.file.decks.openings
    boxes = PlateBoxes([plate for plate in hull.structure.plates if plate.role == "coaming"])
    found = []
    for opening in hull.structure.openings if stated else arrangement.hatches:
        deck = arrangement.plates.get(opening.hosts[0])
        if deck is None or deck.role != "deck" or opening.kind not in ("hatch", "hole"):
            continue
        is_hatch = opening.kind == "hatch"
        coamings = tuple(boxes.near(opening.bounds_m, COAMING_REACH_M)) if is_hatch else ()
        parts = [*opening.reinforcement_part_ids, *(part for plate in coamings for part in plate.part_ids)]
        names = [arrangement.part_names.get(part, "") for part in parts] or [""]
        entries = tuple(entry for entry in stated if any(entry.chooses(name, opening.centroid_m) for name in names))
        if is_hatch or entries:
            found.append(Hatchway(opening, deck, coamings, entries, is_hatch and _serves_cargo(hull, opening)))
    return found


def _serves_cargo(hull: Hull, hatch: Opening) -> bool:
    """By the space beneath it, or else by its size."""
    beneath = {
        filling.use.purpose
        for filling in hull.contents.fillings
        if any(low == hatch.bounds_m[0] for low, _ in hull.contents.hatches_of(filling))
    }
    if beneath & {"machinery", "accommodation"} and not beneath.intersection(HOLDS):
        return False
    return hatch.length_mm * hatch.width_mm / 1e6 >= _SMALLEST_CARGO_HATCH_M2


def reaches(region: Region, bounds: Bounds) -> bool:
    limits = region.x_m, region.y_m, region.z_m
    return all(
        each is None or (each[0] <= high and low <= each[1]) for each, low, high in zip(limits, *bounds, strict=True)
    )
