"""Materials and thicknesses that a STEP file declares, after the CAx-IF practices for both."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from hullcheck.extractors.parts import Declared
from hullcheck.extractors.readers.part21 import Part21File, Ref, Typed
from hullcheck.extractors.readers.properties import OWN_PROPERTIES, names_material, names_thickness, thickness_mm
from hullcheck.extractors.readers.step_assembly import Assembly, Occurrence

_MALFORMED = LookupError, TypeError, ValueError, AttributeError
_MOST_SHOWN = 3
_DEEPEST = 2  # From the entity that ties a property to its value, down to the items of that value.


class StepProperties:
    def __init__(self, file: Part21File, assembly: Assembly) -> None:
        self._file, self._assembly = file, assembly
        self._materials: dict[int, str] = {}
        self._thicknesses: dict[int, tuple[Any, float | None, str, int]] = {}
        """The value, the millimetres in its unit if it has one, its name and its entity."""
        self._unread: set[int] = set()
        self._aspects: dict[int, list[int]] = {}
        for kind, read in (
            ("GEOMETRIC_ITEM_SPECIFIC_USAGE", self._read_aspect),
            ("MAKE_FROM_USAGE_OPTION", self._read_stock),
            ("PROPERTY_DEFINITION_REPRESENTATION", self._read_property),
            ("MATERIAL_DESIGNATION", self._read_designation),
        ):
            for number in file.numbers(kind):
                try:
                    read(*file.attributes(number))
                except _MALFORMED:
                    if read in (self._read_stock, self._read_designation) or self._tells_of_either(number, _DEEPEST):
                        self._unread.add(number)

    def warnings(self) -> Iterator[str]:
        """Complete once every part has been asked for."""
        if numbers := sorted(self._unread):
            shown = ", ".join(f"#{number}" for number in numbers[:_MOST_SHOWN])
            more = f" and {len(numbers) - _MOST_SHOWN} more" if len(numbers) > _MOST_SHOWN else ""
            yield (
                f"{self._file.name} declares a material or a thickness that cannot be read ({shown}{more}). Such a "
                "part takes materials.default, or has no declared thickness. Export the model again, or give the "
                "value in materials.members or overrides."
            )

    def _tells_of_either(self, number: int, depth: int) -> bool:
        """A word in it, or in what it refers to, names a material or a thickness. Other properties do not matter."""
        values: list[Any] = []
        with suppress(*_MALFORMED):
            values = list(self._file[number].values())
        for value in values:
            if isinstance(value, list):
                values += value
            elif isinstance(value, Ref) and depth and self._tells_of_either(value, depth - 1):
                return True
        words = [value for value in values if isinstance(value, str)]
        return any(names_material(word) or names_thickness(word) or word == "material property" for word in words)

    def of(self, occurrence: Occurrence) -> Declared:
        """What is said of the body comes before what is said of its use, and that before its product."""
        owners = occurrence.body, *occurrence.usages[-1:], occurrence.product
        material = next((self._materials[owner] for owner in owners if owner in self._materials), "")
        for owner in owners:
            if owner in self._thicknesses:
                value, factor, name, item = self._thicknesses[owner]
                factor = factor or 1000 * self._assembly.metres_per_unit(occurrence.representation)
                thickness = thickness_mm(value, factor, name)
                if thickness is None and value not in (None, 0, "", "0"):  # Those stand for a field left blank.
                    self._unread.add(item)
                return Declared(thickness_mm=thickness, material=material)
        return Declared(material=material)

    def _owners(self, number: int) -> Iterator[int]:
        if "PRODUCT_DEFINITION_SHAPE" in self._file[number]:
            yield self._file.attributes(number)[2]
        else:
            yield from self._aspects.get(number, [number])

    def _read_aspect(self, _name: str, _description: str, aspect: int, _representation: int, item: Any) -> None:
        if isinstance(item, Ref):
            self._aspects.setdefault(aspect, []).append(item)

    def _read_stock(self, *values: Any) -> None:
        self._materials[values[3]] = self._assembly.name(values[4])

    def _read_designation(self, name: str, definitions: list[int]) -> None:
        self._materials |= {owner: name.strip() for each in definitions for owner in self._owners(each)}

    def _read_property(self, definition: int, representation: int) -> None:
        name, description, subject = self._file.attributes(definition)[:3]
        if description == OWN_PROPERTIES:
            return
        title, items = self._file.attributes(representation, "REPRESENTATION")[:2]
        for item in items:
            entity = self._file[item]
            label = self._file.attributes(item, "REPRESENTATION_ITEM")[0]
            names = [label, name, description, title] if len(items) == 1 else [label]
            if thickness := next(filter(names_thickness, names), None):
                value, *unit = entity.get("MEASURE_WITH_UNIT") or self._file.attributes(item)[1:]
                factor = 1000 * self._assembly.metres_in(unit[0]) if unit else None
                found = value.values[0] if isinstance(value, Typed) else value, factor, thickness, item
                self._thicknesses |= dict.fromkeys(self._owners(subject), found)
            elif "DESCRIPTIVE_REPRESENTATION_ITEM" in entity and any(map(names_material, names)):
                # A material property has the material as its item's name, a user's attribute as the item's text.
                text = self._file.attributes(item)[1]
                is_named = str(name).lower() == "material property" and label and not names_material(label)
                self._materials |= dict.fromkeys(self._owners(subject), (label if is_named else text).strip())
