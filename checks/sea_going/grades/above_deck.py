"""Grades of the framing that stands above the strength deck, and at the ends of coamings (2.2.1.3, B3, C8, C9)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from hullcheck.checks.sea_going.grades.grade_tables import TOUGHNESS, Need
from hullcheck.checks.sea_going.grades.graded_members import judge_grade
from hullcheck.checks.sea_going.grades.plate_boxes import PlateBoxes
from hullcheck.checks.sea_going.grades.steel_grades import BY_GROUP, SPECIAL, Grades, clause_for
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.sides.named_strakes import is_lengthwise
from hullcheck.checks.verdicts import Doubt, Ledger, Reading
from hullcheck.structure.connections import Attachment, Bracket
from hullcheck.structure.members import Bounds, Girder, Plate, Point, Span
from hullcheck.structure.spaces import WEATHER

Beam = Span | Girder

_UPPER_EDGE_M = 0.3
_IN_LINE_M = 0.05
_LONGEST_REACH = 1.5  # Of the coaming's height: from its end to the centroid of an end bracket.
_ANY_COAMING = Doubt("Row C9 of table 2.2.1.3-1 holds for the end brackets of short coamings too.")


def _lengthwise_beams(hull: Hull) -> Iterator[Beam]:
    beams: list[Beam] = [*(span for _, span in hull.arrangement.spans.values()), *hull.structure.girders]
    return (beam for beam in beams if beam.orientation == "longitudinal")


def beams_on_deck(hull: Hull) -> list[tuple[Beam, Bounds]]:
    """Those on the weather side of the strength deck, each with the ends of the line that it is part of."""
    decks = {plate.id for plate in hull.fibre_plates[True]}
    lines: dict[float, list[Beam]] = defaultdict(list)
    for beam in _lengthwise_beams(hull):
        if beam.plate in decks and hull.contents.surroundings(beam.id).around == WEATHER:
            lines[round(beam.midpoint_m[1], 1)].append(beam)
    found = []
    for line in lines.values():
        runs: list[list[Beam]] = []
        for beam in sorted(line, key=lambda each: each.midpoint_m):
            if not runs or min(beam.ends_m)[0] > max(runs[-1][-1].ends_m)[0] + _IN_LINE_M:
                runs.append([])
            runs[-1].append(beam)
        found += [(beam, (min(run[0].ends_m), max(run[-1].ends_m))) for run in runs for beam in run]
    return found


def _edge_stiffeners(hull: Hull) -> Iterator[tuple[Beam, Plate]]:
    for beam in _lengthwise_beams(hull):
        coaming = hull.arrangement.plates.get(beam.plate)
        if coaming and coaming.role == "coaming" and _is_at_top(hull, coaming, beam.midpoint_m):
            yield beam, coaming


def _edge_bars(hull: Hull) -> Iterator[tuple[Attachment, Bounds, Plate]]:
    for bar in hull.structure.attachments:
        coaming = hull.arrangement.plates.get(bar.host)
        is_on_coaming = coaming and coaming.role == "coaming" and is_lengthwise(coaming) and bar.kind == "face_bar"
        if coaming and is_on_coaming and _is_at_top(hull, coaming, bar.centroid_m):
            yield bar, bar.bounds_m or coaming.bounds_m, coaming


def _is_at_top(hull: Hull, coaming: Plate, point: Point) -> bool:
    """Of the coaming abreast of the point, since its top follows the sheer."""
    x, _, z = point
    heights = (
        one[2] + (other[2] - one[2]) * (x - one[0]) / (other[0] - one[0])
        for plate in hull.arrangement.platings[coaming.plating]
        for one, other in pairwise((*plate.outline_m, *plate.outline_m[:1]))
        if (one[0] <= x) != (other[0] <= x)
    )
    return z > max(heights, default=coaming.bounds_m[1][2]) - _UPPER_EDGE_M


def _top_z(hull: Hull, coaming: Plate) -> float:
    return hull.arrangement.extents[coaming.plating][1][2]


def _end_brackets(hull: Hull) -> Iterator[tuple[Bracket, Plate]]:
    """Those in the plane of a side coaming, just beyond its end."""
    coamings = [plate for plate in hull.structure.plates if plate.role == "coaming" and is_lengthwise(plate)]
    if not coamings:
        return
    boxes, lowest = PlateBoxes(coamings), min(plate.bounds_m[0][2] for plate in coamings)
    reach = _LONGEST_REACH * max(_top_z(hull, plate) - plate.bounds_m[0][2] for plate in coamings)
    for bracket in hull.structure.brackets:
        x, y, z = bracket.centroid_m
        if z < lowest or hull.contents.surroundings(bracket.id).around in hull.arrangement.space_ids:
            continue
        in_line = boxes.near(((x - reach, y, z), (x + reach, y, z)), _IN_LINE_M)
        if in_line and not any(plate.bounds_m[0][0] < x < plate.bounds_m[1][0] for plate in in_line):
            yield bracket, min(in_line, key=lambda plate: abs(plate.centroid_m[0] - x))


def check(hull: Hull, ledger: Ledger) -> None:
    grades = hull.once(Grades)

    def of_edge(bounds: Bounds, coaming: Plate, reading: Reading) -> Need:
        if not grades.is_long(coaming, reading):
            return Need("", 0)
        return Need("upper edge of a long hatch coaming", grades.group(SPECIAL, bounds), TOUGHNESS["D"])

    def of_bracket(bracket: Bracket, coaming: Plate, reading: Reading) -> Need:
        counts = grades.is_long(coaming, reading) or reading.pick(_ANY_COAMING, True, False)
        group = grades.group(SPECIAL, (bracket.centroid_m, bracket.centroid_m))
        return Need("end bracket of a hatch coaming", group * counts, TOUGHNESS["D"] * counts)

    for beam, run in hull.once(beams_on_deck):
        need = partial(grades.above_deck, beam.ends_m, run)
        judge_grade(hull, ledger, clause_for(need(Reading())), beam, need)
    for beam, coaming in _edge_stiffeners(hull):
        judge_grade(hull, ledger, BY_GROUP, beam, partial(of_edge, beam.ends_m, coaming))
    for bar, bounds, coaming in _edge_bars(hull):
        judge_grade(hull, ledger, BY_GROUP, bar, partial(of_edge, bounds, coaming))
    for bracket, coaming in _end_brackets(hull):
        judge_grade(hull, ledger, BY_GROUP, bracket, partial(of_bracket, bracket, coaming))
