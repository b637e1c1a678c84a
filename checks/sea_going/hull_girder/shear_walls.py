"""The upright plating that carries the hull girder's shear in a section: sides, inner sides and bulkheads."""

from collections.abc import Iterable
from dataclasses import dataclass

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection
from hullcheck.checks.verdicts import Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.hull_sections import HullSection, SectionElement
from hullcheck.structure.members import SHELL, Plate

DOUBLE_SIDE = 0.2  # Of the breadth: a bulkhead further inboard is no inner side.
HIGHEST_FOOT = 0.3  # Of the depth: a bulkhead may stand on the double bottom.
_UNDER_DECK_M = 0.3
_SEAM_M = 0.01
_IN_LINE_M = 0.1


@formula("Sn_In", "1/cm", "15.11.1", "shear flow for a unit force")
def unit_flow(Sn: float, In: float) -> float:
    return Sn / In


@dataclass(frozen=True, slots=True)
class Strake:
    """A plate of a side or a bulkhead, at the height where its shear flow is greatest."""

    plate: Plate
    inner_side: tuple[Plate, ...]
    others: tuple[Plate, ...]
    """What else the same height cuts in its half of the ship."""
    flow: Value | None
    """Sn/In, if the section is whole."""
    near_axis: bool = True
    side: int = 1
    """1 to port, -1 to starboard."""


class Walls:
    def __init__(self, hull: Hull, section: GirderSection | HullSection) -> None:
        self._hull, self.id, self.x_m = hull, section.id, section.x_m
        self.whole = section if isinstance(section, GirderSection) else None
        if isinstance(section, GirderSection):
            self.cuts = [each for each, weight in section.counted if each.is_plate and weight > 0]
        else:
            self.cuts = [each for each in section.elements if each.is_plate and not each.missing]
        self.half_depth_z = hull.ship.file.model.baseline_z_m + hull.ship.H / 2
        shell = at_height((each for each in self.cuts if each.role in SHELL), self.half_depth_z)
        reach = max((abs(self.off_centre(each)) for each in shell), default=hull.ship.B / 2)
        reach = self.whole.half_breadth_m if self.whole else reach
        self.full_height = [each for each in self.cuts if is_full_depth(hull, hull.arrangement.plates[each.member])]
        inner_side_m = max(reach - DOUBLE_SIDE * hull.ship.B, _IN_LINE_M)
        self._inner_sides = [each for each in self.full_height if abs(self.off_centre(each)) >= inner_side_m]
        self.inboard = [each for each in self.full_height if each not in self._inner_sides]
        self.bulkheads = at_height(self.inboard, self.half_depth_z)
        """One cut through each that is no inner side."""

    @property
    def has_two_bulkheads(self) -> bool:
        """One in each half of the ship."""
        offsets = sorted(map(self.off_centre, self.bulkheads))
        return len(offsets) == 2 and offsets[0] < -_IN_LINE_M and offsets[1] > _IN_LINE_M

    def subject(self, plates: Iterable[Plate] = (), x_m: float | None = None) -> Subject:
        point = self.x_m if x_m is None else x_m, self._hull.ship.file.model.centreline_y_m, self.half_depth_z
        return Subject(self.id, point, tuple(dict.fromkeys(part for plate in plates for part in plate.part_ids)))

    def plates(self, cuts: Iterable[SectionElement]) -> tuple[Plate, ...]:
        known = self._hull.arrangement.plates
        return tuple(known[member] for member in dict.fromkeys(each.member for each in cuts))

    def off_centre(self, cut: SectionElement) -> float:
        return cut.y_m - self._hull.ship.file.model.centreline_y_m

    def side_area_cm2(self, side: int) -> float:
        """Thickness times height, of the shell and any inner side."""
        plates, skins = self._hull.arrangement.plates, [each for each in self.cuts if each.role in SHELL]
        return sum(
            10 * plates[each.member].thickness_mm * (each.z_range_m[1] - each.z_range_m[0])
            for each in (*skins, *self._inner_sides)
            if side * self.off_centre(each) > 0
        )

    def bulkhead_area_cm2(self, side: int) -> float:
        """From the bottom to the deck, and so with a girder that it stands on."""
        own = [each for each in self.inboard if side * self.off_centre(each) > 0]
        foot = min(own, key=lambda each: each.z_range_m[0])
        below = [
            each
            for each in self.cuts
            if each.role == "bottom_girder" and abs(each.y_m - foot.y_m) < _IN_LINE_M and each.z_m < foot.z_range_m[0]
        ]
        corrugated = self._hull.once(corrugated_parts)
        plates = self._hull.arrangement.plates
        return sum(
            1e4 * each.area_m2 * (1.0 if corrugated.isdisjoint(plates[each.member].part_ids) else 0.8)
            for each in (*own, *below)
        )

    def side_strakes(self) -> list[Strake]:
        if self.whole is None:
            return self._sides_of_part()
        axis = self._hull.ship.file.model.baseline_z_m + self.whole.neutral_axis_m
        inner = [each for each in self.cuts if each.role in ("longitudinal_bulkhead", "bottom_girder")]
        shell = [
            cut
            for cut in self.cuts
            if cut.role == "side" or (cut.role in SHELL and cut.z_range_m[0] <= axis <= cut.z_range_m[1])
        ]
        outer = [each for each in self.cuts if each.role in SHELL]
        found = []
        # The sum of a double side changes at the seams of either skin.
        for plate, side, z, flow in self._nearest_axis(self.whole, [*shell, *self._inner_sides]):
            within = min(max(z, plate.bounds_m[0][2] + _SEAM_M), plate.bounds_m[1][2] - _SEAM_M)
            beside = [each for each in at_height(inner, within) if side * self.off_centre(each) > -_IN_LINE_M]
            double = self.plates(each for each in beside if each in self._inner_sides)
            others = self.plates(each for each in beside if each not in self._inner_sides)
            abreast = self.plates(each for each in at_height(outer, within) if side * self.off_centre(each) > 0)
            for skin in (plate,) if plate.role in SHELL else abreast:
                found.append(Strake(skin, double, others, flow, side=side))
        return found

    def bulkhead_strakes(self) -> list[Strake]:
        assert self.whole
        nearest = self._nearest_axis(self.whole, self.inboard)
        return [Strake(plate, (), (), flow, side=side) for plate, side, _, flow in nearest]

    def _nearest_axis(
        self, section: GirderSection, cuts: list[SectionElement]
    ) -> list[tuple[Plate, int, float, Value]]:
        """A curved plate is cut in many strips, of which the one nearest the neutral axis governs."""
        axis = self._hull.ship.file.model.baseline_z_m + section.neutral_axis_m
        nearest: dict[tuple[str, int], float] = {}
        for cut in cuts:
            z = min(max(axis, cut.z_range_m[0]), cut.z_range_m[1])
            key = cut.member, 1 if self.off_centre(cut) > 0 else -1
            nearest[key] = min(z, nearest.get(key, z), key=lambda height: abs(height - axis))
        flows = {z: flow_at(section, axis, z) for z in set(nearest.values())}
        return [(self._hull.arrangement.plates[member], side, z, flows[z]) for (member, side), z in nearest.items()]

    def _sides_of_part(self) -> list[Strake]:
        """The side alone, which is on the safe side whatever the rest of the ship holds."""
        base, H = self._hull.ship.file.model.baseline_z_m, self._hull.ship.H
        inner = self.plates(each for each in self.cuts if each.role == "longitudinal_bulkhead")
        sides = [each for each in self.cuts if each.role == "side" and each.z_range_m[0] < base + H - _UNDER_DECK_M]
        return [
            Strake(plate, (), inner, None, low[2] < base + 0.5 * H and high[2] > base + 0.4 * H)
            for plate in self.plates(sides)
            for low, high in [plate.bounds_m]
        ]


def all_walls(hull: Hull) -> list[Walls]:
    """From aft."""
    parts = [each for each in hull.partial_sections if hull.is_within(each.x_m, 0.5)]
    sections: list[GirderSection | HullSection] = [*hull.sections, *parts]
    return sorted((Walls(hull, each) for each in sections), key=lambda each: each.x_m)


def at_height(cuts: Iterable[SectionElement], z: float) -> list[SectionElement]:
    return [each for each in cuts if each.z_range_m[0] <= z < each.z_range_m[1]]


def corrugated_parts(hull: Hull) -> set[str]:
    return {part for each in hull.structure.stiffeners if each.profile.kind == "corrugation" for part in each.part_ids}


def is_full_depth(hull: Hull, plate: Plate) -> bool:
    """Of a longitudinal bulkhead that runs from the bottom to the deck (13.1.3)."""
    low, high = hull.arrangement.extents[plate.plating]
    stands_low = low[2] <= hull.ship.file.model.baseline_z_m + HIGHEST_FOOT * hull.ship.H
    return plate.role == "longitudinal_bulkhead" and stands_low and high[2] >= hull.arrangement.deck_z_m - _UNDER_DECK_M


def flow_at(section: GirderSection, axis: float, z: float) -> Value:
    """Sn/In at a height. Both heights are the model's."""
    return unit_flow(
        given("Sn", max(_first_moment_cm3(section, axis, z), 0), "cm3", "first moment of the section beyond the plate"),
        given("In", section.inertia_cm4, "cm4", "hull inertia as built", "15.7"),
    )


def _first_moment_cm3(section: GirderSection, axis: float, z: float) -> float:
    """Of all that lies above a height, about the neutral axis."""
    moment = 0.0
    for each, weight in section.counted:
        low, high = each.z_range_m
        if low >= z:
            moment += weight * each.area_m2 * (each.z_m - axis)
        elif high > z:
            moment += weight * each.area_m2 * (high - z) / (high - low) * ((high + z) / 2 - axis)
    return moment * 1e6
