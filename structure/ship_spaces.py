"""The uses of spaces in the ship file."""

from typing import Annotated, Literal

from pydantic import Field

from hullcheck.structure.ship_tables import Coordinate, Region

Use = Literal["ballast", "fuel", "cargo", "dry_bulk", "machinery", "accommodation", "void"]


class SpaceUse(Region):
    """Chooses spaces by a point inside one, or by a box."""

    name: str = ""
    point_m: Annotated[list[Coordinate], Field(min_length=3, max_length=3)] | None = None
    use: Use
    density_t_m3: float | None = Field(default=None, gt=0, le=8)
    air_pipe_z_m: Coordinate | None = None
