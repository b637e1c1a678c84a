"""The ship file: what the geometry cannot tell."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullcheck.structure.axes import Axes, AxisName
from hullcheck.structure.members import Point
from hullcheck.structure.ship_frames import Frames
from hullcheck.structure.ship_materials import Materials
from hullcheck.structure.ship_overrides import Override
from hullcheck.structure.ship_spaces import SpaceUse
from hullcheck.structure.ship_tables import Coordinate, Range, Table


class Particulars(Table):
    name: str = ""
    rule_length_m: float = Field(ge=10, le=500)
    breadth_m: float = Field(ge=2, le=100)
    depth_m: float = Field(ge=0.5, le=50)
    draught_m: float = Field(ge=0.2, le=35)
    scantling_draught_m: float | None = Field(default=None, ge=0.2, le=35)
    waterline_breadth_m: float | None = Field(default=None, ge=1, le=100)
    block_coefficient: float = Field(ge=0.3, le=1)
    speed_kn: float = Field(ge=0, le=50)

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        scantling = self.scantling_draught_m or self.draught_m
        if scantling < self.draught_m:
            raise ValueError("scantling_draught_m is less than draught_m. Correct one of them")
        if scantling >= self.depth_m:
            raise ValueError("the draught reaches the deck. Correct draught_m, scantling_draught_m or depth_m")
        if not 2 <= self.rule_length_m / self.breadth_m <= 20:
            raise ValueError("no ship is under 2 or over 20 breadths long. Correct rule_length_m or breadth_m")
        if self.rule_length_m <= 4.5 * scantling:
            raise ValueError("no ship is under 4.5 draughts long. Correct rule_length_m or draught_m")
        if (self.waterline_breadth_m or 0) > self.breadth_m:
            raise ValueError("waterline_breadth_m is more than breadth_m. Correct one of them")
        return self


def as_axis(value: object) -> object:
    return value.strip().lower().rjust(2, "+") if isinstance(value, str) else value


class Placement(Table):
    """Where the ship lies in the model's coordinates."""

    midship_x_m: Coordinate
    baseline_z_m: Coordinate
    centreline_y_m: Coordinate = 0.0
    below_upper_deck: bool = False
    forward: Annotated[AxisName, BeforeValidator(as_axis)] = "+x"
    up: Annotated[AxisName, BeforeValidator(as_axis)] = "+z"
    scale: float = Field(default=1.0, ge=1e-4, le=1e4)
    half: bool = False
    whole_on_centreline: bool = False

    @model_validator(mode="after")
    def _axes_differ(self) -> Self:
        if self.forward[1] == self.up[1]:
            raise ValueError(f'forward = "{self.forward}" and up = "{self.up}" are one axis. Set both keys')
        return self

    @property
    def axes(self) -> Axes:
        return Axes.of(self.forward, self.up)

    def on_ship(self, point: Point) -> Point:
        """Forward of amidships, to port of the centreline, above the baseline."""
        return point[0] - self.midship_x_m, point[1] - self.centreline_y_m, point[2] - self.baseline_z_m


class DeckLoad(Table):
    """Cargo on the deck or inner bottom at one height."""

    z_m: Coordinate
    load_t_m2: float = Field(ge=0, le=60)
    x_m: Range | None = None
    y_m: Range | None = None
    sheathed: bool = False


class HullGirder(Table):
    still_water_hogging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_sagging_knm: float | None = Field(default=None, ge=0, le=1e8)
    still_water_shear_kn: float | None = Field(default=None, ge=0, le=1e7)
    bow_flare_coefficient: float | None = Field(default=None, ge=0, le=3)
    deck_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    bottom_modulus_cm3: float | None = Field(default=None, ge=1e3, le=1e9)
    sections_x_m: list[Coordinate] = Field(default=[], max_length=500)

    @model_validator(mode="after")
    def _moduli_come_together(self) -> Self:
        if (self.deck_modulus_cm3 is None) != (self.bottom_modulus_cm3 is None):
            raise ValueError("give both deck_modulus_cm3 and bottom_modulus_cm3, or neither")
        return self


class Hatches(Table):
    cross_deck_length_m: float | None = Field(default=None, gt=0, le=200)


class ShipFile(Table):
    version: Literal[1] = 1
    rules: Literal["prs-sea-going"]
    ship: Particulars
    model: Placement
    materials: Materials
    frames: Frames | None = None
    spaces: list[SpaceUse] = []
    overrides: list[Override] = []
    deck_loads: list[DeckLoad] = []
    hull_girder: HullGirder = HullGirder()
    hatches: Hatches = Hatches()
