"""Gathers a STEP assembly that keeps its parts in other files into one file, which is then read like any other."""

import re
from collections import defaultdict
from pathlib import Path, PurePosixPath, PureWindowsPath
from urllib.parse import unquote

from hullcheck.extractors.readers.limits import LIMIT_BYTES, MOST_LEVELS, too_deep
from hullcheck.extractors.readers.part21 import Part21File, is_part21
from hullcheck.extractors.readers.step_assembly import EXTERNAL_USE, Assembly
from hullcheck.structure.errors import InputError
from hullcheck.structure.text import read_bytes

_ENDINGS = ".stp", ".step", ".p21", ".stpz"
_MOST_NAMED = 10


def gathered(file: Part21File) -> tuple[Part21File, tuple[str, ...]]:
    """The file with all that it refers to, and warnings. Nothing outside the model's folder is opened."""
    if not file.numbers("DOCUMENT_FILE"):
        return file, ()
    gatherer = _Gatherer(file)
    own = gatherer.entities(file, 0, (file.path.resolve(),))
    if gatherer.problems:
        problems = sorted(gatherer.problems)
        more = f"; and {len(problems) - _MOST_NAMED} more" if len(problems) > _MOST_NAMED else ""
        raise InputError(
            f"{file.path} keeps its parts in other files: {'; '.join(problems[:_MOST_NAMED])}{more}. "
            "Put them in the model's folder as STEP, or export the model as a single file."
        )
    if not gatherer.texts:
        return file, ()
    text = b"".join([file.text[: file.index.starts[0]], own, *gatherer.texts, file.text[file.data_end :]])
    return Part21File(file.path, text), tuple(sorted(gatherer.warnings))


def _references(file: Part21File, assembly: Assembly) -> dict[int, tuple[str, list[int]]]:
    """For each document that holds the shape of products, its file name and those products."""
    names = {number: str(file.attributes(number)[0] or "") for number in file.numbers("DOCUMENT_FILE")}
    for number in file.numbers("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"):
        name, _, _, documents = file.attributes(number)
        names |= {each: name for each in documents if each in names and str(name).lower().endswith(_ENDINGS)}
    users: dict[int, set[int]] = defaultdict(set)
    for number in file.numbers("APPLIED_DOCUMENT_REFERENCE", "CC_DESIGN_SPECIFICATION_REFERENCE"):
        users[file.attributes(number)[0]].update(file.attributes(number)[2])
    for number in file.numbers("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"):
        for document in file.attributes(number)[4]:
            users[document].add(number)
    products = set(assembly.products)
    shaped = {shape: product for product in products for shape in assembly.shapes_of(product)}
    defining = set()
    for number in file.numbers("PROPERTY_DEFINITION_REPRESENTATION"):
        definition, shape = file.attributes(number)
        if shape in shaped and (document := file.attributes(definition)[2]) in names:
            users[document].add(shaped[shape])
            defining.add(document)
    found = {}
    for document, name in names.items():
        is_step, own = name.lower().endswith(_ENDINGS), sorted(users[document] & products)
        empty = [product for product in own if assembly.is_empty(product)]
        if (is_step and (empty or not own)) or (empty and document in defining):
            found[document] = name, empty
    served = {product for name, empty in found.values() if name.lower().endswith(_ENDINGS) for product in empty}
    # A product may name its native file beside the STEP one.
    return {
        document: (name, empty)
        for document, (name, empty) in found.items()
        if name.lower().endswith(_ENDINGS) or not served.issuperset(empty)
    }


class _Gatherer:
    def __init__(self, top: Part21File) -> None:
        self._top, self._folder = top, top.path.parent.resolve()
        self._last, self._bytes = top.last_number, len(top.text)
        self._roots: dict[Path, list[tuple[int, int]]] = {}
        self._listings: dict[Path, dict[str, str]] = {}
        self.texts: list[bytes] = []
        self.problems: set[str] = set()
        self.warnings: set[str] = set()

    def entities(self, file: Part21File, shift: int, trail: tuple[Path, ...]) -> bytes:
        """The file's entities, renumbered, without the references that are followed here."""
        assembly = Assembly(file)
        references = _references(file, assembly)
        for name, products in references.values():
            if not products:
                self.problems.add(f"{name} is tied to no product")
            elif path := self._find(name, file.path.parent.resolve()):
                for root, shape in self._roots_of(path, name, trail):
                    for product in products:
                        holder = next(iter(assembly.shapes_of(product)), None)
                        self._link(product + shift, holder + shift if holder else shape, root, shape)
        return file.renumbered(shift, _without(file, list(references)))

    def _roots_of(self, path: Path, name: str, trail: tuple[Path, ...]) -> list[tuple[int, int]]:
        """The top products of a file, each with its shape."""
        if path in trail:
            raise InputError(f"The assembly in {self._top.path} contains itself through {name}. Export it again.")
        if len(trail) > MOST_LEVELS:
            raise too_deep(self._top.path)
        if path not in self._roots:
            self._roots[path] = []
            self._bytes += path.stat().st_size
            if self._bytes > LIMIT_BYTES:
                raise InputError(
                    f"{self._top.path} and the files that it refers to are larger than {LIMIT_BYTES / 1e6:g} MB, "
                    "the limit for a model. Export it block by block."
                )
            content = read_bytes(path, "referenced file", LIMIT_BYTES)
            if not is_part21(content):
                self.problems.add(f"{name} is not plain STEP")
                return []
            file, shift = Part21File(path, content), self._last
            self._last += file.last_number
            assembly = Assembly(file)
            shapes = [(root, shape) for root in assembly.roots for shape in assembly.shapes_of(root)[:1]]
            self._roots[path] = [(root + shift, shape + shift) for root, shape in shapes]
            if not shapes or (all(assembly.is_empty(root) for root, _ in shapes) and not _references(file, assembly)):
                self.problems.add(f"{name} holds no shape")
            self.texts.append(self.entities(file, shift, (*trail, path)))
        return self._roots[path]

    def _find(self, name: str, beside: Path) -> Path | None:
        for spelling in (name, unquote(name)):
            written = PurePosixPath(spelling.replace("\\", "/"))
            is_absolute = written.is_absolute() or bool(PureWindowsPath(spelling).drive) or "://" in spelling
            if is_absolute and written.is_relative_to(self._folder):
                path, steps, is_absolute = self._folder, written.relative_to(self._folder).parts, False
            else:
                # A full path is that of the exporting machine; the file may have travelled with the model.
                path, steps = beside, (written.name,) if is_absolute else written.parts
            for step in steps:
                path = (path / self._as_on_disk(path, step)).resolve()
                if not path.is_relative_to(self._folder):
                    break
            else:
                if path.is_file():
                    if is_absolute:
                        self.warnings.add(f"{name} is outside the model's folder; {path.name} inside it was read.")
                    return path
        outside = is_absolute or not path.is_relative_to(self._folder)
        self.problems.add(f"{name} {'points outside the folder of the model' if outside else 'is missing'}")
        return None

    def _as_on_disk(self, folder: Path, name: str) -> str:
        if folder not in self._listings:
            names = sorted(each.name for each in folder.iterdir()) if folder.is_dir() else []
            self._listings[folder] = {each.casefold(): each for each in names} | {each: each for each in names}
        return self._listings[folder].get(name) or self._listings[folder].get(name.casefold(), name)

    def _link(self, product: int, holder: int, root: int, shape: int) -> None:
        """Make the other file's top product the one component of the product that stood in for it."""
        point, start, end, move, relation, use, definition, placing = range(self._last + 1, self._last + 9)
        self._last = placing
        self.texts.append(
            f"#{point}=CARTESIAN_POINT('',(0.,0.,0.));\n#{start}=AXIS2_PLACEMENT_3D('',#{point},$,$);\n"
            f"#{end}=AXIS2_PLACEMENT_3D('',#{point},$,$);\n#{move}=ITEM_DEFINED_TRANSFORMATION('','',#{start},#{end});\n"
            f"#{relation}=(REPRESENTATION_RELATIONSHIP('','',#{shape},#{holder})"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move})SHAPE_REPRESENTATION_RELATIONSHIP());\n"
            f"#{use}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{use}','','{EXTERNAL_USE}',#{product},#{root},$);\n"
            f"#{definition}=PRODUCT_DEFINITION_SHAPE('','',#{use});\n"
            f"#{placing}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{definition});\n".encode()
        )


def _without(file: Part21File, documents: list[int]) -> dict[int, bytes]:
    """New text for the entities that lead to these documents, so that no reader looks for the files again."""
    changes: dict[int, bytes] = {}
    while documents:
        changes |= dict.fromkeys(documents, b"")
        users, documents = file.index.referring_to(documents), []
        for user in users:
            if "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" in file[user]:
                text = file.text[slice(*file.extent(user))]
                text = re.sub(rb"(?i)_WITH_ASSOCIATED_DOCUMENTS", b"", text, count=1)
                changes[user] = re.sub(rb",\s*\([^()]*\)\s*\)\s*;$", b");", text)
            elif user not in changes:
                documents.append(user)
    return changes
