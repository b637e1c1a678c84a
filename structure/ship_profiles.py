"""The yard's own profiles in the ship file."""

from hullcheck.structure.ship_tables import Table


class Stock(Table):
    pass
