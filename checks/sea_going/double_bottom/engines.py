"""Where the main machinery stands."""

from collections.abc import Iterator
from dataclasses import dataclass

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.double_bottom.layout import box_of
from hullcheck.checks.sea_going.double_bottom.stretches import Stretch, along
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Member, Point
from hullcheck.structure.ship_machinery import Foundation


@dataclass(frozen=True, slots=True)
class Seating:
    """Of a main piston engine or of its gearbox, in plan."""

    x: Stretch
    y: Stretch
    is_engine: bool
    sump_tank: bool | None


def seatings_of(hull: Hull) -> list[Seating]:
    """For `hull.once`."""
    foundations = hull.ship.file.machinery.foundations
    sumps = {each.sump_tank for each in foundations if each.is_main_engine}
    of_gearbox = True if True in sumps else None if None in sumps else False
    return [
        Seating(*plan, each.is_main_engine, each.sump_tank if each.is_main_engine else of_gearbox)
        for each in foundations
        if (each.is_main_engine or (each.machine == "gearbox" and sumps)) and (plan := _plan(hull, each))
    ]


def _members(hull: Hull) -> Iterator[tuple[Member, Point, tuple[Point, ...]]]:
    """Each with its middle and its corners."""
    structure = hull.structure
    yield from ((plate, plate.centroid_m, plate.bounds_m) for plate in structure.plates)
    yield from ((bracket, bracket.centroid_m, box_of(bracket)) for bracket in structure.brackets)
    yield from ((girder, girder.midpoint_m, girder.ends_m) for girder in structure.girders)
    yield from ((bar, span.midpoint_m, span.ends_m) for bar in structure.stiffeners for span in bar.spans)


def _plan(hull: Hull, foundation: Foundation) -> tuple[Stretch, Stretch] | None:
    """Its box, or else the extent of its members."""
    corners = [
        corner
        for member, point, around in _members(hull)
        if any(foundation.chooses(name, point) for name in member.parts)
        for corner in around
    ]
    if not corners and not (foundation.x_m and foundation.y_m):
        return None
    x, y = (
        (limits[0], limits[1]) if limits else along(bounds_of(corners), axis)
        for axis, limits in enumerate((foundation.x_m, foundation.y_m))
    )
    return x, y
