"""Depth (6.5.1.1, 6.5.1.2, 12.2.3), section modulus and thickness (6.5.3.4) of the floors of a single bottom."""

from functools import partial
from math import sqrt

from hullcheck.checks.sea_going.foundations.seatings import FOUNDATIONS_KEY, seat_on_bottom
from hullcheck.checks.sea_going.girders.girder_strength import effective_width, width_factor
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import frames_of
from hullcheck.checks.sea_going.materials import strong_enough, thick_enough
from hullcheck.checks.sea_going.single_bottom.allowances import corrosion, material
from hullcheck.checks.sea_going.single_bottom.compartments import (
    ON_CENTRELINE_M,
    Compartment,
    compartments,
    is_single,
    offsets_of_walls,
    rule_depth,
)
from hullcheck.checks.sea_going.single_bottom.floors import Floor
from hullcheck.checks.sea_going.single_bottom.webs import Web, at_depth
from hullcheck.checks.sections import modulus_with_plating, thinned
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Plate

DEPTH = Clause("6.5.1.1", "Depth of a floor")
OUTBOARD_DEPTH = Clause("6.5.1.2", "Depth of a floor at 3/8 B", shortfall="review", vouches=False)
UNDER_ENGINE = Clause("12.2.3", "Depth of a floor between seating girders")
DIRECT_ANALYSIS = Clause("6.5.3.3", "Direct analysis of a longitudinally framed single bottom", shortfall="review")
MODULUS = Clause("6.5.3.4", "Floor section modulus")
FOLDED_MODULUS = Clause("6.5.4.3", "Section modulus of a flanged floor")
THICKNESS = Clause("6.5.3.4", "Floor thickness")

MEASURED_WITHIN_M = 0.002
_FULL_FLOOR = 0.45  # Of B, from the centreline.
_NO_SEATING = Doubt(
    "The floor is cut down in the machinery space, as 12.2.3 allows under a seating, but none is named there.",
    key=FOUNDATIONS_KEY,
    status="not_checked",
)
_FIXED = Doubt("The effective flange is that of a floor with fixed ends, which is the narrower.")
_NO_NEIGHBOUR = "The model shows no floor or bulkhead beside the floor, so the spacing of the floors is unknown."
_BY_ANALYSIS = "With longitudinal framing, the floors and keelsons must also be sized by a stress analysis (14)."


@formula("h", "m", "6.5.1.2", "required depth of a floor that has its section modulus")
def reduced_depth(h_rule: float) -> float:
    return 0.9 * h_rule


@formula("h", "m", "6.5.1.2", "required depth at 3/8 B from the centreline")
def outboard_depth(h_rule: float) -> float:
    return 0.5 * h_rule


@formula("h", "m", "12.2.3", "required depth between seating girders")
def depth_under_engine(h_rule: float) -> float:
    return 0.65 * h_rule


@formula("T1", "m", "6.5.3.4", "draught for the floors")
def floor_draught(T: float, H: float) -> float:
    return max(T, 0.65 * H)


# Beyond 26 m, the formula would ask less of a wider ship.
@formula("K", "", "6.5.3.4", "breadth factor")
def breadth_factor(B1: float) -> float:
    return 7.8 - 0.2 * min(B1, 26)


@formula("W", "cm3", "6.5.3.4", "required section modulus")
def floor_modulus(K: float, a: float, T1: float, B1: float, k: float) -> float:
    return K * a * T1 * B1**2 / k


@formula("W", "cm3", "6.5.4.3", "required section modulus of a flanged floor")
def folded_modulus(W_welded: float) -> float:
    return 1.05 * W_welded


@formula("t", "mm", "6.5.3.4", "required thickness")
def floor_thickness(h: float, k: float, tk: float, t_bottom: float) -> float:
    return min((0.01 * h + 3.5) / sqrt(k) + tk, t_bottom)


def check(hull: Hull, ledger: Ledger) -> None:
    for room in hull.once(compartments):
        stations = [room.aft, *(floor.x for floor in room.floors), room.fore]
        for index, floor in enumerate(room.floors):
            # The gap to an open end of the model says nothing of the next floor.
            gaps = [
                abs(stations[index + step] - floor.x)
                for step, is_last, closed in zip(
                    (0, 2), (index == 0, floor is room.floors[-1]), room.is_closed, strict=True
                )
                if not is_last or (closed and _ends_at_bulkhead(hull, stations[index + step]))
            ]
            FloorScantlings(room, floor, gaps).check(ledger)
        if framed := [web for web in room.webs if room.has_longitudinals(web.middle[0])]:
            parts = tuple(dict.fromkeys(part for web in framed for part in web.part_ids))
            ledger.state(DIRECT_ANALYSIS, Subject(framed[0].member.id, framed[0].middle, parts), "review", _BY_ANALYSIS)


def _ends_at_bulkhead(hull: Hull, x: float) -> bool:
    return any(bulkhead.x_m == x for bulkhead in hull.once(subdivision_of).bulkheads)


def _shell(hull: Hull) -> list[Plate]:
    return [plate for plate in hull.structure.plates if plate.role in SHELL]


class FloorScantlings:
    def __init__(self, room: Compartment, floor: Floor, gaps: list[float]) -> None:
        self.hull, self.room, self.floor = room.hull, room, floor
        self.reach = room.breadth(Reading()) / 8
        self.depth = floor.depth(floor.innermost_y, self.reach)
        self.spacing = sum(gaps) / len(gaps) if gaps else self._frame_spacing()
        middles = {lane: (low + high) / 2 for lane, (low, high) in enumerate(room.lanes)}
        self.middles = {lane: y for lane, y in middles.items() if floor.holds(y)} or {0: floor.innermost_y}
        low, high = floor.ends_y
        shell = [p for p in self.hull.once(_shell) if p.bounds_m[0][0] - 0.02 <= floor.x <= p.bounds_m[1][0] + 0.02]
        shell = [plate for plate in shell if plate.bounds_m[0][1] < high and plate.bounds_m[1][1] > low]
        self.bottom = [plate for plate in shell if plate.role == "bottom"] or shell

    def _frame_spacing(self) -> float | None:
        return None if self.room.has_longitudinals(self.floor.x) else frames_of(self.hull).at(self.floor.x)

    def check(self, ledger: Ledger) -> None:
        hull, floor, centre = self.hull, self.floor, self.room.centreline_y
        known = all(p.thickness_known for p in self.bottom) and all(web.profile.thickness_known for web in floor.webs)
        can_bend = bool(known and self.spacing and self.bottom)
        if seat := seat_on_bottom(hull, floor.x, centre):
            required = depth_under_engine(rule_depth(self.room.breadth(Reading())))
            reach = (seat[1] - seat[0]) / 2 - ON_CENTRELINE_M
            built = _built(floor.depth(sum(seat) / 2, max(reach, 0)))
            ledger.judge(
                UNDER_ENGINE, floor.subject(sum(seat) / 2), Comparison(required, built, allowance=MEASURED_WITHIN_M)
            )
        elif abs(floor.innermost_y - centre) < ON_CENTRELINE_M:
            ledger.judge(DEPTH, floor.subject(centre, self.reach), partial(self.central_depth, can_bend))
        self._check_outboard(ledger)
        for lane, y in self.middles.items():
            reach = self.room.breadth(Reading(), lane) / 8
            subject = floor.subject(y, reach)
            if self.spacing and self.bottom:
                is_folded = any(web.is_folded for web in floor.webs_within(y - reach, y + reach))
                ledger.judge(FOLDED_MODULUS if is_folded else MODULUS, subject, partial(self.modulus, lane), known)
            else:
                ledger.state(MODULUS, subject, "not_checked", _NO_NEIGHBOUR)
        for web in {web.member.id: web for web in floor.webs}.values():
            ledger.judge(THICKNESS, web.subject, partial(self.thickness, web), web.profile.thickness_known)

    def central_depth(self, can_bend: bool, reading: Reading) -> Comparison:
        required = h = rule_depth(self.room.breadth(reading))
        is_shallow = self.depth < h - MEASURED_WITHIN_M
        if is_shallow and can_bend and all(self.modulus(lane, reading).is_met for lane in self.middles):
            required = reduced_depth(h)
        if self.depth < required and self._may_carry_engine(reading):
            required = reading.pick(_NO_SEATING, required, depth_under_engine(h))
        return Comparison(required, _built(self.depth), allowance=MEASURED_WITHIN_M)

    def _may_carry_engine(self, reading: Reading) -> bool:
        hull, floor, centre = self.hull, self.floor, self.room.centreline_y
        tops = [floor.top_z(y, y) for y in (centre - 2 * self.reach, centre + 2 * self.reach)]
        lowest = floor.top_z(centre - self.reach, centre + self.reach)
        is_cut_down = all(top and lowest is not None and top > lowest + 0.05 for top in tops)
        x, y, z = floor.point(centre)
        return (
            is_cut_down
            and not any(each.is_main_engine for each in hull.ship.file.machinery.foundations)
            and hull.once(subdivision_of).in_machinery_space((x, y, z + self.depth), reading, stricter=False)
        )

    def _should_reach(self, side: int) -> bool:
        """To 3/8 B. Towards the ends, the bottom itself is narrower than 3/4 B."""
        hull, floor, centre, offset = self.hull, self.floor, self.room.centreline_y, 3 / 8 * self.hull.ship.B
        y = centre + side * offset
        if not hull.is_within(floor.x, 0.2):
            return floor.holds(y) and side * (floor.ends_y[side > 0] - centre) > _FULL_FLOOR * hull.ship.B
        is_walled_off = any(each < offset for each in offsets_of_walls(hull, floor.x, side))
        is_open = is_single(hull, floor.point(y)) and not is_walled_off
        return floor.modelled_to(side) > offset and (floor.holds(y) or is_open)

    def _check_outboard(self, ledger: Ledger) -> None:
        floor, centre, B = self.floor, self.room.centreline_y, self.hull.ship.B
        places = [centre + side * 3 / 8 * B for side in (-1, 1) if self._should_reach(side)]
        if depths := [(floor.depth(y), -y) for y in places]:
            depth, y = min(depths)
            ledger.judge(
                OUTBOARD_DEPTH,
                floor.subject(-y),
                lambda reading: Comparison(
                    outboard_depth(rule_depth(self.room.breadth(reading))), _built(depth), allowance=MEASURED_WITHIN_M
                ),
                if_short="PRS may accept a shallower floor in a special case.",
            )

    def modulus(self, lane: int, reading: Reading) -> Comparison:
        hull, B1, found = self.hull, self.room.breadth(reading, lane), []
        y, reach = self.middles[lane], self.room.breadth(Reading(), lane) / 8
        depth = self.floor.depth(y, reach)
        a, T1 = given("a", self.spacing or 0.0, "m", "spacing of the floors"), floor_draught(hull.ship.T, hull.ship.H)
        crossing = sum(1 for web in self.room.along if web.holds(0, self.floor.x, 0.02)) // 2
        be = effective_width(width_factor(max(reading.pick(_FIXED, 0.6, 1.0) * B1 / a, 1), crossing), a)
        for web in self.floor.webs_within(y - reach, y + reach):
            required = floor_modulus(breadth_factor(B1), a, T1, B1, material(hull, web, reading))
            profile, tk = at_depth(web.profile, max(1000 * depth, 50)), corrosion(hull, web, reading)
            tp = given("tp", min(p.thickness_mm for p in self.bottom) - tk / 2, "mm", "thinnest bottom plating, net")
            offered = modulus_with_plating(thinned(profile, tk, tk) if tk else profile, be, tp)
            offered = offered.assuming(f"The section is net: {tk:g} mm is taken off it (2.5.3)." if tk else "")
            found.append(
                Comparison(folded_modulus(required), offered)
                if web.is_folded
                else strong_enough(required, offered, profile)
            )
        return max(found, key=lambda each: each.severity)

    def thickness(self, web: Web, reading: Reading) -> Comparison:
        hull, known = self.hull, [plate.thickness_mm for plate in self.bottom if plate.thickness_known]
        required = floor_thickness(
            given("h", 1000 * self.floor.depth(self.floor.innermost_y), "mm", "depth of the floor on the centreline"),
            material(hull, web, reading),
            corrosion(hull, web, reading),
            given("t_bottom", min(known), "mm", "thinnest bottom plating") if known else 1e3,
        )
        return thick_enough(required, web.profile.web_thickness_mm)


def _built(depth_m: float) -> Value:
    return given("ha", depth_m, "m", "depth as built, with the flange")
