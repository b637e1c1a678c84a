"""The flat margins and the span of corrugated bulkheads (9.3.3.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from hullcheck.checks.arrangement import DECK_REACH_M, covers, extent_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import FREE_END
from hullcheck.checks.transverse_bulkheads import touch
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import BULKHEADS, Bounds, Plate, Span

FLAT_AT_BOTTOM_AND_DECK = Clause("9.3.3.1", "Flat strake of a corrugated longitudinal bulkhead", vouches=False)
FLAT_AT_SIDE = Clause("9.3.3.1", "Flat margin of a corrugated transverse bulkhead", shortfall="review", vouches=False)
SPAN = Clause("9.3.3.1", "Span of vertical corrugations", vouches=False)

_LONGEST_SPAN_M = 15
_MEASURED_WITHIN_M = 0.02
_VERTICAL_TOO = Doubt("The flat strakes are asked of vertical corrugations too, not only of those that run lengthwise.")


@formula("b", "m", "9.3.3.1", "least width of the flat strake")
def flat_strake(H: float) -> float:
    return 0.13 * H


@formula("b", "m", "9.3.3.1", "least width of the flat margin")
def flat_margin(B: float) -> float:
    return 0.08 * B


@dataclass(frozen=True, slots=True)
class _Corrugated:
    spans: list[Span]
    webs: list[Plate]
    plates: list[Plate]
    """All plating in its plane, flat or not."""

    @property
    def is_vertical(self) -> bool:
        return self.spans[0].orientation == "vertical"


def check(hull: Hull, ledger: Ledger) -> None:
    for bulkhead in _corrugated(hull):
        if bulkhead.webs[0].role == "longitudinal_bulkhead":
            _check_strakes(hull, ledger, bulkhead)
        elif bulkhead.is_vertical:
            _check_margins(hull, ledger, bulkhead)
        if bulkhead.is_vertical:
            span = max(bulkhead.spans, key=lambda each: each.length_m)
            subject, fault = Subject(span.id, span.midpoint_m, span.part_ids), "It needs a horizontal girder."
            ledger.judge(SPAN, subject, partial(_span, hull, span), if_short=fault)


def _corrugated(hull: Hull) -> Iterator[_Corrugated]:
    """Corrugations in one plane and of one direction are one bulkhead. Those of a deckhouse are left out."""
    plates = hull.arrangement.plates
    spans = [
        span
        for stiffener, span in hull.arrangement.spans.values()
        if stiffener.profile.kind == "corrugation"
        and span.plate in plates
        and plates[span.plate].bounds_m[0][2] < hull.arrangement.deck_z_m - DECK_REACH_M
    ]
    for role, axis in zip(BULKHEADS, (0, 1), strict=True):
        groups: list[list[Span]] = []
        own = (span for span in spans if plates[span.plate].role == role)
        for span in sorted(own, key=lambda each: (each.orientation, each.midpoint_m[axis])):
            last = groups[-1][-1] if groups else None
            if not last or last.orientation != span.orientation or span.midpoint_m[axis] - last.midpoint_m[axis] > 0.5:
                groups.append([])
            groups[-1].append(span)
        for group in groups:
            reach = extent_of([plates[span.plate] for span in group])
            in_plane = [p for p in hull.structure.plates if p.role == role and _overlaps(p.bounds_m, reach, axis)]
            # The outermost web has no row among the stiffeners.
            along = ("longitudinal", "transverse", "vertical").index(group[0].orientation)
            webs = [
                plate
                for plate in in_plane
                if abs(plate.normal[axis]) < 0.95
                and abs(plate.normal[along]) < 0.05
                and all(abs(plate.bounds_m[end][axis] - reach[end][axis]) < 0.1 for end in (0, 1))
            ]
            yield _Corrugated(group, webs or [plates[span.plate] for span in group], in_plane)


def _overlaps(one: Bounds, other: Bounds, axis: int) -> bool:
    return one[0][axis] - 0.05 <= other[1][axis] and other[0][axis] - 0.05 <= one[1][axis]


def _subject(web: Plate) -> Subject:
    return Subject(web.id, web.centroid_m, web.part_ids)


def _check_margins(hull: Hull, ledger: Ledger, bulkhead: _Corrugated) -> None:
    """On each side where the bulkhead meets the shell."""
    sides = [plate.bounds_m for plate in hull.structure.plates if plate.role == "side"]
    for end, outermost in enumerate((min, max)):
        web = outermost(bulkhead.webs, key=lambda plate: plate.bounds_m[end][1])
        edge = outermost(bulkhead.plates, key=lambda plate: plate.bounds_m[end][1]).bounds_m
        rim = (edge[0][0], edge[end][1], edge[0][2]), (edge[1][0], edge[end][1], edge[1][2])
        if any(touch(rim, side) for side in sides):
            flat = given("ba", abs(edge[end][1] - web.bounds_m[end][1]), "m", "from the last corrugation to the side")
            comparison = Comparison(flat_margin(hull.ship.B), flat, allowance=_MEASURED_WITHIN_M)
            ledger.judge(FLAT_AT_SIDE, _subject(web), comparison, if_short="The rules ask for it as a general rule.")


def _check_strakes(hull: Hull, ledger: Ledger, bulkhead: _Corrugated) -> None:
    """At the bottom and at the upper deck, where the bulkhead comes to them."""
    arrangement, baseline = hull.arrangement, hull.ship.file.model.baseline_z_m
    lowest = min(bulkhead.webs, key=lambda plate: plate.bounds_m[0][2])
    highest = max(bulkhead.webs, key=lambda plate: plate.bounds_m[1][2])
    (_, _, foot), (_, _, head) = extent_of(bulkhead.plates)
    under = [
        p
        for p in hull.structure.plates
        if p.role in ("inner_bottom", "bottom") and covers(p.bounds_m, lowest.centroid_m)
    ]
    floor = max((plate.bounds_m[0][2] for plate in under), default=None)
    flats = []
    if floor is not None and foot < baseline + 0.5 * hull.ship.H:
        flats.append((lowest, lowest.bounds_m[0][2] - floor, "from the bottom to the first corrugation"))
    if head > (deck := arrangement.deck_at_side_z(highest.centroid_m[0])) - DECK_REACH_M:
        top = min(max(head, deck), deck + 0.02 * hull.ship.B)  # With camber, but without a coaming in line.
        flats.append((highest, top - highest.bounds_m[1][2], "from the last corrugation to the deck"))
    for web, width, meaning in flats:
        flat = given("ba", max(width, 0.0), "m", meaning)
        ledger.judge(FLAT_AT_BOTTOM_AND_DECK, _subject(web), partial(_strake, hull, bulkhead, flat))


def _strake(hull: Hull, bulkhead: _Corrugated, flat: float, reading: Reading) -> Comparison:
    required: float = flat_strake(hull.ship.H)
    if bulkhead.is_vertical:
        required = reading.pick(_VERTICAL_TOO, required, 0.0)
    return Comparison(required, flat, allowance=_MEASURED_WITHIN_M)


def _span(hull: Hull, span: Span, reading: Reading) -> Comparison:
    length = (
        reading.pick(FREE_END, span.length_m, max(hull.ship.H, span.length_m)) if "free" in span.ends else span.length_m
    )
    longest = given("l", _LONGEST_SPAN_M, "m", "longest span without a horizontal girder", "9.3.3.1")
    return Comparison(longest, given("la", length, "m", "longest span"), "most", _MEASURED_WITHIN_M)
