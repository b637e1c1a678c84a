"""Meshes the bodies of an IGES file with Open CASCADE. This module runs in a kernel worker."""

import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.IGESBasic import IGESBasic_SingularSubfigure
from OCP.IGESControl import IGESControl_Reader

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.readers.sewing import Surface
from hullcheck.extractors.readers.solids import transferred

Trail = tuple[int, ...]


def iges_bodies(text: bytes, trails: list[Trail]) -> tuple[list[tuple[Trail, Mesh | Surface | None]], float] | None:
    """What lies at the end of each trail of entities, in place, and the file's scale. None if the file is faulty."""
    reader = IGESControl_Reader()
    with tempfile.TemporaryDirectory() as folder:  # The kernel reads IGES from no stream.
        (Path(folder) / "model.igs").write_bytes(text)
        if reader.ReadFile(str(Path(folder) / "model.igs")) != IFSelect_ReturnStatus.IFSelect_RetDone:
            return None
    model = reader.IGESModel()
    metres = model.GlobalSection().UnitValue() / 1000
    if not metres:
        return None

    @cache
    def body(number: int) -> list[Mesh | Surface]:
        return transferred(reader, (number + 1) // 2)

    found: list[tuple[Trail, Mesh | Surface | None]] = []
    for trail in trails:
        matrix = np.eye(4)
        for number in trail[:-1]:
            matrix = matrix @ _placement(model.Entity((number + 1) // 2), metres)
        found += [
            (trail, each.placed(matrix) if isinstance(each, Mesh) else replace(each, mesh=each.mesh.placed(matrix)))
            for each in body(trail[-1])
        ] or [(trail, None)]
    return found, model.GlobalSection().Scale()


def _placement(entity: Any, metres_per_unit: float) -> Floats:
    """Of a group or a subfigure's instance. Unlike the kernel's own, it may mirror and scale."""
    matrix, location = np.eye(4), entity.CompoundLocation()
    matrix[:3] = [[location.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    if isinstance(entity, IGESBasic_SingularSubfigure):
        own = np.diag([entity.ScaleFactor() if entity.HasScaleFactor() else 1.0] * 3 + [1.0])
        own[:3, 3] = entity.Translation().Coord()
        matrix = matrix @ own
    matrix[:3, 3] *= metres_per_unit
    return matrix
