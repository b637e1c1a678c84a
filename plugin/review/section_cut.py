"""The fore-and-aft steel at one hull section, cut from the parts' meshes.

Points are metres to starboard of the centreline and above the baseline, as seen looking forward.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from hullcheck.checks.results import Status
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.review.run import CheckedRun
from hullcheck.review.stations import Station, gravity, on_ship
from hullcheck.review.svg import Spot
from hullcheck.structure.hull_sections import SectionElement
from hullcheck.structure.members import Plate, Profile

_OFF_SEAM_M = 1e-4  # As recognition cuts it.
_TRUE_TO_M = 1e-3
_REACH_M = 0.05
_PREFIXES = {"flat": "FB", "bulb": "HP", "angle": "L", "tee": "T", "corrugation": "corrugation", "other": "profile"}

Kind = Literal["strake", "longitudinal", "girder", "bar"]


@dataclass(frozen=True, slots=True)
class CutMember:
    id: str
    kind: Kind
    role: str
    scantling: str
    """Empty for a bar that only strengthens another member."""
    lines: shapely.Geometry
    """Closed around a solid, and open along a surface."""
    anchor: Spot
    """The middle of a strake, or the centroid of a profile."""
    status: Status
    """The worst of its parts, wherever along them."""
    is_waived: bool
    neighbours: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class _Row:
    kind: Kind
    role: str
    scantling: str
    part_ids: tuple[str, ...]
    neighbours: tuple[str, ...] = ()


def profile_name(profile: Profile) -> str:
    """Such as "HP 200x10", "L 150x90x10" or "T 400x10/150x14"."""
    sizes = profile.height_mm, profile.web_thickness_mm, profile.flange_width_mm, profile.flange_thickness_mm
    height, web, width, flange = (f"{round(size, 1):g}" for size in sizes)
    prefix = _PREFIXES[profile.kind]
    if not profile.thickness_known:
        return f"{prefix} {height}x?"
    if profile.kind == "tee":
        return f"T {round(sizes[0] - sizes[3], 1):g}x{web}/{width}x{flange}"
    if profile.kind == "angle":
        return f"L {height}x{width}x{web}" + ("" if flange == web else f"/{flange}")
    return f"{prefix} {height}x{web}"


def _thickness(plate: Plate) -> str:
    return f"{round(plate.thickness_mm, 1):g}" if plate.thickness_known else "?"


def _rows(run: CheckedRun, station: Station) -> Iterator[tuple[str, _Row]]:
    structure, cut = run.structure, {element.member for element in station.section.elements}
    for plate in structure.plates:
        if plate.id in cut:
            yield plate.id, _Row("strake", plate.role, _thickness(plate), plate.part_ids, plate.neighbours)
    for stiffener in structure.stiffeners:
        for span in stiffener.spans:
            if span.id in cut:
                yield span.id, _Row("longitudinal", stiffener.role, profile_name(stiffener.profile), span.part_ids)
    for girder in structure.girders:
        if girder.id in cut:
            yield girder.id, _Row("girder", girder.role, profile_name(girder.profile), girder.part_ids)
    for keel in structure.keels:
        size = f"{keel.height_mm:.0f}x{f'{round(keel.thickness_mm, 1):g}' if keel.thickness_known else '?'}"
        yield keel.id, _Row("bar", f"{keel.kind} keel", size, keel.part_ids)
    for bar in structure.attachments:
        if bar.kind in ("face_bar", "doubler") and bar.bounds_m:
            low, high = np.sort([on_ship(run, corner) for corner in bar.bounds_m], axis=0)
            if low[0] < station.forward_m < high[0] and (high - low).argmax() == 0:
                yield bar.id, _Row("bar", bar.kind, "", bar.part_ids)


def _anchor(run: CheckedRun, elements: list[SectionElement]) -> Spot:
    model = run.ship.model

    def seen(y: float, z: float) -> Spot:
        return -model.axes.along(1, y - model.centreline_y_m), model.axes.along(2, z - model.baseline_z_m)

    steel = [each for each in elements if not each.missing] or elements
    if not steel[0].is_plate:
        return seen(steel[0].y_m, steel[0].z_m)
    centres = np.array([seen(each.y_m, each.z_m) for each in steel])
    areas = np.array([each.area_m2 for each in steel]) + 1e-12
    middle = areas @ centres / areas.sum()
    across, up = centres[np.square(centres - middle).sum(axis=1).argmin()].tolist()
    return across, up


def _verdict(run: CheckedRun, part_ids: tuple[str, ...]) -> tuple[Status, bool]:
    results = [each for part in part_ids if part in run.annotations for each in run.annotations[part].results]
    if short := [each for each in results if each.status != "pass"]:
        worst = min(short, key=gravity)
        return worst.status, bool(worst.waiver)
    return ("pass" if results else "not_checked"), False


def cut_members(run: CheckedRun, station: Station) -> list[CutMember]:
    model, origin = run.ship.model, np.array(run.results.midship_on_baseline_m)
    forward, port, up = (np.array(model.axes.to_model(axis)) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
    on_plane, to_view = origin + forward * (station.forward_m + _OFF_SEAM_M), np.column_stack([-port, up])
    meshes = {part.id: part.mesh for each in run.models for part in each.parts if not part.fault}
    elements: dict[str, list[SectionElement]] = defaultdict(list)
    for element in station.section.elements:
        elements[element.member].append(element)

    def segments_of(member: str, row: _Row) -> Floats:
        cuts = [meshes[part].cut(on_plane, forward) for part in row.part_ids if part in meshes]
        segments = (np.concatenate([np.zeros((0, 2, 3)), *cuts]) - origin) @ to_view
        if not model.half or not len(segments):
            return np.asarray(segments)
        # One part stands for a member and its mirror image.
        sides = [model.axes.along(1, model.centreline_y_m - y) for each in elements[member] for y in each.y_range_m]
        low, high = min(sides, default=-np.inf) - _REACH_M, max(sides, default=np.inf) + _REACH_M
        both = segments, segments * [-1, 1]
        kept = [each for each in both if each[..., 0].min() < high and each[..., 0].max() > low]
        return np.concatenate(kept or [segments])

    found = []
    for member, row in _rows(run, station):
        if len(segments := segments_of(member, row)):
            joined = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(segments.round(6))))
            lines = shapely.simplify(joined, _TRUE_TO_M)
            if lines.is_empty:
                continue
            anchor = _anchor(run, elements[member]) if elements[member] else tuple(segments[0, 0].tolist())
            status, is_waived = _verdict(run, row.part_ids)
            found.append(
                CutMember(member, row.kind, row.role, row.scantling, lines, anchor, status, is_waived, row.neighbours)
            )
    return found
