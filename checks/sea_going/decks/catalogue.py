"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.decks import hatch_corners

AREA = Area(checks=(hatch_corners.check,), requirements=())
