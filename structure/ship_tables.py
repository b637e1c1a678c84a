"""What all tables of the ship file share."""

from fnmatch import fnmatchcase
from typing import Annotated, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator


def _rising(limits: list[float]) -> list[float]:
    if len(limits) != 2 or limits[0] >= limits[1]:
        raise ValueError("give two numbers, the smaller first")
    return limits


Coordinate = Annotated[float, Field(ge=-1e7, le=1e7)]
Range = Annotated[list[Coordinate], AfterValidator(_rising)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


class Region(Table):
    """A box in the model's frame. An axis without limits is open."""

    x_m: Range | None = None
    y_m: Range | None = None
    z_m: Range | None = None

    def holds(self, point: tuple[float, float, float]) -> bool:
        limits = self.x_m, self.y_m, self.z_m
        return all(each is None or each[0] <= value <= each[1] for each, value in zip(limits, point, strict=True))


class Selection(Region):
    """Chooses parts by a pattern for their names, by a box around the middle of their member, or by both."""

    name: str | None = None

    def chooses(self, name: str, middle: tuple[float, float, float]) -> bool:
        """A name that holds brackets is also matched as it stands."""
        pattern, name = (self.name or "*").casefold(), name.casefold()
        return self.holds(middle) and (pattern == name or fnmatchcase(name, pattern))

    @model_validator(mode="after")
    def _chooses_something(self) -> Self:
        if not (self.name or self.x_m or self.y_m or self.z_m):
            raise ValueError("it chooses no member. Add name, or a box with x_m, y_m or z_m")
        return self
