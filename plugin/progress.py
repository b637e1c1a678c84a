"""Shows how long work is getting on, on standard error."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from hullcheck.wording import printable

_QUIET_S = 20.0


@contextmanager
def bar() -> Iterator[Callable[[str, int, int], None]]:
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task("", total=None)

        def report(stage: str, done: int, total: int) -> None:
            display.tasks[0].total = total or None  # `update` cannot return a bar to an unknown total.
            display.update(task, description=printable(stage), completed=done)

        yield report


@contextmanager
def log() -> Iterator[Callable[[str, int, int], None]]:
    start, shown = time.monotonic(), set()
    quiet_s = -1.0 if os.environ.get("_HULLCHECK_EVERY_STAGE") else _QUIET_S  # The FreeCAD workbench shows them.

    def report(stage: str, done: int, total: int) -> None:
        if stage not in shown and (elapsed := time.monotonic() - start) > quiet_s:
            shown.add(stage)
            print(f"{elapsed:5.0f} s  {printable(stage)}", file=sys.stderr)

    yield report
