"""Readers: from a model file to parts."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from hullcheck.extractors.parts import Part, Progress, no_progress
from hullcheck.extractors.readers.ifc import doubts_about, read_ifc
from hullcheck.extractors.readers.part21 import Part21File, is_part21
from hullcheck.extractors.readers.step import read_step
from hullcheck.extractors.readers.step_assembly import Occurrence
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import read_bytes

LIMIT_BYTES = 2_000_000_000


@dataclass(frozen=True)
class Model:
    """A model file as read, with what write-back needs to find each part in it again."""

    file: Part21File
    format: Literal["step", "ifc"]
    sha256: str
    parts: list[Part]
    warnings: tuple[str, ...] = ()
    step_occurrences: dict[Part, Occurrence] = field(default_factory=dict)
    ifc_elements: dict[Part, int] = field(default_factory=dict)


def read_model(path: Path, progress: Progress = no_progress) -> Model:
    """The content decides the format, not the file's ending."""
    progress(f"Reading {path.name}", 0, 0)
    content = read_bytes(path, "model", LIMIT_BYTES)
    if content.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise InputError(f"{path} is a compressed archive. Unpack it, and give the STEP or IFC file inside.")
    if not is_part21(content):
        raise InputError(f"{path} is neither STEP nor IFC. Export the model in one of these formats.")
    file, digest = Part21File(path, content), hashlib.sha256(content).hexdigest()
    if file.schema.startswith("IFC"):
        elements = read_ifc(file)
        model = Model(file, "ifc", digest, list(elements), doubts_about(file), ifc_elements=elements)
    else:
        occurrences = read_step(file, progress)
        model = Model(file, "step", digest, list(occurrences), step_occurrences=occurrences)
    if all(part.fault for part in model.parts):
        raise InputError(f"{path} holds no solids. Export the structure as solid bodies, not as curves or drawings.")
    return model
