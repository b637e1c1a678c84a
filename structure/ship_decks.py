"""What the ship file says of decks and their openings."""

from typing import Annotated, Literal

from pydantic import Field

from hullcheck.structure.ship_tables import Selection, Table

OpeningUse = Literal["ventilator", "companionway", "skylight"]


class Hatches(Table):
    cross_deck_length_m: float | None = Field(default=None, gt=0, le=200)


class DeckOpening(Selection):
    """Chooses openings in decks by their centres, or by the names of the parts of their coamings."""

    use: OpeningUse


class Helideck(Selection):
    """Chooses the plates of one landing area. A box also cuts it out of larger plates."""

    rotor_diameter_m: float = Field(ge=2, le=40)
    take_off_mass_t: float = Field(gt=0, le=60)
    wheel_print_mm: Annotated[list[Annotated[float, Field(ge=30, le=1000)]], Field(min_length=2, max_length=2)]
    """The length and the width of the print of one main wheel, or of one group of wheels."""
    parked_wheel_load_t: float | None = Field(default=None, gt=0, le=60)
    """On the most loaded print, if the helicopter stays on board at sea."""


class Decks(Table):
    openings: list[DeckOpening] = []
    helidecks: list[Helideck] = []
