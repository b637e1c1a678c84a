"""The grades of steel and aluminium in the ship file, and those that a model's own words stand for."""

import re
from typing import Annotated

from pydantic import AfterValidator

from hullcheck.structure.alloys import ALLOYS, alloy_by_stress, alloy_named, tells_of_aluminium
from hullcheck.structure.ship_tables import Selection, Table

_BY_YIELD_MPA = ((390, "AH40"), (355, "AH36"), (315, "AH32"), (235, "A"))
_MARK = r"(?:NV|VL|LR|GL|BV|AB|ABS|PRS|PC|RS|KR|NK|CCS|DNV)"
_HIGH_STRENGTH = re.compile(rf"(?<![A-Z0-9]){_MARK}?(?:([ADEF]) ?H?|PW|HT|HS) ?(32|36|40)(?![0-9])")
_ORDINARY = re.compile(rf"(?:^|GRADE |GR |STEEL |\b{_MARK} ?)([ABDE])(?: STEEL| GRADE)?(?: ?27 ?S?)?$")
_YIELD = re.compile(r"\b(?:S|Q|RE|REH|FY|YIELD|YIELD STRESS) ?(\d{3})(?!\d)|\b(\d{3})(?: 0+)? ?(?:MPA|N MM)")
_OTHER_MATERIAL = re.compile(
    r"STAINLESS|INOX|\b3(?:04|16)L?\b|GRP|FRP|WOOD|COMPOSITE|CAST IRON|BRONZE|BRASS|COPPER|TITANIUM|PLASTIC|HDPE|PVC"
    r"|NYLON|RUBBER|GLASS|CONCRETE"
)
_STEEL = re.compile(r"\b(?:STEEL|STAL|STAHL)\b")
_Z_QUALITY = re.compile(r" ?Z ?(25|35)\b")


def _words(name: str) -> str:
    return re.sub(r"[^A-Z0-9]+", " ", name.upper()).strip()


def _yield_mpa(words: str) -> int | None:
    return min((int(first or second) for first, second in _YIELD.findall(words)), default=None)


def is_aluminium(name: str) -> bool:
    """The name tells of aluminium, and of no steel."""
    words = _words(name)
    return tells_of_aluminium(words) and not _STEEL.search(words)


def is_no_hull_steel(name: str) -> bool:
    """The name tells of something that may be weaker than grade A."""
    words = _words(name)
    return bool(_OTHER_MATERIAL.search(words)) or tells_of_aluminium(words) or (_yield_mpa(words) or 235) < 235


def grade_named(name: str) -> str | None:
    """The weakest grade that a material's name tells of. A yield stress gives the next grade below it."""
    words = _words(name)
    if is_no_hull_steel(name):
        return alloy_named(words) if is_aluminium(name) else None
    steel, through_thickness = _steel_named(_Z_QUALITY.sub("", words)), _Z_QUALITY.search(words)
    return f"{steel} Z{through_thickness[1]}" if steel and through_thickness else steel


def _steel_named(words: str) -> str | None:
    grades = [f"{letter or 'A'}H{digits}" for letter, digits in _HIGH_STRENGTH.findall(words)]
    if re.search(r"\b(?:ASTM|SA|ASME)\b", words) and "A131" not in words:
        grades = ["A"] if grades else []  # ASTM A36 yields at 36 ksi, which is 250 MPa.
    if stress := _yield_mpa(words):
        grades.append(next(grade for least, grade in _BY_YIELD_MPA if stress >= least))
    if ordinary := _ORDINARY.search(words):
        grades.append(ordinary[1])
    elif re.search(r"\b(?:MILD|NW|NORMAL STRENGTH)\b", words):
        grades.append("A")
    return min(grades, key=lambda grade: grade[2:], default=None)


def is_ambiguous(name: str) -> bool:
    """A bare "A36" is hull steel of 355 MPa in some societies' rules, and an ASTM steel of 250 MPa."""
    return bool(re.fullmatch(r"(?:STEEL |GRADE )*A ?36(?: STEEL)?", _Z_QUALITY.sub("", _words(name))))


def plain_grade(grade: str) -> str:
    """Without the mark of Z quality."""
    return grade.partition(" Z")[0]


def _as_grade(name: str) -> str:
    if grade := alloy_by_stress(_words(name)) or (None if is_ambiguous(name) else grade_named(name)):
        return grade
    if is_aluminium(name):
        raise ValueError(
            f"the strength of '{name}' is not known. Name one of the alloys {', '.join(ALLOYS)} (the last three with "
            "T5 or T6), or give the proof stress of the soft or welded alloy, as in 'aluminium 125 MPa'"
        )
    raise ValueError(
        f"'{name}' is no grade. Give A, B, D or E; AH, DH, EH or FH with 32, 36 or 40, as in 'AH36'; "
        "or an aluminium alloy, as in '5083-H111'"
    )


Grade = Annotated[str, AfterValidator(_as_grade)]
"""In one spelling: "D", "EH36", "EH36 Z25", "AW-5083 H116" or "aluminium 125 MPa"."""


class MemberGrade(Selection):
    grade: Grade


class SternFramePlates(Selection):
    stress_concentration: bool = False


class Materials(Table):
    default: Grade
    names: dict[str, Grade] = {}
    """For the model's own names of materials."""
    members: list[MemberGrade] = []
    stern_frame: list[SternFramePlates] = []
    """With rudders, rudder horns, rudder trunks and shaft brackets."""
    through_thickness: list[Selection] | None = None
    """Plates in tension at right angles to their surface. An empty list says that there are none."""
