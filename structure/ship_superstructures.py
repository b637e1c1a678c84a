"""What the ship file says of superstructures and bulwarks."""

from hullcheck.structure.ship_tables import Table


class Superstructures(Table):
    pass
