"""The steel grades in the ship file."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from hullcheck.structure.ship_tables import Table


def _as_grade(value: object) -> object:
    return value.replace(" ", "").upper() if isinstance(value, str) else value


Grade = Annotated[
    Literal["A", "B", "D", "E", "AH32", "DH32", "EH32", "AH36", "DH36", "EH36", "AH40", "DH40", "EH40"],
    BeforeValidator(_as_grade),
]


class Materials(Table):
    default: Grade
