"""Writes pieces to one STEP file, and finds them again from the ids of hullcheck's parts.

FreeCAD's own export would freeze the window, and leaves only labels to go by. Here each piece is translated alone and
gets a range of entity numbers. A part's id ends with the number of its solid, which lies in one of the ranges.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from pathlib import Path
from typing import Any, TextIO

import FreeCAD
import Part
from hullcheck_wb_pieces import Piece

_REFERENCE = re.compile(r"#(\d+)")
_PRODUCT = re.compile(r"\bPRODUCT\(\s*'[^']*',\s*'[^']*'")
_HEADER = (
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('FreeCAD document'),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
)


class StepWriter:
    def __init__(self, file: TextIO, scratch: Path) -> None:
        self._file, self._scratch = file, scratch
        self._starts: list[int] = []
        self._last = 0
        self.pieces: list[Piece] = []
        file.write(_HEADER)

    def add(self, piece: Piece, shape: Any) -> None:
        """A shape that cannot be translated gets an empty range, and so no result."""
        offset = self._last
        self.pieces.append(piece)
        self._starts.append(offset + 1)
        try:
            _export(shape, self._scratch)
        except (Part.OCCError, RuntimeError):
            return
        data = self._scratch.read_text(encoding="latin-1").partition("\nDATA;")[2].rpartition("ENDSEC;")[0]
        self._last += max(map(int, _REFERENCE.findall(data)), default=0)
        data = _REFERENCE.sub(lambda found: f"#{int(found[1]) + offset}", data)
        name = _quoted(piece.occurrence.label)
        self._file.write(_PRODUCT.sub(lambda _: f"PRODUCT({name},{name}", data))

    def finish(self) -> None:
        self._file.write("ENDSEC;\nEND-ISO-10303-21;\n")

    def piece_of(self, part_id: str) -> Piece:
        return self.pieces[bisect_right(self._starts, int(_REFERENCE.findall(part_id)[-1])) - 1]


def _export(shape: Any, path: Path) -> None:
    """Without the edges' curves on their faces, which make up half of a file and which hullcheck does not need."""
    Part.setStaticValue("write.surfacecurve.mode", 0)
    try:
        shape.exportStep(str(path))
    finally:
        preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Part/General")
        Part.setStaticValue("write.surfacecurve.mode", preferences.GetInt("WriteSurfaceCurveMode", 1))


def _quoted(text: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    return "'" + re.sub(r"[^A-Za-z0-9 _.+-]", escaped, text) + "'"
