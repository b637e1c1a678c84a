"""The steel grades in the ship file, and the grades that a model's own words stand for."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator

from hullcheck.structure.ship_tables import Selection, Table

_BY_YIELD_MPA = ((390, "AH40"), (355, "AH36"), (315, "AH32"), (235, "A"))
_MARK = r"(?:NV|VL|LR|GL|BV|AB|ABS|PRS|PC|RS|KR|NK|CCS|DNV)"
_HIGH_STRENGTH = re.compile(rf"(?<![A-Z0-9]){_MARK}?(?:([ADEF]) ?H?|PW|HT|HS) ?(32|36|40)(?![0-9])")
_ORDINARY = re.compile(rf"(?:^|GRADE |GR |STEEL |\b{_MARK} ?)([ABDE])(?: STEEL| GRADE)?(?: ?27 ?S?)?$")
_YIELD = re.compile(r"\b(?:S|Q|RE|REH|FY|YIELD|YIELD STRESS) ?(\d{3})(?!\d)|\b(\d{3})(?: 0+)? ?(?:MPA|N MM)")
_OTHER_METAL = re.compile(
    r"ALUM|\bALU?\b|\bAW ?\d|\b[56]0\d\d\b|STAINLESS|INOX|\b3(?:04|16)L?\b|GRP|FRP|WOOD|COMPOSITE"
)


def _words(name: str) -> str:
    return re.sub(r"[^A-Z0-9]+", " ", name.upper()).strip()


def _yield_mpa(words: str) -> int | None:
    return min((int(first or second) for first, second in _YIELD.findall(words)), default=None)


def is_no_hull_steel(name: str) -> bool:
    """The name tells of something that may be weaker than grade A."""
    words = _words(name)
    return bool(_OTHER_METAL.search(words)) or (_yield_mpa(words) or 235) < 235


def grade_named(name: str) -> str | None:
    """The weakest grade that a material's name tells of. A yield stress gives the next grade below it."""
    words = _words(name)
    if is_no_hull_steel(name):
        return None
    grades = [f"{letter.replace('F', 'E') or 'A'}H{digits}" for letter, digits in _HIGH_STRENGTH.findall(words)]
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
    return bool(re.fullmatch(r"(?:STEEL |GRADE )*A ?36(?: STEEL)?", _words(name)))


def _as_grade(value: object) -> object:
    if not isinstance(value, str):
        return value
    return (None if is_ambiguous(value) else grade_named(value)) or value.replace(" ", "").upper()


Grade = Annotated[
    Literal["A", "B", "D", "E", "AH32", "DH32", "EH32", "AH36", "DH36", "EH36", "AH40", "DH40", "EH40"],
    BeforeValidator(_as_grade),
]


class MemberGrade(Selection):
    grade: Grade


class Materials(Table):
    default: Grade
    names: dict[str, Grade] = {}
    """For the model's own names of materials."""
    members: list[MemberGrade] = []
