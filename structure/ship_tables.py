"""What all tables of the ship file share."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field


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
