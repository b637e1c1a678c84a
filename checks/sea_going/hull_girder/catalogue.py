"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull_girder import hull_bending, hull_shear

AREA = Area(checks=(hull_bending.check, hull_shear.check), requirements=())
