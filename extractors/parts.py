"""What every reader yields, and the recogniser takes."""

from collections.abc import Callable
from dataclasses import dataclass

from hullcheck.extractors.geometry.mesh import Mesh

Progress = Callable[[str, int, int], None]
"""Called with the stage, the work done and the work in all (0 when that is not known)."""


def no_progress(stage: str, done: int, total: int) -> None:
    """Report nothing."""


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """One solid, at one place in the model."""

    id: str
    """Unique within a run, and the same each time that the file is read."""
    name: str
    mesh: Mesh
    """In metres, in the model's frame."""
    fault: str = ""
    """Why the reader could not build the solid. The mesh is then empty."""
