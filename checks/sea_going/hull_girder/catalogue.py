"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.hull_girder import (
    hull_bending,
    hull_shear,
    ignored_openings,
    loading_conditions,
    special_study,
    steel_extent,
    wall_thickness,
)
from hullcheck.checks.sea_going.hull_girder.cargo_region import CargoRegion
from hullcheck.checks.sea_going.loads import service_areas

_REQUIREMENTS = (
    Requirement(
        "5.1.4",
        "Hatches over 0.6 of the deck's breadth call for torsion to be analysed",
        (special_study.WIDE_HATCHES,),
        limits="The analysis itself is not made.",
    ),
    Requirement(
        "15.1.1.2, 15.1.1.5",
        "Unusual hulls go to PRS, and long fast ships prove their forebody",
        (special_study.CONTAINER_SHIP, special_study.UNUSUAL, special_study.WIDE_HATCHES, hull_bending.FOREBODY),
    ),
    Requirement(
        "15.2.1",
        "Section modulus for still-water and wave bending, at every section of the model",
        (hull_bending.FOR_MOMENTS,),
        limits="Harbour conditions take the wave moment of sea-going ones. The taper of 15.2.5 is not judged.",
    ),
    Requirement(
        "15.2.2",
        "Least section modulus in the midship part",
        (hull_bending.LEAST_MODULUS,),
        limits="Passenger ships of Class C and D have no reduction of their own.",
    ),
    Requirement(
        "15.2.4",
        "Strength in horizontal bending, from 90 m",
        (hull_bending.HORIZONTAL,),
        limits="With wide hatches, the combined stress lacks torsion and cannot pass.",
    ),
    Requirement("15.3", "Stiffness of the hull girder in the midship part", (hull_bending.LEAST_INERTIA,)),
    Requirement("15.6.1", "Depth of the bands of higher-strength steel", (steel_extent.VERTICAL,)),
    Requirement(
        "15.6.2",
        "Where higher-strength steel may end along the ship",
        (steel_extent.LENGTHWISE,),
        limits="Judged by the modulus of the whole section at the seam, not member by member.",
    ),
    Requirement(
        "15.7.2.2",
        "Small openings that the hull section may ignore",
        (ignored_openings.LOSS, ignored_openings.HEIGHT, ignored_openings.DISTANCE),
        limits="Of the holes in the webs of longitudinals, the worst section in each 3 m is judged.",
    ),
    Requirement(
        "15.11.1",
        "Single or double sides in hull shear",
        (hull_shear.SIDE,),
        limits="The correction of 15.12.1 is estimated from the shear curves. A large opening in the side is review.",
    ),
    Requirement(
        "15.11.2",
        "Sides and two longitudinal bulkheads in hull shear",
        (hull_shear.SHARED, hull_shear.OTHER_LAYOUT),
        limits="The corrections of 15.12.2 come from the ship file.",
    ),
    Requirement(
        "15.11.3",
        "Hull shear at the bulkheads of the engine room and the fore peak",
        (hull_shear.AT_ENDS,),
        limits="The engine room must be declared as a space.",
    ),
    Requirement(
        "15.11.4",
        "Least thicknesses of sides and longitudinal bulkheads",
        (wall_thickness.SUM, wall_thickness.BULKHEAD, wall_thickness.UPPER_BULKHEAD),
        limits="The taper of the sum through the two end holds is not checked.",
    ),
)


def _assumptions(hull: Hull) -> Iterator[str]:
    yield from loading_conditions.remarks(hull.ship)
    if remark := service_areas.remark(hull.ship.file.ship.service_area):
        yield remark


def _left_out(hull: Hull) -> Iterator[str]:
    ship = hull.ship
    if special_study.is_excluded(ship):
        yield "the hull girder of a container ship, and its buckling (Publication 114/P)"
        return
    shares = [(each.x_m - ship.file.model.midship_x_m) / ship.L0 for each in hull.sections] or [0.0]
    if hull_bending.must_prove_forebody(ship) and max(shares) < 0.35:
        yield "the forebody's sections, which a ship this long and fast must prove (15.1.1.5)"
    if min(shares) > -0.25 or max(shares) < 0.25:
        yield "the hull girder beyond the model, towards the ends of the ship (15.2.5, 15.11.3)"
        return
    if hull.once(CargoRegion).engine_room_x_m is None:
        yield "hull shear at the engine room's bulkhead, since no machinery space is declared (15.11.3)"
    if hull.once(CargoRegion).fore_peak_x_m is None:
        yield "hull shear at the fore peak's bulkhead, which is not found in the model (15.11.3)"


_CHECKS = hull_bending.check, steel_extent.check, ignored_openings.check, hull_shear.check, wall_thickness.check
AREA = Area(
    checks=(special_study.check, *map(special_study.unless_excluded, _CHECKS)),
    requirements=_REQUIREMENTS,
    assumptions=_assumptions,
    left_out=_left_out,
)
