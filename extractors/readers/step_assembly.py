"""Resolves a STEP assembly (placements, names, units) from the text, so the kernel builds each solid only once."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats, cross, norm, unit
from hullcheck.extractors.readers.limits import MOST_LEVELS, MOST_PARTS, leaf_counts, too_deep, too_many
from hullcheck.extractors.readers.part21 import Part21File, Ref, Typed
from hullcheck.extractors.readers.step_meshes import TESSELLATED

EXTERNAL_USE = "gathered from another file"

_EXACT = (
    "MANIFOLD_SOLID_BREP",
    "BREP_WITH_VOIDS",
    "FACETED_BREP",
    "SHELL_BASED_SURFACE_MODEL",
    "FACE_BASED_SURFACE_MODEL",
    "CSG_SOLID",
    "EXTRUDED_AREA_SOLID",
    "EXTRUDED_FACE_SOLID",
    "REVOLVED_AREA_SOLID",
    "REVOLVED_FACE_SOLID",
    "SWEPT_DISK_SOLID",
)
_LOOSE = re.compile(r"ADVANCED_FACE|FACE_SURFACE|(OPEN|CLOSED)_SHELL|\w*(SPLINE|BOUNDED|TRIMMED)_SURFACE\w*")
_STOCK_NAME = re.compile(r"(?i)|none|\d+|nauo\s*\d*|\*dit\d+|=>.*|next assembly.*")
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
        self._bodies = set(file.numbers(*_EXACT, *TESSELLATED))
        self._mapped_items = set(file.numbers("MAPPED_ITEM"))
        self._metres: dict[int, float] = {}
        self._shapes: dict[int, list[int]] = defaultdict(list)
        self._usages: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._relations: dict[int, int] = {}
        self._linked: dict[int, list[int]] = defaultdict(list)
        self._read_links()
        self._use_counts = Counter(child for usages in self._usages.values() for _, child in usages)
        self.products = file.numbers("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
        self.roots = [product for product in self.products if product not in self._use_counts]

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

    def shapes_of(self, product: int) -> list[int]:
        return self._shapes.get(product, [])

    def is_empty(self, product: int) -> bool:
        return not self._contents(product)

    def occurrences(self) -> list[Occurrence]:
        counts = leaf_counts(self._file.path, self.products, self._contents)
        if sum(counts[root] for root in self.roots) > MOST_PARTS:
            raise too_many(self._file.path)
        found: dict[str, Occurrence] = {}
        for root in self.roots:
            for occurrence in self._in_product(Occurrence(np.eye(4), self.name(root), root)):
                found.setdefault(occurrence.key, occurrence)
                if len(found) > MOST_PARTS:
                    raise too_many(self._file.path)
        # A body that no product owns has no known place, but must not vanish. Meshes are exempt: AP242 stores them
        # beside exact solids, within other meshes and as annotation.
        strays = sorted(set(self._file.numbers(*_EXACT)) - {occurrence.body for occurrence in found.values()})
        return [*found.values(), *(Occurrence(np.eye(4), "", body=body) for body in strays)]

    def _is_body(self, item: int) -> bool:
        """Also a face or a set of surfaces that stands in a representation by itself."""
        if item in self._bodies:
            return True
        entity = self._file[item]
        members = entity["GEOMETRIC_SET"][-1] if "GEOMETRIC_SET" in entity else [item]
        return any(_LOOSE.fullmatch(name) for member in members for name in self._file[member])

    def _items(self, shapes: list[int]) -> list[tuple[int, int]]:
        return [
            (representation, item)
            for representation in self._representations(shapes)
            for item in self._file.attributes(representation, "REPRESENTATION")[1]
        ]

    def _mapped_shape(self, item: int) -> int:
        return int(self._file.attributes(self._file.attributes(item, "MAPPED_ITEM")[-2])[1])

    def _contents(self, node: int) -> list[int]:
        """The products, mapped items and bodies directly within a product or a mapped item."""
        usages = self._usages.get(node, [])
        shapes = [self._mapped_shape(node)] if node in self._mapped_items else self.shapes_of(node)
        placed = {shape for _, child in usages for shape in self.shapes_of(child)}
        return [child for _, child in usages] + [
            item
            for _, item in self._items(shapes)
            if (self._mapped_shape(item) not in placed if item in self._mapped_items else self._is_body(item))
        ]

    def name(self, product: int) -> str:
        formation = self._file.attributes(product)[2]
        identifier, name = self._file.attributes(self._file.attributes(formation)[2])[:2]
        return str(name or identifier or "").strip()

    def _use_name(self, usage: int, product: int, above: str) -> str:
        """A product that is placed many times goes by the name of each use, if the exporter gave it one."""
        name, description = self._file.attributes(usage, "PRODUCT_DEFINITION_RELATIONSHIP")[1:3]
        if description == EXTERNAL_USE and above:
            return above
        name = str(name or "").strip()
        return name if self._use_counts[product] > 1 and not _STOCK_NAME.fullmatch(name) else self.name(product)

    def _representations(self, starts: list[int]) -> list[int]:
        found, seen = list(starts), set(starts)
        for representation in found:
            fresh = [other for other in dict.fromkeys(self._linked.get(representation, [])) if other not in seen]
            found += fresh
            seen.update(fresh)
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
                        self._use_name(usage, child, place.name),
                        child,
                        usages=(*place.usages, usage),
                        placings=(*place.placings, relation),
                    )
                )

    def _in_shapes(
        self, place: Occurrence, shapes: list[int], children: dict[int, tuple[int, int]]
    ) -> Iterator[Occurrence]:
        if len(place.placings) > MOST_LEVELS:
            raise too_deep(self._file.path)
        items = self._items(shapes)
        bodies = [(representation, item) for representation, item in items if self._is_body(item)]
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
            yield from self._in_product(replace(inner, name=self.name(child), product=child))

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
        matrix[:3, 3] = self._vector(origin, np.zeros(3)) * self.metres_per_unit(representation)
        return matrix

    def metres_per_unit(self, representation: int) -> float:
        if representation not in self._metres:
            context = self._file[self._file.attributes(representation, "REPRESENTATION")[2]]
            units = context.get("GLOBAL_UNIT_ASSIGNED_CONTEXT", [[]])[-1]
            sizes = [self.metres_in(number) for number in units if "LENGTH_UNIT" in self._file[number]]
            self._metres[representation] = sizes[0] if sizes else 1e-3
        return self._metres[representation]

    def metres_in(self, length_unit: Ref) -> float:
        entity = self._file[length_unit]
        if "SI_UNIT" in entity:
            return _PREFIXES[entity["SI_UNIT"][-2]]
        factor, base = self._file.attributes(entity["CONVERSION_BASED_UNIT"][-1], "MEASURE_WITH_UNIT")
        return float(factor.values[0] if isinstance(factor, Typed) else factor) * self.metres_in(base)
