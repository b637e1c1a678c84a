"""Runs long work in short slices, between which the window handles its events."""

from __future__ import annotations

import time
import traceback
from collections.abc import Callable, Generator
from dataclasses import dataclass

import FreeCAD
from PySide import QtCore

_SLICE_S = 0.05
_POLL_MS = 50


class CannotCheckError(Exception):
    """Its text is for the user."""


@dataclass(frozen=True)
class Progress:
    stage: str
    done: int = 0
    total: int = 1
    """Never 0: Qt would animate the bar, and redraw the whole window for each frame."""
    can_cancel: bool = True
    is_waiting: bool = False
    """For another process or thread."""


class Job:
    def __init__(
        self,
        steps: Generator[Progress, None, None],
        show: Callable[[Progress, float], None],
        end: Callable[[str], None],
    ) -> None:
        """`show` also gets the seconds so far; `end` gets what went wrong, if anything did."""
        self._steps, self._show, self._end = steps, show, end
        self._start = time.monotonic()
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)  # FreeCAD may handle events within a slice, which must not start another.
        self._timer.timeout.connect(self._advance)
        self._in_slice = False
        self._stop_reason = ""
        self._timer.start(0)

    def stop(self, reason: str) -> None:
        self._stop_reason = reason
        if not self._in_slice:
            self._finish(reason)

    def _finish(self, message: str) -> None:
        self._timer.stop()
        self._steps.close()
        self._end(message)

    def _advance(self) -> None:
        until = time.monotonic() + _SLICE_S
        self._in_slice = True
        try:
            progress = next(self._steps)
            while not (progress.is_waiting or self._stop_reason) and time.monotonic() < until:
                progress = next(self._steps)
        except StopIteration:
            self._finish("")
        except (CannotCheckError, OSError) as error:
            self._finish(str(error))
        except Exception as error:
            FreeCAD.Console.PrintError(traceback.format_exc())
            self._finish(f"The workbench stopped on a fault of its own ({error!r}). Please report it.")
        else:
            if self._stop_reason:
                self._finish(self._stop_reason)
            else:
                self._show(progress, time.monotonic() - self._start)
                self._timer.start(_POLL_MS if progress.is_waiting else 0)
        finally:
            self._in_slice = False
