"""How far the double bottom goes (6.1.2.1, 6.1.2.2), and which way the bottom is framed (6.2.2.1, 6.4.2.1)."""

from collections import defaultdict

from hullcheck.checks.sea_going.double_bottom.judging import exempted, is_exempt, subject_at, subject_of
from hullcheck.checks.sea_going.double_bottom.layout import Layout, by_x
from hullcheck.checks.sea_going.double_bottom.stretches import (
    AlongShip,
    Stretch,
    along,
    common,
    merged,
    middle,
    total,
    without,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Panel

EXTENT = Clause("6.1.2.1", "Double bottom between the peak bulkheads", "review", vouches=False)
TO_SIDE = Clause("6.1.2.2", "Inner bottom out to the side", "review", vouches=False)
DOUBLE_FRAMING = Clause("6.2.2.1", "Longitudinal framing of the double bottom", "advisory", vouches=False)
SINGLE_FRAMING = Clause("6.4.2.1", "Longitudinal framing of the single bottom", "advisory", vouches=False)

EXCEPTIONS = "6.1.2.3 to 6.1.2.6 allow exceptions; name one that PRS accepts in double_bottom.exemptions."
_CLEAR_OF_PEAKS = 0.38  # Of the length, from amidships: where no peak bulkhead is known.
_LEAST_GAP_M = 1.0  # A shorter one is a well or a recess.
_SIDE_ABOVE_M = 2.0  # With less of the side in the model, the inner bottom may belong to another block.
_MOSTLY = 0.75


def needs_double_bottom(hull: Hull) -> bool:
    """6.1.2 is for passenger and cargo ships other than tankers."""
    return hull.ship.file.ship.type not in ("tanker", "fishing")


def between_peaks(hull: Hull) -> Stretch:
    division, file = hull.once(subdivision_of), hull.ship.file

    def end(way: int, found: float | None, stated: float | None) -> float:
        usual = file.model.midship_x_m + way * _CLEAR_OF_PEAKS * hull.ship.L0
        return next(x for x in (found, stated, usual) if x is not None)

    aft, fore = (bulkhead.x_m if bulkhead else None for bulkhead in (division.after_peak, division.collision))
    return end(-1, aft, file.bulkheads.after_peak_x_m), end(1, fore, file.bulkheads.collision_x_m)


def check(hull: Hull, ledger: Ledger) -> None:
    if needs_double_bottom(hull):
        _check_length(hull, hull.once(Layout), ledger)
        _check_breadth(hull, hull.once(Layout), ledger)
    if hull.ship.L0 > 90:
        _check_framing(hull, hull.once(Layout), ledger)


def _check_length(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    high = hull.ship.file.model.baseline_z_m + min(_SIDE_ABOVE_M, 0.8 * hull.ship.H)
    sides = merged(
        by_x(plate) for plate in hull.structure.plates if plate.role == "side" and plate.bounds_m[1][2] > high
    )
    shown = common(common(merged(map(by_x, layout.keel.all)), sides), [between_peaks(hull)])
    if not (asked := without(shown, exempted(hull))):
        return
    covered = [each for side in (1, -1) for each in layout.covered(layout.centre + side * 0.08 * hull.ship.B)]
    gaps = [gap for gap in without(asked, covered) if gap[1] - gap[0] > _LEAST_GAP_M]
    x = middle(max(gaps or asked, key=lambda each: each[1] - each[0]))
    ledger.judge(
        EXTENT,
        subject_at(layout.keel.at(x)[0].id, (x, layout.centre, layout.keel_z(x))),
        Comparison(
            given("l", total(asked), "m", "length of the model between the peak bulkheads", "6.1.2.1"),
            given("la", total(asked) - total(gaps), "m", "length with a double bottom"),
        ),
        if_short=f"The bottom is single over {total(gaps):.1f} m. {EXCEPTIONS}",
    )


def _check_breadth(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    """Wanting where the flat of the bottom reaches further out than the inner bottom and its hopper."""
    inner = AlongShip((plate for plate in hull.structure.plates if plate.role == "inner_bottom"), by_x)
    sides = AlongShip((plate for plate in hull.structure.plates if plate.role == "side"), by_x)
    for panel in hull.structure.panels:
        plate, (x, y, z) = hull.arrangement.plates[panel.pieces[0].plate], panel.centroid_m
        if plate.role != "bottom" or abs(panel.normal[2]) < 0.98 or not layout.top_at(x, layout.centre):
            continue
        side = 1 if y > layout.centre else -1
        reach = max(side * end for each in inner.at(x) for end in along(each.bounds_m, 1))
        has_side = any(side * each.centroid_m[1] > side * y for each in sides.at(x))
        if side * y > reach + 0.1 and has_side and not is_exempt(hull, along(panel.bounds_m)):
            note = f"The inner bottom stops short of the turn of the bilge. {EXCEPTIONS}"
            ledger.state(TO_SIDE, Subject(plate.id, (x, y, z)), "review", note)
            return


def _check_framing(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    division, (aft, fore) = hull.once(subdivision_of), between_peaks(hull)
    panels: dict[Clause, list[Panel]] = defaultdict(list)
    for panel in hull.structure.panels:
        x, y, z = panel.centroid_m
        if hull.arrangement.plates[panel.pieces[0].plate].role != "bottom" or not aft < x < fore:
            continue
        if not division.in_machinery_space((x, y, z + 0.1), Reading()):
            panels[DOUBLE_FRAMING if layout.tops.at(x) else SINGLE_FRAMING].append(panel)
    if hull.ship.L0 < 150:
        panels.pop(DOUBLE_FRAMING, None)
    for clause, found in panels.items():
        across = [p for p in found if p.long_orientation != "longitudinal" or not layout.is_lengthwise(p.centroid_m[0])]
        share = sum(p.short_m * p.long_m for p in across) / sum(p.short_m * p.long_m for p in found)
        shown = (across or found)[len(across or found) // 2]
        ledger.confirm(
            clause,
            subject_of(hull.arrangement.plates[shown.pieces[0].plate], shown.centroid_m),
            1 - share >= _MOSTLY,
            f"Longitudinals are recommended at this length, and {share:.0%} of the bottom has none.",
        )
