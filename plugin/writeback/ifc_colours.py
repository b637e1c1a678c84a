"""Colours IFC elements one by one, also where they share their geometry. This module runs in a kernel worker."""

from typing import Any

import ifcopenshell.util.element

from hullcheck.checks.results import Status
from hullcheck.extractors.readers.ifc_shapes import SCHEMA_LABEL, bodies_of, open_ifc
from hullcheck.writeback.annotations import COLOURS, PROPERTY_SET, STYLE_PREFIX


def repainted(text: bytes, entity_count: int, statuses: dict[int, Status]) -> tuple[bytes, int]:
    """The file in these colours and without earlier verdicts, and its highest entity number."""
    file = open_ifc(text, entity_count)
    _remove_old_properties(file)
    painter = _Painter(file)
    for number, status in statuses.items():
        if bodies_of(element := file.by_id(number)):
            painter.paint(element, status)
    painter.remove_leftovers()
    [(_, label), *_] = SCHEMA_LABEL.findall(text)
    return SCHEMA_LABEL.sub(lambda found: found[1] + label, file.to_string().encode(), count=1), max(
        file.entity_names()
    )


def _remove_old_properties(file: Any) -> None:
    sets = file.by_type("IfcPropertySet")
    old = [each for each in sets if each.Name == PROPERTY_SET]
    if not old:
        return
    relations = [user for each in old for user in file.get_inverse(each) if user.is_a("IfcRelDefinesByProperties")]
    # A tool that saved the file since may have shared a value with a property set of its own.
    others = {value.id() for each in sets if each.Name != PROPERTY_SET for value in each.HasProperties or ()}
    values = {value.id(): value for each in old for value in each.HasProperties or () if value.id() not in others}
    for entity in (*relations, *old, *values.values()):
        file.remove(entity)


class _Painter:
    def __init__(self, file: Any) -> None:
        self._file = file
        self._old_styles = [
            style for style in file.by_type("IfcSurfaceStyle") if (style.Name or "").startswith(STYLE_PREFIX)
        ]
        whole = {item.id() for shape in file.by_type("IfcShapeRepresentation") for item in shape.Items or ()}
        self._has_inner_styles = bool(file.by_type("IfcIndexedColourMap") if file.schema != "IFC2X3" else ()) or any(
            styled.Item and styled.Item.id() not in whole for styled in file.by_type("IfcStyledItem")
        )
        self._whole = whole
        self._styles: dict[Status, Any] = {}
        self._maps: dict[tuple[int, Status], Any] = {}
        self._claimed: dict[int, Status] = {}
        """An entity that elements share belongs to the first status that reaches it; the others get copies."""

    def paint(self, element: Any, status: Status) -> None:
        bodies = bodies_of(element)
        shape = element.Representation = self._own(element.Representation, status)
        shape.Representations = [
            self._painted(each, status) if each in bodies else each for each in shape.Representations
        ]

    def _own(self, entity: Any, status: Status) -> Any:
        if self._claimed.setdefault(entity.id(), status) == status:
            return entity
        copy = ifcopenshell.util.element.copy(self._file, entity)
        self._claimed[copy.id()] = status
        return copy

    def _painted(self, representation: Any, status: Status) -> Any:
        representation = self._own(representation, status)
        representation.Items = [self._painted_item(self._own(item, status), status) for item in representation.Items]
        return representation

    def _painted_item(self, item: Any, status: Status) -> Any:
        if item.is_a("IfcMappedItem"):
            # Viewers prefer the style inside a map to that of the item which places it.
            key = item.MappingSource.id(), status
            if key not in self._maps:
                source = self._maps[key] = self._own(item.MappingSource, status)
                source.MappedRepresentation = self._painted(source.MappedRepresentation, status)
            item.MappingSource = self._maps[key]
            if not item.StyledByItem:
                return item
        elif self._has_inner_styles:
            self._remove_inner_styles(item)
        for styled in item.StyledByItem:
            styled.Styles = [self._style(status)]
        if not item.StyledByItem:
            self._file.create_entity("IfcStyledItem", item, [self._style(status)])
        return item

    def _remove_inner_styles(self, item: Any) -> None:
        """Viewers prefer the colour of a face, a shell or an operand to that of the solid."""
        for inner in self._file.traverse(item):
            styles = () if inner.id() in self._whole or inner == item else getattr(inner, "StyledByItem", ())
            for style in (*styles, *getattr(inner, "HasColours", ())):
                self._file.remove(style)

    def _style(self, status: Status) -> Any:
        if status not in self._styles:
            new = self._file.create_entity
            shading = new("IfcSurfaceStyleShading", new("IfcColourRgb", None, *COLOURS[status]))
            style = new("IfcSurfaceStyle", STYLE_PREFIX + status, "BOTH", [shading])
            self._styles[status] = (
                new("IfcPresentationStyleAssignment", [style]) if self._file.schema == "IFC2X3" else style
            )
        return self._styles[status]

    def remove_leftovers(self) -> None:
        """The styles of an earlier annotation."""
        file = self._file
        for style in self._old_styles:
            users = list(file.get_inverse(style))
            if all(user.is_a("IfcPresentationStyleAssignment") and not file.get_total_inverses(user) for user in users):
                for user in users:
                    file.remove(user)
                ifcopenshell.util.element.remove_deep2(file, style)
