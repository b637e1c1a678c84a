"""What the ship file says of the double bottom."""

from hullcheck.structure.ship_tables import Range, Table


class Exemption(Table):
    """A length of the ship in which PRS accepts a double bottom that is missing or too low."""

    x_m: Range


class Well(Table):
    """Its outline in plan."""

    x_m: Range
    y_m: Range


class SeaChest(Table):
    """The box that its walls enclose."""

    x_m: Range
    y_m: Range
    z_m: Range


class DoubleBottomTable(Table):
    exemptions: list[Exemption] = []
    wells: list[Well] = []
    sea_chests: list[SeaChest] = []
