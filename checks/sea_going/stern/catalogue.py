"""What this part of the book asks for. None of it is checked."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.subdivision import subdivision_of

_FRAME = "Stern frames and their castings are not recognised."
_HORN = "Rudder horns are not recognised, and their forces come from Part III."
_NOZZLE = "Nozzles are not recognised."
_TRUNK = "Rudder trunks are not recognised, and the stock's size and forces come from Part III."

_REQUIREMENTS = (
    Requirement("11.3.1.3", "How far the sole piece reaches into the keel", reason=_FRAME),
    Requirement("11.3.2.2", "Wall of the propeller boss", reason=_FRAME),
    Requirement("11.3.2.3, 11.3.2.4", "Section of the propeller post", reason=_FRAME),
    Requirement("11.3.2.5 to 11.3.2.9", "Strength of the sole piece", reason=_FRAME),
    Requirement("11.3.3.2 to 11.3.3.5", "Strength of the rudder horn", reason=_HORN),
    Requirement("11.3.3.6, 11.3.3.9", "Plating of the rudder horn", reason=_HORN),
    Requirement("11.3.3.8, 11.3.3.10, 11.3.3.11", "How the rudder horn is tied into the hull", reason=_HORN),
    Requirement(
        "11.4.2",
        "Room around the propeller",
        reason="A model of the structure holds no propeller, and the figure that places the clearances is lost.",
    ),
    Requirement("11.5.2", "Shell and webs of a nozzle", reason=f"{_NOZZLE} The figure that sets their zones is lost."),
    Requirement("11.5.3", "Bending strength of a nozzle", reason=_NOZZLE),
    Requirement("11.5.5.1", "How a nozzle is held", reason=_NOZZLE),
    Requirement("11.6.1", "Fillet at the root of a rudder trunk", reason=_TRUNK),
    Requirement("11.6.2", "Strength of a rudder trunk", reason=_TRUNK),
)


def _left_out(hull: Hull) -> Iterator[str]:
    if hull.once(subdivision_of).reaches_stern:
        yield "stern frame, rudder horn, nozzle and rudder trunk (11.3 to 11.6)"


AREA = Area(checks=(), requirements=_REQUIREMENTS, left_out=_left_out)
