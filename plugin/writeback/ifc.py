"""Annotated IFC: the input itself with properties and colours added, or a new IFC4 model for other input."""

import hashlib
import re
import string
from collections import defaultdict
from datetime import UTC, datetime

from hullcheck.checks.results import Status
from hullcheck.extractors import kernel
from hullcheck.extractors.parts import Part
from hullcheck.extractors.readers import Model
from hullcheck.extractors.readers.part21 import Part21File, encode_string
from hullcheck.structure.errors import InputError
from hullcheck.writeback.annotations import COLOURS, PROPERTY_SET, STYLE_PREFIX, Annotation, Properties, merged
from hullcheck.writeback.entities import Entities, real, reals, references

_CLASSES = {
    "plate": "IFCPLATE",
    "bracket": "IFCPLATE",
    "attachment": "IFCPLATE",
    "stiffener": "IFCMEMBER",
    "girder": "IFCBEAM",
    "pillar": "IFCCOLUMN",
}
_LONGEST_LABEL = 255
_GUID_DIGITS = string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$"


def guid_for(text: str) -> str:
    """An IFC global id that is the same from run to run."""
    number = int.from_bytes(hashlib.blake2b(text.encode(errors="replace"), digest_size=16).digest())
    return "".join([_GUID_DIGITS[number >> shift & 63] for shift in range(126, -1, -6)])


def project_id(model: Model) -> str:
    """The global id of the project in the annotated IFC. Empty if the input has none that is valid."""
    if model.format != "ifc" or model.file is None:
        return guid_for(model.name + "/project")
    return next((_own_id(model.file, number) for number in model.file.numbers("IFCPROJECT")), "")


def element_id(model: Model, part_id: str) -> str:
    """The global id of a part's element in the annotated IFC. Empty if the input's own is not valid."""
    if model.format != "ifc" or model.file is None:
        return guid_for(part_id)
    return _own_id(model.file, model.ifc_elements[part_id])


def _own_id(file: Part21File, number: int) -> str:
    written = str(file.attributes(number)[0])
    return written if re.fullmatch(r"[0-9A-Za-z_$]{22}", written) else ""


def annotated_ifc(model: Model, annotations: dict[str, Annotation]) -> bytes:
    if model.format != "ifc" or model.file is None:
        return _new_model(model, annotations)
    by_element: dict[int, list[Annotation]] = defaultdict(list)
    for part, number in model.ifc_elements.items():
        by_element[number].append(annotations[part])
    verdicts = {number: merged(found) for number, found in by_element.items()}
    try:
        text, last_number = kernel.call(
            "hullcheck.writeback.ifc_colours:repainted",
            model.file.text,
            len(model.file),
            {number: each.status for number, each in verdicts.items()},
            limit_s=kernel.time_limit_s(10 * len(model.file.text)),
        )
    except kernel.KernelStoppedError as stop:
        raise InputError(
            f"The IFC kernel {stop} while writing the results into {model.path}. Export the model again, or as STEP."
        ) from None
    entities = Entities(last_number)
    for number, annotation in verdicts.items():
        global_id, history = model.file.attributes(number)[:2]
        _add_properties(
            entities, number, f"{global_id}/{number}", f"#{history}" if history else "$", annotation.properties
        )
    end = text.rindex(b"ENDSEC")
    return b"".join([text[:end], entities.text(), text[end:]])


def _add_properties(entities: Entities, element: int, key: str, history: str, properties: Properties) -> None:
    def typed(value: str | float) -> str:
        if isinstance(value, str):
            return f"{'IFCLABEL' if len(value) <= _LONGEST_LABEL else 'IFCTEXT'}({encode_string(value)})"
        return f"IFCREAL({real(value)})"

    values = [
        entities.add(f"IFCPROPERTYSINGLEVALUE('{name}',$,{typed(value)},$)") for name, value in properties.items()
    ]
    held = entities.add(f"IFCPROPERTYSET('{guid_for(key + '/set')}',{history},'{PROPERTY_SET}',$,{references(values)})")
    entities.add(f"IFCRELDEFINESBYPROPERTIES('{guid_for(key + '/relation')}',{history},$,$,(#{element}),#{held})")


def _axes(entities: Entities, origin: list[float]) -> int:
    return entities.add(f"IFCAXIS2PLACEMENT3D(#{entities.add(f'IFCCARTESIANPOINT(({reals(origin)}))')},$,$)")


def _style(entities: Entities, status: Status) -> int:
    colour = entities.once(f"IFCCOLOURRGB($,{reals(COLOURS[status])})")
    shading = entities.once(f"IFCSURFACESTYLESHADING(#{colour},0.)")
    return entities.once(f"IFCSURFACESTYLE('{STYLE_PREFIX}{status}',.BOTH.,(#{shading}))")


def _shape(entities: Entities, part: Part, context: int, status: Status) -> str:
    """The placement and representation attributes."""
    if part.fault:
        return "$,$"
    origin, mesh = part.mesh.bounds[0].round(3), part.mesh
    points = ("(%.7f,%.7f,%.7f)," * len(mesh.vertices)) % tuple((mesh.vertices - origin).ravel().tolist())
    corners = ("(%d,%d,%d)," * len(mesh.faces)) % tuple((mesh.faces + 1).ravel().tolist())
    point_list = entities.add(f"IFCCARTESIANPOINTLIST3D(({points[:-1]}))")
    faces = entities.add(f"IFCTRIANGULATEDFACESET(#{point_list},$,$,({corners[:-1]}),$)")
    entities.add(f"IFCSTYLEDITEM(#{faces},(#{_style(entities, status)}),$)")
    body = entities.add(f"IFCSHAPEREPRESENTATION(#{context},'Body','Tessellation',(#{faces}))")
    placement = entities.add(f"IFCLOCALPLACEMENT($,#{_axes(entities, origin.tolist())})")
    return f"#{placement},#{entities.add(f'IFCPRODUCTDEFINITIONSHAPE($,$,(#{body}))')}"


def _new_model(model: Model, annotations: dict[str, Annotation]) -> bytes:
    entities, source = Entities(), model.name
    add, name = entities.add, encode_string(source[:_LONGEST_LABEL])
    context = add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-06,#{_axes(entities, [0, 0, 0])},$)")
    body = add(f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#{context},$,.MODEL_VIEW.,$)")
    units = add(f"IFCUNITASSIGNMENT((#{add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
    project = add(f"IFCPROJECT('{project_id(model)}',$,{name},$,$,$,$,(#{context}),#{units})")
    hull = add(f"IFCBUILDING('{guid_for(source + '/hull')}',$,'Hull',$,$,$,$,$,$,$,$,$)")
    add(f"IFCRELAGGREGATES('{guid_for(source + '/whole')}',$,$,$,#{project},(#{hull}))")
    elements = []
    for part in model.parts:
        annotation = annotations[part.id]
        label = encode_string((part.name or part.id)[:_LONGEST_LABEL])
        shape = _shape(entities, part, body, annotation.status)
        kind = _CLASSES.get(annotation.kind, "IFCBUILDINGELEMENTPROXY")
        elements.append(add(f"{kind}('{element_id(model, part.id)}',$,{label},$,$,{shape},$,$)"))
        _add_properties(entities, elements[-1], part.id, "$", annotation.properties)
    add(f"IFCRELCONTAINEDINSPATIALSTRUCTURE('{guid_for(source + '/contents')}',$,$,$,{references(elements)},#{hull})")
    header = (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [ReferenceView]'),'2;1');\n"
        f"FILE_NAME({name},'{datetime.now(UTC).isoformat(timespec='seconds')}',(''),(''),'hullcheck','hullcheck','');\n"
        "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
    )
    return header.encode() + entities.text() + b"ENDSEC;\nEND-ISO-10303-21;\n"
