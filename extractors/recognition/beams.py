"""Joins webs into beams: a stiffener or girder over its whole length, whatever parts it is cut into."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import outline_edges, passages, polygons, with_gaps_closed
from hullcheck.extractors.geometry.lines import Polyline, joined, runs_in_line
from hullcheck.extractors.geometry.mesh import area_within
from hullcheck.extractors.geometry.vectors import Floats, cross, positive, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf, inward
from hullcheck.extractors.recognition.overrides import with_web_thickness
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.profiles import measure_profile
from hullcheck.extractors.recognition.webs import Web
from hullcheck.structure.members import Profile

# Where along a stretch its section is tried. The ends are left out: they may be sniped or bracketed.
_STATIONS = (0.503, 0.27, 0.73, 0.39, 0.61, 0.33, 0.67, 0.45, 0.56, 0.21, 0.79, 0.15, 0.85)

_JUMP = 2.0
_DEEP_M = 0.3

ProfileCache = dict[tuple[object, ...], Profile | None]


@dataclass(eq=False)
class Piece:
    """The stretch of a beam that one web provides, as distances along the beam."""

    web: Web
    start: float
    end: float


@dataclass(eq=False)
class Beam:
    plating: Plating
    side: float
    line: Polyline
    """Its foot, in the plating's chart."""
    pieces: list[Piece]
    cache: ProfileCache
    is_girder: bool = False
    met: set[float] = field(default_factory=set)
    """The ends, as distances, at which a much deeper beam in line holds it."""
    tails: set[bool] = field(default_factory=set)
    """The ends at which it runs out into a shallower beam: False for the start, True for the end."""
    supports: bool | None = None
    """Whether it supports the beams that it crosses, if the ship file says so."""
    _sections: dict[tuple[Piece, float, float], Profile | None] = field(default_factory=dict)
    _frames: dict[tuple[Polyline, float], tuple[Floats, Floats]] = field(default_factory=dict)

    def frame(self, distance: float) -> tuple[Floats, Floats]:
        """A point of the foot on the face of the plating, and the directions aside, up and along."""
        if (key := (self.line, distance)) not in self._frames:
            foot = self.line.at(distance)
            uv = np.array([foot, foot + self.line.tangent(distance) * 0.001])
            (here, ahead), normals = self.plating.chart.surface(uv)
            up = normals[0] * self.side
            along = unit(ahead - here - up * ((ahead - here) @ up))
            [leaf] = self.plating.leaves_at(uv[:1])
            self._frames[key] = (
                here + normals[0] * self.plating.face_height(leaf, self.side),
                np.array([cross(up, along), up, along]),
            )
        return self._frames[key]

    def pieces_within(self, start: float, end: float) -> list[Piece]:
        def overlap(piece: Piece) -> float:
            return min(end, piece.end) - max(start, piece.start)

        within = [piece for piece in self.pieces if overlap(piece) > min(tol.BRIDGE_M, 0.5 * (piece.end - piece.start))]
        return within or [max(self.pieces, key=overlap)]

    def profile(self, start: float, end: float) -> Profile | None:
        """The weakest section between two distances."""
        found = [self._section(piece, start, end) for piece in self.pieces_within(start, end)]
        return min((profile for profile in found if profile), key=_modulus, default=None)

    @cached_property
    def typical(self) -> Profile | None:
        longest = max(self.pieces, key=lambda piece: piece.end - piece.start)
        return self.profile(longest.start, longest.end)

    @cached_property
    def stiffness(self) -> float:
        return _stiffness(self.typical) if self.typical else 0.0

    @cached_property
    def depth(self) -> float:
        return self.typical.height_mm / 1000 if self.typical else 0.0

    def _section(self, piece: Piece, start: float, end: float) -> Profile | None:
        web = piece.web
        uniform = (
            len(web.bodies) == 1
            and not _is_fused(web)
            and len(self.line.points) == 2
            and _is_plain(web.leaf)
            and web.leaf.flat
        )
        start, end = (piece.start, piece.end) if uniform else (max(start, piece.start), min(end, piece.end))
        if (piece, start, end) not in self._sections:
            stations = [start + share * (end - start) for share in _STATIONS]
            frames = (self.frame(station) for station in stations)
            intact = (frame for frame in frames if uniform or _is_intact(web.leaf, *frame))
            chosen = [frame for frame, _ in zip(intact, range(1 if uniform else 3), strict=False)]
            found = [self._cut(web, *frame, uniform) for frame in chosen or [self.frame(stations[0])]]
            self._sections[piece, start, end] = min(filter(None, found), key=_modulus, default=None)
        return self._sections[piece, start, end]

    def _cut(self, web: Web, origin: Floats, axes: Floats, uniform: bool) -> Profile | None:
        bodies = web.bodies
        places = np.array([axes @ (origin - body.mesh.bounds[0]) for body in bodies])[:, : 2 if uniform else 3]
        key = (*(body.shape for body in bodies), (np.round(places, 5) + 0).tobytes(), (np.round(axes, 5) + 0).tobytes())
        if key not in self.cache:
            self.cache[key] = _measure(web, origin, axes)
        profile, leaf = self.cache[key], web.leaf
        if profile and leaf.thickness != leaf.wall.thickness:
            profile = with_web_thickness(profile, leaf.thickness * 1000)
        is_known = all(body.thickness_known for body in bodies)
        return profile if is_known or profile is None else replace(profile, thickness_known=False)


def _stiffness(profile: Profile) -> float:
    """The second moment about the plating, in cm4."""
    return profile.inertia_cm4 + profile.area_cm2 * (profile.centroid_mm / 10) ** 2


def _modulus(profile: Profile) -> float:
    return _stiffness(profile) / profile.height_mm


def _is_plain(leaf: Leaf) -> bool:
    return leaf.area > 0.9995 * leaf.rectangle.area


def _is_intact(leaf: Leaf, origin: Floats, axes: Floats) -> bool:
    """No slot, scallop or hole cuts the web here."""
    normal = leaf.normal_at(origin)
    up = unit(cross(normal, axes[2]))
    start, ahead = leaf.chart.to_uv(np.array([origin, origin + up * math.copysign(0.01, up @ axes[1])]))
    direction = unit(ahead - start)
    steel, outline = (
        [stretch for stretch in passages(edges, start, direction) if stretch[1] > tol.SLIVER_M / 4]
        for edges in (outline_edges(leaf.region), leaf.wall.edges)
    )
    # The slot for a tee is wider at the flange than at the foot.
    if any(start - end < tol.SLOT_M for (_, end), (start, _) in pairwise(outline[:2])):
        return False
    return bool(steel) and steel[0][0] < 2 * tol.CONTACT_M + leaf.wall.sag and math.isclose(steel[0][1], outline[0][1])


def _is_fused(web: Web) -> bool:
    """It is one solid with its plating."""
    return any(foot.other.body is web.leaf.body for foot in web.feet)


def _measure(web: Web, origin: Floats, axes: Floats) -> Profile | None:
    cuts = [area_within((body.mesh.cut(origin, axes[2]) - origin) @ axes[:2].T) for body in web.bodies]
    normal = web.leaf.normal_at(origin)
    lean = math.atan(-(normal @ axes[1]) / ((normal @ axes[0]) or 1e-9))
    if _is_fused(web):
        cuts = [_without_plating(cut, web, lean) for cut in cuts]
    areas = [shapely.simplify(area, 1e-6) for cut in cuts for area in polygons(cut)]
    if not areas:
        return None
    # A ring frame is cut in several places; only the one at this foot counts.
    wholes = polygons(with_gaps_closed(areas, tol.CONTACT_M)) if len(areas) > 1 else areas
    section = min(wholes, key=lambda whole: whole.distance(shapely.Point(0, 0)))
    if section.bounds[3] <= tol.CONTACT_M:
        return None
    return measure_profile(
        section, [leaf.wall.thickness for leaf in (web.leaf, *web.flanges)], lean, len(web.bodies) > 1 or _is_fused(web)
    )


def _without_plating(cut: shapely.Geometry, web: Web, lean: float) -> shapely.Geometry:
    if all(foot.other.flat for foot in web.feet):
        return cut.intersection(shapely.box(-1e3, 1e-5, 1e3, 1e3))
    # Curved plating rises beside the foot, so the web is cut above it and carried down again.
    level = 0.3 * web.depth
    upper, shift = cut.intersection(shapely.box(-1e3, level, 1e3, 1e3)), level * math.tan(lean)
    stumps = passages(outline_edges(cut), np.array([0.0, level]), np.array([1.0, 0.0]))
    if not stumps:
        return upper
    left, right = min(stumps, key=lambda stump: abs(sum(stump) / 2 - shift))
    return upper.union(shapely.Polygon([(left - shift, 0), (right - shift, 0), (right, level), (left, level)]))


def join_beams(webs: list[Web], plating_of: dict[Leaf, Plating]) -> dict[Plating, list[Beam]]:
    feet: dict[tuple[Plating, float], list[tuple[Web, Polyline]]] = defaultdict(list)
    for web in webs:
        lines: dict[tuple[Plating, float], list[Polyline]] = defaultdict(list)
        for foot in web.feet:
            if plating := plating_of.get(foot.other):
                line = Polyline(plating.chart_of(foot.other).to_uv(foot.points))
                normal = plating.chart.normals(line.middle[None])[0]
                side = 1.0 if inward(web.leaf, foot.line.middle, normal) else -1.0
                lines[plating, side].append(line)
        for place, found in lines.items():
            for run in runs_in_line(found, tol.SLOT_M, tol.MISALIGNMENT_M):
                feet[place].append((web, joined([found[index] for index in run])))
    beams: dict[Plating, list[Beam]] = defaultdict(list)
    cache: ProfileCache = {}
    for (plating, side), standing in feet.items():
        for run in runs_in_line([line for _, line in standing], tol.BRIDGE_M, tol.MISALIGNMENT_M):
            beams[plating] += _beams_along([standing[index] for index in run], plating, side, cache)
    return beams


def _beams_along(feet: list[tuple[Web, Polyline]], plating: Plating, side: float, cache: ProfileCache) -> list[Beam]:
    """Webs in line are one beam, but for a jump in depth, as where a frame starts from a floor."""
    direction = positive(max((line for _, line in feet), key=lambda line: line.length).direction)
    groups: list[list[tuple[Web, Polyline]]] = []
    for web, line in sorted(feet, key=lambda foot: float(foot[1].middle @ direction)):
        depths = sorted([web.depth, groups[-1][-1][0].depth]) if groups else []
        if not groups or (depths[1] > _JUMP * depths[0] and depths[1] >= _DEEP_M):
            groups.append([])
        groups[-1].append((web, line))
    beams = []
    for group in groups:
        line = joined([foot for _, foot in group])
        pieces = [Piece(web, *sorted(line.locate(foot.points[[0, -1]])[0].tolist())) for web, foot in group]
        beams.append(Beam(plating, side, line, sorted(pieces, key=lambda piece: piece.start), cache))
    for pair, joint in zip(pairwise(beams), pairwise(groups), strict=True):
        shallow, deep = pair if joint[0][-1][0].depth < joint[1][0][0].depth else pair[::-1]
        shallow.met.add(_nearer_end(shallow, deep))
        deep.tails.add(_nearer_end(deep, shallow) > 0)
    return beams


def _nearer_end(beam: Beam, other: Beam) -> float:
    start, end = (other.line.distance_to(tip) for tip in beam.line.points[[0, -1]])
    return 0.0 if start < end else beam.line.length
