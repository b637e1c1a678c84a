"""What the ship file says of the bow."""

from hullcheck.structure.ship_tables import Table


class Bow(Table):
    pass
