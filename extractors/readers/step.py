"""Reads STEP (AP203, AP214, AP242) with Open CASCADE."""

import io

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.readers.kernel import load_open_cascade, silenced
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.extractors.readers.step_assembly import Assembly, Occurrence
from hullcheck.structure.errors import InputError


def read_step(file: Part21File, progress: Progress) -> dict[Part, Occurrence]:
    occurrences = _occurrences(file)
    bodies = sorted({occurrence.body for occurrence in occurrences if occurrence.product})
    meshes = _meshes(file, bodies, progress) if bodies else {}
    parts = {}
    for occurrence in occurrences:
        identifier = f"{file.path.name}{occurrence.key}"
        pieces = meshes.get(occurrence.body, []) if occurrence.product else []
        if not pieces:
            fault = "the STEP kernel could not build it" if occurrence.product else "no product in the file places it"
            parts[Part(identifier, occurrence.name, Mesh.empty(), fault)] = occurrence
        for index, piece in enumerate(pieces):
            suffix = f".{index + 1}" if index else ""
            parts[Part(identifier + suffix, occurrence.name, piece.placed(occurrence.matrix))] = occurrence
    return parts


def _occurrences(file: Part21File) -> list[Occurrence]:
    try:
        assembly = Assembly(file)
        if external := assembly.external_files():
            raise InputError(
                f"{file.path} keeps its parts in other files, such as {external[0]}. Export it as a single file."
            )
        return assembly.occurrences()
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        raise InputError(f"The assembly structure in {file.path} is damaged. Export the model again.") from None


def _meshes(file: Part21File, bodies: list[int], progress: Progress) -> dict[int, list[Mesh]]:
    load_open_cascade()
    from OCP.IFSelect import IFSelect_ReturnStatus
    from OCP.STEPControl import STEPControl_Reader

    from hullcheck.extractors.readers.solids import mesh_of, without_healing

    reader = STEPControl_Reader()
    with silenced():
        status = reader.ReadStream("model", io.BytesIO(file.text))
    if status != IFSelect_ReturnStatus.IFSelect_RetDone or reader.StepModel().NbEntities() != len(file):
        raise InputError(f"{file.path} is not valid STEP: the kernel cannot parse it. Export the model again.")
    reader.SetShapeFixParameters(without_healing())
    meshes = {}
    for done, body in enumerate(bodies):
        progress(f"Reading {file.path.name}", done, len(bodies))
        # One body at a time: the kernel's transfer of a whole assembly is worse than linear in its size.
        with silenced():
            mesh = mesh_of(reader.Shape(1)) if reader.TransferOne(file.rank(body)) else None
        reader.ClearShapes()
        meshes[body] = mesh.bodies() if mesh else []
    return meshes
