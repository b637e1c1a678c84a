"""A model file as read."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from hullcheck.extractors.parts import Declared, DeclaredSpace, Part
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.extractors.readers.sewing import Piece
from hullcheck.extractors.readers.step_assembly import Occurrence


@dataclass(frozen=True, slots=True)
class Element:
    """An IFC element, as the kernel's worker hands it over."""

    number: int
    global_id: str
    name: str
    pieces: list[Piece]
    declared: Declared


@dataclass(frozen=True, kw_only=True)
class Model:
    path: Path
    format: Literal["step", "ifc", "iges", "ocx"]
    sha256: str
    parts: list[Part]
    warnings: tuple[str, ...] = ()
    particulars: dict[str, float] = field(default_factory=dict)
    """Main dimensions that the file declares, under the keys of the ship file, such as "ship.breadth_m"."""
    frames: tuple[tuple[str, float], ...] = ()
    """The file's frame table: each label with its x."""
    spaces: tuple[DeclaredSpace, ...] = ()

    # What write-back needs to find each part in the file again, by part id.
    file: Part21File | None = None
    step_occurrences: dict[str, tuple[Occurrence, ...]] = field(default_factory=dict)
    """Several for a solid that was sewn from several bodies."""
    ifc_elements: dict[str, int] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.path.name.encode(errors="replace").decode()
