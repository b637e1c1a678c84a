"""What a half model means for the ship file on the way in, and for the rows of results on the way out."""

from dataclasses import fields, replace
from typing import Any, TypeVar

from pydantic import BaseModel

from hullcheck.mirroring import Mirrored
from hullcheck.structure.model import Structure
from hullcheck.wording import count

Content = TypeVar("Content")

_ON_CENTRELINE_M = 0.01


def for_both_sides(table: Content, whole: Mirrored) -> Content:
    """The ship file, in which each entry that chooses a place or a part also chooses its mirror image."""
    both: Any = table
    if isinstance(table, BaseModel):
        both = table.model_copy(update={key: for_both_sides(value, whole) for key, value in table})
    elif isinstance(table, list):
        both = [each for entry in table for each in _with_image(entry, table, whole)]
    content: Content = both
    return content


def _with_image(entry: Any, entries: list[Any], whole: Mirrored) -> list[Any]:
    centre = whole.mirror.centreline_y
    point, limits = getattr(entry, "point_m", None), getattr(entry, "y_m", None)
    changes: dict[str, object] = {}
    if limits and limits[0] <= centre <= limits[1]:
        reach = max(centre - limits[0], limits[1] - centre)
        entry = entry.model_copy(update={"y_m": [centre - reach, centre + reach]})
    elif limits:
        changes["y_m"] = [2 * centre - limits[1], 2 * centre - limits[0]]
    if point and abs(point[1] - centre) > _ON_CENTRELINE_M:
        changes["point_m"] = [point[0], 2 * centre - point[1], point[2]]
    if (image_id := f"{getattr(entry, 'id', None)} mirrored") in whole.originals:
        changes["id"] = image_id
    image = entry.model_copy(update=changes) if changes else entry
    is_stated = image in entries or bool(point and any(other.point_m == image.point_m for other in entries))
    return [entry] if not changes or is_stated else [entry, image]


def counted_once(structure: Structure, whole: Mirrored) -> Structure:
    """A part that is set aside on both sides is one part set aside."""

    def once(rows: tuple[Any, ...]) -> tuple[Any, ...]:
        listed = {part for row in rows for part in row.part_ids}
        return tuple(row for row in rows if not all(whole.originals.get(part) in listed for part in row.part_ids))

    return replace(
        structure,
        part_count=structure.part_count - len(whole.originals),
        outfit=once(structure.outfit),
        unrecognised=once(structure.unrecognised),
    )


def with_source_ids(row: Any, originals: dict[str, str]) -> Any:
    """A Structure, Results or row in which every mirror image goes by the id of its source part."""
    changes: dict[str, Any] = {}
    for name in (field.name for field in fields(row)):
        value = getattr(row, name)
        if name.endswith("part_ids"):
            sources = [originals.get(part, part) for part in value]
            changes[name] = tuple(dict.fromkeys(sources))
            if name == "part_ids" and len(getattr(row, "parts", ())) == len(sources) > len(changes[name]):
                changes["parts"] = tuple(dict(zip(sources, row.parts, strict=True)).values())
        elif name == "declared_materials":
            changes[name] = {part: material for part, material in value.items() if part not in originals}
        elif isinstance(value, tuple) and value and _has_parts(value[0]):
            changes[name] = tuple(with_source_ids(each, originals) for each in value)
    return replace(row, **changes)


def _has_parts(row: object) -> bool:
    return hasattr(row, "part_ids") or hasattr(row, "reinforcement_part_ids")


def notes_on(whole: Mirrored) -> tuple[str, ...]:
    side = "port" if whole.mirror.side > 0 else "starboard"
    note = f"The {side} half was mirrored: parts are counted once, members and results on both sides."
    if not whole.thickened:
        return (note,)
    first = whole.thickened[0]
    return (
        note,
        f"{count(len(whole.thickened), 'part')} along the centreline, such as {first.name or first.id}, taken as cut "
        "in half and doubled in thickness. If they are whole, set model.whole_on_centreline = true.",
    )
