"""Copies the workbench to FreeCAD's Mod folders, and records how to start this hullcheck."""

import json
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path

from rich.console import Console

from hullcheck.structure.errors import InputError
from hullcheck.wording import printable

_SOURCE = Path(__file__).parent / "workbench"
_FOLDER = "HullcheckWorkbench"
_RECORD = "hullcheck_wb_install.json"
_FLATPAKS = ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD")


def install(console: Console, folder: Path | None) -> None:
    mods = [folder] if folder else mod_folders(sys.platform, os.environ, Path.home())
    try:
        earlier = {mod / _FOLDER: _installed_files(mod / _FOLDER) for mod in mods}
        for target, files in earlier.items():
            _copy(target, files)
            console.print(printable(f"Installed in {target}"), markup=False, emoji=False, soft_wrap=True)
    except OSError as error:
        raise InputError(
            f"Cannot write {error.filename}: {error.strerror}. Give --folder a Mod folder that you may write to."
        ) from None
    console.print("Start FreeCAD again, and choose the workbench Hullcheck.")


def mod_folders(platform: str, environment: Mapping[str, str], home: Path) -> list[Path]:
    """Those of every FreeCAD that this user has started; if there is none, that of a plain installation."""
    if custom := environment.get("FREECAD_USER_DATA") or environment.get("FREECAD_USER_HOME"):
        places = [Path(custom)]
    elif platform == "win32":
        places = [Path(environment.get("APPDATA") or home / "AppData/Roaming") / "FreeCAD"]
    elif platform == "darwin":
        places = [home / "Library/Application Support/FreeCAD"]
    else:
        places = [
            Path(environment.get("XDG_DATA_HOME") or home / ".local/share") / "FreeCAD",
            *(home / ".var/app" / name / "data/FreeCAD" for name in _FLATPAKS),
            home / "snap/freecad/common",
        ]
    folders = []
    for place in [place for place in places if place.is_dir()] or places[:1]:
        # From 1.1 on, each version has a folder of its own. An older FreeCAD may be in use beside it.
        versions = sorted(each for each in place.glob("v*") if re.fullmatch(r"v\d+-\d+", each.name) and each.is_dir())
        folders += [each / "Mod" for each in (place, *versions)]
    return folders


def _installed_files(target: Path) -> set[str]:
    if not target.exists() or (target.is_dir() and not any(target.iterdir())):
        return set()
    try:
        return set(json.loads((target / _RECORD).read_text(encoding="utf-8"))["files"])
    except (FileNotFoundError, NotADirectoryError, ValueError, LookupError, TypeError):
        raise InputError(f"{target} exists, and hullcheck did not install it. Move it away, and try again.") from None


def _copy(target: Path, earlier: set[str]) -> None:
    sources = {path.name: path for path in _SOURCE.iterdir() if path.suffix in (".py", ".svg")}
    search_path = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    record = {
        "python": sys.executable,  # Not resolved: the link's target lies outside the virtual environment.
        "python_path": [str(Path(each).absolute()) for each in search_path],
        "files": sorted(sources),
    }
    target.mkdir(parents=True, exist_ok=True)
    for path in list(target.iterdir()):
        if path.name in earlier:
            path.unlink()
    # The record comes first, so that an interrupted installation can be repeated.
    (target / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
    for name, source in sources.items():
        (target / name).write_bytes(source.read_bytes())
