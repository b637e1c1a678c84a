"""The XML of an OCX file: its elements, their references to each other, and their quantities in SI units."""

import math
from collections import Counter
from contextlib import suppress
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats, norm
from hullcheck.structure.errors import InputError

LIMIT_ELEMENTS = 10_000_000
LIMIT_NESTING = 100
FARTHEST_M = 1e8

Dimension = tuple[int, int, int]
"""The powers of length, mass and time."""
LENGTH: Dimension = (1, 0, 0)
AREA: Dimension = (2, 0, 0)
DENSITY: Dimension = (-3, 1, 0)
SPEED: Dimension = (1, 0, -1)
ANGLE: Dimension = (0, 0, 0)
KNOT_M_S = 1852 / 3600

_PREFIXES = {"": 1.0, "u": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1, "k": 1e3, "M": 1e6}
_ROOTS: dict[str, tuple[float, Dimension]] = {
    "meter": (1.0, LENGTH),
    "inch": (0.0254, LENGTH),
    "foot": (0.3048, LENGTH),
    "gram": (1e-3, (0, 1, 0)),
    "metric_ton": (1e3, (0, 1, 0)),
    "av_pound": (0.45359237, (0, 1, 0)),
    "second": (1.0, (0, 0, 1)),
    "hour": (3600.0, (0, 0, 1)),
    "knot": (KNOT_M_S, SPEED),
    "radian": (1.0, ANGLE),
    "arc_degree": (math.pi / 180, ANGLE),
}
_SYMBOLS: dict[str, tuple[float, Dimension]] = {
    "m": (1.0, LENGTH),
    "cm": (0.01, LENGTH),
    "mm": (0.001, LENGTH),
    "in": _ROOTS["inch"],
    "ft": _ROOTS["foot"],
    "kn": _ROOTS["knot"],
    "rad": _ROOTS["radian"],
    "deg": _ROOTS["arc_degree"],
    "kg/m3": (1.0, DENSITY),
    "t/m3": (1e3, DENSITY),
}


class UnusableError(Exception):
    """An element lacks what its shape needs. The text says what, and becomes the part's fault."""


def parse(path: Path, content: bytes) -> Element:
    """The tree, without namespaces, which differ between versions of the schema."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        if depth > LIMIT_NESTING:
            raise InputError(f"{path} nests elements over {LIMIT_NESTING} deep, as no OCX file does. Export it again.")
        if count > LIMIT_ELEMENTS:
            raise InputError(f"{path} has over {LIMIT_ELEMENTS:,} XML elements. Export the ship in several blocks.")
        builder.start(tag.rpartition(":")[2], {key.rpartition(":")[2]: text for key, text in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse_doctype(*_: object) -> None:
        # Entities can be declared nowhere else, so none is ever expanded or fetched.
        raise InputError(f"{path} has a DOCTYPE, which OCX does not use and hullcheck does not read. Remove it.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = refuse_doctype
    is_at_end = False
    try:
        parser.Parse(content, False)
        is_at_end = True
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        cause = "is cut short" if is_at_end else "is not well-formed XML"
        raise InputError(f"{path} {cause} ({error}). Export or copy it again.") from error
    return builder.close()


def child(element: Element, tag: str) -> Element:
    found = element.find(tag)
    if found is None:
        raise UnusableError(f"its {element.tag} has no {tag}")
    return found


def numbers(element: Element, attribute: str) -> list[float]:
    try:
        values = [float(word) for word in element.get(attribute, "").split()]
    except ValueError:
        values = []
    if not values or not all(map(math.isfinite, values)):
        raise UnusableError(f"the {attribute} of its {element.tag} is not a number")
    return values


def is_true(element: Element, attribute: str) -> bool:
    return element.get(attribute, "").lower() in ("true", "1")


def direction(element: Element) -> Floats:
    if "direction" in element.attrib:
        vector = np.array(numbers(element, "direction"))
    else:
        vector = np.array([numbers(element, axis)[0] for axis in "xyz"])
    if len(vector) != 3 or not 1e-9 < np.abs(vector).max() < FARTHEST_M:
        raise UnusableError(f"its {element.tag} is not a direction")
    return np.asarray(vector / norm(vector))


class Document:
    def __init__(self, root: Element) -> None:
        self.root = root
        self._units = {unit.get("id", ""): _meaning(unit) for unit in root.iter("Unit")}
        self._by_id: dict[str, Element] = {}
        self._by_guid: dict[str, Element] = {}
        self._references: list[Element] = []
        for element in root.iter():
            if _is_reference(element):
                self._references.append(element)
            elif element.tag not in ("Unit", "Dimension"):  # Their ids may repeat those of the model.
                if key := element.get("id"):
                    self._by_id.setdefault(key, element)
                if key := guid_of(element):
                    self._by_guid.setdefault(key, element)

    def target(self, reference: Element | None) -> Element | None:
        if reference is None:
            return None
        found = self._by_id.get(reference.get("localRef", ""))
        return found if found is not None else self._by_guid.get(guid_of(reference))

    def followed(self, reference: Element) -> Element:
        found = self.target(reference)
        if found is None:
            raise UnusableError(f"its {reference.tag} points to nothing in the file")
        return found

    def dangling(self) -> Counter[str]:
        return Counter(reference.tag for reference in self._references if self.target(reference) is None)

    def _factor(self, element: Element, dimension: Dimension) -> float:
        name = element.get("unit", "")
        # Files without UnitsML use the ids of the standard's own unit set: "U" and the symbol.
        meaning = self._units[name] if name in self._units else _SYMBOLS.get(name.removeprefix("U"))
        if meaning is None or meaning[1] != dimension:
            raise UnusableError(f"the unit '{name[:40]}' of its {element.tag} is not defined, or is of the wrong kind")
        return meaning[0]

    def quantity(self, element: Element, dimension: Dimension = LENGTH) -> float:
        value = numbers(element, "numericvalue")[0]
        value *= self._factor(element, dimension) if value else 1.0
        if abs(value) > FARTHEST_M:
            raise UnusableError(f"its {element.tag} is {value:g}, beyond the size of any ship")
        return value

    def optional(self, parent: Element | None, tag: str, dimension: Dimension = LENGTH) -> float:
        """0 where the quantity is absent or NaN."""
        element = None if parent is None else parent.find(tag)
        if element is None or element.get("numericvalue", "").strip().lower() in ("", "nan"):
            return 0.0
        return self.quantity(element, dimension)

    def size(self, parent: Element, tag: str) -> float:
        value = self.optional(parent, tag)
        if value <= 0:
            raise UnusableError(f"its {parent.tag} has no {tag}")
        return value

    def point(self, element: Element) -> Floats:
        if "coordinates" not in element.attrib:
            holder = next(element.iter("Point3D"), element)
            if "coordinates" in holder.attrib:
                return self.point(holder)
            return np.array([self.quantity(child(holder, axis)) for axis in "XYZ"])
        factor = self._factor(element, LENGTH)
        values = [value * factor for value in numbers(element, "coordinates")]
        if len(values) != 3:
            raise UnusableError(f"its {element.tag} does not have three coordinates")
        if max(map(abs, values)) > FARTHEST_M:
            raise UnusableError(f"its {element.tag} lies beyond the size of any ship")
        return np.array(values)

    def centre_of_gravity(self, element: Element) -> Floats | None:
        with suppress(UnusableError):
            return self.point(child(element, "*/CenterOfGravity"))
        return None

    def material(self, element: Element) -> str:
        for tag in ("PlateMaterial", "MaterialRef"):
            if (material := self.target(element.find(tag))) is not None:
                return material.get("grade") or material.get("name", "")
        return ""


def guid_of(element: Element) -> str:
    return element.get("GUIDRef", "").strip("{}")


def _is_reference(element: Element) -> bool:
    if "localRef" in element.attrib:
        return True
    return "GUIDRef" in element.attrib and element.tag.endswith(("Ref", "ItemPtr", "PlateMaterial"))


def _meaning(unit: Element) -> tuple[float, Dimension] | None:
    roots = list(unit.iter("EnumeratedRootUnit"))
    if not roots:
        return next((_SYMBOLS.get(symbol.get("type", "")) for symbol in unit.iter("UnitSymbol")), None)
    factor, (length, mass, time) = 1.0, ANGLE
    try:
        for root in roots:
            size, powers = _ROOTS[root.get("unit", "")]
            power = int(root.get("powerNumerator", "1"))
            factor *= (size * _PREFIXES[root.get("prefix", "")]) ** power
            length, mass, time = length + powers[0] * power, mass + powers[1] * power, time + powers[2] * power
    except (KeyError, ValueError, OverflowError):
        return None
    return factor, (length, mass, time)
