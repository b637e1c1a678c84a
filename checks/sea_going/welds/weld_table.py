"""Finds the entry of the ship file's `[[welds]]` that covers a joint or a seam. The last one wins."""

from collections.abc import Callable, Sequence

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.structure.joints import Seam
from hullcheck.structure.members import Point
from hullcheck.structure.ship_welds import Weld

WELDS_KEY = "welds"


def covers(entry: Weld, names: Sequence[str], other_names: Sequence[str], point: Point, either_way: bool) -> bool:
    pairs = [(names, other_names), (other_names, names)][: 1 + either_way]
    return any(any(entry.chooses(name, point) for name in own) and any(map(entry.reaches, to)) for own, to in pairs)


def covers_seam(hull: Hull, entry: Weld, seam: Seam) -> bool:
    first, second = (hull.arrangement.plates[plate].parts for plate in seam.plates)
    return covers(entry, first, second, seam.midpoint_m, either_way=True)


def entry_for_seam(hull: Hull, seam: Seam, says: Callable[[Weld], bool]) -> Weld | None:
    entries = reversed(hull.ship.file.welds)
    return next((entry for entry in entries if says(entry) and covers_seam(hull, entry, seam)), None)


def label(entry: Weld) -> str:
    """Its number would mislead in a half model, where entries are doubled."""
    chosen = f"for {entry.name}" if entry.name else "with a box alone"
    return f"The entry of welds {chosen}" + (f" to {entry.to}" if entry.to else "")
