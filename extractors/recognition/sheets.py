"""Gives surfaces without thickness a body, so that they are recognised like any solid."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullcheck.extractors.geometry.groups import component_labels
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import dots
from hullcheck.extractors.parts import Part
from hullcheck.extractors.recognition import tolerances as tol

NOMINAL_THICKNESS_MM = 8.0
"""Stands in for an unknown thickness while contacts are found. No check uses it."""


def thickened(sheet: Part, thickness_mm: float) -> Iterator[Part]:
    """One solid for each smooth face, centred on the surface. All keep the sheet's id."""
    for face in _smooth_faces(sheet.mesh):
        yield replace(sheet, mesh=_solid(face, thickness_mm / 1000))


def _smooth_faces(mesh: Mesh) -> Iterator[Mesh]:
    mesh = mesh.subset(mesh.areas > 1e-12)
    # Where a web stands on a plate, three or four triangles share an edge; the two in line belong together.
    keys = np.sort(mesh.edges, axis=1) @ np.array([len(mesh.vertices), 1])
    order = np.argsort(keys, kind="stable")
    pairs = np.concatenate(
        [
            np.column_stack([order[:-step], order[step:]])[keys[order[:-step]] == keys[order[step:]]]
            for step in (1, 2, 3)
        ]
    )
    faces = pairs // 3
    # Two faces that agree run along their edge in opposite directions.
    disagree = mesh.edges[pairs[:, 0], 0] == mesh.edges[pairs[:, 1], 0]
    smooth = dots(mesh.normals[faces[:, 0]], mesh.normals[faces[:, 1]]) * np.where(disagree, -1, 1) > tol.CREASE
    faces, disagree, count = faces[smooth], disagree[smooth], len(mesh.faces)
    # Each triangle as it is, and turned over: the group of a face's first triangle holds one side throughout.
    same = np.column_stack([faces[:, 0], faces[:, 1] + count * disagree])
    labels = component_labels(2 * count, np.concatenate([same, (same + count) % (2 * count)]))
    turned = labels[count:] < labels[:count]
    agreeing = Mesh(mesh.vertices, np.where(turned[:, None], mesh.faces[:, ::-1], mesh.faces))
    groups = np.minimum(labels[:count], labels[count:])
    yield from (agreeing.subset(groups == group) for group in np.unique(groups))


def _solid(face: Mesh, thickness: float) -> Mesh:
    step, count = face.vertex_normals() * thickness / 2, len(face.vertices)
    start, end = face.boundary_edges().T
    rim = [np.column_stack([end, start, start + count]), np.column_stack([end, start + count, end + count])]
    return Mesh(
        np.concatenate([face.vertices + step, face.vertices - step]),
        np.concatenate([face.faces, face.faces[:, ::-1] + count, *rim]),
    )
