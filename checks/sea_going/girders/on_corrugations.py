"""Girders across a corrugated bulkhead (3.2.2.6). Recognition gives a piece for each flat; here they are joined."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullcheck.checks.girder_layout import MEETS_M, Strip, layout_of
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.members import Girder, Point, Span

_AXIS = {"longitudinal": 0, "transverse": 1, "vertical": 2}
_IN_LINE_M = 0.05
_WIDEST_PITCH_M = 2.5
_DEEPEST_M = 1.2


@dataclass(frozen=True, eq=False)
class Joined:
    """From one support to the next."""

    girder: Girder
    """It has the section and the id of the shallowest piece."""
    pieces: list[Girder]
    strip: Strip


def _moved(point: Point, axis: int, to: float) -> Point:
    x, y, z = (to if each == axis else point[each] for each in range(3))
    return x, y, z


def _normal(girder: Girder) -> int:
    return int(girder.role == "longitudinal_bulkhead")


def _is_on_bulkhead_of(girder: Girder, point: Point) -> bool:
    return abs(point[_normal(girder)] - girder.midpoint_m[_normal(girder)]) < _DEEPEST_M


def lines_of_pieces(hull: Hull) -> list[list[Girder]]:
    """Each in order along its line."""
    plates, corrugated = hull.arrangement.plates, layout_of(hull.arrangement).corrugated_platings
    pieces = [
        each for each in hull.structure.girders if each.plate in plates and plates[each.plate].plating in corrugated
    ]
    lines: list[list[Girder]] = []
    for piece in sorted(pieces, key=lambda each: each.midpoint_m[_AXIS[each.orientation]]):
        line = next((line for line in lines if _goes_on(line[-1], piece)), None)
        if line is None:
            lines.append([piece])
        else:
            line.append(piece)
    return lines


def _goes_on(last: Girder, piece: Girder) -> bool:
    along, normal = _AXIS[piece.orientation], _normal(piece)
    if along == normal or (last.role, last.orientation) != (piece.role, piece.orientation):
        return False
    across = 3 - along - normal
    return (
        _is_on_bulkhead_of(last, piece.midpoint_m)
        and abs(piece.midpoint_m[across] - last.midpoint_m[across]) < _IN_LINE_M
        and piece.ends_m[0][along] - last.ends_m[1][along] < _WIDEST_PITCH_M
    )


def joined_girders(hull: Hull) -> list[Joined]:
    """Those that are simple beams: on one face, between two platings, and crossed by no other girder."""
    found, lines = [], hull.once(lines_of_pieces)
    for line in (each for each in lines if len(each) > 1):
        first, along = line[0], _AXIS[line[0].orientation]
        abreast = [each for other in lines for each in other if each.role == first.role]
        abreast = [each for each in abreast if _is_on_bulkhead_of(first, each.midpoint_m)]
        faces = {each.web_direction[_normal(first)] > 0 for each in line if each.web_direction}
        if len(faces) > 1 or any(each.orientation != first.orientation for each in abreast):
            continue
        for start, end in pairwise(_supports(hull, line)):
            pieces = [each for each in line if start < each.midpoint_m[along] < end]
            if pieces and (span := _joined(hull, pieces, (start, end), abreast)):
                found.append(span)
    return found


def _supports(hull: Hull, line: list[Girder]) -> list[float]:
    """Where plating lies across the line."""
    first, along = line[0], _AXIS[line[0].orientation]
    start, end = first.ends_m[0][along], line[-1].ends_m[1][along]
    found = []
    for plate in hull.structure.plates:
        if plate.role in (first.role, "coaming", "bulwark", "web") or abs(plate.normal[along]) < 0.5:
            continue
        low, high = plate.bounds_m
        is_met = all(low[a] - MEETS_M < first.midpoint_m[a] < high[a] + MEETS_M for a in range(3) if a != along)
        if is_met and low[along] < end + _WIDEST_PITCH_M and high[along] > start - _WIDEST_PITCH_M:
            # Curved shell lies somewhere within its bounds, so their far side counts.
            outer = low[along] if plate.centroid_m[along] < (start + end) / 2 else high[along]
            at = outer if plate.curved else plate.centroid_m[along]
            found.append(float(np.clip(at, start - _WIDEST_PITCH_M, end + _WIDEST_PITCH_M)))
    return sorted(found)


def _corrugations(hull: Hull) -> list[Span]:
    return [span for of, span in hull.arrangement.spans.values() if of.profile.kind == "corrugation"]


def _joined(hull: Hull, pieces: list[Girder], ends: tuple[float, float], abreast: list[Girder]) -> Joined | None:
    weakest = min(pieces, key=lambda each: each.profile.inertia_cm4)
    along = _AXIS[weakest.orientation]
    across, middle = 3 - along - _normal(weakest), _moved(weakest.midpoint_m, along, sum(ends) / 2)
    carried = [
        span
        for span in hull.once(_corrugations)
        if _AXIS[span.orientation] == across
        and _is_on_bulkhead_of(weakest, span.midpoint_m)
        and ends[0] < span.midpoint_m[along] < ends[1]
        and span.ends_m[0][across] - MEETS_M < middle[across] < span.ends_m[1][across] + MEETS_M
    ]
    others = [
        each.midpoint_m[across] - middle[across] for each in abreast if ends[0] < each.midpoint_m[along] < ends[1]
    ]
    gaps = []
    for end, way in enumerate((-1, 1)):
        reach = max((way * (span.ends_m[end][across] - middle[across]) for span in carried), default=0.0)
        gaps.append(min([reach, *(way * each for each in others if way * each > MEETS_M)]))
    platings = {hull.arrangement.plates[each.plate].plating for each in pieces}
    panels = tuple(
        panel
        for panel in hull.structure.panels
        if hull.arrangement.plates[panel.pieces[0].plate].plating in platings
        and panel.bounds_m[0][across] < middle[across] + gaps[1] / 2
        and panel.bounds_m[1][across] > middle[across] - gaps[0] / 2
    )
    if min(gaps) < MEETS_M or not panels:
        return None
    girder = replace(
        weakest,
        part_ids=tuple(dict.fromkeys(part for each in pieces for part in each.part_ids)),
        midpoint_m=middle,
        ends_m=(_moved(middle, along, ends[0]), _moved(middle, along, ends[1])),
        length_m=ends[1] - ends[0],
    )
    centre = _moved(middle, across, middle[across] + (gaps[1] - gaps[0]) / 4)
    count = len({round(span.midpoint_m[along], 1) for span in carried})
    return Joined(girder, pieces, Strip((gaps[0], gaps[1]), centre, count, panels, ()))
