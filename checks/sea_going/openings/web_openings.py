"""Openings in the webs of floors, girders and stiffeners (3.5.1)."""

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.superstructures.stays import stay_members
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Girder, Opening, Plate, Point, Span, WebCut
from hullcheck.structure.spaces import WEATHER

CUT_HEIGHT = Clause("3.5.1.1", "Height of cut-outs in a web")
FROM_SLOT = Clause("3.5.1.2", "Distance from a hole to a stiffener slot")
FROM_BRACKET = Clause("3.5.1.3", "Distance from a hole to a bracket toe")
DRAIN_HEIGHT = Clause("3.5.1.4", "Height of a drain or air hole")
DRAIN_LENGTH = Clause("3.5.1.4", "Length of a drain or air hole")
DRAIN_CLEARANCE = Clause("3.5.1.4", "Distance of a drain or air hole from the plating", "advisory", vouches=False)
IN_LONGITUDINAL = Clause("3.5.1.8", "Shape of a hole in a longitudinal")

_MID_SPAN = Doubt("Cut-outs may take 0.4 of the depth; near mid-span, 3.5.1.1 allows 0.6 where that is justified.")
_IN_TANK = Doubt("The limits for drain holes apply, though outside a double bottom they bind only in tanks.")


@formula("h_most", "mm", "3.5.1.1", "greatest total height of cut-outs")
def greatest_cut(share: float, hw: float) -> float:
    return share * hw


@formula("h_most", "mm", "3.5.1.4", "greatest height of the hole")
def greatest_drain_height(hw: float) -> float:
    return min(0.25 * hw, 75)


def check(hull: Hull, ledger: Ledger) -> None:
    for opening in hull.structure.openings:
        # 10.5.5.4 governs the holes in a bulwark stay.
        if opening.web and not (opening.kind == "hole" and opening.hosts[0] in hull.once(stay_members)):
            _check(hull, ledger, opening, opening.web)


def _near_mid_span(point: Point, ends: tuple[Point, Point]) -> bool:
    """Within the middle half."""
    chord = [b - a for a, b in zip(*ends, strict=True)]
    along = sum((p - a) * step for p, a, step in zip(point, ends[0], chord, strict=True)) / sum(
        step**2 for step in chord
    )
    return 0.25 <= along <= 0.75


def _check(hull: Hull, ledger: Ledger, opening: Opening, cut: WebCut) -> None:
    host = hull.arrangement.host(opening.hosts[0])
    subject = Subject(opening.id, opening.centroid_m, hull.arrangement.parts_around(opening))
    hw = given("hw", cut.web_depth_mm, "mm", "depth of the web")
    # Floors and bottom girders form a grid, in which no one span is plain.
    mid_span = isinstance(host, Plate) or _near_mid_span(
        opening.centroid_m, (host if isinstance(host, Girder) else host[1]).ends_m
    )

    def height(reading: Reading) -> Comparison:
        share = reading.pick(_MID_SPAN, 0.4, 0.6) if mid_span else 0.4
        total = given("h", cut.total_height_mm, "mm", "total height of cut-outs in the worst section")
        return Comparison(greatest_cut(share, hw), total, "most")

    ledger.judge(CUT_HEIGHT, subject, height)
    if opening.kind == "hole" and cut.slot_distance_mm is not None and cut.slot_stiffener_height_mm:
        least = given("d_least", cut.slot_stiffener_height_mm, "mm", "height of the stiffener in the slot", "3.5.1.2")
        ledger.judge(
            FROM_SLOT, subject, Comparison(least, given("d", cut.slot_distance_mm, "mm", "distance between the edges"))
        )
    if opening.kind == "hole" and cut.bracket_toe_distance_mm is not None:
        ledger.judge(
            FROM_BRACKET, subject, Comparison(hw, given("d", cut.bracket_toe_distance_mm, "mm", "distance to the toe"))
        )
    if isinstance(host, tuple) and opening.kind != "slot":
        span = host[1]
        around = hull.contents.around(span.id, span.midpoint_m, Reading())
        binds = hull.arrangement.in_double_bottom(opening.centroid_m) or bool(around and around.use.is_tank)
        if binds or (around is None and hull.contents.surroundings(span.id).around != WEATHER):
            _check_drain(ledger, subject, cut, hw, binds)
        if binds and span.orientation == "longitudinal" and host[0].role in ("bottom", "deck"):
            _check_clearance(hull, ledger, subject, opening, cut, span)
        if span.orientation == "longitudinal" and opening.kind == "hole":
            _check_shape(ledger, subject, opening)


def _check_drain(ledger: Ledger, subject: Subject, cut: WebCut, hw: float, binds: bool) -> None:
    def limit(most: float, offered: float, reading: Reading) -> Comparison:
        return Comparison(most if binds else reading.pick(_IN_TANK, most, 1e6), offered, "most")

    height, length = (
        given("h", cut.height_mm, "mm", "height of the hole"),
        given("a", cut.along_mm, "mm", "length of the hole"),
    )
    ledger.judge(DRAIN_HEIGHT, subject, lambda reading: limit(greatest_drain_height(hw), height, reading))
    ledger.judge(
        DRAIN_LENGTH,
        subject,
        lambda reading: limit(given("a_most", 150, "mm", "greatest length", "3.5.1.4"), length, reading),
    )


def _check_clearance(hull: Hull, ledger: Ledger, subject: Subject, opening: Opening, cut: WebCut, span: Span) -> None:
    plate = hull.arrangement.plates.get(span.plate)
    if plate is None:
        return  # It stiffens a girder's web.
    if opening.kind == "hole" and plate.curved:
        return  # The plating beside the hole may lie off the plane through the middle of the span.
    off = abs(sum((p - a) * n for p, a, n in zip(opening.centroid_m, span.midpoint_m, plate.normal, strict=True)))
    clear = round(max(off * 1000 - cut.height_mm / 2, 0)) if opening.kind == "hole" else 0
    least = given("d_least", 20, "mm", "recommended distance", "3.5.1.4")
    ledger.judge(DRAIN_CLEARANCE, subject, Comparison(least, given("d", clear, "mm", "from its edge to the plating")))


def _check_shape(ledger: Ledger, subject: Subject, opening: Opening) -> None:
    if opening.shape == "elliptical":
        ledger.state(IN_LONGITUDINAL, subject, "pass", "The hole is elliptical.")
    else:
        note = f"The hole is {opening.shape}; it should be elliptical."
        ledger.state(IN_LONGITUDINAL, subject, "review" if opening.shape in ("round", "oval") else "fail", note)
