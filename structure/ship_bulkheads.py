"""What the ship file says of the ship's subdivision."""

from typing import Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Table


class Bulkheads(Table):
    freeboard_deck_z_m: Coordinate | None = None
    """At the side. Of a passenger ship, the bulkhead deck."""
    collision_x_m: Coordinate | None = None
    after_peak_x_m: Coordinate | None = None
    gross_tonnage: float | None = Field(default=None, gt=0, le=500_000)
    tunnel_ceiling: bool | None = None
    """The shaft tunnel is sheathed under the hatches."""

    @model_validator(mode="after")
    def _differ(self) -> Self:
        if self.collision_x_m is not None and self.collision_x_m == self.after_peak_x_m:
            raise ValueError("collision_x_m and after_peak_x_m name one bulkhead. Correct one of them")
        return self
