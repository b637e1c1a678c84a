"""Finds the leaves by which stiffeners and girders stand on plating."""

import math
import statistics
from collections.abc import Container
from dataclasses import dataclass, field

import numpy as np
import shapely

from hullcheck.extractors.geometry.areas import merged, passages
from hullcheck.extractors.geometry.lines import line_strings, runs_in_line
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.contacts import Contact, Contacts, angled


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


class WebFinder:
    def __init__(self, contacts: Contacts, flanges: dict[Leaf, list[Leaf]], brackets: Container[Leaf]) -> None:
        self._contacts, self._caps, self._brackets = contacts, flanges, brackets
        self._held: dict[Leaf, tuple[list[Contact], np.ndarray, Floats]] = {}

    def of_profile(self, body: Body) -> Web | None:
        """None if it stands on nothing."""

        def feet(leaf: Leaf) -> list[Contact]:
            standing = [
                c
                for c in angled(self._contacts[leaf])
                if c.ends and (c.lengthwise or c.line.length > 0.6 * leaf.length)
            ]
            return [contact for contact in standing if contact.other.width > leaf.width or not contact.other_ends]

        web = max(body.leaves, key=lambda leaf: sum(c.line.length * min(c.other.width, 1.0) for c in feet(leaf)))
        if sum(contact.line.length for contact in feet(web)) < 0.3 * web.length:
            return None
        flanges = [leaf for leaf in body.leaves if leaf is not web]
        clear = [foot for foot in feet(web) if not _runs_up_to(foot, flanges)]
        return Web(web, self._continued(_without_stubs(clear or feet(web))), flanges=flanges)

    def of_leaf(self, leaf: Leaf) -> Web | None:
        flanges = self._flanges(leaf)
        seamed = any(contact.kind == "butt" for contact in self._contacts[leaf])
        if not flanges and not seamed and leaf.filled.area > leaf.filled.length * tol.DEEPEST_FLAT_BAR_M / 2:
            return None
        found: list[tuple[Contact, float, list[Leaf]]] = []
        for contact in angled(self._contacts[leaf]):
            if contact.ends and contact.other not in flanges and contact.other not in self._brackets:
                if contact.line.length < 0.3 * min(leaf.width, 1.0):
                    continue
                reaches = [reach for share in (0.17, 0.52) if (reach := self._reach(contact, share))]
                if (reaches or flanges) and (
                    last := self._reach(contact, 0.86)
                ):  # Alone, it counts only with a flange.
                    reaches.append(last)
                if len(reaches) >= 2 or (reaches and flanges and contact.lengthwise):
                    depth = statistics.median(reach[0] for reach in reaches)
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

    def _flanges(self, leaf: Leaf) -> list[Leaf]:
        return self._caps.get(leaf, [])

    def _continued(self, feet: list[Contact]) -> list[Contact]:
        """With the contacts that carry the foot on, as round the bilge, however short or however turned."""
        others = [
            c
            for c in angled(self._contacts[feet[0].leaf])
            if c.ends and c not in feet and c.other.width > tol.NARROWEST_PLATE_M
        ]
        if not others:
            return feet
        found = feet + others
        runs = runs_in_line([contact.on_leaf for contact in found], tol.END_GAP_M, tol.MISALIGNMENT_M)
        return [found[index] for run in runs if min(run) < len(feet) for index in run]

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
                if contact.ends and contact.kind in ("angle", "butt", "bridge") and contact.other not in self._brackets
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


def _in_step(first: Contact, second: Contact) -> bool:
    """Two feet along the same edge of a leaf."""
    return abs(float(first.on_leaf.direction @ second.on_leaf.direction)) > 0.7


def _runs_up_to(contact: Contact, flanges: list[Leaf]) -> bool:
    """The ends of an intercostal web may be as long as its foot, but they reach its flange."""
    if len(flanges) != 1 or not flanges[0].flat:
        return False
    flange = flanges[0]
    if 0.1 < abs(float(contact.line.direction @ flange.normal)) < 0.7:
        return False  # The foot of a floor rises to its flange with the bottom.
    return bool(np.abs((contact.points - flange.centroid) @ flange.normal).min() < flange.thickness + tol.CONTACT_M)


def _without_stubs(feet: list[Contact]) -> list[Contact]:
    """A bracket that is fused to the end of a web lands on other plating, but does not stiffen it."""
    least = min(tol.LARGEST_COLLAR_M, max(foot.line.length for foot in feet) / 3)
    return [foot for foot in feet if sum(each.line.length for each in feet if _in_step(foot, each)) >= least]
