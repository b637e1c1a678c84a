"""The loads and sections of the hull girder in the ship file."""

import re
from functools import partial
from typing import Annotated, Literal, Self, get_args

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from hullcheck.structure.ship_tables import Coordinate, Table
from hullcheck.structure.still_water import StillWater

Origin = Literal["aft_perpendicular", "amidships", "forward_perpendicular", "model"]
MomentUnit = Literal["kNm", "MNm", "tm"]
ShearUnit = Literal["kN", "MN", "t"]


def _spelt_as(choices: object, value: object) -> object:
    """Case, spaces and marks between the words do not matter."""
    letters = partial(re.sub, "[^a-z]", "")
    return next((each for each in get_args(choices) if letters(each.lower()) == letters(str(value).lower())), value)


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


class CurveFile(Table):
    """A CSV or XLSX file of still-water curves. The other keys tell what its headings do not."""

    file: str = Field(min_length=1, max_length=1000, pattern=r"^[^\x00-\x1f]*$")
    origin: Annotated[Origin, BeforeValidator(partial(_spelt_as, Origin))] | None = None
    zero_x_m: Coordinate | None = None
    counts: Literal["forward", "aft"] | None = None
    position_unit: Literal["m", "mm", "frame"] | None = None
    moment_unit: Annotated[MomentUnit, BeforeValidator(partial(_spelt_as, MomentUnit))] | None = None
    shear_unit: Annotated[ShearUnit, BeforeValidator(partial(_spelt_as, ShearUnit))] | None = None
    positive: Literal["hogging", "sagging"] | None = None
    decimal: Literal[".", ","] | None = None
    shear_corrected: bool = False
    skip: Annotated[list[str], BeforeValidator(_as_list)] = Field(default=[], max_length=200)

    @model_validator(mode="before")
    @classmethod
    def _a_name_will_do(cls, value: object) -> object:
        return {"file": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.origin and self.zero_x_m is not None:
            raise ValueError("give origin or zero_x_m, not both")
        return self


class HullGirder(Table):
    still_water_hogging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_sagging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_shear_kn: float | None = Field(default=None, ge=0, le=1e7)
    curves: Annotated[list[CurveFile], BeforeValidator(_as_list)] = Field(default=[], max_length=100)
    engine_room_shear_kn: float | None = Field(default=None, ge=0, le=1e7)
    fore_peak_shear_kn: float | None = Field(default=None, ge=0, le=1e7)
    side_shear_correction_kn: float | None = Field(default=None, ge=0, le=1e7)
    bulkhead_shear_correction_kn: float | None = Field(default=None, ge=0, le=1e7)
    bow_flare_coefficient: float | None = Field(default=None, ge=0, le=3)
    deck_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    bottom_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    sections_x_m: list[Coordinate] = Field(default=[], max_length=500)
    heated_cargo: bool = False
    unconventional_type: bool = False
    _still_water: StillWater = PrivateAttr(default=StillWater())

    @property
    def still_water(self) -> StillWater:
        """What the files of `curves` hold. Empty until they are read, as `load_ship_file` does."""
        return self._still_water

    def with_still_water(self, still_water: StillWater) -> Self:
        copy = self.model_copy()
        copy._still_water = still_water
        return copy

    @model_validator(mode="after")
    def _moduli_come_together(self) -> Self:
        if (self.deck_modulus_cm3 is None) != (self.bottom_modulus_cm3 is None):
            raise ValueError("give both deck_modulus_cm3 and bottom_modulus_cm3, or neither")
        return self
