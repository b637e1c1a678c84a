"""Where parts are welded together, as rows of structure.json."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Seam:
    id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Joint:
    id: str
