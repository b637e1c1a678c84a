"""What the checks found at each hull section. The drawings show these figures and work out none of their own."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Literal

from hullcheck.checks.results import Result, severity
from hullcheck.review.run import CheckedRun
from hullcheck.review.svg import VERDICTS
from hullcheck.structure.hull_sections import HullSection
from hullcheck.structure.members import Point

Fibre = Literal["deck", "bottom"]
FIBRES: tuple[Fibre, ...] = ("deck", "bottom")
FOR_MOMENTS = ("15.2.1", "15.1.1.5")  # The second stands in for the first in the forebody of a fast ship.
LEAST = ("15.2.2",)

_STATED = "section moduli are those of the ship file"


@dataclass(frozen=True, slots=True)
class Station:
    section: HullSection
    forward_m: float
    """Of amidships."""
    results: list[Result]
    """On its section modulus, the worst first. Of two with one status, a waived one comes last."""

    def moduli(self, fibre: Fibre) -> list[Result]:
        return [each for each in self.results if each.offered is not None and each.title.endswith(fibre)]

    @property
    def has_figures(self) -> bool:
        return all(self.moduli(fibre) for fibre in FIBRES)

    @property
    def is_stated(self) -> bool:
        """The moduli are those of the ship file, and not of the model."""
        return any(_STATED in assumption for each in self.results for assumption in each.assumptions)


def on_ship(run: CheckedRun, point: Point) -> Point:
    """Forward of amidships, to port of the centreline, above the baseline."""
    x, y, z = (own - origin for own, origin in zip(point, run.results.midship_on_baseline_m, strict=True))
    return run.ship.model.axes.to_ship((x, y, z))


def stations_of(run: CheckedRun) -> list[Station]:
    """From aft to fore."""
    found: dict[str, list[Result]] = defaultdict(list)
    clauses, model = (*FOR_MOMENTS, *LEAST), run.ship.model
    for result in sorted((each for each in run.results.results if each.clause in clauses), key=gravity):
        found[result.element].append(result)
    stations = [
        Station(section, model.axes.along(0, section.x_m - model.midship_x_m), found[section.id])
        for section in run.structure.hull_sections
    ]
    return sorted(stations, key=lambda station: station.forward_m)


def gravity(result: Result) -> tuple[int, bool, float]:
    rank, shortfall = severity(result)
    return rank, bool(result.waiver), shortfall


def verdict(result: Result) -> str:
    return VERDICTS[result.status] + (", waived" if result.waiver else "")


def from_amidships(forward_m: float) -> str:
    distance = round(forward_m, 2)
    return f"{abs(distance):g} m {'forward' if distance > 0 else 'aft'} of amidships" if distance else "amidships"
