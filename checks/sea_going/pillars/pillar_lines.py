"""Where pillars stand: in line, under strengthened girders, and in the engine room's ring frames (8.7.1.1, 13.7.2)."""

from functools import partial
from math import dist

from hullcheck.checks.arrangement import covers
from hullcheck.checks.girder_layout import MEETS_M, layout_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.pillars.axial_loads import AxialLoads
from hullcheck.checks.sea_going.pillars.free_bars import ends_of_bars, subject_of
from hullcheck.checks.sea_going.pillars.pillar_strength import diameter
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.space_entries import distance_to
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading, Subject
from hullcheck.structure.members import BULKHEADS, Girder, Pillar, Point

IN_LINE = Clause("8.7.1.1", "Pillar in line with the support beneath", shortfall="advisory", vouches=False)
STRENGTHENED = Clause("8.7.1.1", "Strengthening of a girder at a pillar", shortfall="review", vouches=False)
RING_FRAME = Clause("13.7.2.2", "Web beam from a pillar to the side in a machinery space", vouches=False)

_TIER_M = 1.5
"""A block that reaches less far under a deck does not show what supports it."""
_OUT_OF_LINE = "Neither a pillar nor a bulkhead stands under this pillar, so the deck must carry its load."
_BARE_WEBS = "Pillars at which the girder has no stiffener, bracket or crossing girder: {}."
_NO_RING = "No web beam joins this pillar to a web frame at the side."
_NO_WEB_FRAME = Doubt("The pillar needs a web beam and a web frame, though the side has no web frame in its plane.")


def check(hull: Hull, ledger: Ledger) -> None:
    pillars, layout, bare = hull.once(AxialLoads).pillars, layout_of(hull.arrangement), []
    for pillar in pillars:
        heel, head = pillar.ends_m
        places = [(head, [girder for girder, _ in layout.resting_on(pillar)])]
        if _stands_on_deck(hull, pillar):
            is_in_line = _is_on_pillar(hull, pillar) or _is_on_bulkhead(hull, pillar)
            ledger.confirm(IN_LINE, Subject(pillar.id, heel, pillar.part_ids), is_in_line, _OUT_OF_LINE)
            places += [] if is_in_line else [(heel, layout.under(heel))]
        for point, girders in (each for each in places if each[1]):
            subject = Subject(pillar.id, point, pillar.part_ids)
            if _is_strengthened(hull, point, girders):
                ledger.confirm(STRENGTHENED, subject, True, "")
            else:
                bare.append(subject)
        if hull.once(subdivision_of).in_machinery_space(pillar.midpoint_m, Reading()) and _has_side(hull, pillar):
            ledger.confirm(RING_FRAME, subject_of(pillar), partial(_closes_ring, hull, pillar), _NO_RING)
    if bare:
        ledger.state(STRENGTHENED, together(bare), "review", _BARE_WEBS.format(len(bare)))


def _stands_on_deck(hull: Hull, pillar: Pillar) -> bool:
    arrangement = hull.arrangement
    heels = (arrangement.plates.get(row.meets or "") for row in hull.once(ends_of_bars)[pillar.id] if row.end == 0)
    is_on_deck = any(plate and plate.role == "deck" for plate in heels)
    return is_on_deck and pillar.ends_m[0][2] - arrangement.extent[0][2] > _TIER_M


def _is_on_pillar(hull: Hull, pillar: Pillar) -> bool:
    """Its axis passes through the head of the one below."""
    heel, layout = pillar.ends_m[0], layout_of(hull.arrangement)

    def rise_to_deck(lower: Pillar) -> float:
        return max((girder.profile.height_mm / 1000 for girder, _ in layout.resting_on(lower)), default=0.5)

    return any(
        dist(heel[:2], lower.ends_m[1][:2]) <= diameter(lower) / 2000
        and 0 <= heel[2] - lower.ends_m[1][2] < rise_to_deck(lower) + MEETS_M
        for lower in hull.once(AxialLoads).pillars
    )


def _is_on_bulkhead(hull: Hull, pillar: Pillar) -> bool:
    x, y, z = pillar.ends_m[0]
    return any(
        plate.role in (*BULKHEADS, "wall") and distance_to(plate.bounds_m, (x, y, z - 0.5)) <= diameter(pillar) / 2000
        for plate in hull.structure.plates
    )


def _web_stiffening(hull: Hull) -> dict[str, list[Point]]:
    """By girder: the ends of the stiffeners on its web, and of the brackets welded to it."""
    found: dict[str, list[Point]] = {name: [] for name in hull.arrangement.girders}
    for _, span in hull.arrangement.spans.values():
        if span.plate in found and span.orientation == "vertical":
            found[span.plate] += span.ends_m
    for arm in (arm for bracket in hull.structure.brackets for arm in bracket.arms if arm.member in found):
        found[arm.member] += arm.ends_m
    return found


def _is_strengthened(hull: Hull, point: Point, girders: list[Girder]) -> bool:
    return len({girder.orientation for girder in girders}) > 1 or any(
        dist(point[:2], each[:2]) < 1.5 * MEETS_M
        for girder in girders
        for each in hull.once(_web_stiffening)[girder.id]
    )


def _has_side(hull: Hull, pillar: Pillar) -> bool:
    """The model shows the side abreast of it."""
    x, _, z = pillar.ends_m[1]
    sides = (plate.bounds_m for plate in hull.structure.plates if plate.role == "side")
    return any(covers((low, high), (x, low[1], z)) and low[2] <= z <= high[2] for low, high in sides)


def _closes_ring(hull: Hull, pillar: Pillar, reading: Reading) -> bool:
    """A pillar on the centreline needs a beam to both sides."""
    off_centre = pillar.midpoint_m[1] - hull.ship.file.model.centreline_y_m
    ways = [way for way in (-1, 1) if way * off_centre > -MEETS_M]
    is_closed = all(_reaches_web_frame(hull, pillar, way, reading) for way in ways)
    return is_closed or not hull.once(subdivision_of).in_machinery_space(pillar.midpoint_m, reading)


def _reaches_web_frame(hull: Hull, pillar: Pillar, way: int, reading: Reading) -> bool:
    layout, (x, y, z) = layout_of(hull.arrangement), pillar.ends_m[1]
    frames = [
        each
        for each in hull.structure.girders
        if each.orientation == "vertical"
        and each.role in ("side", "longitudinal_bulkhead")
        and abs(each.midpoint_m[0] - x) < MEETS_M
        and way * (each.midpoint_m[1] - y) > 0
        and each.ends_m[0][2] < z < each.ends_m[1][2] + MEETS_M
    ]
    if not frames:
        return reading.pick(_NO_WEB_FRAME, False, True)
    spans = layout.resting_on(pillar)
    while onward := [
        girder.ends_m[1 - end]
        for girder, end in spans
        if girder.role == "deck"
        and girder.orientation == "transverse"
        and way * (girder.ends_m[1 - end][1] - girder.ends_m[end][1]) > 0
    ]:
        if any(layout.axes[each.id].is_on(layout.axes[each.id].locate(onward[0]), -MEETS_M) for each in frames):
            return True
        spans = layout.ending_at(onward[0])
    return False
