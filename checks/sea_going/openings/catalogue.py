"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.openings import plate_openings, web_openings

AREA = Area(checks=(web_openings.check, plate_openings.check), requirements=())
