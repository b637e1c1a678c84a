"""Brackets, collars and the ends of members, as rows of structure.json."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.members import Member, Point, Role


@dataclass(frozen=True, slots=True, kw_only=True)
class Bracket(Member):
    centroid_m: Point
    thickness_mm: float
    flanged: bool
    role: Role | None
    """Of the plating whose framing it belongs to."""
    on_girder: bool
    thickness_known: bool = True


@dataclass(frozen=True, slots=True, kw_only=True)
class Attachment(Member):
    """A part that only strengthens another."""

    kind: Literal["edge_ring", "doubler", "collar", "face_bar"]
    centroid_m: Point
    host: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Connection:
    id: str
