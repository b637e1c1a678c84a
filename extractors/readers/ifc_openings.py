"""Checks that an opening was really cut: the IFC kernels skip a subtraction that fails, and say nothing."""

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats, Ints, dots, lengths
from hullcheck.extractors.readers.patches import encloses, piercings

_DEPTH_M = 0.0012  # Steel counts as left in an opening beyond this, which is more than chords stand off their arcs.
_PROBES = 6
_OFF_CENTRE = np.array([0.31, 0.33, 0.36])  # Keeps a probe off the diagonals of a symmetric mesh.


def is_left_uncut(host: Mesh, opening: Mesh, is_sheet: bool) -> bool:
    """Whether some of the host lies well inside the opening."""
    boxes, (low, high) = host.face_bounds, opening.bounds
    near = np.flatnonzero(((boxes[:, 1] >= low - _DEPTH_M) & (boxes[:, 0] <= high + _DEPTH_M)).all(axis=1))
    if not len(near):
        return False
    found = _pierced(host, near, opening), _nearest_on_edges(host, near, (low + high) / 2)
    points, faces = (np.concatenate(each) for each in zip(*found, strict=True))
    if not is_sheet:
        # An opening may end flush with the plate, so look just beneath the surface.
        points = points - 1.2 * _DEPTH_M * host.normals[faces]
    points = points[((points > low + _DEPTH_M) & (points < high - _DEPTH_M)).all(axis=1)]
    walls = np.arange(len(opening.faces))
    return any(
        opening.distances(walls, np.tile(point, (len(walls), 1))).min() > _DEPTH_M
        and (is_sheet or encloses(host, point[None])[0])
        for point in (points[encloses(opening, points)] if len(points) else ())
    )


def _pierced(host: Mesh, near: Ints, opening: Mesh) -> tuple[Floats, Ints]:
    """Where lines through the opening, square to its largest face on each side, meet the host."""
    facing = np.concatenate([opening.area_vectors, -opening.area_vectors], axis=1).argmax(axis=0)
    starts = _OFF_CENTRE @ opening.vertices[opening.faces[facing]]
    line, faces = np.repeat(np.arange(len(facing)), len(near)), np.tile(near, len(facing))
    directions = opening.normals[facing][line]
    distances = piercings(host, faces, starts[line], directions)
    met = ~np.isnan(distances)
    return (starts[line] + distances[:, None] * directions)[met], faces[met]


def _nearest_on_edges(host: Mesh, near: Ints, centre: Floats) -> tuple[Floats, Ints]:
    """For a notch, which the lines may pass by: points just inside the host's edges, nearest to its centre."""
    corners = host.vertices[host.faces[near]]
    sides = corners[:, [1, 2, 0]] - corners
    shares = np.clip(dots(centre - corners, sides) / np.maximum(dots(sides, sides), 1e-30), 0, 1)
    points = corners + shares[..., None] * sides
    inward = corners.mean(axis=1, keepdims=True) - points
    spans = np.maximum(lengths(inward), 1e-30)
    points = (points + inward * np.minimum(3 * _DEPTH_M / spans, 1)[..., None]).reshape(-1, 3)
    chosen = np.argsort(lengths(points - centre))[:_PROBES]
    return points[chosen], near[chosen // 3]
