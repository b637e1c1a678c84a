"""Installs the workbench."""

from pathlib import Path

from rich.console import Console


def install(console: Console, folder: Path | None) -> None:
    pass
