"""What the ship file says of the bow."""

from typing import Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Table


class Bow(Table):
    heavy_weather_draught_m: float | None = Field(default=None, ge=0.1, le=35)
    """The least at the forward perpendicular."""
    full_tanks: list[str] = []
    """Names of the spaces that are full of ballast at that draught."""

    @model_validator(mode="after")
    def _tanks_have_a_draught(self) -> Self:
        if self.full_tanks and self.heavy_weather_draught_m is None:
            raise ValueError("full_tanks belongs to a draught. Add heavy_weather_draught_m")
        return self
