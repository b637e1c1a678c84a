"""What the ship file says of superstructures and bulwarks."""

from hullcheck.structure.ship_tables import Table


class Superstructures(Table):
    timber_on_deck: bool = False
    """The ship is fitted to carry timber on deck, which bears on the bulwarks."""
