"""The names under which CAD systems write a part's thickness and material."""

import re

OWN_PROPERTIES = "Hullcheck_Results"
"""What an earlier run wrote back. It was measured, not declared."""

_THICKNESS = re.compile(r"(plate|nominal|sheet|sheetmetal|material)?(thickness|grubość|grubosc)(mm)?")
_MATERIAL = re.compile(r"(steel|material|structural)?grade|material(name|designation)?|materiał|gatunek(stali)?")
_WRITTEN_LENGTH = re.compile(r"\s*(\d+(?:[.,]\d*)?)\s*(mm|cm|m|in)?\s*")
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
_PLAUSIBLE_MM = 0.5, 500.0


def _plain(name: object) -> str:
    return re.sub(r"[\W_]", "", str(name).casefold())


def names_thickness(name: object) -> bool:
    return bool(_THICKNESS.fullmatch(_plain(name)))


def names_material(name: object) -> bool:
    return bool(_MATERIAL.fullmatch(_plain(name)))


def thickness_mm(value: object, mm_per_unit: float, name: object = "") -> float | None:
    """A unit in the value or the name overrules the given one. What no plate could have counts as not declared."""
    written = _WRITTEN_LENGTH.fullmatch(str(value).lower())
    if not written:
        return None
    factor = _MILLIMETRES.get(written[2], 1.0 if _plain(name).endswith("mm") else mm_per_unit)
    thickness = round(float(written[1].replace(",", ".")) * factor, 4)
    return thickness if _PLAUSIBLE_MM[0] <= thickness <= _PLAUSIBLE_MM[1] else None
