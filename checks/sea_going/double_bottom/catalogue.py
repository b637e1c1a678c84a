"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.double_bottom import grid, height

AREA = Area(checks=(height.check, grid.check), requirements=())
