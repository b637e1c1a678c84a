"""The part of the bow that waves strike (7.4.1): above the summer waterline, within 0.1 L0 of the perpendicular."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Bounds, Point

_REACH_M = 0.05  # Whatever enters the region by less only borders it.


def region_corner(hull: Hull) -> tuple[float, float]:
    """Its aftmost x and its lowest z, in the model's coordinates."""
    model = hull.ship.file.model
    return model.midship_x_m + 0.4 * hull.ship.L0, model.baseline_z_m + hull.ship.T


def in_flare_region(hull: Hull, point: Point) -> bool:
    x, z = region_corner(hull)
    return point[0] >= x - 1e-3 and point[2] >= z - 1e-3


def reaches_flare_region(hull: Hull, bounds: Bounds) -> bool:
    """A frame on the aft border is within it; a panel that ends there is not."""
    (x, z), (low, high) = region_corner(hull), bounds
    return all(high[axis] > edge + _REACH_M or low[axis] >= edge - 1e-3 for axis, edge in ((0, x), (2, z)))
