"""Applies the ship file's overrides. Where several select one part, the last has the last word."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from hullcheck.extractors.parts import Part
from hullcheck.structure.members import Profile, Role, Span, Stiffener
from hullcheck.structure.model import Structure
from hullcheck.structure.ship_overrides import Override

Ruling = TypeVar("Ruling")


@dataclass
class Rulings:
    """What the overrides say of each part, by part id."""

    roles: dict[str, Role] = field(default_factory=dict)
    outfit: dict[str, bool] = field(default_factory=dict)
    supports: dict[str, bool] = field(default_factory=dict)
    thickness_mm: dict[str, float] = field(default_factory=dict)
    used: set[int] = field(default_factory=set)
    """The places of the overrides that selected something."""


def names_members(overrides: list[Override], parts: list[Part]) -> bool:
    """An id that is no part's is known only after a first recognition."""
    known = {part.id for part in parts}
    return any(each.id and each.id not in known and _rules_on_parts(each) for each in overrides)


def _rules_on_parts(override: Override) -> bool:
    return any(
        value is not None for value in (override.role, override.outfit, override.supports, override.thickness_mm)
    )


def rulings_on(parts: list[Part], overrides: list[Override], first_pass: Structure | None) -> Rulings:
    made_of = {member.id: member.part_ids for member in first_pass.members} if first_pass else {}
    made_of |= {span.id: span.part_ids for each in (first_pass.stiffeners if first_pass else ()) for span in each.spans}
    rulings = Rulings()
    for place, override in enumerate(overrides):
        named = set(made_of.get(override.id, (override.id,))) if override.id else None
        for part in parts if _rules_on_parts(override) else ():
            if (named is None or part.id in named) and override.matches_name(part.name) and _lies_in(part, override):
                rulings.used.add(place)
                _note(rulings.roles, part, override.role)
                _note(rulings.outfit, part, override.outfit)
                _note(rulings.supports, part, override.supports)
                _note(rulings.thickness_mm, part, override.thickness_mm)
    return rulings


def _note(table: dict[str, Ruling], part: Part, value: Ruling | None) -> None:
    if value is not None:
        table[part.id] = value


def _lies_in(part: Part, override: Override) -> bool:
    if part.fault:
        return not (override.x_m or override.y_m or override.z_m)
    x, y, z = part.mesh.bounds.mean(axis=0).tolist()
    return override.holds((x, y, z))


def overruled(structure: Structure, overrides: list[Override], rulings: Rulings) -> Structure:
    """With the spans and spacings that the ship file gives, and a warning for each override that did nothing."""
    used = set(rulings.used)

    def span_as_ruled(stiffener: Stiffener, span: Span) -> Span:
        names = [name for name, part in zip(stiffener.parts, stiffener.part_ids, strict=True) if part in span.part_ids]
        for place, each in enumerate(overrides):
            named = each.id in (None, span.id, stiffener.id, *span.part_ids) and any(map(each.matches_name, names))
            if (each.span_m or each.spacing_m) and named and each.holds(span.midpoint_m):
                used.add(place)
                if each.span_m:
                    ends = tuple("welded" if end == "free" else end for end in span.ends)
                    span = replace(span, length_m=each.span_m, clear_length_m=each.span_m, ends=(ends[0], ends[1]))
                if each.spacing_m:
                    span = replace(span, spacing_m=each.spacing_m, flat_spacing_m=each.spacing_m)
        return span

    if not overrides:
        return structure
    stiffeners = tuple(
        replace(each, spans=tuple(span_as_ruled(each, span) for span in each.spans)) for each in structure.stiffeners
    )
    girders = list(structure.girders)
    for place, each in enumerate(overrides):
        for index, girder in enumerate(girders if each.span_m else ()):
            if (
                each.id in (None, girder.id, *girder.part_ids)
                and any(map(each.matches_name, girder.parts))
                and each.holds(girder.midpoint_m)
            ):
                girders[index] = replace(girder, length_m=each.span_m or 0.0)
                used.add(place)
    warnings = (*structure.warnings, *_warnings(len(overrides), used))
    return replace(structure, stiffeners=stiffeners, girders=tuple(girders), warnings=warnings)


def _warnings(count: int, used: set[int]) -> Iterator[str]:
    if used:
        yield f"Recognition is overruled by {len(used)} of the ship file's overrides."
    if idle := [str(place + 1) for place in range(count) if place not in used]:
        yield f"These entries of overrides select nothing in this model: {', '.join(idle)}."


def with_web_thickness(profile: Profile, thickness_mm: float) -> Profile:
    """The same profile, with steel added to or taken from the whole height of its web."""
    height = (profile.reach_mm - (profile.flange_thickness_mm if profile.kind != "bulb" else 0)) / 10
    added = (thickness_mm - profile.web_thickness_mm) / 10 * height
    area, old = profile.area_cm2 + added, profile.centroid_mm / 10
    centroid = (profile.area_cm2 * old + added * height / 2) / area
    about_plating = profile.inertia_cm4 + profile.area_cm2 * old**2 + added * height**2 / 3
    return replace(
        profile,
        web_thickness_mm=thickness_mm,
        area_cm2=round(area, 4),
        centroid_mm=round(centroid * 10, 3),
        inertia_cm4=round(about_plating - area * centroid**2, 3),
    )
