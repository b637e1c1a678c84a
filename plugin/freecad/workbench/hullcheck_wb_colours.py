"""Colours objects and links, and turns their own look into plain data and back."""

from __future__ import annotations

from typing import Any

import FreeCAD
from hullcheck_wb_pieces import Piece, is_link

_MATERIAL_FIELDS = ("AmbientColor", "DiffuseColor", "EmissiveColor", "SpecularColor", "Shininess", "Transparency")
_HIDDEN_MARK = "!hide"
_ALPHA_IS_OPACITY = tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1)


def _flipped(colour: Any) -> tuple[float, ...]:
    """Between ours, whose fourth number is the transparency, and this FreeCAD's. It is its own inverse."""
    return (*colour[:3], 1 - colour[3] if _ALPHA_IS_OPACITY else colour[3])


def _fields(material: Any) -> dict[str, Any]:
    return {name: getattr(material, name) for name in _MATERIAL_FIELDS}


def _material(fields: dict[str, Any]) -> Any:
    material = FreeCAD.Material()
    for name, value in fields.items():
        setattr(material, name, tuple(value) if isinstance(value, list) else value)
    return material


def _overrides(link: Any) -> dict[str, tuple[float, ...]]:
    paths = link.ColoredElements[1] if getattr(link, "ColoredElements", None) else []
    colours = link.ViewObject.OverrideColorList
    return {path: _flipped(colours[index]) for index, path in enumerate(paths[: len(colours)])}


def recoloured_with(item: Any) -> list[Any]:
    """A body hands its colours on to its features."""
    features = item.Group if item.isDerivedFrom("Part::BodyBase") else []
    return [item, *(each for each in features if each.isDerivedFrom("Part::Feature") and _has_faces(each.ViewObject))]


def _has_faces(view: Any) -> bool:
    return bool(view.isDerivedFrom("PartGui::ViewProviderPartExt"))


def look_of(item: Any) -> dict[str, Any]:
    view = item.ViewObject
    if is_link(item):
        return {"overrides": _overrides(item), "overridden": view.OverrideMaterial, "own": _fields(view.ShapeMaterial)}
    if not _has_faces(view):
        return {}
    look = {"transparency": view.Transparency, "faces": [_flipped(colour) for colour in view.DiffuseColor]}
    look["line_width"] = view.LineWidth
    if "ShapeAppearance" in view.PropertiesList:
        return {**look, "materials": [_fields(material) for material in view.ShapeAppearance]}
    return {**look, "colour": view.ShapeColor[:3]}


def set_look(item: Any, look: dict[str, Any]) -> None:
    """The look may have been saved by another version of FreeCAD."""
    view = item.ViewObject
    if "overrides" in look:
        # `setElementColors` would merge the like elements of an array into one colour for all of them.
        if "ColoredElements" in item.PropertiesList:
            item.ColoredElements = (item, list(look["overrides"])) if look["overrides"] else None
        view.OverrideColorList = [_flipped(colour) for colour in look["overrides"].values()]
        view.ShapeMaterial = _material(look["own"])
        view.OverrideMaterial = look["overridden"]
    elif look:
        view.LineWidth = look["line_width"]
        # Each of these overwrites some of the next, so the order matters.
        if "colour" in look and "ShapeColor" in view.PropertiesList:
            view.ShapeColor = tuple(look["colour"])
        view.Transparency = look["transparency"]
        if "materials" in look and "ShapeAppearance" in view.PropertiesList:
            view.ShapeAppearance = tuple(map(_material, look["materials"]))
        else:
            view.DiffuseColor = [_flipped(colour) for colour in look["faces"]]


def paint(holder: Any, colours: dict[Piece, tuple[float, ...]]) -> None:
    """`colours` has the worst piece first. That one speaks for all, where they cannot be told apart."""
    worst = next(iter(colours.values()))
    if is_link(holder):
        _paint_link(holder, colours, worst)
        return
    faces = [worst]
    if len(set(colours.values())) > 1:
        faces *= holder.Shape.countElement("Face")
        for piece, colour in reversed(colours.items()):
            for face in piece.faces:
                faces[face] = colour
    look = {
        "colour": worst[:3],
        "transparency": round(100 * worst[3]),
        "faces": faces,
        "line_width": 1.0,  # Thick edges of all that is seen through would bury the colours.
        "materials": [{"DiffuseColor": face[:3], "Transparency": face[3]} for face in faces],
    }
    tip = getattr(holder, "Tip", None) if holder.isDerivedFrom("Part::BodyBase") else None
    for item in filter(None, (holder, tip)):
        if _has_faces(item.ViewObject):
            set_look(item, look)


def _paint_link(link: Any, colours: dict[Piece, tuple[float, ...]], worst: tuple[float, ...]) -> None:
    overrides = {path: colour for path, colour in _overrides(link).items() if path.endswith(_HIDDEN_MARK)}
    # A Draft array is exported as one shape, whose faces its view does not know.
    is_uniform = len(set(colours.values())) == 1 or link.isDerivedFrom("Part::Feature")
    for piece, colour in () if is_uniform else reversed(colours.items()):
        for element in [f"Face{face + 1}" for face in piece.faces] or [""]:
            overrides[piece.occurrence.inner_path + element] = colour
    own = {"DiffuseColor": worst[:3], "Transparency": worst[3]}
    set_look(link, {"overrides": overrides, "overridden": is_uniform, "own": own})
