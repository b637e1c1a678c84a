"""Writes a run's files so that they appear whole or not at all."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from hullcheck.structure.errors import InputError


def refuse_unfit(folder: Path, names: Sequence[str], inputs: Sequence[Path]) -> None:
    """Called before the long work."""
    existing = next(place for place in (folder, *folder.absolute().parents) if place.exists())
    if not existing.is_dir():
        raise InputError(f"{existing} is a file, so the output cannot go there. Give --out a folder.")
    for target in (folder / name for name in names):
        if target.is_dir():
            raise InputError(f"{target} is a folder, where a file must be written. Choose another --out.")
        if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(f"The output would overwrite the input {target}. Choose another --out.")


@contextmanager
def staged(folder: Path) -> Iterator[Callable[[str, bytes], None]]:
    """Yields a function that takes a name and content. The files move into the folder once all are written."""
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".hullcheck-") as stage:

            def write(name: str, content: bytes) -> None:
                (Path(stage) / name).write_bytes(content)

            yield write
            for path in sorted(Path(stage).iterdir()):
                path.replace(folder / path.name)
    except OSError as error:
        raise InputError(
            f"Cannot write to {folder}: {error.strerror}. Close any program that has its files open, "
            "or choose another --out."
        ) from None
    finally:
        if is_new:
            with suppress(OSError):
                folder.rmdir()  # Only succeeds if nothing arrived.


def refuse_existing(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give --out the name of a new file.")
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists already, and is never overwritten. Give --out the name of a new file.")


def write_new(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("x", encoding="utf-8")
        try:
            with file:
                file.write(text)
        except OSError:
            path.unlink()
            raise
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another --out.") from None
