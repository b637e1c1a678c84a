"""What this part of the book asks for, and the checks that settle it."""

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.general import rule_length, scope

_REQUIREMENTS = (
    Requirement("1.1.1", "Large bulk carriers and oil tankers belong under other rules", (scope.IN_SCOPE,)),
    Requirement(
        "1.2.2",
        "The rule length and the draughts agree with the hull",
        (rule_length.RULE_LENGTH, rule_length.AMIDSHIPS),
        limits="It needs both ends of the waterline. The rudder stock is not found, so a length between 96% and 97% "
        "of the waterline is not compared with it. A scantling draught under the draught is refused in the ship file.",
    ),
)

AREA = Area(checks=(scope.check, rule_length.check), requirements=_REQUIREMENTS)
