"""Annotated STEP: entities are appended to the input's own text, so all that it held stays as it was.

Properties follow the CAx-IF practice for user-defined attributes, and colours its practice for model styling.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from hullcheck.checks.results import Status
from hullcheck.extractors.readers import Model
from hullcheck.extractors.readers.part21 import Part21File, Ref, encode_string
from hullcheck.extractors.readers.step_assembly import Occurrence
from hullcheck.writeback.annotations import COLOURS, PROPERTY_SET, STYLE_PREFIX, Annotation, Properties, merged
from hullcheck.writeback.entities import Entities, real, reals, references

_BEGIN, _END = b"/* hullcheck annotation: begin */\n", b"/* hullcheck annotation: end */\n"
_STYLED = "STYLED_ITEM", "OVER_RIDING_STYLED_ITEM", "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"
_MARK = encode_string(PROPERTY_SET)

# The first edition of AP203 has no colours and no general properties; the second reads all that the first does.
_AP203_FIRST = re.compile(rb"(FILE_SCHEMA\s*\(\s*\(\s*)'CONFIG_CONTROL_DESIGN[^)]*'", re.IGNORECASE)
_AP203_SECOND = rb"\1'AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF'"


def annotated_step(model: Model, annotations: dict[str, Annotation]) -> bytes:
    assert model.file is not None
    file = _without_annotation(model.file)
    by_occurrence: dict[str, tuple[Occurrence, list[Annotation]]] = {}
    for part, occurrences in model.step_occurrences.items():
        for occurrence in (each for each in occurrences if each.product):
            by_occurrence.setdefault(occurrence.key, (occurrence, []))[1].append(annotations[part])
    writer = _Appendix(file)
    placed = [(occurrence, merged(found)) for occurrence, found in by_occurrence.values()]
    writer.add_properties(placed)
    writer.add_colours(placed)
    first = int(file.index.starts[0])
    head = _AP203_FIRST.sub(_AP203_SECOND, file.text[:first], count=1) + file.text[first : file.data_end]
    return head + _BEGIN + writer.text() + _END + file.text[file.data_end :]


def _without_annotation(file: Part21File) -> Part21File:
    start, end = file.text.rfind(_BEGIN), file.text.rfind(_END)
    if 0 <= start < end:
        # Each file that was gathered into this one may have brought an annotation.
        return _without_annotation(Part21File(file.path, file.text[:start] + file.text[end + len(_END) :]))
    if _MARK.encode() not in file.text:
        return file
    # A CAD system has saved the file since, and dropped the comments. Old verdicts must still not stay on the parts.
    old = {number for number in file.numbers("PROPERTY_DEFINITION") if file.attributes(number)[1] == PROPERTY_SET}
    links = [n for n in file.numbers("PROPERTY_DEFINITION_REPRESENTATION") if file.attributes(n)[0] in old]
    links += [n for n in file.numbers("GENERAL_PROPERTY_ASSOCIATION") if file.attributes(n)[3] in old]
    kept, position = [], 0
    for begin, stop in sorted(map(file.extent, [*old, *links])):
        kept.append(file.text[position:begin])
        position = stop
    return Part21File(file.path, b"".join(kept) + file.text[position:])


class _Appendix(Entities):
    def __init__(self, file: Part21File) -> None:
        super().__init__(file.last_number)
        self._file = file

    def add_properties(self, placed: list[tuple[Occurrence, Annotation]]) -> None:
        """On the product; on each use of it if it has several; and on each solid if it has several."""
        by_product: dict[int, list[tuple[Occurrence, Annotation]]] = defaultdict(list)
        for entry in placed:
            by_product[entry[0].product].append(entry)
        for product, entries in by_product.items():
            self._attach(product, merged([annotation for _, annotation in entries]).properties)
            by_use: dict[tuple[int, ...], list[Annotation]] = defaultdict(list)
            by_body: dict[tuple[int, int], list[Annotation]] = defaultdict(list)
            for occurrence, annotation in entries:
                by_use[occurrence.usages].append(annotation)
                by_body[occurrence.representation, occurrence.body].append(annotation)
            if len(by_use) > 1:
                for usages, found in by_use.items():
                    self._attach(self._use(usages), merged(found).properties)
            if len(by_body) > 1:
                for (representation, body), found in by_body.items():
                    self._attach(self._aspect(product, representation, body), merged(found).properties)

    def _use(self, usages: tuple[int, ...]) -> int:
        """The entity that stands for one path through the assembly."""
        if len(usages) == 1:
            return usages[0]
        top, part = (
            self._file.attributes(usages[end], "PRODUCT_DEFINITION_RELATIONSHIP")[at] for end, at in ((0, 3), (-1, 4))
        )
        name, upper = "-".join(map(str, usages)), self._use(usages[:-1])
        return self.once(f"SPECIFIED_HIGHER_USAGE_OCCURRENCE('{name}','','',#{top},#{part},$,#{upper},#{usages[-1]})")

    def _aspect(self, product: int, representation: int, body: int) -> int:
        aspect = self.add(f"SHAPE_ASPECT('',{_MARK},#{self._shapes[product]},.F.)")
        self.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#{aspect},#{representation},#{body})")
        return aspect

    @cached_property
    def _shapes(self) -> dict[int, int]:
        return {self._file.attributes(number)[2]: number for number in self._file.numbers("PRODUCT_DEFINITION_SHAPE")}

    def _attach(self, owner: int, properties: Properties) -> None:
        context = self.once("REPRESENTATION_CONTEXT('','user defined attributes')")
        for name, value in properties.items():
            label = encode_string(name)
            if isinstance(value, str):
                item = self.once(f"DESCRIPTIVE_REPRESENTATION_ITEM({label},{encode_string(value)})")
            else:
                item = self.once(f"VALUE_REPRESENTATION_ITEM({label},NUMERIC_MEASURE({real(value)}))")
            definition = self.add(f"PROPERTY_DEFINITION({label},{_MARK},#{owner})")
            general = self.once(f"GENERAL_PROPERTY('',{label},$)")
            self.add(f"GENERAL_PROPERTY_ASSOCIATION('',$,#{general},#{definition})")
            representation = self.once(f"REPRESENTATION('',(#{item}),#{context})")
            self.add(f"PROPERTY_DEFINITION_REPRESENTATION(#{definition},#{representation})")

    def _surface_style(self, status: Status) -> int:
        entity = self.once(f"COLOUR_RGB('{STYLE_PREFIX}{status}',{reals(COLOURS[status])})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',#{})",
            "FILL_AREA_STYLE('',(#{}))",
            "SURFACE_STYLE_FILL_AREA(#{})",
            "SURFACE_SIDE_STYLE('',(#{}))",
            "SURFACE_STYLE_USAGE(.BOTH.,#{})",
        ):
            entity = self.once(wrapper.format(entity))
        return entity

    def _style(self, status: Status) -> str:
        return f"(#{self.once(f'PRESENTATION_STYLE_ASSIGNMENT((#{self._surface_style(status)}))')})"

    def _surfaces(self, body: int) -> list[int]:
        """The body, its shells and their faces: all that may have a colour of its own."""
        found = [body]
        for number in found:
            entity = self._file[number]
            if not any(
                "FACE" in name and "MODEL" not in name and "BREP" not in name and "SET" not in name for name in entity
            ):
                values = [value for attributes in entity.values() for value in attributes]
                flat = [each for value in values for each in (value if isinstance(value, list) else [value])]
                found += [each for each in flat if isinstance(each, Ref)]
        return found

    def add_colours(self, placed: list[tuple[Occurrence, Annotation]]) -> None:
        """A shared solid takes the worst colour of its occurrences; each occurrence then overrides that."""
        existing: dict[int, list[int]] = defaultdict(list)
        for number in self._file.numbers(*_STYLED):
            existing[self._file.attributes(number, "STYLED_ITEM")[2 if len(self._file[number]) == 1 else 1]].append(
                number
            )
        by_body: dict[int, list[tuple[Occurrence, Annotation]]] = defaultdict(list)
        for entry in placed:
            by_body[entry[0].body].append(entry)
        by_context: dict[int, list[int]] = defaultdict(list)
        for body, entries in by_body.items():
            status = merged([annotation for _, annotation in entries]).status
            style, styled = self._style(status), by_context[entries[0][0].context]
            for item in self._surfaces(body) if existing else ():
                styled += [
                    self.add(f"OVER_RIDING_STYLED_ITEM('color',{style},#{item},#{old})")
                    for old in existing.get(item, ())
                ]
            base = self.add(f"STYLED_ITEM('color',{style},#{body})")
            styled.append(base)
            own_colours = any(self._is_by_context(old) for old in existing.get(body, ()))
            if own_colours or any(annotation.status != status for _, annotation in entries):
                styled += self._occurrence_colours(entries, base)
        # A colour may also be given to a whole representation, or to the item that places one.
        by_holder: dict[int, list[tuple[Occurrence, Annotation]]] = defaultdict(list)
        for entry in placed:
            for holder in {entry[0].representation, *entry[0].placings} & existing.keys():
                by_holder[holder].append(entry)
        for holder, entries in by_holder.items():
            style = self._style(merged([annotation for _, annotation in entries]).status)
            by_context[entries[0][0].context] += [
                self.add(f"OVER_RIDING_STYLED_ITEM('color',{style},#{holder},#{old})") for old in existing[holder]
            ]
        for context, styled in by_context.items():
            self.add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{references(styled)},#{context})")

    def _is_by_context(self, styled: int) -> bool:
        """It colours one occurrence only."""
        entity = self._file[styled]
        styles = self._file.attributes(styled, "STYLED_ITEM")[1 if len(entity) == 1 else 0]
        return _STYLED[2] in entity or any("PRESENTATION_STYLE_BY_CONTEXT" in self._file[style] for style in styles)

    def _occurrence_colours(self, entries: list[tuple[Occurrence, Annotation]], base: int) -> Iterator[int]:
        """In two forms: by the whole path, and by the last use alone, which is all that Open CASCADE reads."""
        by_use: dict[int, list[Annotation]] = defaultdict(list)
        for occurrence, annotation in entries:
            if occurrence.placings:
                style, path = self._style(annotation.status), references(occurrence.placings)
                yield self.add(
                    f"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('color',{style},#{occurrence.body},#{base},{path})"
                )
            if occurrence.usages:
                by_use[occurrence.usages[-1]].append(annotation)
        first = entries[0][0]
        point = self.once("CARTESIAN_POINT('',(0.,0.,0.))")
        origin = self.once(f"AXIS2_PLACEMENT_3D('',#{point},$,$)")
        for use, found in by_use.items():
            shape = self.add(f"SHAPE_REPRESENTATION('',(#{origin}),#{first.context})")
            self.add(f"SHAPE_DEFINITION_REPRESENTATION(#{self._shapes[use]},#{shape})")
            assignment = self.add(
                f"PRESENTATION_STYLE_BY_CONTEXT((#{self._surface_style(merged(found).status)}),#{shape})"
            )
            yield self.add(f"OVER_RIDING_STYLED_ITEM('color',(#{assignment}),#{first.body},#{base})")
