"""Advice, as rows of results.json."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.structure.members import Point, Profile


@dataclass(frozen=True, slots=True, kw_only=True)
class Advice:
    element: str
    """The id of a plate or a stiffener."""
    kind: Literal["plate", "stiffener"]
    parts: tuple[str, ...]
    part_ids: tuple[str, ...]
    point_m: Point
    built: str
    """Such as "6.5 mm" or "FB 100x8"."""
    proposed: str
    """Empty if nothing on offer is enough."""
    added_mass_kg: float | None
    clauses: tuple[str, ...]
    """Those that it fails as built."""
    note: str
    place: str = ""
    thickness_mm: float | None = None
    """Of a plate: what is proposed."""
    profile: Profile | None = None
    """Of a stiffener: what is proposed, standing square to its plating."""
