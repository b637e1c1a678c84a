import ast
import io
import json
import sys

import pytest
from rich.console import Console

from hullcheck import InputError
from hullcheck.freecad.install import install, mod_folders

RECORD = "HullcheckWorkbench/hullcheck_wb_install.json"


def installed(folder):
    console = Console(file=io.StringIO())
    install(console, folder)
    return console.file.getvalue()


@pytest.mark.parametrize(
    ("platform", "variables", "existing", "expected"),
    [
        ("linux", {}, [], [".local/share/FreeCAD"]),
        ("linux", {"XDG_DATA_HOME": "data"}, [".local/share/FreeCAD"], ["data/FreeCAD"]),
        ("linux", {"FREECAD_USER_HOME": "own"}, [], ["own"]),
        ("linux", {}, [".var/app/org.freecad.FreeCAD/data/FreeCAD"], [".var/app/org.freecad.FreeCAD/data/FreeCAD"]),
        ("linux", {}, [".local/share/FreeCAD", "snap/freecad/common"], [".local/share/FreeCAD", "snap/freecad/common"]),
        ("darwin", {}, [], ["Library/Application Support/FreeCAD"]),
        ("win32", {"APPDATA": "R"}, ["R/FreeCAD/v1-1", "R/FreeCAD/views"], ["R/FreeCAD", "R/FreeCAD/v1-1"]),
    ],
)
def test_mod_folders(tmp_path, platform, variables, existing, expected):
    for folder in existing:
        (tmp_path / folder).mkdir(parents=True)
    environment = {name: str(tmp_path / value) for name, value in variables.items()}
    assert mod_folders(platform, environment, tmp_path) == [tmp_path / folder / "Mod" for folder in expected]


def test_it_records_this_python_and_says_where_it_went(tmp_path):
    mod = tmp_path / "[red]Wręga:ship:"
    assert str(mod) in installed(mod)
    assert json.loads((mod / RECORD).read_text())["python"] == sys.executable
    assert (mod / "HullcheckWorkbench/InitGui.py").is_file()


def test_repeating_it_removes_only_its_own_old_files(tmp_path):
    installed(tmp_path)
    target, record = tmp_path / "HullcheckWorkbench", json.loads((tmp_path / RECORD).read_text())
    (tmp_path / RECORD).write_text(json.dumps({"files": [*record["files"], "hullcheck_wb_old.py", "../other.py"]}))
    for name in ("hullcheck_wb_old.py", "notes.txt", "../other.py", "InitGui.py"):
        (target / name).write_text("earlier")
    installed(tmp_path)
    assert not (target / "hullcheck_wb_old.py").exists()
    assert (target / "notes.txt").read_text() == (tmp_path / "other.py").read_text() == "earlier"
    assert "register" in (target / "InitGui.py").read_text()


def test_a_folder_of_the_same_name_is_left_alone(tmp_path):
    (tmp_path / "HullcheckWorkbench").mkdir()
    (tmp_path / "HullcheckWorkbench/InitGui.py").write_text("another's")
    with pytest.raises(InputError, match="did not install it"):
        installed(tmp_path)
    assert (tmp_path / "HullcheckWorkbench/InitGui.py").read_text() == "another's"


def test_a_file_in_place_of_the_folder_is_named(tmp_path):
    (tmp_path / "Mod").write_text("")
    with pytest.raises(InputError, match=r"Cannot write .*Mod.*--folder"):
        installed(tmp_path / "Mod")


def test_the_workbench_suits_any_freecads_python_and_clashes_with_no_add_on(tmp_path):
    installed(tmp_path)
    imported = set()
    for path in (tmp_path / "HullcheckWorkbench").glob("*.py"):
        assert path.name == "InitGui.py" or path.name.startswith("hullcheck_wb_")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))):
            imported |= {each.name for each in node.names} if isinstance(node, ast.Import) else set()
            imported |= {node.module} if isinstance(node, ast.ImportFrom) else set()
    foreign = {name.split(".")[0] for name in imported if not name.startswith("hullcheck_wb_")}
    assert foreign - sys.stdlib_module_names == {"FreeCAD", "FreeCADGui", "Part", "PySide", "pivy"}
