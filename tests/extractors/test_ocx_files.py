"""An OCX file as a whole: XML, units, references and the ship's data."""

import pytest

from hullcheck import InputError
from hullcheck.extractors.readers import ocx, ocx_document, read_model
from tests.extractors.ocx_text import (
    assert_solid,
    document,
    line,
    panel,
    plate,
    points,
    polygon,
    read,
    read_text,
    rectangle,
    sizes,
    steel,
    tag,
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1250"])
def test_the_content_decides_the_format(tmp_path, encoding):
    text = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>' + document(panel(plate(name="Pokład")))
    (tmp_path / "block.xml").write_bytes(text.encode(encoding))
    model = read_model(tmp_path / "block.xml")
    assert (model.format, model.warnings) == ("ocx", ())
    assert [(part.name, part.declared.material) for part in model.parts] == [("Pokład", "AH36")]


def test_other_content_is_not_ocx():
    assert not ocx.is_ocx(b"<?xml version='1.0'?><ifcXML/>")
    assert not ocx.is_ocx(b"ISO-10303-21; /* from <ocxXML > */")


@pytest.mark.parametrize(("unit", "value"), [("a", 0.0254), ("Um", 25.4), ("b", 1), ("c", 2.54)])
def test_a_unit_means_what_unitsml_says_whatever_its_id(unit, value):
    (part,) = read(panel(tag("Plate", tag("OuterContour", rectangle(0, 0, 4, 2)), steel(value, unit)))).parts
    assert_solid(part, 8 * 0.0254)
    assert part.declared.thickness_mm == pytest.approx(25.4)


def test_points_and_directions_of_version_2():
    def old(name, at):
        return tag(name, sizes("Um", X=at[0], Y=at[1], Z=at[2]))

    corners = [old("Point3D", at) for at in [(0, 0, 500), (3000, 0, 500), (0, 2000, 500)]]
    surface = tag("Plane3D", old("Origin", (0, 0, 500)), tag("Normal", x=0, y=0, z=-1))
    model = read(panel(plate(tag("PolyLine3D", *corners, isClosed="true")), surface=surface), version="2.8.6")
    assert_solid(model.parts[0], 0.03, [[0, 0, 0.49], [3, 2, 0.5]])


def test_entities_are_neither_expanded_nor_fetched(tmp_path):
    (tmp_path / "note.txt").write_text("local words")
    uri = (tmp_path / "note.txt").as_uri()
    for declaration in ('[<!ENTITY e "words">]', f'[<!ENTITY e SYSTEM "{uri}">]', f'SYSTEM "{uri}"'):
        text = f"<!DOCTYPE ocx:ocxXML {declaration}>" + document(panel(plate(name="&e;")))
        (tmp_path / "block.3docx").write_text(text)
        with pytest.raises(InputError, match="has a DOCTYPE") as refusal:
            read_model(tmp_path / "block.3docx")
        assert "words" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document(panel())[:700], "is cut short"),
        (document(panel()).replace("</ocx:Plate>", ""), "not well-formed XML .*line 1"),
        (document(panel(plate(name="&e;"))), "not well-formed XML"),
        (document("<a>" * 200 + "</a>" * 200), "over 100 deep"),
        (document(), "holds no plates"),
        (document(panel(plate(rectangle(0, 0, 4e30, 2)))), "No part .* beyond the size of any ship"),
    ],
    ids=["truncated", "unbalanced", "entity", "deep", "empty", "vast"],
)
def test_an_unusable_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_text(text)


@pytest.mark.parametrize(("module", "limit"), [(ocx, "MOST_PARTS"), (ocx_document, "LIMIT_ELEMENTS")])
def test_a_file_beyond_the_limits_is_refused(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match="block"):
        read(panel(), panel(), panel())


@pytest.mark.parametrize(
    ("element", "fault"),
    [
        (plate(line((0, 0, 0), (1, 0, 0)) + line((1, 0, 0), (1, 1, 0))), "gap of 1414 mm"),
        (plate(rectangle(0, 0, "NaN", 1)), "not a number"),
        (plate(polygon((0, 0, 0), (1, 0, 0), (1, 1, 0.5), (0, 1, 0))), "does not lie on its surface"),
        (plate(polygon((0, 0, 0), (1, 0, 0), (2, 0, 0))), "encloses no area"),
        (plate(tag("Helix3D")), "Helix3D"),
        (plate(thickness=-1), "negative"),
        (plate().replace('unit="a"', 'unit="uKG/M3"'), "wrong kind"),
        (plate(None, tag("CutBy", tag("Hole2DContour"))), "no Transformation"),
        (tag("Plate"), "no OuterContour"),
        (tag("Stiffener", tag("SectionRef", localRef="gone")), "points to nothing"),
        (tag("Bracket"), "no BracketParameters"),
        (tag("Pillar"), "no SectionRef"),
    ],
    ids=lambda value: value if len(value) < 30 and "<" not in value else "",
)
def test_a_faulty_element_is_a_part_with_its_reason(element, fault):
    sound, faulty = read(panel(plate() + element)).parts
    assert (sound.fault, len(faulty.mesh.faces)) == ("", 0)
    assert fault in faulty.fault


def test_repeated_guids_give_unique_and_stable_ids():
    plates = "".join(plate(rectangle(x, 0, x + 1, 1), GUIDRef=guid) for x, guid in enumerate(["g", "g", "g~2", "g"]))
    first, second = ([part.id for part in read(panel(plates)).parts] for _ in range(2))
    assert first == second
    assert len(set(first)) == 4


def test_dangling_references_give_one_warning():
    limits = tag("LimitedBy", *(tag("PanelRef", localRef=f"gone{i}") for i in range(3000)), tag("SeamRef", GUIDRef="x"))
    model = read(panel(None, limits, tag("PanelRef", GUIDRef="{here}"), GUIDRef="here"))
    (warning,) = model.warnings
    assert "3,001 in all (3,000 PanelRef, 1 SeamRef)" in warning
    assert_solid(model.parts[0], 0.08)


def test_an_unknown_version_is_read_with_a_warning():
    assert "version 4.0" in read(panel(), version="4.0").warnings[0]


def test_main_dimensions_of_zero_or_nan_are_missing():
    table = tag(
        "PrincipalParticulars",
        sizes("Um", RuleLength=96000, FP_Pos=98000, MouldedBreadth=15400, MouldedDepth="NaN", ScantlingDraught=0),
        sizes("m/s", DesignSpeed=1852 / 360),
        tag("BlockCoefficient", numericvalue=0.74),
    )
    assert read(table, panel()).particulars == {
        "ship.rule_length_m": 96,
        "ship.breadth_m": 15.4,
        "ship.speed_kn": 10,
        "ship.block_coefficient": 0.74,
        "model.midship_x_m": 50,
    }


def test_frames_come_from_named_planes_or_from_the_grid():
    def planes(*rows):
        return tag("XRefPlanes", *(tag("RefPlane", sizes(ReferenceLocation=x), id=i, name=n) for i, n, x in rows))

    named = planes(("FR2", "X1.2", 1.2), ("p", "F-1", -0.6), ("q", "Bulkhead", 5))
    assert read(named, panel()).frames == (("-1", -0.6), ("2", 1.2))
    grid = tag("XGrid", tag("XSpacingGroup", sizes(GridPosition=3, Spacing=0.75), firstGridNumber=4, count=2))
    assert read(planes(("q", "Bulkhead", 5)), grid, panel()).frames == (("4", 3), ("5", 3.75))
    assert read(planes(("q", "Bulkhead", 5)), panel()).frames == (("Bulkhead", 5),)


def test_compartments():
    tank = tag(
        "Compartment",
        tag("CompartmentProperties", points(CenterOfGravity=(2, 1, 0.5)), sizes("Um", AirPipeHeight=9100)),
        *(tag("CompartmentFace", tag("FaceBoundaryCurve", rectangle(0, 0, 4, 2, z))) for z in (0, 1)),
        tag("LiquidCargo", sizes("uKG/M3", Density=1025)),
        name="WB 1",
        compartmentPurpose="ballast tank",
    )
    full, bare = read(panel(), tag("Arrangement", tank, tag("Compartment", id="c2"))).spaces
    assert (full.name, full.purpose, full.point_m) == ("WB 1", "ballast tank", (2, 1, 0.5))
    assert full.bounds_m == ((0, 0, 0), (4, 2, 1))
    assert (full.density_t_m3, full.air_pipe_z_m) == pytest.approx((1.025, 9.1))
    assert (bare.name, bare.point_m, bare.bounds_m, bare.density_t_m3, bare.air_pipe_z_m) == ("c2", *[None] * 4)
