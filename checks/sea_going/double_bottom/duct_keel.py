"""The duct keel: its width and cross stiffening (6.2.4.2, 6.3.3.4), and its change to a centre girder (6.2.4.3)."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.double_bottom.judging import (
    MEASURED_WITHIN_M,
    Case,
    frame_spacing,
    judge_details,
    no_further_apart,
    settled,
    subject_of,
)
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, Line, box_of, by_x
from hullcheck.checks.sea_going.double_bottom.stretches import (
    IN_LINE_M,
    Stretch,
    along,
    common,
    holds,
    middle,
    shared,
    without,
)
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Plate, Span

WIDTH = Clause("6.2.4.2", "Width of the duct keel", "review", vouches=False)
STIFFENING = Clause("6.3.3.4", "Spacing of the cross stiffening in the duct keel", vouches=False)
END_BRACKETS = Clause("6.3.3.4", "Brackets of the cross stiffeners in the duct keel", vouches=False)
OVERLAP = Clause("6.2.4.3", "Overlap of the duct keel and the centre girder", vouches=False)
TAPER = Clause("6.2.4.3", "Brackets at the change from duct keel to centre girder", vouches=False)

_WIDEST = 0.3  # Of the breadth. Girders further apart are side girders, with no centre girder between them.
_LONGEST_OVERLAP = 4  # Depths. A girder that goes further goes on as a side girder.


@dataclass(frozen=True, slots=True)
class Duct:
    walls: tuple[Line, Line]
    x: Stretch
    """Where it has no centre girder inside it."""

    @property
    def y(self) -> Stretch:
        return self.walls[0].y, self.walls[1].y


@formula("b", "m", "6.2.4.2", "greatest width of the duct keel")
def greatest_width(L0: float) -> float:
    return min(0.004 * L0 + 1.0, 1.9)


@formula("s", "m", "6.3.3.4", "greatest spacing of the cross stiffening")
def cross_spacing(a: float) -> float:
    return min(a, 0.9)


@formula("l", "m", "6.2.4.3", "least overlap")
def least_overlap(h: float, a: float) -> float:
    return min(h / 2, a)


@formula("l", "m", "6.2.4.3", "least length of the bracket")
def taper_length(share: float, h: float) -> float:
    return share * h


def ducts_of(hull: Hull) -> list[Duct]:
    """For `hull.once`: pairs of girders that lie alike on both sides of the centreline, with none between them."""
    layout, found = hull.once(Layout), []
    near = [line for line in layout.lines.all if abs(line.y - layout.centre) <= _WIDEST * hull.ship.B / 2]
    for port in (line for line in near if line.y > layout.centre + IN_LINE_M):
        inner = [line.x for line in near if abs(line.y - layout.centre) < port.y - layout.centre - IN_LINE_M]
        for starboard in (line for line in near if layout.is_central((line.y + port.y) / 2)):
            found += [Duct((starboard, port), x) for x in without(common([port.x], [starboard.x]), inner)]
    return [duct for duct in found if duct.x[1] - duct.x[0] > 0.5]


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    for duct in hull.once(ducts_of):
        width = given("ba", duct.y[1] - duct.y[0], "m", "width as built")
        ledger.judge(
            WIDTH,
            _subject(layout, duct.walls[1], middle(duct.x), layout.centre),
            Comparison(greatest_width(hull.ship.L0), width, "most", MEASURED_WITHIN_M),
            if_short="PRS may accept a wider duct keel, case by case.",
        )
        _check_stiffening(hull, layout, ledger, duct)
        for way, end in zip((-1, 1), duct.x, strict=True):
            beyond = layout.lines.at(end + way * 0.2)
            if centre := next((line for line in beyond if layout.is_central(line.y)), None):
                _check_change(hull, layout, ledger, duct, centre, way)


def _plate_at(line: Line, x: float) -> Plate:
    return max(line.plates, key=lambda plate: shared(by_x(plate), (x, x)))


def _subject(layout: Layout, line: Line, x: float, y: float) -> Subject:
    return subject_of(_plate_at(line, x), (x, y, layout.top_z(x, y) - layout.depth_m(x, y) / 2))


def _check_stiffening(hull: Hull, layout: Layout, ledger: Ledger, duct: Duct) -> None:
    def crosses(y: Stretch) -> bool:
        return shared(y, duct.y) > 0.5 * (duct.y[1] - duct.y[0])

    def spacing(x: float, width: float, reading: Reading) -> Comparison:
        return no_further_apart(cross_spacing(frame_spacing(hull, x, reading)), width)

    within = duct.x[0] - IN_LINE_M, duct.x[1] + IN_LINE_M
    floors = [plate.centroid_m[0] for plate in layout.floors.within(*within) if crosses(along(plate.bounds_m, 1))]
    plates = [
        each.centroid_m[0]
        for each in layout.brackets.within(*within)
        if each.duty == "bracket_plate" and holds(duct.y, each.centroid_m[1], 0)
    ]
    bars = [span for span in layout.frames.within(*within) if crosses(along(bounds_of(span.ends_m), 1))]
    deep = [girder for girder in hull.structure.girders if crosses(along(bounds_of(girder.ends_m), 1))]
    cases: list[Case] = []
    for role in ("bottom", "inner_bottom"):
        places = [span.midpoint_m[0] for span in bars if hull.arrangement.spans[span.id][0].role == role]
        places += [each.midpoint_m[0] for each in deep if each.role == role and holds(within, each.midpoint_m[0])]
        for gap in pairwise(sorted({*duct.x, *floors, *plates, *places})):
            subject = _subject(layout, duct.walls[1], middle(gap), layout.centre)
            cases.append((subject, partial(spacing, middle(gap), gap[1] - gap[0])))
    is_modelled = bool(plates or bars) or any(each.role in ("bottom", "inner_bottom") for each in deep)
    judge_details(ledger, STIFFENING, [cases], is_modelled, "plates or stiffeners across the duct keel on each frame")
    _check_end_brackets(hull, layout, ledger, bars)


def _check_end_brackets(hull: Hull, layout: Layout, ledger: Ledger, bars: list[Span]) -> None:
    cases: list[Case] = []
    heights = []
    for span in bars:
        depth = hull.arrangement.spans[span.id][0].profile.height_mm
        required = given("h", depth, "mm", "height of the stiffener", "6.3.3.4")
        near = {each.id: each for each in layout.brackets.at(span.midpoint_m[0], 0.1)}
        for end in (each for each in layout.ends[span.id] if each.passage is None):
            boxes = [box_of(near[name]) for name in end.brackets if name in near]
            # From the stiffener's face: a lapped bracket's box takes in the stiffener.
            reach = max((abs(corner[2] - end.point_m[2]) for box in boxes for corner in box), default=0.0)
            heights.append(max(1000 * reach - depth, 0.0))
            found = Comparison(required, given("ha", heights[-1], "mm", "height of the bracket"), allowance=5.0)
            cases.append((Subject(span.id, end.point_m, span.part_ids), partial(settled, found)))
    judge_details(ledger, END_BRACKETS, [cases], any(heights), "brackets at the ends of the duct keel's stiffeners")


def _full_end(layout: Layout, line: Line, way: int) -> float:
    """Where the girder stops reaching the inner bottom."""
    plate = _plate_at(line, line.x[way > 0])
    high = [x for x, y, z in plate.outline_m if z > layout.top_z(x, y) - IN_LINE_M]
    return max(high, key=lambda x: way * x, default=line.x[way > 0])


def _run_out(layout: Layout, line: Line, way: int) -> tuple[float, bool]:
    """The length of the bracket or of the taper at one end of a girder, and whether its edge has a flange."""
    full, tip = _full_end(layout, line, way), line.x[way > 0]
    has_bar = any(holds(along(bar, 1), line.y) for bar in layout.face_bars.at((full + tip) / 2, 0))
    found = [(abs(tip - full), has_bar)]
    for bracket in layout.brackets.at(tip, 2 * IN_LINE_M):
        x, y, z = bracket.centroid_m
        is_in_line = bracket.normal and abs(bracket.normal[1]) > SQUARE and abs(y - line.y) <= IN_LINE_M
        if is_in_line and way * (x - tip) > 0 and layout.is_under_top((x, y, z)):
            found.append((abs(along(box_of(bracket))[way > 0] - full), bracket.flanged))
    return max(found)


def _check_change(hull: Hull, layout: Layout, ledger: Ledger, duct: Duct, centre: Line, way: int) -> None:
    """`way` leads from the duct keel to the centre girder."""
    start = _full_end(layout, centre, -way)
    h = given("h", layout.depth_m(start, layout.centre), "m", "depth of the double bottom")
    overlaps = [way * (_full_end(layout, wall, way) - start) for wall in duct.walls]
    built = given("la", max(min(overlaps), 0), "m", "overlap as built")

    def overlap(reading: Reading) -> Comparison:
        a = frame_spacing(hull, start, reading, wide_is_stricter=True)
        return Comparison(least_overlap(h, a), built, allowance=MEASURED_WITHIN_M)

    ledger.judge(OVERLAP, _subject(layout, centre, start, layout.centre), overlap)
    share = given("share", 1 if abs(layout.from_amidships(start)) <= 0.3 else 2 / 3, "", "of the depth", "6.2.4.3")
    ends = [(wall, way) for wall, each in zip(duct.walls, overlaps, strict=True) if each < _LONGEST_OVERLAP * h]
    found = [(line, sense, *_run_out(layout, line, sense)) for line, sense in [(centre, -way), *ends]]
    is_modelled = any(length > 2 * IN_LINE_M for _, _, length, _ in found)
    groups: list[list[Case]] = []
    for line, sense, length, flanged in found:
        subject = _subject(layout, line, line.x[sense > 0], line.y)
        built_length = given("la", length, "m", "length of the bracket")
        comparison = Comparison(taper_length(share, h), built_length, allowance=MEASURED_WITHIN_M)
        if comparison.is_met and not flanged:
            any_flanged = any(each[3] for each in found)
            ledger.state(TAPER, subject, "fail" if any_flanged else "review", "No flange is modelled on its free edge.")
        else:
            groups.append([(subject, partial(settled, comparison))])
    judge_details(ledger, TAPER, groups, is_modelled, "flanged brackets where these girders end")
