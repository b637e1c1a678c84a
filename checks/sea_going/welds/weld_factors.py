"""The strength factor of a fillet weld, by what it joins and where (table 4.2.3.1-1)."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.double_bottom.duct_keel import ducts_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds.fillets import Fillet, Fillets, probes
from hullcheck.checks.sea_going.welds.seatings import seated_members
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.structure.members import BULKHEADS, SHELL, Girder, Plate, Point, Role, Stiffener


@dataclass(frozen=True, eq=False)
class Row:
    number: str
    """Empty for a joint that the table does not list."""
    alpha: float
    joins: str
    weld: Literal["any", "double_continuous", "full_penetration"] = "any"


CENTRE_GIRDER = Row("1.1", 0.40, "the centre girder to the bottom or the inner bottom")
INNER_BOTTOM = Row("1.1", 0.40, "the inner bottom to the shell")
TIGHT_FLOOR = Row("1.2", 0.35, "a tight floor or bottom girder")
FLOOR_FORWARD = Row("1.3", 0.25, "a floor or a side girder, forward or in the machinery space")
FLOOR = Row("1.4", 0.20, "a floor or a side girder")
FRAME_FORWARD = Row("2.1", 0.17, "side framing to the shell, forward or in a tank, machinery space or ice belt")
FRAME = Row("2.2", 0.13, "side framing to the shell")
FRAME_IN_AFTER_PEAK = Row("2.3", 0.25, "side framing to the shell, in the after peak")
STRINGER_END = Row("2.4", 0.25, "a stringer to a web frame")
DECK_GIRDER = Row("3.1", 0.17, "a web beam or a deck girder to the deck")
DECK_GIRDER_END = Row("3.2", 0.25, "the web of a web beam to a deck girder or a bulkhead")
DECK_BEAM = Row("3.3", 0.15, "a beam or a longitudinal to the deck")
CANTILEVER = Row("3.4", 0.35, "a cantilever beam to the deck")
STRINGER_PLATE = Row("3.5", 0.45, "the strength deck to the sheer strake", "full_penetration")
OTHER_DECK = Row("3.6", 0.35, "a deck or a platform to the shell", "double_continuous")
HATCH_CORNER = Row("3.7", 0.45, "a coaming to the deck, at a hatch corner", "full_penetration")
COAMING_FLANGE = Row("3.8", 0.25, "a coaming to its flange")
OUTER_WALL = Row("3.9", 0.35, "an outer wall to the deck", "double_continuous")
PILLAR = Row("3.10", 0.35, "a pillar or its bracket")
TANK_BULKHEAD = Row("4.1", 0.35, "the edge of a tank's bulkhead", "double_continuous")
BULKHEAD_STIFFENER = Row("4.2", 0.15, "a stiffener to a bulkhead")
PEAK_STIFFENER = Row("4.3", 0.25, "a stiffener to a bulkhead, in a peak")
BULKHEAD_GIRDER = Row("4.4", 0.17, "a girder to a bulkhead")
PEAK_GIRDER = Row("4.5", 0.30, "a girder to a bulkhead, in a peak", "double_continuous")
BULKHEAD_TO_BULKHEAD = Row("4.6", 0.35, "a transverse to a longitudinal bulkhead", "double_continuous")
SEATING_WEB = Row("5.1", 0.35, "the web of a foundation to the shell, the inner bottom or a deck", "full_penetration")
SEATING_TOP = Row("5.2", 0.45, "the top plate of a foundation to its web", "full_penetration")
SEATING_BRACKET = Row("5.3", 0.35, "a bracket of a foundation", "full_penetration")
GIRDER_END = Row("6.1", 0.25, "a girder, within 0.15 of its span from a support")
BRACKET = Row("6.2", 0.35, "a bracket")
LAP = Row("4.2.2.4", 0.40, "a lap joint", "double_continuous")
OTHER_STIFFENER = Row("", 0.17, "a stiffener to its plating")
OTHER_GIRDER = Row("", 0.25, "a girder to its plating")
FLANGE = Row("", 0.25, "a web to its flange")
OTHER_END = Row("", 0.35, "the end of a stiffener or of a flange")
OTHER_PLATES = Row("", 0.35, "one plate to another")

ICE_BELT_KEY = "service.ice_belt"
_FORWARD = 0.25  # Of the rule length, from the forward perpendicular.
_ON_CENTRELINE_M = 0.1
_AT_HATCH_M = 0.3
_NO_BELT = Doubt(
    "The joint lies in the ice belt, which the ship file does not give.", True, ICE_BELT_KEY, "not_checked"
)
_NO_CANTILEVER = Doubt("The web beam ends at a hatch's side, and is taken to be no cantilever.", safe=False)
_DUCT_KEEL = Doubt("The walls of a duct keel are welded as the centre girder that they replace.")
_BOTTOM: tuple[Role, ...] = ("bottom", "bilge", "inner_bottom")


def _duct_walls(hull: Hull) -> set[str]:
    return {
        plate.id
        for duct in hull.once(ducts_of)
        for wall in duct.walls
        for plate in wall.plates
        if plate.bounds_m[0][0] < duct.x[1] and duct.x[0] < plate.bounds_m[1][0]
    }


class WeldFactors:
    def __init__(self, hull: Hull) -> None:
        self._hull, self.fillets, self._division = hull, hull.once(Fillets), hull.once(subdivision_of)
        self.seated, model = seated_members(hull), hull.ship.file.model
        self._forward_x, self._centreline_y = model.midship_x_m + (0.5 - _FORWARD) * hull.ship.L0, model.centreline_y_m

    def row(self, fillet: Fillet, reading: Reading) -> Row:
        member, host, duty = fillet.member, fillet.host, fillet.duty
        if self.seated and (row := self._of_seating(fillet)):
            return row
        if fillet.stretch != "whole":
            return GIRDER_END if fillet.stretch == "girder_ends" else HATCH_CORNER
        if duty == "plates" and isinstance(member, Plate) and isinstance(host, Plate):
            return self._of_plates(fillet, member, host, reading)
        if duty == "foot":
            return self._of_framing(fillet, host.role if isinstance(host, Plate) else "web", reading)
        if duty == "end" and fillet.joint.member_kind == "girder" and isinstance(member, Girder):
            is_stringer = member.role == "side" and isinstance(host, Girder)
            return DECK_GIRDER_END if member.role == "deck" else STRINGER_END if is_stringer else GIRDER_END
        if duty == "flange":
            is_coaming = any(isinstance(each, Plate) and each.role == "coaming" for each in (member, host))
            return COAMING_FLANGE if is_coaming else FLANGE
        return {"lap": LAP, "pillar": PILLAR, "bracket": BRACKET}.get(duty, OTHER_END)

    def _of_seating(self, fillet: Fillet) -> Row | None:
        member, host = fillet.member, fillet.host
        is_level = isinstance(host, Plate) and host.role in (*_BOTTOM, "deck")
        if self.seated.get(host.id) and (is_level or fillet.duty == "flange") and fillet.duty != "bracket":
            return SEATING_TOP
        if not self.seated.get(member.id):
            return None
        return SEATING_BRACKET if fillet.duty == "bracket" else SEATING_WEB if is_level else None

    def _of_plates(self, fillet: Fillet, member: Plate, host: Plate, reading: Reading) -> Row:
        for one, other in ((member, host), (host, member)):
            if one.role == "inner_bottom" and other.role in SHELL:
                return INNER_BOTTOM
            if one.role == "deck" and other.role in SHELL:
                is_transom = abs(other.normal[0]) > 0.9
                return STRINGER_PLATE if self._hull.is_strength_deck(one) and not is_transom else OTHER_DECK
            if one.role == "wall" and other.role == "deck":
                return OUTER_WALL
            if one.role == "bottom_girder" and other.role in _BOTTOM and self._is_keel(fillet, one, reading):
                return CENTRE_GIRDER
        if {member.role, host.role} == set(BULKHEADS):
            return BULKHEAD_TO_BULKHEAD
        if member.role in ("floor", "bottom_girder"):
            return TIGHT_FLOOR if self._is_tight(fillet, member, reading) else self._of_floor(fillet, reading)
        if member.role == "web" and not self._is_tight(fillet, member, reading):
            return self._of_framing(fillet, host.role, reading)
        return TANK_BULKHEAD if member.role in BULKHEADS and self.fillets.bounds_tank(fillet, reading) else OTHER_PLATES

    def _is_tight(self, fillet: Fillet, web: Plate, reading: Reading) -> bool:
        """A web with manholes may still bound a tank over part of its length."""
        return bool(self.fillets.parted_by(web)) or self.fillets.bounds_tank(fillet, reading)

    def _is_keel(self, fillet: Fillet, girder: Plate, reading: Reading) -> bool:
        is_duct_wall = girder.id in self._hull.once(_duct_walls)
        return self._is_central(fillet) or (is_duct_wall and reading.pick(_DUCT_KEEL, True, False))

    def _of_framing(self, fillet: Fillet, plating: Role, reading: Reading) -> Row:
        is_stiffener = isinstance(fillet.member, Stiffener)
        (x0, _, _), (x1, _, _) = fillet.joint.ends_m
        is_transverse = abs(x1 - x0) < 0.5 * fillet.joint.length_m
        if plating == "side" or (plating == "bilge" and is_stiffener):
            return self._of_frame(fillet, reading)
        if plating in _BOTTOM and not is_stiffener:
            return CENTRE_GIRDER if self._is_central(fillet) else self._of_floor(fillet, reading)
        if plating == "bottom" and is_transverse and not self._hull.arrangement.in_double_bottom(fillet.point):
            return self._of_floor(fillet, reading)
        if plating == "deck" and not is_stiffener:
            may_overhang = is_transverse and any(map(self._is_at_hatch_side, fillet.joint.ends_m))
            return reading.pick(_NO_CANTILEVER, DECK_GIRDER, CANTILEVER) if may_overhang else DECK_GIRDER
        if plating in BULKHEADS:
            in_peak = self.in_after_peak(fillet, reading) or self._in_fore_peak(fillet, reading)
            if is_stiffener:
                return PEAK_STIFFENER if in_peak else BULKHEAD_STIFFENER
            return PEAK_GIRDER if in_peak else BULKHEAD_GIRDER
        return DECK_BEAM if plating == "deck" else OTHER_STIFFENER if is_stiffener else OTHER_GIRDER

    def _of_floor(self, fillet: Fillet, reading: Reading) -> Row:
        return FLOOR_FORWARD if self.is_forward(fillet) or self._in_machinery_space(fillet, reading) else FLOOR

    def _of_frame(self, fillet: Fillet, reading: Reading) -> Row:
        if self.in_after_peak(fillet, reading):
            return FRAME_IN_AFTER_PEAK
        is_harder = (
            self.is_forward(fillet)
            or self.in_tank(fillet, reading)
            or self._in_machinery_space(fillet, reading)
            or self.in_ice_belt(fillet, reading)
        )
        return FRAME_FORWARD if is_harder else FRAME

    def _is_central(self, fillet: Fillet) -> bool:
        return all(abs(end[1] - self._centreline_y) < _ON_CENTRELINE_M for end in fillet.joint.ends_m)

    def _is_at_hatch_side(self, end: Point) -> bool:
        return any(
            low[0] + _AT_HATCH_M < end[0] < high[0] - _AT_HATCH_M
            and min(abs(end[1] - low[1]), abs(end[1] - high[1])) < _AT_HATCH_M
            and abs(end[2] - low[2]) < _AT_HATCH_M
            for low, high in (hatch.bounds_m for hatch in self._hull.arrangement.hatches)
        )

    def is_forward(self, fillet: Fillet) -> bool:
        return max(point[0] for point in fillet.joint.line_m) > self._forward_x + 0.01

    def in_tank(self, fillet: Fillet, reading: Reading) -> bool:
        return any(filling.use.is_tank for filling in self.fillets.fillings(fillet, reading))

    def in_after_peak(self, fillet: Fillet, reading: Reading) -> bool:
        return self._is_aft(fillet) and any(self._division.in_after_peak(point, reading) for point in probes(fillet))

    def _is_aft(self, fillet: Fillet) -> bool:
        """Spares the search amidships."""
        return min(fillet.joint.line_m)[0] < self._forward_x - 0.49 * self._hull.ship.L0

    def _in_fore_peak(self, fillet: Fillet, reading: Reading) -> bool:
        return self.is_forward(fillet) and any(self._division.in_fore_peak(point, reading) for point in probes(fillet))

    def _in_machinery_space(self, fillet: Fillet, reading: Reading) -> bool:
        may_be = self._division.machinery or self._is_aft(fillet)
        return bool(may_be) and any(self._division.in_machinery_space(point, reading) for point in probes(fillet))

    def in_ice_belt(self, fillet: Fillet, reading: Reading) -> bool:
        service = self._hull.ship.file.service
        if service.ice_class and not service.ice_belt:
            return reading.pick(_NO_BELT, True, False)
        return any(belt.reaches(bounds_of(fillet.joint.line_m)) for belt in service.ice_belt)
