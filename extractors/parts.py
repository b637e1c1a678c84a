"""What every reader yields, and the recogniser takes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.structure.members import Point, ProfileKind

Progress = Callable[[str, int, int], None]
"""Called with the stage, the work done and the work in all (0 when that is not known)."""


def no_progress(stage: str, done: int, total: int) -> None:
    """Report nothing."""


@dataclass(frozen=True, slots=True)
class DeclaredProfile:
    kind: ProfileKind
    height_mm: float
    web_thickness_mm: float
    flange_width_mm: float = 0.0
    flange_thickness_mm: float = 0.0


@dataclass(frozen=True, slots=True)
class Declared:
    """What the file says of a part, beside its shape."""

    kind: Literal["plate", "stiffener", "bracket", "pillar", "outfit"] | None = None
    """Only where the format is reliable on this; "outfit" is anything that is not hull structure."""
    thickness_mm: float | None = None
    profile: DeclaredProfile | None = None
    material: str = ""
    assumption: str = ""
    """What the reader had to assume to build the solid."""


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """One solid or sheet, at one place in the model."""

    id: str
    """Unique within a run, and the same each time that the file is read."""
    name: str
    mesh: Mesh
    """In metres, in the model's frame."""
    fault: str = ""
    """Why the reader could not build the solid. The mesh is then empty."""
    is_sheet: bool = False
    """The mesh is a surface without thickness, which stands for one plate or for the walls of one profile."""
    declared: Declared = Declared()


@dataclass(frozen=True, slots=True)
class DeclaredSpace:
    """A compartment that the file describes."""

    name: str
    point_m: Point | None
    """Inside it."""
    bounds_m: tuple[Point, Point] | None
    purpose: str
    """In the file's own words."""
    density_t_m3: float | None = None
    air_pipe_z_m: float | None = None
