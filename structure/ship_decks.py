"""What the ship file says of decks and their openings."""

from pydantic import Field

from hullcheck.structure.ship_tables import Table


class Hatches(Table):
    cross_deck_length_m: float | None = Field(default=None, gt=0, le=200)


class Decks(Table):
    pass
