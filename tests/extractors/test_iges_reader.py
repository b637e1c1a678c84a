import numpy as np
import pytest
from pytest import approx

import hullcheck
from hullcheck.extractors.readers import read_model
from hullcheck.extractors.readers.sewing import is_watertight
from tests.extractors.exports import HOLED_PLATE_M3, block, flat_sheet, holed_plate, iges_of


def written_iges(path, entities):
    """Each entity is its parameters, its status and the number of its matrix. The unit is the metre."""
    settings = ",,,,,,32,38,6,308,15,,1.,6,1HM,1,1.,,1E-6,10.,,,11,0;"
    directory, data = [], []
    for count, (values, status, matrix) in enumerate(entities):
        kind, lines = values.split(",")[0], [values[at : at + 64] for at in range(0, len(values), 64)]
        directory += [
            "".join(f"{each:>8}" for each in (kind, len(data) + 1, 0, 0, 0, 0, matrix, 0, status)),
            "".join(f"{each:>8}" for each in (kind, 0, 0, len(lines), int(kind == "124"), "", "", "", 0)),
        ]
        data += [f"{line:64}{2 * count + 1:8}" for line in lines]
    sections = {"S": [""], "G": [settings], "D": directory, "P": data}
    sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
    path.write_text(
        "".join(f"{line:72}{s}{n:07}\r\n" for s, lines in sections.items() for n, line in enumerate(lines, start=1))
    )
    return path


PATCH = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,2,0,0,0,1,0,2,1,0,0,1,0,1;", "00010000", 0


@pytest.mark.parametrize(("unit", "as_solids"), [("MM", False), ("IN", True), ("M", False)])
def test_solids_trimmed_surfaces_and_names(tmp_path, unit, as_solids):
    shapes = {"Deck plate 12": holed_plate(), "Bar": block((0, 2000), (0, 10), (10, 110)), "Sheet": flat_sheet(3000)}
    model = read_model(iges_of(tmp_path / "model.dat", shapes, unit, as_solids))
    plate, bar, sheet = model.parts
    assert (model.format, plate.name, bar.name, sheet.name) == ("iges", *shapes)
    assert [plate.mesh.volume, bar.mesh.volume] == approx([HOLED_PLATE_M3, 0.002], rel=1e-3)
    assert is_watertight(plate.mesh) and is_watertight(bar.mesh)
    assert sheet.is_sheet
    assert sheet.mesh.bounds == approx(np.array([[0, 0, 3], [2, 1, 3]]), abs=1e-6)


def test_each_instance_of_a_subfigure_is_a_part(tmp_path):
    entities = [
        PATCH,
        ("308,0,6HPl,a;t,1,1;", "00000200", 0),
        ("124,1,0,0,0,0,-1,0,0,0,0,1,1;", "00000000", 0),
        ("408,3,0,0,0,1.;", "00000000", 0),
        ("408,3,0,0,4,2.;", "00000000", 5),
    ]
    plain, mirrored = read_model(written_iges(tmp_path / "model.igs", entities)).parts
    assert (plain.name, plain.id != mirrored.id) == ("Pl,a;t", True)
    assert plain.mesh.bounds == approx(np.array([[0, 0, 0], [2, 1, 0]]))
    assert mirrored.mesh.bounds == approx(np.array([[0, -2, 5], [4, 0, 5]]))


def test_a_body_that_the_kernel_cannot_build_is_reported(tmp_path):
    entities = [(PATCH[0], "00000000", 0), ("150,2.,1.,0.01,0,0,5,1,0,0,0,0,1;", "00000000", 0)]
    faults = [part.fault for part in read_model(written_iges(tmp_path / "model.igs", entities)).parts]
    assert faults == ["", "the IGES kernel could not build it"]


def test_runaway_subfigures_are_refused(tmp_path):
    entities = [PATCH]
    for level in range(8):
        entities += [
            (f"308,0,1HA,9{f',{4 * level + 1}' * 9};", "00000200", 0),
            (f"408,{4 * level + 3};", "00000000", 0),
        ]
    with pytest.raises(hullcheck.InputError, match="over 500000 parts"):
        read_model(written_iges(tmp_path / "model.igs", entities))
    with pytest.raises(hullcheck.InputError, match="contains itself"):
        read_model(written_iges(tmp_path / "model.igs", [("408,3;", "00000000", 0), ("308,0,1HA,1,1;", "00000200", 0)]))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda lines: lines[: len(lines) // 2], "cut short"),
        (lambda lines: lines[:-1], "cut short"),
        (lambda lines: lines[:-9] + lines[-1:], "is incomplete"),
        (lambda lines: [line.replace("     144", "     xyz") for line in lines], "is damaged"),
        (lambda lines: [lines[0].replace("S0", "C0"), *lines[1:]], "compressed"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, damage, message):
    path = iges_of(tmp_path / "model.igs", {"Plate": holed_plate()})
    path.write_text("".join(damage(path.read_text().splitlines(True))))
    with pytest.raises(hullcheck.InputError, match=message):
        read_model(path)
