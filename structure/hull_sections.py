"""Cross-sections of the hull girder. Which of their elements count is for each rule book to say."""

from dataclasses import dataclass

from hullcheck.structure.members import Role


@dataclass(frozen=True, slots=True, kw_only=True)
class SectionElement:
    """What the section cuts from one fore-and-aft plate, stiffener or girder."""

    member: str
    role: Role
    """Of the plate, or of the plating that the member stands on."""
    is_plate: bool
    y_m: float
    z_m: float
    area_m2: float
    inertia_y_m4: float
    """About its own centroid, on a horizontal axis."""
    inertia_z_m4: float
    y_range_m: tuple[float, float]
    z_range_m: tuple[float, float]
    run_m: tuple[float, float]
    """From where to where the member runs without a break."""
    shadowed: bool
    """It lies just fore or aft of a large opening, where it carries no load."""
    missing: bool
    """It is the steel that a small opening takes away."""


@dataclass(frozen=True, slots=True, kw_only=True)
class HullSection:
    id: str
    x_m: float
    elements: tuple[SectionElement, ...]
