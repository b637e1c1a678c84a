"""Finds the web beams that reach out from a web frame to the side of a hatch, and hold it up (8.3.5.1)."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from hullcheck.checks.girder_layout import MEETS_M, Floats, Strip, layout_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Girder, Opening, Point, Profile

_AT_HATCH_M = 0.5
_SAME_DEPTH_MM = 10.0


@dataclass(frozen=True, eq=False)
class Limb:
    """The beam or the frame of a cantilever. Distances run from the corner between their platings."""

    girder: Girder
    root: int
    """Its end at that corner."""
    flange_m: Floats
    """Distance and depth of the points along its flange, if that is a part of its own."""

    def depth_mm(self, distance_m: float) -> float:
        """Of the web."""
        girder = self.girder
        if not len(self.flange_m):
            return girder.web_height_mm
        depth = 1000 * float(np.interp(distance_m, *self.flange_m.T)) - girder.flange_thickness_mm / 2
        is_level = 1000 * np.ptp(self.flange_m[:, 1]) < _SAME_DEPTH_MM
        return girder.web_height_mm if is_level else depth

    def profile(self, distance_m: float) -> Profile:
        girder, hw = self.girder, self.depth_mm(distance_m)
        if hw == girder.web_height_mm:
            return girder.profile
        tm = girder.flange_thickness_mm
        web, flange = hw * girder.web_thickness_mm, girder.flange_width_mm * tm
        centroid = (web * hw / 2 + flange * (hw + tm / 2)) / (web + flange)
        inertia = web * (hw**2 / 12 + (hw / 2 - centroid) ** 2) + flange * (hw + tm / 2 - centroid) ** 2
        section = replace(girder.profile, height_mm=hw + tm, reach_mm=hw + tm, centroid_mm=centroid)
        return replace(section, area_cm2=(web + flange) / 100, inertia_cm4=inertia / 1e4)

    @property
    def radius_m(self) -> float | None:
        """Of its flange, if that bends round the corner in several steps."""
        steps = np.diff(self.flange_m[self.flange_m[:, 0] < self.girder.length_m / 2], axis=0)
        turns = np.diff(np.arctan2(steps[:, 1], steps[:, 0]))
        if (turns > 0.01).sum() < 2 or turns.sum() < np.radians(15):
            return None
        lengths = np.hypot(*steps.T)
        return float(np.median((np.minimum(lengths[:-1], lengths[1:]) / np.maximum(turns, 1e-6))[turns > 0.01]))


@dataclass(frozen=True, eq=False)
class Cantilever:
    beam: Limb
    frame: Limb
    strip: Strip
    hatch: Opening
    has_frame_above: bool
    has_short_hatch_girder: bool
    """That spans no more than three spacings of the beams, and so may well carry them."""

    @property
    def corner_m(self) -> tuple[float, float]:
        """The sides of the panel that both webs share: the depth of the beam, then that of the frame."""
        across = self.frame.girder.web_height_mm / 1000
        for _ in range(3):
            down = self.beam.depth_mm(across) / 1000
            across = self.frame.depth_mm(down) / 1000
        return down, across

    @property
    def radius_m(self) -> float | None:
        return self.beam.radius_m or self.frame.radius_m

    @property
    def sections_m(self) -> tuple[float, float]:
        """Where the corner ends: down the frame from the deck, then along the beam from the side."""
        if not (radius := self.radius_m):
            return self.corner_m
        return self.beam.girder.web_height_mm / 1000 + radius, self.frame.girder.web_height_mm / 1000 + radius


def _flange_lines(hull: Hull) -> dict[str, list[Floats]]:
    found = defaultdict(list)
    for joint in hull.structure.joints:
        if (joint.member_kind, joint.host_kind) == ("girder", "flange"):
            found[joint.member].append(np.array(joint.line_m))
    return found


def _limb(hull: Hull, girder: Girder, root: int, other: Girder) -> Limb:
    """Where the two webs are butted, either limb may own the flanges of both."""
    axes, lines = layout_of(hull.arrangement).axes[girder.id], hull.once(_flange_lines)
    points = [np.empty((0, 3))]
    for line in map(axes.locate, (*lines.get(girder.id, ()), *lines.get(other.id, ()))):
        steps = np.abs(np.diff(line, axis=0))
        runs_along = steps[:, 0] > 0.9 * steps[:, 2]
        points += [line[:-1][runs_along], line[1:][runs_along]]
    along, _, off = np.concatenate(points).T
    table = np.column_stack([axes.length - along if root else along, np.abs(off)])
    return Limb(girder, root, np.unique(table.round(4), axis=0))


def _hatch_beside(hull: Hull, beam: Girder, tip: int) -> Opening | None:
    (x, y, z), side = beam.ends_m[tip], int(beam.ends_m[1 - tip][1] > beam.ends_m[tip][1])
    return next(
        (
            hatch
            for hatch in hull.arrangement.hatches
            for low, high in [hatch.bounds_m]
            if low[0] - MEETS_M < x < high[0] + MEETS_M
            and abs(hatch.bounds_m[side][1] - y) < _AT_HATCH_M
            and low[2] - _AT_HATCH_M < z < high[2] + _AT_HATCH_M
        ),
        None,
    )


def _as_cantilever(hull: Hull, beam: Girder, tip: int) -> Cantilever | None:
    layout, root = layout_of(hull.arrangement), 1 - tip
    if not (hatch := _hatch_beside(hull, beam, tip)) or layout.stands_firm(beam, beam.ends_m[tip]):
        return None
    frames = {end: each for each, end in layout.ending_at(beam.ends_m[root]) if each.orientation == "vertical"}
    if 1 not in frames:
        return None
    limb, girders = _limb(hull, beam, root, frames[1]), list(layout.passing(beam, beam.ends_m[tip]))
    if any(each.profile.inertia_cm4 >= limb.profile(0).inertia_cm4 for each in girders):
        return None
    goes_on = any(
        each is not beam and each.orientation == "transverse" for each, _ in layout.ending_at(beam.ends_m[tip])
    )
    if goes_on or layout.has_point_loads(beam) or not (strip := layout.strip(beam)):
        return None
    is_short = any(each.length_m < 3 * strip.breadth_m + MEETS_M for each in girders)
    return Cantilever(limb, _limb(hull, frames[1], 1, beam), strip, hatch, 0 in frames, is_short)


def cantilevers_of(hull: Hull) -> dict[str, Cantilever]:
    """By the id of the beam."""
    girders = hull.structure.girders if hull.arrangement.hatches else ()
    beams = (each for each in girders if each.role == "deck" and each.orientation == "transverse")
    return {beam.id: found for beam in beams for tip in (0, 1) if (found := _as_cantilever(hull, beam, tip))}


def spacing_m(hull: Hull, cantilever: Cantilever) -> float:
    """Between the supports of the hatch's side. Lighter beams between the cantilevers do not shorten it."""
    layout, beam, root = layout_of(hull.arrangement), cantilever.beam.girder, cantilever.beam.root
    tip, least = beam.ends_m[1 - root], cantilever.strip.breadth_m
    girders = (*layout.passing(beam, tip), *(each for each, _ in layout.ending_at(tip)))
    supports = [end for each in girders if each.orientation == "longitudinal" for end in each.ends_m]
    supports = supports or list(cantilever.hatch.bounds_m)
    supports += [
        each.beam.girder.midpoint_m
        for each in hull.once(cantilevers_of).values()
        if each.hatch is cantilever.hatch and each.beam.root == root
    ]
    offsets = [each[0] - tip[0] for each in supports]
    gaps = (min((way * each for each in offsets if way * each > MEETS_M), default=least) for way in (-1, 1))
    return max(sum(gaps) / 2, least)


def rests_on_cantilever(hull: Hull, end: Point) -> bool:
    """The end of a span of the girder along a hatch lies at the tip of one."""
    cantilevers = hull.once(cantilevers_of)
    return bool(cantilevers) and any(
        beam.id in cantilevers and place != cantilevers[beam.id].beam.root
        for beam, place in layout_of(hull.arrangement).ending_at(end)
    )
