import pytest

from hullcheck.structure.bar_sizes import BarSize, bar_named
from hullcheck.structure.errors import InputError
from hullcheck.structure.ship_file import load_ship_file
from tests.models import SHIP


@pytest.mark.parametrize(
    ("written", "size", "name"),
    [
        ("FB 100x8", BarSize("flat", 100, 8), "FB 100x8"),
        (" hp200 \N{MULTIPLICATION SIGN} 11,5", BarSize("bulb", 200, 11.5), "HP 200x11.5"),
        ("L 150x90x10", BarSize("angle", 150, 10, 90, 10), "L 150x90x10"),
        ("L250X90X10/15", BarSize("angle", 250, 10, 90, 15), "L 250x90x10/15"),
        ("T 300x10 / 120x12", BarSize("tee", 312, 10, 120, 12), "T 300x10/120x12"),
    ],
)
def test_profiles_are_read_as_designers_write_them(written, size, name):
    assert bar_named(written) == size and size.name == name


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("IPE 200", "names no profile"),
        ("L 150x10", "names no profile"),
        ("HP 210x10", "no bulb flat of EN 10067"),
        ("FB 8x100", "give no profile"),
        ("T 300x120x10x12", "give no profile"),
    ],
)
def test_a_faulty_name_is_refused_with_its_cause(tmp_path, written, cause):
    path = tmp_path / "ship.toml"
    path.write_text(f'{SHIP}\n[stock]\nprofiles = ["FB 100x8", "{written}"]\n')
    with pytest.raises(InputError, match=f"(?s)stock.*{cause}"):
        load_ship_file(path)
