"""Measures and names a cross-section. Its coordinates run along the plating and away from it, in metres."""

import math

import numpy as np
import shapely
from shapely.affinity import rotate, translate

from hullcheck.extractors.geometry.areas import Interval, Moments, outline_edges, passages, points_of
from hullcheck.structure.members import Profile, ProfileKind

_LEAST_OUTSTAND_M = 0.001


def measure_profile(section: shapely.Geometry, walls: list[float], lean_rad: float, built_up: bool) -> Profile:
    """`walls` holds the thickness of the web and of each flange. `lean_rad` is the angle of the web from the
    plating's normal, positive towards the first coordinate.
    """
    foot, web_thickness = section.bounds[1], walls[0]
    # No credit for a gap under the web, nor for what is buried in the plating.
    working = translate(section, yoff=-foot) if foot > 0 else shapely.clip_by_rect(section, -1e3, 0, 1e3, 1e3)
    moments = Moments.of(working)
    upright = rotate(section, lean_rad, origin=(0, 0), use_radians=True) if abs(lean_rad) > 1e-4 else section
    kind, flange_width, flange_thickness = _flange(upright, web_thickness)
    # A cut through the facets of a twisted flange is less exact than the wall's own thickness.
    flange_thickness = next(
        (wall for wall in walls[1:] if abs(wall - flange_thickness) < 0.15 * wall), flange_thickness
    )
    return Profile(
        kind=kind,
        height_mm=_mm(upright.bounds[3] - _heel(upright, web_thickness)),
        web_thickness_mm=_mm(web_thickness),
        flange_width_mm=_mm(flange_width),
        flange_thickness_mm=_mm(flange_thickness),
        area_cm2=round(moments.area * 1e4, 4),
        centroid_mm=round(float(moments.centroid[1]) * 1e3, 3),
        reach_mm=_mm(working.bounds[3]),
        inertia_cm4=round(moments.about_u * 1e8, 3),
        built_up=built_up and kind != "bulb",
    )


def _heel(upright: shapely.Geometry, web_thickness: float) -> float:
    """The height of the middle of the web's foot, which is bevelled if the web leans."""
    points = points_of(upright)
    foot = points[points[:, 1] < points[:, 1].min() + 2 * web_thickness]
    return (
        float(foot[:, 1].min() + foot[:, 1].max()) / 2
        if np.ptp(foot[:, 0]) < 1.5 * web_thickness
        else float(foot[:, 1].min())
    )


def _mm(metres: float) -> float:
    return round(metres * 1000, 2)


def _flange(section: shapely.Geometry, web_thickness: float) -> tuple[ProfileKind, float, float]:
    left, bottom, right, top = section.bounds
    edges, height = outline_edges(section), top - bottom

    def across(share: float) -> list[Interval]:
        return passages(edges, np.array([0.0, bottom + share * height]), np.array([1.0, 0.0]))

    def steel_above(position: float) -> list[Interval]:
        return passages(edges, np.array([position, 0.0]), np.array([0.0, 1.0]))

    web = across(0.35)
    if len(web) != 1 or web[0][1] - web[0][0] > 1.3 * web_thickness + _LEAST_OUTSTAND_M:
        return "other", right - left, 0.0
    (outstand, root, sign), (lesser, _, _) = sorted(
        [(web[0][0] - left, web[0][0], -1), (right - web[0][1], web[0][1], 1)]
    )[::-1]
    if outstand < _LEAST_OUTSTAND_M:
        return "flat", 0.0, 0.0
    near, middle, far = (steel_above(root + sign * outstand * share) for share in (0.25, 0.55, 0.75))
    if len(near) != 1 or len(middle) != 1 or len(far) != 1 or middle[0][0] < bottom + 0.5 * height:
        return "other", right - left, sum(high - low for low, high in middle[-1:])
    thickness = middle[0][1] - middle[0][0]
    if lesser > max(0.25 * outstand, _LEAST_OUTSTAND_M):
        return "tee", right - left, thickness
    slope = (far[0][0] - near[0][0]) / (0.5 * outstand)
    if slope > math.tan(math.radians(15)) and outstand < 2 * thickness:
        return "bulb", right - left, (section.area - height * web_thickness) / outstand
    return "angle", right - left, thickness
