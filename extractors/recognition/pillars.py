"""Finds pillars: upright bars that stand clear of the plating and land on structure at both ends."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Moments, Rectangle, fitted_circle, points_of, polygons
from hullcheck.extractors.geometry.groups import BoxIndex, box_around
from hullcheck.extractors.geometry.mesh import area_within
from hullcheck.extractors.geometry.vectors import Floats, plane_axes, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point, two_points
from hullcheck.extractors.recognition.open_sections import open_section
from hullcheck.structure.members import Pillar

_UPRIGHT = math.cos(math.radians(30))
_LEAST_LENGTH_M = 0.5


@dataclass(frozen=True, eq=False)
class Post:
    body: Body
    ends: Floats
    """The heel, then the head."""
    section: shapely.Polygon


def find_pillars(bodies: list[Body], leaves: list[Leaf], contacts: Contacts) -> list[Post]:
    posts = [post for body in bodies if (post := _as_post(body, contacts))]
    index = BoxIndex(np.array([leaf.bounds for leaf in leaves])) if posts else None
    return [post for post in posts if index and all(_lands(post, end, leaves, index) for end in post.ends)]


def _as_post(body: Body, contacts: Contacts) -> Post | None:
    axis = body.shape.axis
    if axis is None or axis[2] < _UPRIGHT or (body.leaves and not body.is_profile):
        return None
    along = body.mesh.vertices @ axis
    length = float(np.ptp(along))
    attached = sum(c.line.length for leaf in body.leaves for c in contacts[leaf] if c.lengthwise and c.kind != "bridge")
    if length < _LEAST_LENGTH_M or attached > 0.3 * length:
        return None
    axes, middle = plane_axes(axis), axis * (along.min() + 0.503 * length)
    sections = polygons(area_within((body.mesh.cut(middle, axis) - middle) @ axes[:2].T))
    if len(sections) != 1:
        return None
    section = shapely.simplify(sections[0], 1e-6)
    box = Rectangle.around(section)
    if length < 3 * box.length or box.width < tol.THINNEST_PILLAR_M:
        return None
    centre = Moments.of(section).centroid @ axes[:2]
    return Post(body, centre + np.array([[along.min()], [along.max()]]) * axis, section)


def _lands(post: Post, end: Floats, leaves: list[Leaf], index: BoxIndex) -> bool:
    radius = Rectangle.around(post.section).length / 2
    for leaf in (leaves[place] for place in index.near(box_around(end[None], radius + tol.BRIDGE_M))):
        uv, height = leaf.chart.locate(end[None])
        near = abs(height[0]) <= leaf.thickness / 2 + tol.BRIDGE_M
        if leaf.body is not post.body and near and leaf.filled.distance(shapely.Point(uv[0])) <= radius:
            return True
    return False


def _radius(ring: shapely.LinearRing) -> float | None:
    points = points_of(ring)[:-1]
    _, radius, error = fitted_circle(points)
    return radius if len(points) >= 8 and error < 0.01 * radius else None


def pillar_row(post: Post, ids: Ids) -> Pillar:
    section, moments = post.section, Moments.of(post.section)
    area, inertia = moments.area, moments.least
    wall = min((leaf.thickness for leaf in post.body.leaves), default=None)
    shape: Literal["tube", "hollow", "solid", "open"] = "hollow" if section.interiors else "open" if wall else "solid"
    radii = [_radius(ring) for ring in (section.exterior, *section.interiors)]
    if len(radii) <= 2 and all(radii):
        # The facets cut inside the true circles.
        outer, inner = radii[0] or 0.0, (radii[1] or 0.0) if section.interiors else 0.0
        area, inertia = math.pi * (outer**2 - inner**2), math.pi * (outer**4 - inner**4) / 4
        shape, wall = ("tube", outer - inner) if inner else ("solid", None)
    middle, axes = post.ends.mean(axis=0), plane_axes(unit(post.ends[1] - post.ends[0]))
    return Pillar(
        id=ids.at("pillar", middle),
        **made_of([post.body.part]),
        midpoint_m=point(middle),
        ends_m=two_points(post.ends),
        length_m=round(math.dist(*post.ends), 4),
        shape=shape,
        area_cm2=round(area * 1e4, 3),
        least_inertia_cm4=round(inertia * 1e8, 2),
        wall_thickness_mm=millimetres(wall) if wall else None,
        depth_mm=millimetres(Rectangle.around(section).length),
        thickness_known=post.body.thickness_known,
        open_section=open_section(post.body.leaves, axes, moments) if shape == "open" else None,
    )
