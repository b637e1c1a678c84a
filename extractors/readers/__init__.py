"""Readers: from a model file to parts."""

import hashlib
from pathlib import Path

from hullcheck.extractors.parts import Progress, no_progress
from hullcheck.extractors.readers.ifc import read_ifc
from hullcheck.extractors.readers.iges import is_iges, read_iges
from hullcheck.extractors.readers.limits import LIMIT_BYTES
from hullcheck.extractors.readers.model import Model
from hullcheck.extractors.readers.part21 import Part21File, is_part21
from hullcheck.extractors.readers.step import read_step
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import read_bytes

__all__ = ["Model", "read_model"]


def read_model(path: Path, progress: Progress = no_progress) -> Model:
    """The content decides the format, not the file's ending."""
    progress(f"Reading {path.name}", 0, 0)
    content = read_bytes(path, "model", LIMIT_BYTES)
    model = _read(path, content, progress)
    if all(part.fault for part in model.parts):
        cause = (
            f" that can be used: of {model.parts[0].name or 'the first'}, {model.parts[0].fault}" if model.parts else ""
        )
        raise InputError(
            f"{path} holds no solids{cause}. Export the structure as solids or surfaces, not as curves or drawings."
        )
    return model


def _read(path: Path, content: bytes, progress: Progress) -> Model:
    if content.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise InputError(f"{path} is a compressed archive. Unpack it, and give the model file inside.")
    if is_part21(content):
        file, digest = Part21File(path, content), hashlib.sha256(content).hexdigest()
        return read_ifc(file, digest) if file.schema.startswith("IFC") else read_step(file, digest, progress)
    if is_iges(content):
        return read_iges(path, content, hashlib.sha256(content).hexdigest())
    from hullcheck.extractors.readers.ocx import is_ocx, read_ocx  # Other formats need no XML parser.

    if is_ocx(content):
        return read_ocx(path, content, progress)
    raise InputError(f"{path} is neither STEP nor IFC, IGES or OCX. Export the model in one of these formats.")
