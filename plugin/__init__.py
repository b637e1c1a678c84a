"""Checks a ship's hull structure, straight from its CAD model, against the rules of Polski Rejestr Statków.

The names in `__all__` are the public interface. Everything else may change.
"""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from hullcheck.structure.errors import InputError

if TYPE_CHECKING:
    from hullcheck.changes.comparison import Diff
    from hullcheck.checks.results import Results
    from hullcheck.structure.model import Structure

__all__ = ["InputError", "check", "diff", "extract", "init"]

_Path = str | PathLike[str]


def check(models: _Path | Sequence[_Path], ship: _Path | None = None, out: _Path | None = None) -> "Results":
    """Check one model, or several blocks of one ship. The result has the fields of results.json.

    Without `ship`, the ship.toml beside the first model is used. Files are written only if `out` names a folder.
    Raises InputError if the input cannot be used.
    """
    from hullcheck import pipeline  # Late, so that importing hullcheck stays quick.

    return pipeline.check(models, ship, out)[1]


def extract(models: _Path | Sequence[_Path], ship: _Path | None = None, out: _Path | None = None) -> "Structure":
    """Recognise the structure without checking it. The result has the fields of structure.json."""
    from hullcheck import pipeline

    return pipeline.extract(models, ship, out)


def diff(old: _Path, new: _Path) -> "Diff":
    """Compare the output folders of two checks. The result has the fields that `hullcheck diff --json` prints."""
    from hullcheck.changes.comparison import diff_folders

    return diff_folders(Path(old), Path(new))


def init(models: _Path | Sequence[_Path], out: _Path | None = None) -> str:
    """Draft a ship file from the geometry, and return its text. It is written only if `out` names a new file."""
    from hullcheck import pipeline

    return pipeline.init(models, out)[1]
