"""The uses of spaces in the ship file."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullcheck.structure.ship_tables import Coordinate, Region

Use = Literal[
    "ballast", "fuel", "fresh_water", "liquid_cargo", "cargo", "dry_bulk", "machinery", "accommodation", "void"
]
LIQUIDS: tuple[Use, ...] = ("ballast", "fuel", "fresh_water", "liquid_cargo")
Liquid = Literal["fuel", "lubricating_oil", "vegetable_oil", "other"]
HOLDS: tuple[Use, ...] = ("cargo", "dry_bulk")

_LUBRICANTS = ("lube_oil", "lubricating_oil")
_SPELLINGS: dict[Use, tuple[str, ...]] = {
    "ballast": ("water_ballast", "ballast_water"),
    "fuel": ("fuel_oil", "diesel", "diesel_oil", *_LUBRICANTS),
    "fresh_water": ("freshwater", "potable_water"),
    "liquid_cargo": ("cargo_oil", "cargo_tank", "oil_cargo"),
    "cargo": ("general_cargo", "dry_cargo", "cargo_hold", "hold"),
    "dry_bulk": ("drybulk", "bulk", "bulk_cargo"),
    "machinery": ("engine_room", "machinery_space"),
    "void": ("cofferdam", "void_space", "dry", "empty", "shaft_tunnel"),
}
_MEANT = {spelling: use for use, spellings in _SPELLINGS.items() for spelling in spellings}


def _word(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", text.strip().lower())


def _as_liquid(value: object) -> object:
    if not isinstance(value, str):
        return value
    return "lubricating_oil" if _word(value) in _LUBRICANTS else _word(value)


def _as_use(value: object) -> object:
    if not isinstance(value, str):
        return value
    word = _word(value)
    return _MEANT.get(word) or _MEANT.get(word.removesuffix("_tank"), word.removesuffix("_tank"))


class SpaceUse(Region):
    """Chooses spaces by a point inside one, or by a box. A box also tells how far an open-ended space goes."""

    name: str = ""
    point_m: Annotated[list[Coordinate], Field(min_length=3, max_length=3)] | None = None
    use: Annotated[Use, BeforeValidator(_as_use)]
    density_t_m3: float | None = Field(default=None, gt=0, le=8)
    liquid: Annotated[Liquid, BeforeValidator(_as_liquid)] | None = None
    """What a tank for fuel or for liquid cargo holds. `fuel` stands for crude oil and its products too."""
    low_flash_point: bool | None = None
    """Below 43 degrees Celsius."""
    air_pipe_z_m: Coordinate | None = None
    valve_pressure_kpa: float | None = Field(default=None, ge=0, le=1000)
    partly_filled: bool | None = None
    one_tank: bool | None = None
    """The decks and bulkheads within what the entry chooses are not tight."""
    peak: bool | None = None
    carries_ballast: bool | None = None
    cargo_mass_t: float | None = Field(default=None, gt=0, le=1e6)
    repose_angle_deg: float | None = Field(default=None, ge=0, le=60)
    bulk_carrier: bool | None = None
    notation: Literal["HC/ALT", "HC/E", "BC-A"] | None = None

    @property
    def limits(self) -> tuple[list[float] | None, ...]:
        return self.x_m, self.y_m, self.z_m

    @property
    def purpose(self) -> Use:
        """Cargo in a space with an air pipe or a valve is liquid, unless these serve the hold's ballast."""
        vented = self.air_pipe_z_m is not None or self.valve_pressure_kpa is not None
        return "liquid_cargo" if self.use == "cargo" and vented and not self.carries_ballast else self.use

    @property
    def is_tank(self) -> bool:
        return self.purpose in LIQUIDS or bool(self.carries_ballast)

    @model_validator(mode="before")
    @classmethod
    def _keep_lubricant(cls, entry: object) -> object:
        """Lubricating oil loads a tank as fuel does, but must be kept apart from fuel."""
        if isinstance(entry, dict) and _word(str(entry.get("use"))).removesuffix("_tank") in _LUBRICANTS:
            return {"liquid": "lubricating_oil"} | entry
        return entry

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        if self.point_m is None and not any(self.limits):
            raise ValueError("it chooses no space. Add point_m, or a box with x_m, y_m and z_m")
        if self.point_m and not self.holds((self.point_m[0], self.point_m[1], self.point_m[2])):
            raise ValueError("point_m lies outside the box. Correct one of them")
        for keys, fits, whose in (
            (("valve_pressure_kpa", "partly_filled", "one_tank", "peak"), self.is_tank, "a tank"),
            (("liquid", "low_flash_point"), self.purpose in ("fuel", "liquid_cargo"), "fuel or liquid cargo"),
            (("carries_ballast",), self.use in HOLDS, "a hold"),
            (("cargo_mass_t", "repose_angle_deg", "bulk_carrier", "notation"), self.use == "dry_bulk", "dry bulk"),
        ):
            if not fits and (stray := [key for key in keys if getattr(self, key)]):
                raise ValueError(f"{stray[0]} is for {whose}, not for {self.use}. Remove it, or correct the use")
        return self
