"""The content of results.json."""

from dataclasses import dataclass
from typing import Literal

from hullcheck.checks.advice.rows import Advice
from hullcheck.checks.working import Quantity
from hullcheck.structure.members import Point
from hullcheck.structure.model import Source

Status = Literal["pass", "fail", "advisory", "review", "not_checked"]
WORST_FIRST: tuple[Status, ...] = ("fail", "review", "not_checked", "advisory", "pass")

MOST_UTILISATION = 999.0
"""Stands for a requirement against which nothing is offered: JSON has no infinity."""


@dataclass(frozen=True, slots=True)
class Step:
    quantity: int
    """Its place in the list `quantities`."""
    value: float
    arguments: tuple[float, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    element: str
    """The id of a row in structure.json."""
    plate: str | None
    """For a panel, the plate in it that was checked."""
    parts: tuple[str, ...]
    part_ids: tuple[str, ...]
    book: str
    clause: str
    title: str
    point_m: Point
    required: float | None
    offered: float | None
    unit: str
    limit: Literal["least", "most"]
    allowance: float
    """By how much the offered value may fall short."""
    utilisation: float | None
    status: Status
    note: str
    """Why it is left for review or was not checked."""
    missing_keys: tuple[str, ...]
    inputs: dict[str, float]
    assumptions: tuple[str, ...]
    working: tuple[Step, ...]
    place: str = ""
    """The point in a designer's words, where there is a frame table."""
    waiver: str = ""
    """The reason why it is accepted. The status stands, but is left out of the exit status."""


@dataclass(frozen=True, slots=True, kw_only=True)
class WaiverOutcome:
    entry: int
    """Its place in the ship file, from 1."""
    clause: str
    reason: str
    state: Literal["applied", "unmatched", "worsened"]
    """Only an applied waiver waives anything."""
    findings: int
    note: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Information:
    """What the rules ask of something that the model does not show, such as a weld. It is no verdict.

    One row stands for all the elements that have the same demand, for the same reason.
    """

    element: str
    """The first of them; the point and the place are its own."""
    elements: tuple[str, ...]
    parts: tuple[str, ...]
    part_ids: tuple[str, ...]
    book: str
    clause: str
    title: str
    point_m: Point
    value: float | None
    unit: str
    note: str
    assumptions: tuple[str, ...]
    working: tuple[Step, ...]
    place: str = ""


def utilisation_noise(result: Result) -> float:
    """A difference that is no change: half of the last digit shown, or what two formats of one model differ by.

    They differ most at openings, whose arcs each exporter divides in its own way.
    """
    return max(0.005, (0.01 if result.element.startswith("opening-") else 0.002) * (result.utilisation or 0.0))


def severity(result: Result) -> tuple[int, float]:
    """Sorts the worst first."""
    return WORST_FIRST.index(result.status), -(result.utilisation or 0.0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Results:
    format: Literal["hullcheck-results"] = "hullcheck-results"
    version: Literal[1] = 1
    book: str
    edition: str
    sources: tuple[Source, ...] = ()
    midship_on_baseline_m: Point
    """The origin of the rules' axes, in the model's frame."""
    assumptions: tuple[str, ...]
    """Those that hold for the whole run."""
    out_of_scope: tuple[str, ...]
    """What the rules ask of this structure and hullcheck does not check."""
    quantities: tuple[Quantity, ...]
    results: tuple[Result, ...]
    information: tuple[Information, ...] = ()
    advice: tuple[Advice, ...] = ()
    waivers: tuple[WaiverOutcome, ...] = ()
