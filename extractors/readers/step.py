"""Reads STEP (AP203, AP214, AP242).

The kernel gets a few solids at a time, as a small file of their own: its transfer of a whole assembly is worse than
linear in time, and needs many times the file's size in memory.
"""

import math
from functools import partial

import numpy as np

from hullcheck.extractors import kernel
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.extractors.readers.step_assembly import Assembly, Occurrence
from hullcheck.structure.errors import InputError

_BATCH_BYTES = 500_000
_BYTES_PER_WORKER = 3_000_000  # Less is read sooner than another kernel is loaded.
_MOST_WORKERS = 8
_HEADER = (
    b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    b"FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
)


def read_step(file: Part21File, progress: Progress) -> dict[Part, Occurrence]:
    occurrences = _occurrences(file)
    contexts = {each.body: each.context for each in occurrences if each.product}
    meshes = _meshes(file, contexts, progress) if contexts else {}
    parts = {}
    for occurrence in occurrences:
        identifier = f"{file.name}{occurrence.key}"
        pieces = meshes[occurrence.body] if occurrence.product else "no product in the file places it"
        if isinstance(pieces, str):
            parts[Part(identifier, occurrence.name, Mesh.empty(), pieces)] = occurrence
            continue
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


def _meshes(file: Part21File, contexts: dict[int, int], progress: Progress) -> dict[int, list[Mesh] | str]:
    """For each body its meshes, or why it has none."""
    bodies = sorted(contexts)
    size = math.ceil(len(bodies) * _BATCH_BYTES / len(file.text))
    batches = [bodies[start : start + size] for start in range(0, len(bodies), size)]
    workers = min(kernel.cores(), _MOST_WORKERS, math.ceil(len(file.text) / _BYTES_PER_WORKER))
    meshes: dict[int, list[Mesh] | str] = {}
    with kernel.in_parallel(partial(_build, file, contexts), batches, workers) as futures:
        for batch, future in zip(batches, futures, strict=True):
            progress(f"Reading {file.name}", len(meshes), len(bodies))
            meshes |= zip(batch, future.result(), strict=True)
    return meshes


def _build(file: Part21File, contexts: dict[int, int], bodies: list[int]) -> list[list[Mesh] | str]:
    places = file.index.reachable([*bodies, *(contexts[body] for body in bodies)])
    # The kernel takes a body's unit from the representation that holds it.
    holders = "".join(
        f"#{file.last_number + count}=SHAPE_REPRESENTATION('',(#{body}),#{contexts[body]});\n"
        for count, body in enumerate(bodies, start=1)
    )
    text = _HEADER + file.excerpt(places) + holders.encode() + b"ENDSEC;\nEND-ISO-10303-21;\n"
    ranks = (np.searchsorted(places, file.index.places(np.array(bodies))) + 1).tolist()
    try:
        built = kernel.call(
            "hullcheck.extractors.readers.solids:step_bodies",
            text,
            ranks,
            len(places) + len(bodies),
            limit_s=kernel.time_limit_s(len(text)),
        )
    except kernel.KernelStoppedError as stop:
        raise InputError(
            f"The STEP kernel {stop} on a solid between #{bodies[0]} and #{bodies[-1]} in {file.path}. "
            "Repair that part, or export the model again."
        ) from None
    if built is None:
        raise InputError(f"{file.path} is not valid STEP: the kernel cannot parse it. Export the model again.")
    return [[Mesh(*arrays) for arrays in pieces] or "the STEP kernel could not build it" for pieces in built]
