"""Sorts leaves by what they do: plate, web, flange, bracket, or a plate lapped on another."""

from collections import defaultdict
from dataclasses import dataclass, field

from hullcheck.extractors.geometry.charts import recharted
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Body, Leaf
from hullcheck.extractors.recognition.bracket_kinds import against_pillars
from hullcheck.extractors.recognition.bracket_outlines import bracket_kind, is_knee
from hullcheck.extractors.recognition.contacts import Contact, Contacts, angled
from hullcheck.extractors.recognition.flanges import edges_under, flanges_among
from hullcheck.extractors.recognition.pillars import Post
from hullcheck.extractors.recognition.webs import Web, WebFinder

_THINNEST_BAR_M = 0.015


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
        self._flanges: dict[Leaf, list[Leaf]] = {}
        self._sorted = Sorted()
        self._webs = WebFinder(contacts, self._flanges, self._sorted.brackets)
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
        self._flanges |= flanges_among(loose, self._contacts)
        result.brackets |= {leaf: list(self._flanges.get(leaf, [])) for leaf in loose if self._is_bracket(leaf)}
        free_bars = set(loose).difference(result.brackets)
        for leaf, bars in result.brackets.items():
            bars += [bar for bar in self._bars_on(leaf) if bar in free_bars and bar not in bars]
        taken = {*result.brackets, *(flange for flanges in result.brackets.values() for flange in flanges)}
        # The widest first: a flange can pass for a flat bar on its web until that web has claimed it.
        for leaf in sorted(loose, key=lambda leaf: -leaf.width):
            if leaf not in taken and (web := self._webs.of_leaf(leaf)):
                result.webs.append(web)
                taken.update(web.leaves, web.flanges)
        for leaf in (leaf for leaf in loose if leaf not in taken):
            if on_edge := [contact.other for contact in edges_under(leaf, self._contacts) if not contact.ends]:
                result.face_bars[leaf] = on_edge[0]
            elif leaf.length <= tol.LARGEST_COLLAR_M and not self._contacts[leaf]:
                result.faults[leaf.body] = "it is a small plate that touches nothing"
            elif leaf.width < tol.NARROWEST_PLATE_M and not self._is_plating(leaf.body) and len(leaf.body.leaves) == 1:
                # As a plate it would pass for a support.
                result.faults[leaf.body] = "it is a narrow plate that is neither a stiffener nor part of any plating"
            else:
                result.plates.append(leaf)
        return result

    def _bars_on(self, bracket: Leaf) -> list[Leaf]:
        """Flats that stand on its face with most of their length."""
        return [
            contact.other
            for contact in angled(self._contacts[bracket])
            if contact.other_ends and not contact.ends and contact.line.length > 0.7 * contact.other.length
        ]

    def _sort_profile(self, body: Body) -> bool:
        main = body.leaves[0]
        others = [leaf for leaf in body.leaves if leaf is not main]
        if others and self._is_bracket(main):
            self._sorted.brackets[main] = others
            return True
        if web := self._webs.of_profile(body):
            self._sorted.webs.append(web)
        elif self._is_plating(body):
            return False
        elif covered := self._plates_along(body):
            self._sorted.face_bars |= dict.fromkeys(body.leaves, covered[0])
        else:
            self._sorted.faults[body] = "it is a profile that does not stand on any plating"
        return True

    def _is_bracket(self, leaf: Leaf) -> bool:
        on_pillar = leaf in self._sorted.on_pillars
        kind = bracket_kind(leaf, self._contacts[leaf], self._flanges.get(leaf, []), self._keel_z, on_pillar)
        if kind == "bracket_plate":
            self._sorted.bracket_plates.add(leaf)
        return kind is not None

    def _plates_on_bar(self, leaf: Leaf) -> list[Leaf]:
        """If it is a bar stem or keel, the plates that end on its two faces at an angle to each other."""
        sides: dict[bool, list[Contact]] = defaultdict(list)
        for contact in angled(self._contacts[leaf]):
            if contact.other_ends and contact.other.width > 2 * leaf.width:
                sides[bool((contact.other.centroid - leaf.centroid) @ leaf.normal > 0)].append(contact)
        if len(sides) < 2 or min(sum(c.line.length for c in side) for side in sides.values()) < 0.5 * leaf.length:
            return []
        first, second = (max(side, key=lambda contact: contact.line.length) for side in sides.values())
        point = first.line.middle
        is_knuckle = abs(first.other.normal_at(point) @ second.other.normal_at(point)) < tol.KNUCKLE
        return [first.other, second.other] if is_knuckle and abs(leaf.normal[1]) > 0.99 else []

    def _plates_along(self, body: Body) -> list[Leaf]:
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
            is_lug = (
                leaf.length <= tol.LARGEST_COLLAR_M / 2
                and bool(angled(self._contacts[leaf]))
                and not host.body.is_profile
            )
            if contact.kind == "overlap" and not is_lug:
                self._sorted.faults[leaf.body] = f"it lies within {host.body.part.name or host.body.part.id}"
                return True
            cover = recharted(leaf.region, leaf.chart, host.chart).intersection(host.region.convex_hull).area
            if cover > 0.9 * leaf.area or (
                cover > 0.3 * leaf.area and not (angled(self._contacts[leaf]) or is_knee(self._contacts[leaf]))
            ):
                self._sorted.lapped[leaf] = host
                return True
        return False
