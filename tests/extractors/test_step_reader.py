import re
import time

import numpy as np
import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere
from pytest import approx

import hullcheck
from hullcheck.extractors import kernel
from hullcheck.extractors.readers import read_model, step
from hullcheck.extractors.readers.sewing import OPEN_SOLID, is_watertight
from tests.extractors.exports import (
    HOLED_PLATE_M3,
    append,
    block,
    compound,
    dome,
    flat_sheet,
    holed_plate,
    loose_faces,
    referring_step,
    step_of,
    step_text,
)

PLATE = (0, 2000), (0, 1000), (0, 10)


def first(path, kind):
    return re.search(rf"(#\d+) = {kind}\(", path.read_text())[1]


def test_flat_faces_written_as_b_splines(tmp_path):
    path = step_of(tmp_path / "model.step", {"Plate": BRepBuilderAPI_NurbsConvert(holed_plate()).Shape()})
    assert "PLANE(" not in path.read_text()
    [part] = read_model(path).parts
    assert is_watertight(part.mesh)
    assert part.mesh.volume == approx(HOLED_PLATE_M3, rel=1e-3)
    skins = np.abs(part.mesh.normals[:, 2]) > 0.5
    assert set(part.mesh.vertices[part.mesh.faces[skins], 2].round(9).ravel()) == {0, 0.01}


def test_a_doubly_curved_plate_keeps_its_thickness_between_vertices(tmp_path):
    shell = BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(3010).Shape(), BRepPrimAPI_MakeSphere(3000).Shape()).Shape()
    plate = BRepAlgoAPI_Cut(shell, BRepAlgoAPI_Cut(shell, block((2000, 4000), (200, 1700), (-500, 700))).Shape())
    [part] = read_model(step_of(tmp_path / "m.step", {"Bow": BRepBuilderAPI_NurbsConvert(plate.Shape()).Shape()})).parts
    mesh = part.mesh
    radii = np.linalg.norm(mesh.centres, axis=1)
    slopes = np.einsum("ij,ij->i", mesh.normals, mesh.centres) / radii
    assert is_watertight(mesh)
    assert radii[slopes > 0.9] == approx(3.010, abs=5e-4)
    assert radii[slopes < -0.9] == approx(3.000, abs=5e-4)
    assert mesh.volume / (mesh.areas[np.abs(slopes) > 0.9].sum() / 2) == approx(0.01, rel=0.01)


@pytest.mark.parametrize("one_product", [True, False])
def test_loose_faces_are_sewn(tmp_path, one_product):
    faces = loose_faces(holed_plate()) + loose_faces(block((2000, 3000), (0, 1000), (0, 10)))
    faces = [face.Reversed() if at % 3 else face for at, face in enumerate(faces)] + loose_faces(faces[0])
    shapes = {"Deck": compound(faces)} if one_product else {f"Face {at}": face for at, face in enumerate(faces)}
    model = read_model(step_of(tmp_path / "model.step", shapes))
    assert sorted(part.mesh.volume for part in model.parts) == approx([0.01, HOLED_PLATE_M3], rel=1e-3)
    assert all(is_watertight(part.mesh) and not part.is_sheet for part in model.parts)


def test_sheets_and_a_solid_with_a_face_missing(tmp_path):
    curved = loose_faces(dome(5000))[0]
    shapes = {"Deck": flat_sheet(3000), "Bow": curved, "Broken": compound(loose_faces(block(*PLATE))[:5])}
    parts = {part.name: part for part in read_model(step_of(tmp_path / "model.step", shapes)).parts}
    assert {name: (part.is_sheet, part.fault) for name, part in parts.items()} == {
        "Deck": (True, ""),
        "Bow": (True, ""),
        "Broken": (False, OPEN_SOLID),
    }
    assert parts["Bow"].mesh.areas.sum() == approx(25 * 0.8 * 2 * np.sin(0.3), rel=1e-3)


def test_a_closed_shell_that_lost_a_face(tmp_path):
    path = step_of(tmp_path / "model.step", {"Broken": block(*PLATE), "Whole": block((0, 9), (0, 9), (50, 59))})
    path.write_text(re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", path.read_text(), count=1))
    assert [part.fault for part in read_model(path).parts] == [OPEN_SOLID, ""]


def test_a_bounded_surface_without_topology(tmp_path):
    path = tmp_path / "model.step"
    path.write_text(
        step_text(
            "#31",
            "#29=PLANE('',#13);#30=RECTANGULAR_TRIMMED_SURFACE('',#29,0.,2.,0.,1.5,.T.,.T.);"
            "#31=GEOMETRIC_SET('',(#30));",
            prefix="$",
        )
    )
    [part] = read_model(path).parts
    assert (part.is_sheet, part.mesh.areas.sum()) == (True, approx(3))


CORNERS = ",".join(f"({x}.,{y}.,{z}.)" for z in (0, 1) for y in (0, 100) for x in (0, 200))
TESSELLATED = (
    f"#30=COORDINATES_LIST('',8,({CORNERS}));"
    "#31=COMPLEX_TRIANGULATED_FACE('',#30,8,(),$,(),((5,1,6,2,8,4,7,3,5,1)),((5,6,8,7)));"
    "#32=TRIANGULATED_FACE('',#30,4,((0.,0.,-1.)),$,(1,3,4,2),((1,2,3),(1,3,4)));"
    "#33=TESSELLATED_SOLID('',(#31,#32),$);"
)


@pytest.mark.parametrize("kind", ["TESSELLATED_SOLID", "TESSELLATED_SHELL"])
def test_a_tessellated_body_in_centimetres(tmp_path, kind):
    path = tmp_path / "model.step"
    path.write_text(step_text("#33", TESSELLATED.replace("TESSELLATED_SOLID", kind), prefix=".CENTI."))
    [part] = read_model(path).parts
    assert (part.mesh.volume, is_watertight(part.mesh)) == (approx(0.02), True)


def mapped_levels(count, fan):
    """Each level places the one below it several times, mirrored in y, twice the size and 5 units up."""
    entities = "#40=DIRECTION('',(0.,-1.,0.));#41=CARTESIAN_POINT('',(0.,0.,5.));"
    entities += "#42=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,#40,#41,2.,$);"
    items = "#33"
    for level in range(100, 100 * (count + 1), 100):
        entities += f"#{level}=SHAPE_REPRESENTATION('',({items}),#11);#{level + 1}=REPRESENTATION_MAP(#13,#{level});"
        numbers = range(level + 2, level + 2 + fan)
        entities += "".join(f"#{number}=MAPPED_ITEM('',#{level + 1},#42);" for number in numbers)
        items = ",".join(f"#{number}" for number in numbers)
    return step_text(items, TESSELLATED + entities, prefix=".CENTI.")


def test_a_mirrored_and_scaled_mapped_item(tmp_path):
    (tmp_path / "model.step").write_text(mapped_levels(1, 1))
    [part] = read_model(tmp_path / "model.step").parts
    assert part.mesh.bounds == approx(np.array([[0, -2, 0.05], [4, 0, 0.07]]))
    assert part.mesh.volume == approx(0.16)


@pytest.mark.parametrize(("levels", "fan", "message"), [(12, 10, "over 500000 parts"), (70, 1, "64 levels")])
def test_a_runaway_assembly_is_refused_quickly(tmp_path, levels, fan, message):
    (tmp_path / "model.step").write_text(mapped_levels(levels, fan))
    start = time.process_time()
    with pytest.raises(hullcheck.InputError, match=message):
        read_model(tmp_path / "model.step")
    assert time.process_time() - start < 2


def test_references_in_any_letter_case_and_any_unit(tmp_path):
    (tmp_path / "Parts").mkdir()
    step_of(tmp_path / "Parts" / "plate.STP", {"Plate": block(*PLATE)}, unit="INCH")
    step_of(tmp_path / "Parts" / "bar.stp", {"Bar": block((0, 2000), (0, 10), (0, 100))}, unit="M")
    referring_step(tmp_path / "Parts" / "panel.stp", [("PLATE.stp", 0), ("C:\\\\cad\\\\bar.stp", 10)])
    top = referring_step(tmp_path / "top.stp", [("parts\\\\Panel.stp", 0), ("Parts/panel.stp", 1000)])
    model = read_model(top)
    assert sorted(part.mesh.bounds.round(6).tolist() for part in model.parts) == [
        [[0, 0, 0], [2, 1, 0.01]],
        [[0, 0, 0.01], [2, 0.01, 0.11]],
        [[0, 0, 1], [2, 1, 1.01]],
        [[0, 0, 1.01], [2, 0.01, 1.11]],
    ]
    assert len({part.id for part in model.parts}) == 4
    assert "bar.stp inside it was read" in model.warnings[0]
    step_of(tmp_path / "Parts" / "bar.stp", {"Bar": block((0, 2000), (0, 8), (0, 100))})
    assert read_model(top).sha256 != model.sha256


def test_each_reference_that_cannot_be_followed_is_named(tmp_path):
    (tmp_path / "model").mkdir()
    outside = step_of(tmp_path / "outside.stp", {"Plate": block(*PLATE)})
    (tmp_path / "model" / "link.stp").symlink_to(outside)
    (tmp_path / "model" / "native.prt").write_text("binary")
    names = ["lost.stp", "../outside.stp", str(outside), "link.stp", "native.prt"]
    with pytest.raises(hullcheck.InputError) as refusal:
        read_model(referring_step(tmp_path / "model" / "top.stp", [(name, 0) for name in names]))
    causes = ["is missing", *["points outside"] * 3, "is not plain STEP"]
    assert all(f"{name} {cause}" in str(refusal.value) for name, cause in zip(names, causes, strict=True))


def test_files_that_refer_to_each_other_are_refused(tmp_path):
    referring_step(tmp_path / "b.stp", [("a.stp", 0)])
    with pytest.raises(hullcheck.InputError, match=r"contains itself through a\.stp"):
        read_model(referring_step(tmp_path / "a.stp", [("b.stp", 0)]))


def attribute(name, item, description="user defined attribute"):
    return (
        f"#9001=PROPERTY_DEFINITION('{name}','{description}',PRODUCT);#9002={item};#9003=REPRESENTATION_CONTEXT('','');"
        "#9004=REPRESENTATION('',(#9002),#9003);#9005=PROPERTY_DEFINITION_REPRESENTATION(#9001,#9004);"
        "#9006=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));"
    )


@pytest.mark.parametrize(
    ("entities", "material", "thickness"),
    [
        ("#9001=MATERIAL_DESIGNATION('AH36',(PRODUCT));", "AH36", None),
        (
            attribute("material property", "DESCRIPTIVE_REPRESENTATION_ITEM('DH32','steel')", "material name"),
            "DH32",
            None,
        ),
        (attribute("Material", "DESCRIPTIVE_REPRESENTATION_ITEM('Material','EH40')"), "EH40", None),
        (attribute("Thickness", "MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(0.012),#9006)"), "", 12),
        (attribute("PLATE_THICKNESS", "DESCRIPTIVE_REPRESENTATION_ITEM('','8,5 mm')"), "", 8.5),
        (attribute("Thickness", "VALUE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(9.))"), "", 9),
        (attribute("Thickness", "VALUE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(0.))"), "", None),
        (attribute("Thickness_mm", "VALUE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(9.))", "Hullcheck_Results"), "", None),
    ],
)
def test_declared_material_and_thickness(tmp_path, entities, material, thickness):
    path = step_of(tmp_path / "model.step", {"Deck": flat_sheet(0), "Other": flat_sheet(3000)})
    append(path, re.sub(r"PRODUCT\b", first(path, "PRODUCT_DEFINITION"), entities))
    found = [(part.declared.material, part.declared.thickness_mm) for part in read_model(path).parts]
    assert found == [(material, thickness), ("", None)]


def test_batches_read_at_once_keep_their_order(tmp_path, monkeypatch):
    path = step_of(tmp_path / "model.step", {f"Deck {n}": flat_sheet(3000 * n) for n in range(5)})
    one_by_one = [(part.name, part.mesh.bounds.tolist()) for part in read_model(path).parts]
    monkeypatch.setattr(step, "is_worth_a_fork", lambda _: True)
    monkeypatch.setattr(step, "_BATCH_BYTES", 1)
    monkeypatch.delattr(step, "_build")
    assert [(part.name, part.mesh.bounds.tolist()) for part in read_model(path).parts] == one_by_one


@pytest.mark.parametrize("at_once", [False, True])
def test_a_kernel_that_dies_on_a_solid_is_reported(tmp_path, monkeypatch, at_once):
    monkeypatch.setattr(step, "is_worth_a_fork", lambda _: at_once)
    path, call = step_of(tmp_path / "model.step", {"Plate": block(*PLATE)}), kernel.call
    monkeypatch.setattr(kernel, "call", lambda *_, limit_s: call("os:abort", limit_s=limit_s))
    with pytest.raises(hullcheck.InputError, match=r"STEP kernel crashed on a solid .*model\.step"):
        read_model(path)
