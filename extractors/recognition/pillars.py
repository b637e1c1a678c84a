"""Finds pillars and struts: upright and level bars that stand clear of the plating and land at both ends."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import Moments, Rectangle, fitted_circle, points_of, polygons
from hullcheck.extractors.geometry.groups import BoxIndex, box_around, linked_groups
from hullcheck.extractors.geometry.mesh import area_within
from hullcheck.extractors.geometry.vectors import Floats, plane_axes, positive, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.contacts import Contact, Contacts
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point, two_points
from hullcheck.extractors.recognition.open_sections import open_section
from hullcheck.structure.members import Pillar, Role

_UPRIGHT = math.cos(math.radians(30))
_LEVEL = math.sin(math.radians(30))
_LEAST_LENGTH_M = 0.5
_MOST_ATTACHED = 0.3
"""Of its length: a bar that is welded to anything along more of it does not stand clear."""
_SLENDEREST_WALL = 80


@dataclass(frozen=True, eq=False)
class Post:
    bodies: list[Body]
    """Several if it is built of plates."""
    ends: Floats
    """The heel, then the head; of a strut, the aft or starboard end first."""
    section: shapely.Polygon

    @property
    def body(self) -> Body:
        return self.bodies[0]

    @property
    def leaves(self) -> list[Leaf]:
        return [leaf for body in self.bodies for leaf in body.leaves]

    @property
    def axis(self) -> Floats:
        return unit(self.ends[1] - self.ends[0])

    @property
    def is_strut(self) -> bool:
        return bool(self.axis[2] < _UPRIGHT)


def find_pillars(bodies: list[Body], leaves: list[Leaf], contacts: Contacts) -> list[Post]:
    bars = [([body], body.shape.axis) for body in bodies if body.is_profile or not body.leaves]
    bars += _built_of_plates(bodies, contacts)
    posts = [post for parts, axis in bars if axis is not None and (post := _as_post(parts, axis, contacts))]
    index = BoxIndex(np.array([leaf.bounds for leaf in leaves])) if posts else None
    return [post for post in posts if index and all(_lands(post, end, leaves, index, contacts) for end in post.ends)]


def bearing_points(posts: list[Post], roles: dict[Leaf, Role]) -> Floats:
    """Where they support a beam. Struts in a double bottom do not: both its skins deflect together."""
    ends = [end for post in posts for end in (post.ends if post.is_strut else post.ends[1:])]
    tops = np.array([leaf.bounds for leaf, role in roles.items() if role == "inner_bottom"]).reshape(-1, 2, 3)
    clear = [end for end in ends if not ((tops[:, 0, :2] <= end[:2]).all(1) & (end < tops[:, 1]).all(1)).any()]
    return np.array(clear).reshape(-1, 3)


def _welds_along(body: Body, contacts: Contacts) -> Iterator[Contact]:
    return (c for leaf in body.leaves for c in contacts[leaf] if c.lengthwise and c.kind != "bridge")


def _built_of_plates(bodies: list[Body], contacts: Contacts) -> Iterator[tuple[list[Body], Floats]]:
    """Flats that are welded to each other along their length, with their common direction."""
    flats = [
        body
        for body in bodies
        if len(body.leaves) == 1
        and (leaf := body.leaves[0]).flat
        and leaf.width <= min(tol.WIDEST_FLANGE_M, leaf.length / 3, _SLENDEREST_WALL * leaf.thickness)
    ]
    welds = (c for body in flats for c in contacts[body.leaves[0]] if c.kind == "angle")
    links = ((c.leaf.body, c.other.body) for c in welds if c.line.length > 0.5 * max(c.leaf.length, c.other.length))
    for group in linked_groups(flats, links):
        if 1 < len(group) <= tol.MOST_PROFILE_WALLS:
            first = group[0].leaves[0]
            yield group, positive(unit(np.subtract(*first.chart.to_xyz(np.outer([0, 1], first.rectangle.axis)))))


def _as_post(bodies: list[Body], axis: Floats, contacts: Contacts) -> Post | None:
    if _LEVEL < abs(axis[2]) < _UPRIGHT:
        return None
    along = np.concatenate([body.mesh.vertices @ axis for body in bodies])
    length = float(np.ptp(along))
    welds = [c for body in bodies for c in _welds_along(body, contacts) if c.other.body not in bodies]
    if abs(axis[2]) <= _LEVEL:
        # A strut may be lapped on its frames for a good part of its length.
        halfway = along.min() + length / 2
        welds = [c for c in welds if c.kind != "lap" or (c.points @ axis).min() < halfway < (c.points @ axis).max()]
    if length < _LEAST_LENGTH_M or sum(c.line.length for c in welds) > _MOST_ATTACHED * length:
        return None
    axes, middle = plane_axes(axis), axis * (along.min() + 0.503 * length)
    cuts = [area_within((body.mesh.cut(middle, axis) - middle) @ axes[:2].T) for body in bodies]
    if any(cut.is_empty for cut in cuts):
        return None
    sections = polygons(cuts[0] if len(cuts) == 1 else _closed_up(shapely.union_all(cuts)))
    if len(sections) != 1 or (len(bodies) > 1 and sections[0].interiors):
        return None  # A box of plates is more often a trunk.
    section = shapely.simplify(sections[0], 1e-6)
    box = Rectangle.around(section)
    if length < 3 * box.length or box.width < tol.THINNEST_PILLAR_M:
        return None
    centre = Moments.of(section).centroid @ axes[:2]
    return Post(bodies, centre + np.array([[along.min()], [along.max()]]) * axis, section)


def _closed_up(area: shapely.Geometry) -> shapely.Geometry:
    """Without the gaps that count as contact."""
    return area.buffer(tol.CONTACT_M, join_style="mitre").buffer(-tol.CONTACT_M, join_style="mitre")


def _lands(post: Post, end: Floats, leaves: list[Leaf], index: BoxIndex, contacts: Contacts) -> bool:
    radius = Rectangle.around(post.section).length / 2
    for leaf in (leaves[place] for place in index.near(box_around(end[None], radius + tol.BRIDGE_M))):
        uv, height = leaf.chart.locate(end[None])
        gap = abs(height[0]) - leaf.thickness / 2
        if leaf.body in post.bodies or leaf.filled.distance(shapely.Point(uv[0])) > radius:
            continue
        if _holds_strut(post, leaf, end, gap, contacts) if post.is_strut else gap <= tol.BRIDGE_M:
            return True
    return False


def _holds_strut(post: Post, leaf: Leaf, end: Floats, gap: float, contacts: Contacts) -> bool:
    """It is the flange or the web of a frame. A level bar that ends on the face of anything else may be a pipe."""
    if abs(leaf.normal_at(end) @ post.axis) > 0.5:
        welds, outwards = (
            [c for c in contacts[leaf] if c.kind == "angle" and c.lengthwise],
            end - post.ends.mean(axis=0),
        )
        has_web_behind = any(c.other_ends and (c.other.centroid - end) @ outwards > 0 for c in welds)
        stands_on_plating = any(c.ends and not c.other_ends for c in welds)
        is_flange = (leaf.body.is_profile or has_web_behind) and not stands_on_plating
        return is_flange and gap <= tol.BRIDGE_M and leaf.width <= tol.WIDEST_FLANGE_M
    middle = shapely.Point(leaf.chart.to_uv(post.ends.mean(axis=0)[None])[0])
    is_welded = any(c.other is leaf and c.kind != "bridge" for own in post.leaves for c in contacts[own])
    if not is_welded or leaf.width > tol.DEEPEST_PROFILE_M or leaf.filled.intersects(middle):
        return False
    # It may be welded to a gusset, which is lapped on the frame.
    webs = (leaf, *(c.other for c in contacts[leaf] if c.kind in ("lap", "butt") and c.other.body not in post.bodies))
    return any(_faces(post, c, end, leaf.width + web.width) for web in webs for c in contacts[web])


def _faces(post: Post, foot: Contact, end: Floats, reach: float) -> bool:
    """The web stands here on plating that lies across the bar. A tie along the plating props nothing."""
    stands = foot.kind == "angle" and foot.ends and not foot.other_ends and foot.other.body not in post.bodies
    return bool(stands and abs(foot.other.normal_at(end) @ post.axis) > 0.5 and foot.line.distance_to(end) < reach)


def _radius(ring: shapely.LinearRing) -> float | None:
    points = points_of(ring)[:-1]
    _, radius, error = fitted_circle(points)
    return radius if len(points) >= 8 and error < 0.01 * radius else None


def pillar_row(post: Post, ids: Ids) -> Pillar:
    section, moments = post.section, Moments.of(post.section)
    area, inertia = moments.area, moments.least
    wall = min((leaf.thickness for leaf in post.leaves), default=None)
    shape: Literal["tube", "hollow", "solid", "open"] = "hollow" if section.interiors else "open" if wall else "solid"
    radii = [_radius(ring) for ring in (section.exterior, *section.interiors)]
    if len(radii) <= 2 and all(radii):
        # The facets cut inside the true circles.
        outer, inner = radii[0] or 0.0, (radii[1] or 0.0) if section.interiors else 0.0
        area, inertia = math.pi * (outer**2 - inner**2), math.pi * (outer**4 - inner**4) / 4
        shape, wall = ("tube", outer - inner) if inner else ("solid", None)
    middle, axes = post.ends.mean(axis=0), plane_axes(post.axis)
    return Pillar(
        id=ids.at("pillar", middle),
        **made_of(body.part for body in post.bodies),
        midpoint_m=point(middle),
        ends_m=two_points(post.ends),
        length_m=round(math.dist(*post.ends), 4),
        shape=shape,
        area_cm2=round(area * 1e4, 3),
        least_inertia_cm4=round(inertia * 1e8, 2),
        wall_thickness_mm=millimetres(wall) if wall else None,
        depth_mm=millimetres(Rectangle.around(section).length),
        thickness_known=all(body.thickness_known for body in post.bodies),
        is_strut=post.is_strut,
        open_section=open_section(post.leaves, axes, moments) if shape == "open" else None,
    )
