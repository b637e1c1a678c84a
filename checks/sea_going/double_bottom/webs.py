"""The webs of floors and girders: their thickness in the fore peak (6.3.4.1), and their stiffeners (6.3.5)."""

from collections import defaultdict
from functools import partial

from hullcheck.checks.arrangement import extent_of
from hullcheck.checks.sea_going.double_bottom.bracket_plates import gaps_in
from hullcheck.checks.sea_going.double_bottom.judging import (
    Case,
    frame_spacing,
    judge_details,
    no_further_apart,
    subject_of,
)
from hullcheck.checks.sea_going.double_bottom.layout import SQUARE, Layout, Line, box_of, by_x, is_tight
from hullcheck.checks.sea_going.double_bottom.stretches import IN_LINE_M, along, grouped, holds, merged, middle
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.loads.load_cases import Site
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Doubt, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Girder, Panel, Plate, Point

IN_FORE_PEAK = Clause("6.3.4.1", "Thickness of floors and girders in the fore peak")
AT_LONGITUDINALS = Clause("6.3.5.1", "Stiffeners on a floor at each longitudinal", vouches=False)
ON_FLOORS = Clause("6.3.5.1", "Spacing of stiffeners on a floor", vouches=False)
ON_GIRDERS = Clause("6.3.5.2", "Stiffeners on a girder at each frame", vouches=False)

_IN_PLANE_M = 0.1  # A stiffener may be lapped on the longitudinal, or stand on its flange.
_DEEPEST_BARE_M = 0.9

_SINGLE_IN_PEAK = Doubt("6.3.4.1 holds in this fore peak, though no double bottom reaches into it.")
_ALL_FLOORS = Doubt("Floors of 900 mm or less need stiffeners too, as 6.3.5.2 says and 6.3.5.1 does not.")


@formula("t", "mm", "6.3.4.1", "required thickness")
def peak_thickness(s: float, tk: float) -> float:
    return 12 * s + tk


def check(hull: Hull, ledger: Ledger) -> None:
    layout = hull.once(Layout)
    # A bow block cannot show that the ship has no double bottom.
    if layout.tops.all or layout.from_amidships(hull.arrangement.extent[0][0]) > 0:
        _check_fore_peak(hull, layout, ledger)
    if not layout.tops.all:
        return
    stations = grouped((p for p in layout.floors.all if p.role == "floor"), lambda plate: plate.centroid_m[0])
    # An export may keep the stiffeners that carry a tight floor's pressure, and leave out the others.
    has_bars = bool(layout.web_stiffeners.all)
    tight = [has_bars and any(is_tight(hull, plate) for plate in plates) for plates in stations]
    for kind in (False, True):
        floors = [plates for plates, each in zip(stations, tight, strict=True) if each == kind]
        _check_floors(layout, ledger, floors, f"stiffeners on the {'tight' if kind else 'plate'} floors")
    girders = [_on_girder(hull, layout, line) for line in layout.lines.all]
    is_modelled = any(has_any for _, has_any in girders)
    judge_details(ledger, ON_GIRDERS, [cases for cases, _ in girders], is_modelled, "stiffeners on the bottom girders")


def _check_floors(layout: Layout, ledger: Ledger, floors: list[list[Plate]], details: str) -> None:
    groups: dict[Clause, list[list[Case]]] = {AT_LONGITUDINALS: [], ON_FLOORS: []}
    is_modelled = False
    for plates in floors:
        x, names = plates[0].centroid_m[0], {plate.id for plate in plates}
        bars = [s for s in layout.web_stiffeners.at(x) if s.plate in names and s.orientation == "vertical"]
        places = [*(bar.midpoint_m[1] for bar in bars), *(line.y for line in layout.lines.at(x))]
        is_modelled = is_modelled or bool(bars)
        needs = layout.from_amidships(x) > 0.25 or layout.depth_m(x, layout.centre) > _DEEPEST_BARE_M + 0.002
        if layout.is_lengthwise(x):
            groups[AT_LONGITUDINALS].append(_at_longitudinals(layout, plates, places, needs))
        elif needs:
            groups[ON_FLOORS].append(_on_floor(layout, plates, places))
    for clause, cases in groups.items():
        judge_details(ledger, clause, cases, is_modelled, details)


def _plate_at(plates: list[Plate], y: float) -> Plate | None:
    return next((plate for plate in plates if holds(along(plate.bounds_m, 1), y, 0)), None)


def _at_longitudinals(layout: Layout, plates: list[Plate], places: list[float], needs: bool) -> list[Case]:
    x, _, z = plates[0].centroid_m
    lines = [group[0].midpoint_m[1] for group in grouped(layout.longitudinals(x), lambda span: span.midpoint_m[1])]
    lines = [y for y in lines if _plate_at(plates, y)]
    bare = [y for y in lines if all(abs(y - place) > _IN_PLANE_M for place in places)]
    if not lines:
        return []

    def count(reading: Reading) -> Comparison:
        required = len(lines) if needs or reading.pick(_ALL_FLOORS, True, False) else 0
        return Comparison(
            given("n", required, "", "planes of longitudinals", "6.3.5.1"),
            given("na", len(lines) - len(bare), "", "those with a stiffener on the floor"),
        )

    y = (bare or lines)[0]
    return [(subject_of(_plate_at(plates, y) or plates[0], (x, y, z)), count)]


def _on_floor(layout: Layout, plates: list[Plate], places: list[float]) -> list[Case]:
    def spacing(width: float, _: Reading) -> Comparison:
        return no_further_apart(given("s", 1.5, "m", "greatest spacing of stiffeners", "6.3.5.1"), width)

    x, _, z = plates[0].centroid_m
    return [
        (
            subject_of(_plate_at(plates, middle(gap)) or plates[0], (x, middle(gap), z)),
            partial(spacing, gap[1] - gap[0]),
        )
        for across in merged(along(plate.bounds_m, 1) for plate in plates)
        for gap in gaps_in(across, places)
    ]


def _on_girder(hull: Hull, layout: Layout, line: Line) -> tuple[list[Case], bool]:
    """With whether anything but floors stiffens it."""

    def spacing(x: float, width: float, reading: Reading) -> Comparison:
        return no_further_apart(frame_spacing(hull, x, reading), width)

    plates = [plate for plate in line.plates if plate.role == "bottom_girder"]
    if not plates:
        return [], False
    names, within = {plate.id for plate in plates}, (line.x[0] - IN_LINE_M, line.x[1] + IN_LINE_M)
    bars = [s for s in layout.web_stiffeners.within(*within) if s.plate in names and s.orientation == "vertical"]
    brackets = [b for b in layout.brackets.within(*within) if b.normal and abs(b.normal[0]) > SQUARE]
    brackets = [b for b in brackets if holds(along(box_of(b), 1), line.y) and layout.fills(b, 0.6)]
    floors = [floor for floor in layout.floors.within(*within) if holds(along(floor.bounds_m, 1), line.y)]
    places = [*(bar.midpoint_m[0] for bar in bars), *(web.centroid_m[0] for web in brackets)]
    cases: list[Case] = []
    for gap in gaps_in(along(extent_of(plates)), [*places, *(floor.centroid_m[0] for floor in floors)]):
        x = middle(gap)
        plate = next((each for each in plates if holds(by_x(each), x)), None)
        if plate and holds(line.x, x) and not layout.is_lengthwise(x):
            cases.append((subject_of(plate, (x, line.y, plate.centroid_m[2])), partial(spacing, x, gap[1] - gap[0])))
    return cases, bool(places)


def _check_fore_peak(hull: Hull, layout: Layout, ledger: Ledger) -> None:
    division = hull.once(subdivision_of)

    def may_be_inside(point: Point) -> bool:
        return layout.from_amidships(point[0]) > 0.25 and division.in_fore_peak(point, Reading())

    def thickness(point: Point, s: float, tk: float, built: float, reading: Reading) -> Comparison:
        applies = division.in_fore_peak(point, reading)
        applies = applies and (bool(layout.tops.at(point[0])) or reading.pick(_SINGLE_IN_PEAK, True, False))
        return thick_enough(peak_thickness(given("s", s, "m", "spacing of stiffeners"), tk) if applies else 0.0, built)

    def of_plate(plate: Plate, panels: list[Panel], reading: Reading) -> Comparison:
        found = [
            thickness(each.centroid_m, each.short_m, hull.plating_corrosion(site, reading), plate.thickness_mm, reading)
            for each in panels
            for site in [Site(each.id, plate, each.centroid_m, each.bounds_m, each.open_to_sky)]
        ]
        return max(found, key=lambda each: each.severity)

    def of_girder(girder: Girder, reading: Reading) -> Comparison:
        tk = hull.wastage(girder, girder.profile, reading).web
        return thickness(girder.midpoint_m, _web_panel_m(girder, bars[girder.id]), tk, girder.web_thickness_mm, reading)

    for plate in (each for each in hull.structure.plates if each.role in ("floor", "bottom_girder")):
        if panels := [panel for panel in layout.panels[plate.id] if may_be_inside(panel.centroid_m)]:
            ledger.judge(IN_FORE_PEAK, subject_of(plate), partial(of_plate, plate, panels), plate.thickness_known)
    bars: dict[str, list[Point]] = defaultdict(list)
    for span in layout.web_stiffeners.all:
        if span.orientation == "vertical":
            bars[span.plate].append(span.midpoint_m)
    for girder in hull.structure.girders:
        if girder.role == "bottom" and may_be_inside(girder.midpoint_m):
            subject = Subject(girder.id, girder.midpoint_m, girder.part_ids)
            ledger.judge(IN_FORE_PEAK, subject, partial(of_girder, girder), girder.profile.thickness_known)


def _web_panel_m(girder: Girder, bars: list[Point]) -> float:
    """The short side of its largest panel."""
    axis = int(girder.orientation != "longitudinal")
    start, end = sorted(point[axis] for point in girder.ends_m)
    longest = max((b - a for a, b in gaps_in((start, end), [bar[axis] for bar in bars])), default=girder.length_m)
    return min(longest, girder.web_height_mm / 1000)
