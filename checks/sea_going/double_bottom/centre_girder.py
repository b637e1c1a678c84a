"""The centre girder of a double or a single bottom: that it is there, and continuous (6.2.4.1, 6.4.3.1)."""

from collections.abc import Iterator
from functools import partial

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.double_bottom.duct_keel import ducts_of
from hullcheck.checks.sea_going.double_bottom.extent import between_peaks
from hullcheck.checks.sea_going.double_bottom.judging import subject_at
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, by_x
from hullcheck.checks.sea_going.double_bottom.stretches import (
    IN_LINE_M,
    Stretch,
    along,
    common,
    holds,
    merged,
    middle,
    shared,
    without,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Doubt, Ledger, Reading, Subject
from hullcheck.structure.members import SHELL, Girder, Plate, Point

IN_DOUBLE = Clause("6.2.4.1", "Centre girder amidships", vouches=False)
IN_SINGLE = Clause("6.4.3.1", "Centre girder amidships", vouches=False)
UNCUT_IN_DOUBLE = Clause("6.2.4.1", "Continuity of the centre girder", vouches=False)
UNCUT_IN_SINGLE = Clause("6.4.3.1", "Continuity of the centre girder", vouches=False)
ENDS_IN_DOUBLE = Clause("6.2.4.1", "Centre girder towards the ends", "review", vouches=False)
ENDS_IN_SINGLE = Clause("6.4.3.1", "Centre girder towards the ends", "review", vouches=False)

_LEAST_GAP_M = 0.15

_NO_KEELSON = Doubt("The longitudinal on the centreline is too light to be a centre girder.")
_ENGINE_ROOM = Doubt("The girders of the engine's seating do not stand in for the centre girder.")
_ALL_MODELLED = Doubt("The bottom's framing is all in the model, though that shows no floors.")
_THROUGH_BULKHEAD = Doubt("The centre girder must run uncut through a bulkhead too.")


def check(hull: Hull, ledger: Ledger) -> None:
    layout, (low, high) = hull.once(Layout), hull.arrangement.extent
    if not low[1] + 0.2 < layout.centre < high[1] - 0.2:
        return  # The girder may belong to the block on the other side.
    midship, reach = hull.ship.file.model.midship_x_m, 0.3 * hull.ship.L0
    amidships = [(midship - reach, midship + reach)]
    keel, double = merged(map(by_x, layout.keel.all)), layout.covered(layout.centre)
    webs = list(_webs(hull, layout))
    built = [by_x(web) if isinstance(web, Plate) else along(bounds_of(web.ends_m)) for web in webs]
    # In a double bottom it must reach the inner bottom, or a well.
    full = [line.x for line in layout.lines.all if layout.is_central(line.y)] + layout.wells_on(layout.centre)
    built = without(merged(built), without(double, full)) + [duct.x for duct in hull.once(ducts_of)]
    webs += [
        plate
        for duct in hull.once(ducts_of)
        for wall in duct.walls
        for plate in wall.plates
        if shared(by_x(plate), duct.x) > IN_LINE_M
    ]
    cuts = list(_cuts(hull, webs)) if webs else []
    for stretches, present, uncut, at_ends in (
        (common(keel, double), IN_DOUBLE, UNCUT_IN_DOUBLE, ENDS_IN_DOUBLE),
        (without(keel, double), IN_SINGLE, UNCUT_IN_SINGLE, ENDS_IN_SINGLE),
    ):
        if asked := _long(common(stretches, amidships), 0.5):
            gaps = _long(without(asked, built), _LEAST_GAP_M)
            note = f"There is no centre girder over {sum(b - a for a, b in gaps):.1f} m within 0.3 L0 of amidships."
            ledger.confirm(present, _at(layout, gaps or asked), partial(_is_there, hull, layout, gaps), note)
            if gaps:
                continue
            # A cut where the double bottom ends belongs to the double bottom.
            slack = IN_LINE_M if uncut is UNCUT_IN_DOUBLE else -IN_LINE_M
            here = [each for each in cuts if any(holds(x, each[1][0], slack) for x in asked)]
            _check_uncut(ledger, uncut, here, _at(layout, asked))
        ends = without(common(stretches, [between_peaks(hull)]), amidships)
        if gaps := _long(without(ends, built), 1.0):
            note = "The centre girder stops short of the peak bulkhead; it should go as far as it can."
            ledger.state(at_ends, _at(layout, gaps), "review", note)


def _long(stretches: list[Stretch], least: float) -> list[Stretch]:
    return [each for each in stretches if each[1] - each[0] > least]


def _at(layout: Layout, stretches: list[Stretch]) -> Subject:
    x = middle(max(stretches, key=lambda each: each[1] - each[0]))
    return subject_at(layout.keel.at(x)[0].id, (x, layout.centre, layout.keel_z(x)))


def _webs(hull: Hull, layout: Layout) -> Iterator[Plate | Girder]:
    for plate in hull.structure.plates:
        is_upright = abs(plate.normal[1]) > SQUARE and plate.role not in SHELL
        x, y, _ = plate.centroid_m
        if is_upright and layout.is_central(y) and plate.bounds_m[0][2] < layout.keel_z(x) + 0.5:
            yield plate
    for girder in hull.structure.girders:
        if girder.role in SHELL and girder.orientation == "longitudinal" and layout.is_central(girder.midpoint_m[1]):
            yield girder


def _is_there(hull: Hull, layout: Layout, gaps: list[Stretch], reading: Reading) -> bool:
    """Or something else may stand in for it in each gap."""
    rooms = [along(room) for room in hull.once(subdivision_of).machinery]
    gaps = reading.pick(_ENGINE_ROOM, gaps, _long(without(gaps, rooms), _LEAST_GAP_M))
    bars = [
        along(bounds_of(span.ends_m))
        for gap in gaps
        for span in layout.frames.within(*gap)
        if span.orientation == "longitudinal"
        and layout.is_central(span.midpoint_m[1])
        and not layout.top_at(*span.midpoint_m[:2])
    ]
    gaps = reading.pick(_NO_KEELSON, gaps, _long(without(gaps, bars), _LEAST_GAP_M))
    has_floors = any(p.role == "floor" for p in hull.structure.plates) or any(
        girder.role in ("bottom", "bilge") for girder in hull.structure.girders
    )
    return not gaps or not (has_floors or reading.pick(_ALL_MODELLED, True, False))


def _cuts(hull: Hull, webs: list[Plate | Girder]) -> Iterator[tuple[Plate | Girder, Point, bool]]:
    """Where a floor or a bulkhead (True) runs through, and the girder is welded to both its faces."""
    ours, arrangement = {web.id: web for web in webs}, hull.arrangement
    runs = merged(along(bounds_of(web.ends_m)) for web in webs if isinstance(web, Girder))
    for joint in hull.structure.joints:
        (start, end), host = joint.ends_m, arrangement.plates.get(joint.host)
        if joint.member not in ours or joint.form != "tee" or joint.one_part:
            continue
        # The pieces of an intercostal girder are recognised as one, so nothing else continues it.
        is_midway = joint.member_kind == "girder" and any(holds(x, start[0], -2 * IN_LINE_M) for x in runs)
        if joint.continued_by not in ours and not is_midway:
            continue
        if abs(end[2] - start[2]) > 0.9 * joint.length_m and (host or joint.host_kind == "girder"):
            yield ours[joint.member], joint.midpoint_m, host is not None and host.role == "transverse_bulkhead"


def _check_uncut(
    ledger: Ledger, clause: Clause, cuts: list[tuple[Plate | Girder, Point, bool]], whole: Subject
) -> None:
    if not cuts:
        ledger.confirm(clause, whole, True, "")
        return
    web, point, at_bulkhead = min(cuts, key=lambda each: each[2])
    ledger.confirm(
        clause,
        Subject(web.id, point, web.part_ids),
        lambda reading: at_bulkhead and reading.pick(_THROUGH_BULKHEAD, False, True),
        f"The girder is cut at a {'bulkhead' if at_bulkhead else 'floor'} within 0.3 L0 of amidships.",
    )
