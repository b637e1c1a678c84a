"""Finds the openings in a plating or a web: holes, hatches, and notches in its edge."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import (
    Rectangle,
    centre_of,
    grown,
    holes_in,
    points_of,
    polygons,
    widest_circle,
)
from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.platings import Plating
from hullcheck.extractors.recognition.walls import Wall

_LEAST_OPENING_M = 0.01
_LARGEST_NOTCH_M = 0.6
_CORNER_SCALLOP_M = 0.16


@dataclass(eq=False)
class Cutout:
    plating: Plating
    area: shapely.Polygon
    """In the plating's chart."""
    is_notch: bool = False
    whole: shapely.Polygon | None = None
    """Of a hatch that the end of the block cuts: the outline with its mirror image, which has all four corners."""
    is_hatch: bool = False
    stiffener_height: float | None = None
    """Of the stiffener that passes through it."""
    reinforcement: float = 0.0
    ring_part_ids: list[str] = field(default_factory=list)
    hosts: list[Leaf] = field(default_factory=list)

    @cached_property
    def centre(self) -> Floats:
        return centre_of(self.area)

    @cached_property
    def box(self) -> Rectangle:
        return Rectangle.around(self.area)

    @cached_property
    def bounds(self) -> Floats:
        return box_around(self.plating.chart.to_xyz(points_of(self.area)))

    @property
    def is_large(self) -> bool:
        if self.area.length < math.pi * tol.LARGE_OPENING_M[1]:
            return False  # Too short an outline for any large opening; this is much quicker to tell.
        return self.box.length > tol.LARGE_OPENING_M[0] or self.box.width > tol.LARGE_OPENING_M[1]


def find_cutouts(plating: Plating, contacts: Contacts, is_deck: bool, is_beam_web: bool) -> list[Cutout]:
    holes = [hole for hole in holes_in(plating.region) if not (is_beam_web and _is_eye(hole, plating))]
    found = [Cutout(plating, hole) for hole in holes if not _is_slit(hole, plating, contacts)]
    notches = [notch for leaf in plating.leaves for notch in _notches(leaf, plating, contacts)]
    in_holes = set(shapely.STRtree(holes).query(shapely.centroid(notches), "within")[0]) if notches and holes else ()
    found += [Cutout(plating, notch, is_notch=True) for place, notch in enumerate(notches) if place not in in_holes]
    if is_deck:
        found += _cut_hatches(plating)
    found = [cutout for cutout in found if cutout.area.area > cutout.area.length * _LEAST_OPENING_M / 4]
    for cutout in found:
        cutout.is_hatch = is_deck and cutout.is_large
        if len(plating.leaves) == 1:
            cutout.hosts = list(plating.leaves)
            continue
        near = sorted(plating.tree.query(cutout.area, "dwithin", distance=tol.CONTACT_M).tolist())
        cutout.hosts = [plating.leaves[index] for index in near] or plating.leaves_at(cutout.centre[None])
    return found


def _is_eye(hole: shapely.Polygon, plating: Plating) -> bool:
    """Webs enclose it, but it is cut from none: as in a ring frame, or where flats join two longitudinals."""
    if hole.area >= tol.SMALL_HOLE_M2:
        return True
    around = [plating.leaves[index] for index in plating.tree.query(hole, "dwithin", distance=tol.CONTACT_M)]
    if len(around) < 3 or Rectangle.around(hole).width <= max(leaf.width for leaf in around):
        return False
    return all(plating.regions[leaf].convex_hull.intersection(hole).area < 0.02 * hole.area for leaf in around)


def _is_slit(hole: shapely.Polygon, plating: Plating, contacts: Contacts) -> bool:
    """Two plates that meet in a knuckle come apart when the plating is laid flat."""
    if not plating.own_charts:
        return False
    near = [plating.leaves[index] for index in plating.tree.query(hole, "dwithin", distance=tol.CONTACT_M)]
    joints = [plating.chart_of(leaf).to_uv(c.points) for leaf in near for c in contacts[leaf] if c.other in near]
    along = shapely.union_all(shapely.buffer([shapely.LineString(line) for line in joints], tol.BRIDGE_M))
    return bool(hole.exterior.intersection(along).length > 0.75 * hole.length)


def _notches(leaf: Leaf, plating: Plating, contacts: Contacts) -> Iterator[shapely.Polygon]:
    """A notch is closed by the plating that the leaf stands on."""
    if len(leaf.wall.edges) <= 4:
        return
    standing = [c for c in contacts[leaf] if c.kind == "angle" and c.ends and c.other.width >= min(leaf.width, 0.5)]
    if not standing:
        return
    slack = tol.CONTACT_M + max(contact.other.wall.sag for contact in standing)
    lines = tuple(
        (tuple(map(tuple, (c.on_leaf.extended(_CORNER_SCALLOP_M).round(9) + 0).tolist())), c.other.thickness)
        for c in standing
    )
    for notch in _pockets(leaf.wall, lines, slack):
        yield from polygons(recharted(notch, leaf.chart, plating.chart_of(leaf)))


@lru_cache(maxsize=256)
def _pockets(wall: Wall, lines: tuple[tuple[object, float], ...], slack: float) -> list[shapely.Polygon]:
    """Between a wall and plates of a thickness along some lines. The same floor stands at frame after frame."""
    plates = [shapely.buffer(shapely.LineString(points), thickness / 2 + slack) for points, thickness in lines]
    corners, found = wall.edges[:, 0], []
    spots = shapely.points(corners)
    for pocket in holes_in(shapely.union_all([wall.filled, *plates])):
        rim = corners[shapely.dwithin(pocket, spots, 2.5 * slack)]
        if len(rim) < 2 or pocket.area < _LEAST_OPENING_M**2:
            continue
        notch = shapely.union(shapely.multipoints(rim), pocket).convex_hull.difference(wall.filled)
        found.append(max(polygons(notch), key=lambda polygon: polygon.area, default=pocket))
    return [notch for notch in found if notch.length <= 4 * _LARGEST_NOTCH_M]


def _cut_hatches(plating: Plating) -> Iterator[Cutout]:
    for deck in polygons(plating.filled):
        outline = shapely.Polygon(deck.exterior)
        hull = outline.convex_hull
        for pocket in polygons(grown(grown(hull.difference(outline), -0.002), 0.002)):
            mouth = points_of(pocket)[shapely.dwithin(hull.exterior, shapely.points(points_of(pocket)), tol.CONTACT_M)]
            squarish = pocket.area > 0.85 * Rectangle.around(pocket).area
            if len(mouth) >= 2 and squarish and widest_circle(pocket) > tol.LARGE_OPENING_M[1] / 2:
                far = mouth[np.argmax(((mouth - mouth[0]) ** 2).sum(axis=1))]
                cutout = Cutout(plating, pocket, whole=_mirrored(pocket, mouth[0], turned_left(unit(far - mouth[0]))))
                if cutout.is_large:
                    yield cutout


def _mirrored(area: shapely.Polygon, origin: Floats, normal: Floats) -> shapely.Polygon:
    image = shapely.transform(area, lambda uv: uv - 2 * ((uv - origin) @ normal)[:, None] * normal)
    return shapely.union(area, image).convex_hull
