"""Tells a surface without thickness from what is left of a solid that has lost a face."""

import numpy as np

from hullcheck.extractors.geometry.groups import BoxIndex, component_labels
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Flags, Floats, Ints, dots, lengths
from hullcheck.extractors.readers.patches import piercings, rims_of

THICKEST_M = 0.12
"""Beyond any hull plate; what faces enclose and is thicker is a space."""
_USUAL_THICKNESS_M = 0.06
_NARROWEST_FLANGE_M = 0.022
_SMOOTH = np.cos(np.radians(35))
_PROBES = 24


def broken_solids(mesh: Mesh, groups: Ints) -> Flags:
    """For each group of a welded mesh's triangles, numbered from 0, whether it shows a thickness."""
    return np.asarray(_has_edge_faces(mesh, groups) | _has_two_skins(mesh, groups))


def _has_edge_faces(mesh: Mesh, groups: Ints) -> Flags:
    """Its free edges lie on strips too narrow for flanges, or on a low wall all around its largest face."""
    count, rows = int(groups.max()) + 1, np.arange(len(groups))
    sides = rims_of(mesh, rows)
    pairs = sides.triangles[sides.pairs()]
    smooth = np.abs(dots(mesh.normals[pairs[:, 0]], mesh.normals[pairs[:, 1]])) > _SMOOTH
    faces = component_labels(len(rows), pairs[smooth])

    def edge_lengths(edges: Ints) -> Floats:
        return lengths(mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]])

    outlines = rims_of(mesh, faces)
    areas = np.bincount(faces, mesh.areas, len(rows))
    half = np.bincount(faces[outlines.triangles], edge_lengths(outlines.edges), len(rows)) / 2
    # The short side of the rectangle that has the same area and perimeter.
    widths = np.where(half**2 > 4 * areas, (half - np.sqrt(np.abs(half**2 - 4 * areas))) / 2, np.sqrt(areas))
    largest = np.zeros(count)
    np.maximum.at(largest, groups, areas[faces])
    rims = rims_of(mesh, groups)
    face, group, length = faces[rims.triangles], groups[rims.triangles], edge_lengths(rims.edges)
    free = np.bincount(group, length, count)
    narrow = np.bincount(group, length * (widths[face] < _NARROWEST_FLANGE_M), count)
    unwalled = np.bincount(group, (widths[face] > THICKEST_M) | (areas[face] >= 0.99 * largest[group]), count)
    return np.asarray((narrow > 0.3 * free) | ((free > 0) & (unwalled == 0)))


def _has_two_skins(mesh: Mesh, groups: Ints) -> Flags:
    """Much of it lies a plate's thickness from a parallel face: its own, or that of a group of the same size."""
    count = int(groups.max()) + 1
    areas, order = np.bincount(groups, mesh.areas, count), np.argsort(groups, kind="stable")
    marks = (np.cumsum(areas) - areas)[:, None] + areas[:, None] * (np.arange(_PROBES) + 0.5) / _PROBES
    picked = order[np.minimum(np.searchsorted(np.cumsum(mesh.areas[order]), marks.ravel()), len(order) - 1)]
    probes, weights = np.unique(picked, return_counts=True)
    points, normals, corners = mesh.centres[probes], mesh.normals[probes], mesh.vertices[mesh.faces]
    reach = np.abs(normals) * THICKEST_M
    index = BoxIndex(np.stack([corners.min(axis=1), corners.max(axis=1)], axis=1))
    probe, face = index.overlapping(np.stack([points - reach, points + reach], axis=1)).T
    gaps = np.abs(piercings(mesh, face, points[probe], normals[probe]))
    facing = (gaps > 5e-4) & (np.abs(dots(normals[probe], mesh.normals[face])) > 0.95)
    own, other = groups[probes[probe]], groups[face]

    def share(chosen: Flags) -> Floats:
        hit = np.unique(probe[facing & chosen])
        return np.bincount(groups[probes[hit]], weights[hit], count) / _PROBES

    alike = np.abs(areas[own] - areas[other]) < 0.1 * areas[own]
    return np.asarray(
        (share((own == other) & (gaps < _USUAL_THICKNESS_M)) > 0.15)
        | (share((own == other) & (gaps < THICKEST_M)) > 0.8)
        | (share(alike & (gaps < _USUAL_THICKNESS_M)) > 0.9)
    )
