"""The torsional properties of a bar with an open section, from the mid-lines of its walls."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullcheck.extractors.geometry.areas import Moments
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.naming import millimetres
from hullcheck.structure.members import OpenSection

_ROOT_M = 0.03
"""A wall may stop this short of the face of the next, where a fillet begins."""
_GAUSS = np.array([-1.0, 1.0]) / np.sqrt(3)


@dataclass(frozen=True, eq=False)
class _Wall:
    middle: Floats
    """From the section's centroid."""
    along: Floats
    width: float
    thickness: float

    def meets(self, other: "_Wall") -> float | None:
        """How far from its middle."""
        across = turned_left(other.along)
        if abs(self.along @ across) < 0.3:
            return None
        own = float((other.middle - self.middle) @ across / (self.along @ across))
        others = float((self.middle + own * self.along - other.middle) @ other.along)
        reach = _ROOT_M + max(self.thickness, other.thickness)
        return own if abs(own) < self.width / 2 + reach and abs(others) < other.width / 2 + reach else None

    def swept(self, point: Floats) -> float:
        """Twice the area that a ray from the centroid sweeps, from the wall's middle to a point on it."""
        return float(turned_left(self.middle) @ point)


def _wall(leaf: Leaf, axes: Floats, centroid: Floats) -> _Wall:
    across = unit(axes[:2] @ leaf.normal)
    along, corners = turned_left(across), leaf.corners @ axes[:2].T - centroid
    reach = corners @ along
    middle = along * (reach.min() + reach.max()) / 2 + across * (corners @ across).mean()
    return _Wall(middle, along, float(np.ptp(reach)), leaf.thickness)


def _trimmed(wall: _Wall, walls: list[_Wall]) -> _Wall:
    """Two walls share the steel of their corner, so each ends at the mid-line of the other."""
    low, high = -wall.width / 2, wall.width / 2
    for other in walls:
        if (at := wall.meets(other)) is not None:
            low = at if 0 < at - low < other.thickness else low
            high = at if 0 < high - at < other.thickness else high
    return replace(wall, middle=wall.middle + wall.along * (low + high) / 2, width=high - low)


def _sectorial_at_middles(walls: list[_Wall]) -> dict[_Wall, float]:
    found, reached = {walls[0]: 0.0}, walls[:1]
    for wall in reached:
        for other in walls:
            if other not in found and (at := wall.meets(other)) is not None:
                joint = wall.middle + at * wall.along
                found[other] = found[wall] + wall.swept(joint) - other.swept(joint)
                reached.append(other)
    return found


def _warping(sectorial: dict[_Wall, float]) -> tuple[float, Floats]:
    """The warping constant, and the shear centre: the pole about which the sectorial inertia is least."""
    points = [(wall, wall.middle + wall.along * wall.width / 2 * at) for wall in sectorial for at in _GAUSS]
    weights = np.sqrt([wall.width * wall.thickness / 2 for wall, _ in points])
    omega = np.array([sectorial[wall] + wall.swept(point) for wall, point in points]) * weights
    terms = np.array([[1, *point] for _, point in points]) * weights[:, None]
    fitted = np.linalg.lstsq(terms, omega, rcond=1e-6)[0]
    return float(((omega - terms @ fitted) ** 2).sum()), -turned_left(fitted[1:])


def _most_slender(strips: list[tuple[float, float]]) -> tuple[float, float]:
    width, thickness = max(strips, key=lambda strip: strip[0] / strip[1])
    return millimetres(width), millimetres(thickness)


def open_section(leaves: list[Leaf], axes: Floats, moments: Moments) -> OpenSection | None:
    """`axes` are those of the section, then of the bar."""
    if not all(leaf.flat and abs(leaf.normal @ axes[2]) < 1 - tol.LENGTHWISE for leaf in leaves):
        return None
    walls = [_wall(leaf, axes, moments.centroid) for leaf in leaves]
    walls = [_trimmed(wall, walls) for wall in walls]
    sectorial = _sectorial_at_middles(walls)
    if len(sectorial) < len(walls):
        return None
    warping, centre = _warping(sectorial)
    webs, outstands = [], []
    for wall in walls:
        joints = sorted(at for other in walls if (at := wall.meets(other)) is not None) or [0.0]
        webs += [(min(b - a, wall.width), wall.thickness) for a, b in pairwise(joints) if b - a > _ROOT_M]
        outstands.append((max(wall.width / 2 + joints[0], wall.width / 2 - joints[-1]), wall.thickness))
    # Twisting moves the centroid at right angles to the line from the shear centre.
    offset = float(np.linalg.norm(centre))
    sway = turned_left(centre / offset) if offset > tol.ON_PLANE_M else np.array([1.0, 0.0])
    stiffness = np.array([[moments.about_v, moments.product], [moments.product, moments.about_u]])
    return OpenSection(
        torsion_cm4=round(sum(wall.width * wall.thickness**3 for wall in walls) / 3 * 1e8, 3),
        warping_cm6=round(warping * 1e12, 1),
        polar_cm4=round((moments.about_u + moments.about_v + moments.area * offset**2) * 1e8, 2),
        shear_centre_mm=millimetres(offset),
        coupled_inertia_cm4=round(1e8 / float(sway @ np.linalg.solve(stiffness, sway)), 2),
        web_mm=_most_slender(webs) if webs else None,
        outstand_mm=_most_slender(outstands),
    )
