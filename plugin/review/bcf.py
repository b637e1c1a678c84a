"""The findings as BCF 2.1 topics, which point at the elements of the annotated IFC."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from hullcheck.extractors.geometry.vectors import Floats
from hullcheck.extractors.readers import Model
from hullcheck.review.run import CheckedRun
from hullcheck.review.scene import Scene
from hullcheck.review.topics import PRIORITIES, TYPES, Topic, guid_of, topics_of
from hullcheck.review.viewpoint import FIELD_OF_VIEW_DEG, View, view_of
from hullcheck.wording import printable
from hullcheck.writeback.annotations import COLOURS
from hullcheck.writeback.ifc import element_id, project_id

_AUTHOR = "hullcheck"
_COLOURS = COLOURS | {"not_checked": (0.8, 0.475, 0.655)}  # Grey would pick nothing out; also of Okabe and Ito.
_CROSS_M = 0.15


def bcf_file(run: CheckedRun) -> bytes:
    topics, content = list(topics_of(run)), io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        version = Element("Version", VersionId="2.1")
        _add(version, DetailedVersion="2.1")
        archive.writestr("bcf.version", _xml(version))
        archive.writestr("project.bcfp", _xml(_project(run)))
        archive.writestr("extensions.xsd", _xml(_extensions(topics)))
        for name, data in _topic_files(run, topics) if topics else ():
            archive.writestr(name, data, zipfile.ZIP_STORED if name.endswith(".png") else None)
    return content.getvalue()


def _topic_files(run: CheckedRun, topics: list[Topic]) -> Iterator[tuple[str, bytes]]:
    from hullcheck.review.snapshot import Snapshots  # Only this needs Pillow.

    scene, header, now = Scene(run), _header(run.models), datetime.now(UTC).isoformat(timespec="seconds")
    snapshots = Snapshots(scene, run.ship.ship)
    models = {part.id: model for model in run.models for part in model.parts}
    named = {part for topic in topics for part in topic.part_ids}
    elements = {part: element_id(models[part], part) for part in named}
    for index, topic in enumerate(topics, 1):
        worst, colour = topic.findings.results[0], _COLOURS[topic.findings.status]
        own_parts = scene.places_of(worst.part_ids)
        view = view_of(scene.subject_of(worst), own_parts, scene)
        # An annotated IFC input keeps its own lengths, even where the ship file says that their unit is wrong.
        model = models[worst.part_ids[0]] if worst.part_ids else run.models[0]
        scale = run.ship.model.scale if model.format == "ifc" else 1.0
        viewpoint = Element("VisualizationInfo")
        viewpoint.append(_components((elements[part] for part in topic.part_ids), colour))
        _add_view(viewpoint, view, scene.turn.T, scale)
        # Managers never update a viewpoint that they know, so a changed one needs a new id.
        shown = guid_of(topic.guid, topic.caption, view.eye.round(3).tolist(), [elements[p] for p in topic.part_ids])
        viewpoint.set("Guid", shown)
        yield f"{topic.guid}/markup.bcf", _xml(_markup(topic, index, header, shown, now))
        yield f"{topic.guid}/viewpoint.bcfv", _xml(viewpoint)
        picture = snapshots.png(view, own_parts, scene.places_of(topic.part_ids), colour, topic.caption)
        yield f"{topic.guid}/snapshot.png", picture


def _xml(root: Element) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}'.encode()


def _add(parent: Element, **children: str) -> None:
    """XML has no way to write control characters or lone surrogates."""
    for tag, text in children.items():
        SubElement(parent, tag).text = re.sub("[\ufffe\uffff]", "?", printable(text.replace("\t", " ")))


def _project(run: CheckedRun) -> Element:
    name = run.ship.ship.name or min(model.path.stem for model in run.models)
    root = Element("ProjectExtension")
    _add(SubElement(root, "Project", ProjectId=guid_of(name)), Name=name)
    _add(root, ExtensionSchema="extensions.xsd")
    return root


def _extensions(topics: list[Topic]) -> Element:
    """Strict managers accept only the values that the file declares."""
    root = Element("schema", xmlns="http://www.w3.org/2001/XMLSchema")
    redefined = SubElement(root, "redefine", schemaLocation="markup.xsd")
    choices: dict[str, Iterable[str]] = {
        "TopicType": TYPES.values(),
        "TopicStatus": ("Open", "Closed"),
        "TopicLabel": (*TYPES, "waived", *(label for topic in topics for label in topic.labels)),
        "Priority": PRIORITIES.values(),
    }
    for name, values in choices.items():
        restriction = SubElement(SubElement(redefined, "simpleType", name=name), "restriction", base=name)
        for value in dict.fromkeys(values):
            SubElement(restriction, "enumeration", value=value)
    return root


def _header(models: list[Model]) -> Element:
    header = Element("Header")
    for model in models:
        file, name = SubElement(header, "File", isExternal="true"), f"{model.path.stem}.annotated.ifc"
        if project := project_id(model):
            file.set("IfcProject", project)
        _add(file, Filename=name, Reference=name)
    return header


def _markup(topic: Topic, index: int, header: Element, viewpoint_guid: str, now: str) -> Element:
    status, is_waived = topic.findings.status, topic.findings.is_waived
    root = Element("Markup")
    root.append(header)
    about = SubElement(
        root, "Topic", Guid=topic.guid, TopicType=TYPES[status], TopicStatus="Closed" if is_waived else "Open"
    )
    _add(about, Title=topic.title, Priority="Low" if is_waived else PRIORITIES[status], Index=str(index))
    for label in topic.labels:
        _add(about, Labels=label)
    _add(about, CreationDate=now, CreationAuthor=_AUTHOR, ModifiedDate=now, ModifiedAuthor=_AUTHOR)
    _add(about, Description=topic.description)
    _add(SubElement(root, "Viewpoints", Guid=viewpoint_guid), Viewpoint="viewpoint.bcfv", Snapshot="snapshot.png")
    return root


def _components(global_ids: Iterable[str], colour: tuple[float, float, float]) -> Element:
    chosen = [Element("Component", IfcGuid=each) for each in dict.fromkeys(global_ids) if each]
    root = Element("Components")
    SubElement(root, "ViewSetupHints", SpacesVisible="false", SpaceBoundariesVisible="false", OpeningsVisible="false")
    if chosen:  # The schema allows no empty list.
        SubElement(root, "Selection").extend(chosen)
    SubElement(root, "Visibility", DefaultVisibility="true")
    if chosen:
        code = "".join(f"{round(channel * 255):02X}" for channel in colour)
        SubElement(SubElement(root, "Coloring"), "Color", Color=code).extend(chosen)
    return root


def _add_vectors(parent: Element, **vectors: Floats) -> None:
    for tag, vector in vectors.items():
        holder = SubElement(parent, tag)
        for axis, value in zip("XYZ", vector.tolist(), strict=True):
            SubElement(holder, axis).text = repr(round(value, 8) + 0.0)


def _add_view(root: Element, view: View, to_model: Floats, scale: float) -> None:
    placed = to_model / scale
    _, up, ahead = view.frame @ to_model
    camera = SubElement(root, "PerspectiveCamera")
    _add_vectors(camera, CameraViewPoint=view.eye @ placed, CameraDirection=ahead, CameraUpVector=up)
    _add(camera, FieldOfView=str(FIELD_OF_VIEW_DEG))
    lines, marks = SubElement(root, "Lines"), view.subject.outline
    if not len(marks):
        marks = view.subject.point + _CROSS_M * np.stack([-np.eye(3), np.eye(3)], axis=1)
    for start, end in marks @ placed:
        _add_vectors(SubElement(lines, "Line"), StartPoint=start, EndPoint=end)
    planes = SubElement(root, "ClippingPlanes")
    for sign, corner in zip((-1, 1), view.box, strict=True):
        for axis in np.eye(3):
            # The direction points to what is cut away.
            location = np.where(axis, corner, view.box.mean(axis=0)) @ placed
            _add_vectors(SubElement(planes, "ClippingPlane"), Location=location, Direction=sign * axis @ to_model)
