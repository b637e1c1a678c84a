import codecs
from pathlib import Path

import pytest

from hullcheck import InputError
from hullcheck.structure.ship_file import LIMIT_BYTES, known_keys, load_ship_file

NAME = "Żuraw Świętokrzyski"


def load(tmp_path, content):
    path = tmp_path / "ship.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_ship_file(path)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250"])
def test_any_way_of_saving_gives_the_same_ship(tmp_path, ship_text, encoding, newline):
    text = ship_text.replace("Sample coaster", NAME)
    ship = load(tmp_path, text.replace("\n", newline).encode(encoding))
    assert ship.ship.name == NAME
    assert ship == load(tmp_path, text)


def test_big_endian_utf16_with_its_mark(tmp_path, ship_text):
    assert load(tmp_path, codecs.BOM_UTF16_BE + ship_text.encode("utf-16-be")).ship.breadth_m == 10.8


def test_whole_numbers_and_any_spelling_of_a_grade(tmp_path, ship_text):
    ship = load(tmp_path, ship_text.replace("60.0", "60").replace('"A"', '"ah 36"'))
    assert (ship.ship.rule_length_m, ship.materials.default) == (60, "AH36")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("draught_m", "draft_m", "ship.draft_m is not a known key. Did you mean ship.draught_m?"),
        ("load_t_m2", "load", "deck_loads (entry 1).load is not a known key. Did you mean deck_loads.load_t_m2?"),
        ("speed_kn = 11.0", "speed_kn = 11.0\nbaseline_z_m = 0", "Did you mean model.baseline_z_m?"),
        ("[materials]", "[material]", "Did you mean materials?"),
        ("speed_kn = 11.0", "speed_kn = 11.0\nzzz = 1", "ship.zzz is not a known key. Remove it"),
        ("speed_kn = 11.0", "", "ship.speed_kn is missing"),
        ("10.8", "nan", "ship.breadth_m = nan: it should be a finite number"),
        ("10.8", "inf", "ship.breadth_m = inf"),
        ("10.8", "-10.8", "ship.breadth_m = -10.8: it should be greater than or equal to 2"),
        ("60.0", "60000", "in the unit that the key names"),
        ("0.72", "72", "ship.block_coefficient = 72"),
        ("10.8", '"10.8"', "without quotes"),
        ("10.8", "true", "ship.breadth_m = True"),
        ("10.8", "10,8", "decimal point: breadth_m = 10.8"),
        ("draught_m = 4.0", "draught_m = 6.0", "the draught reaches the deck"),
        ("draught_m = 4.0", "draught_m = 4.0\nscantling_draught_m = 3.0", "less than draught_m"),
        ('"A"', '"titanium"', "'AH36'"),
        ("prs-sea-going", "dnv", "'prs-sea-going'"),
        ("rules =", "version = 2\nrules =", "Upgrade hullcheck"),
        ("z_m = 1.15", "z_m = 1.15\nx_m = [9, 3]", "the smaller first"),
        ("[hull_girder]", "[hull_girder]\ndeck_modulus_cm3 = 5e5", "or neither"),
        ("[model]", '[model]\nup = "x"', "are one axis"),
        ("[model]", '[model]\nup = "north"', "'+z'"),
        (
            "[model]",
            "[frames]\nzero_x_m = 0\nspacings = [{from_frame = 5, spacing_mm = 0.6}]\n[model]",
            "in the unit that the key names",
        ),
        ("[ship]", "[ship", "not valid TOML"),
    ],
)
def test_a_fault_is_named_with_its_fix(tmp_path, ship_text, old, new, message):
    with pytest.raises(InputError) as raised:
        load(tmp_path, ship_text.replace(old, new))
    assert message in str(raised.value)
    assert str(raised.value).count("\n") <= 1


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"", "is empty"), (b"#" * (LIMIT_BYTES + 1), "the limit"), (b"a = " + b"[" * 5000, "too deeply")],
    ids=["empty", "huge", "nested"],
)
def test_what_is_no_ship_file(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, content)


def test_the_manual_lists_every_key():
    manual = "".join(page.read_text(encoding="utf-8") for page in (Path(__file__).parents[2] / "docs").glob("*.md"))
    assert [key for key in known_keys() if key[-1] not in manual] == []
