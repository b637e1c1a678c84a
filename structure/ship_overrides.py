"""Where the ship file overrules recognition."""

from fnmatch import fnmatchcase
from typing import Self

from pydantic import Field, model_validator

from hullcheck.structure.members import Role
from hullcheck.structure.ship_tables import Region


class Override(Region):
    """Selects by a name pattern, an id, a region, or several of these at once."""

    name: str | None = None
    id: str | None = None

    role: Role | None = None
    outfit: bool | None = None
    supports: bool | None = None
    thickness_mm: float | None = Field(default=None, ge=1, le=150)
    span_m: float | None = Field(default=None, ge=0.1, le=50)
    spacing_m: float | None = Field(default=None, ge=0.05, le=20)

    @model_validator(mode="after")
    def _selects_and_says(self) -> Self:
        if not (self.name or self.id or self.x_m or self.y_m or self.z_m):
            raise ValueError('it selects nothing. Give name, id, x_m, y_m or z_m; name = "*" selects every part')
        if all(
            value is None
            for value in (self.role, self.outfit, self.supports, self.thickness_mm, self.span_m, self.spacing_m)
        ):
            raise ValueError("it changes nothing. Give role, outfit, supports, thickness_mm, span_m or spacing_m")
        return self

    def matches_name(self, name: str) -> bool:
        """Only * and ? are special, since part names are full of brackets."""
        return (
            self.name is None
            or name == self.name
            or fnmatchcase(name.casefold(), self.name.casefold().replace("[", "[[]"))
        )
