"""Spacing and continuity of side keelsons (6.4.3.2), and floors on every frame (6.4.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.frame_spacing import FRAMES_KEY
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.lines import form_of, frames_of
from hullcheck.checks.sea_going.single_bottom.compartments import Compartment, compartments, is_single, rule_depth
from hullcheck.checks.sea_going.single_bottom.webs import Web, longitudinal_webs, transverse_webs
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Plate, Point

KEELSONS = Clause("6.4.3.2", "Spacing of side keelsons", vouches=False)
CONTINUOUS = Clause("6.4.3.2", "Side keelson runs through a bulkhead", shortfall="advisory", vouches=False)
UNDER_MACHINERY = Clause("6.4.4.1", "Floors on every frame in the machinery space", vouches=False)
EVERY_FRAME = Clause("6.4.4.2", "Floors on every frame", vouches=False)

_MEASURED_WITHIN_M = 0.03
_OFF_FRAME = 0.3  # Of the frame spacing: a floor may stand this far from its frame.
_NARROWEST_BAY_M = 0.2
_BESIDE_BULKHEAD_M = 0.15
_TO_SIDE = Doubt("The outermost bay is measured to the side at the top of the floors, not to the foot of the bilge.")
_NO_FRAMES = "The model does not show the frame spacing here."
_CUT = "The side keelson is cut or ends at the bulkhead, within 0.3 L0 of amidships."


@dataclass(frozen=True, slots=True)
class Bay:
    point: Point
    width_m: float
    bilge_m: float = 0.0
    """The share of the width that the bilge may take up."""


def check(hull: Hull, ledger: Ledger) -> None:
    rooms = hull.once(compartments)
    for room in rooms:
        _check_keelsons(room, ledger)
        _check_floors(room, ledger)
    for aft, fore in pairwise(rooms):
        if aft.fore == fore.aft and hull.is_within(aft.fore, 0.3):
            _check_continuity(aft, fore, ledger)


def _subject(room: Compartment, bay: Bay) -> Subject:
    """The webs beside the bay take its colour."""
    webs = room.webs or [*room.along, *(web for floor in room.across for web in floor.webs)]
    gaps = [sum(max(w.bounds[0][a] - bay.point[a], bay.point[a] - w.bounds[1][a], 0) for a in (0, 1)) for w in webs]
    nearest = webs[gaps.index(min(gaps))]
    return Subject(nearest.member.id, bay.point, nearest.part_ids)


def _is_peak(hull: Hull, point: Point, reading: Reading, stricter: bool) -> bool:
    division = hull.once(subdivision_of)
    return division.in_fore_peak(point, reading, stricter) or division.in_after_peak(point, reading, stricter)


def _bays_across(room: Compartment) -> Iterator[Bay]:
    """The centreline counts as a keelson, since 6.4.3.1 reports the lack of one."""
    hull, form, centre = room.hull, form_of(room.hull), room.centreline_y
    webs = [web for web in hull.once(longitudinal_webs) if isinstance(web.member, Plate)]
    webs = [web for web in webs if web.bounds[0][0] < room.fore and web.bounds[1][0] > room.aft]
    for aft, fore in pairwise([room.aft, *(floor.x for floor in room.floors), room.fore]):
        x, floor = (aft + fore) / 2, room.nearest_floor((aft + fore) / 2)
        if fore - aft < _NARROWEST_BAY_M or (keel := form.keel_z(x)) is None:
            continue
        depth = floor.depth(floor.innermost_y, 0.5) if floor else rule_depth(hull.ship.B)
        half = form.half_breadth(x, keel + depth)
        lines = {centre, *(web.middle[1] for web in (*room.keelsons, *webs) if web.holds(0, x))}
        cut = form.section(x)[..., 1]
        edges = {max(centre - half, float(cut.min())), min(centre + half, float(cut.max()))} if half else set()
        for low, high in pairwise(sorted(lines | edges)):
            point = round(x, 4), round((low + high) / 2, 4), round(keel, 4)
            if is_single(hull, point) and not _is_peak(hull, point, Reading(), stricter=False):
                yield Bay(point, high - low, depth * bool({low, high} & edges))


def _check_keelsons(room: Compartment, ledger: Ledger) -> None:
    def widest(bay: Bay, reading: Reading) -> Comparison:
        width = reading.pick(_TO_SIDE, bay.width_m, bay.width_m - bay.bilge_m)
        width = 0.0 if _is_peak(room.hull, bay.point, reading, stricter=False) else width
        most = given("s", 2.5, "m", "greatest spacing of keelsons", "6.4.3.2")
        return Comparison(most, given("sa", width, "m", "spacing as built"), "most", _MEASURED_WITHIN_M)

    if bays := list(_bays_across(room)):
        worst = max(bays, key=lambda bay: (bay.width_m - bay.bilge_m > 2.5 + _MEASURED_WITHIN_M, round(bay.width_m, 3)))
        ledger.judge(KEELSONS, _subject(room, worst), partial(widest, worst))


def _check_continuity(aft: Compartment, fore: Compartment, ledger: Ledger) -> None:
    behind, ahead = aft.keelsons_at(aft.fore - _BESIDE_BULKHEAD_M), fore.keelsons_at(fore.aft + _BESIDE_BULKHEAD_M)
    lines: dict[float, Web] = {round(web.middle[1], 1): web for web in (*ahead, *behind) if not aft.is_central(web)}
    for web in lines.values():
        one, other = (
            {p for w in side if abs(w.middle[1] - web.middle[1]) < 0.05 for p in w.part_ids} for side in (behind, ahead)
        )
        point = round(aft.fore, 4), web.middle[1], web.bounds[0][2]
        if all(
            is_single(aft.hull, (point[0] + step, *point[1:])) for step in (-_BESIDE_BULKHEAD_M, _BESIDE_BULKHEAD_M)
        ):
            ledger.confirm(CONTINUOUS, Subject(web.member.id, point, web.part_ids), bool(one & other), _CUT)


def _bays_along(room: Compartment) -> Iterator[Bay]:
    """On each side of the keel. A bay at an open end counts too: it is at least as long as it looks."""
    hull, form = room.hull, form_of(room.hull)
    plates = [web for web in hull.once(transverse_webs) if isinstance(web.member, Plate)]
    plates = [web for web in plates if room.aft < web.middle[0] < room.fore]
    for side in (1, -1):
        stations = {room.aft, room.fore}
        for floor in room.floors:
            if (
                floor.holds(y := (room.centreline_y + floor.ends_y[side > 0]) / 2)
                and side * (y - room.centreline_y) > 0.05
            ):
                stations.add(floor.x)
        stations |= {web.middle[0] for web in plates if web.holds(1, room.centreline_y + side * 0.2)}
        for aft, fore in pairwise(sorted(stations)):
            x = (aft + fore) / 2
            if fore - aft < _NARROWEST_BAY_M or not hull.is_within(x, 0.47) or (keel := form.keel_z(x)) is None:
                continue
            y = room.centreline_y + side * (form.half_breadth(x, keel + 0.3) or 0.0) / 2
            is_modelled = bool((side * (form.section(x)[..., 1] - room.centreline_y)).max() > _NARROWEST_BAY_M)
            if is_modelled and is_single(hull, (x, y, keel)):
                yield Bay((round(x, 4), round(y, 4), round(keel, 4)), fore - aft)


def _check_floors(room: Compartment, ledger: Ledger) -> None:
    hull, frames = room.hull, frames_of(room.hull)

    def in_machinery(bay: Bay, reading: Reading) -> bool:
        x, y, z = bay.point
        return hull.once(subdivision_of).in_machinery_space((x, y, z + 0.5), reading)

    def spacing(bay: Bay, a: float, reading: Reading) -> Comparison:
        applies = not room.has_longitudinals(bay.point[0]) or in_machinery(bay, reading)
        most = given("a", a, "m", "frame spacing") if applies else bay.width_m
        return Comparison(most, given("sa", bay.width_m, "m", "spacing of the floors"), "most", _OFF_FRAME * a)

    bays = [b for b in _bays_along(room) if in_machinery(b, Reading()) or not room.has_longitudinals(b.point[0])]
    if not bays or not (room.across or any(room.has_longitudinals(bay.point[0]) for bay in bays)):
        return
    framed = [(bay, a) for bay in bays if (a := frames.at(bay.point[0]))]
    bay, a = max(framed, key=lambda each: round(each[0].width_m / each[1], 3), default=(bays[0], 0.0))
    reading = Reading()
    is_sure = in_machinery(bay, reading) and not reading.met
    clause = UNDER_MACHINERY if is_sure or room.has_longitudinals(bay.point[0]) else EVERY_FRAME
    if len(framed) < len(bays) and (not framed or spacing(bay, a, Reading()).is_met):
        ledger.state(clause, Subject(_subject(room, bay).element, bay.point), "not_checked", _NO_FRAMES, FRAMES_KEY)
    else:
        ledger.judge(clause, _subject(room, bay), partial(spacing, bay, a))
