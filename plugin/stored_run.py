"""Reads back the output folder of a check."""

from dataclasses import dataclass
from pathlib import Path

from hullcheck.checks.results import Results
from hullcheck.stored import FILE_NAMES, load
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Structure


@dataclass(frozen=True, slots=True)
class StoredRun:
    results: Results
    structure: Structure | None
    """None if only results.json was kept."""


def load_run(folder: Path) -> StoredRun:
    folder = folder_of(folder)
    results = load(Results, folder)
    if not (folder / FILE_NAMES[Structure]).exists():
        return StoredRun(results, None)
    structure = load(Structure, folder)
    if not _belong_together(structure, results):
        raise InputError(
            f"The results.json in {folder} does not belong to the structure.json beside it: `hullcheck extract` has "
            "written there since, from another model or ship file. Run `hullcheck check` again."
        )
    return StoredRun(results, structure)


def folder_of(path: Path) -> Path:
    """Either JSON file stands for its folder."""
    return path.parent if path.is_file() and path.name in FILE_NAMES.values() else path


def _belong_together(structure: Structure, results: Results) -> bool:
    """The hashes alone would miss one block of several, and the same model read with another ship file."""
    models = [source.sha256 for source in structure.sources]
    if sorted(models) != sorted(source.sha256 for source in results.sources[: len(models)]):
        return False
    parts = {part for member in structure.members for part in member.part_ids}
    plates = {None, *(member.id for member in structure.members)}
    return all(each.plate in plates and parts.issuperset(each.part_ids) for each in results.results)
