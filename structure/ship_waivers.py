"""The waivers in the ship file."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Region


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


class Waiver(Region):
    """Accepts findings of one clause as they stand. All keys that choose must hold together."""

    reason: str
    clause: str = Field(min_length=1)
    title: str = ""

    id: str | None = None
    name: str | None = None
    point_m: list[Coordinate] | None = Field(default=None, min_length=3, max_length=3)

    status: Literal["fail", "review", "not_checked", "advisory"] = "fail"
    utilisation: float | None = Field(default=None, ge=0, le=999)
    fingerprint: Annotated[list[str], BeforeValidator(_as_list)] = []
    """Of the findings that were accepted; one for each block that the waiver reaches into."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not self.reason.strip():
            raise ValueError("its reason is empty. Say why the finding is accepted, and by whom")
        if not (self.id or self.name or self.point_m or self.x_m or self.y_m or self.z_m):
            raise ValueError("it chooses nothing. Add id, name, point_m, or a box with x_m, y_m or z_m")
        if self.utilisation is None and "status" not in self.model_fields_set:
            raise ValueError(
                "it does not say what is accepted. Add utilisation, or status for a finding without figures; "
                "`hullcheck explain` prints a whole entry"
            )
        return self
