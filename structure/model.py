"""The recognised structure as a whole: the content of structure.json."""

from dataclasses import dataclass, field
from typing import Literal

from hullcheck.structure.bottom import FloorOutline, Keel
from hullcheck.structure.connections import Attachment, Bracket, Connection
from hullcheck.structure.hull_sections import HullSection
from hullcheck.structure.joints import Joint, Seam
from hullcheck.structure.members import Girder, Member, Opening, Outfit, Panel, Pillar, Plate, Stiffener, Unrecognised
from hullcheck.structure.spaces import Space, Surroundings


@dataclass(frozen=True, slots=True, kw_only=True)
class Source:
    name: str
    sha256: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Structure:
    format: Literal["hullcheck-structure"] = "hullcheck-structure"
    version: Literal[1] = 1
    sources: tuple[Source, ...] = ()
    warnings: tuple[str, ...] = ()
    part_count: int
    plates: tuple[Plate, ...]
    panels: tuple[Panel, ...]
    stiffeners: tuple[Stiffener, ...]
    girders: tuple[Girder, ...]
    openings: tuple[Opening, ...]
    pillars: tuple[Pillar, ...]
    brackets: tuple[Bracket, ...]
    attachments: tuple[Attachment, ...]
    connections: tuple[Connection, ...] = ()
    seams: tuple[Seam, ...] = ()
    joints: tuple[Joint, ...] = ()
    floor_outlines: tuple[FloorOutline, ...] = ()
    keels: tuple[Keel, ...] = ()
    spaces: tuple[Space, ...] = ()
    surroundings: dict[str, Surroundings] = field(default_factory=dict)
    """By the id of a panel, a span or another row: what lies around it."""
    declared_materials: dict[str, str] = field(default_factory=dict)
    """By part id, in the model's own words."""
    hull_sections: tuple[HullSection, ...]
    outfit: tuple[Outfit, ...] = ()
    unrecognised: tuple[Unrecognised, ...]

    @property
    def members(self) -> tuple[Member, ...]:
        """Every row that is made of parts. Each part is in at least one."""
        framing = (*self.stiffeners, *self.girders, *self.pillars, *self.brackets, *self.attachments)
        return (*self.plates, *framing, *self.outfit, *self.unrecognised)
