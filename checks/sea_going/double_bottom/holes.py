"""Manholes and other holes in the bottom (6.2.8)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from math import hypot

from hullcheck.checks.arrangement import covers
from hullcheck.checks.sea_going.double_bottom.barred_places import barred_place, point_loads
from hullcheck.checks.sea_going.double_bottom.judging import Case, judge_details, judge_worst
from hullcheck.checks.sea_going.double_bottom.layout import Layout
from hullcheck.checks.sea_going.double_bottom.stretches import (
    AlongShip,
    along,
    middle,
    shared,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Opening, Plate

COAMING = Clause("6.2.8.3", "Coaming of a manhole to a fuel tank", vouches=False)
BETWEEN = Clause("6.2.8.5", "Distance between holes in the double bottom", vouches=False)
IN_KEEL = Clause("6.2.8.8", "No openings in the keel plate", vouches=False)
IN_BILGE = Clause("6.2.8.8", "Opening in the bilge strake", "review", vouches=False)
BARRED = Clause("6.2.8.9", "Place of an opening in a floor or a girder", "review", vouches=False)

_LEAST_MANHOLE_MM = 300
_LARGEST_DRAIN_MM = 150
_WIDEST_KEEL_M = 0.9  # To each side, by 6.3.2.4.

_FUEL = Doubt("The space under the manhole holds fuel; the ship file gives it no use.", True, "spaces", "not_checked")
_LONGER_SIDE = Doubt("The width of a hole is its size towards its neighbour, not its smaller size.")
_KEEL = Doubt("The opening is barred, though it may be a docking plug, or lie outside the width that a keel needs.")


@formula("d", "mm", "6.2.8.5", "least distance between the edges")
def least_distance(b: float) -> float:
    return b / 2


def check(hull: Hull, ledger: Ledger) -> None:
    layout, plates = hull.once(Layout), hull.arrangement.plates
    holes = [(o, plates[o.hosts[0]]) for o in hull.structure.openings if o.kind == "hole" and o.hosts[0] in plates]
    holes = [each for each in holes if each[1].role != "inner_bottom" or not layout.is_over_well(each[0].centroid_m)]
    if not holes:
        return
    _check_shell(hull, layout, ledger, holes)
    _check_coamings(hull, layout, ledger, [(hole, host) for hole, host in holes if host.role == "inner_bottom"])
    platings: dict[str, list[Opening]] = defaultdict(list)
    loads = AlongShip(point_loads(hull, layout), lambda load: (load[0][0], load[0][0]))
    for hole, host in holes:
        is_web = host.role in ("floor", "bottom_girder") and layout.is_under_top(hole.centroid_m)
        if is_web or host.role == "inner_bottom":
            platings[host.plating].append(hole)
        if is_web and hole.length_mm > _LARGEST_DRAIN_MM and (place := barred_place(hull, layout, loads, hole, host)):
            note = f"The opening lies {place}. It needs a ring or stiffeners, or a stress analysis."
            ledger.confirm(BARRED, _subject(hull, hole), hole.reinforcement_cm2 > 0, note)
    for found in platings.values():
        judge_worst(ledger, BETWEEN, [(_subject(hull, a), partial(_between, a, b)) for a, b in _neighbours(found)])


def _subject(hull: Hull, hole: Opening) -> Subject:
    return Subject(hole.id, hole.centroid_m, hull.arrangement.parts_around(hole))


def _check_shell(hull: Hull, layout: Layout, ledger: Ledger, holes: list[tuple[Opening, Plate]]) -> None:
    def is_excused(hole: Opening, reading: Reading) -> bool:
        is_clear = shared(along(hole.bounds_m, 1), (layout.centre - half, layout.centre + half)) < 0
        return (is_clear or hole.length_mm < 100) and reading.pick(_KEEL, False, True)

    half = min(0.4 + 0.0025 * hull.ship.L0, _WIDEST_KEEL_M)
    keel = {plate.id: plate for plate in layout.keel.all if plate.role == "bottom"}
    # A plate that is drawn from bilge to bilge is the keel only near the centreline.
    in_keel = [h for h, _ in holes if keel.keys() & h.hosts and abs(h.centroid_m[1] - layout.centre) < 2 * half]
    for hole in in_keel:
        ledger.confirm(IN_KEEL, _subject(hull, hole), partial(is_excused, hole), "The keel plate has an opening.")
    if keel and not in_keel:
        plate = next(iter(keel.values()))
        ledger.confirm(IN_KEEL, Subject(plate.id, plate.centroid_m), True, "")
    bilge = {plate.id for plate in hull.structure.plates if plate.role == "bilge"}
    for hole, _ in holes:
        if bilge.intersection(hole.hosts) and abs(layout.from_amidships(hole.centroid_m[0])) <= 0.3:
            note = (
                "Within 0.3 L0 of amidships only a necessary opening is allowed, as far as can be from the bilge keel."
            )
            ledger.state(IN_BILGE, _subject(hull, hole), "review", note)


def _check_coamings(hull: Hull, layout: Layout, ledger: Ledger, holes: list[tuple[Opening, Plate]]) -> None:
    def applies(hole: Opening, host: Plate, reading: Reading) -> bool:
        x, y, z = hole.centroid_m
        if not hull.once(subdivision_of).in_machinery_space((x, y, z + 0.5), reading):
            return False
        panel = next((each for each in layout.panels[host.id] if covers(each.bounds_m, (x, y, z))), host)
        below = hull.contents.sides(panel.id, host, (x, y, z), reading)[1]
        if below is None:
            return reading.pick(_FUEL, True, False)
        return below.use.use == "fuel" and below.use.liquid != "lubricating_oil"

    def height(hole: Opening, host: Plate, reading: Reading) -> Comparison:
        top = max((tops.get(part, -1e9) for part in hole.reinforcement_part_ids), default=-1e9)
        built = max(1000 * (top - hole.centroid_m[2]) - host.thickness_mm / 2, 0)
        required = given("h", 100 if applies(hole, host, reading) else 0, "mm", "least height", "6.2.8.3")
        return Comparison(required, given("ha", built, "mm", "height above the inner bottom"), allowance=1.0)

    manholes = [each for each in holes if each[0].width_mm >= _LEAST_MANHOLE_MM and applies(*each, Reading())]
    tops = {part: a.bounds_m[1][2] for a in hull.structure.attachments if a.bounds_m for part in a.part_ids}
    groups: list[list[Case]] = [[(_subject(hull, hole), partial(height, hole, host))] for hole, host in manholes]
    is_modelled = any(hole.reinforcement_part_ids for hole, _ in holes)
    judge_details(ledger, COAMING, groups, is_modelled, "coamings round the engine room's manholes to fuel tanks")


def _rounding_m(hole: Opening) -> float:
    return (hole.corner_radius_mm if hole.shape in ("rectangular", "irregular") else hole.width_mm / 2) / 1000


def _apart(one: Opening, other: Opening) -> list[float]:
    """Along each axis, between the centres of their nearest roundings."""
    radii = _rounding_m(one) + _rounding_m(other)

    def gap(axis: int) -> float:
        sizes = [high - low for low, high in (along(one.bounds_m, axis), along(other.bounds_m, axis))]
        between = abs(middle(along(one.bounds_m, axis)) - middle(along(other.bounds_m, axis)))
        return max(between - max(sum(sizes) / 2 - radii, 0), 0)

    return [gap(axis) for axis in range(3)]


def _between(one: Opening, other: Opening, reading: Reading) -> Comparison:
    apart = _apart(one, other)
    axis, larger = apart.index(max(apart)), max(one, other, key=lambda hole: hole.length_mm * hole.width_mm)
    low, high = along(larger.bounds_m, axis)
    width = larger.width_mm
    if 1000 * (high - low) > width + 5:
        width = reading.pick(_LONGER_SIDE, 1000 * (high - low), width)
    distance = max(hypot(*apart) - _rounding_m(one) - _rounding_m(other), 0)
    return Comparison(
        least_distance(given("b", width, "mm", "width of the larger hole")),
        given("da", 1000 * distance, "mm", "distance as built"),
        allowance=2.0,
    )


def _neighbours(holes: list[Opening]) -> Iterator[tuple[Opening, Opening]]:
    """The pairs in one plating that lie within a hole's length of each other, along its greater extent."""
    spreads = [max(h.centroid_m[axis] for h in holes) - min(h.centroid_m[axis] for h in holes) for axis in (0, 1)]
    axis, reach = spreads.index(max(spreads)), max(hole.length_mm for hole in holes) / 1000
    index = AlongShip(holes, lambda hole: along(hole.bounds_m, axis))
    for hole in holes:
        low, high = along(hole.bounds_m, axis)
        yield from ((hole, other) for other in index.within(low - reach, high + reach) if other.id > hole.id)
