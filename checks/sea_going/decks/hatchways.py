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
_LOWEST_HOUSE_M = 2.0
_UPSTANDS = ("coaming", "bulwark", "wall")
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


def coaming_plates(hull: Hull) -> dict[str, Plate]:
    """With their upper strakes, which do not stand on the deck and so pass for bulwarks or walls."""
    plates = hull.arrangement.plates
    found = {name: plate for name, plate in plates.items() if plate.role == "coaming"}
    upstands = [seam for seam in hull.structure.seams if plates[seam.plates[0]].role in _UPSTANDS]
    for seam in sorted(upstands, key=lambda each: each.midpoint_m[2]):
        lower, upper = sorted(map(plates.__getitem__, seam.plates), key=lambda plate: plate.centroid_m[2])
        is_on_top = upper.bounds_m[0][2] > lower.centroid_m[2] and upper.role in _UPSTANDS
        if lower.id in found and is_on_top and upper.bounds_m[1][2] - lower.bounds_m[0][2] < _LOWEST_HOUSE_M:
            found[upper.id] = upper
    return found


def hatchways_of(hull: Hull) -> list[Hatchway]:
    arrangement, stated = hull.arrangement, hull.ship.file.decks.openings
    boxes = PlateBoxes(list(hull.once(coaming_plates).values()))
    found = []
    for opening in hull.structure.openings if stated else arrangement.hatches:
        deck = arrangement.plates.get(opening.hosts[0])
        if deck is None or deck.role != "deck" or opening.kind not in ("hatch", "hole"):
            continue
        is_hatch = opening.kind == "hatch"
        low, (x, y, z) = opening.bounds_m
        near = boxes.near((low, (x, y, z + _LOWEST_HOUSE_M / 2)), COAMING_REACH_M) if is_hatch else []
        coamings = tuple(near)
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
