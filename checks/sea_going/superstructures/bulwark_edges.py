"""The rail of a bulwark, its lower edge (10.5.3), and where its weld to the sheer strake ends (10.5.1.3)."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from hullcheck.checks.arrangement import bounds_of
from hullcheck.checks.sea_going.brackets.member_ends import review_together
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.materials import thick_enough
from hullcheck.checks.sea_going.superstructures.bulwark_plating import reference_thickness
from hullcheck.checks.sea_going.superstructures.bulwarks import TOUCHING_M, Bulwark, bulwarks_of
from hullcheck.checks.sea_going.superstructures.houses import at_model_end, joined
from hullcheck.checks.sea_going.superstructures.outlines import edges_of, nearest_on, radius_through
from hullcheck.checks.sea_going.superstructures.walls import Walls
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import Bounds, Girder, Outfit, Plate, Point, Span, Unrecognised

TRANSITION = Clause("10.5.1.3", "Radius from the bulwark to the sheer strake", vouches=False)
RAIL = Clause("10.5.3.1", "Bulwark rail")
LOWER_EDGE = Clause("10.5.3.2", "Stiffener at the lower edge of a bulwark", vouches=False)

_LEAST_RADIUS = given("r", 100, "mm", "least radius", "10.5.1.3")
_HIGHEST_NOSE_M = 0.03
_SMOOTH = math.cos(math.radians(35))
_AT_EDGE_M = 0.12
_MAY_BE_BARE = 0.2  # Of an edge: a bar stops short of its ends.

_NONE_ROUNDED = "Ends of the weld to the sheer strake that need a radius of 100 mm: {}. None is rounded in the model."
_TAPERED = "The bulwark runs out in a straight taper; the rules ask for a radius of 100 mm."
_NO_RAIL = "The upper edge has no rail."
_NO_RAILS = "Bulwark plates that need a rail: {}. None is modelled as a bar or a section."
_BARE_EDGE = "Over a slot, the lower edge needs a stiffener or a flange."
_BARE_EDGES = "Bulwark plates over a slot, whose lower edge needs a stiffener or a flange: {}. None is modelled."


@formula("t", "mm", "10.5.3.1", "required thickness")
def rail_thickness(tb: float) -> float:
    return tb + 1


@dataclass(frozen=True, slots=True)
class Bar:
    subject: Subject
    bounds: Bounds
    thickness_mm: float
    thickness_known: bool

    def passes(self, point: Point) -> bool:
        return all(self.bounds[0][a] - _AT_EDGE_M <= point[a] <= self.bounds[1][a] + _AT_EDGE_M for a in range(3))


def _bars(hull: Hull) -> dict[str, list[Bar]]:
    """The level ones on bulwarks, by plating."""
    arrangement, found = hull.arrangement, defaultdict(list)
    platings = {plate.id: plate.plating for bulwark in hull.once(bulwarks_of) for plate in bulwark.plates}
    for bar in hull.structure.attachments:
        if bar.host in platings and bar.kind == "face_bar" and bar.bounds_m:
            subject, known = Subject(bar.id, bar.centroid_m, bar.part_ids), bar.thickness_known and bar.thickness_mm
            found[platings[bar.host]].append(Bar(subject, bar.bounds_m, bar.thickness_mm or 0.0, bool(known)))
    beams: list[Span | Girder] = [*hull.structure.girders, *(span for _, span in arrangement.spans.values())]
    for beam in beams:
        if beam.plate in platings and beam.orientation != "vertical":
            profile = (beam if isinstance(beam, Girder) else arrangement.spans[beam.id][0]).profile
            subject, bounds = Subject(beam.id, beam.midpoint_m, beam.part_ids), bounds_of(beam.curve_m or beam.ends_m)
            found[platings[beam.plate]].append(Bar(subject, bounds, profile.web_thickness_mm, profile.thickness_known))
    return found


def _bar_at(hull: Hull, plate: Plate, point: Point) -> Bar | None:
    near = (bar for bar in hull.once(_bars)[plate.plating] if bar.passes(point))
    return min(near, key=lambda bar: abs(bar.subject.point[2] - point[2]), default=None)


def check_rails(hull: Hull, ledger: Ledger) -> None:
    rails: dict[Bar, tuple[Bulwark, Plate]] = {}
    bare = []
    for bulwark in (each for each in hull.once(bulwarks_of) if not each.is_low):
        for plate in sorted(bulwark.plates, key=lambda each: each.thickness_mm):
            tops = [each.top for each in bulwark.sections[plate.id] if each.top[2] < plate.bounds_m[1][2] + TOUCHING_M]
            bars = [_bar_at(hull, plate, top) for top in tops]
            rails |= {bar: (bulwark, plate) for bar in bars if bar}
            if bars.count(None) > _MAY_BE_BARE * len(bars):
                bare.append(Subject(plate.id, tops[bars.index(None)], plate.part_ids))
    for bar, (bulwark, plate) in rails.items():
        known = bar.thickness_known and plate.thickness_known
        ledger.judge(RAIL, bar.subject, partial(_rail, hull, bulwark, plate, bar), known)
    # A tube or a half-round bar is not recognised as structure, and may be the rail.
    aside: list[Outfit | Unrecognised] = [*hull.structure.outfit, *hull.structure.unrecognised]
    others = [each.centroid_m for each in aside if each.centroid_m]
    doubtful = [each for each in bare if not rails or any(math.dist(each.point[1:], at[1:]) < 0.3 for at in others)]
    review_together(ledger, RAIL, doubtful, _NO_RAILS)
    for subject in (each for each in bare if each not in doubtful):
        ledger.confirm(RAIL, subject, False, _NO_RAIL)


def _rail(hull: Hull, bulwark: Bulwark, plate: Plate, bar: Bar, reading: Reading) -> Comparison:
    return thick_enough(rail_thickness(reference_thickness(hull, bulwark, plate, reading)), bar.thickness_mm)


def check_lower_edges(hull: Hull, ledger: Ledger) -> None:
    edges = []
    for bulwark in hull.once(bulwarks_of):
        for plate in bulwark.plates:
            sections = bulwark.sections[plate.id]
            feet = [each.foot for each in sections if each.has_slot and each.foot[2] > plate.bounds_m[0][2] - 0.01]
            if feet:
                subject = Subject(plate.id, feet[len(feet) // 2], plate.part_ids)
                bars = [_bar_at(hull, plate, foot) for foot in feet]
                edges.append((subject, bars.count(None) <= _MAY_BE_BARE * len(bars)))
    if not any(is_stiffened for _, is_stiffened in edges):
        review_together(ledger, LOWER_EDGE, [subject for subject, _ in edges], _BARE_EDGES)
        return
    for subject, is_stiffened in edges:
        ledger.confirm(LOWER_EDGE, subject, is_stiffened, _BARE_EDGE)


def _weld_ends(hull: Hull) -> Iterator[tuple[Plate, Point, Point]]:
    """Each with the next point of its weld. Where the plating goes on, or the model stops, a weld does not end."""
    bulwarks = hull.once(bulwarks_of)
    ends = [
        (next(plate for plate in bulwark.plates if plate.id in joined(weld)), line[0], line[1])
        for bulwark in bulwarks
        for weld in bulwark.sheer_welds
        for line in (weld.line_m, weld.line_m[::-1])
    ]
    points = np.array([end for _, end, _ in ends])
    walls = hull.once(Walls).plates
    upright = PlateBoxes([each for each in hull.structure.plates if ends and (each.role == "side" or each.id in walls)])
    for plate, end, inner in ends:
        above = end[0], end[1], end[2] + 0.4
        goes_on = (np.linalg.norm(points - end, axis=1) < 2 * TOUCHING_M).sum() > 1
        beside = edges_of(upright.near((above, above), TOUCHING_M))
        abuts = len(beside) and math.dist(nearest_on(beside, above), above) < 4 * TOUCHING_M
        if not (goes_on or abuts or at_model_end(hull, end)):
            yield plate, end, inner


def _radius_m(plate: Plate, end: Point, inner: Point) -> float:
    """Of the edge that leaves the weld here: 0 if it leaves at an angle, infinite if it then runs straight."""
    ring, weld = np.array(plate.outline_m), np.subtract(inner, end) / math.dist(inner, end)
    start = int(np.linalg.norm(ring - end, axis=1).argmin())
    ways = [np.roll(ring, -start, 0), np.roll(ring[::-1], start + 1, 0)]
    edge = min(ways, key=lambda way: float((way[1] - way[0]) @ weld / np.linalg.norm(way[1] - way[0])))
    steps = np.diff(edge, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    directions = steps / lengths[:, None]
    first = int(lengths[0] < _HIGHEST_NOSE_M and directions[0] @ weld < _SMOOTH)
    if directions[first] @ weld < _SMOOTH:
        return 0.0
    last = first + 1
    while (
        last < len(steps) and directions[last] @ directions[last - 1] > _SMOOTH and lengths[last] < 3 * lengths[first]
    ):
        last += 1
    return radius_through(edge[first], edge[(first + last + 1) // 2], edge[last]) if last > first + 1 else math.inf


def check_transitions(hull: Hull, ledger: Ledger) -> None:
    ends = [
        (Subject(plate.id, end, plate.part_ids), _radius_m(plate, end, inner))
        for plate, end, inner in _weld_ends(hull)
        if plate.outline_m
    ]
    if not any(radius for _, radius in ends):
        review_together(ledger, TRANSITION, [subject for subject, _ in ends], _NONE_ROUNDED)
        return
    for subject, radius in ends:
        if math.isinf(radius):
            ledger.state(TRANSITION, subject, "review", _TAPERED)
        else:
            built = given("ra", radius * 1000, "mm", "radius as built")
            ledger.judge(TRANSITION, subject, Comparison(_LEAST_RADIUS, built, allowance=3))
