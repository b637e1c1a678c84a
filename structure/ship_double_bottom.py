"""What the ship file says of the double bottom."""

from hullcheck.structure.ship_tables import Table


class DoubleBottomTable(Table):
    pass
