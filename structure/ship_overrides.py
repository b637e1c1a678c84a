"""Where the ship file overrules recognition."""

from pydantic import Field

from hullcheck.structure.ship_tables import Region


class Override(Region):
    """Selects parts by a name pattern, an id, a region, or several of these at once."""

    name: str | None = None
    id: str | None = None
    thickness_mm: float | None = Field(default=None, ge=1, le=150)
