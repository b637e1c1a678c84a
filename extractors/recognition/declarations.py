"""Compares what was measured with what the file declares. The geometry is what gets checked."""

from collections.abc import Iterator

from hullcheck.extractors.parts import Part
from hullcheck.structure.connections import Bracket
from hullcheck.structure.members import Member, Plate, Stiffener

_THICKNESS_MM = 0.3
_HEIGHT_MM = 3.0


def contradictions(parts: list[Part], members: list[Member], overruled: set[str]) -> Iterator[str]:
    by_id = {part.id: part for part in parts if part.id not in overruled and not part.is_sheet}
    found = [
        f"{part.name or part.id} {difference}"
        for member in members
        if len(member.part_ids) == 1
        and (part := by_id.get(member.part_ids[0]))
        and (difference := _difference(part, member))
    ]
    if found:
        yield f"{len(set(found))} parts differ from what the file declares, and their shape counts: {found[0]}."


def _difference(part: Part, member: Member) -> str:
    thickness, profile = part.declared.thickness_mm, part.declared.profile
    if thickness and isinstance(member, Plate | Bracket) and abs(member.thickness_mm - thickness) > _THICKNESS_MM:
        return f"is {member.thickness_mm:g} mm thick, not {thickness:g}"
    if profile and isinstance(member, Stiffener) and profile.kind != "other":
        found = member.profile
        if (
            abs(found.height_mm - profile.height_mm) > _HEIGHT_MM
            or abs(found.web_thickness_mm - profile.web_thickness_mm) > _THICKNESS_MM
        ):
            sizes = [f"{each.height_mm:g} x {each.web_thickness_mm:g}" for each in (found, profile)]
            return f"is {sizes[0]}, not {sizes[1]}"
    return ""
