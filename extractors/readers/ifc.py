"""Reads IFC (2X3, 4, 4X3)."""

import re

from hullcheck.extractors import kernel
from hullcheck.extractors.parts import Part
from hullcheck.extractors.readers.limits import MOST_PARTS, too_many
from hullcheck.extractors.readers.model import Element, Model
from hullcheck.extractors.readers.part21 import Part21File
from hullcheck.structure.errors import InputError

_GLOBAL_ID_LENGTH = 22
_MAY_STAND_ALONE = re.compile("STYLE|LAYER|MATERIAL|COLOUR|CONVERSION")


def read_ifc(file: Part21File, sha256: str) -> Model:
    if not re.fullmatch(r"IFC2X3\w*|IFC4\w*", file.schema):
        raise InputError(f"{file.path} uses the schema {file.schema}. Export it as IFC2X3, IFC4 or IFC4X3.")
    try:
        elements: list[Element] | None = kernel.call(
            "hullcheck.extractors.readers.ifc_elements:read_elements",
            str(file.path),
            file.text,
            len(file),
            limit_s=kernel.time_limit_s(10 * len(file.text)),
        )
    except kernel.KernelStoppedError as stop:
        raise InputError(
            f"The IFC kernel {stop} on {file.path}. Export the model again, as meshes if you can."
        ) from None
    if elements is None:
        raise InputError(
            f"{file.path} is not valid {file.schema}: some of its entities cannot be parsed. Export the model again."
        )
    if sum(len(element.pieces) for element in elements) > MOST_PARTS:
        raise too_many(file.path)
    parts, numbers = [], {}
    for element in elements:
        identifier = f"{file.name}#{element.global_id}"
        identifier += f"#{element.number}" if identifier in numbers else ""
        for index, piece in enumerate(element.pieces):
            own = identifier + (f".{index + 1}" if index else "")
            parts.append(Part(own, element.name, piece.mesh, piece.fault, piece.is_sheet, element.declared))
            numbers[own] = element.number
    return Model(
        path=file.path,
        format="ifc",
        sha256=sha256,
        parts=parts,
        warnings=_doubts(file),
        file=file,
        ifc_elements=numbers,
    )


def _doubts(file: Part21File) -> tuple[str, ...]:
    """IFC entities mostly refer backwards, so a file can lose its tail and yet seem whole.

    What exporters write last is the relation that puts the elements in the building. Without it the file is suspect;
    if it also ends in geometry that nothing uses, it was cut.
    """
    if file.numbers("IFCRELCONTAINEDINSPATIALSTRUCTURE") or not file.numbers("IFCBUILDING", "IFCSITE", "IFCFACILITY"):
        return ()
    last = int(file.index.numbers[-1])
    first_attribute = next(iter(file.attributes(last)), None)
    is_rooted = isinstance(first_attribute, str) and len(first_attribute) == _GLOBAL_ID_LENGTH
    if not is_rooted and not file.index.is_referred_to(last) and not _MAY_STAND_ALONE.search(next(iter(file[last]))):
        raise InputError(
            f"{file.path} is cut short: it ends in the middle of an element. Export or copy the model again."
        )
    return (f"{file.name} puts no element in its spatial structure, as if its end were lost. Check the part count.",)
