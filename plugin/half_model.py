"""What a half model means for the ship file on the way in, and for the rows of results on the way out."""

import re
from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any, TypeVar

from pydantic import BaseModel

from hullcheck.checks.results import Results
from hullcheck.mirroring import Mirrored
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_spaces import SpaceUse
from hullcheck.wording import count

Content = TypeVar("Content")

_ON_CENTRELINE_M = 0.01
_IDLE_GRADE = re.compile(r"(materials\.members \(entry )(\d+)(\) chooses nothing.*)")
_IDLE_OVERRIDES = re.compile(r"(These entries of overrides select nothing.*: )([\d, ]+)\.")
_USED_OVERRIDES = re.compile(r"(?<=^Recognition is overruled by )\d+")


def for_both_sides(table: Content, whole: Mirrored) -> Content:
    """The ship file, in which each entry that chooses a place or a part also chooses its mirror image."""
    both: Any = table
    if isinstance(table, BaseModel):
        # Waivers find the images of their findings themselves, and so keep their numbers.
        both = table.model_copy(update={key: for_both_sides(value, whole) for key, value in table if key != "waivers"})
    elif isinstance(table, list) and table and isinstance(table[0], SpaceUse):
        both = _spaces_on_both_sides(table, whole)
    elif isinstance(table, list):
        both = [each for entry in table for each in _with_image(entry, table, whole)]
    content: Content = both
    return content


def _spaces_on_both_sides(entries: list[SpaceUse], whole: Mirrored) -> list[SpaceUse]:
    """Their order means nothing, so the images come last, and messages call them after their entries."""
    pairs = [_with_image(entry, entries, whole) for entry in entries]
    return [pair[0] for pair in pairs] + [
        image.model_copy(update={"name": f"{image.name or f'entry {number}'}, mirrored"})
        for number, pair in enumerate(pairs, 1)
        for image in pair[1:]
    ]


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


def numbered_as_written(found: Content, ship: ShipFile, whole: Mirrored) -> Content:
    """Where the last entry wins, each image follows its entry. Messages must still count as the ship file does."""
    renumbered: Any = found
    if isinstance(found, Structure):
        renumbered = replace(found, warnings=tuple(_on_overrides(found.warnings, ship.overrides, whole)))
    elif isinstance(found, Results):
        renumbered = replace(found, assumptions=tuple(_on_grades(found.assumptions, ship.materials.members, whole)))
    content: Content = renumbered
    return content


def _idle_on_both_sides(idle: set[int], entries: list[Any], whole: Mirrored) -> list[int]:
    """Takes numbers that count the images too, and gives those of the ship file."""
    written = [number for number, entry in enumerate(entries, 1) for _ in _with_image(entry, entries, whole)]
    return sorted(set(written) - {number for place, number in enumerate(written, 1) if place not in idle})


def _on_overrides(lines: tuple[str, ...], entries: list[Any], whole: Mirrored) -> Iterator[str]:
    listed = {int(number) for found in map(_IDLE_OVERRIDES.fullmatch, lines) if found for number in found[2].split(",")}
    idle = _idle_on_both_sides(listed, entries, whole)
    for line in lines:
        if not (found := _IDLE_OVERRIDES.fullmatch(line)):
            yield _USED_OVERRIDES.sub(str(len(entries) - len(idle)), line)
        elif idle:
            yield f"{found[1]}{', '.join(map(str, idle))}."


def _on_grades(lines: tuple[str, ...], entries: list[Any], whole: Mirrored) -> Iterator[str]:
    listed = [found for found in map(_IDLE_GRADE.fullmatch, lines) if found]
    yield from (line for line in lines if not _IDLE_GRADE.fullmatch(line))
    for number in _idle_on_both_sides({int(found[2]) for found in listed}, entries, whole):
        yield f"{listed[0][1]}{number}{listed[0][3]}"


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
