"""What the ship file tells of the loading conditions (15.4.1, 15.9.1): curves, largest values, or both."""

import math
from collections.abc import Iterator

from hullcheck.checks.sea_going.particulars import Ship
from hullcheck.checks.verdicts import Doubt, Reading
from hullcheck.checks.working import given
from hullcheck.structure.still_water import LOADS, Curve, Load

Stretch = tuple[float, float]
"""From where to where, forward of amidships."""

_MOST_SHOWN = 6
_WIDE_GAP = 0.15  # Of L0. Over it, a straight line may lie some percent under a moment curve.

_PEAK_ALL_ALONG = {
    load: Doubt(f"The largest still-water {name} is taken undiminished {where}.")
    for load, name, where in (
        ("sagging", "moment", "outside the midship part"),
        ("hogging", "moment", "outside the midship part"),
        ("shear", "shear force", "all along the ship"),
    )
}
_AS_PLACED = Doubt(
    "The still-water curves count forward, from a perpendicular or a midpoint that is that of the rule length.",
    safe=False,
    key="hull_girder.curves.zero_x_m",
    status="not_checked",
)
_HELD = Doubt(
    "Beyond its last point, a still-water curve keeps its value.", key="hull_girder.curves", status="not_checked"
)
_STRAIGHT = Doubt("The still-water curves run straight between points that are over 0.15 L0 apart.", safe=False)


def places(x: float, stretch: Stretch) -> list[tuple[float, Stretch]]:
    """Where loads may peak: a curve anywhere within the stretch around x, and the rule's own at its ends."""
    ends = (given("x", end, "m", "end of the stretch that is checked, forward of amidships") for end in stretch)
    return [(x, stretch), *((end, (end, end)) for end in ends if end != x)]


def curves(ship: Ship, load: Load) -> tuple[Curve, ...]:
    return ship.file.hull_girder.still_water.curves.get(load, ())


def _stated(ship: Ship, load: Load) -> float | None:
    girder = ship.file.hull_girder
    if load == "shear":
        return girder.still_water_shear_kn
    return girder.still_water_sagging_knm if load == "sagging" else girder.still_water_hogging_knm


def _peak(ship: Ship, load: Load) -> float:
    return max((curve.peak for curve in curves(ship, load)), default=0.0)


def _reach(ship: Ship, load: Load, x: float) -> bool:
    """Whether every condition has a value here."""
    return bool(curves(ship, load)) and all(curve.reaches(x) for curve in curves(ship, load))


def largest(ship: Ship, load: Load) -> float | None:
    """Anywhere along the ship. Curves alone tell it only if they span the midship part."""
    stated = _stated(ship, load)
    if stated is None and not all(_reach(ship, load, share * ship.L0) for share in (-0.2, 0.2)):
        return None
    return max(stated or 0.0, _peak(ship, load))


def on_curves(ship: Ship, load: Load, stretch: Stretch, reading: Reading) -> float:
    """The most that any curve has within the stretch."""
    within = tuple(each for each in curves(ship, load) if each.x_m[0] <= stretch[1] and stretch[0] <= each.x_m[-1])
    if not (found := reading.pick(_HELD, curves(ship, load), within)):
        return 0.0
    as_placed = max(curve.greatest(*stretch) for curve in found)
    wherever = max(curve.greatest(*place) for curve in found for place in curve.possible_places(*stretch))
    at_gaps = max(curve.greatest(*curve.across_gaps(*stretch, _WIDE_GAP * ship.L0)) for curve in found)
    return max(reading.pick(_AS_PLACED, as_placed, wherever), reading.pick(_STRAIGHT, as_placed, at_gaps))


def with_stated(
    ship: Ship, load: Load, x: float, from_curves: float, distribution: float, unknown: Doubt, reading: Reading
) -> float:
    """A stated largest value counts where the curves end, and wherever it is more than they ever reach."""
    stated, peak = _stated(ship, load), _peak(ship, load)
    if _reach(ship, load, x) and (stated or 0.0) <= peak:
        return from_curves
    if stated is None:
        return reading.pick(unknown, from_curves, math.inf)
    most = max(stated, peak)
    return max(from_curves, reading.pick(_PEAK_ALL_ALONG[load], most, distribution * most))


def remarks(ship: Ship) -> Iterator[str]:
    """Lets the user see that the files were read as they were meant."""
    found = []
    for load in (load for load in LOADS if curves(ship, load)):
        own = curves(ship, load)
        aft, fore = max(curve.x_m[0] for curve in own), min(curve.x_m[-1] for curve in own)
        text = f"{load} up to {_peak(ship, load):,.0f} {'kN' if load == 'shear' else 'kNm'} ({len(own)} read)"
        is_short = max(aft, -fore) > -0.45 * ship.L0
        found.append(text + f" but known only from {aft / ship.L0:+.2f} to {fore / ship.L0:+.2f} L0" * is_short)
    if found:
        yield f"The still-water curves are taken to hold every design condition: {', '.join(found)}."
    if columns := ship.file.hull_girder.still_water.passed_over:
        more = f" and {len(columns) - _MOST_SHOWN} more" * (len(columns) > _MOST_SHOWN)
        yield f"Columns not read as curves: {'; '.join(columns[:_MOST_SHOWN])}{more} (hull_girder.curves.skip)."
