"""Lends an idle core to work that needs all that this process holds.

Sending a model to a worker takes longer than such work does, so the process is forked where that is safe. The fork
is only a short cut: where there is none, or it fails in any way, the work is done here, with the same outcome and
the same errors.
"""

import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn, TypeVar

from hullcheck.extractors.kernel import cores

T = TypeVar("T")

_FEWEST_PARTS = 200  # With fewer, a fork costs what it saves.
_PR_SET_PDEATHSIG = 1


def is_worth_a_fork(part_count: int) -> bool:
    """Elsewhere than on Linux, the system's own libraries may not survive one."""
    return sys.platform == "linux" and part_count >= _FEWEST_PARTS and cores() > 1


@contextmanager
def meanwhile(work: Callable[[], T], part_count: int) -> Iterator[Callable[[], T]]:
    """Yields a function, to be called once, that gives the outcome of the work.

    The work may run at any time until then, so it must read nothing that the caller changes. What it changes in
    memory may be lost. It must not call a kernel.
    """
    started = _fork(work) if is_worth_a_fork(part_count) and _is_alone() else None
    if started is None:
        yield work
        return
    child, pipe = started
    with os.fdopen(pipe, "rb") as answer:

        def outcome() -> T:
            try:
                found: T = pickle.load(answer)
            except (EOFError, pickle.UnpicklingError):
                pass
            else:
                return found
            return work()

        try:
            yield outcome
        finally:
            with suppress(ChildProcessError, ProcessLookupError):  # The calling program may reap children itself.
                if os.waitpid(child, os.WNOHANG)[0] == 0:
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def share_out(own: Callable[[], None], jobs: Sequence[Callable[[], None]], part_count: int) -> None:
    """Runs `own` here, and each job on the core that is free first. List the longest first; one may be run twice."""
    tickets, offer = os.pipe()
    os.write(offer, bytes(range(len(jobs))))
    os.close(offer)

    def take_jobs() -> set[int]:
        taken = set()
        while ticket := os.read(tickets, 1):
            jobs[ticket[0]]()
            taken.add(ticket[0])
        return taken

    try:
        with meanwhile(take_jobs, part_count) as taken_elsewhere:
            own()
            done = take_jobs() | taken_elsewhere()
    finally:
        os.close(tickets)
    for place, job in enumerate(jobs):
        if place not in done:
            job()


def _is_alone() -> bool:
    """Another thread might hold a lock that the child needs. The progress bar holds only those of the screen."""
    bars = sum(type(thread).__module__.startswith("rich.") for thread in threading.enumerate())
    return len(list(Path("/proc/self/task").glob("*"))) == 1 + bars  # Python does not list those of libraries.


def _fork(work: Callable[[], object]) -> tuple[int, int] | None:
    """The child's process id, and the pipe that it answers on."""
    reading, writing = os.pipe()
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # About other threads.
            child = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return None
    if child == 0:
        os.close(reading)
        _answer(work, writing)
    os.close(writing)
    return child, reading


def _answer(work: Callable[[], object], pipe: int) -> NoReturn:
    try:
        gc.disable()  # The parent's garbage is for the parent to close.
        sys.stdout = sys.stderr = None  # A warning must not wait for a lock of the progress bar.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))  # It ends if its parent is killed.
        with os.fdopen(pipe, "wb") as answer:
            answer.write(pickle.dumps(work(), pickle.HIGHEST_PROTOCOL))
    finally:
        os._exit(0)  # Silently, and without the parent's clean-up.
