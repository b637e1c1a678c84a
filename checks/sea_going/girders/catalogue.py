"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.girders import girder_proportions, girder_strength

AREA = Area(
    checks=(girder_proportions.check, girder_strength.check), requirements=(), left_out=girder_strength.left_out
)
