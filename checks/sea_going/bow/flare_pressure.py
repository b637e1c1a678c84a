"""The pressure of waves that strike the flare of the bow (7.4.5)."""

from math import radians, sin, sqrt, tan

import numpy as np

from hullcheck.checks.hull_form import Floats, as_point, flare_deg, waterline_angle_deg
from hullcheck.checks.sea_going.bow.flare_region import region_corner
from hullcheck.checks.sea_going.bow.shell_lines import BowShell, line_of, share_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.motions import wave_coefficient
from hullcheck.checks.sea_going.local.stiffeners import mean_pressure
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder, Panel, PanelPiece, Plate, Span

_MOST_FLARE_DEG = 85  # The tangent has no end.
_LEAST_SHARE = 0.05


@formula("c", "", "7.4.5-2", "height factor")
def height_factor(Cw: float, h0: float) -> float:
    return min(max(0.18 * (Cw - 0.5 * h0), 0), 1)


@formula("pu", "kPa", "7.4.5-1", "impact pressure")
def impact_pressure(c: float, tan_alpha: float, v: float, sin_beta: float, L0: float) -> float:
    return c * (2.2 + 1.5 * tan_alpha) * (0.4 * v * sin_beta + 0.6 * sqrt(min(L0, 250))) ** 2


# A load on that share of a span bends and shears it no more than this even load does.
@formula("pu", "kPa", "7.4.1", "even pressure on a span that lies partly outside the region")
def evened_pressure(p_within: float, share: float) -> float:
    return p_within * min(2 * share, 1)


class Flare:
    def __init__(self, hull: Hull) -> None:
        self._hull, self._shell = hull, hull.once(BowShell)
        self._aft_x, self._waterline_z = region_corner(hull)
        self._Cw = wave_coefficient(hull.ship.L0)

    def at(self, point: Floats, plate: Plate) -> Value:
        ship, normal = self._hull.ship, as_point(self._shell.outward(point, plate))
        alpha, beta = min(max(flare_deg(normal), 0), _MOST_FLARE_DEG), waterline_angle_deg(normal)
        h0 = given("h0", max(float(point[2]) - self._waterline_z, 0), "m", "above the summer waterline")
        return impact_pressure(
            height_factor(self._Cw, h0),
            given("tan_alpha", tan(radians(alpha)), "", "tangent of the flare angle"),
            ship.v,
            given("sin_beta", sin(radians(beta)), "", "sine of the waterline angle"),
            ship.L0,
        )

    def within(self, points: Floats) -> "np.typing.NDArray[np.bool_]":
        return (points[:, 0] >= self._aft_x - 1e-3) & (points[:, 2] >= self._waterline_z - 1e-3)

    def on_panel(self, panel: Panel, piece: PanelPiece) -> Value | None:
        """In a tall panel, the greatest on three waterlines. None outside the region."""
        plate, centre = self._hull.arrangement.plates[piece.plate], np.array(piece.centroid_m)
        fore, _, top = np.minimum(panel.bounds_m[1], plate.bounds_m[1]).tolist()
        foot = max(piece.lowest_z_m, self._waterline_z)
        if fore < self._aft_x + 0.05 or top < self._waterline_z + 0.05:
            return None
        normal = self._shell.outward(centre, plate)
        uphill = (0, 0, 1) - normal[2] * normal
        if uphill[2] < 0.01:
            return self.at(centre, plate)
        margin = panel.short_m / 2 * uphill[2] ** 0.5
        heights = [(foot + top) / 2, *((foot + margin, top - margin) if top - foot > 2.2 * margin else ())]
        return max(self.at(centre + uphill * (z - centre[2]) / uphill[2], plate) for z in heights)

    def on_beam(self, beam: Span | Girder) -> Value | None:
        """At the middle of what lies in the region, or the mean at its ends (13.1.3). None outside the region."""
        if max(end[0] for end in (*beam.ends_m, beam.midpoint_m)) < self._aft_x - 1e-3:
            return None
        line, plate = line_of(beam), self._hull.arrangement.plates[beam.plate]
        inside = self.within(line)
        if (share := share_of(inside)) < _LEAST_SHARE:
            return None
        points = line[inside]
        first, last = points[0], points[-1]
        middle = self.at((points[len(points) // 2] + points[(len(points) - 1) // 2]) / 2, plate)
        mean = mean_pressure(self.at(first, plate), self.at(last, plate))
        pu = mean if mean > 1.001 * middle else middle
        return pu if share >= 0.5 else evened_pressure(pu, given("share", share, "", "of the span, in the region"))

    def along(self, points: Floats, plate: Plate) -> Value | None:
        """The greatest on a line. None if it barely enters the region."""
        inside = points[self.within(points)]
        if len(inside) < 3:
            return None
        chosen = np.linspace(0, len(inside) - 1, len(inside) // 20 + 2).astype(int)
        return max(self.at(point, plate) for point in inside[chosen])


def flare_of(hull: Hull) -> Flare | None:
    """None if the model ends short of the region."""
    (x, z), high = region_corner(hull), hull.arrangement.extent[1]
    return Flare(hull) if high[0] > x and high[2] > z else None
