"""Where a document's ship file and outputs are."""

from __future__ import annotations

from pathlib import Path
from typing import Any

_SHIP_KEY = "hullcheck.ship"


def folder_of(document: Any) -> Path | None:
    return Path(document.FileName).parent if document.FileName else None


def ship_file_of(document: Any) -> Path | None:
    """One that was chosen stays chosen even when it is missing: another ship's file must not take its place."""
    folder = folder_of(document)
    if chosen := document.Meta.get(_SHIP_KEY):
        return (folder or Path()) / str(chosen)
    return folder / "ship.toml" if folder and (folder / "ship.toml").is_file() else None


def remember_ship_file(document: Any, path: Path) -> None:
    """Relative where it can be, so that a project's folder may move."""
    folder = folder_of(document)
    stored = path.relative_to(folder) if folder and folder in path.parents else path
    document.Meta = {**document.Meta, _SHIP_KEY: stored.as_posix()}


def model_file_of(document: Any) -> Path:
    """The document as hullcheck reads it. The outputs go beside it."""
    if not document.FileName:
        return Path(document.TransientDir) / "hullcheck" / "model.step"
    saved = Path(document.FileName)
    return saved.with_name(f"{saved.stem}-hullcheck") / "model.step"
