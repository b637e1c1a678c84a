"""One run: read, recognise, check, write back."""

import gc
import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path

from hullcheck.checks.books import check_structure
from hullcheck.checks.results import Results
from hullcheck.extractors.parts import Progress, no_progress
from hullcheck.extractors.readers import Model, read_model
from hullcheck.extractors.recognition import Recognition, recognise
from hullcheck.output_folder import refuse_unfit, staged
from hullcheck.stored import FILE_NAMES, to_json
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Source, Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_file import load_ship_file
from hullcheck.writeback.annotations import annotations_of
from hullcheck.writeback.glb import annotated_glb
from hullcheck.writeback.ifc import annotated_ifc
from hullcheck.writeback.step import annotated_step

AnyPath = str | PathLike[str]


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """A run keeps nearly all that it makes, so the collector would search an ever larger heap for nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_cycle_collection()
def extract(
    models: AnyPath | Sequence[AnyPath],
    ship: AnyPath | None,
    out: AnyPath | None,
    sections_x_m: Sequence[float] = (),
    progress: Progress = no_progress,
) -> Structure:
    paths = _model_paths(models)
    ship_path = _ship_path(paths, ship)
    ship_file = load_ship_file(ship_path) if ship_path else None
    if out is not None:
        refuse_unfit(Path(out), [FILE_NAMES[Structure]], paths)
    structure = _recognise(paths, ship_file, sections_x_m, progress)[1].structure
    if out is not None:
        with staged(Path(out)) as write:
            write(FILE_NAMES[Structure], to_json(structure))
    return structure


@_without_cycle_collection()
def check(
    models: AnyPath | Sequence[AnyPath], ship: AnyPath | None, out: AnyPath | None, progress: Progress = no_progress
) -> tuple[Structure, Results, list[str]]:
    """Also returns the names of the files written."""
    paths = _model_paths(models)
    ship_path = _ship_path(paths, ship)
    if ship_path is None:
        read_model(paths[0], progress)  # A fault in the model is the likelier cause, and is named first.
        raise InputError(
            f"There is no ship.toml beside {paths[0]}. Write one as docs/ship-file.md shows, or name it with --ship."
        )
    ship_file = load_ship_file(ship_path)
    if out is not None:
        names = [_annotated_name(path, ending) for path in paths for ending in ("ifc", "glb", "step")]
        refuse_unfit(Path(out), [*FILE_NAMES.values(), *names], [*paths, ship_path])
    read, recognition = _recognise(paths, ship_file, (), progress)
    structure = recognition.structure
    progress("Checking", 0, 0)
    ship_source = Source(name=_printable(ship_path.name), sha256=hashlib.sha256(ship_path.read_bytes()).hexdigest())
    results = replace(check_structure(structure, ship_file), sources=(*structure.sources, ship_source))
    return structure, results, [] if out is None else _write(Path(out), read, recognition, results, progress)


def _model_paths(models: AnyPath | Sequence[AnyPath]) -> list[Path]:
    paths = [Path(models)] if isinstance(models, str | PathLike) else [Path(model) for model in models]
    if not paths:
        raise InputError("No model was given. Name a STEP or IFC file.")
    seen: dict[str, Path] = {}
    for path in paths:
        if (twin := seen.setdefault(path.stem.casefold(), path)) is not path:
            raise InputError(
                f"{twin} and {path} have the same name, and so would their outputs. Models given together are blocks "
                "of one ship: give each block once, under a name of its own."
            )
    return paths


def _ship_path(models: list[Path], ship: AnyPath | None) -> Path | None:
    if ship is not None:
        return Path(ship)
    beside = models[0].parent / "ship.toml"
    return beside if beside.exists() else None


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode()


def _annotated_name(model: Path, ending: str) -> str:
    return f"{model.stem}.annotated.{ending}"


def _recognise(
    paths: list[Path], ship: ShipFile | None, sections_x_m: Sequence[float], progress: Progress
) -> tuple[list[Model], Recognition]:
    models = [read_model(path, progress) for path in paths]
    recognition = recognise([part for model in models for part in model.parts], ship, sections_x_m, progress)
    sources = tuple(Source(name=model.name, sha256=model.sha256) for model in models)
    warnings = (*(warning for model in models for warning in model.warnings), *recognition.structure.warnings)
    return models, replace(recognition, structure=replace(recognition.structure, sources=sources, warnings=warnings))


def _write(
    folder: Path, models: list[Model], recognition: Recognition, results: Results, progress: Progress
) -> list[str]:
    annotations = annotations_of(recognition.structure, results)
    names = []
    with staged(folder) as write:
        for model in models:
            writers = {
                "ifc": partial(annotated_ifc, model, annotations),
                "glb": partial(annotated_glb, model.parts, annotations, recognition.patches),
            }
            if model.format == "step":
                writers["step"] = partial(annotated_step, model, annotations)
            for ending, writer in writers.items():
                names.append(_annotated_name(model.path, ending))
                progress(f"Writing {names[-1]}", 0, 0)
                write(names[-1], writer())
        for content in (recognition.structure, results):
            names.append(FILE_NAMES[type(content)])
            write(names[-1], to_json(content))
    return names
