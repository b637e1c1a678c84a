"""What the ship file says of ice and cold."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullcheck.structure.members import Bounds
from hullcheck.structure.ship_tables import Range, Table

IceClass = Literal["L1A", "L1", "L2", "L3", "L4", "PC1", "PC2", "PC3", "PC4", "PC5", "PC6", "PC7"]

_GRAZING_M = 0.01


def _as_class(value: object) -> object:
    return value.replace(" ", "").upper() if isinstance(value, str) else value


class IceBelt(Table):
    """A stretch of the shell that is strengthened for ice, on both sides of the ship."""

    z_m: Range
    x_m: Range | None = None

    def reaches(self, bounds: Bounds) -> bool:
        """Any of a box. A seam on the belt's edge leaves the next strake outside."""
        return all(
            limits is None or (limits[0] + _GRAZING_M < bounds[1][axis] and bounds[0][axis] < limits[1] - _GRAZING_M)
            for axis, limits in ((0, self.x_m), (2, self.z_m))
        )


class Service(Table):
    ice_class: Annotated[IceClass, BeforeValidator(_as_class)] | None = None
    ice_belt: list[IceBelt] = []
    design_temperature_c: float | None = Field(default=None, ge=-90, le=50)
    """The lowest mean daily temperature of the air."""
    cargo_temperature_c: float | None = Field(default=None, ge=-110, le=300)
    """The lowest of a liquid cargo."""

    @model_validator(mode="after")
    def _belt_has_a_class(self) -> Self:
        if self.ice_belt and not self.ice_class:
            raise ValueError("ice_belt needs an ice class. Add ice_class, or remove the belt")
        return self
