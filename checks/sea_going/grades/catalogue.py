"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.grades import steel_grades

AREA = Area(checks=(steel_grades.check,), requirements=())
