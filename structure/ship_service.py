"""What the ship file says of ice and cold."""

from hullcheck.structure.ship_tables import Table


class Service(Table):
    pass
