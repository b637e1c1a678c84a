"""The waivers in the ship file."""

from hullcheck.structure.ship_tables import Table


class Waiver(Table):
    pass
