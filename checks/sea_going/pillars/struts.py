"""Cross ties and panting beams that stand clear of the plating (13.7.4, 7.3.5.2, 7.3.5.3)."""

from collections import defaultdict
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from hullcheck.checks.girder_layout import Floats, ahead_of, layout_of
from hullcheck.checks.sea_going.girders.girder_loads import NO_BREADTH, breadth, pressures
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import NO_PRESSURE
from hullcheck.checks.sea_going.local.stiffeners import site_of
from hullcheck.checks.sea_going.pillars.axial_loads import UNKNOWN_LOAD, added
from hullcheck.checks.sea_going.pillars.free_bars import buckling, subject_of
from hullcheck.checks.sea_going.sides.one_verdict import together
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading
from hullcheck.checks.working import Value, formula, given
from hullcheck.structure.members import SHELL, Girder, Pillar, Point, Span

BUCKLING = Clause("13.7.4", "Buckling of a cross tie or a panting beam")
SUPPORT = Clause("7.3.5.2", "A strut as the support of frames", shortfall="review", vouches=False)
PLACE = Clause("7.3.5.3", "Place of a cross tie on a web frame", shortfall="review", vouches=False)

# By the number of ties on the frame: where each may lie, as shares of the span from its lower end.
_PLACES = {1: ((0.36, 0.5),), 2: ((0.21, 0.3), (0.53, 0.58))}
_PLACED_WITHIN = 0.005
_NO_FRAME = "No frame or girder is found at either end of the strut, so its load is unknown."
_MISPLACED = (
    "The web frame is checked as supported by ties at {} of its span. Without PRS, that holds only for one "
    "at 0.36 to 0.5, or for two at 0.21 to 0.3 and 0.53 to 0.58."
)
_NOT_ACROSS = (
    "Struts that do not run from side to side: {}. The frames are checked as supported by them, which holds only if "
    "the structure at their far end is rigid, or the loads on both ends are alike."
)
_DRY = Doubt("The strut has k2 = 0.5, though it lies neither in a tank nor in a peak.")
_FREE_END = Doubt(
    "A span that the strut supports ends where the model does, and is no longer.", False, "", "not_checked"
)

Held = list[tuple[Girder | Span, int]]
"""Spans, each with the number of its end on the strut."""


@formula("P", "kN", "13.7.4", "load from one span, of which the strut supports the length l")
def strut_load(l: float, b: float, p: float) -> float:  # noqa: E741
    return l * b * p


def _frames(hull: Hull) -> tuple[list[Span], Floats, Floats]:
    rows = [(of, span) for of, span in hull.arrangement.spans.values() if span.plate in hull.arrangement.plates]
    ends = np.array([span.ends_m for _, span in rows]).reshape(-1, 2, 3)
    return [span for _, span in rows], ends, np.array([of.profile.height_mm / 1000 for of, _ in rows])


def _held_by(hull: Hull, strut: Pillar, end: int) -> Held:
    """Frames count only without a girder, which would gather their load."""
    if girders := layout_of(hull.arrangement).strutted(strut, end):
        return [*girders]
    spans, ends, depths = hull.once(_frames)
    return [(spans[row], place) for row, place in ahead_of(strut, end, ends, depths)]


def check(hull: Hull, ledger: Ledger) -> None:
    struts, layout = [each for each in hull.structure.pillars if each.is_strut], layout_of(hull.arrangement)
    tied: dict[tuple[str, int], Pillar] = {}
    one_sided = []
    for strut in struts:
        ends = [held for end in (0, 1) if (held := _held_by(hull, strut, end))]
        girders = [(member, end) for held in ends for member, end in held if isinstance(member, Girder)]
        tied |= {(girder.id, end): strut for girder, end in girders}
        if ends and not _spans_the_ship(hull, ends):
            one_sided.append(subject_of(strut))
        if not ends or not all(layout.strip(girder) for girder, _ in girders):
            ledger.state(BUCKLING, subject_of(strut), "not_checked", NO_BREADTH if ends else _NO_FRAME)
        else:
            ledger.judge(BUCKLING, subject_of(strut), partial(_buckling, hull, strut, ends), strut.thickness_known)
    if one_sided:
        ledger.state(SUPPORT, together(one_sided), "review", _NOT_ACROSS.format(len(one_sided)))
    _check_places(hull, ledger, tied)


def _spans_the_ship(hull: Hull, ends: list[Held]) -> bool:
    return sum(hull.arrangement.plates[held[0][0].plate].role in SHELL for held in ends) == 2


def _from_span(hull: Hull, member: Girder | Span, end: int, reading: Reading) -> Value:
    """The half next to the strut, under the highest pressure on either face of the plating at its middle."""
    step = np.subtract(member.ends_m[end], member.ends_m[1 - end]) / 4

    def moved(point: Point) -> Point:
        x, y, z = (point + step).tolist()
        return x, y, z

    if isinstance(member, Span):
        site, b = site_of(hull, member), given("b", member.spacing_m, "m", "spacing of the frames")
        cases = hull.loads.cases(site, moved(member.midpoint_m), reading) if site else {}
        is_open_ended = member.ends[1 - end] == "free"
    else:
        layout = layout_of(hull.arrangement)
        strip = layout.strip(member)
        assert strip
        b, cases = breadth(strip), pressures(hull, replace(strip, centre=moved(strip.centre)), reading)
        is_open_ended = not layout.is_held(member, member.ends_m[1 - end])
    length = given("l", member.length_m / 2, "m", "half of the span")
    P = strut_load(length, b, max(cases.values(), default=NO_PRESSURE))
    return reading.pick(_FREE_END, P, UNKNOWN_LOAD) if is_open_ended else P


def _buckling(hull: Hull, strut: Pillar, ends: list[Held], reading: Reading) -> Comparison:
    """A web frame and a stringer that cross at the strut support the same plating, so the greater load counts."""
    ways: dict[object, list[Value]] = defaultdict(list)
    for place, held in enumerate(ends):
        for member, end in held:
            ways[place, member.orientation].append(_from_span(hull, member, end, reading))
    P, first = max(reduce(added, loads) for loads in ways.values()), ends[0][0][0]
    space, division = hull.contents.around(first.id, first.midpoint_m, reading), hull.once(subdivision_of)
    is_named = (
        (space is not None and space.use.is_tank)
        or division.in_fore_peak(strut.midpoint_m, reading)
        or division.in_after_peak(strut.midpoint_m, reading)
    )
    return buckling(hull, strut, P, 0.5 if is_named else reading.pick(_DRY, 0.5, 0.7), space, reading)


def _check_places(hull: Hull, ledger: Ledger, tied: dict[tuple[str, int], Pillar]) -> None:
    """Follows each web frame of the side up from its lowest span."""
    layout, seen = layout_of(hull.arrangement), set()
    for name, end in tied:
        spans = [hull.arrangement.girders[name]]
        if end == 0 or (name, 0) in tied or spans[0].role != "side" or spans[0].orientation != "vertical":
            continue
        while (spans[-1].id, 1) in tied:
            starting = (each for each, at in layout.ending_at(spans[-1].ends_m[1]) if at == 0 and each not in spans)
            if (upper := next((each for each in starting if each.orientation == "vertical"), None)) is None:
                break
            spans.append(upper)
        heights = np.cumsum([span.length_m for span in spans])
        shares, strut = (heights[:-1] / heights[-1]).tolist(), tied[name, 1]
        if not shares or (key := (strut.id, *np.round(shares, 2))) in seen:
            continue
        seen.add(key)
        is_placed = len(shares) in _PLACES and all(
            low - _PLACED_WITHIN <= share <= high + _PLACED_WITHIN
            for share, (low, high) in zip(shares, _PLACES[len(shares)], strict=True)
        )
        note = _MISPLACED.format(", ".join(f"{share:.2f}" for share in shares))
        ledger.confirm(PLACE, subject_of(strut), is_placed, note)
