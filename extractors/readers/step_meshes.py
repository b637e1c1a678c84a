"""Reads the tessellated bodies of AP242, which need no kernel."""

from collections.abc import Iterator

import numpy as np

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.readers.part21 import Part21File

FACE_SETS = (
    "TRIANGULATED_FACE",
    "COMPLEX_TRIANGULATED_FACE",
    "TRIANGULATED_SURFACE_SET",
    "COMPLEX_TRIANGULATED_SURFACE_SET",
)
TESSELLATED = ("TESSELLATED_SOLID", "TESSELLATED_SHELL", *FACE_SETS)


def tessellated_mesh(file: Part21File, body: int, metres_per_unit: float) -> Mesh:
    """Each face has vertices of its own."""
    items = [body] if next(iter(file[body])) in FACE_SETS else file.attributes(body)[1]
    lists: dict[int, np.ndarray] = {}
    meshes = []
    for item in items:
        [(kind, values)] = file[item].items()
        if kind not in FACE_SETS:
            continue  # Edges and vertices.
        if values[1] not in lists:
            lists[values[1]] = np.array(file.attributes(values[1])[2], dtype=float) * metres_per_unit
        is_complex = kind.startswith("COMPLEX")
        faces = np.array(list(_unrolled(*values[-2:])) if is_complex else values[-1], dtype=np.int64).reshape(-1, 3) - 1
        if index := values[-3 if is_complex else -2]:
            faces = np.array(index, dtype=np.int64)[faces] - 1
        if (faces < 0).any():
            raise IndexError(item)
        meshes.append(Mesh(lists[values[1]], faces).subset((faces != faces[:, [1, 2, 0]]).all(axis=1)))
    return Mesh.joined(meshes)


def _unrolled(strips: list[list[float]] | None, fans: list[list[float]] | None) -> Iterator[tuple[float, ...]]:
    for strip in strips or ():
        for at in range(len(strip) - 2):
            yield strip[at + at % 2], strip[at + 1 - at % 2], strip[at + 2]
    for fan in fans or ():
        for at in range(1, len(fan) - 1):
            yield fan[0], fan[at], fan[at + 1]
