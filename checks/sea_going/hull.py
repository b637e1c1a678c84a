"""What every check of this book works from."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.contents import Contents
from hullcheck.checks.sea_going.bridges import Stretch, long_bridges
from hullcheck.checks.sea_going.corrosion import Corrosion, MadeOfParts, Wastage, wastage
from hullcheck.checks.sea_going.hull_girder.girder_sections import GirderSection, from_ship_file, whole_sections
from hullcheck.checks.sea_going.hull_girder.girder_stress import GirderStress
from hullcheck.checks.sea_going.loads.holds import DoubleBottom
from hullcheck.checks.sea_going.loads.load_cases import Loads, Site
from hullcheck.checks.sea_going.materials import E_STEEL, elastic_modulus, material_factor, yield_stress
from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.steel import Steel
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Reading
from hullcheck.checks.working import Value
from hullcheck.structure.alloys import is_alloy
from hullcheck.structure.hull_sections import SectionElement
from hullcheck.structure.members import Girder, Pillar, Plate, Profile, Span

T = TypeVar("T")


class Hull:
    def __init__(self, arrangement: Arrangement) -> None:
        self.arrangement, self.structure = arrangement, arrangement.structure
        self._derived: dict[object, Any] = {}
        self.ship = Ship(arrangement.ship)
        self.steel, self.contents = Steel(arrangement), Contents(arrangement)
        self.corrosion = Corrosion(self.contents, self._rusts)
        self.double_bottom = DoubleBottom(arrangement, self.contents)
        self.loads = Loads(arrangement, self.ship, self.contents, self.once(subdivision_of))
        self.sections, self.partial_sections = whole_sections(arrangement)
        self.mixed_sections = {each.id for each in self.sections if len(self.metals_in(each)) > 1}
        if self.mixed_sections:
            self.sections, self.partial_sections = whole_sections(self._as_steel())
        amidships = [each for each in self.sections if self.is_within(each.x_m, 0.2) and each.thickness_known]
        stated = from_ship_file(arrangement, "", arrangement.ship.model.midship_x_m)
        self.midship_sections = amidships + ([stated] if stated else [])
        self.stress = GirderStress(self.ship, self.midship_sections, self._strongest_at_fibre)

    def once(self, derive: Callable[["Hull"], T]) -> T:
        """For what several checks work out from the hull."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        found: T = self._derived[derive]
        return found

    def grades(self, member: MadeOfParts, reading: Reading) -> list[str]:
        """One for each of its parts."""
        middle = member.midpoint_m if isinstance(member, Span | Girder | Pillar) else member.centroid_m
        return self.steel.grades(member.part_ids, middle, reading)

    def k(self, member: MadeOfParts, reading: Reading) -> Value:
        """Of its weakest part."""
        extruded = _may_be_extruded(member)
        return min(material_factor(grade, extruded) for grade in self.grades(member, reading))

    def yield_stress(self, member: MadeOfParts, reading: Reading) -> Value:
        """Of its weakest part."""
        return min(self.yield_stresses(member, reading))

    def yield_stresses(self, member: MadeOfParts, reading: Reading) -> list[Value]:
        """One for each of its parts."""
        return [yield_stress(grade, _may_be_extruded(member)) for grade in self.grades(member, reading)]

    def elastic_modulus(self, member: MadeOfParts, reading: Reading) -> Value:
        """Of its least stiff part."""
        return min(map(elastic_modulus, self.grades(member, reading)))

    def is_aluminium(self, member: MadeOfParts, reading: Reading) -> bool:
        """Any part of it is."""
        return self.steel.may_have_aluminium and any(map(is_alloy, self.grades(member, reading)))

    def _rusts(self, member: MadeOfParts, reading: Reading) -> bool:
        return not (self.steel.may_have_aluminium and all(map(is_alloy, self.grades(member, reading))))

    def _cut_member(self, element: SectionElement) -> MadeOfParts:
        host = self.arrangement.host(element.member)
        return host[1] if isinstance(host, tuple) else host

    def metals_in(self, section: GirderSection) -> set[str]:
        if not self.steel.may_have_aluminium:
            return {"steel"}
        members = (self._cut_member(element) for element, _ in section.counted)
        return {"aluminium" if self.is_aluminium(member, Reading()) else "steel" for member in members}

    def _as_steel(self) -> Arrangement:
        """In a section of both metals, aluminium carries load only in the ratio of the Young's moduli."""

        def scaled(cut: SectionElement) -> SectionElement:
            member = self._cut_member(cut)
            n = self.elastic_modulus(member, Reading()) / E_STEEL
            return replace(
                cut, area_m2=n * cut.area_m2, inertia_y_m4=n * cut.inertia_y_m4, inertia_z_m4=n * cut.inertia_z_m4
            )

        sections = tuple(
            replace(each, elements=tuple(map(scaled, each.elements))) if each.id in self.mixed_sections else each
            for each in self.structure.hull_sections
        )
        return Arrangement(replace(self.structure, hull_sections=sections), self.ship.file)

    @cached_property
    def fibre_plates(self) -> dict[bool, list[Plate]]:
        """Those of the strength deck (True) and of the bottom (False)."""
        plates = self.structure.plates
        return {True: list(filter(self.is_strength_deck, plates)), False: [p for p in plates if p.role == "bottom"]}

    def _strongest_at_fibre(self, above_axis: bool) -> Value:
        """The hull girder may work as hard as this steel allows."""
        if plates := self.fibre_plates[above_axis]:
            return max(self.k(plate, Reading()) for plate in plates)
        named = [material_factor(entry.grade) for entry in self.ship.file.materials.members]
        return max([self.ship.k, *named, *(self.k(plate, Reading()) for plate in self.structure.plates)])

    def plating_corrosion(self, site: Site, reading: Reading) -> Value:
        return self.corrosion.of_plating(site.plate, self.loads.sides(site, reading), site.bounds[1][2], reading)

    def wastage(self, member: Span | Girder, profile: Profile, reading: Reading) -> Wastage:
        top, plate = max(end[2] for end in member.ends_m), self.arrangement.plates.get(member.plate)
        if plate and profile.kind == "corrugation":
            sides = self.contents.sides(member.id, plate, member.midpoint_m, reading)
            tk = self.corrosion.of_plating(plate, sides, top, reading)
            return Wastage(tk, tk)
        tk = self.corrosion.of_framing(
            self.contents.around(member.id, member.midpoint_m, reading), top, reading, member
        )
        return wastage(tk, profile, member.orientation, self._rise(member.plate) if tk else 0.0)

    def _rise(self, host_id: str) -> float:
        """The upward part of the normal of a plate, or of a girder's web."""
        host = self.arrangement.host(host_id)
        if isinstance(host, Plate):
            return abs(host.normal[2])
        beam = host if isinstance(host, Girder) else host[1]
        return 0.0 if beam.orientation == "vertical" else float((1 - min(self._rise(beam.plate), 1) ** 2) ** 0.5)

    def is_within(self, x_m: float, share_of_length: float) -> bool:
        return abs(x_m - self.ship.file.model.midship_x_m) <= share_of_length * self.ship.L0 + 1e-6

    def is_strength_deck(self, plate: Plate) -> bool:
        """The upper deck, or the deck of a long bridge (1.2.4)."""
        if plate.role != "deck":
            return False
        (aft, _, _), (fore, _, _) = plate.bounds_m
        return self.arrangement.level(plate) == "upper" or any(
            aft < end - 0.05 and start + 0.05 < fore for start, end in self.bridges.get(plate.plating, ())
        )

    @cached_property
    def bridges(self) -> dict[str, list[Stretch]]:
        return long_bridges(self.arrangement)


def _may_be_extruded(member: MadeOfParts) -> bool:
    return isinstance(member, Span | Pillar) or (isinstance(member, Girder) and not member.profile.built_up)
