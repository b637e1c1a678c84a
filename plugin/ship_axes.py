"""Takes a model into the ship's axes for recognition and checks, and what they find back into the model's."""

from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from hullcheck.checks.results import Results
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.parts import Declared, Part
from hullcheck.extractors.readers import Model
from hullcheck.extractors.recognition.panels import Patch
from hullcheck.half_model import counted_once, for_both_sides, notes_on, numbered_as_written, with_source_ids
from hullcheck.mirroring import Mirror, Mirrored, mirrored
from hullcheck.structure.axes import Axes
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.turning import in_model_axes, in_ship_axes

Found = TypeVar("Found", Structure, Results)
Patches = dict[tuple[str, str], Patch]


def rescaled(model: Model, scale: float) -> Model:
    """As it would have been read, had the file named its true unit."""
    if scale == 1:
        return model
    parts = [
        replace(part, mesh=Mesh(part.mesh.vertices * scale, part.mesh.faces), declared=_rescaled(part.declared, scale))
        for part in model.parts
    ]
    return replace(model, parts=parts, frames=tuple((label, x * scale) for label, x in model.frames))


def _rescaled(declared: Declared, scale: float) -> Declared:
    def lengths(row: Any) -> dict[str, Any]:
        sizes = ((field.name, getattr(row, field.name)) for field in fields(row) if field.name.endswith("_mm"))
        return {name: size * scale for name, size in sizes if size}

    profile = declared.profile and replace(declared.profile, **lengths(declared.profile))
    return replace(declared, profile=profile, **lengths(declared))


def _matrix(axes: Axes) -> Floats:
    """Takes rows of points from the ship's axes to the model's."""
    return np.asarray(np.eye(3)[list(axes.order)] * np.array(axes.signs)[:, None])


def turned_parts(parts: list[Part], axes: Axes) -> list[Part]:
    if not axes.is_turned:
        return parts
    to_ship = _matrix(axes).T
    return [replace(part, mesh=Mesh(part.mesh.vertices @ to_ship, part.mesh.faces)) for part in parts]


@dataclass(frozen=True)
class _ModelPatch:
    """Draws a patch on its source part."""

    patch: Patch
    axes: Axes
    mirror: Mirror | None

    def faces(self, lift: float) -> Mesh:
        mesh = self.patch.faces(lift)
        if self.mirror:
            mesh = self.mirror.folded(mesh)
        return Mesh(mesh.vertices @ _matrix(self.axes), mesh.faces)


class InShipAxes:
    """The parts of a whole ship and its ship file, with x forward, y to port and z up."""

    def __init__(self, parts: list[Part], ship: ShipFile | None) -> None:
        self.axes = ship.model.axes if ship else Axes()
        self.parts, self.ship = turned_parts(parts, self.axes), in_ship_axes(ship, self.axes)
        self._as_written = self.ship
        self._whole: Mirrored | None = None
        if self.ship and self.ship.model.half:
            self._whole = mirrored(self.parts, self.ship.model.centreline_y_m, self.ship.model.whole_on_centreline)
            self.parts, self.ship = self._whole.parts, for_both_sides(self.ship, self._whole)

    def accounted(self, structure: Structure) -> Structure:
        """With the parts counted as the files hold them."""
        if not self._whole:
            return structure
        return replace(counted_once(structure, self._whole), warnings=(*notes_on(self._whole), *structure.warnings))

    def to_model(self, found: Found) -> Found:
        if self._whole and self._as_written:
            found = with_source_ids(found, self._whole.originals)
            found = numbered_as_written(found, self._as_written, self._whole)
        return in_model_axes(found, self.axes)

    def patches_on_model(self, patches: Patches, structure: Structure) -> Patches:
        whole = self._whole
        if not whole and not self.axes.is_turned:
            return patches
        halved = {*whole.originals, *whole.originals.values(), *whole.joined} if whole else set()
        folded = {plate.id for plate in structure.plates if halved.intersection(plate.part_ids)}
        # Write-back asks a patch for nothing but its faces.
        moved: Any = partial(_ModelPatch, axes=self.axes)
        return {
            key: moved(patch, mirror=whole.mirror if whole and key[1] in folded else None)
            for key, patch in patches.items()
        }
