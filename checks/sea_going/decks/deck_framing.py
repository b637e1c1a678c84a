"""The direction of the framing in the strength deck (8.2.1), and the beams between hatches (8.2.3.2)."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from hullcheck.checks.arrangement import covers
from hullcheck.checks.sea_going.decks.hatchways import hatchways_of, waived
from hullcheck.checks.sea_going.decks.under_deck import GAP_M, IN_LINE_M, UnderDeck, reach
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import given
from hullcheck.structure.members import Bounds, Opening, Span

LONGITUDINAL = Clause("8.2.1", "Longitudinal framing outside the line of hatches", vouches=False)
TRANSVERSE = Clause("8.2.1", "Transverse framing between hatches", shortfall="advisory", vouches=False)
BEAM_REACH = Clause("8.2.3.2", "Reach of the beams between hatches", vouches=False)

_DRY_CARGO = ("general_cargo", "bulk_carrier", "ore_carrier", "container", "ro_ro")
_LONGEST_CARLING_M = 1.2
_LONGEST_CROSS_DECK_M = 15.0
_AT_HATCH_SIDE_M = 0.15
_DRY_CARGO_SHIP = Doubt("The ship carries dry cargo.", key="ship.type", status="not_checked")
_NEXT_HATCH = Doubt("The deck lies between two hatches, though the model ends before the second.")
_NO_BRACKETS = Doubt("No bracket carries the beam on, though the model may only have left all brackets out.")


@dataclass(frozen=True, slots=True)
class CrossDeck:
    bounds: Bounds
    is_open_ended: bool
    """The block ends before the next hatch."""
    spans: list[Span]


def check(hull: Hull, ledger: Ledger) -> None:
    hatches = [
        each.opening
        for each in hull.once(hatchways_of)
        if each.is_surely_cargo and not each.use and hull.is_strength_deck(each.deck)
    ]
    decks = {plate.id for plate in hull.fibre_plates[True]}
    spans = [span for _, span in hull.arrangement.spans.values() if span.plate in decks]
    cross_decks = list(_cross_decks(hull, hatches, spans))
    if hull.ship.L0 > 150 and hull.ship.file.ship.type in (None, *_DRY_CARGO):
        _check_direction(hull, ledger, hatches, spans, cross_decks)
    for cross_deck in cross_decks:
        for way in (-1, 1):
            _check_reach(hull, ledger, cross_deck, way)


def _cross_decks(hull: Hull, hatches: list[Opening], spans: list[Span]) -> Iterator[CrossDeck]:
    for hatch in hatches:
        low, high = hatch.bounds_m
        in_line = [each.bounds_m for each in hatches if each.bounds_m[0][1] < high[1] and low[1] < each.bounds_m[1][1]]
        ahead = min((each for each in in_line if each[0][0] > high[0]), default=None)
        (aft, _, _), (fore, _, _) = hull.arrangement.extent
        strips = [(high[0], ahead[0][0], max(low[1], ahead[0][1]), min(high[1], ahead[1][1]), False)] if ahead else []
        if not ahead and hull.is_within(fore, 0.3):
            strips.append((high[0], fore, low[1], high[1], True))
        if all(each[1][0] > low[0] for each in in_line) and hull.is_within(aft, 0.3):
            strips.append((aft, low[0], low[1], high[1], True))
        for start, end, starboard, port, is_open_ended in strips:
            bounds = (start + IN_LINE_M, starboard + IN_LINE_M, low[2]), (end - IN_LINE_M, port - IN_LINE_M, low[2])
            if end - start < _LONGEST_CROSS_DECK_M:
                within = [
                    span for span in spans if covers(bounds, span.midpoint_m) and abs(span.midpoint_m[2] - low[2]) < 1
                ]
                yield CrossDeck(((start, starboard, low[2]), (end, port, low[2])), is_open_ended, within)


def _is_longitudinal(spans: list[Span]) -> bool:
    """By the greater length of beams, without carlings unless it has nothing else."""
    lengths: Counter[str] = Counter()
    for span in [each for each in spans if each.length_m > _LONGEST_CARLING_M] or spans:
        lengths[span.orientation] += round(span.length_m * 100)
    return lengths["longitudinal"] >= lengths["transverse"]


def _check_direction(
    hull: Hull, ledger: Ledger, hatches: list[Opening], spans: list[Span], cross_decks: list[CrossDeck]
) -> None:
    """Within the midship part, and abreast of the cargo hatches."""
    middle, L0 = hull.ship.file.model.midship_x_m, hull.ship.L0
    ends = [middle - 0.2 * L0, middle + 0.2 * L0, *(corner[0] for hatch in hatches for corner in hatch.bounds_m)]
    by_plate: dict[str, list[Span]] = defaultdict(list)
    for span in spans:
        x, y, _ = span.midpoint_m
        is_in_line = any(hatch.bounds_m[0][1] < y < hatch.bounds_m[1][1] for hatch in hatches)
        if min(ends) <= x <= max(ends) and not is_in_line:
            by_plate[span.plate].append(span)
    verdicts = [(hull.arrangement.plates[name], _is_longitudinal(on_it)) for name, on_it in by_plate.items()]
    if hull.ship.file.ship.type is None and not all(holds for _, holds in verdicts):
        verdicts = [next(each for each in verdicts if not each[1])]  # One result is enough to ask for the key.

    def unless_other_type(holds: bool, reading: Reading) -> bool:
        return holds or (hull.ship.file.ship.type is None and reading.pick(_DRY_CARGO_SHIP, False, True))

    for plate, holds in verdicts:
        subject = Subject(plate.id, plate.centroid_m, plate.part_ids)
        ledger.confirm(LONGITUDINAL, subject, partial(unless_other_type, holds), "The deck is framed transversely.")
    for cross_deck in (each for each in cross_decks if each.spans and not each.is_open_ended):
        (x0, y0, z), (x1, y1, _) = cross_deck.bounds
        subject = Subject(cross_deck.spans[0].plate, ((x0 + x1) / 2, (y0 + y1) / 2, z))
        ledger.confirm(TRANSVERSE, subject, not _is_longitudinal(cross_deck.spans), "It is framed longitudinally.")


def _check_reach(hull: Hull, ledger: Ledger, cross_deck: CrossDeck, way: int) -> None:
    """One result for the beam that falls shortest."""
    if _is_longitudinal(cross_deck.spans):
        return
    under, (_, side, z) = hull.once(UnderDeck), cross_deck.bounds[way > 0]
    outboard = under.between(0, side + way * _AT_HATCH_SIDE_M, side + way * hull.ship.B / 2, z)
    nearest_first = sorted(cross_deck.spans, key=lambda span: way * span.midpoint_m[1])
    beams = {
        round(span.midpoint_m[0], 2): span
        for span in nearest_first
        if span.orientation == "transverse" and span.length_m > _LONGEST_CARLING_M
    }
    found = []
    for x, beam in beams.items():
        webs = [web for web in outboard if web.covers(x) and web.kind != "bracket"]
        lines = sorted({round(abs(web.offset_m - side), 2) for web in webs})
        if len(lines) > 1 and any(web.kind == "beam" for web in webs):
            y = beam.midpoint_m[1]
            beyond = reach(under.in_line(1, x, z), y, way) - abs(side - y)
            required = given("l", lines[1], "m", "from the hatch side to the second longitudinal", "8.2.3.2")
            offered = given(
                "la", max(beyond, 0.0), "m", "reach of the beam, with the carlings and brackets in its line"
            )
            found.append((Comparison(required, offered, allowance=GAP_M), beam))
    if found:
        comparison, beam = max(found, key=lambda each: each[0].severity)
        subject = Subject(beam.id, (beam.midpoint_m[0], side, beam.midpoint_m[2]), beam.part_ids)
        ledger.judge(BEAM_REACH, subject, partial(_unless_excused, hull, cross_deck, comparison))


def _unless_excused(hull: Hull, cross_deck: CrossDeck, comparison: Comparison, reading: Reading) -> Comparison:
    doubts = [_NEXT_HATCH] * cross_deck.is_open_ended + [_NO_BRACKETS] * (not hull.structure.brackets)
    excuses = [reading.pick(doubt, False, True) for doubt in doubts if not comparison.is_met]
    return waived(comparison) if any(excuses) else comparison
