"""Sorts leaves by what they do: plate, web, flange, bracket, or a plate lapped on another."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import grown, merged, passages, points_of
from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.lines import line_strings, runs_in_line
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf, inward
from hullcheck.extractors.recognition.bracket_kinds import against_pillars, is_bracket_plate
from hullcheck.extractors.recognition.contacts import Contact, Contacts
from hullcheck.extractors.recognition.pillars import Post

_OBLIQUE = math.cos(math.radians(82)), math.cos(math.radians(8))
_LEVEL = math.sin(math.radians(3))
_THINNEST_BAR_M = 0.015
_FULLEST_BRACKET = 0.78  # Of the rectangle around it.
_FULLEST_KNEE = 0.92  # Its laps fill more of that rectangle.


@dataclass(eq=False)
class Web:
    """The leaf by which a stiffener or girder stands on plating."""

    leaf: Leaf
    feet: list[Contact]
    strakes: list[Leaf] = field(default_factory=list)
    """Further plates of a web that is too deep for one."""
    flanges: list[Leaf] = field(default_factory=list)

    @property
    def leaves(self) -> list[Leaf]:
        return [self.leaf, *self.strakes]

    @property
    def depth(self) -> float:
        """Roughly."""
        return sum(leaf.width for leaf in self.leaves)

    @property
    def bodies(self) -> list[Body]:
        return list(dict.fromkeys(leaf.body for leaf in (*self.leaves, *self.flanges)))


@dataclass
class Sorted:
    plates: list[Leaf] = field(default_factory=list)
    webs: list[Web] = field(default_factory=list)
    brackets: dict[Leaf, list[Leaf]] = field(default_factory=dict)
    """Each with its flanges and stiffeners."""
    bracket_plates: set[Leaf] = field(default_factory=set)
    """The brackets that fill the height of a double bottom."""
    on_pillars: dict[Leaf, tuple[Post, Floats]] = field(default_factory=dict)
    """The leaves with an edge on a pillar, each with the ends of that edge."""
    lapped: dict[Leaf, Leaf] = field(default_factory=dict)
    """Collars and doublers, each with the leaf that it lies on."""
    face_bars: dict[Leaf, Leaf] = field(default_factory=dict)
    """Flats along the edge of a plate, each with that plate."""
    faults: dict[Body, str] = field(default_factory=dict)


def sort_leaves(bodies: list[Body], contacts: Contacts, plates: set[Leaf], posts: list[Post]) -> Sorted:
    """`plates` holds the leaves that are known to be plating."""
    return _Sorter(contacts).sort(bodies, plates, posts)


class _Sorter:
    def __init__(self, contacts: Contacts) -> None:
        self._contacts = contacts
        self._caps: dict[Leaf, list[Contact]] = defaultdict(list)
        """For each leaf, its contacts with strips that may be its flanges."""
        self._held: dict[Leaf, tuple[list[Contact], np.ndarray, Floats]] = {}
        self._sorted = Sorted()
        self._keel_z = 0.0

    def sort(self, bodies: list[Body], plates: set[Leaf], posts: list[Post]) -> Sorted:
        result = self._sorted
        result.on_pillars = against_pillars([leaf for body in bodies for leaf in body.leaves], posts)
        self._keel_z = min((float(body.mesh.bounds[0, 2]) for body in bodies), default=0.0)
        loose: list[Leaf] = []
        for body in bodies:
            if body.is_profile and self._sort_profile(body):
                continue
            if body.leaves and sum(leaf.volume for leaf in body.leaves) >= tol.LEAST_WALL_SHARE * body.shape.volume:
                loose += [leaf for leaf in body.leaves if not self._sort_covered(leaf)]
            else:
                result.faults[body] = "its shape is neither a plate nor a profile that stands on plating"
        result.plates += [leaf for leaf in loose if leaf in plates]
        strips = (
            leaf
            for leaf in loose
            if leaf not in plates and leaf.width < tol.WIDEST_PROFILE_FLANGE_M and leaf.thickness >= _THINNEST_BAR_M
        )
        result.face_bars |= {leaf: between[0] for leaf in strips if (between := self._plates_on_bar(leaf))}
        loose = [leaf for leaf in loose if leaf not in plates and leaf not in result.face_bars]
        for leaf in loose:
            for contact in self._webs_under(leaf):
                self._caps[contact.other].append(contact.seen_from_other())
        result.brackets |= {leaf: self._flanges(leaf) for leaf in loose if self._is_bracket(leaf)}
        free_bars = set(loose).difference(result.brackets)
        for leaf, bars in result.brackets.items():
            bars += [bar for bar in self._bars_on(leaf) if bar in free_bars and bar not in bars]
        taken = {*result.brackets, *(flange for flanges in result.brackets.values() for flange in flanges)}
        # The widest first: a flange can pass for a flat bar on its web until that web has claimed it.
        for leaf in sorted(loose, key=lambda leaf: -leaf.width):
            if leaf not in taken and (web := self._as_web(leaf)):
                result.webs.append(web)
                taken.update(web.leaves, web.flanges)
        for leaf in loose:
            on_edge = [contact.other for contact in self._webs_under(leaf) if not contact.ends]
            if leaf not in taken and on_edge:
                result.face_bars[leaf] = on_edge[0]
            elif leaf in taken:
                continue
            elif leaf.length <= tol.LARGEST_COLLAR_M and not self._contacts[leaf]:
                result.faults[leaf.body] = "it is a small plate that touches nothing"
            elif leaf.width < tol.NARROWEST_PLATE_M and not self._is_plating(leaf.body) and len(leaf.body.leaves) == 1:
                # As a plate it would pass for a support.
                result.faults[leaf.body] = "it is a narrow plate that is neither a stiffener nor part of any plating"
            else:
                result.plates.append(leaf)
        return result

    def _angled(self, leaf: Leaf) -> list[Contact]:
        return [contact for contact in self._contacts[leaf] if contact.kind == "angle"]

    def _flanges(self, leaf: Leaf) -> list[Leaf]:
        return list(dict.fromkeys(contact.other for contact in self._caps[leaf]))

    def _bars_on(self, bracket: Leaf) -> list[Leaf]:
        """Flats that stand on its face with most of their length."""
        return [
            contact.other
            for contact in self._angled(bracket)
            if contact.other_ends and not contact.ends and contact.line.length > 0.7 * contact.other.length
        ]

    def _sort_profile(self, body: Body) -> bool:
        main = body.leaves[0]
        others = [leaf for leaf in body.leaves if leaf is not main]
        if others and self._is_bracket(main):
            self._sorted.brackets[main] = others
            return True

        def feet(leaf: Leaf) -> list[Contact]:
            standing = [c for c in self._angled(leaf) if c.ends and (c.lengthwise or c.line.length > 0.6 * leaf.length)]
            return [contact for contact in standing if contact.other.width > leaf.width or not contact.other_ends]

        web = max(body.leaves, key=lambda leaf: sum(c.line.length * min(c.other.width, 1.0) for c in feet(leaf)))
        if sum(contact.line.length for contact in feet(web)) < 0.3 * web.length:
            if self._is_plating(body):
                return False
            if covered := self._edges_under(body):
                self._sorted.face_bars |= dict.fromkeys(body.leaves, covered[0])
                return True
            self._sorted.faults[body] = "it is a profile that does not stand on any plating"
        else:
            flanges = [leaf for leaf in body.leaves if leaf is not web]
            clear = [foot for foot in feet(web) if not _runs_up_to(foot, flanges)]
            self._sorted.webs.append(Web(web, self._continued(_without_stubs(clear or feet(web))), flanges=flanges))
        return True

    def _continued(self, feet: list[Contact]) -> list[Contact]:
        """With the contacts that carry the foot on, as round the bilge, however short or however turned."""
        others = [
            c for c in self._angled(feet[0].leaf) if c.ends and c not in feet and c.other.width > tol.NARROWEST_PLATE_M
        ]
        if not others:
            return feet
        found = feet + others
        runs = runs_in_line([contact.on_leaf for contact in found], tol.END_GAP_M, tol.MISALIGNMENT_M)
        return [found[index] for run in runs if min(run) < len(feet) for index in run]

    def _plates_on_bar(self, leaf: Leaf) -> list[Leaf]:
        """If it is a bar stem or keel, the plates that end on its two faces at an angle to each other."""
        sides: dict[bool, list[Contact]] = defaultdict(list)
        for contact in self._angled(leaf):
            if contact.other_ends and contact.other.width > 2 * leaf.width:
                sides[bool((contact.other.centroid - leaf.centroid) @ leaf.normal > 0)].append(contact)
        if len(sides) < 2 or min(sum(c.line.length for c in side) for side in sides.values()) < 0.5 * leaf.length:
            return []
        first, second = (max(side, key=lambda contact: contact.line.length) for side in sides.values())
        point = first.line.middle
        is_knuckle = abs(first.other.normal_at(point) @ second.other.normal_at(point)) < tol.KNUCKLE
        return [first.other, second.other] if is_knuckle and abs(leaf.normal[1]) > 0.99 else []

    def _edges_under(self, body: Body) -> list[Leaf]:
        """The plates along whose edge a profile runs, as the rail of a bulwark does."""
        along = [
            c
            for leaf in body.leaves
            for c in self._contacts[leaf]
            if c.lengthwise and c.other_ends and c.other.width > leaf.width
        ]
        return [c.other for c in along] if sum(c.line.length for c in along) >= 0.5 * body.leaves[0].length else []

    def _is_plating(self, body: Body) -> bool:
        """A narrow knuckled plate has the shape of a profile, but has seams along it."""
        return any(c.kind == "butt" and c.lengthwise for leaf in body.leaves for c in self._contacts[leaf])

    def _sort_covered(self, leaf: Leaf) -> bool:
        """Sort a leaf that lies on or in a larger one."""
        for contact in self._contacts[leaf]:
            host = contact.other
            if contact.kind not in ("lap", "overlap") or (host.area, host.body.part.id) <= (
                leaf.area,
                leaf.body.part.id,
            ):
                continue
            # Early design models leave the slot uncut, and put its lug in the plane of the web.
            is_lug = leaf.length <= tol.LARGEST_COLLAR_M / 2 and bool(self._angled(leaf)) and not host.body.is_profile
            if contact.kind == "overlap" and not is_lug:
                self._sorted.faults[leaf.body] = f"it lies within {host.body.part.name or host.body.part.id}"
                return True
            cover = recharted(leaf.region, leaf.chart, host.chart).intersection(host.region.convex_hull).area
            if cover > 0.9 * leaf.area or (cover > 0.3 * leaf.area and not (self._angled(leaf) or self._is_knee(leaf))):
                self._sorted.lapped[leaf] = host
                return True
        return False

    def _webs_under(self, strip: Leaf) -> list[Contact]:
        """If the leaf may be a flange, its contacts with the edges that it covers."""
        if strip.width > tol.WIDEST_FLANGE_M or strip.length < 1.2 * strip.width:
            return []
        along = [
            contact for contact in self._contacts[strip] if contact.kind in ("angle", "butt") and contact.lengthwise
        ]
        edges = [
            contact
            for contact in along
            if contact.kind == "angle"
            and contact.other_ends
            and not contact.other.body.is_profile
            and contact.other.width > (1.0 if contact.ends else 0.5) * strip.width
        ]
        if not edges:
            return []
        main = max(edges, key=lambda contact: contact.line.length)
        edges = [contact for contact in edges if _side_of(contact) == _side_of(main)]
        in_line = [contact for contact in edges if main.on_leaf.locate(contact.on_leaf.middle[None])[1][0] < 0.03]
        held_elsewhere = sum(
            contact.line.length for contact in along if contact not in in_line and (contact.ends or contact in edges)
        )
        covered = sum(contact.line.length for contact in in_line)
        return in_line if covered >= 0.5 * strip.length > held_elsewhere else []

    def _is_knee(self, leaf: Leaf) -> bool:
        """It is lapped on two members that meet at an angle."""
        hosts = [contact.other for contact in self._contacts[leaf] if contact.kind == "lap"]
        axes = [unit(np.subtract(*host.chart.to_xyz(np.outer([0, 1], host.rectangle.axis)))) for host in hosts]
        return any(abs(axes[0] @ axis) < tol.LENGTHWISE for axis in axes[1:])

    def _is_bracket(self, leaf: Leaf) -> bool:
        box, declared = leaf.rectangle, leaf.body.part.declared.kind
        if declared == "stiffener" or (declared == "bracket" and leaf is not leaf.body.leaves[0]):
            return False
        if box.length > min(tol.LARGEST_BRACKET_M, 4 * box.width):
            return declared == "bracket"
        flanges = self._flanges(leaf)
        holds = [
            contact
            for contact in self._contacts[leaf]
            if contact.ends and contact.kind != "overlap" and contact.other not in flanges
        ]
        if is_bracket_plate(leaf, holds, self._keel_z):
            self._sorted.bracket_plates.add(leaf)
            return True
        if declared == "bracket":
            return True
        if leaf.filled.area > (_FULLEST_KNEE if self._is_knee(leaf) else _FULLEST_BRACKET) * box.area:
            return False
        if leaf in self._sorted.on_pillars:
            return any(contact.kind == "angle" for contact in holds)
        if all(contact.kind in ("butt", "bridge") and contact.other.width > tol.DEEPEST_PROFILE_M for contact in holds):
            return False
        held = [
            grown(shapely.LineString(contact.on_leaf.points), contact.other.thickness + 2 * tol.CONTACT_M)
            for contact in holds
        ]
        free = shapely.get_parts(shapely.line_merge(leaf.filled.boundary.difference(shapely.union_all(held))))
        edge = max(free, key=lambda line: line.length, default=None)
        if edge is None or edge.length < 0.25 * leaf.filled.length:
            return False
        ends = points_of(edge)[[0, -1]]
        if abs(leaf.normal[2]) < 0.1 and abs(unit(np.subtract(*leaf.chart.to_xyz(ends)))[2]) < _LEVEL:
            return False  # The floor of a vee bottom.
        arm = max(holds, key=lambda contact: (contact.kind == "angle", contact.line.length))
        steps = np.diff(arm.on_leaf.points, axis=0)
        arm_direction = unit(steps[np.argmax((steps**2).sum(axis=1))]) if arm.kind == "lap" else arm.on_leaf.direction
        return bool(_OBLIQUE[0] < abs(unit(ends[1] - ends[0]) @ arm_direction) < _OBLIQUE[1])

    def _as_web(self, leaf: Leaf) -> Web | None:
        flanges = self._flanges(leaf)
        seamed = any(contact.kind == "butt" for contact in self._contacts[leaf])
        if not flanges and not seamed and leaf.filled.area > leaf.filled.length * tol.DEEPEST_FLAT_BAR_M / 2:
            return None
        found: list[tuple[Contact, float, list[Leaf]]] = []
        for contact in self._angled(leaf):
            if contact.ends and contact.other not in flanges and contact.other not in self._sorted.brackets:
                if contact.line.length < 0.3 * min(leaf.width, 1.0):
                    continue
                reaches = [reach for share in (0.17, 0.52, 0.86) if (reach := self._reach(contact, share))]
                if len(reaches) >= 2 or (reaches and flanges and contact.lengthwise):
                    depth = float(np.median([reach[0] for reach in reaches]))
                    if not self._is_deck(contact, depth):
                        found.append((contact, depth, [crossed for reach in reaches for crossed in reach[1]]))
        feet = [
            (contact, crossed)
            for contact, depth, crossed in found
            if sum(other.line.length for other, _, _ in found if _in_step(contact, other))
            >= min(1.2 * depth, leaf.length)
            and (contact.lengthwise or contact.line.length > 1.2 * depth or not leaf.flat or leaf.width > 1.5 * depth)
        ]
        if not feet:
            return None
        strakes = list(dict.fromkeys(other for _, crossed in feet for other in crossed if other is not leaf))
        flanges = list(dict.fromkeys(flange for strake in (leaf, *strakes) for flange in self._flanges(strake)))
        standing = [contact for contact, _ in feet]
        standing = _without_stubs(standing) if len(leaf.body.leaves) > 1 else standing
        return Web(leaf, self._continued(standing), strakes, flanges)

    def _is_deck(self, foot: Contact, depth: float) -> bool:
        if abs(foot.leaf.normal[2]) < 0.9:
            return False
        at_top_of_side = foot.other_ends and foot.other.centroid[2] < foot.leaf.centroid[2]
        seam_above = any(
            contact.kind in ("butt", "bridge") and contact.other.centroid[2] > foot.leaf.centroid[2]
            for contact in self._contacts[foot.other]
        )
        return depth > (0.3 if at_top_of_side and not seam_above else tol.WIDEST_STRINGER_M)

    def _reach(self, foot: Contact, share: float) -> tuple[float, list[Leaf]] | None:
        """Walk from the foot across the leaf. If that ends at a flange or a free edge: how far, and through what."""
        leaf, at = foot.leaf, share * foot.on_leaf.length
        start, direction = foot.on_leaf.at(at), turned_left(foot.on_leaf.tangent(at))
        depth = 0.0
        crossed: list[Leaf] = []
        for _ in range(4):
            exit_point = self._far_edge(leaf, start, direction, tol.SLOT_M if not crossed else tol.BRIDGE_M)
            if exit_point is None:
                return None
            depth += math.dist(exit_point, start)
            crossed.append(leaf)
            held, lines, reaches = self._edges_held(leaf)
            met = [held[i] for i in shapely.dwithin(lines, shapely.points(exit_point), reaches).nonzero()[0]]
            if any(contact.other in self._flanges(leaf) for contact in met):
                return (depth, crossed) if depth <= tol.DEEPEST_WEB_M else None
            if not met:
                onwards = unit(exit_point - start)
                is_free = depth <= tol.DEEPEST_FLAT_BAR_M + 0.03 and not self._in_notch(leaf, exit_point, onwards)
                return (depth, crossed) if is_free else None
            if depth > tol.DEEPEST_WEB_M or any(contact.kind != "butt" for contact in met):
                return None
            onward = met[0].other
            start, ahead = onward.chart.to_uv(
                leaf.chart.to_xyz(np.array([exit_point, exit_point + unit(exit_point - start) * 0.01]))
            )
            leaf, direction = onward, unit(ahead - start)
        return None

    def _edges_held(self, leaf: Leaf) -> tuple[list[Contact], "np.ndarray", Floats]:
        """The contacts along the leaf's edges, their lines in its chart, and how near to each a point must be."""
        if leaf not in self._held:
            held = [
                contact
                for contact in self._contacts[leaf]
                if contact.ends
                and contact.kind in ("angle", "butt", "bridge")
                and contact.other not in self._sorted.brackets
            ]
            lines = line_strings([contact.on_leaf.points for contact in held])
            self._held[leaf] = held, lines, np.array([c.other.thickness / 2 + tol.OVERHANG_M for c in held])
        return self._held[leaf]

    def _in_notch(self, leaf: Leaf, uv: Floats, direction: Floats) -> bool:
        """The edge here only seems free: just beyond it lies plating that the leaf stands on."""
        ray = shapely.LineString([uv, uv + direction * tol.SLOT_M])
        held, lines, _ = self._edges_held(leaf)
        near = [held[index] for index in np.flatnonzero(shapely.dwithin(lines, ray, 0.1))]
        return any(c.kind == "angle" and ray.intersects(shapely.LineString(c.on_leaf.extended(0.1))) for c in near)

    @staticmethod
    def _far_edge(leaf: Leaf, start: Floats, direction: Floats, slack: float) -> Floats | None:
        """Where the line through a point near the leaf's edge leaves the leaf again, whichever way that is."""
        stretches = merged(passages(leaf.wall.edges, start, direction), tol.SLOT_M)
        nearest = min(stretches, key=lambda ends: max(ends[0], -ends[1], 0), default=None)
        if nearest is None or max(nearest[0], -nearest[1]) > slack:
            return None
        return start + direction * max(nearest, key=abs)


def _side_of(contact: Contact) -> bool:
    """The face of the leaf on which the other stands."""
    point = contact.line.middle
    return inward(contact.other, point, contact.leaf.normal_at(point))


def _in_step(first: Contact, second: Contact) -> bool:
    """Two feet along the same edge of a leaf."""
    return abs(float(first.on_leaf.direction @ second.on_leaf.direction)) > 0.7


def _runs_up_to(contact: Contact, flanges: list[Leaf]) -> bool:
    """The ends of an intercostal web may be as long as its foot, but they reach its flange."""
    if len(flanges) != 1 or not flanges[0].flat:
        return False
    flange = flanges[0]
    return bool(np.abs((contact.points - flange.centroid) @ flange.normal).min() < flange.thickness + tol.CONTACT_M)


def _without_stubs(feet: list[Contact]) -> list[Contact]:
    """A bracket that is fused to the end of a web lands on other plating, but does not stiffen it."""
    least = min(tol.LARGEST_COLLAR_M, max(foot.line.length for foot in feet) / 3)
    return [foot for foot in feet if sum(each.line.length for each in feet if _in_step(foot, each)) >= least]
