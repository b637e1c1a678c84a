"""Which plating takes part in the hull girder's strength, and where along the ship its buckling counts."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from itertools import pairwise
from math import floor

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.sea_going.hull_girder.shear_walls import corrugated_parts
from hullcheck.checks.sea_going.superstructures.inner_walls import is_in_house
from hullcheck.structure.members import SHELL, Plate, Role

_INNER = ("inner_bottom", "longitudinal_bulkhead", "bottom_girder")
_FRAMED = ("bottom", "side", "deck", "inner_bottom", "longitudinal_bulkhead")
_CONTINUOUS = 0.9
_SECTION_SPACING_M = 3.1  # The model is cut at least this often.
_PREVAILS = 2 / 3


class Stations:
    """Hull sections in their order along the ship."""

    def __init__(self, sections: list[GirderSection]) -> None:
        self._sections = sorted(sections, key=lambda section: section.x_m)
        self._xs = [section.x_m for section in self._sections]

    def at(self, x0: float, x1: float) -> list[GirderSection]:
        """Those within a stretch, or else the two beside it."""
        first, last = bisect_left(self._xs, x0), bisect_right(self._xs, x1)
        return self._sections[first:last] or self._sections[max(first - 1, 0) : first + 1]

    def near(self, x0: float, x1: float) -> list[GirderSection]:
        """The same, without those that are too far off to stand for it."""
        return [each for each in self.at(x0, x1) if x0 - _SECTION_SPACING_M < each.x_m < x1 + _SECTION_SPACING_M]


def compressed_plates(hull: Hull) -> dict[str, bool]:
    """By id. False for lower decks and stringers, which count only as parts of the hull section (15.1.1.4)."""
    plates, corrugated = hull.arrangement.plates, hull.once(corrugated_parts)
    counted = {plates[each.member].plating for section in hull.sections for each, _ in section.counted if each.is_plate}
    found = {}
    for plate in hull.structure.plates:
        is_named = plate.role in (*SHELL, *_INNER) or hull.is_strength_deck(plate)
        is_named = is_named and (plate.plating in counted or not is_in_house(hull, plate))
        if (
            (is_named or plate.plating in counted)
            and abs(plate.normal[0]) < 0.7
            and corrugated.isdisjoint(plate.part_ids)
        ):
            found[plate.id] = is_named or plate.role == "coaming"
    return found


def is_short(hull: Hull, plate: Plate) -> bool:
    """Inner plating that runs through neither the model nor as much as the midship part."""
    start, end = hull.arrangement.extents[plate.plating]
    return plate.role in _INNER and end[0] - start[0] < _CONTINUOUS * min(0.4 * hull.ship.L0, hull.arrangement.length_m)


def framing_changes(hull: Hull) -> dict[Role, list[float]]:
    """Where longitudinal framing gives way to transverse, or the reverse (15.2.5)."""
    named = hull.once(compressed_plates)
    areas: dict[Role, dict[int, Counter[bool]]] = defaultdict(lambda: defaultdict(Counter))
    for panel in hull.structure.panels:
        plate, ((x0, _, _), (x1, _, _)) = hull.arrangement.plates[panel.pieces[0].plate], panel.bounds_m
        if plate.role in _FRAMED and named.get(plate.id) and x1 > x0:
            for metre in range(floor(x0), floor(x1) + 1):
                share = (min(x1, metre + 1) - max(x0, metre)) / (x1 - x0)
                area_cm2 = round(1e4 * share * panel.short_m * panel.long_m)
                areas[plate.role][metre][panel.long_orientation == "longitudinal"] += area_cm2
    return {role: _changes(by_metre) for role, by_metre in areas.items()}


def _changes(areas: dict[int, Counter[bool]]) -> list[float]:
    systems = [
        (metre, lengthwise)
        for metre, by_system in sorted(areas.items())
        for lengthwise, area in by_system.items()
        if area > _PREVAILS * by_system.total()
    ]
    return [(aft + 1 + fore) / 2 for (aft, one), (fore, other) in pairwise(systems) if one != other]
