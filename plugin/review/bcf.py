"""The findings as BCF 2.1 topics, which point at the elements of the annotated IFC."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from html import escape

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
        archive.writestr("bcf.version", _document(_tag("Version", _fields(DetailedVersion="2.1"), VersionId="2.1")))
        archive.writestr("project.bcfp", _document(_project(run)))
        archive.writestr("extensions.xsd", _document(_extensions(topics)))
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
        shown = _components((elements[part] for part in topic.part_ids), colour) + _view(view, scene.turn.T, scale)
        # Managers never update a viewpoint that they know, so a changed one needs a new id.
        view_guid = guid_of(topic.guid, topic.caption, shown)
        yield f"{topic.guid}/markup.bcf", _document(_markup(topic, index, header, view_guid, now))
        yield f"{topic.guid}/viewpoint.bcfv", _document(_tag("VisualizationInfo", shown, Guid=view_guid))
        picture = snapshots.png(view, own_parts, scene.places_of(topic.part_ids), colour, topic.caption)
        yield f"{topic.guid}/snapshot.png", picture


def _document(root: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n'.encode()


def _escaped(text: str) -> str:
    """XML has no way to write control characters or lone surrogates."""
    return escape(re.sub("[\ufffe\uffff]", "?", printable(text.replace("\t", " "))))


def _tag(tag: str, *children: str, **attributes: str) -> str:
    """The children are XML: text goes through `_fields`. An empty attribute is left out."""
    written = "".join([f' {name}="{_escaped(value)}"' for name, value in attributes.items() if value])
    return f"<{tag}{written}>{''.join(children)}</{tag}>" if children else f"<{tag}{written}/>"


def _fields(**texts: str) -> str:
    return "".join([_tag(tag, _escaped(text)) for tag, text in texts.items()])


def _vectors(**vectors: Floats) -> str:
    return "".join(
        [
            _tag(tag, "<X>{:z.8f}</X><Y>{:z.8f}</Y><Z>{:z.8f}</Z>".format(*each.tolist()))
            for tag, each in vectors.items()
        ]
    )


def _project(run: CheckedRun) -> str:
    name = run.ship.ship.name or min(model.path.stem for model in run.models)
    project = _tag("Project", _fields(Name=name), ProjectId=guid_of(name))
    return _tag("ProjectExtension", project, _fields(ExtensionSchema="extensions.xsd"))


def _extensions(topics: list[Topic]) -> str:
    """Strict managers accept only the values that the file declares."""
    choices: dict[str, Iterable[str]] = {
        "TopicType": TYPES.values(),
        "TopicStatus": ("Open", "Closed"),
        "TopicLabel": (*TYPES, "waived", *(label for topic in topics for label in topic.labels)),
        "Priority": PRIORITIES.values(),
    }
    types = []
    for name, values in choices.items():
        listed = (_tag("enumeration", value=value) for value in dict.fromkeys(values))
        types.append(_tag("simpleType", _tag("restriction", *listed, base=name), name=name))
    redefined = _tag("redefine", *types, schemaLocation="markup.xsd")
    return _tag("schema", redefined, xmlns="http://www.w3.org/2001/XMLSchema")


def _header(models: list[Model]) -> str:
    files = []
    for model in models:
        name = f"{model.path.stem}.annotated.ifc"
        about = _fields(Filename=name, Reference=name)
        files.append(_tag("File", about, IfcProject=project_id(model), isExternal="true"))
    return _tag("Header", *files)


def _markup(topic: Topic, index: int, header: str, view_guid: str, now: str) -> str:
    status, is_waived = topic.findings.status, topic.findings.is_waived
    about = _tag(
        "Topic",
        _fields(Title=topic.title, Priority="Low" if is_waived else PRIORITIES[status], Index=str(index)),
        *(_fields(Labels=label) for label in topic.labels),
        _fields(CreationDate=now, CreationAuthor=_AUTHOR, ModifiedDate=now, ModifiedAuthor=_AUTHOR),
        _fields(Description=topic.description),
        Guid=topic.guid,
        TopicType=TYPES[status],
        TopicStatus="Closed" if is_waived else "Open",
    )
    viewpoint = _tag("Viewpoints", _fields(Viewpoint="viewpoint.bcfv", Snapshot="snapshot.png"), Guid=view_guid)
    return _tag("Markup", header, about, viewpoint)


def _components(global_ids: Iterable[str], colour: tuple[float, float, float]) -> str:
    chosen = "".join([f'<Component IfcGuid="{each}"/>' for each in dict.fromkeys(global_ids) if each])
    code = "".join(f"{round(channel * 255):02X}" for channel in colour)
    return _tag(
        "Components",
        _tag("ViewSetupHints", SpacesVisible="false", SpaceBoundariesVisible="false", OpeningsVisible="false"),
        chosen and _tag("Selection", chosen),  # The schema allows no empty list.
        _tag("Visibility", DefaultVisibility="true"),
        chosen and _tag("Coloring", _tag("Color", chosen, Color=code)),
    )


def _view(view: View, to_model: Floats, scale: float) -> str:
    placed = to_model / scale
    _, up, ahead = view.frame @ to_model
    camera = _vectors(CameraViewPoint=view.eye @ placed, CameraDirection=ahead, CameraUpVector=up)
    marks = view.subject.outline
    if not len(marks):
        marks = view.subject.point + _CROSS_M * np.stack([-np.eye(3), np.eye(3)], axis=1)
    lines = (_tag("Line", _vectors(StartPoint=start, EndPoint=end)) for start, end in marks @ placed)
    # A plane's direction points to what is cut away.
    outwards = np.vstack([-np.eye(3), np.eye(3)])
    locations = np.where(outwards, view.box.repeat(3, axis=0), view.box.mean(axis=0))
    planes = (
        _tag("ClippingPlane", _vectors(Location=location, Direction=direction))
        for location, direction in zip(locations @ placed, outwards @ to_model, strict=True)
    )
    return (
        _tag("PerspectiveCamera", camera, _fields(FieldOfView=str(FIELD_OF_VIEW_DEG)))
        + _tag("Lines", *lines)
        + _tag("ClippingPlanes", *planes)
    )
