"""Resolves a STEP assembly (placements, names, units) from the text, so the kernel builds each solid only once."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats, cross, norm, unit
from hullcheck.extractors.readers.part21 import Part21File, Ref, Typed
from hullcheck.structure.errors import InputError

MOST_LEVELS = 64
MOST_PARTS = 500_000

_BODIES = (
    "MANIFOLD_SOLID_BREP",
    "BREP_WITH_VOIDS",
    "FACETED_BREP",
    "SHELL_BASED_SURFACE_MODEL",
    "FACE_BASED_SURFACE_MODEL",
    "TESSELLATED_SOLID",
    "TESSELLATED_SHELL",
    "TRIANGULATED_FACE",
    "TRIANGULATED_SURFACE_SET",
    "COMPLEX_TRIANGULATED_SURFACE_SET",
    "CSG_SOLID",
    "EXTRUDED_AREA_SOLID",
    "EXTRUDED_FACE_SOLID",
    "REVOLVED_AREA_SOLID",
    "REVOLVED_FACE_SOLID",
    "SWEPT_DISK_SOLID",
)
_STOCK_NAME = re.compile(r"(?i)|none|\d+|nauo\s*\d*|=>.*|next assembly.*")
_PREFIXES = {None: 1.0, ".KILO.": 1e3, ".DECI.": 0.1, ".CENTI.": 0.01, ".MILLI.": 1e-3, ".MICRO.": 1e-6}


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A body at one place in the assembly. Numbers are those of STEP entities."""

    matrix: Floats
    """From the body's frame to the model's, in metres."""
    name: str
    product: int = 0
    """The product definition."""
    representation: int = 0
    context: int = 0
    body: int = 0
    usages: tuple[int, ...] = ()
    """The assembly usages that lead to it, from the top."""
    placings: tuple[int, ...] = ()
    """The representation relationships and mapped items that place it, from the top."""

    @property
    def key(self) -> str:
        return "/".join(f"#{number}" for number in (*self.placings, self.body))


class Assembly:
    def __init__(self, file: Part21File) -> None:
        self._file = file
        self._bodies = set(file.numbers(*_BODIES))
        self._mapped_items = set(file.numbers("MAPPED_ITEM"))
        self._metres: dict[int, float] = {}
        self._shapes: dict[int, list[int]] = defaultdict(list)
        self._usages: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._relations: dict[int, int] = {}
        self._linked: dict[int, list[int]] = defaultdict(list)
        self._read_links()
        self._use_counts = Counter(child for usages in self._usages.values() for _, child in usages)

    def _read_links(self) -> None:
        file = self._file
        owners = {number: file.attributes(number)[2] for number in file.numbers("PRODUCT_DEFINITION_SHAPE")}
        for number in file.numbers("SHAPE_DEFINITION_REPRESENTATION"):
            definition, representation = file.attributes(number)
            if definition in owners:
                self._shapes[owners[definition]].append(representation)
        for number in file.numbers("NEXT_ASSEMBLY_USAGE_OCCURRENCE"):
            parent, child = file.attributes(number, "PRODUCT_DEFINITION_RELATIONSHIP")[3:5]
            self._usages[parent].append((number, child))
        for number in file.numbers("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"):
            relation, definition = file.attributes(number)
            self._relations[owners[definition]] = relation
        placing = set(self._relations.values())
        for number in file.numbers("SHAPE_REPRESENTATION_RELATIONSHIP"):
            if number not in placing:
                first, second = file.attributes(number, "REPRESENTATION_RELATIONSHIP")[2:4]
                self._linked[first].append(second)
                self._linked[second].append(first)

    def external_files(self) -> list[str]:
        names = [self._file.attributes(number)[0] for number in self._file.numbers("DOCUMENT_FILE")]
        return [name for name in names if name.lower().endswith((".stp", ".step", ".p21"))]

    def occurrences(self) -> list[Occurrence]:
        products = self._file.numbers("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
        children = {child for usages in self._usages.values() for _, child in usages}
        roots = [product for product in products if product not in children]
        self._refuse_runaway(products, roots)
        found: dict[str, Occurrence] = {}
        for root in roots:
            for occurrence in self._in_product(Occurrence(np.eye(4), self._name(root), root)):
                found.setdefault(occurrence.key, occurrence)
                if len(found) > MOST_PARTS:
                    raise self._too_many()
        # A body that no product owns has no known place, but must not vanish. Meshes are exempt: AP242 stores them
        # beside exact solids, within other meshes and as annotation.
        exact = self._file.numbers(*(name for name in _BODIES if "TESSELLATED" not in name and "TRIANG" not in name))
        strays = sorted(set(exact) - {occurrence.body for occurrence in found.values()})
        return [*found.values(), *(Occurrence(np.eye(4), "", body=body) for body in strays)]

    def _too_many(self) -> InputError:
        return InputError(f"{self._file.path} holds over {MOST_PARTS} parts, the limit. Export it block by block.")

    def _too_deep(self) -> InputError:
        return InputError(
            f"The assembly in {self._file.path} contains itself or is over {MOST_LEVELS} levels deep, the limit. "
            "Export it as a flat assembly."
        )

    def _refuse_runaway(self, products: list[int], roots: list[int]) -> None:
        counts: dict[int, int] = {}

        def count(product: int, level: int) -> int:
            if level > MOST_LEVELS:
                raise self._too_deep()
            if product not in counts:
                counts[product] = sum(count(child, level + 1) for _, child in self._usages.get(product, [])) or 1
            return counts[product]

        for product in products:
            count(product, 0)
        if sum(counts[root] for root in roots) > MOST_PARTS:
            raise self._too_many()

    def _name(self, product: int) -> str:
        formation = self._file.attributes(product)[2]
        identifier, name = self._file.attributes(self._file.attributes(formation)[2])[:2]
        return str(name or identifier or "").strip()

    def _use_name(self, usage: int, product: int) -> str:
        """A product that is placed many times goes by the name of each use, if the exporter gave it one."""
        name = str(self._file.attributes(usage, "PRODUCT_DEFINITION_RELATIONSHIP")[1] or "").strip()
        return name if self._use_counts[product] > 1 and not _STOCK_NAME.fullmatch(name) else self._name(product)

    def _representations(self, starts: list[int]) -> list[int]:
        found = list(starts)
        for representation in found:
            found.extend(other for other in self._linked.get(representation, []) if other not in found)
        return found

    def _in_product(self, place: Occurrence) -> Iterator[Occurrence]:
        usages = self._usages.get(place.product, [])
        children = {shape: (usage, child) for usage, child in usages for shape in self._shapes.get(child, [])}
        yield from self._in_shapes(place, self._shapes.get(place.product, []), children)
        for usage, child in usages:
            if usage in self._relations:
                relation = self._relations[usage]
                matrix = place.matrix @ self._relation_matrix(relation, child)
                yield from self._in_product(
                    Occurrence(
                        matrix,
                        self._use_name(usage, child),
                        child,
                        usages=(*place.usages, usage),
                        placings=(*place.placings, relation),
                    )
                )

    def _in_shapes(
        self, place: Occurrence, shapes: list[int], children: dict[int, tuple[int, int]]
    ) -> Iterator[Occurrence]:
        if len(place.placings) > MOST_LEVELS:
            raise self._too_deep()
        items = [
            (representation, item)
            for representation in self._representations(shapes)
            for item in self._file.attributes(representation, "REPRESENTATION")[1]
        ]
        bodies = [(representation, item) for representation, item in items if item in self._bodies]
        exact = [
            (shape, body) for shape, body in bodies if not any("TESSELLATED" in name for name in self._file[shape])
        ]
        for representation, body in exact or bodies:
            own_name = (self._file.attributes(body, "REPRESENTATION_ITEM")[0] or "").strip()
            named = own_name.upper() not in ("", "NONE") and (len(exact or bodies) > 1 or not place.name)
            context = int(self._file.attributes(representation, "REPRESENTATION")[2])
            yield replace(
                place, representation=representation, context=context, body=body, name=own_name if named else place.name
            )
        for representation, item in items:
            if item in self._mapped_items:
                yield from self._in_mapped_item(place, representation, item, children)

    def _in_mapped_item(
        self, place: Occurrence, representation: int, item: int, children: dict[int, tuple[int, int]]
    ) -> Iterator[Occurrence]:
        source, target = self._file.attributes(item, "MAPPED_ITEM")[-2:]
        origin, mapped = self._file.attributes(source)
        matrix = self._frame(target, representation) @ np.linalg.inv(self._frame(origin, mapped))
        inner = replace(place, matrix=place.matrix @ matrix, placings=(*place.placings, item))
        if mapped not in children:
            yield from self._in_shapes(inner, [mapped], {})
            return
        usage, child = children[mapped]
        if usage not in self._relations:
            yield from self._in_product(replace(inner, name=self._name(child), product=child))

    def _relation_matrix(self, relation: int, child: int) -> Floats:
        first, second = self._file.attributes(relation, "REPRESENTATION_RELATIONSHIP")[2:4]
        holder = self._file[relation].get("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")
        if holder is None:
            return np.eye(4)
        # The child should come first, but some exporters write the parent there.
        reverse = first not in self._representations(self._shapes.get(child, []))
        transformation = holder[-1]
        if "ITEM_DEFINED_TRANSFORMATION" not in self._file[transformation]:
            return self._frame(transformation, first if reverse else second)
        start, end = self._file.attributes(transformation)[2:4]
        if reverse and start in self._file.attributes(second, "REPRESENTATION")[1]:
            start, end = end, start
        matrix = self._frame(end, second) @ np.linalg.inv(self._frame(start, first))
        return np.linalg.inv(matrix) if reverse else matrix

    def _vector(self, number: int | None, default: Floats) -> Floats:
        return default if number is None else np.array(self._file.attributes(number)[1], dtype=float)

    def _frame(self, number: int, representation: int) -> Floats:
        """An axis placement or a transformation operator, which may mirror or scale."""
        values = self._file.attributes(number)
        x_axis, y_axis, z_axis = np.eye(3)
        is_placement = "AXIS2_PLACEMENT_3D" in self._file[number]
        if is_placement:
            origin, third, first = values[1:4]
            second, scale = None, None
        else:
            first, second, origin, scale, third = values[-5:]
        z_axis = unit(self._vector(third, z_axis))
        x_axis = self._vector(first, x_axis if norm(cross(z_axis, x_axis)) > 1e-9 else y_axis)
        x_axis = unit(x_axis - z_axis * (x_axis @ z_axis))
        y_axis = cross(z_axis, x_axis)
        y_axis = y_axis * math.copysign(1, y_axis @ self._vector(second, y_axis))
        matrix = np.eye(4)
        matrix[:3, :3] = np.column_stack([x_axis, y_axis, z_axis]) * (scale or 1.0)
        matrix[:3, 3] = self._vector(origin, np.zeros(3)) * self._metres_per_unit(representation)
        return matrix

    def _metres_per_unit(self, representation: int) -> float:
        if representation not in self._metres:
            context = self._file[self._file.attributes(representation, "REPRESENTATION")[2]]
            units = context.get("GLOBAL_UNIT_ASSIGNED_CONTEXT", [[]])[-1]
            sizes = [self._size(number) for number in units if "LENGTH_UNIT" in self._file[number]]
            self._metres[representation] = sizes[0] if sizes else 1e-3
        return self._metres[representation]

    def _size(self, length_unit: Ref) -> float:
        entity = self._file[length_unit]
        if "SI_UNIT" in entity:
            return _PREFIXES[entity["SI_UNIT"][-2]]
        factor, base = self._file.attributes(entity["CONVERSION_BASED_UNIT"][-1], "MEASURE_WITH_UNIT")
        return float(factor.values[0] if isinstance(factor, Typed) else factor) * self._size(base)
