"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.foundations import supports, thickness
from hullcheck.checks.sea_going.foundations.seatings import FOUNDATIONS_KEY
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.single_bottom import floor_scantlings
from hullcheck.checks.subdivision import subdivision_of

_REQUIREMENTS = (
    Requirement(
        "12.2.3",
        "Keelsons that carry machinery, and the floors between them",
        (thickness.KEELSON, floor_scantlings.UNDER_ENGINE),
        limits="How far the floors outside the seating must rise to suit it is not checked.",
    ),
    Requirement(
        "12.2.4, 12.2.5",
        "A main engine's top plates are supported from below, and a seating on deck stands over stiffeners",
        (supports.TWO_GIRDERS, supports.GIRDER, supports.STIFFENER, supports.BETWEEN_BOLTS, supports.OVER_STIFFENER),
        limits="A thrust bearing is covered only where it shares the entry of the main engine.",
    ),
    Requirement(
        "12.2.6",
        "A seating's plates suit the mass or the power of its machine",
        (thickness.TOP_PLATE, thickness.WEB, thickness.BRACKET),
        limits="Deck machinery and other machines that table 12.2.6 does not name are not covered.",
    ),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if hull.ship.file.machinery.foundations:
        yield "the transitions of seatings, and access under them (12.1.2, 12.2.2)"
    elif hull.once(subdivision_of).machinery:
        yield f"seatings, since {FOUNDATIONS_KEY} names none (12)"


AREA = Area(checks=(thickness.check, supports.check), requirements=_REQUIREMENTS, left_out=_left_out)
