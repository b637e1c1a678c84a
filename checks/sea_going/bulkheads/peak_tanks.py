"""A wash bulkhead on the centreline of a wide peak tank (9.3.1.1)."""

from functools import partial

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.contents import Filling
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading
from hullcheck.structure.members import Bounds

WASH_BULKHEAD = Clause("9.3.1.1", "Wash bulkhead in a wide peak tank", vouches=False)

_ON_CENTRELINE_M = 0.3
# As shares of the tank's section on the centreline. The rules allow a partial bulkhead, and give no figure.
_PLAINLY_A_BULKHEAD, _PLAINLY_A_GIRDER = 0.4, 0.2
_PARTIAL = Doubt("Plating over less than 40% of the tank's centreline section is no wash bulkhead.")


def check(hull: Hull, ledger: Ledger) -> None:
    for tank in hull.contents.fillings:
        breadth = tank.known[1][1] - tank.known[0][1]
        if tank.use.is_tank and breadth > 2 / 3 * hull.ship.B + 0.02 and _is_peak(hull, tank, Reading()):
            fault = (
                f"The peak tank {tank.entry.label} is {breadth:.2f} m wide, which is over 2/3 B = "
                f"{2 / 3 * hull.ship.B:.2f} m, and has no wash bulkhead on the centreline."
            )
            ledger.confirm(WASH_BULKHEAD, tank.subject, partial(_is_met, hull, tank), fault)


def _is_peak(hull: Hull, tank: Filling, reading: Reading) -> bool:
    division, point = hull.once(subdivision_of), tank.subject.point
    if tank.use.peak is not None:
        return tank.use.peak
    return division.in_fore_peak(point, reading) or division.in_after_peak(point, reading)


def _is_met(hull: Hull, tank: Filling, reading: Reading) -> bool:
    share = _share_closed(hull, tank)
    if share >= _PLAINLY_A_BULKHEAD or not _is_peak(hull, tank, reading):
        return True
    return share > _PLAINLY_A_GIRDER and reading.pick(_PARTIAL, False, True)


def _share_closed(hull: Hull, tank: Filling) -> float:
    """A partial bulkhead with a free edge is recognised as a girder, so the webs of girders count too."""
    middle = hull.ship.file.model.centreline_y_m
    section = [box for box in tank.boxes if box[0][1] <= middle + 0.01 < box[1][1]]
    plates = [
        (plate.bounds_m, plate.area_m2)
        for plate in hull.structure.plates
        if plate.role in ("longitudinal_bulkhead", "bottom_girder", "web")
        and max(abs(corner[1] - middle) for corner in plate.bounds_m) < _ON_CENTRELINE_M
        and abs(plate.normal[1]) > 0.9
    ]
    for girder in hull.structure.girders:
        if girder.orientation == "longitudinal" and abs(girder.midpoint_m[1] - middle) < _ON_CENTRELINE_M:
            rise = girder.web_height_mm / 1000 * (-1 if girder.role == "deck" else 1)
            web = bounds_of([(x, y, z + up) for x, y, z in girder.ends_m for up in (0, rise)])
            plates.append((web, girder.length_m * abs(rise)))
    whole = sum(_side_view_overlap(box, box) for box in section)
    # A web that follows a rising keel fills little of its box.
    closed = sum(min(sum(_side_view_overlap(box, bounds) for box in section), area) for bounds, area in plates)
    return closed / whole if whole else 1.0


def _side_view_overlap(one: Bounds, other: Bounds) -> float:
    length, height = (max(min(one[1][a], other[1][a]) - max(one[0][a], other[0][a]), 0) for a in (0, 2))
    return length * height
