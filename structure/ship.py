"""The ship file: what the geometry cannot tell."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullcheck.structure.axes import Axes, AxisName
from hullcheck.structure.members import Point
from hullcheck.structure.ship_bow import Bow
from hullcheck.structure.ship_bulkheads import Bulkheads
from hullcheck.structure.ship_decks import Decks, Hatches
from hullcheck.structure.ship_double_bottom import DoubleBottomTable
from hullcheck.structure.ship_frames import Frames
from hullcheck.structure.ship_hull_girder import HullGirder
from hullcheck.structure.ship_machinery import Machinery
from hullcheck.structure.ship_materials import Materials
from hullcheck.structure.ship_overrides import Override
from hullcheck.structure.ship_profiles import Stock
from hullcheck.structure.ship_service import Service
from hullcheck.structure.ship_spaces import SpaceUse
from hullcheck.structure.ship_superstructures import Superstructures
from hullcheck.structure.ship_tables import Coordinate, Range, Table
from hullcheck.structure.ship_waivers import Waiver
from hullcheck.structure.ship_welds import Weld

ShipType = Literal[
    "general_cargo",
    "bulk_carrier",
    "ore_carrier",
    "tanker",
    "container",
    "ro_ro",
    "passenger",
    "fishing",
    "tug",
    "supply",
    "other",
]


def _as_type(value: object) -> object:
    return re.sub(r"[\s_-]+", "_", value.strip().lower()) if isinstance(value, str) else value


def _as_area(value: object) -> object:
    word = str(value).strip().upper()
    return {"1": "I", "2": "II", "3": "III", "UNRESTRICTED": "unrestricted"}.get(word, word)


class Particulars(Table):
    name: str = ""
    type: Annotated[ShipType, BeforeValidator(_as_type)] | None = None
    service_area: Annotated[Literal["unrestricted", "I", "II", "III"], BeforeValidator(_as_area)] = "unrestricted"
    rule_length_m: float = Field(ge=10, le=500)
    load_line_length_m: float | None = Field(default=None, ge=10, le=500)
    breadth_m: float = Field(ge=2, le=100)
    depth_m: float = Field(ge=0.5, le=50)
    draught_m: float = Field(ge=0.2, le=35)
    scantling_draught_m: float | None = Field(default=None, ge=0.2, le=35)
    ballast_draught_m: float | None = Field(default=None, ge=0.1, le=35)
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
        if (self.ballast_draught_m or 0) > self.draught_m:
            raise ValueError("ballast_draught_m is more than draught_m. Correct one of them")
        if not 0.85 <= (self.load_line_length_m or self.rule_length_m) / self.rule_length_m <= 1.15:
            raise ValueError("load_line_length_m is over 15% off rule_length_m. Correct one of them")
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
    decks: Decks = Decks()
    service: Service = Service()
    double_bottom: DoubleBottomTable = DoubleBottomTable()
    machinery: Machinery = Machinery()
    bow: Bow = Bow()
    bulkheads: Bulkheads = Bulkheads()
    superstructures: Superstructures = Superstructures()
    welds: list[Weld] = []
    stock: Stock = Stock()
    waivers: list[Waiver] = []
