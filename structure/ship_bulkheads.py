"""What the ship file says of bulkheads."""

from hullcheck.structure.ship_tables import Table


class Bulkheads(Table):
    pass
