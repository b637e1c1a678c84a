"""The loads and sections of the hull girder in the ship file."""

from typing import Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Table


class HullGirder(Table):
    still_water_hogging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_sagging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_shear_kn: float | None = Field(default=None, ge=0, le=1e7)
    bow_flare_coefficient: float | None = Field(default=None, ge=0, le=3)
    deck_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    bottom_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    sections_x_m: list[Coordinate] = Field(default=[], max_length=500)

    @model_validator(mode="after")
    def _moduli_come_together(self) -> Self:
        if (self.deck_modulus_cm3 is None) != (self.bottom_modulus_cm3 is None):
            raise ValueError("give both deck_modulus_cm3 and bottom_modulus_cm3, or neither")
        return self
