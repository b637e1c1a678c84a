"""Turns the spans of a beam into stiffener and girder rows."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import TypedDict

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats, cross, norm, unit
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition.fields import Fields
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, orientation, point, two_points
from hullcheck.extractors.recognition.spans import Stretch, spacing
from hullcheck.structure.members import Direction, Girder, Point, Profile, Role, Span, Stiffener

_STRAIGHT_M = 0.005


class _Stance(TypedDict):
    web_direction: Direction
    web_angle_deg: float
    curve_m: tuple[Point, ...]


def _parts(stretch: Stretch) -> list[Part]:
    """Of a long web with several flanges, only the flanges along this span."""
    beam, parts = stretch.beam, []
    for piece in stretch.pieces:
        parts.append(piece.web.leaf.body.part)
        for leaf in (*piece.web.strakes, *piece.web.flanges):
            if leaf.body is not piece.web.leaf.body:
                along = beam.line.locate(beam.plating.chart.to_uv(leaf.corners))[0]
                if along.max() > stretch.start.distance and along.min() < stretch.end.distance:
                    parts.append(leaf.body.part)
    return parts


def _place(stretch: Stretch) -> Floats:
    """Beams on the two faces of a plate must not share an id."""
    return np.asarray(stretch.points[2] + stretch.up * 0.1)


def _stance(stretch: Stretch) -> _Stance:
    """How the web stands on its plating."""
    beam, middle, distance = stretch.beam, stretch.points[2], stretch.along(0.5)
    up = stretch.up
    piece = min(beam.pieces, key=lambda piece: max(piece.start - distance, distance - piece.end))
    across = piece.web.leaf.normal_at(middle)
    lean = float(up @ across)
    curve = []
    if norm(cross(middle - stretch.points[0], unit(stretch.chord))) > _STRAIGHT_M:
        between = beam.plating.on_face(stretch.uv[3:], beam.side, stretch.plates[1:])
        curve = [stretch.points[0], *between[:2], middle, *between[2:], stretch.points[1]]
    return _Stance(
        web_direction=point(unit(up - across * lean)),
        web_angle_deg=round(math.degrees(math.acos(min(abs(lean), 1.0))), 1),
        curve_m=tuple(map(point, curve[:: stretch.order])) if curve else (),
    )


def girder_row(stretch: Stretch, profile: Profile, role: Role, plate: str, ids: Ids) -> Girder:
    return Girder(
        id=ids.at("girder", _place(stretch)),
        **made_of(_parts(stretch)),
        role=role,
        plate=plate,
        midpoint_m=point(stretch.points[2]),
        ends_m=two_points(stretch.points[:2][:: stretch.order]),
        length_m=round(math.hypot(*stretch.chord), 4),
        orientation=orientation(stretch.chord),
        web_height_mm=round(profile.height_mm - profile.flange_thickness_mm, 2),
        web_thickness_mm=profile.web_thickness_mm,
        flange_width_mm=profile.flange_width_mm,
        flange_thickness_mm=profile.flange_thickness_mm,
        profile=profile,
        **_stance(stretch),
    )


def span_row(stretch: Stretch, fields: Fields, plate: str, open_to_sky: bool, ids: Ids) -> Span:
    first, last = (stretch.start, stretch.end)[:: stretch.order]
    length = math.hypot(*stretch.chord)
    full, flat = spacing(stretch, fields)
    return Span(
        id=ids.at("span", _place(stretch)),
        part_ids=made_of(_parts(stretch))["part_ids"],
        midpoint_m=point(stretch.points[2]),
        ends_m=two_points(stretch.points[:2][:: stretch.order]),
        ends=(first.kind, last.kind),
        at_model_end=(first.at_model_end, last.at_model_end),
        length_m=round(length, 4),
        clear_length_m=round(length, 4),
        spacing_m=round(full, 4),
        flat_spacing_m=round(flat, 4),
        orientation=orientation(stretch.chord),
        plate=plate,
        plate_thickness_mm=millimetres(sum(leaf.thickness for leaf in stretch.plates) / len(stretch.plates)),
        thinnest_plate_mm=millimetres(min(leaf.thickness for leaf in stretch.plates)),
        open_to_sky=open_to_sky,
        **_stance(stretch),
    )


def stiffener_rows(spans: list[tuple[Stretch, Span, Profile, Role]], ids: Ids) -> Iterator[Stiffener]:
    """One row for each run of spans with the same profile on plating of the same role."""
    for (profile, role), run in groupby(spans, key=lambda span: (span[2], span[3])):
        stretches, rows, _, _ = zip(*run, strict=True)
        yield Stiffener(
            id=ids.at("stiffener", (_place(stretches[0]) + _place(stretches[-1])) / 2),
            **made_of(part for stretch in stretches for part in _parts(stretch)),
            profile=profile,
            role=role,
            spans=rows[:: stretches[0].order],
        )
