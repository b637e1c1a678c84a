"""Finds the solids and sheets that a document draws, each at its place."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import Part


@dataclass(frozen=True)
class Occurrence:
    """An object at one place. Objects go by their internal names, which are unique and never change."""

    root: str
    path: str
    """From the root, as FreeCAD's selection takes it."""
    label: str
    holder: str
    """What carries its colour and its properties: the object itself, or the outermost link that leads to it."""
    inner_path: str
    """From the holder."""


@dataclass(frozen=True)
class Piece:
    """One solid or sheet of an occurrence."""

    occurrence: Occurrence
    faces: tuple[int, ...]
    """Counted from 0 among those of the occurrence; empty for all of them."""


@dataclass
class Survey:
    """Walks a document, and keeps the labels of what the user must be told about."""

    document: Any
    hidden: list[str] = field(default_factory=list)
    meshes: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)

    def occurrences(self) -> Iterator[Occurrence]:
        objects = self.document.Objects
        nested = {child.Name for each in objects for child in _placed_by(each)}
        for each in objects:
            if each.Name not in nested and not _is_folder(each):
                yield from self._within(each, each.Visibility, Occurrence(each.Name, "", "", "", ""))

    def _within(self, item: Any, is_visible: bool, at: Occurrence) -> Iterator[Occurrence]:
        target = item.getLinkedObject(True)
        is_array = bool(getattr(item, "ElementCount", 0))
        is_group = is_array or _is_assembly(target) or _is_folder(target)
        has_shape = target.isDerivedFrom("Part::Feature") and not target.isDerivedFrom("Part::Datum")
        if not is_visible:
            if (is_group or (has_shape and target.Shape.countElement("Face"))) and not _is_used(item):
                self.hidden.append(item.Label)
            return
        holder = at.holder or ("" if is_group and (_is_assembly(item) or not is_link(item)) else item.Name)
        # An array's elements have made-up labels, and the ship file chooses parts by name.
        label = at.label or item.Label
        if is_group:
            # A part's own list of sub-objects lacks those that the tree shows under another, though they are drawn.
            is_part = not is_array and target.isDerivedFrom("App::Part")
            for step in [f"{child.Name}." for child in target.Group] if is_part else item.getSubObjects():
                child = item.getSubObject(step, retType=1)
                if child is None or (is_part and _is_folder(child)):
                    continue  # A part also lists the content of its folders.
                shown = item.isElementVisible(step[:-1])
                inner_path = at.inner_path + step if holder else ""
                inner = Occurrence(at.root, at.path + step, label if is_array else "", holder, inner_path)
                yield from self._within(child, bool(shown) if shown >= 0 else is_array or child.Visibility, inner)
        elif has_shape:
            if {"Touched", "Invalid"} & set(target.State):
                self.outdated.append(label)
            yield Occurrence(at.root, at.path, label, holder, at.inner_path)
        elif target.isDerivedFrom("Mesh::Feature"):
            self.meshes.append(label)

    def pieces(self, occurrence: Occurrence) -> Iterator[tuple[Piece, Any]]:
        """Each with its shape, in the document's frame."""
        shape = Part.getShape(self.document.getObject(occurrence.root), occurrence.path)
        faces = [] if shape.isNull() else shape.Faces
        free: dict[int, list[int]] = defaultdict(list)
        for index, face in enumerate(faces):
            free[face.hashCode()].append(index)
        taken: set[int] = set()
        for body in (*shape.Solids, *shape.Shells) if faces else ():
            own = {index for face in body.Faces for index in free[face.hashCode()] if faces[index].isSame(face)}
            if not own <= taken:
                taken |= own
                yield Piece(occurrence, () if len(own) == len(faces) else tuple(sorted(own))), body
        if loose := tuple(index for index in range(len(faces)) if index not in taken):
            yield Piece(occurrence, loose if taken else ()), Part.makeCompound([faces[index] for index in loose])


def is_link(item: Any) -> bool:
    return bool(item.ViewObject.isDerivedFrom("Gui::ViewProviderLink"))


def _is_assembly(item: Any) -> bool:
    return bool(item.isDerivedFrom("App::Part") or item.isDerivedFrom("App::LinkGroup"))


def _is_folder(item: Any) -> bool:
    return bool(item.isDerivedFrom("App::DocumentObjectGroup"))


def _placed_by(item: Any) -> list[Any]:
    """The objects that are drawn only through this one."""
    if item.isDerivedFrom("App::Part") or item.isDerivedFrom("Part::BodyBase"):
        return list(item.Group)
    return list(item.ElementList) if "ElementList" in item.PropertiesList else []


def _is_used(item: Any) -> bool:
    """Something is built from it or links to it, so nobody misses it when it is hidden."""
    return any(user.isDerivedFrom("Part::Feature") or user.isDerivedFrom("App::Link") for user in item.InList)
