"""How much of the strength deck's breadth is open (5.1.4)."""

from collections.abc import Iterator

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Comparison, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.hull_sections import HullSection
from hullcheck.structure.members import SHELL, Opening

_NEAR_SECTION_M = 3.0
_LEAST_GAP_M = 1.2  # 15.7.2.1: a narrower opening is a small one.
_AT_CENTRELINE_M = 0.1
_MIRRORED = "The half of the ship that is not modelled is like the other."


@formula("b_most", "m", "5.1.4", "greatest breadth of the hatches in one section")
def greatest_hatch_breadth(B_deck: float) -> float:
    return 0.6 * B_deck


def widest_opening(hull: Hull) -> tuple[Subject, Comparison] | None:
    """The one that leaves the least of the deck."""
    plates = hull.arrangement.plates
    hatches = [
        hatch
        for hatch in hull.arrangement.hatches
        if any(host in plates and hull.is_strength_deck(plates[host]) for host in hatch.hosts)
    ]
    found = [(Subject(hatch.id, hatch.centroid_m), _at_hatch(hull, hatch)) for hatch in hatches]
    return max([*found, *_between_side_decks(hull, hatches)], key=lambda each: each[1].severity, default=None)


def has_wide_hatches(hull: Hull) -> bool:
    widest = hull.once(widest_opening)
    return widest is not None and not widest[1].is_met


def _compared(deck_m: float, open_m: float, deck_assumption: str = "", is_mirrored: bool = False) -> Comparison:
    deck = given("B_deck", deck_m, "m", "breadth of the deck at the hatch").assuming(deck_assumption)
    b = given("b", open_m, "m", "breadth of the hatches abreast").assuming(_MIRRORED * is_mirrored)
    return Comparison(greatest_hatch_breadth(deck), b, "most", allowance=0.002)


def _at_hatch(hull: Hull, hatch: Opening) -> Comparison:
    x, B, centre = hatch.centroid_m[0], hull.ship.B, hull.ship.file.model.centreline_y_m
    b = hull.arrangement.hatch_share(hatch) * B
    section = min(hull.sections, key=lambda each: abs(each.x_m - x), default=None)
    if section and abs(section.x_m - x) <= _NEAR_SECTION_M:
        return _compared(min(2 * section.half_breadth_m, B), b)
    ranges = [(each.bounds_m[0][1], each.bounds_m[1][1]) for each in hull.arrangement.hatches_abreast(hatch)]
    mirrored = _covered([*ranges, *((2 * centre - high, 2 * centre - low) for low, high in ranges)])
    is_half = min(abs(corner[1] - centre) for corner in hull.arrangement.extent) < 0.25 * B
    return _compared(B, mirrored if is_half else b, "The deck has the ship's full breadth at the hatch.", is_half)


def _between_side_decks(hull: Hull, hatches: list[Opening]) -> Iterator[tuple[Subject, Comparison]]:
    """A block that lies within the length of a hatch shows only the strips of deck beside it."""
    centre, ends = hull.ship.file.model.centreline_y_m, [corner[0] for corner in hull.arrangement.extent]
    for section in hull.structure.hull_sections:
        if not hull.is_within(section.x_m, 0.4) or min(abs(section.x_m - x) for x in ends) < _AT_CENTRELINE_M:
            continue
        if any(each.bounds_m[0][0] - 0.01 < section.x_m < each.bounds_m[1][0] + 0.01 for each in hatches):
            continue
        if halves := [half for side in (1, -1) if (half := _half(hull, section, side))]:
            deck, gap = (2 * sum(each) / len(halves) for each in zip(*halves, strict=True))
            if gap > _LEAST_GAP_M:
                subject = Subject(section.id, (section.x_m, centre, hull.arrangement.deck_z_m))
                yield subject, _compared(min(deck, hull.ship.B), gap, is_mirrored=len(halves) == 1)


def _half(hull: Hull, section: HullSection, side: int) -> tuple[float, float] | None:
    """The breadth to the deck's edge and how much of it is open, if the model holds this half from the keel on."""
    centre, plates = hull.ship.file.model.centreline_y_m, hull.arrangement.plates
    shell, deck = [], []
    for cut in (each for each in section.elements if each.is_plate and not each.missing):
        low, high = sorted(side * (y - centre) for y in cut.y_range_m)
        if high > _AT_CENTRELINE_M and cut.role in SHELL:
            shell.append(low)
        elif high > _AT_CENTRELINE_M and hull.is_strength_deck(plates[cut.member]):
            deck.append((max(low, 0.0), high))
    if not deck or not shell or min(shell) > _AT_CENTRELINE_M:
        return None
    edge = max(high for _, high in deck)
    return edge, edge - _covered(deck)


def _covered(ranges: list[tuple[float, float]]) -> float:
    total, reached = 0.0, min(ranges)[0]
    for low, high in sorted(ranges):
        total, reached = total + max(high - max(low, reached), 0), max(reached, high)
    return total
