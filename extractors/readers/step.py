"""Reads STEP (AP203, AP214, AP242).

The kernel gets a few solids at a time, as a small file of their own: its transfer of a whole assembly is worse than
linear in time, and needs many times the file's size in memory.
"""

import hashlib
import math
from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from hullcheck.extractors import kernel
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.readers.limits import MOST_PARTS, too_many
from hullcheck.extractors.readers.model import Model
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.extractors.readers.sewing import Piece, Surface, sewn, sound_solids
from hullcheck.extractors.readers.step_assembly import Assembly, Occurrence
from hullcheck.extractors.readers.step_meshes import TESSELLATED, tessellated_mesh
from hullcheck.extractors.readers.step_properties import StepProperties
from hullcheck.extractors.readers.step_references import gathered
from hullcheck.extractors.second_core import is_worth_a_fork
from hullcheck.structure.errors import InputError

_BATCH_BYTES = 500_000
_BYTES_PER_WORKER = 3_000_000  # Less is read sooner than another kernel is loaded.
_ONE_KERNEL_BYTES = 15_000_000  # Up to here, one kernel that forks is done before several are.
_MOST_WORKERS = 8
_HEADER = (
    b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    b"FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
)
_DAMAGE = LookupError, TypeError, ValueError, AttributeError, RecursionError

Built = list[Mesh | Surface]
"""The sound solids of a body, and the surfaces that need sewing; nothing if it cannot be built."""


def read_step(top: Part21File, sha256: str, progress: Progress) -> Model:
    try:
        file, warnings = gathered(top)
        assembly = Assembly(file)
        occurrences = assembly.occurrences()
    except _DAMAGE:
        raise InputError(f"The assembly structure in {top.path} is damaged. Export the model again.") from None
    except OSError as error:
        raise InputError(f"Cannot read {error.filename}, which {top.path} refers to: {error.strerror}.") from None
    bodies = _bodies(file, assembly, [each for each in occurrences if each.product], progress)
    if sum(len(bodies.get(each.body, ())) for each in occurrences) > MOST_PARTS:
        raise too_many(file.path)
    properties = StepProperties(file, assembly)
    parts, places = [], {}
    counts: Counter[str] = Counter()
    for piece in _pieces(occurrences, bodies):
        sources = tuple(occurrences[source] for source in piece.sources)
        first = sources[0]
        counts[first.key] += 1
        identifier = f"{file.name}{first.key}" + (f".{counts[first.key]}" if counts[first.key] > 1 else "")
        parts.append(Part(identifier, first.name, piece.mesh, piece.fault, piece.is_sheet, properties.of(first)))
        places[identifier] = sources
    return Model(
        path=file.path,
        format="step",
        sha256=sha256 if file is top else hashlib.sha256(file.text).hexdigest(),
        parts=parts,
        warnings=(*warnings, *properties.warnings()),
        file=file,
        step_occurrences=places,
    )


def _pieces(occurrences: list[Occurrence], bodies: dict[int, Built]) -> list[Piece]:
    """In the model's frame; their sources are places among the occurrences."""
    pieces, surfaces, sources = [], [], []
    for source, occurrence in enumerate(occurrences):
        if not bodies.get(occurrence.body):
            fault = "the STEP kernel could not build it" if occurrence.product else "no product in the file places it"
            pieces.append(Piece(Mesh.empty(), (source,), fault=fault))
        for each in bodies.get(occurrence.body, ()):
            if isinstance(each, Mesh):
                pieces.append(Piece(each.placed(occurrence.matrix), (source,)))
            else:
                owner = occurrence.product, occurrence.placings
                surfaces.append(Surface(each.mesh.placed(occurrence.matrix), each.is_solid, owner))
                sources.append(source)
    for piece in sewn(surfaces):
        pieces.append(replace(piece, sources=tuple(sorted({sources[each] for each in piece.sources}))))
    return sorted(pieces, key=lambda piece: piece.sources[0])


def _bodies(
    file: Part21File, assembly: Assembly, occurrences: list[Occurrence], progress: Progress
) -> dict[int, Built]:
    tessellated = set(file.numbers(*TESSELLATED))
    contexts = {each.body: each.context for each in occurrences if each.body not in tessellated}
    bodies = _meshes(file, contexts, progress) if contexts else {}
    for each in occurrences:
        if each.body not in bodies:
            try:
                mesh = tessellated_mesh(file, each.body, assembly.metres_per_unit(each.representation))
            except _DAMAGE:
                mesh = Mesh.empty()
            is_solid = "TESSELLATED_SOLID" in file[each.body]
            solids = sound_solids(mesh) if is_solid else []
            bodies[each.body] = [*solids] if solids or not len(mesh.faces) else [Surface(mesh, is_solid)]
    return bodies


def _meshes(file: Part21File, contexts: dict[int, int], progress: Progress) -> dict[int, Built]:
    bodies = sorted(contexts)
    size = math.ceil(len(bodies) * _BATCH_BYTES / len(file.text))
    batches = [bodies[start : start + size] for start in range(0, len(bodies), size)]
    fits_one_kernel = len(file.text) <= _ONE_KERNEL_BYTES and is_worth_a_fork(len(bodies))
    if fits_one_kernel and (built := _build_at_once(file, contexts, batches)):
        return dict(zip(bodies, built, strict=True))
    workers = min(kernel.cores(), _MOST_WORKERS, math.ceil(len(file.text) / _BYTES_PER_WORKER))
    meshes: dict[int, Built] = {}
    with kernel.in_parallel(partial(_build, file, contexts), batches, workers) as futures:
        for batch, future in zip(batches, futures, strict=True):
            progress(f"Reading {file.name}", len(meshes), len(bodies))
            meshes |= zip(batch, future.result(), strict=True)
    return meshes


def _excerpt(file: Part21File, contexts: dict[int, int], bodies: list[int]) -> tuple[bytes, list[int], int]:
    """A file of these bodies alone, their ranks in it, and the number of its entities."""
    places = file.index.reachable([*bodies, *(contexts[body] for body in bodies)])
    # The kernel takes a body's unit from the representation that holds it.
    holders = "".join(
        f"#{file.last_number + count}=SHAPE_REPRESENTATION('',(#{body}),#{contexts[body]});\n"
        for count, body in enumerate(bodies, start=1)
    )
    text = _HEADER + file.excerpt(places) + holders.encode() + b"ENDSEC;\nEND-ISO-10303-21;\n"
    ranks = (np.searchsorted(places, file.index.places(np.array(bodies))) + 1).tolist()
    return text, ranks, len(places) + len(bodies)


def _build_at_once(file: Part21File, contexts: dict[int, int], batches: list[list[int]]) -> list[Built] | None:
    """None if anything is amiss: reading batch by batch then finds where."""
    excerpts = [_excerpt(file, contexts, batch) for batch in batches]
    try:
        built: list[list[Built] | None] = kernel.call(
            "hullcheck.extractors.readers.solids:step_batches", excerpts, limit_s=kernel.time_limit_s(0)
        )
    except kernel.KernelStoppedError:
        return None
    return None if None in built else [body for batch in built for body in batch or ()]


def _build(file: Part21File, contexts: dict[int, int], bodies: list[int]) -> list[Built]:
    text, ranks, entity_count = _excerpt(file, contexts, bodies)
    try:
        built: list[Built] | None = kernel.call(
            "hullcheck.extractors.readers.solids:step_bodies",
            text,
            ranks,
            entity_count,
            limit_s=kernel.time_limit_s(len(text)),
        )
    except kernel.KernelStoppedError as stop:
        raise InputError(
            f"The STEP kernel {stop} on a solid between #{bodies[0]} and #{bodies[-1]} in {file.path}. "
            "Repair that part, or export the model again."
        ) from None
    if built is None:
        raise InputError(f"{file.path} is not valid STEP: the kernel cannot parse it. Export the model again.")
    return built
