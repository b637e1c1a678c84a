"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area

AREA = Area(checks=(), requirements=())
