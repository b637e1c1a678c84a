"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.local import minimum_thickness, plating, stiffeners

AREA = Area(checks=(minimum_thickness.check, plating.check, stiffeners.check), requirements=())
