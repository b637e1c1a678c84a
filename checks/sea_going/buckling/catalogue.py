"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.buckling import in_compression

AREA = Area(checks=(in_compression.check,), requirements=())
