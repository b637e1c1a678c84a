"""Runs CAD kernel work in processes of its own, where its chatter, crashes and hangs cannot reach the user's.

The workers are plain subprocesses: unlike those of multiprocessing, they need no fork, and do not import the
calling program again.
"""

import atexit
import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from hullcheck.structure.errors import InputError

_SERVE = "from hullcheck.extractors.kernel import serve; serve()"
_MODULES = {".ifc": "ifc_elements", ".igs": "iges_shapes", ".iges": "iges_shapes", ".3docx": "", ".ocx": ""}
_busy: "dict[int, subprocess.Popen[bytes]]" = {}
"""By the thread that waits for each."""
_idle: "queue.SimpleQueue[subprocess.Popen[bytes]]" = queue.SimpleQueue()


class KernelStoppedError(Exception):
    """The message says how: "crashed" or "hung"."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def time_limit_s(size_bytes: int) -> float:
    """Far more than any sound file of this size needs."""
    return 120 + size_bytes / 100_000


def _start(*modules: str) -> "subprocess.Popen[bytes]":
    # -P keeps a user's own numpy.py, in the working folder, out of the worker.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _SERVE, *modules],
        stdin=pipe,
        stdout=pipe,
        stderr=subprocess.DEVNULL,
        env=environment,
    )


def _stop(worker: "subprocess.Popen[bytes]") -> None:
    worker.kill()
    with suppress(OSError, ValueError):
        worker.communicate()


@atexit.register
def release_workers() -> None:
    with suppress(queue.Empty):
        while True:
            _stop(_idle.get_nowait())


def warm_up(model: Path) -> None:
    """Start loading the kernel that this file will likely need, while the caller does its own imports."""
    if module := _MODULES.get(model.suffix.lower(), "solids"):
        _idle.put(_start(f"hullcheck.extractors.readers.{module}"))


def call(function: str, *arguments: object, limit_s: float) -> Any:
    """Call "module:name" in a worker."""
    try:
        worker = _idle.get_nowait()
    except queue.Empty:
        worker = _start()
    assert worker.stdin and worker.stdout
    hung = threading.Event()

    def give_up() -> None:
        hung.set()
        worker.kill()

    watchdog = threading.Timer(limit_s, give_up)
    watchdog.daemon = True
    watchdog.start()
    _busy[threading.get_ident()] = worker
    try:
        pickle.dump((function, arguments), worker.stdin)
        worker.stdin.flush()
        outcome, content = pickle.load(worker.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        _stop(worker)
        raise KernelStoppedError("hung" if hung.is_set() else "crashed") from None
    except BaseException:
        _stop(worker)
        raise
    finally:
        watchdog.cancel()
        del _busy[threading.get_ident()]
    _idle.put(worker)
    if outcome == "refused":
        raise InputError(content)
    if outcome == "failed":
        raise KernelStoppedError(f"failed ({content})")
    return content


@contextmanager
def in_parallel(work: Callable[[Any], Any], jobs: Iterable[Any], workers: int) -> Iterator[list["Future[Any]"]]:
    threads: list[int] = []
    pool = ThreadPoolExecutor(max(workers, 1), initializer=lambda: threads.append(threading.get_ident()))
    try:
        yield [pool.submit(work, job) for job in jobs]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        # After one job has failed, another that hangs must not hold up the program's exit.
        for thread in threads:
            if worker := _busy.get(thread):
                worker.kill()


def serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What the kernel prints goes where standard error goes: nowhere.
    gc.disable()  # A kernel's bindings are a great many objects, and none is garbage.
    for module in sys.argv[1:]:
        with suppress(ImportError):  # The first call reports it.
            import_module(module)
    gc.freeze()
    gc.enable()
    while True:
        try:
            function, arguments = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        module, name = function.split(":")
        try:
            answer = "done", getattr(import_module(module), name)(*arguments)
        except InputError as error:
            answer = "refused", str(error)
        except ImportError as error:
            answer = "refused", missing_library(error)
        except Exception as error:
            answer = "failed", repr(error)
        pickle.dump(answer, answers)
        answers.flush()


def missing_library(error: ImportError) -> str:
    return (
        f"The CAD kernel cannot be loaded ({error}). On Debian or Ubuntu run: sudo apt install libgl1 libx11-6; "
        "on Fedora: sudo dnf install mesa-libGL libX11."
    )
