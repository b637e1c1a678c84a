"""Gives each plate its role, from the way it faces and from what lies beyond it."""

from collections import Counter, defaultdict
from functools import cached_property

import numpy as np

from hullcheck.extractors.geometry.areas import holes_in, without_holes_under
from hullcheck.extractors.geometry.charts import MeshChart
from hullcheck.extractors.geometry.groups import linked_groups
from hullcheck.extractors.geometry.rays import Screen
from hullcheck.extractors.geometry.vectors import Floats, turned_left, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.datum import Datum
from hullcheck.extractors.recognition.sorting import Sorted
from hullcheck.structure.members import SHELL, Role

_CLEAR_M = 0.1  # Whatever is nearer along a ray is a neighbour in the same plating.
_MOSTLY = 0.5
_FULLEST_RING = 0.7
_STANDING_HEIGHT_M = 1.9
_WIDEST_FLOOR_SPACING_M = 6.0
_SLOPING = 0.26  # The sine of 15 degrees.
_HIGHEST_BULWARK_M = 2.0
_LOWER_THAN_WALL_M = 0.5
_OVERHANGS_M = (1.0, 2.0, 4.0)

Sight = list[tuple[float, Leaf]]
"""What a ray meets, nearest first."""


def roles_of(leaves: Sorted, contacts: Contacts, datum: Datum, settled: dict[Leaf, Role]) -> dict[Leaf, Role]:
    return _Roles(leaves, contacts, datum).assign(settled)


def _is_lightened(leaf: Leaf) -> bool:
    return bool(sum(hole.area for hole in holes_in(leaf.region)) > 0.02 * leaf.filled.area)


class _Roles:
    def __init__(self, leaves: Sorted, contacts: Contacts, datum: Datum) -> None:
        self._plates, self._contacts, self._datum = leaves.plates, contacts, datum
        surfaces = [(leaf, leaf.chart, leaf.filled) for leaf in leaves.plates]
        self._screens = [Screen(surfaces, axis) for axis in range(3)]
        self._is_plate = set(leaves.plates)
        self._roles: dict[Leaf, Role] = {}
        self._framing: dict[Leaf, Floats] = defaultdict(lambda: np.zeros(3))
        """The side on which stiffeners and girders stand."""
        for web in leaves.webs:
            for foot in web.feet:
                normal = foot.other.normal_at(foot.line.middle)
                side = np.sign((web.leaf.centroid - foot.line.middle) @ normal)
                self._framing[foot.other] += normal * side * foot.line.length

    def assign(self, settled: dict[Leaf, Role]) -> dict[Leaf, Role]:
        roles = self._roles
        level = [leaf for leaf in self._plates if self._facing(leaf) == 2]
        roles |= {leaf: role for leaf in self._plates if (role := self._as_shell(leaf))}
        roles |= {leaf: "inner_bottom" if self._is_tank_top(leaf) else "deck" for leaf in level if leaf not in roles}
        self._vote(level)
        roles |= settled
        roles |= {leaf: role for leaf in self._plates if leaf not in settled and (role := self._as_sloping(leaf))}
        roles |= {
            leaf: "web"
            for leaf in level
            if leaf not in settled and roles[leaf] in ("deck", "inner_bottom") and self._is_stringer(leaf)
        }
        for leaf in self._plates:
            if leaf not in roles:
                roles[leaf] = self._as_upright(leaf)
        self._spread_shell()
        roles |= {
            leaf: "bulwark" for leaf in self._plates if roles[leaf] in ("side", "wall") and self._is_bulwark(leaf)
        }
        return {leaf: settled.get(leaf, roles[leaf]) for leaf in self._plates}

    @staticmethod
    def _facing(leaf: Leaf) -> int:
        return int(np.argmax(np.abs(leaf.normal) * [1, 1, 0.9]))

    def _look(self, leaf: Leaf, axis: int, sign: float, aside: Floats | None = None) -> list[Sight]:
        points = leaf.samples if aside is None else leaf.samples + aside
        clear = _CLEAR_M if aside is None else 0.0
        return [
            [
                (sign * distance, other)
                for distance, other in hits[:: int(sign)]
                if sign * distance > clear and other is not leaf
            ]
            for hits in self._screens[axis].hits(points)
        ]

    def _exposed(self, leaf: Leaf, axis: int, sign: float) -> bool:
        return bool(np.mean([not sight for sight in self._look(leaf, axis, sign)]) > _MOSTLY)

    def _as_shell(self, leaf: Leaf) -> Role | None:
        datum, facing = self._datum, self._facing(leaf)
        off_centre = float(leaf.centroid[1]) - datum.centreline_y
        outboard = 1.0 if off_centre > 0 else -1.0
        if facing == 0:
            return "side" if self._closes_an_end(leaf) else None
        # A plate that faces downwards and outwards at once.
        flared = leaf.normal[1] * leaf.normal[2] * outboard < 0 and np.abs(leaf.normal[1:]).min() > 0.17
        if flared and self._exposed(leaf, 2, -1) and self._exposed(leaf, 1, outboard):
            if self._turns_the_bilge(leaf):
                return "bilge"
            return "bottom" if facing == 2 else "side"
        if facing == 1:
            outermost = abs(off_centre) > 0.05 and self._exposed(leaf, 1, outboard)
            return "side" if outermost and not self._stands_on_deck(leaf) else None
        if not self._exposed(leaf, 2, -1):
            return None
        framing = self._framing[leaf][2]
        low = leaf.centroid[2] - datum.baseline_z < (0.25 * datum.depth if datum.depth else 1.0)
        return "bottom" if framing > 0 or (framing == 0 and (low or self._carries_floors(leaf))) else None

    def _carries_floors(self, leaf: Leaf) -> bool:
        others = [contact.other for contact in self._contacts[leaf] if contact.kind == "angle"]
        return bool(others) and all(other.centroid[2] > leaf.centroid[2] for other in others)

    @cached_property
    def _depth(self) -> float:
        """Of the ship. Without a ship file, a block may be no more than its bottom."""
        breadth, height = np.ptp(self._datum.bounds[:, 1:], axis=0)
        return self._datum.depth or max(float(height), 0.35 * float(breadth))

    def _above_keel(self, leaf: Leaf) -> float:
        datum = self._datum
        return float(leaf.centroid[2] - (datum.baseline_z if datum.depth else datum.bounds[0, 2]))

    def _turns_the_bilge(self, leaf: Leaf) -> bool:
        if not isinstance(leaf.chart, MeshChart) or self._above_keel(leaf) > self._depth / 2:
            return False
        tilt = np.degrees(np.arccos(np.clip(np.abs(leaf.chart.mesh.normals[:, 2]), 0, 1)))
        return bool(np.ptp(tilt) > 20 and tilt.min() < 60 and tilt.max() > 30)

    def _closes_an_end(self, leaf: Leaf) -> bool:
        """A transom or a blunt bow. A bulkhead at the end of a block looks the same, but is not at a perpendicular."""
        x, ends = float(leaf.centroid[0]), self._datum.ends_x
        sign = 1.0 if x > self._datum.bounds[:, 0].mean() else -1.0
        square = leaf.flat and abs(leaf.normal[0]) > 0.999
        if ends is None and square:
            # Only the run of a stern lifts the shell this far above the keel.
            square = not (sign < 0 and abs(x - self._datum.bounds[0, 0]) < 0.3 and self._is_clear_of_keel(leaf))
        at_end = ends is not None and min(x - ends[0], ends[1] - x) < 0.02 * (ends[1] - ends[0])
        return (at_end or not square) and self._exposed(leaf, 0, sign) and not self._stands_on_deck(leaf)

    def _is_clear_of_keel(self, leaf: Leaf) -> bool:
        foot = min(
            other.bounds[0, 2]
            for other in self._plates
            if abs(other.centroid[0] - leaf.centroid[0]) < 0.3 and self._facing(other) == 0
        )
        curved_shell = any(c.kind == "angle" and not c.other.flat for c in self._contacts[leaf])
        return bool(curved_shell and foot - self._datum.bounds[0, 2] > 0.5)

    def _stands_on_deck(self, leaf: Leaf) -> bool:
        """It rises from the top of the hull, as a deckhouse or a coaming does."""
        datum = self._datum
        if datum.depth is not None and leaf.bounds[0, 2] < datum.baseline_z + 0.7 * datum.depth:
            return False
        inboard = np.array([0.0, np.sign(datum.centreline_y - leaf.centroid[1]), 0.0])
        facing = self._facing(leaf)
        steps = [leaf.normal * 0.3, -leaf.normal * 0.3] if facing == 0 else [-inboard * 0.3]
        return all(np.mean([bool(sight) for sight in self._look(leaf, 2, -1, step)]) > _MOSTLY for step in steps)

    def _is_tank_top(self, leaf: Leaf) -> bool:
        below = [sight[0] for sight in self._look(leaf, 2, -1) if sight]
        heights = [distance for distance, other in below if self._roles.get(other) in SHELL]
        if len(heights) <= _MOSTLY * len(leaf.samples):
            return False
        above_keel, depth = self._above_keel(leaf), self._depth
        if above_keel > min(tol.DEEPEST_DOUBLE_BOTTOM_M, 0.42 * depth):
            return False
        # Higher than a man, it may as well be a deck; then only floors beneath it tell.
        under = [c for c in self._contacts[leaf] if c.kind == "angle" and c.other in self._is_plate and not c.ends]
        floors = sum(c.line.length for c in under if c.other.centroid[2] < leaf.centroid[2])
        return above_keel <= _STANDING_HEIGHT_M or floors > leaf.area / _WIDEST_FLOOR_SPACING_M

    def _vote(self, level: list[Leaf]) -> None:
        """Level plates that are butted together in one plane have one role."""
        flat = [leaf for leaf in level if leaf.flat]
        seams = (
            (leaf, contact.other)
            for leaf in flat
            for contact in self._contacts[leaf]
            if contact.kind in ("butt", "bridge") and abs(leaf.normal @ contact.other.normal) > tol.PARALLEL
        )
        for group in linked_groups(flat, seams):
            votes: Counter[Role] = Counter()
            for leaf in group:
                votes[self._roles[leaf]] += round(leaf.area * 1000)
            self._roles |= dict.fromkeys(group, votes.most_common(1)[0][0])

    def _as_sloping(self, leaf: Leaf) -> Role | None:
        """The plating of a hopper tank rises from the inner bottom; that of a wing tank hangs under the deck."""
        x, y, z = np.abs(leaf.normal)
        if self._roles.get(leaf) in SHELL or min(y, z) < _SLOPING or x > _SLOPING or self._exposed(leaf, 2, 1):
            return None
        outboard = leaf.centroid[1] - self._datum.centreline_y
        faces_hold = leaf.normal[1] * leaf.normal[2] * outboard < 0
        height = leaf.bounds[0, 2] - self._datum.bounds[0, 2]
        return "inner_bottom" if faces_hold and height <= tol.DEEPEST_DOUBLE_BOTTOM_M else "longitudinal_bulkhead"

    def _is_stringer(self, leaf: Leaf) -> bool:
        """A lightened shelf between two skins."""
        skins = [
            c
            for c in self._contacts[leaf]
            if c.kind == "angle" and c.ends and c.lengthwise and c.other.width > leaf.width / 2
        ]
        sides = {
            float(np.sign((c.on_leaf.middle - leaf.rectangle.centre) @ turned_left(leaf.rectangle.axis))) for c in skins
        }
        is_narrow = leaf.width <= tol.DEEPEST_DOUBLE_BOTTOM_M and len(sides) == 2
        return is_narrow and _is_lightened(leaf) and not self._exposed(leaf, 2, 1)

    def _is_bulwark(self, leaf: Leaf) -> bool:
        """It has a deck at its foot, and the sky on both sides."""
        across = np.array([*unit(leaf.normal[:2]), 0.0]) * 0.6
        if np.ptp(leaf.bounds[:, 2]) > 2 * _HIGHEST_BULWARK_M or leaf.width > _HIGHEST_BULWARK_M:
            return False
        below, above = ([self._look(leaf, 2, sign, step) for step in (across, -across)] for sign in (-1, 1))
        on_deck = [
            np.mean([bool(sight) and self._roles.get(sight[0][1]) == "deck" for sight in sights]) for sights in below
        ]
        roofed = [
            np.mean([any(self._roles.get(other) == "deck" for _, other in sight) for sight in sights])
            for sights in above
        ]
        return bool(
            max(on_deck) > _MOSTLY and max(roofed) < 0.2 and (self._roles[leaf] == "side" or min(on_deck) < _MOSTLY)
        )

    def _as_upright(self, leaf: Leaf) -> Role:
        across = self._facing(leaf) == 0
        beside = [leaf.normal * 0.15, -leaf.normal * 0.15]
        below, above = ([self._look(leaf, 2, sign, step) for step in beside] for sign in (-1, 1))

        def mostly(sights: list[Sight], roles: tuple[Role, ...]) -> bool:
            return bool(np.mean([bool(sight) and self._roles.get(sight[0][1]) in roles for sight in sights]) > _MOSTLY)

        low = leaf.bounds[1, 2] - self._datum.bounds[0, 2] <= tol.DEEPEST_DOUBLE_BOTTOM_M
        # The web of a hopper tank lies partly under the slope, and partly under the stringer that tops the tank.
        covers: tuple[Role, ...] = ("inner_bottom", "web") if across else ("inner_bottom",)
        in_bottom = any(
            mostly(sights, covers) and any(self._roles.get(sight[0][1]) == "inner_bottom" for sight in sights if sight)
            for sights in above
        )
        if low and in_bottom and not self._pierces_tank_top(leaf):
            return "floor" if across else "bottom_girder"
        open_sky = any(np.mean([not sight for sight in sights]) > _MOSTLY for sights in above)
        stands_high = any(mostly(sights, ("deck",)) for sights in below) and self._is_high(leaf)
        if stands_high and (open_sky or self._faces_weather_under_deck(leaf)):
            return "wall"
        if leaf.filled.area < _FULLEST_RING * without_holes_under(leaf.region, np.inf).area:
            return "web"  # A ring frame, cut from one plate.
        seamed = any(contact.kind == "butt" and contact.lengthwise for contact in self._contacts[leaf])
        if (
            _is_lightened(leaf)
            and not seamed
            and leaf.width <= tol.DEEPEST_DOUBLE_BOTTOM_M
            and self._between_skins(leaf)
        ):
            return "web"
        return "transverse_bulkhead" if across else "longitudinal_bulkhead"

    def _faces_weather_under_deck(self, leaf: Leaf) -> bool:
        """The deck above overhangs it, and nothing as high as itself stands in front of it."""
        axis, head = self._facing(leaf), leaf.bounds[1, 2] - _LOWER_THAN_WALL_M
        for sign in (1.0, -1.0):
            screened = [any(other.bounds[1, 2] > head for _, other in sight) for sight in self._look(leaf, axis, sign)]
            if np.mean(screened) > _MOSTLY:
                continue
            # Fore and aft, the view may as well lead out of the end of a block, so open deck must lie that way.
            steps = (np.array([sign * distance, 0.0, 0.0]) for distance in _OVERHANGS_M)
            if axis == 1 or any(self._is_over_open_deck(leaf, step) for step in steps):
                return True
        return False

    def _is_over_open_deck(self, leaf: Leaf, step: Floats) -> bool:
        sights = zip(self._look(leaf, 2, -1, step), self._look(leaf, 2, 1, step), strict=True)
        return bool(np.mean([bool(below) and not above for below, above in sights]) > _MOSTLY)

    def _pierces_tank_top(self, leaf: Leaf) -> bool:
        tops = [c for c in self._contacts[leaf] if c.kind == "angle" and self._roles.get(c.other) == "inner_bottom"]
        return bool(tops) and leaf.bounds[1, 2] > max(contact.points[:, 2].max() for contact in tops) + 0.3

    def _is_high(self, leaf: Leaf) -> bool:
        datum = self._datum
        return datum.depth is None or bool(leaf.bounds[0, 2] > datum.baseline_z + datum.depth - 0.5)

    def _between_skins(self, leaf: Leaf) -> bool:
        """It spans a double side or a like narrow space."""
        return bool(np.ptp(leaf.bounds[:, 1]) < 0.25 * np.ptp(self._datum.bounds[:, 1]) and self._facing(leaf) == 0)

    def _spread_shell(self) -> None:
        """An upright plate that continues the side shell is shell, whatever hides it from the sea."""
        waiting = [leaf for leaf in self._plates if self._roles[leaf] in SHELL]
        while waiting:
            for contact in self._contacts[waiting.pop()]:
                other = contact.other
                curved = not (other.flat and contact.leaf.flat)
                if contact.kind == "butt" and curved and self._roles.get(other, "side").endswith("bulkhead"):
                    self._roles[other] = "side"
                    waiting.append(other)
