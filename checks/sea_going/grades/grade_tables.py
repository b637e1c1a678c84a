"""The grade that a member group and a thickness call for: tables 2.2.1.3-6 and 2.2.1.4-2."""

from dataclasses import dataclass
from functools import cache

from hullcheck.checks.steel import NO_HULL_STEEL
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import Value, given

THICKEST_MM = 50
COLDEST_C = -55
TOUGHNESS = {"A": 0, "B": 1, "AH": 1, "D": 2, "DH": 2, "E": 3, "EH": 3, "FH": 4}
LEAST_GRADES = ("A/AH", "B/AH", "D/DH", "E/EH")

# By the greatest thickness of each row, in mm. A cell is mild steel/higher-strength steel; "-" allows none.
# Table 2.2.1.3-6, for groups I, II and III.
_TEMPERATE = {
    15: "A/AH A/AH A/AH",
    20: "A/AH A/AH B/AH",
    25: "A/AH B/AH D/DH",
    30: "A/AH D/DH D/DH",
    35: "B/AH D/DH E/EH",
    40: "B/AH D/DH E/EH",
    50: "D/DH E/EH E/EH",
}
# Table 2.2.1.4-2, for each group, down to each of these temperatures.
_COLUMNS_C = (-15, -25, -35, -45, -55)
_COLD = {
    1: {
        10: "A/AH A/AH B/AH D/DH D/DH",
        15: "A/AH B/AH D/DH D/DH D/DH",
        20: "A/AH B/AH D/DH D/DH E/EH",
        25: "B/AH D/DH D/DH D/DH E/EH",
        30: "B/AH D/DH D/DH E/EH E/EH",
        35: "D/DH D/DH D/DH E/EH E/EH",
        45: "D/DH D/DH E/EH E/EH -/FH",
        50: "D/DH E/EH E/EH -/FH -/FH",
    },
    2: {
        10: "A/AH B/AH D/DH D/DH E/EH",
        20: "B/AH D/DH D/DH E/EH E/EH",
        30: "D/DH D/DH E/EH E/EH -/FH",
        40: "D/DH E/EH E/EH -/FH -/FH",
        45: "E/EH E/EH -/FH -/FH -/-",
        50: "E/EH E/EH -/FH -/FH -/-",
    },
    3: {
        10: "B/AH D/DH D/DH E/EH E/EH",
        20: "D/DH D/DH E/EH E/EH -/FH",
        25: "D/DH E/EH E/EH E/FH -/FH",
        30: "D/DH E/EH E/EH -/FH -/FH",
        35: "E/EH E/EH -/FH -/FH -/-",
        40: "E/EH E/EH -/FH -/FH -/-",
        50: "E/EH -/FH -/FH -/- -/-",
    },
}
_ODD_CELL = "E/FH"
_NO_MILD_STEEL = Doubt(
    "Only FH serves in group III over 20 mm below -35 °C, though table 2.2.1.4-2 prints E beside it."
)
_MEASURED_WITHIN_MM = 0.05


@dataclass(frozen=True, slots=True)
class Need:
    member: str
    group: int
    """With 0, any grade will do."""
    toughness: int = 0
    """The least, whatever the thickness."""
    temperature_c: float | None = None
    """Of cold service."""


@cache
def _column(group: int, temperature_c: float | None) -> dict[int, str]:
    if not group:
        return {THICKEST_MM: LEAST_GRADES[0]}
    if temperature_c is None:
        return {t: row.split()[group - 1] for t, row in _TEMPERATE.items()}
    column = sum(temperature_c < coldest for coldest in _COLUMNS_C[:-1])
    return {t: row.split()[column] for t, row in _COLD[group].items()}


def letters(grade: str) -> str:
    return grade.rstrip("0123456789")


def _serves(kind: str, cell: str) -> bool:
    asked = cell.split("/")[kind.endswith("H")]
    return asked != "-" and TOUGHNESS[kind] >= TOUGHNESS[asked]


def thickest(grade: str, need: Need, reading: Reading) -> Value:
    """The greatest thickness that a grade of steel may have."""
    kind, table = letters(grade), "2.2.1.3-6" if need.temperature_c is None else "2.2.1.4-2"
    if grade == NO_HULL_STEEL or TOUGHNESS[kind] < need.toughness:
        least = LEAST_GRADES[need.toughness]
        return given("t", 0, "mm", f"grade {grade} is not allowed here: the least is {least}")
    rows = _column(need.group, need.temperature_c)
    t = max((t for t, cell in rows.items() if _serves(kind, cell)), default=0)
    if kind == "E" and rows.get(t) == _ODD_CELL:
        t = reading.pick(_NO_MILD_STEEL, max(each for each in rows if each < t), t)
    if not need.group:
        return given("t", t, "mm", f"greatest thickness of grade {grade}", table)
    cold = "" if need.temperature_c is None else f" at {need.temperature_c:g} °C"
    return given("t", t, "mm", f"greatest thickness of grade {grade} in group {'I' * need.group}{cold}", table)


def least_grades(need: Need, thickness_mm: float) -> list[str]:
    """Of mild and of higher-strength steel, as far as either is allowed."""
    rows = _column(need.group, need.temperature_c)
    cell = next((cell for t, cell in rows.items() if thickness_mm <= t + _MEASURED_WITHIN_MM), "-/-")
    pairs = zip(cell.replace(_ODD_CELL, "-/FH").split("/"), LEAST_GRADES[need.toughness].split("/"), strict=True)
    return [max(pair, key=TOUGHNESS.__getitem__) for pair in pairs if pair[0] != "-"]
