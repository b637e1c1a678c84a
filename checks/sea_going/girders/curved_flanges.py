"""The share of a curved flange, and of curved plating, that works with a girder (3.2.2.4, 3.2.2.5)."""

from dataclasses import dataclass
from math import dist, sqrt

import numpy as np

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Girder

# Table 3.2.2.4. Its printed headings skip 0.35, which shifts the values against the theory that they come from.
_BETA = (0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.4, 1.6)
_C1 = (3.21, 2.57, 2.14, 1.84, 1.61, 1.43, 1.29, 1.08, 0.94, 0.83, 0.76, 0.70, 0.60, 0.59)
_ARCS = ((0, 2, 3), (2, 3, 4), (3, 4, 6))
"""Places in `curve_m`: the first half of the span, its middle and its second half."""
_STRAIGHT_MM = 1e8
_TIGHTEST = Doubt("The tightest bend of the girder counts for its whole span.")


@formula("beta", "", "3.2.2.4-3", "width against the length over which the curve holds its shape")
def width_ratio(b: float, r: float, tm: float) -> float:
    return 1.29 * b / sqrt(r * tm)


@formula("c", "", "3.2.2.4-2", "effective share of a curved flange")
def curved_share(c1: float, r: float, tm: float, b: float) -> float:
    return min(c1 * sqrt(r * tm) / b, 1)


@formula("be", "m", "3.2.2.4", "effective width of curved plating")
def bare_width(c: float, b: float) -> float:
    return c * b


@formula("be", "m", "3.2.2.5", "effective width of curved plating with stiffeners across the girder")
def stiffened_width(r: float, t: float, c: float, s: float, b: float) -> float:
    return (3 * r * t + c * s**2) / (3 * r * t + s**2) * b


def effective_share(b: float, r: float, tm: float) -> Value:
    """All in mm."""
    c1 = float(np.interp(width_ratio(b, r, tm), _BETA, _C1))
    return curved_share(given("c1", c1, "", "factor for a curved flange", "3.2.2.4"), r, tm, b)


def _with_straight_flange(hull: Hull) -> set[str]:
    seams = [each for each in hull.structure.joints if (each.member_kind, each.host_kind) == ("girder", "flange")]
    return {each.member for each in seams} - {each.member for each in seams if len(each.line_m) > 2}


@dataclass(frozen=True, slots=True)
class Bend:
    """Of a girder, in the plane of its web."""

    girder: Girder
    radii_mm: tuple[float, ...]
    """Of its foot, the tightest first. Positive where the web stands inside the curve."""
    has_straight_flange: bool

    def _radius(self, reading: Reading) -> float:
        return reading.pick(_TIGHTEST, self.radii_mm[0], self.radii_mm[-1])

    def flange_share(self, reading: Reading) -> float:
        girder = self.girder
        bm, tm, depth = girder.flange_width_mm, girder.flange_thickness_mm, girder.web_height_mm
        if self.has_straight_flange or not tm:
            return 1.0
        r = given("r", max(abs(self._radius(reading) - depth), tm), "mm", "radius of the flange")
        return effective_share((bm - girder.web_thickness_mm) / 2 if girder.profile.kind == "tee" else bm, r, tm)

    def plating_width(self, b: Value, t: Value, stiffeners: int, reading: Reading) -> Value:
        r = given("r", abs(self._radius(reading)), "mm", "radius of the plating")
        c = effective_share(1000 * b, r, t)
        if not stiffeners:
            return bare_width(c, b)
        s = given("s", 1000 * self.girder.length_m / (stiffeners + 1), "mm", "mean spacing of the stiffeners")
        return stiffened_width(r, t, c, s, b)


def bend_of(hull: Hull, girder: Girder) -> Bend | None:
    if not (girder.curve_m and girder.web_direction):
        return None
    up, chord = np.array(girder.web_direction), np.subtract(girder.ends_m[1], girder.ends_m[0])
    along = chord - up * (chord @ up)
    points = 1000 * np.array(girder.curve_m) @ np.array([along / max(float(np.linalg.norm(along)), 1e-6), up]).T
    radii = sorted((_radius_through(*points[list(arc)].tolist()) for arc in _ARCS), key=abs)
    return Bend(girder, tuple(radii), girder.id in hull.once(_with_straight_flange))


def _radius_through(a: list[float], b: list[float], c: list[float]) -> float:
    turn = 2 * ((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]))
    sides = dist(a, b) * dist(b, c) * dist(a, c)
    return sides / turn if abs(turn) * _STRAIGHT_MM > sides else _STRAIGHT_MM
