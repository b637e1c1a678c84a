"""One run: read, recognise, check, write back."""

import gc
import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path

from hullcheck.checks.books import check_structure
from hullcheck.checks.fit import MisfitError, why_no_hull
from hullcheck.checks.results import Results
from hullcheck.draft import Draft
from hullcheck.extractors.parts import Progress, no_progress
from hullcheck.extractors.readers import Model, read_model
from hullcheck.extractors.recognition import Recognition, recognise
from hullcheck.half_model import counted_once
from hullcheck.mirroring import mirrored
from hullcheck.output_folder import refuse_existing, refuse_unfit, staged, write_new
from hullcheck.places import with_places
from hullcheck.proportions import Proportions, doubts_about
from hullcheck.ship_axes import InShipAxes, rescaled, turned_parts
from hullcheck.stored import FILE_NAMES, to_json
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Source, Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_file import load_ship_file
from hullcheck.wording import count
from hullcheck.writeback.annotations import annotations_of
from hullcheck.writeback.glb import annotated_glb
from hullcheck.writeback.ifc import annotated_ifc
from hullcheck.writeback.step import annotated_step

AnyPath = str | PathLike[str]


@dataclass(frozen=True)
class _Run:
    models: list[Model]
    proportions: Proportions
    turned: InShipAxes
    recognition: Recognition
    """In the ship's axes."""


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
    run = _recognise(paths, ship_file, sections_x_m, progress)
    structure = run.turned.to_model(run.recognition.structure)
    if cause := why_no_hull(structure):
        structure = replace(structure, warnings=(cause, *structure.warnings))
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
            f"There is no ship.toml beside {paths[0]}. Draft one with `hullcheck init`, or name yours with --ship."
        )
    ship_file = load_ship_file(ship_path)
    if out is not None:
        names = [_annotated_name(path, ending) for path in paths for ending in ("ifc", "glb", "step")]
        refuse_unfit(Path(out), [*FILE_NAMES.values(), *names], [*paths, ship_path])
    run = _recognise(paths, ship_file, (), progress)
    found, turned = run.recognition.structure, run.turned
    progress("Checking", 0, 0)
    assert turned.ship
    try:
        results = with_places(check_structure(found, turned.ship), turned.ship, run.models)
    except MisfitError as error:
        raise InputError(f"{error} {run.proportions.what_would_fit(ship_file)}".strip()) from None
    ship_source = Source(name=_printable(ship_path.name), sha256=hashlib.sha256(ship_path.read_bytes()).hexdigest())
    structure, results = (
        turned.to_model(found),
        turned.to_model(replace(results, sources=(*found.sources, ship_source))),
    )
    if out is None:
        return structure, results, []
    on_model = Recognition(structure, turned.patches_on_model(run.recognition.patches, found))
    return structure, results, _write(Path(out), run.models, on_model, results, progress)


@_without_cycle_collection()
def init(
    models: AnyPath | Sequence[AnyPath], out: AnyPath | None, progress: Progress = no_progress
) -> tuple[Structure, str]:
    """Returns what was recognised, in the guessed axes, and the text of the draft."""
    paths = _model_paths(models)
    if out is not None:
        refuse_existing(Path(out))
    read = [read_model(path, progress) for path in paths]
    scale = Proportions([part for model in read for part in model.parts]).likely_scale()
    parts = [part for model in read for part in rescaled(model, scale).parts]
    proportions = Proportions(parts)
    axes = proportions.likely_axes()
    parts, half_side = turned_parts(parts, axes), proportions.half_side(axes, 0.0)
    if half_side:
        whole = mirrored(parts, 0.0, whole_on_centreline=False)
        structure = counted_once(recognise(whole.parts, None, (), progress).structure, whole)
    else:
        structure = recognise(parts, None, (), progress).structure
    text = Draft(read, structure, axes, scale, half_side).text()
    if out is not None:
        write_new(Path(out), text)
    warnings = (*filter(None, [why_no_hull(structure)]), *_readers_warnings(read), *structure.warnings)
    return replace(structure, warnings=warnings), text


def _model_paths(models: AnyPath | Sequence[AnyPath]) -> list[Path]:
    paths = [Path(models)] if isinstance(models, str | PathLike) else [Path(model) for model in models]
    if not paths:
        raise InputError("No model was given. Name a STEP, IFC, IGES or OCX file.")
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


def _recognise(paths: list[Path], ship: ShipFile | None, sections_x_m: Sequence[float], progress: Progress) -> _Run:
    models = [rescaled(read_model(path, progress), ship.model.scale if ship else 1.0) for path in paths]
    parts = [part for model in models for part in model.parts]
    proportions, turned = Proportions(parts), InShipAxes(parts, ship)
    recognition = recognise(turned.parts, turned.ship, [turned.axes.along(0, x) for x in sections_x_m], progress)
    structure = turned.accounted(recognition.structure)
    doubts = doubts_about(proportions, ship, is_hull=not why_no_hull(structure))
    structure = replace(
        structure,
        sources=tuple(Source(name=model.name, sha256=model.sha256) for model in models),
        warnings=(*doubts, *structure.warnings, *_readers_warnings(models)),
    )
    return _Run(models, proportions, turned, replace(recognition, structure=structure))


def _readers_warnings(models: list[Model]) -> list[str]:
    warnings = [warning for model in models for warning in model.warnings]
    assumed = Counter(part.declared.assumption for model in models for part in model.parts if part.declared.assumption)
    return warnings + [
        f"Assumed for {count(parts, 'part')}: {assumption.rstrip('.')}." for assumption, parts in assumed.most_common()
    ]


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
