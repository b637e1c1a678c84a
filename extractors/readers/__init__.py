"""Readers: from a model file to parts."""

import hashlib
from pathlib import Path

from hullcheck.extractors.parts import Progress, no_progress
from hullcheck.extractors.readers.ifc import doubts_about, read_ifc
from hullcheck.extractors.readers.model import Model
from hullcheck.extractors.readers.part21 import Part21File, is_part21
from hullcheck.extractors.readers.step import read_step
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import read_bytes

__all__ = ["Model", "read_model"]

LIMIT_BYTES = 2_000_000_000


def read_model(path: Path, progress: Progress = no_progress) -> Model:
    """The content decides the format, not the file's ending."""
    progress(f"Reading {path.name}", 0, 0)
    content = read_bytes(path, "model", LIMIT_BYTES)
    if content.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise InputError(f"{path} is a compressed archive. Unpack it, and give the STEP or IFC file inside.")
    if not is_part21(content):
        from hullcheck.extractors.readers.ocx import is_ocx, read_ocx  # Other formats need no XML parser.

        if is_ocx(content):
            return read_ocx(path, content, progress)
        raise InputError(f"{path} is neither STEP nor IFC. Export the model in one of these formats.")
    file, digest = Part21File(path, content), hashlib.sha256(content).hexdigest()
    if file.schema.startswith("IFC"):
        elements = read_ifc(file)
        numbers = {part.id: number for part, number in elements.items()}
        model = Model(
            path=path,
            format="ifc",
            sha256=digest,
            parts=list(elements),
            warnings=doubts_about(file),
            file=file,
            ifc_elements=numbers,
        )
    else:
        occurrences = read_step(file, progress)
        places = {part.id: occurrence for part, occurrence in occurrences.items()}
        model = Model(
            path=path, format="step", sha256=digest, parts=list(occurrences), file=file, step_occurrences=places
        )
    if all(part.fault for part in model.parts):
        raise InputError(f"{path} holds no solids. Export the structure as solid bodies, not as curves or drawings.")
    return model
