"""Tells which members belong to a foundation that the ship file declares."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import SHELL, Member, Plate, Point

_WIDEST_TOP_PLATE_M = 1.2


def seated_members(hull: Hull) -> dict[str, bool]:
    """By member id: whether it carries main machinery or a boiler, rather than a generator."""
    structure, foundations = hull.structure, hull.ship.file.machinery.foundations
    if not foundations:
        return {}
    members: list[tuple[Member, Point]] = [
        *((plate, plate.centroid_m) for plate in structure.plates if not _is_hull_plating(plate)),
        *((each, each.spans[len(each.spans) // 2].midpoint_m) for each in structure.stiffeners),
        *((girder, girder.midpoint_m) for girder in structure.girders),
        *((bracket, bracket.centroid_m) for bracket in structure.brackets),
        *((attachment, attachment.centroid_m) for attachment in structure.attachments),
    ]
    found = {}
    for member, middle in members:
        if machines := {f.machine for f in foundations if any(f.chooses(name, middle) for name in member.parts)}:
            found[member.id] = machines != {"generator"}
    return found


def _is_hull_plating(plate: Plate) -> bool:
    """A box around a foundation also holds some of what that stands on."""
    is_wide = plate.widths_m is not None and plate.widths_m[1] > _WIDEST_TOP_PLATE_M
    return plate.role in SHELL or (plate.role in ("deck", "inner_bottom") and is_wide)
