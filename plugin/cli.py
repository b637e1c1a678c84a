"""The command line. Heavy modules are imported inside the commands, so that --help is quick."""

import atexit
import gc
import math
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from hullcheck.extractors import kernel
from hullcheck.structure.errors import InputError

app = typer.Typer(
    help="Check a ship's hull structure, straight from its STEP, IFC, IGES or OCX model, against the PRS rules.",
    epilog="Exit status: 0 nothing failed, 1 a check failed, 2 the input could not be used.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_OUT = Path("hullcheck-out")
Models = Annotated[
    list[Path],
    typer.Argument(metavar="MODEL", help="STEP, IFC, IGES or OCX files: blocks of one ship.", readable=False),
]
Ship = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The ship file; by default ship.toml beside the model.", readable=False),
]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.", readable=False)]


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 120)


@contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal; in a log, a line for each stage once the run has become long."""
    from hullcheck.progress import bar, log

    with bar() if sys.stderr.isatty() else log() as report:
        yield report


@app.command()
def check(
    models: Models,
    ship: Ship = None,
    out: Out = _OUT,
    strict: Annotated[
        bool, typer.Option("--strict", help="Also exit 1 if anything is left for review or not checked.")
    ] = False,
) -> None:
    """Check a model, and write it back coloured and annotated."""
    with _progress() as progress:
        progress("Starting", 0, 0)
        kernel.warm_up(models[0])
        from hullcheck import pipeline
        from hullcheck.summary import print_results

        structure, results, files = pipeline.check(models, ship, out, progress)
    print_results(_console(), structure, results, out, files)
    failing = ("fail", "review", "not_checked") if strict else ("fail",)
    raise typer.Exit(any(result.status in failing and not result.waiver for result in results.results))


@app.command()
def extract(
    models: Models,
    ship: Ship = None,
    out: Out = _OUT,
    section: Annotated[
        list[float] | None,
        typer.Option(metavar="X", help="Also cut the hull girder at this x, in metres. May be repeated."),
    ] = None,
) -> None:
    """Recognise the structure, without checks or a ship file."""
    if not all(math.isfinite(x) and abs(x) <= 1e7 for x in section or ()):
        raise InputError("--section is not a place in the model. Give its x in metres.")
    with _progress() as progress:
        progress("Starting", 0, 0)
        kernel.warm_up(models[0])
        from hullcheck import pipeline
        from hullcheck.summary import print_structure

        structure = pipeline.extract(models, ship, out, section or (), progress)
    print_structure(_console(), structure, out)


@app.command()
def init(
    models: Models,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A new file; by default ship.toml beside the model.", readable=False),
    ] = None,
) -> None:
    """Draft a ship file for you to confirm and fill in."""
    target = out or models[0].parent / "ship.toml"
    with _progress() as progress:
        progress("Starting", 0, 0)
        kernel.warm_up(models[0])
        from hullcheck import pipeline
        from hullcheck.summary import print_draft

        structure, _ = pipeline.init(models, target, progress)
    print_draft(_console(), structure, target)


@app.command()
def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The output folder of a check.")],
    element: Annotated[str, typer.Argument(metavar="ELEMENT", help="An element's id, or a part's name or id.")],
) -> None:
    """Show the calculation behind an element's results, step by step."""
    from hullcheck.explain import explain as print_calculation

    print_calculation(_console(), folder, element)


@app.command(epilog="Exit status: 0 nothing is new or worse, 1 something is, 2 the input could not be used.")
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD_DIR", help="The output folder of the earlier check.")],
    new: Annotated[Path, typer.Argument(metavar="NEW_DIR", help="That of the later one.")],
    every_row: Annotated[bool, typer.Option("--all", help="List every change, not one screen of groups.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print every change as JSON, for programs.")] = False,
) -> None:
    """Show what is new, fixed, better and worse between two checks."""
    from hullcheck.changes import printing
    from hullcheck.changes.comparison import diff_folders

    found = diff_folders(old, new)
    if as_json:
        typer.echo(printing.as_json(found))
    else:
        printing.print_diff(_console(), found, every_row)
    raise typer.Exit(any(change.kind in ("new", "worse") for change in found.changes))


@app.command()
def rules(
    clause: Annotated[
        str | None, typer.Argument(metavar="[CLAUSE]", help="Only this chapter, section or clause, such as 6.2.")
    ] = None,
    missing: Annotated[bool, typer.Option("--missing", help="Only what is not implemented.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON list, for programs.")] = False,
) -> None:
    """List what the rules ask for: what is checked, what is not, and why."""
    from hullcheck import rule_list

    choice = rule_list.Choice.of(clause, missing)
    if as_json:
        typer.echo(rule_list.as_json(choice))
    else:
        rule_list.print_rules(_console(), choice)


@app.command("install-freecad")
def install_freecad(
    folder: Annotated[
        Path | None, typer.Option(metavar="DIR", help="FreeCAD's Mod folder, if it is not in the usual place.")
    ] = None,
) -> None:
    """Install the FreeCAD workbench for this user."""
    from hullcheck.freecad.install import install

    install(_console(), folder)


def main() -> None:
    from hullcheck.wording import printable

    gc.disable()  # A run keeps nearly all that it makes, and then exits.
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The matrices are small; more threads only wait.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # A Polish name must not stop a run on an English console.
    try:
        app(prog_name="hullcheck")
    except InputError as error:
        print(f"hullcheck: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        # Python's own status, 1, would read as a failed check.
        if os.environ.get("HULLCHECK_DEBUG"):
            traceback.print_exc()
        print(
            f"hullcheck: this input could not be processed, through a fault in hullcheck ({printable(repr(error))}). "
            "Nothing was checked. Please report it, with the output of a run with HULLCHECK_DEBUG=1 set.",
            file=sys.stderr,
        )
        sys.exit(2)
