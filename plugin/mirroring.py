"""Makes a whole ship of the parts of a half model. Everything here is in the ship's axes."""

from dataclasses import dataclass, field, replace

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, lengths
from hullcheck.extractors.parts import Part
from hullcheck.structure.errors import InputError

_ON_PLANE_M = 0.001
_OVERLAP_M = 0.03  # A part that passes the centreline by no more than this ends there.
_NARROW_M = 0.25  # A part that keeps this near the centreline lies along it, as a centre girder does.
_HALF_KEEL_M = 1.8  # Wider halves are as good as two plates with a seam on the centreline.
_HALF_BENT_KEEL_M = 1.0
_SMOOTH = 0.26  # The sine of 15 degrees: halves that meet at less than twice this are one face.
_MOST_ON_FAR_SIDE = 0.25


@dataclass(frozen=True)
class Mirror:
    centreline_y: float
    side: int
    """Of the modelled half: 1 for port, -1 for starboard."""

    def offsets(self, points: Floats) -> Floats:
        """From the centreline, towards the modelled side."""
        return self.side * (points[:, 1] - self.centreline_y)

    def image(self, mesh: Mesh) -> Mesh:
        return Mesh(mesh.vertices * [1, -1, 1] + [0, 2 * self.centreline_y, 0], mesh.faces).flipped()

    def near_half(self, mesh: Mesh) -> Mesh:
        """What lies on the modelled side, left open at the centreline."""
        vertices, offsets = mesh.vertices.copy(), self.offsets(mesh.vertices)
        on_plane = np.abs(offsets) <= _ON_PLANE_M
        vertices[on_plane, 1], offsets[on_plane] = self.centreline_y, 0.0
        near, far = (offsets[mesh.faces] > 0).any(axis=1), (offsets[mesh.faces] < 0).any(axis=1)
        pieces = [_clipped(vertices[face], offsets[face]) for face in mesh.faces[near & far]]
        half = Mesh.joined([Mesh(vertices, mesh.faces).subset(np.flatnonzero(near & ~far)), *pieces])
        return half.welded() if pieces else half

    def folded(self, mesh: Mesh) -> Mesh:
        """Both halves, on the modelled side."""
        return Mesh.joined([self.near_half(mesh), self.near_half(self.image(mesh))])


def _clipped(corners: Floats, offsets: Floats) -> Mesh:
    outline = []
    for start, end in ((0, 1), (1, 2), (2, 0)):
        if offsets[start] >= 0:
            outline.append(corners[start])
        if offsets[start] * offsets[end] < 0:
            share = offsets[start] / (offsets[start] - offsets[end])
            outline.append(corners[start] + share * (corners[end] - corners[start]))
    return Mesh(np.array(outline), np.array([[0, 1, 2], [0, 2, 3]][: len(outline) - 2]))


@dataclass
class Mirrored:
    mirror: Mirror
    parts: list[Part] = field(default_factory=list)
    originals: dict[str, str] = field(default_factory=dict)
    """The id of the source part, by the id of its mirror image."""
    joined: set[str] = field(default_factory=set)
    """The ids of parts that became one solid with their image."""
    thickened: list[Part] = field(default_factory=list)
    """Those of them that lie along the centreline, and so may have been whole already."""


def mirrored(parts: list[Part], centreline_y: float, whole_on_centreline: bool) -> Mirrored:
    sound = [part for part in parts if not part.fault]
    whole = Mirrored(Mirror(centreline_y, _modelled_side(sound, centreline_y)))
    mirror = whole.mirror
    beyond = {_place(part.mesh) for part in sound if mirror.offsets(part.mesh.bounds).max() < 0}
    for part in parts:
        near, far = (0.0, 0.0) if part.fault else sorted(mirror.offsets(part.mesh.bounds).tolist())
        if _is_whole(part, near, far, whole_on_centreline):
            whole.parts.append(part)
        elif near <= _ON_PLANE_M and (both := _joined(part, mirror, near, far)):
            whole.parts.append(replace(part, mesh=both))
            whole.joined.add(part.id)
            whole.thickened += [part] if far < _NARROW_M and not part.is_sheet else []
        else:
            whole.parts.append(part)
            image = replace(part, id=f"{part.id} mirrored", mesh=mirror.image(part.mesh))
            if not beyond or _place(image.mesh) not in beyond:
                whole.parts.append(image)
                whole.originals[image.id] = part.id
    return whole


def _place(mesh: Mesh) -> tuple[float, ...]:
    return tuple(np.floor(mesh.bounds.ravel() * 200 + 0.3183).tolist())  # Round figures lie on no edge of a cell.


def _modelled_side(parts: list[Part], centreline_y: float) -> int:
    spans = np.array([part.mesh.bounds[:, 1] for part in parts]) - centreline_y
    port, starboard = int((spans[:, 0] > _NARROW_M).sum()), int((spans[:, 1] < -_NARROW_M).sum())
    if min(port, starboard) > _MOST_ON_FAR_SIDE * (port + starboard):
        raise InputError(
            f"model.half is set, but the model has {port:,} parts to port of the centreline and {starboard:,} to "
            "starboard. Remove the key, or correct model.centreline_y_m."
        )
    return 1 if (port - starboard or spans.sum()) >= 0 else -1


def _is_whole(part: Part, near: float, far: float, whole_on_centreline: bool) -> bool:
    """It straddles the centreline, lies in it or lies beyond it."""
    if far <= _ON_PLANE_M:
        return True
    if near < -_ON_PLANE_M:
        return far + near < _NARROW_M
    if near > _ON_PLANE_M or far >= _NARROW_M or part.is_sheet:
        return False
    profile = part.declared.profile
    stated_mm = max(profile.web_thickness_mm, profile.flange_width_mm) if profile else part.declared.thickness_mm
    return whole_on_centreline or (stated_mm is not None and abs(far * 1000 - stated_mm) < 0.1 * stated_mm)


def _joined(part: Part, mirror: Mirror, near: float, far: float) -> Mesh | None:
    """The part and its image as one, unless they only meet, as two plates do at a seam or a knuckle."""
    if far > _HALF_KEEL_M and near >= -_ON_PLANE_M:
        return None
    half = mirror.near_half(part.mesh)
    on_plane = np.abs(mirror.offsets(half.vertices)) < _ON_PLANE_M / 2
    rim = half.boundary_edges()
    if not on_plane[rim].all(axis=1).any():
        return None
    seam = np.flatnonzero(on_plane[half.edges].all(axis=1))
    seam_lengths = lengths(np.diff(half.vertices[half.edges[seam]], axis=1)[:, 0])
    is_smooth = np.abs(half.normals[seam // 3, 1]) @ seam_lengths < _SMOOTH * seam_lengths.sum()
    if is_smooth or far < _HALF_BENT_KEEL_M or near < -_OVERLAP_M:
        return Mesh.joined([half, mirror.image(half)]).welded()
    return None
