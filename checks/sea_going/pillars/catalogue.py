"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.pillars import pillar_strength

AREA = Area(checks=(pillar_strength.check,), requirements=())
