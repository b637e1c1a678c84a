"""Where bracket plates and docking brackets must stand (6.2.7)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from hullcheck.checks.sea_going.double_bottom.duct_keel import ducts_of
from hullcheck.checks.sea_going.double_bottom.judging import (
    MEASURED_WITHIN_M,
    Case,
    frame_spacing,
    judge_details,
    judge_worst,
    no_further_apart,
    subject_of,
)
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, box_of, by_x
from hullcheck.checks.sea_going.double_bottom.margins import margins_of
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, Stretch, along, holds, merged, middle, shared
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Plate

SPACING = Clause("6.2.7.2", "Spacing of bracket plates", vouches=False)
ON_FRAMES = Clause("6.2.7.3", "Bracket plates on each frame", vouches=False)
REACH = Clause("6.2.7.1", "Reach of bracket plates to the nearest longitudinal", vouches=False)
DOCKING = Clause("6.2.7.2", "Docking brackets", vouches=False)

_AT_MARGIN_M = 0.15
_LEAST_BAY_M = 0.2
_FARTHER = Doubt(
    "The bracket must reach a longitudinal of the bottom and one of the inner bottom, not only the nearer."
)


@dataclass(frozen=True, slots=True)
class Row:
    """A girder or a margin that needs bracket plates, with those that it has."""

    kind: str
    """`centre`, `duct`, `side` or `margin`."""
    x: Stretch
    y: float | None
    """None for a margin, which follows the side."""
    sides: tuple[int, ...]
    """Those on which a plate counts: 1 to port."""
    plate: Plate
    webs: list[Plate | Bracket]
    """Floors too."""

    @property
    def brackets(self) -> list[Bracket]:
        return [web for web in self.webs if isinstance(web, Bracket)]

    def y_at(self, layout: Layout, x: float) -> float:
        y = layout.edge_y(x, -self.sides[0]) if self.y is None else self.y
        return self.plate.centroid_m[1] if y is None else y


@formula("s", "m", "6.2.7.2", "greatest spacing of bracket plates")
def bracket_spacing(share: float, h: float) -> float:
    return share * h


def top_edge(layout: Layout, bracket: Bracket) -> Stretch | None:
    """Athwartships: its welds to the inner bottom, or to a frame under that."""
    x, y, _ = bracket.centroid_m
    least = layout.top_z(x, y) - 0.3
    level = [arm.ends_m for arm in bracket.arms if abs(arm.ends_m[0][2] - arm.ends_m[1][2]) < IN_LINE_M]
    ys = [end[1] for ends in level if ends[0][2] > least for end in ends]
    return (min(ys), max(ys)) if ys and max(ys) - min(ys) > _LEAST_BAY_M else None


def _is_crosswise(bracket: Bracket) -> bool:
    return bracket.normal is not None and abs(bracket.normal[0]) > SQUARE


def _webs(layout: Layout, x: Stretch, least: float) -> list[Plate | Bracket]:
    within = x[0] - IN_LINE_M, x[1] + IN_LINE_M
    brackets = [
        each
        for each in layout.brackets.within(*within)
        if _is_crosswise(each)
        and (each.duty == "bracket_plate" or (layout.fills(each, least) and top_edge(layout, each)))
    ]
    return [*layout.floors.within(*within), *brackets]


def stands_on(web: Plate | Bracket, y: float, side: int, slack: float = IN_LINE_M) -> bool:
    across = along(box_of(web), 1)
    return holds(across, y, slack) and side * (across[side > 0] - y) > _LEAST_BAY_M


def rows_of(hull: Hull) -> list[Row]:
    """For `hull.once`."""
    layout, rows = hull.once(Layout), []
    walls = {wall for duct in hull.once(ducts_of) for wall in duct.walls}
    for line in layout.lines.all:
        is_centre, webs = layout.is_central(line.y), _webs(layout, line.x, 0.6)
        kind = "centre" if is_centre else "duct" if line in walls else "side"
        for sides in ((1,), (-1,)) if is_centre else ((1, -1),):
            if any(layout.top_at(middle(line.x), line.y + side * 0.3) for side in sides):
                here = [web for web in webs if any(stands_on(web, line.y, side) for side in sides)]
                rows.append(Row(kind, line.x, line.y, sides, line.plates[0], here))
    for side in (1, -1):
        plates = [margin.plate for margin in hull.once(margins_of) if margin.side == side]
        for x in merged(map(by_x, plates)):
            here = [
                web
                for web in _webs(layout, x, 0.3)
                if (edge := layout.edge_y(web.centroid_m[0], side)) is not None
                and stands_on(web, edge, -side, _AT_MARGIN_M)
            ]
            rows.append(Row("margin", x, None, (-side,), next(p for p in plates if shared(by_x(p), x) > 0), here))
    return rows


def gaps_in(x: Stretch, places: list[float]) -> Iterator[Stretch]:
    """The two at the ends may go on beyond the model, and are then no shorter."""
    ends = sorted({*x, *(place for place in places if holds(x, place))})
    return (gap for gap in pairwise(ends) if gap[1] - gap[0] > _LEAST_BAY_M)


def _subject(layout: Layout, row: Row, x: float) -> Subject:
    y = row.y_at(layout, x)
    point = x, y, layout.top_z(x, y) - layout.depth_m(x, y) / 2
    beside = (p for line in layout.lines.at(x) if line.y == row.y for p in line.plates if holds(by_x(p), x))
    return subject_of(next(beside, layout.top_at(x, y) or row.plate), point)


def check(hull: Hull, ledger: Ledger) -> None:
    layout, rows = hull.once(Layout), hull.once(rows_of)
    groups: dict[Clause, list[list[Case]]] = {SPACING: [], ON_FRAMES: [], DOCKING: []}
    docking = _docking_brackets(layout, rows)
    for row in rows:
        cases: dict[Clause, list[Case]] = {clause: [] for clause in groups}
        for gap in gaps_in(row.x, [*(web.centroid_m[0] for web in row.webs), *_deep_bars(hull, layout, row)]):
            subject, spacing = _subject(layout, row, middle(gap)), partial(_spacing, hull, layout, row, gap)
            is_lengthwise = layout.is_lengthwise(middle(gap))
            cases[SPACING if is_lengthwise else ON_FRAMES].append((subject, spacing))
            if is_lengthwise and row.kind == "centre" and spacing(Reading()).is_met:
                cases[DOCKING].append((subject, partial(_docking, hull, layout, row, gap, docking)))
        for clause, found in cases.items():
            groups[clause].append(found)
        reaching = (each for each in row.brackets if layout.is_lengthwise(each.centroid_m[0]))
        judge_worst(ledger, REACH, [(subject_of(each), partial(_reach, hull, layout, row, each)) for each in reaching])
    is_modelled = any(row.brackets for row in rows)
    judge_details(ledger, SPACING, groups[SPACING], is_modelled, "bracket plates between the floors")
    judge_details(ledger, ON_FRAMES, groups[ON_FRAMES], is_modelled, "bracket plates on the frames between the floors")
    judge_details(ledger, DOCKING, groups[DOCKING], bool(docking), "docking brackets on the centre girder")


def _deep_bars(hull: Hull, layout: Layout, row: Row) -> Iterator[float]:
    """In a deep double bottom, a bracket plate is so slender that it is recognised as a stiffener of the girder."""
    for span in layout.web_stiffeners.within(*row.x) if row.y is not None else ():
        x, y, _ = span.midpoint_m
        towards = span.web_direction[1] if span.web_direction else 0.0
        is_ours = abs(y - row.y_at(layout, x)) <= IN_LINE_M and any(side * towards > SQUARE for side in row.sides)
        if is_ours and span.orientation == "vertical":
            tip = y + towards * hull.arrangement.spans[span.id][0].profile.height_mm / 1000
            if any(abs(tip - each.midpoint_m[1]) < 0.1 for each in layout.longitudinals(x)):
                yield x


def _spacing(hull: Hull, layout: Layout, row: Row, gap: Stretch, reading: Reading) -> Comparison:
    x = middle(gap)
    y = row.y_at(layout, x)
    if not layout.is_lengthwise(x):
        return no_further_apart(frame_spacing(hull, x, reading), gap[1] - gap[0])
    most = bracket_spacing(
        given("share", 0.5 if row.kind == "duct" else 1, "", "of the depth", "6.2.7.2"),
        given("h", layout.depth_m(x, y), "m", "depth of the double bottom"),
    )
    if row.kind == "margin" and _has_frames(layout, x, y):
        most = min(most, frame_spacing(hull, x, reading))
    return no_further_apart(most, gap[1] - gap[0])


def _has_frames(layout: Layout, x: float, y: float) -> bool:
    """The side is framed transversely next to the inner bottom."""
    top = layout.top_z(x, y)
    return any(
        abs(span.ends_m[0][1] - y) < 1.0 and span.ends_m[0][2] < top + 0.5 < span.ends_m[1][2] and span.spacing_m < 1.1
        for span in layout.side_frames.at(x, 0.6)
    )


def _reach(hull: Hull, layout: Layout, row: Row, bracket: Bracket, reading: Reading) -> Comparison:
    x, middle_y, _ = bracket.centroid_m
    y = row.y_at(layout, x)
    side = row.sides[0] if len(row.sides) == 1 else 1 if middle_y > y else -1
    stops = [side * (line.y - y) for line in layout.lines.at(x)]
    stop = min((each for each in stops if each > _LEAST_BAY_M), default=1e9)
    nearest: dict[str, float] = {}
    for span in layout.longitudinals(x):
        stiffener, distance = hull.arrangement.spans[span.id][0], side * (span.midpoint_m[1] - y)
        if IN_LINE_M < distance < stop:
            # The bracket may end on the edge of the flange.
            distance -= stiffener.profile.flange_width_mm / 1000
            nearest[stiffener.role] = min(distance, nearest.get(stiffener.role, distance))
    distances = list(nearest.values()) or [0.0]
    required = max(distances)
    if required - min(distances) > 0.15:
        required = reading.pick(_FARTHER, required, min(distances))
    return Comparison(
        given("b", max(required, 0), "m", "distance to the nearest longitudinal", "6.2.7.1"),
        given("ba", side * (along(box_of(bracket), 1)[side > 0] - y), "m", "reach as built"),
        allowance=MEASURED_WITHIN_M,
    )


def _docking_brackets(layout: Layout, rows: list[Row]) -> set[str]:
    plates = {each.id for row in rows for each in row.brackets}
    return {
        each.id
        for each in layout.brackets.all
        if each.id not in plates
        and _is_crosswise(each)
        and holds(along(box_of(each), 1), layout.centre)
        and box_of(each)[0][2] < layout.keel_z(each.centroid_m[0]) + 0.3
        and layout.is_under_top(each.centroid_m)
    }


def _docking(hull: Hull, layout: Layout, row: Row, gap: Stretch, docking: set[str], reading: Reading) -> Comparison:
    """The best of those between two bracket plates. None is needed where no frame lies between them."""
    here = [b for b in layout.brackets.within(*gap) if b.id in docking and stands_on(b, layout.centre, row.sides[0])]
    if here:
        return min((_reach(hull, layout, row, each, reading) for each in here), key=lambda each: each.severity)
    has_frame = gap[1] - gap[0] > 1.5 * frame_spacing(hull, middle(gap), reading)
    required = given("n", int(has_frame), "", "docking brackets between two bracket plates", "6.2.7.2")
    return Comparison(required, given("na", 0, "", "docking brackets as built"))
