"""Cuts the hull girder at any x."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import merged, outline_edges, passages, points_of
from hullcheck.extractors.geometry.charts import PlaneChart
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.cutouts import Cutout
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.spans import Stretch
from hullcheck.structure.hull_sections import SectionElement
from hullcheck.structure.members import SHELL, Profile, Role

_SHADOW_RAD = math.radians(15)
_SHADOW_LENGTH = 0.5 / math.tan(_SHADOW_RAD)  # In breadths of the opening.
_LONGEST_SMALL_SHADOW_M = _SHADOW_LENGTH * tol.LARGE_OPENING_M[0]
_FORE_AND_AFT = 0.87  # The cosine of the largest angle to the x axis.
_WIDEST_STATION_GAP_M = 3.0
_LEAST_STRETCH_M = 0.25


@dataclass(frozen=True, eq=False)
class Longitudinal:
    """A span of a stiffener or girder."""

    member: str
    role: Role
    stretch: Stretch
    profile: Profile
    run: tuple[float, float]
    cutouts: list[tuple[Cutout, float]]
    """Openings in its web, each with its height across the web."""


def runs_fore_and_aft(stretch: Stretch) -> bool:
    return bool(abs(unit(stretch.chord)[0]) > _FORE_AND_AFT)


class SectionCutter:
    def __init__(
        self,
        plates: dict[Leaf, tuple[str, Role, Plating]],
        longitudinals: list[Longitudinal],
        cutouts: dict[Plating, list[Cutout]],
    ) -> None:
        # The shell closes the section also where it runs in towards the stem.
        self._plates = [
            (leaf, *facts)
            for leaf, facts in plates.items()
            if abs(leaf.normal[0]) < (_FORE_AND_AFT if facts[1] in SHELL else 0.5)
        ]
        self._longitudinals, self._cutouts = longitudinals, cutouts
        self._plate_x = np.array([leaf.bounds[:, 0] for leaf, *_ in self._plates]).reshape(-1, 2)
        self._beam_x = np.sort(np.array([each.stretch.points[:2, 0] for each in longitudinals]).reshape(-1, 2))
        platings = dict.fromkeys(plating for *_, plating in self._plates)
        self._shadows = {
            plating: shapely.union_all([_shadow(cutout) for cutout in large])
            for plating in platings
            if (large := [cutout for cutout in cutouts.get(plating, []) if cutout.is_large])
        }
        # A girder under the very edge of a hatch runs past it.
        self._deep_shadows = {plating: shadow.buffer(-tol.OVERHANG_M) for plating, shadow in self._shadows.items()}
        self._holes = {
            plating: [cutout for cutout in cutouts.get(plating, []) if not cutout.is_large] for plating in platings
        }
        self._hole_x: dict[Plating, Floats] = {}
        self._small_shadows: dict[Cutout, shapely.Geometry] = {}

    def stations(self) -> list[float]:
        """One in each stretch where the plating stays the same, and one through each opening."""
        if not self._plates:
            return []
        changes = [*self._plate_x.ravel().tolist(), *(x for each in self._longitudinals for x in each.run)]
        changes += [x for x, _ in self._profile_changes()]
        breaks = merged([(x, x) for x in changes], _LEAST_STRETCH_M)
        found: list[float] = []
        for (_, start), (end, _) in pairwise(breaks):
            count = math.ceil((end - start) / _WIDEST_STATION_GAP_M)
            found += [start + (end - start) * (index + 0.5) / count for index in range(count)]
        holes = [cutout for cutouts in self._holes.values() for cutout in cutouts if not cutout.is_notch]
        through = sorted({round(float(hole.bounds[:, 0].mean()), 2) for hole in holes})
        through += [x for x in self._through_webs() if all(abs(x - other) > 0.02 for other in through)]
        return sorted({round(x, 2) for x in found if all(abs(x - other) > 0.1 for other in through)} | set(through))

    def _through_webs(self) -> list[float]:
        """Holes in the webs of longitudinals are many, so each stretch is cut only where they take the most."""
        cuts = {
            cutout: height * each.profile.web_thickness_mm
            for each in self._longitudinals
            for cutout, height in each.cutouts
        }
        lost: dict[float, float] = defaultdict(float)
        for cutout, area in cuts.items():
            lost[round(float(cutout.bounds[:, 0].mean()), 2)] += area
        return list({x // _WIDEST_STATION_GAP_M: x for x in sorted(lost, key=lambda x: (lost[x], x))}.values())

    def _profile_changes(self) -> Iterator[tuple[float, Profile]]:
        for before, after in pairwise(self._longitudinals):
            if before.stretch.beam is after.stretch.beam and before.profile != after.profile:
                yield float(after.stretch.points[0, 0]), after.profile

    def cut(self, x: float) -> tuple[SectionElement, ...]:
        x += 1e-4  # Off the seam, if there is one at this very place.
        elements: list[SectionElement] = []
        for index in np.flatnonzero((self._plate_x[:, 0] < x) & (x <= self._plate_x[:, 1])):
            elements += self._plate_elements(x, *self._plates[index])
        for index in np.flatnonzero((self._beam_x[:, 0] < x) & (x <= self._beam_x[:, 1])):
            elements += self._beam_elements(x, self._longitudinals[index])
        return tuple(elements)

    def _small_openings(self, plating: Plating, x: float) -> list[shapely.Geometry]:
        """Those that are cut, and the shadows of their neighbours, so that staggered holes add up."""
        if plating not in self._hole_x:
            self._hole_x[plating] = np.array([hole.bounds[:, 0] for hole in self._holes[plating]]).reshape(-1, 2)
        aft, fore = self._hole_x[plating].T
        away = np.maximum(aft - x, x - fore)
        found = []
        for index in np.flatnonzero(away < _LONGEST_SMALL_SHADOW_M):
            hole = self._holes[plating][index]
            if not hole.is_notch and away[index] < _SHADOW_LENGTH * hole.box.length:
                if hole not in self._small_shadows:
                    self._small_shadows[hole] = _shadow(hole)
                found.append(self._small_shadows[hole])
            elif away[index] < 0:
                found.append(hole.area)
        return found

    def _plate_elements(
        self, x: float, leaf: Leaf, member: str, role: Role, plating: Plating
    ) -> Iterator[SectionElement]:
        run = round(float(plating.bounds[0, 0]), 3), round(float(plating.bounds[1, 0]), 3)
        holes = self._small_openings(plating, x) if leaf.flat else []
        shadow = self._shadows.get(plating)
        for ends in _segments(leaf, x):
            if shadow is None and not holes:
                yield _strip(member, role, ends, leaf.thickness, run)
                continue
            start, end = plating.chart.to_uv(ends)
            length, direction = math.dist(start, end), unit(end - start)
            dark, lost = (
                [
                    (max(low / length, 0.0), min(high / length, 1.0))
                    for area in areas
                    for low, high in passages(outline_edges(area), start, direction)
                    if low < length and high > 0
                ]
                for areas in ([] if shadow is None else [shadow], holes)
            )
            marks = sorted({0.0, 1.0, *(share for stretch in (*dark, *lost) for share in stretch)})
            for low, high in pairwise(marks):
                part = ends[0] + np.array([[low], [high]]) * (ends[1] - ends[0])
                shadowed, missing = (any(a <= (low + high) / 2 <= b for a, b in found) for found in (dark, lost))
                yield _strip(member, role, part, leaf.thickness, run, shadowed)
                if missing and not shadowed:
                    yield _strip(member, role, part, leaf.thickness, run, missing=True)

    def _beam_elements(self, x: float, each: Longitudinal) -> Iterator[SectionElement]:
        stretch, profile, up = each.stretch, each.profile, each.stretch.up
        share = (x - stretch.points[0, 0]) / (stretch.points[1, 0] - stretch.points[0, 0])
        foot = stretch.points[0] + share * (stretch.points[1] - stretch.points[0])
        shadow = self._deep_shadows.get(stretch.beam.plating)
        shadowed = shadow is not None and bool(shapely.contains_xy(shadow, *stretch.beam.line.at(stretch.along(share))))
        centre, tip = foot + up * profile.centroid_mm / 1000, foot + up * profile.height_mm / 1000
        yield SectionElement(
            member=each.member,
            role=each.role,
            is_plate=False,
            y_m=round(float(centre[1]), 4),
            z_m=round(float(centre[2]), 4),
            area_m2=round(profile.area_cm2 / 1e4, 8),
            inertia_y_m4=round(profile.inertia_cm4 / 1e8 * float(up[2]) ** 2, 9),
            inertia_z_m4=round(profile.inertia_cm4 / 1e8 * float(up[1]) ** 2, 9),
            y_range_m=_range(foot[1], tip[1]),
            z_range_m=_range(foot[2], tip[2]),
            run_m=each.run,
            shadowed=shadowed,
            missing=False,
        )
        for cutout, height in each.cutouts:
            if not shadowed and cutout.bounds[0, 0] < x < cutout.bounds[1, 0]:
                ends = cutout.bounds.mean(axis=0) + np.array([[-0.5], [0.5]]) * up * height
                hole = _strip(each.member, each.role, ends, profile.web_thickness_mm / 1000, each.run, missing=True)
                yield replace(hole, is_plate=False)


def _range(first: float, second: float) -> tuple[float, float]:
    return round(float(min(first, second)), 4), round(float(max(first, second)), 4)


def _segments(leaf: Leaf, x: float) -> Floats:
    chart = leaf.chart
    if not isinstance(chart, PlaneChart):
        return chart.mesh.cut(np.array([x, 0.0, 0.0]), np.array([1.0, 0.0, 0.0]))
    forward = chart.axes[:2, 0]
    origin, direction = forward * (x - chart.origin[0]) / (forward @ forward), turned_left(unit(forward))
    stretches = np.array(passages(leaf.wall.edges, origin, direction)).reshape(-1, 2, 1)
    return chart.to_xyz(origin + stretches * direction)


def _strip(
    member: str,
    role: Role,
    ends: Floats,
    thickness: float,
    run: tuple[float, float],
    shadowed: bool = False,
    missing: bool = False,
) -> SectionElement:
    (_, y0, z0), (_, y1, z1) = ends.tolist()
    area = math.hypot(y1 - y0, z1 - z0) * thickness
    return SectionElement(
        member=member,
        role=role,
        is_plate=True,
        y_m=round((y0 + y1) / 2, 4),
        z_m=round((z0 + z1) / 2, 4),
        area_m2=round(area, 8),
        inertia_y_m4=round(area * (z1 - z0) ** 2 / 12, 9),
        inertia_z_m4=round(area * (y1 - y0) ** 2 / 12, 9),
        y_range_m=_range(y0, y1),
        z_range_m=_range(z0, z1),
        run_m=run,
        shadowed=shadowed,
        missing=missing,
    )


def _shadow(cutout: Cutout) -> shapely.Geometry:
    """The opening, and the wedges fore and aft of it between tangents that meet at 30 degrees."""
    chart, rim = cutout.plating.chart, points_of(cutout.area)
    on_rim = chart.to_xyz(rim[:1])[0]
    start, ahead = chart.to_uv(np.array([on_rim, on_rim + np.array([0.001, 0.0, 0.0])]))
    forward = unit(ahead - start)
    tips = []
    for way in (forward, -forward):
        normals = np.array(
            [way * math.sin(_SHADOW_RAD) + turned_left(way) * side * math.cos(_SHADOW_RAD) for side in (1, -1)]
        )
        tips.append(np.linalg.solve(normals, (rim @ normals.T).max(axis=0)))
    return shapely.MultiPoint(np.vstack([rim, *tips])).convex_hull
