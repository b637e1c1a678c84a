"""OCX (Open Class 3D Exchange) files, versions 2.8 to 3.1: a solid for each plate, bar, bracket and pillar."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Literal
from xml.etree.ElementTree import Element

import numpy as np
from shapely.errors import GEOSException

from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Declared, Part, Progress
from hullcheck.extractors.readers.limits import MOST_PARTS, too_many
from hullcheck.extractors.readers.model import Model
from hullcheck.extractors.readers.ocx_bars import Bar, bar_of
from hullcheck.extractors.readers.ocx_document import AREA, Document, UnusableError, child, guid_of, parse
from hullcheck.extractors.readers.ocx_geometry import Surfaces
from hullcheck.extractors.readers.ocx_plates import Plate, Plating, make_room_for_inserts
from hullcheck.extractors.readers.ocx_seating import Seating
from hullcheck.extractors.readers.ocx_sections import Section, section_of
from hullcheck.extractors.readers.ocx_ship import frames_of, particulars_of, spaces_of
from hullcheck.extractors.readers.ocx_surfaces import Plane
from hullcheck.structure.errors import InputError

_KINDS: dict[str, Literal["plate", "stiffener", "bracket", "pillar"]] = {
    "Panel": "plate",
    "Plate": "plate",
    "Bracket": "bracket",
    "Stiffener": "stiffener",
    "EdgeReinforcement": "stiffener",
    "Pillar": "pillar",
}
_ROOT = re.compile(rb"<(?:!DOCTYPE\s+)?(?:[\w.-]{1,40}:)?ocxXML[\s>/\[]")
_FAILURES = (UnusableError, GEOSException, np.linalg.LinAlgError)


def is_ocx(content: bytes) -> bool:
    head = content[:65536].replace(b"\0", b"")  # Without its zeros, the markup of UTF-16 reads as ASCII.
    return head.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<") and bool(_ROOT.search(head))


def read_ocx(path: Path, content: bytes, progress: Progress) -> Model:
    document = Document(parse(path, content))
    panels: dict[Element | None, list[Element]] = {}
    for panel, element in _members(document.root, None):
        panels.setdefault(panel, []).append(element)
    total = sum(map(len, panels.values()))
    if total > MOST_PARTS:
        raise too_many(path)
    if not total:
        raise InputError(f"{path} holds no plates, stiffeners, brackets or pillars. Export the hull structure.")
    builder = _Builder(path, document)
    for panel, elements in panels.items():
        progress("Building solids", min(len(builder.parts), total), total)
        builder.add(panel, elements)
    if all(part.fault for part in builder.parts):
        first = builder.parts[0]
        raise InputError(f"No part of {path} can be built. Of {first.name}: {first.fault}. Export the model again.")
    return Model(
        path=path,
        format="ocx",
        sha256=hashlib.sha256(content).hexdigest(),
        parts=builder.parts,
        warnings=tuple(_warnings(builder.file_name, document)),
        particulars=particulars_of(document),
        frames=frames_of(document),
        spaces=spaces_of(document),
    )


def _members(parent: Element, panel: Element | None) -> Iterator[tuple[Element | None, Element]]:
    """Each element that becomes a part, with its panel. A panel without plates is itself such an element."""
    for element in parent:
        if element.tag == "Panel":
            if element.find(".//Plate") is None:
                yield element, element
            yield from _members(element, element)
        elif element.tag in _KINDS:
            yield panel, element
            yield from _members(element, panel)
        elif len(element) and element.tag not in ("OuterContour", "TraceLine", "UnboundedGeometry"):
            yield from _members(element, panel)


def _warnings(name: str, document: Document) -> Iterator[str]:
    version = document.root.get("schemaVersion", "")
    if not version.startswith(("2.8", "3.0", "3.1")):
        yield f"{name} is OCX version {version[:20] or 'unknown'}; hullcheck knows 2.8 to 3.1. Look over its parts."
    if dangling := document.dangling():
        kinds = ", ".join(f"{count:,} {tag}" for tag, count in dangling.most_common(4))
        yield (
            f"{name} has references that point to nothing in it: {dangling.total():,} in all ({kinds}). "
            "A part whose shape depends on one is listed as unrecognised."
        )
    if slots := sum(1 for _ in document.root.iter("SlotParameters")):
        yield f"{name} gives {slots:,} stiffener slots as sizes without a contour. They are not cut from the webs."


class _Builder:
    def __init__(self, path: Path, document: Document) -> None:
        self.file_name = path.name.encode(errors="replace").decode()
        self.parts: list[Part] = []
        self._document, self._surfaces = document, Surfaces(document)
        self._sections: dict[Element, Section] = {}
        self._keys: Counter[str] = Counter()

    def add(self, panel: Element | None, elements: list[Element]) -> None:
        plating = Plating(self._document, self._surfaces, panel)
        shapes: dict[Element, list[Plate] | list[Bar]] = {}
        faults: dict[Element, Exception] = {}
        plates: list[Plate] = []
        stiffeners: dict[Element, Bar] = {}
        for element in sorted(elements, key=lambda element: _KINDS[element.tag] != "plate"):
            try:
                if _KINDS[element.tag] in ("plate", "bracket"):
                    shapes[element] = read = plating.strakes(element) if element is panel else [plating.plate(element)]
                    plates += read
                else:
                    surface = plates[0].surface if plates and panel is not None else None
                    normal = surface.normal if isinstance(surface, Plane) else None
                    bar = bar_of(self._document, element, self._section(element), normal)
                    shapes[element] = [bar]
                    if element.tag == "Stiffener":
                        stiffeners[element] = bar
            except _FAILURES as error:
                faults[element] = error
        if len(plates) > 1 and panel is not None and panel.find("SplitBy/Seam") is not None:
            with suppress(*_FAILURES):  # The insert is then reported as lying within the other plate.
                make_room_for_inserts(plates)
        self._seat(plates, stiffeners)
        for element in elements:
            try:
                built = [(shape.mesh(), self._declared(panel, element, shape)) for shape in shapes.get(element, [])]
            except _FAILURES as error:
                faults[element], built = error, []
            self._record(panel, element, built, faults.get(element))

    def _section(self, element: Element) -> Section:
        entry = self._document.followed(child(element, "SectionRef"))
        if entry not in self._sections:
            self._sections[entry] = section_of(self._document, entry)
        return self._sections[entry]

    def _seat(self, plates: list[Plate], stiffeners: dict[Element, Bar]) -> None:
        if stiffeners:
            seating = Seating(plates)
            centres = [(bar, self._document.centre_of_gravity(element)) for element, bar in stiffeners.items()]
            seating.correct_sides([(bar, centre) for bar, centre in centres if centre is not None])
            for bar in stiffeners.values():
                bar.lift = seating.lift(bar)

    def _declared(self, panel: Element | None, element: Element, shape: Plate | Bar | None) -> Declared:
        kind = _KINDS[element.tag]
        function = element.get("functionType") or ("" if panel is None else panel.get("functionType", ""))
        if kind == "plate" and function.startswith("BRACKET"):
            kind = "bracket"
        declared = Declared(kind=kind, material=self._document.material(element))
        if shape is None:
            return declared
        if isinstance(shape, Bar):
            return replace(declared, profile=self._section(element).profile, assumption="; ".join(shape.assumptions))
        assumption = "; ".join([*shape.assumptions, *self._doubts_about_area(element, shape)])
        return replace(declared, thickness_mm=round(shape.thickness * 1000, 6) or None, assumption=assumption)

    def _doubts_about_area(self, element: Element, plate: Plate) -> list[str]:
        """The file's own figure shows a contour or a hole that was misread."""
        with suppress(UnusableError):
            stated, built = self._document.optional(element, "NetArea", AREA), plate.skin.mesh.areas.sum()
            if stated > 0 and abs(built - stated) > 0.05 * stated + 0.001:
                return [f"its contours give {built:.3f} m2, which is taken, but the file states {stated:.3f} m2"]
        return []

    def _record(
        self, panel: Element | None, element: Element, built: list[tuple[Mesh, Declared]], error: Exception | None
    ) -> None:
        key = guid_of(element) or element.get("id") or element.tag
        self._keys[key] += 1
        while self._keys[key] > 1:  # Exporters repeat GUIDs.
            key = f"{key}~{self._keys[key]}"
            self._keys[key] += 1
        identifier = f"{self.file_name}#{key}"
        unnamed = (None if panel is None else panel.get("name"), element.tag, element.get("id"))
        name = element.get("name") or " ".join(filter(None, unnamed))
        if not built:
            fault = str(error) if isinstance(error, UnusableError) else "its contours give no valid shape"
            self.parts.append(
                Part(identifier, name, Mesh.empty(), fault, declared=self._declared(panel, element, None))
            )
        for index, (mesh, declared) in enumerate(built):
            is_sheet = declared.thickness_mm is None and declared.profile is None
            suffix = f".{index + 1}" if index else ""
            self.parts.append(Part(identifier + suffix, name, mesh, is_sheet=is_sheet, declared=declared))
