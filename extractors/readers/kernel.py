"""Keeps the CAD kernels from talking to the user."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from hullcheck.structure.errors import InputError


@contextmanager
def silenced() -> Iterator[None]:
    """Discard what native code prints. Standard error stays open: the progress display uses it."""
    sys.stdout.flush()
    kept, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
        os.close(nowhere)


def load_open_cascade() -> None:
    try:
        from OCP.Message import Message
    except ImportError as error:
        raise InputError(
            f"The STEP kernel cannot be loaded ({error}). On Debian or Ubuntu run: sudo apt install libgl1 libx11-6; "
            "on Fedora: sudo dnf install mesa-libGL libX11."
        ) from None
    Message.DefaultMessenger_s().ChangePrinters().Clear()
