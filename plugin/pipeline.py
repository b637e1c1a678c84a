"""One run: read, recognise, check, write back."""

import gc
import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from os import PathLike
from pathlib import Path
from threading import Thread

from hullcheck.checks.fit import MisfitError, why_no_hull
from hullcheck.checks.results import Results
from hullcheck.draft import Draft
from hullcheck.extractors.parts import Progress, no_progress
from hullcheck.extractors.readers import Model, read_model
from hullcheck.extractors.recognition import Recognition, recognise
from hullcheck.extractors.second_core import share_out
from hullcheck.half_model import counted_once, with_source_ids
from hullcheck.mirroring import mirrored
from hullcheck.output_folder import refuse_existing, refuse_unfit, staged, write_new
from hullcheck.places import with_places
from hullcheck.proportions import Proportions, doubts_about
from hullcheck.review.bcf import bcf_file
from hullcheck.review.report import report_html
from hullcheck.review.run import CheckedRun
from hullcheck.review.workbook import workbook_file
from hullcheck.ship_axes import InShipAxes, rescaled, turned_parts
from hullcheck.stored import FILE_NAMES, to_json
from hullcheck.structure.errors import InputError
from hullcheck.structure.model import Source, Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_file import UnfinishedError, load_ship_file
from hullcheck.waivers import with_waivers
from hullcheck.wording import count
from hullcheck.writeback.annotations import annotations_of
from hullcheck.writeback.glb import annotated_glb
from hullcheck.writeback.ifc import annotated_ifc
from hullcheck.writeback.step import annotated_step

AnyPath = str | PathLike[str]

_MOST_PARTS_TRIED = 100
_REVIEW_FILES = {"report.html": report_html, "findings.bcf": bcf_file, "findings.xlsx": workbook_file}


@dataclass(frozen=True)
class _Run:
    models: list[Model]
    proportions: Proportions
    turned: InShipAxes
    recognition: Recognition
    """In the ship's axes."""
    may_be_hull: bool
    """As it stands, or in another unit."""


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


@contextmanager
def _loading_meanwhile(module: str) -> Iterator[None]:
    """The rules and the advice are slow to import, and this process is idle while a kernel reads the model."""
    loader = Thread(target=import_module, args=(module,))
    loader.start()
    try:
        yield
    finally:
        loader.join()


@_without_cycle_collection()
def extract(
    models: AnyPath | Sequence[AnyPath],
    ship: AnyPath | None,
    out: AnyPath | None,
    sections_x_m: Sequence[float] = (),
    progress: Progress = no_progress,
) -> Structure:
    paths = _model_paths(models)
    ship_file, notes = _ship_file_if_any(paths, ship)
    if out is not None:
        refuse_unfit(Path(out), [FILE_NAMES[Structure]], paths)
    run = _recognise(paths, ship_file, sections_x_m, progress)
    structure = run.turned.to_model(run.recognition.structure)
    structure = replace(structure, warnings=(*filter(None, [why_no_hull(structure)]), *notes, *structure.warnings))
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
    curve_files = ship_file.hull_girder.still_water.files
    if out is not None:
        names = [_annotated_name(path, ending) for path in paths for ending in ("ifc", "glb", "step")]
        refuse_unfit(Path(out), [*FILE_NAMES.values(), *_REVIEW_FILES, *names], [*paths, ship_path, *curve_files])
    with _loading_meanwhile("hullcheck.checks.advice.advising"):
        run = _recognise(paths, ship_file, (), progress)
    from hullcheck.checks.advice.advising import with_advice
    from hullcheck.checks.books import check_structure

    found, turned = run.recognition.structure, run.turned
    progress("Checking", 0, 0)
    assert turned.ship
    try:
        results = with_waivers(check_structure(found, turned.ship), turned.ship)
    except MisfitError as error:
        advice = run.proportions.what_would_fit(ship_file) if run.may_be_hull else ""
        raise InputError(f"{error} {advice}".strip()) from None
    progress("Working out what to change", 0, 0)
    results = with_places(with_advice(results, found, turned.ship), turned.ship, run.models)
    ship_source = Source(name=_printable(ship_path.name), sha256=hashlib.sha256(ship_path.read_bytes()).hexdigest())
    curve_sources = [Source(name=_printable(path.name), sha256=sha256) for path, sha256 in curve_files.items()]
    structure, results = (
        turned.to_model(found),
        turned.to_model(replace(results, sources=(*found.sources, ship_source, *curve_sources))),
    )
    if out is None:
        return structure, results, []
    patches = turned.patches_on_model(run.recognition.patches, found)
    checked = CheckedRun(run.models, ship_file, structure, results, patches, annotations_of(structure, results))
    return structure, results, _write(Path(out), checked, progress)


@_without_cycle_collection()
def init(
    models: AnyPath | Sequence[AnyPath], out: AnyPath | None, progress: Progress = no_progress
) -> tuple[Structure, str]:
    """Returns what was recognised, in the guessed axes, and the text of the draft."""
    paths = _model_paths(models)
    if out is not None:
        refuse_existing(Path(out))
    read = [read_model(path, progress) for path in paths]
    as_read = Proportions([part for model in read for part in model.parts])
    scale = as_read.likely_scale() if _is_hull_in_another_unit(read, as_read) else 1.0
    parts = [part for model in read for part in rescaled(model, scale).parts]
    proportions = Proportions(parts)
    axes = proportions.likely_axes()
    parts, half_side = turned_parts(parts, axes), proportions.half_side(axes, 0.0)
    notes: tuple[str, ...] = ()
    if half_side:
        whole = mirrored(parts, 0.0, whole_on_centreline=False)
        structure = counted_once(recognise(whole.parts, None, (), progress).structure, whole)
        structure = with_source_ids(structure, whole.originals)
        notes = (f"Only the {half_side} side is modelled. It was mirrored for this draft: confirm model.half.",)
    else:
        structure = recognise(parts, None, (), progress).structure
    text = Draft(read, structure, axes, scale, half_side).text()
    if out is not None:
        write_new(Path(out), text)
    if axes.is_turned:
        notes += (f'It was read with forward = "{axes.name(0)}" and up = "{axes.name(2)}": confirm these keys.',)
    if scale != 1:
        notes += (as_read.unit_doubt(),)
    notes += (*_without_thickness(structure), *_readers_warnings(read), *structure.warnings)
    return replace(structure, warnings=(*filter(None, [why_no_hull(structure)]), *notes)), text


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


def _ship_file_if_any(models: list[Path], ship: AnyPath | None) -> tuple[ShipFile | None, tuple[str, ...]]:
    """A draft that merely lies beside the model is passed over with a warning, unless it would reshape the model."""
    path = _ship_path(models, ship)
    try:
        return load_ship_file(path) if path else None, ()
    except UnfinishedError as error:
        if ship is not None:
            raise
        if error.shaping:
            raise InputError(
                f"{error}\n  It sets {', '.join(error.shaping)}, so the model cannot be read without it."
            ) from None
        return None, ("The ship.toml beside the model is not filled in yet, and none of it was used.",)


def _is_hull_in_another_unit(models: list[Model], proportions: Proportions) -> bool:
    """Toys and casings are small and thin-walled too, so a small model is tried in the unit that its sizes suggest."""
    if (scale := proportions.likely_scale()) == 1:
        return False
    parts = [part for model in models for part in rescaled(model, scale).parts]
    return len(parts) > _MOST_PARTS_TRIED or not why_no_hull(recognise(parts, None, (), no_progress).structure)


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
    is_hull = not why_no_hull(structure)
    may_be_hull = is_hull or _is_hull_in_another_unit(models, proportions)
    doubts = doubts_about(proportions, ship, is_hull) if may_be_hull else ()
    structure = replace(
        structure,
        sources=tuple(Source(name=model.name, sha256=model.sha256) for model in models),
        warnings=(*doubts, *_without_thickness(structure), *structure.warnings, *_readers_warnings(models)),
    )
    return _Run(models, proportions, turned, replace(recognition, structure=structure), may_be_hull)


def _without_thickness(structure: Structure) -> Iterator[str]:
    known = [plate.thickness_known for plate in structure.plates]
    known += [bracket.thickness_known for bracket in structure.brackets]
    known += [stiffener.profile.thickness_known for stiffener in structure.stiffeners]
    known += [girder.profile.thickness_known for girder in structure.girders]
    if unknown := known.count(False):
        yield (
            f"Surfaces without a thickness leave {count(unknown, 'member')} unchecked. "
            "Give thickness_mm under [[overrides]] in the ship file."
        )


def _readers_warnings(models: list[Model]) -> list[str]:
    warnings = [warning for model in models for warning in model.warnings]
    assumed = Counter(part.declared.assumption for model in models for part in model.parts if part.declared.assumption)
    return warnings + [
        f"Assumed for {count(parts, 'part')}: {assumption.rstrip('.')}." for assumption, parts in assumed.most_common()
    ]


def _write(folder: Path, run: CheckedRun, progress: Progress) -> list[str]:
    model_files: dict[str, Callable[[], bytes]] = {}
    for model in run.models:
        writers = {
            "ifc": partial(annotated_ifc, model, run.annotations),
            "glb": partial(annotated_glb, model.parts, run.annotations, run.patches),
        }
        if model.format == "step":
            writers["step"] = partial(annotated_step, model, run.annotations)
        model_files |= {_annotated_name(model.path, ending): writer for ending, writer in writers.items()}
    review_files = {name: partial(writer, run) for name, writer in _REVIEW_FILES.items()}
    json_files = {FILE_NAMES[type(content)]: partial(to_json, content) for content in (run.structure, run.results)}
    with staged(folder) as write:

        def write_file(name: str, writer: Callable[[], bytes]) -> None:
            write(name, writer())

        def write_models() -> None:
            """In this process, since they may need its kernel."""
            for name, writer in model_files.items():
                progress(f"Writing {name}", 0, 0)
                write_file(name, writer)
            progress("Writing the report and the results", 0, 0)

        others = [partial(write_file, name, writer) for name, writer in (review_files | json_files).items()]
        share_out(write_models, others, run.structure.part_count)
    return [*review_files, *model_files, *json_files]
