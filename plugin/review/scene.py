"""The steel around a finding, and what of it the finding is about. Everything here is in the ship's axes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from hullcheck.checks.results import Result
from hullcheck.extractors.geometry.groups import box_around
from hullcheck.extractors.geometry.vectors import Floats, Ints, crosses, lengths, norm, unit
from hullcheck.review.run import CheckedRun
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import SHELL, Girder, Panel, Plate, Point, Profile, Span
from hullcheck.structure.model import Structure
from hullcheck.structure.spaces import Space

_DETAIL_M = 0.3  # Half the size of a finding that has only a point.
_HALF_SLICE_M = 1.5
_LONGEST_M = 16.0
_FLAT_M = 0.06
_CLEAR_M = 0.06
_MOST_TRIANGLES = 12_000


@dataclass(frozen=True)
class Subject:
    point: Floats
    box: Floats
    outline: Floats = field(default_factory=lambda: np.zeros((0, 2, 3)))
    """Lines that mark a panel, an opening, a span or a section within its parts."""
    stands: Floats | None = None
    """The way that it stands out from its plating."""
    is_section: bool = False
    inwards: Floats = field(default_factory=lambda: np.zeros(3))
    """From the point, which may lie in a corner, to a spot on the member that is clear of its plating."""


@dataclass(frozen=True)
class Triangles:
    corners: Floats
    normals: Floats
    areas: Floats
    parts: Ints
    """Places in `Scene.parts`."""


@dataclass(frozen=True, slots=True)
class _Extent:
    points: Iterable[Point]
    is_outlined: bool = False
    bar: tuple[Span | Girder, Profile] | None = None
    stiffened_side: Point | None = None


def _stiffened_side(panel: Panel, plate: Plate) -> Point:
    """A panel's centroid lies on that face of its plating."""
    offset = sum((a - b) * n for a, b, n in zip(panel.centroid_m, plate.centroid_m, panel.normal, strict=True))
    x, y, z = panel.normal
    return (-x, -y, -z) if plate.role in SHELL or plate.curved or offset < 0 else (x, y, z)


def _extents(structure: Structure, wanted: set[str]) -> Iterator[tuple[str, _Extent]]:
    plates = {plate.id: plate for plate in structure.plates}
    for panel in (each for each in structure.panels if each.id in wanted):
        plate = plates.get(panel.pieces[0].plate) if panel.pieces else None
        side = _stiffened_side(panel, plate) if plate else None
        yield panel.id, _Extent(panel.bounds_m, is_outlined=True, stiffened_side=side)
    for opening in structure.openings:
        yield opening.id, _Extent(opening.bounds_m, is_outlined=True)
    boxed: list[Plate | Bracket | Space] = [*structure.plates, *structure.brackets, *structure.spaces]
    for row in boxed:
        if row.bounds_m:
            yield row.id, _Extent(row.bounds_m)
    for pillar in structure.pillars:
        yield pillar.id, _Extent(pillar.ends_m)
    for girder in structure.girders:
        yield girder.id, _Extent(girder.ends_m, bar=(girder, girder.profile))
    for stiffener in structure.stiffeners:
        for span in stiffener.spans:
            yield span.id, _Extent(span.ends_m, bar=(span, stiffener.profile))


def _loop(corners: Floats) -> Floats:
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)


def _rectangle(box: Floats, normal_axis: int, margin: float = 0.0) -> Floats:
    corners = np.tile(box.mean(axis=0), (4, 1))
    grown = box + np.array([[-margin], [margin]])
    for step, ends in ((1, [0, 1, 1, 0]), (2, [0, 0, 1, 1])):
        axis = (normal_axis + step) % 3
        corners[:, axis] = grown[ends, axis]
    return _loop(corners)


class Scene:
    def __init__(self, run: CheckedRun) -> None:
        self._model = run.ship.model
        self.turn = np.array([self._model.axes.to_model(axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]).T
        """Takes rows of points from the model's axes to the ship's; its transpose takes them back."""
        self.midship = np.array(run.results.midship_on_baseline_m) @ self.turn
        self.parts = [part for model in run.models for part in model.parts if not part.fault]
        self.boxes = np.sort(np.array([part.mesh.bounds for part in self.parts]) @ self.turn, axis=1)
        self.box = box_around(self.boxes.reshape(-1, 3))
        self._lows, self._highs = self.boxes.transpose(1, 2, 0).copy()
        self._places = {part.id: place for place, part in enumerate(self.parts)}
        self._extents = dict(_extents(run.structure, {group.results[0].element for group in run.findings}))
        self._sections = {section.id for section in run.structure.hull_sections}
        self._tables: dict[int, Floats] = {}

    def places_of(self, part_ids: Iterable[str]) -> list[int]:
        return [self._places[part] for part in part_ids if part in self._places]

    def subject_of(self, result: Result) -> Subject:
        point = np.array(result.point_m) @ self.turn
        if result.element in self._sections or (result.element == "ship" and not result.part_ids):
            return self._slice_at(point)
        subject = self._member_at(point, self._extents.get(result.element))
        return self._on_modelled_side(subject, result) if self._model.half else subject

    def _slice_at(self, point: Floats) -> Subject:
        point = point.clip(*self.box)  # A block need not hold the midship section.
        gaps = np.maximum(self._lows[0] - point[0], point[0] - self._highs[0])
        box = box_around(self.boxes[gaps <= max(gaps.min(), 0) + _HALF_SLICE_M].reshape(-1, 3))
        box[:, 0] = point[0]
        box = box_around(np.vstack([box, point]))
        return Subject(point, box, _rectangle(box, 0, margin=0.15), is_section=True)

    def _member_at(self, point: Floats, extent: _Extent | None) -> Subject:
        detail = Subject(point, point + np.array([[-_DETAIL_M], [_DETAIL_M]]))
        if extent is None:
            return detail
        points = np.array(extent.points) @ self.turn
        box = box_around(points)
        size = box[1] - box[0]
        stands, rise = None, np.zeros(3)
        if extent.bar and (direction := extent.bar[0].web_direction):
            stands = np.array(direction) @ self.turn
            rise = stands * extent.bar[1].height_mm / 1000
        elif extent.stiffened_side:
            stands = np.array(extent.stiffened_side) @ self.turn
        inwards = rise / 2 if stands is None or norm(rise) > 2 * _CLEAR_M else stands * _CLEAR_M
        if norm(point - box.mean(axis=0)) > 0.25 * norm(size):  # It is about an end or a corner.
            if extent.bar:
                return replace(detail, stands=stands, inwards=inwards + unit(box.mean(axis=0) - point) * _DETAIL_M)
            return Subject(point, detail.box.clip(*box_around(np.vstack([box, point]))), stands=stands, inwards=inwards)
        outline = detail.outline
        if extent.bar and stands is not None and not extent.bar[0].curve_m:
            outline = _loop(np.vstack([points, points[::-1] + rise]))
        elif extent.is_outlined and size.min() < _FLAT_M:
            outline = _rectangle(box, int(size.argmin()), margin=0.04)
        box = box_around(np.vstack([box, points + rise, point]))
        box = box.clip(point - _LONGEST_M / 2, point + _LONGEST_M / 2)
        return Subject(point, box, outline, stands, inwards=inwards)

    def _on_modelled_side(self, subject: Subject, result: Result) -> Subject:
        """The other half has findings too, but no steel to look at."""
        flip, shift = np.array([1, -1, 1]), np.array([0, 2 * self.midship[1], 0])
        boxes = self.boxes[self.places_of(result.part_ids) or slice(None)]
        here, there = (
            lengths(point - point.clip(boxes[:, 0], boxes[:, 1])).min()
            for point in (subject.point, subject.point * flip + shift)
        )
        if here <= there:
            return subject
        return Subject(
            subject.point * flip + shift,
            np.sort(subject.box * flip + shift, axis=0),
            subject.outline * flip + shift,
            None if subject.stands is None else subject.stands * flip,
            inwards=subject.inwards * flip,
        )

    def triangles_in(self, box: Floats) -> Triangles:
        """Those that reach into a box; of too many to draw quickly, the largest."""
        near = ((self._lows <= box[1, :, None]) & (self._highs >= box[0, :, None])).all(axis=0)
        table = np.concatenate([np.zeros((20, 0)), *map(self._table, np.flatnonzero(near).tolist())], axis=1)
        kept = np.flatnonzero(((table[14:17] <= box[1, :, None]) & (table[17:] >= box[0, :, None])).all(axis=0))
        if len(kept) > _MOST_TRIANGLES:
            kept = kept[table[12, kept].argpartition(-_MOST_TRIANGLES)[-_MOST_TRIANGLES:]]
        rows = table[:14, kept].T
        return Triangles(rows[:, :9].reshape(-1, 3, 3), rows[:, 9:12], rows[:, 12], rows[:, 13].astype(np.int64))

    def _table(self, place: int) -> Floats:
        """A column for each triangle of a part: corners, normal, area, the part's place, and bounds."""
        if place not in self._tables:
            part = self.parts[place]
            faces = np.vstack([part.mesh.faces, part.mesh.faces[:, ::-1]]) if part.is_sheet else part.mesh.faces
            first, second, third = (part.mesh.vertices @ self.turn)[faces.T]
            normals = crosses(second - first, third - first)
            doubled = np.maximum(lengths(normals), 1e-30)[:, None]
            bounds = (each(each(first, second), third) for each in (np.minimum, np.maximum))
            columns = [first, second, third, normals / doubled, doubled / 2, np.full_like(doubled, place), *bounds]
            self._tables[place] = np.concatenate(columns, axis=1).T.copy()
        return self._tables[place]
