"""What the ship file says of the machinery and its foundations."""

from hullcheck.structure.ship_tables import Table


class Machinery(Table):
    pass
