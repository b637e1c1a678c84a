"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.grades import (
    above_deck,
    aluminium,
    bulk_sides,
    chosen_plates,
    ice_and_cold,
    steel_grades,
    strake_widths,
)
from hullcheck.checks.sea_going.hull import Hull


def _assumptions(hull: Hull) -> Iterator[str]:
    yield from dict.fromkeys(chosen_plates.idle_entries(hull))
    if hull.ship.file.service.ice_belt and not ice_and_cold.belt_plates(hull):
        yield "service.ice_belt reaches no shell plate in this model."


def _left_out(hull: Hull) -> Iterator[str]:
    file, roles = hull.ship.file, {plate.role for plate in hull.structure.plates}
    if file.service.ice_class:
        yield "scantlings for ice (26.1.1.1)"
    if ice_and_cold.cold_air_c(hull) is not None and roles & {"wall", "bulwark"}:
        yield "grades of deckhouse walls and bulwarks in cold air (2.2.1.4)"
    light = {member.id for member in hull.once(aluminium.aluminium_members)}
    if light and any(plate.id not in light for plate in hull.structure.plates):
        yield "joints of steel to aluminium (4.4)"
    if not file.materials.stern_frame and hull.arrangement.extent[0][0] < file.model.midship_x_m - 0.45 * hull.ship.L0:
        yield "grades of the stern frame and rudder (2.2.1.3; materials.stern_frame)"
    if {"coaming", "wall"} <= roles:
        yield "grades where a coaming goes on in a deckhouse (2.2.1.3)"


AREA = Area(
    checks=(
        steel_grades.check,
        above_deck.check,
        bulk_sides.check,
        chosen_plates.check_stern_frame,
        chosen_plates.check_through_thickness,
        ice_and_cold.check_ice,
        ice_and_cold.check_cold_air,
        ice_and_cold.check_cold_cargo,
        strake_widths.check,
        aluminium.check_use,
        aluminium.check_steel_figures,
        aluminium.check_hull_girder,
        aluminium.check_steel_boundaries,
    ),
    requirements=(
        Requirement(
            "2.2.1.3",
            "Toughness of the steel, by a member's place and thickness",
            (steel_grades.BY_GROUP,),
            limits="Not where a coaming goes on in a deckhouse.",
        ),
        Requirement("2.2.1.3", "Least grades of a ship over 150 m or 250 m long", (steel_grades.BY_LENGTH,)),
        Requirement(
            "2.2.1.3",
            "Grade D at the foot of a bulk carrier's frames",
            (bulk_sides.BULK_SIDE,),
            limits="The whole lowest span of a frame counts as its lower part.",
        ),
        Requirement(
            "2.2.1.3",
            "Grade B where the shell is strengthened for ice",
            (ice_and_cold.ICE_BELT,),
            limits="The belt's extent comes from the ship file.",
        ),
        Requirement(
            "2.2.1.3",
            "Least width of the special strakes amidships",
            (strake_widths.SPECIAL_WIDTH,),
            limits="Only where seams are modelled. The sheer strake is measured under 7.3.2.1.",
        ),
        Requirement(
            "2.2.1.3",
            "Toughness of the plates of stern frames, rudders and shaft brackets",
            (chosen_plates.STERN_FRAME,),
            limits="The ship file chooses the parts. Castings and forgings are not checked.",
        ),
        Requirement(
            "2.2.1.4",
            "Toughness and width of plating in cold air",
            (ice_and_cold.COLD_AIR, strake_widths.COLD_WIDTH),
            limits="The ballast waterline is taken as level. Refrigerated spaces (2.2.4.3, 2.2.4.4) are not checked.",
        ),
        Requirement(
            "2.2.2",
            "Steel that resists lamellar tearing",
            (chosen_plates.Z_QUALITY, chosen_plates.Z_GRADE, chosen_plates.CRUCIFORM),
            limits="The ship file says which plates are pulled through their thickness.",
        ),
        Requirement(
            "2.2.4.2",
            "Warmest design temperature of the two highest Baltic ice classes",
            (ice_and_cold.ICE_TEMPERATURE,),
        ),
        Requirement(
            "2.2.5.1",
            "Toughness of tanks for a liquid cargo below -10 °C",
            (ice_and_cold.COLD_CARGO,),
            limits="One temperature holds for all cargo tanks.",
        ),
        Requirement(
            "2.3.1.1",
            "Where aluminium may be used, and with what strength",
            (aluminium.HULL_LENGTH, aluminium.STIFFNESS, aluminium.MIXED, aluminium.STEEL_FIGURES, aluminium.HARDENED),
            limits="Whether Part IX lists the alloy is not checked.",
        ),
        Requirement(
            "10.3.4.2",
            "Parts of an aluminium superstructure that must be steel",
            (aluminium.STEEL_ONLY,),
            limits="A casing is found only as the boundary of a machinery space above the upper deck.",
        ),
    ),
    assumptions=_assumptions,
    left_out=_left_out,
)
