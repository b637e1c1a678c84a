"""The flanges of floors and keelsons (6.5.4.1 to 6.5.4.3)."""

from collections import defaultdict
from functools import partial
from itertools import pairwise

from hullcheck.checks.sea_going.girders.girder_proportions import flange_area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.single_bottom.allowances import material
from hullcheck.checks.sea_going.single_bottom.compartments import Compartment, compartments, rule_depth
from hullcheck.checks.sea_going.single_bottom.floors import Floor
from hullcheck.checks.sea_going.single_bottom.webs import Web
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import Plate, Point

WIDTH = Clause("6.5.4.1", "Flange width of a floor or keelson")
THICKNESS = Clause("6.5.4.1", "Flange thickness of a floor or keelson")
AREA = Clause("6.5.4.2", "Flange area of a floor")
NO_FOLD = Clause("6.5.4.3", "Where a floor may be flanged", vouches=False)

_HOLDS_UPRIGHT = 0.6  # Of a web's depth: a crossing web that is as deep serves as its tripping bracket.
_OF_LEAST_DEPTH = 1.1
_DEEPEST_ROLLED_MM = 250
_CLEAR_OF_ENDS_M = 0.1

_NO_BRACKETS = Doubt("Only the webs that cross it hold the flange upright: the model has no brackets at all.")
_BULB = Doubt("A bulb is held to the width of a flange.")
_FOLD_AS_FLANGE = Doubt("A fold is at most 15 times as wide as it is thick, like a flange on one side.")
_DEEPER = Doubt(
    "6.5.4.2 names only floors of the least depth; a deeper one needs the area in inverse ratio to its depth."
)
_ROLLED = Doubt("The angle is a flanged plate, and no rolled section: its two legs are equally thick.")
_NONE_MODELLED = "No floor or keelson in the model has a flange, though each needs one."
_FOLD_BARRED = (
    "The floor has a folded edge where it needs a welded flange: in the machinery space, in the after peak, "
    "or within 0.25 L0 of the forward perpendicular of a ship over 30 m."
)


@formula("b", "mm", "6.5.4.1", "required width")
def least_width(held_every: float) -> float:
    return max(1000 * held_every / 20, 75)


@formula("t", "mm", "6.5.4.1", "required thickness")
def least_thickness(bm: float, n: float, ts: float) -> float:
    return max(bm / n, ts)


@formula("A", "cm2", "6.5.4.2", "required area")
def least_area(c: float, T: float, share: float, k: float) -> float:
    return c * T * share / k


def _tripping_brackets(hull: Hull) -> dict[str, list[Point]]:
    """By the id of the web that they hold."""
    found = defaultdict(list)
    for bracket in hull.structure.brackets:
        for arm in bracket.arms:
            if arm.seat in ("web", "plate"):
                found[arm.member].append(arm.ends_m[0])
    return dict(found)


def check(hull: Hull, ledger: Ledger) -> None:
    rooms = hull.once(compartments)
    webs = [web for room in rooms for web in room.webs]
    if webs and not any(web.profile.flange_width_mm for web in webs):
        parts = tuple(dict.fromkeys(part for web in webs for part in web.part_ids))
        ledger.state(WIDTH, Subject(webs[0].member.id, webs[0].middle, parts), "review", _NONE_MODELLED)
        return
    seen: set[tuple[str, Compartment]] = set()
    for room in rooms:
        for floor in room.floors:
            stations = _across(room, floor)
            for web in floor.webs:
                if (web.member.id, room) not in seen:
                    seen.add((web.member.id, room))
                    own = [each for each in floor.webs if each.member is web.member]
                    low, high = min(each.bounds[0][1] for each in own), max(each.bounds[1][1] for each in own)
                    _check_flange(hull, ledger, web, _longest_gap(stations, low, high))
                    if web.profile.flange_width_mm:
                        ledger.judge(AREA, web.subject, partial(_area, room, floor, web), web.profile.thickness_known)
            for web in {web.part_ids: web for web in floor.webs if web.is_folded}.values():
                ledger.confirm(NO_FOLD, web.subject, partial(_may_be_folded, hull, web), _FOLD_BARRED)
        for web in room.keelsons:
            _check_flange(hull, ledger, web, _longest_gap(_along(room, web), web.bounds[0][0], web.bounds[1][0]))


def _longest_gap(stations: list[float], low: float, high: float) -> float:
    gaps = pairwise(sorted(stations))
    return max((end - start for start, end in gaps if min(end, high) - max(start, low) > _CLEAR_OF_ENDS_M), default=0.0)


def _across(room: Compartment, floor: Floor) -> list[float]:
    brackets = room.hull.once(_tripping_brackets)
    crossing = {round(web.middle[1], 3): web.profile.height_mm for web in room.keelsons_at(floor.x, 0.05)}
    return [
        *floor.ends_y,
        *(wall.middle[1] for wall in room.walls if wall.holds(0, floor.x, 0.05)),
        *(y for y, height in crossing.items() if height / 1000 >= _HOLDS_UPRIGHT * floor.depth(y)),
        *(point[1] for web in floor.webs for point in brackets.get(web.member.id, [])),
    ]


def _along(room: Compartment, web: Web) -> list[float]:
    """A keelson much deeper than its floors, as under an engine, needs brackets."""
    y, least = web.middle[1], _HOLDS_UPRIGHT * web.profile.height_mm / 1000
    # A butt between two of its plates holds nothing upright.
    low, high = room.hull.arrangement.extents[web.member.plating] if isinstance(web.member, Plate) else web.bounds
    near = (floor for floor in room.floors if low[0] - _CLEAR_OF_ENDS_M <= floor.x <= high[0] + _CLEAR_OF_ENDS_M)
    brackets, plates = room.hull.once(_tripping_brackets), room.hull.arrangement.platings
    members = plates[web.member.plating] if isinstance(web.member, Plate) else [web.member]
    return [
        max(low[0], room.aft),
        min(high[0], room.fore),
        *(floor.x for floor in near if max(floor.depth(y + step) for step in (-0.1, 0.1)) >= least),
        *(point[0] for member in members for point in brackets.get(member.id, [])),
    ]


def _check_flange(hull: Hull, ledger: Ledger, web: Web, gap: float) -> None:
    profile = web.profile
    bm = given("bm", profile.flange_width_mm, "mm", "width of the flange")

    def width(reading: Reading) -> Comparison:
        held = gap if hull.structure.brackets else reading.pick(_NO_BRACKETS, gap, 0.0)
        required: float = least_width(
            given("held_every", held, "m", "distance between tripping brackets or crossing webs")
        )
        return Comparison(reading.pick(_BULB, required, 0.0) if profile.kind == "bulb" else required, bm, allowance=0.5)

    def thickness(reading: Reading) -> Comparison:
        n = 30 if profile.kind == "tee" else reading.pick(_FOLD_AS_FLANGE, 15, 30) if web.is_folded else 15
        ts = given("ts", profile.web_thickness_mm, "mm", "thickness of the web")
        required = least_thickness(bm, given("n", n, "", "30 for a symmetrical flange, else 15", "6.5.4.1"), ts)
        return thick_enough(required, profile.flange_thickness_mm)

    ledger.judge(WIDTH, web.subject, width, if_short="" if bm else "It has no flange.")
    if bm and profile.kind != "bulb":
        ledger.judge(THICKNESS, web.subject, thickness, profile.thickness_known)


def _inside(web: Web) -> Point:
    """Clear of the shell, on which a beam has its midpoint."""
    x, y, z = web.middle
    return x, y, z if isinstance(web.member, Plate) else z + web.profile.height_mm / 1000


def _area(room: Compartment, floor: Floor, web: Web, reading: Reading) -> Comparison:
    hull, profile = room.hull, web.profile
    in_machinery = hull.once(subdivision_of).in_machinery_space(_inside(web), reading)
    c = given("c", 5.0 if in_machinery else 3.5, "cm2/m", "5 in the machinery space, else 3.5", "6.5.4.2")
    h, depth = rule_depth(room.breadth(reading)), floor.depth(floor.innermost_y, room.breadth(reading) / 8)
    share = reading.pick(_DEEPER, h / depth, 0.0) if depth > _OF_LEAST_DEPTH * h else 1.0
    required = least_area(
        c, hull.ship.T, given("share", share, "", "least depth over depth as built"), material(hull, web, reading)
    )
    bm: Value = given("bm", profile.flange_width_mm, "mm", "width of the flange")
    return Comparison(
        required, flange_area(bm, given("tm", profile.flange_thickness_mm, "mm", "thickness of the flange"))
    )


def _may_be_folded(hull: Hull, web: Web, reading: Reading) -> bool:
    division, point, L0 = hull.once(subdivision_of), _inside(web), hull.ship.L0
    is_forward = L0 > 30 and hull.ship.file.model.on_ship(point)[0] > 0.25 * L0
    if not (is_forward or division.in_after_peak(point, reading) or division.in_machinery_space(point, reading)):
        return True
    is_parallel = web.bounds[1][2] - web.bounds[0][2] < _DEEPEST_ROLLED_MM / 1000
    return is_parallel and reading.pick(_ROLLED, False, True)
