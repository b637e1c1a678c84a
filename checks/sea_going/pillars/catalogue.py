"""Pillars, struts, bulkheads under decks, and cantilevers."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.pillars import (
    bulkhead_buckling,
    cantilevers,
    pillar_bulkheads,
    pillar_ends,
    pillar_lines,
    pillar_strength,
    struts,
    tank_pillars,
)
from hullcheck.checks.sea_going.pillars.axial_loads import in_double_bottom

_REQUIREMENTS = (
    Requirement(
        "8.3.5.3",
        "Bending strength of a hatch's cantilevers and of their web frames",
        (cantilevers.BEAM_MODULUS, cantilevers.FRAME_MODULUS, cantilevers.ROUNDED_FLANGE),
        limits="The span runs to the side's plating. A shortfall that a corner bracket may mend is left for review.",
    ),
    Requirement(
        "8.3.5.6, 8.3.5.7",
        "Shear strength of a cantilever's web and of its corner with the frame",
        (cantilevers.WEB_AREA, cantilevers.CORNER, cantilevers.CORNER_STIFFENED),
        limits="A thicker insert plate in the corner is not measured.",
    ),
    Requirement(
        "8.7.1.1, 13.7.2.1",
        "A pillar has support beneath it, and the girder is strengthened where it bears",
        (pillar_lines.IN_LINE, pillar_lines.STRENGTHENED),
        limits="The strengthening is found, but not sized.",
    ),
    Requirement(
        "8.7.1.2, 8.7.1.3",
        "The ends of pillars spread their load",
        (pillar_ends.DOUBLER, pillar_ends.DOUBLER_THICKNESS, pillar_ends.DOUBLER_WIDTH, pillar_ends.BRACKETS),
        limits="Heavily or dynamically loaded pillars, for which the rule gives no figure, are not singled out.",
    ),
    Requirement("8.7.2.2, 8.7.2.3", "Least walls of pillars", (pillar_strength.TUBE_WALL, pillar_strength.WEB)),
    Requirement(
        "8.7.3",
        "A pillar in a tank holds its top down, is not hollow, and has brackets",
        (tank_pillars.TENSION, tank_pillars.OPEN_SECTION, pillar_ends.TANK_BRACKETS),
    ),
    Requirement(
        "9.5.2",
        "Bulkheads that hold up decks",
        (bulkhead_buckling.AS_PILLAR, pillar_bulkheads.THICKNESS, pillar_bulkheads.DEPTH),
        limits=(
            "Load is not traced through stools, nor from walls that stand out of line or have no upright members. "
            "A corrugation is checked as a column only, not for buckling of its flats."
        ),
    ),
    Requirement("13.7.2.2", "Pillars of the engine room stand in ring frames", (pillar_lines.RING_FRAME,)),
    Requirement(
        "13.7.3",
        "Buckling of pillars under all the decks above",
        (pillar_strength.BUCKLING,),
        limits=(
            "A pillar under no girder, or through a deck in one piece, is not checked; one under a wall or a bulkhead "
            "is at best left for review."
        ),
    ),
    Requirement(
        "13.7.4",
        "Buckling of struts between frames",
        (struts.BUCKLING, struts.SUPPORT, struts.PLACE),
        limits="Only bars that stand clear of plating, and are not cut from one plate with the frames.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if any(not each.is_strut and in_double_bottom(hull, each) for each in hull.structure.pillars):
        yield "struts in the double bottom (6.3.3.3)"


AREA = Area(
    checks=(
        pillar_strength.check,
        tank_pillars.check,
        pillar_ends.check,
        pillar_lines.check,
        bulkhead_buckling.check,
        pillar_bulkheads.check,
        struts.check,
        cantilevers.check,
    ),
    requirements=_REQUIREMENTS,
    left_out=_left_out,
)
