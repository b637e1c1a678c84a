import io
import math
import re
import zipfile
from dataclasses import dataclass, replace
from xml.etree import ElementTree

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
from PIL import Image
from pytest import approx

import hullcheck
from hullcheck import pipeline
from hullcheck.checks.advice.rows import Advice
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.parts import Part
from hullcheck.review.bcf import bcf_file
from hullcheck.review.raster import clipped, nearest_labels
from sample_models.ifc_writer import write_ifc
from sample_models.shapes import Item, box
from sample_models.step_writer import write_step
from tests.models import SHIP, deck_bay, parts_of
from tests.plugin import placing

NAMES = ["</script>", "=1+1", "<!--", "a & b", "]]>", "Beam", "O'Neil's Wręga", "Sound"]
FAILING = NAMES[6]
# Only the longitudinal at y = 0.6 m carries enough to fail, and only in its span from x = 28 to 30.4 m.
LOADED = SHIP + "deck_modulus_cm3 = 2e6\nbottom_modulus_cm3 = 2e6\n\n[[deck_loads]]\nload_t_m2 = 12\n"
BAY_SHIP = LOADED + "z_m = 5.35\nx_m = [28.0, 30.4]\ny_m = [0.0, 0.6]\n"
ON_ITS_WEB = np.array([29.2, 0.6, 5.29])
WEAK = "Fail: 13.5.2.1 Stiffener section modulus"
GUID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"


def vector(element):
    return np.array([float(element.findtext(axis)) for axis in "XYZ"])


@dataclass
class Topic:
    markup: ElementTree.Element
    view: ElementTree.Element
    snapshot: Image.Image

    def __getitem__(self, field):
        return self.markup.findtext(f"Topic/{field}") or self.markup.find("Topic").get(field)

    @property
    def selected(self):
        return [each.get("IfcGuid") for each in self.view.iterfind("Components/Selection/Component")]

    def camera(self, field):
        return vector(self.view.find(f"PerspectiveCamera/Camera{field}"))

    def on_screen(self, point):
        """To the right and upwards, in half heights of the window."""
        ahead, up, offset = self.camera("Direction"), self.camera("UpVector"), point - self.camera("ViewPoint")
        assert offset @ ahead > 0
        half = math.tan(math.radians(float(self.view.findtext("PerspectiveCamera/FieldOfView")) / 2))
        return np.array([offset @ np.cross(ahead, up), offset @ up]) / (offset @ ahead * half)

    def keeps(self, point):
        planes = self.view.iterfind("ClippingPlanes/ClippingPlane")
        return all((point - vector(each.find("Location"))) @ vector(each.find("Direction")) <= 0 for each in planes)

    def shows(self, point):
        return self.keeps(point) and np.abs(self.on_screen(point)).max() < 0.9

    def is_vermilion_at(self, point):
        width = self.snapshot.width
        across, up = self.on_screen(point) * width * 3 / 8
        red, green, blue = self.snapshot.getpixel((round(width / 2 + across), round(width * 3 / 8 - up)))
        return red > 2 * green > 60 and blue < 10


def topics_in(content):
    archive, topics = zipfile.ZipFile(io.BytesIO(content)), []
    for folder in dict.fromkeys(name.split("/")[0] for name in archive.namelist() if "/" in name):
        markup, view = (ElementTree.parse(archive.open(f"{folder}/{n}")) for n in ("markup.bcf", "viewpoint.bcfv"))
        snapshot = Image.open(archive.open(f"{folder}/snapshot.png")).convert("RGB")
        topics.append(Topic(markup.getroot(), view.getroot(), snapshot))
        assert topics[-1]["Guid"] == folder
    return topics


def weak_topic(content):
    [topic] = [each for each in topics_in(content) if each["Title"].startswith(WEAK)]
    return topic


def items():
    return [Item(name, solid) for name, solid in zip(NAMES, deck_bay(tee=True), strict=True)]


def checked_run(folder, parts, ship):
    """What the pipeline hands to the writers."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "_write", lambda _, run, __: run)
        return placing.run("check", folder, parts, ship, folder / "out")[2]


def with_results(run, results, **changes):
    return replace(run, results=replace(run.results, results=tuple(results), **changes))


def with_parts(run, parts):
    return replace(run, models=[replace(run.models[0], parts=parts)])


@pytest.fixture(scope="module")
def bay(tmp_path_factory):
    return checked_run(tmp_path_factory.mktemp("bay"), parts_of(items()), BAY_SHIP)


@pytest.fixture(scope="module")
def weak(bay):
    [result] = [each for each in bay.results.results if each.clause == "13.5.2.1" and each.status == "fail"]
    return result


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    """The deck in a STEP file and its framing in an IFC file, both falling short."""
    folder = tmp_path_factory.mktemp("blocks")
    write_step([Item(NAMES[0], deck_bay(thickness=4)[0])], folder / "deck.step")
    write_ifc(items()[1:], folder / "Wręga & co.ifc", "IFC2X3")
    (folder / "ship.toml").write_text(BAY_SHIP)
    hullcheck.check([folder / "deck.step", folder / "Wręga & co.ifc"], folder / "ship.toml", folder / "out")
    return folder


def test_topics_select_the_failing_elements_of_the_annotated_files(blocks):
    topics = topics_in((blocks / "out/findings.bcf").read_bytes())
    files = {each.findtext("Filename"): each.get("IfcProject") for each in topics[0].markup.iterfind("Header/File")}
    assert list(files) == ["deck.annotated.ifc", "Wręga & co.annotated.ifc"]
    models = [ifcopenshell.open(blocks / "out" / name) for name in files]
    assert [model.by_type("IfcProject")[0].GlobalId for model in models] == list(files.values())
    elements = {each.GlobalId: each for model in models for each in model.by_type("IfcElement")}
    selected = {topic["Title"]: [elements[each] for each in topic.selected] for topic in topics}
    [[thin]] = [found for title, found in selected.items() if title.startswith("Fail") and "Minimum thick" in title]
    [[longitudinal]] = [found for title, found in selected.items() if title.startswith(WEAK)]
    assert (thin.Name, longitudinal.Name) == (NAMES[0], FAILING)
    assert ifcopenshell.open(blocks / "Wręga & co.ifc").by_guid(longitudinal.GlobalId).Name == FAILING

    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, longitudinal)
    corners = np.reshape(shape.geometry.verts, (-1, 3))
    aft_span = corners.min(axis=0) + np.ptp(corners, axis=0) * [0.25, 0.5, 0.5]
    assert weak_topic((blocks / "out/findings.bcf").read_bytes()).shows(aft_span)


def test_files_keep_the_order_and_values_that_the_schemas_ask(bay):
    content = bcf_file(bay)
    archive, topics = zipfile.ZipFile(io.BytesIO(content)), topics_in(content)
    assert ElementTree.parse(archive.open("bcf.version")).getroot().get("VersionId") == "2.1"
    declared = {each.get("value") for each in ElementTree.parse(archive.open("extensions.xsd")).iter()}
    assert len({topic["Guid"] for topic in topics}) == len(bay.findings) > 3
    for topic in topics:
        assert re.fullmatch(
            "Title Priority Index (Labels )+CreationDate CreationAuthor ModifiedDate ModifiedAuthor Description",
            " ".join(each.tag for each in topic.markup.find("Topic")),
        )
        assert [each.tag for each in topic.view] == ["Components", "PerspectiveCamera", "Lines", "ClippingPlanes"]
        assert re.fullmatch(GUID, topic["Guid"]) and re.fullmatch(GUID, topic.view.get("Guid"))
        assert topic.markup.find("Viewpoints").get("Guid") == topic.view.get("Guid")
        labels = {each.text for each in topic.markup.iterfind("Topic/Labels")}
        assert {topic["Priority"], topic["TopicType"], topic["TopicStatus"], *labels} <= declared
        assert all(len(each) for each in topic.view.iter() if each.tag in ("Selection", "Coloring", "Color"))
        assert topic["CreationAuthor"] == "hullcheck"


def test_a_topic_tells_where_why_and_what_to_change(bay, weak):
    advice = Advice(
        element="stiffener-1",
        kind="stiffener",
        parts=weak.parts,
        part_ids=weak.part_ids,
        point_m=weak.point_m,
        built="FB 120x10",
        proposed="FB 160x12",
        added_mass_kg=27.1,
        clauses=("13.5.2.1",),
        note="",
    )
    elsewhere = replace(advice, part_ids=("7.0",), proposed="FB 999x9")
    worst = replace(weak, offered=40.0, required=100.0, utilisation=2.5, missing_keys=("ship.type",))
    results = [replace(worst, required=50.0, utilisation=1.25), worst]
    topic = weak_topic(bcf_file(with_results(bay, results, advice=(advice, elsewhere))))
    assert [topic[each] for each in ("Title", "TopicStatus", "Priority")] == [f"{WEAK} (2 findings)", "Open", "High"]
    text = topic["Description"]
    assert text.startswith(f"Worst case: 40.0 cm3, needs 100 (utilisation 2.50); {FAILING}, x 29.20 y 0.60 z 5.35.")
    assert "1 stiffener of FB 120x10 to FB 160x12, adding 27.1 kg." in text and "999" not in text
    assert "2 findings on 1 part" in text and "Add to the ship file: ship.type." in text
    [coloured] = topic.view.iterfind("Components/Coloring/Color")
    assert (coloured.get("Color"), [each.get("IfcGuid") for each in coloured]) == ("D55E00", topic.selected)


def test_an_unchecked_finding_shows_no_figures_that_would_read_as_a_pass(bay, weak):
    unchecked = replace(weak, status="not_checked", offered=77.0, required=11.0, utilisation=0.14, note="No load.")
    [topic] = topics_in(bcf_file(with_results(bay, [unchecked])))
    assert topic["Title"].startswith("Not checked") and topic["TopicStatus"] == "Open"
    assert "No load." in topic["Description"] and "77.0" not in topic["Description"]


def test_a_topic_keeps_its_id_as_findings_change_and_closes_when_waived(bay, weak):
    first = weak_topic(bcf_file(bay))
    moved = replace(weak, element="span-0", point_m=(31.6, 1.2, 5.35), part_ids=("7.0",), utilisation=9.0)
    later = weak_topic(bcf_file(with_results(bay, [moved, weak])))
    assert later["Guid"] == first["Guid"] and later.view.get("Guid") != first.view.get("Guid")
    assert weak_topic(bcf_file(with_results(bay, [weak]))).view.get("Guid") == first.view.get("Guid")

    waived = replace(weak, waiver="Agreed by letter")
    [closed] = topics_in(bcf_file(with_results(bay, [waived])))
    assert (closed["Guid"], closed["TopicStatus"]) == (first["Guid"], "Closed")
    assert closed["Title"].startswith("Fail, waived") and "Agreed by letter" in closed["Description"]
    rest, closed = topics_in(bcf_file(with_results(bay, [waived, moved])))
    assert (rest["TopicStatus"], closed["TopicStatus"]) == ("Open", "Closed")
    assert rest["Guid"] == first["Guid"] != closed["Guid"]

    other_block = replace(bay, models=[replace(bay.models[0], path=bay.models[0].path.with_stem("fore"))])
    assert weak_topic(bcf_file(with_results(other_block, [weak])))["Guid"] != first["Guid"]


def test_users_text_stays_text(bay, weak):
    text = '</Description><!-- =1+1 & O\'Neil "Wręga" ]]>\x00\x1b\ud800\uffff'
    kept = text[:-4] + "????"
    run = with_results(bay, [replace(weak, parts=(text,), waiver=text, place=text)])
    ship = run.ship.model_copy(update={"ship": run.ship.ship.model_copy(update={"name": text})})
    content = bcf_file(replace(run, ship=ship))
    assert topics_in(content)[0]["Description"].count(kept) == 3
    assert ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("project.bcfp")).findtext("*/Name") == kept


def test_a_run_without_findings_gives_a_file_without_topics(bay, weak):
    archive = zipfile.ZipFile(io.BytesIO(bcf_file(with_results(bay, [replace(weak, status="pass")]))))
    roots = [ElementTree.parse(archive.open(name)).getroot().tag for name in archive.namelist()]
    assert roots == ["Version", "ProjectExtension", "{http://www.w3.org/2001/XMLSchema}schema"]


def test_a_stiffener_under_a_deck_is_seen_from_below(bay, weak):
    topic = weak_topic(bcf_file(with_results(bay, [weak])))
    assert topic.camera("ViewPoint")[2] < 5.23 and topic.camera("UpVector")[2] > 0
    assert topic.shows(ON_ITS_WEB) and topic.is_vermilion_at(ON_ITS_WEB)
    assert not topic.is_vermilion_at(ON_ITS_WEB + np.array([0, 0.6, 0]))


def test_a_closed_tank_is_cut_open(bay, weak):
    [floor] = parts_of([box((28_000, 32_800), (0, 1800), (4750, 4760))])
    topic = weak_topic(bcf_file(with_parts(with_results(bay, [weak]), [*bay.models[0].parts, replace(floor, id="f")])))
    assert topic.shows(ON_ITS_WEB) and topic.is_vermilion_at(ON_ITS_WEB)
    line = np.linspace(ON_ITS_WEB, topic.camera("ViewPoint"), 300)
    left = np.array([point for point in line if topic.keeps(point)])
    assert (left > [28.005, 0.005, 4.76]).all() and (left < [30.395, 1.795, 5.35]).all()


def test_a_model_far_from_the_origin_with_y_up(tmp_path):
    def placed(points):
        return points @ np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]]) + [5000, 300, -7000]

    parts = [replace(part, mesh=Mesh(placed(part.mesh.vertices), part.mesh.faces)) for part in parts_of(items())]
    datum = 'up = "+y"\nmidship_x_m = 5030.0\nbaseline_z_m = 300.0\ncentreline_y_m = -7000.0'
    ship = LOADED.replace("midship_x_m = 30.0\nbaseline_z_m = 0.0", datum)
    ship += "z_m = 305.35\nx_m = [5028.0, 5030.4]\ny_m = [-7000.6, -7000.0]\n"
    topic = weak_topic(bcf_file(checked_run(tmp_path, parts, ship)))
    assert topic.shows(placed(ON_ITS_WEB)) and topic.is_vermilion_at(placed(ON_ITS_WEB))
    assert math.dist(topic.camera("ViewPoint"), placed(ON_ITS_WEB)) < 8
    right = np.cross(topic.camera("Direction"), topic.camera("UpVector"))
    assert right[1] == approx(0, abs=1e-6) and topic.camera("UpVector")[1] > 0.5


def test_a_finding_on_the_mirrored_half_is_shown_on_the_modelled_one(bay, weak):
    ship = bay.ship.model_copy(update={"model": bay.ship.model.model_copy(update={"half": True})})
    image = replace(weak, element="span-0", point_m=(29.2, -1.2, 5.35))
    topic = weak_topic(bcf_file(replace(with_results(bay, [image]), ship=ship)))
    assert topic.shows(np.array([29.2, 1.2, 5.35]))


def test_the_camera_keeps_to_the_lengths_of_an_ifc_file_with_a_wrong_unit(blocks, tmp_path):
    (tmp_path / "bay.ifc").write_text((blocks / "Wręga & co.ifc").read_text().replace(".MILLI.", ".CENTI."))
    (tmp_path / "deck.step").write_bytes((blocks / "deck.step").read_bytes().replace(b".MILLI.", b".CENTI."))
    (tmp_path / "ship.toml").write_text(placing.with_model_keys("scale = 0.1", BAY_SHIP))
    hullcheck.check([tmp_path / "bay.ifc", tmp_path / "deck.step"], tmp_path / "ship.toml", tmp_path / "out")
    assert weak_topic((tmp_path / "out/findings.bcf").read_bytes()).shows(ON_ITS_WEB * 10)


def test_findings_without_steel_have_a_view_of_their_place(bay, weak):
    run = with_parts(bay, [*bay.models[0].parts, Part("lost", "", Mesh.empty(), fault="it is open")])
    results = [
        replace(weak, title="Of the ship", element="ship", parts=(), part_ids=(), point_m=(30.0, 0.0, 4.8)),
        replace(weak, title="Of a space", element="space-0", parts=(), part_ids=(), point_m=(50.0, 0.0, 2.0)),
        replace(weak, title="Faulty", clause="-", element="unrecognised-0", parts=("",), part_ids=("lost",)),
    ]
    topics = topics_in(bcf_file(with_results(run, results)))
    assert [len(topic.selected) for topic in topics] == [0, 0, 1]
    assert all(topic.shows(np.array(result.point_m)) for topic, result in zip(topics, results, strict=True))


def test_the_nearer_of_two_crossing_surfaces_is_drawn():
    def square(left, right):
        corners = np.array([[-5, -5, left], [15, -5, right], [15, 15, right], [-5, 15, left]], dtype=float)
        return corners[[[0, 1, 2], [0, 2, 3]]]

    picture = nearest_labels(np.vstack([square(2, 1), square(1.02, 2.02)]), np.array([7, 7, 9, 9]), 10, 8)
    assert picture.tolist() == [[7] * 5 + [9] * 5] * 8


def test_clipping_leaves_what_lies_in_the_box():
    triangle = np.array([[[0.0, 0, 0], [4, 0, 0], [0, 4, 0]]])
    pieces, _ = clipped(triangle, np.array([[1.0, -1, -1], [3, 2, 1]]))
    areas = np.cross(pieces[:, 1] - pieces[:, 0], pieces[:, 2] - pieces[:, 0])[:, 2] / 2
    assert areas.sum() == approx(2 + 1.5) and (areas >= 0).all()
