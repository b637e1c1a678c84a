"""The true flanges of floors. A section square to a steep bottom cuts a level flange aslant, or misses it."""

import math
from dataclasses import replace

import shapely
from shapely.affinity import rotate

from hullcheck.extractors.recognition.naming import millimetres
from hullcheck.extractors.recognition.profiles import measure_profile
from hullcheck.extractors.recognition.survey import Survey
from hullcheck.structure.bottom import FloorFlange
from hullcheck.structure.members import Girder, Profile, Span, Stiffener
from hullcheck.structure.model import Structure

_SAME_THICKNESS = 0.02


def with_true_flanges(structure: Structure, survey: Survey) -> Structure:
    lightest = {name: outline.flange for outline in structure.floor_outlines for name in outline.members}
    walls = {
        name: [millimetres(flange.thickness) for flange in web.flanges]
        for web in survey.layout.leaves.webs
        for _, name in survey.on_web.get(web.leaf, [])
        if name in lightest
    }

    def true_profile(cut: Profile, span: Girder | Span) -> Profile:
        flange = _true_flange(cut, lightest[span.id], walls[span.id]) if span.id in walls else None
        return _flanged(cut, flange, span.web_angle_deg) if flange else cut

    def girder(row: Girder) -> Girder:
        if (profile := true_profile(row.profile, row)) is row.profile:
            return row
        return replace(
            row,
            profile=profile,
            web_height_mm=round(profile.height_mm - profile.flange_thickness_mm, 2),
            flange_width_mm=profile.flange_width_mm,
            flange_thickness_mm=profile.flange_thickness_mm,
        )

    def stiffener(row: Stiffener) -> Stiffener:
        span = next((span for span in row.spans if span.id in walls), None)
        return replace(row, profile=true_profile(row.profile, span)) if span else row

    girders, stiffeners = tuple(map(girder, structure.girders)), tuple(map(stiffener, structure.stiffeners))
    return replace(structure, girders=girders, stiffeners=stiffeners)


def _true_flange(cut: Profile, lightest: FloorFlange | None, walls_mm: list[float]) -> FloorFlange | None:
    """None if the cut shows it as it is, or if nothing better is known."""
    walls_mm = walls_mm or ([lightest.thickness_mm] if lightest else [])
    if cut.kind == "bulb" or any(abs(cut.flange_thickness_mm - wall) < _SAME_THICKNESS * wall for wall in walls_mm):
        return None
    if not walls_mm or cut.kind not in ("tee", "angle"):
        return lightest
    if cut.flange_thickness_mm < min(walls_mm):
        return None  # A slant only ever adds to the thickness.
    if lightest:
        return lightest
    return FloorFlange(width_mm=cut.flange_width_mm, thickness_mm=min(walls_mm), symmetrical=cut.kind == "tee")


def _flanged(cut: Profile, flange: FloorFlange, web_angle_deg: float) -> Profile:
    sizes_mm = cut.height_mm, cut.web_thickness_mm, flange.width_mm, flange.thickness_mm
    height, web, width, thickness = (size / 1000 for size in sizes_mm)
    edge, lean = -(width if flange.symmetrical else web) / 2, math.radians(90 - web_angle_deg)
    upright = shapely.box(-web / 2, 0, web / 2, height) | shapely.box(edge, height - thickness, edge + width, height)
    section = rotate(upright, -lean, origin=(0, 0), use_radians=True)
    profile = measure_profile(section, [web, thickness], lean, cut.built_up)
    return replace(profile, thickness_known=cut.thickness_known)
