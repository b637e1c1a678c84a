"""What the ship file says of welds."""

from hullcheck.structure.ship_tables import Table


class Weld(Table):
    pass
