"""Runs hullcheck in its own Python: its build of the CAD kernel cannot share a process with FreeCAD's."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Generator
from pathlib import Path

import FreeCAD
from hullcheck_wb_job import CannotCheckError, Progress
from PySide import QtCore

_RECORD = Path(__file__).with_name("hullcheck_wb_install.json")
_OF_FREECAD = re.compile(r"PYTHON.*|__PYVENV_LAUNCHER__|LD_LIBRARY_PATH|LD_PRELOAD|DYLD_.*|CASROOT|CSF_.*|MMGT_.*")
_STAGE = re.compile(r"^ *\d+ s  (.*?)\r?\n", re.MULTILINE)
_REINSTALL = "Run `hullcheck install-freecad` again."
_KILL_MS = 2000
_USUAL_STAGES = 15


def _process(arguments: list[str]) -> QtCore.QProcess:
    try:
        record = json.loads(_RECORD.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        raise CannotCheckError(f"The workbench does not know where hullcheck is. {_REINSTALL}") from None
    own = {
        "PYTHONPATH": os.pathsep.join(record["python_path"]),
        "PYTHONIOENCODING": "utf-8",
        "_HULLCHECK_EVERY_STAGE": "1",
    }
    words = [record["python"], "-P", "-m", "hullcheck", *arguments]
    environment = QtCore.QProcessEnvironment.systemEnvironment()
    if Path("/.flatpak-info").exists():
        words = ["flatpak-spawn", "--host", "--watch-bus", *(f"--env={k}={v}" for k, v in own.items()), *words]
    else:
        for name in filter(_OF_FREECAD.fullmatch, environment.keys()):
            environment.remove(name)
        if os.name == "nt":  # There, libraries are also found through PATH.
            home, folders = Path(FreeCAD.getHomePath()), environment.value("PATH").split(os.pathsep)
            own["PATH"] = os.pathsep.join(each for each in folders if home not in (Path(each), *Path(each).parents))
        for name, value in own.items():
            environment.insert(name, value)
    process = QtCore.QProcess()
    process.setProcessEnvironment(environment)
    process.setProgram(words[0])
    process.setArguments(words[1:])
    process.setStandardOutputFile(QtCore.QProcess.nullDevice())
    return process


def run_hullcheck(arguments: list[str], product: Path) -> Generator[Progress, None, None]:
    """`product` must not exist yet. Python also exits with 1 when it cannot start hullcheck, so only that is proof."""
    process, log = _process(arguments), b""
    process.start()
    try:
        while process.state() != QtCore.QProcess.ProcessState.NotRunning:
            log += bytes(process.readAllStandardError().data())
            stages = _STAGE.findall(log.decode(errors="replace"))
            total = max(_USUAL_STAGES, len(stages) + 1)
            yield Progress(stages[-1] if stages else "Starting", len(stages), total, is_waiting=True)
    finally:
        if process.state() != QtCore.QProcess.ProcessState.NotRunning:
            process.kill()
            process.waitForFinished(_KILL_MS)
    if process.error() == QtCore.QProcess.ProcessError.FailedToStart:
        raise CannotCheckError(f"Cannot start {process.program()}. {_REINSTALL}")
    message = _STAGE.sub("", (log + bytes(process.readAllStandardError().data())).decode(errors="replace")).strip()
    if process.exitStatus() != QtCore.QProcess.ExitStatus.NormalExit:
        raise CannotCheckError(f"hullcheck was ended from outside, or ran out of memory. {message}".strip())
    if process.exitCode() == 2:
        raise CannotCheckError(message or "hullcheck could not use the input.")
    if process.exitCode() not in (0, 1) or not product.exists():
        raise CannotCheckError(f"hullcheck did not run. {_REINSTALL}\n{message}".strip())
