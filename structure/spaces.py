"""Enclosed spaces, and what lies on each side of a member."""

from dataclasses import dataclass

from hullcheck.structure.members import Bounds, Point


@dataclass(frozen=True, slots=True, kw_only=True)
class Space:
    id: str
    parts: tuple[str, ...]
    volume_m3: float
    bounds_m: Bounds
    point_m: Point
    """Well inside it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Surroundings:
    sides: tuple[str, ...]
    """Each is "sea", "weather" or the id of a space."""
