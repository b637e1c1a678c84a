"""The yard's own profiles in the ship file."""

from typing import Annotated

from pydantic import AfterValidator, Field

from hullcheck.structure.bar_sizes import bar_named
from hullcheck.structure.ship_tables import Table


def _a_profile(name: str) -> str:
    bar_named(name)
    return name


class Stock(Table):
    """For each kind of profile that it holds, advice chooses from this list alone."""

    profiles: list[Annotated[str, AfterValidator(_a_profile)]] = Field(default=[], max_length=1000)
