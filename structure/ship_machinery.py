"""What the ship file says of the machinery and its foundations."""

from typing import Literal, Self

from pydantic import Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Selection, Table

Machine = Literal[
    "slow_speed_engine",
    "medium_speed_engine",
    "gearbox",
    "turbine",
    "electric_motor",
    "generator",
    "boiler",
]


class Foundation(Selection):
    """Chooses the parts of one machine's seating. The two kinds of engine are main piston engines."""

    machine: Machine
    mass_t: float | None = Field(default=None, gt=0, le=3000)
    """Ready to run."""
    power_kw: float | None = Field(default=None, gt=0, le=100_000)
    """Rated."""
    sump_tank: bool | None = None
    """The drain tank for lubricating oil lies under the engine."""
    bolts_x_m: list[Coordinate] | None = Field(default=None, min_length=2, max_length=200)
    """The holding-down bolts along one top plate."""

    @property
    def is_main_engine(self) -> bool:
        return self.machine in ("slow_speed_engine", "medium_speed_engine")

    @model_validator(mode="after")
    def _sump_has_an_engine(self) -> Self:
        if self.sump_tank is not None and not self.is_main_engine:
            raise ValueError("sump_tank belongs to a main engine. Remove it, or correct machine")
        return self


class Machinery(Table):
    foundations: list[Foundation] = []
    propellers: int | None = Field(default=None, ge=0, le=6)
    """Those on a shaft through the hull."""
    stern_tube_top_z_m: Coordinate | None = None
    """Its highest point in the after peak."""
